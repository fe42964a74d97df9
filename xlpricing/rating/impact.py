"""What new rates do to policyholders: SERFF's fields, the bands of a histogram, and the roll-up."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from xlpricing.core.tables import Array
from xlpricing.rating.new_rates import ImpactBand, RateInformation, Step

NEVADA_EDGES = tuple(points / 100 for points in range(-15, 55, 5))
DOLLAR_EDGES = (-500, -250, -100, -50, -25, 0, 25, 50, 100, 250, 500, 1000)
NO_CHANGE = "No change"
_CHANGE_PLACES, _DOLLAR_PLACES = 9, 6  # What is left past these decimals is binary noise.


def _percent(edge: float) -> str:
    return f"{100 * edge:+.7g}%" if edge else "0%"


def _dollars(edge: float) -> str:
    return f"{'-' if edge < 0 else '+'}${abs(edge):,.12g}" if edge else "$0"


def _label(low: float | None, high: float | None, written: Callable[[float], str]) -> str:
    if low is None:
        return f"Below {written(high or 0)}"
    if high is None:
        return f"Over {written(low)}"
    if low == high:
        return NO_CHANGE
    return f"Over {written(low)} to {written(high)}" if low >= 0 else f"{written(low)} to under {written(high)}"


class Impact:
    """Each policy's premium at the current rates, which is positive, and at the proposed."""

    def __init__(self, current: Array, proposed: Array) -> None:
        self.current, self.proposed = current, proposed
        self.dollars = proposed - current
        self.changes = self.dollars / current

    @cached_property
    def _clear_changes(self) -> Array:
        return np.round(self.changes, _CHANGE_PLACES)

    def information(self, indicated_change: float | None = None) -> RateInformation:
        written, change = float(self.current.sum()), float(self.dollars.sum())
        affected = int(np.count_nonzero(self._clear_changes))
        extremes = float(self.changes.max()), float(self.changes.min())
        return RateInformation(
            indicated_change, change / written, change, written, len(self.current), affected, *extremes
        )

    def _bands(self, values: Array, edges: Array, written: Callable[[float], str]) -> list[ImpactBand]:
        """A value on an edge is in the band nearer to zero. So exactly +10% is not over 10%."""
        falls, rises = np.unique(edges[edges < 0]), np.unique(edges[edges > 0])
        # A band starts at each negative edge, at zero, and just past zero and each positive edge.
        starts = np.concatenate([falls, [0.0], np.nextafter([0.0, *rises], np.inf)])
        band = np.searchsorted(starts, values, side="right")
        counts, current, proposed = (
            np.bincount(band, weights, len(starts) + 1).tolist() for weights in (None, self.current, self.proposed)
        )
        ends = pairwise([None, *falls.tolist(), 0.0, 0.0, *rises.tolist(), None])
        return [
            ImpactBand(_label(low, high, written), low, high, *sums)
            for (low, high), *sums in zip(ends, counts, current, proposed)
        ]

    def percent_bands(self, edges: Iterable[float] = NEVADA_EDGES) -> list[ImpactBand]:
        return self._bands(self._clear_changes, np.round(list(edges), _CHANGE_PLACES), _percent)

    def dollar_bands(self, edges: Iterable[float] = DOLLAR_EDGES) -> list[ImpactBand]:
        """The policies with no change are the same as by percent."""
        sizes = np.maximum(np.round(np.abs(self.dollars), _DOLLAR_PLACES), np.finfo(float).tiny)
        return self._bands(np.sign(self._clear_changes) * sizes, np.round(list(edges), _DOLLAR_PLACES), _dollars)


def roll_up(current: Array, after_each: Sequence[tuple[str, Array]]) -> list[Step]:
    """From each coverage's premium at current rates, and after each element has changed."""
    steps, before = [], current
    for element, after in after_each:
        ratios = np.divide(after, before, out=np.ones(len(after)), where=before != 0)
        steps.append(Step(element, (ratios - 1).tolist(), float(after.sum() / before.sum() - 1)))
        before = after
    return steps
