"""The count of inputs that have changed, and a hidden sheet with a copy of each as it was filed."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.line_filing import LineFiling, number_of
from xlpricing.writer import Book, Column, Formula, Ref, Sheet, xl
from xlpricing.writer.formula import is_error

_TITLE = "The values as filed"


class AsFiled(NamedTuple):
    """The inputs exhibit's values, and a column of them beside a column of their copies as filed."""

    cells: list[Ref]
    pairs: list[tuple[Ref, Ref]]


def changes(filing: LineFiling, pairs: Iterable[tuple[Ref, Ref]]) -> Formula:
    """How many cells differ from their copies. Text or an error among them counts as one."""
    moved = (xl.SUMPRODUCT((xl.ABS(now - then) > filing["tolerance"] * xl.ABS(then)) * 1) for now, then in pairs)
    return xl.IFERROR(xl.SUM(*moved), 1)


def _blue_cells(sheets: Iterable[Sheet], copied: Sequence[Ref]) -> Iterator[tuple[Sheet, tuple[int, int]]]:
    """Each that is not in ``copied``."""
    for sheet in sheets:
        skipped = {place for ref in copied if ref.sheet == sheet.name for place in ref.places}
        for place, cell in sorted(sheet.cells.items()):
            is_blue = cell.role == "input" and place not in skipped
            if is_blue and not (isinstance(cell.value, str) or is_error(cell.value)):
                yield sheet, place


def copies_sheet(book: Book) -> Sheet:
    """The one hidden sheet that holds them, which is made when it is first needed."""
    found = [sheet for sheet in book.sheets if sheet.title == _TITLE and not sheet.visible]
    sheet = found[0] if found else book.sheet("As filed", _TITLE, 'Each line\'s "Inputs changed" counts these.')
    sheet.visible = False
    return sheet


def _copy(book: Book, title: str, found: Sequence[tuple[Sheet, tuple[int, int]]]) -> tuple[Ref, Ref]:
    sheet, cells = copies_sheet(book), [home.ref(*place) for home, place in found]
    labels = (home.cells.get((row, 0)) for home, (row, _) in found)
    sheet.heading(Verbatim(title))
    table = sheet.table(
        Column("Exhibit", [number_of(home) for home, _ in found]),
        Column("Row", [each.value if each and not is_error(each.value) else None for each in labels]),
        Column("Now", cells),
        Column("As filed", [ref.value if isinstance(ref.value, int | float) else None for ref in cells]),
    )
    for row, ref in zip(table.body.rows, cells):
        sheet.cells[row, 2].format = sheet.cells[row, 3].format = ref.first.format
    return table["Now"], table["As filed"]


def copy_blue_cells(book: Book, title: str, sheets: Iterable[Sheet]) -> list[tuple[Ref, Ref]]:
    """A column of the sheets' blue cells beside a column of their copies, if they have any."""
    found = list(_blue_cells(sheets, []))
    return [_copy(book, title, found)] if found else []


def copy_as_filed(filing: LineFiling, cells: list[Ref]) -> AsFiled:
    """``cells`` are on the inputs exhibit."""
    found = [(filing.sheets[0], place) for ref in cells for place in ref.places]
    return AsFiled(cells, [_copy(filing.book, f"{filing.line.name}: the inputs exhibit", found)])


def count_every_blue_cell(book: Book, filings: Sequence[LineFiling]) -> None:
    """Each line counts its own, those of the new rates, and the company's if its equity is allocated there."""
    shared = []
    if any(filing.line.company for filing in filings):
        shared = [_copy(book, "The company", list(_blue_cells([book.sheet_of("allocated_capital")], [])))]
    for filing in filings:
        (copied,) = filing.results(AsFiled)
        others = _copy(book, filing.line.name, list(_blue_cells(filing.sheets, copied.cells)))
        pairs = [*copied.pairs, others, *(shared if filing.line.company else ()), *filing.whole.copies]
        filing["inputs_changed"].first.content = changes(filing, pairs)
