"""Which columns of a file of policies are needed, so that the others are never read."""

import re
from collections.abc import Sequence
from typing import Literal

from xlpricing.core.listing import Listing, heading_key
from xlpricing.rating.impact_details import TERRITORY
from xlpricing.rating.level_matching import halves
from xlpricing.rating.plan_reading import variable_names
from xlpricing.rating.policies import AMOUNT_HEADINGS, POLICY_HEADINGS

Role = Literal["policy", "amount", "level"]


def columns_used(rating_plan: Listing | None, headings: Sequence[str]) -> dict[str, Role]:
    """It is generous, since a heading may also name a coverage or a side: BI limit, or Proposed territory."""
    names = [] if rating_plan is None else variable_names(rating_plan)
    parts = {heading_key(part) for name in names for pair in [(name,), *halves(name)] for part in pair} - {""}
    policy, amounts = {*map(heading_key, POLICY_HEADINGS)}, tuple(map(heading_key, AMOUNT_HEADINGS))
    roles: dict[str, Role] = {}
    for heading in headings:
        key = heading_key(heading)
        if key in parts or key == "coverage" or any(re.fullmatch(pattern, key) for pattern in TERRITORY):
            roles[heading] = "level"
        elif key in policy:
            roles[heading] = "policy"
        elif key.startswith(amounts) or key.endswith(amounts):
            roles[heading] = "amount"
        elif any(key.startswith(part) or key.endswith(part) for part in parts):
            roles[heading] = "level"
    return roles
