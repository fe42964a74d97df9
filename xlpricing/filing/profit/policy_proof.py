"""The proof of the policy model's premium: the present value of its cash, worked from the inputs.

The premium is solved from accruals, period by period. So a slip in a schedule leaves this value away from zero.
"""

from xlpricing.filing.profit.policy_schedules import Schedules, added
from xlpricing.writer import Column, Formula, Ref, Row, fmt, xl
from xlpricing.writer.formula import formula

_FIVE = fmt.decimals(5)


class _Values:
    """Present values at the cost of capital, per dollar. Of the schedules, only the periods' numbers are used."""

    def __init__(self, schedules: Schedules, periods: Ref) -> None:
        self.schedules, self.work, self.periods = schedules, schedules.work, periods
        self.year = 1 + self.work["cost_of_capital"]
        self.rise = 1 - self.year ** (-1 / formula(schedules.steps))  # A balance's rises, over the balance

    def factors(self, periods: Ref) -> Formula:
        return 1 / self.year ** (periods / self.schedules.steps)

    def unearned(self, periods: Ref) -> Formula:
        elapsed = periods / self.schedules.steps / self.work["policy_term"]
        return xl.SUMPRODUCT((elapsed < 1) * (1 - elapsed) * self.factors(periods))

    def pattern(self, name: str) -> Formula | int:
        if name not in self.work.cells:
            return 1
        years = self.work[f"{name}_times"] / self.schedules.pattern_steps
        return xl.SUMPRODUCT(self.work[f"{name}_used"] / self.year**years)

    def tax_discount(self) -> Formula | int:
        """By the age of an accident year, where part A goes by period."""
        work, schedules, steps = self.work, self.schedules, self.schedules.steps
        if "tax_factors" not in work.cells:
            return 0
        years = [self.periods[year * steps + 1 : (year + 1) * steps + 1] for year in range(schedules.longest_term)]

        def left(year: int) -> Formula:
            return xl.MAX(1 - year / work["policy_term"], 0)

        def at_each_end(shares: list[Formula]) -> Formula | int:
            return added([share * xl.SUMPRODUCT(self.factors(each)) for share, each in zip(shares, years)])

        unearned = self.unearned(years[0].through(years[-1]))
        so_far = work.sheet.field(
            "Incurred so far",
            at_each_end([left(year) for year in range(len(years))]) - unearned,
            _FIVE,
            "Within its accident year, at each period's end",
        )
        to_come = work.sheet.field(
            "Still to be incurred",
            unearned - at_each_end([left(year + 1) for year in range(len(years))]),
            _FIVE,
            "The same, of the rest of that year's share",
        )

        def discount(row: Row) -> Formula:
            reserves = so_far * schedules.unpaid(row.index) + to_come * schedules.unpaid(row.index - 1)
            return reserves * (1 - schedules.tax_factor(row.index)) / self.year ** (row["age"] - 1)

        how = (
            "[Incurred so far x the payout after this year + still to be incurred x that after the year before]"
            " x (1 - the tax factor), discounted"
        )
        table = work.sheet.table(
            Column("Year", list(range(1, len(work["payout"]) + 1)), key="age"),
            Column("Tax discount", discount, _FIVE, how=how, total=True),
        )
        return work.hide_spare(table).totals["Tax discount"]


def value_of_cash(schedules: Schedules, premium: Ref, periods: Ref, assets: Ref) -> Ref:
    work, sheet, values = schedules.work, schedules.sheet, _Values(schedules, periods)
    sheet.heading(
        "E. Proof, from the cash", "Present values at the cost of capital, from the inputs and not part A."
    )
    unearned = sheet.field("Unearned share", values.unearned(periods), _FIVE, "At time 0 and each period's end")
    earned = sheet.field("Earned share", 1 - values.rise * unearned, _FIVE, "The falls in {Unearned share}")
    discount = values.tax_discount()

    def amount(label: str, value: Formula, how: str) -> Ref:
        return sheet.field(label, value, fmt.AMOUNT, how)

    collected = amount("Premium collected", premium * values.pattern("collection_pattern"), "As it is collected")
    lagged = xl.SUMPRODUCT(work["payout_used"] / values.year ** (work["payout_times"] - 1))
    paid = amount("Losses paid", work["losses"] * earned * lagged, "{losses} x {Earned share}, paid by the payout")
    expenses = (work["expenses"] + work["variable_expense"] * premium) * values.pattern("expense_schedule")
    spent = amount(
        "Expenses and dividends paid",
        expenses + work["dividend_ratio"] * premium * earned,
        "Expenses as they are paid, and dividends as premium is earned",
    )
    early = values.rise * (work["revenue_offset"] * premium * unearned + work["losses"] * discount)
    tax = amount(
        "Tax on underwriting",
        work["tax_rate"] * ((premium - work["losses"]) * earned - spent + early),
        "With the revenue offset and any tax discount",
    )
    growth = (1 + work["invest_return"]) ** (1 / formula(schedules.steps)) - 1
    carry = values.rise - (1 - values.rise) * growth * (1 - work["invest_tax_rate"])
    held = amount(
        "Cost of holding assets",
        carry * xl.SUMPRODUCT(assets * values.factors(periods)),
        "The rises in C(5), less its income after tax",
    )
    return amount(
        "Left for the investor", collected - paid - spent - tax - held, "{Premium collected}, less the rest"
    )
