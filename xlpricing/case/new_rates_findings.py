"""What looks wrong in new rates: a change that misses the proposal, a book unlike the filing's, gaps in a plan."""

from collections.abc import Sequence

import numpy as np

from xlpricing.case.one_program import Member, listed
from xlpricing.core.findings import Finding
from xlpricing.rating.level_matching import flaws
from xlpricing.rating.new_rates import Basis, NewRates
from xlpricing.rating.new_rates_of_plan import Target
from xlpricing.rating.plan import Manual, Variable
from xlpricing.rating.plan_reading import PlanTable
from xlpricing.rating.policies import Policies
from xlpricing.rating.rate_units import doubts_about

_OFF_TARGET = 0.0005  # What shows in a change that is printed to a tenth of a point.
_FAR_FROM_WRITTEN, _FAR_FROM_PROJECTED = 1.1, 1.25


def off_target(rates: NewRates, lines: Sequence[Member], whole: Target) -> list[Finding]:
    changes = [(each.name, each.change, each.target, each.line) for each in rates.coverages]
    if rates.basis is Basis.LISTED and all(each.change is None for each in rates.coverages):
        changes = [("the book", rates.information.rate_impact, whole.change, None)]
    elif len(lines) == 1 and len(changes) > 1:
        changes = [(whole.name, rates.information.rate_impact, whole.change, 0)]
    findings = []
    for name, change, target, at in changes:
        if change is not None and target is not None and abs(change - target) >= _OFF_TARGET:
            is_stated = any("proposed_change" in line.values for line in (lines if at is None else [lines[at]]))
            reason = f"the new rates change the premium of {name} by {change:+.2%}, but"
            findings.append(
                Finding("proposed_change", f"{reason} {target:+.2%} is {'proposed' if is_stated else 'indicated'}")
            )
    return findings


def _is_far(target: Target, book: float) -> bool:
    limit = _FAR_FROM_WRITTEN if target.is_written else _FAR_FROM_PROJECTED
    return bool(target.premium and book and not 1 / limit <= book / target.premium <= limit)


def far_from_filing(rates: NewRates, targets: Sequence[Target], whole: Target) -> list[Finding]:
    pairs = [(target, each.premiums.current) for target, each in zip(targets, rates.coverages) if each.premiums]
    if not any(target.premium for target, _ in pairs):
        pairs = [(whole, rates.information.written_premium or 0.0)]
    if not (far := [pair for pair in pairs if _is_far(*pair)]):
        return []
    (target, book), others = far[0], [each.name for each, _ in far[1:]]
    kind = "written premium" if target.is_written else "premium at current rates"
    reason = (
        f"their current premium for {target.name} is {book:,.0f}, but the filing's {kind} is {target.premium:,.0f}"
    )
    if others:
        reason += f", and the two are far apart for {listed(others)} too"
    return [Finding("policies", f"{reason}; the impact in dollars is that of the policies")]


def _goes_by_labels(variable: Variable, policies: Policies) -> bool:
    """Whether its column holds no number, as one of split limits such as 25-50 does not."""
    heading = policies.listing.find(variable.name)
    return heading is not None and bool(np.isnan(policies.column(heading).numbers).all())


def of_the_plan(plan: PlanTable, manual: Manual, rerated: Policies | None) -> list[Finding]:
    """Where policies were rerated, an overlap and a row in a gap have been refused already."""
    reasons = [doubt.reason for doubt in doubts_about(manual)]
    for variable in {id(each): each for own in manual.plans for each in own.variables}.values():
        if rerated is None:
            reasons += flaws(variable, with_overlaps=True)
        elif not _goes_by_labels(variable, rerated):
            reasons += [f"{flaw}, with 0 rows in it" for flaw in flaws(variable, with_overlaps=False)]
    if not plan.has_proposed:
        reasons.append("it has no column headed Proposed, so every factor keeps its current value")
    return [Finding("rating_plan", reason) for reason in dict.fromkeys(reasons)]
