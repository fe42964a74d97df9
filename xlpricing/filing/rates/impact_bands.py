"""The histograms of the policies' changes, in percent and in dollars."""

from collections.abc import Sequence
from typing import NamedTuple

from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.rates.impact_values import (
    CENTS,
    CHANGE,
    CURRENT,
    PROPOSED,
    WHOLE,
    change_in,
    check,
    rates_of,
    say_values,
)
from xlpricing.filing.rates.serff import SERFF
from xlpricing.rating.new_rates import ImpactBand
from xlpricing.writer import Chart, Column, Columns, Formula, Ref, Row, Series, Sheet, fmt, xl

POLICIES, SHARE = "Policies", "Share of policies"


class Histograms(NamedTuple):
    percent: Columns
    dollars: Columns


def _average(cells: Row | dict[str, Ref]) -> Formula | None:
    return (cells[PROPOSED] - cells[CURRENT]) / cells[POLICIES] if cells[POLICIES].value else None


def _write_histogram(whole: WholeFiling, sheet: Sheet, bands: Sequence[ImpactBand], unit: str) -> Columns:
    title, serff = f"Policies by their change in {unit}", whole.result(SERFF).cells
    say_values(whole, sheet, "Shares, averages, totals and checks are formulas.")
    widths = {round(band.high - band.low, 9) for band in bands if band.low is not None and band.high is not None}
    unequal = " The bands are of unequal width." if len(widths - {0}) > 1 else ""
    sheet.heading(
        title, f"The changes are uncapped. One on an edge is in the band that is nearer to zero.{unequal}"
    )
    table = sheet.table(
        Column(f"Change in {unit}", [Verbatim(band.label) for band in bands]),
        Column(POLICIES, [band.policies for band in bands], WHOLE, total=True),
        Column(SHARE, lambda row: row[POLICIES] / xl.SUM(row.table[POLICIES]), fmt.percent(1), total=True),
        Column(CURRENT, [band.current for band in bands], WHOLE, total=True),
        Column(PROPOSED, [band.proposed for band in bands], WHOLE, total=True),
        Column("Change", change_in, CHANGE, total=lambda table: change_in(table.totals)),
        Column("Average change in dollars", _average, CENTS, total=lambda table: _average(table.totals)),
    )
    check(
        sheet,
        f"the bands count every policyholder of {whole.number(SERFF.key)}, and give its rate impact",
        (table.totals[POLICIES], serff["policyholders"]),
        (table.totals["Change"], serff["rate_impact"]),
    )
    whole.book.name(f"policies_by_{unit}", table[POLICIES])
    series = [Series(POLICIES, table.body[:, 0], table[POLICIES])]
    sheet.chart(Chart("histogram", title, series, f"Change in {unit}", POLICIES, y_format="#,##0"))
    return table


def _write_histograms(whole: WholeFiling, sheet: Sheet) -> Histograms:
    rates = rates_of(whole)
    second = whole.part(sheet, "in dollars", "Distribution of the changes, in dollars")
    return Histograms(
        _write_histogram(whole, sheet, rates.percent_bands, "percent"),
        _write_histogram(whole, second, rates.dollar_bands, "dollars"),
    )


HISTOGRAMS = WholeExhibit(
    "Impact",
    "Distribution of the changes",
    _write_histograms,
    applies=lambda whole: whole.rates and whole.rates.percent_bands,
)
