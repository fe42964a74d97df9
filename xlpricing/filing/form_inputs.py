"""Which inputs the assumptions form asks for. A profit model's are those that its record takes."""

from collections.abc import Sequence
from typing import Any

from xlpricing.case.assumptions import DERIVATIONS, TOTALS, reach
from xlpricing.case.model_record import Model
from xlpricing.case.models import MODELS, POLICY
from xlpricing.case.running import inputs_known
from xlpricing.core.errors import UserError, quoted
from xlpricing.inputs import INPUTS
from xlpricing.inputs.example import IN_ORDER, SECTIONS, SELECTIONS, STAND_INS

Sections = dict[str, dict[str, Any]]

ALL, SELECTED = "all", "selected"
_ALWAYS = {*SECTIONS["The filing"], "contingency", "selection_reason", "proposed_change"}
_OF_EACH_COVERAGE = {
    *SELECTIONS["The selected trends and development"],
    *SELECTIONS["Loads and credibility"],
    *SELECTIONS["The loss cost multiplier"],
    *("payout", "uw_beta", "factor_betas", "correlation", "proposed_change"),
}


def is_shared(name: str) -> bool:
    """Whether a form of several coverages asks for it once."""
    return name not in _OF_EACH_COVERAGE and INPUTS[name].domain.unit != "amount"


def _models_named(names: Sequence[str]) -> list[Model]:
    by_key = {model.key.lower(): model for model in MODELS}
    keys = [name.lower().replace("-", "_").replace(" ", "_") for name in names]
    for name, key in zip(names, keys):
        if key not in (*by_key, ALL, SELECTED):
            known = ", ".join(model.key for model in MODELS)
            raise UserError(f"{quoted(name)} is not a profit model. Give any of {known}, or {ALL}, or {SELECTED}.")
    return [model for key, model in by_key.items() if key in keys or ALL in keys] if names else [POLICY]


def _inputs_of(models: Sequence[Model]) -> dict[str, Any]:
    """An input that could follow from others is asked for itself, unless a model takes one of those anyway."""
    example = {name: value for section in SECTIONS.values() for name, value in section.items()}
    taken = set().union(*(inputs_known(model.margin) for model in models))
    taken |= {"leverage_basis" for model in models if model.takes_leverage_basis}
    arguments = {name for model in models for name in model.margin.defaults}
    for name in taken & set(STAND_INS):
        drivers = set(DERIVATIONS[name].needs)
        if drivers.isdisjoint(reach(arguments, [name])):
            taken, example = taken - drivers, example | {name: STAND_INS[name]}
    return {name: value for name, value in example.items() if name in taken}


def _selection(models: Sequence[Model], names: Sequence[str]) -> dict[str, Any]:
    """Beside a provision of one's own, the models are only shown."""
    keys, example = [name.lower() for name in names], SECTIONS["The selection"]
    if SELECTED in keys:
        return {"selected_provision": STAND_INS["selected_provision"]}
    if ALL in keys:
        return example
    return {model.weight_name: 1 for model in models} | {"unused_models": "omit"}


def sections_for(totals: bool, names: Sequence[str]) -> Sections:
    """The single values and lists, with their examples, in the form's order."""
    models = _models_named(names)
    own = _inputs_of(models) | _selection(models, names)
    asked = {*_ALWAYS, *own, *(name for section in SELECTIONS.values() for name in section if not totals)}
    asked = asked | set(TOTALS) if totals else asked - set(TOTALS)
    return {
        title: {name: own.get(name, value) for name, value in section.items() if name in asked}
        for title, section in IN_ORDER.items()
    }
