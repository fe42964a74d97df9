"""The seven models of D'Arcy and Gorvett (1998) side by side, or any results by their names."""

from collections.abc import Iterable, Sequence
from typing import Any

from xlpricing.case.assumptions import Assumptions, with_experience
from xlpricing.case.changes import LABELS, changed, check_changes
from xlpricing.case.models import MARGINS, METHODS
from xlpricing.case.results import Result
from xlpricing.case.running import run
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import PricingError, attempt
from xlpricing.core.tables import Table
from xlpricing.models.terms import target_premium
from xlpricing.whatif.asking import Subject, calculation_of, changed_for, one_block, require_effect

_PREMIUM = Calculation(target_premium)


def _premium_at(margin: Any, values: Assumptions) -> Any:
    return margin if isinstance(margin, PricingError) else attempt(run, _PREMIUM, {**values, "target_upm": margin})


def _by_name(assumptions: Subject, overrides: Assumptions, results: Sequence[Result]) -> Table:
    """Each result, and with overrides also its base and how far they move it."""
    calculations = [calculation_of(result, assumptions, overrides, "results") for result in results]
    bases = [attempt(run, each, assumptions) for each in calculations]
    names = [each.name for each in calculations]
    if not overrides:
        return Table.of({"Result": names, "Value": bases})
    require_effect(assumptions, overrides, calculations, "overrides")
    block = changed_for(calculations[0], assumptions, overrides, "overrides")
    found = [attempt(run, each, block) for each in calculations]
    moves = [
        next((each for each in pair if isinstance(each, PricingError)), None) or pair[0] - pair[1]
        for pair in zip(found, bases)
    ]
    return Table.of({"Result": names, "Value": found, "Base": bases, "Change": moves})


def pricing_compare(
    *, assumptions: Subject, overrides: Assumptions | None = None, results: Sequence[Result] | None = None
) -> Table:
    """Each model's margin, and the premium that has that margin. A model that fails shows its own error."""
    if results:
        return _by_name(assumptions, overrides or {}, results)
    assumptions = one_block(assumptions, "results")
    if overrides:
        check_changes(assumptions, set(overrides) - LABELS, MARGINS.values(), "overrides")
        assumptions = changed(assumptions, overrides, "overrides")
    return compared(assumptions, MARGINS)


def compared(assumptions: Assumptions, models: Iterable[str]) -> Table:
    totals = with_experience(assumptions)
    margins = {model: attempt(run, METHODS[model], totals) for model in models}
    rows = [(model, _premium_at(margin, totals), margin) for model, margin in margins.items()]
    return Table(["Model", "Premium", "UPM"], rows)
