"""Worked examples of relativities by class. All but Hachemeister's were read at second hand."""

from typing import Any

Rows = list[list[Any]]

# Werner and Modlin (2016), chapter 9: three territories, of which the second is the base.
WERNER_MODLIN: Rows = [
    ["Level", "Exposures", "Losses", "Other relativities"],
    [1, 294, 15234.96, 1.2083],
    [2, 385, 26509.75, 1.0497],
    [3, 309, 23255.29, 0.9528],
]
WERNER_MODLIN_UNADJUSTED: Rows = [row[:3] for row in WERNER_MODLIN]
WERNER_MODLIN_PRINTED = {
    "pure_premium": [51.82, 68.86, 75.26],
    "to_total": [0.7877, 1.0467, 1.1439],
    "to_base": [0.7526, 1, 1.0929],
    "adjusted_exposures": [355.24, 404.13, 294.42],
    "adjusted_pure_premium": [42.89, 65.6, 78.99],
    "adjusted_to_base": [0.6538, 1, 1.204],
}

# Chapter 14 caps a level's rise. Its results were read but not its inputs, and these inputs give them.
CAPPING: dict[str, Any] = {
    "premiums": [138_000, 659_000, 203_000],
    "current_relativities": [0.8, 1, 1.2],
    "proposed_relativities": [0.9, 1, 1.25],
    "proposed_change": 0.15,
    "change_cap": 0.2,
}
CAPPING_PRINTED = {"off_balance": 0.9749, "uncapped_change": 0.2613, "base_make_up": 0.0087}

# CAS Exam 5, fall 2016, question 13: the pure premium method, with a standard in exposures.
EXAM_2016: Rows = [
    ["Level", "Exposures", "Losses", "Current"],
    [1, 30_000, 3_000_000, 1.1],
    [2, 50_000, 4_000_000, 1],
    [3, 25_000, 1_500_000, 0.85],
]
EXAM_2016_STANDARD = 45_000
EXAM_2016_PRINTED = {
    "credibility": [0.816, 1, 0.745],
    "weighted": [1.212, 0.988, 0.77],
    "to_base": [1.226, 1, 0.78],
}

# CAS Exam 5, spring 2018 make-up, question 11: the loss ratio method. Losses are premium x its loss ratios.
EXAM_2018: Rows = [
    ["Level", "Premium", "Losses", "Claims", "Current"],
    [1, 32_000, 27_840, 930, 1],
    [2, 14_000, 14_700, 450, 1.22],
    [3, 8_000, 5_440, 78, 1.35],
]
EXAM_2018_STANDARD, EXAM_2018_COMPLEMENT, EXAM_2018_CHANGE = 720, 0.9085, 0.06015
EXAM_2018_PRINTED = {"credibility": [1, 0.791, 0.329], "to_base": [1, 1.431, 1.293]}
EXAM_2018_BASE_CHANGE = 0.0208

# Hachemeister (1975): five states' mean claims and numbers of claims in twelve quarters. The data and the
# results are those in the vignette on credibility of the R package actuar, version 3.3-7.
HACHEMEISTER_RATIOS: Rows = [
    [1738, 1642, 1794, 2051, 2079, 2234, 2032, 2035, 2115, 2262, 2267, 2517],
    [1364, 1408, 1597, 1444, 1342, 1675, 1470, 1448, 1464, 1831, 1612, 1471],
    [1759, 1685, 1479, 1763, 1674, 2103, 1502, 1622, 1828, 2155, 2233, 2059],
    [1223, 1146, 1010, 1257, 1426, 1532, 1953, 1123, 1343, 1243, 1762, 1306],
    [1456, 1499, 1609, 1741, 1482, 1572, 1606, 1735, 1607, 1573, 1613, 1690],
]
HACHEMEISTER_WEIGHTS: Rows = [
    [7861, 9251, 8706, 8575, 7917, 8263, 9456, 8003, 7365, 7832, 7849, 9077],
    [1622, 1742, 1523, 1515, 1622, 1602, 1964, 1515, 1527, 1748, 1654, 1861],
    [1147, 1357, 1329, 1204, 998, 1077, 1277, 1218, 896, 1003, 1108, 1121],
    [407, 396, 348, 341, 315, 328, 352, 331, 287, 384, 321, 342],
    [2902, 3172, 3046, 3068, 2693, 2910, 3275, 2697, 2663, 3017, 3242, 3425],
]
HACHEMEISTER_PRINTED = {"Collective mean": 1684, "Between variance": 89_639, "Within variance": 139_120_026}
HACHEMEISTER_UNWEIGHTED = {"Collective mean": 1671, "Between variance": 72_310, "Within variance": 46_040}
