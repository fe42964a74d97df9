"""A table with a row for each group and a column for each period, in which any cell may be missing."""

import numpy as np

from xlpricing.core.errors import UnreadableInput
from xlpricing.core.labelled import Labelled, Labels
from xlpricing.core.tables import Array
from xlpricing.reading.grid import Grid, only_labels
from xlpricing.reading.period_words import MONTHS
from xlpricing.reading.summaries import is_statistic, is_total
from xlpricing.reading.text import is_missing_word

_YEARS = (1900, 2200)


def _are_years(numbers: Array) -> bool:
    is_in_range = ((numbers >= _YEARS[0]) & (numbers <= _YEARS[1]) & (numbers % 1 == 0)).all()
    return bool(len(numbers) > 1 and is_in_range and (np.abs(np.diff(numbers)) == 1).all())


def _edges(cells: Grid, words: np.ndarray, twin: Grid | None) -> tuple[bool, bool]:
    """Whether the first row is headings, and whether the first column is labels."""

    def numbers_the_rest(edge: Array, other: Array | None) -> bool:
        """1, 2, 3 in both tables, or years."""
        is_count = other is not None and np.array_equal(edge, other) and (edge == np.arange(len(edge)) + 1).all()
        return _are_years(edge) or (is_count and len(edge) > 2)

    numbers, corner = cells.numbers, cells.text(0, 0).casefold()
    same = twin.numbers if twin is not None and twin.shape == cells.shape else None
    across = numbers[0, 1:][~words[0, 1:]]
    counts = len(across) > 1 and (np.diff(across) == 1).all() and across[0] % 1 == 0
    names_all = words[0, 0] and not words[1:, 0].any() and len(numbers) > 1
    top = bool(
        words[0, 1:].any()
        or names_all
        or (np.isnan(numbers[0, 0]) and (_are_years(across) or (counts and across[0] in (0, 1))))
        or (not corner and words[1:, 0].any())
        or numbers_the_rest(numbers[0], None if same is None else same[0])
    )
    heads_a_period = any(map(str.isdigit, corner)) or corner in MONTHS
    left = bool(
        words[int(top) :, 0].any()
        or (top and not heads_a_period)
        or numbers_the_rest(numbers[int(top) :, 0], None if same is None else same[int(top) :, 0])
    )
    return top, left


def _are_periods(labels: list[str] | None) -> bool:
    starts = ("year", "ay", "cy", "py", "quarter", "period")
    return bool(labels) and all(
        label.casefold().startswith(starts) or (label[:4].isdecimal() and _YEARS[0] <= int(label[:4]) <= _YEARS[1])
        for label in labels or ()
    )


def _data(labels: list[str] | None, size: int) -> list[int]:
    return [at for at in range(size) if not labels or not (is_total(labels[at]) or is_statistic(labels[at]))]


def read_groups_by_period(name: str, grid: Grid, twin: Grid | None = None) -> Labelled:
    """A row for each group, unless the rows are years. A missing period is NaN. ``twin`` is laid out alike."""
    rows, columns = (max(grid.shape[at], twin.shape[at] if twin else 0) for at in (0, 1))
    words = grid.words.copy()
    for row, column in grid.word_places():
        words[row, column] = not is_missing_word(grid.text(row, column))
    top, left = map(int, _edges(grid, words, twin)) if grid.size > 1 else (0, 0)
    down = grid[top:, :1].labels() if left else None
    across = grid[:1, left:].labels() if top else None
    for row, column in np.argwhere(words[top:, left:]) + np.array([top, left]):
        raise UnreadableInput(name, f"row {row + 1}, column {column + 1} {grid.lack_of_number(row, column)}")
    values = grid.numbers[top:, left:]
    if np.isnan(values).all():
        raise only_labels(name)
    if twin is not None and grid.size > 1 and grid.selected == twin.selected:  # Its last cells may be blank.
        more = (0 if left else rows - grid.shape[0]), (0 if top else columns - grid.shape[1])
        values = np.pad(values, [(0, more[0]), (0, more[1])], constant_values=np.nan)
    kept = _data(down, len(values)), _data(across, values.shape[1])
    values = values[np.ix_(*kept)]
    down, across = ([edge[at] for at in places] if edge else None for edge, places in zip((down, across), kept))
    corner = grid.text(0, 0) if top and left else ""
    if _are_periods(down and ([corner] if _are_periods([corner]) else down)) and not _are_periods(across):
        values, down, across = values.T, across, down
    return Labelled(values, Labels.of(down) if down else None, Labels.of(across) if across else None)
