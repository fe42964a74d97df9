"""Link ratios that are left out: those that end in a calendar year, and those that start at a cell."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted, shown
from xlpricing.core.labelled import label_key
from xlpricing.core.tables import as_typed
from xlpricing.core.triangle import YEAR, Triangle

_HAIR = 1e-6  # Of a year


def known_links(triangle: Triangle) -> np.ndarray:
    """For each origin and each age but the last, whether it is known at that age and at the next."""
    known = ~np.isnan(triangle.values)
    return known[:, :-1] & known[:, 1:]


def column_at(triangle: Triangle, age: float) -> int | None:
    """The column that has this age as its heading, or else as its months."""
    headed = (column for column, name in enumerate(triangle.age_names) if as_typed(name) == age)
    aged = (column for column, months in enumerate(triangle.ages) if months == age)
    return next(headed, next(aged, None))


def years_valued(triangle: Triangle) -> np.ndarray | None:
    """The calendar year in which each link ends. A valuation at 31 December is in the year that it closes."""
    if (origins := triangle.origin_intervals()) is None:
        return None
    years: np.ndarray = np.floor(origins.starts[:, None] + triangle.ages[1:] / YEAR - _HAIR)
    return years


class Valuation(NamedTuple):
    """The links that end in a calendar year."""

    year: float

    def __str__(self) -> str:
        return f"the valuation of {shown(self.year)}"

    def links(self, triangle: Triangle) -> np.ndarray:
        return known_links(triangle) & (years_valued(triangle) == self.year)

    def why_none(self, triangle: Triangle) -> str:
        years, known = years_valued(triangle), known_links(triangle)
        lacking = f"no link ratio ends in {shown(self.year)}"
        if years is None:
            return f"{lacking}, as the triangle's origins are not labelled with their years"
        if not known.any():
            return f"{lacking}; the triangle has none"
        return f"{lacking}; they end in {years[known].min():.0f} to {years[known].max():.0f}"


class Start(NamedTuple):
    """The link that starts at a cell. ``origin`` is as it was typed.

    Where that was read as a period, ``year`` is its start as a decimal year, and ``months`` its length.
    """

    origin: str
    age: float
    year: float | None = None
    months: int | None = None

    def __str__(self) -> str:
        return f"origin {quoted(self.origin)}, age {shown(self.age)}"

    def _row(self, triangle: Triangle) -> int | None:
        """The origin with this label, or that is this period, or that this year names, as 2024 names FY24."""
        labels = triangle.origins or [str(row + 1) for row in range(len(triangle.values))]
        if label_key(self.origin) in (keys := [label_key(label) for label in labels]):
            return keys.index(label_key(self.origin))
        origins = triangle.origin_intervals()
        if origins is None or self.year is None or self.months not in (None, triangle.origin_months):
            return None
        found = np.abs(origins.starts - self.year) < _HAIR
        if not found.any() and origins.years == 1 and self.year % 1 == 0:
            if origins.is_fiscal:
                found = np.floor(origins.starts + 1 - _HAIR) == self.year
            else:
                found = np.array([f"{self.year:.0f}" in re.findall(r"\d+", label) for label in labels])
        return int(found.argmax()) if found.sum() == 1 else None

    def links(self, triangle: Triangle) -> np.ndarray:
        found = np.zeros_like(known := known_links(triangle))
        row, column = self._row(triangle), column_at(triangle, self.age)
        if row is not None and column is not None:
            found[row, column : column + 1] = True
        return known & found

    def why_none(self, triangle: Triangle) -> str:
        lacking = f"no link ratio starts at {self}"
        if self._row(triangle) is None:
            names = triangle.row_names("row")
            return f"{lacking}; the origins run from {quoted(names[0])} to {quoted(names[-1])}"
        if column_at(triangle, self.age) is None:
            return f"{lacking}; the ages are {', '.join(triangle.age_names[:3])} and so on"
        return f"{lacking}; give the earlier of two ages at which it is known"


Exclusion = Valuation | Start


def left_out(triangle: Triangle, exclusions: Sequence[Exclusion]) -> np.ndarray:
    """Whether each link is excluded."""
    found = np.zeros_like(known_links(triangle))
    for each in exclusions:
        found |= each.links(triangle)
    return found


def require_a_link(exclusion: Exclusion, triangles: Sequence[Triangle], argument: str) -> None:
    """One that leaves nothing out is a slip."""
    if not any(exclusion.links(triangle).any() for triangle in triangles):
        raise UnreadableInput(argument, exclusion.why_none(triangles[0]))


def left_out_by_all(triangle: Triangle, excluded: Sequence[Exclusion] | None) -> np.ndarray:
    """For a function's one triangle, in which each must find a link."""
    for each in excluded or ():
        require_a_link(each, [triangle], "excluded")
    return left_out(triangle, excluded or ())
