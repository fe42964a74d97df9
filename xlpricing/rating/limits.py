"""Increased limits, loss elimination, and the load above a cap. Werner and Modlin (2016), chapters 6 and 11."""

from dataclasses import dataclass, replace

import numpy as np

from xlpricing.core.errors import OutOfRange, refuse, shown
from xlpricing.core.tables import Array, Numbers, Table
from xlpricing.rating.claim_units import check_deductibles, check_limits
from xlpricing.rating.limits_claims import CUTS_A_BAND, MAY_CUT_A_BAND, Claims

TIE = 1e-9  # Two steps that differ by this share are equal.


@dataclass(frozen=True)
class Layers:
    """Each runs from the last one's top. Its losses and claims are those of the policies that reach its own."""

    tops: Array
    losses: Array
    claims: Array

    def limited_severity(self, limits: Numbers) -> Numbers:
        return np.cumsum(self.losses / self.claims)[np.searchsorted(self.tops, limits)]


def _as_paid(claims: Claims) -> Claims:
    """A policy's limit applies to what it pays, after any deductible."""
    amounts = ("sizes", "lows", "highs", "policy_limits")
    return replace(claims, **{name: np.maximum(getattr(claims, name) - claims.deductibles, 0) for name in amounts})


def layers_of(claims: Claims, limits: Array, *, at_policy_limits: bool = True) -> Layers:
    """Layers also end at the policies' own limits, so no factor depends on which others are asked for."""
    claims, tops = _as_paid(claims), np.unique(limits)
    if tops[-1] > (highest := claims.policy_limits.max()):
        reason = (
            f"{shown(tops[-1])} is above every policy's limit, so the claims say nothing past {shown(highest)}"
        )
        raise OutOfRange("limits", reason)
    claims.refuse_cuts("limits", tops)
    if at_policy_limits:
        every = np.union1d(tops, claims.policy_limits[claims.policy_limits < tops[-1]])
        tops = np.union1d(tops, every[~claims.cut_by(every) & ~claims.doubted(every)])
    reached = np.searchsorted(tops, claims.policy_limits, "right")
    if not reached.all():
        claims, reached = claims.taken(reached > 0), reached[reached > 0]
    capped = claims.censored(tops[reached - 1]).up_to(tops)
    counts = np.bincount(reached - 1, claims.counts, len(tops))[::-1].cumsum()[::-1]
    refuse(capped[0] <= 0, "claims", "every amount is 0, so there is no severity to compare")
    return Layers(tops, np.diff(capped, prepend=0), counts)


def passes_miccolis(limits: Array, factors: Array) -> np.ndarray:
    """For rising limits, whether the factor added for each dollar is from 0 to that of the last step.

    The lowest limit has no step, and passes.
    """
    steps = np.diff(factors) / np.diff(limits)
    return np.r_[True, (steps >= 0) & (steps <= np.r_[np.inf, steps[:-1]] * (1 + TIE))]


def increased_limits(claims: Claims, limits: Array, basic_limit: float | None) -> Table:
    """A limit's severity is the sum of the layers' under it. Its factor is that over the basic limit's."""
    basic = limits.min() if basic_limit is None else basic_limit
    rising = np.union1d(limits, basic)
    check_limits("limits", claims, limits.min(), rising[-1] if len(limits) == 1 else limits.max())
    if 100 * basic <= limits.min():
        reason = f"{shown(basic)} looks like thousands, beside limits from {shown(limits.min())}; use one unit"
        raise OutOfRange("basic_limit", reason)
    try:
        layers = layers_of(claims, rising)
    except OutOfRange as error:
        if basic in limits or not error.reason.startswith(f"{shown(basic)} "):
            raise
        raise OutOfRange("basic_limit", error.reason) from None
    passes = passes_miccolis(rising, layers.limited_severity(rising))[np.searchsorted(rising, limits)]
    severities = layers.limited_severity(limits)
    return Table.of(
        {
            "Limit": limits,
            "Limited severity": severities,
            "Factor": severities / layers.limited_severity(basic),
            "Consistent": ["Yes" if each else "No" for each in passes],
        }
    )


def eliminated_by(claims: Claims, deductibles: Array, base: float) -> tuple[Array, Array]:
    """For each deductible, the losses net of the base one, and how much of them it takes away.

    A policy shows no claim under its own deductible, so only those at or under the lower of the two are used.
    """
    lower = np.minimum(deductibles, base)
    if (least := claims.deductibles.min()) > lower.min():
        reason = (
            f"no policy's deductible is {shown(lower.min())} or less, so the claims under {shown(least)} are"
            " unknown"
        )
        raise OutOfRange("base_deductible" if least > base else "deductibles", reason)
    losses, eliminated = np.empty(len(deductibles)), np.empty(len(deductibles))
    for most in np.unique(lower):
        used, own = claims.taken(claims.deductibles <= most), lower == most
        used.refuse_cuts("deductibles" if base in deductibles else "base_deductible", np.array([base]))
        used.refuse_cuts("deductibles", np.union1d(deductibles[deductibles >= most], base))
        losses[own], eliminated[own] = used.above(base), used.up_to(deductibles[own]) - used.up_to(base)
    refuse((losses <= 0).any(), "claims", f"none is above the base deductible of {shown(base)}")
    return losses, eliminated


def loss_elimination(claims: Claims, deductibles: Array, base_deductible: float) -> Table:
    check_deductibles("deductibles", claims, deductibles)
    check_deductibles("base_deductible", claims, np.array([base_deductible]))
    losses, eliminated = eliminated_by(claims, deductibles, base_deductible)
    return Table.of(
        {
            "Deductible": deductibles,
            "Losses at base": losses,
            "Eliminated": eliminated,
            "Loss elimination ratio": eliminated / losses,
            "Factor": 1 - eliminated / losses,
        }
    )


def load_from_claims(claims: Claims, cap: Numbers) -> Numbers:
    """The sum of the claims' amounts above the cap, over the sum of their amounts up to it."""
    refuse(claims.sizes.max() <= 0, "claims", "every amount is 0, so there are no capped losses to load")
    check_limits("large_loss_cap", claims, cap, cap)
    refuse(claims.cut_by(cap), "large_loss_cap", CUTS_A_BAND, cap)
    refuse(claims.doubted(cap, together=False) | claims.could_exceed(cap), "large_loss_cap", MAY_CUT_A_BAND, cap)
    return claims.above(cap) / claims.up_to(cap)
