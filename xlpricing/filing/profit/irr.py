"""The internal rate of return exhibit. On its hidden sheet, the flows have a fixed part and one per dollar."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from xlpricing.filing.profit.irr_proof import prove
from xlpricing.filing.profit.tax import deduction_columns, expense_words
from xlpricing.filing.profit.working import Priced, Working, paying_years, positive
from xlpricing.models.irr import Periods
from xlpricing.writer import Column, Columns, Formula, Ref, Row, fmt, xl

_NEWTON_STEPS = 8


def _paying_periods(work: Working) -> int:
    return int((Periods.over(len(work["payout"])).year < paying_years(work["payout"])).sum())


def _periods(work: Working) -> Columns:
    sheet = work.sheet
    sheet.heading("A. Per dollar of loss, by year")
    years = sheet.table(*deduction_columns(work, 0.5, "at mid-year"))
    periods, five = Periods.over(len(work["payout"])), fmt.decimals(5)

    def of_year(row: Row, key: str) -> Ref:
        return years[key][int(periods.year[row.index])]

    sheet.heading(
        "B. Per dollar of loss, by period", "Eight quarters, then years. Each flow falls at its period's middle."
    )
    return sheet.table(
        Column("Quarter ending", list(4 * periods.length.cumsum()), key="quarter"),
        Column("Length in years", list(periods.length), fmt.decimals(2), key="length"),
        Column(
            "Share of its year",
            list(periods.share),
            fmt.decimals(4),
            key="share",
            how="Year 1's losses are paid 1:3:5:7 over its quarters, and year 2's evenly",
        ),
        Column(
            "Paid",
            lambda row: of_year(row, "paid") * row["share"],
            five,
            key="paid",
            how="The year's share paid x {share}",
            total=True,
        ),
        Column(
            "Deducted",
            lambda row: of_year(row, "deduction") * row["length"],
            five,
            key="deducted",
            how="The year's tax deduction x {length}",
            total=True,
        ),
        Column(
            "Average unpaid",
            lambda row: xl.SUM(row.onward("paid")) - row["paid"] / 2,
            five,
            key="unpaid",
            how="{paid} of later periods, and half of this period's",
        ),
        Column(
            "Discount factor",
            lambda row: (1 + work["cost_of_capital"]) ** (row["length"] / 2 - row["quarter"] / 4),
            five,
            key="factor",
            how="At the cost_of_capital, from the period's middle",
        ),
    )


@dataclass(frozen=True)
class _Flows:
    table: Columns
    opening: Ref
    value: Ref


def _flows(
    work: Working, periods: Columns, title: str, amounts: tuple[Any, ...], style: str, note: str = ""
) -> _Flows:
    """The investor's flows for a net premium, losses and equity. The part with a ``note`` explains the columns."""
    sheet, labels = work.sheet, (f"(1) Premium net of {expense_words(work)}", "(2) Losses", "(3) Equity")
    sheet.heading(title, note or "The columns are as in C.")
    net, losses, equity = (sheet.field(label, amount, style) for label, amount in zip(labels, amounts))

    def unit(row: Row, key: str) -> Ref:
        return periods[key][row.index]

    def tax(row: Row) -> Formula:
        deducted = losses * unit(row, "deducted")
        return work["tax_rate"] * (deducted - net * unit(row, "length") if row.index < 4 else deducted)

    def column(heading: str, key: str, content: Any, how: str, total: Any = True) -> Column:
        return Column(heading, content, style, key=key, how=how if note else "", total=total)

    def income(row: Row) -> Formula:
        return (
            (row["account"] + row["surplus"])
            * work["invest_return"]
            * unit(row, "length")
            * (1 - work["invest_tax_rate"])
        )

    table = sheet.table(
        Column("Quarter ending", lambda row: unit(row, "quarter")),
        column(
            "Premium less losses",
            "cash",
            lambda row: -losses * unit(row, "paid") if row.index else net - losses * unit(row, "paid"),
            "(1) in quarter 1, less (2) x B(3)",
        ),
        column("Tax", "tax", tax, "tax_rate x [(2) x B(4), less a quarter of (1) in each quarter of year 1]"),
        column(
            "Underwriting flow",
            "flow",
            lambda row: row["cash"] + row["tax"],
            "{cash} + {tax}. Its total goes to the investor at time 0",
        ),
        column(
            "Average account",
            "account",
            lambda row: row["flow"] / 2 - xl.SUM(row.onward("flow")),
            "Minus the total of {flow}, plus earlier periods' {flow} and half of this period's",
            None,
        ),
        column("Average surplus", "surplus", lambda row: equity * unit(row, "unpaid"), "(3) x B(5)", None),
        column(
            "Income after tax",
            "income",
            income,
            "[{account} + {surplus}] x invest_return x B(1) x (1 - invest_tax_rate)",
        ),
        column("Surplus released", "released", lambda row: equity * unit(row, "paid"), "(3) x B(3)"),
        column(
            "Discounted flow",
            "value",
            lambda row: (row["income"] + row["released"]) * unit(row, "factor"),
            "[{income} + {released}] x B(6)",
        ),
        rows=len(periods.body.rows),
        first=4,
    )
    opening = sheet.field(
        "(12) Flow at time 0", table.totals["flow"] - equity, style, "The total of (6), less (3)"
    )
    value = sheet.field(
        "(13) Net present value", opening + table.totals["value"], style, "(12) + the total of (11)", "result"
    )
    return _Flows(table, opening, value)


def _equity_behind(work: Working, premium: Ref, losses: Ref) -> Formula:
    """Equity that follows from the capital for each dollar of losses follows these losses too."""
    if "policy_equity" in work.cells and "policy_equity" not in work.values:
        owed = losses * work["liability_per_loss"] if "liability_per_loss" in work.cells else losses
        return work["capital_per_liability"] * owed
    return work.equity_at(premium)


def _return_at(work: Working, periods: Columns) -> Callable[[Ref, Ref], Formula]:
    """The periods are uneven, so the spreadsheet's IRR will not serve. The log of the payback is near straight.

    The section is written now, and takes its premium and losses once the selection has them.
    """
    sheet = work.sheet
    sheet.heading("E. The return at the proposed rates", "F works out the flows, and G finds their return.")
    premium = sheet.field("(1) Premium at the proposed rates", None, fmt.AMOUNT)
    losses = sheet.field("(2) Expected losses", None, fmt.AMOUNT)
    amounts = (work.net_of_expenses(premium), losses, _equity_behind(work, premium, losses))
    flows = _flows(work, periods, "F. The flows at the proposed rates", amounts, fmt.AMOUNT)
    sheet.heading("G. The search for their return", "The later flows are F(9) + F(10).")
    outlay = sheet.field("(1) Outlay at time 0", -flows.opening, fmt.AMOUNT, "-F(12)")
    times = periods["quarter"] / 4 - periods["length"] / 2

    def discounted(row: Row) -> Formula:
        return (flows.table["income"] + flows.table["released"]) / (1 + row["rate"]) ** times

    def rate(row: Row) -> Formula:
        if not row.index:
            return work["cost_of_capital"]
        return (1 + row.above("rate")) * (row.above("value") / outlay) ** (1 / row.above("time")) - 1

    table = sheet.table(
        Column("Newton's step", list(range(_NEWTON_STEPS))),
        Column(
            "Rate",
            rate,
            fmt.percent(6),
            key="rate",
            how="The rate at which {value} would be (1), from the step above and its {time}",
        ),
        Column("Later flows' value", lambda row: xl.SUMPRODUCT(discounted(row)), fmt.AMOUNT, key="value"),
        Column(
            "Their mean time",
            lambda row: xl.SUMPRODUCT(discounted(row) * times) / row["value"],
            fmt.decimals(4),
            key="time",
        ),
        first=2,
    )
    settled = xl.ABS(table["value"][-1] / outlay - 1) <= work["tolerance"]

    def earns(proposed: Ref, expected: Ref) -> Formula:
        for cell, amount in ((premium, proposed), (losses, expected)):
            sheet.put(cell.rows[0], 1, amount, fmt.AMOUNT)
            sheet.cells[cell.rows[0], 2].content = f"From {work.filing.exhibit_of(amount)}"
        return xl.IF(xl.AND(outlay > 0, settled), table["rate"][-1], xl.NA())

    return earns


def write_irr(work: Working) -> Priced:
    rates = ("invest_return", "cost_of_capital", "tax_rate", "invest_tax_rate", "tax_discount_rate")
    work.show("policy_equity", *rates)
    hidden = work.unprinted
    periods, (fixed_equity, equity_share) = _periods(hidden), work.equity_parts()
    held = xl.SUMPRODUCT(periods["unpaid"], periods["length"])
    years = hidden.sheet.field("(7) Years that equity is held", held, fmt.decimals(3), "The sum of (1) x (5)")
    years = work.name_own("equity_years", years)
    amounts = (-work["expenses"], work["losses"], fixed_equity)
    fixed = _flows(
        hidden, periods, "C. The fixed part", amounts, fmt.AMOUNT, "The investor's flows with no premium."
    )
    shares = (work.kept, 0, equity_share)
    per_dollar = _flows(hidden, periods, "D. The part per dollar of premium", shares, fmt.decimals(5))
    work.sheet.heading("Result")
    how = "At which the investor's flows earn {cost_of_capital}"
    premium = work.premium_result(positive(-fixed.value / per_dollar.value), how)
    accounts, value = prove(work, premium)
    work.sheet.hide_after(accounts, _paying_periods(work))
    result = work.check(value, premium, "{Net present value} is zero")
    return replace(result, earns=_return_at(hidden, periods), equity_years=years)
