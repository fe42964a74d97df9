"""What last year's filing leaves to this year's: a rate change, a complement and a multiplier."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlpricing.case.assumptions import has_experience
from xlpricing.case.outcome import Outcome
from xlpricing.core.dates import date_text, year_of
from xlpricing.core.errors import PricingError, attempt
from xlpricing.files.unfilled import TO_FILL
from xlpricing.filing.roll.by_year import is_restated
from xlpricing.filing.roll.later import as_date
from xlpricing.filing.roll.parts import Figure, LastYear, Part, Remark, alone, with_column, with_sources
from xlpricing.filing.roll.rule import Treatment
from xlpricing.inputs import INPUTS
from xlpricing.ratemaking.present_rates import LAST_CHANGES, PERMISSIBLE

_SOURCE = "Last year's filing"
_HISTORY = ("change_dates", "rate_changes", "in_force")
_COUNTS = ("credibility", "claims", "claim_counts", "count_triangle")


@dataclass(frozen=True)
class Filed:
    """A change is None where there is no premium to measure it by, and the date where none can be read."""

    outcome: Outcome
    indicated: float | None
    taken: float | None
    date: float | None

    @classmethod
    def of(cls, values: dict[str, Any]) -> "Filed":
        outcome, date = Outcome(values), attempt(year_of, values.get("effective_date"))
        indicated = float(outcome.indicated_rate_change) if "premium" in outcome.totals else None
        taken = values.get("proposed_change", indicated)
        return cls(outcome, indicated, taken, None if isinstance(date, PricingError) else date)

    def change_in_words(self, was_proposed: bool) -> str:
        date = f" on {date_text(self.date)}" if self.date else ""
        if was_proposed:
            return f"the proposed change of {self.taken:+.2%}{date}"
        return f"the indicated change of {self.taken:+.2%}{date}, since none was proposed"


def _figure(value: Any, name: str) -> Figure | str:
    """One that its input cannot hold, such as a change of over 100%, is left to the user."""
    return Figure(float(value), name) if value <= INPUTS[name].domain.largest else TO_FILL


def _set(name: str, value: Any) -> Part:
    return alone(name, [_figure(value, name)], _SOURCE)


def _history(last: LastYear, filed: Filed) -> Part:
    values = last.values
    dates = [as_date(date) for date in np.asarray(values.get("change_dates", ())).tolist()]
    changes = [_figure(each, "rate_changes") for each in (*values.get("rate_changes", ()), filed.taken)]
    rows: list[list[Any]] = [
        ["Date", "Rate change"],
        *map(list, zip([*dates, as_date(filed.date) if filed.date else TO_FILL], changes)),
    ]
    if "in_force" in values:
        rows = with_column(rows, "In force", [*map(bool, np.broadcast_to(values["in_force"], len(dates))), False])
    rows = with_sources(rows, last.sources_by_row(_HISTORY, len(dates)), last.source(*_HISTORY))
    return Part(_HISTORY, rows, "The rate history")


def _has_own_level(last: LastYear) -> bool:
    """Whether the user puts premium at current rates without a history."""
    is_given = {"onlevel_premium", "onlevel_factors", "rate_index"} & set(last.values)
    return bool(is_given) or is_restated(last, "earned_premium")


def _level(last: LastYear, filed: Filed) -> Iterator[Part | Remark]:
    values = last.values
    if filed.taken is None:
        return
    change = filed.change_in_words("proposed_change" in values)
    check = "Correct it if another was approved."
    if "rate_index" in values:
        latest = filed.outcome.coverage.with_experience().experience.latest[-1]
        index = values.get("current_rate_index", values["rate_index"][latest])
        yield _set("current_rate_index", index * (1 + filed.taken))
        yield Remark(Treatment.SET, "current_rate_index", f"It was {index:g}, and takes {change}. {check}")
    elif _has_own_level(last) or not has_experience(values) or "earned_premium" not in values:
        yield Remark(Treatment.ASKED, "The rate level", f"Premium at current rates must now include {change}.")
    else:
        yield _history(last, filed)
        yield Remark(Treatment.SET, "The rate history", f"It gains {change}. {check}")


def _why_not_last_changes(values: dict[str, Any], filed: Filed) -> str:
    """Why trended present rates cannot be the complement, if they cannot."""
    case = filed.outcome.coverage.with_experience()
    if other := next((name for name in ("complement", "complement_loss_ratio") if name in values), None):
        return f"your own {other} is in use. To trend present rates instead, clear it and give these"
    if {PERMISSIBLE, *LAST_CHANGES} & set(values):
        return ""
    if not case.by_loss_ratio:
        return "the pure premium method takes a pure premium as its complement"
    if "loss_trend_factors" in values:
        return "present rates cannot be trended by loss_trend_factors"
    if not set(_COUNTS) & set(values):
        return "with no claims or credibility the experience has full weight, and needs no complement"
    return ""


def _permissible(filed: Filed) -> float:
    """The loss ratio, after credibility and before the loads, that the indicated rates allow."""
    work = filed.outcome.working
    ratio = work["loss_cost"] if work.by_loss_ratio else work["loss_cost"] / work["average_premium"]
    return float(ratio / (1 + work["indicated_rate_change"]))


def _complement(last: LastYear, filed: Filed) -> Iterator[Part | Remark]:
    values, subject = last.values, " and ".join(LAST_CHANGES)
    if filed.indicated is None or filed.taken is None:
        return
    both = f"{filed.indicated:+.2%} and {filed.taken:+.2%}"
    if reason := _why_not_last_changes(values, filed):
        yield from (alone(name, [None], None) for name in LAST_CHANGES)
        yield Remark(Treatment.REVIEWED, subject, f"They would be {both}, but are left blank, since {reason}.")
        return
    yield from map(_set, LAST_CHANGES, (filed.indicated, filed.taken))
    is_new = not {PERMISSIBLE, *LAST_CHANGES} & set(values)
    use = " Trended present rates are now the complement, should credibility fall below 100%." if is_new else ""
    yield Remark(Treatment.SET, subject, f"They are last year's changes, {both}.{use}")
    if PERMISSIBLE in values:
        yield _set(PERMISSIBLE, ratio := _permissible(filed))
        text = (
            f"It was {values[PERMISSIBLE]:.2%}. Last year's indicated rates allow {ratio:.2%}, before the loads."
        )
        yield Remark(Treatment.SET, PERMISSIBLE, text)
    is_last_change = filed.date and filed.date >= max(values.get("change_dates", [0]))
    if "complement_years" in values or _has_own_level(last) or not is_last_change:
        yield _set("complement_years", 1)
        yield Remark(Treatment.SET, "complement_years", "It is the year from the old effective date to the new.")


def _multiplier(values: dict[str, Any], filed: Filed) -> Iterator[Part | Remark]:
    proposed = attempt(filed.outcome.figure, "proposed_multiplier")
    was = f"It was {values['current_multiplier']:.3f}"
    if isinstance(proposed, PricingError):
        yield alone("current_multiplier", [TO_FILL], None)
        yield Remark(Treatment.ASKED, "current_multiplier", f"{was}, and last year's file gives no proposed one.")
        return
    yield _set("current_multiplier", proposed)
    yield Remark(Treatment.SET, "current_multiplier", f"{was}, and is last year's proposed one, {proposed:.3f}.")


def from_last_filing(last: LastYear) -> Iterator[Part | Remark]:
    filed = Filed.of(last.line.values)
    yield from _level(last, filed)
    if has_experience(last.values):
        yield from _complement(last, filed)
        if max(filed.indicated or 0, filed.taken or 0) >= 1:
            yield Remark(Treatment.ASKED, "The last change", "A change of 100% or more cannot be entered as one.")
    if "current_multiplier" in last.values:
        yield from _multiplier(last.values, filed)
    yield alone("proposed_change", [None], None)
    if "proposed_change" in last.values:
        yield Remark(Treatment.SET, "proposed_change", "It is cleared, so the indicated change is proposed.")
