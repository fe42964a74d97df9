"""Suspect cells of a triangle and its premiums, after the checks in Wang, Major, Pan and Leong."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from xlpricing.core.errors import same_size
from xlpricing.core.tables import Array, Table, as_typed, where_true
from xlpricing.core.triangle import YEAR, Triangle

FALL = 0.25  # A cumulative amount that drops by more than this share.
JUMP = 5.0  # A link ratio over this many times its age's median.
PREMIUM_STEP = 4.0  # A premium this many times above or below both its neighbours.
LOSS_RATIO = 5.0
LISTED = 3  # More suspects than this with one reason share a row.


class _Suspect(NamedTuple):
    """``column`` is -1 for the premium."""

    row: int
    column: int
    reason: str


def _medians(ratios: Array) -> Array:
    """Each column's median over its known cells."""
    ordered, known = np.sort(ratios, axis=0), np.isfinite(ratios).sum(axis=0)
    middles = np.stack([np.maximum(known - 1, 0) // 2, known // 2])
    return np.take_along_axis(ordered, middles, axis=0).mean(axis=0)


def _holes(triangle: Triangle) -> Any:
    """Unknown cells that were due: before a known one of their origin or age, or before the latest diagonal."""
    known: Any = ~np.isnan(triangle.values)
    later = np.logical_or.accumulate(known[:, ::-1], axis=1)[:, ::-1]
    below = np.logical_or.accumulate(known[::-1], axis=0)[::-1]
    due = triangle.valuations <= triangle.valuations[known].max(initial=-1)
    is_triangle = not known[-1, triangle.ages >= triangle.ages[0] + triangle.origin_months].any()
    return ~known & (later | below | (due & is_triangle))


def _first_of_run(found: Any) -> Any:
    return found & ~np.c_[np.zeros(len(found), bool), found[:, :-1]]


def _loss_suspects(triangle: Triangle) -> Iterator[_Suspect]:
    """One wrong amount upsets the link after it too, so only the first of a run of suspect amounts is given."""
    values = triangle.values
    previous = np.c_[np.full(len(values), np.nan), values[:, :-1]]
    with np.errstate(all="ignore"):
        ratios = np.where(previous > 0, values / previous, np.nan)
    late = (np.arange(values.shape[1]) > 1) & (triangle.ages > 2 * YEAR)
    tests = {
        "cumulative losses are negative": values < 0,
        f"falls by more than {FALL:.0%} from the age before": (values >= 0) & (ratios < 1 - FALL),
        f"grows over {JUMP:g} times as fast as the median year": ratios > JUMP * np.maximum(_medians(ratios), 1),
        "grows from zero after the second year": (previous == 0) & (values > 0) & late,
    }
    first = _first_of_run(np.any(list(tests.values()), axis=0))
    found = {reason: cells & first for reason, cells in tests.items()}
    for reason, cells in {
        "unknown, though later cells are known": _first_of_run(_holes(triangle)),
        **found,
    }.items():
        for row, column in np.argwhere(cells):
            yield _Suspect(row, column, reason)


def _beside(premium: Array) -> Array:
    return np.stack([np.r_[np.nan, premium[:-1]], np.r_[premium[1:], np.nan]])


def premium_suspects(values: Array, premium: Array) -> Iterator[tuple[int, str]]:
    """Row and reason. A spike counts as its larger neighbour, so that a sound year beside it is no collapse."""
    larger = _beside(premium).max(axis=0)
    spikes = (larger > 0) & (premium > PREMIUM_STEP * larger)
    smaller = np.fmin.reduce(_beside(np.where(spikes, larger, premium)))
    losses = np.fmax.reduce(values, axis=1)
    for found, reason in (
        ((premium < 0) | ((premium == 0) & (losses > 0)), "premium is negative, or zero in a year with losses"),
        (
            (premium >= 0) & (premium * PREMIUM_STEP < smaller),
            "premium collapses: under a quarter of the years beside it",
        ),
        (spikes, "premium spikes: over four times the years beside it"),
        ((premium > 0) & (losses > LOSS_RATIO * premium), f"losses are over {LOSS_RATIO:g} times the premium"),
    ):
        for row in where_true(found):
            yield int(row), reason


def _once_each(suspects: list[_Suspect], triangle: Triangle) -> Iterator[_Suspect]:
    """A reason that many cells share is one cause. It stands at the first of them, and names the next."""
    origins, ages = triangle.row_names("Row"), triangle.age_names
    for reason in dict.fromkeys(suspect.reason for suspect in suspects):
        first, *rest = (suspect for suspect in suspects if suspect.reason == reason)
        if len(rest) < LISTED:
            yield from (first, *rest)
            continue
        places = [origins[row] + (f" at {ages[column]}" if column >= 0 else "") for row, column, _ in rest[:6]]
        more = f" and {len(rest) - len(places)} more" if len(rest) > len(places) else ""
        yield first._replace(reason=f"{reason}; also {', '.join(places)}{more}")


def triangle_check(*, triangle: Triangle, premium: Array | None = None) -> Table:
    """What was done in reading the triangle, then its suspect cells. A clean triangle gives the header alone."""
    origins, values = triangle.row_names("Row"), triangle.values
    suspects = list(_loss_suspects(triangle))
    if premium is not None:
        same_size("premium", len(premium), "triangle", len(values), "years")
        first_reasons = dict(reversed(list(premium_suspects(values, premium))))
        suspects += [_Suspect(row, -1, reason) for row, reason in sorted(first_reasons.items())]
    rows: list[tuple[Any, ...]] = [
        (note.origin and as_typed(note.origin), None, None, note.reason) for note in triangle.notes
    ]
    for row, column, reason in sorted(_once_each(suspects, triangle)):
        value = premium[row] if premium is not None and column < 0 else values[row, column]
        age = "Premium" if column < 0 else as_typed(triangle.age_names[column])
        rows.append((as_typed(origins[row]), age, None if np.isnan(value) else value, reason))
    return Table(["Origin", "Age", "Value", "Reason"], rows)
