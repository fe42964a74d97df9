"""Lists and payouts."""

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import OutOfRange, within_limit
from xlpricing.core.tables import Array
from xlpricing.inputs import Input
from xlpricing.reading.edges import Edge, is_heading, judge
from xlpricing.reading.grid import Grid
from xlpricing.reading.values import as_column, in_range

PAYOUT_TOLERANCE = 0.005


def _beside_years(grid: Grid) -> Grid:
    """The values of a list that was selected together with its years."""
    for columns in (grid, grid.transposed()):
        if columns.shape[1] == 2 and columns.shape[0] > 2:
            years = columns[int(not np.isfinite(columns.numbers[0, 0])) :, :1]
            if not years.words.any() and judge(years) is not Edge.DATA:
                return columns[:, 1:]
    return grid


def read_list(spec: Input, grid: Grid) -> Array:
    column = as_column(spec.name, grid if 1 in grid.shape else _beside_years(grid))
    if column.texts is None and not np.isnan(column.numbers).any():
        return in_range(spec, column.numbers[:, 0])
    start = int(column.size > 1 and is_heading(column, 0, 0))
    return in_range(spec, column[start:, :].require_numbers(spec.name, offset=(start, 0))[:, 0], (start,))


def read_payout(spec: Input, grid: Grid) -> Array:
    shares = read_list(spec, grid)
    if not shares[-1]:
        shares = shares[: np.flatnonzero(shares).max(initial=0) + 1]
    within_limit(len(shares), limits.PAYOUT_YEARS, spec.name, "payout years")
    total = shares.sum()
    if any(abs(total / whole - 1) <= PAYOUT_TOLERANCE + 1e-12 for whole in (1, 100)):
        return shares / total
    rising = len(shares) > 1 and (np.diff(shares) >= -0.05 * shares[-1]).all() and shares[-1] > shares[0]
    cumulative = rising and any(0.9 <= shares[-1] / whole <= 1.05 for whole in (1, 100))
    advice = "they look cumulative, so enter each year's own share" if cumulative else "it must sum to 1 or to 100"
    stated = f"{total:.3f}" if abs(total - 1) < 0.015 else f"{total:,.2f}"
    raise OutOfRange(spec.name, f"sums to {stated}; {advice}")
