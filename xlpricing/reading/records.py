"""Tables whose columns are found by their headings."""

from typing import Any

from xlpricing.core.errors import MissingInput, UnreadableInput
from xlpricing.core.tables import where_true
from xlpricing.estimation import panel
from xlpricing.inputs import Input
from xlpricing.inputs.kinds import AMOUNT
from xlpricing.reading.grid import Grid
from xlpricing.reading.values import in_range, key


def read_records(spec: Input, grid: Grid) -> dict[str, Any]:
    """The columns that the panel needs, found by their headings."""
    headings = [key(heading) for heading in grid[:1, :].labels()]
    records: dict[str, Any] = {}
    for wanted in panel.COLUMNS[spec.name]:
        if headings.count(wanted) != 1:
            count = "more than one column" if wanted in headings else "no column"
            raise UnreadableInput(spec.name, f"has {count} headed {wanted.replace('_', ' ').capitalize()}")
        index = headings.index(wanted)
        cells = grid[1:, index : index + 1]
        if not cells.size:
            raise MissingInput(spec.name, "it has headings but no rows")
        if wanted in panel.TEXT_COLUMNS:
            for row in where_true(cells.blanks):
                raise UnreadableInput(spec.name, f"row {row + 2}, column {index + 1} is blank")
            records[wanted] = cells.labels()
        else:
            numbers = cells.require_numbers(spec.name, offset=(1, index))
            records[wanted] = in_range(Input(spec.name, "", domain=AMOUNT), numbers, (1, index))[:, 0]
    return records
