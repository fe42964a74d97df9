"""Run a calculation on a block of assumptions, and tell which of them it uses."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from xlpricing.case.assumptions import (
    DERIVATIONS,
    LEVERAGE,
    TOTALS,
    Assumptions,
    from_experience,
    has,
    has_experience,
    reach,
    value_of,
    with_experience,
)
from xlpricing.case.model_record import Equity
from xlpricing.case.models import MODELS
from xlpricing.core.calculation import REQUIRED, Calculation
from xlpricing.core.errors import MissingInput
from xlpricing.models.terms import positive_premium


@lru_cache(maxsize=256)
def _takes_leverage_basis(calculation: Calculation) -> bool:
    return any(model.takes_leverage_basis and model.owns(calculation) for model in MODELS)


@lru_cache(maxsize=256)
def _holds_until_paid(calculation: Calculation) -> bool:
    return any(model.equity is Equity.UNTIL_PAID and model.owns(calculation) for model in MODELS)


def for_own_premium(calculation: Calculation, given: Collection[str]) -> set[str]:
    """What else a model that holds the premium may use, once leverage_basis is given."""
    solvable = "leverage_basis" in given and _takes_leverage_basis(calculation)
    return {"leverage_basis", "losses", "expenses", "variable_expense", "dividend_ratio"} if solvable else set()


@dataclass(frozen=True)
class OfBlock(Calculation):
    """A result of the whole block. It uses ``names``, and whatever the ``others`` use."""

    names: tuple[str, ...] = ()
    others: tuple[Calculation, ...] = ()

    @cached_property
    def defaults(self) -> dict[str, Any]:
        held = ["policy_equity" for other in self.others if _holds_until_paid(other)]
        return dict.fromkeys([*self.names, *(name for other in self.others for name in other.defaults), *held])


def arguments_passed(calculation: Calculation, given: Collection[str]) -> list[str]:
    """The arguments to pass. A model that solves for premium takes equity or the ratio as given, never both."""
    names = [
        *calculation.defaults,
        *(["dividend_ratio"] if "dividend_ratio" in given and _takes_dividends_as_expense(calculation) else []),
    ]
    if has("policy_equity", given) and _holds_until_paid(calculation):
        return [*(name for name in names if name not in LEVERAGE), "policy_equity"]
    if "equity" in names and "premium_to_equity" in names:
        names.remove("equity" if "premium_to_equity" in given else "premium_to_equity")
    return names


def _takes_totals(calculation: Calculation) -> bool:
    """Whether it takes an amount that an experience implies, and so needs the experience summed up."""
    return _takes_leverage_basis(calculation) or not inputs_known(calculation).isdisjoint(TOTALS)


def run(calculation: Calculation, values: Assumptions) -> Any:
    """Call a calculation with its arguments taken from the block."""
    if isinstance(calculation, OfBlock):
        return calculation.start(values)
    if has_experience(values) and _takes_totals(calculation):
        values = with_experience(values)
    if is_solved(values) and _takes_leverage_basis(calculation):
        return _at_own_premium(calculation, values)
    return _as_given(calculation, values)


def is_solved(values: Assumptions) -> bool:
    return values.get("leverage_basis") == "solved"


def _at_own_premium(calculation: Calculation, values: Assumptions) -> Any:
    """A model's margin when its own fair premium stands wherever the premium enters.

    Each margin is a + b / premium, so two trial premiums give a and b. Then the fair premium is
    (losses + expenses + b) / (1 - variable_expense - a).
    """
    costs = value_of("losses", values) + value_of("expenses", values)
    at_costs, at_double = (_as_given(calculation, {**values, "premium": times * costs}) for times in (1, 2))
    per_premium, fixed = 2 * at_double - at_costs, 2 * costs * (at_costs - at_double)
    kept = 1 - with_premium(values) - per_premium
    return per_premium + fixed / positive_premium(costs + fixed, kept, "earns the return at its own leverage")


def with_premium(values: Assumptions) -> Any:
    """The share of premium that goes with it: variable expense, and policyholder dividends."""
    return values.get("variable_expense", 0) + values.get("dividend_ratio", 0)


def _takes_dividends_as_expense(calculation: Calculation) -> bool:
    return "variable_expense" in calculation.defaults and "dividend_ratio" not in calculation.defaults


def _is_meant(name: str, given: Collection[str]) -> bool:
    """Whether to pass an optional input. Half of what the tax factors need is a slip, not a wish for none."""
    return has(name, given) or (name == "tax_factors" and any(need in given for need in DERIVATIONS[name].needs))


def _as_given(calculation: Calculation, values: Assumptions) -> Any:
    wanted = arguments_passed(calculation, values)
    if "dividend_ratio" in values and _takes_dividends_as_expense(calculation):
        wanted.remove("dividend_ratio")
        values = {**values, "variable_expense": with_premium(values)}
    needed = [name for name in wanted if calculation.defaults.get(name) is REQUIRED or _is_meant(name, values)]
    try:
        arguments = {name: value_of(name, values) for name in needed}
        if "policy_equity" in arguments:
            arguments["equity"] = arguments.pop("policy_equity")
        return calculation(**arguments)
    except MissingInput as error:
        if error.argument == "premium_to_equity" and error.where is None:
            raise MissingInput(
                error.argument, "it is not in the assumptions; give it, or premium and equity"
            ) from None
        raise


def inputs_used(calculation: Calculation, given: Collection[str]) -> set[str]:
    """The names that can move the calculation's result, with these names given."""
    return from_experience(
        reach(arguments_passed(calculation, given), given) | for_own_premium(calculation, given), given
    )


@lru_cache(maxsize=256)
def inputs_known(calculation: Calculation) -> frozenset[str]:
    """The calculation's arguments, and every driver of them."""
    held = ["policy_equity"] if _holds_until_paid(calculation) else []
    names = reach([*calculation.defaults, *held], ())
    if _takes_dividends_as_expense(calculation):
        names.add("dividend_ratio")
    return frozenset(names | {"equity", "premium_to_equity", "premium"} if names & set(LEVERAGE) else names)
