"""Loss triangles."""

from xlpricing.core import limits
from xlpricing.core.errors import within_limit
from xlpricing.core.tables import Labelled
from xlpricing.inputs import Input
from xlpricing.reading.edges import find_edges
from xlpricing.reading.grid import Grid
from xlpricing.reading.values import labelled


def read_triangle(spec: Input, grid: Grid, has_labels: bool | None) -> Labelled:
    triangle = labelled(spec, grid, *find_edges(grid, spec.name, has_labels, triangle=True), allow_blanks=True)
    within_limit(triangle.values.shape[1], limits.PAYOUT_YEARS, spec.name, "ages")
    within_limit(triangle.values.shape[0], limits.ORIGIN_YEARS, spec.name, "origin years")
    return triangle
