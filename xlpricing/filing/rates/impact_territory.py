"""The change by territory and coverage. A plan with no territory has it by another variable."""

from collections.abc import Sequence

from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.rates.impact_values import (
    CHANGE,
    CURRENT,
    PROPOSED,
    WHOLE,
    across_pages,
    change_in,
    check,
    rates_of,
    say_values,
)
from xlpricing.filing.rates.serff import SERFF
from xlpricing.rating.new_rates import CoverageRates, TerritoryRow
from xlpricing.writer import Column, Columns, Sheet

CHANGE_KEY = "change"
_FITS_BESIDE = 6  # Coverages, which then share the table of premiums


def _of_coverage(rows: Sequence[TerritoryRow], at: int, coverage: CoverageRates) -> Column:
    changes = [premiums.change if (premiums := row.by_coverage[at]) else None for row in rows]
    return Column(Verbatim(coverage.name), changes, CHANGE, key=f"coverage {at}", total=coverage.change)


def _write_territories(whole: WholeFiling, sheet: Sheet) -> Columns:
    rates = rates_of(whole)
    assert rates.by_territory
    variable, rows = rates.by_territory
    levels = Column(Verbatim(variable), [Verbatim(row.level) for row in rows], key="level")
    is_by_coverage = len(rates.coverages) > 1 and any(any(row.by_coverage) for row in rows)
    coverages = [_of_coverage(rows, *each) for each in enumerate(rates.coverages)] if is_by_coverage else []
    beside, apart = (coverages, []) if len(coverages) <= _FITS_BESIDE else ([], across_pages(coverages))
    has_gaps = is_by_coverage and any(None in row.by_coverage for row in rows)
    note = "An empty cell has no premium." if has_gaps else ""
    say_values(whole, sheet)
    if "terr" not in variable.casefold():
        sheet.line(Verbatim(f"No variable is named Territory, so the change is shown by {variable}."))
    sheet.heading(Verbatim(f"The change in premium by {variable}"), note)
    heading = "All coverages" if coverages else "Change"
    table = sheet.table(
        levels,
        Column(CURRENT, [row.total.current for row in rows], WHOLE, total=True),
        Column(PROPOSED, [row.total.proposed for row in rows], WHOLE, total=True),
        *beside,
        Column(heading, change_in, CHANGE, key=CHANGE_KEY, total=lambda table: change_in(table.totals)),
    )
    if (impact := whole.result(SERFF).cells.get("rate_impact")) is not None:
        words = f"the total is the rate impact of {whole.number(SERFF.key)}"
        check(sheet, words, (table.totals[CHANGE_KEY], impact))
    for number, columns in enumerate(apart, 2):
        further = whole.part(sheet, str(number), f"{TERRITORIES.title}, continued")
        say_values(whole, further, "")
        further.heading(Verbatim(f"The change in each coverage's premium by {variable}"), note)
        further.table(levels, *columns)
    return table


TERRITORIES = WholeExhibit(
    "By territory",
    "Change by territory and coverage",
    _write_territories,
    applies=lambda whole: whole.rates and whole.rates.by_territory and whole.rates.by_territory.rows,
)
