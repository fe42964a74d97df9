"""Premium at current rates, by the parallelogram method. Werner and Modlin (2016), chapter 5.

Policies are written evenly through time, and earned evenly over their term. An ordinary change applies to
policies written from its date, and one in force to all that is earned from it.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.dates import date_text
from xlpricing.core.errors import refuse, same_size, within_limit
from xlpricing.core.intervals import Interval, Intervals
from xlpricing.core.rounding import FACTOR_PLACES, FULL, Rounding
from xlpricing.core.tables import Array, Numbers
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.working import Working

Change = tuple[float | None, Numbers]
"""The date from which a rate level holds, or None for the first level, and its index."""


def earned_since(time: Numbers, date: Numbers, term: Numbers) -> Numbers:
    """H(t): the exposure earned by ``time`` on the policies written since ``date``, at one a year."""
    return (np.maximum(time - date, 0) ** 2 - np.maximum(time - date - term, 0) ** 2) / (2 * term)


@dataclass(frozen=True, kw_only=True)
class RateHistory:
    change_dates: Array
    rate_changes: Array
    policy_term: Numbers = 1
    year_basis: str = "calendar"
    in_force: Array | None = None
    shown: Rounding

    @classmethod
    def of(cls, given: Given, experience: Experience, shown: Rounding) -> "RateHistory | None":
        if given.has("in_force"):
            given.needed("rate_changes", "in_force to have any effect")
        if not experience.has_premium:
            given.leave("there is no earned_premium", "change_dates", "rate_changes", "in_force")
            return None
        if not given.has("change_dates", "rate_changes"):
            given.assumed.append("No rate history: earned premium is taken to be at current rates.")
            return None
        dates, changes = (given.needed(name, "the rate history") for name in ("change_dates", "rate_changes"))
        if experience.effective_date is not None:
            reason = f"the change of {date_text(dates.max())} is after the effective date; give only past changes"
            refuse(dates.max() > experience.effective("the rate history"), "change_dates", reason)
        return cls(
            change_dates=dates,
            rate_changes=changes,
            policy_term=experience.policy_term,
            year_basis="policy" if experience.by_policy_year else "calendar",
            in_force=given.take("in_force"),
            shown=shown,
        )

    def work(self, work: Working) -> None:
        """In numbers. The filing shows each level's share of each period, and so has formulas of its own."""
        work.columns["onlevel"] = [self.factor(period) for period in work.periods]
        work.figure("last_change", "Date of the last change", self.change_dates.max(), None)

    def __post_init__(self) -> None:
        within_limit(len(self.change_dates), limits.PAYOUT_YEARS, "change_dates", "changes")
        same_size("rate_changes", len(self.rate_changes), "change_dates", len(self.change_dates))
        if self.in_force is not None and len(self.in_force) > 1:
            same_size("in_force", len(self.in_force), "change_dates", len(self.change_dates))

    @cached_property
    def hit_policies_in_force(self) -> Array:
        return np.broadcast_to(0 if self.in_force is None else self.in_force, len(self.change_dates)) != 0

    def in_order(self, in_force: bool) -> list[int]:
        """The positions of the changes of one kind, earliest first."""
        order = np.argsort(self.change_dates, kind="stable").tolist()
        return [at for at in order if self.hit_policies_in_force[at] == in_force]

    def levels(self, in_force: bool) -> list[Change]:
        """The cumulative rate level after each change of one kind."""
        return self._levels[in_force]

    @cached_property
    def _levels(self) -> dict[bool, list[Change]]:
        return {in_force: self._accumulated(in_force) for in_force in (False, True)}

    def _accumulated(self, in_force: bool) -> list[Change]:
        order = self.in_order(in_force)
        indexes = accumulate(
            order, lambda index, at: self.shown.factor(index * (1 + self.rate_changes[at])), initial=1.0
        )
        return list(zip([None, *self.change_dates[order]], indexes))

    def share_after(self, period: Interval, written: float | None, earned: float | None) -> Numbers:
        """The share of a period that is written from one date and earned from another. None is any time."""
        term = self.policy_term
        if self.year_basis == "policy":
            start, since = written, None if earned is None else earned - term
        else:
            start, since = earned, written
        start = period.start if start is None else np.clip(start, period.start, period.end)
        if since is None:
            return (period.end - start) / period.years
        return (earned_since(period.end, since, term) - earned_since(start, since, term)) / period.years

    def portions(self, period: Interval) -> list[list[Numbers]]:
        """The share of a period at each ordinary level, in rows, and each in-force level, in columns."""
        written, earned = ([date for date, _ in self.levels(kind)] + [np.inf] for kind in (False, True))
        after = [[0.0 if np.inf in (w, e) else self.share_after(period, w, e) for e in earned] for w in written]
        return [
            [self.shown.factor(row[at] - row[at + 1] - below[at] + below[at + 1]) for at in range(len(row) - 1)]
            for row, below in pairwise(after)
        ]

    def average_level(self, period: Interval) -> Numbers:
        return self.shown.factor(
            sum(
                portion * self.shown.factor(ordinary * in_force)
                for row, (_, ordinary) in zip(self.portions(period), self.levels(False))
                for portion, (_, in_force) in zip(row, self.levels(True))
            )
        )

    def factor(self, period: Interval) -> Numbers:
        """The current rate level over the period's average."""
        current = self.shown.factor(self.levels(False)[-1][1] * self.levels(True)[-1][1])
        return self.shown.factor(current / self.average_level(period))


def onlevel_factors(
    *,
    experience_years: Intervals | Array,
    change_dates: Array,
    rate_changes: Array,
    policy_term: float = 1,
    year_basis: str = "calendar",
    in_force: Array | None = None,
    rounding: str = FULL,
    factor_places: int = FACTOR_PLACES,
) -> Array:
    """A factor for each period, in the order given."""
    within_limit(len(experience_years), limits.PAYOUT_YEARS, "experience_years", "years")
    history = RateHistory(
        change_dates=change_dates,
        rate_changes=rate_changes,
        policy_term=policy_term,
        year_basis=year_basis,
        in_force=in_force,
        shown=Rounding(rounding, factor_places),
    )
    periods = Intervals.of(experience_years)
    every: Any = periods.starts
    return np.broadcast_to(history.factor(Interval(every, periods.years)), len(periods)).copy()
