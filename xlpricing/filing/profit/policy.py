"""The policy model's exhibit: the premium is solved from flows per dollar, and proved on the policy's books."""

from dataclasses import dataclass, replace

from xlpricing.filing.frame.line_filing import NEW_FILING
from xlpricing.filing.profit import policy_books
from xlpricing.filing.profit.policy_proof import value_of_cash
from xlpricing.filing.profit.policy_schedules import Schedules
from xlpricing.filing.profit.working import Priced, Working, positive
from xlpricing.models.policy import LOWEST_RETURN
from xlpricing.models.policy_timing import SPLIT_ALLOWANCE
from xlpricing.writer import Columns, Formula, Ref, fmt, xl

_SCALE = 1000


def _fill(work: Working, column: Ref, contents: list[Formula], style: str) -> None:
    (sheet,) = (each for each in work.filing.book.sheets if each.name == column.sheet)
    for row, content in zip(column.rows, contents):
        sheet.put(row, column.columns[0], content, style)


@dataclass(frozen=True)
class _Returns:
    """Finds the annual return of some flows. Its working fills the columns of part B that wait for it."""

    schedules: Schedules
    parts: Columns
    lowest: Ref
    scale: Ref

    def of(self, flows: Ref, premium: Ref, key: str) -> Formula:
        """There are no more returns above ``lowest`` than the running value at it has changes of sign.

        Excel's IRR stops at a fixed residual, which rounding keeps large flows from reaching. So they are scaled.
        """
        work, steps, ends = self.schedules.work, self.schedules.steps, range(1, len(flows) + 1)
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


def _write_funds(work: Working, timing: Columns, steps: int) -> None:
    sheet = work.sheet
    sheet.heading("Policyholders' funds", "In dollar-years. Each opening balance is invested for its period.")
    funds = (xl.SUM(timing["unearned"]) - xl.SUM(timing["uncollected"])) / steps
    note = f"Unearned less uncollected premium: the sum of A(2) - A(3), over {steps}"
    work.name_own("premium_funds", sheet.field("Funds per dollar of premium", funds, fmt.decimals(4), note))
    funds, note = xl.SUM(timing["reserve"]) / steps, f"Loss reserves: the sum of A(6), over {steps}"
    work.name_own("loss_funds", sheet.field("Funds per dollar of losses", funds, fmt.decimals(4), note))


def write_policy(work: Working) -> Priced:
    sheet, schedules = work.sheet, Schedules(work)
    rates = ("invest_return", "cost_of_capital", "tax_rate", "invest_tax_rate", "revenue_offset")
    work.show("dividend_ratio", "policy_term", "liability_to_surplus", *rates)
    sheet.heading("Working")
    if "tax_factors" not in work.cells:
        sheet.line("No tax factors were given, so loss reserves are deducted for tax with no discount.")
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
    term, fits = _term(work, schedules)
    timing = schedules.timing(term)
    parts = policy_books.parts(schedules, timing, period_yield)
    returns = _Returns(schedules, parts, lowest, scale)

    def value(column: Ref) -> Formula:
        return xl.SUMPRODUCT(column, timing["factor"])

    sheet.heading("Result", "The schedules are parts A to D of this exhibit.")
    solved = xl.IF(value(parts["unit"]) > 0, -value(parts["fixed"]) / value(parts["unit"]), xl.NA())
    how = "Minus the present value of B(1), over that of B(2)"
    premium = work.premium_result(positive(solved), how)
    sheet.line(
        "The margin is after policyholder dividends, as every margin in the selection is. The policy model's"
        " cell function gives the margin before them, which is higher by the dividend ratio.",
        "note",
    )
    balances = policy_books.balance_sheet(schedules, timing, premium)
    books = policy_books.income(schedules, timing, balances, premium, period_yield)
    work.name_own("flows", books["flow"])
    earned = returns.of(books["flow"], premium, "fair")
    work.name_own(
        "irr", sheet.field("Internal rate of return", earned, fmt.percent(3), "Of the equity flows, D(8)")
    )
    equity = value(balances["surplus"]) / xl.SUM(timing["factor"][: schedules.steps])
    note = "Present value of income, at the end of year 1, over that of a year's equity"
    ratio = (1 + work["cost_of_capital"]) * value(books["income"]) / equity
    work.name_own("pvi_pve", sheet.field("Income over equity (PVI/PVE)", ratio, fmt.percent(3), note))
    left = value_of_cash(schedules, premium, timing["period"], balances["assets"])
    gap = xl.ABS(left) + xl.ABS(value(books["flow"]))
    claim = "{Left for the investor} is zero, and so is the present value of D(8)"
    result = work.check(gap, premium, claim, xl.IF(fits.equals("OK"), "No positive premium", fits))
    _write_funds(work, timing, schedules.steps)

    def earns(proposed: Ref, losses: Ref) -> Formula:
        flows = [
            parts["fixed"][row] + parts["unit"][row] * proposed + parts["loss"][row] * (losses - work["losses"])
            for row in range(schedules.count)
        ]
        _fill(work, parts["proposed"], flows, fmt.AMOUNT)
        return returns.of(parts["proposed"], proposed, "proposed")

    return replace(result, earns=earns)
