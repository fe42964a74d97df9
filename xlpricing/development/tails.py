"""A tail factor from a curve that is fitted to the age-to-age factors, as chainladder's TailCurve fits it."""

import numpy as np

from xlpricing.core.errors import NoSolution, OutOfRange, PricingError, attempt, refuse, shown
from xlpricing.core.tables import Array, Numbers
from xlpricing.core.triangle import Triangle
from xlpricing.development.exclusions import column_at
from xlpricing.development.factors import link, require_two_ages

CURVES = {"inverse_power": "Inverse power", "exponential": "Exponential"}
LEAST_FITTED = 1.00001  # A factor must be above this, since the fit takes the logarithm of its excess over 1.
STEPS_CARRIED = 100
FLAT = -1e-9  # A slope above this does not fall.


def has_even_ages(triangle: Triangle) -> bool:
    steps = np.diff(triangle.ages)
    return bool(np.allclose(steps, steps[:1]))


def _first_link(triangle: Triangle, from_age: float | None) -> int:
    if from_age is None:
        return 0
    if (column := column_at(triangle, from_age)) is None:
        ages = ", ".join(triangle.age_names[:3])
        raise OutOfRange("from_age", f"{shown(from_age)} is not one of the triangle's ages, {ages} and so on")
    return column


def _steps(triangle: Triangle, to_age: float | None) -> int:
    if to_age is None:
        return STEPS_CARRIED
    last, step = triangle.ages[-1], triangle.ages[1] - triangle.ages[0]
    steps = float((to_age - last) / step)
    reason = f"must be a later age in months, such as {last + step:g} or {last + 2 * step:g}, not {to_age:g}"
    refuse(steps < 0.5 or abs(steps - round(steps)) > 1e-6, "to_age", reason)
    return round(steps)


def _fitted(factors: Array, curve: str, first: int, steps: int) -> float:
    """ln(factor - 1) is a line in the link's number, 1, 2, 3, or for the inverse power in its logarithm."""
    numbers = np.arange(1.0, len(factors) + steps + 1)
    x = np.log(numbers) if curve == "inverse_power" else numbers
    used = first + np.flatnonzero(factors[first:] > LEAST_FITTED)
    reason = f"a curve needs two age-to-age factors above 1, and there is {'only one' if len(used) else 'none'}"
    refuse(len(used) < 2, "from_age" if first else "triangle", reason, error=NoSolution)
    slope, intercept = np.polyfit(x[used], np.log(factors[used] - 1), 1)
    reason = "the fitted factors do not fall with age, so they give no tail; try another from_age"
    refuse(slope > FLAT, "triangle", reason, error=NoSolution)
    return float(np.prod(1 + np.exp(intercept + slope * x[len(factors) :])))


def tail_factor(
    *,
    triangle: Triangle,
    curve: str = "inverse_power",
    from_age: Numbers | None = None,
    to_age: Numbers | None = None,
) -> Numbers:
    """The product of the curve's factors after the last age. It is fitted to the weighted factors of all years."""
    require_two_ages(triangle)
    refuse(not has_even_ages(triangle), "triangle", "a curve needs ages that are evenly spaced")
    found = (attempt(link, triangle, age, "weighted", None) for age in range(len(triangle.ages) - 1))
    factors = np.array([np.nan if isinstance(each, NoSolution) else each[0] for each in found])
    ages = np.broadcast_arrays(*(np.nan if age is None else age for age in (from_age, to_age)))
    tails = np.empty(ages[0].shape)
    for at in np.ndindex(tails.shape):
        start, end = (None if np.isnan(each[at]) else float(each[at]) for each in ages)
        try:
            tails[at] = _fitted(factors, curve, _first_link(triangle, start), _steps(triangle, end))
        except PricingError as error:
            if at:  # Only the results with these two ages fail.
                error.where = np.all([np.isnan(each) | (each == each[at]) for each in ages], axis=0)
            raise
    return tails[()]
