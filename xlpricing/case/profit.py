"""The profit part of a case: the models' inputs, and the actuary's selection among their margins."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from xlpricing.case.assumptions import Assumptions
from xlpricing.case.model_record import Model
from xlpricing.case.models import MODELS
from xlpricing.case.running import inputs_known, run
from xlpricing.case.unused_profit import SELECTION, inputs_taken, why_unused
from xlpricing.core.errors import MissingInput, OutOfRange, PricingError, UnreadableInput, attempt
from xlpricing.core.tables import Numbers

__all__ = ["SELECTION", "Margins", "Profit", "inputs_taken", "why_unused"]

Margins = Mapping[Model, Numbers | PricingError]
_MODEL_INPUTS = {"leverage_basis"}.union(*(inputs_known(model.margin) for model in MODELS))


@dataclass(frozen=True)
class Profit:
    """``totals`` are the losses, expenses, premium and variable_expense that an experience implies, if any."""

    inputs: Assumptions  # Those that some model takes.
    weights: Mapping[Model, Numbers]  # As given, so perhaps none.
    selected: Numbers | None
    contingency: Numbers
    proposed_change: Numbers | None
    reason: str
    shows_unweighted: bool

    @classmethod
    def of(cls, values: Assumptions) -> "Profit":
        weights = {model: values[model.weight_name] for model in MODELS if model.weight_name in values}
        weighted = [model.weight_name for model, weight in weights.items() if np.any(weight)]
        if weighted and "selected_provision" in values:
            raise UnreadableInput("selected_provision", f"give it or weights such as {weighted[0]}, not both")
        return cls(
            inputs={name: value for name, value in values.items() if name in _MODEL_INPUTS},
            weights=weights,
            selected=values.get("selected_provision"),
            contingency=values.get("contingency", 0),
            proposed_change=values.get("proposed_change"),
            reason=values.get("selection_reason") or "",
            shows_unweighted=values.get("unused_models") != "omit",
        )

    def margin(self, model: Model, totals: Assumptions) -> Numbers:
        return run(model.margin, {**self.inputs, **totals})

    def margins(
        self, totals: Assumptions, models: Iterable[Model] = MODELS, known: Margins | None = None
    ) -> Margins:
        """Each model's margin, or its error. One that is ``known`` for these totals is not worked out again."""
        known = known or {}
        return {model: known[model] if model in known else attempt(self.margin, model, totals) for model in models}

    def weights_among(self, margins: Margins) -> Mapping[Model, Numbers]:
        """Those given. Or else equal, for those of the seven models that have their inputs, or else the rest."""
        if self.weights:
            if not any(np.any(weight) for weight in self.weights.values()):
                raise OutOfRange("assumptions", "every weight is zero, so there is no selection")
            return self.weights
        priced = [model for model, margin in margins.items() if not isinstance(margin, MissingInput)]
        if not priced:
            raise MissingInput("selected_provision", "give it, or the inputs of a profit model")
        return dict.fromkeys([model for model in priced if model.is_darcy_gorvett] or priced, 1.0)

    def for_profit(self, totals: Assumptions, known: Margins | None = None) -> Numbers:
        """The one selected, or the weighted mean of the margins. A model with no solution is never dropped."""
        if self.selected is not None:
            return self.selected
        weighted = [model for model, weight in self.weights.items() if np.any(weight)]
        margins = self.margins(totals, weighted if self.weights else MODELS, known)
        used = {model: weight for model, weight in self.weights_among(margins).items() if np.any(weight)}
        if errors := [margin for model in used if isinstance(margin := margins[model], PricingError)]:
            raise errors[0]
        return sum(weight * margins[model] for model, weight in used.items()) / sum(used.values())

    def provision(self, totals: Assumptions) -> Numbers:
        """For profit and contingencies."""
        return self.for_profit(totals) + self.contingency
