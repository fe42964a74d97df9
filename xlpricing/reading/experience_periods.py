"""Periods of experience, read from their whole column and its heading."""

from dataclasses import replace

import numpy as np

from xlpricing.core.dates import FIRST_YEAR, LAST_YEAR
from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.label_intervals import are_last_months, are_month_ends, even_step, intervals_of
from xlpricing.core.labelled import Labels
from xlpricing.core.periods import MONTHS_IN, Periods, Wording, day_or_month
from xlpricing.core.tables import Array, first_true
from xlpricing.reading.calendar import calendar_in_use
from xlpricing.reading.date_cells import as_written, with_decimal_years
from xlpricing.reading.grid import Grid
from xlpricing.reading.period_labels import period_in, read_periods
from xlpricing.reading.period_words import wording_of


def _refuse_unclear(periods: Periods, label: str, name: str, heading: str) -> None:
    """Where two readings are plausible, the user says which."""
    said, step = periods.said, even_step(periods)
    if periods.doubtful:
        raise day_or_month(name, periods.doubtful)
    if periods.months == 12 and said.shift is not None and np.isnan(said.shift):
        reason = f"the date in the heading {quoted(heading)} could be day first or month first; name its month"
    elif periods.months == 12 and said.months not in (0, 12) and said.ends is not None:
        reason = f"{quoted(label)} is a year, but its heading speaks of {MONTHS_IN[said.months]}"
    elif periods.months > 1:
        return
    elif said.ends is None and not said.months and step and are_month_ends(periods):
        reason = (
            f"dates such as {label} could end {MONTHS_IN[step]} or years that overlap;"
            ' head them as one or the other, such as "Quarter ending" or "Year ending"'
        )
    elif said.ends is None and periods.months and are_last_months(periods) and intervals_of(periods).years == 1:
        reason = f'{quoted(label)} could begin a year or end it; head it "Year ending" or "Year beginning"'
    elif said.ends and not periods.months and said.months != 1 and _start_quarters(periods):
        reason = f"{label} could end its period as that month begins or as it ends; give the period's last day"
    else:
        return
    raise UnreadableInput(name, reason)


def _start_quarters(periods: Periods) -> bool:
    return not periods.days_into_month.any() and not (periods.month_numbers % 3).any()


def _with_fiscal_words(periods: Periods) -> Periods:
    """A fiscal year is named by its last month. An argument fiscal_year_end is there to place the years."""
    said = periods.said
    if periods.months == 1 and said.fiscal and said.ends is None and said.months in (0, 12):
        is_yearly = periods.grain == 12 and are_last_months(periods)
        return replace(periods, said=replace(said, ends=True)) if is_yearly else periods
    end = calendar_in_use().fiscal_end
    if end is not None and periods.months == 12:
        periods = replace(periods, said=replace(said, fiscal=True))
    return periods.placed(end)


def _one_by_one(cells: Grid, name: str, said: Wording) -> Array:
    """Decimal years, or a mixture of years and dates. Each starts a year, or at a month's end ends it."""
    found = [period for row in range(cells.size) if (period := period_in(cells, row))]
    starts = with_decimal_years(cells, name, "year").numbers[:, 0]
    if (at := first_true(~((starts >= FIRST_YEAR) & (starts <= LAST_YEAR)))) is not None:
        label = quoted(cells.text(at, 0))
        raise UnreadableInput(name, f"{label} is not a year or a date, nor a period such as 2024Q1 or FY24")
    if cells.words.any() and any(each.months in (1, 3, 6) or each.said.fiscal for each in found):
        raise UnreadableInput(name, "its labels mix periods of different kinds; use one kind, such as years")
    if said.ends or said.fiscal or said.months not in (0, 12):
        reason = f"labels such as {quoted(cells.text(0, 0))} do not fit their heading"
        raise UnreadableInput(name, f"{reason}; give all as dates, or as periods such as 2024Q1")
    return starts


def as_experience(labels: Labels, cells: Grid, name: str) -> Labels:
    """The labels with their periods, and with each one's start, as a decimal year, for its number."""
    cells, said = as_written(cells), wording_of(labels.heading)
    periods = read_periods(cells, name, labels.heading)
    is_decimal = not cells.words.any() and (cells.numbers <= LAST_YEAR + 1).all()
    if periods is not None and is_decimal and periods.months == 1:
        is_start = said.months in (1, 3, 6) and not said.ends
        periods = replace(periods, said=replace(said, ends=False)) if is_start else None
    if periods is None:
        return replace(labels, numbers=_one_by_one(cells, name, said))
    periods = _with_fiscal_words(periods)
    _refuse_unclear(
        periods, cells.text(0, 0) if cells.words[0, 0] else str(periods.starts[0]), name, labels.heading
    )
    return replace(labels, periods=periods, numbers=intervals_of(periods).starts)


def with_central_years(grid: Grid, name: str) -> Grid:
    """For each cell, the start of the twelve months that have the same middle as its period.

    Each date or number stands by itself. Labels in words are read together, as 2021/1 needs the others.
    """
    numbers = grid.numbers.copy()
    worded = [place for place in grid.word_places() if period_in(grid, *place)]
    named = [place for place in worded if (period := period_in(grid, *place)) and period.is_named]
    if named:
        cells = Grid.of([[grid.text(*place)] for place in named], name)
        together = read_periods(cells, name) is not None
        for rows in [list(range(len(named)))] if together else [[row] for row in range(len(named))]:
            periods = as_experience(Labels.of([""] * len(rows)), cells[rows, :], name).periods
            assert periods is not None
            found = intervals_of(periods)
            for row, start in zip(rows, found.starts):
                numbers[named[row]] = start + (found.years - 1) / 2
    if (end := calendar_in_use().fiscal_end) is not None:
        numbers[(grid.numbers % 1 == 0) & (grid.numbers <= LAST_YEAR)] += end / 12 - 1
    return with_decimal_years(Grid(numbers, grid.texts, grid.selected), name, "year")


def are_policy_years(grid: Grid, name: str) -> bool:
    """Whether the cells are such as PY2024."""
    periods = [period_in(grid, *place) for place in grid.word_places()]
    count = sum(period is not None and period.said.policy for period in periods)
    if 0 < count < np.isfinite(grid.numbers).sum() + sum(period is not None for period in periods):
        raise UnreadableInput(name, "it mixes policy years with others; give each kind a formula of its own")
    return count > 0
