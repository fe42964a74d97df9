"""The memorandum's sections on the rating plan, and on its base rates, fees and minimum premiums."""

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.memorandum.blank import Blank
from xlpricing.filing.memorandum.by_coverage import NO_FIGURE, Names
from xlpricing.filing.memorandum.figures import listed, text_of
from xlpricing.filing.rates.fee_support import indicated_fees
from xlpricing.filing.rates.plan_cells import OFF_BALANCE_KEY, PAGES_KEY, Pair, plan_cells
from xlpricing.rating.new_rates import Basis, NewRates
from xlpricing.rating.plan import BASE_RATE, FEE, MINIMUM, POLICY_FEE, POLICY_MINIMUM, Plan, Variable

if TYPE_CHECKING:
    from xlpricing.filing.memorandum.word_file import Memo


def _whose(plans: Sequence[Plan], some: Sequence[Plan]) -> str:
    """Such as " for BI and PD". It is empty where they are all."""
    names = Names([plan.coverage for plan in plans], "coverage")
    return f" for {names.of([at for at, plan in enumerate(plans) if plan in some])}" if some != plans else ""


def _what_changes(variable: Variable) -> str:
    if variable.is_new or variable.is_removed:
        return "The variable is new" if variable.is_new else "The variable is removed"
    added = sum(level.current is None for level in variable.levels)
    removed = sum(level.proposed is None for level in variable.levels)
    moved = sum(level.changes for level in variable.levels) - added - removed
    parts = [
        f"{count} {one if count == 1 else many}"
        for count, one, many in (
            (moved, "factor changes", "factors change"),
            (added, "level is new", "levels are new"),
            (removed, "level is removed", "levels are removed"),
        )
        if count
    ]
    if variable.is_regrouped:
        parts.append("policies move between levels")
    return listed(parts).capitalize() or "No change"


def _variable_rows(plans: Sequence[Plan]) -> list[list[str]]:
    """Coverages of which the same is said share a row."""
    found: dict[tuple[str, int, str], list[Plan]] = {}
    for plan in plans:
        for each in plan.variables:
            found.setdefault((each.name, len(each.levels), _what_changes(each)), []).append(plan)
    return [
        [f"{name}{_whose(plans, some)}", f"{levels:,}", changes] for (name, levels, changes), some in found.items()
    ]


def _formula(rates: NewRates) -> list[str]:
    plans = rates.plans
    steps = ["the sum over its risks"]
    if rates.policy_minimum.applies or any(plan.minimum.applies for plan in plans):
        steps.append("raised to any minimum premium")
    if rates.policy_fee.applies or any(plan.fee.applies for plan in plans):
        steps.append("plus any fee")
    interpolated = dict.fromkeys(each.name for plan in plans for each in plan.variables if each.is_interpolated)
    return [
        "A risk's premium is the base rate times its exposure times the factor of each variable.",
        f"A policy's premium is {', '.join(steps)}.",
        f"The factors of {listed(interpolated)} are interpolated between the levels." if interpolated else "",
    ]


def explain_plan(memo: "Memo", whole: WholeFiling) -> None:
    if not whole.rates or not (plans := whole.rates.plans):
        return
    variables, place = [each for plan in plans for each in plan.variables], whole.number(PAGES_KEY)
    changed = dict.fromkeys(each.name for each in variables if each.changes)
    memo.heading("The rating plan")
    memo.say(*_formula(whole.rates))
    memo.say(
        f"This filing changes the factors of {listed(changed)}." if changed else "This filing changes no factor.",
        f"{place} gives every current and proposed rate, and marks those that change." if place else "",
        with_next=bool(variables),
    )
    if variables:
        rows = [["Variable", "Levels", "What changes"], *_variable_rows(plans)]
        memo.table(rows, figures=False, caption="The rating variables")
    memo.say(Blank("any change to the rating rules or to a level's definition, or that there is none"))


def _amount_rows(whole: WholeFiling) -> list[list[str]]:
    """As the rate pages show them: the base rates, and then the fees and the minimums."""
    cells = plan_cells(whole)
    pairs: dict[str, Pair | None] = {}
    for name, field in ((BASE_RATE, "base_rate"), (FEE, "fee"), (MINIMUM, "minimum")):
        for coverage, own in cells.items():
            pairs[f"{name}, {coverage}" if len(cells) > 1 else name] = getattr(own, field)
    for own in cells.values():
        pairs |= {POLICY_FEE: own.policy_fee, POLICY_MINIMUM: own.policy_minimum}
    return [
        [name, *(NO_FIGURE if cell.value is None else text_of(cell) for cell in pair)]
        for name, pair in pairs.items()
        if pair
    ]


def _how_set(rates: NewRates) -> list[str]:
    plans, rated = rates.plans, rates.coverages
    solved = [each.plan for each in rated if each.plan and each.is_solved]
    given = [each.plan for each in rated if each.plan and not each.is_solved and each.plan.base_rate.proposed]
    how = (
        "the policies, rerated with the proposed factors and any fee and minimum premium, meet"
        if rates.basis is Basis.RERATED
        else "the premium, with the off-balance of the proposed factors, meets"
    )
    return [
        f"The proposed base rate{_whose(plans, solved)} is set so that {how} the proposed change."
        if solved
        else "",
        f"The proposed base rate{_whose(plans, given)} is the company's selection." if given else "",
    ]


def _unsupported(rates: NewRates, has_fee_support: Collection[str]) -> tuple[str, ...]:
    """What the exhibits leave to the actuary."""
    plans, asks = rates.plans, []
    if any(each.plan and each.plan.base_rate.proposed and not each.is_solved for each in rates.coverages):
        asks.append("each selected base rate")
    charging = [plan for plan in plans if plan.fee.applies or rates.policy_fee.applies]
    if lacking := [plan for plan in charging if plan.coverage not in has_fee_support]:
        asks.append(f"the fee{_whose(plans, lacking)}")
    if rates.policy_minimum.applies or any(plan.minimum.applies for plan in plans):
        asks.append("each minimum premium")
    if has_fee_support:
        asks.append("any difference between a proposed fee and the indicated one")
    return tuple(asks)


def explain_base_rates(memo: "Memo", whole: WholeFiling) -> None:
    if not whole.rates or not (rows := _amount_rows(whole)):
        return
    rates, place = whole.rates, whole.number(OFF_BALANCE_KEY)
    memo.heading("Base rates, fees and minimum premiums")
    memo.say(
        *_how_set(rates),
        f"{place} shows the off-balance of the factors beside the change in the base rate." if place else "",
        with_next=True,
    )
    cited = f" ({pages})" if (pages := whole.number(PAGES_KEY)) else ""
    memo.table([["", "Current", "Proposed"], *rows], caption=f"Current and proposed amounts{cited}")
    if fees := indicated_fees(whole):
        each = (f"{text_of(cell)} for {name}" if rates.plans[1:] else text_of(cell) for name, cell in fees.items())
        memo.say(
            "The indicated fee is the fixed expense per policy, loaded for variable expense and profit. It is"
            f" {listed(each)} ({place})."
        )
    if asks := _unsupported(rates, fees):
        memo.say(Blank("the support for {}", asks))
