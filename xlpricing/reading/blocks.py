"""Reading a block: a name in the first column, and its value or values to the right."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from xlpricing.core.errors import MissingInput, PricingError, UnreadableInput, nearest, quoted, within_limit
from xlpricing.core.tables import where_true
from xlpricing.estimation.cycle_fit import DIAGNOSTICS
from xlpricing.inputs import INPUTS, Domain, Input, Kind
from xlpricing.inputs.glossary import FILING_ONLY
from xlpricing.models.cycle import CycleParameters
from xlpricing.reading.edges import is_heading
from xlpricing.reading.grid import Grid
from xlpricing.reading.readers import read
from xlpricing.reading.text import PassedError, error_code
from xlpricing.reading.values import key
from xlpricing.whatif.assumptions import changed

NEAR_MISS = 0.85
MOST_ROWS = 5000
_ONE_CELL = (Kind.NUMBER, Kind.WORD, Kind.TEXT, Kind.FLAG)
_RECTANGLES = (Kind.CORRELATION, Kind.MATRIX, Kind.TRIANGLE)
_KINDS = (Kind.NUMBER, Kind.WORD, Kind.FLAG, Kind.LIST, Kind.PAYOUT, *_RECTANGLES)
_VALUE_HEADINGS = {"value", "values", "value(s)", "low", "high", "base", "base_case", "label", "group"}
KNOWN = {
    key(name): spec
    for name, spec in INPUTS.items()
    if spec.kind in _KINDS or spec in FILING_ONLY or name == "line"
}
KNOWN["triangle"] = INPUTS["paid_triangle"]


def find_input(name: str, known: Mapping[str, Input] = KNOWN) -> Input | None:
    """The input that a name means. ``factor_betas.2`` is one number, an element of a list."""
    if element := re.fullmatch(r"(.+)\.([1-9][0-9]{0,5})", key(name)):
        whole = known.get(element[1])
        if whole and whole.kind is Kind.LIST:
            return replace(whole, name=f"{whole.name}.{element[2]}", kind=Kind.NUMBER)
        return None
    return known.get(key(name))


def input_named(name: str, argument: str) -> str:
    if spec := find_input(name):
        return spec.name
    raise UnreadableInput(argument, f"{quoted(name)} is not an input; did you mean {_suggestion(name, KNOWN)}?")


def _suggestion(name: str, known: Mapping[str, Input], cutoff: float = 0.0) -> str | None:
    close = nearest(key(name), known, cutoff)
    return known[close].name if close else None


@dataclass(frozen=True)
class Entry:
    """A name that has a value. ``row`` counts from 1 at the top of the range or file."""

    spec: Input
    row: int
    cells: Grid
    note: str


def _without_margins(grid: Grid) -> Grid:
    """Without wholly blank columns before the names, or between the names and the values."""
    used = np.flatnonzero(~grid.blanks.all(axis=0))
    return grid[:, np.r_[used[0], used[1] : grid.shape[1]] if len(used) > 1 else used]


def _continues(grid: Grid, row: int, spec: Input, known: Mapping[str, Input]) -> bool:
    """Whether a row carries on the list, matrix or triangle above it."""
    if spec.kind in _ONE_CELL:
        return False
    if spec.kind not in _RECTANGLES:
        return bool(grid.blanks[row, 0] and grid.shape[1] > 1 and np.isfinite(grid.numbers[row, 1]))
    name = grid.text(row, 0)
    return not grid.words[row, 0] or (
        not find_input(name, known)
        and not _suggestion(name, known, NEAR_MISS)
        and np.isfinite(grid.numbers[row]).any()
    )


def _rows_of(grid: Grid, first: int, filled: list[int], spec: Input, known: Mapping[str, Input]) -> list[int]:
    """The rows of the entry that starts at ``first``. Only a row that starts with its year may follow a gap."""
    rows = [first]
    for row in filled[filled.index(first) + 1 :]:
        after_gap = row > rows[-1] + 1
        if after_gap and not (spec.kind is Kind.TRIANGLE and np.isfinite(grid.numbers[row, 0])):
            break
        if not _continues(grid, row, spec, known):
            break
        rows.append(row)
    return rows


def _split_note(spec: Input, cells: Grid) -> tuple[Grid, str]:
    """One row's values, and the note in words after them."""
    filled = np.flatnonzero(~cells.blanks[0])
    if not filled.size:
        return cells[:, :0], ""
    if spec.kind in _ONE_CELL:
        end = 1
        while end < cells.shape[1] and not cells.words[0, end] and spec.kind is Kind.NUMBER:
            end += 1
    else:
        end = max(np.flatnonzero(np.isfinite(cells.numbers[0])).max(initial=0) + 1, 1)
        if end < cells.shape[1] and error_code(cells.text(0, end)):
            end += 1
    notes = [cells.text(0, column) for column in filled[filled >= end] if is_heading(cells, 0, column)]
    return cells[:, :end].trimmed(), notes[0] if notes else ""


def _cells_of(spec: Input, rows: Grid) -> tuple[Grid, str]:
    """The value of an entry that starts on the first of ``rows``, which still hold the column of names."""
    if rows.shape[0] == 1:
        return _split_note(spec, rows[:, 1:])
    if spec.kind not in _RECTANGLES:
        if np.isfinite(rows.numbers[:, 2:]).any():
            raise UnreadableInput(spec.name, "give a list along one row or down one column, not both")
        return rows[int(rows.blanks[0, 1]) :, 1:2], _split_note(spec, rows[:1, 1:])[1]
    has_values = np.isfinite(rows.numbers[0]).any() or rows.words[0, 1:].sum() > 1
    note = "" if has_values else next((text for text in rows[:1, 1:].labels() if text), "")
    labels_under_name = not rows.blanks[1:, 0].all()
    return rows[int(not has_values) :, int(not labels_under_name) :].trimmed(), note


def _stray(grid: Grid, row: int, argument: str, known: Mapping[str, Input]) -> None:
    """Skip a title or a heading, but not a row that was meant as an input."""
    name, filled = grid.text(row, 0), np.flatnonzero(~grid.blanks[row, 1:]) + 1
    if error_code(name):
        raise PassedError(argument, name)
    has_number = bool(filled.size and np.isfinite(grid.numbers[row, filled[0]]))
    if not name and has_number:
        raise UnreadableInput(argument, f"row {row + 1} has a number but no name")
    if has_number or (filled.size and _suggestion(name, known, NEAR_MISS)):
        close = _suggestion(name, known)
        raise UnreadableInput(argument, f"{quoted(name)} in row {row + 1} is not an input; did you mean {close}?")


def entries(grid: Grid, argument: str, known: Mapping[str, Input] = KNOWN) -> Iterator[Entry]:
    filled = grid.filled_rows()
    within_limit(len(filled), MOST_ROWS, argument, "rows in a block")
    grid = _without_margins(grid)
    seen: dict[str, int] = {}
    stop = 0
    for row in filled:
        if row < stop or (
            grid.shape[1] > 1
            and key(grid.text(row, 1)) in _VALUE_HEADINGS
            and not find_input(grid.text(row, 0), known)
        ):
            continue
        spec = find_input(grid.text(row, 0), known)
        if spec is None:
            _stray(grid, row, argument, known)
            continue
        rows = _rows_of(grid, row, filled, spec, known)
        stop = rows[-1] + 1
        cells, note = _cells_of(spec, grid[rows, :])
        if cells.size:
            if spec.name in seen:
                raise UnreadableInput(
                    argument, f"{spec.name} is given twice, in rows {seen[spec.name]} and {row + 1}"
                )
            seen[spec.name] = row + 1
            yield Entry(spec, row + 1, cells, note)


def _value(entry: Entry, argument: str, has_labels: bool | None = None) -> Any:
    try:
        if entry.spec.kind is Kind.NUMBER and entry.cells.size > 1:
            count = np.isfinite(entry.cells.numbers).sum()
            raise UnreadableInput(
                entry.spec.name,
                f"takes one number, not {count}" if count > 1 else "its value must stand next to its name",
            )
        return read(entry.spec, entry.cells, has_labels)
    except PassedError as error:
        raise error.found_in(f"row {entry.row} of {argument}") from None
    except PricingError as error:
        raise type(error)(error.argument, f"{error.reason} (row {entry.row} of {argument})") from None


def values_of(found: list[Entry], argument: str) -> dict[str, Any]:
    has_labels = next((_value(entry, argument) for entry in found if entry.spec.name == "has_labels"), None)
    values = {entry.spec.name: _value(entry, argument, has_labels) for entry in found}
    return changed({}, values, argument) if argument == "assumptions" else values


def read_block(spec: Input, grid: Grid) -> dict[str, Any]:
    values = values_of(list(entries(grid, spec.name)), spec.name)
    if not values and spec.name != "overrides":
        raise MissingInput(spec.name, "it holds no input; put names in its first column and values to their right")
    return values


def read_groups(spec: Input, grid: Grid) -> dict[str, str]:
    """Each input's label. Labels ignore case, as names do."""
    grid.pass_errors(spec.name)
    groups: dict[str, str] = {}
    spelling: dict[str, str] = {}
    grid = _without_margins(grid)
    if grid.shape[1] < 2:
        raise UnreadableInput(spec.name, "needs two columns: names, and their labels")
    for row in where_true(~grid.blanks[:, :2].any(axis=1)):
        name, label = grid.text(row, 0), grid.text(row, 1)
        if find_input(name) or key(label) not in _VALUE_HEADINGS:
            name = input_named(name, spec.name)
            if name in groups:
                raise UnreadableInput(spec.name, f"{name} is given twice")
            groups[name] = spelling.setdefault(key(label), label)
    return groups


_PARAMETERS = {
    field.name: Input(field.name, "", domain=Domain("number", 0 if "variance" in field.name else -1000, 1000))
    for field in fields(CycleParameters)
}


def read_parameters(spec: Input, grid: Grid) -> CycleParameters:
    """A block as CYCLE_FIT gives it. Its tests are ignored, and a parameter left out is the paper's."""
    known = _PARAMETERS | {name: Input(name, "", Kind.TEXT) for name in DIAGNOSTICS}
    found = [entry for entry in entries(grid, spec.name, known) if entry.spec.name in _PARAMETERS]
    if not found:
        grid.pass_errors(spec.name)
        raise MissingInput(spec.name, "it holds no parameter; give the block that CYCLE_FIT returns")
    return CycleParameters(**values_of(found, spec.name))
