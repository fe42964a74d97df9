"""The things that a block may give in more than one way, so that a coverage's own way can replace a shared one."""

from collections.abc import Iterable, Iterator

from xlpricing.case.assumptions import DERIVATIONS
from xlpricing.case.models import MODELS
from xlpricing.inputs import INPUTS, Axis
from xlpricing.inputs.glossary.filing import INCREMENTAL_FLAGS
from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS


def _along(axis: Axis) -> str:
    return " ".join(name for name, spec in INPUTS.items() if spec.axes[:1] == (axis,))


_MODEL_WEIGHTS, _METHOD_WEIGHTS = " ".join(model.weight_name for model in MODELS), " ".join(ULTIMATE_WEIGHTS)
_HISTORY, _EXPENSES = "change_dates rate_changes", f"expense_history {_along(Axis.EXPENSES)}"
_ULAE, _CATS, _LARGE = map(_along, (Axis.ULAE_YEARS, Axis.CAT_YEARS, Axis.LARGE_YEARS))

# Each is taken whole or not at all, wherever its parts stand.
WHOLES = [
    frozenset(names.split())
    for names in (
        *(_HISTORY, _EXPENSES, _ULAE, _CATS, _LARGE, _MODEL_WEIGHTS, _METHOD_WEIGHTS),
        _along(Axis.EXCLUSIONS),
        "lae_history selected_lae",
    )
]
# Each thing's ways. The names within one way may stand together.
_THINGS = [
    ("losses", "reported_triangle", "reported_losses development_factors"),
    ("premium", "earned_premium"),
    ("loss_trend", "frequency_trend severity_trend", "loss_trend_factors"),
    ("past_loss_trend", "past_frequency_trend past_severity_trend", "loss_trend_factors"),
    (_HISTORY, "onlevel_premium onlevel_factors", "rate_index current_rate_index"),
    ("ultimate_method", _METHOD_WEIGHTS),
    ("ulae_factor", _ULAE),
    ("cat_load", _CATS),
    ("large_loss_load", _LARGE),
    ("net_reinsurance", "reinsurance_premium reinsurance_recoveries"),
    ("variable_expense", _EXPENSES),
    ("fixed_shares", "fixed_expense_ratio", "fixed_expense fixed_expense_trend", "expenses"),
    ("credibility", "claims", "claim_counts"),
    ("complement", "complement_loss_ratio", "last_permissible_loss_ratio"),
    ("complement", "complement_loss_ratio", "last_indicated last_taken"),
    ("modification", "modification_factor"),
    ("selected_provision", _MODEL_WEIGHTS),
    ("payout", "paid_triangle"),
    ("equity", "premium_to_equity"),
]
# What says something of another input, and so is not taken where that one is replaced.
GOES_WITH = {
    "in_force": frozenset(_HISTORY.split()),
    "selection_reason": frozenset(["selected_provision", *_MODEL_WEIGHTS.split()]),
    **{flag: frozenset([triangle]) for triangle, flag in INCREMENTAL_FLAGS.items()},
}


def _replaced_by(name: str) -> Iterator[str]:
    yield name
    yield from (each for whole in WHOLES if name in whole for each in whole)
    for ways in ([way.split() for way in thing] for thing in _THINGS):
        if any(name in way for way in ways):
            yield from (each for way in ways if name not in way for each in way)
    if (
        name != "payout"
    ):  # The models take a payout for itself, so a value that could follow from it leaves it a use.
        yield from (direct for direct, derivation in DERIVATIONS.items() if name in derivation.drivers[:1])


def replaced_by(names: Iterable[str]) -> set[str]:
    """The inputs in whose place these stand: themselves, the rest of their tables, and the other ways."""
    # A share that is fixed cannot leave its table, and to drop the table would lose the variable expenses.
    return {
        each
        for name in names
        for each in _replaced_by(name)
        if each != "fixed_shares" or name in (*_EXPENSES.split(), "variable_expense")
    }
