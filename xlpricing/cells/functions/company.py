"""Inputs from company data."""

from typing import Any

from xlpricing.cells.declaration import Example, Function, Sample, declarer
from xlpricing.cells.functions.samples import PAID, PAYOUT
from xlpricing.core.calculation import Calculation
from xlpricing.development import factors, payouts, tails
from xlpricing.estimation import statement
from xlpricing.estimation.suspects import triangle_check
from xlpricing.inputs import Axis
from xlpricing.inputs.kinds import AMOUNT, number_list
from xlpricing.models import payout
from xlpricing.models.correlation import nearest_corr
from xlpricing.published.darcy_gorvett_statement import ADJUSTMENTS, EARNED_PREMIUMS
from xlpricing.reading.blocks.report import read_assumptions
from xlpricing.reading.exclusions import read_excluded
from xlpricing.reading.triangles import triangle_as_read
from xlpricing.reading.yields import zero_curve

FUNCTIONS: list[Function] = []
CATEGORY = "Inputs from company data"
declare = declarer(CATEGORY, FUNCTIONS)

EXHIBIT_10 = "D'Arcy and Gorvett, Exhibit 10"
EXHIBIT_11 = "D'Arcy and Gorvett, Exhibit 11"


class WithExclusions(Calculation):
    """It is given the cells of ``excluded`` as they stand, since they may be a list or a table."""

    def __call__(self, **arguments: Any) -> Any:
        if "excluded" in arguments:
            arguments["excluded"] = read_excluded(arguments["excluded"])
        return super().__call__(**arguments)


declare(
    "MEAN_PAY_TIME",
    payout.mean_pay_time,
    "The mean time to pay a loss, in years: the option model's payout_years.",
    Example({"payout": [0.5, 0.3, 0.2]}, 1.2, "0.5 x 0.5 + 0.3 x 1.5 + 0.2 x 2.5"),
)
declare(
    "PAYOUT_FUNDS",
    payout.payout_funds,
    "The funds-generating coefficient of a payout: mean time to pay x loss ratio. Premium is received and"
    " expenses are paid at once.",
    Example({"payout": [0.5, 0.3, 0.2], "loss_ratio": 0.75}, 0.9, "1.2 x 0.75"),
)
declare(
    "BLENDED_TAX_RATE",
    statement.blended_tax_rate,
    "The average tax rate on investment income. The defaults follow today's US law: a quarter of exempt"
    " interest and of deducted dividends is taxed.",
    Example(
        {"tax_rate": 0.21, "taxable_income": 0, "exempt_income": 0, "dividends": 100, "gains": 0},
        0.13125,
        "Half at 21% and half at 5.25%",
    ),
)
declare(
    "TAX_DISCOUNT_FACTORS",
    payout.tax_discount_factors,
    "Loss reserves discounted for tax at each year end, as the DCF and IRR models use them: per dollar of loss,"
    " with payments at mid-year. These are not the factors that the IRS publishes.",
    Example({"payout": [0.6, 0.4], "tax_discount_rate": 0.21}, 1 / 1.1, "Half a year at 21%", at=(2, 5)),
    "Year | Paid | Unpaid | Discounted unpaid | Discount factor | Deduction",
)
declare(
    "READ_TRIANGLE",
    triangle_as_read,
    "A triangle as it is read: cumulative, oldest first, with ages in months. It feeds any triangle argument.",
    Example(
        {
            "data": Sample("paid_increments", [["Year", 1, 2], [2025, 120, None], [2024, 100, 60]]),
            "incremental": True,
        },
        160,
        "100 + 60, for 2024 at 24 months",
        at=(2, 3),
    ),
    "Origin, then a column for each age",
)
FUNCTIONS.append(
    Function(
        "READ_ASSUMPTIONS",
        CATEGORY,
        "A block as it is read: each input with its cells, what is assumed, the findings, and any reason why it"
        " is refused. Addresses count from the block's first cell, as A1.",
        Calculation(read_assumptions),
        Example(
            {"assumptions": Sample("typed_inputs", [["Loss trend", 0.05]])}, "5.00%", "By definition", at=(2, 3)
        ),
        "Kind | Input | As read | Cells; the kind is Refused, Input, Assumed or Finding. Several coverages add"
        " a column Coverage",
        reads_own_cells=True,
    )
)
declare(
    "DEV_FACTORS",
    WithExclusions(factors.dev_factors, after_has_labels=("excluded",)),
    "Age-to-age development factors of a cumulative triangle. last_n takes its origins before any are excluded.",
    Example({"triangle": PAID, "last_n": 3}, 1.942, EXHIBIT_11, 3, (2, 2)),
    "Ages | Factor | To last age | Share developed | Years",
)
declare(
    "TAIL_FACTOR",
    tails.tail_factor,
    "Development after a triangle's last age, from a curve fitted to its weighted factors that are above 1."
    " The fit starts at from_age, and the curve is carried to to_age.",
    Example(
        {
            "triangle": Sample(
                "halving_growth",
                [["Year", 12, 24, 36], [2023, 100, 140, 168], [2024, 110, 154, None], [2025, 120, None, None]],
            ),
            "curve": "exponential",
            "to_age": 60,
        },
        1.155,
        "1.4 and 1.2 go on as 1.1 x 1.05",
    ),
)
declare(
    "PAYOUT_PATTERN",
    Calculation(payouts.payout_pattern, after_has_labels=("inflation",)),
    "The share of losses paid in each year, from a paid triangle. It feeds any payout argument. Payment is linear"
    " between ages, and accident quarters give their accident year's payout. Separation is in constant dollars"
    " unless inflation is given.",
    Example({"triangle": PAID, "tail": 1.008, "last_n": 3}, 0.321, EXHIBIT_11, 3, (2, 1)),
    "A column of shares",
)
declare(
    "LOSS_RATIO_TRIANGLE",
    statement.loss_ratio_triangle,
    "A cumulative triangle divided by each origin's premium. Nothing is developed, trended or put on level.",
    Example({"triangle": PAID, "premium": EARNED_PREMIUMS}, 0.574, EXHIBIT_11, 3, (2, 3)),
    "Origin, then a column for each age",
    premium=Axis.ORIGINS,
)
declare(
    "TRIANGLE_CHECK",
    triangle_check,
    "What was left out or moved in reading a triangle, and its suspect cells and premiums, each with the reason."
    " Only the first of a run of suspect amounts is listed.",
    Example(
        {"triangle": PAID, "premium": [24e6, 27e6, 31e6, 3.6e6, 40e6, 43e6, 47e6, 50e6, 54e6, 58e6]},
        1987,
        "That year's premium has lost a digit",
        at=(2, 1),
    ),
    "Origin | Age | Value | Reason; the header alone if there is nothing to report",
    premium=number_list("premium", AMOUNT, "Premium of each origin", Axis.ORIGINS),
)
declare(
    "ZERO_CURVE",
    zero_curve,
    "Spot rates and discount factors from par yields. A row of the Treasury's file can be used with its headings."
    " Yields are linear between maturities and flat before the first. Spot compounds as often as the coupons.",
    Example(
        {"maturities": ["6 Mo", "1 Yr"], "par_yields": [4, 6]},
        (1 - 0.03 / 1.02) / 1.03,
        "(1 - 0.03 / 1.02) / 1.03",
        at=(3, 3),
    ),
    "Maturity | Spot | Discount factor, at each coupon date",
)
declare(
    "PAYOUT_PV",
    payout.payout_pv,
    "The present value of a dollar of loss, at the start of year 1. A ZERO_CURVE table is log-linear in its"
    " discount factors between maturities, and keeps its last spot rate beyond them.",
    Example({"payout": [0.55, 0.45], "rates": [0.1, 0.5], "loss_timing": 1}, 0.7, "0.55 / 1.1 + 0.45 / 1.5 ^ 2"),
)
declare(
    "EPR",
    statement.economic_premium_ratio,
    "The economic premium ratio: premium net of dividends and expenses, over the present value of losses.",
    Example(
        {"premium": 100, "policyholder_dividends": 3, "expenses": 25, "losses": 75, "pv_factor": 0.8},
        1.2,
        "72 / 60",
    ),
)
declare(
    "UPR_EQUITY",
    statement.upr_equity,
    "The equity in the unearned premium reserve: the expenses already paid on it, before tax.",
    Example({"unearned_premium": 84698, "prepaid_ratio": 0.241}, 20412, EXHIBIT_10, 0),
)
declare(
    "DISCOUNT_IN_RESERVES",
    statement.discount_in_reserves,
    "Nominal less discounted loss reserves, before tax. By default they are paid like a new accident year, as in"
    " D'Arcy and Gorvett.",
    Example({"loss_reserves": 197313, "payout": PAYOUT, "loss_discount_rate": 0.03}, 8289, EXHIBIT_10, 0),
)
declare(
    "ADJUSTED_EQUITY",
    statement.adjusted_equity,
    "Economic equity: statutory surplus plus five adjustments, less unrealized_tax. No other tax is taken off.",
    Example({"statutory_surplus": 150958, **ADJUSTMENTS}, 189360, EXHIBIT_10),
)
declare(
    "NEAREST_CORR",
    nearest_corr,
    "The valid correlation matrix that is closest to the one given, by the sum of squared changes.",
    Example(
        {"matrix": [[1, -0.8, -0.8], [-0.8, 1, -0.8], [-0.8, -0.8, 1]]},
        -0.5,
        "Three equal correlations are at least -1/2",
        7,
        (1, 2),
    ),
    "A matrix, without labels",
)
