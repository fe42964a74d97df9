"""From firm-year-line rows to fair margins by line, with the screens of Zhang and Nielson (2009), section 3.2."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import (
    HOW_TO_WRITE_A_RATE,
    MissingInput,
    NoSolution,
    OutOfRange,
    PricingError,
    quoted,
    refuse,
    within_limit,
)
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
PRICING_COLUMNS = (
    "Line",
    "Beta",
    "Std error",
    "Funds coef",
    "Fair margin",
    "Fair premium",
    "Actual margin",
    "Actual premium",
    "Firm-years",
    "Screened out",
    "Own expense ratio",
    "Premium at own expenses",
    "Rate change",
    "Clustered error",
    "Run-off rows",
)


def _frame(records: dict[str, Any], argument: str, key: list[str]) -> "DataFrame":
    from pandas import DataFrame

    frame = DataFrame(records)
    for _, row in frame[frame.duplicated(key)].iterrows():
        named = ", ".join(quoted(row[part]) if part in TEXT_COLUMNS else f"{row[part]:g}" for part in key)
        raise OutOfRange(argument, f"{named} has more than one row")
    return frame


def _priced(
    own: "DataFrame", funding: "DataFrame", beta: float, expense_ratio: float, terms: dict[str, Any]
) -> dict[str, Any]:
    """A line's figures from its rows, of which those in ``funding`` give the funds coefficient.

    The paper's fair premium takes the whole sample's ``expense_ratio``. At the line's own, the rate change is
    negative exactly when the line earns more than its fair margin.
    """
    premium, losses, expenses = own[["premium", "losses", "expenses"]].sum()
    figures = {
        "Beta": beta,
        "Actual margin": 1 - (losses + expenses) / premium,
        "Actual premium": premium,
        "Firm-years": int((own.premium > 0).sum()),
        "Own expense ratio": expenses / premium,
    }
    funding = funding[funding.premium > 0]
    if funding.empty:
        problem = NoSolution("runoff_multiple", "every row of this line is in run-off; PANEL_SCREEN lists them")
        unknown = ("Funds coef", "Fair margin", "Fair premium", "Premium at own expenses", "Rate change")
        return figures | dict.fromkeys(unknown, problem)
    funds_coef = (funding.reserves / funding.premium).mean()
    margin = icapm_upm(uw_beta=beta, funds_coef=funds_coef, **terms)

    def fair_premium(ratio: float) -> Any:
        try:
            return target_premium(losses=losses, expenses=0, target_upm=margin, variable_expense=ratio)
        except PricingError as problem:
            return problem

    at_own = fair_premium(expenses / premium)
    return figures | {
        "Funds coef": funds_coef,
        "Fair margin": margin,
        "Fair premium": fair_premium(expense_ratio),
        "Premium at own expenses": at_own,
        "Rate change": at_own if isinstance(at_own, PricingError) else at_own / premium - 1,
    }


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
    market_premium: float | None = None
    runoff_multiple: float = 5

    @cached_property
    def _rows(self) -> "DataFrame":
        rows = _frame(self.panel, "panel", ["firm", "year", "line"])
        within_limit(rows["line"].nunique(), limits.LINES, "panel", "lines")
        return rows

    @cached_property
    def _market(self) -> "DataFrame":
        for column in ("market_return", "risk_free"):
            if np.abs(self.market[column]).max() > RATE.high:
                raise OutOfRange("market", f"a {column} is above 1 in size; {HOW_TO_WRITE_A_RATE}")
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

    @cached_property
    def priced_rows(self) -> "DataFrame":
        """The rows of the firm-years that pass, by firm and year, marked where the line is in run-off.

        Reserves over a vanishing premium would swamp a mean of ratios. A row's ``limit`` on that ratio is
        ``runoff_multiple`` times its line's median over all years, taken as at least 1.
        """
        rows = self._rows.set_index(["firm", "year"])
        rows = rows[rows.index.isin(self.firm_years.index[self.firm_years.reason == ""])]
        ratios = rows.reserves / rows.premium.where(rows.premium > 0)
        median = ratios.groupby(rows["line"].to_numpy()).transform("median").to_numpy()
        limit = self.runoff_multiple * np.fmax(median, 1)
        return rows.assign(limit=limit, runoff=rows.reserves > limit * rows.premium)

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

    def _terms(self, used: "DataFrame") -> dict[str, Any]:
        """What every line's margin shares: unweighted means over the calendar years, and over the firm-years."""
        calendar, tax_rate = used.index.unique("year"), used.tax_rate.mean()
        risk_free = self._market_in(calendar, "risk_free").mean()
        refuse(not 0 <= tax_rate < 1, "panel", f"the mean tax rate is {{}}; {HOW_TO_WRITE_A_RATE}", tax_rate)
        realised = self._market_in(calendar, "market_return").mean() - risk_free
        return {
            "risk_free": risk_free,
            "market_premium": realised if self.market_premium is None else self.market_premium,
            "premium_to_equity": (used.premium / used.equity).mean(),
            "tax_rate": tax_rate,
        }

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
        rows = self.priced_rows[self.priced_rows.index.isin(used.index)]
        lines = list(rows["line"].unique())
        within_limit(len(used) * len(lines), 5 * limits.RANGE_CELLS, "panel", "firm-years times lines")
        premiums = rows.set_index("line", append=True).premium.unstack(fill_value=0.0).loc[used.index, lines]
        by_firm = self._firm_betas()
        betas = np.array([by_firm[firm] for firm, _ in used.index])
        fit = line_fit(betas, Labelled(premiums.to_numpy()), "panel", lines)

        terms, expense_ratio = self._terms(used), (used.expenses / used.premium).mean()
        clustered = fit.clustered_errors(used.index.codes[0])
        table = []
        for (line, beta, error, *_), by_cluster in zip(fit.rows(), clustered):
            own = rows[rows["line"] == line]
            table.append(
                _priced(own, own[~own.runoff], beta, expense_ratio, terms)
                | {
                    "Line": line,
                    "Std error": error,
                    "Clustered error": by_cluster,
                    "Run-off rows": int(own.runoff.sum()),
                }
            )
        ongoing = rows[~rows.runoff].groupby(["firm", "year"])[_AMOUNTS].sum()
        table.append(
            _priced(used, ongoing, betas.mean(), expense_ratio, terms)
            | {"Line": "All lines", "Screened out": len(years) - len(used), "Run-off rows": int(rows.runoff.sum())}
        )
        return Table(list(PRICING_COLUMNS), [[row.get(heading) for heading in PRICING_COLUMNS] for row in table])


def panel_screen(
    *,
    panel: dict[str, Any],
    min_years: int = Panel.min_years,
    max_margin: float = Panel.max_margin,
    min_premium: float = Panel.min_premium,
    runoff_multiple: float = Panel.runoff_multiple,
) -> Table:
    """Each firm-year that the screens leave out, and why. Then each row of a line in run-off."""
    screened = Panel(
        panel=panel,
        market={},
        min_years=min_years,
        max_margin=max_margin,
        min_premium=min_premium,
        runoff_multiple=runoff_multiple,
    )
    years, lines = screened.firm_years, screened.priced_rows
    rows = [
        (*key, row.premium, row.reason, None, row.reserves) for key, row in years[years.reason != ""].iterrows()
    ]
    for key, row in lines[lines.runoff].iterrows():
        reason = f"run-off: reserves are over {row.limit:.1f} times premium; left out of the funds coefficient"
        rows.append((*key, row.premium, reason, row["line"], row.reserves))
    return Table(["Firm", "Year", "Premium", "Reason", "Line", "Reserves"], rows)
