"""The discounted cash flow model of Myers and Cohn, as in the appendix of D'Arcy and Gorvett (1998)."""

from dataclasses import dataclass

import numpy as np

from xlpricing.core.tables import Array, Numbers, Table
from xlpricing.models.payout import opening_unpaid, polynomial, present_value, tax_deductions, tax_reserves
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

    def _taxed_years(self) -> Array:
        return (opening_unpaid(np.abs(self.payout)) >= NEGLIGIBLE_TAIL - 1e-15).astype(float)

    def _premium_and_expense_factors(self) -> tuple[Numbers, Numbers]:
        year = 1 / (1 + self.risk_free)
        received = 1.0 if self.premium_pattern is None else polynomial(self.premium_pattern, year)
        paid = 1.0 if self.expense_pattern is None else polynomial(self.expense_pattern, year)
        return received, paid * np.power(1 + self.risk_free, self.prepaid_years)

    def premium(self) -> Numbers:
        """The fair premium. The equation is linear in it, so there is no iteration."""
        equity = Equity.given(self.equity, self.premium_to_equity)
        year, loss_year = 1 / (1 + self.risk_free), 1 / (1 + self.loss_discount_rate)
        received, expense_paid = self._premium_and_expense_factors()

        paid = polynomial(self.payout, loss_year)
        reserves = polynomial(tax_reserves(self.payout, self.tax_discount_rate, self.loss_timing), loss_year)
        deduction = loss_year * (paid + (1 - loss_year) * reserves)

        taxed = self._taxed_years()
        tax_on_balance = self.risk_free * investment_tax(self.tax_rate, self.invest_tax_rate) * year
        tax_while_open = tax_on_balance * polynomial(taxed, year)
        tax_while_unpaid = tax_on_balance * polynomial(taxed * opening_unpaid(self.payout), year)

        per_loss = (
            paid * np.power(loss_year, self.loss_timing)
            - self.tax_rate * deduction
            - tax_while_open
            + tax_while_unpaid
        )
        per_expense = expense_paid * (1 - self.tax_rate * year) - tax_while_open
        kept = received - self.tax_rate * year - tax_while_open
        return positive_premium(
            self.losses * per_loss + self.expenses * per_expense + equity.fixed * tax_while_unpaid,
            kept - self.variable_expense * per_expense - equity.per_premium * tax_while_unpaid,
            "covers the losses, expenses and taxes; check the leverage, the rates and the payout",
        )

    upm = margin_of

    def exhibit(self) -> Table:
        """A row a year with totals, then the balance equation, whose parts add up to the premium."""
        premium = self.premium()
        expenses = self.expenses + self.variable_expense * premium
        equity = Equity.given(self.equity, self.premium_to_equity).at(premium)
        received, expense_paid = self._premium_and_expense_factors()
        years = np.arange(1, len(self.payout) + 1)
        unpaid = opening_unpaid(self.payout)
        reserves = tax_reserves(self.payout, self.tax_discount_rate, self.loss_timing)
        deductions = self.losses * np.array(tax_deductions(self.payout, reserves))
        balance = (equity * unpaid + premium - expenses - self.losses * (1 - unpaid)) * self._taxed_years()
        invest_tax = balance * self.risk_free * investment_tax(self.tax_rate, self.invest_tax_rate)
        columns = {
            "Payout": self.payout,
            "Losses paid": self.losses * self.payout,
            "PV of losses": self.losses
            * self.payout
            / (1 + self.loss_discount_rate) ** (years - 1 + self.loss_timing),
            "Tax reserve": self.losses * np.array(reserves),
            "Loss deduction": deductions,
            "PV of tax saved": self.tax_rate * deductions / (1 + self.loss_discount_rate) ** years,
            "Opening balance": balance,
            "Investment tax": invest_tax,
            "PV of investment tax": invest_tax / (1 + self.risk_free) ** years,
        }
        totals = {
            name: None if name in ("Tax reserve", "Opening balance") else sum(columns[name]) for name in columns
        }
        parts = {
            "PV of losses": self.losses * present_value(self.payout, self.loss_discount_rate, self.loss_timing),
            "PV of expenses": expenses * expense_paid,
            "PV of tax on premium less expenses": (premium - expenses * expense_paid)
            * self.tax_rate
            / (1 + self.risk_free),
            "PV of tax saved on losses": -sum(columns["PV of tax saved"]),
            "PV of investment tax": sum(columns["PV of investment tax"]),
        }
        return Table.of(
            {"Year": years, **columns},
            ["Total", *totals.values()],
            *parts.items(),
            ["PV of premium", premium * received],
            ["Difference", premium * received - sum(parts.values())],
            ["Equity", equity],
            ["Premium", premium],
            ["UPM", self.upm()],
        )
