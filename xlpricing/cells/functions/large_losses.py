"""The load for large losses, from a listing of claims."""

from xlpricing.cells.declaration import Example, Function, Sample, declarer
from xlpricing.core.tables import Numbers
from xlpricing.inputs import Input, Kind
from xlpricing.inputs.kinds import COST
from xlpricing.rating.limits import load_from_claims
from xlpricing.reading.claim_listing import read_claims
from xlpricing.reading.grid import Grid

FUNCTIONS: list[Function] = []
declare = declarer("The rate indication", FUNCTIONS)

_CLAIMS = Input(
    "claims",
    "Each claim's amount, in the cap's unit: a column, or a table of Losses. For bands add Claims, From and To."
    " A band with no bounds is taken to lie on one side of the cap",
    Kind.CELLS,
    COST,
)


def large_loss_load(*, claims: Grid, large_loss_cap: Numbers) -> Numbers:
    return load_from_claims(read_claims(_CLAIMS, claims, with_terms=False), large_loss_cap)


declare(
    "LARGE_LOSS_LOAD",
    large_loss_load,
    "Losses above a cap on each claim, over losses up to it. List every claim, small ones too, at one cost level."
    " The factor on capped losses is 1 plus this.",
    Example(
        {
            "claims": Sample("claim_amounts", [[20000], [45000], [95000], [110000], [130000]]),
            "large_loss_cap": 100000,
        },
        (10000 + 30000) / 360000,
        "Excess over capped losses, by definition",
    ),
    claims=_CLAIMS,
)
