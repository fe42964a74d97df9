"""What the memorandum covers beyond the overall rate level, and what it does not."""

from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.memorandum.figures import listed


def further_topics(whole: WholeFiling) -> list[str]:
    rates = whole.rates
    topics = {
        "the rating plan": bool(rates and rates.plans),
        "class relativities": bool(whole.number("Relativities")),
        "increased limits": bool(whole.number("Limits")),
        "deductibles": bool(whole.number("Deductibles")),
        "the impact on policyholders": bool(rates and rates.information.maximum_change is not None),
    }
    return [topic for topic, is_covered in topics.items() if is_covered]


def scope_of(whole: WholeFiling, lines: str) -> str:
    """``lines`` names the filing's lines."""
    rates, topics = whole.rates, further_topics(whole)
    has_factors = bool(rates and any(plan.variables for plan in rates.plans))
    left_out = []
    if not (has_factors or whole.number("Relativities") or (rates and rates.by_territory)):
        left_out += ["classes", "territories"]
    if not rates or rates.information.maximum_change is None:
        left_out.append("the effect on any one policyholder")
    said = [f"This memorandum and its exhibits cover the overall rate level of {lines}."]
    if topics:
        said.append(f"They also cover {listed(topics)}.")
    if left_out:
        *others, last = left_out
        said.append(f"They do not address {' or '.join(filter(None, (', '.join(others), last)))}.")
    if rates and rates.information.maximum_change is not None:
        said.append("They identify no policyholder.")
    return " ".join(said)
