"""The value of max(a + b r - c L, 0), for an investment return r and losses L that are jointly lognormal."""

from functools import cache
from typing import NamedTuple

import numpy as np
import scipy

from xlpricing.core.errors import refuse
from xlpricing.core.tables import Array, Numbers
from xlpricing.models.normal_option import TINY, Normal, density

_PANELS_AT_ONCE = 256  # Their nodes then stay in the processor's cache.


@cache
def _panel_rule(gentle: bool) -> tuple[Array, Array]:
    """Gauss-Legendre nodes and weights on 0 to 1: more, and drawn towards both ends, where the integrand bends."""
    nodes, weights = np.polynomial.legendre.leggauss(32 if gentle else 48)
    u = (nodes + 1) / 2
    return (u, weights / 2) if gentle else (u * u * (3 - 2 * u), 3 * weights * u * (1 - u))


@cache
def _smooth_rule() -> tuple[Array, Array]:
    """Gauss-Hermite nodes and weights for a standard normal."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(12)
    return nodes, weights / weights.sum()


def _grown(mean: Array, vol: Array, z: Array) -> Array:
    """A lognormal amount at the standard normal ``z``."""
    return mean * np.exp(vol * (z - vol / 2))


def _black(funds: Array, owed: Array, vol: Array, side: Numbers) -> tuple[Array, Array]:
    """The derivatives of an option on funds less a lognormal debt, in the funds and in the debt's mean.

    Its value is each of them times its amount.
    """
    d = np.log(np.maximum(funds, TINY**2) / (owed + TINY)) / vol + vol / 2
    return side * scipy.special.ndtr(side * d), -side * scipy.special.ndtr(side * (d - vol))


class Lognormal:
    """1 + return and loss jointly lognormal, with the same means, standard deviations and correlation.

    Given the return, the claim is a Black option on the loss. That is integrated over the return in panels that
    end where the option is at the money, so the result stays exact when the loss has little risk of its own.
    """

    def __init__(self, moments: Normal) -> None:
        reason = "its market price is more than the losses, which lognormal losses rule out; check asset_beta"
        refuse(moments.mean_loss <= 0, "correlation", reason)
        return_cv, loss_cv = moments.return_sd / (1 + moments.mean_return), moments.loss_sd / moments.mean_loss
        return_vol, loss_vol = np.sqrt(np.log1p(return_cv**2)), np.sqrt(np.log1p(loss_cv**2))
        correlation = np.log1p(moments.correlation * return_cv * loss_cv) / (return_vol * loss_vol + TINY)
        reason = "no lognormal return and loss with these standard deviations have a correlation of {}"
        refuse(~(np.abs(correlation) <= 1 + 1e-12), "correlation", reason, moments.correlation)
        unshared = np.sqrt(np.maximum(1 - correlation**2, 0))
        self._terms = (1 + moments.mean_return, return_vol, moments.mean_loss, loss_vol, correlation, unshared)

    def _columns(self, a: Numbers, b: Numbers, c: Numbers) -> tuple[tuple[int, ...], Array]:
        """The scenarios' shape, and each term as a column of them."""
        terms = np.array(np.broadcast_arrays(a, b, c, *self._terms), float)
        return terms.shape[1:], terms.reshape(len(terms), -1, 1)

    def option(self, a: Numbers, b: Numbers, c: Numbers, side: int) -> tuple[Numbers, Numbers, Numbers]:
        """As ``Normal.option``."""
        shape, (a, b, c, growth, vol, loss, loss_vol, correlation, unshared) = self._columns(a, b, c)
        claim = _GivenReturn(
            a, b, growth, vol + TINY, c * loss, correlation * loss_vol, unshared * loss_vol + TINY
        )
        edges = claim.edges()
        widths = np.diff(edges)
        worthless = (side == 1) & (claim.at(edges[:, 1:] - widths / 2)[1] <= 0)  # A call, with no funds.
        parts, is_gentle = np.zeros((3, *widths.shape)), claim.is_gentle()
        for gentle in (True, False):
            rows, panels = np.nonzero((widths > 0) & ~worthless & (is_gentle == gentle))
            for start in range(0, len(rows), _PANELS_AT_ONCE):
                row, panel = (index[start : start + _PANELS_AT_ONCE] for index in (rows, panels))
                some = _GivenReturn(*(term[row] for term in claim))
                parts[:, row, panel] = some.integral(
                    edges[row, panel, None], widths[row, panel, None], side, gentle
                )
        value, by_a, by_b = parts.sum(-1).reshape(3, *shape)
        return value, by_a, by_b

    def rough_option(self, a: Numbers, b: Numbers, c: Numbers, side: int) -> tuple[Numbers, Numbers, Numbers]:
        """The same from a tenth of the work, with no bound on its error: good only as a place to start a solve.

        The Black option is on the riskier of the funds and the loss, so that it is smooth in the other.
        """
        shape, (a, b, c, growth, vol, loss, loss_vol, correlation, unshared) = self._columns(a, b, c)
        z, weights = _smooth_rule()
        on_funds = b * growth * vol > c * loss * loss_vol
        gross = _grown(growth, np.where(on_funds, correlation * vol, vol), z)
        owed = _grown(c * loss, np.where(on_funds, loss_vol, correlation * loss_vol), z)
        risky = np.where(on_funds, b * gross, owed)
        sign = np.where(on_funds, -1.0, 1.0)
        net = a + b * (gross - 1) - owed
        own_vol = unshared * np.where(on_funds, vol, loss_vol) + TINY
        by_safe, by_risky = _black(sign * net + risky, risky, own_vol, sign * side)
        by_a = sign * by_safe
        by_b = np.where(on_funds, by_risky, by_safe) * gross - by_a
        found = np.array([by_a * net + (by_safe + by_risky) * risky, by_a, by_b]) @ weights
        value, by_a, by_b = found.reshape(3, *shape)
        return value, by_a, by_b


class _GivenReturn(NamedTuple):
    """The lognormal claim as a function of the return's standard normal z. Each term has a scenario a row."""

    a: Array
    b: Array
    growth: Array
    vol: Array
    loss: Array
    shared_vol: Array
    own_vol: Array

    def at(self, z: Array) -> tuple[Array, Array, Array]:
        """The return, the funds and the expected loss."""
        rate = _grown(self.growth, self.vol, z) - 1
        return rate, self.a + self.b * rate, _grown(self.loss, self.shared_vol, z)

    def edges(self) -> Array:
        """The ends of the integral, and between them where the funds run out or equal the expected loss."""
        a, b, growth, vol, loss, shared_vol, _ = self
        first, last = np.minimum(shared_vol, 0) - 7.5, np.maximum(vol, shared_vol) + 7.5

        def inside(z: Array) -> Array:
            return np.clip(np.nan_to_num(z), first, last)

        # Funds less expected loss turns at most once, so it has at most one root on each side of the turn.
        turn = inside(np.log(loss * shared_vol / (b * growth * vol)) / (vol - shared_vol) + (vol + shared_vol) / 2)
        low, high = np.stack([first, turn]), np.stack([turn, last])
        solvent_at_low = np.greater(*self.at(low)[1:])
        rooted = solvent_at_low != np.greater(*self.at(high)[1:])
        width = high - low
        for _ in range(24):
            width /= 2
            low += width * (np.greater(*self.at(low + width)[1:]) == solvent_at_low)
        no_funds = inside(np.log((1 - a / b) / growth) / vol + vol / 2)
        return np.sort(np.hstack([first, *np.where(rooted, low, turn), no_funds, last]))

    def is_gentle(self) -> np.ndarray:
        """Whether the loss's own risk smooths the option's kink over a good part of a unit of z."""
        moved = np.abs(self.b) * self.growth * self.vol / self.loss + np.abs(self.shared_vol)
        return (moved < 4 * self.own_vol) & (self.own_vol < 0.5)

    def integral(self, start: Array, width: Array, side: int, gentle: bool) -> Array:
        """Over one panel, the option's value and its derivatives in a and in b."""
        nodes, weights = _panel_rule(gentle)
        z = start + width * nodes
        rate, funds, expected = self.at(z)
        by_funds, by_loss = _black(funds, expected, self.own_vol, side)
        terms = np.array([funds * by_funds + expected * by_loss, by_funds, by_funds * rate])
        return (terms * density(z)) @ weights * width[:, 0]
