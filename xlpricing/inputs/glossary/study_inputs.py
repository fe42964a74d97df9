"""The inputs of return series, and of the study of mergers."""

from xlpricing.inputs.kinds import (
    ANY,
    POSITIVE,
    Axis,
    Domain,
    Input,
    Kind,
    number_list,
)

STUDIES = [
    Input(
        "returns",
        "Log returns, a period a row and a line or asset class a column",
        Kind.SERIES,
        Domain("log return", large=0.25),
        axes=(Axis.PERIODS, Axis.SERIES),
    ),
    Input("deseasonalize", "Whether to take out the seasonal pattern first, by STL", Kind.FLAG),
    number_list("before", ANY, "Each firm's figure before the event", Axis.FIRMS),
    number_list("after", ANY, "Each firm's figure after the event", Axis.FIRMS),
    number_list("control_before", ANY, "Each control firm's figure before", Axis.CONTROLS),
    number_list("control_after", ANY, "Each control firm's figure after", Axis.CONTROLS),
    number_list(
        "sizes",
        POSITIVE,
        "Size of each firm; if left out, the controls are taken as already paired, in order",
        Axis.FIRMS,
    ),
    number_list("control_sizes", POSITIVE, "Size of each control firm", Axis.CONTROLS),
    number_list("y", ANY, "The dependent variable", Axis.OBSERVATIONS),
    Input("x", "The explanatory variables, one a column", Kind.SERIES, axes=(Axis.OBSERVATIONS, Axis.SERIES)),
    Input("names", "Name of each explanatory variable", Kind.NAMES, axes=(Axis.SERIES,)),
    Input("intercept", "Whether to fit an intercept", Kind.FLAG),
]
