"""Numbers in a series that are not what they should be: codes for missing values, percent points and prices."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xlpricing.core.errors import HOW_TO_WRITE_A_RATE, OutOfRange, shown
from xlpricing.core.tables import Array, first_true, where_true
from xlpricing.inputs import Axis, Input

_LOW_CODES = (-99.99, -99.9, -99, -999, -999.9, -999.99, -9999, -9999.99, -99999, -999999, -0.9999, -9.99)
_HIGH_CODES = (99.99, 999, 999.9, 999.99, 9999, 99999, 999999)
MISSING_CODES = _LOW_CODES + _HIGH_CODES
# A code is this many times the size of the usual value. A loss of 99 among hundreds is not one.
LOW_STANDS_OUT, HIGH_STANDS_OUT = 5, 100


def _refuse_codes(spec: Input, values: Array, place: Callable[[Any], str]) -> None:
    if not (np.abs(values) >= -max(_LOW_CODES)).any():
        return
    coded = np.isin(values.round(9), MISSING_CODES)
    for column in where_true(coded.any(axis=0)):
        own = values[:, column]
        others = np.abs(own[~coded[:, column] & ~np.isnan(own)])
        usual = np.quantile(others, 0.75) if others.size else np.inf
        stands_out = (own < -LOW_STANDS_OUT * usual) | (own > HIGH_STANDS_OUT * (usual or np.inf))
        if (row := first_true(coded[:, column] & stands_out)) is not None:
            reason = f"{place((row, column))} is {shown(own[row])}, a code for a missing value"
            raise OutOfRange(spec.name, f"{reason}; leave that period out")


def refuse_slips(spec: Input, values: Array, place: Callable[[Any], str]) -> None:
    """``values`` has a series in each column, and ``place`` words the position of a row and column."""
    if spec.domain.large < 1 or {Axis.PERIODS, Axis.OBSERVATIONS} & set(spec.axes):
        _refuse_codes(spec, values, place)
    if spec.domain.large == 1:
        return
    count = (~np.isnan(values)).sum(axis=0)
    levels = (np.fmin.reduce(values) > 0.5) & (count > 1)
    points = (np.abs(values) > 1).sum(axis=0) > np.maximum(spec.domain.large * count, 1)
    points &= (np.fmin.reduce(values) < -5) | (np.fmax.reduce(values) > 1)  # Logs of low loss ratios are neither.
    if (column := first_true(levels | points)) is not None:
        row = int(np.nanargmax(np.abs(values[:, column])))
        what = "price levels or percent points" if levels[column] else "percent points"
        raise OutOfRange(
            spec.name,
            f"they look like {what}: {place((row, column))} is {shown(values[row, column])};"
            f" give each period's change or margin, and {HOW_TO_WRITE_A_RATE}",
        )
