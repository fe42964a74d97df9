"""From data to the inputs of the capital functions, and the study of mergers."""

import math

from xlpricing.cells.declaration import Example, Function, declarer
from xlpricing.estimation import volatility
from xlpricing.estimation.matched_pairs import matched_pairs
from xlpricing.estimation.regression import regress

FUNCTIONS: list[Function] = []
declare = declarer("Capital", FUNCTIONS)

QUARTERS = [[0.01, 0.03], [-0.01, 0.01], [0.03, 0.02]]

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
