"""Incremental amounts: adding them up when told to, and noticing them when not."""

from dataclasses import replace

import numpy as np

from xlpricing.core.errors import UnreadableInput
from xlpricing.core.tables import Array, where_true
from xlpricing.core.triangle import Note, Triangle
from xlpricing.reading.triangles.known import without_repeats

_HOW = "use READ_TRIANGLE(range, TRUE) in a cell, or set incremental to TRUE in a block"
_STEEP = 0.85  # A cumulative amount seldom falls to less than this share of the one before.


def accumulated(triangle: Triangle, name: str) -> Triangle:
    """Running totals. A blank before the latest diagonal is a period with no payment."""
    triangle = without_repeats(triangle)
    known, valued = ~np.isnan(triangle.values), triangle.valuations
    due = (valued <= valued[known].max()) & known.any(axis=1)[:, None]
    unrecorded = due & (valued < valued[known].min())
    for row in where_true(unrecorded.any(axis=1)) if unrecorded.sum() > 1 else ():
        origin = triangle.row_names("row")[row]
        raise UnreadableInput(name, f"the first increments of {origin} are unknown, so they cannot be added up")
    notes = [Note("incremental amounts are added up")]
    if blanks := (due & ~known).sum():
        notes.append(Note(f"blank increments before the latest diagonal are taken as zero ({blanks} of them)"))
    steps = np.diff(triangle.values, axis=1)
    if np.isfinite(steps).sum() > 5 and (steps > 0).any() and not (steps < 0).any():
        notes.append(Note("the amounts never fall with age, so they may have been cumulative already"))
    values = np.where(due, np.nancumsum(triangle.values, axis=1), np.nan)
    totals = replace(triangle, values=values, notes=(*triangle.notes, *notes))
    return without_repeats(totals, "zeros after the latest diagonal")


def _evidence(values: Array) -> tuple[int, float, float]:
    """The links from a positive amount, the share of them that fall steeply, and where older origins end up.

    The last is the origins' latest amounts over their peaks, among the older half.
    """
    before, after = values[:, :-1], values[:, 1:]
    links = (before > 0) & ~np.isnan(after)
    falls = links & (after < _STEEP * before)
    counts = (~np.isnan(values)).sum(axis=1)
    older = values[(counts > 1) & (2 * counts > counts.max())]
    peaks = np.nanmax(older, axis=1, initial=0).sum()
    latest = sum(row[~np.isnan(row)][-1] for row in older)
    return int(links.sum()), falls.sum() / max(links.sum(), 1), latest / peaks if peaks > 0 else 1.0


def checked_cumulative(triangle: Triangle, name: str) -> Triangle:
    """Refuse amounts that are plainly incremental, and note those that may be."""
    links, falling, left = _evidence(triangle.values)
    if links >= 3 and falling >= 0.5 and left < 0.5:
        raise UnreadableInput(
            name, f"the amounts fall away with age, so they look incremental; if they are, {_HOW}"
        )
    if links >= 3 and falling >= 0.25 and left < 0.75:
        note = Note(f"many amounts fall with age; if they are incremental, {_HOW}")
        return replace(triangle, notes=(*triangle.notes, note))
    return triangle
