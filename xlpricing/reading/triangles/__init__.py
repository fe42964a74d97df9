"""Loss triangles, however they are laid out. docs/triangles.md gives the rules.

``layout`` or ``listing`` finds the labels and the amounts. ``arrange`` and ``shape`` put them in order, ``ages``
gives the ages in months, ``known`` sets filler aside, and ``increments`` sees that amounts are cumulative.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import UnreadableInput, quoted, within_limit
from xlpricing.core.tables import Table
from xlpricing.core.triangle import Note, Triangle
from xlpricing.inputs import INPUTS, Input
from xlpricing.reading.grid import Grid, only_labels
from xlpricing.reading.text import PassedError, error_code
from xlpricing.reading.triangles.ages import with_ages
from xlpricing.reading.triangles.arrange import arranged
from xlpricing.reading.triangles.increments import accumulated, checked_cumulative
from xlpricing.reading.triangles.known import known_span, without_filler
from xlpricing.reading.triangles.layout import (
    NOWHERE,
    Layout,
    cross_layout,
    find_any_edges,
    find_both_edges,
    where_text,
    without_currency_signs,
)
from xlpricing.reading.triangles.listing import listing_layout
from xlpricing.reading.triangles.shape import oldest_first, without_empty_lines
from xlpricing.reading.triangles.words import is_dash, is_mark
from xlpricing.reading.values import in_range


def _layout(grid: Grid, name: str, has_labels: bool | None) -> Layout:
    if has_labels is not False:
        if edges := find_both_edges(grid, name):
            return cross_layout(grid, name, edges)
        if listing := listing_layout(grid, name):
            return listing
    return cross_layout(grid, name, *find_any_edges(grid, name, has_labels))


def _among(layout: Layout, mask: Any) -> Any:
    """A mask of the range's cells, as they now stand."""
    return mask.ravel()[layout.cells] & (layout.cells != NOWHERE)


def _refuse_text(grid: Grid, cells: Any, name: str, advice: str = "") -> None:
    if len(cells):
        row, column = divmod(int(np.min(cells)), grid.shape[1])
        text = grid.text(row, column)
        if error_code(text):
            raise PassedError(name, text)
        raise UnreadableInput(
            name, f"row {row + 1}, column {column + 1} holds {quoted(text)}, not a number{advice}"
        )


def _with_marks(triangle: Triangle, layout: Layout, grid: Grid, name: str) -> Triangle:
    """Outside the known part any mark is unknown. Inside it a dash is zero, and another mark is refused."""
    marks, dashes = _among(layout, grid.words), _among(layout, where_text(grid, is_dash))
    inside, notes = known_span(triangle, dashes), list(triangle.notes)
    _refuse_text(grid, layout.cells[marks & inside & ~dashes], name, "; enter 0, or leave it blank if unknown")
    for cells, what in (
        (marks & ~inside, "outside the known part are taken as unknown"),
        (dashes & inside, "inside the known part are taken as zero"),
    ):
        if cells.any():
            text = quoted(grid.text(*divmod(int(layout.cells[cells][0]), grid.shape[1])))
            notes.append(Note(f"marks such as {text} {what} ({cells.sum()} of them)"))
    return replace(triangle, values=np.where(dashes & inside, 0.0, triangle.values), notes=tuple(notes))


def _without_age_zero(layout: Layout, grid: Grid) -> Layout:
    """A column for the very start of the origin, at 0 months, holds nothing and is not a lag."""
    across = layout.across
    if not across or len(across.at) < 2 or across.keys[0] or across.keys[1] < 3:
        return layout
    if np.nan_to_num(layout.numbers(grid)[:, 0]).any():
        return layout
    later = replace(layout, cells=layout.cells[:, 1:], across=across.taken(slice(1, None)))
    return later.noting("age 0 has no amounts, and is left out")


def read_triangle(spec: Input, grid: Grid, has_labels: bool | None, incremental: bool) -> Triangle:
    name = spec.name
    (grid[:1, :1] if np.isfinite(grid.numbers).any() else grid).pass_errors(name)
    grid = without_currency_signs(grid)
    layout = _layout(grid, name, has_labels)
    _refuse_text(grid, layout.cells[_among(layout, grid.words & ~where_text(grid, is_mark))], name)
    layout = _without_age_zero(arranged(layout, grid, name), grid)
    within_limit(layout.cells.shape[1], limits.PAYOUT_YEARS, name, "ages")
    within_limit(layout.cells.shape[0], limits.ORIGIN_YEARS, name, "origin years")
    if np.isnan(layout.numbers(grid)).all():
        raise only_labels(name)
    in_range(spec, grid.numbers)
    layout = oldest_first(layout, layout.numbers(grid), name)
    triangle = _with_marks(with_ages(layout.numbers(grid), layout, name), layout, grid, name)
    if incremental:
        return without_empty_lines(accumulated(triangle, name))
    return checked_cumulative(without_empty_lines(without_filler(triangle)), layout.headings, name)


def triangle_as_read(*, data: Grid, incremental: bool = False, has_labels: bool | None = None) -> Table:
    """The triangle that the other functions would use: cumulative, oldest first, with ages in months."""
    triangle = read_triangle(INPUTS["data"], data, has_labels, incremental)
    could_be_lags = np.diff(triangle.ages).min(initial=3) < 3
    ages: list[Any] = [f"{age:g} mo" if could_be_lags else float(age) for age in triangle.ages]
    return Table(["Origin", *ages], triangle.labelled_rows())
