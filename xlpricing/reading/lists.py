"""Lists: one row or column, alone or beside its labels."""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput
from xlpricing.core.labelled import Labelled, Labels
from xlpricing.core.periods import day_or_month
from xlpricing.core.tables import Array, first_true, where_true
from xlpricing.inputs import Axis, Input
from xlpricing.inputs.matching.links import TO_ULTIMATE
from xlpricing.reading.date_cells import as_written, with_decimal_years
from xlpricing.reading.edges import are_counts, are_periods, is_heading, is_list_heading
from xlpricing.reading.grid import Grid
from xlpricing.reading.headings import check_heading
from xlpricing.reading.labels import IN_TIME, as_keys
from xlpricing.reading.list_headings import per_unit
from xlpricing.reading.payout_ages import by_age
from xlpricing.reading.period_labels import is_period, read_periods
from xlpricing.reading.period_words import wording_of
from xlpricing.reading.series import label_columns, labelled_rows
from xlpricing.reading.slips import refuse_slips
from xlpricing.reading.summaries import is_summary
from xlpricing.reading.surroundings import Part, table_in
from xlpricing.reading.values import as_column, in_range


def _has_heading(part: Part) -> bool:
    """Whether the first row is headings. Amounts under Line and 2024 are that year's."""
    label, first = part.text(0, 0), part[:1, :]
    if is_heading(first, 0, part.shape[1] - 1) or is_list_heading(label):
        return True
    return not label and is_period(first[:, -1:], 0)


def _are_labels(spec: Input, part: Part, *, on_the_left: bool) -> bool:
    """Whether the first of two columns is labels, and the second numbers."""
    top = _has_heading(part)
    labels, values, heading = part[int(top) :, :1], part[int(top) :, -1:], part.text(0, 0) if top else ""
    if not np.isfinite(values.numbers).any():
        return False
    if is_list_heading(heading):
        return True
    words = [row for row in where_true(labels.words) if is_heading(labels, row, 0)]
    if 2 * len(words) >= labels.size:
        return True
    in_time = spec.axes[0] in IN_TIME
    if are_periods(labels, among_ratios=in_time and on_the_left):
        return True
    if in_time and on_the_left and labels.size > 1 and not labels.words.any() and read_periods(labels, spec.name):
        return bool((labels.numbers % 1 == 0).all())
    counts = (
        labels[[row for row in range(labels.size) if not is_summary(labels.text(row, 0))], :] if words else labels
    )
    return on_the_left and are_counts(counts.numbers[:, 0], with_gaps=in_time)


def _beside_labels(spec: Input, part: Part) -> Part:
    """The range as a column of labels, perhaps one of quarters or months, and a column of values."""
    ways = [each for each in (part, part.transposed()) if each.shape[1] == 1 + label_columns(each)]
    ways.sort(key=lambda each: not is_list_heading(each.text(0, 0)) or np.isfinite(each.numbers[0, -1]))
    found = [each for each in ways if _are_labels(spec, each, on_the_left=True)]
    if len(found) > 1 and part.texts is None:
        raise UnreadableInput(spec.name, "its labels could be its first row or its first column; add headings")
    found += [each[:, [1, 0]] for each in ways if _are_labels(spec, each[:, [1, 0]], on_the_left=False)]
    if not found:
        raise UnreadableInput(
            spec.name,
            "must be one row or one column, alone or beside its labels, not {} by {}".format(*part.selected),
        )
    return found[0]


def _as_years(spec: Input, column: Grid) -> Array | None:
    """Dates as years from the first of them. None for numbers that are years already."""
    if not spec.domain.dates or not (column.words.any() or column.numbers.min() > spec.domain.high):
        return None
    periods = read_periods(column, spec.name)
    if periods is not None and periods.doubtful:
        raise day_or_month(spec.name, periods.doubtful)
    return None if periods is None else periods.years_from_first()


def _is_meant_as_period(cells: Grid) -> bool:
    """Whether the first cell is a period, or one mistyped such as 2O24, rather than a heading with a number."""
    text = cells.text(0, 0)
    if is_period(cells, 0) or text[:4].isdigit():
        return True
    is_phrase = len(re.findall(r"[^\W\d]{2,}", text)) > 1 or wording_of(text).months
    return any(map(str.isdigit, text)) and not is_phrase


def read_keys(spec: Input, grid: Grid, heading: str) -> Any:
    """The periods of experience, or the dates of changes, that other lists stand beside."""
    cells = as_written(as_column(spec.name, grid if 1 in grid.shape else table_in(grid)[0]))
    first, start = cells.text(0, 0), 0
    if cells.size > 1 and not heading and is_heading(cells, 0, 0) and not _is_meant_as_period(cells):
        start = 1
        check_heading(spec, first)
        cells, heading = cells[1:, :], first
    if (at := first_true(cells.blanks[:, 0])) is not None:
        raise UnreadableInput(spec.name, f"position {at + start + 1} is blank")
    if not cells.words.any() and read_periods(cells, spec.name, heading) is None:
        in_range(spec, with_decimal_years(cells, spec.name).numbers[:, 0], (start,))
    labels = as_keys(replace(Labels.of(cells.labels()), heading=heading), cells, spec.axes[0], spec.name)
    assert labels.numbers is not None
    return labels.numbers if labels.periods is None else Labelled(labels.numbers, labels)


def _bare(spec: Input, column: Grid) -> Any:
    start = int(column.size > 1 and column.texts is not None and is_heading(column[:1, :], 0, 0))
    if start and spec.domain.dates and is_period(column, 0):
        start = 0
    cells = column[start:, :] if start else column
    if (years := _as_years(spec, cells)) is not None:
        return years
    values = cells.require_numbers(spec.name, offset=(start, 0))
    if start:
        values = values / per_unit(spec, column.text(0, 0), cells)
    refuse_slips(spec, values, lambda index: f"position {index[0] + start + 1}")
    values = in_range(spec, values[:, 0], (start,))
    if start and Axis.LINKS in spec.axes and TO_ULTIMATE.search(column.text(0, 0)):
        return Labelled(values, replace(Labels.of([""] * len(values)), heading=column.text(0, 0)))
    return values


def read_values(spec: Input, grid: Grid) -> Any:
    """Bare numbers as an array, and otherwise as Labelled, in the order selected."""
    if 1 in grid.shape:
        return _bare(spec, as_column(spec.name, grid))
    spec = spec if spec.axes else replace(spec, axes=(Axis.CASES,))
    part, broken = table_in(grid)
    if 1 in part.shape:
        column = as_column(spec.name, part)
        if broken:
            raise UnreadableInput(spec.name, "a cell in its middle is blank")
        return _bare(spec, column)
    part = _beside_labels(spec, part)
    if _has_heading(part) and (parts := per_unit(spec, part.text(0, -1), part[1:, -1:])) > 1:
        part.numbers = np.column_stack([part.numbers[:, :-1], part.numbers[:, -1] / parts])
    found = labelled_rows(spec, part, _has_heading(part), part.shape[1] - 1)
    if spec.axes[0] is Axis.LINKS and found.rows and _has_heading(part):  # It may say that they run to ultimate.
        found = replace(found, rows=replace(found.rows, heading=" ".join(part[:1, :].labels())))
    return found.values[:, 0] if spec.axes[0] is Axis.CASES else Labelled(found.values[:, 0], found.rows)


def read_list(spec: Input, grid: Grid) -> Any:
    found = read_values(spec, grid)
    return (
        by_age(spec, found)
        if isinstance(found, Labelled) and spec.axes[0] in (Axis.AGES, Axis.TIMES, Axis.INSTALMENTS)
        else found
    )
