"""One call of a cell function: read the arguments, calculate, and answer with cells or an error text."""

import math
from collections.abc import Callable, Collection, Mapping
from contextlib import nullcontext
from typing import Any

import numpy as np

from xlpricing.case.coverages import Coverages
from xlpricing.case.relative import resolved
from xlpricing.cells.declaration import Function
from xlpricing.cells.lift import lift
from xlpricing.cells.several import check_together, matched_by_coverage, refuse_unless_taken
from xlpricing.core import limits
from xlpricing.core.collector import without_collecting
from xlpricing.core.errors import OutOfRange, PricingError, within_limit
from xlpricing.core.scenarios import NOT_FINITE, Outcomes
from xlpricing.core.tables import Table
from xlpricing.inputs import INPUTS, Input, Kind
from xlpricing.inputs.matching import matched
from xlpricing.inputs.matching.year_basis import by_policy_year
from xlpricing.reading.blocks import (
    read_groups,
    read_parameters,
    read_results,
)
from xlpricing.reading.blocks.coverages.in_cells import spelt_as_in
from xlpricing.reading.blocks.remembered import read_remembered
from xlpricing.reading.calendar import calendar_in_use, dated, settled_by
from xlpricing.reading.experience_periods import are_policy_years
from xlpricing.reading.fiscal_pandas import with_fiscal_periods
from xlpricing.reading.grid import Grid, not_a_number
from xlpricing.reading.listings import listing_of
from xlpricing.reading.readers import as_numbers, read
from xlpricing.reading.text import COM_ERRORS
from xlpricing.reading.values import checked_number
from xlpricing.reading.yields import read_rates

INTERNAL_ERROR = "internal error"
_FEW_ROWS = 100
_BLOCKS = [name for name, spec in INPUTS.items() if spec.kind is Kind.BLOCK]
_CHANGES = set(_BLOCKS) - {"assumptions"}
_OWN_READERS: dict[str, Callable[[Input, Grid], Any]] = {
    "groups": read_groups,
    "results": read_results,
    "parameters": read_parameters,
    "rates": read_rates,
    "cell": lambda spec, grid: grid,
    "data": lambda spec, grid: grid,
    **dict.fromkeys(_BLOCKS, read_remembered),
}


def _plain_number(value: Any) -> bool:
    return (type(value) is float and value == value) or (
        type(value) is int and abs(value) < 1e18 and value not in COM_ERRORS
    )


def _read_arguments(function: Function, given: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Grid]]:
    """The arguments that are the same for every result, and the ranges to lift over."""
    fixed: dict[str, Any] = {}
    grids: dict[str, Grid] = {}
    for name, spec in function.arguments.items():
        value = given.get(name)
        if type(value) is list and len(value) == 1 and type(value[0]) is list and len(value[0]) == 1:
            value = value[0][0]
        if spec.kind is Kind.LISTING:
            if (listing := listing_of(name, value)) is not None:
                fixed[name] = listing
            elif function.is_required(name):
                raise not_a_number(name, None)
            continue
        if spec.kind is Kind.NUMBER and _plain_number(value) and spec.domain.takes_numbers_as_typed:
            fixed[name] = checked_number(spec, np.float64(value))
            continue
        if spec.domain.calendar or spec.kind is Kind.BLOCK:
            value = with_fiscal_periods(value)
        grid = None if value is None else Grid.of(value, name)
        if grid is not None and not grid.is_blank():
            grids[name] = grid
        elif function.is_required(name):
            raise not_a_number(name, None)
    if not grids:
        return fixed, {}
    if function.reads_own_cells:
        return fixed | grids, {}
    with settled_by(grids.values()):
        end = grids.pop("fiscal_year_end", None)
        fiscal_end = end and read(INPUTS["fiscal_year_end"], end)
        with nullcontext() if fiscal_end is calendar_in_use().fiscal_end else dated(fiscal_end=fiscal_end):
            found, lifted = _read_ranges(function, grids)
    return fixed | found, lifted


def _read_ranges(function: Function, grids: Mapping[str, Grid]) -> tuple[dict[str, Any], dict[str, Grid]]:
    fixed: dict[str, Any] = {}
    lifted: dict[str, Grid] = {}
    has_labels = read(INPUTS["has_labels"], grids["has_labels"]) if "has_labels" in grids else None
    for name, grid in grids.items():
        spec = function.arguments[name]
        if name == "has_labels" and name not in function.calculation.defaults:
            continue
        if spec.kind is Kind.NUMBER and function.lifts and grid.selected != (1, 1):
            lifted[name] = as_numbers(spec, grid)
        elif name in _OWN_READERS:
            fixed[name] = _OWN_READERS[name](spec, grid)
        else:
            fixed[name] = read(spec, grid, has_labels)
    if "experience_year" in grids and are_policy_years(grids["experience_year"], "experience_year"):
        by_policy_year(fixed, "experience_year")
    if "assumptions" in fixed:
        _check_blocks(function, fixed)
    return fixed, lifted


def _check_blocks(function: Function, fixed: dict[str, Any]) -> None:
    """Those of several coverages are checked as each is matched."""
    assumptions = fixed["assumptions"]
    for name in fixed.keys() & _CHANGES:
        fixed[name] = spelt_as_in(assumptions, fixed[name], name)
    if isinstance(assumptions, Coverages):
        refuse_unless_taken(function, assumptions)
    else:
        check_together({name: each for name, each in fixed.items() if name in _BLOCKS})


def _matched(function: Function, fixed: dict[str, Any], leading: Collection[str]) -> dict[str, Any]:
    """Several coverages each have their own base, so there a change that is relative to it stays so."""
    if isinstance(fixed.get("assumptions"), Coverages):
        return matched_by_coverage(function, fixed)
    fixed = fixed if function.reads_own_cells else matched(function.arguments, fixed, leading)
    for name in fixed.keys() & _CHANGES if "assumptions" in fixed else ():
        fixed[name].update(resolved(fixed[name], fixed["assumptions"], name))
    return fixed


def _not_finite() -> OutOfRange:
    return OutOfRange("result", NOT_FINITE)


def calculate(function: Function, given: Mapping[str, Any], leading: Collection[str] = ()) -> Any:
    """The result as a number, text, array, Table or Outcomes. Raises PricingError.

    Lines come in the order of the first argument that names them, and ``leading`` ones come first.
    """
    with np.errstate(all="ignore"):
        fixed, lifted = _read_arguments(function, given)
        fixed = _matched(function, fixed, leading)
        try:
            result = lift(function, fixed, lifted) if lifted else function.calculation(**fixed)
        except (ArithmeticError, np.linalg.LinAlgError) as error:
            raise _not_finite() from error
    return checked(result)


def checked(result: Any) -> Any:
    """The result with plain floats, none of them NaN or infinite."""
    if isinstance(result, Table):
        within_limit(len(result.rows) * len(result.header), limits.RESULTS, "result", "cells")
        return Table(result.header, [[_table_cell(cell) for cell in row] for row in result.rows])
    if isinstance(result, str | Outcomes):
        return result
    if isinstance(result, np.ndarray) and result.ndim:
        if np.count_nonzero(np.isfinite(result)) == result.size:
            return result
    elif math.isfinite(result):
        return float(result) + 0.0
    raise _not_finite()


def _table_cell(cell: Any) -> Any:
    if cell is None or isinstance(cell, str | PricingError):
        return cell
    return float(cell) + 0.0 if math.isfinite(cell) else _not_finite()  # Adding zero turns -0.0 into 0.0.


def _rows(values: np.ndarray) -> list[list[Any]]:
    with without_collecting() if len(values) > _FEW_ROWS else nullcontext():
        return values.reshape(len(values), -1).tolist()


def _as_text(cell: Any) -> Any:
    if isinstance(cell, PricingError):
        return cell.text()
    return cell[: limits.TEXT_LENGTH] if isinstance(cell, str) else "" if cell is None else cell


def _as_cells(result: Any) -> Any:
    if isinstance(result, Table):
        return [[_as_text(cell) for cell in row] for row in (result.header, *result.rows)]
    if isinstance(result, Outcomes):
        rows, width = _rows(result.values), result.values.shape[1]
        for cells, error in result.failures:
            same = error.text() if error.values is None or error.where is None else None
            for failure, cell in enumerate(cells.tolist()):
                rows[cell // width][cell % width] = same or error.text(failure)
        return rows
    return _rows(result) if isinstance(result, np.ndarray) else result


def call(function: Function, given: Mapping[str, Any]) -> Any:
    """What a host gets: a number, a text, a list of rows, or an error text. Never an exception."""
    try:
        return _as_cells(calculate(function, given))
    except PricingError as error:
        return error.text()
    except MemoryError:
        return OutOfRange(
            function.name, "there is not enough memory; use fewer scenarios or smaller ranges"
        ).text()
    except Exception as error:  # A host would show a traceback as if it were the answer.
        return f"#VALUE! {function.name}: {INTERNAL_ERROR}, please report it ({error!r})"[: limits.TEXT_LENGTH]
