"""Next year's inputs on a sheet."""

import datetime
from collections.abc import Sequence
from typing import Any

from xlpricing.core.dates import decimal_year
from xlpricing.files.unfilled import TO_FILL
from xlpricing.filing.roll.parts import Figure, Part
from xlpricing.inputs import INPUTS, Kind
from xlpricing.inputs.example import section_of
from xlpricing.writer import Sheet, fmt
from xlpricing.writer.input_cells import description, format_of
from xlpricing.writer.serial_dates import date_cell

SUBTITLE = (
    f"Type over each cell marked {TO_FILL}. The sheet Rolled forward says what was done, and what to review."
)
_ROOM_TO_TYPE = 12
_BEFORE_THE_DESCRIPTION = 3  # The columns of a name, its value and its source


def _format(figure: Figure, among: Sequence[Figure]) -> str:
    spec = INPUTS[figure.name]
    if spec.domain.percent or spec.kind is Kind.PAYOUT:
        return format_of(figure.name)
    if all(each.value % 1 == 0 for each in among):
        return fmt.GENERAL if spec.domain.whole else fmt.AMOUNT
    if max(abs(each.value) for each in among) >= 10:
        return fmt.AMOUNT if min(abs(each.value) for each in among) >= 10_000 else fmt.CENTS
    return fmt.decimals(3)


def _put(sheet: Sheet, column: int, cell: Any, part: Part) -> None:
    numbers = [each for row in part.rows for each in row if isinstance(each, Figure)]
    if cell == TO_FILL:
        above = sheet.cells.get((sheet.row - 1, column))
        is_column = above and above.role in ("input", "to fill") and (part.title or len(part.rows) > 1)
        style = above.format if above and is_column else fmt.GENERAL if part.title else format_of(part.names[0])
        sheet.put(sheet.row, column, cell, style, "to fill")
        sheet.set_right.add((sheet.row, column))
    elif isinstance(cell, Figure) and cell.value >= INPUTS[cell.name].domain.factor_from:
        sheet.put(sheet.row, column, f"{100 * cell.value:+.12g}%", role="input")  # It could pass for a factor.
    elif isinstance(cell, Figure):
        style = _format(cell, [each for each in numbers if each.name == cell.name])
        sheet.put(sheet.row, column, cell.value, style, "input")
    elif isinstance(cell, datetime.date):
        sheet.put(sheet.row, column, *date_cell(decimal_year(cell)), "input")
    elif cell is not None:
        sheet.put(sheet.row, column, cell, role="input")


def _write_named(sheet: Sheet, part: Part) -> None:
    (name,), top = part.names, sheet.row
    for cells in part.rows:
        for column, cell in enumerate(cells[1:], 1):
            _put(sheet, column, cell, part)
        sheet.row += 1
    sheet.put(top, 0, name)
    if len(part.rows[0]) == _BEFORE_THE_DESCRIPTION and all(len(cells) == 2 for cells in part.rows[1:]):
        if part.rows[0][1] is None:
            sheet.put(top, 1, None, format_of(name), "input")
        sheet.put(top, _BEFORE_THE_DESCRIPTION, description(name), role="note", spans=True)
    if INPUTS[name].kind is Kind.WORD:
        sheet.choices.append((sheet.ref(top, 1), INPUTS[name].choices))


def _write_table(sheet: Sheet, part: Part) -> None:
    sheet.heading(part.title)
    rows = part.rows
    if rows[1][0] is None:  # Its name and source stand over it.
        sheet.put(sheet.row, 0, rows[0][0])
        sheet.put(sheet.skip(1), 1, rows[0][1], role="input", spans=True)
        rows = rows[1:]
    top = sheet.header([None] * len(rows[0])).rows[0]
    for column, heading in enumerate(rows[0]):
        content, style = (
            date_cell(decimal_year(heading)) if isinstance(heading, datetime.date) else (heading, fmt.GENERAL)
        )
        sheet.put(top, column, content, style, "header")
    for cells in rows[1:]:
        for column, cell in enumerate(cells):
            _put(sheet, column, cell, part)
        sheet.row += 1


def write_parts(sheet: Sheet, parts: Sequence[Part]) -> None:
    """As the form has them: the filing, the tables, and then the selections."""
    named = sorted((part for part in parts if not part.title), key=lambda part: section_of(part.names[0]))
    sections: dict[tuple[int, str], list[Part]] = {}
    for part in named:
        sections.setdefault(section_of(part.names[0])[:2], []).append(part)
    sheet.least_figure_width = _ROOM_TO_TYPE
    tables = [part for part in parts if part.title]
    for (order, title), own in sections.items():
        while order and tables:
            _write_table(sheet, tables.pop(0))
        sheet.heading(title)
        for part in own:
            _write_named(sheet, part)
    for part in tables:
        _write_table(sheet, part)
