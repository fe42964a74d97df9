"""Which of a triangle's cells are known, and which only fill the space that is still to come."""

from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.tables import Array
from xlpricing.core.triangle import Note, Triangle

# Repeats are filler when real amounts would have stood so still with less than this chance.
_CHANCE_AFTER_DIAGONAL = 0.02
_CHANCE_ELSEWHERE = 1e-9


def _previous(values: Array) -> Array:
    """The last known amount before each cell, or zero."""
    padded = np.c_[np.zeros(len(values)), values[:, :-1]]
    last = np.maximum.accumulate(np.where(np.isnan(padded), 0, np.arange(values.shape[1])), axis=1)
    return np.take_along_axis(padded, last, axis=1)


def _is_news(values: Array) -> Any:
    """Amounts that are neither zero nor the same as before."""
    return (np.nan_to_num(values) != 0) & (values != _previous(values))


def _lengths(mask: Any) -> Any:
    return (mask * np.arange(1, mask.shape[1] + 1)).max(axis=1)


def row_lengths(values: Array) -> Any:
    """How far each row goes: to its last number, or where every row is full, to its last change."""
    lengths = _lengths(~np.isnan(values))
    return lengths if np.ptp(lengths) else _lengths(_is_news(values))


def _zeros_to_come(values: Array, valued: Array, period: float) -> Any:
    """Zeros after the last diagonal that holds anything else, if amounts fall to nothing there all at once."""
    latest = valued[np.nan_to_num(values) != 0].max(initial=-np.inf)
    zeros = (values == 0) & (valued > latest)
    falls = (zeros & (_previous(values) != 0)).sum()
    return zeros & (falls >= (1 if valued[-1, 0] <= latest < valued[-1, 0] + period else 2))


def _chance_of_standing_still(values: Array, later: Any) -> float:
    """The chance that every ``later`` amount repeats, from how often the earlier ones did at each age."""
    previous = _previous(values)
    live = ~np.isnan(values) & (previous != 0)
    earlier = live & ~later
    still = ((earlier & (values == previous)).sum(axis=0) + 0.5) / (earlier.sum(axis=0) + 1)
    still = np.maximum.accumulate(np.where(earlier.any(axis=0), still, 0))  # Older claims move no more often.
    starts = later & live & ~np.c_[np.zeros(len(values), bool), later[:, :-1]]
    return float(np.prod(np.where(starts, still, np.where(later & live, np.sqrt(still), 1))))


def _repeats_to_come(values: Array, valued: Array, period: float) -> Any:
    """Repeats after the last diagonal on which anything moved, unless a finished square could well have them."""
    latest = max(valued[_is_news(values)].max(initial=-np.inf), valued[-1, 0])
    later = ~np.isnan(values) & (valued > latest)
    limit = _CHANCE_AFTER_DIAGONAL if latest < valued[-1, 0] + period else _CHANCE_ELSEWHERE
    return later & (_chance_of_standing_still(values, later) < limit)


def _zeros_before_records(values: Array, valued: Array) -> Any:
    """Zeros on the first diagonals, where every origin then starts at once: those valuations were not kept."""
    first = valued[np.nan_to_num(values) != 0].min(initial=np.inf)
    zeros = (values == 0) & (valued < first)
    is_band = len(np.unique(valued[zeros])) > 1 and not (values[valued >= first] == 0).any()
    return zeros & (is_band and zeros.any(axis=1).sum() > 1)


def _without(triangle: Triangle, cells: Any, what: str) -> Triangle:
    if not cells.any():
        return triangle
    note = Note(f"{what} are taken as unknown ({cells.sum()} of them)")
    return replace(triangle, values=np.where(cells, np.nan, triangle.values), notes=(*triangle.notes, note))


def _diagonals(triangle: Triangle) -> list[tuple[Array, float]]:
    """Each cell's valuation and an origin's length: by the labels, and by position where that differs."""
    by_position = np.indices(triangle.values.shape).sum(axis=0)
    in_step = (np.diff(triangle.ages) == triangle.origin_months).all()
    return [(triangle.valuations, triangle.origin_months), *([] if in_step else [(by_position, 1)])]


def without_repeats(triangle: Triangle, what: str = "repeats of the latest amounts") -> Triangle:
    for valued, period in _diagonals(triangle):
        triangle = _without(triangle, _repeats_to_come(triangle.values, valued, period), what)
    return triangle


def without_filler(triangle: Triangle) -> Triangle:
    """A cumulative triangle without the zeros and repeats that stand outside its known part."""
    for valued, period in _diagonals(triangle):
        triangle = _without(
            triangle, _zeros_to_come(triangle.values, valued, period), "zeros after the latest diagonal"
        )
    early = _zeros_before_records(triangle.values, triangle.valuations)
    return without_repeats(_without(triangle, early, "zeros before the first diagonal"))


def known_span(triangle: Triangle, dashes: Any) -> Any:
    """The cells from the first diagonal that has a number or a dash, to the last that has a number."""
    numbers, valued = ~np.isnan(triangle.values), triangle.valuations
    return (valued >= valued[numbers | dashes].min()) & (valued <= valued[numbers].max())
