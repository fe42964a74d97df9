"""Suspect cells of a triangle and its premiums, after the checks in Wang, Major, Pan and Leong."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from xlpricing.core.errors import same_size
from xlpricing.core.tables import Array, Table, as_typed, where_true
from xlpricing.core.triangle import Triangle
from xlpricing.estimation.development import ages

FALL = 0.25  # A cumulative amount that drops by more than this share.
JUMP = 5.0  # A link ratio over this many times its age's median.
PREMIUM_STEP = 4.0  # A premium this many times above or below both its neighbours.
LOSS_RATIO = 5.0


def _medians(ratios: Array) -> Array:
    """Each column's median over its known cells."""
    ordered, known = np.sort(ratios, axis=0), np.isfinite(ratios).sum(axis=0)
    middles = np.stack([np.maximum(known - 1, 0) // 2, known // 2]).clip(max=len(ratios) - 1)
    return np.take_along_axis(ordered, middles, axis=0).mean(axis=0)


def _loss_suspects(values: Array) -> Iterator[tuple[int, int, str]]:
    """Row, column and reason."""
    known: Any = ~np.isnan(values)
    origin, age = np.indices(values.shape)
    diagonal: Any = origin + age
    later = np.logical_or.accumulate(known[:, ::-1], axis=1)[:, ::-1]
    before_latest = diagonal <= diagonal[known].max(initial=-1)
    below = np.logical_or.accumulate(known[::-1], axis=0)[::-1]
    is_triangle = not known[-1, -1] and not known[-1, 1:].any()
    previous = np.c_[np.full(len(values), np.nan), values[:, :-1]]
    with np.errstate(all="ignore"):
        ratios = np.where(previous > 0, values / previous, np.nan)
    for found, reason in (
        (~known & (later | below | (before_latest & is_triangle)), "unknown, though later cells are known"),
        (values < 0, "cumulative losses are negative"),
        ((values >= 0) & (ratios < 1 - FALL), f"falls by more than {FALL:.0%} from the age before"),
        (ratios > JUMP * np.maximum(_medians(ratios), 1), f"grows over {JUMP:g} times as fast as the median year"),
        ((previous == 0) & (values > 0) & (age > 1), "grows from zero after the second age"),
    ):
        for row, column in np.argwhere(found):
            yield row, column, reason


def premium_suspects(values: Array, premium: Array) -> Iterator[tuple[int, str]]:
    """Row and reason."""
    beside = np.stack([np.r_[np.nan, premium[:-1]], np.r_[premium[1:], np.nan]])
    smaller, larger = np.fmin.reduce(beside), np.fmax.reduce(beside)
    inner = ~np.isnan(beside).any(axis=0)
    losses = np.fmax.reduce(values, axis=1)
    for found, reason in (
        ((premium < 0) | ((premium == 0) & (losses > 0)), "premium is negative, or zero in a year with losses"),
        (
            (premium >= 0) & (premium * PREMIUM_STEP < smaller),
            "premium collapses: under a quarter of the years beside it",
        ),
        (
            inner & (larger > 0) & (premium > PREMIUM_STEP * larger),
            "premium spikes: over four times the years beside it",
        ),
        ((premium > 0) & (losses > LOSS_RATIO * premium), f"losses are over {LOSS_RATIO:g} times the premium"),
    ):
        for row in where_true(found):
            yield int(row), reason


def triangle_check(*, triangle: Triangle, premium: Array | None = None) -> Table:
    """A row for each suspect cell. A clean triangle gives the header alone."""
    origins, labels, values = triangle.row_names("Row"), ages(triangle), triangle.values
    found = [
        (
            row,
            column,
            as_typed(labels[column]),
            None if np.isnan(values[row, column]) else values[row, column],
            reason,
        )
        for row, column, reason in _loss_suspects(values)
    ]
    if premium is not None:
        same_size("premium", len(premium), "triangle", len(values), "years")
        found += [(row, -1, "Premium", premium[row], reason) for row, reason in premium_suspects(values, premium)]
    found.sort(key=lambda suspect: suspect[:2])
    return Table(
        ["Origin", "Age", "Value", "Reason"], [(as_typed(origins[row]), *rest) for row, _, *rest in found]
    )
