"""Matching lists on another argument's values, as premium is matched on experience_years."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.dates import date_text
from xlpricing.core.errors import UnreadableInput
from xlpricing.core.intervals import Interval, Intervals
from xlpricing.core.label_intervals import intervals_of
from xlpricing.core.labelled import Labelled, Labels, first_repeat
from xlpricing.core.periods import MONTHS_IN
from xlpricing.core.tables import first_true
from xlpricing.inputs.glossary.headings import BLANK_IS
from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS
from xlpricing.inputs.kinds import Axis
from xlpricing.inputs.matching.arguments import Edge

KEYS = {
    Axis.EXPERIENCE: "experience_years",
    Axis.CHANGES: "change_dates",
    Axis.ULAE_YEARS: "ulae_years",
    Axis.CAT_YEARS: "cat_years",
    Axis.LARGE_YEARS: "large_loss_years",
}


def _of_labels(labels: Labels, starts: Any) -> Intervals:
    return Intervals(starts) if labels.periods is None else replace(intervals_of(labels.periods), starts=starts)


def as_intervals(keys: Any) -> Intervals:
    """Periods, or dates, as they were read."""
    if isinstance(keys, Labelled):
        return _of_labels(keys.rows, keys.values) if keys.rows else Intervals(keys.values)
    return Intervals.of(keys)


def refuse_overlap(years: Intervals, name: str) -> None:
    """Premium and losses in two periods would count twice."""
    ordered = np.unique(np.round(years.starts, 9))
    if (at := first_true(np.diff(ordered) < years.years - 0.01)) is not None:  # 365 days are a year, leap or not.
        first, second = (Interval(float(start), years.years).name for start in ordered[at : at + 2])
        advice = "give periods that follow one another, such as every fourth of rolling years, or 2024Q1, 2024Q2"
        raise UnreadableInput(name, f"{first} and {second} overlap; {advice}")


def follow_key(edges: Sequence[Edge], given_keys: Any) -> Intervals | None:
    """Put labelled lists in the order of the keys, which they may run beyond. Returns those, or the lists' own."""
    keys = None if given_keys is None else as_intervals(given_keys)
    edges = [edge for edge in edges if edge.name not in KEYS.values()]
    dated = [
        (edge, _of_labels(edge.labels, edge.labels.numbers))
        for edge in edges
        if edge.labels and edge.labels.numbers is not None
    ]
    if not dated:
        return keys
    first, its_keys = min(dated, key=lambda each: each[0].name in BLANK_IS)
    if keys is None and first.name in BLANK_IS and first.axis is Axis.EXPERIENCE:
        raise UnreadableInput(first.name, "its years cannot be matched; give experience_years, or a column Year")
    keys, source = (its_keys, "") if keys is None else (keys, KEYS[first.axis])

    def named(key: float) -> str:
        return date_text(key) if first.axis is Axis.CHANGES else Interval(key, keys.years).name

    for edge in edges:  # A bare list may have a value beside another's Total.
        if first.name in BLANK_IS or edge.argument.stands_for_all:
            continue
        if not edge.labels and first.labels and edge.size == first.labels.selected != len(keys):
            edge.stand_beside(first.labels)
            dated.append((edge, its_keys))
    for edge, own in dated:
        if own.years != keys.years and edge.axis is not Axis.CHANGES:
            lengths = [MONTHS_IN[round(each.years * 12)] for each in (own, keys)]
            reason = f"its labels are {lengths[0]}, but those of {source or first.name} are {lengths[1]}"
            raise UnreadableInput(edge.name, reason)
        wanted, given = np.round(keys.starts, 9).tolist(), np.round(own.starts, 9).tolist()
        if given == wanted:
            continue
        if (twice := first_repeat(given)) is not None:
            raise UnreadableInput(edge.name, f"{named(given[twice])} is given twice")
        extra = [key for key in given if key not in wanted]
        if edge.name in BLANK_IS and edge.axis is Axis.EXPERIENCE:
            if extra and edge.name not in ULTIMATE_WEIGHTS:
                raise UnreadableInput(edge.name, f"{named(extra[0])} is not in the experience")
            edge.take([given.index(key) if key in given else -1 for key in wanted], None)
            edge.argument.values = np.nan_to_num(edge.argument.values, nan=BLANK_IS[edge.name])
            continue
        if lacking := [key for key in wanted if key not in given]:
            raise UnreadableInput(edge.name, f"it lacks {named(lacking[0])} of {source or first.name}")
        if extra and (edge.axis is Axis.CHANGES or not source):
            raise UnreadableInput(source or first.name, f"it lacks {named(extra[0])} of {edge.name}")
        edge.take([given.index(key) for key in wanted], None)
    return keys
