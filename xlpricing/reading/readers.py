"""Cells to a model's inputs: the reader for each kind of input."""

import math
from collections.abc import Callable
from typing import Any

from xlpricing.core.dates import FiscalDate
from xlpricing.inputs import Input, Kind
from xlpricing.inputs.glossary.headings import BLANK_IS, OWN_FACTORS
from xlpricing.inputs.kinds import YEAR_END
from xlpricing.reading.by_level import read_by_level
from xlpricing.reading.calendar import calendar_in_use
from xlpricing.reading.date_cells import date_as_typed, is_fiscal, with_decimal_years
from xlpricing.reading.experience_periods import with_central_years
from xlpricing.reading.factor_or_change import refuse_other_unit
from xlpricing.reading.fiscal_end import with_year_ends
from xlpricing.reading.grid import Grid
from xlpricing.reading.lines import read_line_groups, read_names
from xlpricing.reading.listings import read_listing
from xlpricing.reading.lists import read_keys, read_list
from xlpricing.reading.loss_lists import (
    read_ages,
    read_own_factors,
    read_triangle_names,
    read_valuations,
    read_with_blanks,
)
from xlpricing.reading.matrices import read_correlation, read_matrix
from xlpricing.reading.payout_cells import read_payout
from xlpricing.reading.records import read_records
from xlpricing.reading.series import read_series
from xlpricing.reading.sizes import refuse_oversize
from xlpricing.reading.triangles import read_triangle
from xlpricing.reading.values import checked_number, read_flag, read_number, read_word, single, with_flags

_READERS: dict[Kind, Callable[[Input, Grid], Any]] = {
    Kind.NUMBER: read_number,
    Kind.LIST: read_list,
    Kind.PAYOUT: read_payout,
    Kind.CORRELATION: read_correlation,
    Kind.MATRIX: read_matrix,
    Kind.RECORDS: read_records,
    Kind.LISTING: read_listing,
    Kind.BY_LEVEL: read_by_level,
    Kind.NAMES: read_names,
    Kind.GROUPS: read_line_groups,
    Kind.WORD: read_word,
    Kind.TEXT: single,
    Kind.FLAG: read_flag,
    Kind.CELLS: lambda spec, grid: grid,
}
_BY_NAME: dict[str, Callable[[Input, Grid], Any]] = {
    "excluded_valuations": read_valuations,
    "excluded_ages": read_ages,
    "excluded_triangles": read_triangle_names,
    **dict.fromkeys(BLANK_IS, read_with_blanks),
    **dict.fromkeys(OWN_FACTORS, read_own_factors),
}


def as_numbers(spec: Input, grid: Grid) -> Grid:
    """With dates as decimal years, or TRUE and FALSE as numbers, where the input takes those."""
    domain = spec.domain
    if domain is YEAR_END:
        return with_year_ends(grid, spec.name)
    if not domain.calendar:
        return with_flags(grid) if domain.flags else grid
    if spec.kind is Kind.LIST:  # Its whole column and heading decide later, from the cells as written.
        return with_decimal_years(grid, spec.name, "year")
    if domain.unit == "year":
        return with_central_years(grid, spec.name)
    return with_decimal_years(grid, spec.name, "average" if domain.average else "effect")


def read(
    spec: Input, grid: Grid, has_labels: bool | None = None, incremental: bool = False, heading: str = ""
) -> Any:
    """Read cells that are not all blank. What has labels keeps them, for ``inputs.matching``.

    ``heading`` stood over the cells, where they are the first column of a table.
    """
    if spec.kind is Kind.NUMBER and grid.shape == (1, 1) and spec.domain.takes_numbers_as_typed:  # As most are
        number = grid.numbers[0, 0]
        if math.isfinite(number):
            return checked_number(spec, number)
    refuse_oversize(spec, grid)
    if spec.kind is Kind.TRIANGLE:  # Its reader knows where #N/A only means unknown.
        return read_triangle(spec, grid, has_labels, incremental)
    grid.pass_errors(spec.name)
    if spec.name == "effective_date" and spec.kind is Kind.TEXT:
        single(spec, grid)
        return date_as_typed(grid, spec.name)
    if spec.name in _BY_NAME:
        return _BY_NAME[spec.name](spec, grid)
    if spec.domain.calendar and spec.kind is Kind.LIST:
        return read_keys(spec, grid, heading)
    if spec.kind is Kind.SERIES:
        return read_series(spec, grid, has_labels)
    value = _READERS[spec.kind](spec, as_numbers(spec, grid))
    refuse_other_unit(spec, getattr(value, "values", value), grid)
    is_unplaced = spec.domain.unit == "date" and calendar_in_use().fiscal_end is None
    return FiscalDate(value) if is_unplaced and is_fiscal(grid) else value
