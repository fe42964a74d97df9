"""Why the rate impact, or its dollars, differ from the proposed change on the cover."""

from collections.abc import Mapping
from typing import NamedTuple

from xlpricing.case.total import Totals, weighted
from xlpricing.core.wording import listed
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.rates.impact_values import CHANGE, WHOLE
from xlpricing.rating.new_rates import Basis, CoverageRates, NewRates
from xlpricing.writer import Ref, Sheet, xl

_SHOWS = 5e-6  # A difference that three decimals of a percent would show
_OWN_PREMIUMS = "the proposed premiums are the company's own, and were not solved to meet the proposed change"


class Differences(NamedTuple):
    """``steps`` run from the proposed change to the rate impact. There are none where the two agree."""

    steps: dict[str, Ref]
    reasons: list[str]
    in_dollars: str = ""


def _why_missed(rates: NewRates, coverage: CoverageRates) -> str:
    if rates.basis is Basis.LISTED:
        return _OWN_PREMIUMS
    if not coverage.is_solved:
        return "the proposed base rate is given, and was not solved to meet the proposed change"
    if rates.rounding:
        return "premiums are rounded, so the base rate meets the proposed change only nearly"
    return "the base rate, as it is filed, meets the proposed change only nearly"


def _missed(rates: NewRates) -> list[str]:
    """A sentence for each cause, which names its coverages."""
    causes: dict[str, list[str]] = {}
    for each in rates.coverages:
        if each.target is not None and each.change is not None and abs(each.change - each.target) >= _SHOWS:
            causes.setdefault(_why_missed(rates, each), []).append(each.name)
    return [
        f"For {listed(names)}, {cause}." if len(rates.coverages) > 1 else f"{cause[0].upper()}{cause[1:]}."
        for cause, names in causes.items()
    ]


def _reweighted(rates: NewRates) -> float | None:
    """The coverages' proposed changes, weighted as the impact is."""
    pairs = [
        (each.target, each.premiums.current)
        for each in rates.coverages
        if each.premiums and each.target is not None
    ]
    if len(pairs) < len(rates.coverages) or not sum(premium for _, premium in pairs):
        return None
    return float(weighted(*zip(*pairs)))


def _own_premium(rates: NewRates) -> str:
    if rates.information.policyholders is None:
        return "the premium that the rating plan covers"
    return "the premium of the listed policies"


def _why_weights(rates: NewRates, totals: Totals) -> str:
    theirs = "the written premium of the assumptions" if totals.by_written_premium else "their projected premium"
    rated = {each.line for each in rates.coverages}
    unrated = [row.name for at, row in enumerate(totals.coverages) if at not in rated and None not in rated]
    lacking = f", which leaves out {listed(unrated)}" if unrated else ""
    return f"The cover weights the coverages by {theirs}, and the rate impact by {_own_premium(rates)}{lacking}."


def _steps(rates: NewRates, totals: Totals) -> tuple[dict[str, float], list[str]]:
    proposed, impact = totals.total.figures.proposed_change, rates.information.rate_impact
    if proposed is None or impact is None:
        return {}, []
    reweighted = _reweighted(rates)
    between = proposed if reweighted is None else reweighted
    steps, reasons = {"Proposed change, as on the cover": proposed}, _missed(rates)
    if abs(between - proposed) >= _SHOWS:
        reasons.insert(0, _why_weights(rates, totals))
        steps["Other weights for the coverages"] = between - proposed
    if abs(impact - between) >= _SHOWS:
        steps["Rates that give another change"] = impact - between
        if not reasons and rates.basis is Basis.LISTED:  # Its premiums are not by coverage.
            reasons.append(f"{_OWN_PREMIUMS.capitalize()}.")
    return steps if len(steps) > 1 else {}, reasons


def _in_dollars(rates: NewRates, totals: Totals) -> str:
    ours, theirs = rates.information.written_premium, totals.total.figures.proposed_on
    if ours is None or theirs is None or abs(ours - theirs) < 0.5:
        return ""
    base = "the written premium of the assumptions" if totals.by_written_premium else "the indication's premium"
    return (
        f"The proposed change in dollars on the cover is on {base}. The written premium change is on"
        f" {_own_premium(rates)}, which"
        " is another amount."
    )


def write_differences(rates: NewRates, totals: Totals, sheet: Sheet, cells: Mapping[str, Ref]) -> Differences:
    (steps, reasons), in_dollars = _steps(rates, totals), _in_dollars(rates, totals)
    if reasons or steps or in_dollars:
        sheet.heading("Why these figures differ from the proposed change")
    written = {label: sheet.field(label, change, CHANGE) for label, change in steps.items()}
    if written:
        written["Rate impact"] = sheet.field("Rate impact", xl.SUM(*written.values()), CHANGE, role="result")
    for reason in reasons:
        sheet.line(Verbatim(reason))
    if in_dollars:
        if reasons:
            sheet.gap()
        sheet.field("Premium that the cover's proposed change is on", totals.total.figures.proposed_on, WHOLE)
        sheet.field("Written premium of this page", cells["written_premium"], WHOLE)
        sheet.line(in_dollars)
    return Differences(written, reasons, in_dollars)
