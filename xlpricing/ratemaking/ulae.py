"""Claim adjustment expense that is not in the losses. Werner and Modlin (2016), chapter 6."""

from dataclasses import dataclass

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.tables import Numbers
from xlpricing.ratemaking.expense_years import ExpenseYears, Row
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.history import History
from xlpricing.ratemaking.step import Step
from xlpricing.ratemaking.working import Column, Operand, Unit, Working

ALSO_GIVEN_BY = {
    Row.UNALLOCATED: ("ulae_factor", "paid_ulae"),
    Row.ALLOCATED: ("alae_triangle",),
    Row.ADJUSTMENT: ("ulae_factor", "paid_ulae", "alae_triangle"),
}


def _check(given: Given, years: ExpenseYears) -> None:
    for item, basis in zip(years.table.items, years.bases()):
        label = quoted(item.label)
        if twice := next(filter(given.has, ALSO_GIVEN_BY[item.kind]), None):
            raise UnreadableInput(twice, f"{label} among the expenses would count it twice; give only one of them")
        if item.kind is not Row.UNALLOCATED and basis is Row.LOSSES_AND_ALAE:
            raise UnreadableInput(years.name, f"{label} is against losses that include it; give the losses alone")
        if item.figures is not None and not years.table.bases and item.basis is None:
            given.assumed.append(f"The ratios of {item.label} are to losses, not to premium.")


@dataclass(frozen=True)
class Ulae:
    """The factor on losses for their adjustment expense.

    The unallocated part is a selected ``factor``, or follows from a ``history`` of payments. Either part may come
    from the rows of ``years``.
    """

    factor: Numbers | None
    history: History | None
    years: ExpenseYears | None = None

    @classmethod
    def of(cls, given: Given) -> "Ulae | None":
        given.one_of("ulae_factor", "paid_ulae")
        history = History.of(given, "ulae_years", "paid_ulae", "paid_losses_and_alae")
        if years := ExpenseYears.of(given, "lae_history", "selected_lae"):
            _check(given, years)
        found = cls(given.take("ulae_factor"), history, years)
        if not (found.has_unallocated or Row.ADJUSTMENT in found.kinds):
            given.assumed.append("No load for unallocated loss adjustment expense.")
        return found if years or found.has_unallocated else None

    @property
    def kinds(self) -> list[Row]:
        return [item.kind for item in self.years.table.items] if self.years else []

    @property
    def has_unallocated(self) -> bool:
        """Whether unallocated expense is loaded, and can be told from the rest."""
        return self.factor is not None or self.history is not None or Row.UNALLOCATED in self.kinds

    def _unallocated_factor(self, work: Working, key: str) -> None:
        label = "Factor for unallocated expense"
        if self.history is None:
            work.section("Selection", headed=False)
            work.given("ulae_factor", label, self.factor)
            work.same(key, "ulae_factor")
            return
        work.section("Payments by calendar year", "paid_ulae")
        ratio = self.history.ratio(work, "Unallocated expense paid", "Losses and allocated expense paid")
        work.figure(key, label, 1 + ratio, Unit.DECIMAL, "1 + the ratio of the totals", result=True)

    def _from_years(self, work: Working, years: ExpenseYears) -> None:
        """Ratios to losses add up. One to losses and allocated expense then multiplies their sum."""
        work.section("Adjustment expense by calendar year", years.name)
        years.work(work, "lae_ratios")
        rows = list(zip(work.columns["lae_ratios"], self.kinds, years.bases()))
        parts = {
            ("allocated_ratio", "Allocated expense, to losses"): (Row.ALLOCATED, Row.LOSSES),
            ("adjustment_ratio", "All adjustment expense, to losses"): (Row.ADJUSTMENT, Row.LOSSES),
            ("unallocated_ratio", "Unallocated expense, to losses"): (Row.UNALLOCATED, Row.LOSSES),
            ("ratio_on_both", "Unallocated expense, to losses and ALAE"): (Row.UNALLOCATED, Row.LOSSES_AND_ALAE),
        }
        for (key, label), wanted in parts.items():
            if own := [ratio for ratio, kind, basis in rows if (kind, basis) == wanted]:
                work.figure(key, label, work.sum(own), Unit.PERCENT, "From {lae_ratios}")
        added = [key for key in ("allocated_ratio", "adjustment_ratio", "unallocated_ratio") if key in work]
        factors = [(1 + work.sum([work[key] for key in added]), _one_plus(added))] if added else []
        if "ratio_on_both" in work:
            factors.append((1 + work["ratio_on_both"], _one_plus(["ratio_on_both"])))
        if "unallocated_factor" in work:
            factors.append((work["unallocated_factor"], "{unallocated_factor}"))
        factor, how = factors[0]
        for other, its_how in factors[1:]:
            factor, how = factor * other, f"[{how}] x [{its_how}]"
        label = "Factor for adjustment expense"
        work.figure("ulae_factor", label, work.shown.factor(factor), Unit.FACTOR, how, result=True)
        if "ultimate_alae" in work and "unallocated_ratio" in work:
            _spare_the_alae(work)

    def work(self, work: Working) -> None:
        if self.factor is not None or self.history:
            self._unallocated_factor(work, "unallocated_factor" if self.years else "ulae_factor")
        if self.years:
            self._from_years(work, self.years)

    def steps(self) -> list[Step]:
        if set(self.kinds) - {Row.UNALLOCATED}:
            return [Step("LAE", "Loss adjustment expense", self.work)]
        return [Step("ULAE", "Unallocated loss adjustment expense", self.work)]


def _one_plus(keys: list[str]) -> str:
    return " + ".join(["1", *(f"{{{key}}}" for key in keys)])


def _spare_the_alae(work: Working) -> None:
    """A ratio to losses alone is not charged on the ALAE that was developed apart from them."""
    work.same("ulae_on_losses", "unallocated_ratio")
    ratio, others, how = (
        work["unallocated_ratio"],
        1,
        "1 + {unallocated_ratio} x {ultimate_losses} / {losses_and_alae}",
    )
    if "ratio_on_both" in work:
        others, how = 1 + work["ratio_on_both"], f"[{how}] x [1 + {{ratio_on_both}}]"

    def factor(losses: Operand, both: Operand) -> Operand:
        return work.shown.factor((1 + ratio * losses / work.either(both > 0, both, 1)) * others)

    work.section("On losses with their allocated expense")
    work.table(
        Column("ultimate_losses", "Ultimate losses", Unit.AMOUNT, total=True),
        Column("losses_and_alae", "With ALAE", Unit.AMOUNT, total=True),
        Column(
            "ulae",
            "LAE factor",
            Unit.FACTOR,
            lambda of: factor(of("ultimate_losses"), of("losses_and_alae")),
            how,
        ),
    )


def unallocated_cost(work: Working) -> Operand:
    """The unallocated expense in one unit's losses and their loads. Amounts per exposure bear none.

    A complement is taken to hold the same share of it as the experience does.
    """
    without = 1 + work["allocated_ratio"] if "allocated_ratio" in work else 1
    own = share = 1 - without / work["ulae_factor"]
    if "ulae_on_losses" in work:
        units = "projected_premium" if work.by_loss_ratio else "earned_exposures"
        weights, costs = work.columns["year_weights" if "year_weights" in work else units], work.columns["cost"]
        bare = [cost / factor for cost, factor in zip(costs, work.columns["ulae"])]
        own = 1 - work.dot(weights, bare) / work.dot(weights, costs)
    cost = own * work["loss_cost"]
    if "large_loss_cost" in work:
        cost = cost + share * work["large_loss_cost"]
    return cost * (1 + work["cat_load"]) if "cat_load" in work else cost
