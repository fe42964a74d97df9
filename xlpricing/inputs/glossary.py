"""Every input of every function. One name has one meaning."""

from xlpricing.core import limits
from xlpricing.inputs.kinds import (
    AMOUNT,
    ANY,
    BETA,
    CORRELATION,
    COST,
    MARGIN,
    POSITIVE,
    RATE,
    RATIO,
    SHARE,
    TAX,
    VOLATILITY,
    YEARS,
    Domain,
    Input,
    Kind,
    whole,
)

MODEL_NAMES = ("Target", "TRR", "ICAPM", "DCF", "IRR", "OPM", "APT")
_PREMIUM_SHARE = Domain("share", 0, 1, "()", percent=True)


def _number(name: str, domain: Domain, help: str) -> Input:
    return Input(name, help, Kind.NUMBER, domain)


def _list(name: str, domain: Domain, help: str) -> Input:
    return Input(name, help, Kind.LIST, domain)


def _word(name: str, help: str, *choices: str) -> Input:
    return Input(name, help, Kind.WORD, choices=choices)


_PRICING = [
    _number("losses", POSITIVE, "Expected losses, with adjustment expense"),
    _number("expenses", COST, "Expenses that do not vary with premium"),
    _number(
        "variable_expense", Domain("share of premium", 0, 1, "[)", percent=True), "Expenses that vary with premium"
    ),
    _number("premium", POSITIVE, "Premium, gross of expenses"),
    _number("equity", COST, "Equity that supports the business"),
    _number("premium_to_equity", RATIO, "Premium divided by equity"),
    _number("invested_assets", COST, "Invested assets"),
    Input("payout", "Share of the losses paid in each year", Kind.PAYOUT),
    _number("payout_years", YEARS, "Mean time to pay a loss"),
    _number("funds_coef", YEARS, "Funds-generating coefficient: the time that a dollar of premium is held"),
    _number("loss_timing", Domain("share of a year", 0, 1), "When in each year losses are paid: 0.5 is mid-year"),
    Input("premium_pattern", "Share of premium received at time 0, 1, 2 and so on", Kind.PAYOUT),
    Input("expense_pattern", "Share of expenses paid each year, from prepaid_years before time 0", Kind.PAYOUT),
    _number("prepaid_years", YEARS, "How long before the policy starts the first expense is paid"),
    _number("risk_free", RATE, "Risk-free rate"),
    _number("market_premium", RATE, "Expected market return less the risk-free rate"),
    _number("market_sd", Domain(VOLATILITY.unit, 0, 3, "(]", percent=True), "Volatility of the market return"),
    _number("invest_return", RATE, "Expected return on investments, before tax"),
    _number("invest_sd", VOLATILITY, "Volatility of the return on investments"),
    _number("cost_of_capital", RATE, "Return that investors require"),
    _number("equity_beta", BETA, "Beta of the insurer's equity"),
    _number("asset_beta", BETA, "Beta of the insurer's investments"),
    _number("uw_beta", BETA, "Underwriting beta"),
    _number("loss_discount_rate", RATE, "Risk-adjusted rate at which losses are discounted"),
    _number("loss_discount_ratio", Domain("ratio", -10, 10), "loss_discount_rate divided by risk_free"),
    _number("loss_sd", COST, "Standard deviation of losses: an amount, not a coefficient of variation"),
    _number("correlation", CORRELATION, "Correlation of losses with the return on investments"),
    _list("factor_premiums", RATE, "Risk premium of each factor"),
    _list("factor_betas", BETA, "Sensitivity of the margin to each factor"),
    _number("tax_rate", TAX, "Tax rate on underwriting income"),
    _number("invest_tax_rate", TAX, "Tax rate on investment income; tax_rate if left out"),
    _number("invest_tax_ratio", Domain("ratio", 0, 10), "invest_tax_rate divided by tax_rate"),
    _number("tax_discount_rate", RATE, "Rate at which loss reserves are discounted for tax"),
    _number("target_upm", MARGIN, "Target underwriting profit margin"),
    _word("distribution", "Distribution of losses and assets", "normal", "lognormal"),
    _number("target_roe", RATE, "Target return on equity"),
    _number("loss_ratio", Domain("share of premium", 0, 10, percent=True), "Losses divided by premium"),
    Input("reference_payout", "Payout of the short-tailed line that earns target_upm", Kind.PAYOUT),
    _number("periods_per_year", whole(1, 366), "Periods in a year: 4 for quarters"),
    _list("paid_losses", AMOUNT, "Losses paid at the end of each year"),
    _number("reserve_to_surplus", RATIO, "Unpaid losses divided by the surplus held for them"),
]

_WHAT_IF = [
    Input("assumptions", "Names in the first column, and their values to the right", Kind.BLOCK),
    Input("overrides", "A second block, laid over the assumptions", Kind.BLOCK),
    Input("low", "The low value of each input that varies", Kind.BLOCK),
    Input("high", "The high value of each input that varies", Kind.BLOCK),
    Input("groups", "Names and labels: inputs with the same label move together", Kind.CELLS),
    Input("function_name", "Name of an xlpricing function, in quotes", Kind.TEXT),
    Input("solve_for", "Name of the input to solve for, in quotes", Kind.TEXT),
    _number("target", ANY, "The result that the function should give"),
    _number("lower", ANY, "Lowest value to search; the input's valid range if left out"),
    _number("upper", ANY, "Highest value to search; the input's valid range if left out"),
    _list("cash_flows", AMOUNT, "Cash flows, in order"),
    _list("times", Domain("years", -10_000, 10_000), "Time of each cash flow; 0, 1, 2 and so on if left out"),
    _number("draws", whole(1, limits.RESULTS), "Number of random scenarios"),
    _number("seed", whole(0, 2**32 - 1), "Seed of the random numbers"),
    _word("model", "Pricing model", *MODEL_NAMES),
    Input("row_input", "Name of the input that changes down the rows", Kind.TEXT),
    _list("row_values", ANY, "Values of row_input"),
    Input("column_input", "Name of the input that changes across the columns", Kind.TEXT),
    _list("column_values", ANY, "Values of column_input"),
]

_COMPANY_DATA = [
    _number("taxable_income", AMOUNT, "Fully taxable investment income"),
    _number("exempt_income", AMOUNT, "Tax-exempt interest"),
    _number("dividends", AMOUNT, "Dividends received"),
    _number("gains", AMOUNT, "Realized capital gains"),
    _number(
        "sheltered_rate", TAX, "Tax rate on exempt interest and deducted dividends; 0.25 x tax_rate if left out"
    ),
    _number("dividend_deduction", SHARE, "Share of dividends that is deducted"),
    _number("gains_rate", TAX, "Tax rate on gains; tax_rate if left out"),
    Input("triangle", "Cumulative losses, an origin year a row; blank is unknown", Kind.TRIANGLE, AMOUNT),
    Input("has_labels", "Whether the first row and column are labels; worked out if left out", Kind.FLAG),
    _word("average", "How link ratios are averaged", "weighted", "simple"),
    _number("last_n", whole(1, 1000), "Use only this many of the latest years; all if left out"),
    _word("method", "How the payout is estimated", "chainladder", "separation"),
    _number("tail", Domain("factor", 0, 1000, "(]"), "Development from the last age to ultimate"),
    _number("tail_years", whole(1, limits.PAYOUT_YEARS), "Years over which the tail is paid"),
    _list("exposure", POSITIVE, "Claim count, premium or other exposure of each origin year, for separation"),
    Input("maturities", "Maturities in years, or the Treasury's headings such as 6 Mo and 10 Yr", Kind.CELLS),
    Input("par_yields", "Par yield at each maturity", Kind.CELLS),
    _number("coupons_per_year", whole(1, 12), "Coupons in a year"),
    _word("yield_unit", "Whether a yield of five percent is written 5 or 0.05", "percent", "decimal"),
    _list("rates", RATE, "One rate, a spot rate for each year, or a ZERO_CURVE table"),
    _number("policyholder_dividends", COST, "Dividends to policyholders"),
    _number("pv_factor", Domain("factor", 0, 10, "(]"), "Present value of a dollar of loss, as from PAYOUT_PV"),
    _number("statutory_surplus", AMOUNT, "Statutory surplus"),
    _number("unearned_equity", AMOUNT, "Equity in the unearned premium reserve"),
    _number("reserve_discount", AMOUNT, "Nominal less discounted loss reserves"),
    _number("excess_reserves", AMOUNT, "Excess of statutory over statement reserves"),
    _number("bond_excess", AMOUNT, "Market value less book value of bonds"),
    _number("nonadmitted_assets", AMOUNT, "Non-admitted assets"),
    _number("unrealized_tax", COST, "Tax owed on unrealized gains, as a positive amount: it is subtracted"),
    Input("matrix", "Correlations that need not be consistent", Kind.MATRIX, CORRELATION),
]

_BETAS = [
    _list("margins", Domain("share of premium", -100, 100), "Underwriting profit margin of each period"),
    _list("market_returns", RATE, "Market return of each period"),
    _number("lags", whole(0, 12), "Earlier market returns to include: 1 gives the sumbeta"),
    _list("firm_betas", BETA, "Underwriting beta of each firm"),
    Input("line_premiums", "Premium, a firm a row and a line a column", Kind.SERIES, COST),
    Input("line_names", "Name of each line", Kind.NAMES),
    _list("funds_coefs", Domain("years", 0, 200, "(]"), "Funds-generating coefficient of each line"),
    Input(
        "panel",
        "Columns headed Firm, Year, Line, Premium, Losses, Expenses, Reserves, Equity and Tax rate",
        Kind.RECORDS,
    ),
    Input("market", "Columns headed Year, Market return and Risk free", Kind.RECORDS),
    _number("year", whole(1, 9999), "Price this year alone; all years pooled if left out"),
    _number("min_years", whole(3, 1000), "Fewest years that a firm must have"),
    _number("max_margin", Domain("share of premium", 0, 100, "(]"), "Largest margin, gain or loss, that is kept"),
    _number("min_premium", COST, "A firm-year is kept only if its premium is above this"),
    Input("factors", "Value of each factor, a period a row and a factor a column", Kind.SERIES),
    Input("factor_names", "Name of each factor", Kind.NAMES),
]

_CAPITAL = [
    _number(
        "beta_star",
        Domain("share", -1000, 1000),
        "Covariance of a line's losses with the total, over its variance",
    ),
    _number("volume", POSITIVE, "Expected losses plus expenses"),
    _number("surplus", COST, "Surplus of the whole company"),
    Input("scenarios", "Losses, a year or simulation a row and a line a column", Kind.SERIES, AMOUNT),
    _list("probabilities", SHARE, "Probability of each scenario; equal if left out"),
    Input("parents", "Group of each line, for subtotals", Kind.NAMES),
    _list("event_rates", Domain("events a year", 0, 1_000_000), "Annual frequency of each event"),
    Input("event_losses", "Losses, an event a row and an account or branch a column", Kind.SERIES, AMOUNT),
    _list("noncat_sd", COST, "Standard deviation of each branch's other losses; none if left out"),
    Input(
        "noncat_corr", "Correlations of the branches' other losses; 0 if left out", Kind.CORRELATION, CORRELATION
    ),
    _list("liabilities", COST, "Present value of each line's losses"),
    _list("liability_vols", VOLATILITY, "Volatility of each line's losses"),
    Input("liability_corr", "Correlations between lines; one number fills it", Kind.CORRELATION, CORRELATION),
    _list("assets", COST, "Market value of each asset class"),
    _list("asset_vols", VOLATILITY, "Volatility of each asset class"),
    Input("asset_corr", "Correlations between asset classes, if there are several", Kind.CORRELATION, CORRELATION),
    Input(
        "cross_corr",
        "Correlations, an asset class a row and a line a column; 0 if left out",
        Kind.MATRIX,
        CORRELATION,
    ),
    _number("default_ratio", Domain("share", 0, 1, "()"), "Default value per unit of liability"),
    _list("asset_returns", Domain("return", -1, 100), "Return on assets in each scenario; riskless if left out"),
    _number(
        "capital_cost", Domain("annual rate", 0, 1, percent=True), "Frictional cost of holding a dollar of capital"
    ),
    _list("liability_growth", RATE, "Continuous growth rate of each line's losses; 0 if left out"),
    _number("horizon", YEARS, "Time until the losses are paid"),
    _list("target_liabilities", COST, "Liabilities of the insurer being bought, line by line"),
    _list("target_assets", COST, "Assets of the insurer being bought, class by class"),
    Input("returns", "Log returns, a period a row and a line or asset class a column", Kind.SERIES),
    Input("deseasonalize", "Whether to take out the seasonal pattern first, by STL", Kind.FLAG),
    _list("before", ANY, "Each firm's figure before the event"),
    _list("after", ANY, "Each firm's figure after the event"),
    _list("control_before", ANY, "Each control firm's figure before"),
    _list("control_after", ANY, "Each control firm's figure after"),
    _list("sizes", POSITIVE, "Size of each firm; if left out, the controls are taken as already paired, in order"),
    _list("control_sizes", POSITIVE, "Size of each control firm"),
    _list("y", ANY, "The dependent variable"),
    Input("x", "The explanatory variables, one a column", Kind.SERIES),
    Input("names", "Name of each explanatory variable", Kind.NAMES),
    Input("intercept", "Whether to fit an intercept", Kind.FLAG),
]

_CYCLE = [
    _list("shares", _PREMIUM_SHARE, "Premium as a share of private sector GDP, oldest year first"),
    _number("previous_share", _PREMIUM_SHARE, "Last year's premium share"),
    _number("current_share", _PREMIUM_SHARE, "This year's premium share"),
    _number("years", whole(1, limits.SIMULATED_YEARS), "Years to simulate"),
    _number("paths", whole(1, limits.PATHS), "Number of simulated paths"),
    Input("parameters", "A block as CYCLE_FIT gives it; the paper's parameters if left out", Kind.CELLS),
    Input("loss_ratios", "Loss ratios, an accident year a row and a line a column", Kind.SERIES),
    Input("series", "Observations, a period a row and a series a column", Kind.SERIES),
    _word("measure", "Which risk", "pricing", "reserve", "reserve_points"),
    Input("line", "Line of business", Kind.TEXT),
    Input("lines", "Lines of business, in the order wanted; the paper's seven if left out", Kind.NAMES),
    _word("segment", "Industry segment", "total", "large national", "super regional", "small regional"),
    _word("basis", "Net or gross of reinsurance", "net", "gross"),
    _number("direct_premium", COST, "Direct written premium of all lines, in dollars"),
    _number("commercial_premium", COST, "Direct written premium of commercial lines, in dollars"),
    _number("region_share", SHARE, "Share of premium in the largest of the six US regions"),
    _word("writer", "Kind of insurer", "general", "specialty", "reinsurer"),
    Input("cell", "A cell that shows an error", Kind.CELLS),
]

FILING_ONLY = [
    Input("company", "Name of the insurer", Kind.TEXT),
    Input("state", "State of the filing", Kind.TEXT),
    Input("effective_date", "Date on which the rates take effect", Kind.TEXT),
    _number("contingency", Domain("share of premium", -1, 1, "()", percent=True), "Contingency provision"),
    *(
        _number(f"weight_{model}", Domain("weight", 0, 100), f"Weight on the {model} model")
        for model in MODEL_NAMES
    ),
    Input("paid_triangle", "Cumulative paid losses, in place of payout", Kind.TRIANGLE, AMOUNT),
]

INPUTS = {
    each.name: each for each in _PRICING + _WHAT_IF + _COMPANY_DATA + _BETAS + _CAPITAL + _CYCLE + FILING_ONLY
}
