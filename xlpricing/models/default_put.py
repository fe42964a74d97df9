"""The insolvency put per unit of liability, and the capital that holds it at a given value.

Formula: E[max(liabilities - assets, 0)] / E[liabilities], where both are lognormal or both normal.
Timing: one year, with default only at its end.
Source: Myers and Read (2001), as in Shim (2006), equation 13.

Values are kept as logarithms, because a well-capitalised insurer's put underflows.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from xlpricing.core.tables import Numbers
from xlpricing.models.normal_option import density

_RISKLESS = 1e-12  # The floor on a volatility.
_LOG_ROOT_TWO_PI = 0.5 * np.log(2 * np.pi)
_MOST_ASSETS = 40.0  # The search for capital runs over log(assets / liabilities) within this of zero.


def mills(z: Numbers) -> Numbers:
    """N(-z) / n(z), without forming either."""
    return np.sqrt(np.pi / 2) * scipy.special.erfcx(z / np.sqrt(2))


def _log_normal_tail(z: Numbers) -> Numbers:
    """log(n(z) - z N(-z)), the expected excess of a standard normal over z."""
    far = -z * z / 2 - _LOG_ROOT_TWO_PI + np.log(np.where(z > 1e4, z**-2.0, 1 - z * mills(z)))
    return np.where(z > 0, far, np.log(density(z) - z * scipy.special.ndtr(-z)))


@dataclass(frozen=True)
class DefaultPut:
    """The variances of the liabilities and of the assets, each per unit, and their covariance."""

    liability_variance: Numbers
    asset_variance: Numbers
    covariance: Numbers
    lognormal: bool

    def asset_weight(self, capital_ratio: Numbers) -> Numbers:
        return 1.0 if self.lognormal else 1 + capital_ratio

    def variance(self, capital_ratio: Numbers) -> Numbers:
        weight = self.asset_weight(capital_ratio)
        return self.liability_variance + weight * weight * self.asset_variance - 2 * weight * self.covariance

    def volatility(self, capital_ratio: Numbers) -> Numbers:
        return np.sqrt(np.maximum(self.variance(capital_ratio), _RISKLESS**2))

    def is_riskless(self, capital_ratio: float) -> bool:
        gross = self.liability_variance + self.asset_weight(capital_ratio) ** 2 * self.asset_variance
        return bool(self.variance(capital_ratio) <= max(1e-14 * gross, _RISKLESS**2))

    def z(self, capital_ratio: Numbers) -> Numbers:
        """The z of equation 13, or its normal counterpart. It falls as capital rises."""
        sigma = self.volatility(capital_ratio)
        return sigma / 2 - np.log1p(capital_ratio) / sigma if self.lognormal else -capital_ratio / sigma

    def log_value(self, capital_ratio: Numbers) -> Numbers:
        sigma, z = self.volatility(capital_ratio), self.z(capital_ratio)
        if not self.lognormal:
            return np.log(sigma) + _log_normal_tail(-z)
        # N(z) - (1 + s) N(z - sigma) = N(z) (1 - ratio), where the ratio is one of Mills' ratios in the tail.
        ratio = np.where(
            z < 0,
            mills(sigma - z) / mills(-z),
            (1 + capital_ratio) * scipy.special.ndtr(z - sigma) / scipy.special.ndtr(z),
        )
        return scipy.special.log_ndtr(z) + np.log(np.where(z < -1e4, sigma / (sigma - z), 1 - ratio))

    def _risk_of_more_assets(self, capital_ratio: Numbers) -> Numbers:
        """Half the slope of the normal variance in the capital ratio."""
        return (1 + capital_ratio) * self.asset_variance - self.covariance

    def vega(self, capital_ratio: float) -> float:
        """The slope of the default value in the volatility."""
        return density(self.z(capital_ratio))

    def delta(self, capital_ratio: float) -> float:
        """The slope of the default value in the capital ratio. The normal one counts the risk that assets add."""
        sigma, z = self.volatility(capital_ratio), self.z(capital_ratio)
        if self.lognormal:
            return -scipy.special.ndtr(z - sigma)
        return density(z) * self._risk_of_more_assets(capital_ratio) / sigma - scipy.special.ndtr(z)

    def capital_per_variance(self, capital_ratio: float) -> float:
        """-(vega / delta) / volatility of Shim's equation 16, without forming either, as both may underflow."""
        sigma, z = self.volatility(capital_ratio), self.z(capital_ratio)
        if self.lognormal:
            return (1 + capital_ratio) / (sigma * mills(sigma - z))
        return 1 / (sigma * mills(-z) - self._risk_of_more_assets(capital_ratio))

    def capital_ratio(self, log_value: Numbers) -> Numbers:
        """The least capital per unit of liability with this log default value; NaN where none has.

        Under the normal distribution more assets also bring more risk, so the put has a lowest value. The search
        treats every point past that lowest value as capital enough, and then checks what it found.
        """
        low, high = np.array(-_MOST_ASSETS), np.array(_MOST_ASSETS)
        for _ in range(64):
            middle = (low + high) / 2
            ratio = np.expm1(middle)
            enough = self.log_value(ratio) <= log_value
            if not self.lognormal:
                enough |= self.capital_per_variance(ratio) < 0
            low, high = np.where(enough, low, middle), np.where(enough, middle, high)
        ratio = np.expm1(high)
        return np.where(self.log_value(ratio) <= log_value + 1e-9 * (1 + np.abs(log_value)), ratio, np.nan)[()]
