"""The filing: a plain workbook, with no macro, link or function of ours, that a reviewer can open and audit."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from xlpricing.case.assumptions import has_experience
from xlpricing.core.errors import UserError
from xlpricing.files.assumptions_file import Line
from xlpricing.filing.binding import bind
from xlpricing.filing.changes import Comparison
from xlpricing.filing.changes.exhibit import CHANGES, write_changes
from xlpricing.filing.exhibits import exhibits_of, reading_order
from xlpricing.filing.frame.exhibit import Exhibit
from xlpricing.filing.frame.front import write_cover, write_methods
from xlpricing.filing.frame.line_filing import LineFiling, Written
from xlpricing.filing.frame.named_cells import NAMED_CELLS, write_named_cells
from xlpricing.filing.frame.plan import Plan, Wanted
from xlpricing.filing.frame.summary import write_summary
from xlpricing.filing.profit.capital_allocation import ALLOCATION
from xlpricing.writer import Book

MOST_LINES = 50


def _about_all(filings: Sequence[LineFiling]) -> str:
    return "  |  ".join(
        filter(None, [filings[0].values.get("company"), "All lines" if filings[1:] else filings[0].line.name])
    )


def _write_for_company(book: Book, plan: Plan, filings: Sequence[LineFiling]) -> None:
    """The allocation is written once, before the lines. Each line whose capital it allocates has its result."""
    if sharing := [filing for filing in filings if ALLOCATION.applies(filing)]:
        sheet = plan.sheet(book, ALLOCATION.key, _about_all(filings))
        written = Written(ALLOCATION, sheet, ALLOCATION.write(sharing[0], sheet))
        for filing in sharing:
            filing.written[ALLOCATION.key] = written


def _plan(exhibits: Mapping[LineFiling, Sequence[Exhibit[Any]]], whole: Sequence[Wanted]) -> Plan:
    """``whole`` are the exhibits of the whole filing. Every line is given the plan."""
    own = [[filing.wanted(each) for each in listed if not each.continues] for filing, listed in exhibits.items()]
    plan = Plan(reading_order(list(exhibits)), [*own, whole])
    for filing in exhibits:
        filing.plan = plan
    return plan


def build(
    lines: Sequence[Line],
    skipped: Sequence[str] = (),
    report: Callable[[str], None] = lambda step: None,
    *,
    only_filed: bool = False,
    prior: Comparison | None = None,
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
        LineFiling(book, line, at if several else None, skipped, only_filed) for at, line in enumerate(lines)
    ]
    with np.errstate(all="ignore"):
        exhibits = {filing: exhibits_of(filing) for filing in filings}
        whole = [filing.wanted(ALLOCATION) for filing in filings if ALLOCATION.applies(filing)]
        if not only_filed:
            whole.append(NAMED_CELLS)
        if prior:
            whole.append(CHANGES)
        plan = _plan(exhibits, whole)
        _write_for_company(book, plan, filings)
        for number, filing in enumerate(filings, 1):
            report(f"Line {number} of {len(filings)}: {filing.line.name}")
            for exhibit in exhibits[filing]:
                if exhibit.applies(filing):
                    filing.write(exhibit)
    if prior:
        write_changes(book, filings, prior, _about_all(filings))
    if summary:
        write_summary(summary, filings)
    write_methods(methods, filings)
    if not only_filed:
        write_named_cells(plan.sheet(book, NAMED_CELLS.key, _about_all(filings), is_filed=False), filings)
    front = [cover, summary] if summary else [cover]
    read = [*front, *plan.sheets(is_filed=True), methods, *plan.sheets(is_filed=False)]
    book.sheets[:] = dict.fromkeys([*read, *book.sheets])
    write_cover(book, cover, filings)
    book.bind = partial(bind, book, filings)
    return book, filings


def build_filing(lines: Sequence[Line], skipped: Sequence[str] = ()) -> Book:
    return build(lines, skipped)[0]
