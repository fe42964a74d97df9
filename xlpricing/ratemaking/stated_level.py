"""Premium at current rates with no rate history: from the premium itself, its factor, or a rate index."""

from dataclasses import dataclass

import numpy as np

from xlpricing.core.errors import MissingInput, UnreadableInput, refuse, same_size
from xlpricing.core.tables import Array, Numbers
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.working import Column, InRow, Operand, Unit, Working
from xlpricing.ratemaking.year_lists import amount_from

_WAYS = {
    "onlevel_premium": "on-level premium",
    "onlevel_factors": "on-level factors",
    "rate_index": "a rate index",
}
_PLAUSIBLE_FACTORS = (0.1, 10)
_COARSEST = 0.005  # Half the last place of a factor with two decimals
_EARNED = Column("earned_premium", "Earned premium", Unit.AMOUNT, total=True)


def _half_a_place(values: Array) -> float:
    """The most by which rounding can have moved figures that were typed so."""
    places = next((each for each in range(9) if np.allclose(values, np.round(values, each), 1e-13, 0)), 9)
    return 0.5 * 10.0**-places


def _require_agreement(given: Given, experience: Experience) -> None:
    """On-level premium beside its factor is an ordinary exhibit, if each follows from the other."""
    earned, premium, factors = map(given.peek, ("earned_premium", "onlevel_premium", "onlevel_factors"))
    of_factor, of_premium = min(_half_a_place(factors), _COARSEST), _half_a_place(premium)
    for period, before, after, factor in zip(experience.periods, earned, premium, factors):
        slack = of_factor + np.minimum(of_premium * (1 + factor) / before, _COARSEST) + 1e-12
        reason = (
            f"they disagree with the on-level premium, which for {period.name} is {{}} times the earned premium;"
            " correct one, or give only one"
        )
        ratio = after / before
        refuse(abs(ratio - factor) > slack, "onlevel_factors", reason, np.round(ratio, 4), UnreadableInput)
    given.leave("the on-level premium gives the same factors, unrounded", "onlevel_factors")


def _require_one_way(given: Given, ways: list[str]) -> None:
    both = [_WAYS[name] for name in ways]
    if given.has("rate_changes", "change_dates"):
        both.insert(0, "a rate history")
    elif ways == ["onlevel_premium", "onlevel_factors"]:
        return
    if len(both) > 1:
        reason = (
            f"{both[0]} and {both[-1]} are both given, and each brings premium to current rates; give only one"
        )
        raise UnreadableInput(ways[-1], reason)


def _require_plausible(work: Working, name: str, reason: str) -> None:
    low, high = _PLAUSIBLE_FACTORS
    failing = [(factor < low) + (factor > high) for factor in work.columns["onlevel"]]
    work.require(work.sum(failing) > 0, name, reason)


@dataclass(frozen=True)
class StatedLevel:
    """``values`` are those of the input ``name``, for each period. ``current`` goes with a rate index."""

    name: str
    values: Array
    current: Numbers | None = None

    @classmethod
    def of(cls, given: Given, experience: Experience) -> "StatedLevel | None":
        if given.has("current_rate_index"):
            given.needed("rate_index", "current_rate_index to have any effect")
        if not (ways := list(filter(given.has, _WAYS))):
            return None
        _require_one_way(given, ways)
        if not experience.has_premium:
            if given.has("onlevel_premium"):
                reason = (
                    "it is needed beside onlevel_premium; give premium at current rates alone as earned_premium"
                )
                raise MissingInput("earned_premium", reason)
            given.leave("there is no earned_premium", *ways, "current_rate_index")
            return None
        for name in ways:
            same_size(name, len(given.peek(name)), "the experience", len(experience.periods), "years")
            for period, value in zip(experience.periods, given.peek(name)):
                refuse(np.isnan(value), name, f"{period.name} has none; give one for each", error=MissingInput)
        if len(ways) > 1:
            _require_agreement(given, experience)
        if given.has("rate_index") and not given.has("current_rate_index"):
            latest = experience.periods[experience.latest[-1]].name
            given.assumed.append(f"The current rate level is the rate index of the latest period, {latest}.")
        return cls(ways[0], given.take(ways[0]), given.take("current_rate_index"))

    def work(self, work: Working) -> None:
        work.section("On-level factors", self.name)
        if self.name == "onlevel_premium":
            self._from_premium(work)
        elif self.name == "rate_index":
            self._from_index(work)
        else:
            stated = Column(self.name, "On-level factor", Unit.FACTOR, list(self.values))
            work.table(
                _EARNED, stated, amount_from("at_current", "Premium at current rates", _EARNED.key, self.name)
            )
            work.columns["onlevel"] = work.columns[self.name]

    def _from_premium(self, work: Working) -> None:
        def factor(of: InRow) -> Operand:
            return work.shown.factor(of(self.name) / of("earned_premium"))

        work.table(
            _EARNED,
            Column(self.name, "Premium at current rates", Unit.AMOUNT, list(self.values), total=True),
            Column("onlevel", "On-level factor", Unit.FACTOR, factor, "{onlevel_premium} / {earned_premium}"),
        )
        reason = "is over ten times a year's earned premium, or under a tenth of it; give both in one unit"
        _require_plausible(work, self.name, reason)

    def _from_index(self, work: Working) -> None:
        key, label = "current_rate_index", "Current rate index"
        work.table(_EARNED, Column(self.name, "Rate index", Unit.FACTOR, list(self.values)))
        if self.current is None:
            latest = work.columns[self.name][work.latest[-1]]
            current = work.figure(key, label, latest, Unit.FACTOR, "The latest period's {rate_index}")
        else:
            current = work.given(key, label, self.current, Unit.FACTOR)

        def factor(of: InRow) -> Operand:
            return work.shown.factor(current / of(self.name))

        work.table(
            Column("onlevel", "On-level factor", Unit.FACTOR, factor, "{current_rate_index} / {rate_index}"),
            amount_from("at_current", "Premium at current rates", "earned_premium", "onlevel"),
        )
        reason = "the current level is over ten times a year's, or under a tenth of it; give all on one base"
        _require_plausible(work, self.name if self.current is None else "current_rate_index", reason)
