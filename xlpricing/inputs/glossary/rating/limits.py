"""The inputs of increased limits and deductibles."""

from xlpricing.inputs.kinds import COST, POSITIVE, Input, Kind, number, number_list

CLAIM_SIZES = Input(
    "claims",
    "A column of amounts, or a table of Losses, perhaps with Policy limit or Deductible. For bands add Claims,"
    " From"
    " and To. A band with no bounds is taken to lie on one side of each limit or deductible",
    Kind.CELLS,
    COST,
)
LIMITS: list[Input] = [
    number_list("limits", POSITIVE, "The limits to price, in any order and in the claims' unit"),
    number("basic_limit", POSITIVE, "The limit whose factor is 1; by default the lowest"),
    number_list("deductibles", COST, "The deductibles to price, in any order and in the claims' unit"),
    number("base_deductible", COST, "The deductible whose factor is 1"),
]
