"""Which rows of a block belong to one name, and which of their cells are its value, its labels and its note."""

import re

import numpy as np

from xlpricing.core.tables import where_true
from xlpricing.inputs import Input, Kind
from xlpricing.inputs.glossary.headings import BLANK_IS
from xlpricing.reading.blocks.names import ONE_CELL, RECTANGLES, Known, find_input, is_meant_as_input
from xlpricing.reading.blocks.sheet import Placed
from xlpricing.reading.edges import is_heading, is_index_heading
from xlpricing.reading.grid import Grid
from xlpricing.reading.loss_lists import age_in, years_in
from xlpricing.reading.period_labels import is_period
from xlpricing.reading.summaries import is_summary, is_total
from xlpricing.reading.text import error_code, is_missing_word

_AGE_OR_PRIOR = re.compile(r"\D{0,16}\d{1,3}\D{0,8}|(.* )?prior( years?)?", re.IGNORECASE)
_AXIS_TITLE = re.compile(
    r"((months?|quarters?|years?|ages?|lags?|periods?|dev|development|calendar|valuation|evaluation|accident|origin"
    r"|maturity|dates?|of|in|at|as|end)\b\W*)+",
    re.IGNORECASE,
)


def _count(grid: Grid, row: int) -> int:
    """How many numbers stand to the right of the first column."""
    return int(np.count_nonzero(np.isfinite(grid.numbers[row, 1:])))


def _is_axis_label(grid: Grid, row: int, column: int = 0) -> bool:
    """A number, a period, an age, or Prior."""
    return not grid.blanks[row, column] and (
        not grid.words[row, column]
        or is_period(grid[row : row + 1, column : column + 1], 0)
        or bool(_AGE_OR_PRIOR.fullmatch(grid.text(row, column)))
    )


def _starts_entry(grid: Grid, row: int, known: Known) -> bool:
    return bool(grid.words[row, 0]) and is_meant_as_input(grid.text(row, 0), known)


def _only_shares_a_name(grid: Grid, row: int, widest: int, known: Known) -> bool:
    """Whether a row such as Average or Premium is a triangle's, since it cannot be that input."""
    spec, count = find_input(grid.text(row, 0), known), _count(grid, row)
    if spec is None or spec.kind is Kind.WORD:
        return count > 1 or (spec is not None and count == 1)
    return spec.kind is Kind.NUMBER and count >= max(widest, 3) and 0 not in grid.numbers[row]


def _triangle_rows(grid: Grid, first: int, later: list[int], known: Known) -> list[int]:
    """Up to the next input or title. Headings come before the amounts, and empty rows may stand anywhere."""
    rows, widest, has_amounts = [first], _count(grid, first), False
    headings: list[int] = []
    for row in later:
        count, adjoins = _count(grid, row), row == (headings or rows)[-1] + 1
        is_heads = not (has_amounts or count) and is_index_heading(grid.text(row, 0))
        if _starts_entry(grid, row, known) and not (is_heads or _only_shares_a_name(grid, row, widest, known)):
            break
        labelled = _is_axis_label(grid, row)
        if not count and not (labelled and has_amounts and (adjoins or not grid.blanks[row, 1:].all())):
            if has_amounts and not (labelled and not grid.words[row, 0]):
                break
            headings.append(row)
            continue
        if not (adjoins or labelled or count > 1 or is_summary(grid.text(row, 0)) or not grid.words[row, 0]):
            break
        if not adjoins and grid.blanks[row, 0] and count == 1 and has_amounts and not grid.blanks[rows[-1], 0]:
            break
        has_amounts = has_amounts or labelled or widest > 0
        rows, headings, widest = [*rows, *headings, row], [], max(widest, count)
    return rows


def _matrix_rows(grid: Grid, first: int, later: list[int], known: Known) -> list[int]:
    rows = [first]
    for row in later:
        if row > rows[-1] + 1 or _starts_entry(grid, row, known) or (grid.words[row, 0] and not _count(grid, row)):
            break
        rows.append(row)
    return rows


def _are_labels(grid: Grid, row: int, count: int) -> bool:
    """Whether a row could be the labels of the ``count`` numbers under it."""
    numbers = grid.numbers[row, 1:]
    return count > 1 and (_count(grid, row) or grid.words[row, 1:].sum()) == count and not np.nansum(numbers % 1)


def _list_rows(spec: Input, grid: Grid, first: int, later: list[int], known: Known) -> list[int]:
    """A list runs on under its name. Its labels stand beside its values, above them, or under the name."""
    rows, under_name = [first], not _count(grid, first)
    headings: list[int] = []
    for row in later:
        last, count = (headings or rows)[-1], _count(grid, row)
        has_labels = np.isfinite(grid.numbers[rows, 2:]).any() and len(rows) > 1
        captioned = _are_labels(grid, last, count) and not find_input(grid.text(row, 0), known)
        if _starts_entry(grid, row, known) and not (captioned and under_name):
            break
        if row > last + 1:  # Only a label and its value may follow a gap.
            beside = has_labels and grid.blanks[row, 0] and not grid.blanks[row, 1]
            if not count or not (beside or (under_name and len(rows) > 1 and _is_axis_label(grid, row))):
                break
        is_blank_year = spec.name in BLANK_IS and under_name and is_period(grid, row)
        if not count and not is_blank_year:
            if not has_labels and _count(grid, rows[-1]):
                break
            headings.append(row)
            continue
        if not grid.blanks[row, 0]:
            if not (under_name or captioned):
                break
        elif grid.words[row, 1] and np.isfinite(grid.numbers[rows[-1], 1]) and not has_labels:
            break  # A note under bare numbers.
        rows, headings = [*rows, *headings, row], []
    lone_stranger = len(rows) == 2 and grid.words[rows[1], 0] and _count(grid, rows[1]) == 1
    return [first] if lone_stranger else rows


def rows_of(spec: Input, grid: Grid, first: int, later: list[int], known: Known) -> list[int]:
    """The rows of the entry that starts at ``first``. ``later`` are the filled rows under it."""
    if spec.kind in (*ONE_CELL, Kind.NAMES):
        return [first]
    if spec.kind is Kind.TRIANGLE:
        return _triangle_rows(grid, first, later, known)
    if spec.kind in RECTANGLES:
        return _matrix_rows(grid, first, later, known)
    return _list_rows(spec, grid, first, later, known)


def _notes(cells: Grid) -> list[str]:
    return [cells.text(row, column) for row, column in cells.word_places() if is_heading(cells, row, column)]


def _is_value_in_words(spec: Input, text: str) -> bool:
    """A dash for a year without a figure, a link such as 12-24, or several years in one cell."""
    if spec.name == "excluded_ages":
        return age_in(text) is not None
    return (
        bool(years_in(text))
        if spec.name == "excluded_valuations"
        else spec.name in BLANK_IS and is_missing_word(text)
    )


def _value_width(spec: Input, cells: Grid, words: list[bool]) -> int:
    """How many cells of one row are its value. A number takes those next to it, so that a second is refused."""
    if spec.kind is Kind.NUMBER:
        blanks = cells.blanks[0].tolist()
        end = [*words, True].index(True, 1)
        return end if blanks[0] else min(end, [*blanks, True].index(True))
    if spec.kind in ONE_CELL:
        return 1
    if spec.kind is Kind.NAMES:
        return len(words)
    is_value = np.isfinite(cells.numbers[0])
    for at in where_true(cells.words[0]):
        is_value[at] = _is_value_in_words(spec, cells.text(0, at)) and not cells.blanks[0, max(at - 1, 0)]
    end = max(where_true(is_value), default=0) + 1
    return end + bool(end < len(words) and error_code(cells.text(0, end)))


def _one_row(spec: Input, cells: Placed) -> tuple[Placed, list[str]]:
    if all(cells.blanks[0].tolist()):
        return cells[:, :0], []
    words = cells.words[0].tolist()
    end = _value_width(spec, cells, words)
    if end == len(words):
        return cells.trimmed(), []
    return cells[:, :end].trimmed(), _notes(cells[:, end:])


def _without_name(rows: Placed) -> Placed:
    """With the name's cell blank, so that it is not taken for a label."""
    assert rows.texts is not None
    texts = rows.texts.copy()
    texts[0, 0] = None
    return rows.holding(rows.numbers, texts)


def _list_cells(rows: Placed) -> tuple[Placed, list[str]]:
    """The values with their labels. Columns of words after them are notes."""
    finite = np.isfinite(rows.numbers)
    end = np.flatnonzero(finite.any(axis=0)).max() + 1
    cells, notes = _without_name(rows)[:, :end], _notes(rows[:, end:])
    if not finite[0].any() and rows.words[0, 1:end].sum() == 1 and (end > 2 or not rows.blanks[1:, 0].all()):
        cells, notes = cells[1:, :], _notes(rows[:1, 1:end]) + notes
    captions = cells.shape[1] > 2 and finite[:, 1:].any(axis=1).sum() <= 2 and not finite[:, 0].any()
    totals = any(is_total(label) for label in cells[:, :1].labels())
    cells = cells[:, int(captions and not totals) :]
    used = [np.flatnonzero(~cells.blanks.all(axis=axis)) for axis in (1, 0)]
    is_one_row = len(used[0]) == 1
    return cells[used[0], :][:, slice(used[1][0], None) if is_one_row or len(used[0]) == 2 else used[1]], notes


def _rectangle_cells(spec: Input, rows: Placed) -> tuple[Placed, list[str]]:
    """The name's row is the headings, unless it holds only a note. A note may also follow the headings."""
    words = [text for text in rows[:1, 1:].labels() if text]
    has_values = np.isfinite(rows.numbers[0]).any() or len(words) > 1
    if spec.kind is Kind.SERIES and words:
        has_values = _count(rows, 1) > 0
    if spec.kind is Kind.TRIANGLE and words and _AXIS_TITLE.fullmatch(words[0]):
        has_values = True
    notes, end = [] if has_values else words, rows.shape[1]
    if has_values and spec.kind is Kind.TRIANGLE:
        last = np.flatnonzero(~rows.blanks[1:].all(axis=0)).max()
        end = 1 + max([last, *(at for at in range(last, end) if _is_axis_label(rows, 0, at))])
        notes = _notes(rows[:1, end:])
    labels_under_name = not rows.blanks[1:, 0].all()
    return rows[int(not has_values) :, int(not labels_under_name) : end].trimmed(), notes


def cells_of(spec: Input, rows: Placed) -> tuple[Placed, list[str]]:
    """An entry's value with any labels, and the notes beside it. ``rows`` still hold the column of names."""
    if rows.shape[0] == 1:
        return _one_row(spec, rows[:, 1:])
    return _rectangle_cells(spec, rows) if spec.kind in RECTANGLES else _list_cells(rows)
