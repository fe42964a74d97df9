"""New rates without policies. A Premium column in the plan gives the off-balance, and the extremes are unknown."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import NoSolution
from xlpricing.core.findings import Finding
from xlpricing.core.listing import heading_key
from xlpricing.rating.base_rates import no_target
from xlpricing.rating.impact import roll_up
from xlpricing.rating.new_rates import Basis, CoverageRates, NewRates, Premiums, RateInformation, Step
from xlpricing.rating.plan import BASE_RATE, FEE, POLICY_FEE, Amount, Manual, Plan, Variable


class Target(NamedTuple):
    """What the filing says of a coverage. ``premium`` is at current rates, and is written premium if
    ``is_written``.
    """

    name: str
    line: int | None
    change: float | None
    indicated_change: float | None = None
    premium: float | None = None
    is_written: bool = False

    def rates(self, plan: Plan | None) -> CoverageRates:
        return CoverageRates(self.name, self.line, plan, self.change, self.indicated_change)


def _premium(variable: Variable) -> float:
    """0 unless every level has one."""
    premiums = [level.premium for level in variable.levels]
    return 0.0 if None in premiums else sum(each or 0.0 for each in premiums)


def _effect(variable: Variable) -> float | None:
    """Sum(premium x proposed / current) / sum(premium), or None if that is unknown."""
    if variable.is_regrouped or not _premium(variable):
        return None
    after = sum((each.premium or 0) * (each.proposed or 1) / (each.current or 1) for each in variable.levels)
    return after / _premium(variable)


def _own_premium(plan: Plan, is_alone: bool) -> float:
    """A variable that several coverages share has the premium of them all."""
    return next(
        (_premium(each) for each in plan.variables if _premium(each) and (is_alone or not each.is_shared)), 0.0
    )


def _income(fee: Amount, share: float = 1.0) -> Premiums:
    if not (fee.premium and fee.current):
        return Premiums(0.0, 0.0)
    return Premiums(share * fee.premium, share * fee.premium * fee.proposed / fee.current)


class _Balanced(NamedTuple):
    """``after`` has a coverage's premium after each element's change, for each dollar of it at current rates."""

    rates: CoverageRates
    after: dict[str, float]


def _balanced(plan: Plan, target: Target, premium: float, policy_fee: Premiums) -> _Balanced:
    effects = {each.name: _effect(each) for each in plan.variables if each.changes}
    base, fee = plan.base_rate, _income(plan.fee)
    if None in effects.values() or (base.current is None and target.change is None):
        base_change = base.proposed / base.current - 1 if base.proposed and base.current else None
        change = target.change if base.proposed is None else None
        return _Balanced(replace(target.rates(plan), change=change, base_rate_change=base_change), {})
    effect = math.prod(each or 1.0 for each in effects.values())
    fees = Premiums(fee.current + policy_fee.current, fee.proposed + policy_fee.proposed)
    total = premium + fees.current
    if base.proposed and base.current:
        ratio = base.proposed / base.current
    elif target.change is None:
        raise no_target(plan.coverage)
    else:
        ratio = (total * (1 + target.change) - fees.proposed) / (premium * effect)
        if ratio <= 0:
            reason = (
                f"no base rate gives {plan.coverage[:40]} a change of {target.change:+.1%}: its fee alone gives"
            )
            raise NoSolution("proposed_change", f"{reason} {fees.proposed / total - 1:+.1%}")
    rated = premium * ratio
    after = {BASE_RATE: rated + fees.current}
    for name, each in effects.items():
        rated *= each or 1.0
        after[name] = rated + fees.current
    if fee.dollars:
        after[FEE] = rated + fee.proposed + policy_fee.current
    if policy_fee.dollars:
        after[POLICY_FEE] = rated + fees.proposed
    is_solved = base.proposed is None and base.current is not None
    if is_solved:
        plan = replace(plan, base_rate=base._replace(proposed=ratio * (base.current or 0.0)))
    rates = replace(
        target.rates(plan),
        change=(rated + fees.proposed) / total - 1,
        is_solved=is_solved,
        base_rate_change=ratio - 1,
        off_balance=1 / effect,
        rated=Premiums(premium, rated),
        fees=fees,
    )
    return _Balanced(rates, {name: each / total for name, each in after.items()})


def _with_premium(rates: CoverageRates, premium: float | None) -> CoverageRates:
    """Its amounts, in proportion to the premium that weights it."""
    if not premium or rates.change is None:
        return replace(rates, rated=None, fees=None)
    rates = replace(rates, premiums=Premiums(premium, premium * (1 + rates.change)))
    if rates.rated is None or rates.fees is None:
        return rates
    scale = premium / (rates.rated.current + rates.fees.current)
    rated, fees = (Premiums(each.current * scale, each.proposed * scale) for each in (rates.rated, rates.fees))
    return replace(rates, rated=rated, fees=fees)


def _roll_up(balanced: Sequence[_Balanced], weights: Sequence[float]) -> list[Step]:
    """Coverages may list their variables in different orders, so each variable's effect is applied to what is
    rated.
    """
    names = {heading_key(name): name for each in reversed(balanced) for name in each.after}
    order = list(dict.fromkeys(heading_key(name) for each in balanced for name in each.after))
    order.sort(key=lambda key: (names[key] == POLICY_FEE, names[key] == FEE))
    columns = []
    for (rates, after), weight in zip(balanced, weights):
        assert rates.rated and rates.fees and rates.plan
        fees = rates.fees.current / (rates.rated.current + rates.fees.current)
        effects = {heading_key(each.name): _effect(each) or 1.0 for each in rates.plan.variables if each.changes}
        premium, column = 1.0, []
        for key in order:
            premium = (premium - fees) * effects[key] + fees if key in effects else after.get(names[key], premium)
            column.append(premium * weight)
        columns.append(column)
    return roll_up(np.array(weights), list(zip((names[key] for key in order), np.array(columns).T)))


def _findings(manual: Manual) -> list[Finding]:
    reasons = []
    for plan in manual.plans:
        sums = [
            _premium(each)
            for each in plan.variables
            if _premium(each) and (len(manual.plans) == 1 or not each.is_shared)
        ]
        if sums and max(sums) > 1.01 * min(sums):
            reasons.append(
                f"the Premium of {plan.coverage} adds up to {min(sums):,.0f} for one variable and"
                f" {max(sums):,.0f} for another"
            )
        for each in plan.variables:
            if each.changes and _effect(each) is None:
                blanks = sum(level.premium is None for level in each.levels) or len(each.levels)
                cause = (
                    "policies move between its levels"
                    if each.is_regrouped
                    else f"{blanks:,} of its levels have no Premium"
                )
                reasons.append(
                    f"the effect of {each.name} is unknown, since {cause} and there are no policies; so no base"
                    " rate is"
                    " solved or tested against the proposed change"
                )
    fees = [manual.fee, *(plan.fee for plan in manual.plans)]
    if any(fee.applies and not _income(fee).current for fee in fees):
        reasons.append("the fee is not counted in the impact; that needs policies, or its income under Premium")
    if manual.minimum.applies or any(plan.minimum.applies for plan in manual.plans):
        reasons.append("the minimum premium is not counted in the impact; that needs policies")
    return [Finding("rating_plan", reason) for reason in dict.fromkeys(reasons)]


def _information(coverages: Sequence[CoverageRates], indicated_change: float | None) -> RateInformation:
    known = [each.premiums for each in coverages if each.premiums]
    if len(known) < len(coverages):
        changes = {each.change and round(each.change, 12) for each in coverages}
        return RateInformation(indicated_change, coverages[0].change if len(changes) == 1 else None)
    written, change = sum(each.current for each in known), sum(each.dollars for each in known)
    return RateInformation(indicated_change, change / written, change, written)


_NO_POLICIES = "No policy was rerated, so the largest and the smallest change for a policyholder are unknown."


def as_stated(targets: Sequence[Target], indicated_change: float | None) -> NewRates:
    """With neither a plan nor policies."""
    coverages = [_with_premium(replace(each.rates(None), change=each.change), each.premium) for each in targets]
    return NewRates(Basis.STATED, coverages, _information(coverages, indicated_change), notes=[_NO_POLICIES])


def by_level(manual: Manual, targets: Sequence[Target], indicated_change: float | None) -> NewRates:
    """The coverages are weighted by written premium, or else by the plan's premium, or else by the filing's."""
    own = [_own_premium(plan, len(targets) == 1) for plan in manual.plans]
    filed = [each.premium or 0.0 for each in targets]
    sizes = own if all(own) else filed if all(filed) else [1.0] * len(targets)
    is_sized = all(own) or all(filed)
    if not is_sized:  # A fee's income says nothing without the premium beside it.
        plans = [replace(plan, fee=plan.fee._replace(premium=None)) for plan in manual.plans]
        manual = Manual(plans, manual.fee._replace(premium=None), manual.minimum)
    balanced = [
        _balanced(plan, target, size, _income(manual.fee, size / sum(sizes)))
        for plan, target, size in zip(manual.plans, targets, sizes)
    ]
    weights = sizes
    if all(each.is_written for each in targets):
        weights = filed
    elif all(own):
        weights = [
            size + (each.rates.fees.current if each.rates.fees else 0) for size, each in zip(sizes, balanced)
        ]
    coverages = [
        _with_premium(each.rates, weight if is_sized else None) for each, weight in zip(balanced, weights)
    ]
    is_known, notes = all(each.after for each in balanced), [_NO_POLICIES]
    if is_known and any(sum(each.changes for each in plan.variables) > 1 for plan in manual.plans):
        notes.append("The variables' effects are multiplied, as if their levels were independent of one another.")
    return NewRates(
        Basis.BY_LEVEL if is_known else Basis.STATED,
        coverages,
        _information(coverages, indicated_change),
        manual.fee,
        manual.minimum,
        _roll_up(balanced, weights) if is_known and (is_sized or len(targets) == 1) else (),
        notes=notes,
        findings=_findings(manual),
    )
