"""A function's ``excluded``: a list of calendar years, or two columns of Origin and Age."""

import re

import numpy as np

from xlpricing.core.dates import FIRST_YEAR, LAST_YEAR
from xlpricing.core.errors import PricingError, UnreadableInput, attempt, quoted, within_limit
from xlpricing.core.label_intervals import intervals_of
from xlpricing.development.exclusions import Exclusion, Start, Valuation
from xlpricing.reading.grid import Grid
from xlpricing.reading.period_labels import read_periods

_NAME = "excluded"
_MOST_CELLS = 20_000
_FORMS = "give calendar years, or two columns: Origin and Age"
_AGE = re.compile(r"(\d+(?:\.\d+)?)(?: ?(?:-|to) ?\d+)?(?: ?mo[a-z]*)?", re.IGNORECASE)  # Or a link, as 12-24
_AGE_HEADING = re.compile(r"\b(age|lag|months|development|maturity)", re.IGNORECASE)


def _is_heading(grid: Grid, column: int) -> bool:
    return bool(grid.words[0, column]) and not re.search(r"\d", grid.text(0, column))


def _start(row: Grid) -> Start:
    origin, age = row.labels()
    if not origin or not (months := _AGE.fullmatch(age.strip())):
        raise UnreadableInput(_NAME, f"{quoted(origin)} and {quoted(age)} are not an origin and an age")
    periods = attempt(read_periods, row[:, :1], _NAME)
    if periods is None or isinstance(periods, PricingError):
        return Start(origin, float(months[1]))
    return Start(origin, float(months[1]), float(intervals_of(periods).starts[0]), periods.grain)


def read_excluded(grid: Grid) -> list[Exclusion]:
    within_limit(grid.size, _MOST_CELLS, _NAME, "cells")
    grid.pass_errors(_NAME)
    grid = grid[grid.filled_rows(), :]
    is_table = grid.shape[1] == 2 and _is_heading(grid, 1)
    if is_table:
        is_age_first = _AGE_HEADING.search(grid.text(0, 0)) and not _AGE_HEADING.search(grid.text(0, 1))
        grid = grid[1:, ::-1] if is_age_first else grid[1:, :]
    elif 1 in grid.shape and _is_heading(grid, 0):
        if re.search("origin|accident|policy", grid.text(0, 0), re.IGNORECASE):
            raise UnreadableInput(_NAME, f"an origin needs its age; {_FORMS}")
        grid = grid[1:, :] if grid.shape[1] == 1 else grid[:, 1:]
    numbers = grid.numbers[~grid.blanks]
    are_years = (numbers >= FIRST_YEAR) & (numbers <= LAST_YEAR) & (numbers == np.round(numbers))
    if not grid.size or (1 in grid.shape and are_years.all() and not is_table):
        return [Valuation(year) for year in numbers.tolist()]
    if grid.shape[1] == 2:
        return [_start(grid[row : row + 1, :]) for row in range(grid.shape[0])]
    if 1 in grid.shape:
        wrong = [label for label in grid.labels() if label][int(are_years.argmin())]
        raise UnreadableInput(_NAME, f"{quoted(wrong)} is not a year; {_FORMS}")
    raise UnreadableInput(_NAME, f"it has {grid.shape[1]} columns; {_FORMS}")
