"""The user's own factors on each period's losses or premium, such as for a change in benefits or in the law."""

from dataclasses import dataclass
from typing import Literal

from xlpricing.core.errors import same_size
from xlpricing.core.tables import Array
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.working import Column, Unit, Working

Adjusted = Literal["loss", "premium"]


def own_factors(work: Working, of: Adjusted) -> list[Column]:
    """The columns to repeat, under the user's words. A formula in words names one by its key."""
    headings = work.columns.get(f"{of}_factor_headings", ())
    return [Column(f"{of}_factor_{number}", words, Unit.FACTOR) for number, words in enumerate(headings, 1)]


@dataclass(frozen=True)
class Adjustments:
    """``factors`` has a row for each period, and a column for each of the ``headings``."""

    of: Adjusted
    headings: list[str]
    factors: Array

    @classmethod
    def read(cls, given: Given, experience: Experience, of: Adjusted) -> "Adjustments | None":
        name = f"{of}_factors"
        if of == "premium" and not experience.has_premium:
            given.leave("there is no earned_premium", name)
            return None
        if (table := given.take(name)) is None:
            return None
        same_size(name, len(table.values), "the experience", len(experience.periods), "years")
        return cls(of, list(table.column_names(f"{of.capitalize()} factor")), table.values)

    def work(self, work: Working) -> None:
        """In numbers. The filing keeps the user's words out of its footnotes, and so has a table of its own."""
        work.columns[f"{self.of}_factor_headings"] = self.headings
        for column, factors in zip(own_factors(work, self.of), self.factors.T):
            work.columns[column.key] = list(factors)
