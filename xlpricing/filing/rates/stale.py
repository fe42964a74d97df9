"""Whether the values that came from rerating are still those of the workbook's plan and proposed changes."""

from xlpricing.filing.frame.as_filed import copies_sheet, copy_blue_cells
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.proposal import change_proposed
from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.rates.plan_cells import PAGES_KEY
from xlpricing.writer import Column, Formula, Ref, Sheet, fmt, xl

FRESH = "OK: the plan and the proposed changes are those with which the policies were rerated."
STALE = (
    "OUT OF DATE: a rate or a proposed change has moved since the policies were rerated. Make the filing again."
)
_NAME = "rates_changed"
_WITHIN = 1e-8


def proposed_change(filing: LineFiling) -> Formula | None:
    """The live change that a coverage proposes, which is its indication unless another is given or typed."""
    indicated = filing.cells.get("indicated_rate_change")
    return filing.cells.get("proposed_change") if indicated is None else change_proposed(filing, indicated)


def _copy_changes(whole: WholeFiling) -> list[tuple[Ref, Ref]]:
    changes = {each.line.name: proposed_change(each) for each in whole.filings}
    priced = {name: each for name, each in changes.items() if each is not None and xl.ISNUMBER(each).value}
    if not priced:
        return []
    sheet = copies_sheet(whole.book)
    sheet.heading("The proposed changes")
    table = sheet.table(
        Column("Coverage", list(map(Verbatim, priced))),
        Column("Now", list(priced.values()), fmt.percent(2)),
        Column("As filed", [each.value for each in priced.values()], fmt.percent(2)),
    )
    return [(table["Now"], table["As filed"])]


def rates_changed(whole: WholeFiling) -> Ref:
    """A cell that counts the rate pages' cells and the proposed changes that have moved. It is 0 as filed."""
    if _NAME not in whole.book.names:
        pages = whole.sheets(whole.written[PAGES_KEY].exhibit) if PAGES_KEY in whole.written else []
        pairs = [*copy_blue_cells(whole.book, "The rating plan", pages), *_copy_changes(whole)]
        moved = [xl.SUMPRODUCT((xl.ABS(now - then) > _WITHIN) * 1) for now, then in pairs]
        count = xl.IFERROR(xl.SUM(*moved), 1) if moved else 0
        whole.book.name(_NAME, copies_sheet(whole.book).field("Rates and proposed changes that have moved", count))
    return whole.book.names[_NAME].called(_NAME, None)


def flag_rerated(whole: WholeFiling, sheet: Sheet, fresh: str = FRESH, stale: str = STALE) -> None:
    """A line for a sheet that holds values from rerating. Other words must also start OK and OUT OF DATE."""
    sheet.verdict(sheet.line(xl.IF(rates_changed(whole).equals(0), fresh, stale)))
