"""The page of SERFF's rate information, with the figures by coverage that tie to it."""

from typing import NamedTuple

from xlpricing.case.total import Totals, total_of
from xlpricing.filing.frame.exhibit import Note
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.line_filing import stated
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.rates.coverages import proposed_change
from xlpricing.filing.rates.impact_values import (
    CHANGE,
    METHODS_HEADING,
    UNKNOWN,
    WHOLE,
    check,
    rates_of,
    say_values,
)
from xlpricing.filing.rates.serff_differences import Differences, write_differences
from xlpricing.rating.new_rates import CoverageRates, NewRates
from xlpricing.writer import Column, Columns, Formula, Ref, Sheet


class Field(NamedTuple):
    label: str
    format: str
    note: str


# In SERFF's order and words, by their names in ``RateInformation``
FIELDS = {
    "indicated_change": Field("Overall % Indicated Change", CHANGE, "The indication, as on the cover"),
    "rate_impact": Field("Overall % Rate Impact", CHANGE, "The premium change over the written premium"),
    "premium_change": Field("Written Premium Change for this Program", WHOLE, "Proposed less current premium"),
    "policyholders_affected": Field(
        "Number of Policy Holders Affected for this Program", WHOLE, "Those whose premium changes"
    ),
    "written_premium": Field("Written Premium for this Program", WHOLE, "At current rates"),
    "maximum_change": Field("Maximum % Change (where req'd)", CHANGE, "The highest for any one policy, uncapped"),
    "minimum_change": Field("Minimum % Change (where req'd)", CHANGE, "The lowest for any one policy, uncapped"),
}
_EVERYONE = Field("All policyholders", WHOLE, "Some filers and states count all of them as affected")


class SerffPage(NamedTuple):
    """``cells`` are the fields that are known. ``follows_cover`` if its indication is the cover's total."""

    cells: dict[str, Ref]
    by_coverage: Columns | None
    differences: Differences
    follows_cover: bool


def _write_fields(whole: WholeFiling, sheet: Sheet, fields: dict[str, Field]) -> dict[str, Ref]:
    information, cells = rates_of(whole).information, {}
    for name, (label, style, note) in fields.items():
        value = getattr(information, name)
        cell = sheet.field(label, UNKNOWN if value is None else value, style, "" if value is None else note)
        cell.first.role = "result"
        named = whole.book.name(f"serff_{name}", cell)
        if value is not None:
            cells[name] = named
    return cells


def _changes_of(whole: WholeFiling, coverage: CoverageRates) -> tuple[Formula | float | None, ...]:
    """Its indicated and its proposed change, which are live where it is one of the filing's lines."""
    if coverage.line is None:
        return coverage.indicated_change, coverage.target
    filing = whole.filings[coverage.line]
    return filing.cells.get("indicated_rate_change"), proposed_change(filing)


def _write_coverages(whole: WholeFiling, sheet: Sheet, cells: dict[str, Ref]) -> Columns:
    coverages = rates_of(whole).coverages
    indicated, proposed = zip(*(_changes_of(whole, each) for each in coverages))
    columns = [
        Column("Coverage", [Verbatim(each.name) for each in coverages]),
        Column("Indicated change", indicated, CHANGE, total=cells.get("indicated_change")),
        Column("Proposed change", proposed, CHANGE),
    ]
    if all(each is None for each in indicated):
        del columns[1]
    premiums = [each.premiums for each in coverages if each.premiums]
    has_premiums = len(premiums) == len(coverages)
    if has_premiums:
        columns += [
            Column("Written premium", [each.current for each in premiums], WHOLE, total=True),
            Column("Premium change", [each.dollars for each in premiums], WHOLE, total=True),
        ]

    def impact(table: Columns) -> Formula | None:
        if has_premiums:
            return table.totals["Premium change"] / table.totals["Written premium"]
        return cells.get("rate_impact")

    sheet.heading("By coverage")
    table = sheet.table(*columns, Column("Rate impact", [each.change for each in coverages], CHANGE, total=impact))
    if "Indicated change" in table.totals and "indicated_change" in cells:
        sheet.line(
            "The total indication weights the coverages by their projected premium, as on the cover.", "note"
        )
    if has_premiums and "rate_impact" in cells:
        check(
            sheet, "the coverages add up to the rate impact", (table.totals["Rate impact"], cells["rate_impact"])
        )
    return table


def _is_the_covers(rates: NewRates, totals: Totals) -> bool:
    ours, theirs = rates.information.indicated_change, totals.total.figures.indicated_change
    return ours is not None and theirs is not None and abs(ours - theirs) < 1e-9


def _write_page(whole: WholeFiling, sheet: Sheet) -> SerffPage:
    rates, totals = rates_of(whole), total_of([filing.line for filing in whole.filings])
    follows_cover, fields = _is_the_covers(rates, totals), dict(FIELDS)
    if not follows_cover:
        fields["indicated_change"] = fields["indicated_change"]._replace(note="Of the coverages that are rated")
    say_values(whole, sheet, "The indication and the totals are formulas." if follows_cover else "")
    company = stated(whole.filings, "company")
    sheet.heading("Company Rate Information", Verbatim(f"Company Name: {company}") if company else "")
    cells = _write_fields(whole, sheet, fields)
    cells |= _write_fields(whole, sheet, {"policyholders": _EVERYONE})
    for note in rates.notes:
        sheet.line(Verbatim(note))
    is_by_coverage = len(rates.coverages) > 1 and any(each.change is not None for each in rates.coverages)
    by_coverage = _write_coverages(whole, sheet, cells) if is_by_coverage else None
    return SerffPage(cells, by_coverage, write_differences(rates, totals, sheet, cells), follows_cover)


SERFF = WholeExhibit(
    "SERFF",
    "Rate information for SERFF",
    _write_page,
    applies=lambda whole: whole.rates,
    notes=(
        Note(
            METHODS_HEADING,
            "The rate impact is the premium at the proposed rates over the premium at the current rates, less"
            " 1, for"
            " the same policies. It allows for no change in who buys or renews. The exhibits of the impact hold"
            " values, and say when a rate or a proposed change has moved since. They hold no policy's number.",
        ),
    ),
)
