"""What the person who makes a filing must be told: the models that have no result, and what follows from that."""

from collections.abc import Iterator

import numpy as np

from xlpricing.case.models import METHODS, MODELS
from xlpricing.core.errors import MissingInput, NoSolution, PricingError, attempt
from xlpricing.files.assumptions_file import Line
from xlpricing.whatif.compare import compared


def warnings_of(line: Line) -> Iterator[str]:
    with np.errstate(all="ignore"):
        outcome = line.outcome
        profit, failed = outcome.coverage.profit, False
        rows = compared(line.values, METHODS).rows if profit.selected is None else []
        indicated = attempt(lambda: outcome.indicated_premium)
    for model, (_, premium, upm) in zip(MODELS, rows):
        has_weight = profit.weights.get(model, not profit.weights and model.is_darcy_gorvett)
        is_shown = profit.shows_unweighted and not isinstance(upm, MissingInput)
        if isinstance(upm, PricingError) and (has_weight or is_shown):
            yield f"{line.name}: {model.key} has no result. {upm}"
        if isinstance(premium, NoSolution) and has_weight:
            advice, failed = f"Give the other models weights, and set {model.weight_name} to 0.", True
            yield f"{line.name}: so the selection is an error. {advice}"
    if isinstance(indicated, PricingError) and not failed:
        yield f"{line.name}: the filing has no indication. {indicated}"
