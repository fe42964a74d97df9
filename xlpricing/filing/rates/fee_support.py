"""The fee that a coverage's fixed expenses indicate: fixed expense per policy / (1 - variable - profit)."""

from collections.abc import Callable, Mapping
from typing import Any

from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.filing.rates.coverages import Rated
from xlpricing.filing.rates.ladder import Ladder
from xlpricing.filing.rates.plan_cells import OFF_BALANCE_KEY, PAGES_KEY, plan_cells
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


def write_fee_support(whole: WholeFiling, ladder: Ladder) -> dict[str, Ref]:
    """For each coverage that has a fee, or bears a part of the policy's, and whose policies were counted."""
    cells = plan_cells(whole)
    ratios = {
        each.name: ratio
        for each in ladder.coverages
        if (cells[each.name].fee or cells[each.name].policy_fee) and len(each.filings) == 1
        if each.rates.premiums and each.rates.premiums.policies
        if _is_positive(ratio := _fixed_ratio(each.filings[0])) and _is_positive(_left(each))
    }
    if not ratios:
        return {}

    def row(key: str, label: str, of: Callable[[Rated], Any], style: str, how: str, role: str = "plain") -> None:
        ladder.row(key, label, lambda each: of(each) if each.name in ratios else None, style, how, role)

    def proposed(coverage: Rated) -> Formula | None:
        fee = cells[coverage.name].fee
        if cells[coverage.name].policy_fee and ladder.get("new_fees", coverage) is not None:
            return ladder["new_fees", coverage] / ladder["policies", coverage]
        return fee.proposed if fee else None

    is_shared = any(each.policy_fee for each in cells.values())
    ladder.section("Support for the fee")
    row(
        "policies",
        "Policies",
        lambda each: each.rates.premiums and each.rates.premiums.policies,
        fmt.AMOUNT,
        "Value, from rerating",
    )
    row(
        "fixed",
        "Fixed expense ratio",
        lambda each: ratios[each.name],
        fmt.percent(2),
        "Live: to premium at current rates, as indicated",
    )
    row(
        "each",
        "Fixed expense per policy",
        lambda each: ladder["fixed", each] * ladder["premium", each] / ladder["policies", each],
        fmt.CENTS,
        "Live: {fixed} x {premium} / {policies}",
    )
    row(
        "left",
        "1 - variable expense - profit",
        _left,
        fmt.percent(2),
        "Live: also less any dividends and contingency",
    )
    row(
        "fee",
        "Indicated fee",
        lambda each: ladder["each", each] / ladder["left", each],
        fmt.CENTS,
        "Live: {each} / {left}",
        "result",
    )
    how = (
        "Live: {new_fees} / {policies}, with its share of the policy's"
        if is_shared and "new_fees" in ladder.numbers
        else f"Live, from {whole.number(PAGES_KEY)}"
    )
    row("new_fee", "Proposed fee", proposed, fmt.CENTS, how)
    return {each.name: ladder["fee", each] for each in ladder.coverages if each.name in ratios}


def _left(coverage: Rated) -> Formula:
    filing = coverage.filings[0]
    left = 1 - filing.with_premium - filing["profit_provision"]
    return left - filing["contingency"] if "contingency" in filing.cells else left
