"""The inputs of the loss side that are read in a way of their own."""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.labelled import Labelled, Labels
from xlpricing.inputs import Input, Kind
from xlpricing.inputs.glossary.headings import BLANK_IS
from xlpricing.reading.edges import are_periods, is_heading
from xlpricing.reading.factor_or_change import refuse_other_unit
from xlpricing.reading.grid import Grid
from xlpricing.reading.lists import read_list
from xlpricing.reading.loss_words import own_factor
from xlpricing.reading.period_labels import is_period
from xlpricing.reading.series import labelled_rows
from xlpricing.reading.surroundings import Part
from xlpricing.reading.triangles.words import count_of, span_of
from xlpricing.reading.values import as_column, in_range

_NO_FIGURE = re.compile(r"[-\u2013\u2014]{1,2}|n[/.]?a\.?|none|nil|nan", re.IGNORECASE)
_YEARS = r"(CY ?)?[12]\d{3}( ?(-|\u2013|to|through) ?[12]\d{3})?"
_SEVERAL_YEARS = re.compile(rf"{_YEARS}(( ?[,;&+] ?| |,? and ){_YEARS})*\.?")


def years_in(text: str) -> list[float]:
    """Those of a text such as "2020, 2021" or "2020 to 2022". Empty for any other."""
    if not _SEVERAL_YEARS.fullmatch(text[:200]):
        return []
    spans = [[int(year) for year in re.findall(r"\d{4}", each[0])] for each in re.finditer(_YEARS, text)]
    return [float(year) for span in spans for year in range(min(span), max(span) + 1)]


def read_valuations(spec: Input, grid: Grid) -> Any:
    """Calendar years, in cells or in one text."""
    cells = as_column(spec.name, grid)
    texts = [text for text in cells.labels() if text]
    if cells.words.any():
        years: list[Any] = [years_in(text) or [text] for text in texts]
        cells = Grid.of([[each] for own in years for each in own], spec.name)
    return read_list(spec, cells)


def age_in(text: str) -> float | None:
    """The age at which a link such as 12, "12 months" or "12-24" starts."""
    if span := span_of(text):
        return float(span[0])
    count = count_of(text)
    return None if count is None else count.number * (count.unit or 1)


def read_ages(spec: Input, grid: Grid) -> Any:
    cells = as_column(spec.name, grid)
    ages = cells.numbers[:, 0].copy()
    for row in np.flatnonzero(np.isnan(ages)).tolist():
        if (age := age_in(cells.text(row, 0))) is None:
            found = f"holds {quoted(cells.text(row, 0))}" if cells.words[row, 0] else "is blank"
            raise UnreadableInput(spec.name, f"position {row + 1} {found}; give an age such as 12, or 12-24")
        ages[row] = age
    return in_range(spec, ages)


def read_triangle_names(spec: Input, grid: Grid) -> Labels:
    """A blank is every triangle."""
    return Labels.of([text or "All" for text in as_column(spec.name, grid).labels()])


def means_none(text: str) -> bool:
    """A dash or n/a, but not a word such as unknown."""
    return bool(_NO_FIGURE.fullmatch(text))


def read_with_blanks(spec: Input, grid: Grid) -> Any:
    """A list in which a year may be blank, or hold a dash or n/a."""
    if spec.domain.unit == "amount" and (percents := [text for text in grid.labels() if text.endswith("%")]):
        raise UnreadableInput(spec.name, f"{quoted(percents[0])} is a percentage, but these are amounts")
    marks = np.reshape([means_none(text) for text in grid.labels()], grid.shape)
    empty, blank = marks | grid.blanks, BLANK_IS[spec.name]
    if 1 not in grid.shape:  # Beside labels, the values are the last column, or else the last row.
        is_across = grid.shape[0] == 2 and (grid.shape[1] > 2 or is_period(grid[:1, 1:], 0))
        empty[:-1, :] &= not is_across
        empty[:, :-1] &= is_across
        empty[0, 0] = False
        empty &= ~grid.blanks[:1, :] if is_across else ~grid.blanks[:, :1]
    if not empty.any():
        return read_list(spec, grid)
    stand_in = float(np.nextafter(np.nanmax(grid.numbers, initial=1), np.inf))  # It equals no cell.
    texts = None if grid.texts is None else np.where(empty, np.array(None), np.asarray(grid.texts))
    found = read_list(spec, Grid(np.where(empty, stand_in, grid.numbers), texts, grid.selected))
    values = getattr(found, "values", found)
    values = np.where(values == stand_in, blank, values)
    return replace(found, values=values) if isinstance(found, Labelled) else values


def _factor_words(text: str, name: str) -> str:
    own = own_factor(text)
    if own and own[0] != name:
        raise UnreadableInput(name, f"its column {quoted(text)} is one of the {own[0]}")
    return own[1] if own else text


def read_own_factors(spec: Input, grid: Grid) -> Labelled:
    """Under the input's own name: one list, or a table with a year a row and the user's words over each column."""
    part, default = Part(grid), _factor_words(spec.name, spec.name)
    if part.shape[0] == 1 or (part.shape[1] > 2 and are_periods(part[:1, :].transposed(), among_ratios=True)):
        part = part.transposed()
    top = any(is_heading(part, 0, at) and not is_period(part[:1, at:], 0) for at in range(part.shape[1]))
    left = part.shape[1] > 1 and is_period(part, int(top))
    found = labelled_rows(spec, part, top, int(left))
    refuse_other_unit(replace(spec, kind=Kind.LIST), found.values, grid)
    count = found.values.shape[1]
    words = list(found.columns or ([default] if count == 1 else found.column_names(default)))
    return replace(found, columns=Labels.of([_factor_words(each, spec.name) or default for each in words]))
