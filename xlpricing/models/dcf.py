"""The discounted cash flow model.

Formula: PV(premium) = PV(losses) + PV(expenses) + PV(underwriting tax) + PV(investment tax).
Timing: losses are paid ``loss_timing`` into each year, and tax at year end.
Source: Myers and Cohn (1987), as in the appendix of D'Arcy and Gorvett (1998).
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlpricing.core.tables import Array, Numbers, Table
from xlpricing.models.payout import opening_unpaid, polynomial, tax_deductions, tax_reserves
from xlpricing.models.terms import Equity, investment_tax, margin_of, positive_premium

NEGLIGIBLE_TAIL = 0.0005
"""Investment tax stops once less of the payout than this is to come, or a fitted tail would move the price."""


@dataclass(frozen=True, kw_only=True)
class Dcf:
    """PV(premium) = PV(losses) + PV(expenses) + PV(underwriting tax) + PV(investment tax).

    Losses are paid ``loss_timing`` into each year and tax at year end. Losses and their tax deduction are
    discounted at the loss rate, and all else at the risk-free rate. Investment tax is on the opening balance:
    equity x unpaid share + premium - expenses - losses paid in earlier years, which may be negative.
    """

    losses: Numbers
    expenses: Numbers
    equity: Numbers | None = None
    payout: Array
    risk_free: Numbers
    loss_discount_rate: Numbers
    tax_rate: Numbers = 0
    invest_tax_rate: Numbers | None = None
    tax_discount_rate: Numbers = 0
    variable_expense: Numbers = 0
    premium_to_equity: Numbers | None = None
    loss_timing: Numbers = 0.5
    premium_pattern: Array | None = None
    expense_pattern: Array | None = None
    prepaid_years: Numbers = 0

    # Each present value is per dollar of premium, expense or loss.

    @cached_property
    def _year(self) -> Numbers:
        return 1 / (1 + self.risk_free)

    @cached_property
    def _loss_year(self) -> Numbers:
        return 1 / (1 + self.loss_discount_rate)

    @cached_property
    def _pv_payout(self) -> Numbers:
        """As if each year's losses were paid as it opens."""
        return polynomial(self.payout, self._loss_year)

    @cached_property
    def _taxed_years(self) -> Array:
        return (opening_unpaid(np.abs(self.payout)) >= NEGLIGIBLE_TAIL - 1e-15).astype(float)

    def _tax_reserves(self) -> list[Numbers]:
        return tax_reserves(self.payout, self.tax_discount_rate, self.loss_timing)

    def _tax_on_balance(self) -> Numbers:
        """A year's tax on the interest that a dollar earns."""
        return self.risk_free * investment_tax(self.tax_rate, self.invest_tax_rate)

    def _pv_premium(self) -> Numbers:
        return 1.0 if self.premium_pattern is None else polynomial(self.premium_pattern, self._year)

    def _pv_expenses(self) -> Numbers:
        paid = 1.0 if self.expense_pattern is None else polynomial(self.expense_pattern, self._year)
        return paid * np.power(1 + self.risk_free, self.prepaid_years)

    def _pv_losses(self) -> Numbers:
        return self._pv_payout * np.power(self._loss_year, self.loss_timing)

    def _pv_underwriting_tax(self) -> Numbers:
        """On premium less expenses, paid at the end of year 1."""
        return self.tax_rate * self._year

    def _pv_tax_saved(self) -> Numbers:
        """Each year deducts the losses paid and the rise in the tax reserve."""
        year = self._loss_year
        return self.tax_rate * year * (self._pv_payout + (1 - year) * polynomial(self._tax_reserves(), year))

    def _pv_investment_tax(self, balances: Numbers) -> Numbers:
        """On each year's opening balance, paid at its end."""
        return self._tax_on_balance() * self._year * polynomial(self._taxed_years * balances, self._year)

    def premium(self) -> Numbers:
        """The fair premium. The equation is linear in it, so there is no iteration."""
        equity, underwriting_tax = Equity.given(self.equity, self.premium_to_equity), self._pv_underwriting_tax()
        tax_while_open, tax_while_unpaid = map(self._pv_investment_tax, (1.0, opening_unpaid(self.payout)))
        per_loss = self._pv_losses() - self._pv_tax_saved() - tax_while_open + tax_while_unpaid
        per_expense = self._pv_expenses() * (1 - underwriting_tax) - tax_while_open
        kept = self._pv_premium() - underwriting_tax - tax_while_open
        return positive_premium(
            self.losses * per_loss + self.expenses * per_expense + equity.fixed * tax_while_unpaid,
            kept - self.variable_expense * per_expense - equity.per_premium * tax_while_unpaid,
            "covers the losses, expenses and taxes; check the leverage, the rates and the payout",
        )

    upm = margin_of

    def _by_year(self, equity: Numbers, net_premium: Numbers) -> dict[str, Array]:
        years, unpaid, reserves = (
            np.arange(1, len(self.payout) + 1),
            opening_unpaid(self.payout),
            self._tax_reserves(),
        )
        paid, deductions = self.losses * self.payout, self.losses * np.array(tax_deductions(self.payout, reserves))
        balance = (equity * unpaid + net_premium - self.losses * (1 - unpaid)) * self._taxed_years
        return {
            "Payout": self.payout,
            "Losses paid": paid,
            "PV of losses": paid * self._loss_year ** (years - 1 + self.loss_timing),
            "Tax reserve": self.losses * np.array(reserves),
            "Loss deduction": deductions,
            "PV of tax saved": self.tax_rate * deductions * self._loss_year**years,
            "Opening balance": balance,
            "Investment tax": balance * self._tax_on_balance(),
            "PV of investment tax": balance * self._tax_on_balance() * self._year**years,
        }

    def exhibit(self) -> Table:
        """A row a year with totals, then the balance equation. Its taxes are summed by year, as a check."""
        premium = self.premium()
        expenses = self.expenses + self.variable_expense * premium
        equity = Equity.given(self.equity, self.premium_to_equity).at(premium)
        columns = self._by_year(equity, premium - expenses)
        totals = [None if name in ("Tax reserve", "Opening balance") else sum(columns[name]) for name in columns]
        received, spent = premium * self._pv_premium(), expenses * self._pv_expenses()
        parts = {
            "PV of losses": self.losses * self._pv_losses(),
            "PV of expenses": spent,
            "PV of tax on premium less expenses": (premium - spent) * self._pv_underwriting_tax(),
            "PV of tax saved on losses": -sum(columns["PV of tax saved"]),
            "PV of investment tax": sum(columns["PV of investment tax"]),
        }
        return Table.of(
            {"Year": np.arange(1, len(self.payout) + 1), **columns},
            ["Total", *totals],
            *parts.items(),
            ["PV of premium", received],
            ["Difference", received - sum(parts.values())],
            ["Equity", equity],
            ["Premium", premium],
            ["UPM", self.upm()],
        )
