"""The discounted cash flow model's printed flows. They roll forward from the inputs, which proves it."""

from typing import Any

from xlpricing.filing.profit.tax import expense_words, proof_columns
from xlpricing.filing.profit.working import HELD_WORDS, Working
from xlpricing.writer import Column, Formula, Ref, Row, fmt, xl


def pattern_value(work: Working, name: str) -> Any:
    if name not in work.cells:
        return 1
    return xl.SUMPRODUCT(work[f"{name}_used"] / (1 + work["risk_free"]) ** work[f"{name}_times"])


def is_taxed(later_shares: Ref, negligible: Ref) -> Formula:
    """Whether enough of the payout is still to come for its year to bear investment tax."""
    return xl.ROUND(xl.SUMPRODUCT(xl.ABS(later_shares)) - negligible, 14) >= 0


def prove(work: Working, premium: Ref, negligible: Ref) -> Formula:
    """Returns the present value of all costs, less that of the premium."""
    sheet, payout, year, loss_year = (
        work.sheet,
        work["payout_used"],
        1 + work["risk_free"],
        1 + work["loss_discount_rate"],
    )
    sheet.heading("The flows at the fair premium", "PV is present value.")
    words = expense_words(work)
    expenses = work["expenses"] + work.filing.with_premium * premium
    expenses, of_expenses = work.amount(words.capitalize(), expenses, "Fixed and variable")
    spent = expenses * pattern_value(work, "expense_pattern") * year ** work["prepaid_years"]
    spent, of_spent = work.amount(f"PV of {words}", spent, f"{of_expenses}, as it is paid")
    equity, of_equity = work.amount("Equity held at the start", work.equity_at(premium), HELD_WORDS)
    work.name_own("equity_held", equity)

    def balance(row: Row) -> Formula:
        if not row.index:
            return equity + premium - expenses
        return row.above("balance") - row.above("paid") - equity * payout[row.index - 1]

    def underwriting_tax(row: Row) -> Formula:
        saved = -work["tax_rate"] * row["deduction"] / loss_year ** row["year"]
        return saved if row.index else saved + work["tax_rate"] * (premium - spent) / year

    def investment_tax(row: Row) -> Formula:
        tax = row["balance"] * work["risk_free"] * work["invest_tax_rate"] / year ** row["year"]
        return xl.IF(is_taxed(payout[row.index :], negligible), tax, 0)

    table = sheet.table(
        *proof_columns(work, work["loss_timing"]),
        Column(
            "PV of losses",
            lambda row: row["paid"] / loss_year ** (row["year"] - 1 + work["loss_timing"]),
            fmt.AMOUNT,
            key="losses",
            how="{paid}, discounted at the loss_discount_rate from when it is paid",
            total=True,
        ),
        Column(
            "PV of underwriting tax",
            underwriting_tax,
            fmt.AMOUNT,
            key="tax",
            how=f"Tax on premium less {of_spent} in year 1, less the tax that {{deduction}} saves",
            total=True,
        ),
        Column(
            "Opening balance",
            balance,
            fmt.AMOUNT,
            key="balance",
            how=(
                f"{of_equity} + premium - {of_expenses}, less earlier years' {{paid}} and the equity that they"
                " released"
            ),
        ),
        Column(
            "PV of investment tax",
            investment_tax,
            fmt.AMOUNT,
            key="invest",
            how="{balance} x risk_free x invest_tax_rate, from year end, until the tail is negligible",
            total=True,
        ),
        rows=len(payout),
        first=work.next_number,
    )
    flows = work.hide_spare(table).totals
    costs = spent + flows["losses"] + flows["tax"] + flows["invest"]
    losses, tax, _, invest = range(work.next_number - 4, work.next_number)
    how = f"{of_spent} + the totals of ({losses}), ({tax}) and ({invest})"
    costs = sheet.field("PV of all costs", costs, fmt.AMOUNT, how)
    received = premium * pattern_value(work, "premium_pattern")
    return costs - sheet.field("PV of premium", received, fmt.AMOUNT, "The fair premium, as it is received")
