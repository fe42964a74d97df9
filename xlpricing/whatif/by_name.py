"""A named result as a calculation on a block, and the block under the changes that a what-if makes."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from xlpricing.case.assumptions import TOTALS, Assumptions, from_experience, has_experience, value_of
from xlpricing.case.changes import changed, check_changes, root
from xlpricing.case.model_record import Model
from xlpricing.case.models import MODELS
from xlpricing.case.outcome import Outcome
from xlpricing.case.profit import SELECTION
from xlpricing.case.results import Result
from xlpricing.case.running import OfBlock, inputs_known, with_premium
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import HOW_TO_WRITE_A_RATE, UnreadableInput, refuse
from xlpricing.core.tables import Numbers
from xlpricing.inputs import INPUTS, Kind
from xlpricing.ratemaking.indication import NAMES as OF_THE_INDICATION

RATIOS = ("loss_ratio", "combined_ratio")
_COSTS = (*TOTALS, *RATIOS, "dividend_ratio")
_BEHIND_THE_RATIO = {name for name in OF_THE_INDICATION if "expense" not in name} - {
    "dividend_ratio",
    "fixed_shares",
    "policy_term",
}
_CREDIBILITY = {"credibility", "claims", "claim_counts", "count_triangle"}
_LARGEST_TARGETS = {
    ("_return", "_margin", "_provision", "_operating_ratio", "_contingency", "cost_of_capital"): 1,
    ("_change",): 2,
    ("_ratio",): 5,
}


@dataclass(frozen=True)
class ByName(OfBlock):
    """A change in a loss ratio or a combined ratio is, for such a result, a change in the losses."""

    name: str = ""


def _weighted(values: Assumptions, moving: Collection[str]) -> list[Model]:
    """The models that the provision may rest on."""
    if "selected_provision" in values or "selected_provision" in moving:
        return []
    listed = [model for model in MODELS if model.weight_name in values or model.weight_name in moving]
    return [model for model in listed if model.weight_name in moving or values[model.weight_name]] or list(MODELS)


def calculation_of(result: Result, values: Assumptions, moving: Collection[str] = ()) -> ByName:
    """``moving`` are the inputs that will change."""
    selects = result.selects or (result.expects and not _CREDIBILITY.isdisjoint({*values, *moving}))
    models = dict.fromkeys([*result.models, *(_weighted(values, moving) if selects else ())])
    names = (*_COSTS, *result.names, *(SELECTION if selects else ()))
    margins = tuple(model.margin for model in models)
    return ByName(lambda block: result.of(Outcome(block)), names=names, others=margins, name=result.name)


def _is_a_label(name: str) -> bool:
    """Such as the company's name, or a choice that only the models look at."""
    return name in ("leverage_basis", "unused_models") or INPUTS[name].kind is Kind.TEXT


def without_labels(names: Collection[str]) -> list[str]:
    return [name for name in names if not _is_a_label(root(name))]


def idle_among(values: Assumptions, moving: Collection[str], calculations: Sequence[ByName]) -> list[str]:
    """The changes that could move none of the results."""
    moving = without_labels(moving)
    known = from_experience(set().union(*map(inputs_known, calculations)), {*values, *moving})
    return [name for name in moving if root(name) not in known]


def require_effect(
    values: Assumptions, moving: Collection[str], calculations: Sequence[ByName], argument: str
) -> None:
    """Refuse a change that could move none of the results, or that a value given directly would hide."""
    if idle := list(map(root, idle_among(values, moving, calculations))):
        asked = calculations[0].name if len(calculations) == 1 else "any of the results"
        is_of_a_model = any(idle[0] in inputs_known(model.margin) for model in MODELS)
        cause = ""
        if is_of_a_model and "selected_provision" in calculations[0].names:
            cause = (
                ", since the provision is selected"
                if "selected_provision" in values
                else ", since no model with weight takes it"
            )
        raise UnreadableInput(argument, f"{idle[0]} does not move {asked}{cause}")
    check_changes(values, without_labels(moving), calculations, argument)


def require_in_its_unit(calculation: ByName, target: Numbers) -> None:
    """A target of 12 for a return may have a solution, but it was meant as 12%."""
    for ending, largest in _LARGEST_TARGETS.items():
        if calculation.name.endswith(ending):
            reason = f"is {{}}, but {calculation.name} is a share; {HOW_TO_WRITE_A_RATE}"
            refuse(abs(target) >= largest, "target", reason, target)


def _at_ratio(values: Assumptions, name: str) -> Assumptions:
    """The block with the losses that give a ratio at current rates. They stand for those after credibility."""
    totals = dict(Outcome(values).totals) if has_experience(values) else dict(values)
    if name == "loss_ratio" and "premium" not in totals:
        return values  # The models that take a loss ratio take it as it is.
    premium, ratio = value_of("premium", totals), totals.pop(name)
    if name == "combined_ratio":
        ratio = ratio - with_premium(totals) - value_of("expenses", totals) / premium
        refuse(ratio < 0, name, "is less than the expenses, so it leaves no losses")
    return (
        totals
        | {"losses": ratio * premium}
        | ({"loss_ratio": ratio} if name != "loss_ratio" and "loss_ratio" in totals else {})
    )


def changed_for(calculation: Calculation, values: Assumptions, changes: Assumptions, argument: str) -> Any:
    """The block with the changes laid over it, as this calculation means them."""
    block = changed(values, changes, argument)
    ratios = [name for name in RATIOS if name in changes]
    if not ratios or not isinstance(calculation, ByName):
        return block
    if len(ratios) > 1 or "losses" in changes:
        raise UnreadableInput(argument, "losses, loss_ratio and combined_ratio each set the losses; change one")
    if hidden := _BEHIND_THE_RATIO.intersection(map(root, changes)):
        raise UnreadableInput(argument, f"{ratios[0]} would hide a change in {min(hidden)}; change one at a time")
    return _at_ratio(block, ratios[0])
