"""Reading a block: a name in the first column, and its value or values to the right."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from itertools import takewhile
from typing import Any

import numpy as np

from xlpricing.core.errors import MissingInput, PricingError, UnreadableInput, quoted, within_limit
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import where_true
from xlpricing.estimation.cycle_fit import DIAGNOSTICS
from xlpricing.inputs import Domain, Input, Kind
from xlpricing.models.cycle import CycleParameters
from xlpricing.reading.blocks import amounts, column_tables, units
from xlpricing.reading.blocks.entry_cells import cells_of, rows_of
from xlpricing.reading.blocks.names import KNOWN, NEAR_MISS, VALUE_HEADINGS, Known, find_input, suggestion
from xlpricing.reading.blocks.names import input_named as input_named
from xlpricing.reading.grid import Grid
from xlpricing.reading.readers import as_numbers, read
from xlpricing.reading.summaries import is_summary, is_total
from xlpricing.reading.text import PassedError, error_code
from xlpricing.reading.values import key
from xlpricing.whatif.assumptions import changed, root

MOST_ROWS = 5000


@dataclass(frozen=True)
class Entry:
    """A name that has a value. ``row`` counts from 1 at the top of the range or file.

    ``notes`` are the words beside the value, and ``doubt`` is what a reader should know of how it was read.
    """

    spec: Input
    row: int
    cells: Grid
    notes: list[str]
    doubt: str = ""

    @property
    def note(self) -> str:
        """The first note that is more than a unit."""
        return min(self.notes, key=lambda note: bool(units.scale_of(note)), default="")


def _without_margins(grid: Grid) -> Grid:
    """Without wholly blank columns before the names, or between the names and the values."""
    used = np.flatnonzero(~grid.blanks.all(axis=0))
    return grid[:, np.r_[used[0], used[1] : grid.shape[1]] if len(used) > 1 else used]


def _stray(grid: Grid, row: int, argument: str, known: Known) -> None:
    """Skip a title or a heading, but not a row that was meant as an input."""
    name, filled = grid.text(row, 0), np.flatnonzero(~grid.blanks[row, 1:]) + 1
    if error_code(name):
        raise PassedError(argument, name)
    has_number = bool(filled.size and np.isfinite(grid.numbers[row, filled[0]]))
    if not name and has_number:
        raise UnreadableInput(argument, f"row {row + 1} has a number but no name")
    if has_number or (filled.size and suggestion(name, known, NEAR_MISS)):
        advice = "leave that row out" if is_total(name) else f"did you mean {suggestion(name, known)}?"
        raise UnreadableInput(argument, f"{quoted(name)} in row {row + 1} is not an input; {advice}")


@contextmanager
def _in_row(row: int, argument: str) -> Iterator[None]:
    """Add the row to an error's reason."""
    try:
        yield
    except PassedError as error:
        raise error.found_in(f"row {row} of {argument}") from None
    except PricingError as error:
        raise type(error)(error.argument, f"{error.reason} (row {row} of {argument})") from None


def _with_numbers(spec: Input, grid: Grid, first: int, later: list[int]) -> Grid:
    """With the dates or flags of a list as numbers, or they would pass for its notes."""
    if spec.kind is not Kind.LIST or not (spec.domain.calendar or spec.domain.flags):
        return grid
    rows = [first, *takewhile(lambda row: grid.blanks[row, 0], later)]
    cells, numbers = grid[rows, 1:], grid.numbers.copy()
    with _in_row(first + 1, "the block"):
        numbers[rows, 1:] = np.where(cells.blanks, np.nan, as_numbers(spec, cells).numbers)
    return Grid(numbers, grid.texts, grid.selected)


def _named_rows(grid: Grid, argument: str, known: Known) -> Iterator[tuple[Input | None, int, Grid]]:
    """Each input that is named, or None for a table of several, with its row from 1 and its rows."""
    filled = grid.filled_rows()
    within_limit(len(filled), MOST_ROWS, argument, "rows in a block")
    grid = units.with_scales_as_words(_without_margins(grid))
    grid = column_tables.without_titles(grid) if known is KNOWN else grid
    stop, tables = 0, {row for row in filled if known is KNOWN and column_tables.starts_table(grid, row)}
    for position, row in enumerate(filled):
        if row < stop:
            continue
        later = filled[position + 1 :]
        if row in tables:
            rows = column_tables.table_rows(grid, row, list(takewhile(lambda each: each not in tables, later)))
            stop = rows[-1] + 1
            yield None, row + 1, grid[rows, :]
        elif spec := find_input(grid.text(row, 0), known):
            if spec.kind is not Kind.TRIANGLE:  # A triangle's listing may start with such headings.
                later = list(takewhile(lambda each: each not in tables, later))
            own = _with_numbers(spec, grid, row, later)
            rows = rows_of(spec, own, row, later, known)
            stop = rows[-1] + 1
            yield spec, row + 1, own[rows, :]
        elif grid.shape[1] == 1 or key(grid.text(row, 1)) not in VALUE_HEADINGS:
            _stray(grid, row, argument, known)


def _table_entries(table: Grid, row: int, argument: str) -> list[Entry]:
    with _in_row(row, argument):
        return [Entry(spec, row, cells, notes) for spec, cells, notes in column_tables.columns_of(table, argument)]


def entries(grid: Grid, argument: str, known: Known = KNOWN) -> list[Entry]:
    named, found, by_policy_year = [], [], 0
    for spec, row, rows in _named_rows(grid, argument, known):
        if spec is None:
            found += _table_entries(rows, row, argument)
            by_policy_year = row if column_tables.is_by_policy_year(rows) else by_policy_year
            continue
        with _in_row(row, argument):
            named.append((spec, row, rows, units.find_marked(spec, rows)))
    trusted = any(marked and units.shows_percent_points(spec, marked) for spec, _, _, marked in named)
    for spec, row, rows, marked in named:
        with _in_row(row, argument):
            rows, doubt = units.with_unit(spec, marked, trusted) if marked else (rows, "")
        cells, notes = cells_of(spec, rows)
        if cells.size:
            found.append(Entry(spec, row, cells, notes, doubt))
    seen: dict[str, int] = {}
    for entry in sorted(found, key=lambda entry: entry.row):
        if (name := entry.spec.name) in seen:
            raise UnreadableInput(argument, f"{name} is given twice, in rows {seen[name]} and {entry.row}")
        seen[name] = entry.row
    if by_policy_year and "year_basis" not in seen:
        found.append(Entry(KNOWN["year_basis"], by_policy_year, Grid.of("policy", argument), []))
    return sorted(found, key=lambda entry: entry.row)


def _read_amounts(entry: Entry, has_labels: bool | None, incremental: bool) -> Any:
    """A list or a triangle of amounts. A slip in how one is written is the cause of whatever else looks wrong."""
    name, cells = entry.spec.name, entry.cells
    try:
        value = read(entry.spec, cells, has_labels, incremental)
    except PricingError:
        if entry.spec.kind is Kind.TRIANGLE:
            body = [row for row in range(1, cells.shape[0]) if not is_summary(cells.text(row, 0))]
            numbers = cells.numbers[body, 1:]
            is_year = (numbers >= 1900) & (numbers <= 2100) | np.isnan(numbers)
            amounts.refuse_mixed_writing(name, cells, numbers[:, ~is_year.all(axis=0)])
        raise
    numbers = getattr(value, "values", value)
    if incremental and entry.spec.kind is Kind.TRIANGLE:
        numbers = np.diff(numbers, prepend=0).round(6)
    amounts.refuse_mixed_writing(name, cells, numbers)
    return value


def _value(entry: Entry, argument: str, has_labels: bool | None = None, incremental: bool = False) -> Any:
    spec = entry.spec
    with _in_row(entry.row, argument):
        if spec.kind is Kind.NUMBER and entry.cells.size > 1:
            count = np.isfinite(entry.cells.numbers).sum()
            raise UnreadableInput(
                spec.name,
                f"takes one number, not {count}" if count > 1 else "its value must stand next to its name",
            )
        for note in entry.notes[:1]:
            units.refuse_short_times(spec, note)
        if spec.domain.unit == "amount" and spec.kind is not Kind.NUMBER:
            return _read_amounts(entry, has_labels, incremental)
        return read(spec, entry.cells, has_labels)


def single_amounts(found: list[Entry]) -> dict[str, Entry]:
    """The entries that are one amount other than zero, and so must share a unit."""
    return {
        entry.spec.name: entry
        for entry in found
        if entry.spec.kind is Kind.NUMBER
        and entry.spec.domain.unit == "amount"
        and "." not in entry.spec.name
        and entry.cells.numbers[0, 0]
    }


def _check_units(found: list[Entry], argument: str) -> None:
    given = single_amounts(found)
    sizes = {name: float(entry.cells.numbers[0, 0]) for name, entry in given.items()}
    texts = {name: entry.cells.text(0, 0) for name, entry in given.items()}
    stated = {
        name: next(((scale, note) for note in entry.notes if (scale := units.scale_of(note))), None)
        for name, entry in given.items()
    }
    typed = {text: size for entry in given.values() for text, size in amounts.typed_numbers(entry.cells).items()}
    try:
        amounts.refuse_percent_amounts(sizes, texts)
        amounts.refuse_mixed_scales(
            stated, {name: units.scale_mentioned(each.note) for name, each in given.items()}
        )
        if slip := amounts.misread_thousands(typed, np.array(list(sizes.values()))):
            raise amounts.mixed_thousands(next(name for name in texts if texts[name] == slip[0]), *slip)
        amounts.refuse_far_apart(sizes)
    except PricingError as error:
        with _in_row(given[error.argument].row, argument):
            raise


def _with_elements(values: dict[str, Any], argument: str) -> dict[str, Any]:
    """With each element such as factor_betas.2 in its list, which keeps its labels."""
    wholes = {root(name) for name in values if "." in name}
    labelled = {name: values[name] for name in wholes if isinstance(values.get(name), Labelled)}
    result = changed(
        {name: whole.values for name, whole in labelled.items()},
        {name: value for name, value in values.items() if name not in labelled},
        argument,
    )
    return result | {name: replace(whole, values=result[name]) for name, whole in labelled.items()}


def values_of(found: list[Entry], argument: str) -> dict[str, Any]:
    """Lists keep their labels, for ``inputs.matching`` to line up with those of the call's other blocks."""
    flags = {each.spec.name: _value(each, argument) for each in found if each.spec.kind is Kind.FLAG}
    has_labels, incremental = flags.get("has_labels"), flags.get("incremental", False)
    values = {entry.spec.name: _value(entry, argument, has_labels, incremental) for entry in found}
    _check_units(found, argument)
    return _with_elements(values, argument) if argument == "assumptions" else values


def read_block(spec: Input, grid: Grid) -> dict[str, Any]:
    values = values_of(entries(grid, spec.name), spec.name)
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
        if find_input(name) or key(label) not in VALUE_HEADINGS:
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
