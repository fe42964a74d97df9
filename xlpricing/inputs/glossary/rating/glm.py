"""The inputs of the generalized linear model."""

from xlpricing.inputs.kinds import Domain, Input, Kind, number, word

GLM: list[Input] = [
    Input("response", "Heading of the total to explain, such as Claims or Losses", Kind.TEXT),
    Input(
        "variables",
        "Headings of the rating variables, in cells or as one text with commas; by default the other columns,"
        " but for identifiers, claims, losses, premium and exposure",
        Kind.CELLS,
    ),
    word(
        "family",
        "Distribution: poisson for claims per exposure, gamma for losses per claim, tweedie for losses per"
        " exposure",
        "poisson",
        "gamma",
        "tweedie",
    ),
    number(
        "tweedie_power", Domain("power", 1, 2), "Power of the mean in the variance, for the tweedie family alone"
    ),
    Input(
        "base_levels",
        'Variables beside their base levels, a text such as "Age=25-69, Use=Farm", or a rating plan; by default'
        " the level with the most exposure",
        Kind.CELLS,
    ),
    Input(
        "fixed_relativities",
        "Relativities to hold as an offset, with Variable, Level and Relativity, or a rating plan's proposed ones",
        Kind.LISTING,
    ),
    number(
        "holdout",
        Domain("share", 0, 1, "[)", percent=True),
        "Share of the rows, drawn at random, to test on and not fit to; 0 tests on the rows that were fitted",
    ),
]
