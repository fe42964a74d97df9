"""A built filing's figures and exhibit numbers, as its sheets show them."""

import math
import re
from collections.abc import Iterable, Iterator
from decimal import ROUND_HALF_UP, Context, Decimal
from numbers import Real
from typing import Any

from xlpricing.books.filing.line import LineFiling
from xlpricing.books.writer import Ref, Sheet

NO_RESULT = "not available"
_ROW_NUMBER = re.compile(r"^\(\d+\)\s*")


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


def listed(items: Iterable[str]) -> str:
    *others, last = list(items) or [""]
    return f"{', '.join(others)} and {last}" if others else last


def number_of(sheet: Sheet) -> str:
    """Such as "Exhibit 2.5"."""
    return sheet.title.partition(":")[0]


def fields(sheet: Sheet, role: str | None = None) -> Iterator[tuple[str, str]]:
    """Each label that has a single value beside it, and that value."""
    for (row, column), cell in sorted(sheet.cells.items()):
        label, note = sheet.cells.get((row, 0)), sheet.cells.get((row, 2))
        if column == 1 and label and note and note.spans and role in (None, cell.role):
            yield _ROW_NUMBER.sub("", str(label.value)), shown(cell.value, cell.format)


def field(sheet: Sheet | None, label: str) -> str:
    """Empty if there is no such exhibit or label."""
    return next((value for own, value in fields(sheet) if own == label), "") if sheet else ""


def columns(sheet: Sheet, heading: str, count: int) -> list[list[str]]:
    """The first ``count`` figures of each column that has this heading."""
    found = []
    for (top, column), head in sorted(sheet.cells.items()):
        if head.role == "header" and head.value == heading:
            below = (sheet.cells.get((row, column)) for row in range(top + 1, top + count + 2))
            cells = [cell for cell in below if cell and not _ROW_NUMBER.match(str(cell.value))][:count]
            found.append([shown(cell.value, cell.format) for cell in cells])
    return found


class Figures:
    """One line of business. A figure or exhibit that it lacks is an empty text or None."""

    def __init__(self, filing: LineFiling) -> None:
        self.filing, self.line, self.values = filing, filing.line, filing.line.values
        self._sheets = {sheet.name: sheet for sheet in filing.book.sheets}

    def __getitem__(self, name: str) -> str:
        """A named cell."""
        return self.text(self.filing.cells[name]) if name in self.filing.cells else ""

    def text(self, ref: Ref) -> str:
        cell = self.sheet_of(ref).cells.get((ref.rows[0], ref.columns[0]))
        return shown(cell.value, cell.format) if cell else NO_RESULT

    def each(self, name: str) -> list[str]:
        """The cells of a named row or column."""
        ref = self.filing.cells.get(name)
        return [] if ref is None else [self.text(ref[at]) for at in range(len(ref))]

    def number(self, name: str) -> float | None:
        value: Any = self.filing.cells[name].value if name in self.filing.cells else None
        return float(value) if is_number(value) else None

    def sheet_of(self, ref: Ref) -> Sheet:
        return self._sheets[ref.sheet]

    def exhibit(self, words: str) -> Sheet | None:
        """The first exhibit whose title has these words."""
        return next((sheet for sheet in self.filing.sheets if words.lower() in sheet.title.lower()), None)

    def where(self, name: str) -> str:
        """The exhibit that holds a named cell."""
        return number_of(self.sheet_of(self.filing.cells[name])) if name in self.filing.cells else ""

    def phrases(self, **texts: str) -> list[str]:
        """The text for each named cell that there is, with its figure in place of {}."""
        return [text.format(self[name]) for name, text in texts.items() if self[name]]
