"""Expenses, fixed and variable. Werner and Modlin (2016), chapter 7."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpricing.core.errors import UnreadableInput, same_size
from xlpricing.core.tables import Array, Numbers, numbered
from xlpricing.ratemaking.expense_years import ExpenseYears, Row, usual_basis
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.loads.load import Cost, Load, from_amount, from_exposure, from_premium
from xlpricing.ratemaking.projection import Growth
from xlpricing.ratemaking.working import Column, Unit, Working

_WAYS = ("fixed_shares", "fixed_expense_ratio", "fixed_expense", "expenses")


def _assume_bases(given: Given, years: ExpenseYears) -> None:
    table = years.table
    unstated = [item for item in table.items if item.basis is None and item.figures is not None]
    if len(table.bases) == 1 and any(usual_basis(item) is not table.bases[0].kind for item in unstated):
        given.assumed.append(f"Every expense is against {table.bases[0].kind.value}, as no other is given.")
    elif len(table.bases) > 1 and unstated:
        earned = [item.label for item, basis in zip(table.items, years.bases()) if basis is Row.EARNED]
        said = f"written premium, but for {', '.join(earned)} against earned" if earned else "written premium"
        given.assumed.append(f"Expenses are against {said}.")


@dataclass(frozen=True)
class ExpenseItems:
    """Each item's ratio to premium, which is given or follows from past years, and the share that is fixed."""

    names: Sequence[str]
    ratios: Array | ExpenseYears
    fixed_shares: Array | None

    @classmethod
    def of(cls, given: Given) -> "ExpenseItems | None":
        given.one_of("expense_history", "expense_ratios", "variable_expense")
        if years := ExpenseYears.of(given, "expense_history", "selected_expenses"):
            return cls._of_years(given, years)
        if not given.has("expense_ratios", "fixed_shares"):
            given.leave("there are no expense_ratios", "expense_items")
            return None
        ratios, shares = given.needed("expense_ratios", "fixed_shares"), given.take("fixed_shares")
        names = given.take("expense_items") or numbered("Item", len(ratios))
        for name, each in (("fixed_shares", ratios if shares is None else shares), ("expense_items", names)):
            same_size(name, len(each), "expense_ratios", len(ratios))
        return cls(names, ratios, shares)

    @classmethod
    def _of_years(cls, given: Given, years: ExpenseYears) -> "ExpenseItems":
        names, shares = [item.label for item in years.table.items], given.take("fixed_shares")
        if list(given.take("expense_items", names)) != names:
            raise UnreadableInput("expense_items", "they differ from those of the table of expenses by year")
        if shares is not None:
            same_size("fixed_shares", len(shares), years.name, len(names), "items")
        _assume_bases(given, years)
        return cls(names, years, shares)

    def work(self, work: Working) -> None:
        typed = None
        if isinstance(self.ratios, ExpenseYears):
            work.section("By calendar year", self.ratios.name)
            self.ratios.work(work, "expense_ratios")
            work.section("Shares of premium")
        else:
            work.section("Shares of premium", "expense_ratios", "fixed_shares")
            typed = list(self.ratios)
        ratio, columns = work.shown.ratio, [Column("expense_ratios", "Ratio", Unit.PERCENT, typed, total=True)]
        if self.fixed_shares is None:
            columns.append(
                Column(
                    "variable_items",
                    "Variable",
                    Unit.RATIO,
                    lambda of: ratio(of("expense_ratios")),
                    "{expense_ratios}, as no share is fixed",
                    total=True,
                )
            )
        else:
            columns += [
                Column("fixed_shares", "Share fixed", Unit.PERCENT, list(self.fixed_shares)),
                Column(
                    "fixed_items",
                    "Fixed",
                    Unit.RATIO,
                    lambda of: ratio(of("expense_ratios") * of("fixed_shares")),
                    "{expense_ratios} x {fixed_shares}",
                    total=True,
                ),
                Column(
                    "variable_items",
                    "Variable",
                    Unit.RATIO,
                    lambda of: ratio(of("expense_ratios") * (1 - of("fixed_shares"))),
                    "{expense_ratios} x [1 - {fixed_shares}]",
                    total=True,
                ),
            ]
        work.table(*columns, heading="Expense", rows=self.names)
        work.figure(
            "variable",
            "Variable expense",
            work.total("variable_items"),
            Unit.RATIO,
            "The total of {variable_items}",
        )


@dataclass(frozen=True)
class FixedExpense:
    """``way`` is the name of the input that gives it."""

    way: str
    value: Numbers
    trend: Growth | None

    @classmethod
    def of(cls, given: Given) -> "FixedExpense | None":
        given.one_of(*_WAYS)
        if given.has("fixed_expense_trend"):
            given.needed("fixed_expense", "fixed_expense_trend, which is the trend per exposure")
        way = next(filter(given.has, _WAYS), None)
        return cls(way, given.take(way), Growth.of(given, "fixed_expense_trend")) if way else None

    def cost(self, work: Working) -> Cost:
        way, how = self.way, f"{{{self.way}}}"
        if way == "fixed_shares":
            return from_premium(work, work.total("fixed_items"), "The total of {fixed_items}")
        if way == "fixed_expense_ratio":
            return from_premium(work, work.given(way, "Fixed expense ratio", self.value), how)
        if way == "expenses":
            return from_amount(work, work.given(way, "A year's fixed expenses", self.value), how)
        cost = work.given(way, "Fixed expense per exposure", self.value, Unit.CENTS)
        if self.trend:
            cost, how = (
                cost * self.trend.factor(work, "Trend in fixed expense"),
                how + " x {fixed_expense_trend_factor}",
            )
        return from_exposure(work, work.shown.cents(cost), how)


FIXED_EXPENSE = Load(
    key="fixed_cost",
    label="Fixed expense",
    section="Fixed expense",
    counts_as="expenses",
    read=FixedExpense.of,
    tab="Expenses",
    title="Expenses, fixed and variable",
    absent="No fixed expense.",
    support="the years and records behind the fixed expenses",
    always_listed=True,
)
