"""Where the cells of the sheets, as they were written, stand on a workbook's tabs."""

import dataclasses
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache, partial
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol

from xlpricing.writer import marks
from xlpricing.writer.formula import Formula, quoted_sheet, seen_from
from xlpricing.writer.ref import Ref, address_of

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
        return cls(sheet, *spans_of(address))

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
def spans_of(address: str) -> tuple[range, range]:
    first, _, last = address.partition(":")
    (top, left), (bottom, right) = xl_cell_to_rowcol(first), xl_cell_to_rowcol(last or first)
    return range(top, bottom + 1), range(left, right + 1)


def addresses_in(formulas: Iterable[Formula]) -> dict[str, list[str]]:
    """The cells and ranges that some formulas give by address, for each sheet."""
    marked: set[str] = set()
    for formula in formulas:
        marked.update(formula.text.split(marks.MARK)[1::2])
    found = defaultdict[str, list[str]](list)
    for sheet, address, _ in map(marks.read, marked):
        if address:
            found[sheet].append(sys.intern(address))
    return found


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

    def _written_on(self, tab: str, marked: str) -> str:
        sheet, address, name = marks.read(marked)
        if not address:
            return seen_from(tab, sheet, name)
        rows, columns = spans_of(address)
        is_copy = bool(self.copies) and (sheet, rows.start, columns.start) in self.copies
        if not is_copy and sheet not in self.moved:
            return seen_from(tab, sheet, address)
        if not is_copy and len(rows) == 1 and (whole := self.rows.get((sheet, rows.start))):  # As most are
            return seen_from(tab, whole.tab, address_of(rows, columns, whole.down, whole.across))
        area = self.area(Area(sheet, rows, columns))
        return seen_from(tab, area.sheet, area.address)

    def text(self, formula: Formula, tab: str) -> str:
        """A formula as it is written on a tab."""
        if not self.moved:
            return formula.on(tab)
        if tab != self._tab:
            self._tab, self._written = tab, cache(partial(self._written_on, tab))
        parts = formula.text.split(marks.MARK)
        parts[1::2] = map(self._written, parts[1::2])
        return "=" + "".join(parts)
