"""The triangles of a coverage."""

from dataclasses import dataclass

from xlpricing.core.rounding import Rounding
from xlpricing.ratemaking.developed import Developed
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.partial_year import with_part_earned
from xlpricing.ratemaking.step import Step


@dataclass(frozen=True)
class Triangles:
    """Those that are developed."""

    reported: Developed | None

    def steps(self) -> list[Step]:
        if self.reported is None:
            return []
        return [Step("Development", "Loss development", self.reported.work, self.reported)]


def with_triangles(given: Given, experience: Experience, shown: Rounding) -> tuple[Experience, Triangles]:
    """A triangle may show that the latest period is only partly earned, which shortens the experience."""
    experience, reported = with_part_earned(given, experience, Developed.of(given, experience, shown))
    return experience, Triangles(reported)
