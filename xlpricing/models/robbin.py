"""The present value cash flow and risk-adjusted discounted cash flow methods.

Formula: the value of the flows after tax equals that of the equity flows, or the value of premium equals that of
losses, expenses and tax. Both equations are linear in the premium.
Timing: each schedule holds shares at time 0 and at each period's end. Surplus is held for one year.
Source: Robbin (1992), in a study manual's versions.
"""

from dataclasses import dataclass

import numpy as np

from xlpricing.core.periods import PERIODS_PER_YEAR
from xlpricing.core.tables import Array, Numbers
from xlpricing.models.payout import present_value
from xlpricing.models.terms import investment_tax, margin_of, positive_premium


def _value(schedule: Array | None, rate: Numbers, periods_per_year: Numbers) -> Numbers:
    return 1.0 if schedule is None else present_value(schedule, rate, 0, periods_per_year)


def surplus_income(rate: Numbers, periods_per_year: Numbers) -> Numbers:
    """The present value of rate / periods at each period's end for a year, per dollar of surplus."""
    nominal = periods_per_year * np.expm1(np.log1p(rate) / periods_per_year)
    return rate * rate / (1 + rate) / np.where(nominal == 0, 1, nominal)


@dataclass(frozen=True, kw_only=True)
class PresentValueCashFlow:
    """PV(underwriting cash flow and income on surplus, after tax) = PV(changes in equity).

    The left is discounted at the yield. Equity is put up at time 0 and returned after a year, and is discounted at
    the target return. Tax is paid with each flow.
    """

    losses: Numbers
    expenses: Numbers
    loss_schedule: Array
    invest_return: Numbers
    target_roe: Numbers
    premium_to_surplus: Numbers
    tax_rate: Numbers = 0
    invest_tax_rate: Numbers | None = None
    variable_expense: Numbers = 0
    collection_pattern: Array | None = None
    expense_schedule: Array | None = None
    periods_per_year: Numbers = PERIODS_PER_YEAR
    equity_to_surplus: Numbers = 1

    def premium(self) -> Numbers:
        collected, spent, paid = (
            _value(schedule, self.invest_return, self.periods_per_year)
            for schedule in (self.collection_pattern, self.expense_schedule, self.loss_schedule)
        )
        kept = 1 - investment_tax(self.tax_rate, self.invest_tax_rate)
        income = kept * surplus_income(self.invest_return, self.periods_per_year)
        charge = self.equity_to_surplus * self.target_roe / (1 + self.target_roe)
        return positive_premium(
            (1 - self.tax_rate) * (self.losses * paid + self.expenses * spent),
            (1 - self.tax_rate) * (collected - self.variable_expense * spent)
            + (income - charge) / self.premium_to_surplus,
            "earns the target return",
        )

    upm = margin_of


@dataclass(frozen=True, kw_only=True)
class RiskAdjusted:
    """PV(premium) = PV(losses) + PV(expenses) + tax on their difference + PV(tax on a year's income on surplus).

    Every value is taken at the end of the first year: losses at the risk-adjusted rate, all else at the risk-free.
    """

    losses: Numbers
    expenses: Numbers
    loss_schedule: Array
    risk_free: Numbers
    loss_discount_rate: Numbers
    premium_to_surplus: Numbers
    tax_rate: Numbers = 0
    invest_tax_rate: Numbers | None = None
    variable_expense: Numbers = 0
    collection_pattern: Array | None = None
    expense_schedule: Array | None = None
    periods_per_year: Numbers = PERIODS_PER_YEAR

    def values(self) -> tuple[Numbers, Numbers, Numbers, Numbers]:
        """At the year's end, per dollar: premium, expense, loss, and the investment tax on premium's surplus."""
        year, periods = 1 + self.risk_free, self.periods_per_year
        tax = investment_tax(self.tax_rate, self.invest_tax_rate) * surplus_income(self.risk_free, periods)
        return (
            year * _value(self.collection_pattern, self.risk_free, periods),
            year * _value(self.expense_schedule, self.risk_free, periods),
            (1 + self.loss_discount_rate) * _value(self.loss_schedule, self.loss_discount_rate, periods),
            year * tax / self.premium_to_surplus,
        )

    def premium(self) -> Numbers:
        collected, spent, paid, invest_tax = self.values()
        return positive_premium(
            (1 - self.tax_rate) * (self.losses * paid + self.expenses * spent),
            (1 - self.tax_rate) * (collected - self.variable_expense * spent) - invest_tax,
            "covers losses, expenses and tax",
        )

    upm = margin_of
