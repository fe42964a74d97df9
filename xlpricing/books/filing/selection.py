"""The selection exhibit: from the actuary's weights to the provision and the indicated rate change."""

from typing import Any

from xlpricing.books.filing.line import LineFiling
from xlpricing.books.writer import Chart, Column, Ref, Row, Series, Sheet, fmt, xl
from xlpricing.core.errors import UserError
from xlpricing.inputs.glossary import MODEL_NAMES
from xlpricing.whatif.chain import provision

_LARGEST, _SMALLEST, _IGNORE_ERRORS = 4, 5, 6
RESULTS = {
    "profit_provision": ("Profit provision", fmt.percent(2)),
    "contingency": ("Contingency provision", fmt.percent(2)),
    "permissible_loss_ratio": ("Permissible loss ratio", fmt.percent(2)),
    "indicated_premium": ("Indicated premium", fmt.AMOUNT),
    "indicated_average_rate": ("Indicated average rate", fmt.CENTS),
    "indicated_rate_change": ("Indicated rate change", fmt.percent(2)),
}


def _weights(filing: LineFiling, models: list[str]) -> tuple[dict[str, float], str]:
    given = {model: filing.values[f"weight_{model}"] for model in models if f"weight_{model}" in filing.values}
    if not filing.priced:
        lacking = ", ".join(dict.fromkeys(filing.unpriced.values()))
        raise UserError(f"{filing.line.name}: no model can be priced; the assumptions lack {lacking}.")
    if not given:
        equal = {model: float(model in filing.priced) for model in models}
        return equal, "No weights were given, so equal weights were assumed for every model that is priced."
    for model, weight in given.items():
        if weight and model in filing.unpriced:
            raise UserError(
                f"{filing.line.name}: weight_{model} is not zero, but that model lacks {filing.unpriced[model]}."
            )
    if not any(given.values()):
        raise UserError(f"{filing.line.name}: every weight is zero, so there is no selection.")
    return dict.fromkeys(models, 0.0) | given, "The weights are the actuary's judgment."


def _indication(filing: LineFiling, sheet: Sheet, selected: Any, with_indication: bool) -> None:
    def result(name: str, number: int, content: Any, how: str, role: str = "result") -> Any:
        label, style = RESULTS[name]
        return filing.name(
            name,
            sheet.field(
                f"({number}) {label}" if with_indication or filing.priced else label, content, style, how, role
            ),
        )

    sheet.heading("Indication" if with_indication else "Provisions")
    if isinstance(selected, Ref):
        profit = result("profit_provision", 6, selected, "The total of (4)")
    else:
        stated = filing.line.sources.get("selected_provision") or "not stated"
        profit = result("profit_provision", 6, selected, f"Selected by the actuary. Source: {stated}", "input")
    source = filing.line.sources.get("contingency")
    contingency = result(
        "contingency",
        7,
        filing.values.get("contingency", 0),
        "Separate from profit" + (f". Source: {source}" if source else ""),
        "input",
    )
    if not with_indication:
        return
    variable = sheet.field("(8) Variable expense", filing.variable_expense, fmt.percent(2))
    left = sheet.field(
        "(9) Left for losses and fixed expense",
        1 - profit - contingency - variable,
        fmt.percent(2),
        "1 - (6) - (7) - (8)",
    )
    costs = sheet.field("(10) Losses and fixed expense", filing.losses + filing.expenses, fmt.AMOUNT)
    indicated = result("indicated_premium", 11, xl.IF(left > 0, costs / left, xl.NA()), "(10) / (9)")
    result("permissible_loss_ratio", 12, left - filing.expenses / indicated, "(9) - fixed expense / (11)")
    if "premium" in filing.cells:
        current = sheet.field("(13) Premium at current rates", filing.premium, fmt.AMOUNT)
        result("indicated_rate_change", 14, indicated / current - 1, "(11) / (13) - 1")
    else:
        sheet.line(
            "There is no indicated rate change, because the assumptions lack premium, the"
            " premium at current rates."
        )


def _spread(filing: LineFiling, sheet: Sheet, margins: Ref) -> None:
    note = "Highest less lowest, among the models that have a result, whatever their weights"
    lowest = sheet.field("Lowest margin", xl.AGGREGATE(_SMALLEST, _IGNORE_ERRORS, margins), fmt.percent(2))
    highest = sheet.field("Highest margin", xl.AGGREGATE(_LARGEST, _IGNORE_ERRORS, margins), fmt.percent(2))
    filing.name("margin_spread", sheet.field("Spread", highest - lowest, fmt.percent(2), note))


def _write_selected(filing: LineFiling, sheet: Sheet, with_indication: bool) -> None:
    """The actuary's own provision, after the models' margins for comparison."""
    provision(filing.values)  # It refuses weights beside a selected provision.
    if filing.priced:
        sheet.heading("The models, for comparison")
        table = sheet.table(
            Column("Model", list(filing.priced)),
            Column("Fair premium", [each.premium for each in filing.priced.values()], fmt.AMOUNT),
            Column("Margin", [each.margin for each in filing.priced.values()], fmt.percent(2)),
        )
        _spread(filing, sheet, table["Margin"])
    _indication(filing, sheet, filing.values["selected_provision"], with_indication)


def write_selection(filing: LineFiling, *, with_indication: bool) -> None:
    """Without ``with_indication``, the indication has an exhibit of its own."""
    title = "Selected provision and indicated rate change" if with_indication else "Selected provision"
    sheet, models = filing.exhibit("Selection", title), list(MODEL_NAMES)
    if "selected_provision" in filing.values:
        _write_selected(filing, sheet, with_indication)
        return
    weights, note = _weights(filing, models)

    def result(part: str) -> list[Any]:
        return [getattr(filing.priced[model], part) if model in filing.priced else None for model in models]

    def share(row: Row) -> Any:
        margin = row["margin"] if models[row.index] in filing.priced else xl.NA()
        return xl.IF(row["Weight"].equals(0), 0, row["Weight"] / xl.SUM(row.table["Weight"]) * margin)

    sheet.heading("The models and their weights", note)
    table = sheet.table(
        Column("Model", models),
        Column("Fair premium", result("premium"), fmt.AMOUNT),
        Column("Margin", result("margin"), fmt.percent(2), key="margin"),
        Column("Weight", [weights[model] for model in models], fmt.decimals(2), "input", total=True),
        Column(
            "Weighted margin",
            share,
            fmt.percent(2),
            key="share",
            how="{margin} x {Weight} / the total of {Weight}",
            total=lambda table: xl.IF(xl.SUM(table["Weight"]) > 0, xl.SUM(table["share"]), xl.NA()),
        ),
        Column("Check", [check if check is not None else "Not priced" for check in result("check")]),
    )
    sheet.verdict(table["Check"])
    for index, model in enumerate(models):
        filing.name(f"weight_{model}", table["Weight"][index])
    asks = (
        "A model that has weight has no solution. Give weights, with 0 for that model: it is not left out unasked."
    )
    status = xl.IF(xl.ISNUMBER(table.totals["share"]), "OK: each model that has weight has a result.", asks)
    filing.name("selection_check", sheet.verdict(sheet.line(status)))
    _spread(filing, sheet, table["margin"])
    _indication(filing, sheet, table.totals["share"], with_indication)
    sheet.chart(
        Chart(
            "column",
            "Underwriting profit margin by model",
            [Series("Margin", table["Model"], table["margin"])],
            rows=14,
        )
    )
