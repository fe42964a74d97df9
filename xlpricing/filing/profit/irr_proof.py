"""The internal rate of return model's printed accounts. They roll forward from the inputs, which proves it."""

from xlpricing.filing.profit.tax import expense_words, proof_columns
from xlpricing.filing.profit.working import HELD_WORDS, Working
from xlpricing.models.irr import Periods
from xlpricing.writer import Column, Columns, Formula, Ref, Row, fmt, xl


def prove(work: Working, premium: Ref) -> tuple[Columns, Ref]:
    """Returns the table by period, and the net present value at the premium."""
    sheet, periods, tax_rate = work.sheet, Periods.over(len(work["payout"])), work["tax_rate"]
    sheet.heading("The accounts at the fair premium")
    how = "{Fair premium} x [" + work.kept_words + "] - {expenses}"
    net, of_net = work.amount(f"Premium net of {expense_words(work)}", work.net_of_expenses(premium), how)
    equity, of_equity = work.amount("Equity held at the start", work.equity_at(premium), HELD_WORDS)
    work.name_own("equity_held", equity)
    how = f"[{of_net} - {{losses}}] x [1 - {{tax_rate}}]. It goes to the investor at time 0"
    profit, of_profit = work.amount("Underwriting profit after tax", (net - work["losses"]) * (1 - tax_rate), how)
    first = work.next_number
    years = work.hide_spare(sheet.table(*proof_columns(work, 0.5), rows=len(work["payout"]), first=first))

    def year(row: Row) -> int:
        return int(periods.year[row.index])

    def share(row: Row) -> Formula:
        return work["payout_used"][year(row)] * row["share"]

    def opening(row: Row, key: str) -> Formula:
        return row.above(key) if row.index else -profit if key == "account" else equity

    def account(row: Row) -> Formula:
        taxable = -years["deduction"][year(row)] if year(row) else net - years["deduction"][0]
        closing = opening(row, "account") - work["losses"] * share(row) - tax_rate * taxable * row["length"]
        return closing if row.index else closing + net

    def flow(row: Row) -> Formula:
        average = (opening(row, "account") + row["account"] + opening(row, "surplus") + row["surplus"]) / 2
        income = average * work["invest_return"] * row["length"] * (1 - work["invest_tax_rate"])
        return income + opening(row, "surplus") - row["surplus"]

    def value(row: Row) -> Formula:
        middle = xl.SUM(row.table["length"][: row.index + 1]) - row["length"] / 2
        return row["flow"] / (1 + work["cost_of_capital"]) ** middle

    table = sheet.table(
        Column("Quarter ending", list(4 * periods.length.cumsum())),
        Column("Length in years", list(periods.length), fmt.decimals(2), key="length"),
        Column(
            "Share of its year",
            list(periods.share),
            fmt.decimals(4),
            key="share",
            how="Year 1's losses are paid 1:3:5:7 over its quarters, and year 2's evenly",
        ),
        Column(
            "Closing account",
            account,
            fmt.AMOUNT,
            key="account",
            how=(
                f"It opens at minus {of_profit}, takes in {of_net}, and pays ({first}) x {{share}} and the tax"
                f" on {of_net} less ({first + 2})"
            ),
        ),
        Column(
            "Closing surplus",
            lambda row: opening(row, "surplus") - equity * share(row),
            fmt.AMOUNT,
            key="surplus",
            how=f"It opens at {of_equity}, and falls as losses are paid",
        ),
        Column(
            "Investor's flow",
            flow,
            fmt.AMOUNT,
            key="flow",
            how="Income after tax on the averages of {account} and {surplus}, + the fall in {surplus}",
            total=True,
        ),
        Column(
            "Discounted flow",
            value,
            fmt.AMOUNT,
            key="value",
            how="At the cost_of_capital, from the period's middle",
            total=True,
        ),
        first=work.next_number,
    )
    how = f"{of_profit} - {of_equity} + the total of ({work.next_number - 1})"
    return table, sheet.field("Net present value", profit - equity + table.totals["value"], fmt.AMOUNT, how)
