"""A coverage's premium in its parts, since only one of them moves with the base rate."""

from operator import add, sub
from typing import NamedTuple

from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.rates.blue_cells import guard_cells
from xlpricing.filing.rates.coverages import Rated, is_rerated, name_cells, rated_coverages, target_of
from xlpricing.filing.rates.ladder import CHANGE, RERATED, Ladder
from xlpricing.filing.rates.off_balance_levels import ByLevel
from xlpricing.filing.rates.plan_cells import PlanCells, plan_cells
from xlpricing.inputs.kinds import COST
from xlpricing.rating.new_rates import Premiums
from xlpricing.rating.plan import Amount, Variable
from xlpricing.writer import Formula, fmt

_NONE = Premiums(0, 0)


class Parts(NamedTuple):
    """``rated`` is base rate x exposure x factors at current rates, and ``added`` what minimums and rounding add.

    Without policies, ``rated`` may be the total premium of the variable ``by``.
    """

    rated: float
    fees: Premiums = _NONE
    added: Premiums = _NONE
    by: Variable | None = None


def _total(variable: Variable) -> float:
    premiums = [level.premium for level in variable.levels]
    return 0 if None in premiums or variable.is_regrouped else sum(each or 0 for each in premiums)


def _with_own_premium(coverage: Rated, is_alone: bool) -> Variable | None:
    """One that coverages share has the premium of them all."""
    return next(
        (each for each in coverage.plan.variables if _total(each) and (is_alone or not each.is_shared)), None
    )


def _of_the_plan(whole: WholeFiling, coverage: Rated) -> Parts | None:
    """In the plan's own dollars where it gives them, though the impact may be weighted by written premium."""
    assert whole.rates
    rates, every = coverage.rates, rated_coverages(whole)
    has_own = all(_with_own_premium(each, len(every) == 1) for each in every)
    by = _with_own_premium(coverage, len(every) == 1) if has_own else None
    if rates.rated is None or rates.fees is None:
        fee = coverage.plan.fee
        if whole.rates.policy_fee.premium or (fee.premium and not by):
            return None
        fees = (
            Premiums(fee.premium, fee.premium * fee.proposed / fee.current)
            if fee.premium and fee.current
            else _NONE
        )
        by = by or _with_own_premium(coverage, is_alone=True)
        return Parts(_total(by), fees, by=by) if by else None
    scale = _total(by) / rates.rated.current if by else 1
    return Parts(
        rates.rated.current * scale, Premiums(rates.fees.current * scale, rates.fees.proposed * scale), by=by
    )


def parts_of(whole: WholeFiling, coverage: Rated) -> Parts | None:
    """None where the effect of its plan is unknown."""
    rates = coverage.rates
    if rates.off_balance is None:
        return None
    if not is_rerated(whole):
        return _of_the_plan(whole, coverage)
    premiums, rated, fees = rates.premiums, rates.rated, rates.fees or _NONE
    if not (premiums and rated and rated.current):
        return None
    added = Premiums(
        premiums.current - rated.current - fees.current, premiums.proposed - rated.proposed - fees.proposed
    )
    return Parts(
        rated.current,
        fees,
        added if max(abs(added.current), abs(added.proposed)) > 1e-10 * premiums.current else _NONE,
    )


def minimums(whole: WholeFiling) -> str:
    """What adds to the rated premium, in words."""
    assert whole.rates
    amounts = [whole.rates.policy_minimum, *(plan.minimum for plan in whole.rates.plans)]
    if not whole.rates.rounding:
        return "minimums"
    return "minimums and rounding" if any(each.applies for each in amounts) else "rounding"


def _fees_of_policies(cells: PlanCells, fees: Premiums, own: Amount, shared: Amount) -> Formula | float:
    """Its own fee is paid by each of its policies. The rest of its fees are its share of the whole policy's."""
    payers = fees.policies or 0
    terms = [cells.fee.proposed * payers] if cells.fee else []
    if cells.policy_fee:
        rest = fees.proposed - payers * own.proposed if shared.proposed else fees.current - payers * own.current
        terms.append(cells.policy_fee.proposed * (rest / (shared.proposed or shared.current)))
    return sum(terms[1:], terms[0])


def _fees_of_plan(cells: PlanCells, fees: Formula, own: Amount, shared: Amount) -> Formula:
    """Each moves the income that the plan gives for it. With both, they keep their shares of it as filed."""
    pairs = [
        pair
        for pair, fee in ((cells.fee, own), (cells.policy_fee, shared))
        if pair and fee.premium and fee.current
    ]
    ratios = [pair.proposed / pair.current for pair in pairs]
    if len(ratios) == 1:
        return fees * ratios[0]
    share = min((own.premium or 0) / fees.value, 1)
    return fees * (share * ratios[0] + (1 - share) * ratios[1])


def write_premium(whole: WholeFiling, ladder: Ladder, levels: ByLevel) -> None:
    assert whole.rates
    parts = {each.name: own for each in ladder.coverages if (own := parts_of(whole, each))}
    row, amount, rerated, shared = ladder.row, fmt.AMOUNT, is_rerated(whole), whole.rates.policy_fee
    ladder.section("Premium, and the part that the base rate moves")

    @row(
        "rated",
        "Current premium from base rate and factors",
        amount,
        RERATED if rerated else "Live: its total by level",
    )
    def _(each: Rated) -> Formula | float:
        own = parts[each.name]
        return levels.premiums[each.name][own.by.name] if own.by else own.rated

    @row("fees", "Current fees", amount, *((RERATED, "plain") if rerated else ("From the rating plan", "input")))
    def _(each: Rated) -> float | None:
        return fees.current if any((fees := parts[each.name].fees)[:2]) else None

    @row("added", f"Added by {minimums(whole)} at current rates", amount, RERATED)
    def _(each: Rated) -> float | None:
        return added.current if any(added := parts[each.name].added) else None

    @row("premium", "Current premium", amount, f"Live: {ladder.joined('+', 'rated', 'fees', 'added')}")
    def _(each: Rated) -> Formula:
        return ladder.combined(add, each, "rated", "fees", "added")

    row("change", "Proposed change", CHANGE, "Live: as proposed, or else as indicated")(target_of)

    @row("grown", "Premium with that change", amount, "Live: {premium} x [1 + {change}]")
    def _(each: Rated) -> Formula | None:
        return ladder["premium", each] * (1 + ladder["change", each]) if ladder.has("change", each) else None

    how = "Live: the proposed fee x those who pay it" if rerated else "Live: {fees} x proposed fee / current fee"

    @row("new_fees", "Proposed fees", amount, how)
    def _(each: Rated) -> Formula | float | None:
        if not ladder.has("fees", each):
            return None
        cells, fees = plan_cells(whole)[each.name], parts[each.name].fees
        if rerated:
            return _fees_of_policies(cells, fees, each.plan.fee, shared)
        live = _fees_of_plan(cells, ladder["fees", each], each.plan.fee, shared)
        return live if abs(live.value - fees.proposed) <= 1e-9 * fees.proposed else fees.proposed

    @row("new_added", f"Added by {minimums(whole)} at proposed rates", amount, RERATED)
    def _(each: Rated) -> float | None:
        return parts[each.name].added.proposed if ladder.has("added", each) else None

    less = ("grown", "new_fees", "new_added")

    @row("needed", "Needed from base rate and factors", amount, f"Live: {ladder.joined('-', *less)}")
    def _(each: Rated) -> Formula | None:
        return ladder.combined(sub, each, *less) if ladder.has("grown", each) else None

    for each in ladder.coverages:
        if ladder.has("fees", each) and not rerated:
            name_cells(whole, "premium from fees", ladder["fees", each], [each])
            guard_cells(whole, ladder["fees", each], COST, "The premium from fees", [each])
