"""A selected loss trend, given whole or as frequency and severity."""

from dataclasses import dataclass

from xlpricing.core.errors import MissingInput, UnreadableInput
from xlpricing.core.tables import Numbers
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.working import Operand, Unit, Working

PARTS = ("frequency_trend", "severity_trend")
PARTS_OF = {"loss_trend": PARTS, "past_loss_trend": tuple(f"past_{part}" for part in PARTS)}
FUTURE, PAST = ((whole, *parts) for whole, parts in PARTS_OF.items())


def beside_its_parts(whole: str, parts: list[str]) -> UnreadableInput:
    """The error for a block that gives both, and for a what-if on the whole where the block gives the parts."""
    reason = f"it follows from {' and '.join(parts)} here, so it cannot be set as well"
    return UnreadableInput(whole, f"{reason}; give or change either the whole trend or its parts")


@dataclass(frozen=True)
class SelectedTrend:
    """``rates`` are the inputs that make the trend ``name``: itself, or its parts.

    A past trend with one part of its own may take the other from the future trend, as ``borrowed``.
    """

    name: str
    rates: dict[str, Numbers]
    borrowed: str = ""

    @classmethod
    def of(cls, given: Given, name: str) -> "SelectedTrend":
        parts = list(filter(given.has, PARTS_OF[name]))
        if not parts and not given.has(name) and given.has(*PARTS_OF["past_loss_trend"]):
            reason = "the past trend needs a future one for its second step"
            raise MissingInput(name, f"{reason}; give it, or frequency_trend and severity_trend")
        if not parts:
            return cls(name, {name: given.needed(name, "the second step")})
        if given.has(name):
            raise beside_its_parts(name, parts)
        rates = {part: given.take(part) for part in parts}
        lacking = next((part for part in PARTS_OF[name] if part not in parts), "")
        if not lacking:
            return cls(name, rates)
        future = lacking.removeprefix("past_")
        if given.has("loss_trend"):
            reason = f"it is needed beside {parts[0]}, since loss_trend has no parts to take it from"
            raise MissingInput(lacking, f"{reason}; give it, or past_loss_trend in place of both")
        if given.has(future):
            given.assumed.append(f"The past {future.replace('_', ' ')} is the same as the future one.")
            return cls(name, rates, future)
        given.assumed.append(f"No {lacking.replace('_', ' ')}.")
        return cls(name, rates)

    def work(self, work: Working, when: str = "") -> Operand:
        """``when`` is "past " or "future " in a two-step trend."""
        if self.name in self.rates:
            return work.given(self.name, f"Selected {when}trend", self.rates[self.name])
        for name, rate in self.rates.items():
            work.given(name, f"Selected {when}{name.removeprefix('past_').replace('_', ' ')}", rate)
        first, *others = [*self.rates, *filter(None, [self.borrowed])]
        label = f"{when}loss trend".capitalize()
        if not others:
            return work.figure(self.name, label, work[first], Unit.PERCENT, f"{{{first}}}, the only part selected")
        both = work.shown.ratio((1 + work[first]) * (1 + work[others[0]]) - 1)
        return work.figure(self.name, label, both, Unit.PERCENT, f"[1 + {{{first}}}] x [1 + {{{others[0]}}}] - 1")
