"""The numbers in a text file's columns, read the way that the file as a whole writes them.

A million amounts have only a few shapes, such as $9,999.99, so it is each shape that is studied.
"""

import re
from collections.abc import Collection, Iterable, Sequence

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.tables import Array
from xlpricing.files.delimited import readings
from xlpricing.files.policies.columns import ARGUMENT

_TO_SHAPE = str.maketrans("123456789", "9" * 9)
_DRESSING = " $€£'\u2019\u00a0\u202f\u2009"
_PLAIN = re.compile(rf"[-+0-9.,{_DRESSING}]+")
_APART = "\x00"  # No text file holds one.


def _shapes(texts: Sequence[str]) -> list[str]:
    return _APART.join(texts).translate(_TO_SHAPE).split(_APART) if texts else []


class Marks:
    """What some cells show of the decimal mark: one that must have a point, one a comma, and those in doubt."""

    def __init__(self, texts: Iterable[str] = ()) -> None:
        self.point = self.comma = ""
        self.either: list[str] = []
        self.add(list(texts))

    def add(self, texts: Sequence[str]) -> None:
        for shape, text in dict(zip(_shapes(texts), texts)).items():
            point, comma = readings(shape)
            if point is not None and (comma is None or (point != comma and "$" in shape)):
                self.point = self.point or text
            elif point is None and comma is not None:
                self.comma = self.comma or text
            elif point != comma:
                self.either.append(text)

    def refuse_both(self) -> None:
        if self.point and self.comma:
            both = f"{quoted(self.comma)} has a decimal comma, but {quoted(self.point)} has a decimal point"
            raise UnreadableInput(ARGUMENT, f"{both}; use one throughout")

    @property
    def mark(self) -> str:
        """Empty if they show neither, or both."""
        return "" if bool(self.point) == bool(self.comma) else "." if self.point else ","

    def mark_by(self, levels: Collection[float]) -> str:
        """The one under which a number in doubt, such as 100,000, is a level of the plan."""
        fits = {mark for text in self.either for mark, each in zip(".,", readings(text)) if each in levels}
        if len(fits) == 1 or not self.either:
            return next(iter(fits), ".")
        raise UnreadableInput(
            ARGUMENT,
            f"{quoted(self.either[0])} could have a decimal mark or a thousands separator;"
            " write it without the separator, or with another digit",
        )


def numbers_in(texts: Sequence[str], mark: str) -> Array:
    """NaN for a text that is no number."""
    shapes, has_comma = _shapes(texts), mark == ","
    known = {shape for shape in set(shapes) if readings(shape)[has_comma] is not None}
    plain = {shape for shape in known if _PLAIN.fullmatch(shape)}
    bare = str.maketrans(mark, ".", _DRESSING + ("." if has_comma else ","))
    digits = _APART.join(texts).translate(bare).split(_APART)
    if len(plain) == len(set(shapes)):
        return np.fromiter(map(float, digits), float, len(texts))
    return np.array(
        [
            float(own) if shape in plain else readings(text)[has_comma] if shape in known else None
            for text, shape, own in zip(texts, shapes, digits)
        ],
        float,
    )
