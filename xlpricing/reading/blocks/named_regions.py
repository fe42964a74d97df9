"""Entries that start with a name, with their values to its right or under it."""

from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import quoted
from xlpricing.core.tables import where_true
from xlpricing.inputs import Input, Kind
from xlpricing.reading.blocks import units
from xlpricing.reading.blocks.entries import Entry, InRow, entry_of
from xlpricing.reading.blocks.entry_cells import cells_of, rows_of
from xlpricing.reading.blocks.name_cells import FLAG_WORDS, name_cells
from xlpricing.reading.blocks.names import ONE_CELL, RECTANGLES
from xlpricing.reading.blocks.sheet import ROW, Placed, Role, Sheet
from xlpricing.reading.grid import Grid
from xlpricing.reading.headings import check_heading, read_heading
from xlpricing.reading.readers import as_numbers


class Region(NamedTuple):
    """An input's rows, with its name in their corner."""

    spec: Input
    row: int
    rows: Placed


def _strip(sheet: Sheet, columns: list[int]) -> Placed:
    """These columns, with each row cut short at its first cell that has been claimed."""
    cells = sheet.cells[:, columns]
    if not sheet.roles:
        return cells
    claimed = np.zeros(sheet.cells.shape, bool)
    claimed[np.divmod(list(sheet.roles), ROW)] = True
    cut = np.logical_or.accumulate(claimed[:, columns], axis=1)
    return cells.holding(np.where(cut, np.nan, cells.numbers), np.where(cut, np.array(None), cells.texts))


def _rows_below(sheet: Sheet, filled: list[int], first: int, columns: list[int]) -> list[int]:
    """The filled rows under a name, down to the next region."""

    def is_open(row: int) -> bool:
        is_taken = any(sheet.is_claimed(row, column) for column in columns[:2])
        return not is_taken and not sheet.is_reached_from_the_left(row, columns[0])

    if not sheet.roles and not columns[0]:
        return [row for row in filled if row > first]
    end = next((row for row in range(first + 1, sheet.height) if not is_open(row)), sheet.height)
    return [row for row in filled if first < row < end]


def _with_numbers(spec: Input, strip: Placed, first: int, later: list[int]) -> Placed:
    """With a number for each date or flag of a list, or it would pass for a note."""
    if spec.kind is not Kind.LIST or not (spec.domain.calendar or spec.domain.flags):
        return strip
    rows = [first, *takewhile(lambda row: strip.blanks[row, 0], later)]
    cells, numbers = strip[rows, 1:], strip.numbers.copy()
    with InRow(first + 1, "the block"):
        numbers[rows, 1:] = np.where(cells.blanks, np.nan, as_numbers(spec, cells).numbers)
    return strip.holding(numbers, strip.texts)


def _before_a_wide_gap(rows: Placed) -> Placed:
    """Two empty columns end an entry of several rows."""
    numbers = where_true(np.isfinite(rows.numbers[:, 1:]).any(axis=0))
    used = [column for column in where_true(~rows.blanks.all(axis=0)) if numbers and column > numbers[0]]
    end = next((column for column, after in pairwise(used) if after > column + 2), None)
    if end is None or not np.isfinite(rows.numbers[:, end + 1 :]).any():
        return rows
    return rows[:, : end + 1]


def _is_bare_pair(sheet: Sheet, spec: Input, row: int, columns: list[int]) -> bool:
    """A name and one value with nothing after them, as most rows are. They need no cutting up."""
    has_value = len(columns) > 1 and sheet.is_free(row, columns[1])
    return spec.kind in ONE_CELL and has_value and sheet.first_filled(row, columns[1] + 1) is None


def _pair(sheet: Sheet, spec: Input, row: int, columns: list[int]) -> Entry:
    name, at = columns[:2]
    sheet.claim(row, name, Role.NAME)
    sheet.claim(row, at, Role.VALUE)
    cell = (slice(row, row + 1), slice(at, at + 1))
    return Entry(spec, row + 1, Grid.__getitem__(sheet.cells, cell), [], "", sheet.cells.places[cell], sheet.name)


def _regions_in(sheet: Sheet, names: dict[int, Input], columns: list[int]) -> Iterator[Region | Entry]:
    strip, filled, stop = None, list[int](), 0
    pairs = {row for row, spec in names.items() if _is_bare_pair(sheet, spec, row, columns)}
    if len(pairs) < len(names):
        strip = _strip(sheet, columns)
        filled = strip.filled_rows()
    for row, spec in sorted(names.items()):
        if row < stop:
            continue
        if strip is None or row in pairs:
            yield _pair(sheet, spec, row, columns)
            continue
        if spec.kind in ONE_CELL:
            yield Region(spec, row, strip[row : row + 1, :])
            continue
        later = _rows_below(sheet, filled, row, columns)
        own = _with_numbers(spec, strip, row, later)
        rows = rows_of(spec, own, row, later, sheet.known)
        stop = rows[-1] + 1
        yield Region(spec, row, _before_a_wide_gap(own[rows, :]) if len(rows) > 1 else own[row : row + 1, :])


def _claim_value(sheet: Sheet, spec: Input, cells: Placed) -> None:
    """An entry's cells, with its headings and labels as far as its shape shows them."""
    if cells.size > 1 and spec.kind not in (*ONE_CELL, Kind.NAMES):
        has_edges = bool(cells.words[0, 0] or cells.blanks[0, 0])
        if spec.kind in RECTANGLES and min(cells.shape) > 1 and has_edges:
            sheet.claim_all(cells[:1, :], Role.HEADING)
            sheet.claim_all(cells[:, :1], Role.LABEL)
        elif spec.kind not in RECTANGLES and min(cells.shape) > 1:
            is_down = cells.shape[1] == 2 and (cells.shape[0] > 2 or not cells.words[0].all())
            if is_down and cells.words[0, 1]:
                sheet.claim_all(cells[:1, :], Role.HEADING)
            sheet.claim_all(cells[:, :1] if is_down else cells[:1, :], Role.LABEL)
        elif cells.words[0, 0] and cells.text(0, 0).lower() not in FLAG_WORDS:
            sheet.claim_all(cells[:1, :1], Role.HEADING)
    sheet.claim_all(cells, Role.VALUE)


def _claim_words(sheet: Sheet, rows: Placed) -> None:
    """The words beside a value. A number or date there is left to be reported."""
    role = Role.SOURCE
    for place in rows.places[rows.words].tolist():
        cell = (place // ROW, place % ROW)
        if place in sheet.roles or sheet.is_period(*cell):
            continue
        if units.is_unit(sheet.words[cell]):
            sheet.claim(*cell, Role.UNIT)
        else:
            sheet.claim(*cell, role)
            role = Role.NOTE


def _check_headings(spec: Input, rows: Placed, cells: Placed) -> None:
    """The words over a list's numbers, as in earned_premium, Year, Written premium."""
    if spec.kind is Kind.LIST and rows.shape[0] > 1:
        last = cells.shape[1] - 1
        column = int(cells.places[0, last] % ROW)
        over = [cell for cell in rows.word_places() if rows.places[cell] % ROW == column]
        for cell in over if last < 2 else [cell for cell in rows.word_places() if cell[0] and not cell[1]]:
            check_heading(spec, rows.text(*cell))


def _check_kind_of_losses(sheet: Sheet, spec: Input, rows: Placed) -> None:
    """A triangle whose heading says paid where its name says reported, or the other way round."""
    own, other = ("paid", "reported") if spec.name == "paid_triangle" else ("reported", "paid")
    top = rows[:3, :] if spec.kind is Kind.TRIANGLE and spec.name != "alae_triangle" else None
    said = {cell: read_heading(top.text(*cell)) for cell in top.word_places()[1:]} if top else {}
    wrong = [cell for cell, heading in said.items() if heading.is_known and other in heading.qualifiers]
    if wrong and not any(own in heading.qualifiers for heading in said.values()):
        of = "claims" if spec.name == "count_triangle" else "losses"
        reason = f"its heading is {quoted(rows.text(*wrong[0]))}, but it is read as {own} {of}"
        sheet.report(spec.name, reason, sheet.address(*divmod(int(rows.places[wrong[0]]), ROW)))


def _title_of_increments(sheet: Sheet, spec: Input, rows: Placed) -> list[str]:
    """A title over a triangle that says incremental counts as its note."""
    row, column = divmod(int(rows.places[0, 0]), ROW)
    title = sheet.words.get((row - 1, column), "") if spec.kind is Kind.TRIANGLE else ""
    return [title] if "incremental" in title.lower() and not sheet.name_at(row - 1, column) else []


def _claimed(sheet: Sheet, region: Region) -> tuple[Placed, list[str], units.Marked | None]:
    spec, row, rows = region
    with InRow(row + 1, sheet.argument):
        marked = units.find_marked(spec, rows)
        cells, notes = cells_of(spec, marked.rows if marked else rows)
        sheet.roles[int(rows.places[0, 0])] = Role.NAME
        if cells.size:
            _check_headings(spec, rows, cells)
            _check_kind_of_losses(sheet, spec, rows)
            _claim_value(sheet, spec, cells)
            notes += _title_of_increments(sheet, spec, rows)
    _claim_words(sheet, rows)
    return cells, notes, marked


def named_entries(sheet: Sheet) -> list[Entry]:
    """Columns of names are read from the right, so that no entry takes its neighbour for its notes."""
    used = where_true(~sheet.cells.blanks.all(axis=0))
    names = name_cells(sheet, used) if used else {}
    read, found = [], []
    for column in sorted({column for _, column in names}, reverse=True):
        beside = next((each for each in used if each > column), sheet.width)
        own = {row: spec for (row, at), spec in names.items() if at == column and sheet.is_free(row, at)}
        if all(spec.kind in ONE_CELL for spec in own.values()):  # Their values may stand some way off.
            firsts = [(at, row) for row in own if (at := sheet.first_filled(row, column + 1)) is not None]
            beside = min(firsts)[0] if firsts and sheet.is_value(*min(firsts)[::-1]) else beside
        for region in list(_regions_in(sheet, own, [column, *range(beside, sheet.width)])):
            if isinstance(region, Entry):
                found.append(region)
            else:
                read.append((region, *_claimed(sheet, region)))
    trusted = any(marked and units.shows_percent_points(region.spec, marked) for region, _, _, marked in read)
    for (spec, row, _), cells, notes, marked in read:
        finding = ""
        if marked:
            with InRow(row + 1, sheet.argument):
                rows, finding = units.with_unit(spec, marked, trusted)
            cells, notes = cells_of(spec, rows)
        if cells.size:
            found.append(entry_of(spec, row, cells, notes, sheet.name, finding))
    return found
