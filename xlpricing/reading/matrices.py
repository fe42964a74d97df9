"""Matrices, and matrices of correlations."""

import numpy as np

from xlpricing.core.labelled import Labelled
from xlpricing.inputs import Input
from xlpricing.models.correlation import symmetric
from xlpricing.reading.edges import Verdict, is_heading, judge
from xlpricing.reading.grid import Grid, only_labels
from xlpricing.reading.labels import read_labels
from xlpricing.reading.surroundings import Part
from xlpricing.reading.values import in_range


def _edges(grid: Grid) -> tuple[bool, bool]:
    """A matrix's labels are text, or numbers beyond 1 beside a corner that holds no number."""

    def are_labels(cells: Grid) -> bool:
        coded = cells.size and not np.isfinite(grid.numbers[0, 0]) and np.nan_to_num(cells.numbers).max() > 1
        return bool(coded) or (bool(cells.words.any()) and judge(cells) is Verdict.LABELS)

    top, left = are_labels(grid[:1, 1:].transposed()), are_labels(grid[1:, :1])
    if grid.size > 1 and not (top or left) and is_heading(grid, 0, 0):
        top, left = grid.shape[1] == 1, grid.shape[0] == 1
    return top, left or (top and grid.shape[0] == 2 and is_heading(grid, 1, 0))


def read_matrix(spec: Input, grid: Grid) -> Labelled:
    """Blank cells are NaN."""
    part = Part(grid)
    top, left = map(int, _edges(grid))
    body, rows, columns = part[top:, left:], None, None
    if body.blanks.all():
        raise only_labels(spec.name)
    if left:
        rows = read_labels(part[top:, :1], spec.axes[0], spec.name)
    if top:
        columns = read_labels(part[:1, left:].transposed(), spec.axes[1], spec.name)
    is_square = spec.axes[0] is spec.axes[1] and body.shape[0] == body.shape[1]
    if down := rows or (columns if is_square else None):
        body = body[down.places, :]
    if across := columns or (rows if is_square else None):
        body = body[:, across.places]
    body.refuse_cell(spec.name, body.words)
    return Labelled(in_range(spec, body.numbers, place=lambda index: body.place(*index)), rows, columns)


def read_correlation(spec: Input, grid: Grid) -> Labelled:
    matrix = read_matrix(spec, grid)
    if matrix.values.size == 1 and grid.size == 1:
        return matrix
    rows, columns = matrix.values.shape
    if abs(rows - columns) == 1 and grid.selected[0] == grid.selected[1] and not (matrix.rows or matrix.columns):
        size = max(rows, columns)  # One triangle without the diagonal leaves the last row or column blank.
        matrix = Labelled(np.pad(matrix.values, [(0, size - rows), (0, size - columns)], constant_values=np.nan))
    return symmetric(matrix, spec.name)
