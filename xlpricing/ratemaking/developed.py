"""A triangle, developed for each period of the experience. Friedland (2010), chapter 7."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from xlpricing.core.errors import MissingInput, PricingError, UnreadableInput
from xlpricing.core.intervals import Interval
from xlpricing.core.tables import Array, Numbers
from xlpricing.core.triangle import YEAR, Triangle, latest
from xlpricing.development.factors import link_rows
from xlpricing.development.ultimates import Development
from xlpricing.ratemaking.experience import HAIR
from xlpricing.ratemaking.measures import Measure
from xlpricing.ratemaking.working import Working


def origins_in(triangle: Triangle, name: str) -> list[Interval]:
    if (origins := triangle.origin_intervals()) is None:
        raise UnreadableInput(name, "its rows must be labelled with their years")
    return origins.each()


def row_of(period: Interval, origins: Sequence[Interval]) -> int | None:
    apart = (abs(origin.start - period.start) + abs(origin.years - period.years) for origin in origins)
    return next((row for row, distance in enumerate(apart) if distance < HAIR), None)


def rows_of(periods: Sequence[Interval], triangle: Triangle, name: str) -> list[int]:
    """Each period's row of a triangle."""
    origins = origins_in(triangle, name)
    rows = [row_of(period, origins) for period in periods]
    if lacking := [period.name for period, row in zip(periods, rows) if row is None]:
        raise MissingInput(name, f"it lacks the experience years {', '.join(lacking[:20])}")
    return [row for row in rows if row is not None]


@dataclass(frozen=True)
class Developed:
    """A triangle with its selections, and each period's row of it.

    ``shares`` is how much of each origin is earned, where the latest is only partly so. One that is
    ``for_comparison`` has no weight, and so can refuse nothing.
    """

    measure: Measure
    development: Development
    rows: list[int]
    shares: list[float] | None = None
    for_comparison: bool = False

    @property
    def triangle(self) -> Triangle:
        return self.development.triangle

    @property
    def latest_columns(self) -> list[int]:
        """The column of each period's latest amount."""
        columns: list[int] = latest(self.triangle.values)[1][self.rows].tolist()
        return columns

    @property
    def valued(self) -> float:
        """The latest date at which a period of the experience is valued, as a decimal year."""
        origins = origins_in(self.triangle, self.measure.triangle)
        ages = self.triangle.ages[self.latest_columns]
        return float(max(origins[row].start + age / YEAR for row, age in zip(self.rows, ages)))

    def links_needed(self) -> np.ndarray:
        """For each age but the last, whether the experience takes its average."""
        chosen = self.development.chosen[:-1]
        return np.isnan(chosen) & (np.arange(len(chosen)) >= min(self.latest_columns))

    def links_averaged(self) -> np.ndarray:
        """Whether each link, unless it were left out, would enter a factor that the experience takes."""
        found, development = np.zeros_like(self.development.left_out), self.development
        for age in np.flatnonzero(self.links_needed()).tolist():
            found[link_rows(self.triangle, age, development.last_n), age] = True
        return found

    @contextmanager
    def _naming_its_inputs(self) -> Iterator[None]:
        try:
            yield
        except PricingError as error:
            own = {"triangle": self.measure.triangle, "tail": self.measure.tail}
            error.argument = own.get(error.argument, error.argument)
            raise

    def latest(self) -> Array:
        with self._naming_its_inputs():
            return self.development.latest(self.rows)

    def tail(self) -> Numbers:
        with self._naming_its_inputs():
            return self.development.factor(len(self.triangle.ages) - 1)

    def factors(self) -> list[Numbers]:
        """Each period's factor to ultimate."""
        with self._naming_its_inputs():
            factors = self.development.to_ultimate(self.rows)
        if not self.shares:
            return factors
        return [self.development.shown.factor(factor * share) for factor, share in zip(factors, self.shares)]

    def ultimate(self) -> Numbers:
        """The chain ladder's total for the experience."""
        return np.asarray(sum(amount * factor for amount, factor in zip(self.latest(), self.factors())))

    def work(self, work: Working) -> None:
        work.columns[self.measure.latest] = list(self.latest())
        work.columns[self.measure.factors] = self.factors()
