"""A table with a row for each group and a column for each period, in which any cell may be missing."""

import re
from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput
from xlpricing.core.labelled import Labelled, Labels
from xlpricing.core.tables import Array
from xlpricing.reading.grid import Grid, only_labels
from xlpricing.reading.period_words import MONTHS
from xlpricing.reading.summaries import is_statistic, is_total
from xlpricing.reading.text import is_missing_word

_GROUP = re.compile(r"\b(group|state|class|risk|territory|level|policy|policyholder|insured|name)s?\b", re.I)
_YEARS = (1900, 2200)


def _are_years(numbers: Array) -> bool:
    is_in_range = ((numbers >= _YEARS[0]) & (numbers <= _YEARS[1]) & (numbers % 1 == 0)).all()
    steps = set(np.diff(numbers))  # A year or two may be missing.
    return bool(is_in_range and ({1} <= steps <= {1, 2, 3} or {-1} <= steps <= {-1, -2, -3}))


def _counts(numbers: Array) -> bool:
    """Such as 1, 2, 3, in any order."""
    return len(numbers) > 1 and numbers.min() in (0, 1) and bool((np.diff(np.sort(numbers)) == 1).all())


def _names_a_period(heading: str) -> bool:
    return any(map(str.isdigit, heading)) or heading.casefold() in MONTHS


def _edges(cells: Grid, words: np.ndarray, twin: Grid | None) -> tuple[bool, bool]:
    """Whether the first row is headings, and whether the first column is labels.

    Small numbers could be data, so they are labels only where the other table has them too, or under a heading.
    """
    numbers, corner = cells.numbers, cells.text(0, 0)
    other = twin.numbers if twin is not None and twin.shape == cells.shape else None

    def is_repeated(edge: Any) -> bool:
        return other is not None and np.array_equal(np.sort(numbers[edge]), np.sort(other[edge]))

    across, down = np.s_[0, 1:], np.s_[1:, 0]
    has_labels = bool(words[down].any())
    top = bool(
        words[across].any()
        or (words[0, 0] and not has_labels and len(numbers) > 1)
        or (np.isnan(numbers[0, 0]) and _are_years(numbers[across]))
        or _are_years(numbers[0])
        or (not corner and (has_labels or (is_repeated(across) and is_repeated(down))))
        or (words[0, 0] and _counts(numbers[across]) and is_repeated(across))
        or _GROUP.fullmatch(corner)
    )
    first = np.s_[int(top) :, 0]
    if words[first].any() or _are_years(numbers[first]):
        return top, True
    if not top:
        return top, len(numbers) > 2 and _counts(numbers[first]) and is_repeated(first)
    is_unlike = any(map(_names_a_period, cells[:1, 1:].labels())) or _GROUP.search(corner)
    return top, not _names_a_period(corner) and bool(not corner or is_unlike or is_repeated(first))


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
    if words[top:, left:].any():
        row, column = np.argwhere(words[top:, left:])[0] + np.array([top, left])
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
