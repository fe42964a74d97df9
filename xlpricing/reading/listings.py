"""Cells with a row of headings, as a listing. They go by column, and are never a grid."""

from collections.abc import Callable, Iterable, Sequence
from itertools import islice, zip_longest
from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.collector import without_collecting
from xlpricing.core.errors import MissingInput, UnreadableInput, quoted, within_limit
from xlpricing.core.listing import BLANK, Coded, Listing, heading_key
from xlpricing.inputs import Input
from xlpricing.reading.grid import Grid
from xlpricing.reading.listing_columns import Column, blanks_of, column_of, only_data, refuse_dates
from xlpricing.reading.raw_cells import is_filled, read_cell
from xlpricing.reading.text import PassedError, error_code

TOP_ROWS = 60  # The headings are among so many rows.
_ROW = (list, tuple, np.ndarray)


def label_of(cell: Any) -> str:
    number, text = read_cell(cell)
    return text or ("" if np.isnan(number) else f"{number:.15g}")


def heading_row(rows: Sequence[Sequence[Any]], known: Callable[[list[str]], int] = lambda _: 0) -> int:
    """The row with the most headings that are ``known``, or else the most words, before the data begin."""
    best, most = 0, (0, 0)
    for at, row in enumerate(rows[:TOP_ROWS]):
        read = [read_cell(cell) for cell in row if is_filled(cell)]
        words = [text for number, text in read if text and np.isnan(number)]
        score, has_number = (known(words), len(words)), len(words) < len(read)
        if has_number and score[0] <= most[0] and len(read) >= most[1] > 1 and len(read) > 2:
            break
        follows_a_gap = at > best + 1 and not any(map(is_filled, rows[at - 1]))
        is_after_a_title = score == most and follows_a_gap and not any(map(is_filled, rows[best + 1]))
        if (score > most or is_after_a_title) and (not has_number or score[0] > most[0] or not most[1]):
            best, most = at, score
    return best


def filled_down(column: Coded) -> Coded:
    """A blank continues the last label."""
    last = np.maximum.accumulate(np.where(column.codes == BLANK, 0, np.arange(len(column.codes))))
    return column._replace(codes=column.codes[last])


def listing_from(argument: str, columns: Iterable[tuple[str, Column]], size: int) -> Listing:
    """Empty rows and columns, and totals, are passed over."""
    within_limit(size, limits.LISTING_ROWS, argument, "rows")
    headed: dict[str, Column] = {}
    keys: set[str] = set()
    for at, (heading, column) in enumerate(columns):
        if error_code(heading):
            raise PassedError(argument, heading)
        if (key := heading_key(heading) or heading) in keys:
            raise UnreadableInput(argument, f"it has two columns headed {quoted(heading)}")
        if heading:
            headed[heading] = column
            keys.add(key)
        elif not blanks_of(column).all():
            raise UnreadableInput(argument, f"its column {at + 1} has no heading")
    listing = only_data(Listing(argument, size, headed)) if size and headed else None
    if listing is None or not listing.size:
        raise MissingInput(argument, "it has headings but no rows")
    if (variable := listing.find("Variable")) and (level := listing.find("Level")):
        refuse_dates(listing, level)
        return Listing(argument, listing.size, {**listing.columns, variable: filled_down(listing.coded(variable))})
    return listing


def _as_rows(value: Any) -> Sequence[Sequence[Any]]:
    if isinstance(value, np.ndarray):
        value = [list(value.dtype.names), *value.tolist()] if value.dtype.names else value.tolist()
    if not isinstance(value, list | tuple):
        return [[value]]
    if set(map(type, value)) <= {list, tuple}:
        return value
    if all(isinstance(row, dict) for row in value):
        headings = list(dict.fromkeys(heading for row in value for heading in row))
        return [headings, *([row.get(heading) for heading in headings] for row in value)]
    return [list(row) if isinstance(row, _ROW) else [row] for row in value]


@without_collecting()
def listing_of(argument: str, value: Any) -> Listing | None:
    """From what a host passes, with any titles over its headings. None if every cell is blank."""
    if isinstance(value, Listing):
        return value
    rows = _as_rows(value)
    end = len(rows)
    while end and (rows[end - 1].count(None) == len(rows[end - 1]) or not any(map(is_filled, rows[end - 1]))):
        end -= 1
    if not end:
        return None
    start = next(at for at, row in enumerate(rows) if any(map(is_filled, row)))
    top = start + heading_row(rows[start : min(start + TOP_ROWS, end)])
    within_limit(end - top - 1, limits.LISTING_ROWS, argument, "rows")
    if all(not np.isnan(read_cell(cell)[0]) for cell in rows[top] if is_filled(cell)):
        raise UnreadableInput(argument, "its first row must hold the headings of its columns")
    columns = ((label_of(cells[0]), column_of(cells[1:])) for cells in zip_longest(*islice(rows, top, end)))
    return listing_from(argument, columns, end - top - 1)


def rows_of(grid: Grid) -> list[list[Any]]:
    """Each cell as it was typed: its text if it has one, or else its number."""
    numbers = np.where(grid.blanks, np.array(None), grid.numbers)
    if grid.texts is None:
        return numbers.tolist()
    texts = np.asarray(grid.texts)
    return np.where(texts.astype(bool), texts, numbers).tolist()


def read_listing(spec: Input, grid: Grid) -> Listing:
    if (listing := listing_of(spec.name, rows_of(grid))) is None:
        raise MissingInput(spec.name, "it is blank")
    return listing
