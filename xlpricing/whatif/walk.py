"""The walk from one block's result to another's, one group of inputs at a time.

Each step prices a block that is partly new and partly old. Where such a block would make no sense, a part of one
group changes in another's step, and that step is named for both.
"""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from xlpricing.case.assumptions import Assumptions, has_experience
from xlpricing.case.outcome import Outcome
from xlpricing.case.results import Result
from xlpricing.core.dates import year_of
from xlpricing.core.errors import OutOfRange, PricingError
from xlpricing.core.scenarios import NOT_FINITE
from xlpricing.core.tables import Numbers
from xlpricing.ratemaking.indication import Indication
from xlpricing.whatif import walk_groups as parts
from xlpricing.whatif.walk_groups import EXPENSES, EXPERIENCE, GROUPS, PARTS, PROFIT, Part, part_of
from xlpricing.whatif.walk_values import NOISE, agree, oldest_first
from xlpricing.whatif.walk_years import Restated

Figure = Callable[[Assumptions], Numbers]

# Data that may stand in for some selections, or that come and go with them.
_GO_WITH = {
    parts.PAID: (parts.METHODS, parts.PAYOUT),
    parts.CLAIM_COUNTS: (parts.WEIGHT, parts.COMPLEMENT),
    parts.COUNT_TRIANGLE: (parts.METHODS, parts.WEIGHT, parts.COMPLEMENT),
    parts.ALAE: (parts.ADJUSTMENT,),
    parts.EXCESS: (parts.LARGE_LOSSES,),
}
_RESTATED_PREMIUM = "The old latest written premium is put at the new rate level in the step for rate history."


class Step(NamedTuple):
    """``group`` is a position in GROUPS, or None. ``carries`` names what changes here from other groups."""

    title: str
    change: float
    group: int | None = None
    carries: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return f"{self.title}, with {listed(self.carries)}" if self.carries else self.title


@dataclass(frozen=True)
class Walk:
    """A group that changes wholly within another's step has none of its own. ``notes`` say what was restated."""

    start: float
    end: float
    steps: list[Step]
    notes: list[str]


def listed(words: Sequence[str]) -> str:
    if len(words) < 3:
        return " and ".join(words)
    return f"{', '.join(words[:-1])}, and {words[-1]}"


def difference(start: float, end: float) -> float:
    """The same figures in another order add up to a hair's difference, which is none."""
    return 0.0 if abs(end - start) <= NOISE * max(1, abs(start)) else end - start


def worked(figure: Figure, values: Assumptions) -> float:
    try:
        with np.errstate(all="ignore"):
            value = float(figure(values))
    except (ArithmeticError, np.linalg.LinAlgError):
        value = math.nan
    if not math.isfinite(value):
        raise OutOfRange("result", NOT_FINITE)
    return value


def _with_later_changes(block: dict[str, Any]) -> dict[str, Any]:
    """A rate change after the effective date is refused as a slip. Here it is no slip, so its factors stand in."""
    if not (has_experience(block) and {"change_dates", "effective_date", "earned_premium"} <= set(block)):
        return block
    if (last := block["change_dates"].max()) <= year_of(block["effective_date"]):
        return block
    case = Indication.of(block | {"effective_date": last})
    assert case.levels.history
    factors = np.array([case.levels.history.factor(period) for period in case.experience.periods])
    others = {name: value for name, value in block.items() if part_of(name) is not parts.LEVEL}
    return {"complement_years": 0.0} | others | {"onlevel_factors": factors}


class _Walker:
    """``when`` is the step in which each part that differs takes its new values."""

    def __init__(self, before: Assumptions, after: Assumptions, figure: Figure) -> None:
        self.before, self.after, self.figure = before, after, figure
        self.restated = Restated(before, after) if has_experience(before) and has_experience(after) else None
        self.old = self.restated.values if self.restated else before
        self.notes = list(self.restated.notes) if self.restated else []
        differing = {part_of(name) for name in {*self.old, *after} if not agree(self.old, after, [name])}
        if self._changes_form:
            differing.add(parts.FACTORS)
        self.when = {part: part.group for part in PARTS if part in differing}
        self._bring_forward(self._of_the_new_experience())
        if self.restated:
            self._keep_together(self.restated.has_same_losses)

    @property
    def _changes_form(self) -> bool:
        """Whether the losses are a triangle, which develops itself, in only one of two experiences."""
        return bool(self.restated) and ("reported_triangle" in self.before) != ("reported_triangle" in self.after)

    def _bring_forward(self, early: Collection[Part], step: int = EXPERIENCE) -> None:
        self.when.update({part: step for part in early if part in self.when})

    def _of_the_new_experience(self) -> list[Part]:
        """The old parts that would be misread beside the new experience, or silently ignored."""
        if has_experience(self.before) != has_experience(self.after):  # Totals hold all that leads to them.
            kept = (EXPENSES, PROFIT) if has_experience(self.after) else (PROFIT,)
            return [part for part in PARTS if part.group not in kept]
        if not self.restated:
            return []
        old, new, early = self.restated.old, self.restated.new, list(self.restated.stuck)
        if self._changes_form:
            early.append(parts.FACTORS)
        if old.by_loss_ratio != new.by_loss_ratio:
            early.append(parts.COMPLEMENT)
        return early

    def _is_given_otherwise(self, part: Part) -> bool:
        return any((name in self.old) != (name in self.after) for name in part.names)

    def _keep_together(self, has_same_losses: bool) -> None:
        """Such data wait for their selections if the old ones still fit. Otherwise the selections come early."""
        for data, selections in _GO_WITH.items():
            was_given, is_given = data.names[0] in self.before, data.names[0] in self.after
            if was_given != is_given and data is parts.EXCESS:
                partners = list(selections)
            elif was_given != is_given:
                partners = list(filter(self._is_given_otherwise, selections))
            elif data is parts.EXCESS and not agree(self.before, self.after, ["large_loss_cap"]):
                partners = list(selections)
            else:
                continue
            if data not in self.when or not (partners := [part for part in partners if part in self.when]):
                continue
            gives_only_the_payout = data is parts.PAID and not {"paid_weight", "paid_bf_weight"} & set(self.before)
            if has_same_losses or not was_given or gives_only_the_payout:
                self.when[data] = min(self.when[part] for part in partners)
            self._bring_forward(partners, self.when[data])

    def _block(self, moved: Collection[Part]) -> dict[str, Any]:
        waiting = set(self.when) - set(moved)
        block = {name: value for name, value in self.after.items() if part_of(name) not in waiting}
        block |= {name: value for name, value in self.old.items() if part_of(name) in waiting}
        if self._restates_premium and parts.LEVEL in moved and parts.PREMIUM_TREND in waiting:
            assert self.restated
            block["latest_written_premium"] = block["latest_written_premium"] * self.restated.rise_in_rates
        return _with_later_changes(block) if waiting else block

    @property
    def _restates_premium(self) -> bool:
        """The latest written premium is at current rates, so a two-step trend would hide a rate change in it."""
        name = "latest_written_premium"
        is_new = name in self.before and not agree(self.before, self.after, [name])
        return bool(self.restated) and is_new and parts.LEVEL in self.when

    def _value(self, moved: Collection[Part]) -> float | None:
        try:
            return worked(self.figure, self._block(moved))
        except PricingError:
            return None

    def _fewest(self, moved: list[Part], waiting: list[Part]) -> list[Part]:
        """The waiting parts without which the step cannot be priced. With all of them it is the new block."""
        for count in (1, 2):
            for more in combinations(waiting, count):
                if self._value([*moved, *more]) is not None:
                    return list(more)
        needed = list(waiting)
        for part in reversed(waiting):
            if self._value([*moved, *(each for each in needed if each is not part)]) is not None:
                needed.remove(part)
        return needed

    def _after_step(self, step: int) -> float:
        moved = [part for part, when in self.when.items() if when <= step]
        if (value := self._value(moved)) is not None:
            return value
        more = self._fewest(moved, [part for part in self.when if part not in moved])
        self._bring_forward(more, step)
        return worked(self.figure, self._block([*moved, *more]))

    def _carried(self, step: int) -> Iterator[str]:
        """A whole group by its name, and otherwise each part."""
        for group, title in enumerate(GROUPS):
            own = [part for part in self.when if part.group == group]
            here = [part for part in own if self.when[part] == step] if group != step else []
            if here and here == own and group > step:
                yield title.lower()
            else:
                yield from (part.words for part in here)

    def walk(self, start: float, end: float) -> Walk:
        value, changes = start, {}
        for step in range(len(GROUPS)):
            if step in self.when.values():
                last, value = value, self._after_step(step)
                changes[step] = difference(last, value)
        early = {part.group for part, when in self.when.items() if when < part.group}
        steps = [
            Step(title, changes.get(step, 0.0), step, tuple(self._carried(step)))
            for step, title in enumerate(GROUPS)
            if step in changes or step not in early
        ]
        if self._restates_premium and self.when[parts.LEVEL] < self.when[parts.PREMIUM_TREND]:
            self.notes.append(_RESTATED_PREMIUM)
        return Walk(start, end, steps, list(dict.fromkeys(self.notes)))


def walk_of(before: Assumptions, after: Assumptions, figure: Figure) -> Walk:
    """Raises only where one of the two blocks does not give the figure."""
    start, end = worked(figure, before), worked(figure, after)
    with np.errstate(all="ignore"):
        return _Walker(oldest_first(before), oldest_first(after), figure).walk(start, end)


def figure_of(result: Result) -> Figure:
    return lambda values: result.of(Outcome(values))
