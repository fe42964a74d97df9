"""Loss triangles."""

from xlpricing.core import limits
from xlpricing.core.errors import within_limit
from xlpricing.core.labelled import Labels
from xlpricing.core.triangle import Triangle
from xlpricing.inputs import Input
from xlpricing.reading.edges import find_edges
from xlpricing.reading.grid import Grid
from xlpricing.reading.values import labelled


def read_triangle(spec: Input, grid: Grid, has_labels: bool | None) -> Triangle:
    triangle = labelled(spec, grid, *find_edges(grid, spec.name, has_labels, triangle=True), allow_blanks=True)
    within_limit(triangle.values.shape[1], limits.PAYOUT_YEARS, spec.name, "ages")
    within_limit(triangle.values.shape[0], limits.ORIGIN_YEARS, spec.name, "origin years")
    return Triangle(triangle.values, Labels.of(triangle.rows) if triangle.rows else None, triangle.columns)
