"""The tables that have a row for each year: the experience, and the histories behind the loads."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlpricing.core.intervals import Intervals
from xlpricing.core.triangle import latest
from xlpricing.files.unfilled import TO_FILL
from xlpricing.filing.roll.later import following, labels_of
from xlpricing.filing.roll.parts import LastYear, Part, Remark, alone, figures, with_sources
from xlpricing.filing.roll.rule import Treatment, treatment_of
from xlpricing.inputs import INPUTS, Axis
from xlpricing.inputs.glossary.headings import COLUMNS, KEY_COLUMNS, OWN_FACTORS
from xlpricing.ratemaking.experience import HAIR
from xlpricing.reading.headings import read_heading
from xlpricing.reading.loss_words import own_factor

# Each table's title, and whether it drops its oldest year. A load for rare losses wants every year.
_TABLES = {
    Axis.EXPERIENCE: ("The experience", True),
    Axis.ULAE_YEARS: ("Unallocated adjustment expense", True),
    Axis.CAT_YEARS: ("The history of catastrophes", False),
    Axis.LARGE_YEARS: ("The history of large losses", False),
}
_STANDS_FOR = {
    "earned_premium": ("on-level", "On-level premium"),
    "reported_losses": ("ultimate", "Ultimate losses"),
}


@dataclass(frozen=True)
class Window:
    """Next year's periods, oldest first. ``rows`` has each one's place among the old, or None for a new one.

    ``order`` is the old places, oldest first.
    """

    periods: Intervals
    rows: list[int | None]
    order: list[int]

    @classmethod
    def of(cls, old: Intervals, slides: bool) -> "Window":
        order, new = np.argsort(old.starts).tolist(), following(old)
        starts, rows = np.concatenate([old.starts[order], new.starts]), [*order, *[None] * len(new)]
        if slides and len(old) < len(new):  # Part of a year is followed by the same part of the next.
            return cls(replace(old, starts=old.starts[order] + 1), [None] * len(old), order)
        first = len(new) if slides else 0
        return cls(replace(old, starts=starts[first:]), rows[first:], order)

    def carried(self, cells: list[Any], new: Any) -> list[Any]:
        return [new if row is None else cells[row] for row in self.rows]


def is_restated(last: LastYear, name: str) -> bool:
    """Whether a column's heading says that it is premium at current rates, or losses at ultimate."""
    entry = last.entry(name)
    return bool(entry and name in _STANDS_FOR and _STANDS_FOR[name][0] in read_heading(entry.heading).qualifiers)


def periods_along(values: dict[str, Any], axis: Axis) -> Intervals | None:
    if KEY_COLUMNS[axis] in values:
        return Intervals.of(values[KEY_COLUMNS[axis]])
    triangle = values.get("reported_triangle") if axis is Axis.EXPERIENCE else None
    return triangle.origin_intervals() if triangle else None


def _is_unfinished(values: dict[str, Any]) -> bool:
    """Whether the latest period's premium was not yet all earned."""
    if values.get("year_basis") == "policy":
        return True
    triangle = values.get("reported_triangle")
    return bool(triangle and triangle.ages[latest(triangle.values)[1][-1]] < triangle.origin_months - HAIR)


def _cells(last: LastYear, name: str, old: Any, window: Window) -> list[Any]:
    cells, treatment = figures(old, name), treatment_of(name)
    if treatment is Treatment.MOVED:
        return [cells[row] for row in window.order]
    if name == "selected_ultimates":
        return window.carried([cell and TO_FILL for cell in cells], None)
    if treatment is Treatment.ASKED or is_restated(last, name):
        return [TO_FILL] * len(window.rows)
    if name in ("earned_premium", "earned_exposures", "rate_index") and _is_unfinished(last.values):
        count = window.rows.count(None) if last.values.get("year_basis") == "policy" else 1
        cells = [TO_FILL if row in window.order[-count:] else cell for row, cell in enumerate(cells)]
    return window.carried(cells, TO_FILL)


def _columns(last: LastYear, name: str) -> Iterator[tuple[str, Any]]:
    """Each of an input's headings, with its old values."""
    value = last.values[name]
    if name not in OWN_FACTORS:
        usual = "Excess losses" if name == "past_excess_losses" else COLUMNS[name].spellings[0]
        yield _STANDS_FOR[name][1] if is_restated(last, name) else usual, value
        return
    kind = "Loss factor" if name == "loss_factors" else "Premium factor"
    for words, column in zip(value.column_names(kind), value.values.T):
        yield words if own_factor(words) == (name, words) else f"{kind}: {words}", column


def _names_along(last: LastYear, axis: Axis, count: int) -> list[str]:
    """One number may stand for every year, and is then no column. Nor are the factors that a heading implies."""
    return [
        name
        for name, value in last.values.items()
        if INPUTS[name].axes[:1] == (axis,) and name != KEY_COLUMNS[axis]
        if not (INPUTS[name].one_for_all and len(value) == 1)
        if len(getattr(value, "values", value)) == count
    ]


def _table(last: LastYear, axis: Axis, names: list[str], window: Window) -> Part:
    key = KEY_COLUMNS[axis]
    implied = ["development_factors"] if is_restated(last, "reported_losses") else []
    columns = [
        [heading, *_cells(last, name, old, window)]
        for name in names
        if name not in implied
        for heading, old in _columns(last, name)
    ]
    rows = [list(row) for row in zip(["Year", *labels_of(window.periods)], *columns)]
    by_row = window.carried(last.sources_by_row([key, *names], len(window.order)), None)
    return Part((key, *names), with_sources(rows, by_row, last.source(*names)), _TABLES[axis][0])


def _span(periods: Intervals) -> str:
    first, last = (periods.each()[at].name for at in (periods.starts.argmin(), periods.starts.argmax()))
    return first if first == last else f"{first} to {last}"


def _remarks(last: LastYear, axis: Axis, names: list[str], old: Intervals, window: Window) -> Iterator[Remark]:
    title, slides = _TABLES[axis]
    dropped = [row for row in window.order if row not in window.rows]
    text = f"It was {_span(old)}, and is {_span(window.periods)}."
    if dropped:
        text += f" The figures for {_span(old.taken(dropped))} are dropped."
    if not slides:
        text += " Bring the earlier years up to date if they have developed."
    yield Remark(Treatment.MOVED if slides else Treatment.EXTENDED, title, text)
    for name in names:
        if treatment_of(name) is Treatment.MOVED:
            yield Remark(
                Treatment.MOVED, name, "Each weight keeps its place in the window, so it goes to a later year."
            )
        if name in OWN_FACTORS:
            yield Remark(Treatment.REVIEWED, name, "The earlier years' factors reach only last year's level.")
        if is_restated(last, name) and treatment_of(name) is not Treatment.ASKED:
            yield Remark(Treatment.ASKED, name, "It was at last year's rate level.")
    if "year_weights" in names:
        weights = last.values["year_weights"][window.order]
        for at in np.flatnonzero(weights == 0).tolist():
            if weights[:at].any():
                was, now = old.each()[window.order[at]].name, window.periods.each()[at].name
                text = f"{was} had no weight, and now {now} has none. Move the 0 back if {was} is to be left out."
                yield Remark(Treatment.REVIEWED, "year_weights", text)
    if axis is Axis.EXPERIENCE and _is_unfinished(last.values):
        text = f"{old.each()[window.order[-1]].name} was not yet fully earned, so its volume is asked for again."
        yield Remark(Treatment.ASKED, title, text)


def _without_years(last: LastYear, axis: Axis) -> Iterator[Part]:
    """A history that was given as bare lists, oldest first."""
    for name, value in last.values.items():
        if INPUTS[name].axes[:1] == (axis,):
            cells = figures(value, name)[1 if _TABLES[axis][1] else 0 :]
            yield alone(name, [*cells, TO_FILL], last.source(name))


def yearly_tables(last: LastYear) -> Iterator[Part | Remark]:
    for axis, (_, slides) in _TABLES.items():
        if (old := periods_along(last.values, axis)) is None:
            yield from _without_years(last, axis) if axis is not Axis.EXPERIENCE else ()
            continue
        window, names = Window.of(old, slides), _names_along(last, axis, len(old))
        shared = [name for name in names if name in last.line.shared]
        for group in filter(None, ([name for name in names if name not in shared], shared)):
            yield _table(last, axis, group, window)
        if names:
            yield from _remarks(last, axis, names, old, window)
