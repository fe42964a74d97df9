"""A function of one number, mapped over a range so that every solution for any target can be bracketed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from xlpricing.core.tables import Array, where_true

Curve = Callable[[Array], Array]
"""Results at an array of points: NaN where there is none."""

_ZOOMS = 12
_ZOOM_POINTS = 17
_MOST_FEATURES = 40
_FLAT = 1e-12
_NOISE = 1e-9  # Close to an edge, a model keeps fewer digits.
_CLOSEST = 1e-10  # Between points that are nearer than this share, a turn is only rounding.
_LOOKS = 8
_LOOK = np.insert(np.linspace(0, 1, 129), 1, 1e-14)  # The second point shows a result that stands alone.
_STEPS_LEFT, _BENDS_LEFT = 1e4, 1e6  # How many times its last step, or bend, a result may move before its edge
_SIZES = np.geomspace(1e-9, 1e9, 433)
_FROM_ENDS = np.geomspace(1e-12, 0.01, 41)


@lru_cache(32)
def _grid(low: float, high: float, scale: float) -> Array:
    """Points spread evenly, and by ratio away from zero and from both ends, where models change fastest."""
    sizes = scale * _SIZES
    from_ends = (high - low) * _FROM_ENDS if high - low < 1e9 * scale else np.empty(0)
    points = np.concatenate([np.linspace(low, high, 401), [0.0], sizes, -sizes, low + from_ends, high - from_ends])
    points = np.sort(points[(points >= low) & (points <= high)])
    return points[np.append(True, np.diff(points) > 1e-13 * np.abs(points[1:]))]


def _turns_in(x: Array, y: Array) -> list[tuple[float, float, float]]:
    """The points on each side of each turn that is more than rounding, and 1 for a peak or -1 for a trough."""
    apart = np.append(True, np.abs(np.diff(x)) > _CLOSEST * np.abs(x[1:]))
    x, y = x[apart], y[apart]
    step, sizes = np.diff(y), np.abs(y)
    moves = np.flatnonzero(np.abs(step) > _NOISE * np.maximum(sizes[1:], sizes[:-1]))
    signs = np.sign(step[moves])
    return [(x[moves[at]], x[moves[at + 1] + 1], signs[at]) for at in np.flatnonzero(signs[:-1] != signs[1:])]


def _is_settled(y: Array, targets: Array) -> bool:
    """Whether results at even steps, with an edge in the next, neither run nor bend towards a near target."""
    if len(y) < 3:
        return False
    step, bend, gaps = y[-1] - y[-2], y[-1] - 2 * y[-2] + y[-3], targets - y[-1]
    reach = np.maximum(_STEPS_LEFT * step * np.sign(gaps), _BENDS_LEFT * bend * np.sign(gaps))
    return bool(np.all(reach < np.abs(gaps)))


def _zoomed(curve: Curve, left: Array, right: Array, peaks: Array) -> tuple[Array, Array]:
    """Close in on peaks (1), troughs (-1) and edges (0) together.

    Gives the point and result that each ends on, and all the points and results that each passed.
    """
    is_edge, rows, seen = peaks == 0, np.arange(len(left)), []
    for _ in range(_ZOOMS):
        points = np.linspace(left, right, _ZOOM_POINTS, axis=1)
        results = curve(points.ravel()).reshape(points.shape)
        seen.append(np.array([points, results]))
        missing = np.isnan(results)
        after_edge = np.maximum(np.argmax(missing != missing[:, :1], axis=1), 1)
        top = np.argmax(np.where(missing, -np.inf, results * peaks[:, None]), axis=1)
        best = np.where(is_edge, after_edge - ~missing[:, 0], top)
        left = points[rows, np.where(is_edge, after_edge - 1, np.maximum(top - 1, 0))]
        right = points[rows, np.where(is_edge, after_edge, np.minimum(top + 1, _ZOOM_POINTS - 1))]
    return seen[-1][:, rows, best], np.concatenate(seen, axis=2)


@dataclass(frozen=True)
class Scan:
    """Results ``y`` at ascending points ``x``."""

    x: Array
    y: Array

    @classmethod
    def of(cls, curve: Curve, low: float, high: float, scale: float) -> "Scan":
        x = _grid(low, high, scale).copy()
        return cls(x, curve(x))

    @cached_property
    def _directions(self) -> Array:
        """For each step: 1 up, -1 down, 0 flat to within rounding, NaN where an end has no result."""
        step, sizes = self.y[1:] - self.y[:-1], np.abs(self.y)
        return np.where(np.abs(step) <= _FLAT * np.maximum(sizes[:-1], sizes[1:]), 0.0, np.sign(step))

    @cached_property
    def _features(self) -> tuple[np.ndarray, np.ndarray]:
        """The steps in which results begin or end, and those after which they turn."""
        missing = np.isnan(self.y)
        edges = (missing[:-1] != missing[1:]).nonzero()[0]
        turns = (self._directions[:-1] * self._directions[1:] < 0).nonzero()[0]
        return edges[:_MOST_FEATURES], turns[:_MOST_FEATURES]

    def _approach(self, edge: int) -> tuple[int, int]:
        """The last point but one with a result (or the last, if it stands alone), and the first with none."""
        last, beyond = (edge + 1, edge) if np.isnan(self.y[edge]) else (edge, edge + 1)
        inner = 2 * last - beyond
        return inner if 0 <= inner < len(self.y) and not np.isnan(self.y[inner]) else last, beyond

    def may_hide(self, curve: Curve, targets: Array) -> bool:
        """Whether the results may reach some target between the points, at a turn or on the way to an edge."""
        edges, turns = self._features
        if turns.size and not np.all(self._directions[turns] * (targets[:, None] - self.y[turns + 1]) < 0):
            return True
        spans = [self.x[[inner, beyond]] for inner, beyond in map(self._approach, edges)]
        for _ in range(_LOOKS):
            if not spans:
                break
            start, stop = np.transpose(spans)[:, :, None]
            points, spans = start + (stop - start) * _LOOK, []
            for x, y in zip(points, curve(points.ravel()).reshape(points.shape)):
                count = np.append(np.isnan(y), True).argmax()
                seen = y[:count]
                if count in (0, len(y)) or not np.isnan(y[count:]).all() or _turns_in(x[:count], seen):
                    return True
                if np.any((targets >= seen.min()) & (targets <= seen.max())):
                    return True
                if count > 1 and not _is_settled(seen[1:], targets):
                    spans.append(x[[count - 1, count]])
        return bool(spans)

    def sharpened(self, curve: Curve) -> "Scan":
        """With each turning point, and each edge of where results exist, among the points."""
        x, y, (edges, turns) = self.x, self.y, self._features
        if not edges.size + turns.size:
            return self
        peaks = np.r_[np.zeros(len(edges)), self._directions[turns]]
        ends, seen = _zoomed(curve, np.r_[x[edges], x[turns]], np.r_[x[edges + 1], x[turns + 2]], peaks)
        found = [np.array([x, y]), ends]

        # The results may turn on the way to an edge, where the map had no point to show it.
        late: list[tuple[float, float, float]] = []
        for row, (inner, _) in enumerate(map(self._approach, edges)):
            near, first = np.unique(np.append(x[inner], seen[0, row]), return_index=True)
            results = np.append(y[inner], seen[1, row])[first]
            late += _turns_in(near[~np.isnan(results)], results[~np.isnan(results)])
        if late:
            found.append(_zoomed(curve, *np.transpose(late[:_MOST_FEATURES]))[0])
        points, results = np.hstack(found)
        points, first = np.unique(points, return_index=True)
        return Scan(points, results[first])

    def runs(self) -> list[slice]:
        """The stretches over which the result only rises, only falls, or stays the same."""
        directions = self._directions
        known = ~np.isnan(directions)
        changes = where_true((directions[1:] != directions[:-1]) & (known[1:] | known[:-1]))
        bounds = [0, *(at + 1 for at in changes), len(directions)]
        return [slice(start, stop + 1) for start, stop in pairwise(bounds) if start < stop and known[start]]
