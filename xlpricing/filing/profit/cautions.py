"""What could mislead a reader who compares the models: how long each holds equity, and what each ignores."""

from collections.abc import Sequence

from xlpricing.case.assumptions import is_at_present_value
from xlpricing.case.model_record import Equity
from xlpricing.case.models import DCF, IRR, POLICY
from xlpricing.case.running import inputs_used, is_solved
from xlpricing.filing.frame.input_words import words
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.profit.working import HELD_WORDS, Priced, Working
from xlpricing.writer import Formula, Ref, Sheet, fmt

OWN_SURPLUS = (
    "The policy model takes its surplus from the liability-to-surplus ratio that was given. It does not use the"
    " equity that other models do."
)
_PER_LIABILITY = (
    "A line's capital supports all its liabilities, old years' reserves among them, for one year. So a model that"
    " follows one year's policies to their end holds the same capital for each dollar of those policies'"
    " liabilities"
)
_LIABILITIES = {
    DCF: "the discounted cash flow model on unpaid losses",
    IRR: "the internal rate of return model on unpaid losses",
    POLICY: "the policy model on unearned premium and loss reserves",
}
_NOMINAL = (
    "Those amounts are not discounted, so the capital is somewhat more than it would be on their present value."
)
_PRESENT = (
    "Each dollar of those amounts counts at the present value of a dollar of losses when the policy is written, at"
    " the risk-free rate."
)
_DIFFERS = "can give a very different margin from the same equity and target."
_HOW_LONG = {
    Equity.ONE_YEAR: f"This model holds equity for one year. One that holds it until losses are paid {_DIFFERS}",
    Equity.UNTIL_PAID: f"This model holds equity until losses are paid. One that holds it for one year {_DIFFERS}",
}
_TIMING_AND_RISK = """
    payout paid_triangle payout_years funds_coef loss_timing premium_pattern expense_pattern prepaid_years
    collection_pattern expense_schedule tax_factors cumulative_paid irs_rate tax_discount_rate
    loss_sd invest_sd correlation equity_beta uw_beta factor_betas loss_discount_rate loss_discount_ratio
"""


def held_per_liability(lines: Sequence[LineFiling]) -> str:
    """How the lines' capital is held, and on which basis."""
    named = [said for model, said in _LIABILITIES.items() if any(model in filing.models for filing in lines)]
    held = f"{_PER_LIABILITY}: {'; '.join(named)}." if named else f"{_PER_LIABILITY}."
    present = [filing.line.name for filing in lines if is_at_present_value(filing.values)]
    if 0 < len(present) < len(lines):
        return f"{held} They are at present value for {', '.join(present)}, and otherwise undiscounted."
    return f"{held} {_PRESENT if present else _NOMINAL}"


def _write_equity(work: Working, premium: Ref) -> None:
    """The amount that this model holds, which the memorandum quotes."""
    model = work.model
    held: Formula | None = None
    if f"{model.key}_equity_held" in work.cells:  # It is among the model's own rows.
        return
    if model.equity is Equity.ONE_YEAR and not is_solved(work.values) and "equity" in work.cells:
        held, how = work["equity"], "The equity beside the premium at current rates"
    elif model.equity is not Equity.NONE and work.has_equity:
        held, how = work.equity_at(premium), HELD_WORDS
    if held is not None:
        work.name_own("equity_held", work.sheet.field("Equity held at the start", held, fmt.AMOUNT, how))


def _write_equity_years(filing: LineFiling, sheet: Sheet, result: Priced) -> None:
    if result.model.equity is Equity.ONE_YEAR and "mean_time" in filing.cells:
        note = "The mean time to pay, against 1 in this model"
        sheet.field("Equity-years if held until paid", filing["mean_time"], fmt.decimals(1), note)
    elif result.model.equity is Equity.UNTIL_PAID:
        years = filing["mean_time"] if result.equity_years is None else result.equity_years
        sheet.field("Equity-years", years, fmt.decimals(1), "The mean time for which a dollar of equity is held")


def write_cautions(filing: LineFiling, sheet: Sheet, result: Priced, own: str) -> None:
    """``own`` is a caution that only this model needs.

    The rows come first. The paragraphs hold no figure, so coverages with the same kinds of input share them.
    """
    given, equity = filing.values.keys(), result.model.equity
    used = inputs_used(result.model.margin, given)
    _write_equity(Working(filing, sheet, result.model), result.premium)
    _write_equity_years(filing, sheet, result)
    said = [_HOW_LONG.get(equity, ""), own]
    has_both = "liability_to_surplus" in given and given & {"equity", "premium_to_equity"}
    if equity is Equity.ON_LIABILITIES and has_both and len(filing.models) > 1:
        said.append(OWN_SURPLUS)
    if "capital_per_liability" in used:
        said.append(held_per_liability([filing]))
    ignored = [words(name) for name in _TIMING_AND_RISK.split() if name in given - used]
    if ignored and len(filing.models) > 1 and not filing.only_filed:
        said.append(
            f"Inputs of timing or risk that were given, and that this model ignores: {'; '.join(ignored)}."
        )
    for text in filter(None, said):
        sheet.line(text, "note")
