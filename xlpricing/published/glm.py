"""Published Poisson models of claim frequency."""

from itertools import product
from typing import Any

MOTOR_SOURCE = "Baxter, Coutts and Ross (1980), as the data set Insurance of R's package MASS"
_HOLDERS = """
    197 264 246 1680 284 536 696 3582 133 286 355 1640 24 71 99 452
    85 139 151 931 149 313 419 2443 66 175 221 1110 9 48 72 322
    35 73 89 648 53 155 240 1635 24 78 121 692 7 29 43 245
    20 33 40 316 31 81 122 724 18 39 68 344 3 16 25 114
"""
_CLAIMS = """
    38 35 20 156 63 84 89 400 19 52 74 233 4 18 19 77
    22 19 22 87 25 51 49 290 14 46 39 143 4 15 12 53
    5 11 10 67 10 24 37 187 8 19 24 101 3 2 8 37
    2 5 4 36 7 10 22 102 5 7 16 63 0 6 8 33
"""
_LEVELS = product((1, 2, 3, 4), ("<1l", "1-1.5l", "1.5-2l", ">2l"), ("<25", "25-29", "30-35", ">35"))
MOTOR: list[list[Any]] = [
    ["District", "Group", "Age", "Holders", "Claims"],
    *(
        [*levels, int(holders), int(claims)]
        for levels, holders, claims in zip(_LEVELS, _HOLDERS.split(), _CLAIMS.split())
    ),
]
# As MASS prints them: the intercept, districts 2 to 4, and orthogonal polynomials of group and then of age.
MOTOR_COEFFICIENTS = (
    -1.810508,
    0.025868,
    0.038524,
    0.234205,
    0.429708,
    0.004632,
    -0.029294,
    -0.394432,
    -0.000355,
    -0.016737,
)
MOTOR_DEVIANCE = 51.42003
MOTOR_PEARSON = 48.62933

TEXTBOOK_SOURCE = "Loss Data Analytics, Risk Classification, Example 1"
TEXTBOOK: list[list[Any]] = [
    ["Type", "Age", "Exposure", "Claims"],
    [1, 1, 89.1, 9],
    [1, 2, 208.5, 8],
    [1, 3, 155.2, 6],
    [2, 1, 19.3, 1],
    [2, 2, 360.4, 13],
    [2, 3, 276.7, 6],
]
TEXTBOOK_PRINTED = (0.0967, 0.7405, 0.4567, 0.3445)  # The base rate, type 2, and ages 2 and 3
TEXTBOOK_DEVIANCE = 0.6514
