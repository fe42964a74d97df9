"""The inputs of margins by covariance, and of capital."""

from xlpricing.inputs.kinds import (
    AMOUNT,
    ANY,
    CORRELATION,
    COST,
    POSITIVE,
    RATE,
    SHARE,
    VOLATILITY,
    YEARS,
    Axis,
    Domain,
    Input,
    Kind,
    number,
    number_list,
)

CAPITAL = [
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
    number_list("liabilities", COST, "Present value of each line's losses", Axis.LINES),
    number_list("liability_vols", VOLATILITY, "Volatility of each line's losses", Axis.LINES),
    Input(
        "liability_corr",
        "Correlations between lines; one number fills it",
        Kind.CORRELATION,
        CORRELATION,
        axes=(Axis.LINES, Axis.LINES),
    ),
    number_list("assets", COST, "Market value of each asset class", Axis.CLASSES),
    number_list("asset_vols", VOLATILITY, "Volatility of each asset class", Axis.CLASSES),
    Input(
        "asset_corr",
        "Correlations between asset classes, if there are several",
        Kind.CORRELATION,
        CORRELATION,
        axes=(Axis.CLASSES, Axis.CLASSES),
    ),
    Input(
        "cross_corr",
        "Correlations, an asset class a row and a line a column; 0 if left out",
        Kind.MATRIX,
        CORRELATION,
        axes=(Axis.CLASSES, Axis.LINES),
    ),
    number("default_ratio", Domain("share", 0, 1, "()"), "Default value per unit of liability"),
    number_list(
        "asset_returns",
        Domain("return", -1, 100, large=0.5),
        "Return on assets in each scenario; riskless if left out",
        Axis.SCENARIOS,
    ),
    number(
        "capital_cost", Domain("annual rate", 0, 1, percent=True), "Frictional cost of holding a dollar of capital"
    ),
    number_list(
        "liability_growth", RATE, "Continuous growth rate of each line's losses; 0 if left out", Axis.LINES
    ),
    number("horizon", YEARS, "Time until the losses are paid"),
    number_list("target_liabilities", COST, "Liabilities of the insurer being bought, line by line", Axis.LINES),
    number_list("target_assets", COST, "Assets of the insurer being bought, class by class", Axis.CLASSES),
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
