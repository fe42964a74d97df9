"""The exhibits of the four models whose margin is a formula."""

from typing import Any

from xlpricing.books.filing.line import LineFiling
from xlpricing.books.writer import Column, Formula, Sheet, fmt, xl

_COSTS = ("losses", "expenses", "variable_expense")


def write_target(filing: LineFiling, sheet: Sheet) -> None:
    filing.show(sheet, *_COSTS, "target_upm")
    sheet.heading("Result", "The margin is selected, and takes no account of investment income.")
    margin, premium = filing.margin_result(sheet, "Target", filing.target_upm, "target_upm")
    sheet.heading("Proof")
    profit = premium * (1 - filing.variable_expense) - filing.losses - filing.expenses
    earned = sheet.field("Underwriting profit", profit, fmt.AMOUNT, "Fair premium less losses and all expenses")
    filing.check(sheet, "Target", earned, margin * premium, premium, "Underwriting profit = margin x fair premium")


def write_trr(filing: LineFiling, sheet: Sheet) -> None:
    filing.show(sheet, *_COSTS, "premium", "equity", "invested_assets", "invest_return", "cost_of_capital")
    sheet.heading("Working", "Before tax, at the premium at current rates.")
    required = sheet.field(
        "(1) Required income", filing.equity * filing.cost_of_capital, fmt.AMOUNT, "equity x cost_of_capital"
    )
    invested = sheet.field(
        "(2) Investment income",
        filing.invested_assets * filing.invest_return,
        fmt.AMOUNT,
        "invested_assets x invest_return",
    )
    needed = sheet.field("(3) Underwriting income needed", required - invested, fmt.AMOUNT, "(1) - (2)")
    sheet.heading("Result")
    margin, _ = filing.margin_result(sheet, "TRR", needed / filing.premium, "(3) / premium")
    sheet.heading("Proof")
    total = sheet.field("Total income", invested + margin * filing.premium, fmt.AMOUNT, "(2) + margin x premium")
    filing.check(
        sheet,
        "TRR",
        total,
        filing.equity * filing.cost_of_capital,
        filing.premium,
        "Total income = equity x cost_of_capital",
    )


def _riskless_then(filing: LineFiling, sheet: Sheet, model: str, risk_load: Formula, how: str) -> None:
    """The insurance CAPM and arbitrage pricing differ only in their load for risk."""
    rate, tax, invest_tax = filing.risk_free, filing.tax_rate, filing.invest_tax_rate
    equity: Any = 0  # Per dollar of premium
    if "premium_to_equity" in filing.cells:
        equity = 1 / filing.premium_to_equity
    elif not filing.has("premium_to_equity"):  # Leverage was not given, which is fine until income is taxed.
        equity = xl.IF(invest_tax.equals(0), 0, xl.NA())
    sheet.heading("Working", "Each item is a share of premium.")
    funds = sheet.field(
        "(1) Credit for funds held",
        -filing.funds_coef * rate * (1 - invest_tax) / (1 - tax),
        fmt.percent(3),
        "-funds_coef x risk_free x (1 - invest_tax_rate) / (1 - tax_rate)",
    )
    taxed = sheet.field(
        "(2) Tax on equity's income",
        equity * rate * invest_tax / (1 - tax),
        fmt.percent(3),
        "risk_free x invest_tax_rate / (premium_to_equity x (1 - tax_rate))",
    )
    risk = sheet.field("(3) Load for risk", risk_load, fmt.percent(3), how)
    sheet.heading("Result")
    margin, _ = filing.margin_result(sheet, model, funds + taxed + risk, "(1) + (2) + (3)")
    sheet.heading("Proof")
    income = (margin - risk) * (1 - tax) + (filing.funds_coef + equity) * rate * (1 - invest_tax)
    earned = sheet.field(
        "Riskless income after tax",
        income,
        fmt.percent(3),
        "On the margin less (3), and on funds and equity at the risk-free rate",
    )
    required = sheet.field(
        "Riskless return on equity", equity * rate, fmt.percent(3), "risk_free / premium_to_equity"
    )
    filing.check(sheet, model, earned, required, 1, "The two are equal")


def _show_terms(filing: LineFiling, sheet: Sheet, *own: str) -> None:
    leverage = ["premium_to_equity"] if "premium_to_equity" in filing.cells else []
    filing.show(sheet, *_COSTS, "risk_free", *own, "funds_coef", *leverage, "tax_rate", "invest_tax_rate")


def write_icapm(filing: LineFiling, sheet: Sheet) -> None:
    _show_terms(filing, sheet, "market_premium", "uw_beta")
    _riskless_then(filing, sheet, "ICAPM", filing.uw_beta * filing.market_premium, "uw_beta x market_premium")


def write_apt(filing: LineFiling, sheet: Sheet) -> None:
    premiums, betas = filing.factor_premiums, filing.factor_betas
    _show_terms(filing, sheet)
    sheet.heading("Factors")
    factors = sheet.table(
        Column("Factor", list(range(1, len(betas) + 1))),
        Column("Risk premium", lambda row: premiums[row.index], fmt.percent(2)),
        Column("Beta", lambda row: betas[row.index], fmt.decimals(3)),
        Column(
            "Beta x premium", lambda row: row["Risk premium"] * row["Beta"], fmt.percent(3), key="load", total=True
        ),
    )
    _riskless_then(filing, sheet, "APT", factors.totals["load"], "The factors' total")
