"""The inputs of the functions on company data."""

from xlpricing.core import limits
from xlpricing.inputs.kinds import (
    AMOUNT,
    CORRELATION,
    COST,
    POSITIVE,
    RATE,
    SHARE,
    TAX,
    Domain,
    Input,
    Kind,
    number,
    number_list,
    whole,
    word,
)

COMPANY_DATA = [
    number("taxable_income", AMOUNT, "Fully taxable investment income"),
    number("exempt_income", AMOUNT, "Tax-exempt interest"),
    number("dividends", AMOUNT, "Dividends received"),
    number("gains", AMOUNT, "Realized capital gains"),
    number(
        "sheltered_rate", TAX, "Tax rate on exempt interest and deducted dividends; 0.25 x tax_rate if left out"
    ),
    number("dividend_deduction", SHARE, "Share of dividends that is deducted"),
    number("gains_rate", TAX, "Tax rate on gains; tax_rate if left out"),
    Input("triangle", "Cumulative losses, an origin year a row; blank is unknown", Kind.TRIANGLE, AMOUNT),
    Input("data", "A triangle in any layout, or a listing of origin, age and amount", Kind.CELLS, AMOUNT),
    Input("incremental", "Whether the triangle's amounts are each period's alone, to be added up", Kind.FLAG),
    Input("has_labels", "Whether the first row and column are labels; worked out if left out", Kind.FLAG),
    word("average", "How link ratios are averaged", "weighted", "simple"),
    number("last_n", whole(1, 1000), "Use only this many of the latest years; all if left out"),
    word("method", "How the payout is estimated", "chainladder", "separation"),
    number("tail", Domain("factor", 0, 1000, "(]"), "Development from the last age to ultimate"),
    number("tail_years", whole(1, limits.PAYOUT_YEARS), "Years over which the tail is paid"),
    number_list(
        "exposure", POSITIVE, "Claim count, premium or other exposure of each origin year, for separation"
    ),
    Input("maturities", "Maturities in years, or the Treasury's headings such as 6 Mo and 10 Yr", Kind.CELLS),
    Input("par_yields", "Par yield at each maturity", Kind.CELLS),
    number("coupons_per_year", whole(1, 12), "Coupons in a year"),
    word("yield_unit", "Whether a yield of five percent is written 5 or 0.05", "percent", "decimal"),
    number_list("rates", RATE, "One rate, a spot rate for each year, or a ZERO_CURVE table"),
    number("policyholder_dividends", COST, "Dividends to policyholders"),
    number("pv_factor", Domain("factor", 0, 10, "(]"), "Present value of a dollar of loss, as from PAYOUT_PV"),
    number("statutory_surplus", AMOUNT, "Statutory surplus"),
    number("unearned_equity", AMOUNT, "Equity in the unearned premium reserve"),
    number("reserve_discount", AMOUNT, "Nominal less discounted loss reserves"),
    number("excess_reserves", AMOUNT, "Excess of statutory over statement reserves"),
    number("bond_excess", AMOUNT, "Market value less book value of bonds"),
    number("nonadmitted_assets", AMOUNT, "Non-admitted assets"),
    number("unrealized_tax", COST, "Tax owed on unrealized gains, as a positive amount: it is subtracted"),
    Input("matrix", "Correlations that need not be consistent", Kind.MATRIX, CORRELATION),
]
