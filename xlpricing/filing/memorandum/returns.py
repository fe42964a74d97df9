"""The policy model, and the return at the proposed rates."""

from xlpricing.filing.memorandum.figures import Figures
from xlpricing.filing.memorandum.word_file import Blank, Memo
from xlpricing.filing.profit.irs_factors import IRS_FACTORS
from xlpricing.writer import Formula


def write_policy(memo: Memo, line: Figures) -> None:
    if line.filing.wrote(IRS_FACTORS):
        tax = (
            f"For tax, it discounts loss reserves by the factors of {line.exhibit(IRS_FACTORS.key)}, which are"
            f" worked out from the industry's pattern at {line['irs_rate']}, and may differ from those that the"
            " IRS publishes."
        )
    elif line["tax_factors"]:
        tax = f"For tax, it discounts loss reserves by the factors in {line.where('tax_factors')}."
    else:
        tax = (
            "No tax factors were given, so it does not discount loss reserves for tax. Federal law does, which"
            " brings tax forward." * bool(line.number("tax_rate"))
        )
    term = f"It follows a policy of {(line.number('policy_term') or 1) * 12:.3g} months."
    memo.say(f"The policy model's liabilities are {line['liability_to_surplus']} times its surplus.", term, tax)


def write_return(memo: Memo, line: Figures) -> None:
    lead = "Return at the proposed rates"
    if line.number("proposed_return") is None:
        text = "The exhibits give no figure for it."
        memo.say(text, Blank("the expected return, and how investment income was considered"), lead=lead)
        return
    case = line.filing.coverage.indication
    written = line.filing.written["Proposed return"].result
    basis = written.value if isinstance(written, Formula) else written
    target = f", against a target of {line['target_return']}" * (line.number("target_return") is not None)
    exceeds = bool(target) and line["proposed_return"] != line["target_return"]
    exceeds = exceeds and (line.number("proposed_return") or 0) > (line.number("target_return") or 0)
    memo.say(
        f"The {'proposed' if line['proposed_change'] else 'indicated'} rates are expected to earn"
        f" {line['proposed_return']}{target}"
        f" ({line.where('proposed_return')}).",
        f"That is a{basis[1:]}.",
        f"It is on expected losses after credibility of {line['expected_losses']}, while the provision is priced"
        " on those of the experience."
        if case and case.credibility and case.credibility.weights_the_change
        else "",
        "The contingency provision counts as income here." * bool(line.number("contingency")),
        Blank("why a return above the target is reasonable") if exceeds else "",
        lead=lead,
    )
