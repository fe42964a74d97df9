"""The assumptions file that ``xlpricing new`` writes, to be filled in."""

import datetime
from typing import Any

from xlpricing.core.dates import decimal_year
from xlpricing.inputs import INPUTS, Kind
from xlpricing.inputs.example import EXAMPLE_SOURCE as EXAMPLE_SOURCE
from xlpricing.inputs.example import SECTIONS, SELECTIONS, SPARE_TABLES, TABLES
from xlpricing.writer import Book, Sheet, fmt
from xlpricing.writer.input_cells import description, format_of
from xlpricing.writer.serial_dates import date_cell

NOTES = [
    "Each sheet is one line of business. Copy the sheet for another line."
    " A sheet with no inputs, such as this one, is skipped.",
    "Put a name in column A and its value in column B."
    " Column C is the value's source, which the filing prints beside it.",
    "Every value here is a made-up example, except the 21% federal tax rate. Replace them all."
    " Amounts may be in any one unit, the same for all."
    " Expenses that are a share of premium go in variable_expense.",
    "Rates are annual: enter 5% or 0.05. A blank value is not zero:"
    " it takes its default, or follows from other inputs.",
    "premium_to_equity, if given, takes the place of equity in every model."
    " With leverage_basis as solved, only the two offsets depend on current rates.",
    "A list such as payout runs down column B with column A left blank, or across its row."
    " Insert rows to lengthen it.",
    "A paid triangle may stand in for the payout. Delete the payout's rows."
    " Then put paid_triangle in column A with the ages"
    " 12, 24, 36 beside it, and under it a row for each accident year, starting with the year."
    " tail and last_n may be given too. If its amounts are each year's own payments, add incremental with TRUE.",
    "The weights are relative: 1, 1 and 1 is a third each."
    " A model that lacks an input is not priced, and needs a weight of zero."
    " With unused_models as omit, the filing leaves out the models that have no weight.",
    "Then run: xlpricing price FILE, or xlpricing filing FILE -o FILING.xlsx",
]


_EXPERIENCE_NOTES = [
    "The tables at the foot are the experience, from which losses, expenses and premium follow. Insert rows"
    " as you need. Delete a table or clear a value that you do not use: what is absent has no effect.",
    "To file a provision of your own, give selected_provision and clear the weights. The profit models' inputs may"
    " then be left out.",
]


def _write_value(sheet: Sheet, name: str, value: Any) -> None:
    spec = INPUTS[name]
    is_number = spec.kind not in (Kind.TEXT, Kind.WORD)
    source = (
        "Federal corporate rate"
        if name == "tax_rate"
        else EXAMPLE_SOURCE
        if is_number and value is not None
        else None
    )
    sheet.put(sheet.row, 0, name)
    sheet.put(sheet.row, 2, source, role="input")
    sheet.put(sheet.row, 3, description(name), role="note", spans=True)
    for each in value if isinstance(value, list) else [value]:
        cell = sheet.put(sheet.skip(1), 1, each, format_of(name) if is_number else "@", "input")
        if spec.kind is Kind.WORD:
            sheet.choices.append((cell, spec.choices))


def _write_table(sheet: Sheet, rows: list[list[Any]]) -> None:
    sheet.header(rows[0])
    for cells in rows[1:]:
        for column, cell in enumerate(cells):
            if isinstance(cell, datetime.date):
                sheet.put(sheet.row, column, *date_cell(decimal_year(cell)), "input")
            else:
                is_share = isinstance(cell, int | float) and abs(cell) < 1
                style = fmt.percent(1) if is_share else fmt.CENTS if isinstance(cell, float) else fmt.AMOUNT
                sheet.put(sheet.row, column, cell, style if column else fmt.GENERAL, "input")
        sheet.row += 1


def _sections(totals: bool) -> dict[str, dict[str, Any]]:
    if totals:
        return SECTIONS
    implied = ("losses", "expenses", "variable_expense", "premium")
    first, *rest = (
        (title, {name: value for name, value in section.items() if name not in implied})
        for title, section in SECTIONS.items()
    )
    sections = dict([first, *SELECTIONS.items(), *rest])
    return sections | {"The selection": sections["The selection"] | {"selected_provision": None}}


def build_form(totals: bool = False) -> Book:
    """With ``totals`` it asks for projected losses, expenses and premium in place of the experience."""
    book = Book("Assumptions")
    sheet = book.sheet(
        "Auto",
        "Assumptions for one line of business",
        "Fill in the blue cells. The sheet Read me explains the layout.",
    )
    sheet.header(["Name", "Value", "Source", "Description"])
    for title, section in _sections(totals).items():
        sheet.heading(title)
        for name, value in section.items():
            _write_value(sheet, name, value)
    for (title, about), rows in {}.items() if totals else (TABLES | SPARE_TABLES).items():
        sheet.heading(title, about)
        _write_table(sheet, rows)
    notes = book.sheet("Read me", "How to fill in the assumptions")
    for text in [*NOTES[:-1], *([] if totals else _EXPERIENCE_NOTES), NOTES[-1]]:
        notes.line(text)
        notes.gap()
    return book
