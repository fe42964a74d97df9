"""The assumptions file that ``xlpricing new`` writes, to be filled in."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Any

from xlpricing.core.dates import decimal_year
from xlpricing.core.errors import UserError, quoted
from xlpricing.core.labelled import label_key
from xlpricing.filing import form_notes
from xlpricing.filing.form_inputs import ALL as ALL
from xlpricing.filing.form_inputs import Sections, is_shared, sections_for
from xlpricing.inputs import INPUTS, Kind
from xlpricing.inputs.example import EXAMPLE_SOURCE as EXAMPLE_SOURCE
from xlpricing.inputs.example import IN_ORDER, SPARE_TABLES, TABLES
from xlpricing.rating.plan import BASE_RATE, FEE, MINIMUM
from xlpricing.writer import Book, Sheet, fmt
from xlpricing.writer.input_cells import description, format_of
from xlpricing.writer.serial_dates import date_cell

Tables = Mapping[tuple[str, str], list[list[Any]]]

LINE_TITLE, SHARED_TITLE = "Assumptions for one line of business", "Assumptions that the coverages share"
_SUBTITLE = "Fill in the blue cells. The sheet Read me explains the layout."
_OPTIONAL = ("Optional tables", "Most filings need none of these. A table that is left empty has no effect.")
_READ_ME = "How to fill in the assumptions"
_HEADINGS = ["Name", "Value", "Source", "Description"]
_SHARED_TABLES = ("Unallocated adjustment expense", "The expenses")
_OUR_SHEETS = ("Shared", "Company", "Optional", "Read me", "Total", "Policies")
_PLAN = (
    "The rating plan",
    "A row for each level, such as Age and 16-24. A blank proposed base rate is solved. Put the policies on a"
    " sheet"
    " named Policies.",
)
_SPARE_LEVELS = 12
_MOST_COVERAGES = 50
OWN_WORDS = frozenset(
    [
        LINE_TITLE,
        SHARED_TITLE,
        _SUBTITLE,
        _READ_ME,
        *_OPTIONAL,
        *_PLAN,
        BASE_RATE,
        FEE,
        MINIMUM,
        *_HEADINGS,
        *IN_ORDER,
        *form_notes.EVERY_NOTE,
    ]
    + [text for title in TABLES | SPARE_TABLES for text in title]
)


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


def _write_tables(sheet: Sheet, tables: Tables) -> None:
    for (title, about), rows in tables.items():
        sheet.heading(title, about)
        _write_table(sheet, rows)


def _write_plan(sheet: Sheet, coverages: Sequence[str]) -> None:
    """A level's cell is text, so that Excel keeps 001 and does not make a date of 1-2."""
    sheet.heading(*_PLAN)
    sheet.header(["Variable", "Level", "Current", "Proposed", *(["Coverage"] if coverages else [])])
    rows = [(BASE_RATE, name) for name in coverages or [""]] + [(FEE, ""), (MINIMUM, "")]
    for name, coverage in [*rows, *[("", "")] * _SPARE_LEVELS]:
        style = fmt.CENTS if name else fmt.decimals(3)
        cells = [(name, "@"), ("", "@"), ("", style), ("", style), *([(coverage, "@")] if coverages else [])]
        for column, (text, own) in enumerate(cells):
            sheet.put(sheet.row, column, text or None, own, "input")
        sheet.row += 1


def _write_inputs(sheet: Sheet, sections: Sections, tables: Tables) -> None:
    """The tables follow the few rows that say whose filing it is."""
    filled = [(title, section) for title, section in sections.items() if section]
    for at, (title, section) in enumerate(filled):
        sheet.heading(title)
        if at == 0 or (at == 1 and tables):
            sheet.header(_HEADINGS)
        for name, value in section.items():
            _write_value(sheet, name, value)
        if at == 0:
            _write_tables(sheet, tables)


def _check_names(coverages: Sequence[str]) -> None:
    if len(coverages) > _MOST_COVERAGES:
        raise UserError(f"A form has at most {_MOST_COVERAGES} coverages, not {len(coverages)}.")
    keys = [label_key(name) for name in coverages]
    for name, key in zip(coverages, keys):
        if keys.count(key) > 1:
            raise UserError(f"The coverage {quoted(name)} is named twice.")
        if key in map(label_key, _OUR_SHEETS):
            raise UserError(f"{quoted(name)} has a meaning of its own in a file. Give the coverage another name.")


def _write_coverages(book: Book, coverages: Sequence[str], sections: Sections, tables: Tables) -> None:
    _check_names(coverages)
    shared, own = (
        {
            title: {name: value for name, value in section.items() if is_shared(name) is wanted}
            for title, section in sections.items()
        }
        for wanted in (True, False)
    )
    shared_tables = {title: rows for title, rows in tables.items() if title[0] in _SHARED_TABLES}
    own_tables = {title: rows for title, rows in tables.items() if title not in shared_tables}
    _write_inputs(book.sheet("Shared", SHARED_TITLE, _SUBTITLE), shared, shared_tables)
    for name in coverages:
        sheet = book.sheet(name, LINE_TITLE, _SUBTITLE)
        about = dict.fromkeys(("coverage_group", "written_premium"))
        if sheet.name != name:  # It is too long for a tab, or has a sign that a tab cannot.
            about = {"line": name} | about
        _write_inputs(sheet, own | {"The filing": about}, own_tables)


def build_form(totals: bool = False, models: Sequence[str] = (), coverages: Sequence[str] = ()) -> Book:
    """With ``totals`` it asks for projected losses, expenses and premium in place of the experience."""
    book, sections, tables = Book("Assumptions"), sections_for(totals, models), {} if totals else TABLES
    if coverages:
        _write_coverages(book, coverages, sections, tables)
    else:
        _write_inputs(book.sheet("Auto", LINE_TITLE, _SUBTITLE), sections, tables)
    if not totals:
        optional = book.sheet("Optional", *_OPTIONAL)
        _write_tables(optional, SPARE_TABLES)
        _write_plan(optional, coverages)
    notes = book.sheet("Read me", _READ_ME)
    for text in form_notes.notes_for(
        {name for each in sections.values() for name in each}, totals, bool(coverages)
    ):
        notes.line(text)
        notes.gap()
    return book
