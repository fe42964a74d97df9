"""A function of one number, mapped over a range so that every solution for any target can be bracketed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlpricing.core.tables import Array

Curve = Callable[[Array], Array]
"""Results at an array of points: NaN where there is none."""

_ZOOMS = 12
_ZOOM_POINTS = 17
_MOST_FEATURES = 40
_FLAT = 1e-12
_SIZES = np.geomspace(1e-9, 1e9, 433)
_FROM_ENDS = np.geomspace(1e-12, 0.01, 41)


def _grid(low: float, high: float, scale: float) -> Array:
    """Points spread evenly, and by ratio away from zero and from both ends, where models change fastest."""
    sizes = scale * _SIZES
    from_ends = (high - low) * _FROM_ENDS if high - low < 1e9 * scale else np.empty(0)
    points = np.concatenate([np.linspace(low, high, 401), [0.0], sizes, -sizes, low + from_ends, high - from_ends])
    points = np.sort(points[(points >= low) & (points <= high)])
    return points[np.append(True, np.diff(points) > 1e-13 * np.abs(points[1:]))]


@dataclass(frozen=True)
class Scan:
    """Results ``y`` at ascending points ``x``."""

    x: Array
    y: Array

    @classmethod
    def of(cls, curve: Curve, low: float, high: float, scale: float) -> "Scan":
        x = _grid(low, high, scale)
        return cls(x, curve(x))

    @cached_property
    def _directions(self) -> Array:
        """For each step: 1 up, -1 down, 0 flat to within rounding, NaN where an end has no result."""
        step, sizes = np.diff(self.y), np.abs(self.y)
        return np.where(np.abs(step) <= _FLAT * np.maximum(sizes[:-1], sizes[1:]), 0.0, np.sign(step))

    @cached_property
    def _features(self) -> tuple[np.ndarray, np.ndarray]:
        """The steps in which results begin or end, and those after which they turn."""
        missing = np.isnan(self.y)
        edges = np.flatnonzero(missing[:-1] != missing[1:])
        turns = np.flatnonzero(self._directions[:-1] * self._directions[1:] < 0)
        return edges[:_MOST_FEATURES], turns[:_MOST_FEATURES]

    def may_hide(self, targets: Array) -> bool:
        """Whether the results still head for some target at an edge or a turn, and so may reach it there."""
        edges, turns = self._features
        if not edges.size + turns.size:
            return False
        begins = np.isnan(self.y[edges])
        steps = np.concatenate([[np.nan], self._directions, [np.nan]])
        heading = np.append(np.where(begins, -steps[edges + 2], steps[edges]), self._directions[turns])
        reached = self.y[np.append(edges + begins, turns + 1)]
        return not np.all(heading * (targets[:, None] - reached) < 0)

    def sharpened(self, curve: Curve) -> "Scan":
        """With each turning point, and each edge of where results exist, among the points."""
        x, y, directions, (edges, turns) = self.x, self.y, self._directions, self._features
        if not edges.size + turns.size:
            return self

        # Zoom in on each edge and turn together, and keep the point that each ends on.
        left, right = np.r_[x[edges], x[turns]], np.r_[x[edges + 1], x[turns + 2]]
        is_edge, peak = np.arange(len(left)) < len(edges), np.r_[np.zeros(len(edges)), directions[turns]]
        rows = np.arange(len(left))
        for _ in range(_ZOOMS):
            points = np.linspace(left, right, _ZOOM_POINTS, axis=1)
            results = curve(points.ravel()).reshape(points.shape)
            missing = np.isnan(results)
            after_edge = np.maximum(np.argmax(missing != missing[:, :1], axis=1), 1)
            top = np.argmax(np.where(missing, -np.inf, results * peak[:, None]), axis=1)
            best = np.where(is_edge, after_edge - ~missing[:, 0], top)
            left = points[rows, np.where(is_edge, after_edge - 1, np.maximum(top - 1, 0))]
            right = points[rows, np.where(is_edge, after_edge, np.minimum(top + 1, _ZOOM_POINTS - 1))]
        x, first = np.unique(np.r_[x, points[rows, best]], return_index=True)
        return Scan(x, np.r_[y, results[rows, best]][first])

    def runs(self) -> list[slice]:
        """The stretches over which the result only rises, only falls, or stays the same."""
        directions = self._directions
        starts = np.flatnonzero(np.append(True, directions[1:] != directions[:-1]))
        stops, known = np.append(starts[1:], len(directions)), ~np.isnan(directions[starts])
        return [slice(start, stop + 1) for start, stop in zip(starts[known], stops[known])]
