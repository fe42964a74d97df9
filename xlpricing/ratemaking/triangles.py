"""The triangles of a coverage: which of them are developed, and with which inputs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import MissingInput, PricingError, UnreadableInput
from xlpricing.core.findings import Finding
from xlpricing.core.intervals import Interval
from xlpricing.core.rounding import Rounding
from xlpricing.development.ultimates import Development
from xlpricing.ratemaking.developed import Developed, rows_of
from xlpricing.ratemaking.excluded_links import ExcludedLinks
from xlpricing.ratemaking.experience import HAIR, Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.measures import ALAE, COUNTS, PAID, REPORTED, Measure
from xlpricing.ratemaking.partial_year import with_part_earned
from xlpricing.ratemaking.severity import severity_of
from xlpricing.ratemaking.step import Step

PAID_INPUTS = ("paid_triangle", "tail", "average", "last_n")  # The payout may take these too.
_PAID_WEIGHTS = ("paid_weight", "paid_bf_weight")
_ALIKE = 1.5  # Paid and reported ultimates of one book are within this factor of each other.


@dataclass(frozen=True)
class Triangles:
    """Those that are developed."""

    reported: Developed | None
    paid: Developed | None = None
    counts: Developed | None = None
    alae: Developed | None = None
    severity: Developed | None = None

    def __iter__(self) -> Iterator[Developed]:
        return filter(None, (self.reported, self.paid, self.counts, self.severity, self.alae))

    def steps(self) -> list[Step]:
        return [Step(each.measure.tab, each.measure.title, each.work, each) for each in self]


class _Terms(NamedTuple):
    """What every triangle of a coverage shares."""

    periods: list[Interval]
    shown: Rounding
    excluded: ExcludedLinks


def _developed(given: Given, measure: Measure, terms: _Terms) -> Developed:
    triangle = given.take(measure.triangle)
    rows = rows_of(terms.periods, triangle, measure.triangle)
    average, last_n = ("average", "last_n") if measure is PAID else ("reported_average", "reported_last_n")
    selected = given.take("selected_factors") if measure is REPORTED else None
    if not given.has(measure.tail) and (selected is None or len(selected) < len(triangle.ages)):
        subject = (
            "losses do" if measure is REPORTED else "ALAE does" if measure is ALAE else f"{measure.amounts} do"
        )
        given.assumed.append(f"No tail: {subject} not develop after age {triangle.age_names[-1]}.")
    options = given.take(average, "weighted"), given.take(last_n), given.take(measure.tail, 1)
    return Developed(
        measure,
        Development(triangle, *options, selected, terms.shown, terms.excluded.within(measure, triangle)),
        rows,
    )


def _reported(given: Given, terms: _Terms) -> Developed | None:
    given.apart("reported_triangle", "reported_losses", "development_factors")
    if given.has("reported_triangle"):
        return _developed(given, REPORTED, terms)
    given.needed("reported_losses", "the indication")
    if given.has("selected_factors") or np.any(given.take("reported_tail", 1) != 1):
        reason = "selected_factors and reported_tail need it; reported_losses take development_factors"
        raise MissingInput("reported_triangle", reason)
    given.leave("there is no reported_triangle", "reported_average", "reported_last_n", "reported_tail")
    if not given.has("development_factors"):
        given.assumed.append("No development: reported losses are taken as ultimate.")
    return None


def _if_given(given: Given, measure: Measure, terms: _Terms) -> Developed | None:
    if given.has(measure.triangle):
        return _developed(given, measure, terms)
    given.leave(f"there is no {measure.triangle}", measure.tail)
    return None


def _is_of_one_book(paid: Developed, reported: Developed) -> bool:
    """A paid triangle that gives only the payout may be the industry's, or in other units."""
    if abs(paid.valued - reported.valued) > HAIR or paid.latest().sum() > reported.latest().sum():
        return False
    of_paid, of_reported = paid.ultimate(), reported.ultimate()
    return bool(np.all((of_paid < _ALIKE * of_reported) & (of_reported < _ALIKE * of_paid)))


def _paid_for_comparison(given: Given, terms: _Terms, reported: Developed) -> Developed | None:
    """It is tried apart, so that one which cannot be developed leaves no trace."""
    if given.peek("unused_models") == "omit" or given.peek("method") == "separation":
        return None
    names = [name for name in PAID_INPUTS if given.has(name)]
    if "average" in names and not given.has("reported_average"):  # Then it was meant for the reported triangle.
        names.remove("average")
    apart = Given({name: given.peek(name) for name in names})
    try:
        paid = replace(_developed(apart, PAID, terms), for_comparison=True)
        if not _is_of_one_book(paid, reported):
            return None
    except PricingError:
        return None
    given.taken.update(names)
    return paid


def _paid(given: Given, terms: _Terms, reported: Developed | None) -> Developed | None:
    paid = None
    if given.has("paid_triangle") and given.has(*_PAID_WEIGHTS):
        paid = _developed(given, PAID, terms)
    elif given.has("paid_triangle") and reported:
        paid = _paid_for_comparison(given, terms, reported)
    if paid:
        given.take("incremental")
    if "average" not in given.taken:
        given.leave("it averages paid link ratios, and no paid method has weight", "average")
    return paid


def _day(year: float) -> str:
    return Interval(year - 1).last_day


def _check_valuation(given: Given, other: Developed, reported: Developed | None, last: Interval) -> None:
    """Each triangle is developed from its own latest amounts, which is sound while the periods are whole."""
    name = other.measure.triangle
    if reported is None:
        if other.valued < last.end - HAIR and given.take("latest_period") != "whole":
            reason = f"it values {last.name} before its end; give latest_period whole, or for a part of a period,"
            raise UnreadableInput(name, f"{reason} give a reported_triangle")
    elif abs(other.valued - reported.valued) > HAIR:
        dates = f"it is valued at {_day(other.valued)}, and reported_triangle at {_day(reported.valued)}"
        if reported.shares:
            raise UnreadableInput(name, f"{dates}; a partly earned period needs one date")
        given.findings.append(Finding(name, f"{dates}; each is developed from its own latest amounts"))


def with_triangles(given: Given, experience: Experience, shown: Rounding) -> tuple[Experience, Triangles]:
    """A triangle may show that the latest period is only partly earned, which shortens the experience."""
    terms = _Terms(experience.periods, shown, ExcludedLinks.of(given))
    reported = _reported(given, terms)
    paid = _paid(given, terms, reported)
    counts, alae = (_if_given(given, measure, terms) for measure in (COUNTS, ALAE))
    earned, reported = with_part_earned(given, experience, reported)
    for other in filter(None, (paid, counts, alae)):
        _check_valuation(given, other, reported, experience.periods[experience.latest[-1]])
    severity = None
    if reported and counts and given.has("frequency_severity_weight"):
        severity = severity_of(reported, counts, terms.excluded)
    shares = reported.shares if reported else None
    paid, counts, alae = (each and replace(each, shares=shares) for each in (paid, counts, alae))
    triangles = Triangles(reported, paid, counts, alae, severity)
    terms.excluded.check(given, list(triangles))
    return earned, triangles
