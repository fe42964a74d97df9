"""Putting a block's fiscal periods where its fiscal_year_end says, in its tables and its triangle alike."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.dates import DateText, FiscalDate
from xlpricing.core.errors import UnreadableInput
from xlpricing.core.label_intervals import intervals_of
from xlpricing.core.labelled import Labelled
from xlpricing.core.periods import Periods, day_or_month, no_start_date
from xlpricing.core.triangle import Triangle
from xlpricing.inputs.kinds import Axis, Input
from xlpricing.inputs.matching.by_key import KEYS
from xlpricing.inputs.matching.year_basis import by_policy_year

Place = tuple[dict[str, Any], Mapping[str, Input]]
"""A call's arguments or one of its blocks, and what each value there is."""


OF_TRIANGLES = (Axis.REPORTED, Axis.COUNTED, Axis.ALLOCATED)
_READ_ALIKE = (Axis.EXPERIENCE, Axis.EXCLUSIONS, *OF_TRIANGLES)


def _is_placed(spec: Input) -> bool:
    return spec.name == "paid_triangle" or any(axis in (*KEYS, *_READ_ALIKE) for axis in spec.axes)


def _periods(value: Any) -> Periods | None:
    labels = value.origins if isinstance(value, Triangle) else value.rows if isinstance(value, Labelled) else None
    return labels.periods if labels else None


def _with_periods(value: Any, periods: Periods, is_key: bool) -> Any:
    if isinstance(value, Triangle):
        return value.with_origins(periods)
    moved = intervals_of(periods).starts - intervals_of(value.rows.periods).starts
    rows = replace(value.rows, periods=periods, numbers=value.rows.numbers + moved)
    return replace(value, values=value.values + moved if is_key else value.values, rows=rows)


def _says_where(periods: Periods) -> bool:
    said = periods.said
    return said.fiscal or said.ends is not None or said.shift is not None


def _read_alike(periods: Periods, others: Sequence[Periods]) -> Periods:
    """Labels that say nothing more mean what the same labels mean elsewhere: 2024 beside FY2024 is that year."""
    for other in () if _says_where(periods) else others:
        if _says_where(other) and other.months == periods.months and np.isin(other.days, periods.days).any():
            return replace(periods, said=other.said, split=other.split)
    return periods


def _placed_date(value: Any, end: float) -> Any:
    if isinstance(value, FiscalDate):
        return np.float64(value + end / 12 - 1)
    if isinstance(value, DateText) and isinstance(value.year, FiscalDate):
        placed = DateText(value)
        placed.year = _placed_date(value.year, end)
        return placed
    return value


def place(places: Sequence[Place]) -> None:
    """The last fiscal_year_end holds, so that one in the overrides moves the years of the assumptions."""
    end = next((values["fiscal_year_end"] for values, _ in places[::-1] if "fiscal_year_end" in values), None)
    dated = [
        (values, name, (*specs[name].axes, None)[0], periods)
        for values, specs in places
        for name, value in values.items()
        if (periods := _periods(value)) is not None and _is_placed(specs[name])
    ]
    of_experience = [periods for _, _, axis, periods in dated if axis in (Axis.EXPERIENCE, Axis.REPORTED)]
    are_plain_years = any(each.months == 12 and not _says_where(each) for each in of_experience)
    for values, name, axis, given in dated:
        is_weighted = name == "paid_triangle" and ("paid_weight" in values or "paid_bf_weight" in values)
        periods = _read_alike(given, of_experience) if axis in _READ_ALIKE or is_weighted else given
        if end is None and periods.split and are_plain_years:  # Then 2019 and 2019/20 are both 2019.
            periods = replace(periods, split=False)
        if end is None and isinstance(values[name], Triangle) and given.said.fiscal_end is not None:
            raise no_start_date(name, values[name].origins[0])
        if given.doubtful and axis is Axis.REPORTED and len(of_experience) == 1:
            raise day_or_month(name, given.doubtful)
        if given.said.policy and axis is Axis.EXPERIENCE:
            by_policy_year(values, name)
        if (periods := periods.placed(end)) is not given:
            values[name] = _with_periods(values[name], periods, name in (*KEYS.values(), "excluded_origins"))
            if isinstance(values[name], Triangle) and values[name].ages[0] <= 0:
                raise UnreadableInput(name, "with this fiscal_year_end, an origin has an amount before it began")
    if end is None:
        return
    for values, _ in places:
        values.update({name: _placed_date(value, end) for name, value in values.items()})
