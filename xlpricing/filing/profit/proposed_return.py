"""The return on equity that the proposed rates earn, against the target, by each method that can measure it."""

from collections.abc import Sequence
from typing import Any

from xlpricing.case.models import by_measure
from xlpricing.filing.frame.exhibit import Exhibit, Part
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.proposal import premium_at_typed_change
from xlpricing.filing.memorandum.returns import write_return
from xlpricing.filing.profit.selection import SELECTION
from xlpricing.filing.profit.working import priced
from xlpricing.writer import Formula, Ref, Sheet, fmt, xl


def _proposed_premium(filing: LineFiling, sheet: Sheet) -> Ref:
    if "proposed_change" in filing.cells:
        change = filing["proposed_change"]
        sheet.field("Proposed rate change", change, fmt.percent(2), "As the company proposes")
        premium, how = filing["premium"] * (1 + change), "Premium at current rates, with that change"
        if filing.profit.proposed_change is None:  # The indicated change may be rounded.
            premium = xl.IF(change.equals(filing["indicated_rate_change"]), filing["indicated_premium"], premium)
    else:
        premium, how = premium_at_typed_change(filing, sheet)
    return filing.name("proposed_premium", sheet.field("Premium at the proposed rates", premium, fmt.AMOUNT, how))


def _weights_the_change(filing: LineFiling) -> bool:
    """Then the provision is priced on other losses than those expected."""
    case = filing.coverage.indication
    return bool(case and case.credibility and case.credibility.weights_the_change)


def _of_the_heaviest(weights: Sequence[Ref], choices: Sequence[Any]) -> Any:
    """The choice with most weight, and of equals the first. With no weights it is the first."""
    if len(weights) < 2:
        return choices[0]
    return xl.IF(weights[0] >= xl.MAX(*weights[1:]), choices[0], _of_the_heaviest(weights[1:], choices[1:]))


def _write_return(filing: LineFiling, sheet: Sheet) -> Formula | str:
    """The method with most weight leads, also after a weight is typed over. Returns its basis."""
    methods = by_measure(filing.models)
    sheet.heading("The return at the proposed rates" if methods else "The proposed rates")
    premium = _proposed_premium(filing, sheet)
    if not methods:
        return ""
    losses = filing[filing.expected_losses]
    if _weights_the_change(filing):
        note = f"From {filing.exhibit_of(losses)}. The provision above is priced on those of the experience"
        losses = sheet.field("Expected losses after credibility", losses, fmt.AMOUNT, note)
    results = [priced(filing)[model] for model in methods]
    returns: Sequence[Formula] = [
        xl.IFERROR(each.earns(premium, losses), "None") for each in results if each.earns
    ]
    measures = [model.measure for model in methods if model.measure]
    targets = [filing[measure.target] for measure in measures]
    top = sheet.skip(3)
    if len(methods) > 1:
        sheet.skip(1)
        sheet.heading(
            "The same rates, by each measure", "They differ in how much equity they hold, and for how long."
        )
        rows = []
        for model, each, target in zip(methods, returns, targets):
            rows.append(
                filing.name(f"{model.key}_proposed_return", sheet.field(model.title, each, fmt.percent(2)))
            )
            sheet.field(f"Target: {model.title}", target, fmt.percent(2))
        returns = rows
    weights = [filing[model.weight_name] for model in methods if model.weight_name in filing.cells]
    basis = _of_the_heaviest(weights, [f"After tax, by {measure.basis}" for measure in measures])
    with sheet.at(top):
        earned = sheet.field(
            "Return on equity", _of_the_heaviest(weights, returns), fmt.percent(2), basis, "result"
        )
        target = sheet.field("Target return", _of_the_heaviest(weights, targets), fmt.percent(2))
        how = "{Return on equity} - {Target return}. A contingency provision counts as income here"
        sheet.field(
            "Return less the target", xl.IFERROR(xl.ROUND(earned - target, 10), "None"), fmt.percent(2), how
        )
    filing.name("target_return", target)
    filing.name("proposed_return", earned)
    if len(methods) == 1:
        filing.name(f"{methods[0].key}_proposed_return", earned)
    return basis


PROPOSED_RETURN: Exhibit[Formula | str] = Exhibit(
    "Proposed return", "", _write_return, continues=SELECTION, memo={Part.SELECTION: write_return}
)
