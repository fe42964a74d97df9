"""The walk between two blocks, in cells."""

from xlpricing.case.assumptions import Assumptions
from xlpricing.case.results import result_named
from xlpricing.cells.declaration import Example, Function, Sample
from xlpricing.cells.functions.samples import block
from xlpricing.cells.functions.whatif import CATEGORY
from xlpricing.core.calculation import Calculation
from xlpricing.core.tables import Table
from xlpricing.inputs import INPUTS
from xlpricing.inputs.matching import matched_block
from xlpricing.reading.blocks import read_block
from xlpricing.reading.blocks.amounts import refuse_shares_for_amounts
from xlpricing.reading.calendar import settled_by
from xlpricing.reading.grid import Grid
from xlpricing.reading.readers import read
from xlpricing.whatif.walk_table import of_side, walk_table

_TOTALS = {"losses": 70, "expenses": 10, "premium": 100, "variable_expense": 0.15, "selected_provision": 0.05}


def _whole(grid: Grid) -> Assumptions:
    """Each is read by itself, since the two need share no years, labels or way of writing dates."""
    with settled_by([grid]):
        values = read_block(INPUTS["assumptions"], grid)
    refuse_shares_for_amounts({"assumptions": values})
    return matched_block(values)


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
        "Step | Change | Result; the first row is Before, and the last is After, with the whole change",
        reads_own_cells=True,
    )
]
