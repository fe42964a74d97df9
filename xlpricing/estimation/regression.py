"""Least squares, with a reason wherever the data cannot support it."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from xlpricing.core.errors import NoSolution, quoted, refuse, same_size
from xlpricing.core.labelled import Labelled, known_rows
from xlpricing.core.tables import Array, Table, first_true

COEFFICIENT_COLUMNS = ("Std error", "t", "p")


def require_observations(count: int, least: int, argument: str) -> None:
    refuse(
        count < least, argument, f"{count} observations are too few; at least {least} are needed", error=NoSolution
    )


@contextmanager
def quietly() -> Iterator[None]:
    """statsmodels warns of what is checked here first, and a cell has nowhere to show a warning."""
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        yield


class Fit:
    """An ordinary least squares fit of ``y`` on the columns of ``x``, by statsmodels."""

    def __init__(self, y: Array, x: Array, names: Sequence[str], argument: str, intercept: bool) -> None:
        from statsmodels.regression.linear_model import OLS

        if intercept:
            x, names = np.c_[np.ones(len(x)), x], ["Intercept", *names]
        if len(y) <= len(names):
            raise NoSolution(
                argument,
                f"{len(y)} observations are too few for {len(names)} coefficients;"
                f" at least {len(names) + 1} are needed",
            )
        # Columns are fitted at unit size, so that an amount beside a rate is not mistaken for collinearity.
        self._scale = np.abs(x).max(axis=0)
        self._scale[self._scale == 0] = 1
        x = x / self._scale
        independent = np.abs(np.diagonal(np.linalg.qr(x, mode="r"))) > 1e-10 * np.sqrt(len(y))
        if (column := first_true(~independent)) is not None:
            reason = "is collinear with the others (or constant), so its coefficient cannot be estimated"
            raise NoSolution(argument, f"{quoted(names[column])} {reason}")
        with quietly():
            self._result = OLS(y, x, hasconst=intercept).fit()
        self.names, self._argument = names, argument
        self.coefficients: Array = self._result.params / self._scale
        self.residuals: Array = self._result.resid
        self.degrees_of_freedom = len(y) - len(names)
        self._exact = np.abs(self.residuals).max() <= 1e-13 * np.abs(y).max()
        self._undefined = NoSolution(argument, "the fit is exact, so there is no error to test against")

    def test(self, weights: Array) -> list[Any]:
        """The estimate, standard error, t and two-sided p of a weighted sum of the coefficients."""
        estimate = weights @ self.coefficients
        if self._exact:
            return [estimate, 0.0, self._undefined, self._undefined]
        with quietly():
            result = self._result.t_test(weights / self._scale)
        return [estimate, result.sd.item(), result.tvalue.item(), result.pvalue.item()]

    def rows(self) -> list[list[Any]]:
        return [[name, *self.test(weights)] for name, weights in zip(self.names, np.eye(len(self.names)))]

    def clustered_errors(self, firms: Array) -> list[Any]:
        """Standard errors that let a firm's residuals move together, scaled by G / (G - 1) x (n - 1) / (n - k)."""
        from statsmodels.stats.sandwich_covariance import cov_cluster

        distinct, codes = np.unique(firms, return_inverse=True)
        if len(distinct) <= len(self.names):
            reason = f"clustered errors need more than {len(self.names)} firms, not {len(distinct)}"
            return [NoSolution(self._argument, reason)] * len(self.names)
        return list(np.sqrt(np.abs(np.diagonal(cov_cluster(self._result, codes)))) / self._scale)

    def centred_r2(self) -> Any:
        """1 - residual squares / squares about the mean. With no intercept it can be negative."""
        y = self._result.model.endog
        if np.ptp(y) <= 1e-13 * np.abs(y).max():
            return NoSolution(self._argument, "what is fitted is constant, so it has no centred R2")
        return 1 - self._result.ssr / self._result.centered_tss

    def statistic(self, name: str) -> Any:
        """A statistic of the whole fit, under statsmodels' name for it."""
        from statsmodels.stats.stattools import durbin_watson

        with quietly():
            value = durbin_watson(self.residuals) if name == "durbin_watson" else getattr(self._result, name)
        usable = np.isfinite(value) and (not self._exact or name.startswith("rsquared"))
        return value if usable else self._undefined

    def summary(self) -> list[list[Any]]:
        statistics = {
            "R2": "rsquared",
            "Adjusted R2": "rsquared_adj",
            "F": "fvalue",
            "p of F": "f_pvalue",
            "Durbin-Watson": "durbin_watson",
        }
        values = {label: self.statistic(name) for label, name in statistics.items()}
        values |= {"Observations": len(self.residuals), "Centred R2": self.centred_r2()}
        return [[*row, None, None, None] for row in values.items()]


def regress(*, y: Array, x: Labelled, names: Sequence[str] | None = None, intercept: bool = True) -> Table:
    """Coefficients, then the fit's statistics. Without an intercept R2 is uncentred. Shim (2006), section 4.3."""
    same_size("y", len(y), "x", len(x.values), "observations")
    used = known_rows(y, x.values)
    y = y[used]
    refuse(
        intercept and len(y) > 1 and np.ptp(y) == 0,
        "y",
        "is constant, so there is nothing to explain",
        error=NoSolution,
    )
    fit = Fit(y, x.values[used], names or x.column_names("X"), "x", intercept)
    return Table(["Term", "Coefficient", *COEFFICIENT_COLUMNS], fit.rows() + fit.summary())
