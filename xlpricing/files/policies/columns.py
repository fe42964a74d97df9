"""Which of a policy listing's rows are its headings and its foot, and which of its columns are read."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from xlpricing.core.errors import MissingInput, UnreadableInput, quoted
from xlpricing.core.findings import Area
from xlpricing.core.listing import Listing, heading_key
from xlpricing.rating.impact_details import TERRITORY
from xlpricing.rating.level_matching import halves
from xlpricing.rating.levels import level_key
from xlpricing.rating.plan_reading import variable_names
from xlpricing.rating.policies import AMOUNT_HEADINGS, POLICY_HEADINGS
from xlpricing.reading.listings import heading_row, label_of

ARGUMENT = "policies"
POLICY, AMOUNT, LEVEL = "policy", "amount", "level"
_LONGEST_HEADING = 100
# By a column's usual heading: what shows that a listing has it, and what looks like it
_LOOKALIKES = {
    "Policy": (r"\bpol(icy)?(number|no|num|nbr|id)?\b", r"pol(icy)?[\W_]*(key|ref|code|ident)|contract|^id$"),
    "Exposure": ("exposure|years", "expos|^expo?$|units"),
    "Coverage": (r"\bcoverage\b", r"^(cov|covg|cvg|coverage)[\W_]*(code|cd|name)?$"),
    "Current premium": ("(current|present)(written)?prem", "prem"),
}
_A_TOTAL = re.compile(r"\W*(?:grand |report |overall )?totals?\b\W*(.*)", re.IGNORECASE | re.DOTALL)


class PoliciesRead(NamedTuple):
    """``area`` is from the headings to the last row, and ``unused`` are the headings of the other columns."""

    listing: Listing
    area: Area
    unused: Sequence[str]


class Heads(NamedTuple):
    """``uses`` has each column that is read, by its place."""

    row: int
    headings: list[str]
    uses: dict[int, str]

    @property
    def unused(self) -> list[str]:
        return [heading for at, heading in enumerate(self.headings) if heading and at not in self.uses]


def _any_of(headings: Iterable[str]) -> str:
    """A pattern for their keys."""
    return "|".join(sorted(set(map(heading_key, headings)) - {""})) or "(?!)"


class Wanted:
    """The columns that a plan needs, and those that any listing may have."""

    def __init__(self, plan: Listing | None, coverages: Sequence[str] = ()) -> None:
        self.plan = plan
        whose = _any_of([*coverages, *self._labels("Coverage"), "current", "proposed"])
        names = variable_names(plan) if plan else []
        variables = _any_of(part for name in names for parts in [(name,), *halves(name)] for part in parts)
        own = f"({whose}){{0,2}}(%s)({whose}){{0,2}}"
        self._patterns = {
            POLICY: re.compile(_any_of(POLICY_HEADINGS)),
            LEVEL: re.compile("|".join([own % variables, "coverage", *TERRITORY])),
            AMOUNT: re.compile(own % _any_of(AMOUNT_HEADINGS)),
        }

    def _labels(self, heading: str) -> Sequence[str]:
        return self.plan.coded(heading).labels if self.plan and heading in self.plan.columns else ()

    @property
    def levels(self) -> set[float]:
        """Those of the plan that are numbers."""
        return {key for key in map(level_key, self._labels("Level")) if isinstance(key, float)}

    def among(self, headings: list[str]) -> dict[str, str]:
        """The use of each that has one. BI limit is a coverage's own column, and Proposed tier a side's."""
        uses: dict[str, str] = {}
        for heading in headings:
            for use, pattern in self._patterns.items():
                if pattern.fullmatch(heading_key(heading[:_LONGEST_HEADING])):
                    uses.setdefault(heading, use)
        return uses

    def heads(self, rows: Sequence[Sequence[Any]]) -> Heads:
        """Among a listing's first rows."""
        row = heading_row(rows, lambda words: len(self.among(words)))
        headings = [label_of(cell) for cell in rows[row]] if rows else []
        uses = self.among(headings)
        return Heads(row, headings, {at: uses[each] for at, each in enumerate(headings) if each in uses})

    def refuse_unless_headed(self, heads: Heads) -> None:
        """A first row that is no heading is a policy's, so it is not quoted."""
        if not heads.uses:
            needed = "the rating plan's variables" if self.plan else "Current premium and Proposed premium"
            raise MissingInput(ARGUMENT, f"no row has the headings that are needed: {needed}")
        read = [heads.headings[at] for at in heads.uses]
        keys = list(map(heading_key, read))
        if twice := next((heading for heading, key in zip(read, keys) if keys.count(key) > 1), None):
            raise UnreadableInput(ARGUMENT, f"it has two columns headed {quoted(twice)}")


def is_foot(row: Sequence[Any], width: int) -> bool:
    """Whether a last row is empty, a total, or a remark such as (400 rows affected)."""
    filled = [label for label in map(label_of, row) if label]
    if not filled:
        return True
    has_no_other_word = not any(character.isalpha() for label in filled[1:] for character in label)
    said = _A_TOTAL.fullmatch(filled[0])
    is_total = (
        said
        and (has_no_other_word or not said[1])
        and (len(filled) < width or (has_no_other_word and not said[1]))
    )
    is_remark = len(filled) == 1 and width > 2 and (" " in filled[0] or not any(map(str.isalnum, filled[0])))
    return bool(is_total or is_remark)


def doubts_about(found: PoliciesRead) -> Iterator[str]:
    """Columns that are not used, though they look like one that would change the result."""
    read = " ".join(map(heading_key, found.listing.columns))
    for usual, (is_there, lookalike) in _LOOKALIKES.items():
        similar = [heading for heading in found.unused if re.search(lookalike, heading, re.IGNORECASE)]
        if similar and not re.search(is_there, read):
            yield f"its column {quoted(similar[0])} is not used; head it {usual} if that is what it holds"
