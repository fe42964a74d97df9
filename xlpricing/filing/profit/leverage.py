"""What the models that hold equity for one year share: their funds and equity, at current rates or solved."""

from typing import Any

from xlpricing.case.running import is_solved
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.profit.working import Working, positive
from xlpricing.writer import Formula, Ref, Sheet, fmt, xl

WHY_OFF_TARGET = (
    "The margin is worked out on the premium at current rates, but the equity or the funds held do not move with"
    " the rates. So the return at the fair premium differs from the target, unless current rates are already fair."
    " To close the gap, set the leverage basis to solved and make a new filing."
)


def basis_words(work: Working) -> str:
    whose = "the model's own fair premium" if is_solved(work.values) else "the premium at current rates"
    return f"Leverage is that of {whose}."


def funds_follow_losses(filing: LineFiling) -> bool:
    """Then they are an amount, which a change in rates does not move."""
    return not {"funds_coef", "loss_ratio"} & set(filing.values)


def misses_target(filing: LineFiling) -> bool:
    """Whether a margin that rests on equity and funds at current rates earns another return at its own premium."""
    has_amounts = funds_follow_losses(filing) or "premium_to_equity" not in filing.values
    return has_amounts and not is_solved(filing.values)


def funds_parts(work: Working, losses: Formula) -> tuple[Any, Any]:
    """Funds held, as a fixed amount and per dollar of premium."""
    return (work["mean_time"] * losses, 0) if funds_follow_losses(work.filing) else (0, work["funds_coef"])


def open_proof(work: Working, fair: Ref) -> tuple[Working, Ref]:
    """Returns the hidden sheet's working, and the premium on which the margin meets its target."""
    base = work["premium"] if not is_solved(work.values) and "premium" in work.cells else fair
    where = "at the fair premium" if base is fair else "with the fair premium's margin earned at current rates"
    return work.proof(fair, f"A year's income in dollars, from the inputs, {where}."), base


def claim_on(claim: str, base: Ref, fair: Ref) -> str:
    """A check's words, which must say so if the margin meets its target only at current rates."""
    return claim if base is fair else f"{claim}, with this margin at current rates"


def parts_row(sheet: Sheet, label: str, parts: Any, working: str) -> list[Ref]:
    sheet.put(sheet.row, 0, label)
    sheet.put(sheet.row, 3, working, role="note", spans=True)
    sheet.row += 1
    styles = (fmt.AMOUNT, fmt.decimals(5))
    return [sheet.put(sheet.row - 1, at + 1, part, styles[at]) for at, part in enumerate(parts)]


def held_rows(work: Working, equity: Any) -> tuple[list[Ref], list[Ref]]:
    """Opens the table of fixed amounts and amounts per dollar, with the funds and the equity."""
    work.sheet.header(["", "Fixed amount", "Per dollar of premium"])
    funds = funds_parts(work, work["losses"])
    return (
        parts_row(work.sheet, "Funds held", funds, "Mean time to pay x losses, or else funds_coef"),
        parts_row(work.sheet, "Equity held", equity, "The equity, or else 1 / premium_to_equity"),
    )


def solved_premium(work: Working, fixed: Ref, per_premium: Ref, how: str) -> Ref:
    """The premium whose underwriting profit is ``fixed`` + ``per_premium`` x itself."""
    premium = (work["losses"] + work["expenses"] + fixed) / (work.kept - per_premium)
    return work.premium_result(positive(premium), how)


def profit_needed_words(work: Working) -> str:
    return (
        "[{losses} + {expenses} + the fixed amount of {Profit needed}]"
        f" / [{work.kept_words} - {{Profit needed}} per dollar]"
    )


def really_earned(work: Working, earned: Formula, target: Ref, what: str, may_miss: bool) -> None:
    """The return on equity at the fair premium itself."""
    sheet = work.sheet
    rate = sheet.field("Return at the fair premium", xl.IFERROR(earned, "None"), fmt.percent(2), what, "result")
    work.name_own("earned_return", rate)
    sheet.field("Its target", target, fmt.percent(2))
    if may_miss:
        sheet.line(WHY_OFF_TARGET, "note")
