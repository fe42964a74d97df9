"""From firm-year-line rows to fair margins by line. Zhang and Nielson (2009)."""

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
    refuse,
    within_limit,
)
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Array, Table
from xlpricing.estimation.betas import line_fit, market_model
from xlpricing.estimation.panel_screens import AMOUNTS, Screens, actual_margin, keyed_frame
from xlpricing.estimation.regression import Fit
from xlpricing.inputs.kinds import RATE
from xlpricing.models.capm import icapm_upm
from xlpricing.models.terms import target_premium

if TYPE_CHECKING:
    from pandas import DataFrame

COLUMNS = {
    "panel": ("firm", "year", "line", "premium", "losses", "expenses", "reserves", "equity", "tax_rate"),
    "market": ("year", "market_return", "risk_free"),
}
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
        "Actual margin": actual_margin(premium, losses, expenses),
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
    def _screens(self) -> Screens:
        return Screens(self.panel, self.min_years, self.max_margin, self.min_premium, self.runoff_multiple)

    @cached_property
    def _market(self) -> "DataFrame":
        for column in ("market_return", "risk_free"):
            if np.abs(self.market[column]).max() > RATE.high:
                raise OutOfRange("market", f"a {column} is above 1 in size; {HOW_TO_WRITE_A_RATE}")
        return keyed_frame(self.market, "market", ["year"]).set_index("year")

    def _market_in(self, years: Any, column: str) -> Any:
        if lacking := set(years) - set(self._market.index):
            raise MissingInput("market", f"has no row for {min(lacking):g}")
        return self._market.loc[years, column].to_numpy()

    def _firm_betas(self) -> dict[str, float]:
        """Each firm's slopes on the market and its lags, summed, over all its usable years. Equation 2.14."""
        betas, years = {}, self._screens.firm_years
        for firm, own in years[years.for_beta].reset_index().groupby("firm", sort=False):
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

    def _years_priced(self) -> "DataFrame":
        """The firm-years of ``year``, or of every year, of which at least one passes the screens."""
        years = self._screens.firm_years
        if self.year is not None:
            years = years[years.index.get_level_values("year") == self.year]
            refuse(years.empty, "year", "the panel has no row for {}", self.year)
        reason = "no firm-year passes the screens; PANEL_SCREEN lists the reasons"
        refuse((years.reason != "").all(), "panel", reason, error=NoSolution)
        return years

    def _line_betas(self, used: "DataFrame", rows: "DataFrame") -> tuple[Fit, Array]:
        """The fit of equation 2.15 on the pooled firm-years, and the firm's beta in each of them."""
        lines = list(rows["line"].unique())
        within_limit(len(used) * len(lines), 5 * limits.RANGE_CELLS, "panel", "firm-years times lines")
        premiums = rows.set_index("line", append=True).premium.unstack(fill_value=0.0).loc[used.index, lines]
        by_firm = self._firm_betas()
        betas = np.array([by_firm[firm] for firm, _ in used.index])
        return line_fit(betas, Labelled(premiums.to_numpy()), "panel", lines), betas

    def line_pricing(self) -> Table:
        """Line betas from the pooled firm-years, then the insurance CAPM at the sample's means. Table 4.3."""
        years, rows = self._years_priced(), self._screens.priced_rows
        used = years[years.reason == ""]
        rows = rows[rows.index.isin(used.index)]
        fit, betas = self._line_betas(used, rows)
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
        ongoing = rows[~rows.runoff].groupby(["firm", "year"])[AMOUNTS].sum()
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
    screened = Screens(panel, min_years, max_margin, min_premium, runoff_multiple)
    years, lines = screened.firm_years, screened.priced_rows
    rows = [
        (*key, row.premium, row.reason, None, row.reserves) for key, row in years[years.reason != ""].iterrows()
    ]
    for key, row in lines[lines.runoff].iterrows():
        reason = f"run-off: reserves are over {row.limit:.1f} times premium; left out of the funds coefficient"
        rows.append((*key, row.premium, reason, row["line"], row.reserves))
    return Table(["Firm", "Year", "Premium", "Reason", "Line", "Reserves"], rows)
