"""Each triangle with a year's new diagonals, and what is selected from the triangles.

A triangle keeps its ages, so that its tail and its selected factors mean what they did.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from xlpricing.core.intervals import Intervals
from xlpricing.core.triangle import YEAR, Triangle
from xlpricing.files.unfilled import TO_FILL
from xlpricing.filing.roll.later import as_label, following, labels_of
from xlpricing.filing.roll.parts import Figure, LastYear, Part, Remark, alone, figures, with_column, with_sources
from xlpricing.filing.roll.rule import Treatment
from xlpricing.inputs.glossary.filing import INCREMENTAL_FLAGS
from xlpricing.ratemaking.experience import HAIR
from xlpricing.reading.blocks.sheet import Role

_TITLES = {
    "reported_triangle": "The reported losses",
    "paid_triangle": "The paid losses",
    "count_triangle": "The claim counts",
    "alae_triangle": "Allocated expense, developed apart",
}


def _added(triangle: Triangle) -> int:
    return max(YEAR // triangle.origin_months, 1)


def _origins(triangle: Triangle) -> list[Any]:
    if (old := triangle.origin_intervals()) is not None:
        return labels_of(replace(old, starts=np.concatenate([old.starts, following(old).starts])))
    first = as_label(triangle.origins[0]) if triangle.origins else 1
    steps = [*triangle.offsets, *(triangle.offsets[-1] + np.arange(1, _added(triangle) + 1))]
    return [(first if isinstance(first, int) else 1) + int(step) for step in steps]


def _with_diagonals(triangle: Triangle, name: str, is_incremental: bool) -> list[list[Any]]:
    added, known = _added(triangle), ~np.isnan(triangle.values)
    later = triangle.valuations[-1] + triangle.origin_months * np.arange(1, added + 1)[:, None]
    valuations, valued = np.vstack([triangle.valuations, later]), triangle.valuations[known].max()
    amounts = np.diff(triangle.values, prepend=0).round(9) if is_incremental else triangle.values
    rows = [figures(row, name) for row in amounts] + [[None] * len(triangle.ages) for _ in range(added)]
    for cells, dates in zip(rows, valuations):
        after = max((at + 1 for at, cell in enumerate(cells) if cell is not None), default=0)
        for at in range(after, len(cells)):
            cells[at] = TO_FILL if dates[at] < valued + YEAR + HAIR else None
    ages = [int(age) if age % 1 == 0 else age for age in triangle.ages.tolist()]
    return [[name, *ages], *([origin, *cells] for origin, cells in zip(_origins(triangle), rows))]


def _triangle(last: LastYear, name: str) -> Iterator[Part | Remark]:
    triangle, is_incremental = last.values[name], bool(last.values.get(INCREMENTAL_FLAGS[name]))
    rows = _with_diagonals(triangle, name, is_incremental)
    if source := last.source(name):
        rows = [[name, source], [None, *rows[0][1:]], *rows[1:]]
    yield Part((name,), rows, _TITLES[name] + (", as each period's own amounts" if is_incremental else ""))
    text = (
        f"It gains a year's valuations, and keeps its ages up to {triangle.ages[-1]:g} months, where the tail"
        " starts."
    )
    yield Remark(Treatment.EXTENDED, name, text)


def _selected_factors(last: LastYear) -> Part:
    factors, ages = last.values["selected_factors"], last.values["reported_triangle"].ages
    links = [*(f"{start:g}-{end:g}" for start, end in pairwise(ages)), "Tail"]
    chosen = [(link, factor) for link, factor in zip(links, figures(factors, "selected_factors")) if factor]
    heads = ["selected_factors", "Age", "Factor", last.source("selected_factors")]
    return Part(("selected_factors",), [heads, *([None, link, factor] for link, factor in chosen)])


def _excluded_origins(last: LastYear) -> list[Any]:
    """Labelled as the triangles now label them."""
    origins = last.values["excluded_origins"]
    starts = np.asarray(getattr(origins, "values", origins), float)
    found = (last.values[name].origin_intervals() for name in _TITLES if name in last.values)
    return labels_of(replace(next(filter(None, found), Intervals(starts)), starts=starts))


def _in_months(last: LastYear, age: float) -> float:
    """An age may have been given as its column's heading, such as the lag 1."""
    for triangle in (last.values[name] for name in _TITLES if name in last.values):
        if f"{age:g}" in triangle.age_names:
            return float(triangle.ages[list(triangle.age_names).index(f"{age:g}")])
    return age


def _exclusions(last: LastYear) -> Part:
    names, ages = ("excluded_origins", "excluded_ages", "excluded_triangles"), last.values["excluded_ages"]
    cells = [Figure(_in_months(last, age), "excluded_ages") for age in ages.tolist()]
    rows: list[list[Any]] = [["Origin", "Age"], *map(list, zip(_excluded_origins(last), cells))]
    rows = with_column(rows, "Triangle", [each or None for each in last.values.get("excluded_triangles", ())])
    rows = with_column(rows, "Reason", last.words_by_row("excluded_ages", len(ages), Role.NOTE))
    rows = with_sources(rows, last.sources_by_row(names, len(ages)), last.source(*names))
    return Part(names, rows, "Link ratios to leave out")


def triangle_tables(last: LastYear) -> Iterator[Part | Remark]:
    values = last.values
    for name in filter(values.__contains__, _TITLES):
        yield from _triangle(last, name)
    if "selected_factors" in values and "reported_triangle" in values:
        yield _selected_factors(last)
    if "excluded_origins" in values and "excluded_ages" in values:
        yield _exclusions(last)
    if "exposure" in values and "paid_triangle" in values:
        exposure = figures(getattr(values["exposure"], "values", values["exposure"]), "exposure")
        yield alone("exposure", exposure + [TO_FILL] * _added(values["paid_triangle"]), last.source("exposure"))
