"""Volatilities and correlations of series, one to a column."""

import numpy as np

from xlpricing.core.errors import NoSolution, quoted, refuse
from xlpricing.core.tables import Array, Labelled, where_true
from xlpricing.estimation.regression import quietly


def require_periods(series: Labelled, least: int, argument: str) -> None:
    count = len(series.values)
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
    with quietly():
        return returns.values - np.column_stack(
            [STL(each, **settings).fit().seasonal for each in returns.values.T]
        )


def _correlations(values: Array, series: Labelled, argument: str) -> Array:
    spread = np.ptp(values, axis=0)
    for column in where_true(spread <= 1e-13 * np.abs(series.values).max(axis=0)):
        raise NoSolution(
            argument, f"{quoted(series.column_names('Column')[column])} never varies, so it has no correlation"
        )
    matrix = np.atleast_2d(np.corrcoef(values / spread, rowvar=False))
    np.fill_diagonal(matrix, 1.0)
    return (matrix + matrix.T) / 2


def return_vols(*, returns: Labelled, periods_per_year: int = 4, deseasonalize: bool = False) -> Array:
    """Sample standard deviation x the square root of the periods in a year. Shim (2006), section 2.3.1."""
    return _adjusted(returns, periods_per_year, deseasonalize).std(axis=0, ddof=1) * np.sqrt(periods_per_year)


def return_corr(*, returns: Labelled, periods_per_year: int = 4, deseasonalize: bool = False) -> Array:
    require_periods(returns, 3, "returns")
    return _correlations(_adjusted(returns, periods_per_year, deseasonalize), returns, "returns")


def rank_corr(*, series: Labelled) -> Array:
    """Spearman's correlations, with ties given their mean rank."""
    from scipy.stats import rankdata

    require_periods(series, 3, "series")
    ranks = Labelled(rankdata(series.values, axis=0), series.rows, series.columns)
    return _correlations(ranks.values, ranks, "series")
