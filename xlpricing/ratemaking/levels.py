"""What brings each period's premium and losses to today's level."""

from dataclasses import dataclass

from xlpricing.core.rounding import Rounding
from xlpricing.ratemaking.adjustments import Adjustments
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.onlevel import RateHistory
from xlpricing.ratemaking.stated_level import StatedLevel
from xlpricing.ratemaking.step import Step


@dataclass(frozen=True)
class Levels:
    """Premium comes to current rates by its ``history``, or as ``stated``, but never by both."""

    history: RateHistory | None
    stated: StatedLevel | None
    adjustments: list[Adjustments]

    @classmethod
    def of(cls, given: Given, experience: Experience, shown: Rounding) -> "Levels":
        stated = StatedLevel.of(given, experience)
        if stated:
            given.leave("there is no rate history", "in_force")
        history = None if stated else RateHistory.of(given, experience, shown)
        found = (Adjustments.read(given, experience, "premium"), Adjustments.read(given, experience, "loss"))
        return cls(history, stated, [each for each in found if each])

    def steps(self) -> list[Step]:
        """Only a rate history needs an exhibit. The rest are short, and stand under the experience."""
        steps = [Step("Experience", "", each.work, each) for each in self.adjustments]
        if self.stated:
            steps.insert(0, Step("Experience", "", self.stated.work, self.stated))
        if self.history:
            steps.append(Step("On-level", "Premium at current rates", self.history.work, self.history))
        return steps
