"""The catastrophe load. Werner and Modlin (2016), chapter 6 and Appendix B."""

from dataclasses import dataclass

from xlpricing.core.tables import Numbers
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.history import History
from xlpricing.ratemaking.loads.load import Cost, Load, from_exposure
from xlpricing.ratemaking.working import Unit, Working

_PER_EXPOSURE = {
    "nonmodelled_cat": "Non-modelled losses per exposure",
    "modelled_cat": "Modelled losses per exposure",
}
_RATIO = "Ratio of catastrophe to other losses"


@dataclass(frozen=True)
class Catastrophes:
    """A share of other losses, which is selected or follows from a history, and amounts per exposure."""

    share: Numbers | None
    history: History | None
    per_exposure: dict[str, Numbers]

    @classmethod
    def of(cls, given: Given) -> "Catastrophes | None":
        given.one_of("cat_load", "cat_losses")
        history = History.of(given, "cat_years", "cat_losses", "noncat_losses")
        per_exposure = {name: given.take(name) for name in _PER_EXPOSURE if given.has(name)}
        if history or per_exposure or given.has("cat_load"):
            return cls(given.take("cat_load"), history, per_exposure)
        return None

    def cost(self, work: Working) -> Cost:
        parts = []
        if self.history:
            work.source("cat_losses")
            ratio = self.history.ratio(work, "Catastrophe losses", "Other losses")
            work.figure("cat_load", _RATIO, ratio, Unit.RATIO, "The ratio of the totals")
        elif self.share is not None:
            work.given("cat_load", _RATIO, self.share)
        if "cat_load" in work:
            other, how = work.repeat("loss_cost", f"Other losses, {work.per_unit}"), "{loss_cost}"
            if "large_loss_cost" in work:
                other, how = other + work.repeat("large_loss_cost"), "[{loss_cost} + {large_loss_cost}]"
            parts.append(Cost(work.cost(work["cat_load"] * other), f"{{cat_load}} x {how}"))
        if self.per_exposure:
            loads = [
                work.given(name, _PER_EXPOSURE[name], each, Unit.CENTS) for name, each in self.per_exposure.items()
            ]
            how = " + ".join(f"{{{name}}}" for name in self.per_exposure)
            parts.append(from_exposure(work, work.sum(loads), f"[{how}]" if len(loads) > 1 else how))
        return Cost(work.sum([part.value for part in parts]), " + ".join(part.how for part in parts))


CATASTROPHES = Load(
    key="cat_cost",
    label="Catastrophe load",
    section="Catastrophes",
    counts_as="losses",
    read=Catastrophes.of,
    tab="Catastrophes",
    title="Catastrophe load",
    absent="No separate catastrophe load: any catastrophes stay in the experience.",
    support=(
        "how catastrophes are defined and kept out of the experience, and the load's support, with any"
        " catastrophe model and its version"
    ),
    always_listed=True,
)
