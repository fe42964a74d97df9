"""Whether the values that came from rerating are still those of the workbook's plan and proposed changes."""

from collections.abc import Iterable

from xlpricing.filing.frame.as_filed import copies_sheet, copy_blue_cells
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.rates.coverages import proposed_change
from xlpricing.filing.rates.plan_cells import plan_cells
from xlpricing.writer import Column, Formula, Ref, Sheet, xl

__all__ = ["count_changes", "flag_rerated", "proposed_change", "rates_changed"]

FRESH = "OK: the rates and the proposed changes are those from which these values were calculated."
STALE = (
    "OUT OF DATE: a rate or a proposed change has moved since these values were calculated. Make the filing again."
)
_NAME = "rates_changed"
_WITHIN = 1e-8


def rates_changed(whole: WholeFiling) -> Ref:
    """A cell that counts the plan's cells and the proposed changes that have moved. It is 0 as filed."""
    if _NAME not in whole.book.names:
        whole.book.name(_NAME, copies_sheet(whole.book).field("Rates and proposed changes that have moved", 0))
    return whole.book.names[_NAME].called(_NAME, None)


def _copy_results(whole: WholeFiling) -> list[tuple[Ref, Ref]]:
    """Those on which rerating rests, though they may be no blue cells."""
    results: dict[str, Formula | None] = {
        f"{each.line.name}: change": proposed_change(each) for each in whole.filings
    }
    for name, cells in plan_cells(whole).items():
        if cells.base_rate and cells.base_rate.proposed.first.role != "input":
            results[f"{name}: base rate"] = cells.base_rate.proposed
    found = {name: each for name, each in results.items() if each is not None and xl.ISNUMBER(each).value}
    if not found:
        return []
    sheet = copies_sheet(whole.book)
    sheet.heading("What is proposed")
    table = sheet.table(
        Column("Row", list(map(Verbatim, found))),
        Column("Now", list(found.values())),
        Column("As filed", [each.value for each in found.values()]),
    )
    return [(table["Now"], table["As filed"])]


def count_changes(whole: WholeFiling, of_rates: Iterable[Sheet], others: Iterable[Sheet]) -> None:
    """Each line counts the blue cells of all these sheets. Those of the ``others`` move no rate."""
    rates = copy_blue_cells(whole.book, "The new rates", of_rates)
    whole.copies = [*rates, *copy_blue_cells(whole.book, "The support for the new rates", others)]
    pairs = [*rates, *_copy_results(whole)]
    moved = [xl.SUMPRODUCT((xl.ABS(now - then) > _WITHIN * (1 + xl.ABS(then))) * 1) for now, then in pairs]
    rates_changed(whole).first.content = xl.IFERROR(xl.SUM(*moved), 1) if moved else 0


def flag_rerated(whole: WholeFiling, sheet: Sheet, fresh: str = FRESH, stale: str = STALE) -> None:
    """A line for a sheet that holds values from rerating. Other words must also start OK and OUT OF DATE."""
    sheet.verdict(sheet.line(xl.IF(rates_changed(whole).equals(0), fresh, stale)))
