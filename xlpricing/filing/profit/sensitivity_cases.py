"""The cases of the sensitivity exhibit: one input at a time, moved down and up."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from xlpricing.case.assumptions import Assumptions, has, has_experience, value_of, with_experience
from xlpricing.core.errors import PricingError, attempt
from xlpricing.inputs import INPUTS
from xlpricing.models.payout import mean_pay_time
from xlpricing.ratemaking.selected_trend import FUTURE, PAST
from xlpricing.writer import fmt
from xlpricing.writer.input_cells import format_of

PAYOUT_SHIFT, TIME_STEP, LOSS_STEP, TREND_STEP = 0.25, 0.2, 0.05, 0.01
_SHARE_STEPS = {
    "losses": ("Losses", LOSS_STEP),
    "expenses": ("Fixed expenses", 0.1),
    "fixed_expense": ("Fixed expense per exposure", 0.1),
    "equity": ("Equity", 0.25),
    "premium_to_equity": ("Premium-to-equity ratio", 0.25),
    "policy_equity": ("Equity behind the year's policies", 0.25),
    "liability_to_surplus": ("Liability-to-surplus ratio", 0.25),
    "loss_sd": ("Standard deviation of losses", 0.25),
}
_POINT_STEPS = {
    "risk_free": ("Risk-free rate", 0.01),
    "invest_return": ("Investment return", 0.01),
    "market_premium": ("Market risk premium", 0.01),
    "cost_of_capital": ("Cost of capital", 0.01),
    "target_roe": ("Target return on equity", 0.01),
    "loss_discount_rate": ("Discount rate for losses", 0.01),
    "dividend_ratio": ("Policyholder dividends", 0.01),
    "tax_rate": ("Tax rate", 0.05),
    "uw_beta": ("Underwriting beta", 0.2),
    "invest_sd": ("Standard deviation of returns", 0.02),
}
_TRENDS = (*FUTURE, *PAST, "premium_trend")
_ZERO_IF_LEFT_OUT = ("loss_trend", "premium_trend")
_OF_PAYOUT = ("payout_years", "funds_coef")


class Case(NamedTuple):
    """``filed`` and ``tested`` are the figure that shows what the ``changes`` to the assumptions do."""

    label: str
    filed: float | None
    tested: float | None
    format: str
    changes: dict[str, Any]


def _known(name: str, values: Assumptions) -> Any:
    value = attempt(value_of, name, values) if has(name, values) else None
    return None if isinstance(value, PricingError) else value


def _down_and_up(name: str, label: str, base: float, step: float) -> Iterator[Case]:
    domain = INPUTS[name].domain
    for moved, way in ((base - step, "lower"), (base + step, "higher")):
        if step and domain.smallest <= moved <= domain.largest:
            yield Case(f"{label}, {way}", base, moved, format_of(name), {name: moved})


def _of_experience(values: Assumptions) -> Iterator[Case]:
    for factor, way in ((1 - LOSS_STEP, "lower"), (1 + LOSS_STEP, "higher")):
        changes = {}
        if "reported_losses" in values:
            changes["reported_losses"] = factor * values["reported_losses"]
        if triangle := values.get("reported_triangle"):
            changes["reported_triangle"] = replace(triangle, values=factor * triangle.values)
        yield Case(f"Reported losses, {way}", 1, factor, fmt.percent(0), changes)
    for name in _TRENDS:
        label = name.replace("_", " ").capitalize()
        for case in _down_and_up(name, label, values.get(name, 0.0), TREND_STEP):
            # A trend left out is zero, and is tried if the experience can take one.
            if name in values or (
                name in _ZERO_IF_LEFT_OUT
                and not isinstance(attempt(with_experience, {**values, **case.changes}), PricingError)
            ):
                yield case


def _of_payout(values: Assumptions) -> Iterator[Case]:
    """A time or a funds coefficient that is given directly moves in proportion, or it would hide the change."""
    direct = {name: values[name] for name in _OF_PAYOUT if name in values}
    payout = _known("payout", values)
    if payout is None:
        for factor, way in ((1 - TIME_STEP, "faster"), (1 + TIME_STEP, "slower")) if direct else ():
            scaled = {name: factor * value for name, value in direct.items()}
            yield Case(f"Payout {way}: time to pay", 1, factor, fmt.percent(0), scaled)
        return
    timing = {name: values[name] for name in ("loss_timing",) if name in values}
    filed = mean_pay_time(payout=payout, **timing)
    sooner, later = np.r_[payout[1:], 0.0], np.r_[0.0, payout]
    sooner[0] += payout[0]
    for moved, way in (
        (payout + PAYOUT_SHIFT * (sooner - payout), "faster"),
        (PAYOUT_SHIFT * later + (1 - PAYOUT_SHIFT) * np.r_[payout, 0.0], "slower"),
    ):
        time = mean_pay_time(payout=moved, **timing)
        if time != filed:
            scaled = {name: value * time / filed for name, value in direct.items() if filed}
            yield Case(
                f"Payout {way}: mean years to pay", filed, time, fmt.decimals(3), {"payout": moved} | scaled
            )


def _of_capital(values: Assumptions) -> Iterator[Case]:
    """The line's equity moves with its capital for each dollar of liability."""
    ratio = values["capital_per_liability"]
    for case in _down_and_up("capital_per_liability", "Capital per dollar of liability", ratio, 0.25 * ratio):
        factor = case.changes["capital_per_liability"] / ratio
        powers = {"equity": 1, "premium_to_equity": -1}
        case.changes.update(
            {name: values[name] * factor**power for name, power in powers.items() if name in values}
        )
        yield case


def cases_of(values: Assumptions) -> Iterator[Case]:
    """From a line's assumptions as given. Where there is experience it moves, and the totals follow."""
    yield Case("As filed", None, None, fmt.GENERAL, {})
    if has_experience(values):
        yield from _of_experience(values)
    yield from _of_payout(values)
    unused = {"equity" if "premium_to_equity" in values else "premium_to_equity"}
    if "capital_per_liability" in values:
        yield from _of_capital(values)
        unused = {"equity", "premium_to_equity", *({"policy_equity", "liability_to_surplus"} - set(values))}
    for name, (label, step) in (_SHARE_STEPS | _POINT_STEPS).items():
        if name not in unused and (base := _known(name, values)) is not None:
            yield from _down_and_up(name, label, base, step * base if name in _SHARE_STEPS else step)
