"""Margins by covariance, and capital."""

import math

from xlpricing.cells.declaration import Example, Function, declarer
from xlpricing.core.calculation import Calculation
from xlpricing.estimation import volatility
from xlpricing.estimation.matched_pairs import matched_pairs
from xlpricing.estimation.regression import regress
from xlpricing.inputs import Axis
from xlpricing.models import covariance
from xlpricing.models.capital import Insurer
from xlpricing.models.scenario_capital import mr_scenario_alloc

FUNCTIONS: list[Function] = []
declare = declarer("Margins by covariance", FUNCTIONS)

TARGET = {"surplus": 100, "target_roe": 0.15, "risk_free": 0.05}
SCENARIOS = [[40, 50], [60, 110], [50, 80]]

declare(
    "COV_MARGIN",
    covariance.cov_margin,
    "A line's margin on volume, from its share of the company's variance.",
    Example(
        {**TARGET, "beta_star": 0.167, "volume": 20791374, "surplus": 117757083}, 0.095, "Mildenhall, Table 1", 3
    ),
)
declare(
    "COV_ALLOC",
    covariance.cov_alloc,
    "The profit target shared among lines by their covariance with the total.",
    Example(
        {"scenarios": SCENARIOS, "volume": [80, 120], **TARGET},
        0.25,
        "The first line moves 10 of every 40",
        at=(2, 3),
    ),
    "Line | Volume | Beta* | Profit | Margin | Combined;"
    " a row for each parent follows the lines, and the last is Total",
    volume=Axis.LINES,
)
declare(
    "CAT_MARGINS",
    covariance.cat_margins,
    "From an event loss table: each branch's required and actual combined ratio, and the"
    " price change that it needs.",
    Example(
        {
            "event_rates": [0.01, 0.01],
            "event_losses": [[200, 0], [0, 100]],
            "volume": [100, 100],
            "premium": [100, 100],
            **TARGET,
        },
        0.08,
        "Four fifths of the variance, so 8 of the profit of 10",
        at=(2, 12),
    ),
    "Branch | Volume | Expected cat loss | Cat beta* | Non-cat beta* | Beta* | Risk | Margin | Required combined"
    " | Actual combined | Position | Price change; the last row is Total",
    volume=Axis.LINES,
    premium=Axis.LINES,
)

declare = declarer("Capital", FUNCTIONS)

NUMERICAL = "Numerical differentiation of the default value"
ALLOCATION = "Line | Liability | Capital ratio | Capital | Share | Default value; the last row is Total"
THREE_LINES = {
    "liabilities": [100, 100, 100],
    "liability_vols": [0.1, 0.15, 0.2],
    "liability_corr": 0.5,
    "assets": 450,
    "asset_vols": 0.15,
    "cross_corr": -0.2,
}
TWINS = {
    "liabilities": [100, 100],
    "liability_vols": [0.2, 0.2],
    "liability_corr": 1,
    "assets": 300,
    "asset_vols": 0,
}
QUARTERS = [[0.01, 0.03], [-0.01, 0.01], [0.03, 0.02]]

declare(
    "MR_ALLOC",
    Calculation(Insurer, Insurer.myers_read),
    "Capital by line, by Myers and Read's rule that each line has the same marginal default value.",
    Example(THREE_LINES, 0.37553, NUMERICAL, 5, (2, 3)),
    ALLOCATION,
)
declare(
    "MR_DEFAULT",
    Calculation(Insurer, Insurer.default, without=("line_names",)),
    "The value of the insolvency put per unit of liability.",
    Example(THREE_LINES, 0.0031121, "Shim, equation 13, worked separately", 7),
)
declare(
    "MR_CAPITAL",
    Calculation(Insurer, Insurer.required_capital, without=("line_names",)),
    "The capital that meets a default ratio, at the same asset mix.",
    Example({"default_ratio": 0.0031121, **THREE_LINES}, 150, "The inverse of MR_DEFAULT's example", 2),
)
declare(
    "MP_ALLOC",
    Calculation(Insurer, Insurer.merton_perold),
    "Stand-alone and incremental capital by line (Merton and Perold), at the firm's own default ratio.",
    Example(TWINS, 50, "Identical lines that move together halve the capital", 7, (2, 4)),
    "Line | Liability | Stand-alone capital | Incremental capital; the last rows are Unallocated and Total",
)
declare(
    "MR_SCENARIO_ALLOC",
    mr_scenario_alloc,
    "Myers and Read's allocation from simulated losses, with no distribution assumed.",
    Example({"scenarios": SCENARIOS, "assets": 157}, 0.1, "One default, of 13: 60 / 50 - 13 / 130 - 1", at=(2, 3)),
    ALLOCATION,
)
declare(
    "MR_PREMIUMS",
    Calculation(Insurer, Insurer.premiums),
    "Each line's loss value, less its share of the insolvency put, plus the cost of its allocated capital.",
    Example(
        {"capital_cost": 0.1, **THREE_LINES}, 100 - 0.31121 + 3.7553, "100 - 0.31121 + 0.1 x 37.553", 3, (2, 6)
    ),
    "Line | Loss value | Default put | Capital | Cost of capital | Premium | Premium per loss;"
    " the last row is Total",
)
declare(
    "MERGER_IMPACT",
    Calculation(Insurer, Insurer.merger),
    "Two insurers before and after a merger: the capital freed at the same default ratio, and price by line.",
    Example(
        {"target_liabilities": [200, 200, 200], "target_assets": 900, **THREE_LINES},
        450,
        "Buying a larger copy of oneself frees nothing: 150 + 300",
        6,
        (4, 6),
    ),
    "Measure | Acquirer | Target | Before | Merged | After | Change. Merged keeps all the capital;"
    " After keeps enough"
    " for the default ratio of Before. Price is per unit of liability. The last row is Capital freed",
)
declare(
    "RETURN_VOLS",
    volatility.return_vols,
    "Annual volatilities from periodic returns, ready for MR_ALLOC.",
    Example({"returns": QUARTERS}, 0.04, "A standard deviation of 0.02, times 2", at=(1, 1)),
    "A column of volatilities",
)
declare(
    "RETURN_CORR",
    volatility.return_corr,
    "Correlations of periodic returns, ready for MR_ALLOC.",
    Example({"returns": QUARTERS}, 0.5, "0.0001 / (0.02 x 0.01)", at=(1, 2)),
    "A matrix, without labels",
)
declare(
    "MATCHED_PAIRS",
    matched_pairs,
    "Before and after against size-matched controls, with t tests and sign tests.",
    Example(
        {"before": [5, 6, 8], "after": [6, 8, 11], "control_before": [4, 4, 4], "control_after": [4, 4, 4]},
        2 * math.sqrt(3),
        "Changes of 1, 2 and 3: 2 / (1 / the root of 3)",
        at=(11, 4),
    ),
    "Statistic | Before | After | Change",
)
declare(
    "REGRESS",
    regress,
    "Ordinary least squares.",
    Example({"y": [1, 3, 2], "x": [[10], [20], [30]]}, 0.05, "10 / 200", at=(3, 2)),
    "Term | Coefficient | Std error | t | p; then R2, Adjusted R2, F, p of F, Durbin-Watson and Observations",
)
