"""The return on equity method and the two offsets."""

from dataclasses import replace
from typing import Any

from xlpricing.case.running import is_solved
from xlpricing.filing.profit import leverage
from xlpricing.filing.profit.working import Priced, Working
from xlpricing.writer import Formula, Ref, fmt, xl

_YIELD = "{invest_return} x [1 - {invest_tax_rate}]"


def _net_yield(work: Working) -> Formula:
    return work["invest_return"] * (1 - work["invest_tax_rate"])


def _roe_as_given(work: Working) -> Ref:
    ratio, three = work["premium_to_equity"], fmt.percent(3)
    how = "{target_roe} / {premium_to_equity}, as a share of premium"
    needed = work.sheet.field("Income needed", work["target_roe"] / ratio, three, how)
    earned = work.sheet.field(
        "Investment income after tax",
        _net_yield(work) * (work["funds_coef"] + 1 / ratio),
        three,
        _YIELD + " x [{funds_coef} + 1 / {premium_to_equity}]",
    )
    how = "[{Income needed} - {Investment income after tax}] / [1 - {tax_rate}]"
    return work.margin_result((needed - earned) / (1 - work["tax_rate"]), how)[1]


def _roe_solved(work: Working) -> Ref:
    def row(label: str, parts: Any, how: str) -> list[Ref]:
        return leverage.parts_row(work.sheet, label, parts, how)

    funds, equity = leverage.held_rows(work, work.equity_parts())
    needed = row("Income needed", [part * work["target_roe"] for part in equity], "{Equity held} x {target_roe}")
    earned = row(
        "Investment income after tax",
        [_net_yield(work) * (a + b) for a, b in zip(funds, equity)],
        _YIELD + " x [{Funds held} + {Equity held}]",
    )
    fixed, per_premium = row(
        "Profit needed",
        [(a - b) / (1 - work["tax_rate"]) for a, b in zip(needed, earned)],
        "[{Income needed} - {Investment income after tax}] / [1 - {tax_rate}]",
    )
    return leverage.solved_premium(work, fixed, per_premium, leverage.profit_needed_words(work))


def write_roe(work: Working) -> Priced:
    sheet = work.sheet
    sheet.line(leverage.basis_words(work), "note")
    fair = (_roe_solved if is_solved(work.values) else _roe_as_given)(work)

    def invested(premium: Formula, losses: Formula) -> Formula:
        fixed, per_premium = leverage.funds_parts(work, losses)
        funds = fixed if isinstance(fixed, Formula) else per_premium * premium
        return funds + work.equity_at(premium)

    def earns(premium: Formula, losses: Formula) -> Formula:
        underwriting = (work.net_of_expenses(premium) - losses) * (1 - work["tax_rate"])
        return (underwriting + invested(premium, losses) * _net_yield(work)) / work.equity_at(premium)

    proof, base = leverage.open_proof(work, fair)
    profit = proof.profit_row(fair, base)
    note = "Funds held and equity, x {invest_return}"
    income = proof.sheet.field(
        "Investment income", invested(base, work["losses"]) * work["invest_return"], fmt.AMOUNT, note
    )
    note = "{Underwriting profit} x {tax_rate} + {Investment income} x {invest_tax_rate}"
    tax = proof.sheet.field("Tax", profit * work["tax_rate"] + income * work["invest_tax_rate"], fmt.AMOUNT, note)
    note = "Equity x {target_roe}"
    required = proof.sheet.field("Required income", work.equity_at(base) * work["target_roe"], fmt.AMOUNT, note)
    claim = leverage.claim_on("Income after tax is equity x {target_roe}", base, fair)
    result = work.check(profit + income - tax - required, base, claim)
    earned, what = earns(fair, work["losses"]), "A year's income after tax, over equity"
    leverage.really_earned(work, earned, work["target_roe"], what, leverage.misses_target(work.filing))
    return replace(result, earns=earns)


def _prove_offset(work: Working, premium: Ref, label: str, income: Formula, how: str) -> Priced:
    """In dollars at the fair premium. ``income`` is from the inputs, and not from the working."""
    proof = work.proof(premium, "In dollars, from the inputs.")
    profit = proof.profit_row(premium, premium)
    credited = proof.sheet.field(label, income, fmt.AMOUNT, how)
    claim = "Underwriting profit and the income credited are {target_upm} x {Fair premium}"
    return work.check(profit + credited - work["target_upm"] * premium, premium, claim)


def write_cy_offset(work: Working) -> Priced:
    how = _YIELD + " x {funds_coef}"
    offset = work.sheet.field("Offset", _net_yield(work) * work["funds_coef"], fmt.percent(3), how)
    _, premium = work.margin_result(work["target_upm"] - offset, "{target_upm} - {Offset}")
    income = work["funds_coef"] * premium * work["invest_return"]
    how = "{funds_coef} x {Fair premium} x {invest_return}, less tax at {invest_tax_rate}"
    return _prove_offset(work, premium, "Income on funds", income - income * work["invest_tax_rate"], how)


def write_pv_offset(work: Working) -> Priced:
    growth, given = 1 + work["invest_return"], "reference_payout" in work.cells

    def wait(name: str) -> Formula:
        return work[f"{name}_times"] - 1 + work["loss_timing"]

    def value(name: str) -> Formula:
        return xl.SUMPRODUCT(work[f"{name}_used"] / growth ** wait(name))

    def interest(name: str) -> Formula:
        """The value now of what each dollar earns until it is paid."""
        if name not in work.cells:
            return (growth ** work["loss_timing"] - 1) / growth ** work["loss_timing"]
        return xl.SUMPRODUCT(work[f"{name}_used"] * (growth ** wait(name) - 1) / growth ** wait(name))

    reference = work.sheet.field(
        "PV of the reference payout",
        value("reference_payout") if given else growth ** -work["loss_timing"],
        fmt.decimals(5),
        "Present value at {invest_return}" + ("" if given else ". None was given, so all is paid in year 1"),
    )
    own = work.sheet.field(
        "PV of this line's payout", value("payout"), fmt.decimals(5), "Present value at {invest_return}"
    )
    how = "{target_upm} - {loss_ratio} x [{PV of the reference payout} - {PV of this line's payout}]"
    _, premium = work.margin_result(work["target_upm"] - work["loss_ratio"] * (reference - own), how)
    extra = work["loss_ratio"] * premium * (interest("payout") - interest("reference_payout"))
    how = "On losses of {loss_ratio} x {Fair premium} until they are paid, less that on the reference payout"
    return _prove_offset(work, premium, "PV of the extra interest", extra, how)
