"""A coverage's indication: its inputs as types, and the steps from its experience to the costs per unit."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

from xlpricing.core.errors import MissingInput
from xlpricing.core.rounding import FACTOR_PLACES, FULL, Rounding
from xlpricing.core.tables import Numbers
from xlpricing.inputs.glossary.indication import INDICATION
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.levels import Levels
from xlpricing.ratemaking.loads import LOADS
from xlpricing.ratemaking.loads.expenses import FIXED_EXPENSE, ExpenseItems
from xlpricing.ratemaking.loads.load import Inputs, Load
from xlpricing.ratemaking.multiplier import Multiplier
from xlpricing.ratemaking.projection import Growth, project
from xlpricing.ratemaking.result import Shares, at_indicated_rates, indicate
from xlpricing.ratemaking.step import Step
from xlpricing.ratemaking.trend_factors import Trend
from xlpricing.ratemaking.triangles import Triangles, with_triangles
from xlpricing.ratemaking.ulae import Ulae, unallocated_cost
from xlpricing.ratemaking.ultimate_methods import Need
from xlpricing.ratemaking.ultimates import Ultimates
from xlpricing.ratemaking.weighting import Credibility
from xlpricing.ratemaking.working import Operand, Unit, Working

LOSS_RATIO, PURE_PREMIUM = "loss_ratio", "pure_premium"
_OF_OTHERS = (
    "experience_year values trend_form points trend_of probability tolerance severity_cv selected_provision"
    " pure_premium expense_ratio"
)
NAMES = (
    *(each.name for each in INDICATION if each.name not in _OF_OTHERS.split()),
    "effective_date",
    "expenses",
    "variable_expense",
    "dividend_ratio",
)


def _by_loss_ratio(given: Given, experience: Experience) -> bool:
    """Unless the method is given, it is the loss ratio method wherever there is premium."""
    if given.take("indication_method", LOSS_RATIO if experience.has_premium else PURE_PREMIUM) == LOSS_RATIO:
        given.needed("earned_premium", "premium at current rates")
        return True
    given.needed("earned_exposures", "the pure premium method; the loss ratio method needs earned_premium")
    return False


def _loads(given: Given) -> dict[Load, Inputs]:
    found = {load: load.read(given) for load in LOADS}
    given.assumed += [load.absent for load, inputs in found.items() if inputs is None]
    return {load: inputs for load, inputs in found.items() if inputs is not None}


@dataclass(frozen=True, kw_only=True)
class Indication:
    """A part that is None was not given, and is neutral. Any number may be an array of scenarios.

    ``is_dated`` is whether some step runs to the effective date.
    """

    experience: Experience
    by_loss_ratio: bool
    shown: Rounding
    levels: Levels
    trend: Trend
    triangles: Triangles
    ultimates: Ultimates
    ulae: Ulae | None
    growth: Growth | None
    credibility: Credibility | None
    loads: dict[Load, Inputs]
    expense_items: ExpenseItems | None
    variable_expense: Numbers
    dividends: Numbers | None
    multiplier: Multiplier | None
    is_dated: bool

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> "Indication":
        return cls.read(Given(values))

    @classmethod
    def read(cls, given: Given) -> "Indication":
        shown = Rounding(given.take("rounding", FULL), given.take("factor_places", FACTOR_PLACES))
        experience, triangles = with_triangles(given, Experience.of(given), shown)
        by_loss_ratio, trend = _by_loss_ratio(given, experience), Trend.of(given, experience)
        levels, credibility = Levels.of(given, experience, shown), Credibility.of(given, by_loss_ratio)
        grows = given.has("exposure_growth", "fixed_expense_trend")
        is_dated = (
            trend.runs_to_the_new_rates
            or (grows and not given.has("expense_trend_years"))
            or (credibility is not None and credibility.is_dated)
        )
        if not grows:
            given.leave("there is no fixed_expense_trend or exposure_growth", "expense_trend_years")
        if not is_dated:
            given.leave("no trend runs to the new rates", "years_in_effect")
        if not given.has("expense_ratios", "expense_history", "variable_expense"):
            given.assumed.append("No variable expense.")
        if not given.has("policy_term") and (
            levels.history or trend.runs_to_the_new_rates or given.has("liability_to_surplus")
        ):
            given.assumed.append("Policies have a term of 12 months.")
        if not given.has("years_in_effect") and is_dated:
            given.assumed.append("The new rates are in effect for 12 months.")
        if not (levels.history or trend.runs_to_the_new_rates):
            given.leave("there is no rate history or trend", "policy_term")
        return cls(
            experience=experience,
            by_loss_ratio=by_loss_ratio,
            shown=shown,
            levels=levels,
            trend=trend,
            triangles=triangles,
            ultimates=Ultimates.of(given, experience, triangles),
            ulae=Ulae.of(given),
            growth=Growth.of(given, "exposure_growth"),
            credibility=credibility,
            expense_items=ExpenseItems.of(given),
            loads=_loads(given),
            variable_expense=given.take("variable_expense", 0.0),
            dividends=given.take("dividend_ratio"),
            multiplier=Multiplier.of(given),
            is_dated=is_dated,
        )

    def without_comparisons(self) -> "Indication":
        """The same indication, without the methods that have no weight and the triangles that only they take."""
        ultimates = self.ultimates.without_comparisons()
        triangles = replace(
            self.triangles,
            paid=self.triangles.paid if ultimates.takes(Need.PAID) else None,
            severity=self.triangles.severity if ultimates.takes(Need.SEVERITIES) else None,
        )
        return replace(self, ultimates=ultimates, triangles=triangles)

    def steps(self) -> list[Step]:
        """Those that apply, in order."""
        experience = self.experience
        steps = [
            Step(
                "Experience",
                "Experience, and the period of the new rates",
                partial(experience.work, is_dated=self.is_dated),
            )
        ]
        steps += [*self.levels.steps(), *self.trend.steps(), *self.triangles.steps()]
        steps += [*self.ultimates.steps(), *(self.ulae.steps() if self.ulae else ())]
        projection = partial(project, ultimates=self.ultimates, growth=self.growth)
        steps.append(Step("Projection", "Experience projected to the period of the new rates", projection))
        if self.credibility:
            steps.append(Step("Credibility", "Credibility and its complement", self.credibility.work))
        for load in LOADS:
            if load is FIXED_EXPENSE and self.expense_items:
                steps.append(Step(load.tab, load.title, self.expense_items.work))
            if load in self.loads:
                steps.append(Step(load.tab, load.title, partial(self._work_load, load)))
        return steps

    def _work_load(self, load: Load, work: Working) -> None:
        work.section(load.section)
        cost, how = self.loads[load].cost(work)
        work.figure(load.key, f"{load.label}, {work.per_unit}", cost, Unit.COST, how, result=True)

    @cached_property
    def projected(self) -> Working:
        """The working in numbers, up to the point at which it needs the profit provision."""
        work = Working(self.experience.periods, self.experience.latest, self.shown, self.by_loss_ratio)
        for step in self.steps():
            step.work(work)
        return work

    def indicate(self, work: Working, shares: Shares) -> None:
        indicate(work, list(self.loads), shares)
        at_indicated_rates(work, *(self.cost_of(work, name) * work["volume"] for name in ("losses", "expenses")))

    def indicated(self, provision: Numbers) -> Working:
        """The whole working in numbers, at a provision for profit and contingencies."""
        work = self.projected.copy()
        self.indicate(work, Shares(self.variable(work), self.dividends, provision))
        return work

    def change(self, provision: Numbers) -> Numbers:
        """The indicated rate change, after credibility."""
        if not self.experience.has_premium:
            raise MissingInput("earned_premium", "it is needed for premium at current rates")
        return self.indicated(provision)["indicated_rate_change"]

    def variable(self, work: Working) -> Operand:
        return work["variable"] if self.expense_items else self.variable_expense

    def cost_of(self, work: Working, counts_as: str) -> Operand:
        """The losses or the fixed costs of one unit."""
        costs = [work[load.key] for load in self.loads if load.counts_as == counts_as]
        return work.sum([work["loss_cost"], *costs] if counts_as == "losses" else costs)

    def unallocated_share(self, work: Working) -> Operand:
        """The share of the losses that is loaded unallocated expense. Amounts per exposure bear none."""
        return unallocated_cost(work) / self.cost_of(work, "losses")

    def for_profit_models(self, work: Working) -> dict[str, Operand]:
        """A year's losses, fixed costs and premium at current rates."""
        amounts = {name: self.cost_of(work, name) * work["volume"] for name in ("losses", "expenses")}
        if self.experience.has_premium:
            amounts["premium"] = work["volume"] if self.by_loss_ratio else work["volume"] * work["average_premium"]
        return amounts | {"variable_expense": self.variable(work)}
