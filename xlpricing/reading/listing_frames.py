"""A DataFrame, a Series or a dict of columns, as a listing."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from xlpricing.core import limits
from xlpricing.core.errors import MissingInput, UnreadableInput, within_limit
from xlpricing.core.listing import Listing
from xlpricing.reading.listing_columns import Column, column_of, column_of_distinct
from xlpricing.reading.listings import label_of, listing_from, listing_of

_LARGEST_EXACT = 10**15  # A longer policy number would lose digits as a float.


def _column(series: pd.Series) -> Column:
    if isinstance(series.dtype, pd.CategoricalDtype):
        series = series.cat.remove_unused_categories()
        return column_of_distinct(series.cat.codes.to_numpy(np.intp), series.cat.categories.tolist())
    if series.dtype.kind in "fiu":
        numbers = series.to_numpy(float, na_value=np.nan)
        if series.dtype.kind == "f" or not (np.abs(numbers) >= _LARGEST_EXACT).any():
            return numbers
        series = series.astype("string")
    try:
        codes, distinct = pd.factorize(series)
    except TypeError:  # A cell holds a list.
        return column_of(series.tolist())
    return column_of_distinct(codes, distinct.tolist())


def _frame(argument: str, value: Any) -> pd.DataFrame:
    """An index that has a name is a column, as Variable is in our own results."""
    if isinstance(value, Mapping):
        try:
            value = pd.DataFrame(dict(value))
        except (ValueError, TypeError):
            raise UnreadableInput(argument, "give a list under each heading, all of one length") from None
    frame = value.to_frame() if isinstance(value, pd.Series) else value
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(named) if named else frame


def listing_of_frame(argument: str, value: pd.DataFrame | pd.Series | Mapping[Any, Any]) -> Listing | None:
    frame = _frame(argument, value)
    within_limit(len(frame), limits.LISTING_ROWS, argument, "rows")
    if not frame.shape[1]:
        raise MissingInput(argument, "it has no columns")
    if frame.columns.equals(pd.RangeIndex(frame.shape[1])):  # Any headings are among its rows.
        return listing_of(argument, frame.astype(object).where(frame.notna(), None).to_numpy())
    columns = ((label_of(heading), _column(series)) for heading, series in frame.items())
    return listing_from(argument, columns, len(frame))
