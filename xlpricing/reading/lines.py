"""The names of lines, and the group of each."""

from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput
from xlpricing.core.labelled import Labelled, Labels
from xlpricing.core.tables import first_true
from xlpricing.inputs import Input
from xlpricing.reading.edges import is_line_heading
from xlpricing.reading.grid import Grid
from xlpricing.reading.labels import read_labels
from xlpricing.reading.surroundings import table_in
from xlpricing.reading.values import as_column, key


def _is_heading(spec: Input, text: str) -> bool:
    return key(text) in (spec.name, "name", "parent", "group") or is_line_heading(text)


def _filled(spec: Input, column: Grid, start: int) -> Grid:
    if (position := first_true(column.blanks)) is not None:
        raise UnreadableInput(spec.name, f"position {position + start + 1} is blank")
    return column


def _under_heading(spec: Input, grid: Grid) -> Grid:
    column = _filled(spec, as_column(spec.name, grid), 0)
    return column[int(column.size > 1 and _is_heading(spec, column.text(0, 0))) :, :]


def read_names(spec: Input, grid: Grid) -> Labels:
    return read_labels(_under_heading(spec, grid), spec.axes[0], spec.name)


def read_line_groups(spec: Input, grid: Grid) -> Any:
    """A group for each line, alone or after the line's name."""
    if 2 not in grid.shape or 1 in grid.shape:
        return np.array(_under_heading(spec, grid).labels(), object)
    grid = table_in(grid if grid.shape[1] == 2 else grid.transposed())[0]
    tops = [grid[row : row + 1, :].labels() for row in range(min(grid.shape[0] - 1, 4))]
    headed = [
        row for row, texts in enumerate(tops) if not texts[0] or any(_is_heading(spec, each) for each in texts)
    ]
    start = headed[0] + 1 if headed and not any(texts[-1] for texts in tops[: headed[0]]) else 0
    lines = read_labels(grid[start:, :1], spec.axes[0], spec.name)
    return Labelled(np.array(_filled(spec, grid[start + lines.places, -1:], start).labels(), object), lines)
