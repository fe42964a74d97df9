"""Trends, and the time over which they run. Werner and Modlin (2016), chapters 5 and 6."""

from typing import Any

import numpy as np

from xlpricing.core.dates import year_of
from xlpricing.core.errors import NoSolution, OutOfRange, PricingError, refuse
from xlpricing.core.intervals import Interval
from xlpricing.core.tables import Array, Numbers, Table, first_true
from xlpricing.ratemaking.working import Operand

USUAL_POINTS = (20, 16, 12, 8, 6, 4)


def latest_points(values: Array, last_n: int | None, argument: str) -> Any:
    """The positions of the known values among the last ``last_n`` periods."""
    known = np.flatnonzero(~np.isnan(values))
    periods = known[-1] - known[0] + 1
    refuse((last_n or 0) > periods, argument, f"{last_n} points were asked for, but there are {periods}")
    used = known[known > known[-1] - (last_n or periods)]
    refuse(len(used) < 2, "values", "a trend needs at least two points", error=NoSolution)
    return used


def _slope_and_fit(values: Array, used: Any, exponential: bool) -> tuple[float, Any]:
    """The change for each period, of the logarithm if exponential, and R2."""
    if exponential and (first := first_true(values[used] <= 0)) is not None:
        at = used[first]
        raise OutOfRange(
            "values",
            f"point {at + 1}, from the oldest, is {'zero' if values[at] == 0 else 'negative'}, and an exponential"
            ' trend needs values above zero; use fewer points, or "linear"',
        )
    heights = np.log(values[used]) if exponential else values[used]
    times, heights = used - used.mean(), heights - heights.mean()
    slope = times @ heights / (times @ times)
    is_level = np.ptp(values[used]) == 0
    no_fit = NoSolution("values", "they never vary, so there is no R2")
    return slope, no_fit if is_level else slope * (times @ heights) / (heights @ heights)


def trend_fit(
    *, values: Array, periods_per_year: Numbers = 4, last_n: Numbers | None = None, trend_form: str = "exponential"
) -> Numbers:
    """Least squares on time: of the logarithm for a rate a year, or of the values for an amount a year."""
    exponential, counts = trend_form == "exponential", np.asarray(0 if last_n is None else last_n)
    slopes = np.empty(counts.shape)
    for count in np.unique(counts):
        try:
            slopes[counts == count] = _slope_and_fit(
                values, latest_points(values, int(count), "last_n"), exponential
            )[0]
        except PricingError as error:
            refuse(counts == count, error.argument, error.reason, error=type(error))
    yearly = slopes[()] * periods_per_year
    return np.expm1(yearly) if exponential else yearly


def usual_points(values: Array) -> list[int]:
    """Those of 20, 16, 12, 8, 6 and 4 that the series has, or else all of it."""
    periods = int(np.ptp(np.flatnonzero(~np.isnan(values))) + 1)
    return [count for count in USUAL_POINTS if count <= periods] or [periods]


def trend_table(*, values: Array, periods_per_year: int = 4, points: Array | None = None) -> Table:
    """The exponential trend and its R2, on the logarithms, for several numbers of the latest points."""
    rows: list[list[Any]] = []
    for count in usual_points(values) if points is None else points.astype(int).tolist():
        try:
            slope, fit = _slope_and_fit(values, latest_points(values, count, "points"), True)
            rows.append([count, np.expm1(slope * periods_per_year), fit])
        except PricingError as error:
            rows.append([count, error, error])
    if all(isinstance(row[1], PricingError) for row in rows):
        raise rows[0][1]
    return Table(["Points", "Annual trend", "R2"], rows)


def average_date(middle: Operand, trend_of: str, policy_term: Operand, by_policy_year: bool) -> Operand:
    """When the premium of a period with this middle was written, or its losses occurred, on average."""
    if trend_of == "premium":
        return middle if by_policy_year else middle - policy_term / 2
    return middle + policy_term / 2 if by_policy_year else middle


def future_date(effective_date: Operand, trend_of: str, policy_term: Operand, years_in_effect: Operand) -> Operand:
    """The same for the policies that will be written at the new rates."""
    written = effective_date + years_in_effect / 2
    return written + policy_term / 2 if trend_of == "loss" else written


def require_after(latest: Interval, effective_date: Numbers) -> None:
    reason = "is before the middle of the experience year {}; new rates take effect after the experience"
    refuse(effective_date < latest.middle, "effective_date", reason, latest.start)


def trend_years(
    *,
    experience_year: Numbers,
    effective_date: Numbers,
    trend_of: str = "loss",
    policy_term: Numbers = 1,
    years_in_effect: Numbers = 1,
    year_basis: str = "calendar",
) -> Numbers:
    """From the experience year's average date to that of the new rates."""
    effective = year_of(effective_date)
    require_after(Interval(experience_year), effective)
    end = future_date(effective, trend_of, policy_term, years_in_effect)
    return end - average_date(experience_year + 0.5, trend_of, policy_term, year_basis == "policy")
