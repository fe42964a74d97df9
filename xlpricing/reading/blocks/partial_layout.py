"""As much of a block as can be laid out when some of it is refused, to show its owner."""

import numpy as np

from xlpricing.core.errors import PricingError
from xlpricing.core.findings import Area
from xlpricing.reading.blocks.addresses import areas_named
from xlpricing.reading.blocks.layout import Layout, find_regions, layout_of, roles_of
from xlpricing.reading.grid import Grid

_MOST_TRIES = 12


def _without(grid: Grid, areas: list[Area]) -> Grid | None:
    """None if that leaves the grid as it was."""
    gone = np.zeros(grid.shape, bool)
    for area in areas:
        gone[area.top : area.bottom + 1, area.left : area.right + 1] = True
    if not areas or grid.blanks[gone].all():
        return None
    texts = None if grid.texts is None else np.where(gone, np.array(None), np.asarray(grid.texts))
    return Grid(np.where(gone, np.nan, grid.numbers), texts, grid.selected)


def partial_layout(grid: Grid, sheet: str = "") -> tuple[Layout, PricingError | None]:
    """The layout without the cells that are refused, and the first refusal."""
    first: PricingError | None = None
    for _ in range(_MOST_TRIES):
        try:
            return layout_of(grid, "assumptions", sheet=sheet, by_coverage=True), first
        except PricingError as error:
            first = first or error
            rest = _without(grid, areas_named(error.reason))
        if rest is None or rest.is_blank():
            break
        grid = rest
    try:  # The readers' claims stand even if what they leave is refused.
        claimed, found = find_regions(grid, "assumptions", name=sheet, by_coverage=True)
    except PricingError:
        return Layout([], {}, []), first
    return Layout(
        sorted(found, key=lambda entry: entry.row), roles_of(claimed), claimed.findings, tables=claimed.tables
    ), first
