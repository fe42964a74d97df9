"""Shim (2006), Tables 4 to 7: the printed figures of the merger study that can be checked against each other."""

from xlpricing.published import shim

LINES = shim.LINES[:4]
YEARS = list(range(1995, 2005))

# Table 4: mergers in each year, then in all. The rows between the first and the last are left out of the sample.
SELECTION = {
    "Identified": [39, 46, 39, 31, 36, 32, 31, 34, 50, 29, 367],
    "Shell target": [1, 5, 5, 5, 4, 0, 3, 0, 7, 4, 34],
    "Reinsurer": [2, 1, 7, 1, 1, 1, 0, 1, 3, 0, 17],
    "In liquidation": [0, 0, 0, 0, 0, 1, 1, 1, 1, 0, 4],
    "Merged again within two years": [0, 3, 0, 1, 0, 2, 0, 2, 1, 0, 9],
    "Life insurer": [0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 2],
    "Inactive insurer": [1, 1, 0, 0, 1, 0, 0, 1, 1, 0, 5],
    "Several mergers": [4, 5, 4, 4, 3, 4, 3, 9, 12, 18, 66],
    "Not in the database": [5, 7, 6, 4, 4, 7, 1, 1, 2, 3, 40],
    "No data before or after": [6, 7, 9, 8, 5, 3, 5, 6, 2, 0, 51],
    "Negative premium or equity": [5, 4, 3, 2, 4, 4, 6, 1, 5, 4, 38],
    "Sample": [15, 13, 4, 6, 14, 10, 11, 12, 16, 0, 101],
}

# Table 5: before, then after. Amounts are means in $ millions, and a dummy has its mean and standard deviation.
OBSERVATIONS = 101
BALANCE_SHEET = {"Assets": [997, 1124], "Liabilities": [645, 755], "Equity": [351, 368]}
DUMMIES = {"Unaffiliated": [(0.292, 0.457), (0.286, 0.454)], "Mutual": [(0.542, 0.501), (0.551, 0.500)]}

# Table 6: before, after and change, for each of LINES in turn.
PAIRS: dict[str, list[float]] = {
    "Firms: mean": [1.291, 1.143, -0.148, 1.356, 1.246, -0.109, 1.101, 1.099, -0.002, 1.015, 1.05, 0.035],
    "Controls: mean": [1.274, 1.281, 0.007, 1.366, 1.438, 0.072, 1.123, 1.032, -0.091, 1.142, 1.122, -0.019],
    "Difference: mean": [
        -0.098,
        -0.061,
        -0.037,
        -0.01,
        -0.191,
        -0.181,
        -0.022,
        0.067,
        0.089,
        -0.127,
        -0.073,
        0.054,
    ],
    "Difference: standard deviation": [
        0.819,
        0.657,
        1.062,
        0.809,
        0.747,
        0.982,
        0.556,
        0.603,
        0.732,
        0.527,
        0.623,
        0.692,
    ],
    "t": [-1.14, -0.88, 0.33, -0.13, -2.58, -1.85, -0.3, 0.86, 0.94, -2.23, -1.08, 0.73],
    "Pairs": [90, 90, 90, 101, 101, 101, 60, 60, 60, 86, 86, 86],
}

# Table 7, in the order of LINES: coefficient and t.
REGRESSIONS = {
    "Intercept": [(-0.004, -0.01), (-0.153, -0.24), (0.761, 0.82), (0.138, 0.29)],
    "Change in default ratio": [(-38.722, -0.83), (-18.631, -3.18), (2.362, 0.21), (-32.003, -6.13)],
    "Change in capital ratio": [(0.019, 2.22), (0.066, 0.05), (0.581, 3.86), (-0.013, -0.61)],
    "Change in expense ratio": [(0.134, 1.76), (1.185, 3.42), (-0.987, -0.81), (0.007, 0.07)],
    "Change in log of assets": [(-0.055, -0.62), (-0.016, -0.51), (-0.415, -2.63), (0.002, 0.02)],
    "Mutual": [(0.201, 0.46), (-0.385, -2.71), (-0.765, -0.81), (-0.066, -0.13)],
    "Unaffiliated": [(-0.202, -0.36), (-0.324, -1.81), (-0.769, -0.83), (-0.468, -0.78)],
}
REGRESSION_OBSERVATIONS = [52, 101, 36, 52]
# Section 6.3: the terms that the text calls significant, for each of LINES.
SIGNIFICANT = [
    ["Change in capital ratio", "Change in expense ratio"],
    ["Change in default ratio", "Change in expense ratio", "Mutual", "Unaffiliated"],
    ["Change in capital ratio", "Change in log of assets"],
    ["Change in default ratio"],
]
