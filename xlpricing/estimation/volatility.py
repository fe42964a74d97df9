"""Volatilities and correlations of series, one to a column."""

from collections.abc import Callable
from itertools import combinations_with_replacement

import numpy as np

from xlpricing.core.errors import NoSolution, quoted, refuse
from xlpricing.core.labelled import Labelled, unbroken
from xlpricing.core.tables import Array, where_true
from xlpricing.estimation.regression import quietly


def require_periods(series: Labelled, least: int, argument: str) -> None:
    count = (~np.isnan(series.values)).sum(axis=0).min()
    refuse(
        count < least, argument, f"{count} observations are too few; at least {least} are needed", error=NoSolution
    )


def _adjusted(returns: Labelled, periods_per_year: int, deseasonalize: bool) -> Array:
    """The returns, less their seasonal pattern if asked.

    Shim (2006) uses X-11; this is STL with a pattern that is the same every year. STL's default lets the pattern
    drift, which absorbs part of the noise and so understates volatility.
    """
    require_periods(returns, 2, "returns")
    if not deseasonalize:
        return returns.values
    from statsmodels.tsa.seasonal import STL

    refuse(periods_per_year < 2, "periods_per_year", "annual data has no seasons to take out")
    require_periods(returns, 3 * periods_per_year, "returns")
    window = 10 * len(returns.values) + 1
    settings = {"period": periods_per_year, "seasonal": window, "seasonal_deg": 0, "seasonal_jump": window // 10}
    adjusted = returns.values.copy()
    for each in adjusted.T:
        span = unbroken(each, returns.rows, "returns", "taking out the seasons")
        with quietly():
            each[span] -= STL(each[span], **settings).fit().seasonal
    return adjusted


def _correlations(
    values: Array, series: Labelled, argument: str, scores: Callable[[Array], Array] = np.asarray
) -> Array:
    """The correlation of each pair's ``scores``, on the periods that both have."""
    names, known = series.column_names("Column"), ~np.isnan(values)
    alike: dict[bytes, list[int]] = {}
    for column, periods in enumerate(known.T):
        alike.setdefault(periods.tobytes(), []).append(column)
    matrix = np.empty((len(names), len(names)))
    for first, second in combinations_with_replacement(alike.values(), 2):
        columns, used = first if first is second else first + second, known[:, first[0]] & known[:, second[0]]
        reason = (
            f"{quoted(names[first[0]])} and {quoted(names[second[0]])} share {{}} periods; at least 3 are needed"
        )
        refuse(used.sum() < 3, argument, reason, used.sum(), NoSolution)
        scored = scores(values[used][:, columns])
        spread = np.ptp(scored, axis=0)
        size = np.abs(scores(series.values[used][:, columns])).max(axis=0)
        for column in where_true(spread <= 1e-13 * size):
            raise NoSolution(argument, f"{quoted(names[columns[column]])} never varies, so it has no correlation")
        found = np.atleast_2d(np.corrcoef(scored / spread, rowvar=False))[: len(first), -len(second) :]
        matrix[np.ix_(first, second)], matrix[np.ix_(second, first)] = found, found.T
    np.fill_diagonal(matrix, 1.0)
    return (matrix + matrix.T) / 2


def return_vols(*, returns: Labelled, periods_per_year: int = 4, deseasonalize: bool = False) -> Array:
    """Sample standard deviation x the square root of the periods in a year. Shim (2006), section 2.3.1."""
    adjusted = _adjusted(returns, periods_per_year, deseasonalize)
    return np.nanstd(adjusted, axis=0, ddof=1) * np.sqrt(periods_per_year)


def return_corr(*, returns: Labelled, periods_per_year: int = 4, deseasonalize: bool = False) -> Array:
    require_periods(returns, 3, "returns")
    return _correlations(_adjusted(returns, periods_per_year, deseasonalize), returns, "returns")


def rank_corr(*, series: Labelled) -> Array:
    """Spearman's correlations, with ties given their mean rank."""
    from scipy.stats import rankdata

    require_periods(series, 3, "series")
    return _correlations(series.values, series, "series", lambda values: rankdata(values, axis=0))
