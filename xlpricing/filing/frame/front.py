"""The pages around the exhibits: the cover with its index, and the methods."""

from collections.abc import Sequence

import xlpricing
from xlpricing.filing.frame.data_checks import point_to_data_checks
from xlpricing.filing.frame.finish import finish
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.line_filing import LineFiling, stated
from xlpricing.filing.frame.method_notes import notes_for
from xlpricing.filing.frame.summary import lead_with_result
from xlpricing.writer import Book, Sheet, xl

_ABOUT = {"company": "Company", "state": "State", "line": "Line", "effective_date": "Effective date"}


def write_methods(sheet: Sheet, filings: Sequence[LineFiling]) -> None:
    for title, paragraphs in notes_for(filings).items():
        sheet.heading(title)
        for text in paragraphs:
            sheet.line(text)
    sheet.heading("Version")
    sheet.line(f"Made by xlpricing {xlpricing.__version__}.")


def _follow_dates(book: Book, sheet: Sheet, filings: Sequence[LineFiling]) -> None:
    """A date that is calculated with is one blue cell, which bears both its names. The cover only shows it."""
    dates = [filing["rates_effective"] for filing in filings if "rates_effective" in filing.cells]
    book.name("effective_date", dates[0])
    for filing in filings:
        whose = f", {filing.line.name}" if len(filings) > 1 else ""
        sheet.put(sheet.row, 0, Verbatim(f"Effective date{whose}"))
        if date := filing.cells.get("rates_effective"):
            filing.name("effective_date", date)
            shown = sheet.put(sheet.row, 1, date, date.first.format, spans=True)
            filing.guard(
                xl.IF(shown.equals(date), False, True),
                f"The cover's effective date was typed over. Undo that, and type it in {filing.exhibit_of(date)}.",
            )
        else:
            sheet.put(sheet.row, 1, stated([filing], "effective_date") or "Not stated", spans=True)
        sheet.row += 1


def write_cover(book: Book, sheet: Sheet, filings: Sequence[LineFiling]) -> None:
    """The last sheet to be written, since it lists the others. It finishes the book."""
    lead_with_result(sheet, filings)
    book.name("filing_check", sheet.status())
    sheet.heading("Filing")
    for name, label in _ABOUT.items():
        if name == "effective_date" and any("rates_effective" in filing.cells for filing in filings):
            _follow_dates(book, sheet, filings)
            continue
        sheet.put(sheet.row, 0, label)
        book.name(name, sheet.put(sheet.row, 1, stated(filings, name) or "Not stated", spans=True))
        sheet.row += 1
    point_to_data_checks(sheet, filings)
    sheet.heading("Index")
    firsts = {filing.sheets[0]: filing.line.name for filing in filings if len(filings) > 1}
    for other in book.sheets[1:]:
        if other in firsts:
            sheet.heading(Verbatim(f"Exhibits for {firsts[other]}"))
            sheet.sections.pop()  # The index stays on one page if it can.
        sheet.link(other, other.title)
    finish(book, filings)
