"""Turning a layout so that origins run down, oldest first, and ages run across, youngest first."""

from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.label_intervals import intervals_of
from xlpricing.core.labelled import Labels, first_repeat
from xlpricing.core.periods import Periods, day_or_month, no_start_date
from xlpricing.core.tables import Array, first_true
from xlpricing.inputs.glossary.filing import INCREMENTAL_FLAGS
from xlpricing.reading.grid import Grid
from xlpricing.reading.triangles.axis import TriangleAxis
from xlpricing.reading.triangles.known import is_amount
from xlpricing.reading.triangles.layout import NOWHERE, Layout
from xlpricing.reading.triangles.words import Scale, role_of, span_of

_LIKE_ORIGINS = {Scale.PERIODS: 2, Scale.ORIGINS: 1, Scale.AGES: -1}


def _ends_its_month(periods: Periods) -> Any:
    """Dates late in a month do. So do Mar-24 and Dec-24, which a spreadsheet keeps as the first of the month."""
    return (periods.days_into_month >= 15) | (periods.grain > 1 and bool((periods.month_numbers % 3 == 2).all()))


def origin_starts(periods: Periods) -> Any:
    """The month in which each origin starts. An origin may be named by its last day or month."""
    if periods.months > 1 or periods.said.ends is False:
        return periods.month_numbers
    return periods.month_numbers + np.where(_ends_its_month(periods), 1 - periods.grain, 0)


def valuation_ends(periods: Periods) -> Any:
    """The month before which each valuation was made: the end of a period, or the month end nearest a date."""
    return periods.month_numbers + (periods.months or _ends_its_month(periods))


def _periods(axis: TriangleAxis | None) -> Periods | None:
    return axis.labels.periods if axis else None


def _origins_run_across(layout: Layout, numbers: Array, name: str) -> bool:
    down, across = _periods(layout.down), _periods(layout.across)
    if down is not None and across is not None:  # Nothing is paid before its origin starts.
        early = is_amount(numbers) & (valuation_ends(across) < origin_starts(down)[:, None] + 1)
        early_if_turned = is_amount(numbers) & (valuation_ends(down)[:, None] < origin_starts(across) + 1)
        return bool(early_if_turned.sum() < early.sum())
    first, second = (_LIKE_ORIGINS.get(axis.scale, 0) if axis else 0 for axis in (layout.down, layout.across))
    if first == second == -1:
        raise UnreadableInput(
            name, "both its rows and its columns are labelled as ages; label the origins as years"
        )
    if first == second == 0 and role_of(layout.corner) is Scale.AGES:  # It could be the heading of either edge.
        falls_down, falls_across = ((np.diff(numbers, axis=axis) < 0).sum() for axis in (0, 1))
        if falls_down == falls_across:
            raise UnreadableInput(name, "its ages could run down or across; label the origins as years")
        return bool(falls_down < falls_across)
    return second > first


def _sorted_rows(layout: Layout, name: str, what: str, how: str) -> Layout:
    if layout.down is None:
        return layout
    labels = layout.down.labels
    if labels.periods is not None and not labels.periods.grain:
        raise UnreadableInput(name, f"its {what}s are days apart; group them by month, quarter or year")
    keys = labels.keys if labels.numbers is None else labels.numbers.tolist()
    if (at := first_repeat(keys)) is not None:
        raise UnreadableInput(
            name, f"the {what} {quoted(labels[at])} is given twice; select one triangle, with each once"
        )
    order = np.argsort(layout.down.keys, kind="stable")
    if (np.diff(order) > 0).all():
        return layout
    return replace(layout, cells=layout.cells[order], down=layout.down.taken(order)).noting(
        f"the {what}s are put in order, {how} first"
    )


def _require_clear_dates(origins: Labels, valued: Labels, name: str) -> None:
    assert origins.periods is not None and valued.periods is not None
    if label := origins.periods.doubtful or valued.periods.doubtful:
        raise day_or_month(name, label)
    steps = np.diff(valuation_ends(valued.periods))
    usual = np.bincount(steps).argmax() if steps.size else 1
    if (at := first_true(steps % max(usual, 1))) is not None:
        odd = valued[at + (at > 0 or len(steps) == 1)]
        raise UnreadableInput(
            name, f"the valuation {quoted(odd)} is out of step with the others, {usual} months apart; leave it out"
        )


def _with_start_dates(origins: TriangleAxis, name: str) -> TriangleAxis:
    """Beside valuation dates a fiscal year needs its start. A block's fiscal_year_end gives that in matching.

    Until then it ends in January, the earliest that it could, so that no amount comes before its origin.
    """
    periods = origins.labels.periods
    assert periods is not None
    if not periods.said.fiscal or periods.said.shift is not None:
        return origins
    if name not in INCREMENTAL_FLAGS:
        raise no_start_date(name, origins.labels[0])
    return origins.with_periods(periods.placed(1))


def _by_age(layout: Layout, grid: Grid, name: str) -> Layout:
    """Columns of calendar periods or valuation dates, moved to the ages that they are for each origin."""
    assert layout.down is not None and layout.across is not None
    origins, valued = layout.down.labels, layout.across.labels
    assert origins.periods is not None and valued.periods is not None
    _require_clear_dates(origins, valued, name)
    starts, dated = origin_starts(origins.periods), origins.periods.months == 12 != valued.periods.months
    if dated:
        down = _with_start_dates(layout.down, name)
        assert down.labels.periods is not None
        layout = replace(layout, down=down, dated=True)
        starts = np.round(intervals_of(down.labels.periods).starts * 12).astype(int)
    ages = valuation_ends(valued.periods) - starts[:, None]
    amounts = is_amount(layout.numbers(grid))
    youngest = ages[amounts].min(initial=ages.max())
    if (
        valued.periods.months <= 1 and youngest == valued.periods.months
    ):  # Each is named by its first day or month.
        ages = ages + valued.periods.grain - youngest
    if (too_early := amounts & (ages <= 0)).any():
        row, column = np.argwhere(too_early)[0]
        raise UnreadableInput(
            name,
            f"origin {origins[row]} has an amount at {valued[column]}, before it began;"
            " if the columns are ages, head them 12, 24, 36",
        )
    begun = ages >= max(ages[amounts].min(initial=ages[0, 0]), 1)  # No origin was valued any younger.
    months = np.unique(ages[begun])
    cells = np.full((len(ages), len(months)), NOWHERE)
    rows, columns = np.nonzero(begun)
    cells[rows, np.searchsorted(months, ages[rows, columns])] = layout.cells[rows, columns]
    labels = replace(Labels.of([str(age) for age in months]), numbers=months.astype(float))
    across = TriangleAxis(Scale.AGES, np.arange(len(months)), labels, unit=1)
    return replace(layout, cells=cells, across=across).noting(
        "calendar periods or valuation dates are read as ages"
    )


def arranged(layout: Layout, grid: Grid, name: str) -> Layout:
    if _origins_run_across(layout, layout.numbers(grid), name):
        layout = layout.transposed().noting("turned round, as its origins run across")
    if layout.across and layout.across.scale in (Scale.NAMES, Scale.ORIGINS):
        label = layout.across.labels[0]
        advice = (
            "heads link ratios; give the losses" if span_of(label) else "is not an age; use 12, 24, 36 or 1, 2, 3"
        )
        raise UnreadableInput(name, f"{quoted(label)} {advice}")
    layout = replace(layout, down=layout.down and layout.down.under(layout.corner))
    is_calendar = _periods(layout.across) is not None
    layout = _sorted_rows(layout, name, "origin", "oldest")
    layout = _sorted_rows(
        layout.transposed(), name, "valuation" if is_calendar else "age", "earliest"
    ).transposed()
    return _by_age(layout, grid, name) if is_calendar else layout
