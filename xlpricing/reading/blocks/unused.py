"""Inputs that are given, and that nothing takes."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from xlpricing.case import profit
from xlpricing.case.assumptions import DERIVATIONS, TOTALS
from xlpricing.case.coverage import Coverage
from xlpricing.case.models import MODELS
from xlpricing.core.findings import Finding
from xlpricing.reading.blocks.namesakes import namesake_of, was_plainly_meant

Values = Mapping[str, Any]

_READ_WITH = {
    "incremental": ("reported_triangle",),  # Its older word. With a paid triangle, the payout takes it.
    "reported_incremental": ("reported_triangle",),
    "count_incremental": ("count_triangle",),
    "alae_incremental": ("alae_triangle",),
}


def _unused(name: str, reason: str, values: Values) -> Finding:
    namesake = namesake_of(name, values)
    advice = f"; did you mean {namesake.meant}?" if namesake else ""
    return Finding(name, reason + advice, stops_a_cell=was_plainly_meant(name, values))


def _taken_in_reading(values: Values) -> set[str]:
    """What labels the filing, and what says how other cells are read."""
    readers = {name for name, read in _READ_WITH.items() if any(each in values for each in read)}
    return {"company", "line", "has_labels"} | readers


def unused_inputs(values: Values, coverage: Coverage) -> Iterator[Finding]:
    """Whatever is given, and is taken neither by the indication nor by the profit models and the states' tests."""
    of_profit = profit.inputs_taken(values)
    if coverage.indication and of_profit & set(coverage.profit.inputs) <= {*TOTALS, "target_upm"}:
        of_profit.discard("premium")  # No model is there to take it.
    taken = coverage.taken | of_profit | _taken_in_reading(values)
    for name in (name for name in values if name not in taken):
        yield _unused(name, coverage.why_unused(name) or profit.why_unused(name, values), values)


def is_of_omitted_model(name: str, values: Values) -> bool:
    """Whether the actuary asked to leave out the models with no weight, and one of those takes this input."""
    if values.get("unused_models") != "omit" or namesake_of(name, values):
        return False
    return any(name in model.margin.defaults for model in MODELS if not values.get(model.weight_name))


def mistaken_names(names: Iterable[str], values: Values) -> Iterator[Finding]:
    """The unused inputs that stop a cell. To find these, nothing need be priced."""
    of_payout = DERIVATIONS["payout"].options if "paid_triangle" in values else ()
    for name in names:
        if name not in of_payout and was_plainly_meant(name, values):
            yield _unused(name, "is not used", values)
