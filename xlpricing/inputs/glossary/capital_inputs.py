"""The inputs of capital by line."""

from xlpricing.inputs.kinds import (
    CORRELATION,
    COST,
    RATE,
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
    Input(
        "liability_growth",
        "Continuous growth rate of each line's losses; 0 if left out",
        Kind.LIST,
        RATE,
        axes=(Axis.LINES,),
        one_for_all=True,
    ),
    number("horizon", YEARS, "Time until the losses are paid"),
    number_list("target_liabilities", COST, "Liabilities of the insurer being bought, line by line", Axis.LINES),
    number_list("target_assets", COST, "Assets of the insurer being bought, class by class", Axis.CLASSES),
]
