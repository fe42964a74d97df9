"""pandas objects and dicts as the rows of cells that a user would select, labels included."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.inputs import INPUTS, Input, Kind
from xlpricing.inputs.glossary.headings import BLANK_IS, COLUMNS, OWN_FACTORS
from xlpricing.reading.edges import is_index_heading, is_list_heading
from xlpricing.reading.headings import read_heading
from xlpricing.reading.level_frames import rows_by_level
from xlpricing.reading.listing_frames import listing_of_frame
from xlpricing.reading.loss_words import NOT_A_METHOD, WEIGHT, method_named
from xlpricing.reading.period_labels import periods_of_numbers
from xlpricing.reading.summaries import words_of
from xlpricing.reading.values import key

_READ_BY_THEIR_FUNCTIONS = {"data": Kind.TRIANGLE, "par_yields": Kind.LIST}


def _cells(frame: pd.DataFrame) -> list[list[Any]]:
    if not frame.isna().any(axis=None) and set(frame.dtypes) == {np.dtype(float)}:
        return frame.to_numpy().tolist()
    return frame.astype(object).where(frame.notna(), None).to_numpy().tolist()


def _is_labels(index: pd.Index) -> bool:
    """Not the row numbers that pandas makes up, which sorting and filtering leave in any order."""
    if index.inferred_type != "integer" or index.empty:
        return not index.empty
    numbers = index.to_numpy(float)
    periods = periods_of_numbers(numbers)
    is_dated = periods is not None and bool(periods.months or numbers.min() > 1e7)
    is_ages = numbers.min() > 0 and (not (numbers % 3).any() or set(numbers) == set(range(1, len(index) + 1)))
    return bool(is_dated or is_ages or (index.name is not None and not index.equals(pd.RangeIndex(len(index)))))


def _is_known(name: Any) -> bool:
    """Whether the name of a series or an index is a heading that says what it holds."""
    return isinstance(name, str) and read_heading(name).is_known


def _corner(index: pd.Index, known: Callable[[str], bool]) -> str:
    return (
        str(index.name)
        if known(str(index.name)) or (_is_known(index.name) and read_heading(str(index.name)).is_key)
        else "Label"
    )


def _frame_rows(frame: pd.DataFrame, kind: Kind) -> list[list[Any]]:
    if frame.index.nlevels > 1 or (kind is Kind.RECORDS and frame.index.name is not None):
        frame = frame.reset_index(allow_duplicates=True)
    has_header = not frame.columns.equals(pd.RangeIndex(frame.shape[1]))
    rows = [list(frame.columns), *_cells(frame)]
    if kind is Kind.RECORDS:
        return rows
    is_table = kind in (Kind.SERIES, Kind.TRIANGLE)
    if is_table and (_is_labels(frame.index) or frame.columns.inferred_type != "string"):
        header = rows[0] if has_header else [f"Column {number + 1}" for number in frame.columns]
        index = frame.index if _is_labels(frame.index) else range(len(frame))
        if not has_header and not _is_labels(frame.index) and kind is Kind.SERIES:
            return [header, *rows[1:]]
        return [
            [label, *cells]
            for label, cells in zip([_corner(frame.index, is_index_heading), *index], [header, *rows[1:]])
        ]
    if not is_table and not frame.index.equals(pd.RangeIndex(len(frame))):
        is_list = kind in (Kind.LIST, Kind.PAYOUT)
        if is_list and frame.shape[1] == 1:
            return _series_rows(frame.iloc[:, 0], kind)
        if not is_list or _is_labels(frame.index):
            corner = frame.index.name or (frame.columns.name if _is_known(frame.columns.name) else None)
            rows = [[label, *cells] for label, cells in zip([corner, *frame.index], rows)]
    return rows if has_header else rows[1:]


def _series_rows(series: pd.Series, kind: Kind) -> list[list[Any]]:
    if series.index.nlevels > 1:
        return _frame_rows(series.to_frame(series.name or "Value"), kind)
    if kind is Kind.SERIES:
        return _frame_rows(series.to_frame(0 if series.name is None else str(series.name)), kind)
    values = _cells(pd.DataFrame(series.to_numpy()))
    if kind not in (Kind.LIST, Kind.PAYOUT, Kind.GROUPS, Kind.MATRIX) or not _is_labels(series.index):
        return values
    rows = [[label, *cells] for label, cells in zip(series.index, values)]
    if kind is Kind.MATRIX:
        return rows
    heading = "Name" if kind is Kind.GROUPS else series.name if _is_known(series.name) else "Value"
    return [[_corner(series.index, is_list_heading), heading], *rows]


def _is_table(value: Any) -> bool:
    """A dict of columns, each under a heading."""
    is_columns = isinstance(value, Mapping) and all(np.ndim(column) == 1 for column in value.values())
    return is_columns and len(set(map(len, value.values()))) == 1 and any(map(_is_known, value))


def _is_headed(name: Any, series: pd.Series) -> bool:
    """Whether a series in a block brings headings that matter: as a table's column, or as a table by itself."""
    is_column = key(str(name)) in COLUMNS or key(str(name)) not in INPUTS
    return is_column and (_is_known(series.name) or _is_known(series.index.name))


def _weights_by_method(name: Any, value: Any) -> dict[str, Any]:
    """From such as "weights": {"Reported": 0.6, "Paid": 0.4}, where each may also be a list or by year."""
    if (
        isinstance(value, pd.DataFrame)
        and value.shape[1] == 1
        and WEIGHT.fullmatch(words_of(str(value.columns[0])))
    ):
        name, value = "weights", value.iloc[:, 0]
    is_unlabelled = isinstance(value, pd.DataFrame) and not _is_labels(value.index)
    is_titled = WEIGHT.search(words_of(str(name))) or key(str(name)) in ("methods", "ultimate_methods")
    if not (isinstance(value, Mapping | pd.Series) or is_unlabelled) or not is_titled:
        return {}
    methods = {str(label): method_named(str(label)) for label, _ in value.items()}
    if not any(methods.values()) or any(read_heading(label).is_key for label in methods):
        return {}
    if strangers := [label for label, method in methods.items() if method is None]:
        raise UnreadableInput(str(name), f"{quoted(strangers[0])} {NOT_A_METHOD}")
    if len(set(methods.values())) < len(methods):
        raise UnreadableInput(str(name), "it names a method twice")
    return {str(methods[str(label)]): weight for label, weight in value.items()}


def _block_rows(values: Mapping[Any, Any]) -> list[list[Any]]:
    rows = []
    for name, value in values.items():
        if weights := _weights_by_method(name, value):
            rows += _block_rows(weights)
            continue
        is_partial = key(str(name)) in BLANK_IS
        if is_partial and np.ndim(value) == 1 and not (isinstance(value, pd.Series) and _is_labels(value.index)):
            value = ["-" if pd.isna(each) else each for each in value]  # A blank at its end would be lost.
        if key(str(name)) in OWN_FACTORS and isinstance(value, Mapping) and all(map(np.ndim, value.values())):
            value = pd.DataFrame(value)
        if isinstance(value, pd.DataFrame) or _is_table(value):
            cells = _frame_rows(pd.DataFrame(value), Kind.MATRIX)
        elif isinstance(value, pd.Series) and _is_labels(value.index) and _is_headed(name, value):
            cells = _series_rows(value, Kind.LIST)
        elif is_partial and isinstance(value, pd.Series | Mapping) and _is_labels(pd.Series(value).index):
            cells = [["Year", "Value"], *_series_rows(pd.Series(value), Kind.MATRIX)]  # It may have one row.
        elif isinstance(value, pd.Series | Mapping) and _is_labels(pd.Series(value).index):
            cells = _series_rows(pd.Series(value), Kind.MATRIX)
        else:
            cells = np.asarray(value, object).tolist()
        lines = cells if np.ndim(cells) == 2 else [cells] if np.ndim(cells) else [[cells]]
        rows += [[None if index else name, *line] for index, line in enumerate(lines)]
    return rows


def _lines_frame(lines: Mapping[Any, Any]) -> pd.DataFrame:
    """From each line's inputs under its name, or from each input's column under its heading."""
    try:
        frame = pd.DataFrame(dict(lines))
    except ValueError:
        raise UnreadableInput("line_inputs", "give a dict for each line, or columns of one length") from None
    return frame if any(key(str(name)) in INPUTS for name in lines) else frame.T.rename_axis("Line")


def as_rows(value: Any, spec: Input) -> Any:
    if spec.kind is Kind.BY_LEVEL:
        return rows_by_level(value)
    if spec.kind is Kind.LISTING:
        is_labelled = isinstance(value, pd.DataFrame | pd.Series | Mapping)
        return listing_of_frame(spec.name, value) if is_labelled else value
    if spec.name == "base_levels" and isinstance(value, Mapping | pd.Series):
        return [[variable, level] for variable, level in value.items()]
    kind = _READ_BY_THEIR_FUNCTIONS.get(spec.name, spec.kind)
    is_block = kind is Kind.BLOCK or spec.name in ("groups", "parameters", "payouts")
    if spec.name == "line_inputs" and isinstance(value, Mapping):
        value = _lines_frame(value)
    if isinstance(value, pd.DataFrame):
        return _frame_rows(value, kind)
    if isinstance(value, Mapping | pd.Series):
        return _block_rows(dict(value)) if is_block else _series_rows(pd.Series(value), kind)
    if isinstance(value, pd.Index):
        return _cells(pd.DataFrame(value.to_numpy()))
    return list(value) if isinstance(value, range) else value
