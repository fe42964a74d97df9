"""Capital by line from volatilities and correlations: Myers-Read and Merton-Perold, as in Shim (2006)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import (
    MissingInput,
    NoSolution,
    OutOfRange,
    UnreadableInput,
    refuse,
    same_size,
    within_limit,
)
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Array, Numbers, Table, numbered
from xlpricing.models.correlation import check_consistent, correlations
from xlpricing.models.default_put import DefaultPut

UNREACHABLE = "no amount of capital reaches this default ratio, since normal assets add risk of their own"


def allocation_table(
    names: Sequence[str], liabilities: Array, ratios: Array, assets: float, default: float
) -> Table:
    """The layout that both Myers-Read allocations share."""
    total = liabilities.sum()
    capital = assets - total
    no_share = NoSolution("assets", "they equal the liabilities, so there is no capital to take a share of")
    has_capital = abs(capital) > 1e-12 * total
    return Table.of(
        {
            "Line": names,
            "Liability": liabilities,
            "Capital ratio": ratios,
            "Capital": ratios * liabilities,
            "Share": ratios * liabilities / capital if has_capital else [no_share] * len(names),
            "Default value": default * liabilities,
        },
        ["Total", total, capital / total, capital, 1.0 if has_capital else no_share, default * total],
    )


def or_unreachable(values: Numbers) -> list[Any]:
    return [value if np.isfinite(value) else NoSolution("assets", UNREACHABLE) for value in np.atleast_1d(values)]


@dataclass(frozen=True, kw_only=True)
class Insurer:
    """Lines and asset classes over one period. Shim (2006), equations 10 to 16."""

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

    def _put_on(self, mix: Array) -> DefaultPut:
        """The put of an insurer that writes this mix of the lines, or of one for each row, at this asset mix."""
        lines, with_assets, asset_variance = self._covariances
        weights = mix / mix.sum(axis=-1, keepdims=True)
        variance = ((weights @ lines) * weights).sum(axis=-1)
        return DefaultPut(variance, asset_variance, weights @ with_assets, self.distribution == "lognormal")

    @cached_property
    def put(self) -> DefaultPut:
        return self._put_on(self.liabilities)

    def default(self) -> float:
        """The default value per unit of liability. Equation 13."""
        if self.put.is_riskless(self.capital_ratio):
            return max(-self.capital_ratio, 0.0)
        return np.exp(self.put.log_value(self.capital_ratio))

    def _require_risk(self) -> None:
        reason = "the total variance is zero, so no line adds to the risk of default and there is no allocation"
        refuse(self.put.is_riskless(self.capital_ratio), "liability_vols", reason, error=NoSolution)

    def line_ratios(self) -> Array:
        """Each line's capital per unit of liability, which equates the marginal default values. Equation 16."""
        self._require_risk()
        lines, with_assets, _ = self._covariances
        put, ratio = self.put, self.capital_ratio
        with_lines = lines @ self.liabilities / self.liabilities.sum()
        added = with_lines - put.liability_variance - put.asset_weight(ratio) * (with_assets - put.covariance)
        # The additions average zero. Their rounding must go, as a safe insurer's factor is very large.
        added -= added @ self.liabilities / self.liabilities.sum()
        return ratio + put.capital_per_variance(ratio) * added

    def myers_read(self) -> Table:
        return allocation_table(
            self.names, self.liabilities, self.line_ratios(), self.assets.sum(), self.default()
        )

    def required_capital(self, *, default_ratio: Numbers) -> Numbers:
        """The capital at which the default value is ``default_ratio``, at the same asset mix."""
        ratio = self.put.capital_ratio(np.log(default_ratio))
        refuse(np.isnan(ratio), "default_ratio", UNREACHABLE, error=NoSolution)
        return ratio * self.liabilities.sum()

    def merton_perold(self) -> Table:
        """Capital for each line alone, and what the firm would shed without it, at its own default ratio."""
        self._require_risk()
        target = self.put.log_value(self.capital_ratio)

        def capital_of(mixes: Array) -> Array:
            size = mixes.sum(axis=1)
            return np.where(size > 0, size * self._put_on(mixes).capital_ratio(target), 0.0)

        own = np.diag(self.liabilities)
        alone, incremental = capital_of(own), self.capital - capital_of(self.liabilities - own)
        return Table.of(
            {
                "Line": self.names,
                "Liability": self.liabilities,
                "Stand-alone capital": or_unreachable(alone),
                "Incremental capital": or_unreachable(incremental),
            },
            ["Unallocated", None, *or_unreachable(self.capital - np.array([alone.sum(), incremental.sum()]))],
            ["Total", self.liabilities.sum(), self.capital, self.capital],
        )

    def premiums(
        self,
        *,
        capital_cost: float,
        risk_free: float = 0,
        liability_growth: Array | None = None,
        horizon: float = 1,
    ) -> Table:
        """L exp(-(rf - growth) horizon), less the line's share of the put (equation 9), plus its cost of capital.

        With the defaults the liabilities are present values. Otherwise they are discounted first, and the put and
        the capital follow from the discounted values. The volatilities are those of the whole horizon.
        """
        growth = np.zeros(1) if liability_growth is None else liability_growth
        if len(growth) > 1:
            same_size("liability_growth", len(growth), "liabilities", len(self.liabilities))
        firm = replace(self, liabilities=self.liabilities * np.exp((growth - risk_free) * horizon))
        value, capital = firm.liabilities, firm.line_ratios() * firm.liabilities
        columns = {
            "Loss value": value,
            "Default put": firm.default() * value,
            "Capital": capital,
            "Cost of capital": capital_cost * horizon * capital,
        }
        columns["Premium"] = value - columns["Default put"] + columns["Cost of capital"]
        per_loss = 1 - firm.default() + capital_cost * horizon * firm.line_ratios()
        totals = [column.sum() for column in columns.values()]
        return Table.of(
            {"Line": self.names, **columns, "Premium per loss": per_loss},
            ["Total", *totals, totals[-1] / totals[0]],
        )

    def merger(self, *, target_liabilities: Array, target_assets: Array, capital_cost: float = 0) -> Table:
        """Two insurers apart, merged, and merged with the capital that keeps their combined default value."""
        same_size("target_liabilities", len(target_liabilities), "liabilities", len(self.liabilities))
        same_size("target_assets", len(target_assets), "assets", len(self.assets))
        if min(target_liabilities.sum(), target_assets.sum()) <= 0:
            raise OutOfRange(
                "target_assets" if target_liabilities.any() else "target_liabilities", "the total must be above 0"
            )
        target = replace(self, liabilities=target_liabilities, assets=target_assets)
        merged = replace(
            self, liabilities=self.liabilities + target_liabilities, assets=self.assets + target_assets
        )
        total = merged.liabilities.sum()
        apart = [
            np.log(firm.liabilities.sum() / total) + firm.put.log_value(firm.capital_ratio)
            for firm in (self, target)
        ]
        ratio = merged.put.capital_ratio(np.logaddexp(*apart))
        refuse(np.isnan(ratio), "target_assets", UNREACHABLE, error=NoSolution)
        lean = replace(merged, assets=merged.assets * (1 + ratio) * total / merged.assets.sum())

        def figures(firm: Insurer) -> Array:
            size, default, ratios = firm.liabilities.sum(), firm.default(), firm.line_ratios()
            totals = [size, firm.assets.sum(), firm.capital, default * size, firm.capital_ratio, default]
            return np.r_[totals, ratios, 1 - default + capital_cost * ratios]

        first, second, after = figures(self), figures(target), figures(lean)
        # Amounts add. Ratios are weighted by their liabilities, or by the firms' where neither writes a line.
        share = self.liabilities.sum() / total
        by_line = np.where(merged.liabilities > 0, self.liabilities / merged.liabilities, share)
        weights = np.r_[share, share, by_line, by_line]
        before = np.r_[(first + second)[:4], weights * first[4:] + (1 - weights) * second[4:]]
        measures = ["Liabilities", "Assets", "Capital", "Default value", "Capital ratio", "Default ratio"]
        return Table.of(
            {
                "Measure": measures
                + [f"{what}: {name}" for what in ("Capital ratio", "Price") for name in self.names],
                "Acquirer": first,
                "Target": second,
                "Before": before,
                "Merged": figures(merged),
                "After": after,
                "Change": after - before,
            },
            ["Capital freed", None, None, None, None, merged.capital - lean.capital],
        )
