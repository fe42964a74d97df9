"""The value of max(a + b r - c L, 0), for an investment return r and losses L, under two distributions."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import ndtr

from xlpricing.core.errors import refuse
from xlpricing.core.tables import Array, Numbers

_ROOT_TWO_PI = np.sqrt(2 * np.pi)
_TINY = 1e-150  # Added to a standard deviation, so that a riskless claim needs no branch of its own.


def density(z: Numbers) -> Numbers:
    return np.exp(-0.5 * z * z) / _ROOT_TWO_PI


@dataclass(frozen=True)
class Normal:
    """A jointly normal return and loss, with their certainty-equivalent means."""

    mean_return: Numbers
    return_sd: Numbers
    mean_loss: Numbers
    loss_sd: Numbers
    correlation: Numbers

    def moments(self, a: Numbers, b: Numbers, c: Numbers) -> tuple[Numbers, Numbers, Numbers]:
        """The mean and standard deviation of a + b r - c L, and its covariance with r."""
        loss_sd = c * self.loss_sd
        unhedged = b * self.return_sd - self.correlation * loss_sd
        sd = np.sqrt(unhedged * unhedged + (1 - self.correlation * self.correlation) * loss_sd * loss_sd) + _TINY
        return a + b * self.mean_return - c * self.mean_loss, sd, unhedged * self.return_sd

    def option(self, a: Numbers, b: Numbers, c: Numbers, side: int) -> tuple[Numbers, Numbers, Numbers]:
        """The expected call (side 1) or put (side -1), and its derivatives in a and in b."""
        mean, sd, covariance = self.moments(a, b, c)
        z = mean / sd
        delta, height = side * ndtr(side * z), density(z)
        return mean * delta + sd * height, delta, delta * self.mean_return + height * covariance / sd


@cache
def _panel_rule() -> tuple[Array, Array]:
    """Gauss-Legendre nodes and weights on 0 to 1, drawn towards both ends, where the integrand bends."""
    nodes, weights = np.polynomial.legendre.leggauss(48)
    u = (nodes + 1) / 2
    return u * u * (3 - 2 * u), 3 * weights * u * (1 - u)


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
        correlation = np.log1p(moments.correlation * return_cv * loss_cv) / (return_vol * loss_vol + _TINY)
        reason = "no lognormal return and loss with these standard deviations have a correlation of {}"
        refuse(~(np.abs(correlation) <= 1 + 1e-12), "correlation", reason, moments.correlation)
        own_vol = loss_vol * np.sqrt(np.maximum(1 - correlation**2, 0)) + _TINY
        self._terms = (
            1 + moments.mean_return,
            return_vol + _TINY,
            moments.mean_loss,
            correlation * loss_vol,
            own_vol,
        )

    def option(self, a: Numbers, b: Numbers, c: Numbers, side: int) -> tuple[Numbers, Numbers, Numbers]:
        """As ``Normal.option``."""
        a, b, c, growth, vol, loss, shared_vol, own_vol = (
            np.asarray(term)[..., None] for term in np.broadcast_arrays(a, b, c, *self._terms)
        )

        def given(z: Array) -> tuple[Array, Array, Array]:
            rate = growth * np.exp(vol * (z - vol / 2)) - 1
            return rate, a + b * rate, c * loss * np.exp(shared_vol * (z - shared_vol / 2))

        def inside(z: Array) -> Array:
            return np.clip(np.nan_to_num(z), first, last)

        first, last = np.minimum(shared_vol, 0) - 7.5, np.maximum(vol, shared_vol) + 7.5
        # Funds less expected loss turns at most once, so it has at most one root on each side of the turn.
        turn = inside(
            np.log(c * loss * shared_vol / (b * growth * vol)) / (vol - shared_vol) + (vol + shared_vol) / 2
        )
        low, high = np.concatenate([first, turn], -1), np.concatenate([turn, last], -1)
        solvent_at_low = np.greater(*given(low)[1:])
        rooted = solvent_at_low != np.greater(*given(high)[1:])
        for _ in range(24):
            middle = (low + high) / 2
            same = np.greater(*given(middle)[1:]) == solvent_at_low
            low, high = np.where(same, middle, low), np.where(same, high, middle)
        no_funds = inside(np.log((1 - a / b) / growth) / vol + vol / 2)
        edges = np.sort(np.concatenate([first, np.where(rooted, low, turn), no_funds, last], -1))

        nodes, weights = _panel_rule()
        value = by_a = by_b = 0.0
        for panel in range(edges.shape[-1] - 1):
            start, width = edges[..., panel, None], edges[..., panel + 1, None] - edges[..., panel, None]
            z = start + width * nodes
            weight = width * weights * density(z)
            rate, funds, expected = given(z)
            d = np.log(np.maximum(funds, _TINY**2) / (expected + _TINY)) / own_vol + own_vol / 2
            delta = side * ndtr(side * d) * weight
            value += (funds * delta - expected * side * ndtr(side * (d - own_vol)) * weight).sum(-1)
            by_a += delta.sum(-1)
            by_b += (delta * rate).sum(-1)
        return value, by_a, by_b
