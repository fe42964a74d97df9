"""The value of max(a + b r - c L, 0), for an investment return r and losses L that are jointly normal."""

from typing import NamedTuple

import numpy as np
import scipy

from xlpricing.core.tables import Numbers

_ROOT_TWO_PI = np.sqrt(2 * np.pi)
TINY = 1e-150  # Added to a standard deviation, so that a riskless claim needs no branch of its own.


def density(z: Numbers) -> Numbers:
    return np.exp(-0.5 * z * z) / _ROOT_TWO_PI


class Normal(NamedTuple):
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
        sd = np.sqrt(unhedged * unhedged + (1 - self.correlation * self.correlation) * loss_sd * loss_sd) + TINY
        return a + b * self.mean_return - c * self.mean_loss, sd, unhedged * self.return_sd

    def option(self, a: Numbers, b: Numbers, c: Numbers, side: int) -> tuple[Numbers, Numbers, Numbers]:
        """The expected call (side 1) or put (side -1), and its derivatives in a and in b."""
        mean, sd, covariance = self.moments(a, b, c)
        z = mean / sd
        delta, height = scipy.special.ndtr(z) if side > 0 else -scipy.special.ndtr(-z), density(z)
        return mean * delta + sd * height, delta, delta * self.mean_return + height * covariance / sd
