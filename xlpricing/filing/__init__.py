"""The filing: a plain workbook, with no macro, link or function of ours, that a reviewer can open and audit."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from xlpricing.case.assumptions import has_experience
from xlpricing.core.collector import making_a_book
from xlpricing.core.errors import UserError
from xlpricing.files.assumptions_file import Line
from xlpricing.filing.binding import bind
from xlpricing.filing.changes import Comparison
from xlpricing.filing.exhibits import exhibits_of, reading_order, whole_exhibits
from xlpricing.filing.frame.exhibit import Exhibit
from xlpricing.filing.frame.front import write_cover, write_methods
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.plan import Plan, Wanted
from xlpricing.filing.frame.summary import write_summary
from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.rates import count_rate_changes
from xlpricing.rating.data import RatingData
from xlpricing.rating.new_rates import NewRates
from xlpricing.writer import Book

MOST_LINES = 50


def _plan(exhibits: Mapping[LineFiling, Sequence[Exhibit[Any]]], whole: Sequence[Wanted]) -> Plan:
    """``whole`` are the exhibits of the whole filing. Every line is given the plan."""
    own = [[filing.wanted(each) for each in listed if not each.continues] for filing, listed in exhibits.items()]
    plan = Plan(reading_order(list(exhibits)), [*own, whole])
    for filing in exhibits:
        filing.plan = plan
    return plan


@making_a_book()
def build(
    lines: Sequence[Line],
    skipped: Sequence[str] = (),
    report: Callable[[str], None] = lambda step: None,
    *,
    only_filed: bool = False,
    prior: Comparison | None = None,
    rates: NewRates | None = None,
    rating_data: RatingData | None = None,
) -> tuple[Book, list[LineFiling]]:
    """``skipped`` are the sheets of the assumptions file that were not read. ``report`` is told of each line.

    ``rates`` are what rerating found. Of ``rating_data``, the filing keeps all but the policies.
    """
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
    whole = WholeFiling(book, filings, prior, rates, replace(rating_data or RatingData(), policies=None))
    for filing in filings:
        filing.whole = whole
    with np.errstate(all="ignore"):
        exhibits, once = {filing: exhibits_of(filing) for filing in filings}, whole_exhibits(whole)
        plan = _plan(exhibits, [exhibit.wanted for exhibit in once])
        for each in once:
            if each.precedes_lines:
                whole.write(each)
        for number, filing in enumerate(filings, 1):
            report(f"Line {number} of {len(filings)}: {filing.line.name}")
            for exhibit in exhibits[filing]:
                if exhibit.applies(filing):
                    filing.write(exhibit)
        for each in once:
            if not each.precedes_lines:
                whole.write(each)
        count_rate_changes(whole)
    if summary:
        write_summary(summary, filings)
    write_methods(methods, filings)
    front = [cover, summary] if summary else [cover]
    read = [*front, *plan.sheets(is_filed=True), methods, *plan.sheets(is_filed=False)]
    book.sheets[:] = dict.fromkeys([*read, *book.sheets])
    write_cover(book, cover, filings)
    book.bind = partial(bind, book, filings)
    return book, filings


def build_filing(lines: Sequence[Line], skipped: Sequence[str] = ()) -> Book:
    return build(lines, skipped)[0]
