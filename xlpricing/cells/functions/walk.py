"""The walk between two blocks, in cells."""

from xlpricing.case.results import result_named
from xlpricing.cells.declaration import Example, Function, Sample
from xlpricing.cells.functions.samples import block
from xlpricing.cells.functions.whatif import CATEGORY
from xlpricing.core.calculation import Calculation
from xlpricing.core.tables import Table
from xlpricing.inputs import INPUTS, Input, Kind
from xlpricing.reading.blocks import read_whole_block
from xlpricing.reading.blocks.amounts import refuse_shares_for_amounts
from xlpricing.reading.grid import Grid
from xlpricing.reading.readers import read
from xlpricing.whatif.asking import Subject, blocks_of
from xlpricing.whatif.walk_table import of_side, walk_table

_TOTALS = {"losses": 70, "expenses": 10, "premium": 100, "variable_expense": 0.15, "selected_provision": 0.05}


def _whole(grid: Grid) -> Subject:
    """Each is read by itself, since the two need share no years, labels or way of writing dates."""
    found = read_whole_block(grid)
    for values in blocks_of(found):
        refuse_shares_for_amounts({"assumptions": values})
    return found


def _change_walk(*, before: Grid, after: Grid, result: Grid | str = "indicated_rate_change") -> Table:
    name = result if isinstance(result, str) else read(INPUTS["result"], result)
    with of_side("before"):
        old = _whole(before)
    with of_side("after"):
        new = _whole(after)
    return walk_table(old, new, result_named(name, "result"))


FUNCTIONS = [
    Function(
        "CHANGE_WALK",
        CATEGORY,
        "Why a result differs between two blocks. One group of inputs changes at a time: experience, rate history,"
        " development, trend and dates, loads, expenses, credibility and profit. The steps add up.",
        Calculation(_change_walk),
        Example(
            {
                "before": Sample("old_totals", block(_TOTALS)),
                "after": Sample("new_totals", block(_TOTALS | {"losses": 74, "expenses": 12})),
            },
            0.05,
            "(74 - 70) / (1 - 0.15 - 0.05) / 100, for the experience",
            at=(3, 2),
        ),
        "Step | Change | Result, then a column for each of several coverages; the first row is Before and the"
        " last After",
        {
            "before": Input("before", "The old assumptions, as a whole block", Kind.BLOCK),
            "after": Input("after", "The new assumptions, as a whole block", Kind.BLOCK),
        },
        reads_own_cells=True,
    )
]
