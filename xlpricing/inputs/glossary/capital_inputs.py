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
    Input("scenarios", "Losses, a year or simulation a row and a line a column", Kind.SERIES, AMOUNT),
    number_list("probabilities", SHARE, "Probability of each scenario; equal if left out"),
    Input("parents", "Group of each line, for subtotals", Kind.NAMES),
    number_list("event_rates", Domain("events a year", 0, 1_000_000), "Annual frequency of each event"),
    Input("event_losses", "Losses, an event a row and an account or branch a column", Kind.SERIES, AMOUNT),
    number_list("noncat_sd", COST, "Standard deviation of each branch's other losses; none if left out"),
    Input(
        "noncat_corr", "Correlations of the branches' other losses; 0 if left out", Kind.CORRELATION, CORRELATION
    ),
    number_list("liabilities", COST, "Present value of each line's losses"),
    number_list("liability_vols", VOLATILITY, "Volatility of each line's losses"),
    Input("liability_corr", "Correlations between lines; one number fills it", Kind.CORRELATION, CORRELATION),
    number_list("assets", COST, "Market value of each asset class"),
    number_list("asset_vols", VOLATILITY, "Volatility of each asset class"),
    Input("asset_corr", "Correlations between asset classes, if there are several", Kind.CORRELATION, CORRELATION),
    Input(
        "cross_corr",
        "Correlations, an asset class a row and a line a column; 0 if left out",
        Kind.MATRIX,
        CORRELATION,
    ),
    number("default_ratio", Domain("share", 0, 1, "()"), "Default value per unit of liability"),
    number_list(
        "asset_returns", Domain("return", -1, 100), "Return on assets in each scenario; riskless if left out"
    ),
    number(
        "capital_cost", Domain("annual rate", 0, 1, percent=True), "Frictional cost of holding a dollar of capital"
    ),
    number_list("liability_growth", RATE, "Continuous growth rate of each line's losses; 0 if left out"),
    number("horizon", YEARS, "Time until the losses are paid"),
    number_list("target_liabilities", COST, "Liabilities of the insurer being bought, line by line"),
    number_list("target_assets", COST, "Assets of the insurer being bought, class by class"),
    Input("returns", "Log returns, a period a row and a line or asset class a column", Kind.SERIES),
    Input("deseasonalize", "Whether to take out the seasonal pattern first, by STL", Kind.FLAG),
    number_list("before", ANY, "Each firm's figure before the event"),
    number_list("after", ANY, "Each firm's figure after the event"),
    number_list("control_before", ANY, "Each control firm's figure before"),
    number_list("control_after", ANY, "Each control firm's figure after"),
    number_list(
        "sizes", POSITIVE, "Size of each firm; if left out, the controls are taken as already paired, in order"
    ),
    number_list("control_sizes", POSITIVE, "Size of each control firm"),
    number_list("y", ANY, "The dependent variable"),
    Input("x", "The explanatory variables, one a column", Kind.SERIES),
    Input("names", "Name of each explanatory variable", Kind.NAMES),
    Input("intercept", "Whether to fit an intercept", Kind.FLAG),
]
