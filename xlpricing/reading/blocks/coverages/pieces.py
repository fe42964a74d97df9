"""A table with a Coverage column, cut into a small block for each coverage."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import takewhile
from typing import NamedTuple

from xlpricing.core.errors import within_limit
from xlpricing.inputs import Kind
from xlpricing.reading.blocks.coverages.labels import ALL, by_coverage
from xlpricing.reading.blocks.coverages.regions import Region
from xlpricing.reading.blocks.names import ONE_CELL, RECTANGLES
from xlpricing.reading.blocks.sheet import Cell, Sheet
from xlpricing.reading.blocks.small_tables import is_note
from xlpricing.reading.blocks.units import is_unit
from xlpricing.reading.headings import read_heading
from xlpricing.reading.summaries import words_of

MOST_COVERAGES = 100
_LABELS_ROWS = re.compile(r"method|triangle|(from |to )?age|lag|quarter|month|valuation( date)?")
Cells = list[list[Cell | None]]


class Piece(NamedTuple):
    """``cells`` say where on the sheet each cell of the small block comes from. None is a blank."""

    coverage: str
    cells: Cells


def _is_key(text: str) -> bool:
    heading = read_heading(text)
    return (heading.is_key and heading.is_known) or bool(_LABELS_ROWS.fullmatch(words_of(text)))


def _is_list(sheet: Sheet, cell: Cell) -> bool:
    spec = sheet.name_at(*cell)
    return spec is not None and spec.kind not in ONE_CELL


def _has_single_values(sheet: Sheet, region: Region) -> bool:
    """Whether the headings are inputs' names, with no years, dates or items to label the rows."""
    if region.title and _is_list(sheet, region.title[0]):
        return False
    cells = [(region.top, at) for at in region.columns]
    if any(
        sheet.is_value(*cell) or (_is_list(sheet, cell) and sheet.names[cell].kind in RECTANGLES) for cell in cells
    ):
        return False
    singles = [cell for cell in cells if cell in sheet.names and not _is_list(sheet, cell)]
    keys = [cell for cell in cells if _is_key(sheet.text(*cell))]
    if any(cell not in singles or sheet.names[cell].name == "year" for cell in keys):
        return False
    return not keys or not any(read_heading(sheet.text(*cell)).spec for cell in cells if cell not in singles)


def _single_values(sheet: Sheet, region: Region, rows: list[int]) -> Iterator[Cells]:
    """Each value beside its name. A list may run down its column, or along its row from the last column."""
    notes = [at for at in region.columns if is_note(sheet.text(region.top, at))]
    units = [row for row in region.headings if row > region.top]
    for at in (at for at in region.columns if at not in notes):
        given = [row for row in rows if sheet.is_filled(row, at)]
        name, is_list = (region.top, at), _is_list(sheet, (region.top, at))
        for row in given[:1] if is_list else given:
            values = [(each, at) for each in given] if is_list else [(row, at)]
            if is_list and at == region.columns[-1] and len(given) == 1:
                along = takewhile(partial(sheet.is_number, row), range(at + 1, sheet.width))
                values += [(row, each) for each in along]
            beside = [(each, at) for each in units if is_unit(sheet.text(each, at))]
            beside += [(row, each) for each in notes]
            if sheet.is_turned and is_note(sheet.text(region.rows[-1] + 1, region.at)):
                beside.append((region.rows[-1] + 1, at))
            yield [[name, *values, *beside]]


def _with_rows_for_all(sheet: Sheet, region: Region, own: list[int], for_all: list[int]) -> list[int]:
    """A coverage's own row takes the place of the row for all that has the same year, date or item."""
    keys = [at for at in region.columns if _is_key(sheet.text(region.top, at))] or region.columns[:1]

    def key_of(row: int) -> list[str]:
        return [words_of(sheet.text(row, at)) for at in keys]

    labels = [key_of(row) for row in own]
    return sorted([*own, *(row for row in for_all if key_of(row) not in labels)])


def _table(sheet: Sheet, region: Region, rows: list[int]) -> Cells:
    """Without the series, and the last ages or years, that only other coverages have."""
    title, columns = region.title, list(region.columns)
    spec = sheet.name_at(*title[0]) if title and _is_list(sheet, title[0]) else None
    last = sheet.name_at(region.top, columns[-1])
    if not spec and last and last.kind is Kind.PAYOUT and len(columns) == 2:  # Coverage, Age, payout
        return [[(region.top, columns[-1])], *([None, *((row, at) for at in columns)] for row in rows)]
    if not spec and last and last.kind is Kind.TRIANGLE and len(columns) > 2:  # Origin, Age, paid_triangle
        title, spec = [(region.top, columns[-1])], last
    for at in region.columns[:1:-1]:
        is_last = at == columns[-1] and sheet.is_value(region.headings[-1], at)
        is_anothers = any(sheet.is_filled(row, at) for row in region.rows)
        if is_last and is_anothers and not any(sheet.is_filled(row, at) for row in rows):
            columns.remove(at)
    if spec and spec.kind is Kind.SERIES and len(columns) > 2:
        columns = [at for at in columns if any(sheet.is_filled(row, at) for row in rows)]
    body: Cells = [[(row, at) for at in columns] for row in (*region.headings, *rows)]
    if not title:
        return body
    if title[0][0] == region.top or (spec and (spec.kind is Kind.SERIES or len(title) == 1)):
        return [[title[0], *body[0]], *([None, *cells] for cells in body[1:])]
    return [list(title), *([None, *cells] if spec else cells for cells in body)]


def pieces_of(sheet: Sheet, region: Region) -> Iterator[Piece]:
    owners = by_coverage(sheet, [(row, region.at) for row in region.rows])
    within_limit(len(owners), MOST_COVERAGES, sheet.argument, "coverages")
    rows_of = {
        coverage: [
            region.rows[at]
            for at in places
            if any(sheet.is_filled(region.rows[at], column) for column in region.columns)
        ]
        for coverage, places in owners.items()
    }
    has_single_values = _has_single_values(sheet, region)
    for coverage, rows in rows_of.items():
        if has_single_values:
            yield from (Piece(coverage, cells) for cells in _single_values(sheet, region, rows))
        elif rows:
            rows = rows if coverage == ALL else _with_rows_for_all(sheet, region, rows, rows_of.get(ALL, []))
            yield Piece(coverage, _table(sheet, region, rows))
