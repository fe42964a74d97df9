"""The policy's books as they are printed: its first year by quarter, and then by year."""

from collections.abc import Callable

from xlpricing.filing.profit.policy_schedules import UNITS, Schedules
from xlpricing.filing.profit.working import Working
from xlpricing.writer import Column, Columns, Formula, Ref, fmt, xl


class Statements:
    """Each printed row stands for a span of the schedules' periods."""

    def __init__(self, work: Working, schedules: Schedules) -> None:
        self.work, self.schedules = work, schedules
        steps, count = schedules.steps, schedules.count
        parts = next(parts for parts in (4, 2, 1) if steps % parts == 0)
        size = steps // parts
        self.spans = {"Start": slice(0, 1)}
        for part in range(parts):
            self.spans[f"{UNITS[parts]} {part + 1}"] = slice(part * size + 1, (part + 1) * size + 1)
        for year, first in enumerate(range(steps + 1, count, steps), 2):
            self.spans[f"Year {year}"] = slice(first, min(first + steps, count))

    def _column(self, heading: str, key: str, of: Callable[[slice], Formula], how: str, adds: bool) -> Column:
        spans = list(self.spans.values())
        return Column(heading, lambda row: of(spans[row.index]), fmt.AMOUNT, key=key, how=how, total=adds or None)

    def _summed(self, heading: str, books: Columns, key: str, how: str = "") -> Column:
        return self._column(heading, key, lambda span: xl.SUM(books[key][span]), how, adds=True)

    def _closing(self, heading: str, balances: Columns, key: str, how: str = "") -> Column:
        return self._column(heading, key, lambda span: balances[key][span.stop - 1], how, adds=False)

    def _table(self, corner: str, *columns: Column) -> Columns:
        work = self.work
        table = work.sheet.table(Column(corner, list(self.spans)), *columns, first=work.next_number)
        used = sum(span.start < self.schedules.used for span in self.spans.values())
        if work["policy_term"].value == self.schedules.longest_term:
            return work.sheet.hide_after(table, used)
        work.sheet.hidden.update(table.body.rows[used:])  # The empty rows before these are for a longer term.
        return table

    def write(self, books: Columns, balances: Columns, factors: Ref) -> None:
        self.work.sheet.heading("Income at the fair premium")
        self._table(
            "In the period",
            self._summed("Earned premium", books, "earned", "Evenly over the term"),
            self._summed("Incurred losses", books, "incurred"),
            self._summed("Expenses", books, "expenses", "As paid, with dividends"),
            self._summed("Investment income", books, "investment", "On opening assets"),
            self._summed(
                "Tax",
                books,
                "tax",
                "On {investment}, and on underwriting with the revenue offset and any reserve discount",
            ),
            self._summed(
                "Income after tax", books, "income", "{earned} - {incurred} - {expenses} + {investment} - {tax}"
            ),
        )
        income = f"({self.work.next_number - 1})"
        self.work.sheet.heading("Balance sheet and equity flows")
        self._table(
            "At the period's end",
            self._closing("Unearned premium", balances, "unearned"),
            self._closing("Loss reserve", balances, "reserve", "Incurred less paid"),
            self._closing("Surplus", balances, "surplus", "[{unearned} + {reserve}] / liability_to_surplus"),
            self._closing("Premium not collected", balances, "uncollected"),
            self._closing(
                "Invested assets", balances, "assets", "{unearned} + {reserve} + {surplus} - {uncollected}"
            ),
            self._summed("Equity flow", books, "flow", income + " less the rise in {surplus}"),
            self._column(
                "Present value",
                "value",
                lambda span: xl.SUMPRODUCT(books["flow"][span], factors[span]),
                "{flow} at the cost_of_capital, each part from its date",
                adds=True,
            ),
        )
