"""A block of assumptions: what follows from what."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlpricing.core.errors import MissingInput, UnreadableInput
from xlpricing.development.payouts import payout_pattern, require_positive_time
from xlpricing.inputs import INPUTS, Kind
from xlpricing.models.capm import capm_return
from xlpricing.models.irs import irs_discount_factors
from xlpricing.models.payout import mean_pay_time, payout_funds, present_value
from xlpricing.ratemaking.indication import NAMES as INDICATION_NAMES
from xlpricing.ratemaking.indication import Indication
from xlpricing.ratemaking.triangles import PAID_INPUTS

Assumptions = Mapping[str, Any]
TOTALS = ("losses", "expenses", "premium", "variable_expense")  # What an experience comes to.


@dataclass(frozen=True)
class Derivation:
    """How an absent value follows from others. ``drivers`` are those whose effect a direct value hides."""

    needs: tuple[str, ...]
    formula: Callable[..., Any]
    drivers: tuple[str, ...] = ()
    options: tuple[str, ...] = ()
    on_liability_basis: bool = False  # Its capital_per_liability is first put per dollar of nominal losses.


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
        on_liability_basis=True,
    ),
    "policy_equity": Derivation(
        ("capital_per_liability", "losses"),
        lambda capital_per_liability, losses: capital_per_liability * losses,
        ("capital_per_liability",),
        on_liability_basis=True,
    ),
}
LEVERAGE = {
    "equity": Derivation(
        ("premium", "premium_to_equity"), lambda premium, premium_to_equity: premium / premium_to_equity
    ),
    "premium_to_equity": Derivation(("premium", "equity"), lambda premium, equity: np.divide(premium, equity)),
}


def has_experience(given: Collection[str]) -> bool:
    return "reported_triangle" in given or "reported_losses" in given


def totals_of(indication: Indication, values: Assumptions) -> dict[str, Any]:
    """A block's experience, summed up as the losses, expenses and premium that the profit models take."""
    implied = indication.for_profit_models(indication.projected)
    for name in ("losses", "premium"):
        if name in values and name in implied:
            raise UnreadableInput(name, "the experience implies it too; give one or the other")
    return implied


def with_experience(values: Assumptions) -> Assumptions:
    """The block with those totals in place of its experience."""
    if not has_experience(values):
        return values
    others = {
        name: value for name, value in values.items() if name not in ("reported_triangle", "reported_losses")
    }
    return others | totals_of(Indication.of(values), values)


def from_experience(names: set[str], given: Collection[str]) -> set[str]:
    """Some inputs, with the experience that any of them follows from."""
    follows = has_experience(given) and names & {"losses", "expenses", "premium", "variable_expense"}
    if not follows:
        return names
    return names | {*INDICATION_NAMES, *(PAID_INPUTS if "paid_triangle" in given else ())}


def _derivation(name: str, given: Collection[str]) -> Derivation | None:
    """How to get ``name``; None where it is given or nothing leads to it. A ratio replaces equity."""
    if name == "equity":
        return LEVERAGE[name] if "premium_to_equity" in given else None
    if name in given:
        return None
    return LEVERAGE[name] if name == "premium_to_equity" and "equity" in given else DERIVATIONS.get(name)


def _absent(name: str, given: Collection[str]) -> list[str]:
    """What the block lacks for ``name``."""
    if name in given and name != "equity":
        return []
    if (derivation := _derivation(name, given)) is None:
        return [] if name in given else [name]
    lacking = [need for need in derivation.needs if _absent(need, given)]
    return ["premium" if need == "loss_ratio" else need for need in lacking]


def has(name: str, given: Collection[str]) -> bool:
    return not _absent(name, given)


def is_at_present_value(values: Assumptions) -> bool:
    return values.get("liability_basis") == "present"


def liability_per_loss(values: Assumptions) -> Any:
    """The liability that a dollar of losses counts for: itself, or its present value, as in Shim (2006)."""
    if not is_at_present_value(values):
        return 1
    for name in ("payout", "risk_free"):
        if not has(name, values):
            raise UnreadableInput("liability_basis", f"present needs {name}, to discount the losses")
    return present_value(value_of("payout", values), values["risk_free"], values.get("loss_timing", 0.5))


def _of_the_basis(given: Collection[str]) -> tuple[str, ...]:
    """What the liability_basis brings in. Where only names are known, it may be present."""
    may_discount = is_at_present_value(given) if isinstance(given, Mapping) else "liability_basis" in given
    return ("liability_basis", "payout", "risk_free", "loss_timing") if may_discount else ("liability_basis",)


def value_of(name: str, values: Assumptions) -> Any:
    """The value given, or else the one that follows from its drivers."""
    if name in values and name != "equity":
        return values[name]
    derivation = _derivation(name, values)
    if lacking := _absent(name, values):
        if derivation is None or name in ("payout", "liability_to_surplus"):
            raise MissingInput(name, "it is not in the assumptions")
        raise MissingInput(name, f"it is not in the assumptions; give it, or add {' and '.join(lacking)}")
    if derivation is None:
        return values[name]
    inputs = {need: value_of(need, values) for need in derivation.needs}
    if derivation.on_liability_basis:
        inputs["capital_per_liability"] = inputs["capital_per_liability"] * liability_per_loss(values)
    value = derivation.formula(
        **inputs, **{option: values[option] for option in derivation.options if option in values}
    )
    if name == "payout" and "loss_timing" in values:
        require_positive_time(value, values.get("tail", 1), values["loss_timing"])
    if INPUTS[name].kind is Kind.NUMBER and name not in ("premium_to_equity", "loss_ratio"):
        INPUTS[name].domain.check(f"{name}, from {' and '.join(derivation.needs)}", value)
    return value


def reach(names: Iterable[str], given: Collection[str]) -> set[str]:
    found = set()
    for name in names:
        derivation = _derivation(name, given)
        found |= {name} | (reach(derivation.needs + derivation.options, given) if derivation else set())
        if derivation and derivation.on_liability_basis:
            found |= reach(_of_the_basis(given), given)
    return found
