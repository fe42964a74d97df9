"""A file's new rates: which of its lines each plan belongs to, and what each must meet."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from xlpricing.case.line_names import are_coverages
from xlpricing.case.new_rates_findings import far_from_filing, of_the_plan, off_target
from xlpricing.case.one_program import Member, listed
from xlpricing.case.total import Totals, total_of
from xlpricing.core.errors import MissingInput, UnreadableInput, quoted
from xlpricing.core.findings import Finding
from xlpricing.core.listing import heading_key, rows_counted
from xlpricing.rating.data import RatingData
from xlpricing.rating.level_matching import headings_of
from xlpricing.rating.listed_premiums import has_premiums
from xlpricing.rating.new_rates import Basis, NewRates
from xlpricing.rating.new_rates_of_plan import Target, as_stated, by_level
from xlpricing.rating.new_rates_of_policies import as_listed, rerated
from xlpricing.rating.plan import Manual
from xlpricing.rating.plan_reading import PlanTable
from xlpricing.rating.policies import Policies, coverages_named
from xlpricing.rating.rerating import ROUNDING_UNITS, Book

ALL_COVERAGES = "All coverages"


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
    findings = [*rates.findings, *off_target(rates, lines, whole)]
    if plan and manual:
        findings += of_the_plan(plan, manual, policies if rates.basis is Basis.RERATED else None)
    if policies:
        findings += far_from_filing(rates, targets, whole)
    if plan and len(own) > 1 and every[0].line is None:
        reason = (
            f"it names no coverage, so it rates {listed([each.name for each in own])} as one, to their total"
            " change"
        )
        findings.append(Finding("rating_plan", reason))
    if left_out := [each.name for each in every if each not in targets]:
        reason = f"the impact leaves out {listed(left_out)}, for which there is no base rate or no policy"
        findings.append(Finding("rating_plan" if plan else "policies", reason))
    if rounding and rates.basis is not Basis.RERATED:
        findings.append(Finding("premium_rounding", "it is not used, since no policy is rerated"))
    return replace(rates, findings=findings), worst_cases


def new_rates(lines: Sequence[Member], data: RatingData) -> NewRates:
    """Each coverage's base rate meets its proposed change, or its indicated change where none is proposed."""
    return checked_rates(lines, data)[0]
