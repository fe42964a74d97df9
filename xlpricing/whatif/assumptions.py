"""A block of assumptions: what follows from what, and what may be changed."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from xlpricing import ratemaking
from xlpricing.core.calculation import REQUIRED, Calculation
from xlpricing.core.errors import MissingInput, OutOfRange, PricingError, UnreadableInput, unknown
from xlpricing.core.labelled import Labelled
from xlpricing.core.triangle import Triangle
from xlpricing.estimation.development import payout_pattern, require_positive_time
from xlpricing.inputs import INPUTS, Kind
from xlpricing.models.capm import apt_upm, capm_return, icapm_upm, trr_upm
from xlpricing.models.dcf import Dcf
from xlpricing.models.irr import Irr, irr_return
from xlpricing.models.irs import irs_discount_factors
from xlpricing.models.payout import mean_pay_time, payout_funds
from xlpricing.models.terms import positive_premium
from xlpricing.ratemaking.experience import BY_YEAR
from xlpricing.ratemaking.indication import NAMES as INDICATION_NAMES
from xlpricing.ratemaking.indication import Indication

Assumptions = Mapping[str, Any]


@dataclass(frozen=True)
class Derivation:
    """How an absent value follows from others. ``drivers`` are those whose effect a direct value hides."""

    needs: tuple[str, ...]
    formula: Callable[..., Any]
    drivers: tuple[str, ...] = ()
    options: tuple[str, ...] = ()


def _tax_factors(cumulative_paid: Any, irs_rate: Any, **options: Any) -> Any:
    """The IRS's factors, by year and then by scenario. A scenario that is paid sooner keeps its last factor."""
    rates, *shares = np.broadcast_arrays(irs_rate, *cumulative_paid)
    found = [
        irs_discount_factors(
            cumulative_paid=np.array(shares)[(slice(None), *at)], irs_rate=float(rates[at]), **options
        )
        for at in np.ndindex(rates.shape)
    ]
    years = max(map(len, found))
    padded = [np.pad(factors, (0, years - len(factors)), "edge") for factors in found]
    return np.transpose(padded).reshape(years, *rates.shape)


DERIVATIONS = {
    "cost_of_capital": Derivation(
        ("risk_free", "market_premium", "equity_beta"), capm_return, ("equity_beta", "risk_free", "market_premium")
    ),
    "loss_discount_rate": Derivation(
        ("loss_discount_ratio", "risk_free"),
        lambda loss_discount_ratio, risk_free: loss_discount_ratio * risk_free,
        ("loss_discount_ratio", "risk_free"),
    ),
    "invest_tax_rate": Derivation(
        ("invest_tax_ratio", "tax_rate"),
        lambda invest_tax_ratio, tax_rate: invest_tax_ratio * tax_rate,
        ("invest_tax_ratio", "tax_rate"),
    ),
    "payout": Derivation(
        ("paid_triangle",),
        lambda paid_triangle, **options: payout_pattern(triangle=paid_triangle, **options),
        ("paid_triangle",),
        ("method", "tail", "last_n", "exposure", "tail_years", "inflation"),
    ),
    "payout_years": Derivation(("payout",), mean_pay_time, ("payout",), ("loss_timing",)),
    "funds_coef": Derivation(("payout", "loss_ratio"), payout_funds, ("payout",), ("loss_timing",)),
    "loss_ratio": Derivation(("losses", "premium"), lambda losses, premium: losses / premium),
    "tax_factors": Derivation(
        ("cumulative_paid", "irs_rate"), _tax_factors, ("irs_rate", "cumulative_paid"), ("long_tail",)
    ),
    "liability_to_surplus": Derivation(
        ("capital_per_liability",),
        lambda capital_per_liability: 1 / capital_per_liability,
        ("capital_per_liability",),
    ),
    "policy_equity": Derivation(
        ("capital_per_liability", "losses"),
        lambda capital_per_liability, losses: capital_per_liability * losses,
        ("capital_per_liability",),
    ),
}
_LEVERAGE = {
    "equity": Derivation(
        ("premium", "premium_to_equity"), lambda premium, premium_to_equity: premium / premium_to_equity
    ),
    "premium_to_equity": Derivation(("premium", "equity"), lambda premium, equity: np.divide(premium, equity)),
}


_HOLD_PREMIUM = (trr_upm, icapm_upm, apt_upm)
_HOLD_UNTIL_PAID = (Dcf, Irr, irr_return)


def _for_own_premium(calculation: Calculation, given: Collection[str]) -> set[str]:
    """What else a model that holds the premium may use, once leverage_basis is given."""
    solvable = calculation.start in _HOLD_PREMIUM and "leverage_basis" in given
    return {"leverage_basis", "losses", "expenses", "variable_expense"} if solvable else set()


@dataclass(frozen=True)
class OfBlock(Calculation):
    """A result of the whole block. It uses ``names``, and whatever the ``others`` use."""

    names: tuple[str, ...] = ()
    others: tuple[Calculation, ...] = ()

    @cached_property
    def defaults(self) -> dict[str, Any]:
        held = ["policy_equity" for other in self.others if other.start in _HOLD_UNTIL_PAID]
        return dict.fromkeys([*self.names, *(name for other in self.others for name in other.defaults), *held])


def has_experience(given: Collection[str]) -> bool:
    return "reported_triangle" in given or "reported_losses" in given


def with_experience(values: Assumptions) -> Assumptions:
    """The block with its experience summed up as the losses, expenses and premium that the profit models take."""
    if not has_experience(values):
        return values
    implied = Indication.of(values).for_profit_models()
    for name in ("losses", "premium"):
        if name in values and name in implied:
            raise UnreadableInput(name, "the experience implies it too; give one or the other")
    return {
        name: value for name, value in values.items() if name not in ("reported_triangle", "reported_losses")
    } | implied


def _from_experience(names: set[str], given: Collection[str]) -> set[str]:
    """Some inputs, with the experience that any of them follows from."""
    follows = has_experience(given) and names & {"losses", "expenses", "premium", "variable_expense"}
    return names | set(INDICATION_NAMES) if follows else names


def root(name: str) -> str:
    """``factor_betas`` for ``factor_betas.2``."""
    return name.partition(".")[0]


def _derivation(name: str, given: Collection[str]) -> Derivation | None:
    """How to get ``name``; None where it is given or nothing leads to it. A ratio replaces equity."""
    if name == "equity":
        return _LEVERAGE[name] if "premium_to_equity" in given else None
    if name in given:
        return None
    return _LEVERAGE[name] if name == "premium_to_equity" and "equity" in given else DERIVATIONS.get(name)


def _absent(name: str, given: Collection[str]) -> list[str]:
    """What the block lacks for ``name``."""
    derivation = _derivation(name, given)
    if derivation is None:
        return [] if name in given else [name]
    lacking = [need for need in derivation.needs if _absent(need, given)]
    return ["premium" if need == "loss_ratio" else need for need in lacking]


def has(name: str, given: Collection[str]) -> bool:
    return not _absent(name, given)


def value_of(name: str, values: Assumptions) -> Any:
    """The value given, or else the one that follows from its drivers."""
    derivation = _derivation(name, values)
    if lacking := _absent(name, values):
        if derivation is None or name in ("payout", "liability_to_surplus"):
            raise MissingInput(name, "it is not in the assumptions")
        raise MissingInput(name, f"it is not in the assumptions; give it, or add {' and '.join(lacking)}")
    if derivation is None:
        return values[name]
    inputs = {need: value_of(need, values) for need in derivation.needs}
    value = derivation.formula(
        **inputs, **{option: values[option] for option in derivation.options if option in values}
    )
    if name == "payout" and "loss_timing" in values:
        require_positive_time(value, values.get("tail", 1), values["loss_timing"])
    if INPUTS[name].kind is Kind.NUMBER and name not in ("premium_to_equity", "loss_ratio"):
        INPUTS[name].domain.check(f"{name}, from {' and '.join(derivation.needs)}", value)
    return value


def _wanted(calculation: Calculation, given: Collection[str]) -> list[str]:
    """The arguments to pass. A model that solves for premium takes equity or the ratio as given, never both."""
    names = list(calculation.defaults)
    if calculation.start in _HOLD_UNTIL_PAID and has("policy_equity", given):
        return [*(name for name in names if name not in _LEVERAGE), "policy_equity"]
    if "equity" in names and "premium_to_equity" in names:
        names.remove("equity" if "premium_to_equity" in given else "premium_to_equity")
    return names


def run(calculation: Calculation, values: Assumptions) -> Any:
    """Call a calculation with its arguments taken from the block."""
    if isinstance(calculation, OfBlock):
        return calculation.start(values)
    if not calculation.start.__module__.startswith(ratemaking.__name__):
        values = with_experience(values)
    if calculation.start in _HOLD_PREMIUM and is_solved(values):
        return _at_own_premium(calculation, values)
    return _as_given(calculation, values)


def is_solved(values: Assumptions) -> bool:
    return values.get("leverage_basis") == "solved"


def _at_own_premium(calculation: Calculation, values: Assumptions) -> Any:
    """The margin of TRR, ICAPM or APT when its own fair premium stands wherever the premium enters.

    Each margin is a + b / premium, so two trial premiums give a and b. Then the fair premium is
    (losses + expenses + b) / (1 - variable_expense - a).
    """
    costs = value_of("losses", values) + value_of("expenses", values)
    at_costs, at_double = (_as_given(calculation, {**values, "premium": times * costs}) for times in (1, 2))
    per_premium, fixed = 2 * at_double - at_costs, 2 * costs * (at_costs - at_double)
    kept = 1 - values.get("variable_expense", 0) - per_premium
    return per_premium + fixed / positive_premium(costs + fixed, kept, "earns the return at its own leverage")


def _is_meant(name: str, given: Collection[str]) -> bool:
    """Whether to pass an optional input. Half of what the tax factors need is a slip, not a wish for none."""
    return has(name, given) or (name == "tax_factors" and any(need in given for need in DERIVATIONS[name].needs))


def _as_given(calculation: Calculation, values: Assumptions) -> Any:
    wanted = _wanted(calculation, values)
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


def _reach(names: Iterable[str], given: Collection[str]) -> set[str]:
    found = set()
    for name in names:
        derivation = _derivation(name, given)
        found |= {name} | (_reach(derivation.needs + derivation.options, given) if derivation else set())
    return found


def inputs_used(calculation: Calculation, given: Collection[str]) -> set[str]:
    """The names that can move the calculation's result, with these names given."""
    return _from_experience(
        _reach(_wanted(calculation, given), given) | _for_own_premium(calculation, given), given
    )


def inputs_known(calculation: Calculation) -> set[str]:
    """The calculation's arguments, and every driver of them."""
    names = _reach([*calculation.defaults, *["policy_equity"] * (calculation.start in _HOLD_UNTIL_PAID)], ())
    return names | {"equity", "premium_to_equity", "premium"} if names & set(_LEVERAGE) else names


def check_changes(
    values: Assumptions,
    changed: Collection[str],
    calculations: Collection[Calculation],
    argument: str,
    others: Collection[Calculation] = (),
) -> None:
    """Refuse a change that would have no effect, or only part of its effect, without the user knowing.

    An input of ``others`` may change too, since a grid may show that one model ignores another's input.
    """
    moving = {root(name) for name in changed}
    if "experience_years" in moving and (
        kept := [name for name in BY_YEAR if name in values and name not in moving]
    ):
        raise UnreadableInput(argument, f"new experience_years would relabel {kept[0]}; give that too")
    given = moving | set(values)
    known = set().union(*map(inputs_known, [*calculations, *others]))
    known = _from_experience(known.union(*(_for_own_premium(each, given) for each in calculations)), given)
    used = set().union(*(inputs_used(each, given) for each in calculations))
    for name in sorted(moving):
        if name not in known:
            raise unknown(argument, name, known, "an input here")
        hiders = [
            direct
            for direct, derivation in DERIVATIONS.items()
            if name in derivation.drivers
            and direct in used
            and direct in values
            and direct not in moving
            and (name == derivation.drivers[0] or derivation.drivers[0] in given)
        ]
        if name == "equity" and "premium_to_equity" in given - moving:
            hiders.append("premium_to_equity")
        if hiders:
            fixed = " and ".join(hiders)
            raise OutOfRange(
                argument, f"{fixed}, given directly, would hide a change in {name}; remove it or change it too"
            )


def changed(values: Assumptions, changes: Assumptions, argument: str) -> dict[str, Any]:
    """The block with ``changes`` laid over it. A change may be an array of scenarios, or one element of a list."""
    result = dict(values) | {name: value for name, value in changes.items() if "." not in name}
    for name in sorted((name for name in changes if "." in name), key=lambda name: int(name.partition(".")[2])):
        whole, position = root(name), int(name.partition(".")[2])
        if whole in getattr(values, "reordered", ()):
            reason = f"{name} is unclear, as the labels of {whole} are in another order than its neighbours'"
            raise UnreadableInput(argument, f"{reason}; give them in one order")
        elements = list(result.get(whole, []))
        if position > len(elements) + (whole not in values):
            raise UnreadableInput(argument, f"there is no {name}: {whole} has {len(elements)} values")
        elements[position - 1 : position] = [changes[name]]
        result[whole] = np.array(np.broadcast_arrays(*elements))
    return result


def one_number(name: str, values: Assumptions, argument: str) -> Callable[[Any], dict[str, Any]]:
    """A function that gives the block with one number set, after checking that number's range."""
    spec = INPUTS[root(name)]
    given = values.get(name)
    size = 1 if given is None else np.size(given.values if isinstance(given, Labelled | Triangle) else given)
    if spec.kind is Kind.LIST and "." not in name and size > 1:
        raise UnreadableInput(argument, f"{name} is a list; name one element of it, such as {name}.1")
    if spec.kind not in (Kind.NUMBER, Kind.LIST, Kind.CORRELATION, Kind.MATRIX) or size > 1:
        raise UnreadableInput(argument, f"{name} is not one number")

    def setting(value: Any) -> dict[str, Any]:
        spec.domain.check(name, value)
        if spec.kind is Kind.NUMBER or "." in name:
            return {name: value}
        return {name: np.array([value]) if spec.kind is Kind.LIST else Labelled(np.array([[value]]))}

    return setting


def attempt(function: Callable[..., Any], *arguments: Any) -> Any:
    """The function's result, or its error as a value for one cell of a table."""
    try:
        return function(*arguments)
    except PricingError as error:
        return error
