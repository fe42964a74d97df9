"""Where the cells of the sheets, as they were written, stand on a workbook's tabs."""

import dataclasses
import re
import sys
from collections.abc import Callable, Iterable
from functools import cache, partial
from operator import add
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol

from xlpricing.writer.formula import Formula, Ref, address_of, quoted_sheet

# A sheet between its marks, and then an address or one of the sheet's own names
REFERENCE = re.compile(r"\0([^\0]*)\0(?:(\$?[A-Z]{1,3}\$?\d+(?::\$[A-Z]{1,3}\$\d+)?)(?![\w.])|([\w.]+))")

Spot = tuple[str, int, int]  # A sheet, a row and a column


class Torn(ValueError):
    """A range whose cells no longer stand together, or a cell that stands nowhere."""


class Shift(NamedTuple):
    tab: str
    down: int
    across: int = 0


class Area(NamedTuple):
    sheet: str
    rows: range
    columns: range

    @classmethod
    def of(cls, ref: Ref) -> "Area":
        return cls(ref.sheet, ref.rows, ref.columns)

    @classmethod
    def at(cls, sheet: str, address: str) -> "Area":
        return cls(sheet, *_spans(address))

    @property
    def spots(self) -> list[Spot]:
        return [(self.sheet, row, column) for row in self.rows for column in self.columns]

    @property
    def address(self) -> str:
        return address_of(self.rows, self.columns)

    def shifted(self, shift: Shift) -> "Area":
        rows, columns = self.rows, self.columns
        return Area(
            shift.tab,
            range(rows.start + shift.down, rows.stop + shift.down),
            range(columns.start + shift.across, columns.stop + shift.across),
        )


@cache
def _spans(address: str) -> tuple[range, range]:
    first, _, last = address.partition(":")
    (top, left), (bottom, right) = xl_cell_to_rowcol(first), xl_cell_to_rowcol(last or first)
    return range(top, bottom + 1), range(left, right + 1)


def areas_in(formulas: Iterable[Formula]) -> set[Area]:
    """The cells and ranges that some formulas give by address."""
    found = {reference for formula in formulas for reference in REFERENCE.findall(formula.text)}
    return {Area.at(sys.intern(sheet), address) for sheet, address, _ in found if address}


class Moves:
    """A row moves whole, with its empty cells, or else cell by cell. A sheet that is not in ``moved`` stays.

    Several cells may move to one place. A reference to a cell in ``copies`` goes to the cell that it copies.
    Names keep their scopes, so a sheet that has names of its own must leave a tab of its name.
    """

    def __init__(self) -> None:
        self.moved: set[str] = set()
        self.rows: dict[tuple[str, int], Shift] = {}
        self.cells: dict[Spot, Shift] = {}
        self.copies: dict[Spot, Spot] = {}
        self._tab: str | None = None
        self._written: Callable[..., str]  # Gives a reference as it stands on that tab, which is being written

    def _original(self, area: Area) -> Area:
        """A range that is only partly a copy stays, since a copy has its original's value."""
        if (first := self.copies.get((area.sheet, area.rows[0], area.columns[0]))) is None:
            return area
        original = area.shifted(Shift(first[0], first[1] - area.rows[0], first[2] - area.columns[0]))
        return original if list(map(self.copies.get, area.spots)) == original.spots else area

    def area(self, area: Area) -> Area:
        """Raises Torn rather than give an address that holds other cells."""
        area = self._original(area)
        sheet = area.sheet
        if sheet not in self.moved:
            return area
        if len(area.rows) == 1 and (whole := self.rows.get((sheet, area.rows.start))):
            return area.shifted(whole)
        shifts: set[Shift | None] = set()
        for row in area.rows:
            if whole := self.rows.get((sheet, row)):
                shifts.add(whole)
            else:
                shifts.update(self.cells.get((sheet, row, column)) for column in area.columns)
        if (shift := shifts.pop()) is None or shifts:
            raise Torn(f"{quoted_sheet(sheet)}!{area.address} does not stand in one piece on any tab.")
        return area.shifted(shift)

    def ref(self, ref: Ref) -> Ref:
        """For its address only: it has no values."""
        tab, rows, columns = self.area(Area.of(ref))
        return Ref(tab, {}, rows, columns)

    def within(self, record: Any) -> Any:
        """A chart, or any such record, with each of its references moved."""
        if isinstance(record, Ref):
            return self.ref(record)
        if type(record) in (list, tuple):
            return [self.within(each) for each in record]
        if dataclasses.is_dataclass(record) and not isinstance(record, type):
            fields = {field.name: getattr(record, field.name) for field in dataclasses.fields(record)}
            return dataclasses.replace(record, **{name: self.within(each) for name, each in fields.items()})
        return record

    def _written_on(self, tab: str, sheet: str, address: str | None, name: str) -> str:
        if address:
            area = self.area(Area(sheet, *_spans(address)))
            sheet, name = area.sheet, address_of(area.rows, area.columns)
        return name if sheet == tab else f"{quoted_sheet(sheet)}!{name}"

    def text(self, formula: Formula, tab: str) -> str:
        """A formula as it is written on a tab."""
        if not self.moved:
            return formula.on(tab)
        if tab != self._tab:
            self._tab, self._written = tab, cache(partial(self._written_on, tab))
        parts = REFERENCE.split(formula.text)
        written = parts[::4]
        references = map(self._written, parts[1::4], parts[2::4], parts[3::4])
        return "=" + "".join(map(add, written, references)) + written[-1]
