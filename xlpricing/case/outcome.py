"""What a coverage's rates give: the premiums, the losses to expect, and the return that they earn."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from xlpricing.case.assumptions import Assumptions, value_of
from xlpricing.case.coverage import Coverage
from xlpricing.case.model_record import Model
from xlpricing.case.models import MODELS, by_measure
from xlpricing.case.running import run, with_premium
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import MissingInput, PricingError
from xlpricing.core.tables import Numbers
from xlpricing.models.payout import mean_pay_time
from xlpricing.models.terms import target_premium
from xlpricing.ratemaking.equations import permissible
from xlpricing.ratemaking.indication import LOSS_RATIO
from xlpricing.ratemaking.working import Working

_PREMIUM = Calculation(target_premium)
_LEADS_TO = {
    "indicated_average_rate": "indication_method, pure_premium",
    "cost_multiplier": "modification",
    "expense_constant": "average_loss_cost",
    "proposed_multiplier": "current_multiplier",
}
_OF_THE_EXPERIENCE = ("reported_triangle", "reported_losses")


class Outcome:
    """Each result is worked out when it is first asked for, and raises its own error."""

    def __init__(self, values: Assumptions) -> None:
        self.coverage = Coverage.of(values)
        others = {name: value for name, value in values.items() if name not in _OF_THE_EXPERIENCE}
        self.totals = others | dict(self.coverage.totals)

    @property
    def premium(self) -> Numbers:
        """At current rates."""
        return value_of("premium", self.totals)

    @property
    def mean_time(self) -> Numbers:
        return mean_pay_time(
            payout=value_of("payout", self.totals), loss_timing=self.totals.get("loss_timing", 0.5)
        )

    def margin(self, model: Model) -> Numbers:
        return self.coverage.profit.margin(model, self.coverage.totals)

    def is_priced(self, model: Model) -> bool:
        """Whether it has its inputs."""
        try:
            self.margin(model)
        except PricingError as error:
            return not isinstance(error, MissingInput)
        return True

    def fair_premium(self, model: Model) -> Numbers:
        return run(_PREMIUM, {**self.totals, "target_upm": self.margin(model)})

    def experience_cost(self, method: str) -> Numbers:
        """The projected loss ratio or pure premium, if the indication is by that method."""
        case = self.coverage.with_experience()
        if case.by_loss_ratio != (method == LOSS_RATIO):
            raise MissingInput("indication_method", f"this result needs it to be {method}")
        return case.projected["experience_cost"]

    def figure(self, key: str) -> Numbers:
        """One that only some indications have."""
        case, work = self.coverage.with_experience(), self.working.copy()
        if case.multiplier:
            case.multiplier.work(work, self.totals["expenses"])
            if case.multiplier.current is not None:
                change = self.coverage.profit.proposed_change
                work.figure(
                    "proposed_change", "", work["indicated_rate_change"] if change is None else change, None
                )
                case.multiplier.propose(work)
        if key not in work:
            raise MissingInput(_LEADS_TO[key], f"{key} needs it")
        return work[key]

    @cached_property
    def profit_provision(self) -> Numbers:
        return self.coverage.profit.for_profit(self.coverage.totals)

    @cached_property
    def provision(self) -> Numbers:
        """For profit and contingencies."""
        return self.profit_provision + self.coverage.profit.contingency

    @cached_property
    def working(self) -> Working:
        return self.coverage.with_experience().indicated(self.provision)

    @cached_property
    def indicated_premium(self) -> Numbers:
        if self.coverage.indication:
            return self.working["indicated_premium"]
        costs = value_of("losses", self.totals) + value_of("expenses", self.totals)
        return costs / permissible(with_premium(self.totals), self.provision)

    @property
    def indicated_rate_change(self) -> Numbers:
        premium, case = self.premium, self.coverage.indication
        if case is None:
            return self.indicated_premium / premium - 1
        if not case.experience.has_premium:
            raise MissingInput("earned_premium", "it is needed for premium at current rates")
        return self.working["indicated_rate_change"]

    @property
    def permissible_loss_ratio(self) -> Numbers:
        if self.coverage.indication:
            return self.working["permissible_loss_ratio"]
        return self.expected_losses / self.indicated_premium

    def provision_left_by(self, premium: Numbers) -> Numbers:
        """For profit and contingencies, after the expected losses, expenses and dividends."""
        return 1 - with_premium(self.totals) - (self.expected_losses + value_of("expenses", self.totals)) / premium

    @cached_property
    def expected_losses(self) -> Numbers:
        """Those after credibility, where it weights the change."""
        case = self.coverage.indication
        if (
            case
            and case.credibility
            and case.credibility.weights_the_change
            and np.any(case.projected["credibility"] < 1)
        ):
            return self.working["expected_losses"]
        return value_of("losses", self.totals)

    @cached_property
    def proposed_premium(self) -> Numbers:
        change = self.coverage.profit.proposed_change
        return self.indicated_premium if change is None else self.premium * (1 + change)

    def return_by(self, model: Model, premium: Numbers) -> Numbers:
        assert model.measure
        return run(model.measure.earns, {**self.totals, "losses": self.expected_losses, "premium": premium})

    def _by_the_heaviest(self, figure: Callable[[Model], Numbers]) -> Numbers:
        """Of the model with most weight among those that measure a return. Of equals, that with fullest books."""
        profit, priced = self.coverage.profit, list(filter(self.is_priced, by_measure(MODELS)))
        if not priced:
            reason = "they lack the inputs of a model that measures a return: the policy model, IRR or ROE"
            raise MissingInput("assumptions", reason)
        weights = profit.weights
        if not weights and profit.selected is None:
            weights = profit.weights_among(profit.margins(self.coverage.totals))
        leaders = np.argmax(np.broadcast_arrays(*(weights.get(model, 0) for model in priced)), axis=0)
        return sum((leaders == at) * figure(priced[at]) for at in np.unique(leaders))

    @property
    def proposed_return(self) -> Numbers:
        return self._by_the_heaviest(lambda model: self.return_by(model, self.proposed_premium))

    @property
    def target_return(self) -> Numbers:
        def target(model: Model) -> Numbers:
            name = model.measure.target if model.measure else ""
            return value_of(name if name in self.totals else "cost_of_capital", self.totals)

        return self._by_the_heaviest(target)
