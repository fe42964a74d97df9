"""Fitting the underwriting cycle, and its autoregressive rival. Wang, Major, Pan and Leong, section 2.5."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np

from xlpricing.core.errors import NoSolution, refuse
from xlpricing.core.tables import Array, Table
from xlpricing.estimation.regression import Fit, quietly, require_observations
from xlpricing.models.cycle import CycleParameters, check_size, fan

MAX_LAGS = 5
_FEWEST = {"UP": 4, "DOWN": 5}
DIAGNOSTICS = {
    "up_years": "changes that follow a rise",
    "down_years": "changes that follow a fall",
    "up_normality_p": "Lilliefors test of the residuals",
    "down_normality_p": "Lilliefors test of the residuals",
    "up_chi_square_p": "chi-square test of their normality; needs 20 years",
    "down_chi_square_p": "chi-square test of their normality; needs 20 years",
    "up_constant_variance_p": "Breusch-Pagan test",
    "down_constant_variance_p": "Breusch-Pagan test",
    "equal_variance_f": "variance of UP changes over that of DOWN changes",
    "equal_variance_p": "F test, two-sided",
    "ar_order": f"lags of the autoregression on the shares, by AIC, up to {MAX_LAGS}",
    "ar_intercept": "its intercept",
    **{f"ar_lag_{lag}": f"its coefficient on lag {lag}" for lag in range(1, MAX_LAGS + 1)},
    "ar_variance": "its residual variance",
}


def _knee(level: Array, change: Array) -> float:
    """The c that makes change = a + b min(level, c) fit best, exactly.

    The best knee is at an observation, or where a line through the points on its left meets the mean of those on
    its right (Hudson, 1966). Running sums give every candidate's fit at once.
    """
    order = np.argsort(level)
    centre = level.mean()
    x, y = level[order] - centre, change[order] - change.mean()
    count = len(x)
    left = np.arange(2, count + 1)
    sx, sy, sxx, sxy = (np.cumsum(each)[1:] for each in (x, y, x * x, x * y))
    right = count - left
    slope = (sxy - sx * sy / left) / (sxx - sx * sx / left)
    meeting = (-sy / right - (sy - slope * sx) / left) / slope
    between = (meeting > x[1:]) & (meeting < np.r_[x[2:], -np.inf])
    knees = np.stack([x[1:], np.where(between, meeting, x[1:])])
    spread = sxx + right * knees**2 - (sx + right * knees) ** 2 / count
    explained = np.where(spread > 1e-14 * sxx[-1], (sxy - knees * sy) ** 2 / spread, -1.0)
    return knees.flat[np.argmax(explained)] + centre


def _residual_tests(fit: Fit, regressor: Array) -> dict[str, Any]:
    from scipy.stats import chisquare, norm
    from statsmodels.stats.diagnostic import het_breuschpagan, lilliefors

    residuals, count = fit.residuals, len(regressor)
    tests: dict[str, Any] = {"years": count}
    if residuals.std() > 1e-12:
        with quietly():
            tests["normality_p"] = lilliefors(residuals)[1]
            tests["constant_variance_p"] = het_breuschpagan(residuals, np.c_[np.ones(count), regressor])[1]
        if (bins := min(count // 5, 10)) > 3:
            seen = np.bincount(
                np.minimum(norm.cdf(residuals / residuals.std()) * bins, bins - 1).astype(int), minlength=bins
            )
            tests["chi_square_p"] = chisquare(seen, ddof=2).pvalue
    return tests


def _autoregression(shares: Array) -> tuple[Array, float]:
    """The intercept and lag coefficients, and the residual variance."""
    from statsmodels.tsa.ar_model import ar_select_order

    require_observations(len(shares), 8, "shares")
    refuse(
        np.ptp(shares) <= 1e-12 * shares.max(), "shares", "they never vary, so there is no cycle", error=NoSolution
    )
    with quietly():
        fitted = ar_select_order(shares, min(MAX_LAGS, len(shares) // 3 - 1), ic="aic").model.fit()
    return fitted.params, fitted.sigma2


def _regime(name: str, change: Array, regressor: Array) -> dict[str, Any]:
    """change = intercept + slope x regressor, by least squares. DOWN's variance also allows for its knee."""
    fit = Fit(change, regressor[:, None], [f"the share in the {name.upper()} years"], "shares", True)
    variance = fit.residuals @ fit.residuals / (fit.degrees_of_freedom - (name == "down"))
    own = {"intercept": fit.coefficients[0], "slope": fit.coefficients[1], "variance": variance}
    return {f"{name}_{figure}": value for figure, value in (own | _residual_tests(fit, regressor)).items()}


def _equal_variance_test(up: Array, down: Array) -> dict[str, Any]:
    """F = the sample variance of the UP changes over that of the DOWN changes, and its two-sided p."""
    from scipy.stats import f as f_distribution

    ratio = up.var(ddof=1) / down.var(ddof=1)
    if not np.isfinite(ratio):
        return {}
    below = f_distribution.cdf(ratio, len(up) - 1, len(down) - 1)
    return {"equal_variance_f": ratio, "equal_variance_p": 2 * min(below, 1 - below)}


def cycle_fit(*, shares: Array) -> Table:
    """Next year's change in ln(share) on this year's level: UP after a rise, and DOWN, up to a knee, after a fall.

    The variances are the residuals', allowing for the fitted parameters.
    """
    coefficients, ar_variance = _autoregression(shares)
    levels = np.log(shares)
    changes = np.diff(levels)
    level, change, rising = levels[1:-1], changes[1:], changes[:-1] >= 0
    for regime, count in (("UP", rising.sum()), ("DOWN", (~rising).sum())):
        reason = f"{count} observations are too few in the {regime} regime; at least {_FEWEST[regime]} are needed"
        refuse(count < _FEWEST[regime], "shares", reason, error=NoSolution)
    knee = _knee(level[~rising], change[~rising])
    found: dict[str, Any] = {"down_knee": knee}
    found |= _regime("up", change[rising], level[rising])
    found |= _regime("down", change[~rising], np.minimum(level[~rising], knee))
    found |= _equal_variance_test(change[rising], change[~rising])
    found |= {"ar_order": len(coefficients) - 1, "ar_intercept": coefficients[0], "ar_variance": ar_variance}
    found |= {f"ar_lag_{lag}": value for lag, value in enumerate(coefficients[1:], 1)}
    notes = {name: f"the paper has {value:g}" for name, value in asdict(CycleParameters()).items()} | DIAGNOSTICS
    return Table(["Name", "Value", "Note"], [(name, found.get(name), note) for name, note in notes.items()])


def ar_sim(*, shares: Array, years: int, paths: int = 5000, seed: int = 1) -> Table:
    """Simulate on from the last share with the autoregression that AIC chooses. The paper's Figure 12."""
    check_size(years, paths)
    (intercept, *slopes), variance = _autoregression(shares)

    def simulated() -> Iterator[Array]:
        generator = np.random.default_rng(seed)
        recent: list[Any] = list(shares[::-1][: len(slopes)])
        for _ in range(years):
            share = generator.normal(
                intercept + sum(a * b for a, b in zip(slopes, recent)), np.sqrt(variance), paths
            )
            reason = "their autoregression is explosive, so its paths run away; simulate fewer years"
            refuse(not np.abs(share).max() < 1e100, "shares", reason, error=NoSolution)
            recent = [share, *recent][: len(slopes)]
            yield share

    return fan(shares[-1], simulated())
