"""The internal rate of return model.

Formula: the investor's flows have a present value of 0 at the cost of capital.
Timing: there are eight quarters and then years, with each flow at its period's middle. Year 1's losses are paid
1:3:5:7 over its quarters and year 2's evenly, and each year's tax is spread evenly. The total underwriting flow
goes to the investor at time 0, so the underwriting account opens at minus that total and ends at zero. Surplus is
released as losses are paid. A quarter's interest is a quarter of the annual rate.
Source: Cummins (1990), as in Exhibit 6 of D'Arcy and Gorvett (1998).
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from xlpricing.core.tables import Array, Numbers, Table
from xlpricing.models.payout import opening_unpaid, polynomial, tax_deductions, tax_reserves
from xlpricing.models.rates_of_return import unique_return
from xlpricing.models.terms import Equity, after_tax_yield, margin_of, positive_premium

QUARTERS = 8
QUARTER_SHARES = (1 / 16, 3 / 16, 5 / 16, 7 / 16, 0.25, 0.25, 0.25, 0.25)
_QUARTER_MIDDLES = (0.125, 0.375, 0.625, 0.875)


@dataclass(frozen=True)
class Periods:
    """For each period: its year counted from 0, its length, its middle, and its share of that year's losses."""

    year: np.ndarray
    length: Array
    middle: Array
    share: Array

    @classmethod
    def over(cls, years: int) -> "Periods":
        length = np.array([0.25] * QUARTERS + [1.0] * (years - 2))
        middle = np.cumsum(length) - length / 2
        return cls(middle.astype(int), length, middle, np.array([*QUARTER_SHARES, *[1.0] * (years - 2)]))


class _Discounting:
    """Present values at the cost of capital, of an amount at the middle of each period."""

    def __init__(self, rate: Numbers) -> None:
        self._year = year = 1 / (1 + rate)
        self._quarter = quarter = np.sqrt(np.sqrt(year))
        self._first_middle, self._third_year = np.sqrt(quarter), year * year * quarter * quarter

    def flows(self, amounts: list[Numbers] | Array, quarter_weight: float = 1.0) -> Numbers:
        quarters = quarter_weight * self._first_middle * polynomial(amounts[:QUARTERS], self._quarter)
        return quarters + self._third_year * polynomial(amounts[QUARTERS:], self._year)

    def interest(self, balances: list[Numbers] | Array) -> Numbers:
        """On average balances, for each unit of annual yield."""
        return self.flows(balances, 0.25)


@dataclass(frozen=True, kw_only=True)
class Irr:
    """The premium at which the investor's net cash flows, discounted at the cost of capital, sum to zero."""

    losses: Numbers
    expenses: Numbers
    equity: Numbers | None = None
    payout: Array
    invest_return: Numbers
    cost_of_capital: Numbers
    tax_rate: Numbers = 0
    invest_tax_rate: Numbers | None = None
    tax_discount_rate: Numbers = 0
    variable_expense: Numbers = 0
    premium_to_equity: Numbers | None = None

    @cached_property
    def _payout(self) -> Array:
        """Of two years at least, which the quarters cover."""
        return self.payout if len(self.payout) > 1 else np.concatenate([self.payout, np.zeros_like(self.payout)])

    def _net_yield(self) -> Numbers:
        return after_tax_yield(self.invest_return, self.tax_rate, self.invest_tax_rate)

    def _tax_reserves(self) -> list[Numbers]:
        return tax_reserves(self._payout, self.tax_discount_rate, 0.5)

    def _paid(self) -> Array:
        """The share of losses that each period pays."""
        quarters = [self._payout[index // 4] * share for index, share in enumerate(QUARTER_SHARES)]
        return np.array([*quarters, *self._payout[2:]])

    def _undeducted(self) -> list[Numbers]:
        """The share of losses not yet deducted for tax, on average in each period."""
        unpaid = opening_unpaid(self._payout)[1:]
        ends = [1.0, *(left - reserve for left, reserve in zip(unpaid, self._tax_reserves())), 0.0]
        quarters = [ends[i] + (ends[i + 1] - ends[i]) * part for i in (0, 1) for part in _QUARTER_MIDDLES]
        return quarters + [(opening + closing) / 2 for opening, closing in pairwise(ends[2:])]

    def _premium_balances(self) -> list[Numbers]:
        """Per dollar of net premium, which arrives midway through quarter 1. Its tax leaves over year 1."""
        first, *later = (self.tax_rate * (1 - part) for part in _QUARTER_MIDDLES)
        return [first - 0.5, *later]

    def premium(self) -> Numbers:
        """The fair premium. The net present value is linear in it, so there is no iteration."""
        equity, paid = Equity.given(self.equity, self.premium_to_equity), self._paid()
        value, net_yield, kept = _Discounting(self.cost_of_capital), self._net_yield(), 1 - self.tax_rate
        on_unpaid = value.interest(opening_unpaid(paid) - paid / 2)
        per_net_premium = kept + net_yield * value.interest(self._premium_balances())
        per_loss = kept - net_yield * (on_unpaid - self.tax_rate * value.interest(self._undeducted()))
        per_equity = 1 - value.flows(paid) - net_yield * on_unpaid
        return positive_premium(
            self.losses * per_loss + self.expenses * per_net_premium + equity.fixed * per_equity,
            (1 - self.variable_expense) * per_net_premium - equity.per_premium * per_equity,
            "earns the cost of capital; check the leverage, the yield and the payout",
        )

    upm = margin_of

    def flows(self, premium: Numbers) -> dict[str, Array]:
        """Columns 1 to 13 of Exhibit 6: a scenario a row, and a column for time 0 and for each period."""

        def rows(values: Numbers) -> Array:
            return np.reshape(values, (-1, 1))

        def by_scenario(values: list[Numbers] | Array) -> Array:
            return np.stack(np.broadcast_arrays(*[np.atleast_1d(value) for value in values]), axis=1)

        def from_time_0(opening: Numbers, values: Array) -> Array:
            opening, values = np.broadcast_arrays(opening, values)
            return np.concatenate([opening[:, :1], values], axis=1)

        periods = self.periods()
        first = np.arange(len(periods.year)) == 0
        losses, equity = rows(self.losses), rows(Equity.given(self.equity, self.premium_to_equity).at(premium))
        expenses = rows(self.expenses + self.variable_expense * premium)
        deducted = by_scenario(tax_deductions(self._payout, self._tax_reserves()))[:, periods.year]
        income = (rows(premium) - expenses) * (periods.year == 0) - losses * deducted
        tax = -rows(self.tax_rate) * income * periods.length
        paid = by_scenario(self._paid())
        underwriting = (rows(premium) - expenses) * first - losses * paid + tax
        total = underwriting.sum(axis=1, keepdims=True)
        opening = opening_unpaid(paid.T).T
        account = underwriting / 2 - opening_unpaid(underwriting.T).T
        average_surplus = equity * (opening - paid / 2)
        interest = rows(self.invest_return) * periods.length
        net_interest = rows(self._net_yield()) * periods.length
        incurred = np.minimum(np.cumsum(periods.length), 1)
        return {
            "Premium": from_time_0(0, rows(premium) * first),
            "Expenses": from_time_0(0, -expenses * first),
            "Losses": from_time_0(0, -losses * paid),
            "Tax": from_time_0(0, tax),
            "Underwriting flow": from_time_0(0, underwriting),
            "Underwriting account": from_time_0(-total, account),
            "Loss reserve": from_time_0(0, losses * (incurred - 1 + opening - paid)),
            "Surplus": from_time_0(equity, equity * (opening - paid)),
            "Average surplus": from_time_0(0, average_surplus),
            "Income on surplus": from_time_0(0, interest * average_surplus),
            "Income on underwriting": from_time_0(0, interest * account),
            "Surplus flow": from_time_0(total - equity, equity * paid),
            "Net cash flow": from_time_0(
                total - equity, equity * paid + net_interest * (average_surplus + account)
            ),
        }

    def periods(self) -> Periods:
        return Periods.over(len(self._payout))

    def exhibit(self) -> Table:
        """Exhibit 6, Part 2: a row a period, labelled by the quarter in which it ends, and their totals.

        As in the paper, the total of the net cash flows is what comes back after time 0.
        """
        premium, periods = self.premium(), self.periods()
        columns = {name: column[0] for name, column in self.flows(premium).items()}
        columns["Discount factor"] = (1 + self.cost_of_capital) ** -np.r_[0, periods.middle]
        columns["Discounted flow"] = columns["Net cash flow"] * columns["Discount factor"]
        balances = ("Underwriting account", "Loss reserve", "Surplus", "Average surplus", "Discount factor")
        totals = {name: None if name in balances else column.sum() for name, column in columns.items()}
        totals["Net cash flow"] = columns["Net cash flow"][1:].sum()
        return Table.of(
            {"Quarter": np.r_[0, 4 * np.cumsum(periods.length)], **columns},
            ["Total", *totals.values()],
            ["Premium", premium],
            ["UPM", self.upm()],
        )


def irr_return(
    *,
    premium: Numbers,
    losses: Numbers,
    expenses: Numbers,
    equity: Numbers,
    payout: Array,
    invest_return: Numbers,
    tax_rate: Numbers = 0,
    invest_tax_rate: Numbers | None = None,
    tax_discount_rate: Numbers = 0,
    variable_expense: Numbers = 0,
) -> Numbers:
    """The return that a premium earns: the one rate at which the net cash flows have no present value."""
    model = Irr(
        losses=losses,
        expenses=expenses,
        equity=equity,
        payout=payout,
        invest_return=invest_return,
        cost_of_capital=0.0,  # The flows do not depend on it.
        tax_rate=tax_rate,
        invest_tax_rate=invest_tax_rate,
        tax_discount_rate=tax_discount_rate,
        variable_expense=variable_expense,
    )
    return unique_return(model.flows(premium)["Net cash flow"], np.r_[0, model.periods().middle], "premium")
