"""One table of new rates as a block has it, and what its headings say that it gives."""

import re
from dataclasses import dataclass
from typing import Any

from xlpricing.core.findings import Area
from xlpricing.core.listing import heading_key
from xlpricing.reading.blocks.sheet import Cell, Role

PLAN, EXPERIENCE, CLAIMS = "rating_plan", "class_experience", "claims"
# What each heading is for, by its key
_COLUMNS = {
    name: re.compile(pattern)
    for name, pattern in {
        "Variable": r"(rating)?variable(name)?",
        "Level": r"(rating|variable)?level(name)?",
        "Coverage": r"(coverages?|cov|covg|cvg)(name|code)?",
        "Source": r"sources?",
        "Note": r"notes?|comments?|remarks?|descriptions?",
        "Limit": r"(policy)?limits?|deductibles?",
        "Premium": r"(?!pure).*prem(iums?)?.*",
        "Losses": r".*loss(es)?(and.*|a?lae|amounts?|size|ratios?|costs?)?|purepremiums?"
        r"|(claim)?(amount|size)s?|(total)?incurred",
        "Bound": r"from|to",
        "Current": r"(current|present).*",
        "Proposed": r"(proposed|indicated|selected).*",
        "Figure": r".*(exposure|years|claim|relativit|credibility|complement|baselevel|interpolat).*",
    }.items()
}


def column_kind(heading: str) -> str:
    key = heading_key(re.sub(r"\(.*?\)", "", heading[:80]))
    return next((name for name, pattern in _COLUMNS.items() if pattern.fullmatch(key)), "")


@dataclass(frozen=True)
class RatingTable:
    """``rows`` are those under the ``headings``. ``roles`` has its filled cells, and its title's."""

    area: Area
    headings: list[str]
    rows: list[list[Any]]
    roles: dict[Cell, Role]
    source: str

    @property
    def kinds(self) -> list[str]:
        return list(map(column_kind, self.headings))

    @property
    def gives(self) -> list[str]:
        """Experience has current relativities too, but it has no rows without a level, as a base rate is."""
        kinds = self.kinds
        if "Variable" not in kinds:
            return [CLAIMS]
        if "Losses" not in kinds:
            return [PLAN]
        level, current = kinds.index("Level"), kinds.index("Current") if "Current" in kinds else None
        has_rates = current is not None and any(
            row[level] is None and row[current] is not None for row in self.rows
        )
        return [PLAN, EXPERIENCE] if "Proposed" in kinds or has_rates else [EXPERIENCE]
