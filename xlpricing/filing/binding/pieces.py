"""A written sheet, read as the pieces that a binding may move: headings, paragraphs, numbered rows and tables."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from xlpricing.writer import Sheet
from xlpricing.writer.blocks import columns_by_row
from xlpricing.writer.sheet import UNDER_THE_TITLE, Cell

NUMBER = re.compile(r"(?<![\w)])\((\d{1,3})\)")  # Such as (7), but not B(7), which is another sheet's
_FOOTNOTE = re.compile(r"\(\d+\)(, \(\d+\))*:  ")


class Kind(Enum):
    HEADING = auto()
    TEXT = auto()
    FOOTNOTE = auto()
    LIVE_TEXT = auto()  # A paragraph that is a formula
    FIELD = auto()
    TABLE = auto()
    CHART = auto()
    OTHER = auto()


class Piece(NamedTuple):
    kind: Kind
    sheet: Sheet
    rows: range
    width: int
    follows_gap: bool

    def cell(self, column: int = 0, down: int = 0) -> Cell:
        return self.sheet.cells.get((self.rows.start + down, column)) or Cell(None)

    @property
    def text(self) -> str:
        return str(self.cell().value)

    @property
    def shown(self) -> list[bool]:
        return [row not in self.sheet.hidden for row in self.rows]

    @property
    def shown_rows(self) -> int:
        return len(self.rows) - len(self.sheet.hidden.intersection(self.rows))

    @property
    def is_printed(self) -> bool:
        return self.shown_rows > 0 and self.rows.start not in self.sheet.unprinted

    @property
    def has_numbering(self) -> bool:
        return self.kind is Kind.TABLE and len(self.rows) > 1 and self.cell(1, 1).role == "numbering"

    @property
    def numbers(self) -> list[int]:
        """That of a row, or those of a table's columns."""
        if self.has_numbering:
            texts = [str(self.cell(column, 1).content) for column in range(1, self.width)]
        else:
            texts = [self.text] if self.kind is Kind.FIELD else []
        return [int(match[1]) for match in map(NUMBER.match, texts) if match]


def _kind(sheet: Sheet, row: int, columns: list[int]) -> Kind:
    first = sheet.cells[row, columns[0]]
    if first.role == "header":
        return Kind.TABLE
    if columns == [0] and first.spans:
        if not isinstance(first.content, str):
            return Kind.LIVE_TEXT
        if first.role == "heading":
            return Kind.HEADING
        return Kind.FOOTNOTE if first.role == "note" and _FOOTNOTE.match(first.content) else Kind.TEXT
    is_field = columns == [0, 1, 2] and sheet.cells[row, 2].spans and isinstance(first.content, str)
    return Kind.FIELD if is_field else Kind.OTHER


def pieces_of(sheet: Sheet) -> Iterator[Piece]:
    """Empty rows are in none, unless a chart is drawn on them."""
    filled = columns_by_row(sheet)
    kinds = {row: _kind(sheet, row, columns) for row, columns in filled.items()}
    stop = UNDER_THE_TITLE
    for row in sorted({*filled, *sheet.charts}):
        if row < stop:
            continue
        follows_gap, stop = any(each not in sheet.hidden for each in range(stop, row)), row + 1
        kind = Kind.CHART if row in sheet.charts else kinds[row]
        if kind is Kind.CHART:
            stop = row + sheet.charts[row].rows + 1
        while kind in (Kind.TABLE, Kind.OTHER) and kinds.get(stop) is Kind.OTHER:
            stop += 1
        width = max(filled.get(each, [0])[-1] for each in range(row, stop)) + 1
        yield Piece(kind, sheet, range(row, stop), width, follows_gap)
