"""The memorandum's sections on the rating plan, and on its base rates, fees and minimum premiums."""

from collections.abc import Sequence

from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.memorandum.by_coverage import NO_FIGURE, Names
from xlpricing.filing.memorandum.figures import listed, shown, text_of
from xlpricing.filing.memorandum.word_file import Blank, Memo
from xlpricing.filing.rates.impact_values import CENTS
from xlpricing.filing.rates.plan_cells import PAGES_KEY, Pair, plan_cells
from xlpricing.rating.new_rates import Basis, CoverageRates, NewRates
from xlpricing.rating.plan import FEE, MINIMUM, POLICY_FEE, POLICY_MINIMUM, Amount, Plan, Variable

_OFF_BALANCE = "Off-balance"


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


def explain_plan(memo: Memo, whole: WholeFiling) -> None:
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
    asks = ["any change to the rating rules or to a level's definition, or that there is none"]
    if changed:
        asks.insert(0, "the support for each changed factor that no exhibit supports")
    memo.say(Blank(", and ".join(asks)))


def _texts(pair: Pair | None, amount: Amount) -> list[str]:
    """As the rate pages show them."""
    if pair is None:
        return [shown(amount.current, CENTS), shown(amount.proposed, CENTS)]
    return [NO_FIGURE if cell.value is None else text_of(cell) for cell in pair]


def _amount_rows(whole: WholeFiling, rates: NewRates) -> list[list[str]]:
    plans, cells, rows = rates.plans, plan_cells(whole), dict[str, list[list[str]]]()
    for plan in plans:
        own, whose = cells.get(plan.coverage), f", {plan.coverage}" if plans[1:] else ""
        base = Amount(plan.base_rate.current or 0, plan.base_rate.proposed or 0)
        for name, amount, pair in (
            ("Base rate", base, own and own.base_rate),
            (FEE, plan.fee, own and own.fee),
            (MINIMUM, plan.minimum, own and own.minimum),
        ):
            if amount.applies:
                rows.setdefault(name, []).append([f"{name}{whose}", *_texts(pair, amount)])
    for name, amount in ((POLICY_FEE, rates.policy_fee), (POLICY_MINIMUM, rates.policy_minimum)):
        if amount.applies:
            rows[name] = [[name, *_texts(None, amount)]]
    return [row for each in rows.values() for row in each]


def _how_set(rates: NewRates, rated: Sequence[CoverageRates]) -> list[str]:
    plans = rates.plans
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


def _unsupported(rates: NewRates) -> tuple[str, ...]:
    """What the exhibits leave to the actuary."""
    plans, asks = rates.plans, []
    if any(each.plan and each.plan.base_rate.proposed and not each.is_solved for each in rates.coverages):
        asks.append("each selected base rate")
    if rates.policy_fee.applies or any(plan.fee.applies for plan in plans):
        asks.append("each fee")
    if rates.policy_minimum.applies or any(plan.minimum.applies for plan in plans):
        asks.append("each minimum premium")
    return tuple(asks)


def explain_base_rates(memo: Memo, whole: WholeFiling) -> None:
    if not whole.rates or not (rows := _amount_rows(whole, whole.rates)):
        return
    rates, place = whole.rates, whole.number(_OFF_BALANCE)
    memo.heading("Base rates, fees and minimum premiums")
    memo.say(
        *_how_set(rates, rates.coverages),
        f"{place} shows the off-balance of the factors, and how the base rate follows from it." if place else "",
        with_next=True,
    )
    cited = f" ({pages})" if (pages := whole.number(PAGES_KEY)) else ""
    memo.table([["", "Current", "Proposed"], *rows], caption=f"Current and proposed amounts{cited}")
    if asks := _unsupported(rates):
        memo.say(Blank("the support for {}", asks))
