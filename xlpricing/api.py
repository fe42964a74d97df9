"""The Python API: each cell function under its name in lower case, with numpy and pandas in and out."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from xlpricing.cells.call import calculate
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.cells.declaration import Function
from xlpricing.core import limits
from xlpricing.core.errors import MissingInput, PricingError, UnreadableInput, within_limit
from xlpricing.core.scenarios import Outcomes
from xlpricing.core.tables import Table, positions
from xlpricing.inputs import Kind

_BY_LINE = (
    "liabilities",
    "liability_vols",
    "target_liabilities",
    "liability_growth",
    "volume",
    "premium",
    "noncat_sd",
    "funds_coefs",
    "parents",
)
_BY_CLASS = ("assets", "asset_vols", "target_assets")


def _cells(frame: pd.DataFrame) -> list[list[Any]]:
    return frame.astype(object).where(frame.notna(), None).to_numpy().tolist()


def _frame_rows(frame: pd.DataFrame, kind: Kind) -> Any:
    """A frame as a range. Its index and columns are labels, unless they only count from 0."""
    has_index, has_header = (not axis.equals(pd.RangeIndex(len(axis))) for axis in (frame.index, frame.columns))
    rows = [list(frame.columns), *_cells(frame)]
    if kind in (Kind.SERIES, Kind.TRIANGLE) and (has_index or frame.columns.inferred_type != "string"):
        header = rows[0] if has_header else [f"Column {number + 1}" for number in frame.columns]
        return [[label, *cells] for label, cells in zip(["Period", *frame.index], [header, *rows[1:]])]
    if has_index and kind is not Kind.RECORDS:
        rows = [[label, *cells] for label, cells in zip([frame.index.name, *frame.index], rows)]
    return rows if has_header else rows[1:]


def _block_rows(values: Mapping[str, Any]) -> list[list[Any]]:
    rows = []
    for name, value in values.items():
        cells = (
            _frame_rows(value, Kind.MATRIX)
            if isinstance(value, pd.DataFrame)
            else np.asarray(value, object).tolist()
        )
        lines = cells if np.ndim(cells) == 2 else [cells] if np.ndim(cells) else [[cells]]
        rows += [[None if index else name, *line] for index, line in enumerate(lines)]
    return rows


def _as_range(value: Any, kind: Kind, name: str) -> Any:
    if isinstance(value, pd.DataFrame):
        return _frame_rows(value, kind)
    is_block = kind is Kind.BLOCK or name in ("groups", "parameters")
    if isinstance(value, Mapping) or (isinstance(value, pd.Series) and is_block):
        return _block_rows(dict(value))
    if isinstance(value, pd.Series | pd.Index):
        return _cells(pd.DataFrame(value.to_numpy()))
    return list(value) if isinstance(value, range) else value


def _align(given: dict[str, Any], function: Function, names: tuple[str, ...], labels: Any) -> list[str] | None:
    """Put each Series with a text index into one order, and return it."""
    for name in names:
        series = given.get(name)
        if (
            isinstance(series, pd.Series)
            and series.index.inferred_type == "string"
            and function.arguments[name].kind is not Kind.NUMBER
        ):
            labels = list(series.index if labels is None else labels)
            if len(labels) == len(series):
                given[name] = series.iloc[
                    positions(list(series.index), [str(label) for label in labels], name, "the other inputs")
                ]
    return labels


def _align_by_name(given: dict[str, Any], function: Function) -> None:
    """Lines and asset classes that carry names are matched by name, in the order of the matrix or table."""

    def labels_of(*names: str, axis: str) -> Any:
        frames = (given[name] for name in names if isinstance(given.get(name), pd.DataFrame))
        return next(
            (labels for frame in frames if (labels := getattr(frame, axis)).inferred_type == "string"), None
        )

    lines = given.get("line_names")
    if lines is None:
        lines = labels_of("liability_corr", axis="index")
    if lines is None:
        lines = labels_of(
            "liability_corr", "cross_corr", "scenarios", "event_losses", "line_premiums", axis="columns"
        )
    if "triangle" not in function.arguments:
        lines = _align(given, function, _BY_LINE, lines)
        if lines is not None and "line_names" in function.arguments:
            given["line_names"] = list(lines)
    _align(given, function, _BY_CLASS, labels_of("asset_corr", "cross_corr", axis="index"))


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


def _python_function(function: Function) -> Callable[..., Any]:
    defaults = function.calculation.defaults
    signature = inspect.Signature(
        [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=defaults.get(name))
            for name in function.arguments
        ]
    )

    def python_function(**given: Any) -> Any:
        signature.bind(**given)
        for name, value in given.items():
            if isinstance(value, float) and np.isnan(value):
                raise MissingInput(name, "it is NaN; leave it out or pass None for the default")
        _align_by_name(given, function)
        shape, index = _broadcast(given, function)
        result = calculate(
            function,
            {name: _as_range(value, function.arguments[name].kind, name) for name, value in given.items()},
        )
        if isinstance(result, Outcomes):
            if error := result.first_error():
                raise error
            result = result.values
        if shape is not None:
            result = np.reshape(result, shape)
            return result if index is None else pd.Series(result, index, name=function.name.lower())
        return _as_frame(result) if isinstance(result, Table) else result

    arguments = "\n".join(f"    {name}: {function.argument_help(name)}" for name in function.arguments)
    method = inspect.getdoc(function.calculation.start) or ""
    python_function.__doc__ = (
        f"{function.summary}\n\n{method}\n\nArguments:\n{arguments}\n\nReturns: {function.returns}"
    )
    python_function.__name__ = python_function.__qualname__ = function.name.lower()
    python_function.__module__ = "xlpricing"
    python_function.__signature__ = signature  # type: ignore[attr-defined]
    return python_function


FUNCTIONS = {name.lower(): _python_function(function) for name, function in CATALOGUE.items()}
