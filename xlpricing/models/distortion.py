"""Premiums by line from distorted probabilities.

Formula: the sum over totals x of a line's mean payment given x, times g(P(X >= x)) - g(P(X > x)).
Timing: one period and no discounting, so losses and assets are present values.
Source: Major and Mildenhall (2026), CAS Monograph 15.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from xlpricing.core.errors import MissingInput, NoSolution, refuse, same_size, shown
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Array, Numbers, Table
from xlpricing.models.scenario_capital import scenario_weights

_ROUNDING = 1e-12  # Amounts that differ by less than this share of their size are equal.


@dataclass(frozen=True)
class _Distortion:
    """``g(s, a)`` for s above 0. ``parameter`` runs from no load at 0 towards the worst loss at 1."""

    g: Callable[[Array, float], Array]
    parameter: Callable[[float], float]
    allows: Callable[[float], bool] = lambda a: a >= 0
    limits: str = "at least 0"


_DISTORTIONS = {
    "ccoc": _Distortion(lambda s, a: (s + a) / (1 + a), lambda t: t / (1 - t)),
    "ph": _Distortion(lambda s, a: s**a, lambda t: 1 - t, lambda a: 0 < a <= 1, "above 0 and at most 1"),
    "wang": _Distortion(lambda s, a: scipy.special.ndtr(scipy.special.ndtri(s) + a), lambda t: t / (1 - t)),
    "dual": _Distortion(lambda s, a: 1 - (1 - s) ** a, lambda t: 1 / (1 - t), lambda a: a >= 1, "at least 1"),
    "tvar": _Distortion(lambda s, a: np.minimum(1, s / (1 - a)), lambda t: t, lambda a: 0 <= a < 1, "below 1"),
}


@dataclass(frozen=True)
class _Outcomes:
    """Each distinct total, worst first: its probability, and each line's mean payment given that total."""

    chances: Array
    paid: Array
    assets: float

    def weights(self, distortion: str, parameter: float) -> Array:
        """g(P(X >= x)) - g(P(X > x))."""
        survival = np.minimum(np.cumsum(self.chances[:-1]), 1)
        return np.diff(_DISTORTIONS[distortion].g(survival, parameter), prepend=0, append=1)

    def calibrated(self, distortion: str, cost_of_capital: Numbers) -> Numbers:
        """The parameter whose total premium is (expected loss + cost x assets) / (1 + cost)."""
        from scipy.optimize import brentq

        refuse(cost_of_capital < 0, "cost_of_capital", "must be at least 0, not {}", cost_of_capital)
        totals, parameter = self.paid.sum(axis=1), _DISTORTIONS[distortion].parameter
        target = (self.chances @ totals + cost_of_capital * self.assets) / (1 + cost_of_capital)

        def premium(load: float) -> float:
            return self.weights(distortion, parameter(load)) @ totals

        def solved(goal: float) -> float:
            if goal <= unloaded:
                return parameter(0)
            return parameter(brentq(lambda load: premium(load) - goal, 0, 1 - _ROUNDING, xtol=1e-15))

        unloaded = premium(0) + _ROUNDING * np.abs(totals).max()
        reason = (
            "their cost needs a premium of {}, but no distortion charges more than the worst total,"
            f" {shown(totals[0])}; lower assets or cost_of_capital, or add worse scenarios"
        )
        refuse(target > max(unloaded, premium(1 - _ROUNDING)), "assets", reason, target, NoSolution)
        return np.vectorize(solved, otypes=[float])(target)[()]


def _outcomes(losses: Array, probabilities: Array | None, assets: Array | None) -> _Outcomes:
    """Scenarios are ranked and tied by their total before any default. Lines share a shortfall pro rata."""
    chances = scenario_weights(probabilities, len(losses))
    losses, chances = losses[chances > 0], chances[chances > 0]
    order = np.argsort(-losses.sum(axis=1))
    losses, chances = losses[order], chances[order]
    totals, sizes = losses.sum(axis=1), np.abs(losses).sum(axis=1)
    if assets is not None:
        refuse(assets.sum() <= 0, "assets", "must be above 0; leave them out for no default")
        losses = losses * (assets.sum() / np.maximum(totals, assets.sum()))[:, None]
    starts = np.flatnonzero(-np.diff(totals, prepend=np.inf) > _ROUNDING * sizes)
    grouped = np.add.reduceat(chances, starts)
    paid = np.add.reduceat(chances[:, None] * losses, starts) / grouped[:, None]
    return _Outcomes(grouped, paid, totals[0] if assets is None else assets.sum())


def distortion_fit(
    *,
    scenarios: Labelled,
    cost_of_capital: Numbers,
    assets: Array | None = None,
    distortion: str = "wang",
    probabilities: Array | None = None,
) -> Numbers:
    """The parameter at which assets less premium earn the cost of capital. Assets default to the worst total."""
    return _outcomes(scenarios.values, probabilities, assets).calibrated(distortion, cost_of_capital)


def distortion_alloc(
    *,
    scenarios: Labelled,
    assets: Array | None = None,
    cost_of_capital: float | None = None,
    distortion: str = "wang",
    distortion_parameter: float | None = None,
    line_names: Sequence[str] | None = None,
    probabilities: Array | None = None,
) -> Table:
    """A line's premium is its mean payment given the total, summed with the totals' distorted probabilities."""
    outcomes = _outcomes(scenarios.values, probabilities, assets)
    if distortion_parameter is not None:
        chosen = _DISTORTIONS[distortion]
        reason = f"must be {chosen.limits} for {distortion}, not {shown(distortion_parameter)}"
        refuse(not chosen.allows(distortion_parameter), "distortion_parameter", reason)
    elif cost_of_capital is None:
        raise MissingInput(
            "cost_of_capital", "is needed to calibrate the distortion; or give distortion_parameter"
        )
    else:
        distortion_parameter = outcomes.calibrated(distortion, cost_of_capital)
    expected = outcomes.chances @ outcomes.paid
    premiums = outcomes.weights(distortion, distortion_parameter) @ outcomes.paid

    def row(name: str, loss: float, premium: float) -> list[Any]:
        ratio = loss / premium if premium else NoSolution("scenarios", "the premium is 0, so it has no loss ratio")
        return [name, loss, premium, premium - loss, ratio]

    names = line_names or scenarios.column_names("Line")
    same_size("line_names", len(names), "scenarios", len(expected), "lines")
    return Table(
        ["Line", "Expected loss", "Premium", "Margin", "Loss ratio"],
        [*map(row, names, expected, premiums), row("Total", expected.sum(), premiums.sum())],
    )
