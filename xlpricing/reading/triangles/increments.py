"""Incremental amounts: adding them up when told to, and noticing them when not."""

from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput
from xlpricing.core.tables import Array, first_true
from xlpricing.core.triangle import HOW_TO_ADD_UP, Note, Triangle
from xlpricing.reading.triangles.known import reached, without_repeats

_STEEP = 0.85  # A cumulative amount seldom falls to less than this share of the one before.
_STILL = 0.02


def accumulated(triangle: Triangle, name: str) -> Triangle:
    """Running totals. A blank before the latest diagonal is a period with no payment."""
    triangle = without_repeats(triangle)
    known: Any = ~np.isnan(triangle.values)
    valued = triangle.valuations
    due = reached(triangle) & known.any(axis=1)[:, None]
    unrecorded = due & (valued < valued[known].min())
    if unrecorded.sum() > 1 and (row := first_true(unrecorded.any(axis=1))) is not None:
        origin = triangle.row_names("row")[row]
        raise UnreadableInput(name, f"the first increments of {origin} are unknown, so they cannot be added up")
    notes = [Note("incremental amounts are added up")]
    if blanks := (due & ~known).sum():
        notes.append(Note(f"blank increments before the latest diagonal are taken as zero ({blanks} of them)"))
    steps = np.diff(triangle.values, axis=1)
    if np.isfinite(steps).sum() > 5 and (steps > 0).any() and not (steps < 0).any():
        notes.append(Note("the amounts never fall with age, so they may have been cumulative already"))
    values = np.where(due, np.nancumsum(triangle.values, axis=1), np.nan)
    return without_repeats(replace(triangle, values=values).noting(*notes), "zeros")


def _share_of_peak(values: Array) -> float:
    """The older origins' latest amounts over their highest."""
    counts = (~np.isnan(values)).sum(axis=1)
    older = values[2 * counts > counts.max()]
    peaks = np.nanmax(older, axis=1, initial=0).sum()
    return sum(row[~np.isnan(row)][-1] for row in older) / peaks if peaks > 0 else 1.0


def checked_cumulative(triangle: Triangle, headings: str, name: str) -> Triangle:
    """Refuse amounts that are plainly incremental, and note those that may be.

    Increments fall steeply and often, to a small part of their peak. So can a small insurer's incurred losses, but
    those also stand still for a year, or have years with none. No triangle in the Casualty Actuarial Society's
    Schedule P database is refused.
    """
    if "incremental" in headings.lower() and "cum" not in headings.lower():
        raise UnreadableInput(name, f"its heading says that the amounts are incremental; {HOW_TO_ADD_UP}")
    values = triangle.values
    before, after = values[:, :-1], values[:, 1:]
    links = (before > 0) & ~np.isnan(after)
    if links.sum() < 3:
        return triangle
    ratios = after[links] / before[links]
    falling, still = (ratios < _STEEP).mean(), (np.abs(ratios - 1) <= _STILL).mean()
    positive = (values[~np.isnan(values)] > 0).mean()
    left = _share_of_peak(values)
    dwindles = falling >= 0.4 and left < 0.2 and still < 0.05 and positive > 0.6
    falls_throughout = falling >= 0.7 and left < 0.5 and still < 0.12 and positive > 0.9
    if (dwindles or falls_throughout) and not (values[:, 0] <= 0).any():
        reason = f"the amounts fall away with age, so they look incremental; if they are, {HOW_TO_ADD_UP}"
        raise UnreadableInput(name, reason)
    if falling >= 0.3 and left < 0.6:
        return triangle.noting(Note(f"many amounts fall with age; if they are incremental, {HOW_TO_ADD_UP}"))
    return triangle
