"""The inputs of the what-if functions."""

from xlpricing.core import limits
from xlpricing.inputs.glossary.profit import METHOD_NAMES
from xlpricing.inputs.kinds import (
    AMOUNT,
    ANY,
    Axis,
    Domain,
    Input,
    Kind,
    number,
    number_list,
    whole,
    word,
)

WHAT_IF = [
    Input("assumptions", "Names in the first column, and their values to the right", Kind.BLOCK),
    Input("overrides", "A second block, laid over the assumptions", Kind.BLOCK),
    Input(
        "low",
        "The low value of each input that varies, or one relative to its base, such as x0.9 or base-1%",
        Kind.BLOCK,
    ),
    Input(
        "high",
        "The high value of each input that varies, or one relative to its base, such as x1.1 or base+1%",
        Kind.BLOCK,
    ),
    Input("groups", "Names and labels: inputs with the same label move together", Kind.CELLS),
    Input("function_name", "Name of an xlpricing function, in quotes", Kind.TEXT),
    Input("solve_for", "Name of the input to solve for, in quotes", Kind.TEXT),
    number("target", ANY, "The result that the function should give"),
    number("lower", ANY, "Lowest value to search; the input's valid range if left out"),
    number("upper", ANY, "Highest value to search; the input's valid range if left out"),
    number_list("cash_flows", AMOUNT, "Cash flows, in order or beside their years or dates", Axis.FLOWS),
    number_list(
        "times",
        Domain("years", -10_000, 10_000, dates=True),
        "Time or date of each cash flow; 0, 1, 2 and so on if left out",
        Axis.FLOWS,
    ),
    number("draws", whole(1, limits.RESULTS), "Number of random scenarios"),
    number("seed", whole(0, 2**32 - 1), "Seed of the random numbers"),
    word("model", "Pricing model", *METHOD_NAMES),
    Input(
        "result",
        "Name of a result, as its cell has in a filing: indicated_rate_change, IRR_return, POLICY_margin and so"
        " on",
        Kind.TEXT,
    ),
    Input("coverage", "Name of the one coverage to show, where the assumptions have several", Kind.TEXT),
    Input("results", "Names of results, in place of the seven models' margins", Kind.CELLS),
    number(
        "combined_ratio",
        Domain("share of premium", 0, 10, percent=True, ordinary=(0.3, 2)),
        "Losses, expenses and dividends over premium at current rates",
    ),
    Input("row_input", "Name of the input that changes down the rows", Kind.TEXT),
    number_list("row_values", ANY, "Values of row_input"),
    Input("column_input", "Name of the input that changes across the columns", Kind.TEXT),
    number_list("column_values", ANY, "Values of column_input"),
]
