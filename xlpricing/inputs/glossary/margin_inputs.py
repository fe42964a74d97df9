"""The inputs of margins by covariance and by distortion."""

from xlpricing.inputs.kinds import (
    AMOUNT,
    CORRELATION,
    COST,
    POSITIVE,
    SHARE,
    Axis,
    Domain,
    Input,
    Kind,
    number,
    number_list,
)

MARGINS = [
    number(
        "beta_star",
        Domain("share", -1000, 1000),
        "Covariance of a line's losses with the total, over its variance",
    ),
    number("volume", POSITIVE, "Expected losses plus expenses"),
    number("surplus", COST, "Surplus of the whole company"),
    Input(
        "scenarios",
        "Losses, a year or simulation a row and a line a column",
        Kind.SERIES,
        AMOUNT,
        axes=(Axis.SCENARIOS, Axis.LINES),
    ),
    number_list("probabilities", SHARE, "Probability of each scenario; equal if left out", Axis.SCENARIOS),
    Input("parents", "Group of each line, for subtotals", Kind.GROUPS, axes=(Axis.LINES,)),
    number_list(
        "event_rates", Domain("events a year", 0, 1_000_000), "Annual frequency of each event", Axis.EVENTS
    ),
    Input(
        "event_losses",
        "Losses, an event a row and an account or branch a column",
        Kind.SERIES,
        AMOUNT,
        axes=(Axis.EVENTS, Axis.LINES),
    ),
    number_list(
        "noncat_sd", COST, "Standard deviation of each branch's other losses; none if left out", Axis.LINES
    ),
    Input(
        "noncat_corr",
        "Correlations of the branches' other losses; 0 if left out",
        Kind.CORRELATION,
        CORRELATION,
        axes=(Axis.LINES, Axis.LINES),
    ),
]
