"""A lookup into a long table has as many possible results as rows, but few that differ to a twin."""

from collections.abc import Iterable

from xlpricing.portable.lambdas.twin_arguments import likeness
from xlpricing.portable.partly_known import Rows

MOST_OPTIONS = 64  # Arithmetic on more than these gives only "some number".


def thinned(options: Iterable[Rows]) -> list[Rows]:
    """Enough of the first options that too many stay too many, and then each that is like none before it."""
    kept: list[Rows] = []
    seen: set[object] = set()
    for rows in options:
        pattern = tuple(tuple(map(likeness, row)) for row in rows)
        if len(kept) <= MOST_OPTIONS or pattern not in seen:
            kept.append(rows)
            seen.add(pattern)
    return kept
