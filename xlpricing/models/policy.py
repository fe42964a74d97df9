"""The policy model: the accounting rate of return on one policy.

Formula: the investor's flow is income after tax less the rise in surplus, and the fair premium's flows earn the
cost of capital. Surplus stands in a fixed ratio to unearned premium and loss reserves.
Timing: premium and losses run as ``policy_timing`` says. Expenses are incurred as they are paid, and dividends are
paid as premium is earned.
Source: our own definition, after Feldblum (1992) and Robbin (2007).

Time 0 and the periods run along the first axis, and scenarios along the second.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import NoSolution, PricingError, refuse, within_limit
from xlpricing.core.periods import PERIODS_PER_YEAR
from xlpricing.core.tables import Array, Numbers, Table
from xlpricing.models.payout import polynomial
from xlpricing.models.policy_timing import Grid, Timing, period_splits
from xlpricing.models.rates_of_return import unique_return
from xlpricing.models.terms import investment_tax, margin_of

REVENUE_OFFSET = 0.2
LOWEST_RETURN = -0.5
MOST_PERIODS = 12 * limits.PAYOUT_YEARS
_BALANCES = ("Unearned premium", "Loss reserve", "Surplus", "Uncollected premium", "Invested assets")


def _value(amounts: Array, factor: Numbers) -> Numbers:
    return polynomial(amounts[:, 0] if amounts.shape[1] == 1 else amounts, factor)


def _opening(balance: Array) -> Array:
    return np.concatenate([np.zeros_like(balance[:1]), balance[:-1]])


def _rise(balance: Array) -> Array:
    return balance - _opening(balance)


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
    policy_term: Numbers = 1

    def _grids(self) -> list[Grid]:
        """The books' periods: one kind, unless the scenarios differ."""
        splits = period_splits(self.periods_per_year, self.policy_term)
        steps = self.periods_per_year * splits
        too_short = (splits > 1) & (steps * len(self.payout) > MOST_PERIODS)
        reason = f"it is so short that the books would need over {MOST_PERIODS:,} periods"
        refuse(too_short, "policy_term", reason)
        return [
            Grid(int(given) * int(parts), int(parts))
            for given in np.unique(self.periods_per_year)
            for parts in np.unique(np.where(self.periods_per_year == given, splits, 0))
            if parts
        ]

    def _on_own_grid(self, work_out: Callable[[Grid], tuple[Numbers, ...]]) -> tuple[Numbers, ...]:
        """Some results, with each scenario on its own periods."""
        grids, splits = self._grids(), period_splits(self.periods_per_year, self.policy_term)
        if len(grids) == 1:
            return work_out(grids[0])
        chosen = [(splits == grid.splits) & (self.periods_per_year * splits == grid.steps) for grid in grids]
        return tuple(np.select(chosen, results) for results in zip(*map(work_out, grids)))

    def _timing(self, grid: Grid) -> Timing:
        collected, spent, factors = (
            np.ones(1) if given is None else given
            for given in (self.collection_pattern, self.expense_schedule, self.tax_factors)
        )
        is_own = period_splits(self.periods_per_year, self.policy_term) == grid.splits
        term = np.where(is_own, self.policy_term, 1 / grid.steps)  # Another grid's long term adds no rows here.
        last = grid.last_period(term, len(self.payout), max(len(collected), len(spent)))
        cause = "policy_term" if grid.splits > 1 else "periods_per_year"
        within_limit(last, MOST_PERIODS, cause, "periods until the last payment")
        return Timing.of(grid, term, self.payout, collected, spent, factors)

    def _period_yield(self, grid: Grid) -> Numbers:
        return np.power(1 + self.invest_return, 1 / grid.steps) - 1

    def _present_values(self, grid: Grid) -> tuple[Numbers, Numbers]:
        """To the investor: the cost of losses and fixed expenses, and the worth of a dollar of premium."""
        timing, tax = self._timing(grid), self.tax_rate
        step = np.power(1 + self.cost_of_capital, -1 / grid.steps)

        def value(amounts: Array) -> Numbers:
            return _value(amounts, step)

        # A balance that ends at zero: its rises are worth (1 - step) x its value, and its income net_yield x that.
        net_yield = step * self._period_yield(grid) * (1 - investment_tax(tax, self.invest_tax_rate))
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
        cost, worth = self._on_own_grid(self._present_values)
        reason = "no positive premium earns the cost of capital: "
        spent = "expenses, dividends and the cost of surplus take more than each added dollar"
        refuse(worth <= 1e-14, "premium", reason + spent, error=NoSolution)
        free = "investment income alone earns more; check the leverage, the yield and the payout"
        refuse(cost <= 0, "premium", reason + free, error=NoSolution)
        return cost / worth

    upm = margin_of

    def funds(self) -> tuple[Numbers, Numbers]:
        """The dollar-years of policyholders' funds that earn income: per dollar of premium, and of losses.

        They are unearned less uncollected premium, and loss reserves. Each opening balance is held for its period.
        """

        def dollar_years(grid: Grid) -> tuple[Numbers, ...]:
            timing = self._timing(grid)
            return tuple(
                _value(balance, 1.0) / grid.steps
                for balance in (timing.unearned - timing.uncollected, timing.reserve)
            )

        per_premium, per_loss = self._on_own_grid(dollar_years)
        return per_premium, per_loss

    def _ledger(self, premium: Numbers, grid: Grid) -> dict[str, Array]:
        """The books of the policy at a premium."""
        timing = self._timing(grid)
        unearned, reserve = premium * timing.unearned, self.losses * timing.reserve
        surplus, uncollected = (unearned + reserve) / self.liability_to_surplus, premium * timing.uncollected
        assets = unearned + reserve + surplus - uncollected
        earned, incurred = premium * timing.earned, self.losses * timing.earned
        expenses = (self.expenses + self.variable_expense * premium) * timing.spent
        underwriting = earned * (1 - self.dividend_ratio) - incurred - expenses
        investment = _opening(assets) * self._period_yield(grid)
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

        def rate(grid: Grid) -> tuple[Numbers]:
            flows = self._ledger(premium, grid)["Equity flow"].T
            return (unique_return(flows, np.arange(flows.shape[1]) / grid.steps, "premium", LOWEST_RETURN),)

        return self._on_own_grid(rate)[0]

    def exhibit(self) -> Table:
        """PVI/PVE, at the cost of capital, is income valued at the end of year 1 over equity made a year's."""
        (grid,) = self._grids()
        premium, steps = self.premium(), grid.steps
        columns = {name: column[:, 0] for name, column in self._ledger(premium, grid).items()}
        period = np.arange(len(columns["Tax"]))
        factors = (1 + self.cost_of_capital) ** (-period / steps)
        columns |= {"Discount factor": factors, "Discounted flow": factors * columns["Equity flow"]}
        income = (1 + self.cost_of_capital) * factors @ columns["Income after tax"]
        equity = factors @ columns["Surplus"] / ((1 + self.cost_of_capital) ** (-np.arange(steps) / steps)).sum()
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
    policy_term: Numbers = 1,
) -> Numbers:
    """The return that a premium earns. The flows do not depend on the cost of capital."""
    terms = {name: value for name, value in locals().items() if name != "premium"}
    return Policy(cost_of_capital=0.0, **terms).earned_return(premium)
