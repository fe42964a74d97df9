"""An insurer's default value, and Myers and Read's capital by line, from volatilities and correlations.

Formula: each line's capital per unit of liability gives it the same marginal default value as the others.
Timing: one year, with liabilities at their present value.
Source: Myers and Read (2001), as in Shim (2006), equations 10 to 16.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import (
    MissingInput,
    NoSolution,
    UnreadableInput,
    refuse,
    same_size,
    within_limit,
)
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Array, Numbers, Table, numbered
from xlpricing.models.allocation_table import allocation_table
from xlpricing.models.correlation import check_consistent, correlations
from xlpricing.models.default_put import DefaultPut

UNREACHABLE = "no amount of capital reaches this default ratio, since normal assets add risk of their own"


@dataclass(frozen=True, kw_only=True)
class Insurer:
    """Lines and asset classes over one year. Shim (2006), equations 10 to 16."""

    liabilities: Array
    liability_vols: Array
    liability_corr: Labelled
    assets: Array
    asset_vols: Array
    asset_corr: Labelled | None = None
    cross_corr: Labelled | None = None
    line_names: Sequence[str] | None = None
    distribution: str = "lognormal"

    def __post_init__(self) -> None:
        within_limit(len(self.liabilities), limits.LINES, "liabilities", "lines")
        within_limit(len(self.assets), limits.LINES, "assets", "asset classes")
        same_size("liability_vols", len(self.liability_vols), "liabilities", len(self.liabilities))
        same_size("asset_vols", len(self.asset_vols), "assets", len(self.assets))
        for name in ("liabilities", "assets"):
            refuse(getattr(self, name).sum() <= 0, name, "the total must be above 0")

    @property
    def names(self) -> Sequence[str]:
        return self.line_names or numbered("Line", len(self.liabilities))

    @property
    def weights(self) -> Array:
        return self.liabilities / self.liabilities.sum()

    @property
    def capital(self) -> float:
        return self.assets.sum() - self.liabilities.sum()

    @property
    def capital_ratio(self) -> float:
        return self.capital / self.liabilities.sum()

    def _cross(self) -> Array:
        shape = (len(self.assets), len(self.liabilities))
        if self.cross_corr is None:
            return np.zeros(shape)
        given = self.cross_corr
        if given.values.shape == (1, 1) and not given.columns:
            return np.full(shape, given.values[0, 0])
        if given.values.shape != shape:
            sizes = f"{shape[0]} asset classes (rows) and {shape[1]} lines (columns)"
            raise UnreadableInput("cross_corr", "is {} by {}, but there are {}".format(*given.values.shape, sizes))
        if np.isnan(given.values).any():
            row, column = np.argwhere(np.isnan(given.values))[0] + 1
            raise MissingInput("cross_corr", f"row {row}, column {column} is blank")
        return given.values

    @cached_property
    def _covariances(self) -> tuple[Array, Array, float]:
        """Between the lines, of each line with the asset portfolio, and of that portfolio."""
        lines = correlations(self.liability_corr, len(self.liabilities), "liability_corr", "liabilities")
        if self.asset_corr is None and len(self.assets) > 1:
            raise MissingInput("asset_corr", "it is needed when there are several asset classes")
        classes = correlations(
            self.asset_corr or Labelled(np.ones((1, 1))), len(self.assets), "asset_corr", "assets"
        )
        cross = self._cross()
        if cross.any():
            whole = np.block([[lines, cross.T], [cross, classes]])
            check_consistent(whole, "cross_corr", "with the other correlations it is")
        asset_risk = self.assets / self.assets.sum() * self.asset_vols
        vols = self.liability_vols
        return lines * np.outer(vols, vols), vols * (asset_risk @ cross), asset_risk @ classes @ asset_risk

    def put_on(self, mix: Array) -> DefaultPut:
        """The put of an insurer that writes this mix of the lines, or of one for each row, at this asset mix."""
        lines, with_assets, asset_variance = self._covariances
        weights = mix / mix.sum(axis=-1, keepdims=True)
        variance = ((weights @ lines) * weights).sum(axis=-1)
        return DefaultPut(variance, asset_variance, weights @ with_assets, self.distribution == "lognormal")

    @cached_property
    def put(self) -> DefaultPut:
        return self.put_on(self.liabilities)

    def default(self) -> float:
        """The default value per unit of liability. Equation 13."""
        if self.put.is_riskless(self.capital_ratio):
            return max(-self.capital_ratio, 0.0)
        return np.exp(self.put.log_value(self.capital_ratio))

    def require_risk(self) -> None:
        reason = "the total variance is zero, so no line adds to the risk of default and there is no allocation"
        refuse(self.put.is_riskless(self.capital_ratio), "liability_vols", reason, error=NoSolution)

    def line_covariances(self) -> tuple[Array, Array]:
        """Of each line with all the liabilities, and with all the assets, each per unit."""
        lines, with_assets, _ = self._covariances
        return lines @ self.weights, with_assets

    def added_variance(self) -> Array:
        """The bracket of equations 14 and 16: how far each line's covariances stand above the firm's."""
        with_lines, with_assets = self.line_covariances()
        added = with_lines - self.put.asset_weight(self.capital_ratio) * with_assets
        # Twice, so that rounding leaves no mean either: a safe insurer multiplies this by a very large factor.
        added -= added @ self.weights
        return added - added @ self.weights

    def line_ratios(self) -> Array:
        """Each line's capital per unit of liability, which equates the marginal default values. Equation 16."""
        self.require_risk()
        return self.capital_ratio + self.put.capital_per_variance(self.capital_ratio) * self.added_variance()

    def myers_read(self) -> Table:
        return allocation_table(
            self.names, self.liabilities, self.line_ratios(), self.assets.sum(), self.default()
        )

    def required_capital(self, *, default_ratio: Numbers) -> Numbers:
        """The capital at which the default value is ``default_ratio``, at the same asset mix."""
        ratio = self.put.capital_ratio(np.log(default_ratio))
        refuse(np.isnan(ratio), "default_ratio", UNREACHABLE, error=NoSolution)
        return ratio * self.liabilities.sum()
