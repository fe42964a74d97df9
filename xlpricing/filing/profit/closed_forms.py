"""The exhibits of the four models whose margin is a formula."""

from typing import Any

from xlpricing.case.running import is_solved
from xlpricing.filing.profit import leverage
from xlpricing.filing.profit.working import Priced, Working
from xlpricing.writer import Column, Formula, Ref, fmt, xl

_THREE_PARTS = "{Credit for funds held} + {Tax on equity's income} + {Load for risk}"


def write_target(work: Working) -> Priced:
    sheet = work.sheet
    work.show("target_upm")
    sheet.heading("Result", "The margin is selected, and takes no account of investment income.")
    _, premium = work.margin_result(work["target_upm"], "As {target_upm}")
    profit = work.proof(premium, "In dollars, from the inputs.").profit_row(premium, premium)
    claim = "The underwriting profit is {target_upm} x {Fair premium}"
    return work.check(profit - work["target_upm"] * premium, premium, claim)


def _profit(work: Working, premium: Formula) -> Formula:
    return work.net_of_expenses(premium) - work["losses"]


def _trr_as_given(work: Working, invested: Ref) -> Ref:
    sheet = work.sheet
    required = sheet.field(
        "Required income", work["equity"] * work["cost_of_capital"], fmt.AMOUNT, "{equity} x {cost_of_capital}"
    )
    needed = sheet.field(
        "Underwriting income needed", required - invested, fmt.AMOUNT, "{Required income} - {Investment income}"
    )
    sheet.heading("Result")
    how = "{Underwriting income needed} / {premium}"
    return work.margin_result(needed / work["premium"], how)[1]


def _trr_solved(work: Working, invested: Ref) -> Ref:
    sheet = work.sheet
    fixed, per_premium = (part * work["cost_of_capital"] for part in work.equity_parts())
    required = sheet.field("Required on fixed equity", fixed, fmt.AMOUNT, "Any fixed equity x {cost_of_capital}")
    how = "{Required on fixed equity} - {Investment income}"
    needed = sheet.field("Underwriting income needed", required - invested, fmt.AMOUNT, how)
    more = sheet.field(
        "Required per dollar of premium",
        per_premium,
        fmt.percent(3),
        "{cost_of_capital} / the premium_to_equity, if that is given in place of equity",
    )
    how = (
        "[{losses} + {expenses} + {Underwriting income needed}]"
        f" / [{work.kept_words} - {{Required per dollar of premium}}]"
    )
    sheet.heading("Result")
    return leverage.solved_premium(work, needed, more, how)


def write_trr(work: Working) -> Priced:
    sheet = work.sheet
    solved = is_solved(work.values)
    held = ["leverage"] if solved else ["premium", "equity"]
    work.show(*held, "invested_assets", "invest_return", "cost_of_capital")
    sheet.heading("Working", f"Before tax. {leverage.basis_words(work)}")
    income = work["invested_assets"] * work["invest_return"]
    invested = sheet.field("Investment income", income, fmt.AMOUNT, "{invested_assets} x {invest_return}")
    fair = (_trr_solved if solved else _trr_as_given)(work, invested)
    proof, base = leverage.open_proof(work, fair)
    note = "{Underwriting profit} + {invested_assets} x {invest_return}"
    total = proof.sheet.field("Total income", proof.profit_row(fair, base) + income, fmt.AMOUNT, note)
    required = work.equity_at(base) * work["cost_of_capital"]
    result = work.check(
        total - required, base, leverage.claim_on("Total income is equity x {cost_of_capital}", base, fair)
    )
    earned, what = (income + _profit(work, fair)) / work.equity_at(fair), "Total income over equity, before tax"
    leverage.really_earned(work, earned, work["cost_of_capital"], what, may_miss=not solved)
    return result


def _until_taxed(work: Working) -> Formula:
    """Leverage need not be given until investment income is taxed."""
    return xl.IF(work["invest_tax_rate"].equals(0), 0, xl.NA())


def _equity_parts(work: Working) -> tuple[Any, Any]:
    if work.has_equity:
        return work.equity_parts()
    return _until_taxed(work), 0


def _funds_credit(work: Working, funds: Any) -> Formula:
    return -funds * work["risk_free"] * (1 - work["invest_tax_rate"]) / (1 - work["tax_rate"])


def _equity_tax(work: Working, equity: Any) -> Formula:
    return equity * work["risk_free"] * work["invest_tax_rate"] / (1 - work["tax_rate"])


def _riskless_as_given(work: Working, risk_load: Formula, how: str) -> Ref:
    sheet = work.sheet
    equity: Any = 0  # Per dollar of premium
    if "premium_to_equity" in work.cells:
        equity = 1 / work["premium_to_equity"]
    elif not work.filing.has("premium_to_equity"):
        equity = _until_taxed(work)
    funds = sheet.field(
        "Credit for funds held",
        _funds_credit(work, work["funds_coef"]),
        fmt.percent(3),
        "-{funds_coef} x {risk_free} x [1 - {invest_tax_rate}] / [1 - {tax_rate}]",
    )
    taxed = sheet.field(
        "Tax on equity's income",
        _equity_tax(work, equity),
        fmt.percent(3),
        "{risk_free} x {invest_tax_rate} / {premium_to_equity} / [1 - {tax_rate}]",
    )
    risk = sheet.field("Load for risk", risk_load, fmt.percent(3), how)
    sheet.heading("Result")
    return work.margin_result(funds + taxed + risk, _THREE_PARTS)[1]


def _riskless_solved(work: Working, risk_load: Formula, how: str) -> Ref:
    def row(label: str, parts: Any, working: str) -> list[Ref]:
        return leverage.parts_row(work.sheet, label, parts, working)

    funds, equity = leverage.held_rows(work, _equity_parts(work))
    credit = row(
        "Credit for funds held",
        [_funds_credit(work, part) for part in funds],
        "-{Funds held} x {risk_free} x [1 - {invest_tax_rate}] / [1 - {tax_rate}]",
    )
    taxed = row(
        "Tax on equity's income",
        [_equity_tax(work, part) for part in equity],
        "{Equity held} x {risk_free} x {invest_tax_rate} / [1 - {tax_rate}]",
    )
    risk = row("Load for risk", [0, risk_load], how)
    fixed, per_premium = row("Profit needed", [a + b + c for a, b, c in zip(credit, taxed, risk)], _THREE_PARTS)
    work.sheet.heading("Result")
    return leverage.solved_premium(work, fixed, per_premium, leverage.profit_needed_words(work))


def _riskless_then(work: Working, load_shown: Formula, how: str, risk_load: Formula) -> Priced:
    """The insurance CAPM and arbitrage pricing differ only in their load for risk.

    The working takes ``load_shown``, and the proof takes ``risk_load``, which is straight from the inputs.
    """
    sheet, solved, basis = work.sheet, is_solved(work.values), leverage.basis_words(work)
    sheet.heading("Working", basis if solved else f"Each item is a share of premium. {basis}")
    fair = (_riskless_solved if solved else _riskless_as_given)(work, load_shown, how)

    def income_and_equity(premium: Formula, profit: Formula) -> tuple[Formula, Formula]:
        """After tax and the load for risk."""
        held = (leverage.funds_parts(work, work["losses"]), _equity_parts(work))
        funds, equity = (fixed + each * premium for fixed, each in held)
        underwriting = (profit - risk_load * premium) * (1 - work["tax_rate"])
        return underwriting + (funds + equity) * work["risk_free"] * (1 - work["invest_tax_rate"]), equity

    proof, base = leverage.open_proof(work, fair)
    income, equity = income_and_equity(base, proof.profit_row(fair, base))
    note = "On {Underwriting profit} less the load for risk, and on funds and equity at the risk-free rate"
    earned = proof.sheet.field("Riskless income after tax", income, fmt.AMOUNT, note)
    required = proof.sheet.field(
        "Riskless return on equity", equity * work["risk_free"], fmt.AMOUNT, "Equity x {risk_free}"
    )
    claim = leverage.claim_on("Income after tax and risk is equity x {risk_free}", base, fair)
    result = work.check(earned - required, base, claim)
    if work.has_equity:
        income, equity = income_and_equity(fair, _profit(work, fair))
        what = "After tax and the load for risk"
        leverage.really_earned(work, income / equity, work["risk_free"], what, leverage.misses_target(work.filing))
    return result


def _show_terms(work: Working, *own: str) -> None:
    is_input = work.values if is_solved(work.values) else work.cells
    terms = [name for name in ("funds_coef", "premium_to_equity") if name in is_input]
    if "equity" in work.values and "premium_to_equity" not in terms:
        terms.append("equity")
    work.show("risk_free", *own, *terms, "tax_rate", "invest_tax_rate")


def write_icapm(work: Working) -> Priced:
    _show_terms(work, "market_premium", "uw_beta")
    load = work["uw_beta"] * work["market_premium"]
    return _riskless_then(work, load, "{uw_beta} x {market_premium}", load)


def write_apt(work: Working) -> Priced:
    premiums, betas = work["factor_premiums"], work["factor_betas"]
    _show_terms(work)
    work.sheet.heading("Factors")
    factors = work.sheet.table(
        Column("Factor", list(range(1, len(betas) + 1))),
        Column("Risk premium", lambda row: premiums[row.index], fmt.percent(2)),
        Column("Beta", lambda row: betas[row.index], fmt.decimals(3)),
        Column(
            "Beta x premium", lambda row: row["Risk premium"] * row["Beta"], fmt.percent(3), key="load", total=True
        ),
    )
    return _riskless_then(work, factors.totals["load"], "The factors' total", xl.SUMPRODUCT(premiums, betas))
