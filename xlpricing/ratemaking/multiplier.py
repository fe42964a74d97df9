"""The loss cost multiplier: that which the expenses imply, and that which gives the proposed change."""

from dataclasses import dataclass

from xlpricing.core.tables import Numbers
from xlpricing.ratemaking.equations import expense_constant, multiplier
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.working import Column, Operand, Unit, Working


@dataclass(frozen=True)
class Multiplier:
    """The modification of the loss costs is given as a change or as a ``factor``."""

    modification: Numbers | None
    factor: Numbers | None
    average_loss_cost: Numbers | None
    current: Numbers | None
    loss_cost_change: Numbers

    @classmethod
    def of(cls, given: Given) -> "Multiplier | None":
        given.one_of("modification", "modification_factor")
        names = ("modification", "modification_factor", "average_loss_cost", "current_multiplier")
        modification, factor, average, current = map(given.take, names)
        change = given.take("loss_cost_change", 0.0)
        if current is None:
            given.leave("there is no current_multiplier", "loss_cost_change")
        else:
            given.needed("earned_premium", "the rate change that moves current_multiplier")
            if not given.has("loss_cost_change"):
                given.assumed.append("No change in the bureau's loss costs.")
        return cls(modification, factor, average, current, change) if given.has(*names) else None

    def work(self, work: Working, fixed_costs: Operand) -> None:
        """After the indication. ``fixed_costs`` are a year's, with reinsurance."""
        if any(each is not None for each in (self.modification, self.factor, self.average_loss_cost)):
            work.section("Inputs")
        modification, top = 0, "1"
        if self.modification is not None:
            modification = work.given("modification", "Modification of the loss costs", self.modification)
            top = "[1 + {modification}]"
        if self.factor is not None:
            modification = work.given("modification_factor", "Modification factor", self.factor) - 1
            top = "{modification_factor}"
        if self.average_loss_cost is not None:
            work.given("average_loss_cost", "Average loss cost", self.average_loss_cost, Unit.CENTS)
        work.section("Multiplier")
        how = "With reinsurance, over the indicated premium"
        fixed = work.figure("fixed", "Fixed expense", fixed_costs / work["indicated_premium"], Unit.PERCENT, how)
        keys = [key for key in ("variable", "dividends", "profit") if key in work]
        left, how = (
            1 - fixed - work.sum([work.repeat(key) for key in keys]),
            " - ".join(f"{{{key}}}" for key in keys),
        )
        expected = work.figure("expected", "Expected loss ratio", left, Unit.PERCENT, f"1 - {{fixed}} - {how}")
        work.figure(
            "cost_multiplier",
            "Loss cost multiplier",
            multiplier(modification, expected),
            Unit.DECIMAL,
            f"{top} / {{expected}}",
            result=True,
        )
        if self.average_loss_cost is None:
            return
        work.section("With an expense constant")
        varying = work.figure(
            "varying", "Variable expected loss ratio", expected + fixed, Unit.PERCENT, "{expected} + {fixed}"
        )
        work.figure(
            "variable_multiplier",
            "Variable multiplier",
            multiplier(modification, varying),
            Unit.DECIMAL,
            f"{top} / {{varying}}",
            result=True,
        )
        constant, how = (
            expense_constant(expected, varying, work["average_loss_cost"]),
            "[1 / {expected} - 1 / {varying}] x {average_loss_cost}",
        )
        work.figure("expense_constant", "Expense constant", constant, Unit.CENTS, how, result=True)

    def propose(self, work: Working) -> None:
        """After ``work``, and once the figure proposed_change is there.

        A rate is a loss cost times the multiplier, so the multiplier takes the change that the loss costs do not.
        """
        current = work.given("current_multiplier", "Current multiplier", self.current)
        costs = 1 + work.given("loss_cost_change", "Change in the loss costs", self.loss_cost_change)
        indicated, proposed = (
            work.figure(
                f"{name}_multiplier",
                f"{name.title()} multiplier",
                current * (1 + work[change]) / costs,
                Unit.DECIMAL,
                f"{{current_multiplier}} x [1 + {{{change}}}] / [1 + {{loss_cost_change}}]",
                result=name == "proposed",
            )
            for name, change in (("indicated", "indicated_rate_change"), ("proposed", "proposed_change"))
        )
        modification, how = proposed * work["expected"] - 1, "{proposed_multiplier} x {expected} - 1"
        work.figure("reconciling_modification", "Modification that gives it", modification, Unit.PERCENT, how)
        back = proposed / current * costs - 1
        how = (
            "{proposed_multiplier} / {current_multiplier} x [1 + {loss_cost_change}] - 1, which is"
            " {proposed_change}"
        )
        work.figure("change_given", "Rate change that it gives", back, Unit.PERCENT, how)
        work.section("Side by side")
        rows = {"Current": current, "By expenses and modification": work["cost_multiplier"]}
        rows |= {"Indicated": indicated, "Proposed": proposed}
        _side_by_side(work, rows)


def _side_by_side(work: Working, rows: dict[str, Operand]) -> None:
    """The first row is the current multiplier, which stands on the present loss costs."""
    adopted = (0 * work["loss_cost_change"], *[work["loss_cost_change"]] * (len(rows) - 1))
    work.table(
        Column("multipliers", "Multiplier", Unit.DECIMAL, tuple(rows.values())),
        Column(
            "for_expense",
            "For expense",
            Unit.DECIMAL,
            lambda _: 1 / work["expected"],
            "1 / {expected}. Each is split at this filing's expenses and profit",
        ),
        Column(
            "for_modification",
            "For modification",
            Unit.DECIMAL,
            lambda of: of("multipliers") / of("for_expense"),
            "{multipliers} / {for_expense}",
        ),
        Column("adopted", "Loss cost change", Unit.PERCENT, adopted),
        Column(
            "changes_given",
            "Rate change",
            Unit.PERCENT,
            lambda of: (
                of("for_expense") * of("for_modification") * (1 + of("adopted")) / work["current_multiplier"] - 1
            ),
            "{for_expense} x {for_modification} x [1 + {adopted}] / {current_multiplier} - 1",
        ),
        heading="Which",
        rows=list(rows),
    )
