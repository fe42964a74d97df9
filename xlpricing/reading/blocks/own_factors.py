"""The columns of the user's own factors, each read by itself and then put side by side."""

from dataclasses import replace

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.labelled import Labelled, Labels
from xlpricing.core.tables import first_true
from xlpricing.inputs import Kind
from xlpricing.reading.blocks.entries import Entry, InRow
from xlpricing.reading.factor_or_change import refuse_other_unit
from xlpricing.reading.loss_words import own_factor
from xlpricing.reading.values import in_range

NO_FACTOR = 10  # No adjustment is so large.


def words_of_factor(entry: Entry) -> str:
    """Empty for an entry that is not one such column."""
    own = own_factor(entry.heading) if entry.heading else None
    return own[1] if own else ""


def _column(entry: Entry) -> np.ndarray:
    spec, cells = replace(entry.spec, kind=Kind.LIST), entry.cells
    cells.pass_errors(spec.name)
    if (row := first_true(np.isnan(cells.numbers))) is not None:
        found = f"{entry.address_of(row, 0)} under {quoted(entry.heading)} {cells.lack_of_number(row, 0)}"
        raise UnreadableInput(spec.name, f"{found}; give 1 for a year with no adjustment")
    if (row := first_true((cells.numbers < spec.domain.change_below) | (cells.numbers >= NO_FACTOR))) is not None:
        found = f"{quoted(cells.text(row, 0))} in {entry.address_of(row, 0)} under {quoted(entry.heading)}"
        size = "small" if cells.numbers[row, 0] < 1 else "large"
        raise UnreadableInput(spec.name, f"{found} is too {size} for a factor; for 5% more, write 1.05")
    refuse_other_unit(spec, cells.numbers, cells)
    return in_range(spec, cells.numbers[:, 0])


def side_by_side(entries: list[Entry], argument: str) -> Labelled:
    """Of one input. The tables that they stand in have the same years, and are in one order already."""
    columns = []
    for entry in entries:
        with InRow(entry.row, argument):
            if not entry.heading:
                raise UnreadableInput(entry.spec.name, "it is given both by name and as a column; give it one way")
            columns.append(_column(entry))
    return Labelled(np.column_stack(columns), None, Labels.of(list(map(words_of_factor, entries))))
