"""An assumptions file: a block on each sheet, and a sheet for each line of business."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from xlpricing.core.errors import PricingError, UnreadableInput, UserError
from xlpricing.files.doubts import Doubt, doubts_of
from xlpricing.files.sheets import read_sheets
from xlpricing.inputs.matching import matched_block
from xlpricing.reading.blocks import entries, values_of
from xlpricing.reading.blocks.names import find_input
from xlpricing.reading.grid import Grid
from xlpricing.whatif.assumptions import has_experience, value_of
from xlpricing.whatif.chain import rate_indication


@dataclass(frozen=True)
class Line:
    """A line of business: its assumptions, the note that stood beside each, and the doubts about them."""

    name: str
    values: dict[str, Any]
    sources: dict[str, str]
    doubts: Sequence[Doubt] = ()


def line_of(sheet: str, rows: list[list[Any]]) -> Line | None:
    """None for a sheet of notes or working, which starts no row with an input's name and a value."""
    grid = Grid.of(rows, "assumptions")
    filled = (np.flatnonzero(~blanks)[:2] for blanks in grid.blanks)
    if not any(
        len(cells) == 2 and find_input(grid.text(row, cells[0])) and not grid.words[row, cells[1]]
        for row, cells in enumerate(filled)
    ):
        return None
    found = entries(grid, "assumptions")
    values = matched_block(values_of(found, "assumptions"))
    if "paid_triangle" in values:
        if "payout" in values:
            raise UnreadableInput("payout", "give payout or paid_triangle, not both")
        with np.errstate(all="ignore"):
            value_of("payout", values)
    if has_experience(values):
        with np.errstate(all="ignore"):  # Refuse what the filing's formulas could not, whatever the provision.
            rate_indication(
                assumptions={name: value for name, value in values.items() if "weight_" not in name}
                | {"selected_provision": 0}
            )
    sources = {entry.spec.name: entry.note for entry in found if entry.note != entry.spec.description}
    return Line(values.get("line", sheet), values, sources, list(doubts_of(found, values)))


def read_lines(path: Path) -> tuple[list[Line], list[str]]:
    """The lines, and the names of the sheets that hold no assumptions."""
    sheets, lines, skipped = read_sheets(path), [], []
    for sheet, rows in sheets.items():
        try:
            line = line_of(sheet, rows)
        except PricingError as error:
            place = f'{path}, sheet "{sheet}"' if len(sheets) > 1 else str(path)
            raise UserError(f"{place}: {str(error).replace(' of assumptions)', ')')}") from error
        if line:
            lines.append(line)
        else:
            skipped.append(sheet)
    if not lines:
        raise UserError(
            f"{path} holds no assumptions. Put names such as losses in the first column and values beside them;"
            " xlpricing new writes an example."
        )
    return lines, skipped
