"""Parts B to D of the policy model's working: the parts of the equity flow, the balance sheet and the income."""

from collections.abc import Callable
from typing import Any

from xlpricing.filing.profit.policy_schedules import Schedules
from xlpricing.writer import Column, Columns, Formula, Ref, Row, fmt

_FIVE = fmt.decimals(5)


def _rise(row: Row, balance: Callable[[Row], Formula]) -> Formula:
    return balance(row) - balance(Row(row.table, row.index - 1)) if row.index else balance(row)


def parts(schedules: Schedules, timing: Columns, period_yield: Ref) -> Columns:
    """The equity flow is linear in premium. The later columns wait for a premium."""
    work, tax, leverage = schedules.work, schedules.work["tax_rate"], schedules.work["liability_to_surplus"]
    waiting = [None] * schedules.count

    def held(row: Row, balance: str, taxed: Callable[[Row], Formula]) -> Formula:
        """What holding a liability does: tax and surplus as it rises, and income on it and its surplus."""
        flow = -_rise(row, lambda at: tax * taxed(at) + at[balance] / leverage)
        if not row.index:
            return flow
        assets = row.above(balance) * (1 + 1 / leverage)
        assets = assets - row.above("uncollected") if balance == "unearned" else assets
        return flow + assets * period_yield * (1 - work["invest_tax_rate"])

    def per_dollar(own: Row) -> Formula:
        row = Row(timing, own.index)
        income = row["earned"] * (1 - work["dividend_ratio"]) - work["variable_expense"] * row["spent"]
        return income * (1 - tax) + held(row, "unearned", lambda at: work["revenue_offset"] * at["unearned"])

    def per_loss(own: Row) -> Formula:
        row = Row(timing, own.index)
        return held(row, "reserve", lambda at: at["discount"]) - row["earned"] * (1 - tax)

    def fixed(row: Row) -> Formula:
        return work["losses"] * row["loss"] - work["expenses"] * timing["spent"][row.index] * (1 - tax)

    return schedules.table(
        "B. The parts of the equity flow",
        "Each is worked from part A, as in parts C and D.",
        Column(
            "From losses and fixed expenses",
            fixed,
            fmt.AMOUNT,
            key="fixed",
            how="Losses x {loss}, less fixed expenses x A(4) after tax",
        ),
        Column("Per dollar of premium", per_dollar, _FIVE, key="unit", how="With no losses or fixed expenses"),
        Column("Per dollar of losses", per_loss, _FIVE, key="loss", how="With no premium or fixed expenses"),
        Column(
            "At the proposed rates",
            waiting,
            fmt.AMOUNT,
            key="proposed",
            how="{fixed} + {unit} x the premium at the proposed rates + {loss} x any change that credibility"
            " makes in the losses",
        ),
        Column(
            "Scaled, fair premium",
            waiting,
            fmt.decimals(3),
            key="fair scaled",
            how="D(8) x the scale for a rate of return / the premium",
        ),
        Column(
            "Running sign, fair premium",
            waiting,
            key="fair sign",
            how="Of {fair scaled} so far, valued at the floor. One change means one return above the floor",
        ),
        Column("Scaled, proposed", waiting, fmt.decimals(3), key="proposed scaled", how="The same, of {proposed}"),
        Column("Running sign, proposed", waiting, key="proposed sign", how="The same, of {proposed scaled}"),
    )


def balance_sheet(schedules: Schedules, timing: Columns, premium: Ref) -> Columns:
    work = schedules.work

    def of(amount: Ref, key: str) -> Callable[[Row], Formula]:
        return lambda row: amount * timing[key][row.index]

    return schedules.table(
        "C. The balance sheet",
        "At the fair premium.",
        Column("Unearned premium", of(premium, "unearned"), fmt.AMOUNT, key="unearned", how="Fair premium x A(2)"),
        Column("Loss reserve", of(work["losses"], "reserve"), fmt.AMOUNT, key="reserve", how="Losses x A(6)"),
        Column(
            "Surplus",
            lambda row: (row["unearned"] + row["reserve"]) / work["liability_to_surplus"],
            fmt.AMOUNT,
            key="surplus",
            how="[{unearned} + {reserve}] / liability_to_surplus",
        ),
        Column(
            "Uncollected premium",
            of(premium, "uncollected"),
            fmt.AMOUNT,
            key="uncollected",
            how="Fair premium x A(3)",
        ),
        Column(
            "Invested assets",
            lambda row: row["unearned"] + row["reserve"] + row["surplus"] - row["uncollected"],
            fmt.AMOUNT,
            key="assets",
            how="{unearned} + {reserve} + {surplus} - {uncollected}",
        ),
    )


def income(schedules: Schedules, timing: Columns, balances: Columns, premium: Ref, period_yield: Ref) -> Columns:
    work = schedules.work

    def unit(row: Row, key: str) -> Ref:
        return timing[key][row.index]

    def expenses(row: Row) -> Formula:
        dividends = work["dividend_ratio"] * row["earned"]
        return (work["expenses"] + work["variable_expense"] * premium) * unit(row, "spent") + dividends

    def adjustment(row: Row) -> Formula:
        return work["revenue_offset"] * premium * unit(row, "unearned") + work["losses"] * unit(row, "discount")

    def column(heading: str, key: str, content: Callable[[Row], Any], how: str = "") -> Column:
        return Column(heading, content, fmt.AMOUNT, key=key, how=how, total=True)

    return schedules.table(
        "D. Income, tax and equity flows",
        "At the fair premium.",
        column("Earned premium", "earned", lambda row: premium * unit(row, "earned"), "Fair premium x A(1)"),
        column("Incurred losses", "incurred", lambda row: work["losses"] * unit(row, "earned"), "Losses x A(1)"),
        column(
            "Expenses",
            "expenses",
            expenses,
            "Fixed and variable expenses x A(4), and policyholder dividends on {earned}",
        ),
        column(
            "Investment income",
            "investment",
            lambda row: balances["assets"][row.index - 1] * period_yield if row.index else 0,
            "The opening invested assets, C(5), x the period's yield",
        ),
        column(
            "Taxable underwriting",
            "taxable",
            lambda row: row["earned"] - row["incurred"] - row["expenses"] + _rise(row, adjustment),
            "{earned} - {incurred} - {expenses} + the rise in the revenue_offset and in the tax discount",
        ),
        column(
            "Tax",
            "tax",
            lambda row: work["tax_rate"] * row["taxable"] + work["invest_tax_rate"] * row["investment"],
            "tax_rate x {taxable} + invest_tax_rate x {investment}; a negative tax is refunded",
        ),
        column(
            "Income after tax",
            "income",
            lambda row: row["earned"] - row["incurred"] - row["expenses"] + row["investment"] - row["tax"],
            "{earned} - {incurred} - {expenses} + {investment} - {tax}",
        ),
        column(
            "Equity flow",
            "flow",
            lambda row: row["income"] - _rise(row, lambda at: balances["surplus"][at.index]),
            "{income} less the rise in surplus, C(3)",
        ),
    )
