"""Lists with a value for each period of the experience, and the columns that are worked from them."""

import operator
from collections.abc import Callable, Sequence
from functools import reduce

import numpy as np

from xlpricing.core.errors import same_size
from xlpricing.core.tables import Array
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.working import Column, InRow, Operand, Unit, Working

WIDEST_TABLE = 8
"""The columns beside the year that print on an upright page."""


def by_year(given: Given, name: str, experience: Experience, blank: float = 0.0) -> Array:
    """An input that must have a place for each period. One that is left empty counts as ``blank``."""
    values = np.asarray(given.take(name), float)
    same_size(name, len(values), "the experience", len(experience.periods), "years")
    return np.where(np.isnan(values), blank, values)


def over(work: Working, top: Operand, bottom: Operand) -> Operand:
    """A ratio that is 0 where there is nothing to divide by, as in a year with no claims."""
    if isinstance(bottom, int | float | np.ndarray):
        return top * (bottom > 0) / np.where(bottom > 0, bottom, 1)[()]
    return work.either(bottom > 0, top / bottom, 0)


def product(keys: Sequence[str]) -> Callable[[InRow], Operand]:
    return lambda of: reduce(operator.mul, map(of, keys))


def amount_from(key: str, heading: str, *factors: str) -> Column:
    """The product of some columns, with its total."""
    how = " x ".join(f"{{{each}}}" for each in factors)
    return Column(key, heading, Unit.AMOUNT, product(factors), how, total=True)
