"""The fee that a coverage's fixed expenses indicate: fixed expense per policy / (1 - variable - profit)."""

from collections.abc import Mapping

from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.filing.rates.coverages import Rated, is_rerated
from xlpricing.filing.rates.ladder import RERATED, Ladder
from xlpricing.filing.rates.plan_cells import OFF_BALANCE_KEY, PlanCells, plan_cells
from xlpricing.ratemaking.loads.expenses import FIXED_EXPENSE
from xlpricing.writer import Formula, Ref, fmt, xl


def indicated_fees(whole: WholeFiling) -> Mapping[str, Ref]:
    """By coverage, where the filing supports a fee. The memorandum asks for the support of any other."""
    return whole.written[OFF_BALANCE_KEY].result if OFF_BALANCE_KEY in whole.written else {}


def _fixed_ratio(filing: LineFiling) -> Formula | None:
    """Fixed expense over premium at current rates, which is free of the unit that the indication is in."""
    if not (works := filing.results(OnSheets)):
        return filing["expenses"] / filing["premium"] if "premium" in filing.cells else None
    work = works[0]
    if FIXED_EXPENSE.key not in work.figures or not isinstance(cost := work[FIXED_EXPENSE.key], Formula):
        return None
    if work.by_loss_ratio:
        return cost
    return cost / work["average_premium"] if "average_premium" in work.figures else None


def _is_positive(figure: Formula | None) -> bool:
    return figure is not None and bool(xl.ISNUMBER(figure).value) and figure.value > 0


def _left(filing: LineFiling) -> Formula:
    left = 1 - filing.with_premium - filing["profit_provision"]
    return left - filing["contingency"] if "contingency" in filing.cells else left


def _has_support(coverage: Rated, cells: PlanCells) -> bool:
    """It needs a fee or a share of the policy's, a count of its policies, and fixed expenses of its own."""
    premiums, (filing, *others) = coverage.rates.premiums, coverage.filings
    if others or not (cells.fee or cells.policy_fee) or not (premiums and premiums.policies):
        return False
    return _is_positive(_fixed_ratio(filing)) and _is_positive(_left(filing))


def write_fee_support(whole: WholeFiling, ladder: Ladder) -> dict[str, Ref]:
    row, cells = ladder.row, plan_cells(whole)
    coverages = [
        each
        for each in ladder.coverages
        if is_rerated(whole) and ladder.has("new_fees", each) and _has_support(each, cells[each.name])
    ]
    if not coverages:
        return {}
    ladder.section("Support for the fee", coverages)
    row("policies", "Policies", fmt.AMOUNT, RERATED)(
        lambda each: each.rates.premiums.policies if each.rates.premiums else None
    )

    @row("fixed", "Fixed expense ratio", fmt.percent(2), "Live: the indication's, at current rates")
    def _(each: Rated) -> Formula | None:
        return _fixed_ratio(each.filings[0])

    @row("each", "Fixed expense per policy", fmt.CENTS, "Live: {fixed} x {premium} / {policies}")
    def _(each: Rated) -> Formula:
        return ladder["fixed", each] * ladder["premium", each] / ladder["policies", each]

    @row("left", "1 - variable expense - profit", fmt.percent(2), "Live: also less dividends and contingency")
    def _(each: Rated) -> Formula:
        return _left(each.filings[0])

    @row("fee", "Indicated fee", fmt.CENTS, "Live: {each} / {left}", "result")
    def _(each: Rated) -> Formula:
        return ladder["each", each] / ladder["left", each]

    share = ", with its share of the policy's" if any(each.policy_fee for each in cells.values()) else ""

    @row("new_fee", f"Proposed fee{share}", fmt.CENTS, "Live: {new_fees} / {policies}")
    def _(each: Rated) -> Formula:
        return ladder["new_fees", each] / ladder["policies", each]

    return {each.name: ladder["fee", each] for each in coverages}
