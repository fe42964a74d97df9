"""The results that a filing leads with: on its cover, and in the summary of several lines."""

from collections.abc import Mapping, Sequence

from xlpricing.case.models import MODELS
from xlpricing.case.one_program import cause_of
from xlpricing.case.total import Figures, Totals, total_of
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.proposal import proposal_cell
from xlpricing.filing.frame.total_table import Shown, corner_of, figures_of, has_change, write_table
from xlpricing.filing.profit.selection import RESULTS
from xlpricing.filing.profit.working import priced
from xlpricing.filing.rates.serff_cover import lead_with_impact
from xlpricing.writer import Book, Column, Ref, Sheet, fmt

_CHANGES = ("indicated_rate_change", "proposed_change")
_UNIT = "In the unit of the premium"
_PERCENT = fmt.percent(2)
_PREMIUM = Shown("premium", "Premium at current rates", fmt.AMOUNT)
_WRITTEN = Shown("proposed_on", "Written premium", fmt.AMOUNT)
_INDICATED = Shown("indicated_change", RESULTS["indicated_rate_change"][0], _PERCENT)
_PROPOSED = Shown("proposed_change", RESULTS["proposed_change"][0], _PERCENT)
_INDICATED_AMOUNT = Shown(
    "indicated", "Indicated change in dollars", fmt.AMOUNT, of=lambda row, _: row.indicated_amount
)
_PROPOSED_AMOUNT = Shown(
    "proposed", "Proposed change in dollars", fmt.AMOUNT, of=lambda row, _: row.proposed_amount
)


def _totals(filings: Sequence[LineFiling]) -> Totals:
    return total_of([filing.line for filing in filings])


def _of_each(filings: Sequence[LineFiling], name: str) -> Column:
    return Column(RESULTS[name][0], [filing.cells.get(name) for filing in filings], RESULTS[name][1])


def _names(filings: Sequence[LineFiling], totals: Totals) -> Column:
    return Column(corner_of(totals), [Verbatim(each.line.name) for each in filings])


def _say(sheet: Sheet, totals: Totals, only_filed: bool) -> None:
    """Why there is no total, or what a reader should know of it."""
    if totals.total.reason:
        sheet.line(f"There is no total. {cause_of(totals.total.reason) if only_filed else totals.total.reason}")
    for text in totals.warnings:
        sheet.line(text)
    for text in totals.notes:
        sheet.line(text, "note")


def _with_their_working(totals: Totals) -> list[Shown]:
    """The cover's columns, and each row's weight in the total."""
    base = "{proposed_on}" if totals.by_written_premium else "{premium}"
    weight = Shown(
        "weight", "Weight", fmt.percent(1), "{premium} / its total", lambda row, total: row.premium / total.premium
    )
    year = (
        "The latest year's, projected to the period of the new rates before any growth in exposures; or as given"
    )
    return [
        _PREMIUM._replace(how=year),
        *([] if totals.total.reason else [weight]),
        _INDICATED._replace(how="Each coverage's indication. A total weights them by {premium}"),
        _INDICATED_AMOUNT._replace(how="{premium} x {indicated_change}, in the unit of the premium"),
        *([_WRITTEN._replace(how="A year's, at current rates")] if totals.by_written_premium else []),
        _PROPOSED._replace(
            how=f"As the company proposes, or else {{indicated_change}}. A total weights them by {base}"
        ),
        _PROPOSED_AMOUNT._replace(how=f"{base} x {{proposed_change}}"),
    ]


def _write_margins(sheet: Sheet, filings: Sequence[LineFiling], names: Column) -> None:
    """Where only what is filed is written, one model's margins are the provisions above."""
    only_filed = filings[0].only_filed
    lines = [
        {
            model: each.margin
            for model, each in priced(filing).items()
            if filing.weights.get(model) or not only_filed
        }
        for filing in filings
    ]
    models = [model for model in MODELS if any(model in line for line in lines)]
    if len(models) > (1 if only_filed else 0):
        has_gaps = any(len(line) < len(models) for line in lines)
        lack = "has no weight" if only_filed else "is not priced, or is left out"
        sheet.heading(
            "Underwriting profit margin by model", f"An empty cell is a model that {lack}." if has_gaps else ""
        )
        sheet.table(
            names, *(Column(model.title, [line.get(model) for line in lines], _PERCENT) for model in models)
        )


def write_summary(sheet: Sheet, filings: Sequence[LineFiling]) -> None:
    totals = _totals(filings)
    if any(map(has_change, filings)):
        sheet.heading("The rate change, and how it is weighted" if not totals.total.reason else "The rate change")
        write_table(sheet, filings, totals, _with_their_working(totals))
        _say(sheet, totals, filings[0].only_filed)
        places = dict.fromkeys(filing.exhibit_of(cell) for filing in filings if (cell := proposal_cell(filing)))
        if places and not filings[0].only_filed:
            sheet.line(
                f"To try another proposed change, type it in its blue cell in {' or '.join(places)}.", "note"
            )
    names = _names(filings, totals)
    shown = [name for name in RESULTS if name not in _CHANGES and any(name in each.cells for each in filings)]
    sheet.heading("Provisions and returns")
    sheet.table(names, *(_of_each(filings, name) for name in shown))
    _write_margins(sheet, filings, names)


def _name_totals(book: Book, total: Mapping[str, Ref]) -> None:
    for key in ("premium", "indicated_change", "proposed_change"):
        book.name(f"total_{key}", total[key])


def _lead_with_changes(sheet: Sheet, filing: LineFiling, totals: Totals) -> None:
    """Of the only line, a figure a row."""
    columns = [_INDICATED, _INDICATED_AMOUNT, _PROPOSED, _PROPOSED_AMOUNT, _PREMIUM, _WRITTEN]
    columns = [each for each in columns if each is not _WRITTEN or totals.by_written_premium]
    cells = {
        each.key: sheet.field(
            each.heading,
            None,
            each.format,
            _UNIT if each.of else "",
            role="result" if each.format == _PERCENT else "plain",
        )
        for each in columns
    }
    own = Figures(*(cells.get(name, cells["premium"]) for name in Figures._fields))
    figures = figures_of(filing, own.indicated_change, totals.by_written_premium)
    for each in columns:
        cells[each.key].first.content = each.of(own, own) if each.of else getattr(figures, each.key)
    filing.lead = [cells]
    _name_totals(filing.book, cells)


def _lead_with_one(sheet: Sheet, filing: LineFiling, totals: Totals) -> None:
    if has_change(filing):
        _lead_with_changes(sheet, filing, totals)
    for name, (label, style) in RESULTS.items():
        if name in filing.cells and not (name in _CHANGES and has_change(filing)):
            sheet.field(label, filing[name], style, role="result" if name == "profit_provision" else "plain")
    for text in totals.warnings:
        sheet.line(text)


def _lead_with_several(sheet: Sheet, filings: Sequence[LineFiling], totals: Totals) -> None:
    is_for_profit = not all(has_change(each) and each.coverage.indication for each in filings)
    provisions = [_of_each(filings, "profit_provision")] if is_for_profit else []
    if any(map(has_change, filings)):
        written = [_WRITTEN] if totals.by_written_premium else []
        columns = [_PREMIUM, _INDICATED, _INDICATED_AMOUNT, *written, _PROPOSED, _PROPOSED_AMOUNT]
        filings[0].lead = write_table(sheet, filings, totals, columns, provisions)
        if not totals.total.reason:
            _name_totals(filings[0].book, filings[0].lead[-1])
    else:
        sheet.table(_names(filings, totals), *provisions)
    _say(sheet, totals, filings[0].only_filed)


def lead_with_result(sheet: Sheet, filings: Sequence[LineFiling]) -> None:
    sheet.heading("Result")
    if len(filings) == 1:
        _lead_with_one(sheet, filings[0], _totals(filings))
    else:
        _lead_with_several(sheet, filings, _totals(filings))
    lead_with_impact(sheet, filings[0].whole)
