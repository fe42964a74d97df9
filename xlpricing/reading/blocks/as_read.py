"""An input's value in the form in which an actuary would confirm it: 5.00%, 1 July 2027, a triangle's span."""

import calendar
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.dates import DateText, exact_date
from xlpricing.core.intervals import Interval, Intervals
from xlpricing.core.label_intervals import intervals_of
from xlpricing.core.labelled import Labelled, Labels
from xlpricing.core.periods import MONTHS_IN
from xlpricing.core.triangle import Triangle, latest
from xlpricing.inputs import INPUTS, Input, Kind
from xlpricing.inputs.glossary.headings import OWN_FACTORS
from xlpricing.inputs.kinds import YEAR_END

_MOST_LISTED = 60


def _digits(number: float, fewest: int = 0) -> str:
    """To six decimals, or to six digits if it is small, so that no slip is rounded away."""
    if 0 < abs(number) < 1e-3 or abs(number) >= 1e15:
        return f"{number:.6g}"
    whole, _, decimals = f"{number + 0.0:,.6f}".partition(".")
    return f"{whole}.{decimals.rstrip('0').ljust(fewest, '0')}".rstrip(".")


def _day(year: float) -> str:
    day = exact_date(year)
    return f"{day.day} {calendar.month_name[day.month]} {day.year}" if day else f"{year:.3f}"


def _number(spec: Input, number: float) -> str:
    domain = spec.domain
    if math.isnan(number):
        return "blank"
    if domain.flags:
        return str(bool(number)).upper()
    if domain is YEAR_END:
        return Interval(2022 + number / 12).last_day.rpartition(" ")[0]
    if domain.calendar:
        return Interval(number).name if domain.unit == "year" else _day(number)
    if domain.percent or spec.kind is Kind.PAYOUT or "share" in domain.unit or domain.unit == "return":
        sign = "+" if "change" in domain.unit and number > 0 else ""
        return f"{sign}{_digits(round(100 * number, 4), 2)}%"
    if domain.unit == "years":
        return f"{_digits(number)} {'year' if number == 1 else 'years'}"
    return f"{number:.0f}" if domain.whole else _digits(number, 3 if domain.unit == "factor" else 0)


def _items(spec: Input, value: Any) -> list[str]:
    if isinstance(value, Intervals):
        return [period.name for period in value.each()]
    if isinstance(value, Labels | list | tuple):
        return list(map(str, value))
    return [_number(spec, number) for number in np.ravel(getattr(value, "values", value)).tolist()]


def _labels(spec: Input, value: Any, values: Mapping[str, Any]) -> Sequence[str]:
    """A list's own labels, or else the years, dates or names that the block gives along the same axis."""
    if isinstance(value, Labelled) and value.rows:
        return list(value.rows)
    if spec.domain.calendar or spec.kind is Kind.NAMES or not spec.axes:
        return []
    for name, other in values.items():
        key = INPUTS.get(name)
        if (
            key
            and key.axes == spec.axes
            and (key.domain.calendar or key.kind is Kind.NAMES)
            and name != "excluded_triangles"
        ):
            return list(other.rows) if isinstance(other, Labelled) and other.rows else _items(key, other)
    return []


def _listed(items: list[str]) -> str:
    if len(items) <= _MOST_LISTED:
        return "; ".join(items)
    return f"{len(items):,} values: {'; '.join(items[:5])}; and so on to {items[-1]}"


def _span(labels: Labels, months: int = 0) -> str:
    """``months`` is the length of the periods, where that is known already."""
    ends = [labels[0], labels[-1]]
    if labels.periods is not None and (months or labels.periods.months):
        ends = [period.name for period in intervals_of(labels.periods, months).taken([0, -1]).each()]
    return " to ".join(dict.fromkeys(ends))


def _triangle(triangle: Triangle) -> str:
    origins, ages = triangle.values.shape
    length = MONTHS_IN.get(triangle.origin_months, "periods")
    span = _span(triangle.origins, triangle.origin_months) if triangle.origins else f"{length} without labels"
    months = " to ".join(dict.fromkeys(f"{age:.4g}" for age in triangle.ages[[0, -1]]))
    total = _digits(float(np.nansum(latest(triangle.values)[0])))
    return f"{origins} by {ages}: {span}, at {months} months; the latest cumulative amounts sum to {total}"


def _table(spec: Input, value: Any) -> str:
    numbers = np.asarray(getattr(value, "values", value))
    rows, columns = getattr(value, "rows", None), getattr(value, "columns", None)
    if spec.kind is not Kind.SERIES:
        if numbers.size == 1:
            return f"{_number(spec, numbers.item())} for every pair"
        lines = [", ".join(_items(spec, row)) for row in numbers]
        if numbers.size <= _MOST_LISTED:
            return f"{len(numbers)} by {numbers.shape[1]}: {'; '.join(lines)}"
        low, high = _number(spec, numbers.min()), _number(spec, numbers.max())
        return f"{len(numbers)} by {numbers.shape[1]}, from {low} to {high}"
    names = ", ".join(columns) if columns else f"{numbers.shape[1]} series"
    return f"{names}: {len(numbers)} points{f', {_span(rows)}' if rows else ''}"


def own_factors(spec: Input, value: Labelled, values: Mapping[str, Any], words: str = "") -> str:
    """Each column under the user's words, or only the one that has these."""
    by_year = replace(spec, kind=Kind.LIST, axes=spec.axes[:1])
    columns = zip(value.column_names("Factor"), value.values.T)
    return ". ".join(f"{name}, {as_read(by_year, each, values)}" for name, each in columns if words in ("", name))


def as_read(spec: Input, value: Any, values: Mapping[str, Any]) -> str:
    """``values`` are all the block's, whose years and dates label its other lists."""
    if isinstance(value, DateText):
        return _day(value.year) if isinstance(value.year, float) else str(value)
    if isinstance(value, str):
        return value
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    if isinstance(value, Triangle):
        return _triangle(value)
    if isinstance(value, Interval):
        return value.name
    if spec.name in OWN_FACTORS and isinstance(value, Labelled):
        return own_factors(spec, value, values)
    if spec.name == "excluded_origins" and isinstance(value, Labelled):
        return _listed(list(value.row_names("Origin")))
    if not isinstance(value, Labels | list | tuple) and np.ndim(getattr(value, "values", value)) == 2:
        return _table(spec, value)
    items, labels = _items(spec, value), _labels(spec, value, values)
    if len(labels) == len(items):
        items = [f"{label}: {item}" for label, item in zip(labels, items)]
    return _listed(items)


def as_data(value: Any) -> Any:
    """For JSON: a number, a text, a flag, or lists of them. A date or a period is a decimal year."""
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, Labels | list | tuple):
        return [as_data(item) for item in value]
    if isinstance(value, Intervals | Interval):
        return as_data(value.starts if isinstance(value, Intervals) else value.start)
    plain = np.asarray(getattr(value, "values", value)).tolist()
    if isinstance(plain, list):
        return as_data(plain)
    return plain if math.isfinite(plain) else None
