"""A built filing's figures and exhibit numbers, as its sheets show them."""

import math
import re
from decimal import ROUND_HALF_UP, Context, Decimal
from numbers import Real
from typing import Any

from xlpricing.core.wording import listed
from xlpricing.filing.frame.line_filing import LineFiling, number_of
from xlpricing.filing.memorandum.draft import Figure, Place
from xlpricing.writer import Ref, Sheet

__all__ = ["NO_RESULT", "Figures", "is_number", "listed", "months", "shown", "signed", "text_of"]

NO_RESULT = "not available"


def is_number(value: Any) -> bool:
    return isinstance(value, Real) and math.isfinite(value)


def shown(value: Any, style: str) -> str:
    """A number in a cell's format, with a half rounded up as a spreadsheet rounds it."""
    if not is_number(value):
        return value if isinstance(value, str) and not value.startswith("#") else NO_RESULT
    style = style.partition(";")[0]
    if "0" not in style:
        return f"{value:.10g}"
    places, percent = len(re.findall("0", style.partition(".")[2])), "%" in style
    exact = Decimal(f"{value * (100 if percent else 1):.15g}")
    rounded = exact.quantize(Decimal(10) ** -places, ROUND_HALF_UP, Context(prec=400))
    return f"{rounded or abs(rounded):{',' * (',' in style)}f}{'%' * percent}"


def text_of(ref: Ref) -> str:
    return shown(ref.first.value, ref.first.format)


def signed(ref: Ref) -> str:
    """A change, with a plus sign if it shows as a rise."""
    text = text_of(ref)
    return f"+{text}" if is_number(ref.value) and ref.value > 0 and re.search("[1-9]", text) else text


def months(label: str, years: float) -> Figure:
    return Figure.of(f"{label}, in months", f"{years * 12:.3g}")


class Figures:
    """One line of business. Nothing is found by its label or title. A named cell that it lacks is "" or None."""

    def __init__(self, filing: LineFiling) -> None:
        self.filing, self.line, self.values = filing, filing.line, filing.line.values
        self._sheets = {sheet.name: sheet for sheet in filing.book.sheets}

    def __getitem__(self, name: str) -> str:
        """A named cell."""
        return self.text(self.filing.cells[name]) if name in self.filing.cells else ""

    def text(self, ref: Ref) -> str:
        return text_of(ref)

    def figure(self, name: str, label: str) -> Figure:
        return Figure.of(label, self[name])

    def each(self, name: str) -> list[str]:
        """The cells of a named row or column."""
        return [self.text(self.filing[name][at]) for at in range(len(self.filing.cells.get(name, ())))]

    def number(self, name: str) -> float | None:
        value: Any = self.filing.cells[name].value if name in self.filing.cells else None
        return float(value) if is_number(value) else None

    def sheet_of(self, ref: Ref) -> Sheet:
        return self._sheets[ref.sheet]

    def exhibit(self, key: str) -> Place:
        """The number of an exhibit. It is empty if the line lacks it, as it may lack any work paper."""
        return Place(number_of(self.filing.written[key].sheet) if key in self.filing.written else "")

    def where(self, name: str) -> Place:
        """The exhibit that holds a named cell."""
        return Place(number_of(self.sheet_of(self.filing.cells[name])) if name in self.filing.cells else "")

    def phrases(self, **texts: str) -> Figure:
        """Each named cell that is printed, as in "a tax rate of 21%". The text is empty if none is."""
        printed = {name: text for name, text in texts.items() if self.is_printed(name)}
        labels = (re.sub("^an? ", "", text).capitalize() for text in printed.values())
        return Figure(
            listed(f"{text} of {self[name]}" for name, text in printed.items()),
            tuple(zip(labels, (self[name] for name in printed))),
        )

    def prints(self, ref: Ref) -> bool:
        sheet = self.sheet_of(ref)
        return sheet.visible and ref.rows[0] not in sheet.hidden and ref.rows[0] not in sheet.unprinted

    def is_printed(self, name: str) -> bool:
        return name in self.filing.cells and self.prints(self.filing.cells[name])
