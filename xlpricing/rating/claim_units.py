"""Whether limits, caps and deductibles are in the unit of the claims. Manuals often print them in thousands."""

import numpy as np

from xlpricing.core.errors import refuse, shown
from xlpricing.core.tables import Array, Numbers
from xlpricing.rating.limits_claims import Claims

_THOUSAND = 1000
_FEW_DOLLARS = 100  # Claims in dollars are mostly above it, and claims in thousands mostly under it.
_LEAST_DEDUCTIBLE = 25  # No manual's highest deductible is this many dollars or fewer.
_ONE_UNIT = "give both in one unit, such as dollars"


def _median_and_largest(claims: Claims) -> tuple[float, float]:
    """Of the claims above zero. A band whose losses are not given counts at its bottom."""
    sizes = np.where(np.isnan(claims.sizes), claims.lows, claims.sizes)
    paid = (sizes > 0) & (claims.counts > 0)
    if not paid.any():
        return np.nan, np.nan
    order = np.argsort(sizes[paid])
    sizes, counted = sizes[paid][order], claims.counts[paid][order].cumsum()
    return float(sizes[np.searchsorted(counted, counted[-1] / 2)]), float(sizes[-1])


def _refuse_claims_in_thousands(
    argument: str, is_far: Numbers, lowest: Numbers, median: float, top: float
) -> None:
    """Unless no claim would reach the amount in either unit, so that the result is the same."""
    reason = f"{{}} is far above the claims, whose median of {shown(median)} looks like thousands; {_ONE_UNIT}"
    refuse((median < _FEW_DOLLARS) & is_far & (lowest < _THOUSAND * top), argument, reason, lowest)


def check_limits(argument: str, claims: Claims, lowest: Numbers, highest: Numbers) -> None:
    """For a cap, the lowest and the highest are the same."""
    median, top = _median_and_largest(claims)
    reason = f"{{}} looks like thousands, since most claims are above it and they reach {shown(top)}; {_ONE_UNIT}"
    refuse((lowest < median) & (10 * highest <= top) & (150 * lowest <= top), argument, reason, lowest)
    _refuse_claims_in_thousands(argument, lowest > 20 * top, lowest, median, top)


def check_deductibles(argument: str, claims: Claims, deductibles: Array) -> None:
    if not (above_zero := deductibles[deductibles > 0]).size:
        return
    (median, top), lowest, highest = _median_and_largest(claims), above_zero.min(), above_zero.max()
    reason = f"{{}} looks like thousands or a percent, beside a median claim of {shown(median)}; {_ONE_UNIT}"
    refuse(highest <= _LEAST_DEDUCTIBLE and 50 * highest < median, argument, reason, highest)
    _refuse_claims_in_thousands(argument, lowest > 20 * median, lowest, median, top)
