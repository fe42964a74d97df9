"""The Python API: each cell function under its name in lower case, with numpy and pandas in and out."""

import inspect
import textwrap
from collections.abc import Callable
from functools import cache
from typing import Any, get_type_hints

import numpy as np
import pandas as pd

from xlpricing.cells.call import calculate
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.cells.declaration import Function
from xlpricing.core import limits
from xlpricing.core.errors import MissingInput, PricingError, UnreadableInput, within_limit
from xlpricing.core.scenarios import Outcomes
from xlpricing.core.tables import Array, Table
from xlpricing.inputs import Kind
from xlpricing.reading.frames import as_rows

_RESULT_TYPES = {
    Table: pd.DataFrame,
    Array: np.ndarray,
    Outcomes: np.ndarray,
    str: str,
    Outcomes | float: np.ndarray | float,
}
_HELP_WIDTH = 100


def _broadcast(given: dict[str, Any], function: Function) -> tuple[tuple[int, ...] | None, Any]:
    """Flatten arrays in one-number arguments by numpy's rules. Returns their shape and any index."""
    lifted = {
        name: value
        for name, value in given.items()
        if function.arguments[name].kind is Kind.NUMBER and np.ndim(value)
    }
    if not (lifted and function.lifts):
        return None, None
    indexes = [value.index for value in lifted.values() if isinstance(value, pd.Series)]
    try:
        shape = np.broadcast_shapes(*map(np.shape, lifted.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {np.shape(value)}" for name, value in lifted.items())
        raise UnreadableInput(next(iter(lifted)), f"the shapes do not broadcast: {shapes}") from None
    if not all(index.equals(indexes[0]) for index in indexes):
        raise UnreadableInput(next(iter(lifted)), "the Series have different indexes; align them first")
    within_limit(int(np.prod(shape, dtype=object)), limits.RESULTS, next(iter(lifted)), "results")
    for name, value in lifted.items():
        if pd.isna(np.asarray(value)).any() or not np.size(value):
            raise MissingInput(name, "it is empty or has a missing value")
        given[name] = np.broadcast_to(np.asarray(value), shape).reshape(-1, 1)
    return shape, indexes[0] if indexes and shape == (len(indexes[0]),) else None


def _as_frame(table: Table) -> pd.DataFrame:
    """Indexed by the first column. A cell that failed is NaN, and ``attrs["errors"]`` has its reason."""
    errors = {
        (row[0], heading): str(cell)
        for row in table.rows
        for heading, cell in zip(table.header, row)
        if isinstance(cell, PricingError)
    }
    rows = [
        [np.nan if cell is None or isinstance(cell, PricingError) else cell for cell in row] for row in table.rows
    ]
    frame = pd.DataFrame(rows, columns=list(table.header)).set_index(table.header[0])
    frame.attrs["errors"] = errors
    return frame


def broadcasts(function: Function) -> bool:
    """Whether an array in some argument gives an array of results."""
    return function.lifts and any(spec.kind is Kind.NUMBER for spec in function.arguments.values())


def _result_type(function: Function) -> Any:
    if function.lifts:
        return float | np.ndarray | pd.Series if broadcasts(function) else float
    return _RESULT_TYPES[get_type_hints(function.calculation.method or function.calculation.start)["return"]]


def _signature(function: Function) -> inspect.Signature:
    defaults = function.calculation.defaults
    parameters = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=defaults.get(name))
        for name in function.arguments
    ]
    return inspect.Signature(parameters, return_annotation=_result_type(function))


@cache
def _entry(text: str) -> str:
    return textwrap.fill(text, _HELP_WIDTH, initial_indent=" " * 4, subsequent_indent=" " * 8)


def _docstring(function: Function) -> str:
    arguments = [_entry(f"{name}: {function.argument_help(name)}") for name in function.arguments]
    lifted = "; an array or a Series if one is given in place of a number" if broadcasts(function) else ""
    start = function.calculation.start
    method = inspect.getdoc(start) or ""
    parts = (
        textwrap.fill(function.summary, _HELP_WIDTH),
        "" if method.startswith(f"{start.__name__}(") else method,  # A dataclass makes one up from its fields.
        "\n".join(["Arguments:", *arguments]),
        f"Returns:\n{_entry(function.returns + lifted)}",
    )
    return "\n\n".join(filter(None, parts))


def _python_function(function: Function) -> Callable[..., Any]:
    signature = _signature(function)

    def python_function(**given: Any) -> Any:
        signature.bind(**given)
        for name, value in given.items():
            if isinstance(value, float) and np.isnan(value):
                raise MissingInput(name, "it is NaN; leave it out or pass None for the default")
        shape, index = _broadcast(given, function)
        rows = {name: as_rows(value, function.arguments[name]) for name, value in given.items()}
        frames = [name for name, value in given.items() if isinstance(value, pd.DataFrame)]
        result = calculate(function, rows, leading=frames)
        if isinstance(result, Outcomes):
            if error := result.first_error():
                raise error
            result = result.values
        if shape is not None:
            result = np.reshape(result, shape)
            return result if index is None else pd.Series(result, index, name=function.name.lower())
        return _as_frame(result) if isinstance(result, Table) else result

    python_function.__doc__ = _docstring(function)
    python_function.__name__ = python_function.__qualname__ = function.name.lower()
    python_function.__module__ = "xlpricing"
    python_function.__signature__ = signature  # type: ignore[attr-defined]
    return python_function


FUNCTIONS = {name.lower(): _python_function(function) for name, function in CATALOGUE.items()}
