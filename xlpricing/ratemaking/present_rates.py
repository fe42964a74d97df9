"""Trended present rates, as a complement of credibility. Werner and Modlin (2016), chapter 12."""

from dataclasses import dataclass

from xlpricing.core.errors import MissingInput, UnreadableInput
from xlpricing.core.tables import Numbers
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.working import Operand, Unit, Working

LAST_CHANGES, PERMISSIBLE = ("last_indicated", "last_taken"), "last_permissible_loss_ratio"


@dataclass(frozen=True)
class PresentRates:
    """A factor of (1 + last indicated) / (1 + last taken) x the net trend since the last change.

    The complement is the ``permissible`` loss ratio times that factor, or without one, the factor less 1.
    """

    changes: tuple[Numbers, Numbers] | None
    permissible: Numbers | None
    years: Numbers | None

    @classmethod
    def of(cls, given: Given, by_loss_ratio: bool) -> "PresentRates | None":
        if not given.has(PERMISSIBLE, *LAST_CHANGES):
            given.leave(f"there is no last_indicated or {PERMISSIBLE} to trend", "complement_years")
            return None
        name = PERMISSIBLE if given.has(PERMISSIBLE) else "last_indicated"
        if not by_loss_ratio and name != PERMISSIBLE:
            raise UnreadableInput(name, "the pure premium method takes a pure premium as its complement")
        if given.has("loss_trend_factors"):
            reason = "trended present rates need loss_trend, not loss_trend_factors; give that, or the complement"
            raise UnreadableInput(name, reason)
        changes = None
        if given.has(*LAST_CHANGES):
            indicated, taken = (given.needed(each, "trended present rates") for each in LAST_CHANGES)
            changes = (indicated, taken)
        else:
            given.assumed.append("The change last indicated was taken in full.")
        if not given.has("complement_years", "change_dates"):
            raise MissingInput("complement_years", "it is needed, as there is no rate history to date them")
        return cls(changes, given.take(PERMISSIBLE), given.take("complement_years"))

    def _net_trend(self, work: Working) -> Operand:
        shown = work.shown
        if self.years is None:
            span, how = (
                work["effective_date"] - work["last_change"],
                "From the last rate change to the effective date",
            )
            years = work.figure("complement_years", "Years of trend", shown.factor(span), Unit.DECIMAL, how)
        else:
            years = work.given("complement_years", "Years of trend", self.years)
        trends = {"loss_trend": "Loss trend", "premium_trend": "Premium trend"}
        losses, premium = (
            work.repeat(key, label)
            if key in work
            else work.figure(f"no_{key}", label, 0.0, Unit.PERCENT, "None was selected")
            for key, label in trends.items()
        )
        how = "[(1 + loss trend) / (1 + premium trend)] ^ {complement_years}"
        return work.figure(
            "net_trend",
            "Net trend factor",
            shown.factor(((1 + losses) / (1 + premium)) ** years),
            Unit.FACTOR,
            how,
        )

    def _factor(self, work: Working) -> tuple[Operand, str]:
        if self.changes is None:
            return self._net_trend(work), "{net_trend}"
        indicated = work.given("last_indicated", "Change last indicated", self.changes[0])
        taken = work.given("last_taken", "Change last taken", self.changes[1])
        residual, how = (
            work.shown.factor((1 + indicated) / (1 + taken)),
            "[1 + {last_indicated}] / [1 + {last_taken}]",
        )
        residual = work.figure("residual", "Residual indication", residual, Unit.FACTOR, how)
        return residual * self._net_trend(work), "{residual} x {net_trend}"

    def work(self, work: Working) -> None:
        factor, how = self._factor(work)
        if self.permissible is None:
            how = f"Trended present rates: {how} - 1"
            work.figure("complement", "Complement", work.shown.ratio(factor - 1), Unit.RATIO, how, result=True)
            return
        ratio = work.shown.ratio(work.given(PERMISSIBLE, "Last permissible loss ratio", self.permissible) * factor)
        how = f"{{{PERMISSIBLE}}} x {how}"
        work.figure("complement_loss_ratio", "Complement, as a loss ratio", ratio, Unit.RATIO, how, result=True)
