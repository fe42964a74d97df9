"""A function of one number, mapped over a range so that every solution for any target can be bracketed."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from xlpricing.core.tables import Array

Curve = Callable[[Array], Array]
"""Results at an array of points: NaN where there is none."""

_ZOOMS = 12
_ZOOM_POINTS = 17
_MOST_FEATURES = 40
_FLAT = 1e-12


def _grid(low: float, high: float, scale: float) -> Array:
    """Points spread evenly, and by ratio away from zero and from both ends, where models change fastest."""
    sizes = scale * np.geomspace(1e-9, 1e9, 433)
    from_ends = (high - low) * np.geomspace(1e-12, 0.01, 41) if high - low < 1e9 * scale else np.empty(0)
    points = np.r_[np.linspace(low, high, 401), low, high, 0.0, sizes, -sizes, low + from_ends, high - from_ends]
    points = np.unique(points[(points >= low) & (points <= high)])
    return points[np.r_[True, np.diff(points) > 1e-13 * np.abs(points[1:])]]


def _directions(y: Array) -> Array:
    """For each step: 1 up, -1 down, 0 flat to within rounding, NaN where an end has no result."""
    step = np.diff(y)
    return np.where(np.abs(step) <= _FLAT * np.maximum(np.abs(y[:-1]), np.abs(y[1:])), 0.0, np.sign(step))


@dataclass(frozen=True)
class Scan:
    """Results ``y`` at points ``x`` that include each turning point and each edge of where results exist."""

    x: Array
    y: Array

    @classmethod
    def of(cls, curve: Curve, low: float, high: float, scale: float) -> "Scan":
        x = _grid(low, high, scale)
        y = curve(x)
        edges = np.flatnonzero(np.isnan(y[:-1]) != np.isnan(y[1:]))[:_MOST_FEATURES]
        directions = _directions(y)
        turns = np.flatnonzero(directions[:-1] * directions[1:] < 0)[:_MOST_FEATURES]
        if not edges.size + turns.size:
            return cls(x, y)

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
        return cls(x, np.r_[y, results[rows, best]][first])

    def runs(self) -> list[slice]:
        """The stretches over which the result only rises, only falls, or stays the same."""
        directions = _directions(self.y)
        starts = np.flatnonzero(np.r_[True, directions[1:] != directions[:-1]])
        stops = np.r_[starts[1:], len(directions)]
        return [slice(start, stop + 1) for start, stop in zip(starts, stops) if not np.isnan(directions[start])]
