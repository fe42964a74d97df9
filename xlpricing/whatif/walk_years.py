"""The old selections, restated for the new experience, so that the experience can change by itself.

Each is left as it is where the two blocks give it alike. One that comes to the new block's own is then unchanged.
"""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np

from xlpricing.case.assumptions import Assumptions
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Array
from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS
from xlpricing.ratemaking.excluded_links import ExcludedLinks
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.indication import Indication
from xlpricing.whatif.walk_groups import LEVEL, Part, part_of
from xlpricing.whatif.walk_values import agree, numbers_of, same

_EXCLUDED_CELLS = ("excluded_origins", "excluded_ages", "excluded_triangles")
_SCALED = "For a year that the old file lacks, the old {} the new file's, scaled as in the nearest year of both."
_BY_AGE = "The old {} applied to the years that are now of the same age."


def _years(case: Indication) -> list[tuple[float, float]]:
    """A partly earned period is still that period."""
    periods = case.experience.periods
    length = max(period.years for period in periods)
    return [(round(period.start, 6), round(length, 6)) for period in periods]


def _column(case: Indication, *keys: str) -> Array:
    """The first of these factors that the working has, or ones."""
    columns = case.projected.columns
    return np.array(next((columns[key] for key in keys if key in columns), [1] * len(_years(case))), float)


def _taken(value: Any, kept: list[int]) -> Any:
    if isinstance(value, Labelled):
        return Labelled(value.values[kept], value.rows.taken(kept) if value.rows else None)
    return value[kept] if isinstance(value, np.ndarray) else [value[at] for at in kept]


class Restated:
    """``values`` is the old block for the new years. ``stuck`` are its parts that cannot be restated.

    Both blocks have their years in order.
    """

    def __init__(self, before: Assumptions, after: Assumptions) -> None:
        self.before, self.after, self.values = before, after, dict(before)
        self.old, self.new = Indication.of(before), Indication.of(after)
        self.stuck: set[Part] = set()
        self.notes: list[str] = []
        old, new = _years(self.old), _years(self.new)
        self.shared = {at: old.index(year) for at, year in enumerate(new) if year in old}
        self.same_years = old == new
        self.has_new_years = len(self.shared) < len(new)
        if not (self.same_years and agree(before, after, ["earned_premium"])):
            self._level()
        if not self.same_years:
            self._factors()
            self._by_age()
            self._selected_ultimates()
        self._links()
        self._exclusions()

    @property
    def has_same_losses(self) -> bool:
        """Whether the old block's other data still belong to the new experience."""
        return self.same_years and agree(self.before, self.after, ["reported_triangle", "reported_losses"])

    @property
    def rise_in_rates(self) -> float:
        """The new current rate level over the old, by the latest year of both."""
        if not self.shared:
            return 1.0
        at = max(self.shared)
        return float(_column(self.new, "onlevel")[at] / _column(self.old, "onlevel")[self.shared[at]])

    def _differing(self, names: Iterable[str]) -> list[str]:
        """Those of the old block that the new one does not repeat, and that are not one figure for all years."""
        count = len(self.old.experience.periods)
        return [
            name
            for name in names
            if name in self.before
            and not same(numbers_of(self.before[name]), numbers_of(self.after.get(name, np.nan)))
            and len(numbers_of(self.before[name])) == count
        ]

    def _set(self, name: str, value: Any, note: str = "") -> None:
        self.values[name] = value
        if note and not same(value, self.after.get(name)):
            self.notes.append(note)

    def _take_new(self, names: Iterable[str]) -> None:
        for name in names:
            self.values.pop(name, None)
            if name in self.after:
                self.values[name] = self.after[name]

    def _scaled(self, name: str, old: Array, new: Array, words: str) -> Array | None:
        """The old figure in a year of both. In another, the new one times old over new in the nearest of those."""
        if not self.shared:
            self.stuck.add(part_of(name))
            return None
        found = np.empty(len(new))
        for at in range(len(new)):
            near = min(self.shared, key=lambda each: abs(each - at))
            own = old[self.shared[near]]
            found[at] = own if near == at or not new[near] else new[at] * own / new[near]
        if self.has_new_years and not same(found, new):
            self.notes.append(_SCALED.format(words))
        return found

    def _level(self) -> None:
        """On-level premium is held as its factor, so that a change in volume is the experience's."""
        if not self.old.levels.stated or agree(self.before, self.after, LEVEL.names):
            return
        old, new = _column(self.old, "onlevel"), _column(self.new, "onlevel")
        if (factors := self._scaled("onlevel_factors", old, new, "on-level factor is")) is None:
            return
        if self.new.levels.stated and same(factors, new):
            self._take_new(LEVEL.names)
        else:
            self.values = {name: value for name, value in self.values.items() if name not in LEVEL.names}
            self.values["onlevel_factors"] = factors

    def _factors(self) -> None:
        count = len(self.new.experience.periods)
        for name in self._differing(["loss_factors", "premium_factors"]):
            old = numbers_of(self.before[name]).prod(axis=1)
            new = numbers_of(self.after.get(name, np.ones((count, 1)))).prod(axis=1)
            found = self._scaled(
                name, old, new, f"factor on {'losses' if name == 'loss_factors' else 'premium'} is"
            )
            if name in self.after and same(found, new):
                self._take_new([name])
            elif found is not None:
                self.values[name] = Labelled(found[:, None])
        for name in self._differing(["loss_trend_factors"]):
            new = _column(self.new, "loss_trends", name)
            if (found := self._scaled(name, self.before[name], new, "loss trend factor is")) is not None:
                self.values[name] = found
        for name in self._differing(["expected_loss_ratio"]):
            new = np.resize(self.after.get(name, 1.0), count)
            if (found := self._scaled(name, self.before[name], new, "expected loss ratio is")) is not None:
                self.values[name] = found

    def _periods_later(self) -> int:
        """How much later the new losses were valued. Years that were only added or left out are no later."""
        old, new = self.old.triangles.reported, self.new.triangles.reported
        (last, length), (new_last, _) = _years(self.old)[-1], _years(self.new)[-1]
        if old and new:
            return round((new.valued - old.valued) / length)
        losses, new_losses = _column(self.old, "reported_losses"), _column(self.new, "reported_losses")
        if self.shared and same(losses[list(self.shared.values())], new_losses[list(self.shared)]):
            return 0
        return round((new_last - last) / length)

    def _by_age(self) -> None:
        """A factor to ultimate, or a weight on a method, suits a year's age and not the year itself."""
        old, new = _years(self.old), _years(self.new)
        if not (names := self._differing(["development_factors", *ULTIMATE_WEIGHTS])):
            return
        if old[0][1] != new[0][1]:
            self.stuck.update(map(part_of, names))
            return
        later = self._periods_later()
        starts = np.array([start + later * length for start, length in old])
        gaps = np.abs(starts - np.array([start for start, _ in new])[:, None])
        nearest, is_known = gaps.argmin(axis=1), gaps.min(axis=1) < new[0][1] / 2
        for name in names:
            found = self.before[name][nearest]
            if name in self.after:
                found = np.where(is_known, found, self.after[name])
            words = "factors to ultimate are" if name == "development_factors" else "weights on the methods are"
            self._set(name, found, _BY_AGE.format(words) if later else "")

    def _selected_ultimates(self) -> None:
        for name in self._differing(["selected_ultimates"]):
            found = np.full(len(self.new.experience.periods), np.nan)
            found[list(self.shared)] = self.before[name][list(self.shared.values())]
            if np.isnan(found).all():
                del self.values[name]
            else:
                self._set(name, found, "The old selected ultimates are kept until the step for development.")

    def _links(self) -> None:
        """A selection stays at its ages, and a tail among them stays the tail."""
        name, old, new = "selected_factors", self.old.triangles.reported, self.new.triangles.reported
        if name not in self.before or not (old and new) or same(old.triangle.ages, new.triangle.ages):
            return
        if agree(self.before, self.after, [name]):
            return
        ages, selected = old.triangle.ages.tolist(), self.before[name].tolist()
        by_link = dict(zip(pairwise(ages), selected))
        new_ages = new.triangle.ages.tolist()
        found = [by_link.get(link, np.nan) for link in pairwise(new_ages)] + selected[len(ages) - 1 :]
        self._set(name, np.array(found), "A link that has no old selected factor takes its average at first.")

    def _exclusions(self) -> None:
        """One whose link ratio has left the triangles lapses."""
        for names in (("excluded_valuations",), _EXCLUDED_CELLS):
            if agree(self.before, self.after, names):
                continue
            given = {name: self.values.pop(name) for name in names if name in self.before}
            kept = [
                at
                for at, (exclusion, _, whose) in enumerate(ExcludedLinks.of(Given(given)).each)
                if any(
                    exclusion.links(each.triangle).any()
                    for each in self.new.triangles
                    if whose in (None, each.measure)
                )
            ]
            if kept:
                self.values |= {name: _taken(value, kept) for name, value in given.items()}
