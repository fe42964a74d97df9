"""Finding the tables of a sheet by their headings, which may take several rows and stand side by side."""

from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.inputs import INPUTS, Axis, Kind
from xlpricing.inputs.glossary.headings import BLANK_IS, COLUMNS, OWN_FACTORS
from xlpricing.reading.blocks.heading_cells import (
    Column,
    column_at,
    could_head,
    heads_a_list,
    is_data,
    last_heading_row,
    runs_of_headings,
    under_merged_headings,
)
from xlpricing.reading.blocks.names import ONE_CELL
from xlpricing.reading.blocks.sheet import Sheet
from xlpricing.reading.blocks.small_tables import heads_years
from xlpricing.reading.blocks.table_rows import is_dividends
from xlpricing.reading.blocks.word_columns import NOTES, is_about_rows
from xlpricing.reading.edges import are_periods, is_index_heading
from xlpricing.reading.headings import read_heading
from xlpricing.reading.summaries import words_of

_ALSO_KEYS = (INPUTS["paid_ulae"], INPUTS["rate_changes"])  # As titles, they may head years or dates.


class Head(NamedTuple):
    """A table's columns, those of them that could label its rows, and the last row of its headings."""

    columns: list[Column]
    keys: list[Column]
    bottom: int


def _labels_rows(sheet: Sheet, column: Column, first: int) -> bool:
    """Whether a key's heading stands over something that could be its years, dates or names."""
    if not column.is_key or not sheet.is_free(first, column.at) or sheet.name_at(first, column.at):
        return column.is_key and is_dividends(sheet.text(first, column.at))
    of_names = column.heading.spec is not None and column.heading.spec.kind is Kind.NAMES
    return (
        (first, column.at) in sheet.words if of_names else is_index_heading(column.text) or column.heading.is_key
    )


def _without_items_across(sheet: Sheet, piece: list[Column], first: int) -> list[Column]:
    """Without Expense, Commission, General, where those head a table that runs across."""
    kept, is_across = [], False
    for column in piece:
        if column.is_key:
            below = read_heading(sheet.text(first, column.at))
            is_across = below.is_known and below.spec is not None and below.spec.axes[0] is Axis.EXPENSES
        if not is_across:
            kept.append(column)
    return kept


def _groups(sheet: Sheet, pieces: list[list[Column]], first: int) -> list[list[Column]]:
    """Each table's columns. The next table starts at a key that has lists of its own."""
    parts: list[list[Column]] = []
    for piece in filter(None, (_without_items_across(sheet, each, first) for each in pieces)):
        parts.append([])
        for at, column in enumerate(piece):
            own = parts[-1]
            is_whole = any(each.is_key for each in own) and any(each.is_list for each in own)
            if is_whole and _labels_rows(sheet, column, first) and any(each.is_list for each in piece[at:]):
                parts.append([])
                while is_about_rows(own[-1].text) and not own[-1].is_list:
                    parts[-1].insert(0, own.pop())
            parts[-1].append(column)
    groups: list[list[Column]] = []
    for part in parts:
        has_key, has_list = any(each.is_key for each in part), any(each.is_list for each in part)
        belongs = has_list or any(is_about_rows(each.text) or words_of(each.text) in NOTES for each in part)
        has_own_labels = sheet.is_period(first, part[0].at - 1) or sheet.name_at(first, part[0].at)
        if groups and not has_key and belongs and not has_own_labels:
            groups[-1] += part
        else:
            groups.append(part)
    return [group for group in groups if any(each.is_list for each in group)]


def _belongs_to_a_name(sheet: Sheet, columns: list[Column], top: int, first: int) -> bool:
    """Whether these are the headings of a triangle or list whose name stands before them or above them."""
    corner, upright = columns[0], sheet.upright
    if (
        (spec := sheet.name_at(top, corner.at))
        and (spec.kind is Kind.LIST or spec.name in OWN_FACTORS)
        and not sheet.is_filled(first, corner.at)
    ):
        return True
    row, column = (corner.at, top) if sheet.is_turned else (top, corner.at)
    if (spec := upright.name_at(row, column - 1)) and spec.kind not in ONE_CELL:
        return upright.is_free(row, column - 1)
    for above in range(row - 1, row - 5, -1):
        for left in (column, column - 1):
            spec = upright.name_at(above, left)
            if spec and upright.is_free(above, left) and not upright.is_value(above, left + 1):
                is_lists = spec.kind not in ONE_CELL and len(columns) == 2 and (left < column or sheet.is_turned)
                return spec.kind is Kind.TRIANGLE or (above == row - 1 and (spec.kind is Kind.SERIES or is_lists))
        if upright.is_value(above, column) or upright.is_value(above, column + 1):
            break
    return False


def _has_gaps(sheet: Sheet, column: Column, first: int) -> bool:
    """Whether a list that may leave years blank has a figure or a dash after its first year."""
    spec = column.heading.spec
    later = takewhile(
        lambda row: (row, column.at) not in sheet.words or is_data(sheet, row, column.at),
        range(first + 1, first + 12),
    )
    return spec is not None and spec.name in BLANK_IS and any(sheet.is_filled(row, column.at) for row in later)


def _is_across(sheet: Sheet, keys: list[Column], lists: list[Column], first: int) -> bool:
    """Whether rows are a table that runs across, and not names with their own values."""
    names = [sheet.name_at(column.rows[0], column.at) for column in (*keys, *lists) if column.rows]
    are_lists = bool(keys[0].rows) and all(name and name.kind not in ONE_CELL for name in names)
    of_names = lists[0].heading.spec is not None and lists[0].heading.spec.axes[0] is Axis.EXPENSES
    is_labelled = (first, keys[0].at) in sheet.words if of_names else sheet.is_period(first, keys[0].at)
    has_numbers = any(sheet.is_number(first + 1, each.at) or _has_gaps(sheet, each, first) for each in lists)
    has_several = sheet.is_filled(first + 1, keys[0].at) and has_numbers
    return is_labelled and not are_lists and (has_several or not any(names))


def _without_neighbours(sheet: Sheet, columns: list[Column], first: int) -> list[Column]:
    """Without the words on either side that are another entry's names, values or notes."""
    known = [at for at, column in enumerate(columns) if column.is_key or column.is_list]
    start, end = known[0], known[0] + 1

    def is_anothers(column: Column) -> bool:
        if not sheet.is_turned:
            names = [sheet.name_at(row, column.at) for row in (first, first + 1)]
            is_name = any(name and ("_" in name.name or sheet.is_value(first, column.at + 1)) for name in names)
            is_name = is_name and not (column.is_key or column.is_list)
            return is_name or (sheet.is_reached_from_the_left(first, column.at) and column.at < columns[start].at)
        is_name = any(sheet.name_at(row, column.at) for row in column.rows)
        is_short = sheet.is_filled(first + 1, columns[start].at) and not sheet.is_filled(first + 1, column.at)
        is_short = is_short or ((first + 1, column.at) in sheet.words and sheet.is_number(first, column.at))
        return (
            is_short and not _has_gaps(sheet, column, first) and (is_name or not (column.is_list or column.is_key))
        )

    while end < len(columns) and not is_anothers(columns[end]):
        end += 1
    while start and not is_anothers(before := columns[start - 1]):
        is_note = any(sheet.is_value(row, columns[0].at - 1) for row in before.rows) or sheet.is_turned
        if not sheet.is_filled(first, before.at) or (is_note and not is_about_rows(before.text)):
            break
        start -= 1
    return columns[start:end]


def _unheaded_key(sheet: Sheet, beside: Column, span: list[int], top: int, first: int) -> list[Column]:
    """The periods next to a table's first list, under an empty corner. An unknown heading is refused."""
    at = beside.at - 1
    labels = [row for row in range(first, first + 3) if sheet.is_period(row, at)]
    if labels[:2] != [first, first + 1] or not beside.heading.is_known or sheet.is_claimed(first, at):
        return []
    if not are_periods(sheet.cells[labels, at : at + 1], among_ratios=True):
        return []
    if sheet.is_turned:  # The row over a name may be the end of another entry.
        is_apart = not sheet.is_free(first, at - 1) or not sheet.name_at(top, beside.at)
        return [Column(at, "")] if is_apart and not sheet.is_filled(top, at) else []
    if sheet.is_filled(top, at) and at in span:
        reason = f"the heading {quoted(sheet.text(top, at))} in {sheet.address(top, at)} is not one that we know"
        raise UnreadableInput(sheet.argument, f"{reason}; head years with Year, and dates with Date")
    return [] if sheet.is_filled(top, at) else [Column(at, "")]


def _head(sheet: Sheet, group: list[Column], top: int, bottom: int) -> Head | None:
    span = [column.at for column in group]
    rows = range(bottom + 1, min(bottom + 4, sheet.height))
    first = next((row for row in rows if any(sheet.is_filled(row, at) for at in span)), bottom + 1)
    if _belongs_to_a_name(sheet, group, top, first):
        return None
    columns = _without_neighbours(sheet, group, first)
    keys = [column for column in columns if _labels_rows(sheet, column, first)]
    lists = [column for column in columns if column.is_list and column not in keys]
    if not lists or not any(is_data(sheet, row, each.at) or keys for row in (first,) for each in lists):
        return None
    names = [sheet.name_at(top, column.at) for column in columns]
    if all(name and name.kind in ONE_CELL and name.name != "year" for name in names) and not (
        keys and sheet.is_filled(first + 1, keys[0].at) and sheet.is_number(first + 1, lists[0].at)
    ):
        return None
    if not keys and len(lists) > 1 and lists[0].heading.spec in _ALSO_KEYS and sheet.is_period(first, lists[0].at):
        keys = [lists.pop(0)]
    if not keys:
        keys = _unheaded_key(sheet, lists[0], span, top, first)
        columns = [*keys, *(column for column in columns if column.at >= lists[0].at)]
        if not keys or _belongs_to_a_name(sheet, columns, top, first):
            return None
    return None if sheet.is_turned and not _is_across(sheet, keys, lists, first) else Head(columns, keys, bottom)


def _heads_a_row(sheet: Sheet, row: int, column: int, text: str) -> bool:
    """A list's heading with values to its right. An input's name needs several, or it is only that input."""
    spec = sheet.name_at(row, column)
    if spec and not read_heading(text).is_known:
        return False
    heading = read_heading(text) if sheet.is_period(row - 1, column + 1) else None
    if heading and heading.is_known and heading.spec and heading.spec.name in BLANK_IS:
        return sheet.is_free(row, column)
    if not (sheet.is_number(row, column + 2) or (spec is None and sheet.is_number(row, column + 1))):
        return False
    is_other_list = (
        spec and spec.kind not in ONE_CELL and "_" in spec.name and spec.name not in (*COLUMNS, *OWN_FACTORS)
    )
    return not is_other_list and heads_a_list(text) and read_heading(text).is_known and sheet.is_free(row, column)


def could_run_across(sheet: Sheet) -> bool:
    """Whether it is worth turning the sheet."""
    return any(_heads_a_row(sheet, *cell, text) for cell, text in sheet.words.items())


def heads_in(sheet: Sheet) -> Iterator[Head]:
    """From the top. Each must be claimed before the next is asked for."""
    for (row, column), text in sheet.words.items():
        if not heads_a_list(text):
            continue
        is_pair = not sheet.is_turned and sheet.is_number(row, column + 1) and (row, column) in sheet.names
        if is_pair or not could_head(sheet, row, column):
            continue
        has_years = heads_years(sheet.text(row, column - 1)) and sheet.is_period(row + 1, column - 1)
        may_be_blank = has_years and read_heading(text).is_known
        if not may_be_blank and not any(sheet.is_filled(row + down, column) for down in (1, 2, 3)):
            continue
        pieces = runs_of_headings(sheet, row, column)
        bottom = last_heading_row(sheet, row, next(piece for piece in pieces if column in piece))
        columns = [
            under_merged_headings(sheet, [column_at(sheet, row, bottom, at) for at in piece]) for piece in pieces
        ]
        for group in _groups(sheet, columns, bottom + 1):
            if column in [each.at for each in group] and (head := _head(sheet, group, row, bottom)):
                yield head
