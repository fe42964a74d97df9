"""Claim adjustment expense that is not in the losses. Werner and Modlin (2016), chapter 6."""

from dataclasses import dataclass

from xlpricing.core.tables import Numbers
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.history import History
from xlpricing.ratemaking.step import Step
from xlpricing.ratemaking.working import Unit, Working


@dataclass(frozen=True)
class Ulae:
    """A selected factor, or 1 + paid unallocated expense over paid losses and allocated expense."""

    factor: Numbers | None
    history: History | None

    @classmethod
    def of(cls, given: Given) -> "Ulae | None":
        given.one_of("ulae_factor", "paid_ulae")
        history = History.of(given, "ulae_years", "paid_ulae", "paid_losses_and_alae")
        if history or given.has("ulae_factor"):
            return cls(given.take("ulae_factor"), history)
        given.assumed.append("No load for unallocated loss adjustment expense.")
        return None

    def work(self, work: Working) -> None:
        label = "Factor for unallocated expense"
        if self.history is None:
            work.section("Selection")
            work.given("ulae_factor", label, self.factor)
            return
        work.section("Payments by calendar year", "paid_ulae")
        ratio = self.history.ratio(work, "Unallocated expense paid", "Losses and allocated expense paid")
        work.figure("ulae_factor", label, 1 + ratio, Unit.DECIMAL, "1 + the ratio of the totals", result=True)

    def steps(self) -> list[Step]:
        return [Step("ULAE", "Unallocated loss adjustment expense", self.work)]
