"""What-if functions."""

import re
from dataclasses import replace
from typing import Any

from xlpricing.case.models import METHODS
from xlpricing.case.results import result_named
from xlpricing.cells.declaration import Example, Function, declarer
from xlpricing.cells.functions.samples import COMPANY
from xlpricing.core.calculation import Calculation
from xlpricing.core.scenarios import Outcomes
from xlpricing.core.tables import Array
from xlpricing.inputs import INPUTS, Kind
from xlpricing.models.rates_of_return import irr_roots
from xlpricing.reading.blocks.coverage_inputs import dotted_input_named
from xlpricing.whatif.asking import Subject, as_spelt, one_block
from xlpricing.whatif.grids import pricing_grid, pricing_value
from xlpricing.whatif.ranges import Ranges, pricing_sim

CATEGORY = "What-if"
FUNCTIONS: list[Function] = []
declare = declarer(CATEGORY, FUNCTIONS)

EQUITY = {"assumptions": COMPANY, "low": [["equity", 122132]], "high": [["equity", 399692]]}


def input_in(assumptions: Subject, name: str, argument: str) -> str:
    return as_spelt(dotted_input_named(name, argument), assumptions, argument)


def _grid(
    *,
    assumptions: Subject,
    model: str,
    row_input: str,
    row_values: Array,
    column_input: str,
    column_values: Array,
) -> Outcomes:
    rows, columns = (
        (input_in(assumptions, row_input, "row_input"), row_values),
        (input_in(assumptions, column_input, "column_input"), column_values),
    )
    spelt = {name.lower().replace("_", ""): name for name in METHODS}.get(re.sub(r"[-_ ]", "", model.lower()))
    if spelt:
        return pricing_grid(one_block(assumptions, "model"), spelt, rows, columns)
    return pricing_value(result_named(model, "model", METHODS), assumptions, rows, columns, {})


def _value(
    *,
    result: str,
    assumptions: Subject,
    row_input: str | None = None,
    row_values: Array | None = None,
    column_input: str | None = None,
    column_values: Array | None = None,
    overrides: dict[str, Any] | None = None,
) -> Outcomes | float:
    rows = row_input and input_in(assumptions, row_input, "row_input"), row_values
    columns = column_input and input_in(assumptions, column_input, "column_input"), column_values
    return pricing_value(result_named(result, "result"), assumptions, rows, columns, overrides or {})


declare(
    "IRR_ROOTS",
    irr_roots,
    "Every internal rate of return of a cash flow, ascending. With times, dates or numbered months, it is a year's"
    " rate. With none, it is the rate from one flow to the next.",
    Example({"cash_flows": [-100, 230, -132]}, 0.2, "The flows are -100 (1 - 1.1 v) (1 - 1.2 v)", at=(2, 1)),
    "A column of rates",
)
declare(
    "PRICING_VALUE",
    _value,
    "Any result of a block by its name, such as IRR_return or indicated_rate_change: one number, a column as one"
    " input changes, or a grid for two. A change in loss_ratio or combined_ratio changes the losses."
    " BI.loss_trend is one coverage's.",
    Example({"result": "IRR_fair_premium", "assumptions": COMPANY}, 257009, "D'Arcy and Gorvett, Exhibit 6", 0),
    "One number, or without labels a column, a row or a grid",
)
declare(
    "SENSITIVITY",
    Calculation(Ranges, Ranges.sensitivity),
    "Every model's margin with each input, or group of inputs, at its low and at its high,"
    " and the rest at base. With results, it gives those in place of the margins. A group shows the low and"
    " high of its first input.",
    Example(EQUITY, 0.075, "D'Arcy and Gorvett, Exhibit 1", 3, (3, 7)),
    "Input | Low | High, then a low and a high margin for each model; the first row is Base",
)
declare(
    "CORNER_RANGE",
    Calculation(Ranges, Ranges.corners),
    "Each model's lowest and highest margin over every combination of lows and highs."
    " Inputs in a group are all low or all high. Values between are not tried, so a margin that turns inside"
    " a range can go further.",
    Example(EQUITY, 0.110, "D'Arcy and Gorvett, Exhibit 1", 3, (6, 4)),
    "Model | Low | Base | High",
)
declare(
    "PRICING_SIM",
    pricing_sim,
    "Percentiles of each model's margin, with each input drawn uniformly between its low and high."
    " Inputs are independent unless grouped, and a list or payout moves as one. Draws that a model cannot"
    " price are counted, and left out of its figures.",
    Example(EQUITY, 0.002, "TRR is linear in equity, so its mean is midway between -7.1% and 7.5%", 2, (3, 2)),
    "Model | Mean | P5 | P25 | P50 | P75 | P95 | Unpriced draws",
)
declare(
    "PRICING_GRID",
    _grid,
    "One model's margins, or any result by its name, with one input changing down the rows and another across"
    " the columns.",
    Example(
        {
            "assumptions": COMPANY,
            "model": "DCF",
            "row_input": "loss_discount_rate",
            "row_values": [0, 0.06],
            "column_input": "premium_to_equity",
            "column_values": [0.5, 2.3],
        },
        0.021,
        "D'Arcy and Gorvett, Exhibit 5",
        3,
        (2, 1),
    ),
    "A grid of margins, without labels",
    model=replace(INPUTS["model"], help=f"One of {', '.join(METHODS)}, or a result's name", kind=Kind.TEXT),
)
