"""The share of losses paid in each year, from a paid triangle."""

from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import refuse, within_limit
from xlpricing.core.tables import Array
from xlpricing.core.triangle import HOW_TO_ADD_UP, YEAR, Triangle
from xlpricing.development.factors import link, require_factor, require_two_ages
from xlpricing.development.separation import separated_shares
from xlpricing.models.payout import mean_pay_time

OLDEST_FIRST_AGE = 18  # In months. From a later one, the first year's share would be a guess.


def _chain_ladder(triangle: Triangle, last_n: int | None) -> Array:
    """The share paid between each age and the one before: the rise in the product of the weighted factors."""
    factors = [link(triangle, age, "weighted", last_n)[0] for age in range(triangle.values.shape[1] - 1)]
    developed = np.cumprod([1.0, *factors])
    return np.diff(developed, prepend=0.0) / developed[-1]


def ages_at_year_ends(triangle: Triangle) -> Array:
    """A row for each year end until the last age is passed, with the age then of each origin in the first year."""
    starts = np.arange(0, YEAR, triangle.origin_months)
    years = int(np.ceil((triangle.ages[-1] + starts[-1]) / YEAR))
    within_limit(years, limits.PAYOUT_YEARS, "triangle", "payout years")
    return YEAR * np.arange(1.0, years + 1)[:, None] - starts


def _by_year(triangle: Triangle, shares: Array) -> Array:
    """An origin year's share paid in each year, from the share paid up to each age.

    The share paid is linear between ages, from nothing at age 0. A year of accident quarters is the mean of four,
    each three months later than the last.
    """
    if triangle.is_yearly:
        return shares
    paid = np.interp(ages_at_year_ends(triangle), np.r_[0, triangle.ages], np.r_[0, np.cumsum(shares)])
    return np.diff(paid.mean(axis=1), prepend=0.0)


def _require_early_age(triangle: Triangle) -> None:
    reason = (
        f"its first age is {{}} months, and a payout needs one of {OLDEST_FIRST_AGE} or less; add the earlier ages"
    )
    refuse(triangle.ages[0] > OLDEST_FIRST_AGE, "triangle", reason, triangle.ages[0])


def require_positive_time(payout: Array, tail: float = 1, loss_timing: Any = 0.5) -> None:
    """Refuse a derived payout that recovers so much that its losses are paid, on average, before they occur."""
    time = mean_pay_time(payout=payout, loss_timing=loss_timing)
    cause = (
        "a tail below 1 takes back too much"
        if np.any(tail < 1)
        else f"if the amounts are incremental, {HOW_TO_ADD_UP}"
    )
    refuse(time < -1e-12, "triangle", f"the payout's mean time is negative, {{}} years; {cause}", time)


def payout_pattern(
    *,
    triangle: Triangle,
    method: str = "chainladder",
    tail: float = 1,
    last_n: int | None = None,
    exposure: Array | None = None,
    tail_years: int = 5,
    inflation: float | str = 0,
) -> Array:
    """The share paid in each year. The tail's share, 1 - 1 / tail, is spread evenly over ``tail_years``."""
    require_two_ages(triangle)
    _require_early_age(triangle)
    require_factor(tail)
    if method == "separation":
        shares = separated_shares(triangle, last_n, exposure, inflation)
    else:
        refuse(exposure is not None, "exposure", 'only method "separation" uses it')
        refuse(
            inflation != 0, "inflation", 'only method "separation" uses it; chain ladder has past inflation in it'
        )
        shares = _chain_ladder(triangle, last_n)
    shares = _by_year(triangle, shares)
    if np.any(tail != 1):  # Each year has a share for each scenario of the tail.
        shares = np.array([*(share / tail for share in shares), *[(1 - 1 / tail) / tail_years] * tail_years])
    within_limit(len(shares), limits.PAYOUT_YEARS, "tail_years", "payout years")
    require_positive_time(shares, tail)
    return shares
