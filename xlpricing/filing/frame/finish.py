"""What is done to every exhibit once all are written, so that the filing reads alike throughout."""

from collections.abc import Sequence

from xlpricing.case.assumptions import has_experience
from xlpricing.filing.frame.as_filed import count_every_blue_cell
from xlpricing.filing.frame.footnotes import set_footnotes_close
from xlpricing.filing.frame.guards import write_guards
from xlpricing.filing.frame.input_words import put_in_words, texts_in
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.row_numbers import number_rows
from xlpricing.writer import Book, Sheet, fmt

_ROUNDS_TO_ZERO = {fmt.AMOUNT: 0.5, fmt.CENTS: 0.005}
_SMALL_LOSSES = 1000


def _is_small(filing: LineFiling) -> bool:
    """Such as one policy's amounts. The experience has counts, which are never shown in cents."""
    return not has_experience(filing.line.values) and filing.values["losses"] < _SMALL_LOSSES


def _format_amounts(sheet: Sheet, in_cents: bool) -> None:
    """An amount that rounds to zero loses its brackets. Should it grow, it shows a minus sign."""
    for cell in sheet.cells.values():
        if in_cents and cell.format == fmt.AMOUNT:
            cell.format = fmt.CENTS
        if cell.format in _ROUNDS_TO_ZERO and cell.is_within(_ROUNDS_TO_ZERO[cell.format]):
            cell.format = cell.format.partition(";")[0]


def finish(book: Book, filings: Sequence[LineFiling]) -> None:
    in_cents = all(map(_is_small, filings))
    for sheet in book.sheets:
        if sheet.numbers_rows:
            number_rows(sheet)
        _format_amounts(sheet, in_cents)
    lines = [filing.line for filing in filings]
    put_in_words(book.sheets, texts_in([(line.name, line.values, line.sources, line.company) for line in lines]))
    for sheet in book.sheets:
        set_footnotes_close(sheet)
    write_guards(book, filings)
    count_every_blue_cell(book, filings)
