"""Which of a policy listing's rows are its headings and its foot, and which of its columns are read."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from xlpricing.core.errors import MissingInput, UnreadableInput, quoted
from xlpricing.core.findings import Area
from xlpricing.core.listing import Listing, heading_key
from xlpricing.rating.levels import level_key
from xlpricing.reading.listings import heading_row, label_of

ARGUMENT = "policies"
POLICY, AMOUNT, LEVEL = "policy", "amount", "level"
_A_TOTAL = re.compile(r"\W*(grand |report |overall )?totals?\b.*", re.IGNORECASE | re.DOTALL)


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


class Wanted:
    """The columns that a plan needs, and those that any listing may have."""

    def __init__(self, plan: Listing | None) -> None:
        self.plan = plan

    def _labels(self, heading: str) -> Sequence[str]:
        return self.plan.coded(heading).labels if self.plan and heading in self.plan.columns else ()

    @property
    def levels(self) -> set[float]:
        """Those of the plan that are numbers."""
        return {key for key in map(level_key, self._labels("Level")) if isinstance(key, float)}

    def among(self, headings: list[str]) -> dict[str, str]:
        variables = [heading_key(each) for each in self._labels("Variable")]
        uses = {}
        for heading in headings:
            key = heading_key(heading)
            if not key:
                continue
            if re.fullmatch(r"pol(icy)?(number|no|num|nbr|id)?", key):
                uses[heading] = POLICY
            elif re.search("exposure|prem", key) and key not in variables:
                uses[heading] = AMOUNT
            elif key in ("coverage", "territory") or any(key in each or key.endswith(each) for each in variables):
                uses[heading] = LEVEL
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
    is_total = _A_TOTAL.fullmatch(filled[0]) and has_no_other_word and len(filled) < width
    is_remark = len(filled) == 1 and width > 2 and (" " in filled[0] or not any(map(str.isalnum, filled[0])))
    return bool(is_total or is_remark)
