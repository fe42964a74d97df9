"""A sheet while it is read: its cells, and the role that a reader has claimed for each."""

from collections.abc import Iterator, Mapping
from enum import Enum
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from xlpricing.core.dates import FIRST_YEAR
from xlpricing.core.findings import Area, Finding
from xlpricing.inputs import Input
from xlpricing.reading.blocks.names import ONE_CELL, Known, find_input
from xlpricing.reading.grid import Grid
from xlpricing.reading.period_labels import is_period

if TYPE_CHECKING:
    from xlpricing.reading.blocks.rating_table import RatingTable

ROW = 1 << 24  # A place is its row times this, plus its column.
Cell = tuple[int, int]


class Role(Enum):
    NAME = "name"
    VALUE = "value"
    HEADING = "heading"
    LABEL = "label"
    UNIT = "unit"
    SOURCE = "source"
    TITLE = "title"
    NOTE = "note"


class Placed(Grid):
    """Cells that still know where the user put each, however they are cut or turned."""

    def __init__(self, cells: Grid, places: np.ndarray) -> None:
        super().__init__(cells.numbers, cells.texts, cells.selected)
        self.places = places
        if "blanks" in cells.__dict__:
            self.words, self.blanks = cells.words, cells.blanks

    def __getitem__(self, index: tuple[Any, Any]) -> "Placed":
        return Placed(super().__getitem__(index), self.places[index])

    def transposed(self) -> "Placed":
        return Placed(super().transposed(), self.places.T)

    def trimmed(self) -> "Placed":
        part = super().trimmed()
        assert isinstance(part, Placed)
        return part

    def holding(self, numbers: np.ndarray, texts: Any) -> "Placed":
        """Other contents in the same places."""
        return Placed(Grid(numbers, texts, self.selected), self.places)


def area_of(places: Any, sheet: str) -> Area:
    rows, columns = np.divmod(places, ROW)
    return Area(int(rows.min()), int(columns.min()), int(rows.max()), int(columns.max()), sheet)


@lru_cache(4096)
def _is_period(cell: float | str) -> bool:
    return is_period(Grid.of(cell, "a cell"), 0)


class Roles(Mapping[Cell, Role]):
    """Each filled cell's role, by its row and column."""

    def __init__(self, by_place: dict[int, Role]) -> None:
        self._by_place = by_place

    def __getitem__(self, cell: Cell) -> Role:
        return self._by_place[cell[0] * ROW + cell[1]]

    def __iter__(self) -> Iterator[Cell]:
        return (divmod(place, ROW) for place in sorted(self._by_place))

    def __len__(self) -> int:
        return len(self._by_place)


class Sheet:
    """Rows and columns count from 0, and any cell outside the sheet is blank.

    A sheet that is ``turned`` has its rows as columns, so that one reader finds tables both ways round. It shares
    the claims and the findings of the sheet as the user has it.
    """

    def __init__(self, cells: Placed, argument: str, known: Known, name: str) -> None:
        self.cells, self.argument, self.known, self.name = cells, argument, known, name
        self.height, self.width = cells.shape
        self.words: dict[Cell, str] = {cell: cells.texts[cell] for cell in cells.word_places()}
        self._filled: list[list[bool]] = (~cells.blanks).tolist()
        self.names = {cell: spec for cell, text in self.words.items() if (spec := find_input(text, known))}
        self.roles: dict[int, Role] = {}
        self.findings: list[Finding] = []
        self.whose: dict[Finding, str] = {}  # The coverage of each finding about one coverage's rows
        self.dotted: dict[Cell, str] = {}  # The coverage of each name that was written as BI.loss_trend is
        self.tables: list[RatingTable] = []  # Those of new rates, whose cells it no longer has
        self.upright = self

    @classmethod
    def of(cls, grid: Grid, argument: str, known: Known, name: str) -> "Sheet":
        rows, columns = grid.shape
        return cls(Placed(grid, np.arange(rows)[:, None] * ROW + np.arange(columns)), argument, known, name)

    def turned(self) -> "Sheet":
        other = Sheet(self.cells.transposed(), self.argument, self.known, self.name)
        other.roles, other.findings, other.upright = self.roles, self.findings, self
        return other

    @property
    def is_turned(self) -> bool:
        return self.upright is not self

    def place(self, row: int, column: int) -> int:
        return row * ROW + column if self.upright is self else column * ROW + row

    def address(self, rows: Any, columns: Any) -> str:
        return str(area_of(self.cells.places[np.ix_(np.ravel(rows), np.ravel(columns))], self.name))

    def text(self, row: int, column: int) -> str:
        return self.cells.text(row, column) if self.is_filled(row, column) else ""

    def is_filled(self, row: int, column: int) -> bool:
        return 0 <= row < self.height and 0 <= column < self.width and self._filled[row][column]

    def is_claimed(self, row: int, column: int) -> bool:
        return self.place(row, column) in self.roles

    def is_free(self, row: int, column: int) -> bool:
        """Whether a cell is filled, and no reader has claimed it."""
        return self.is_filled(row, column) and self.place(row, column) not in self.roles

    def is_number(self, row: int, column: int) -> bool:
        return (row, column) not in self.words and self.is_filled(row, column)

    def is_period(self, row: int, column: int) -> bool:
        if not self.is_filled(row, column):
            return False
        text = self.words.get((row, column))
        if text is None and abs(self.cells.numbers[row, column]) < FIRST_YEAR:
            return False
        return _is_period(float(self.cells.numbers[row, column]) if text is None else text)

    def is_value(self, row: int, column: int) -> bool:
        """A number or a date."""
        return self.is_number(row, column) or self.is_period(row, column)

    def name_at(self, row: int, column: int) -> Input | None:
        return self.names.get((row, column))

    def first_filled(self, row: int, start: int = 0) -> int | None:
        cells = self._filled[row]
        return cells.index(True, start) if True in cells[start:] else None

    def is_reached_from_the_left(self, row: int, column: int) -> bool:
        """Whether a cell is one of the values that follow a name to its left."""
        start = column
        while self.is_value(row, start - 1):
            start -= 1
        spec = self.name_at(row, start - 1)
        if spec is None or not self.is_filled(row, column) or self.name_at(row, column):
            return False
        if start == column or spec.kind in ONE_CELL:
            return start == column
        return self.is_value(row, column) and self.is_period(row, column) <= self.is_period(row, start)

    def claim(self, row: int, column: int, role: Role) -> None:
        """Give a cell its role, unless it is blank or has one."""
        if self.is_filled(row, column):
            self.roles.setdefault(self.place(row, column), role)

    def claim_all(self, cells: Placed, role: Role) -> None:
        filled = self.upright._filled
        for place in cells.places[~cells.blanks].tolist():
            if filled[place // ROW][place % ROW]:
                self.roles.setdefault(place, role)

    def report(self, name: str, reason: str, cells: str, stops_a_cell: bool = False) -> None:
        self.findings.append(Finding(name, reason, cells=cells, stops_a_cell=stops_a_cell))
