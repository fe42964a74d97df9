"""The inputs of relativities by class."""

from xlpricing.inputs.kinds import Domain, Input, Kind, number_list

CLASS_COMPLEMENT = Input(
    "complement",
    "What takes the rest of the weight: one loss ratio or pure premium, or a list by level of loss ratios (with"
    " Premium) or relativities (with Exposures); no change if left out",
    Kind.BY_LEVEL,
)
# Not among CLASSES as a list, since a block of assumptions would then take it.
CHANGE_CAP = number_list(
    "change_cap",
    Domain("rate change", -1, 5, percent=True),
    "Largest rise for any level, or largest fall if negative; two numbers give both",
)
CLASSES: list[Input] = [
    Input(
        "class_experience",
        "Experience by level, with Level, Losses, and Exposures or Premium at current rates; perhaps Current,"
        " Claims and Other relativities",
        Kind.LISTING,
    ),
    Input(
        "base_level",
        "Level whose relativity is 1; if left out, the one whose current relativity is 1, or else the largest",
        Kind.TEXT,
    ),
    Input("premiums", "Each level's premium at current rates", Kind.BY_LEVEL),
    Input("current_relativities", "Each level's current relativity", Kind.BY_LEVEL),
    Input("proposed_relativities", "Each level's proposed relativity", Kind.BY_LEVEL),
    Input(CHANGE_CAP.name, CHANGE_CAP.help, Kind.CELLS),
    Input("ratios", "Loss ratios or means, with a row for each group and a column for each period", Kind.CELLS),
    Input("weights", "Each ratio's weight, such as its exposure or claims, or 1 for equal weights", Kind.CELLS),
]
