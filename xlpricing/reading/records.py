"""Tables whose columns are found by their headings."""

from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.errors import MissingInput, UnreadableInput
from xlpricing.core.tables import Array, where_true
from xlpricing.estimation.panel import COLUMNS
from xlpricing.estimation.panel_screens import TEXT_COLUMNS
from xlpricing.inputs import INPUTS, Input
from xlpricing.reading.grid import Grid
from xlpricing.reading.slips import refuse_slips
from xlpricing.reading.summaries import is_summary, is_total
from xlpricing.reading.surroundings import Part, table_in
from xlpricing.reading.values import in_range, key


def _data_rows(body: Part, headings: list[str]) -> Any:
    """Not the rows whose firm or line is Total, nor those with a word such as Average for their year."""
    kept = np.ones(body.shape[0], bool)
    for heading, is_left_out in (("firm", is_total), ("line", is_total), ("year", is_summary)):
        if heading in headings:
            cells = body[:, [headings.index(heading)]]
            rows = where_true(cells.words)
            summaries = set(filter(is_left_out, {cells.text(row, 0) for row in rows}))
            kept[[row for row in rows if cells.text(row, 0) in summaries]] = False
    return kept if kept.any() else ~kept


def _numbers(spec: Input, heading: str, cells: Part) -> Array:
    column = replace(INPUTS["market_returns"], name=spec.name) if heading == "market_return" else spec
    refuse_slips(column, cells.numbers, lambda index: cells.place(*index))
    return in_range(spec, cells.numbers, place=lambda index: cells.place(*index))[:, 0]


def read_records(spec: Input, grid: Grid) -> dict[str, Any]:
    """The columns that the panel needs, found by their headings."""
    part = table_in(grid)[0]
    records: dict[str, Any] = {}
    headings = [key(heading) for heading in part[:1, :].labels()]
    part = part[1:, :][_data_rows(part[1:, :], headings), :] if part.shape[0] > 1 else part[1:, :]
    for wanted in COLUMNS[spec.name]:
        if headings.count(wanted) != 1:
            count = "more than one column" if wanted in headings else "no column"
            raise UnreadableInput(spec.name, f"has {count} headed {wanted.replace('_', ' ').capitalize()}")
        index = headings.index(wanted)
        cells = part[:, index : index + 1]
        if not cells.size:
            raise MissingInput(spec.name, "it has headings but no rows")
        cells.refuse_cell(spec.name, cells.blanks if wanted in TEXT_COLUMNS else np.isnan(cells.numbers))
        records[wanted] = cells.labels() if wanted in TEXT_COLUMNS else _numbers(spec, wanted, cells)
    return records
