"""What brings each period's premium and losses to today's level."""

from dataclasses import dataclass

from xlpricing.core.rounding import Rounding
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.onlevel import RateHistory
from xlpricing.ratemaking.step import Step


@dataclass(frozen=True)
class Levels:
    history: RateHistory | None

    @classmethod
    def of(cls, given: Given, experience: Experience, shown: Rounding) -> "Levels":
        return cls(RateHistory.of(given, experience, shown))

    def steps(self) -> list[Step]:
        if self.history is None:
            return []
        return [Step("On-level", "Premium at current rates", self.history.work, self.history)]
