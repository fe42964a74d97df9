"""Data with the labels that came with it. ``inputs.matching`` lines a call's arguments up on them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.periods import Periods
from xlpricing.core.tables import Array, first_true, numbered


def label_key(label: str) -> str:
    """Labels ignore case and spacing."""
    return " ".join(label.casefold().split())


def first_repeat(keys: Sequence[Any]) -> int | None:
    """The position of the first key that equals an earlier one."""
    first: dict[Any, int] = {}
    return next((at for at, key in enumerate(keys) if first.setdefault(key, at) != at), None)


@dataclass(frozen=True, eq=False)
class Labels(Sequence[str]):
    """The labels along one edge of a range, without those that were left out, such as Total.

    Bare numbers in another argument stand beside the range as it was selected. So ``places`` says where each
    label stood among the ``selected``. ``text_at`` gives the label in a place, as few of a long edge's are needed.
    ``periods`` is set where the labels are periods, and ``numbers`` where they are other numbers. ``months``
    is the length of the unit that those count, if the labels or their heading name one, and ``days`` is
    that of a unit under a month.
    """

    text_at: Callable[[int], str]
    places: Any
    selected: int
    periods: Periods | None = None
    numbers: Array | None = None
    heading: str = ""
    months: int = 0
    days: int = 0

    @classmethod
    def of(cls, texts: Sequence[str], periods: Periods | None = None) -> "Labels":
        return cls(list(texts).__getitem__, np.arange(len(texts)), len(texts), periods)

    def __len__(self) -> int:
        return len(self.places)

    def __getitem__(self, index: Any) -> Any:
        return self.taken(index) if isinstance(index, slice) else self.text_at(int(self.places[index]))

    def __iter__(self) -> Iterator[str]:
        return map(self.text_at, self.places.tolist())

    def taken(self, positions: Any) -> "Labels":
        """Some of the labels, in a new order."""
        return replace(
            self,
            places=self.places[positions],
            periods=None if self.periods is None else self.periods.taken(positions),
            numbers=None if self.numbers is None else self.numbers[positions],
        )

    @property
    def slots(self) -> Any:
        """A number for each label, by which they run in time. None for names."""
        return self.numbers if self.periods is None else self.periods.slots

    @cached_property
    def keys(self) -> list[Any]:
        """What two labels share if they mean the same."""
        if self.periods is not None:
            return [(self.periods.grain, slot) for slot in self.periods.slots.tolist()]
        return [label_key(label) for label in self]

    def positions_of(self, wanted: "Labels", argument: str, source: str) -> list[int]:
        """Where each of ``wanted`` stands among these labels. Labels are never matched by position."""
        for labels, name, other in ((self, argument, source), (wanted, source, argument)):
            if (twice := labels.repeated()) is not None:
                raise UnreadableInput(name, f"{quoted(twice)} is repeated, so it cannot be matched with {other}")
        index = {key: position for position, key in enumerate(self.keys)}
        for position, key in enumerate(wanted.keys):
            if key not in index:
                lacking = quoted(wanted[position])
                raise UnreadableInput(argument, f"its labels lack {lacking} of {source}; use the same names")
        return [index[key] for key in wanted.keys]

    def repeated(self) -> str | None:
        """The first label that stands twice."""
        at = first_repeat(self.keys)
        return None if at is None else self[at]


@dataclass(frozen=True)
class Labelled:
    """A list, a matrix or a table of series. Unknown cells are NaN."""

    values: Array
    rows: Labels | None = None
    columns: Labels | None = None

    def row_names(self, stem: str) -> Sequence[str]:
        return list(self.rows) if self.rows else numbered(stem, self.values.shape[0])

    def column_names(self, stem: str) -> Sequence[str]:
        return list(self.columns) if self.columns else numbered(stem, self.values.shape[1])


def known_rows(*series: Array) -> Any:
    """Where every one of some series, or every column of them, has a value."""
    return ~np.isnan(np.column_stack(series)).any(axis=1)


def unbroken(series: Array, periods: Labels | None, argument: str, purpose: str) -> slice:
    """The run of a series from its first value to its last, which must have no gap."""
    known = np.flatnonzero(~np.isnan(series))
    if (at := first_true(np.diff(known) > 1)) is not None:
        row = known[at]
        gap = quoted(periods[row + 1]) if periods else f"period {row - known[0] + 2} of its run"
        raise UnreadableInput(argument, f"{gap} is missing, and {purpose} needs a series without a gap")
    return slice(known[0], known[-1] + 1)
