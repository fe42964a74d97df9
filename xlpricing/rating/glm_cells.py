"""The GLM's arithmetic: Newton's method with a log link, on rows summed to cells.

The variable with the most levels takes the intercept. Its block of the information matrix is diagonal, so it is
eliminated first, and thousands of territories cost little more than ten.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xlpricing.core.tables import Array

MOST_STEPS = 60
_SETTLED = 1e-9
_LONGEST_STEP = 4.0
_VANISHED = 28.0  # A cell with no claims whose log rate is this far under the mean's is on its way to zero.


def combinations(codes: Sequence[np.ndarray], sizes: Sequence[int], rows: int) -> tuple[np.ndarray, int]:
    """Each row's place among the combinations of codes that occur, in their sorted order, and how many occur."""

    def renumbered(key: np.ndarray, size: int) -> tuple[np.ndarray, int]:
        if size > 16 * rows + 1000:
            found, places = np.unique(key, return_inverse=True)
            return places, len(found)
        occurs = np.zeros(size, bool)
        occurs[key] = True
        found, places = np.flatnonzero(occurs), np.empty(size, np.intp)
        places[found] = np.arange(len(found))
        return places[key], len(found)

    key, size = np.zeros(rows, np.intp), 1
    for column, levels in zip(codes, sizes):
        if size * levels > 2**60:
            key, size = renumbered(key, size)
        key *= levels
        key += column
        size *= levels
    return renumbered(key, size)


def _one_of_each(places: np.ndarray, count: int) -> np.ndarray:
    rows = np.empty(count, np.intp)
    rows[places] = np.arange(len(places))
    return rows


class _Information(NamedTuple):
    """The widest variable's ``diagonal``, its ``shares`` in the other levels, and what is ``left`` of those."""

    diagonal: Array
    shares: Array
    left: Array


class Estimate(NamedTuple):
    """``logs`` has each variable's log relativities. The widest variable's include the log of the base rate."""

    logs: list[Array]
    rates: Array
    has_settled: bool


@dataclass(frozen=True)
class Variances:
    """Of the logs of the base rate and of each variable's relativities, where the dispersion is 1."""

    base: float
    levels: list[Array]


class Cells:
    """The combinations of levels that occur. Every level must have a row. ``of_row`` is each row's cell."""

    def __init__(self, codes: Sequence[np.ndarray], sizes: Sequence[int], bases: Sequence[int]) -> None:
        from scipy import sparse

        rows = len(codes[0])
        self.sizes, self.bases, self.widest = sizes, bases, int(np.argmax(sizes))
        self.others = [at for at in range(len(sizes)) if at != self.widest]
        profile, self.profiles = combinations(
            [codes[at] for at in self.others], [sizes[at] for at in self.others], rows
        )
        self.width = sizes[self.widest]
        self.of_row, self.count = combinations([codes[self.widest], profile], [self.width, self.profiles], rows)
        sample = _one_of_each(self.of_row, self.count)
        self.wide, self.profile = codes[self.widest][sample].astype(np.intp), profile[sample]
        self._starts = np.searchsorted(self.wide, np.arange(self.width + 1))

        sample = sample[_one_of_each(self.profile, self.profiles)]
        self._edges = np.cumsum([0, *(sizes[at] for at in self.others)])
        columns = np.array([codes[at][sample] + edge for at, edge in zip(self.others, self._edges)], np.intp)
        marks = (np.ones(columns.size), columns.T.ravel(), np.arange(self.profiles + 1) * len(self.others))
        self._is_free = np.ones(self._edges[-1], bool)
        self._is_free[[edge + bases[at] for at, edge in zip(self.others, self._edges)]] = False
        self._design = sparse.csr_array(marks, (self.profiles, self._edges[-1]))[:, np.flatnonzero(self._is_free)]

    def summed(self, values: Array) -> Array:
        return np.bincount(self.of_row, values, self.count).astype(float, copy=False)

    def _by_wide(self, values: Array) -> Array:
        return np.add.reduceat(values, self._starts[:-1])

    def _information(self, weights: Array) -> _Information:
        from scipy import sparse

        table = sparse.csr_array((weights, self.profile, self._starts), (self.width, self.profiles))
        diagonal, cross = self._by_wide(weights), (table @ self._design).toarray()
        weighted = self._design.copy()
        weighted.data *= np.repeat(np.bincount(self.profile, weights), np.diff(weighted.indptr))
        shares = cross / diagonal[:, None]
        return _Information(diagonal, shares, (self._design.T @ weighted).toarray() - cross.T @ shares)

    def _by_variable(self, wide: Array, free: Array) -> list[Array]:
        rest = np.zeros(len(self._is_free))
        rest[self._is_free] = free
        parts = [rest[start:end] for start, end in zip(self._edges, self._edges[1:])]
        parts.insert(self.widest, wide)
        return parts

    def _of_cells(self, wide: Array, free: Array) -> Array:
        return wide[self.wide] + (self._design @ free)[self.profile]

    def aliased(self) -> list[Array] | None:
        """A change in each variable's log relativities that leaves every cell's rate as it is, if there is one."""
        from scipy.linalg import lapack

        _, shares, left = self._information(np.ones(self.count))
        if not left.size:
            return None
        root, failed_at = lapack.dpotrf(left)
        good = failed_at - 1 if failed_at else len(left)
        small = np.flatnonzero(
            np.diag(root)[:good] ** 2 < 1e-4
        )  # One cell that tells levels apart gives far more.
        first = small[0] if small.size else good
        if first == len(left):
            return None
        free = np.zeros(len(left))
        free[first] = 1
        free[:first] = -np.linalg.solve(left[:first, :first], left[:first, first])
        return self._by_variable(-shares @ free, free)

    def _step(self, score: Array, curvature: Array) -> tuple[Array, Array]:
        diagonal, shares, left = self._information(curvature)
        of_wide, of_rest = self._by_wide(score), self._design.T @ np.bincount(self.profile, score)
        free = np.linalg.solve(left, of_rest - shares.T @ of_wide)
        return of_wide / diagonal - shares @ free, free

    def fitted(self, totals: Array, weights: Array, power: float) -> Estimate:
        """The most likely rates, where the variance of ``totals / weights`` goes as the rate to the ``power``."""

        def slopes(logs: Array) -> tuple[Array, Array]:
            """The log likelihood's slope in each cell's log rate, and how fast that slope falls."""
            actual, expected = totals * np.exp((1 - power) * logs), weights * np.exp((2 - power) * logs)
            return actual - expected, (power - 1) * actual + (2 - power) * expected

        def gain(score: Array, curvature: Array, move: Array) -> float:
            expected = curvature - (power - 1) * score
            actual = expected + score
            return float(actual @ _growth(move, 1 - power) - expected @ _growth(move, 2 - power))

        wide, free = np.log(self._by_wide(totals) / self._by_wide(weights)), np.zeros(self._design.shape[1])
        logs, has_settled = self._of_cells(wide, free), False
        floor = np.where(totals > 0, -np.inf, np.log(totals.sum() / weights.sum()) - _VANISHED)
        for _ in range(MOST_STEPS):
            score, curvature = slopes(logs)
            try:
                wide_step, free_step = self._step(score, curvature)
            except np.linalg.LinAlgError:
                break
            move = self._of_cells(wide_step, free_step)
            longest = np.abs(move).max()
            if not np.isfinite(longest):
                break
            share = _LONGEST_STEP / max(longest, _LONGEST_STEP)
            while share * longest > 0.5 and not gain(score, curvature, share * move) > 0:  # A shorter step gains.
                share /= 2
            wide, free, logs = wide + share * wide_step, free + share * free_step, logs + share * move
            if (logs < floor).any() or (has_settled := bool(longest < _SETTLED)):
                break
        return Estimate(self._by_variable(wide, free), np.exp(logs), has_settled)

    def variances(self, weights: Array) -> Variances:
        """From each cell's expected information."""
        diagonal, shares, left = self._information(weights)
        covariance, base = np.linalg.inv(left), self.bases[self.widest]
        gaps = shares - shares[base]
        wide = 1 / diagonal + 1 / diagonal[base] + ((gaps @ covariance) * gaps).sum(axis=1)
        wide[base] = 0
        of_base = 1 / diagonal[base] + shares[base] @ covariance @ shares[base]
        return Variances(float(of_base), self._by_variable(wide, np.diag(covariance)))


def _growth(move: Array, rate: float) -> Array:
    """The integral of exp(rate x t) from 0 to ``move``."""
    return np.expm1(rate * move) / rate if rate else move
