"""One call of a cell function: read the arguments, calculate, and answer with cells or an error text."""

import math
from collections.abc import Callable, Collection, Mapping
from typing import Any

import numpy as np

from xlpricing.cells.declaration import Function
from xlpricing.cells.lift import lift
from xlpricing.core import limits
from xlpricing.core.errors import OutOfRange, PricingError, within_limit
from xlpricing.core.scenarios import NOT_FINITE, Outcomes
from xlpricing.core.tables import Table, building_rows
from xlpricing.inputs import INPUTS, Input, Kind
from xlpricing.inputs.matching import matched
from xlpricing.reading.blocks import read_block, read_groups, read_parameters
from xlpricing.reading.blocks.amounts import refuse_shares_for_amounts
from xlpricing.reading.grid import Grid, not_a_number
from xlpricing.reading.readers import as_numbers, read
from xlpricing.reading.text import COM_ERRORS
from xlpricing.reading.values import checked_number
from xlpricing.reading.yields import read_rates

INTERNAL_ERROR = "internal error"
_BLOCKS = [name for name, spec in INPUTS.items() if spec.kind is Kind.BLOCK]
_OWN_READERS: dict[str, Callable[[Input, Grid], Any]] = {
    "groups": read_groups,
    "parameters": read_parameters,
    "rates": read_rates,
    "cell": lambda spec, grid: grid,
    "data": lambda spec, grid: grid,
    **dict.fromkeys(_BLOCKS, read_block),
}


def _plain_number(value: Any) -> bool:
    return (type(value) is float and value == value) or (
        type(value) is int and abs(value) < 1e18 and value not in COM_ERRORS
    )


def _read_arguments(function: Function, given: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Grid]]:
    """The arguments that are the same for every result, and the ranges to lift over."""
    fixed: dict[str, Any] = {}
    lifted: dict[str, Grid] = {}
    has_labels = None
    if "has_labels" in function.arguments and (flag := Grid.of(given.get("has_labels"), "has_labels")).size:
        has_labels = read(INPUTS["has_labels"], flag)
    for name, spec in function.arguments.items():
        value = given.get(name)
        if type(value) is list and len(value) == 1 and type(value[0]) is list and len(value[0]) == 1:
            value = value[0][0]
        if spec.kind is Kind.NUMBER and _plain_number(value) and not spec.domain.calendar:
            fixed[name] = checked_number(spec, np.float64(value))
            continue
        is_own = name != "has_labels" or name in function.calculation.defaults
        grid = Grid.of(value, name) if value is not None and is_own else None
        if grid is None or grid.is_blank():
            if function.is_required(name):
                raise not_a_number(name, None)
        elif spec.kind is Kind.NUMBER and function.lifts and grid.selected != (1, 1):
            lifted[name] = as_numbers(spec, grid)
        elif name in _OWN_READERS:
            fixed[name] = _OWN_READERS[name](spec, grid)
        else:
            fixed[name] = read(spec, grid, has_labels)
    if "assumptions" in fixed:
        refuse_shares_for_amounts({name: each for name, each in fixed.items() if name in _BLOCKS})
    return fixed, lifted


def _not_finite() -> OutOfRange:
    return OutOfRange("result", NOT_FINITE)


def calculate(function: Function, given: Mapping[str, Any], leading: Collection[str] = ()) -> Any:
    """The result as a number, text, array, Table or Outcomes. Raises PricingError.

    Lines come in the order of the first argument that names them, and ``leading`` ones come first.
    """
    with np.errstate(all="ignore"):
        fixed, lifted = _read_arguments(function, given)
        fixed = matched(function.arguments, fixed, leading)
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
        if np.isfinite(result).all():
            return result
    elif math.isfinite(result):
        return float(result) + 0.0
    raise _not_finite()


def _table_cell(cell: Any) -> Any:
    if cell is None or isinstance(cell, str | PricingError):
        return cell
    return float(cell) + 0.0 if math.isfinite(cell) else _not_finite()  # Adding zero turns -0.0 into 0.0.


@building_rows()
def _rows(values: np.ndarray) -> list[list[Any]]:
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
