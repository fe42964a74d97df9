"""Matrices, and matrices of correlations."""

import numpy as np

from xlpricing.core.tables import Labelled
from xlpricing.inputs import Input
from xlpricing.models.correlation import symmetric
from xlpricing.reading.edges import Edge, is_heading, judge
from xlpricing.reading.grid import Grid
from xlpricing.reading.values import labelled


def _padded(grid: Grid, shape: tuple[int, int]) -> Grid:
    padding = [(0, wanted - size) for wanted, size in zip(shape, grid.shape)]
    texts = None if grid.texts is None else np.pad(grid.texts, padding, constant_values=None)  # type: ignore[call-overload]
    return Grid(np.pad(grid.numbers, padding, constant_values=np.nan), texts, shape)


def read_matrix(spec: Input, grid: Grid) -> Labelled:
    """A matrix's labels are text, or numbers beyond 1 beside a corner that holds no number."""

    def are_labels(cells: Grid) -> bool:
        coded = cells.size and not np.isfinite(grid.numbers[0, 0]) and np.nan_to_num(cells.numbers).max() > 1
        return bool(coded) or (bool(cells.words.any()) and judge(cells) is Edge.LABELS)

    top, left = are_labels(grid[:1, 1:].transposed()), are_labels(grid[1:, :1])
    if grid.size > 1 and not (top or left) and is_heading(grid, 0, 0):
        top, left = grid.shape[1] == 1, grid.shape[0] == 1
    if top and grid.shape[0] == 2 and is_heading(grid, 1, 0):
        left = True
    return labelled(spec, grid, top, left, allow_blanks=True)


def read_correlation(spec: Input, grid: Grid) -> Labelled:
    matrix = read_matrix(spec, grid)
    if matrix.values.size == 1 and grid.size == 1:
        return matrix
    rows, columns = matrix.values.shape
    if abs(rows - columns) == 1 and grid.selected[0] == grid.selected[1] and not (matrix.rows or matrix.columns):
        size = max(rows, columns)  # One triangle without the diagonal leaves the last row or column blank.
        matrix = Labelled(_padded(grid, (size, size)).numbers)
    return symmetric(matrix, spec.name)
