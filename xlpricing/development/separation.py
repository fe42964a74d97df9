"""Taylor's (1977) separation method, which takes a payout apart from calendar-year inflation."""

import numpy as np

from xlpricing.core.errors import NoSolution, refuse, same_size
from xlpricing.core.tables import Array, first_true
from xlpricing.core.triangle import YEAR, Triangle


def _increments(triangle: Triangle, exposure: Array | None) -> Array:
    """The amount paid between each age and the one before, for a unit of its origin's exposure."""
    if (np.diff(triangle.ages) != triangle.origin_months).any():
        reason = (
            f"separation needs ages {triangle.origin_months} months apart, as the origins are; use chainladder"
        )
        raise NoSolution("triangle", reason)
    increments = np.diff(triangle.values, axis=1, prepend=0.0)
    if exposure is not None:
        same_size("exposure", len(exposure), "triangle", len(increments), "years")
        increments = increments / exposure[:, None]
    return increments


def _fit(triangle: Triangle, last_n: int | None, exposure: Array | None) -> tuple[Array, Array, Array]:
    """Taylor's method: increment / exposure = share of its age x index of its calendar year.

    Returns the shares, then each diagonal's time in years and its index.
    The fitted values have the data's sums by age and by calendar year. Those are a Poisson GLM's equations, and
    iterating on them serves a triangle with holes as well as a complete one.
    """
    increments = _increments(triangle, exposure)
    origin, age = np.nonzero(~np.isnan(increments))
    refuse(
        not origin.size, "triangle", "no increment is known: each needs two neighbouring cells", error=NoSolution
    )
    diagonal = triangle.offsets[origin] + age
    recent = diagonal > diagonal.max() - (last_n or np.inf)
    origin, age = origin[recent], age[recent]
    paid, (diagonals, calendar) = increments[origin, age], np.unique(diagonal[recent], return_inverse=True)
    if (unseen := first_true(~np.isin(np.arange(increments.shape[1]), age))) is not None:
        raise NoSolution("triangle", f"no increment is known at age {triangle.age_names[unseen]}")
    by_age, by_calendar = np.bincount(age, paid), np.bincount(calendar, paid)
    reason = "a calendar year's payments sum to less than zero, or none has any, so separation has no index for it"
    refuse(by_calendar.min() < 0 or not by_calendar.any(), "triangle", reason, error=NoSolution)
    if (unseen := first_true(np.bincount(age, by_calendar[calendar]) == 0)) is not None:
        raise NoSolution(
            "triangle", f"nothing was paid in the calendar years that reach age {triangle.age_names[unseen]}"
        )
    shares = np.full(len(by_age), 1 / len(by_age))
    for _ in range(5000):
        index = np.where(by_calendar > 0, by_calendar / np.bincount(calendar, shares[age]), 0.0)
        previous, shares = shares, by_age / np.bincount(age, index[calendar])
        shares /= shares.sum()
        if np.abs(shares - previous).max() < 1e-14 and index.min() >= 0:
            if not np.allclose(index * np.bincount(calendar, shares[age]), by_calendar, rtol=1e-6, atol=0):
                break  # A share has dwindled to nothing while an index ran away, so the sums are not met.
            return shares, diagonals * triangle.origin_months / YEAR, index
    raise NoSolution("triangle", "separation finds no pattern, as too many payments are zero or negative")


def _calendar_trend(times: Array, index: Array) -> float:
    """The annual growth of the index, by least squares on its logarithm."""
    reason = "a calendar year has no payments, or there is only one, so no trend can be fitted; give a rate"
    refuse(len(times) < 2 or index.min() <= 0, "inflation", reason, error=NoSolution)
    return np.expm1(np.polyfit(times, np.log(index), 1)[0])


def separated_shares(
    triangle: Triangle, last_n: int | None, exposure: Array | None, inflation: float | str
) -> Array:
    """The share paid up to each age: the fitted shares, which are in constant dollars, grown and rescaled."""
    shares, times, index = _fit(triangle, last_n, exposure)
    rate = _calendar_trend(times, index) if isinstance(inflation, str) else inflation
    grown = shares * (1 + rate) ** (triangle.ages / YEAR)
    return grown / grown.sum()
