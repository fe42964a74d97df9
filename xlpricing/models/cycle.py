"""The regime-switching underwriting cycle.

Formula: the change in the logarithm of premium's share of GDP is normal, about a line for each regime.
Timing: yearly steps. The last step's direction sets the regime of the next.
Source: Wang, Major, Pan and Leong (2011), section 2.5.2.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import NoSolution, refuse, within_limit
from xlpricing.core.tables import Array, Table

PERCENTILES = (5, 25, 50, 75, 95)


@dataclass(frozen=True)
class CycleParameters:
    """With Y = log(share), next year's change is normal about a line in Y. The defaults are the paper's.

    After a rise or no change (UP) its mean is up_intercept + up_slope Y. After a fall (DOWN) it is
    down_intercept + down_slope min(Y, down_knee).
    """

    up_intercept: float = -0.4891
    up_slope: float = -0.1597
    up_variance: float = 0.0032
    down_intercept: float = -2.4358
    down_slope: float = -0.7266
    down_knee: float = -3.3129
    down_variance: float = 0.0012


def check_size(years: int, paths: int) -> None:
    within_limit(years * paths, limits.PATH_YEARS, "paths", "simulated path-years")


def fan(start: float, shares_by_year: Iterable[Array]) -> Table:
    """Each year's mean and percentiles, and the share of paths that did not fall that year."""
    rows, previous = [], np.array(start)
    for year, shares in enumerate(shares_by_year, 1):
        rows.append([year, shares.mean(), *np.percentile(shares, PERCENTILES), (shares >= previous).mean()])
        previous = shares
    return Table(["Year", "Mean", *(f"P{each}" for each in PERCENTILES), "Hardening"], rows)


@dataclass(frozen=True, kw_only=True)
class Cycle:
    previous_share: float
    current_share: float
    years: int
    paths: int = 5000
    seed: int = 1
    parameters: CycleParameters | None = None

    def _shares(self) -> Iterator[Array]:
        check_size(self.years, self.paths)
        given, generator = self.parameters or CycleParameters(), np.random.default_rng(self.seed)
        level = np.full(self.paths, np.log(self.current_share))
        rising = np.full(self.paths, self.current_share >= self.previous_share)
        for _ in range(self.years):
            noise = generator.standard_normal(self.paths)
            up = given.up_intercept + given.up_slope * level + np.sqrt(given.up_variance) * noise
            down = given.down_intercept + given.down_slope * np.minimum(level, given.down_knee)
            change = np.where(rising, up, down + np.sqrt(given.down_variance) * noise)
            level, rising = level + change, change >= 0
            reason = "the paths run away without limit; check the signs of the slopes"
            refuse(not np.abs(level).max() < 600, "parameters", reason, error=NoSolution)
            yield np.exp(level)

    def summary(self) -> Table:
        return fan(self.current_share, self._shares())

    def sample(self, *, loss_ratio: float | None = None) -> Array:
        """A path a row. Given today's loss ratio, each year's is that x today's share / that year's share."""
        within_limit(self.years * self.paths, limits.RESULTS, "paths", "results")
        shares = np.column_stack(list(self._shares()))
        return shares if loss_ratio is None else loss_ratio * self.current_share / shares
