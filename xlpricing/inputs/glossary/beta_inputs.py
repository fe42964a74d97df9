"""The inputs of the underwriting betas."""

from xlpricing.inputs.kinds import (
    BETA,
    COST,
    RETURN,
    Axis,
    Domain,
    Input,
    Kind,
    number,
    number_list,
    whole,
)

BETAS = [
    number_list(
        "margins",
        Domain("share of premium", -100, 100, large=0.5),
        "Underwriting profit margin of each period",
        Axis.PERIODS,
    ),
    number_list("market_returns", RETURN, "Market return of each period", Axis.PERIODS),
    number("lags", whole(0, 12), "Earlier market returns to include: 1 gives the sumbeta"),
    number_list("firm_betas", BETA, "Underwriting beta of each firm", Axis.FIRMS),
    Input(
        "line_premiums",
        "Premium, a firm a row and a line a column",
        Kind.SERIES,
        COST,
        axes=(Axis.FIRMS, Axis.LINES),
    ),
    Input("line_names", "Name of each line", Kind.NAMES, axes=(Axis.LINES,)),
    number_list(
        "funds_coefs", Domain("years", 0, 200, "(]"), "Funds-generating coefficient of each line", Axis.LINES
    ),
    Input(
        "panel",
        "Columns headed Firm, Year, Line, Premium, Losses, Expenses, Reserves, Equity and Tax rate",
        Kind.RECORDS,
    ),
    Input("market", "Columns headed Year, Market return and Risk free", Kind.RECORDS),
    number("year", whole(1, 9999), "Price this year alone; all years pooled if left out"),
    number("min_years", whole(3, 1000), "Fewest years that a firm must have"),
    number("max_margin", Domain("share of premium", 0, 100, "(]"), "Largest margin, gain or loss, that is kept"),
    number("min_premium", COST, "A firm-year is kept only if its premium is above this"),
    Input(
        "factors",
        "Value of each factor, a period a row and a factor a column",
        Kind.SERIES,
        axes=(Axis.PERIODS, Axis.FACTORS),
    ),
    Input("factor_names", "Name of each factor", Kind.NAMES, axes=(Axis.FACTORS,)),
]
