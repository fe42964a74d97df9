"""The whole memorandum: its result, what the exhibits say of each topic, and the disclosures."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from xlpricing.case.total import total_of
from xlpricing.filing.changes import Comparison
from xlpricing.filing.changes.words import explain_changes
from xlpricing.filing.frame.exhibit import Part
from xlpricing.filing.frame.line_filing import LineFiling, number_of, stated
from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.memorandum import data_section, disclosures
from xlpricing.filing.memorandum.blank import Blank
from xlpricing.filing.memorandum.draft import Draft
from xlpricing.filing.memorandum.figures import Figures
from xlpricing.filing.memorandum.opening import write_opening
from xlpricing.filing.memorandum.together import Lines
from xlpricing.filing.memorandum.word_file import Memo
from xlpricing.filing.profit.cautions import OWN_SURPLUS, held_per_liability
from xlpricing.filing.rates import explain_new_rates
from xlpricing.filing.rates.words_impact import explain_impact
from xlpricing.filing.rates.words_plan import explain_base_rates, explain_plan
from xlpricing.writer import Book

_TITLE = "Actuarial memorandum"
_AFTER_THE_DATA = {
    "Methods and selections": [Part.METHODS],
    "Profit and contingencies": [Part.MODELS, Part.SELECTION],
    "The indication": [Part.INDICATION],
    "State exhibits and other tests": [Part.OTHER_TESTS],
}


def _write_parts(parts: Sequence[Part], memo: Draft, line: Figures) -> None:
    for part in parts:
        for exhibit, _, _ in line.filing.written.values():
            if part in exhibit.memo:
                exhibit.memo[part](memo, line)


def _write_data(memo: Draft, line: Figures) -> None:
    _write_parts([Part.DATA], memo, line)
    data_section.write_amounts(memo, line)


def _write_allocation(memo: Memo, book: Book, lines: Sequence[Figures]) -> None:
    if not any(line.line.company for line in lines):
        return
    sheet = book.sheet_of("allocated_capital")
    models = [model for line in lines if line.line.company for model in line.filing.models]
    memo.heading("Allocation of capital")
    memo.say(
        f"{number_of(sheet)} allocates the company's capital by the method of Myers and Read (2001), so"
        " that a further dollar of each line adds the same amount to the value of default. A line's share is its"
        " equity. The method assumes a distribution, and that a line's risk grows in proportion to"
        " its size. It is sensitive to the volatilities and correlations, which are hard to estimate.",
        Blank("the support for the assets, volatilities and correlations"),
        with_next=True,
    )
    rows = [(line.line.name, line["equity"], line["capital_per_liability"] or "Not allocated") for line in lines]
    memo.table([("Line", "Equity", "For each dollar of liability"), *rows], caption="Capital by line")
    memo.say(
        held_per_liability([line.filing for line in lines if line.line.company])
        if any(model.equity.follows_policies for model in models)
        else "",
        OWN_SURPLUS if any("liability_to_surplus" in line.values for line in lines) else "",
    )


def _write_new_rates(memo: Memo, whole: WholeFiling) -> None:
    explain_plan(memo, whole)
    explain_new_rates(memo, whole)
    explain_base_rates(memo, whole)
    explain_impact(memo, whole)


def build_memorandum(book: Book, filings: Sequence[LineFiling], prior: Comparison | None = None) -> bytes:
    """The .docx file for a filing that ``filing.build`` made."""
    totals = total_of([filing.line for filing in filings])
    is_program = filings[0].line.program is not None or not totals.total.reason
    lines = Lines(filings, "coverage" if is_program else "line")
    memo = Memo(_TITLE, "  |  ".join(filter(None, (_TITLE, stated(filings, "company")[:80]))))
    with np.errstate(all="ignore"):
        write_opening(memo, lines, totals)
        if prior:
            explain_changes(memo, prior, filings[0].plan)
        _write_allocation(memo, book, lines)
        lines.write(memo, _write_data, "Data and checks")
        data_section.write_checks(memo, lines)
        for heading, parts in _AFTER_THE_DATA.items():
            lines.write(memo, partial(_write_parts, parts), heading)
        _write_new_rates(memo, filings[0].whole)
        data_section.write_sources(memo, lines)
        disclosures.write_disclosures(memo, lines)
    disclosures.write_signature(memo)
    return memo.to_bytes()
