"""The discounted cash flow exhibit. It is solved on the hidden sheet, where each cost has two parts."""

from typing import Any

from xlpricing.filing.profit.dcf_proof import is_taxed, pattern_value, prove
from xlpricing.filing.profit.tax import deduction_columns, expense_words
from xlpricing.filing.profit.working import Priced, Working, positive
from xlpricing.models.dcf import NEGLIGIBLE_TAIL
from xlpricing.writer import Column, Columns, Formula, Ref, Row, fmt, xl

CAUTION = "Investment tax is on opening balances, so it counts a part of a year as a whole."
_PARTS = (
    "Losses x the total of A(4)",
    "Expenses x (2)",
    "tax_rate x [premium - (b)] / (1 + risk_free)",
    "Minus losses x tax_rate x the total of A(5)",
    "risk_free x invest_tax_rate x equity x the total of A(8)",
    "risk_free x invest_tax_rate x [losses x the total of A(8) + underwriting profit x the total of A(7)]",
)


def _schedule(work: Working, negligible: Ref) -> Columns:
    sheet = work.sheet
    sheet.heading("A. Per dollar of loss", "PV is present value.")
    loss_year, five = 1 + work["loss_discount_rate"], fmt.decimals(5)

    def taxed(row: Row) -> Formula:
        is_open = is_taxed(row.onward("paid"), negligible)
        return xl.IF(is_open, 1 / (1 + work["risk_free"]) ** row["year"], 0)

    return sheet.table(
        *deduction_columns(work, work["loss_timing"], "at the loss_timing in each year"),
        Column(
            "PV of losses",
            lambda row: row["paid"] / loss_year ** (row["year"] - 1 + work["loss_timing"]),
            five,
            key="losses",
            how="{paid}, discounted at the loss_discount_rate from when it is paid",
            total=True,
        ),
        Column(
            "PV of deduction",
            lambda row: row["deduction"] / loss_year ** row["year"],
            five,
            key="saved",
            how="{deduction}, discounted at the loss_discount_rate from year end",
            total=True,
        ),
        Column(
            "Unpaid at opening",
            lambda row: xl.SUM(row.onward("paid")),
            five,
            key="unpaid",
            how="{paid} of this year and later years",
        ),
        Column(
            "Year-end factor",
            taxed,
            five,
            key="factor",
            how="At the risk_free; zero once the tail is negligible",
            total=True,
        ),
        Column(
            "PV of unpaid",
            lambda row: row["unpaid"] * row["factor"],
            five,
            key="held",
            how="{unpaid} x {factor}",
            total=True,
        ),
    )


def _present_values(work: Working, totals: dict[Any, Ref], spent: Ref) -> dict[str, tuple[Any, ...]]:
    """Of each cost: its fixed part, and its part per dollar of premium."""
    rate, tax, share = work["risk_free"], work["tax_rate"], work.filing.with_premium
    fixed_equity, equity_share = work.equity_parts()
    on_balance = rate * work["invest_tax_rate"]
    return {
        "Losses": (work["losses"] * totals["losses"], 0),
        expense_words(work).capitalize(): (work["expenses"] * spent, share * spent),
        "Tax on premium less expenses": (
            -work["expenses"] * spent * tax / (1 + rate),
            (1 - share * spent) * tax / (1 + rate),
        ),
        "Tax saved on losses": (-work["losses"] * tax * totals["saved"], 0),
        "Tax on equity's income": tuple(
            on_balance * equity * totals["held"] if isinstance(equity, Formula) else 0
            for equity in (fixed_equity, equity_share)
        ),
        "Tax on other investment income": (
            on_balance
            * (work["losses"] * totals["held"] - (work["losses"] + work["expenses"]) * totals["factor"]),
            on_balance * (1 - share) * totals["factor"],
        ),
    }


def _solve(work: Working, totals: dict[Any, Ref]) -> Formula:
    """Returns the premium. Each cost has a fixed part, and a part per dollar of it."""
    sheet = work.sheet
    note = "Policyholder dividends are taken as a variable expense." if "dividend_ratio" in work.cells else ""
    sheet.heading("B. The balance equation, in parts", note)
    received = sheet.field(
        "(1) PV of a dollar of premium",
        pattern_value(work, "premium_pattern"),
        fmt.decimals(5),
        "1 if it is all received at the start",
    )
    spent = sheet.field(
        "(2) PV of a dollar of expense",
        pattern_value(work, "expense_pattern") * (1 + work["risk_free"]) ** work["prepaid_years"],
        fmt.decimals(5),
        "1 if it is all paid at the start",
    )
    parts = _present_values(work, totals, spent)
    fixed, per_dollar = zip(*parts.values())
    table = sheet.table(
        Column("Present value of", [f"({letter}) {part}" for letter, part in zip("abcdef", parts)]),
        Column("Fixed part", fixed, fmt.AMOUNT, how="What does not vary with premium", total=True),
        Column(
            "Per dollar of premium",
            per_dollar,
            fmt.decimals(6),
            key="per",
            how="What each dollar of premium adds",
            total=True,
        ),
        first=3,
    )
    with sheet.at(sheet.skip(len(_PARTS)) - 1):
        for letter, how in zip("abcdef", _PARTS):
            sheet.line(f"({letter}):  {how}", "note")
    return positive(table.totals["Fixed part"] / (received - table.totals["per"]))


def write_dcf(work: Working) -> Priced:
    rates = ("risk_free", "loss_discount_rate", "tax_rate", "invest_tax_rate", "tax_discount_rate", "loss_timing")
    work.show("policy_equity", *rates)
    hidden = work.unprinted
    note = "Set here. Investment tax stops once less of the payout than this is to come"
    negligible = hidden.sheet.field("Negligible tail", NEGLIGIBLE_TAIL, fmt.decimals(5), note)
    solved = _solve(hidden, _schedule(hidden, negligible).totals)
    work.sheet.heading("Result")
    premium = work.premium_result(solved, "At which premium and costs have the same present value")
    return work.check(prove(work, premium, negligible), premium, "{PV of all costs} = {PV of premium}")
