"""A reference to a cell or a range, as a formula."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from xlpricing.writer.formula import UNKNOWN, Formula, quoted_sheet
from xlpricing.writer.marks import by_address, by_name


@lru_cache(maxsize=8192)
def span_of(start: int, count: int) -> range:
    """Rows or columns. Most references have the same as many others, and share them."""
    return range(start, start + count)


@lru_cache(maxsize=16384)
def _address(top: int, left: int, below: int, beyond: int) -> str:
    if below - top == beyond - left == 1:
        return str(xl_rowcol_to_cell(top, left))
    return str(xl_range_abs(top, left, below - 1, beyond - 1))


def address_of(rows: range, columns: range, down: int = 0, across: int = 0) -> str:
    """Such as B7 or $B$7:$C$9."""
    return _address(rows.start + down, columns.start + across, rows.stop + down, columns.stop + across)


def _part(span: range, index: int | slice) -> range:
    if not isinstance(index, slice):
        return span_of(span[index], 1)
    part = span[index]
    return span_of(part.start, len(part)) if part.step == 1 and part else part


def _value_of(cell: Any, depth: int) -> Any:
    if cell is None:
        return None
    if not isinstance(content := cell.content, Formula):
        return content
    value = content._by_recursion(depth - 1) if content._value is UNKNOWN else content._value
    return value if cell.spill is None else cell.value


class Ref(Formula):
    """A cell or a rectangle of cells. Index it as an array: ``ref[2]``, ``ref[1:, 0]``."""

    __slots__ = ("_cells", "_name", "columns", "rows", "sheet")

    def __init__(self, sheet: str, cells: Mapping[tuple[int, int], Any], rows: range, columns: range) -> None:
        self.sheet, self.rows, self.columns, self._cells = sheet, rows, columns, cells
        self._value, self._name = UNKNOWN, ""

    @property
    def text(self) -> str:  # type: ignore[override]
        rows, columns = self.rows, self.columns
        return self._name or by_address(self.sheet, _address(rows.start, columns.start, rows.stop, columns.stop))

    @property
    def corners(self) -> tuple[int, int, int, int]:
        return self.rows[0], self.columns[0], self.rows[-1], self.columns[-1]

    @property
    def places(self) -> list[tuple[int, int]]:
        return [(row, column) for row in self.rows for column in self.columns]

    @property
    def first(self) -> Any:
        """The sheet's own Cell in the top left corner."""
        return self._cells[self.rows[0], self.columns[0]]

    @property
    def has_note(self) -> bool:
        """Whether it starts in a row of its own, with a note beside it, and not in a table."""
        beside = self._cells.get((self.rows[0], self.columns[-1] + 1))
        return beside is not None and bool(beside.spans)

    @property
    def _area(self) -> str:
        return str(xl_range_abs(*self.corners))

    @property
    def address(self) -> str:
        return f"{quoted_sheet(self.sheet)}!{self._area}"

    def _by_recursion(self, depth: int) -> Any:
        if not depth:
            return self._from_a_stack()
        cells, rows, columns = self._cells, self.rows, self.columns
        if len(columns) > 1:
            self._value = [[_value_of(cells.get((row, column)), depth) for column in columns] for row in rows]
        elif len(rows) == 1:
            self._value = _value_of(cells.get((rows.start, columns.start)), depth)
        else:
            found = [cells.get((row, columns.start)) for row in rows]
            self._value = [[None] if cell is None else cell.as_row(_value_of(cell, depth)) for cell in found]
        return self._value

    def needs(self) -> list[Formula]:
        cells = self._cells
        return [
            cell.content
            for row in self.rows
            for column in self.columns
            if (cell := cells.get((row, column))) is not None and isinstance(cell.content, Formula)
        ]

    def __len__(self) -> int:
        return len(self.rows) if len(self.rows) > 1 else len(self.columns)

    def __getitem__(self, index: Any) -> "Ref":
        if not isinstance(index, tuple):
            index = (index, slice(None)) if len(self.rows) > 1 else (0, index)
        return Ref(self.sheet, self._cells, _part(self.rows, index[0]), _part(self.columns, index[1]))

    def cell(self, down: int) -> "Ref":
        """One of its first column."""
        return Ref(self.sheet, self._cells, span_of(self.rows[down], 1), span_of(self.columns.start, 1))

    def through(self, last: "Ref") -> "Ref":
        """The rectangle from this one's first cell to the other's last."""
        return Ref(
            self.sheet, self._cells, range(self.rows[0], last.rows.stop), range(self.columns[0], last.columns.stop)
        )

    def called(self, name: str, scope: str | None) -> "Ref":
        """The same cells under a defined name, which is local to the sheet ``scope`` if there is one."""
        named = Ref(self.sheet, self._cells, self.rows, self.columns)
        named._name = by_name(scope, name) if scope else name
        return named
