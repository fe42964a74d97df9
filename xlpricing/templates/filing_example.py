"""The filing of the made-up insurer that ``xlpricing new`` starts from."""

from dataclasses import replace
from typing import Any

from xlpricing.files.assumptions_file import Line, line_of
from xlpricing.filing import build_filing
from xlpricing.filing.form import ALL, build_form
from xlpricing.writer import Book


def example_line() -> Line:
    """The form for all the models, read as it is written."""
    form = build_form(models=[ALL]).sheets[0]
    rows: list[list[Any]] = [[None] * (1 + max(column for _, column in form.cells)) for _ in range(form.row)]
    for (row, column), cell in form.cells.items():
        rows[row][column] = cell.value
    return line_of(form.name, rows)


def build() -> Book:
    line = example_line()
    sources = dict.fromkeys(line.values, "Made-up example") | {"tax_rate": "Federal corporate rate"}
    return build_filing([replace(line, sources=sources)])
