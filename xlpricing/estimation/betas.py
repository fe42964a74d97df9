"""Underwriting betas by firm, by line and by factor. Zhang and Nielson (2009); D'Arcy and Gorvett (1998)."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from xlpricing.core.errors import NoSolution, OutOfRange, PricingError, refuse, same_size
from xlpricing.core.labelled import Labelled, known_rows
from xlpricing.core.tables import Array, Numbers, Table, first_true
from xlpricing.estimation.regression import COEFFICIENT_COLUMNS, Fit


def market_model(margins: Array, returns_by_lag: Array) -> Fit:
    """Equations 2.12 and 2.13: margins on this year's market return and on earlier ones."""
    names = [f"the market return, lag {lag}" for lag in range(returns_by_lag.shape[1])]
    return Fit(margins, returns_by_lag, names, "market_returns", intercept=True)


def _lagged_fit(margins: Array, market_returns: Array, lags: int) -> Fit:
    """On the periods that have a margin, a market return, and each of the ``lags`` returns before it."""
    same_size("market_returns", len(market_returns), "margins", len(margins), "periods")
    padded = np.r_[np.full(lags, np.nan), market_returns]
    by_lag = np.lib.stride_tricks.sliding_window_view(padded, lags + 1)[:, ::-1]
    used = known_rows(margins, by_lag)
    reason = f"{used.sum()} observations are too few; with {lags} lags at least {lags + 3} are needed"
    if lags:
        reason += ", each with the market returns before it"
    refuse(used.sum() < lags + 3, "margins", reason, error=NoSolution)
    return market_model(margins[used], by_lag[used])


def estimate_beta(*, margins: Array, market_returns: Array, lags: Numbers = 0) -> Numbers:
    """The slope on the market, summed over the lags. Equation 2.14."""
    betas = np.empty(np.shape(lags))
    for count in np.unique(lags):
        try:
            betas[lags == count] = _lagged_fit(margins, market_returns, int(count)).coefficients[1:].sum()
        except NoSolution as error:
            refuse(lags == count, error.argument, error.reason, error=NoSolution)
    return betas[()]


def beta_stats(*, margins: Labelled, market_returns: Array, lags: int = 0) -> Table:
    """A row for each firm, a column of ``margins``."""
    rows = []
    for firm, series in zip(margins.column_names("Firm"), margins.values.T):
        fit = _lagged_fit(series, market_returns, lags)
        statistics = [fit.statistic("rsquared"), fit.statistic("durbin_watson"), len(fit.residuals)]
        rows.append([firm, *fit.test(np.r_[0.0, np.ones(lags + 1)]), *statistics, fit.coefficients[0]])
    return Table(["Firm", "Beta", *COEFFICIENT_COLUMNS, "R2", "Durbin-Watson", "Observations", "Alpha"], rows)


def line_fit(firm_betas: Array, premiums: Labelled, argument: str, names: Sequence[str] | None) -> Fit:
    """Equation 2.15: firms' betas on their shares of premium by line, with no intercept."""
    same_size("firm_betas", len(firm_betas), argument, len(premiums.values), "firms")
    totals = premiums.values.sum(axis=1, keepdims=True)
    if (row := first_true(totals <= 0)) is not None:
        raise OutOfRange(argument, f"{premiums.row_names('firm')[row]} has no premium, so it has no weights")
    return Fit(
        firm_betas, premiums.values / totals, names or premiums.column_names("Line"), argument, intercept=False
    )


def full_info_beta(
    *, firm_betas: Array, line_premiums: Labelled, line_names: Sequence[str] | None = None
) -> Table:
    """Each line's beta: its coefficient in ``line_fit``. Equation 2.15."""
    return Table(
        ["Line", "Beta", *COEFFICIENT_COLUMNS],
        line_fit(firm_betas, line_premiums, "line_premiums", line_names).rows(),
    )


def beta_leverage_test(
    *, firm_betas: Array, line_premiums: Labelled, funds_coefs: Array, line_names: Sequence[str] | None = None
) -> Table:
    """For each pair of lines, the F test of Fairley's assumption that beta / k is the same. Table 4.2."""
    fit = line_fit(firm_betas, line_premiums, "line_premiums", line_names)
    same_size("funds_coefs", len(funds_coefs), "line_premiums", len(fit.names), "lines")
    refuse(len(fit.names) < 2, "line_premiums", "has one line; the test compares two or more")
    per_year, ratios = np.diag(1 / funds_coefs), fit.coefficients / funds_coefs
    rows = []
    for first, second in combinations(range(len(fit.names)), 2):
        _, _, t, p = fit.test(per_year[first] - per_year[second])
        f = t if isinstance(t, PricingError) else t * t
        rows.append(
            [fit.names[first], fit.names[second], ratios[first], ratios[second], f, fit.degrees_of_freedom, p]
        )
    return Table(["Line", "Against", "Beta / k", "Other beta / k", "F", "Residual df", "p"], rows)


def betas_by_size(*, firm_betas: Array, firm_sizes: Array, size_groups: int = 4) -> Table:
    """Firms in groups of equal count, smallest first. Firms of one size stay in the lowest of their groups.

    Means are unweighted, and standard deviations divide by n - 1. Table 4.1.
    """
    count = len(firm_betas)
    same_size("firm_betas", count, "firm_sizes", len(firm_sizes), "firms")
    group = np.searchsorted(np.sort(firm_sizes), firm_sizes) * size_groups // count
    reason = f"{count} firms with {len(np.unique(firm_sizes))} different sizes leave a group empty; ask for fewer"
    refuse(len(np.unique(group)) < size_groups, "size_groups", reason, error=NoSolution)

    def described(values: Array) -> list[object]:
        alone = NoSolution("size_groups", "a group of one firm has no standard deviation")
        return [values.mean(), values.std(ddof=1) if len(values) > 1 else alone, values.min(), values.max()]

    members = {f"Group {number + 1}": group == number for number in range(size_groups)}
    rows = [
        [name, int(own.sum()), *described(firm_betas[own]), *described(firm_sizes[own])]
        for name, own in (members | {"Total": np.ones(count, bool)}).items()
    ]
    header = ["Mean beta", "Beta sd", "Min beta", "Max beta", "Mean size", "Size sd", "Min size", "Max size"]
    return Table(["Size group", "Firms", *header], rows)


def apt_betas(
    *,
    margins: Array,
    risk_free: Array,
    funds_coef: Array,
    factors: Labelled,
    factor_names: Sequence[str] | None = None,
) -> Table:
    """Margin + risk-free rate x k, on the factors, with no intercept. D'Arcy and Gorvett, Exhibit 8, Part 2."""
    same_size("margins", len(margins), "factors", len(factors.values), "periods")
    for argument, values in (("risk_free", risk_free), ("funds_coef", funds_coef)):
        if len(values) > 1:
            same_size(argument, len(values), "margins", len(margins), "periods")
    excess = margins + risk_free * funds_coef
    used = known_rows(excess, factors.values)
    fit = Fit(excess[used], factors.values[used], factor_names or factors.column_names("Factor"), "factors", False)
    rows = [[*row, fit.centred_r2(), len(fit.residuals)] for row in fit.rows()]
    return Table(["Factor", "Beta", *COEFFICIENT_COLUMNS, "Centred R2", "Observations"], rows)
