"""A triangle, developed for each period of the experience. Friedland (2010), chapter 7."""

from dataclasses import dataclass

import numpy as np

from xlpricing.core.errors import MissingInput, PricingError
from xlpricing.core.rounding import Rounding
from xlpricing.development.ultimates import Development
from xlpricing.ratemaking.experience import HAIR, Experience, origins_of
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.working import Working

_OF_THE_TRIANGLE = {"triangle": "reported_triangle", "tail": "reported_tail"}


@dataclass(frozen=True)
class Developed:
    """The reported triangle with its selections, and each period's row of it.

    ``shares`` is how much of each origin is earned, where the latest is only partly so.
    """

    development: Development
    rows: list[int]
    shares: list[float] | None = None

    @classmethod
    def of(cls, given: Given, experience: Experience, shown: Rounding) -> "Developed | None":
        given.apart("reported_triangle", "reported_losses", "development_factors")
        if not given.has("reported_triangle"):
            given.needed("reported_losses", "the indication")
            if given.has("selected_factors") or np.any(given.take("reported_tail", 1) != 1):
                reason = "selected_factors and reported_tail need it; reported_losses take development_factors"
                raise MissingInput("reported_triangle", reason)
            given.leave("there is no reported_triangle", "reported_average", "reported_last_n", "reported_tail")
            if not given.has("development_factors"):
                given.assumed.append("No development: reported losses are taken as ultimate.")
            return None
        triangle, selected = given.take("reported_triangle"), given.take("selected_factors")
        origins = origins_of(triangle).each()
        rows = [
            next(
                (
                    row
                    for row, origin in enumerate(origins)
                    if abs(origin.start - period.start) + abs(origin.years - period.years) < HAIR
                ),
                -1,
            )
            for period in experience.periods
        ]
        if lacking := [period.name for period, row in zip(experience.periods, rows) if row < 0]:
            raise MissingInput("reported_triangle", f"it lacks the experience years {', '.join(lacking[:20])}")
        if not given.has("reported_tail") and (selected is None or len(selected) < len(triangle.ages)):
            given.assumed.append(f"No tail: losses do not develop after age {triangle.age_names[-1]}.")
        options = given.take("reported_average", "weighted"), given.take("reported_last_n")
        return cls(Development(triangle, *options, given.take("reported_tail", 1), selected, shown), rows)

    def work(self, work: Working) -> None:
        try:
            work.columns["reported_losses"] = list(self.development.latest(self.rows))
            factors = self.development.to_ultimate(self.rows)
        except PricingError as error:
            error.argument = _OF_THE_TRIANGLE.get(error.argument, error.argument)
            raise
        if self.shares:
            factors = [work.shown.factor(factor * share) for factor, share in zip(factors, self.shares)]
        work.columns["development_factors"] = factors
