"""A triangle given as a long listing: a row for each origin and age, with the amount beside them."""

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import UnreadableInput, quoted, within_limit
from xlpricing.core.labelled import Labels
from xlpricing.core.tables import first_true, where_true
from xlpricing.core.triangle import Note
from xlpricing.reading.grid import Grid
from xlpricing.reading.summaries import is_summary
from xlpricing.reading.triangles.axis import TriangleAxis, read_axis
from xlpricing.reading.triangles.layout import NOWHERE, Layout
from xlpricing.reading.triangles.words import Scale, count_of, is_prior, role_of, spaced

_WIDEST = 60
_MEASURE_OF_SIZE = re.compile(r"\b(prem\w*|exposures?|payroll|ep)\b")
_AMOUNT = re.compile(r"\b(paid|incurred|amounts?|values?|claims?|losses|counts?|cum\w*)\b")


@dataclass(frozen=True, eq=False)
class _Field:
    """One column of the listing. ``axis`` is set where it holds periods, ages or numbering."""

    column: int
    heading: str
    axis: TriangleAxis | None

    @property
    def name(self) -> str:
        return quoted(self.heading) if self.heading else f"column {self.column + 1}"

    @property
    def role(self) -> Scale | None:
        if self.axis and self.axis.scale in (Scale.ORIGINS, Scale.AGES):
            return self.axis.scale
        return role_of(self.heading)

    @property
    def has_periods(self) -> bool:
        return self.axis is not None and self.axis.scale is Scale.PERIODS

    def is_key(self, count: int) -> bool:
        """Whether it labels the rows: nearly every one, and with labels that recur."""
        if self.axis is None or len(self.axis.at) < 0.6 * count:
            return False
        if not self.has_periods and _AMOUNT.search(spaced(self.heading)) and not role_of(self.heading):
            return False
        distinct = len(np.unique(self.axis.keys))
        named = role_of(self.heading) is not None and not _AMOUNT.search(spaced(self.heading))
        return distinct < len(self.axis.at) and (named or (self.axis.regular and distinct > 1))


def _header_and_rows(grid: Grid) -> tuple[int | None, Any]:
    """The rows with numbers, and the row of headings before them."""
    filled = (~grid.blanks).sum(axis=1)
    rows = np.flatnonzero(np.isfinite(grid.numbers).any(axis=1) & (filled > 1))
    headers = where_true(filled[: rows[0]] > 1) if rows.size else []
    return (headers[-1] if headers else None), rows


def _origin_and_age(keys: list[_Field], name: str) -> tuple[_Field, _Field]:
    """By their headings, or else the earliest periods are the origins. Months and dates win over lags."""
    origins = [key for key in keys if key.role is Scale.ORIGINS]
    origins = origins or [key for key in keys if key.has_periods and key.role is None]
    origins = origins or [key for key in keys if key.role is None]
    origins = [key for key in origins if key.has_periods] or origins
    if not origins or (len(origins) > 1 and not origins[0].has_periods):
        raise UnreadableInput(name, "it is a listing, but which column is the origin? Head them Origin and Age")
    origin = min(origins, key=lambda key: key.axis.keys.mean() if key.axis else 0)
    ages = [key for key in keys if key is not origin and key.role is not Scale.ORIGINS]
    if not ages:
        raise UnreadableInput(name, "it is a listing with no column of ages or valuation dates; add one")

    def rank(key: _Field) -> tuple[bool, ...]:
        return key.role is Scale.AGES, bool(key.axis and key.axis.scale is Scale.AGES), key.has_periods

    return origin, max(ages, key=rank)


def _amount(grid: Grid, others: list[_Field], rows: Any, name: str) -> tuple[_Field, list[_Field]]:
    """The one column of amounts, and the columns of premium or exposure beside it."""
    numeric = [field for field in others if np.isfinite(grid.numbers[rows, field.column]).any()]

    def is_code(field: _Field) -> bool:
        steps = set(np.diff(np.sort(grid.numbers[rows, field.column])))
        return steps in ({0}, {1}) and not _AMOUNT.search(spaced(field.heading))

    numeric = [field for field in numeric if not is_code(field) and not _is_index(field)] or numeric
    amounts = [field for field in numeric if not _MEASURE_OF_SIZE.search(spaced(field.heading))]
    if not amounts:
        raise UnreadableInput(name, "it is a listing of origins and ages with no column of losses; add one")
    if len(amounts) > 1:
        names = ", ".join(field.name for field in amounts[:3]) + (", ..." if len(amounts) > 3 else "")
        raise UnreadableInput(name, f"the listing has several amount columns ({names}); keep only the one to use")
    return amounts[0], [field for field in numeric if field is not amounts[0]]


def _is_index(field: _Field) -> bool:
    return spaced(field.heading) in ("index", "id", "row", "period", "unnamed 0")


def _distinct(field: _Field, places: Any) -> tuple[TriangleAxis, Any]:
    """A key's labels once each and in order, and which of them each row has."""
    assert field.axis is not None
    axis = field.axis.taken(np.searchsorted(field.axis.at, places))
    _, first, which = np.unique(axis.keys, return_index=True, return_inverse=True)
    axis = axis.taken(first)
    labels = replace(Labels.of(list(axis.labels), axis.labels.periods), numbers=axis.labels.numbers)
    return replace(axis, labels=labels), which


def _repeated(grid: Grid, pair: Any, cell: str, others: list[_Field], name: str) -> UnreadableInput:
    differs = [field for field in others if len({grid.text(row, field.column) for row in pair}) > 1]
    choice = f"keep one {differs[0].name}" if differs else "keep one"
    rows = f"rows {pair[0] + 1} and {pair[1] + 1}"
    return UnreadableInput(name, f"the listing has several rows for {cell} ({rows}); {choice}, or add them up")


def _summary_rows(grid: Grid, rows: Any, keys: tuple[_Field, _Field], name: str) -> list[Note]:
    """Rows with no origin or no age are left out if they are totals or prior years, and otherwise refused."""
    labels = []
    for row in rows:
        label = " ".join(grid.text(row, column) for column in where_true(grid.words[row]))
        if not is_summary(label) and not is_prior(label):
            grid[[row], :].pass_errors(name)
            origin, age = (quoted(grid.text(row, key.column)) for key in keys)
            raise UnreadableInput(
                name, f"row {row + 1} of the listing has {origin} and {age}, not an origin and age"
            )
        labels.append(label)
    more = f", and {len(labels) - 1} more like it" if len(labels) > 1 else ""
    return [Note(f"the row {quoted(label)} is left out{more}") for label in labels[:1]]


def _is_listing(grid: Grid, header: int | None, rows: Any, keys: list[_Field]) -> bool:
    """Headings that are not ages say so. Without them, two columns must look like nothing else."""
    if len(keys) < 2:
        return False
    if header is not None:
        return sum(count_of(text) is not None for text in grid[[header], :].labels()) < 2
    first, second = (key.axis.keys for key in keys[:2] if key.axis)
    if len(first) != len(second) or grid.blanks[rows, keys[1].column].any():
        return False
    if any(key.has_periods for key in keys[:2]):
        return max(len(set(first)), len(set(second))) <= 0.7 * len(first)
    return grid.shape[1] == 3 and len(set(zip(first, second))) == len(rows) >= 6 and not grid.blanks[rows].any()


def listing_layout(grid: Grid, name: str) -> Layout | None:
    """The listing's amounts by origin and age, or None if the range is not a listing."""
    header, rows = _header_and_rows(grid)
    if len(rows) < 3 or not 3 <= grid.shape[1] <= _WIDEST:
        return None
    fields = [
        _Field(
            column,
            "" if header is None else grid.text(header, column),
            read_axis(grid[rows, column : column + 1], name),
        )
        for column in range(grid.shape[1])
    ]
    keys = [field for field in fields if field.is_key(len(rows))]
    if not _is_listing(grid, header, rows, keys):
        return None
    origin, age = _origin_and_age(keys, name)
    places = np.intersect1d(*(key.axis.at for key in (origin, age) if key.axis))
    notes = _summary_rows(grid, np.delete(rows, places), (origin, age), name)
    rows = rows[places]
    (down, row_of), (across, column_of) = _distinct(origin, places), _distinct(age, places)
    within_limit(len(down.at) * len(across.at), limits.RANGE_CELLS, name, "cells")
    spots = row_of * len(across.at) + column_of
    if (at := first_true(np.bincount(spots)[spots] > 1)) is not None:
        cell = f"{down.labels[row_of[at]]} at {across.labels[column_of[at]]}"
        names = [
            each
            for each in fields
            if grid.words[rows, each.column].any() or each in keys or "code" in each.heading.lower()
        ]
        raise _repeated(grid, rows[spots == spots[at]][:2], cell, names, name)
    amount, beside = _amount(grid, [field for field in fields if field not in keys], rows, name)
    cells = np.full((len(down.at), len(across.at)), NOWHERE)
    cells[row_of, column_of] = rows * grid.shape[1] + amount.column
    notes = [
        Note(f"read as a listing of {amount.name} by {origin.name} and {age.name}"),
        *notes,
        *(Note(f"the column {field.name} is left out") for field in beside),
    ]
    headings = "\n".join((origin.heading, age.heading, amount.heading))
    return Layout(cells, down.under(origin.heading), across, "origin", headings, tuple(notes))
