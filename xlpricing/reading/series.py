"""Tables with a series in each column."""

from xlpricing.core import limits
from xlpricing.core.errors import within_limit
from xlpricing.core.tables import Labelled
from xlpricing.inputs import Input
from xlpricing.reading.edges import Edge, find_edges, judge
from xlpricing.reading.grid import Grid
from xlpricing.reading.values import labelled


def read_series(spec: Input, grid: Grid, has_labels: bool | None) -> Labelled:
    """A series to a column. One row, or named rows under years, is turned."""
    top, left = find_edges(grid, spec.name, has_labels, triangle=False)
    series = labelled(spec, grid, top, left, allow_blanks=False)
    years_across = top and left and not grid.words[0, 1:].any() and grid.words[1:, 0].all()
    if (
        years_across and judge(grid[:1, 1:].transposed()) is Edge.LABELS and spec.name != "line_premiums"
    ) or grid.shape[0] == 1:
        series = Labelled(series.values.T, series.columns, series.rows)
    within_limit(series.values.shape[1], limits.LINES, spec.name, "lines or series")
    return series
