"""Volatilities and correlations of series, one to a column."""

from collections.abc import Callable
from itertools import combinations_with_replacement

import numpy as np

from xlpricing.core.errors import NoSolution, quoted, refuse
from xlpricing.core.labelled import Labelled, unbroken
from xlpricing.core.tables import Array, first_true
from xlpricing.estimation.regression import require_observations


def require_periods(series: Labelled, least: int, argument: str) -> None:
    require_observations((~np.isnan(series.values)).sum(axis=0).min(), least, argument)


def _seasons(returns: Labelled, periods_per_year: int, deseasonalize: bool) -> int:
    """How many means a series has: one, or one for each season."""
    if not deseasonalize:
        return 1
    refuse(periods_per_year < 2, "periods_per_year", "annual data has no seasons to take out")
    require_periods(returns, 3 * periods_per_year, "returns")
    for each in returns.values.T:
        unbroken(each, returns.rows, "returns", "taking out the seasons")
    return periods_per_year


def _less_means(values: Array, seasons: int) -> Array:
    """Each value less the mean of its season, which is the residual of a regression on the seasons.

    Shim (2006) uses X-11. A pattern that may drift, as X-11's does, absorbs a share of the noise that is not known
    exactly. Fixed means take exactly one degree of freedom each.
    """
    residuals = values.copy()
    for season in range(seasons):
        residuals[season::seasons] -= np.nanmean(values[season::seasons], axis=0)
    return residuals


def _correlations(
    series: Labelled, argument: str, seasons: int = 1, scores: Callable[[Array], Array] = np.asarray
) -> Array:
    """The correlation of each pair's ``scores``, about their seasons' means, on the periods that both have."""
    names, known = series.column_names("Column"), ~np.isnan(series.values)
    least = 3 if seasons == 1 else 3 * seasons
    alike: dict[bytes, list[int]] = {}
    for column, periods in enumerate(known.T):
        alike.setdefault(periods.tobytes(), []).append(column)
    matrix = np.empty((len(names), len(names)))
    for first, second in combinations_with_replacement(alike.values(), 2):
        columns, used = first if first is second else first + second, known[:, first[0]] & known[:, second[0]]
        pair = f"{quoted(names[first[0]])} and {quoted(names[second[0]])}"
        reason = f"{pair} share {{}} periods; at least {least} are needed"
        refuse(used.sum() < least, argument, reason, used.sum(), NoSolution)
        scored = scores(series.values[used][:, columns])
        residuals = _less_means(scored, seasons)
        spread, size = np.ptp(residuals, axis=0), np.abs(scored).max(axis=0)
        if (flat := first_true(spread <= 1e-13 * size)) is not None:
            raise NoSolution(argument, f"{quoted(names[columns[flat]])} never varies, so it has no correlation")
        found = np.atleast_2d(np.corrcoef(residuals / spread, rowvar=False))[: len(first), -len(second) :]
        matrix[np.ix_(first, second)], matrix[np.ix_(second, first)] = found, found.T
    np.fill_diagonal(matrix, 1.0)
    return (matrix + matrix.T) / 2


def return_vols(*, returns: Labelled, periods_per_year: int = 4, deseasonalize: bool = False) -> Array:
    """The root of periods_per_year x squared residuals / (n - means fitted). Shim (2006), section 2.3.1.

    The residuals are a projection of rank n - means, so for independent returns the variance is unbiased.
    """
    require_periods(returns, 2, "returns")
    seasons = _seasons(returns, periods_per_year, deseasonalize)
    return np.nanstd(_less_means(returns.values, seasons), axis=0, ddof=seasons) * np.sqrt(periods_per_year)


def return_corr(*, returns: Labelled, periods_per_year: int = 4, deseasonalize: bool = False) -> Array:
    """Pearson's correlations of the residuals that ``return_vols`` uses. Shim (2006), section 2.3.1."""
    require_periods(returns, 3, "returns")
    return _correlations(returns, "returns", _seasons(returns, periods_per_year, deseasonalize))


def rank_corr(*, series: Labelled) -> Array:
    """Spearman's correlations, with ties given their mean rank."""
    from scipy.stats import rankdata

    require_periods(series, 3, "series")
    return _correlations(series, "series", scores=lambda values: rankdata(values, axis=0))
