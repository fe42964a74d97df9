"""A table among what people select with it: titles, a second row of headings, empty rows and footnotes."""

import re
from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput
from xlpricing.core.tables import where_true
from xlpricing.reading.edges import is_heading
from xlpricing.reading.grid import Grid
from xlpricing.reading.period_labels import is_period

_MOST_TITLES = 12
_FOOTNOTE = re.compile(r"(sources?|notes?|data|copyright)\b|[*(\u00a9\u2020]", re.IGNORECASE)


class Part(Grid):
    """Some cells of a range, perhaps turned round, that still know where they stand in it."""

    def __init__(self, grid: Grid, rows: Any = None, columns: Any = None, turned: bool = False) -> None:
        super().__init__(grid.numbers, grid.texts, grid.selected)
        self.rows = np.arange(grid.shape[0]) if rows is None else rows
        self.columns = np.arange(grid.shape[1]) if columns is None else columns
        self.turned = turned

    def __getitem__(self, index: tuple[Any, Any]) -> "Part":
        index = (_as_slice(index[0]), _as_slice(index[1]))
        return Part(super().__getitem__(index), self.rows[index[0]], self.columns[index[1]], self.turned)

    def transposed(self) -> "Part":
        return Part(super().transposed(), self.columns, self.rows, not self.turned)

    def place(self, row: int, column: int) -> str:
        numbers = (self.rows[row] + 1, self.columns[column] + 1)
        return "row {}, column {}".format(*(numbers[::-1] if self.turned else numbers))

    def refuse_cell(self, name: str, wrong: Any) -> None:
        """Name the first cell that ``wrong`` marks, which should hold a number."""
        if wrong.any():
            row, column = np.argwhere(wrong)[0]
            raise UnreadableInput(name, f"{self.place(row, column)} {self.lack_of_number(row, column)}")


def _as_slice(index: Any) -> Any:
    """An unbroken run as a slice, so that a large range is not copied."""
    if isinstance(index, slice):
        return index
    index = np.flatnonzero(index) if np.asarray(index).dtype == bool else np.asarray(index, int)
    return slice(index[0], index[-1] + 1) if index.size and (np.diff(index) == 1).all() else index


def _without_empty_rows(part: Part) -> Part:
    unsure = np.flatnonzero(part[:, :1].blanks)
    empty = unsure[part[unsure, :].blanks.all(axis=1)]
    return part[np.delete(np.arange(part.shape[0]), empty), :] if empty.size else part


def _is_words(part: Part, row: int) -> bool:
    """Whether a row holds headings and nothing else."""
    cells = part[row : row + 1, :]
    return not np.isfinite(cells.numbers).any() and all(
        is_heading(cells, 0, column) for column in where_true(cells.words)
    )


def _heads_columns(part: Part, row: int) -> bool:
    """Whether a row is headings: words after its first cell, or periods."""
    cells = part[row : row + 1, 1:].transposed()
    filled = where_true(~cells.blanks)
    return bool(filled) and (
        _is_words(part, row) or (len(filled) > 1 and all(is_period(cells, each) for each in filled[:3]))
    )


def _is_labelled_by_periods(part: Part, row: int) -> bool:
    return 0 <= row < part.shape[0] and is_period(part[row : row + 1, :1], 0)


def _without_titles(part: Part) -> Part:
    """Of several rows of words, the headings are the last that tells the columns apart.

    A name with nothing beside it may be a line whose amount is missing, so above data it is no title.
    """
    count = next((row for row in range(min(part.shape[0], _MOST_TITLES)) if not _is_words(part, row)), 0)
    count = next((row for row in range(count) if _is_labelled_by_periods(part, row)), count)
    if not count:
        return part
    names = [part[row : row + 1, 1:].labels() for row in range(count)]
    distinct = [row for row in range(count) if "" not in names[row] and len(set(names[row])) == len(names[row])]
    if distinct:
        late = [row for row in range(distinct[-1] + 1, count) if not any(names[row])]
        return part[np.r_[distinct[-1], late, count : part.shape[0]].astype(int), :]
    if not any(map(any, names)) and (_heads_columns(part, count) or _is_labelled_by_periods(part, count)):
        return part[count:, :]
    return part[count - 1 :, :] if _heads_columns(part, count - 1) else part


def _without_footnotes(part: Part) -> Part:
    end = part.shape[0]
    while end > 1 and part[end - 1 : end, :1].words.any() and part[end - 1 : end, 1:].blanks.all():
        end -= 1
    for row in range(end, part.shape[0]):
        is_note = _FOOTNOTE.match(part.text(row, 0)) or _is_labelled_by_periods(part, end - 1)
        if is_note and not _is_labelled_by_periods(part, row):
            return part[:row, :]
    return part


def table_in(grid: Grid) -> tuple[Part, bool]:
    """The table in a range of several rows and columns, and whether empty rows were taken out of its middle."""
    part = Part(grid)
    if grid.texts is None and not np.isnan(grid.numbers[:, :1]).any() and not np.isnan(grid.numbers[:1]).any():
        return part, False
    part = _without_empty_rows(part)
    if grid.texts is not None:
        part = _without_footnotes(_without_titles(_without_empty_rows(part.transposed()).transposed()))
        part = _without_empty_rows(part.transposed()).transposed()
    numbers = part.rows[np.isfinite(part.numbers[:, -1])]
    inside = part.rows[(part.rows >= numbers.min(initial=0)) & (part.rows <= numbers.max(initial=0))]
    return part, bool((np.diff(inside[1:]) > 1).any())
