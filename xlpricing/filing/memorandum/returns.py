"""The policy model, and the return at the proposed rates."""

from xlpricing.filing.memorandum.blank import Blank
from xlpricing.filing.memorandum.draft import Draft, Said, Sentence
from xlpricing.filing.memorandum.figures import Figures, months
from xlpricing.filing.profit.irs_factors import IRS_FACTORS
from xlpricing.writer import Formula


def _tax(line: Figures) -> Said:
    if place := line.exhibit(IRS_FACTORS.key):
        return Sentence(
            "It discounts loss reserves for tax by the factors of {}, which are worked out from the industry's"
            " pattern[ at {}], and may differ from those that the IRS publishes.",
            place,
            line.figure("irs_rate", "Rate for the tax factors"),
        )
    if line["tax_factors"]:
        return Sentence("It discounts loss reserves for tax by the factors in {}.", line.where("tax_factors"))
    if line.number("tax_rate"):
        return (
            "No tax factors were given, so it does not discount loss reserves for tax. Federal law does, which"
            " brings tax forward."
        )
    return ""


def write_policy(memo: Draft, line: Figures) -> None:
    ratio = line.figure("liability_to_surplus", "Liabilities over surplus")
    memo.say(
        Sentence("The policy model's liabilities are [{} times|a multiple of] its surplus.", ratio),
        Sentence("It follows a policy of {} months.", months("Policy term", line.number("policy_term") or 1)),
        _tax(line),
        topic="The policy model",
    )


def write_return(memo: Draft, line: Figures) -> None:
    lead, earned, target = (
        "Return at the proposed rates",
        line.number("proposed_return"),
        line.number("target_return"),
    )
    if earned is None:
        text = "The exhibits give no figure for it."
        memo.say(text, Blank("the expected return, and how investment income was considered"), lead=lead)
        return
    case, written = line.filing.coverage.indication, line.filing.written["Proposed return"].result
    basis = written.value if isinstance(written, Formula) else written
    rates, place = "proposed" if line["proposed_change"] else "indicated", line.where("proposed_return")
    figure = line.figure("proposed_return", "Expected return")
    said: list[Said] = [
        Sentence("The {} rates are expected to earn [{}|the return in the table] ({}).", rates, figure, place)
        if target is None
        else Sentence(
            "The {} rates are expected to earn [{}|the return in the table], against [a target of {}|its"
            " target] ({}).",
            rates,
            figure,
            line.figure("target_return", "Target return"),
            place,
        ),
        Sentence("That is a{}.", basis[1:]),
    ]
    if case and case.credibility and case.credibility.weights_the_change:
        said.append(
            Sentence(
                "It is on expected losses after credibility[ of {}], while the provision is priced on those of the"
                " experience.",
                line.figure("expected_losses", "Expected losses after credibility"),
            )
        )
    if line.number("contingency"):
        said.append("The contingency provision counts as income here.")
    if target is not None and earned > target and line["proposed_return"] != line["target_return"]:
        said.append(Blank("why a return above the target is reasonable"))
    memo.say(*said, lead=lead)
