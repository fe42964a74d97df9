"""The policy model's exhibit: the premium is solved from flows per dollar, and proved on the policy's books."""

from dataclasses import dataclass, replace

from xlpricing.filing.frame.line_filing import NEW_FILING
from xlpricing.filing.profit import policy_books
from xlpricing.filing.profit.policy_proof import value_of_cash
from xlpricing.filing.profit.policy_schedules import Schedules
from xlpricing.filing.profit.policy_statements import Statements
from xlpricing.filing.profit.working import Priced, Working, positive
from xlpricing.models.policy import LOWEST_RETURN
from xlpricing.models.policy_timing import SPLIT_ALLOWANCE
from xlpricing.writer import Columns, Formula, Ref, fmt, xl

_SCALE = 1000


def _fill(work: Working, column: Ref, contents: list[Formula], style: str) -> None:
    for row, content in zip(column.rows, contents):
        work.unprinted.sheet.put(row, column.columns[0], content, style)


@dataclass(frozen=True)
class _Returns:
    """Finds the annual return of some flows. Its working fills the columns of part B that wait for it."""

    work: Working
    schedules: Schedules
    parts: Columns
    lowest: Ref
    scale: Ref

    def of(self, flows: Ref, premium: Ref, key: str) -> Formula:
        """There are no more returns above ``lowest`` than the running value at it has changes of sign.

        Excel's IRR stops at a fixed residual, which rounding keeps large flows from reaching. So they are scaled.
        """
        work, steps, ends = self.work, self.schedules.steps, range(1, len(flows) + 1)
        scaled, signs, periods = self.parts[f"{key} scaled"], self.parts[f"{key} sign"], self.parts["period"]
        _fill(work, scaled, [flows[end - 1] * self.scale / premium for end in ends], fmt.decimals(3))
        values = (scaled[:end] / (1 + self.lowest) ** (periods[:end] / steps) for end in ends)
        _fill(work, signs, [xl.SIGN(xl.SUMPRODUCT(value)) for value in values], fmt.GENERAL)
        changes = xl.SUMPRODUCT((signs[1:] * signs[:-1] < 0) * 1)
        guess = (1 + work["cost_of_capital"]) ** (1 / steps) - 1
        rate = (1 + xl.IRR(scaled, guess)) ** steps - 1
        return xl.IF(changes <= (rate > self.lowest) * 1, rate, xl.NA())


def _term(work: Working, schedules: Schedules) -> tuple[Ref, Ref]:
    """The term, which is an error once it needs other rows than the schedules have, and the words for that."""
    sheet, term = work.sheet, work["policy_term"]
    if schedules.splits > 1:
        sheet.line(
            f"The term is shorter than a period, so the books split each period in {schedules.splits}. Premium and"
            " expenses are still paid at the ends of whole periods."
        )
    parts = 1 / (schedules.pattern_steps * term) - SPLIT_ALLOWANCE
    fits = xl.AND(term <= schedules.longest_term, parts > schedules.splits - 1, parts <= schedules.splits)
    longest = "a year" if schedules.longest_term == 1 else f"{schedules.longest_term} years"
    note = f"They hold a term of up to {longest}, unless it needs other periods"
    status = xl.IF(xl.IFERROR(fits, False), "OK", "A new filing is needed")
    status = sheet.verdict(sheet.field("The term fits the schedules", status, note=note))
    why = f"The policy term does not fit the rows of the policy model's schedules. {NEW_FILING}"
    work.filing.guard(xl.IFERROR(xl.IF(fits, False, True), False), why)
    used = xl.IF(status.equals("OK"), term, xl.NA())
    return sheet.field("Term in the schedules", used, fmt.decimals(3), "{policy_term}, if it fits"), status


def _write_funds(work: Working, premium: Ref, timing: Columns, steps: int) -> None:
    sheet = work.sheet
    held, note = premium / work["liability_to_surplus"], "{Fair premium} / {liability_to_surplus}"
    work.name_own("equity_held", sheet.field("Surplus at the start", held, fmt.AMOUNT, note))
    funds = (xl.SUM(timing["unearned"]) - xl.SUM(timing["uncollected"])) / steps
    note = "Unearned less uncollected premium, in dollar-years"
    work.name_own("premium_funds", sheet.field("Funds per dollar of premium", funds, fmt.decimals(4), note))
    funds, note = xl.SUM(timing["reserve"]) / steps, "Loss reserves, in dollar-years"
    work.name_own("loss_funds", sheet.field("Funds per dollar of losses", funds, fmt.decimals(4), note))
    is_discounted = "Yes" if "tax_factors" in work.cells else "No"
    sheet.field("Reserves discounted for tax", is_discounted, note="Only where there are tax factors")


def _write_settings(work: Working, schedules: Schedules) -> tuple[Ref, Ref, Ref]:
    """Returns the yield for a period, and the floor and the scale of a rate of return."""
    sheet = work.unprinted.sheet
    sheet.heading("Settings")
    period_yield = sheet.field(
        f"Yield for a {schedules.unit.lower()}",
        (1 + work["invest_return"]) ** (1 / schedules.steps) - 1,
        fmt.percent(4),
        "It compounds to {invest_return} in a year",
    )
    note = "A rate of return is shown only if the flows have just one above this"
    lowest = sheet.field("Floor for a rate of return", LOWEST_RETURN, fmt.percent(0), note)
    note = "Flows are scaled to this premium, as IRR can fail on large ones"
    scale = sheet.field("Scale for a rate of return", _SCALE, fmt.AMOUNT, note)
    return period_yield, lowest, scale


def write_policy(work: Working) -> Priced:
    sheet, schedules = work.sheet, Schedules(work.unprinted)
    work.show("dividend_ratio", "liability_to_surplus", "invest_return", "cost_of_capital")
    period_yield, lowest, scale = _write_settings(work, schedules)
    term, fits = _term(work.unprinted, schedules)
    timing = schedules.timing(term)
    parts = policy_books.parts(schedules, timing, period_yield)
    returns = _Returns(work, schedules, parts, lowest, scale)

    def value(column: Ref) -> Formula:
        return xl.SUMPRODUCT(column, timing["factor"])

    sheet.heading("Result")
    solved = xl.IF(value(parts["unit"]) > 0, -value(parts["fixed"]) / value(parts["unit"]), xl.NA())
    premium = work.premium_result(positive(solved), "At which the equity flows earn {cost_of_capital}")
    balances = policy_books.balance_sheet(schedules, timing, premium)
    books = policy_books.income(schedules, timing, balances, premium, period_yield)
    work.name_own("flows", books["flow"])
    earned = returns.of(books["flow"], premium, "fair")
    work.name_own("irr", sheet.field("Internal rate of return", earned, fmt.percent(3), "Of the equity flows"))
    equity = value(balances["surplus"]) / xl.SUM(timing["factor"][: schedules.steps])
    note = "Present value of income over that of a year's equity"
    ratio = (1 + work["cost_of_capital"]) * value(books["income"]) / equity
    work.name_own("pvi_pve", sheet.field("Income over equity (PVI/PVE)", ratio, fmt.percent(3), note))
    _write_funds(work, premium, timing, schedules.steps)
    left = value_of_cash(schedules, premium, timing["period"], balances["assets"])
    gap = xl.ABS(left) + xl.ABS(value(books["flow"]))
    claim = "The equity flows, and the cash, have a present value of zero"
    result = work.check(gap, premium, claim, xl.IF(fits.equals("OK"), "No positive premium", fits))
    Statements(work, schedules).write(books, balances, timing["factor"])

    def earns(proposed: Ref, losses: Ref) -> Formula:
        flows = [
            parts["fixed"][row] + parts["unit"][row] * proposed + parts["loss"][row] * (losses - work["losses"])
            for row in range(schedules.count)
        ]
        _fill(work, parts["proposed"], flows, fmt.AMOUNT)
        return returns.of(parts["proposed"], proposed, "proposed")

    return replace(result, earns=earns)
