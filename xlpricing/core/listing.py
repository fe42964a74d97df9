"""A table whose columns are found by their headings: policies, claims, a rating plan, or experience by class."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import MissingInput, UnreadableInput, quoted
from xlpricing.core.tables import Array
from xlpricing.core.wording import counted

BLANK = -1


def heading_key(heading: str) -> str:
    """Headings ignore case, spacing and punctuation."""
    return "".join(re.findall(r"[^\W_]+", heading.casefold()))


def rows_counted(count: int) -> str:
    return counted(count, "row")


class Coded(NamedTuple):
    """Each row's place among the distinct ``labels``, or BLANK. ``numbers`` has each label's, or NaN."""

    codes: np.ndarray
    labels: Sequence[str]
    numbers: Array

    @classmethod
    def of_numbers(cls, values: Array) -> "Coded":
        known = ~np.isnan(values)
        codes = np.full(len(values), BLANK)
        numbers, codes[known] = np.unique(values[known], return_inverse=True)
        return cls(codes, [f"{number:.15g}" for number in numbers], numbers)


@dataclass(frozen=True)
class Listing:
    """``columns`` go by their headings as written. One of numbers alone may be an array, with NaN for a blank.

    Errors name the ``argument``, and count rows. They never quote a row, which may be a policyholder's.
    """

    argument: str
    size: int
    columns: Mapping[str, Coded | Array]

    def find(self, *spellings: str) -> str | None:
        """The heading of the first spelling that it has."""
        headings = {heading_key(heading): heading for heading in self.columns}
        return next((headings[key] for key in map(heading_key, spellings) if key in headings), None)

    def needed(self, *spellings: str) -> str:
        if (heading := self.find(*spellings)) is None:
            raise MissingInput(self.argument, f"it has no column headed {quoted(spellings[0])}")
        return heading

    def coded(self, heading: str) -> Coded:
        column = self.columns[heading]
        return column if isinstance(column, Coded) else Coded.of_numbers(column)

    def numbers(self, heading: str, *, may_be_blank: bool = False) -> Array:
        column = self.columns[heading]
        if isinstance(column, Coded):
            values = np.append(column.numbers, np.nan)[column.codes]
            if (words := np.isnan(values) & (column.codes != BLANK)).any():
                first = quoted(column.labels[column.codes[words.argmax()]])
                reason = f"{quoted(heading)} holds text, such as {first}, in {rows_counted(int(words.sum()))}"
                raise UnreadableInput(self.argument, reason)
        else:
            values = column
        if not may_be_blank and (blanks := int(np.isnan(values).sum())):
            raise MissingInput(self.argument, f"{quoted(heading)} is blank in {rows_counted(blanks)}")
        return values

    def taken(self, rows: np.ndarray) -> "Listing":
        """The rows at some positions. A coded column keeps all its labels."""
        columns = {
            heading: column._replace(codes=column.codes[rows]) if isinstance(column, Coded) else column[rows]
            for heading, column in self.columns.items()
        }
        return Listing(self.argument, len(rows), columns)
