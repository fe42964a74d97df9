"""The pages around the exhibits: the cover with its index, and the methods."""

from collections.abc import Sequence

import xlpricing
from xlpricing.filing.frame.data_checks import point_to_data_checks
from xlpricing.filing.frame.finish import finish
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.line_filing import LineFiling, stated
from xlpricing.filing.frame.method_notes import notes_for
from xlpricing.filing.frame.plan import Plan, Topic
from xlpricing.filing.frame.summary import lead_with_result
from xlpricing.writer import Book, Sheet, xl

_ABOUT = {"company": "Company", "state": "State", "line": "Line", "effective_date": "Effective date"}


def write_methods(sheet: Sheet, filings: Sequence[LineFiling]) -> None:
    for title, paragraphs in notes_for(filings).items():
        sheet.heading(title)
        for text in paragraphs:
            sheet.line(text)
    sheet.gap()
    sheet.line(f"Made by xlpricing {xlpricing.__version__}.", "note")


def _follow_dates(book: Book, sheet: Sheet, filings: Sequence[LineFiling]) -> None:
    """A date that is calculated with is one blue cell, which bears both its names. The cover only shows it."""
    dates = [filing["rates_effective"] for filing in filings if "rates_effective" in filing.cells]
    book.name("effective_date", dates[0])
    is_one = len(dates) == len(filings) and all("effective_date" in filing.line.shared for filing in filings)
    for filing in filings:
        if is_one and filing is not filings[0]:
            filing.name("effective_date", filing["rates_effective"])
            continue
        whose = "" if is_one or len(filings) == 1 else f", {filing.line.name}"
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


def _write_index(book: Book, sheet: Sheet, plan: Plan) -> None:
    """Each topic once, however many lines have it."""
    sheet.heading("Index")
    listed: set[Topic] = set()
    for other in book.sheets[1:]:
        if other not in plan.places:
            if other.visible:
                sheet.link(other, other.title)
        elif (topic := plan.places[other].topic) not in listed:
            if not topic.is_filed and all(each.is_filed for each in listed):
                sheet.heading("Work papers, which are not for filing")
            listed.add(topic)
            sheet.link(other, topic.title)
            sheet.cells[sheet.row - 1, 0].content = topic.number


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
    if not filings[0].only_filed:
        point_to_data_checks(sheet, filings)
    _write_index(book, sheet, filings[0].plan)
    finish(book, filings)
