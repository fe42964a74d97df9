"""The pieces of next year's file, before they are placed on its sheets."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from xlpricing.files.assumptions_file import AssumptionsFile, Line
from xlpricing.files.stored_file import StoredFile
from xlpricing.filing.roll.rule import Treatment
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.sheet import ROW, Role


class Figure(NamedTuple):
    """A number, with the input whose format it takes."""

    value: float
    name: str


def figures(values: Iterable[Any], name: str) -> list[Any]:
    """Blank where there is none."""
    return [None if np.isnan(each) else Figure(float(each), name) for each in values]


@dataclass(frozen=True)
class Part:
    """The rows that give some inputs. One with a ``title`` is a table, and its first row is its headings."""

    names: tuple[str, ...]
    rows: list[list[Any]]
    title: str = ""


class Remark(NamedTuple):
    """What the user is told of some inputs."""

    treatment: Treatment
    subject: str
    text: str


@dataclass(frozen=True)
class LastYear:
    """One line, as it was read, with the file's cells."""

    line: Line
    file: AssumptionsFile
    stored: StoredFile

    @property
    def values(self) -> dict[str, Any]:
        """Without what the company's sheet gives it."""
        line, typed = self.line, {entry.spec.name for entry in self.line.entries}
        lent = {"equity", "capital_per_liability"} if line.company else set()
        if self.file.company and self.file.company.liability_basis:
            lent.add("liability_basis")
        return {name: value for name, value in line.values.items() if name in typed or name not in lent}

    def entry(self, name: str) -> Entry | None:
        return next((entry for entry in self.line.entries if entry.spec.name == name), None)

    def source(self, *names: str) -> str | None:
        """What stood beside some inputs."""
        notes = (self.line.sources.get(name, "") for name in names)
        return "; ".join(dict.fromkeys(filter(None, notes))) or None

    def _words_in_row(self, entry: Entry, row: int, role: Role) -> list[str]:
        sheet = entry.sheet or next(iter(self.stored.sheets))
        layout, cells = self.file.layouts.get(sheet), self.stored.sheets[sheet][row]
        return [
            " ".join(str(cell).split())
            for column, cell in enumerate(cells)
            if layout and column > entry.area.right and layout.roles.get((row, column)) is role
        ]

    def words_by_row(self, name: str, count: int, role: Role) -> list[str | None]:
        """The sources or the notes beside each value of a column. Blank for one that does not run down."""
        entry = self.entry(name)
        rows = [] if entry is None else (entry.places[:, 0] // ROW).tolist()
        if entry is None or len(set(rows)) != count or len(rows) != count:
            return [None] * count
        return ["; ".join(self._words_in_row(entry, row, role)) or None for row in rows]

    def sources_by_row(self, names: Sequence[str], count: int) -> list[str | None]:
        """Each row's own source, if they differ. A table with only one has none by row."""
        whole = self.source(*names) or ""
        found = [
            each if each and each in whole else None for each in self.words_by_row(names[0], count, Role.SOURCE)
        ]
        return found if len(set(found) - {None}) > 1 or any(found[1:]) else [None] * count


def with_column(rows: list[list[Any]], heading: str, cells: Sequence[Any]) -> list[list[Any]]:
    """A table with one more column, unless that is empty."""
    if all(cell is None for cell in cells):
        return rows
    padded = [*cells, *[None] * (len(rows) - 1 - len(cells))]
    return [[*row, cell] for row, cell in zip(rows, [heading, *padded])]


def with_sources(rows: list[list[Any]], by_row: Sequence[str | None], whole: str | None) -> list[list[Any]]:
    return with_column(rows, "Source", by_row if any(by_row) else [whole])


def alone(name: str, cells: Sequence[Any], source: str | None) -> Part:
    """An input beside its name. A list runs down."""
    return Part((name,), [[name, cells[0], source], *([None, cell] for cell in cells[1:])])
