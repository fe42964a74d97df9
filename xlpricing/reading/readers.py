"""Cells to a model's inputs: one reader for each kind of input."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import MissingInput, OutOfRange, UnreadableInput, nearest, quoted, within_limit
from xlpricing.core.tables import Array, Labelled, where_true
from xlpricing.estimation import panel
from xlpricing.inputs import Input, Kind
from xlpricing.inputs.kinds import AMOUNT
from xlpricing.models.correlation import symmetric
from xlpricing.reading.edges import Edge, find_edges, is_heading, judge
from xlpricing.reading.grid import Grid, not_a_number
from xlpricing.reading.sizes import refuse_oversize

PAYOUT_TOLERANCE = 0.005
_NAME_HEADINGS = (
    "line",
    "lines",
    "lob",
    "line_of_business",
    "line_name",
    "name",
    "branch",
    "factor",
    "parent",
    "group",
)


def key(name: str) -> str:
    """Names ignore case, and a space equals an underscore."""
    return "_".join(name.lower().replace("-", " ").replace("_", " ").rstrip(": ").split())


def _in_range(spec: Input, values: Array, offset: tuple[int, ...] = (0, 0)) -> Array:
    domain = spec.domain
    if np.fmin.reduce(values, axis=None) < domain.smallest or np.fmax.reduce(values, axis=None) > domain.largest:
        index = np.argwhere((values < domain.smallest) | (values > domain.largest))[0]
        counted = index + offset[: values.ndim] + 1
        place = f"position {counted[0]}" if values.ndim == 1 else f"row {counted[0]}, column {counted[1]}"
        try:
            domain.check(spec.name, values[tuple(index)])
        except OutOfRange as error:
            raise OutOfRange(spec.name, error.reason if values.size == 1 else f"{place} {error.reason}") from None
    return values


def _single(spec: Input, grid: Grid) -> str:
    if grid.size > 1:
        raise UnreadableInput(spec.name, "takes one value here, not a range of {} by {}".format(*grid.shape))
    return grid.text(0, 0)


def read_number(spec: Input, grid: Grid) -> Any:
    text = _single(spec, grid)
    if grid.words[0, 0]:
        raise not_a_number(spec.name, text)
    return checked_number(spec, grid.numbers[0, 0])


def checked_number(spec: Input, number: np.float64) -> Any:
    spec.domain.check(spec.name, number)
    return int(number) if spec.domain.whole else number


def as_column(name: str, grid: Grid) -> Grid:
    if 1 not in grid.shape:
        raise UnreadableInput(name, "must be one row or one column, not {} by {}".format(*grid.shape))
    return grid.transposed() if grid.shape[1] > 1 else grid


def _beside_years(grid: Grid) -> Grid:
    """The values of a list that was selected together with its years."""
    for columns in (grid, grid.transposed()):
        if columns.shape[1] == 2 and columns.shape[0] > 2:
            years = columns[int(not np.isfinite(columns.numbers[0, 0])) :, :1]
            if not years.words.any() and judge(years) is not Edge.DATA:
                return columns[:, 1:]
    return grid


def read_list(spec: Input, grid: Grid) -> Array:
    column = as_column(spec.name, grid if 1 in grid.shape else _beside_years(grid))
    if column.texts is None and not np.isnan(column.numbers).any():
        return _in_range(spec, column.numbers[:, 0])
    start = int(column.size > 1 and is_heading(column, 0, 0))
    return _in_range(spec, column[start:, :].require_numbers(spec.name, offset=(start, 0))[:, 0], (start,))


def read_payout(spec: Input, grid: Grid) -> Array:
    shares = read_list(spec, grid)
    if not shares[-1]:
        shares = shares[: np.flatnonzero(shares).max(initial=0) + 1]
    within_limit(len(shares), limits.PAYOUT_YEARS, spec.name, "payout years")
    total = shares.sum()
    if any(abs(total / whole - 1) <= PAYOUT_TOLERANCE + 1e-12 for whole in (1, 100)):
        return shares / total
    rising = len(shares) > 1 and (np.diff(shares) >= -0.05 * shares[-1]).all() and shares[-1] > shares[0]
    cumulative = rising and any(0.9 <= shares[-1] / whole <= 1.05 for whole in (1, 100))
    advice = "they look cumulative, so enter each year's own share" if cumulative else "it must sum to 1 or to 100"
    stated = f"{total:.3f}" if abs(total - 1) < 0.015 else f"{total:,.2f}"
    raise OutOfRange(spec.name, f"sums to {stated}; {advice}")


def _labelled(spec: Input, grid: Grid, top: bool, left: bool, *, allow_blanks: bool) -> Labelled:
    offset = (int(top), int(left))
    body = grid[offset[0] :, offset[1] :]
    if body.blanks.all():
        raise MissingInput(spec.name, "it has labels but no numbers")
    values = body.require_numbers(spec.name, allow_blanks=allow_blanks, offset=offset)
    rows = grid[offset[0] :, :1].labels() if left else None
    columns = grid[:1, offset[1] :].labels() if top else None
    return Labelled(_in_range(spec, values, offset), rows, columns)


def _padded(grid: Grid, shape: tuple[int, int]) -> Grid:
    padding = [(0, wanted - size) for wanted, size in zip(shape, grid.shape)]
    texts = None if grid.texts is None else np.pad(grid.texts, padding, constant_values=None)  # type: ignore[call-overload]
    return Grid(np.pad(grid.numbers, padding, constant_values=np.nan), texts, shape)


def read_matrix(spec: Input, grid: Grid) -> Labelled:
    """A matrix's labels are text, or numbers beyond 1 beside a corner that holds no number."""

    def are_labels(cells: Grid) -> bool:
        coded = cells.size and not np.isfinite(grid.numbers[0, 0]) and np.nan_to_num(cells.numbers).max() > 1
        return bool(coded) or (bool(cells.words.any()) and judge(cells) is Edge.LABELS)

    top, left = are_labels(grid[:1, 1:].transposed()), are_labels(grid[1:, :1])
    if grid.size > 1 and not (top or left) and is_heading(grid, 0, 0):
        top, left = grid.shape[1] == 1, grid.shape[0] == 1
    if top and grid.shape[0] == 2 and is_heading(grid, 1, 0):
        left = True
    return _labelled(spec, grid, top, left, allow_blanks=True)


def read_correlation(spec: Input, grid: Grid) -> Labelled:
    matrix = read_matrix(spec, grid)
    if matrix.values.size == 1 and grid.size == 1:
        return matrix
    rows, columns = matrix.values.shape
    if abs(rows - columns) == 1 and grid.selected[0] == grid.selected[1] and not (matrix.rows or matrix.columns):
        size = max(rows, columns)  # One triangle without the diagonal leaves the last row or column blank.
        matrix = Labelled(_padded(grid, (size, size)).numbers)
    return symmetric(matrix, spec.name)


def read_triangle(spec: Input, grid: Grid, has_labels: bool | None) -> Labelled:
    triangle = _labelled(spec, grid, *find_edges(grid, spec.name, has_labels, triangle=True), allow_blanks=True)
    within_limit(triangle.values.shape[1], limits.PAYOUT_YEARS, spec.name, "ages")
    within_limit(triangle.values.shape[0], limits.ORIGIN_YEARS, spec.name, "origin years")
    return triangle


def read_series(spec: Input, grid: Grid, has_labels: bool | None) -> Labelled:
    """A series to a column. One row, or named rows under years, is turned."""
    top, left = find_edges(grid, spec.name, has_labels, triangle=False)
    series = _labelled(spec, grid, top, left, allow_blanks=False)
    years_across = top and left and not grid.words[0, 1:].any() and grid.words[1:, 0].all()
    if (
        years_across and judge(grid[:1, 1:].transposed()) is Edge.LABELS and spec.name != "line_premiums"
    ) or grid.shape[0] == 1:
        series = Labelled(series.values.T, series.columns, series.rows)
    within_limit(series.values.shape[1], limits.LINES, spec.name, "lines or series")
    return series


def read_records(spec: Input, grid: Grid) -> dict[str, Any]:
    """The columns that the panel needs, found by their headings."""
    headings = [key(heading) for heading in grid[:1, :].labels()]
    records: dict[str, Any] = {}
    for wanted in panel.COLUMNS[spec.name]:
        if headings.count(wanted) != 1:
            count = "more than one column" if wanted in headings else "no column"
            raise UnreadableInput(spec.name, f"has {count} headed {wanted.replace('_', ' ').capitalize()}")
        index = headings.index(wanted)
        cells = grid[1:, index : index + 1]
        if not cells.size:
            raise MissingInput(spec.name, "it has headings but no rows")
        if wanted in panel.TEXT_COLUMNS:
            for row in where_true(cells.blanks):
                raise UnreadableInput(spec.name, f"row {row + 2}, column {index + 1} is blank")
            records[wanted] = cells.labels()
        else:
            numbers = cells.require_numbers(spec.name, offset=(1, index))
            records[wanted] = _in_range(Input(spec.name, "", domain=AMOUNT), numbers, (1, index))[:, 0]
    return records


def read_names(spec: Input, grid: Grid) -> list[str]:
    column = as_column(spec.name, grid)
    for position in where_true(column.blanks):
        raise UnreadableInput(spec.name, f"position {position + 1} is blank")
    names = column.labels()
    return names[1:] if len(names) > 1 and key(names[0]) in (spec.name, *_NAME_HEADINGS) else names


def read_word(spec: Input, grid: Grid) -> str:
    word = _single(spec, grid)
    for choice in spec.choices:
        if key(word).replace("_", "") == key(choice).replace("_", ""):
            return choice
    close = nearest(word, spec.choices, 0.6)
    advice = f"did you mean {close}? " if close else ""
    raise UnreadableInput(
        spec.name, f"{quoted(word)} is not an option; {advice}use one of: {', '.join(spec.choices)}"
    )


def read_flag(spec: Input, grid: Grid) -> bool:
    word = _single(spec, grid)
    if word.lower() not in ("true", "false", "1", "0", "yes", "no"):
        raise UnreadableInput(spec.name, f"{quoted(word)} is not TRUE or FALSE")
    return word.lower() in ("true", "1", "yes")


_READERS: dict[Kind, Callable[[Input, Grid], Any]] = {
    Kind.NUMBER: read_number,
    Kind.LIST: read_list,
    Kind.PAYOUT: read_payout,
    Kind.CORRELATION: read_correlation,
    Kind.MATRIX: read_matrix,
    Kind.RECORDS: read_records,
    Kind.NAMES: read_names,
    Kind.WORD: read_word,
    Kind.TEXT: _single,
    Kind.FLAG: read_flag,
    Kind.CELLS: lambda spec, grid: grid,
}
LABELLED_READERS = {Kind.TRIANGLE: read_triangle, Kind.SERIES: read_series}


def read(spec: Input, grid: Grid, has_labels: bool | None = None) -> Any:
    """Read cells that are not all blank."""
    refuse_oversize(spec, grid)
    grid.pass_errors(spec.name)
    if spec.kind in LABELLED_READERS:
        return LABELLED_READERS[spec.kind](spec, grid, has_labels)
    return _READERS[spec.kind](spec, grid)
