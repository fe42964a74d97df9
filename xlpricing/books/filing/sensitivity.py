"""The sensitivity exhibit. It holds values, and says so, and flags itself when the inputs change."""

from typing import Any

from xlpricing.books.filing.line import LineFiling
from xlpricing.books.input_cells import format_of
from xlpricing.books.writer import Sheet, fmt, xl
from xlpricing.core.errors import PricingError
from xlpricing.inputs import INPUTS
from xlpricing.whatif.assumptions import attempt, has, run, value_of
from xlpricing.whatif.compare import MARGINS

_SHARE_STEPS = {"losses": 0.05, "expenses": 0.1, "equity": 0.25, "premium_to_equity": 0.25, "loss_sd": 0.25}
_POINT_STEPS = {
    "risk_free": 0.01,
    "invest_return": 0.01,
    "market_premium": 0.01,
    "cost_of_capital": 0.01,
    "loss_discount_rate": 0.01,
    "tax_rate": 0.05,
    "uw_beta": 0.2,
    "invest_sd": 0.02,
}


def flag_stale(filing: LineFiling, sheet: Sheet) -> None:
    stale = "OUT OF DATE: the inputs have changed since these values were calculated. Make the filing again."
    sheet.verdict(
        sheet.line(
            xl.IF(
                filing.inputs_changed.equals(0),
                "OK: the inputs are those from which these values were calculated.",
                stale,
            )
        )
    )


def _cases(values: dict[str, Any]) -> list[tuple[str, Any]]:
    cases = []
    for name in (*_SHARE_STEPS, *_POINT_STEPS):
        unused = "equity" if "premium_to_equity" in values else "premium_to_equity"
        base = attempt(value_of, name, values) if name != unused and has(name, values) else None
        if base is not None and not isinstance(base, PricingError):
            step, domain = _POINT_STEPS.get(name) or _SHARE_STEPS[name] * base, INPUTS[name].domain
            cases += [
                (name, moved)
                for moved in (base - step, base + step)
                if step and domain.smallest <= moved <= domain.largest
            ]
    return cases


def write_sensitivity(filing: LineFiling) -> None:
    sheet = filing.exhibit("Sensitivity", "Sensitivity of the margins to the main inputs")
    sheet.line(
        "This sheet holds values, not formulas."
        " To check a row, enter its value on the inputs exhibit and read each model's margin."
    )
    flag_stale(filing, sheet)
    sheet.heading(
        "Underwriting profit margin",
        "One input moves at a time, and takes with it the values that follow from it.",
    )
    models = [model for model in filing.priced if model != "Target"]
    sheet.header(["Input", "Value", *models])
    for name, value in [("As filed", None), *_cases(filing.values)]:
        role, values = ("result", filing.values) if value is None else ("plain", filing.values | {name: value})
        sheet.put(sheet.row, 0, name, role=role)
        sheet.put(sheet.row, 1, value, fmt.GENERAL if value is None else format_of(name), role)
        for column, model in enumerate(models, 2):
            margin = attempt(run, MARGINS[model], values)
            sheet.put(
                sheet.row,
                column,
                "no premium" if isinstance(margin, PricingError) else margin,
                fmt.percent(2),
                role,
            )
        sheet.row += 1
