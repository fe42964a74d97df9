"""The selection exhibit: from the actuary's weights to the provision and the indicated rate change."""

from typing import Any, NamedTuple

from xlpricing.case.assumptions import has_experience
from xlpricing.case.model_record import Model
from xlpricing.filing.frame.exhibit import Exhibit, Note, Part
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.indication.on_sheets import InCells
from xlpricing.filing.memorandum import provision_sections
from xlpricing.filing.profit.working import priced
from xlpricing.ratemaking.equations import permissible
from xlpricing.ratemaking.result import DIVIDENDS
from xlpricing.writer import Chart, Formula, Ref, Series, Sheet, fmt, xl

_LARGEST, _SMALLEST, _IGNORE_ERRORS = 4, 5, 6
_SPREAD_ROWS = 3
RESULTS = {
    "profit_provision": ("Profit provision", fmt.percent(2)),
    "contingency": ("Contingency provision", fmt.percent(2)),
    "permissible_loss_ratio": ("Permissible loss ratio", fmt.percent(2)),
    "indicated_premium": ("Indicated premium", fmt.AMOUNT),
    "indicated_average_rate": ("Indicated average rate", fmt.CENTS),
    "indicated_rate_change": ("Indicated rate change", fmt.percent(2)),
    "proposed_change": ("Proposed rate change", fmt.percent(2)),
    "proposed_return": ("Return at the proposed rates", fmt.percent(2)),
    "target_return": ("Target return", fmt.percent(2)),
}


def _indication(filing: LineFiling, sheet: Sheet, selected: Any) -> None:
    def result(name: str, content: Any, how: str, role: str = "result") -> Any:
        label, style = RESULTS[name]
        return filing.name(name, sheet.field(label, content, style, how, role))

    with_indication = not has_experience(filing.line.values)  # Or else that has an exhibit of its own.
    sheet.heading("Indication" if with_indication else "Provisions")
    if isinstance(selected, Ref):
        profit = result("profit_provision", selected, "The mean of the margins, by their weights")
    else:
        stated = ". ".join(filter(None, ["Selected by the actuary", filing.sourced("selected_provision")]))
        profit = result("profit_provision", selected, stated, "input")
    source = f". Source: {filing.source('contingency')}" if filing.line.sources.get("contingency") else ""
    contingency = result("contingency", filing.profit.contingency, f"Separate from profit{source}", "input")
    if not with_indication:
        return
    variable: Formula = sheet.field("Variable expense", filing["variable_expense"], fmt.percent(2))
    how = "1 - {Profit provision} - {Contingency provision} - {Variable expense}"
    if "dividend_ratio" in filing.cells:
        variable += sheet.field(DIVIDENDS, filing["dividend_ratio"], fmt.percent(2))
        how += f" - {{{DIVIDENDS}}}"
    left = sheet.field(
        "Left for losses and fixed expense",
        permissible(variable, profit + contingency, InCells(filing)),
        fmt.percent(2),
        how,
    )
    costs = sheet.field("Losses and fixed expense", filing["losses"] + filing["expenses"], fmt.AMOUNT)
    how = "{Losses and fixed expense} / {Left for losses and fixed expense}"
    indicated = result("indicated_premium", costs / left, how)
    how = "{Left for losses and fixed expense} - fixed expense / {Indicated premium}"
    result("permissible_loss_ratio", left - filing["expenses"] / indicated, how)
    if "premium" in filing.cells:
        current = sheet.field("Premium at current rates", filing["premium"], fmt.AMOUNT)
        result(
            "indicated_rate_change",
            indicated / current - 1,
            "{Indicated premium} / {Premium at current rates} - 1",
        )
    else:
        sheet.line(
            "There is no indicated rate change, because the assumptions lack premium, the"
            " premium at current rates."
        )


def _spread(filing: LineFiling, sheet: Sheet, margins: dict[Model, Ref]) -> None:
    """Among D'Arcy and Gorvett's models, which come first, unless another has weight or none of them is priced."""
    cells = list(margins.values())
    seven = [cell for model, cell in margins.items() if model.is_darcy_gorvett]
    others = [model.weight_name for model in margins if not model.is_darcy_gorvett]
    weights = [filing[name] for name in others if name in filing.cells]

    def extreme(function: int) -> Formula:
        of_all, of_seven = (
            xl.AGGREGATE(function, _IGNORE_ERRORS, each[0].through(each[-1])) for each in (cells, seven or cells)
        )
        return xl.IF(xl.SUM(*weights) > 0, of_all, of_seven) if seven and weights else of_seven

    note = (
        "Among D'Arcy and Gorvett's models, and the rest if one of those has weight"
        if seven and others
        else "Among the models that have a result"
    )
    lowest = sheet.field("Lowest margin", extreme(_SMALLEST), fmt.percent(2), note)
    highest = sheet.field("Highest margin", extreme(_LARGEST), fmt.percent(2))
    filing.name(
        "margin_spread", sheet.field("Spread", highest - lowest, fmt.percent(2), "The highest less the lowest")
    )


class Selection(NamedTuple):
    """A row for each model's margin. Those with no weight are written later, and fill theirs then."""

    margins: dict[Model, Ref]
    spread_row: int


def _is_shown(filing: LineFiling, model: Model) -> bool:
    return model in filing.models and bool(filing.weights[model] or not filing.only_filed)


def _write_margins(filing: LineFiling, sheet: Sheet) -> Selection:
    shown = [model for model in filing.models if _is_shown(filing, model)]
    if shown:
        sheet.heading("The models' margins" + ("" if filing.profit.selected is None else ", for comparison"))
    results = priced(filing)
    margins = {
        model: sheet.field(model.title, results[model].margin if model in results else None, fmt.percent(2))
        for model in filing.models
    }
    sheet.hidden.update(cell.rows[0] for model, cell in margins.items() if model not in shown)
    spread_row = sheet.skip(_SPREAD_ROWS if margins else 0)
    if len(shown) < 2 or filing.only_filed:
        sheet.hidden.update(range(spread_row, sheet.row))
    sheet.skip(1 if shown else 0)
    return Selection(margins, spread_row)


def _weighted(filing: LineFiling, sheet: Sheet, margins: dict[Model, Ref]) -> Formula:
    """The mean margin. The weight of a model that is not shown keeps its name, in a hidden row."""
    assumed = "No weights were given, so equal weights were assumed for the models that have one here."
    sheet.heading("Their weights", "The weights are the actuary's judgment." if filing.profit.weights else assumed)
    weights = {
        model: filing.name(
            model.weight_name, sheet.field(f"Weight: {model.title}", weight, fmt.decimals(2), role="input")
        )
        for model, weight in filing.weights.items()
    }
    sheet.hidden.update(cell.rows[0] for model, cell in weights.items() if not _is_shown(filing, model))
    total = xl.SUM(*weights.values())
    shares = (
        xl.IF(cell.equals(0), 0, cell / total * margins.get(model, xl.NA())) for model, cell in weights.items()
    )
    sheet.hidden.update((sheet.row, sheet.row + 1))
    mean = sheet.field("Weighted margin", xl.IF(total > 0, xl.SUM(*shares), xl.NA()), fmt.percent(2))
    asks = "A model that has weight has no solution. Give weights, with 0 for it: it is not left out unasked."
    filing.name(
        "selection_check",
        sheet.line(xl.IF(xl.ISNUMBER(mean), "OK: each model that has weight has a result.", asks)),
    )
    note = "Each model that has weight has a result. One that has none needs a weight of 0"
    sheet.verdict(sheet.field("Check", xl.IF(xl.ISNUMBER(mean), "OK", "No result"), note=note))
    return mean


def _write_selection(filing: LineFiling, sheet: Sheet) -> Selection:
    sheet.numbers_rows = True
    selection, selected = _write_margins(filing, sheet), filing.profit.selected
    _indication(filing, sheet, _weighted(filing, sheet, selection.margins) if selected is None else selected)
    top = sheet.row
    sheet.heading("The actuary's reason for the selection")
    filing.name("selection_reason", sheet.line(Verbatim(filing.profit.reason or "Not stated.")))
    if filing.only_filed and not filing.profit.reason:  # The memorandum asks for it.
        sheet.hidden.update(range(top, sheet.row))
    return selection


def _gathered(sheet: Sheet, margins: dict[Model, Ref]) -> tuple[Ref, Ref]:
    """Names and margins in hidden rows. The printed rows bear numbers, and another coverage's may part them."""
    top = sheet.skip(len(margins))
    for row, (model, margin) in enumerate(margins.items(), top):
        sheet.put(row, 0, model.title)
        sheet.put(row, 1, margin, fmt.percent(2))
    names, values = (sheet.ref(top, column, len(margins)) for column in (0, 1))
    sheet.hidden.update(names.rows)
    return names, values


def _chart(sheet: Sheet, margins: dict[Model, Ref]) -> None:
    series, rows = [Series("Margin", *_gathered(sheet, margins))], min(len(margins) + 5, 14)
    sheet.chart(Chart("tornado", "Underwriting profit margin by model", series, rows=rows, plots_hidden=True))
    sheet.sections.pop()  # The chart never stands alone on a page.


def _compare(filing: LineFiling, sheet: Sheet) -> None:
    margins, spread_row = filing.result(SELECTION)
    for model, result in priced(filing).items():
        margins[model].first.content = result.margin
        sheet.cells[margins[model].rows[0], 2].content = f"From {filing.exhibit_of(result.margin)}"
    _, gathered = _gathered(sheet, margins)
    with sheet.at(spread_row):
        _spread(filing, sheet, {model: gathered[at, 0] for at, model in enumerate(margins)})
    shown = {model: margin for model, margin in margins.items() if _is_shown(filing, model)}
    if len(shown) > 2 and filing.is_alone:  # The summary compares several lines.
        _chart(sheet, shown)


SELECTION = Exhibit(
    "Selection",
    lambda filing: (
        "Selected provision" + ("" if has_experience(filing.line.values) else " and indicated rate change")
    ),
    _write_selection,
    notes=(
        Note(
            "Selection",
            "The profit provision is the weighted mean of the models' margins, unless the actuary states one. Each"
            " margin is after any policyholder dividends. The contingency provision is separate. Fixed expense"
            " does not change with the rates. The permissible"
            " loss ratio is the share of the indicated premium that is left after expenses, profit and"
            " contingency.",
        ),
    ),
    memo={
        Part.SELECTION: provision_sections.write_provision,
        Part.INDICATION: provision_sections.write_indication,
    },
)
COMPARISON = Exhibit("Comparison", "", _compare, applies=lambda filing: filing.models, continues=SELECTION)
