"""Results and inputs that carry labels."""

import gc
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlpricing.core.errors import UnreadableInput, quoted, same_size

Array = NDArray[np.float64]
Numbers = Any
"""One number, or an array with one for each scenario. Models treat the two alike."""


@dataclass(frozen=True)
class Table:
    """A header and rows. A cell is a number, a text, None for a blank, or a PricingError."""

    header: Sequence[str]
    rows: Sequence[Sequence[Any]]

    @classmethod
    def of(cls, columns: dict[str, Iterable[Any]], *last_rows: Sequence[Any]) -> "Table":
        """A table from its columns, followed by rows such as a total, which may stop short."""
        padded = [[*row, *[None] * (len(columns) - len(row))] for row in last_rows]
        return cls(list(columns), [*zip(*columns.values(), strict=True), *padded])

    def column(self, heading: str) -> list[Any]:
        index = self.header.index(heading)
        return [row[index] for row in self.rows]


@dataclass(frozen=True)
class Labelled:
    """A matrix, triangle or table of series, with the labels that came with it. Unknown cells are NaN."""

    values: Array
    rows: Sequence[str] | None = None
    columns: Sequence[str] | None = None

    def row_names(self, stem: str) -> Sequence[str]:
        return self.rows or numbered(stem, self.values.shape[0])

    def column_names(self, stem: str) -> Sequence[str]:
        return self.columns or numbered(stem, self.values.shape[1])

    def named(self, names: Sequence[str] | None, argument: str, names_argument: str, stem: str) -> "Labelled":
        """The columns under ``names``, and in their order where the headings are those names."""
        if names is None:
            return Labelled(self.values, self.rows, self.column_names(stem))
        same_size(names_argument, len(names), argument, self.values.shape[1], "names")
        if self.columns and {_key(name) for name in names} & {_key(name) for name in self.columns}:
            order = positions(self.columns, names, argument, names_argument)
            return Labelled(self.values[:, order], self.rows, names)
        return Labelled(self.values, self.rows, names)


@contextmanager
def building_rows() -> Iterator[None]:
    """Pause the garbage collector, which would otherwise scan a growing list of rows again and again."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def where_true(mask: Any) -> list[int]:
    """The positions of the true elements, flat."""
    return np.flatnonzero(mask).tolist()


def numbered(stem: str, count: int) -> list[str]:
    return [f"{stem} {number}" for number in range(1, count + 1)]


def as_typed(label: str) -> str | int:
    """A label for a result: a year or an age goes back as the number that it was."""
    return int(label) if label.isascii() and label.isdecimal() and len(label) < 16 else label


def _key(label: str) -> str:
    return " ".join(label.casefold().split())


def positions(labels: Sequence[str], names: Sequence[str], argument: str, source: str) -> list[int]:
    """Where each of ``names`` stands among ``labels``. Labels are never matched by position."""
    index = {_key(label): position for position, label in enumerate(labels)}
    if len(index) < len(labels) or len({_key(name) for name in names}) < len(names):
        raise UnreadableInput(argument, f"a label is repeated, so it cannot be matched with {source}")
    for name in names:
        if _key(name) not in index:
            raise UnreadableInput(argument, f"its labels lack {quoted(name)} of {source}; use the same names")
    return [index[_key(name)] for name in names]
