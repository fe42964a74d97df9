"""A company in cells: a table with a line a row, the block that its lines share, and their payouts."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.case.coverages import Coverages
from xlpricing.core import limits
from xlpricing.core.errors import MissingInput, PricingError, UnreadableInput, attempt, quoted, within_limit
from xlpricing.core.labelled import Labels, label_key
from xlpricing.core.tables import first_true, where_true
from xlpricing.inputs import INPUTS, Input, Kind
from xlpricing.reading.blocks import amounts, column_units, read_block, units
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.entry_values import values_of
from xlpricing.reading.blocks.layout import layout_of
from xlpricing.reading.blocks.names import KNOWN, ONE_CELL, find_input, suggestion
from xlpricing.reading.blocks.sheet import Placed
from xlpricing.reading.grid import Grid
from xlpricing.reading.headings import read_heading
from xlpricing.reading.readers import read
from xlpricing.reading.summaries import is_total
from xlpricing.reading.surroundings import Part
from xlpricing.reading.values import key

Values = dict[str, Any]
Lines = dict[str, Values]

_TABLE, _PAYOUTS = "line_inputs", "payouts"
_OF_NAMES = {"", "line", "lines", "line_names", "line_name", "line_of_business", "lob", "name", "label"}
_OF_NOTES = {"note", "notes", "source", "sources", "comment", "comments"}
_ONE_FOR_EACH = ("liabilities", "liability_vols")
_SCALES = {"thousands": 10**3, "millions": 10**6, "billions": 10**9}
_ENDING = re.compile(r"(.+?)[ ,]*(\(.*\)|\[.*\]|[%$].*)")


def _filled(grid: Grid) -> Part:
    """Without blank rows, and without a title that stands alone above the rest."""
    part = Part(grid)[~grid.blanks.all(axis=1), :]
    while part.shape[0] > 2 and part.shape[1] > 1 and part.blanks[0, 1:].all() and part.words[1, 1:].any():
        part = part[1:, :]
    return part[:, int(np.argmin(part.blanks.all(axis=0))) :]


def _input_of(heading: str) -> Input | None:
    """The input that a heading names, perhaps with a unit after it. Capital is the equity."""
    if (match := _ENDING.fullmatch(heading[:200])) and units.is_unit(match[2]):
        heading = match[1]
    return INPUTS["equity"] if key(heading) == "capital" else find_input(heading)


def _column_input(heading: str) -> Input:
    spec = _input_of(heading)
    if spec is None:
        close = suggestion(heading, KNOWN)
        raise UnreadableInput(_TABLE, f"the column {quoted(heading)} is not an input; did you mean {close}?")
    if spec.name in _ONE_FOR_EACH:
        return replace(spec, kind=Kind.NUMBER, axes=())
    if spec.kind not in (*ONE_CELL, Kind.LIST, Kind.PAYOUT):
        raise UnreadableInput(_TABLE, f"{spec.name} does not fit in a column; give it in assumptions")
    return spec


def _a_line_a_row(part: Part) -> Part:
    """Turned round if the inputs' names run down, and with the lines' names first."""
    across, down = (sum(map(bool, map(_input_of, edge.labels()))) for edge in (part[:1, 1:], part[1:, :1]))
    part = part.transposed() if down > across else part
    named = [at for at, heading in enumerate(part[:1, :].labels()) if heading and key(heading) in _OF_NAMES]
    if named:
        return part[:, [named[0], *(at for at in range(part.shape[1]) if at != named[0])]]
    if _input_of(part.text(0, 0)) or not max(across, down):
        raise UnreadableInput(_TABLE, "its first row must be headings: Line, and then the names of inputs")
    return part


def _names(body: Part, argument: str) -> list[str]:
    body[:, :1].pass_errors(argument)
    if (row := first_true(body.blanks[:, 0])) is not None:
        raise UnreadableInput(argument, f"{body.place(row, 0)} is blank; give the line's name")
    names = body[:, :1].labels()
    if (twice := Labels.of(names).repeated()) is not None:
        raise UnreadableInput(argument, f"{quoted(twice)} is named twice")
    return names


def _refuse_other_scales(columns: Sequence[tuple[Input, str]], block: Grid) -> None:
    """Among the columns of amounts, and between those and the shared amounts whose notes state a scale."""
    of_amounts = [(spec, heading) for spec, heading in columns if spec.domain.unit == "amount"]
    column_units.refuse_mixed_scales(of_amounts)
    scaled = next((heading for _, heading in of_amounts if read_heading(heading).unit in _SCALES), None)
    for entry in layout_of(block, "assumptions").entries if scaled else []:
        for note in entry.notes if entry.spec.domain.unit == "amount" else []:
            scale = units.scale_of(note) or units.scale_mentioned(note)
            if scaled and scale and scale != _SCALES[read_heading(scaled).unit]:
                reason = f"is marked {quoted(note)}, but a column is {quoted(scaled)}"
                raise UnreadableInput(entry.spec.name, f"{reason}; give every amount in one unit")


def _columns(headings: list[str], body: Part, block: Grid) -> list[tuple[Input, Grid]]:
    """Each input's cells, in its own unit."""
    found: dict[str, tuple[Input, str, Grid]] = {}
    for at, heading in enumerate(headings[1:], 1):
        cells = body[:, at : at + 1]
        if key(heading) in _OF_NOTES or (not heading and cells.blanks.all()):
            continue
        if not heading:
            place = cells.place(where_true(~cells.blanks[:, 0])[0], 0)
            raise UnreadableInput(_TABLE, f"{place} has no heading; give the name of its input")
        spec = _column_input(heading)
        if spec.name in found:
            raise UnreadableInput(_TABLE, f"{spec.name} has two columns")
        placed = Placed(cells, np.zeros(cells.shape, int))
        found[spec.name] = spec, heading, column_units.in_own_unit(spec, heading, placed, beside_decimals=False)
    _refuse_other_scales([each[:2] for each in found.values()], block)
    return [(spec, cells) for spec, _, cells in found.values()]


def _check_units(entries: list[Entry], shared: Values) -> None:
    own = values_of(entries, _TABLE)
    amounts.refuse_shares_for_amounts({"assumptions": shared, _TABLE: own})
    amounts.refuse_far_apart(shared | own)


def _value(entry: Entry) -> Any:
    return values_of([entry], _TABLE)[entry.spec.name]


def _own_values(columns: list[tuple[Input, Grid]], row: int, number: int, shared: Values) -> Values:
    entries = [
        Entry(spec, number, cells[row : row + 1, :], []) for spec, cells in columns if not cells.blanks[row, 0]
    ]
    own = {entry.spec.name: attempt(_value, entry) for entry in entries}
    is_read = not any(isinstance(value, PricingError) for value in own.values())
    if is_read and (error := attempt(_check_units, entries, shared)):
        own[error.argument] = error
    return own


def _read_lines(grid: Grid, block: Grid, shared: Values) -> Lines:
    part = _filled(grid)
    if part.shape[0] < 2:
        part.pass_errors(_TABLE)
        raise MissingInput(_TABLE, "it needs a row of headings, and a row for each line")
    part[:1, :].pass_errors(_TABLE)
    part = _a_line_a_row(part)
    rows = [row for row in part.filled_rows() if row and not is_total(part.text(row, 0))]
    if not rows:
        raise MissingInput(_TABLE, "it has headings but no lines")
    within_limit(len(rows), limits.LINES, _TABLE, "lines")
    body = part[rows, :]
    names, columns = _names(body, _TABLE), _columns(part[:1, :].labels(), body, block)
    return {name: _own_values(columns, row, int(body.rows[row]) + 1, shared) for row, name in enumerate(names)}


def _payout_of(years: list[str] | None, shares: Grid, name: str) -> Any:
    """The years' headings go with the shares, so that they are read as those of any other payout."""
    shares = shares.trimmed()
    if (at := first_true(np.isnan(shares.numbers[0]))) is not None:
        shares.pass_errors(_PAYOUTS)
        raise UnreadableInput(_PAYOUTS, f"year {at + 1} of {quoted(name)} {shares.lack_of_number(0, at)}")
    if years and all(years[: shares.size]):
        shares = Grid.of([["Age", "Share"], *zip(years, shares.numbers[0].tolist())], _PAYOUTS)
    try:
        return read(INPUTS["payout"], shares)
    except PricingError as error:
        raise type(error)(_PAYOUTS, f"for {quoted(name)}, {error.reason}") from None


def _heads_years(row: Grid) -> bool:
    """Whether a first row is headings: words, or ages that rise by equal steps."""
    years = row[:, 1:].trimmed()
    steps = np.diff(years.numbers)
    are_ages = steps.size > 0 and bool((steps >= 1).all() and (steps == steps[0, 0]).all())
    return are_ages or bool(years.words.any()) or key(row.text(0, 0)) in _OF_NAMES


def _read_payouts(grid: Grid, lines: Collection[str]) -> dict[str, Any]:
    """Each named line's payout or its error, by the name's key. None where its shares are blank."""
    part, keys = _filled(grid), set(map(label_key, lines))
    across, down = (len(keys & set(map(label_key, edge.labels()))) for edge in (part[:1, :], part[:, :1]))
    part = part.transposed() if across > down else part
    if not max(across, down):
        part[:, :1].pass_errors(_PAYOUTS)
        raise UnreadableInput(_PAYOUTS, f"its first column must name the lines: {', '.join(map(quoted, lines))}")
    has_years = label_key(part.text(0, 0)) not in keys and _heads_years(part[:1, :])
    years = part[:1, 1:].labels() if has_years else None
    shown = [at for at in range(1, part.shape[1]) if not (years and is_total(years[at - 1]))]
    years = years and [years[at - 1] for at in shown]
    part = part[int(has_years) :, :][:, [0, *shown]]
    body = part[part.filled_rows(), :]
    found: dict[str, Any] = {}
    for row, name in enumerate(_names(body, _PAYOUTS)):
        shares = body[row : row + 1, 1:]
        if shares.blanks.all():
            found[label_key(name)] = None
        elif label_key(name) in keys:
            found[label_key(name)] = attempt(_payout_of, years, shares, name)
        else:
            listed = ", ".join(map(quoted, lines))
            raise UnreadableInput(_PAYOUTS, f"{quoted(name)} is not in line_inputs, whose lines are {listed}")
    return found


def _payout_for(name: str, own: Values, payouts: dict[str, Any], shared: Values) -> Any:
    """A line that takes the shared payout says so by a row with its name alone."""
    payout = payouts.get(label_key(name))
    if payout is not None and "payout" in own:
        raise UnreadableInput(_PAYOUTS, f"{quoted(name)} has a payout in line_inputs too; give one or the other")
    if label_key(name) not in payouts and "payout" not in own:
        advice = "; give its name alone to use the shared payout" if "payout" in shared else ""
        raise MissingInput(_PAYOUTS, f"it has no row for {quoted(name)}{advice}")
    return payout


def read_company_lines(line_inputs: Grid, assumptions: Grid, payouts: Grid | None) -> tuple[Lines, Values]:
    """What each line gives of its own, and what they share. Lists still have their labels.

    A value that cannot be read stands as its error, since that line's liabilities still bear on the others.
    """
    shared = read_block(INPUTS["assumptions"], assumptions)
    if isinstance(shared, Coverages):
        reason = "it holds several coverages; give only what the lines share, and each line's own in line_inputs"
        raise UnreadableInput("assumptions", reason)
    lines = _read_lines(line_inputs, assumptions, shared)
    if payouts is not None:
        by_name = _read_payouts(payouts, lines)
        for name, own in lines.items():
            if (payout := attempt(_payout_for, name, own, by_name, shared)) is not None:
                own["payout"] = payout
    return lines, shared
