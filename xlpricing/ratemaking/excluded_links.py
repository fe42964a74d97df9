"""A block's exclusions, and the triangles that each holds for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from xlpricing.core.dates import date_text
from xlpricing.core.errors import UnreadableInput, quoted, same_size
from xlpricing.core.findings import Finding
from xlpricing.core.labelled import Labelled
from xlpricing.core.triangle import Triangle
from xlpricing.development.exclusions import Exclusion, Start, Valuation, left_out, require_a_link
from xlpricing.ratemaking.developed import Developed
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.measures import ALAE, COUNTS, PAID, REPORTED, SEVERITY, Measure

_OF_THE_TABLE = ("excluded_origins", "excluded_ages", "excluded_triangles")
_WORDS = {  # The first that a Triangle cell holds decides, so Reported counts are counts.
    SEVERITY: {"severity", "severities"},
    COUNTS: {"count", "counts"},
    ALAE: {"alae", "dcc"},
    PAID: {"paid"},
    REPORTED: {"reported", "incurred"},
}


class _Given(NamedTuple):
    """``whose`` is None for every triangle."""

    exclusion: Exclusion
    name: str
    whose: Measure | None = None


def _whose(text: str | None) -> Measure | None:
    words = set(str(text or "").casefold().replace("_", " ").split()) - {"triangle", "triangles"}
    if words <= {"all", "every", "both"}:
        return None
    for measure, own in _WORDS.items():
        if words & own and not words & {"and", "&", "+"} and not set(",/;") & set(str(text)):
            return measure
    reason = f"{quoted(str(text))} is not one triangle; give Reported, Paid, Count, ALAE, Severity or All"
    raise UnreadableInput("excluded_triangles", reason)


def _starts(origins: Any, ages: Any) -> Iterator[Start]:
    labels = origins.rows if isinstance(origins, Labelled) else None
    years = origins.values if isinstance(origins, Labelled) else origins
    same_size("excluded_ages", len(ages), "excluded_origins", len(years))
    for at, (year, age) in enumerate(zip(map(float, years), map(float, ages))):
        if labels and labels.periods is not None:
            yield Start(labels[at], age, year, labels.periods.months or None)
        else:
            yield Start(date_text(year) if year % 1 else f"{year:.0f}", age, year)


@dataclass(frozen=True)
class ExcludedLinks:
    each: list[_Given]

    @classmethod
    def of(cls, given: Given) -> "ExcludedLinks":
        found = [
            _Given(Valuation(float(year)), "excluded_valuations") for year in given.take("excluded_valuations", ())
        ]
        if given.has(*_OF_THE_TABLE):
            origins, ages = (given.needed(name, "a table of excluded link ratios") for name in _OF_THE_TABLE[:2])
            starts = list(_starts(origins, ages))
            whose = list(given.take("excluded_triangles", [None] * len(starts)))
            same_size("excluded_triangles", len(whose), "excluded_origins", len(starts))
            found += [_Given(start, "excluded_origins", _whose(text)) for start, text in zip(starts, whose)]
        return cls(found)

    def within(self, measure: Measure, triangle: Triangle) -> np.ndarray:
        """Whether each of a triangle's links is left out."""
        return left_out(triangle, [each.exclusion for each in self.each if each.whose in (None, measure)])

    def check(self, given: Given, triangles: Sequence[Developed]) -> None:
        """Refuse one that matches no link, and report one that moves no factor."""
        if not triangles:
            given.leave("no triangle is developed", "excluded_valuations", *_OF_THE_TABLE)
            return
        for exclusion, name, whose in self.each:
            own = [each for each in triangles if whose in (None, each.measure)]
            if whose and not own:
                reason = f"{exclusion} is not left out, since no triangle of {whose.amounts} is developed"
                given.findings.append(Finding(name, reason, stops_a_cell=not given.has(whose.triangle)))
                continue
            require_a_link(exclusion, [each.triangle for each in own], name)
            if not any((exclusion.links(each.triangle) & each.links_averaged()).any() for each in own):
                reason = f"leaving out {exclusion} has no effect, since no average that is used would take it"
                given.findings.append(Finding(name, reason))
