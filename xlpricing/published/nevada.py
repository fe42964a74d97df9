"""Figures of a motorcycle rate filing in Nevada (SERFF SFMA-134076824, 2024), and of a CAS exam question
on fees.
"""

from typing import NamedTuple

SOURCE = "Nevada filing SFMA-134076824 (2024)"
COVERAGES = ("BIPD", "UM", "MedPay", "Comp", "Coll")


class Company(NamedTuple):
    """Written premium and its change by coverage, the policies in each band, and SERFF's fields as printed."""

    premiums: tuple[int, ...]
    changes: tuple[int, ...]
    histogram: tuple[int, ...]
    coverage_changes: tuple[float, ...]
    rate_impact: float
    policyholders: int
    maximum_change: float
    minimum_change: float


COMPANIES = (
    Company(
        (854_437, 1_483_926, 222_147, 573_816, 1_618_146),
        (-107, 0, 0, 571, 2041),
        (0, 0, 145, 1604, 9305, 989, 254, 5, 0, 0, 0, 0, 0, 0, 0, 0),
        (-0.00013, 0, 0, 0.001, 0.00126),
        0.00053,
        12_302,
        0.10905,
        -0.09657,
    ),
    Company(
        (136_405, 129_210, 25_827, 89_281, 239_279),
        (12, 0, 0, 328, 1143),
        (0, 0, 15, 107, 762, 70, 32, 2, 0, 0, 0, 0, 0, 0, 0, 0),
        (0.00009, 0, 0, 0.00367, 0.00478),
        0.00239,
        988,
        0.10539,
        -0.08078,
    ),
)
# The current premium, the proposed premium and the printed change of the policies that rise most
LARGEST_PERCENT, LARGEST_DOLLARS = (64.01, 70.99, 0.10905), (1078.35, 1179.91, 0.09418)

FEE_SOURCE = "CAS Exam 5, 2018, question 13, read at second hand"
FEE_CASE = {
    "fixed": 1_000_000,
    "loss_and_lae": 9_000_000,
    "exposures": 40_000,
    "exposures_per_policy": 1.5,
    "variable": 0.15,
    "profit": 0.05,
    "policy_exposures": 4,
    "printed_premium": 1171.88,
}
