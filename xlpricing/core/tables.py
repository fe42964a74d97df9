"""Tables of results, and the arrays that models work on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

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


def where_true(mask: Any) -> list[int]:
    """The positions of the true elements, flat."""
    return np.asarray(mask).ravel().nonzero()[0].tolist()


def first_true(mask: Any) -> int | None:
    """The position of the first true element, flat, or None if there is none."""
    positions = np.asarray(mask).ravel().nonzero()[0]
    return int(positions[0]) if positions.size else None


def numbered(stem: str, count: int) -> list[str]:
    return [f"{stem} {number}" for number in range(1, count + 1)]


def as_typed(label: str) -> str | int:
    """A label for a result: a year or an age goes back as the number that it was."""
    return int(label) if label.isascii() and label.isdecimal() and len(label) < 16 else label
