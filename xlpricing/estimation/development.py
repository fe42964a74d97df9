"""Development factors and payouts from a cumulative triangle. Zero is a value; NaN is unknown."""

from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import NoSolution, PricingError, refuse, within_limit
from xlpricing.core.tables import Array, Table
from xlpricing.core.triangle import HOW_TO_ADD_UP, YEAR, Triangle
from xlpricing.estimation.separation import separated_shares
from xlpricing.models.payout import mean_pay_time

OLDEST_FIRST_AGE = 18  # In months. From a later one, the first year's share would be a guess.
TAILS = (0.5, 50)  # A factor outside these is a percentage.


def link_rows(triangle: Triangle, age: int, last_n: int | None) -> np.ndarray:
    """The latest origins that are known at an age and at the next."""
    return np.flatnonzero(~np.isnan(triangle.values[:, age : age + 2]).any(axis=1))[-(last_n or 0) :]


def link(triangle: Triangle, age: int, average: str, last_n: int | None) -> tuple[float, int]:
    """The factor from one age to the next, and the number of years behind it.

    Weighted, it is the sum at the later age over the sum at the earlier. Otherwise it is the mean of the ratios,
    and ``exclude_high_low`` first drops the highest and the lowest of three or more.
    """
    span = f"from age {triangle.age_names[age]} to {triangle.age_names[age + 1]}"
    rows = link_rows(triangle, age, last_n)
    start, end = triangle.values[rows, age], triangle.values[rows, age + 1]
    if not rows.size:
        raise NoSolution("triangle", f"no year is known at both ages, so there is no factor {span}")
    if average != "weighted":
        for row in rows[(start == 0) & (end != 0)]:
            origin = triangle.row_names("row")[row]
            raise NoSolution(
                "triangle", f"{origin} grows from zero {span}, so it has no ratio; use the weighted average"
            )
        start, end = start[start != 0], end[start != 0]
    if not start.size or start.sum() <= 0:
        total = "zero" if start.sum() == 0 else "less than zero"
        raise NoSolution("triangle", f"the losses to be developed {span} sum to {total}, so there is no factor")
    if average == "exclude_high_low" and len(start) > 2:
        middle = np.argsort(end / start)[1:-1]
        start, end = start[middle], end[middle]
    factor = end.sum() / start.sum() if average == "weighted" else np.mean(end / start)
    if not 0 < factor < np.inf:
        raise NoSolution("triangle", f"the losses fall to zero or below {span}, so there is no factor")
    return factor, len(start)


def _require_two_ages(triangle: Triangle) -> None:
    refuse(triangle.values.shape[1] < 2, "triangle", "has one age; development needs at least two")


def dev_factors(*, triangle: Triangle, average: str = "weighted", last_n: int | None = None) -> Table:
    """Age-to-age factors, and their product to the last age. D'Arcy and Gorvett (1998), Exhibit 11."""
    _require_two_ages(triangle)
    labels = triangle.age_names
    rows: list[list[Any]] = []
    onward: Any = 1.0
    for age in reversed(range(len(labels) - 1)):
        factor: Any
        try:
            factor, count = link(triangle, age, average, last_n)
            onward = onward if isinstance(onward, PricingError) else onward * factor
        except NoSolution as error:
            factor, onward, count = error, error, 0
        developed = onward if isinstance(onward, PricingError) else 1 / onward
        rows.insert(0, [f"{labels[age]}-{labels[age + 1]}", factor, onward, developed, count])
    if not any(row[-1] for row in rows):
        raise rows[0][1]
    return Table(["Ages", "Factor", "To last age", "Share developed", "Years"], rows)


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


def require_factor(tail: float) -> None:
    reason = "{} is not a tail factor; for 3% more after the last age, enter 1.03"
    refuse((tail < TAILS[0]) | (tail >= TAILS[1]), "tail", reason, tail)


def require_positive_time(payout: Array, tail: float = 1, loss_timing: Any = 0.5) -> None:
    """Refuse a derived payout that recovers so much that its losses are paid, on average, before they occur."""
    time = mean_pay_time(payout=payout, loss_timing=loss_timing)
    cause = (
        "a tail below 1 takes back too much" if tail < 1 else f"if the amounts are incremental, {HOW_TO_ADD_UP}"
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
    _require_two_ages(triangle)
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
    if tail != 1:
        shares = np.r_[shares / tail, np.full(tail_years, (1 - 1 / tail) / tail_years)]
    within_limit(len(shares), limits.PAYOUT_YEARS, "tail_years", "payout years")
    require_positive_time(shares, tail)
    return shares
