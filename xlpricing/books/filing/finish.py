"""What is done to every exhibit once all are written, so that the filing reads alike throughout."""

from collections.abc import Sequence

from xlpricing.books.filing.as_filed import count_every_blue_cell
from xlpricing.books.filing.line import LineFiling
from xlpricing.books.filing.words import put_in_words, texts_in
from xlpricing.books.writer import Book, Sheet, fmt

_ROUNDS_TO_ZERO = {fmt.AMOUNT: 0.5, fmt.CENTS: 0.005}
_TIMES = ("Year", "Quarter", "Month", "Period", "Time")


def _is_within(value: object, size: float) -> bool:
    return isinstance(value, (int, float)) and abs(value) < size


def _plain_zeros(sheet: Sheet) -> None:
    """An amount that rounds to zero loses its brackets. Should it grow, it shows a minus sign."""
    for cell in sheet.cells.values():
        if _is_within(cell.value, _ROUNDS_TO_ZERO.get(cell.format, 0)):
            cell.format = cell.format.partition(";")[0]


def _hide_empty_periods(sheet: Sheet) -> None:
    """Hide the last rows of a schedule where every result is zero."""
    for table in sheet.tables:
        if str(table.header[0, 0].value).startswith(_TIMES):
            for row in reversed(table.body.rows[1:]):
                cells = [sheet.cells[row, column] for column in table.body.columns[1:]]
                if not all(cell.role != "input" and _is_within(cell.value, 1e-12) for cell in cells):
                    break
                sheet.hidden.add(row)


def finish(book: Book, filings: Sequence[LineFiling]) -> None:
    put_in_words(book.sheets, texts_in([filing.line for filing in filings]))
    for sheet in book.sheets:
        _plain_zeros(sheet)
        _hide_empty_periods(sheet)
    count_every_blue_cell(book, filings)
