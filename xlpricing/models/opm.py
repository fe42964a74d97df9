"""The option pricing model.

Formula: equity = the call that shareholders hold on the firm - the call that tax holds on its income.
Timing: one period, in which equity + ``payout_years`` x net premium is invested. Losses and tax fall at its end.
Source: Doherty and Garven (1986), as in the appendix of D'Arcy and Gorvett (1998).
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from xlpricing.core.errors import MissingInput, NoSolution, refuse
from xlpricing.core.tables import Numbers, Table
from xlpricing.models.lognormal_option import Lognormal
from xlpricing.models.normal_option import Normal
from xlpricing.models.option_gain import FLATTEST as FLATTEST
from xlpricing.models.option_gain import LOWER_TRIALS as LOWER_TRIALS
from xlpricing.models.option_gain import MOST_STEPS as MOST_STEPS
from xlpricing.models.option_gain import NO_LOSS as NO_LOSS
from xlpricing.models.option_gain import TOLERANCE as TOLERANCE
from xlpricing.models.option_gain import Gain, Option, choose
from xlpricing.models.terms import Equity, investment_tax, margin_of

ROUGH_TOLERANCE, NEAR_TOLERANCE = 1e-4, 1e-6

# When some scenarios are refused, the others are asked for again at once. Their roots wait here for that call.
_already_solved: dict[tuple[str, tuple[bytes, ...]], Numbers] = {}


@dataclass(frozen=True, kw_only=True)
class Opm:
    """The premium at which the shareholders' claim is worth the equity that they put in.

    With P the premium net of expenses, S the equity and k ``payout_years``, the funds S + k P earn r for one
    period. Shareholders hold a call on X = S + P + (S + k P) r - L, and have sold the government a call on the
    tax, ti (S + k P) r + t (P - L). Both are valued at certainty-equivalent means.
    """

    losses: Numbers
    expenses: Numbers
    equity: Numbers | None = None
    payout_years: Numbers
    risk_free: Numbers
    invest_sd: Numbers
    loss_sd: Numbers
    tax_rate: Numbers = 0
    invest_tax_rate: Numbers | None = None
    correlation: Numbers = 0
    asset_beta: Numbers | None = None
    market_premium: Numbers | None = None
    market_sd: Numbers | None = None
    variable_expense: Numbers = 0
    premium_to_equity: Numbers | None = None
    distribution: str = "normal"

    def _certainty_equivalent(self) -> Numbers:
        """E*[L] per dollar of loss: 1 - (lambda / asset beta) x correlation x the two standard deviations / L."""
        correlated = self.correlation != 0
        if self.asset_beta is None or self.market_premium is None or self.market_sd is None:
            name = next(
                name for name in ("asset_beta", "market_premium", "market_sd") if getattr(self, name) is None
            )
            refuse(correlated, name, "it is needed when correlation is not zero", error=MissingInput)
            return 1.0
        refuse(correlated & (self.asset_beta == 0), "asset_beta", "cannot be zero unless correlation is zero too")
        price_of_risk = self.market_premium / self.market_sd**2 / choose(correlated, self.asset_beta, 1.0)
        risk = choose(correlated, price_of_risk * self.correlation, 0.0) * self.invest_sd * self.loss_sd
        return 1 - risk / self.losses

    def _risks(self) -> Normal:
        """The return and the loss, with the loss per dollar expected, so that no currency unit overflows."""
        slip = (self.loss_sd > 0) & (self.loss_sd < 1) & (self.loss_sd < 0.001 * self.losses)
        refuse(slip, "loss_sd", "{} looks like a CV; enter an amount, the CV times losses", self.loss_sd)
        loss_cv = self.loss_sd / self.losses
        return Normal(self.risk_free, self.invest_sd, self._certainty_equivalent(), loss_cv, self.correlation)

    def _option(self, risks: Normal) -> Option:
        return (risks if self.distribution == "normal" else Lognormal(risks)).option

    def _root(self, gain: Gain) -> Numbers:
        if _already_solved:
            waiting = _already_solved.pop((self.distribution, gain.key()), None)
            _already_solved.clear()
            if waiting is not None:
                return waiting
        start = np.maximum(gain.risks.mean_loss, 0.5) + gain.expenses
        if self.distribution == "normal":
            return gain.root(self._option, start)
        # From so near the root, one exact step is usually the last.
        near = gain.root(lambda risks: Lognormal(risks).rough_option, start, ROUGH_TOLERANCE)
        return gain.root(self._option, choose(np.isnan(near), start, near), NEAR_TOLERANCE)

    def _refuse(self, failing: Any, reason: str, gain: Gain, kept: Any) -> None:
        if failing.ndim == 1 and failing.any():
            _already_solved[self.distribution, gain.among(~failing).key()] = kept[~failing]
        refuse(failing, "premium", reason, error=NoSolution)

    def premium(self) -> Numbers:
        """The fair gross premium."""
        equity, risks = Equity.given(self.equity, self.premium_to_equity), self._risks()
        equity_slope = equity.per_premium / (1 - self.variable_expense)
        gain = Gain(
            risks,
            self.expenses / self.losses,
            (equity.fixed + equity_slope * self.expenses) / self.losses,
            equity_slope,
            self.payout_years,
            self.tax_rate,
            investment_tax(self.tax_rate, self.invest_tax_rate),
        )
        kept = self._root(gain)
        reason = (
            "no positive premium makes the shareholders' claim equal their equity; check the leverage and risks"
        )
        self._refuse(np.isnan(kept), reason, gain, kept)
        reason = (
            "several solutions: with so little equity to lose, the shareholders' claim equals it at a lower"
            " premium too; give the equity that backs the line"
        )
        self._refuse(gain.has_lower_root(self._option, kept), reason, gain, kept)
        return kept * self.losses / (1 - self.variable_expense)

    upm = margin_of

    def exhibit(self) -> Table:
        """The appendix's working, from the premium to the check that the claim equals the equity."""
        premium, risks, unit = self.premium(), self._risks(), self.losses
        option = self._option(risks)
        net = premium * (1 - self.variable_expense) - self.expenses
        equity = Equity.given(self.equity, self.premium_to_equity).at(premium)
        funds = equity + self.payout_years * net
        invest_tax = investment_tax(self.tax_rate, self.invest_tax_rate)
        firm = ((equity + net) / unit, funds / unit, 1.0)
        taxes = (self.tax_rate * net / unit, invest_tax * funds / unit, self.tax_rate)
        # The paper's W is taxable income. With no underwriting tax there is none, and the tax itself stands in.
        base, per_rate = ("taxable income W", unit / self.tax_rate) if self.tax_rate else ("tax W", unit)
        firm_call, tax_call = unit * option(*firm, 1)[0], unit * option(*taxes, 1)[0]
        claim = (firm_call - tax_call) / (1 + self.risk_free)
        rows = [
            ("Premium", premium, "solved"),
            ("Expenses", premium - net, "fixed and variable"),
            ("Net premium", net, "P = premium - expenses"),
            ("Equity", equity, "S"),
            ("Invested funds", funds, "S + payout_years x P"),
            (
                "Certainty-equivalent losses",
                unit * risks.mean_loss,
                "L* = losses less the price of their market risk",
            ),
            ("Mean of firm value X", unit * risks.moments(*firm)[0], "S + P + funds x risk_free - L*"),
            ("Standard deviation of X", unit * risks.moments(*firm)[1], "from invest_sd, loss_sd and correlation"),
            (f"Mean of {base}", per_rate * risks.moments(*taxes)[0], "underwriting and taxed investment income"),
            ("Standard deviation of W", per_rate * risks.moments(*taxes)[1], "as for X"),
            ("Call on X", firm_call, f"expected positive part of X, {self.distribution}"),
            ("Tax call", tax_call, f"expected tax on the positive part of W, {self.distribution}"),
            ("Shareholders' claim", claim, "(call on X - tax call) / (1 + risk_free)"),
            ("Difference", claim - equity, "claim - S"),
            ("UPM", self.upm(), "(P - losses) / premium"),
        ]
        return Table(["Item", "Value", "Working"], rows)
