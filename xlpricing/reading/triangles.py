"""Loss triangles."""

from xlpricing.core import limits
from xlpricing.core.errors import within_limit
from xlpricing.core.labelled import Labels
from xlpricing.core.triangle import Triangle
from xlpricing.inputs import Input
from xlpricing.reading.edges import find_edges
from xlpricing.reading.grid import Grid
from xlpricing.reading.periods import read_periods
from xlpricing.reading.values import labelled


def read_triangle(spec: Input, grid: Grid, has_labels: bool | None, incremental: bool = False) -> Triangle:
    grid.pass_errors(spec.name)
    triangle = labelled(spec, grid, *find_edges(grid, spec.name, has_labels, triangle=True), allow_blanks=True)
    within_limit(triangle.values.shape[1], limits.PAYOUT_YEARS, spec.name, "ages")
    within_limit(triangle.values.shape[0], limits.ORIGIN_YEARS, spec.name, "origin years")
    values = triangle.values.cumsum(axis=1) if incremental else triangle.values
    periods = (
        read_periods(Grid.of([[row] for row in triangle.rows], spec.name), spec.name) if triangle.rows else None
    )
    return Triangle(values, Labels.of(triangle.rows, periods) if triangle.rows else None, triangle.columns)
