"""The filing: a plain workbook, with no macro, link or function of ours, that a reviewer can open and audit."""

from collections.abc import Callable, Sequence

import numpy as np

from xlpricing.case.assumptions import has_experience
from xlpricing.core.errors import UserError
from xlpricing.files.assumptions_file import Line
from xlpricing.filing.exhibits import exhibits_of
from xlpricing.filing.frame.front import write_cover, write_methods
from xlpricing.filing.frame.line_filing import LineFiling, Written
from xlpricing.filing.frame.summary import write_summary
from xlpricing.filing.profit.capital_allocation import ALLOCATION
from xlpricing.writer import Book

MOST_LINES = 50


def _write_for_company(book: Book, filings: Sequence[LineFiling]) -> None:
    """The allocation stands once, before the lines. Each line whose capital it allocates has its result."""
    if sharing := [filing for filing in filings if ALLOCATION.applies(filing)]:
        about = "  |  ".join(filter(None, [filings[0].values.get("company"), "All lines"]))
        sheet = book.sheet(ALLOCATION.key, f"Exhibit A: {ALLOCATION.title}", about)
        written = Written(ALLOCATION, sheet, ALLOCATION.write(sharing[0], sheet))
        for filing in sharing:
            filing.written[ALLOCATION.key] = written


def build(
    lines: Sequence[Line],
    skipped: Sequence[str] = (),
    report: Callable[[str], None] = lambda step: None,
    *,
    only_filed: bool = False,
) -> tuple[Book, list[LineFiling]]:
    """``skipped`` are the sheets of the assumptions file that were not read. ``report`` is told of each line."""
    if len(lines) > MOST_LINES:
        raise UserError(f"A filing holds at most {MOST_LINES} lines of business, not {len(lines)}.")
    several = len(lines) > 1
    title = (
        "Rate indication"
        if any(has_experience(line.values) for line in lines)
        else "Underwriting profit provision"
    )
    book = Book(title, lines[0].values.get("company", "xlpricing"))
    cover = book.sheet("Cover", title, "Exhibits in support of a rate filing")
    summary = book.sheet("Summary", "Summary: the lines compared") if several else None
    methods = book.sheet("Methods", "Methods and conventions")
    filings = [
        LineFiling(book, line, f"{number}." if several else "", skipped, only_filed)
        for number, line in enumerate(lines, 1)
    ]
    with np.errstate(all="ignore"):
        _write_for_company(book, filings)
        for number, filing in enumerate(filings, 1):
            report(f"Line {number} of {len(filings)}: {filing.line.name}")
            for exhibit in exhibits_of(filing):
                filing.write(exhibit)
    if summary:
        write_summary(summary, filings)
    write_methods(methods, filings)
    book.sheets.append(book.sheets.pop(book.sheets.index(methods)))
    write_cover(book, cover, filings)
    return book, filings


def build_filing(lines: Sequence[Line], skipped: Sequence[str] = ()) -> Book:
    return build(lines, skipped)[0]
