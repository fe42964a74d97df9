"""Figures that are far from their neighbours or pasted twice, and a year that has losses but no premium."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

import numpy as np

from xlpricing.core.errors import quoted
from xlpricing.core.findings import Finding
from xlpricing.core.intervals import Interval, Intervals
from xlpricing.core.tables import Array, as_typed, where_true
from xlpricing.core.triangle import Triangle, latest
from xlpricing.estimation.neighbours import (
    LINK_TIMES,
    LOSS_TIMES,
    VOLUME_TIMES,
    far_in_series,
    far_links,
    link_ratios,
)
from xlpricing.estimation.suspects import triangle_check
from xlpricing.inputs import INPUTS, Axis, Kind
from xlpricing.inputs.glossary.headings import BLANK_IS, OWN_FACTORS
from xlpricing.inputs.matching.by_key import KEYS

Values = Mapping[str, Any]

_YEAR_AXES = (Axis.EXPERIENCE, Axis.ULAE_YEARS, Axis.CAT_YEARS, Axis.LARGE_YEARS)
_UNEVEN = ("cat_losses", "year_weights", *BLANK_IS)  # Nothing says that one year's is like the next.
_LOSSES = (
    "reported_losses",
    "noncat_losses",
    "paid_losses_and_alae",
    "paid_ulae",
    "claim_counts",
    "capped_losses",
)
_YOUNG_IS_LOW = ("reported_losses", "claim_counts")
_FEWEST_ALIKE = 2  # This many figures must repeat for a row to look pasted.


def _times(times: float) -> str:
    return f"{times:,.1f} times" if times > 1 else f"only {times:.{0 if times > 0.015 else 2}%} of"


def _origins(triangle: Triangle) -> list[Interval]:
    """Empty unless the rows are labelled with periods."""
    origins = triangle.origin_intervals()
    return [] if origins is None else origins.each()


def _periods(axis: Axis, values: Values) -> list[Interval]:
    if values.get(KEYS[axis]) is not None:
        return Intervals.of(values[KEYS[axis]]).each()
    has_own = axis is Axis.EXPERIENCE and "reported_triangle" in values
    return _origins(values["reported_triangle"]) if has_own else []


def _columns(axis: Axis, values: Values) -> dict[str, Array]:
    return {
        name: value
        for name, value in values.items()
        if name in INPUTS and INPUTS[name].kind is Kind.LIST and INPUTS[name].axes == (axis,)
        if name != KEYS[axis] and len(value) > 1
    }


def _is_part_year(values: Values) -> bool:
    """Whether the latest year was valued before its end, so that it may well be small."""
    triangle = values.get("reported_triangle")
    is_young = triangle and triangle.ages[latest(triangle.values)[1][-1]] < triangle.origin_months
    return bool(is_young) or values.get("latest_period") == "partial"


def _far_in_column(name: str, figures: Array, periods: list[Interval], values: Values) -> Iterator[Finding]:
    order = np.argsort([period.start for period in periods]) if periods else np.arange(len(figures))
    series, factors = figures, values.get("development_factors", np.ones(0))
    if name == "reported_losses" and factors.shape == figures.shape:
        series = figures * factors
    for at, times in far_in_series(series[order], LOSS_TIMES if name in _LOSSES else VOLUME_TIMES):
        if at == len(order) - 1:
            is_young = name in _YOUNG_IS_LOW and times > 1 / 5 and series is figures
            if times < 1 and (is_young or _is_part_year(values)):
                continue
            if name == "development_factors" and 1 < times < 5:
                continue
        row = order[at]
        period = periods[row].name if periods else f"value {row + 1}"
        developed = "" if series is figures else ", once developed,"
        reason = f"{period}{developed} is {_times(times)} the figure beside it"
        yield Finding(name, reason, value=float(figures[row]))


def _pasted(rows: Array) -> int | None:
    """The one row that repeats the row before it, among rows that otherwise differ."""
    known = ~np.isnan(rows[1:]) & ~np.isnan(rows[:-1]) & (rows[1:] != 0)
    comparable = known.sum(axis=1) >= _FEWEST_ALIKE
    alike = np.flatnonzero(comparable & ((rows[1:] == rows[:-1]) | ~known).all(axis=1))
    return int(alike[0]) + 1 if len(alike) == 1 and comparable.sum() > 1 else None


def _repeats(columns: dict[str, Array], periods: list[Interval], key: str) -> Iterator[Finding]:
    amounts = {
        name: figures
        for name, figures in columns.items()
        if INPUTS[name].domain.unit in ("amount", "exposure", "count") and len(figures) == len(periods)
    }
    if not amounts:
        return
    rows = np.column_stack(list(amounts.values()))
    for row, period in enumerate(periods):
        if period in periods[:row]:
            is_same = bool(np.array_equal(rows[row], rows[periods.index(period)], equal_nan=True))
            yield Finding(key, f"{period.name} is given twice, and both rows count", stops_a_cell=is_same)
            return
    if pasted := _pasted(rows):
        reason = f"{periods[pasted].name} has the same figures as {periods[pasted - 1].name}"
        yield Finding(next(iter(amounts)), reason, value=float(rows[pasted, 0]))


def repeated_years(values: Values) -> Iterator[Finding]:
    for axis in _YEAR_AXES:
        if columns := _columns(axis, values):
            yield from _repeats(columns, _periods(axis, values), KEYS[axis])


def missing_years(values: Values) -> Iterator[Finding]:
    """A load is a ratio of sums, so a year that is left out, such as one with no catastrophe, biases it."""
    for axis in _YEAR_AXES[1:]:
        periods = sorted(_periods(axis, values), key=lambda period: period.start)
        gaps = [before for before, after in pairwise(periods) if after.start - before.end > before.years / 2]
        if gaps:
            missing = Interval(gaps[0].end, gaps[0].years).name
            yield Finding(KEYS[axis], f"{missing} is missing, so the load leaves that year out")


def far_figures(values: Values) -> Iterator[Finding]:
    """In every list by year, and in each series behind the trends."""
    for axis in _YEAR_AXES:
        periods = _periods(axis, values)
        for name, figures in _columns(axis, values).items():
            if name not in _UNEVEN:
                yield from _far_in_column(name, figures, periods if len(periods) == len(figures) else [], values)
    periods = _periods(Axis.EXPERIENCE, values)
    for name in (name for name in OWN_FACTORS if name in values):
        for figures in values[name].values.T:
            yield from _far_in_column(name, figures, periods if len(periods) == len(figures) else [], values)
    if (data := values.get("trend_data")) is not None:
        for name, series in zip(data.column_names("Series"), data.values.T):
            for at, times in far_in_series(series, LOSS_TIMES):
                reason = f"{quoted(name)} of {data.row_names('row')[at]} is {_times(times)} the figure beside it"
                yield Finding("trend_data", reason, value=float(series[at]))


def _far_cells(triangle: Triangle, is_part_year: bool) -> Iterator[tuple[int, int, str]]:
    amounts, ages, origins = triangle.values, triangle.age_names, triangle.row_names("Row")
    for row, (column, _) in far_links(amounts):
        link, ratio = " to ".join(ages[column - 1 : column + 1]), amounts[row, column] / amounts[row, column - 1]
        yield row, column, f"the link ratio of {origins[row]} from {link} is {ratio:.3f}, far from those around it"
    last, known = len(amounts) - 1, where_true(~np.isnan(amounts[-1]))
    if len(known) == 1:  # The newest cell has no link ratio.
        for at, times in far_in_series(amounts[:, known[0]], LOSS_TIMES):
            if at == last and not (is_part_year and times < 1):
                yield last, known[0], f"{origins[last]} is {_times(times)} the origin before it, at the same age"
    if row := _pasted(amounts) or 0:
        yield row, int(np.argmax(amounts[row] > 0)), f"{origins[row]} has the same figures as {origins[row - 1]}"


def suspect_cells(name: str, values: Values) -> Iterator[Finding]:
    """What TRIANGLE_CHECK lists, and then any other origin or age that stands out."""
    triangle, listed = values[name], set()
    for origin, age, value, reason in triangle_check(triangle=triangle).rows:
        listed |= {origin} if age is not None else set()
        yield Finding(name, reason, origin, age, None if value is None else float(value))
    for row, column, reason in _far_cells(triangle, values.get("latest_period") == "partial"):
        origin, age = as_typed(triangle.row_names("Row")[row]), as_typed(triangle.age_names[column])
        if origin not in listed:
            listed.add(origin)
            yield Finding(name, reason, origin, age, float(triangle.values[row, column]))
    odd = where_true(triangle.ages % 3 != 0)
    if len(odd) == 1 and len(triangle.ages) > 2 and triangle.origin_months >= 3:
        age = as_typed(triangle.age_names[odd[0]])
        yield Finding(name, "this age is not a whole number of quarters, as all the others are", age=age)


def far_selections(values: Values) -> Iterator[Finding]:
    """A selected link ratio that is far outside those of the triangle."""
    triangle, selected = values.get("reported_triangle"), values.get("selected_factors")
    if triangle is None or not isinstance(selected, np.ndarray):
        return
    for column, (factor, links) in enumerate(zip(selected, link_ratios(triangle.values).T[1:])):
        low, high = np.fmin.reduce(links), np.fmax.reduce(links)
        if factor > LINK_TIMES * high or factor < low / LINK_TIMES:
            link = " to ".join(triangle.age_names[column : column + 2])
            reason = f"the factor from {link} is {factor:.3f}, but the triangle's are {low:.3f} to {high:.3f}"
            yield Finding("selected_factors", reason, value=float(factor))


def years_without_premium(values: Values) -> Iterator[Finding]:
    """Older origins are there for their link ratios. A newer one was probably meant as experience."""
    triangle, periods = values.get("reported_triangle"), _periods(Axis.EXPERIENCE, values)
    if triangle is None or not periods:
        return
    end = max(period.end for period in periods)
    newer = [
        label for label, origin in zip(triangle.row_names("Row"), _origins(triangle)) if origin.start > end - 1e-6
    ]
    if newer:
        volume = "premium" if "earned_premium" in values else "exposure"
        reason = f"there is no {volume} for {', '.join(newer[:8])}, so the experience stops short of the triangle"
        yield Finding("reported_triangle", reason, as_typed(newer[0]))
