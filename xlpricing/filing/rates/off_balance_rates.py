"""The off-balance of a whole plan, and with it the base rate that meets a change or the change that one gives."""

from collections.abc import Sequence
from operator import add, mul, sub

from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.rates.coverages import Rated, is_rerated, name_cells
from xlpricing.filing.rates.ladder import CHANGE, FACTOR, RERATED, Ladder
from xlpricing.filing.rates.off_balance_levels import ByLevel
from xlpricing.filing.rates.off_balance_premium import minimums
from xlpricing.filing.rates.plan_cells import PAGES_KEY, plan_cells
from xlpricing.writer import Formula, fmt, xl


def write_plan(whole: WholeFiling, ladder: Ladder, levels: ByLevel) -> None:
    """The overlap is what the product of the variables' off-balances lacks of that which rerating found."""
    row, variables = ladder.row, [variable for each in ladder.coverages for variable in each.plan.variables]
    names = list(dict.fromkeys(variable.name for variable in variables if variable.changes))
    keys = [*(f"variable {at}" for at in range(len(names))), "others", "overlap"]

    def off_balances(coverage: Rated, changed: bool) -> dict[str, Formula]:
        own = levels.off_balances[coverage.name]
        return {
            each.name: own[each.name]
            for each in coverage.plan.variables
            if each.name in own and each.changes == changed
        }

    def product(coverage: Rated) -> Formula | float:
        return ladder.combined(mul, coverage, *keys) if any(ladder.has(key, coverage) for key in keys) else 1

    ladder.section("Off-balance")
    for key, name in zip(keys, names):

        @row(key, name, FACTOR, "Live: from its table by level")
        def _(each: Rated, name: str = name) -> Formula | None:
            return off_balances(each, changed=True).get(name)

    @row("others", "Variables that do not change", FACTOR, "Live: 1 until a factor is typed over")
    def _(each: Rated) -> Formula | None:
        return xl.PRODUCT(*own.values()) if (own := off_balances(each, changed=False)) else None

    moves = ", and regrouped levels" if any(variable.is_regrouped for variable in variables) else ""

    @row("overlap", f"Overlap of the variables{moves}", FACTOR, RERATED)
    def _(each: Rated) -> float | None:
        apart = own.value if isinstance(own := product(each), Formula) else own
        return (each.rates.off_balance or 1) / apart if is_rerated(whole) else None

    numbers = ladder.joined("x", *keys).split(" x ")
    how = " x ".join(numbers) if len(numbers) < 4 else f"the product of {numbers[0]} to {numbers[-1]}"
    row("off", "Off-balance of the plan", FACTOR, f"Live: {how}", "result")(product)


def write_solved(whole: WholeFiling, ladder: Ladder, coverages: Sequence[Rated]) -> None:
    """The base rates that were left blank. The rate pages then take them from here."""
    row, cells = ladder.row, plan_cells(whole)
    steps = ("growth", "offset", "for_fees", "for_added", "rounding")
    ladder.section("The base rate that meets the proposed change", coverages)

    @row("current", "Current base rate", fmt.CENTS, f"Live: from {whole.number(PAGES_KEY)}")
    def _(each: Rated) -> Formula | None:
        return pair.current if (pair := cells[each.name].base_rate) else None

    row("growth", "Proposed change, as a factor", FACTOR, "Live: 1 + {change}")(
        lambda each: 1 + ladder["change", each]
    )
    row("offset", "Off-balance", FACTOR, "Live: {off}")(lambda each: ladder["off", each])

    @row("for_fees", "Effect of fees", FACTOR, "Live: [{grown} - {new_fees}] / [{premium} - {fees}] / {growth}")
    def _(each: Rated) -> Formula | None:
        if not ladder.has("fees", each):
            return None
        after, before = (
            ladder.combined(sub, each, *keys) for keys in (("grown", "new_fees"), ("premium", "fees"))
        )
        return after / before / ladder["growth", each]

    how = f"Live: {ladder.joined('/', 'needed', 'rated', 'growth', 'for_fees')}"

    @row("for_added", f"Effect of {minimums(whole)}", FACTOR, how)
    def _(each: Rated) -> Formula | None:
        if not ladder.has("added", each):
            return None
        return ladder["needed", each] / ladder["rated", each] / ladder.combined(mul, each, "growth", "for_fees")

    @row("rounding", "Allowance for rounding", fmt.decimals(6), RERATED)
    def _(each: Rated) -> float | None:
        if not (whole.rates and whole.rates.rounding):
            return None
        return float((1 + (each.rates.base_rate_change or 0)) / ladder.combined(mul, each, *steps).value)

    @row("moved", "Change in the base rate", CHANGE, f"Live: {ladder.joined('x', *steps)} - 1")
    def _(each: Rated) -> Formula:
        """No base rate meets a change that the fees and minimums alone exceed."""
        return xl.IF(ladder["needed", each] > 0, ladder.combined(mul, each, *steps) - 1, xl.NA())

    @row("proposed", "Proposed base rate", fmt.CENTS, "Live: {current} x [1 + {moved}]", "result")
    def _(each: Rated) -> Formula | None:
        return ladder["current", each] * (1 + ladder["moved", each]) if ladder.has("current", each) else None

    for each in coverages:
        name_cells(whole, "base rate change", ladder["moved", each], [each])
        if pair := cells[each.name].base_rate:
            pair.proposed.first.content = ladder["proposed", each]
            ladder["proposed", each].first.format = ladder["current", each].first.format = (
                pair.proposed.first.format
            )


def write_stated(whole: WholeFiling, ladder: Ladder, coverages: Sequence[Rated]) -> None:
    """What the base rates that the plan states bring in."""
    row, more = ladder.row, ("new_rated", "new_fees", "new_added")
    ladder.section("The change that the stated base rate gives", coverages)

    @row("ratio", "Proposed base rate / current", FACTOR, f"Live: from {whole.number(PAGES_KEY)}")
    def _(each: Rated) -> Formula | None:
        return pair.proposed / pair.current if (pair := plan_cells(whole)[each.name].base_rate) else None

    @row("new_rated", "Proposed premium from base rate and factors", fmt.AMOUNT, "Live: {rated} x {ratio} / {off}")
    def _(each: Rated) -> Formula:
        return ladder.combined(mul, each, "rated", "ratio") / ladder["off", each]

    @row("gives", "Proposed premium", fmt.AMOUNT, f"Live: {ladder.joined('+', *more)}")
    def _(each: Rated) -> Formula:
        return ladder.combined(add, each, *more)

    @row("impact", "Change in premium", CHANGE, "Live: {gives} / {premium} - 1", "result")
    def _(each: Rated) -> Formula:
        return ladder["gives", each] / ladder["premium", each] - 1

    for each in coverages:
        name_cells(whole, "base rate gives", ladder["impact", each], [each])
