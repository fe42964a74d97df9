"""Payouts: the share paid in each year."""

from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import OutOfRange, within_limit
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Array
from xlpricing.inputs import Input
from xlpricing.models.payout import require_paid_later
from xlpricing.reading.grid import Grid
from xlpricing.reading.lists import read_list

PAYOUT_TOLERANCE = 0.005


def _rescaled(name: str, shares: Array) -> Array:
    if not shares[-1]:
        shares = shares[: np.flatnonzero(shares).max(initial=0) + 1]
    within_limit(len(shares), limits.PAYOUT_YEARS, name, "payout years")
    total = shares.sum()
    if any(abs(total / whole - 1) <= PAYOUT_TOLERANCE + 1e-12 for whole in (1, 100)):
        return require_paid_later(shares / total, name)
    rising = len(shares) > 1 and (np.diff(shares) >= -0.05 * shares[-1]).all() and shares[-1] > shares[0]
    cumulative = rising and any(0.9 <= shares[-1] / whole <= 1.05 for whole in (1, 100))
    advice = "they look cumulative, so enter each year's own share" if cumulative else "it must sum to 1 or to 100"
    stated = f"{total:.3f}" if abs(total - 1) < 0.015 else f"{total:,.2f}"
    raise OutOfRange(name, f"sums to {stated}; {advice}")


def read_payout(spec: Input, grid: Grid) -> Any:
    shares = read_list(spec, grid)
    if isinstance(shares, Labelled):
        return Labelled(_rescaled(spec.name, shares.values), shares.rows)
    return _rescaled(spec.name, shares)
