"""Lists by level. Their labels are names, even such as 001 and 16-24."""

import numpy as np

from xlpricing.core.errors import UnreadableInput
from xlpricing.core.listing import rows_counted
from xlpricing.core.tables import where_true
from xlpricing.inputs import Input
from xlpricing.rating.by_level import ByLevel, named
from xlpricing.rating.class_columns import total_rows
from xlpricing.reading.grid import Grid, only_labels


def _without_margins(grid: Grid) -> Grid:
    filled = ~grid.blanks
    rows, columns = where_true(filled.any(axis=1)), where_true(filled.any(axis=0))
    return grid[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]


def _in_columns(name: str, grid: Grid) -> Grid:
    """One column of numbers, or their levels and then them."""
    rows, columns = grid.shape
    if (
        columns > 2
        or (rows == 1 and not grid.words[0, 0])
        or (grid.shape == (2, 2) and grid.words[0].all() and not grid.words[1].any())
    ):
        grid = grid.transposed()
    if grid.shape[1] > 2:
        reason = f"must be one row or one column, alone or beside its levels, not {rows} by {columns}"
        raise UnreadableInput(name, reason)
    is_reversed = grid.shape[1] == 2 and grid.words[1:, 1].any() and grid.words[:, 1].all()
    return grid[:, [1, 0]] if is_reversed else grid


def read_by_level(spec: Input, grid: Grid) -> ByLevel:
    name = spec.name
    cells = _in_columns(name, _without_margins(grid))
    heading = cells.text(0, -1) if cells.words[0, -1] and cells.shape[0] > 1 else ""
    cells = cells[1:, :] if heading else cells
    if cells.shape[1] == 1:
        return ByLevel(name, cells.require_numbers(name, (int(bool(heading)), 0))[:, 0], heading=heading)
    cells = cells[cells.filled_rows(), :]
    labels, values = cells[:, :1].labels(), cells.numbers[:, 1]
    totals = total_rows(labels, values)
    levels, values = [label for label, is_sum in zip(labels, totals) if not is_sum], values[~totals]
    if not levels:
        raise only_labels(name)
    if blanks := levels.count(""):
        raise UnreadableInput(name, f"the level is blank in {rows_counted(blanks)}")
    if lacking := [levels[at] for at in where_true(np.isnan(values))]:
        raise UnreadableInput(name, f"it has no number in {rows_counted(len(lacking))}: {named(lacking)}")
    return ByLevel(name, values, levels, heading, where_true(totals))
