"""Whether two blocks say the same of some inputs, however each was laid out."""

import dataclasses
from collections.abc import Iterable
from typing import Any

import numpy as np

from xlpricing.case.assumptions import Assumptions
from xlpricing.core.dates import DateText
from xlpricing.core.labelled import Labelled, Labels, label_key
from xlpricing.core.triangle import Triangle
from xlpricing.inputs import INPUTS, Axis

NOISE = 1e-13  # Relative. 3.5% typed as text and 0.035 may differ by this much.
BY_YEAR = [
    name for name, spec in INPUTS.items() if spec.axes[:1] == (Axis.EXPERIENCE,) and name != "experience_years"
]


def _meaning(value: Any) -> Any:
    if isinstance(value, DateText) and isinstance(value.year, float):
        return value.year
    if isinstance(value, Triangle):
        return [value.values, value.ages, value.origin_intervals()]
    if isinstance(value, Labels):
        return list(map(label_key, value))
    if dataclasses.is_dataclass(value):
        return [getattr(value, field.name) for field in dataclasses.fields(value)]
    return value


def same(one: Any, other: Any) -> bool:
    one, other = _meaning(one), _meaning(other)
    if isinstance(one, list | tuple) and isinstance(other, list | tuple):
        return len(one) == len(other) and all(map(same, one, other))
    if all(isinstance(each, int | float | np.ndarray | np.number) for each in (one, other)):
        return np.shape(one) == np.shape(other) and np.allclose(one, other, NOISE, 0, equal_nan=True)
    return not (isinstance(one, np.ndarray) or isinstance(other, np.ndarray)) and bool(one == other)


def agree(one: Assumptions, other: Assumptions, names: Iterable[str]) -> bool:
    return all(same(one.get(name), other.get(name)) for name in names)


def numbers_of(value: Any) -> np.ndarray:
    return np.asarray(value.values if isinstance(value, Labelled) else value, float)


def oldest_first(values: Assumptions) -> Assumptions:
    """The block with its years of experience in order, so that two blocks' columns can be compared."""
    if (years := values.get("experience_years")) is None:
        return values
    order = np.argsort(years.starts)
    if (np.diff(order) > 0).all():
        return values
    block = {**values, "experience_years": years.taken(order)}
    for name in filter(values.__contains__, BY_YEAR):
        if len(column := numbers_of(values[name])) == len(order):
            is_table = isinstance(values[name], Labelled)
            block[name] = Labelled(column[order], None, values[name].columns) if is_table else column[order]
    return block
