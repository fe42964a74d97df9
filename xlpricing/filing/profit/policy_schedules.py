"""The rows of the policy model's schedules, which are on its hidden sheet, and the timing per dollar."""

import math

from xlpricing.core.periods import PERIODS_PER_YEAR
from xlpricing.filing.profit.working import Working, paying_years
from xlpricing.models.policy_timing import period_splits
from xlpricing.writer import Column, Columns, Formula, Ref, Row, fmt, xl

UNITS = {1: "Year", 2: "Half-year", 4: "Quarter", 12: "Month"}
_FIVE = fmt.decimals(5)


def added(terms: list[Formula]) -> Formula | int:
    return sum(terms[1:], terms[0]) if terms else 0


class Schedules:
    def __init__(self, work: Working) -> None:
        self.work, self.sheet = work, work.sheet
        term = work["policy_term"].value
        self.pattern_steps = int(work.values.get("periods_per_year", PERIODS_PER_YEAR))
        self.splits = int(period_splits(self.pattern_steps, term))
        self.steps, self.longest_term = self.pattern_steps * self.splits, math.ceil(term)
        self.unit = UNITS.get(self.steps, "Period")
        lengths = [len(work.cells.get(name, ())) for name in ("collection_pattern", "expense_schedule")]
        self.count, self.used = (
            max(self.steps * (years - 1 + self.longest_term), self.splits * (max(lengths) - 1)) + 1
            for years in (len(work["payout"]), paying_years(work["payout"]))
        )

    def table(self, title: str, note: str, *columns: Column) -> Columns:
        self.sheet.heading(title, note)
        return self.sheet.table(Column(self.unit, list(range(self.count)), key="period"), *columns)

    def tax_factor(self, age: int) -> Ref:
        factors = self.work["tax_factors"]
        return factors[min(age, len(factors) - 1)]

    def unpaid(self, age: int) -> Formula | int:
        """The share of a period's losses that is left after the payment at an age, in whole years."""
        payout = self.work["payout_used"]
        return xl.SUM(payout[age + 1 :]) if 0 <= age < len(payout) - 1 else 0

    def _ages(self, period: int) -> list[int]:
        """Of each accident year that has begun, in whole years."""
        ages = ((period - 1) // self.steps - year for year in range(self.longest_term))
        return [age for age in ages if 0 <= age < len(self.work["payout"])]

    def _tax_discount(self, row: Row) -> Formula | int:
        """Losses from up to this point of an accident year have made one more payment than its later ones."""
        if "tax_factors" not in self.work.cells or not self._ages(row.index):
            return 0
        if self.longest_term == 1:
            return row["reserve"] * (1 - self.tax_factor(self._ages(row.index)[0]))
        unearned, discounts = row.table["unearned"], []
        for age in self._ages(row.index):
            point = row.index - age * self.steps
            opening = (point - 1) // self.steps * self.steps
            reserve = (unearned[opening] - unearned[point]) * self.unpaid(age)
            if age:
                reserve += (unearned[point] - unearned[opening + self.steps]) * self.unpaid(age - 1)
            discounts.append(reserve * (1 - self.tax_factor(age)))
        return added(discounts)

    def timing(self, term: Ref) -> Columns:
        work, steps = self.work, self.steps

        def spent(row: Row) -> Formula | int:
            if "expense_schedule" not in work.cells:
                return int(row.index == 0)
            index, within = divmod(row.index, self.splits)
            return 0 if within or index >= len(work["expense_schedule"]) else work["expense_schedule_used"][index]

        def uncollected(row: Row) -> Formula | int:
            first = row.index // self.splits + 1
            is_open = first < len(work.cells.get("collection_pattern", ()))
            return xl.SUM(work["collection_pattern_used"][first:]) if is_open else 0

        def paid(row: Row) -> Formula | int:
            earned, payout = row.table["earned"], work["payout_used"]
            return added([earned[row.index - age * steps] * payout[age] for age in self._ages(row.index)])

        def reserve(row: Row) -> Formula | int:
            return xl.SUM(row.onward("paid", 1)) - row["unearned"] if 0 < row.index < self.count - 1 else 0

        unit = self.unit.lower()
        taxed = (
            "Each accident year's part of {reserve} x (1 - the tax factor for its age). The last factor serves all"
            " later ages"
        )
        untaxed = "Zero, as no tax factors were given"
        return self.table(
            "A. Timing per dollar",
            f"At time 0, and at the end of each {unit}.",
            Column(
                "Earned and incurred",
                lambda row: row.above("unearned") - row["unearned"] if row.index else 0,
                _FIVE,
                key="earned",
                how="Evenly over the policy's term",
            ),
            Column(
                "Unearned",
                lambda row: xl.MAX(1 - row["period"] / steps / term, 0),
                _FIVE,
                key="unearned",
                how="1 less the {earned} so far",
            ),
            Column(
                "Uncollected",
                uncollected,
                _FIVE,
                key="uncollected",
                how="The share of premium that is collected later",
            ),
            Column("Expenses paid", spent, _FIVE, key="spent"),
            Column(
                "Losses paid",
                paid,
                _FIVE,
                key="paid",
                how="Each period's {earned} x the payout: the first share at once, and the rest a year apart",
            ),
            Column("Loss reserve", reserve, _FIVE, key="reserve", how="The later {paid}, less {unearned}"),
            Column(
                "Tax discount",
                self._tax_discount,
                _FIVE,
                key="discount",
                how=taxed if "tax_factors" in work.cells else untaxed,
            ),
            Column(
                "Discount factor",
                lambda row: (1 + work["cost_of_capital"]) ** (-row["period"] / steps),
                _FIVE,
                key="factor",
                how="At the cost_of_capital",
            ),
        )
