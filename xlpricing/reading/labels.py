"""One edge of a range as labels: periods, counts or names, without the rows that sum the others up."""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.labelled import Labels
from xlpricing.core.periods import Periods, run_in_turn
from xlpricing.core.tables import first_true, where_true
from xlpricing.inputs import Axis
from xlpricing.inputs.kinds import DATE
from xlpricing.inputs.matching.by_key import KEYS
from xlpricing.reading.date_cells import as_dates_of_effect
from xlpricing.reading.edges import are_periods
from xlpricing.reading.experience_periods import as_experience
from xlpricing.reading.grid import Grid
from xlpricing.reading.period_labels import is_period, read_periods
from xlpricing.reading.period_words import MONTHS, wording_of
from xlpricing.reading.summaries import is_statistic, is_summary, is_total
from xlpricing.reading.time_units import days_in, months_in

IN_TIME = (
    Axis.PERIODS,
    Axis.OBSERVATIONS,
    Axis.ORIGINS,
    Axis.FLOWS,
    Axis.AGES,
    Axis.TIMES,
    Axis.INSTALMENTS,
    Axis.LINKS,
    *KEYS,
)
_COUNT = re.compile(
    r"([^\W\d]*) ?(?:[0-9]+ ?(?:-|\u2013|to) ?)?(-?[0-9]+(?:\.[0-9]+)?)(?:st|nd|rd|th)? ?([^\W\d]*)\.?"
)
_ROW_WORDS = ("", "t", "p", "n", "no", "period", "point", "row", "ob", "observation", "time")


def _counts(cells: Grid) -> tuple[Any, str]:
    """The numbers in labels such as 3, "Year 3", "36 mo" or "24-36", and their word. None unless all are so."""
    if not cells.words.any():
        return cells.numbers[:, 0], ""
    matches = [_COUNT.fullmatch(label.lower()) for label in cells.labels()]
    found = [match for match in matches if match]
    words = {(match[1] + match[3]).removesuffix("s") for match in found} - {""}
    if len(found) < len(matches) or len(words) > 1:
        return None, ""
    return np.array([float(match[2]) for match in found]), "".join(words)


def _data_rows(cells: Grid, axis: Axis) -> Any:
    """Which labels are of data. Among names only the last can be a statistic: a scenario may be named Mean."""
    kept = np.ones(cells.shape[0], bool)
    if axis is Axis.SERIES or cells.shape[0] == 1:
        return kept
    worded = where_true(cells.words)
    among_periods = len(worded) < cells.size or (
        axis not in (Axis.LINES, Axis.CLASSES, Axis.FACTORS)
        and any(is_period(cells, row) or _COUNT.fullmatch(cells.text(row, 0)) for row in worded[:2])
    )
    named = (
        axis in (Axis.LINES, Axis.CLASSES, Axis.FACTORS, Axis.EXPENSES, Axis.FIRMS, Axis.CONTROLS)
        or not among_periods
    )
    at_the_end = True
    for row in reversed(worded):
        label = cells.text(row, 0)
        kept[row] = not (is_total(label) or (at_the_end and is_statistic(label)) if named else is_summary(label))
        at_the_end &= not kept[row]
    return kept if kept.any() else ~kept


def _refuse_misfit(cells: Grid, name: str) -> None:
    """Where some labels are periods or numbers, one that is neither could be anything."""
    rows = range(cells.shape[0])
    misfits = [row for row in rows if cells.words[row, 0] and not is_period(cells, row)]
    if not misfits:
        raise UnreadableInput(name, "its labels mix periods of different lengths; select one kind, such as years")
    uncounted = [row for row in misfits if not _COUNT.fullmatch(cells.text(row, 0).lower())] or misfits
    if len(misfits) < len(rows) or 2 * len(uncounted) <= len(rows):
        label = quoted(cells.text(uncounted[0], 0))
        raise UnreadableInput(name, f"{label} is not a year or period as its other labels are; leave it out")


def _with_parts(labels: Labels, parts: Grid, heading: str, name: str) -> Labels:
    """Years with the quarter or the month in a column of its own."""
    months = months_in(heading)
    numbers = [MONTHS.get(text.lower()) for text in parts.labels()]
    counts = np.array(numbers) if None not in numbers else _counts(parts)[0]
    if labels.periods is None or counts is None or not np.isin(counts, range(1, 12 // months + 1)).all():
        raise UnreadableInput(name, f"its column {quoted(heading)} does not divide the years beside it")
    starts = labels.periods.starts.astype("datetime64[M]") + (counts.astype(int) - 1) * months
    texts = dict(zip(labels.places.tolist(), (f"{year} {part}" for year, part in zip(labels, parts.labels()))))
    return replace(labels, text_at=texts.__getitem__, periods=Periods(starts.astype("datetime64[D]"), months))


def _named_months(labels: Labels, axis: Axis, name: str) -> Labels:
    """Months' names with no year. They time cash flows only if none is skipped, as a gap could be of any years."""
    if axis is not Axis.FLOWS:
        return replace(labels, months=1)
    numbers = np.array([MONTHS[label.lower()] for label in labels])
    if not run_in_turn(numbers, 1):
        raise UnreadableInput(name, "its months do not follow one another, so give each its year, as in Jan 2025")
    return replace(labels, numbers=np.arange(float(len(numbers))), months=1)


def as_keys(labels: Labels, cells: Grid, axis: Axis, name: str) -> Labels:
    """The labels of an indication's table: dates of rate changes, or periods of experience."""
    if axis is not Axis.CHANGES:
        return as_experience(labels, cells, name)
    labels = as_dates_of_effect(labels, cells, name)
    assert labels.numbers is not None
    if (at := first_true(~((labels.numbers >= DATE.low) & (labels.numbers <= DATE.high)))) is not None:
        raise UnreadableInput(name, f"its label {quoted(labels[at])} is not a year or a date")
    return labels


def _count_time(labels: Labels, name: str) -> bool:
    """Whether they are row numbers, counts of a unit of time, or months or quarters that follow one another."""
    if all(label.lower() in MONTHS for label in labels):
        return run_in_turn(np.array([MONTHS[label.lower()] for label in labels]), 1)
    if labels.numbers is None:
        return bool(labels.months)
    word = _counts(Grid.of([[label] for label in labels], name))[1]
    is_span = re.search(r"[0-9] ?(-|\u2013|to) ?[0-9]", labels[0]) and not labels.months
    if is_span or not (months_in(word) or days_in(word) or word in _ROW_WORDS):
        return False
    steps = np.diff(np.unique(labels.numbers))
    return bool(not steps.size or np.ptp(steps) < 1e-9 or (steps.min() == 1 and not (steps % 1).any()))


def require_times(labels: Labels, name: str) -> None:
    """A trend runs on time, so its labels must say when each value is. The order of the rows does not."""
    if labels.periods is not None or _count_time(labels, name):
        return
    advice = "label each with its period, such as 2024Q1, or leave the labels out and give periods_per_year"
    raise UnreadableInput(name, f"its label {quoted(labels[0])} is not a period; {advice}")


def read_labels(
    edge: Grid, axis: Axis, name: str, heading: str = "", parts: tuple[Grid, str] | None = None
) -> Labels:
    """``edge`` is a column without its heading. ``parts`` is a column of quarters or months, and its heading."""
    kept = _data_rows(edge, axis)
    cells = edge if kept.all() else edge[kept, :]
    labels = Labels(lambda place: edge.text(place, 0), np.flatnonzero(kept), len(kept), heading=heading)
    if cells.blanks.any():
        if axis in IN_TIME and not cells.blanks.all():
            place = labels.places[where_true(cells.blanks)[0]] + 1
            raise UnreadableInput(name, f"its label number {place} is blank; label it, or leave it out")
        return labels
    if axis in KEYS:
        return as_keys(labels, cells, axis, name)
    if axis is Axis.LINKS:  # Matching reads the ages in them.
        return labels
    worded = bool(cells.words.any())
    may_be_dated = axis in IN_TIME or axis is Axis.SCENARIOS
    periods = read_periods(cells, name, heading) if may_be_dated else None
    is_code = axis not in (Axis.PERIODS, Axis.ORIGINS, Axis.FLOWS) and not (
        worded or "date" in heading.lower() or are_periods(cells)
    )
    if periods is not None and (periods.months or not is_code):
        labels = replace(labels, periods=periods)
    elif axis in IN_TIME or not worded:
        numbers, word = _counts(cells)
        if numbers is None and set(map(str.lower, cells.labels())) <= set(MONTHS):
            return _named_months(labels, axis, name)
        if (
            worded
            and axis is not Axis.OBSERVATIONS
            and (numbers is None or (is_period(cells, 0) and numbers.max() > 99))
        ):
            _refuse_misfit(cells, name)
        unit = word if months_in(word) or days_in(word) else heading
        days = days_in(unit)
        months = 0 if days else months_in(unit)
        if axis is Axis.PERIODS and not days and not months:
            months = wording_of(heading).months
        in_turn = (
            axis is Axis.PERIODS and numbers is not None and run_in_turn(numbers, months)
        )  # In order already.
        labels = replace(labels, numbers=None if in_turn else numbers, months=months, days=days)
    return _with_parts(labels, parts[0][kept, :], parts[1], name) if parts else labels
