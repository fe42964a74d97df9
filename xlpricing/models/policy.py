"""The policy model: the accounting rate of return of Feldblum (1992) and Robbin (2007), on one annual policy.

Premium is earned and losses are incurred evenly over the first year. Each year's losses are paid evenly, at the
ends of its periods. Expenses are incurred as they are paid, and dividends are paid as premium is earned. Surplus
stands in a fixed ratio to unearned premium and loss reserves. A period's reserve takes its year's tax factor.

Time 0 and the periods run along the first axis, and scenarios along the second.
"""

from dataclasses import dataclass, replace

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import NoSolution, PricingError, refuse, within_limit
from xlpricing.core.periods import PERIODS_PER_YEAR
from xlpricing.core.tables import Array, Numbers, Table
from xlpricing.models.payout import opening_unpaid, polynomial
from xlpricing.models.rates_of_return import unique_return
from xlpricing.models.terms import investment_tax, margin_of

REVENUE_OFFSET = 0.2
LOWEST_RETURN = -0.5
MOST_PERIODS = 12 * limits.PAYOUT_YEARS
_BALANCES = ("Unearned premium", "Loss reserve", "Surplus", "Uncollected premium", "Invested assets")


def _columns(values: Array) -> Array:
    return np.reshape(values, (len(values), -1))


def _padded(shares: Array, count: int) -> Array:
    shares = _columns(shares)
    return np.pad(shares, ((0, count - len(shares)), (0, 0)))


def _still_to_come(shares: Array) -> Array:
    return _padded(opening_unpaid(shares)[1:], len(shares))


def _opening(balance: Array) -> Array:
    return np.concatenate([np.zeros_like(balance[:1]), balance[:-1]])


def _rise(balance: Array) -> Array:
    return balance - _opening(balance)


@dataclass(frozen=True)
class Timing:
    """Per dollar, at time 0 and at each period's end."""

    earned: Array
    unearned: Array
    collected: Array
    uncollected: Array
    spent: Array
    paid: Array
    reserve: Array
    tax_discount: Array


@dataclass(frozen=True, kw_only=True)
class Policy:
    """The premium at which the investor's flows, after-tax income less the rise in surplus, earn their cost."""

    losses: Numbers
    expenses: Numbers
    payout: Array
    invest_return: Numbers
    cost_of_capital: Numbers
    liability_to_surplus: Numbers
    tax_rate: Numbers = 0
    invest_tax_rate: Numbers | None = None
    variable_expense: Numbers = 0
    collection_pattern: Array | None = None
    expense_schedule: Array | None = None
    periods_per_year: Numbers = PERIODS_PER_YEAR
    tax_factors: Array | None = None
    revenue_offset: Numbers = REVENUE_OFFSET
    dividend_ratio: Numbers = 0

    def timing(self) -> Timing:
        steps = int(np.ravel(self.periods_per_year)[0])
        collected, spent, factors = (
            np.ones(1) if given is None else given
            for given in (self.collection_pattern, self.expense_schedule, self.tax_factors)
        )
        count = max(steps * len(self.payout) + 1, len(collected), len(spent))
        within_limit(count - 1, MOST_PERIODS, "periods_per_year", "periods until the last payment")
        period = np.arange(count)
        year = np.maximum(period - 1, 0) // steps
        unearned = _columns(np.maximum(1 - period / steps, 0))
        paid = _opening(_padded(np.repeat(self.payout, steps, axis=0) / steps, count))
        reserve = (_still_to_come(paid) - unearned) * _columns(np.sign(period) * 1.0)
        return Timing(
            earned=_columns(np.where((period > 0) & (period <= steps), 1 / steps, 0.0)),
            unearned=unearned,
            collected=_padded(collected, count),
            uncollected=_still_to_come(_padded(collected, count)),
            spent=_padded(spent, count),
            paid=paid,
            reserve=reserve,
            tax_discount=reserve * (1 - _columns(factors)[np.minimum(year, len(factors) - 1)]),
        )

    def _period_yield(self) -> Numbers:
        return np.power(1 + self.invest_return, 1 / self.periods_per_year) - 1

    def _present_values(self) -> tuple[Numbers, Numbers]:
        """To the investor: the cost of losses and fixed expenses, and the worth of a dollar of premium."""
        timing, tax = self.timing(), self.tax_rate
        step = np.power(1 + self.cost_of_capital, -1 / self.periods_per_year)

        def value(amounts: Array) -> Numbers:
            return polynomial(amounts[:, 0] if amounts.shape[1] == 1 else amounts, step)

        # A balance that ends at zero: its rises are worth (1 - step) x its value, and its income net_yield x that.
        net_yield = step * self._period_yield() * (1 - investment_tax(tax, self.invest_tax_rate))
        held = net_yield + (net_yield - (1 - step)) / self.liability_to_surplus
        earned, spent = (1 - tax) * value(timing.earned), (1 - tax) * value(timing.spent)
        per_loss = earned + tax * (1 - step) * value(timing.tax_discount) - held * value(timing.reserve)
        per_premium = (
            (1 - self.dividend_ratio) * earned
            - self.variable_expense * spent
            + (held - tax * (1 - step) * self.revenue_offset) * value(timing.unearned)
            - net_yield * value(timing.uncollected)
        )
        return self.losses * per_loss + self.expenses * spent, per_premium

    def premium(self) -> Numbers:
        """The fair premium. The present value is linear in it, so there is no iteration."""
        cost: Numbers = 0.0
        worth: Numbers = 0.0
        for steps in np.unique(self.periods_per_year):
            own_cost, own_worth = replace(self, periods_per_year=float(steps))._present_values()
            chosen = self.periods_per_year == steps
            cost, worth = cost + chosen * own_cost, worth + chosen * own_worth
        reason = "no positive premium earns the cost of capital: "
        spent = "expenses, dividends and the cost of surplus take more than each added dollar"
        refuse(worth <= 1e-14, "premium", reason + spent, error=NoSolution)
        free = "investment income alone earns more; check the leverage, the yield and the payout"
        refuse(cost <= 0, "premium", reason + free, error=NoSolution)
        return cost / worth

    upm = margin_of

    def ledger(self, premium: Numbers) -> dict[str, Array]:
        """The books of the policy at a premium."""
        timing = self.timing()
        unearned, reserve = premium * timing.unearned, self.losses * timing.reserve
        surplus, uncollected = (unearned + reserve) / self.liability_to_surplus, premium * timing.uncollected
        assets = unearned + reserve + surplus - uncollected
        earned, incurred = premium * timing.earned, self.losses * timing.earned
        expenses = (self.expenses + self.variable_expense * premium) * timing.spent
        underwriting = earned * (1 - self.dividend_ratio) - incurred - expenses
        investment = _opening(assets) * self._period_yield()
        taxable = underwriting + _rise(self.revenue_offset * unearned + self.losses * timing.tax_discount)
        tax = self.tax_rate * taxable + investment_tax(self.tax_rate, self.invest_tax_rate) * investment
        income = underwriting + investment - tax
        return {
            "Premium collected": premium * timing.collected,
            "Losses paid": self.losses * timing.paid,
            **dict(zip(_BALANCES, (unearned, reserve, surplus, uncollected, assets))),
            "Earned premium": earned,
            "Incurred losses": incurred,
            "Expenses": expenses,
            "Dividends": earned * self.dividend_ratio,
            "Underwriting income": underwriting,
            "Investment income": investment,
            "Taxable underwriting income": taxable,
            "Tax": tax,
            "Income after tax": income,
            "Equity flow": income - _rise(surplus),
        }

    def earned_return(self, premium: Numbers) -> Numbers:
        """The one annual rate at which the equity flows have no present value."""
        steps = np.unique(self.periods_per_year)
        if len(steps) > 1:
            returns = [replace(self, periods_per_year=float(each)).earned_return(premium) for each in steps]
            return np.select([self.periods_per_year == each for each in steps], returns)
        flows = self.ledger(premium)["Equity flow"].T
        return unique_return(flows, np.arange(flows.shape[1]) / steps[0], "premium", LOWEST_RETURN)

    def exhibit(self) -> Table:
        """PVI/PVE, at the cost of capital, is income valued at the end of year 1 over equity made a year's."""
        premium, steps = self.premium(), int(self.periods_per_year)
        columns = {name: column[:, 0] for name, column in self.ledger(premium).items()}
        period = np.arange(len(columns["Tax"]))
        factors = (1 + self.cost_of_capital) ** (-period / steps)
        columns |= {"Discount factor": factors, "Discounted flow": factors * columns["Equity flow"]}
        income = (1 + self.cost_of_capital) * factors @ columns["Income after tax"]
        equity = factors @ columns["Surplus"] / factors[:steps].sum()
        rate: Numbers | PricingError
        try:
            rate = self.earned_return(premium)
        except NoSolution as error:
            rate = error
        unsummed = (*_BALANCES, "Discount factor")
        return Table.of(
            {"Period": period, **columns},
            ["Total", *(None if name in unsummed else column.sum() for name, column in columns.items())],
            ["Premium", premium],
            ["UPM", self.upm()],
            ["IRR", rate],
            ["PVI/PVE", income / equity],
        )


def policy_return(
    *,
    premium: Numbers,
    losses: Numbers,
    expenses: Numbers,
    payout: Array,
    invest_return: Numbers,
    liability_to_surplus: Numbers,
    tax_rate: Numbers = 0,
    invest_tax_rate: Numbers | None = None,
    variable_expense: Numbers = 0,
    collection_pattern: Array | None = None,
    expense_schedule: Array | None = None,
    periods_per_year: Numbers = PERIODS_PER_YEAR,
    tax_factors: Array | None = None,
    revenue_offset: Numbers = REVENUE_OFFSET,
    dividend_ratio: Numbers = 0,
) -> Numbers:
    """The return that a premium earns. The flows do not depend on the cost of capital."""
    terms = {name: value for name, value in locals().items() if name != "premium"}
    return Policy(cost_of_capital=0.0, **terms).earned_return(premium)
