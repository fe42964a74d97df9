"""The names of lines."""

from xlpricing.core.errors import UnreadableInput
from xlpricing.core.tables import where_true
from xlpricing.inputs import Input
from xlpricing.reading.grid import Grid
from xlpricing.reading.values import as_column, key

_NAME_HEADINGS = (
    "line",
    "lines",
    "lob",
    "line_of_business",
    "line_name",
    "name",
    "branch",
    "factor",
    "parent",
    "group",
)


def read_names(spec: Input, grid: Grid) -> list[str]:
    column = as_column(spec.name, grid)
    for position in where_true(column.blanks):
        raise UnreadableInput(spec.name, f"position {position + 1} is blank")
    names = column.labels()
    return names[1:] if len(names) > 1 and key(names[0]) in (spec.name, *_NAME_HEADINGS) else names
