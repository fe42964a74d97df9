"""From firm-year-line rows to fair margins by line, with the screens of Zhang and Nielson (2009), section 3.2."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import MissingInput, NoSolution, OutOfRange, PricingError, quoted, refuse, within_limit
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Table
from xlpricing.estimation.betas import line_fit, market_model
from xlpricing.inputs.kinds import RATE
from xlpricing.models.capm import icapm_upm
from xlpricing.models.terms import target_premium

if TYPE_CHECKING:
    from pandas import DataFrame

COLUMNS = {
    "panel": ("firm", "year", "line", "premium", "losses", "expenses", "reserves", "equity", "tax_rate"),
    "market": ("year", "market_return", "risk_free"),
}
TEXT_COLUMNS = ("firm", "line")
_AMOUNTS = ["premium", "losses", "expenses", "reserves"]


def _frame(records: dict[str, Any], argument: str, key: list[str]) -> "DataFrame":
    from pandas import DataFrame

    frame = DataFrame(records)
    for _, row in frame[frame.duplicated(key)].iterrows():
        named = ", ".join(quoted(row[part]) if part in TEXT_COLUMNS else f"{row[part]:g}" for part in key)
        raise OutOfRange(argument, f"{named} has more than one row")
    return frame


@dataclass(frozen=True, kw_only=True)
class Panel:
    """Equity and the tax rate are the firm's, repeated on each of its lines. The other amounts are the line's."""

    panel: dict[str, Any]
    market: dict[str, Any]
    lags: int = 0
    year: int | None = None
    min_years: int = 8
    max_margin: float = 2
    min_premium: float = 10

    @cached_property
    def _rows(self) -> "DataFrame":
        rows = _frame(self.panel, "panel", ["firm", "year", "line"])
        within_limit(rows["line"].nunique(), limits.LINES, "panel", "lines")
        return rows

    @cached_property
    def _market(self) -> "DataFrame":
        for column in ("market_return", "risk_free"):
            if np.abs(self.market[column]).max() > RATE.high:
                raise OutOfRange("market", f"a {column} is above 1 in size; for five percent enter 5% or 0.05")
        return _frame(self.market, "market", ["year"]).set_index("year")

    @cached_property
    def firm_years(self) -> "DataFrame":
        """Totals for each firm and year, with the reason for leaving it out, or an empty text."""
        grouped = self._rows.groupby(["firm", "year"], sort=False)
        for column in ("equity", "tax_rate"):
            distinct = grouped[column].nunique()
            for firm, year in distinct.index[distinct > 1]:
                raise OutOfRange(
                    "panel", f"{quoted(firm)} has more than one {column} in {year:g}; give the firm's on each row"
                )
        years = grouped[_AMOUNTS].sum().join(grouped[["equity", "tax_rate"]].first())
        years["margin"] = 1 - (years.losses + years.expenses) / years.premium
        years["reason"] = np.select(
            [years.premium <= self.min_premium, ~(years.margin.abs() <= self.max_margin)],
            [f"premium is not above {self.min_premium:g}", f"margin is beyond {self.max_margin:.0%}"],
            "",
        )
        kept = (years.reason == "").groupby("firm", sort=False).transform("sum")
        years.loc[(years.reason == "") & (kept < self.min_years), "reason"] = (
            f"the firm has under {self.min_years} usable years"
        )
        negative_line = (grouped.premium.min() < 0) | (grouped.reserves.min() < 0)
        unpriced = (years.reason == "") & (negative_line | (years.equity <= 0) | (years.reserves <= 0))
        years["for_beta"] = years.reason == ""
        years.loc[unpriced, "reason"] = (
            "a premium, reserve or equity is not positive; used for the firm's beta only"
        )
        return years

    def _market_in(self, years: Any, column: str) -> Any:
        for year in sorted(set(years) - set(self._market.index)):
            raise MissingInput("market", f"has no row for {year:g}")
        return self._market.loc[years, column].to_numpy()

    def _firm_betas(self) -> dict[str, float]:
        betas = {}
        for firm, own in self.firm_years[self.firm_years.for_beta].reset_index().groupby("firm", sort=False):
            returns = np.column_stack(
                [self._market_in(own.year - lag, "market_return") for lag in range(self.lags + 1)]
            )
            betas[firm] = market_model(own.margin.to_numpy(), returns).coefficients[1:].sum()
        return betas

    def line_pricing(self) -> Table:
        """Line betas from the pooled firm-years, then the insurance CAPM at the sample's means. Table 4.3."""
        years = self.firm_years
        if self.year is not None:
            years = years[years.index.get_level_values("year") == self.year]
            refuse(years.empty, "year", "the panel has no row for {}", self.year)
        used = years[years.reason == ""]
        refuse(
            used.empty,
            "panel",
            "no firm-year passes the screens; PANEL_SCREEN lists the reasons",
            error=NoSolution,
        )
        rows = self._rows.set_index(["firm", "year"])
        rows = rows[rows.index.isin(used.index)]
        lines = list(rows["line"].unique())
        within_limit(len(used) * len(lines), 5 * limits.RANGE_CELLS, "panel", "firm-years times lines")
        premiums = rows.set_index("line", append=True).premium.unstack(fill_value=0.0).loc[used.index, lines]
        by_firm = self._firm_betas()
        betas = np.array([by_firm[firm] for firm, _ in used.index])
        fit = line_fit(betas, Labelled(premiums.to_numpy()), "panel", lines)

        calendar = used.index.unique("year")
        risk_free = self._market_in(calendar, "risk_free").mean()
        tax_rate, expense_ratio = used.tax_rate.mean(), (used.expenses / used.premium).mean()
        refuse(
            not 0 <= tax_rate < 1, "panel", "the mean tax rate is {}; for five percent enter 5% or 0.05", tax_rate
        )
        terms = {
            "risk_free": risk_free,
            "market_premium": self._market_in(calendar, "market_return").mean() - risk_free,
            "premium_to_equity": (used.premium / used.equity).mean(),
            "tax_rate": tax_rate,
        }

        def row(name: str, beta: float, error: Any, own: "DataFrame") -> list[Any]:
            written = own[own.premium > 0]
            funds_coef, (premium, losses, expenses) = (
                (written.reserves / written.premium).mean(),
                own[_AMOUNTS[:3]].sum(),
            )
            margin = icapm_upm(uw_beta=beta, funds_coef=funds_coef, **terms)
            try:
                fair = target_premium(losses=losses, expenses=0, target_upm=margin, variable_expense=expense_ratio)
            except PricingError as problem:
                fair = problem
            return [
                name,
                beta,
                error,
                funds_coef,
                margin,
                fair,
                1 - (losses + expenses) / premium,
                premium,
                len(written),
            ]

        priced = [
            [*row(name, beta, error, rows[rows["line"] == name]), None] for name, beta, error, *_ in fit.rows()
        ]
        total = [*row("All lines", betas.mean(), None, used), len(years) - len(used)]
        header = ["Line", "Beta", "Std error", "Funds coef", "Fair margin", "Fair premium", "Actual margin"]
        return Table([*header, "Actual premium", "Firm-years", "Screened out"], [*priced, total])


def panel_screen(
    *,
    panel: dict[str, Any],
    min_years: int = Panel.min_years,
    max_margin: float = Panel.max_margin,
    min_premium: float = Panel.min_premium,
) -> Table:
    """Each firm-year that the screens leave out, and why."""
    years = Panel(
        panel=panel, market={}, min_years=min_years, max_margin=max_margin, min_premium=min_premium
    ).firm_years
    rows = [(*key, row.premium, row.reason) for key, row in years[years.reason != ""].iterrows()]
    return Table(["Firm", "Year", "Premium", "Reason"], rows)
