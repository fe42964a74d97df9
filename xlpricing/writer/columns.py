"""A table's columns, as they are asked for and once they are placed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from xlpricing.writer.ref import Ref
from xlpricing.writer.styles import GENERAL


@dataclass(frozen=True)
class Column:
    """``content`` is a list, or a function of the Row. ``how`` is the footnote that explains the column.

    A footnote may name another column as ``{key}``, which becomes its number. ``total`` adds the column up, or is
    what stands in the row of totals.
    """

    heading: Any
    content: Sequence[Any] | Callable[["Row"], Any]
    format: str = GENERAL
    role: str = "plain"
    key: str = ""
    how: str = ""
    total: Any = None


@dataclass(frozen=True)
class Columns:
    """A table that has been placed. Index it by key or heading for a column."""

    body: Ref
    header: Ref
    keys: list[Any]
    totals: dict[Any, Ref] = field(default_factory=dict)

    @cached_property
    def _columns(self) -> list[Ref]:
        """Made once, so that a column's values are gathered once however many formulas use it."""
        return [self.body[:, index] for index in range(len(self.body.columns))]

    def __getitem__(self, key: Any) -> Ref:
        return self._columns[self.keys.index(key)]

    @property
    def with_header(self) -> Ref:
        return self.header.through(self.body)

    def row(self, label: Any) -> Ref:
        """The row whose first cell is ``label``."""
        return self.body[[self.body[index, 0].value for index in range(len(self.body.rows))].index(label), :]


class Row:
    def __init__(self, table: Columns, index: int) -> None:
        self.table, self.index, self._cells = table, index, dict[Any, Ref]()

    def __getitem__(self, key: Any) -> Ref:
        if key not in self._cells:
            self._cells[key] = self.table[key].cell(self.index)
        return self._cells[key]

    def above(self, key: Any) -> Ref:
        return self.table[key].cell(self.index - 1)

    def onward(self, key: Any, skip: int = 0) -> Ref:
        """The column from this row to the end."""
        return self.table[key][self.index + skip :, 0]
