"""Matching lists on another argument's values, as premium is matched on experience_years."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from xlpricing.core.dates import date_text
from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.tables import Array
from xlpricing.core.triangle import Triangle
from xlpricing.inputs.kinds import Axis
from xlpricing.inputs.matching.arguments import Edge

KEYS = {
    Axis.EXPERIENCE: "experience_years",
    Axis.CHANGES: "change_dates",
    Axis.ULAE_YEARS: "ulae_years",
    Axis.CAT_YEARS: "cat_years",
}


def _named(axis: Axis, key: float) -> str:
    return date_text(key) if axis is Axis.CHANGES else f"{key:g}"


def follow_key(edges: Sequence[Edge], keys: Array | None) -> Array | None:
    """Put labelled lists in the order of ``keys``, which they may run beyond. Returns those, or the lists' own."""
    dated = [(edge, edge.labels.numbers) for edge in edges if edge.labels and edge.labels.numbers is not None]
    if not dated:
        return keys
    first, its_keys = dated[0]
    keys, source = (its_keys, "") if keys is None else (keys, KEYS[first.axis])
    for edge in edges:  # A bare list may have a value beside another's Total.
        if not edge.labels and first.labels and edge.size == first.labels.selected != len(keys):
            edge.stand_beside(first.labels)
            dated.append((edge, its_keys))
    for edge, own in dated:
        wanted, given = np.round(keys, 9).tolist(), np.round(own, 9).tolist()
        if given == wanted:
            continue
        for key in (key for key in given if given.count(key) > 1):
            raise UnreadableInput(edge.name, f"{_named(edge.axis, key)} is given twice")
        for key in (key for key in wanted if key not in given):
            raise UnreadableInput(edge.name, f"it lacks {_named(edge.axis, key)} of {source or first.name}")
        for key in (key for key in given if key not in wanted and (edge.axis is Axis.CHANGES or not source)):
            raise UnreadableInput(source or first.name, f"it lacks {_named(edge.axis, key)} of {edge.name}")
        edge.take([given.index(key) for key in wanted], None)
    return keys


def follow_links(edge: Edge, triangle: Any) -> None:
    """Put each labelled factor at its link. A label is both ages, or the first. Other links are left unknown."""
    labels = edge.labels
    if not labels or not isinstance(triangle, Triangle):
        return
    names = [name.lower().removesuffix("mo").strip() for name in triangle.age_names]
    positions = np.full(len(names) - 1, -1)
    for at, label in enumerate(labels):
        ages = [float(age) for age in re.findall(r"\d+(?:\.\d+)?", label)]
        found = [
            link
            for link in range(len(positions))
            if len(ages) in (1, 2)
            and all(age == triangle.ages[end] or f"{age:g}" == names[end] for end, age in enumerate(ages, link))
        ]
        if not found or positions[found[0]] >= 0:
            raise UnreadableInput(edge.name, f"{quoted(label)} is not a link of the triangle, or is given twice")
        positions[found[0]] = at
    edge.take(positions, None)
