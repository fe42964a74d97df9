"""Cells with a row of headings, as a listing."""

import numpy as np

from xlpricing.core.errors import MissingInput, UnreadableInput, quoted
from xlpricing.core.listing import BLANK, Coded, Listing, heading_key
from xlpricing.core.tables import Array
from xlpricing.inputs import Input
from xlpricing.reading.grid import Grid


def _column(cells: Grid) -> Coded | Array:
    if not cells.words.any():
        return cells.numbers[:, 0]
    places: dict[str, int] = {}
    codes = np.array([places.setdefault(text, len(places)) if text else BLANK for text in cells.labels()])
    numbers = np.full(len(places), np.nan)
    numbers[codes[codes != BLANK]] = cells.numbers[codes != BLANK, 0]
    return Coded(codes, list(places), numbers)


def read_listing(spec: Input, grid: Grid) -> Listing:
    """Empty rows and columns are passed over."""
    top, *rows = grid.filled_rows()
    if not rows:
        raise MissingInput(spec.name, "it has headings but no rows")
    body, columns = grid[rows, :], dict[str, Coded | Array]()
    for at in range(grid.shape[1]):
        heading, cells = grid.text(top, at), body[:, at : at + 1]
        if heading_key(heading) in map(heading_key, columns):
            raise UnreadableInput(spec.name, f"it has two columns headed {quoted(heading)}")
        if heading:
            columns[heading] = _column(cells)
        elif not cells.blanks.all():
            raise UnreadableInput(spec.name, f"its column {at + 1} has no heading")
    return Listing(spec.name, len(rows), columns)
