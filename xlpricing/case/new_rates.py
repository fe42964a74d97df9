"""A file's new rates: which of its lines each plan belongs to, what each must meet, and what looks wrong."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from xlpricing.case.line_names import are_coverages
from xlpricing.case.one_program import Member, listed
from xlpricing.case.total import Totals, total_of
from xlpricing.core.errors import MissingInput, UnreadableInput, quoted
from xlpricing.core.findings import Finding
from xlpricing.core.listing import heading_key, rows_counted
from xlpricing.rating.data import RatingData
from xlpricing.rating.level_matching import flaws, headings_of
from xlpricing.rating.listed_premiums import has_premiums
from xlpricing.rating.new_rates import Basis, NewRates
from xlpricing.rating.new_rates_of_plan import Target, as_stated, by_level
from xlpricing.rating.new_rates_of_policies import as_listed, rerated
from xlpricing.rating.plan import Manual
from xlpricing.rating.plan_reading import PlanTable
from xlpricing.rating.policies import Policies, coverages_named
from xlpricing.rating.rerating import ROUNDING_UNITS, Book

ALL_COVERAGES = "All coverages"
_OFF_TARGET = 0.0005  # What shows in a change that is printed to a tenth of a point.
_FAR_FROM_WRITTEN, _FAR_FROM_PROJECTED = 1.1, 1.25


def _own_targets(lines: Sequence[Member], totals: Totals) -> list[Target]:
    targets = []
    for at, (line, row) in enumerate(zip(lines, totals.coverages)):
        stated, figures = line.values.get("proposed_change"), row.figures
        change = figures.indicated_change if stated is None else float(stated)
        name = line.name if heading_key(line.name) else ALL_COVERAGES
        targets.append(
            Target(name, at, change, figures.indicated_change, figures.proposed_on, totals.by_written_premium)
        )
    return targets


def _as_one(targets: Sequence[Target], totals: Totals) -> Target:
    premiums, changes = [each.premium or 0.0 for each in targets], [each.change for each in targets]
    change = changes[0] if len(set(changes)) == 1 else totals.total.figures.proposed_change
    if change is None and all(premiums) and None not in changes:
        change = sum(premium * (each or 0.0) for premium, each in zip(premiums, changes)) / sum(premiums)
    premium = sum(premiums) if all(premiums) else None
    return Target(
        ALL_COVERAGES, None, change, totals.total.figures.indicated_change, premium, totals.by_written_premium
    )


def _split(line: Target, plan: PlanTable | None, in_listing: Mapping[str, int]) -> list[Target]:
    """A file's only line, such as Auto, may be rated by coverage. Each coverage then takes its proposed change."""
    in_plan = plan.coverages if plan else {}
    names = list(in_plan or in_listing)
    is_whole = (
        all(plan.has_base_rate(name) for name in in_plan) and not plan.has_base_rate()
        if plan and in_plan
        else True
    )
    if (
        not names
        or not is_whole
        or are_coverages([line.name])
        or heading_key(line.name) in map(heading_key, names)
    ):
        return [line]
    if len(names) == 1:
        return [line._replace(name=names[0])]
    return [Target(name, None, line.change) for name in names]


def _refuse_strangers(argument: str, named: Mapping[str, int], targets: Sequence[Target]) -> None:
    known = {heading_key(each.name) for each in targets}
    if strangers := [name for name in named if heading_key(name) not in known]:
        count = rows_counted(sum(named[name] for name in strangers))
        reason = f"the file has no coverage {listed([quoted(name) for name in strangers], 3)}, named in {count}"
        raise UnreadableInput(argument, f"{reason}; it has {listed([each.name[:20] for each in targets])}")


def _targets(own: list[Target], totals: Totals, plan: PlanTable | None, policies: Policies | None) -> list[Target]:
    in_plan, in_listing = plan.coverages if plan else {}, coverages_named(policies.listing) if policies else {}
    targets = _split(own[0], plan, in_listing) if len(own) == 1 else own
    _refuse_strangers("rating_plan", in_plan, targets)
    _refuse_strangers("policies", in_listing, targets)
    is_by_coverage = in_plan or (policies and policies.is_by_coverage([each.name for each in own]))
    return targets if len(own) == 1 or is_by_coverage else [_as_one(own, totals)]


def _in_use(targets: Sequence[Target], plan: PlanTable | None, policies: Policies | None) -> list[Target]:
    """Without the coverages that neither the plan nor the listing has."""
    if policies is None:
        by_coverage = plan and not plan.has_base_rate() and any(plan.has_base_rate(each.name) for each in targets)
        named = {heading_key(name) for name in plan.coverages} if plan and by_coverage else None
        return [each for each in targets if named is None or heading_key(each.name) in named]
    in_listing, kept = {heading_key(name) for name in coverages_named(policies.listing)}, []
    for target in targets:
        has_own_rate = plan is not None and plan.has_base_rate(target.name)
        if heading_key(target.name) in in_listing:
            kept.append(target)
        elif not policies.rows_of(target.name).size:
            if has_own_rate:
                reason = (
                    f"none of its {rows_counted(policies.listing.size)} has {quoted(target.name)}, which the"
                    " plan rates"
                )
                raise MissingInput("policies", reason)
        elif plan is None or has_own_rate or plan.has_base_rate():
            kept.append(target)
    return kept or list(targets)


def _rounding(lines: Sequence[Member]) -> float:
    asked = {line.values["premium_rounding"] for line in lines if "premium_rounding" in line.values}
    if len(asked) > 1:
        raise UnreadableInput("premium_rounding", f"the lines give {listed(sorted(asked))}; give one for them all")
    return ROUNDING_UNITS[asked.pop()] if asked else 0.0


def _why_not_rated(manual: Manual, policies: Policies) -> str:
    """What the plan lacks to rate the listing."""
    for plan in manual.plans:
        if plan.base_rate.current is None:
            return f"the plan has no base rate for {plan.coverage}"
        rows = policies.rows_of(plan.coverage)
        for variable in plan.variables:
            try:
                headings_of(variable.name, rows, "current" if variable.is_removed else "proposed")
            except MissingInput:
                return f"the listing has no column for {variable.name}"
    return ""


def _calculated(
    manual: Manual | None,
    policies: Policies | None,
    targets: Sequence[Target],
    indicated: float | None,
    rounding: float,
) -> tuple[NewRates, list[str]]:
    if policies is None:
        return by_level(manual, targets, indicated) if manual else as_stated(targets, indicated), []
    names = [each.name for each in targets]
    has_both = has_premiums(policies, names, "current") and has_premiums(policies, names, "proposed")
    if manual is None:
        if not has_both:
            reason = f"it is needed to rate the {rows_counted(policies.listing.size)} of policies"
            raise MissingInput(
                "rating_plan", f"{reason}, unless they have both Current premium and Proposed premium"
            )
        return as_listed(policies, [each.rates(None) for each in targets], indicated), []
    if has_both and (cause := _why_not_rated(manual, policies)):
        rates = as_listed(policies, by_level(manual, targets, indicated).coverages, indicated)
        finding = Finding(
            "policies", f"{cause}, so nothing is rerated and the impact is from the listing's own premiums"
        )
        findings = [*rates.findings, finding]
        return replace(rates, policy_fee=manual.fee, policy_minimum=manual.minimum, findings=findings), []
    return rerated(Book(manual, policies, rounding), targets, indicated)


def _off_target(rates: NewRates, lines: Sequence[Member], whole: Target) -> list[Finding]:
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


def _far_from_filing(rates: NewRates, targets: Sequence[Target], whole: Target) -> list[Finding]:
    pairs = [(target, each.premiums.current) for target, each in zip(targets, rates.coverages) if each.premiums]
    if not any(target.premium for target, _ in pairs):
        pairs = [(whole, rates.information.written_premium or 0.0)]
    findings = []
    for target, book in pairs:
        limit = _FAR_FROM_WRITTEN if target.is_written else _FAR_FROM_PROJECTED
        if target.premium and book and not 1 / limit <= book / target.premium <= limit:
            kind = "written premium" if target.is_written else "premium at current rates"
            reason = (
                f"the policies' current premium for {target.name} is {book:,.0f}, but the filing's {kind} is"
                f" {target.premium:,.0f}; the written premium and its change in dollars are the policies'"
            )
            findings.append(Finding("policies", reason))
    return findings


def _of_the_plan(plan: PlanTable, manual: Manual, rates: NewRates) -> list[Finding]:
    is_rerated = rates.basis is Basis.RERATED
    variables = {id(each): each for own in manual.plans for each in own.variables}.values()
    reasons = [
        f"{flaw}, with 0 rows in it" if is_rerated else flaw
        for variable in variables
        for flaw in flaws(variable, with_overlaps=not is_rerated)
    ]
    if not plan.has_proposed:
        reasons.append("it has no column headed Proposed, so every factor keeps its current value")
    return [Finding("rating_plan", reason) for reason in dict.fromkeys(reasons)]


def checked_rates(lines: Sequence[Member], data: RatingData) -> tuple[NewRates, list[str]]:
    """The new rates, and the policies whose own premium our rerating matches worst.

    Those are named by their numbers. They are for the user's terminal, and must never reach a filing.
    """
    totals = total_of(lines)
    own, indicated = _own_targets(lines, totals), totals.total.figures.indicated_change
    plan = None if data.rating_plan is None else PlanTable(data.rating_plan)
    policies = None if data.policies is None else Policies(data.policies)
    every = _targets(own, totals, plan, policies) if plan or policies else own
    targets = _in_use(every, plan, policies)
    manual = plan.manual([each.name for each in targets]) if plan else None
    rounding = _rounding(lines)
    rates, worst_cases = _calculated(manual, policies, targets, indicated, rounding)
    whole = own[0] if len(own) == 1 else _as_one(own, totals)
    findings = [*rates.findings, *_off_target(rates, lines, whole)]
    if plan and manual:
        findings += _of_the_plan(plan, manual, rates)
    if policies:
        findings += _far_from_filing(rates, targets, whole)
    if left_out := [each.name for each in every if each not in targets]:
        reason = f"the impact leaves out {listed(left_out)}, for which there is no base rate or no policy"
        findings.append(Finding("rating_plan" if plan else "policies", reason))
    if rounding and rates.basis is not Basis.RERATED:
        findings.append(Finding("premium_rounding", "it is not used, since no policy is rerated"))
    return replace(rates, findings=findings), worst_cases


def new_rates(lines: Sequence[Member], data: RatingData) -> NewRates:
    """Each coverage's base rate meets its proposed change, or its indicated change where none is proposed."""
    return checked_rates(lines, data)[0]
