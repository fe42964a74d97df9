"""Refusing a range by its shape, before its cells are read: a million texts take seconds to read.

A range that might be within its limit once its labels are set aside is left to its reader or its model.
"""

import math

from xlpricing.core import limits
from xlpricing.core.errors import within_limit
from xlpricing.inputs import Input, Kind
from xlpricing.reading.grid import Grid

_LONGEST_LISTS = {
    "liabilities": (limits.LINES, "lines"),
    "liability_vols": (limits.LINES, "lines"),
    "liability_growth": (limits.LINES, "lines"),
    "target_liabilities": (limits.LINES, "lines"),
    "assets": (limits.LINES, "asset classes"),
    "asset_vols": (limits.LINES, "asset classes"),
    "target_assets": (limits.LINES, "asset classes"),
    "cash_flows": (limits.CASH_FLOWS, "cash flows"),
    "times": (limits.CASH_FLOWS, "times"),
    "paid_losses": (limits.PAYOUT_YEARS, "years"),
}


def refuse_oversize(spec: Input, grid: Grid) -> None:
    rows, columns = grid.shape
    if rows == columns == 1:
        return

    def check(length: int, limit: int, things: str) -> None:
        if length > limit + 1:
            within_limit(length - math.isnan(grid.peek(0, 0)), limit, spec.name, things)

    if spec.kind in (Kind.MATRIX, Kind.CORRELATION, Kind.NAMES, Kind.GROUPS):
        check(max(rows, columns), limits.LINES, "lines")
    elif spec.kind is Kind.LIST and spec.name in _LONGEST_LISTS:
        check(max(rows, columns), *_LONGEST_LISTS[spec.name])
    elif spec.kind is Kind.PAYOUT and grid.peek(rows - 1, columns - 1) != 0:  # Trailing zeros do not count.
        check(max(rows, columns), limits.PAYOUT_YEARS, "payout years")
    elif spec.kind is Kind.TRIANGLE and not math.isnan(grid.peek(0, 0)):  # Under headings it may be a listing.
        check(columns, limits.PAYOUT_YEARS, "ages")
        check(rows, limits.ORIGIN_YEARS, "origin years")
    elif spec.kind is Kind.SERIES:
        may_run_across = rows == 1 or math.isnan(grid.peek(1, 0))
        check(min(rows, columns) if may_run_across else columns, limits.LINES, "lines or series")
