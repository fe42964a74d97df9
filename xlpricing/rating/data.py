"""What a filing's files give for its new rates."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from xlpricing.core.listing import Listing


@dataclass(frozen=True)
class RatingData:
    """Each table may have a Coverage column, in which a blank is every coverage.

    ``class_experience`` has a Variable column, and ``claims`` support the increased limits.
    ``sources`` go by these fields' names.
    """

    rating_plan: Listing | None = None
    class_experience: Listing | None = None
    claims: Listing | None = None
    policies: Listing | None = None
    sources: Mapping[str, str] = field(default_factory=dict)
