"""Examples of increased limits and deductibles. All were read in public transcriptions, and recomputed."""

from typing import Any

# Werner and Modlin (2016), chapter 11. The transcription does not give the top band's losses.
UNCENSORED: list[list[Any]] = [
    ["Size of loss", "Claims", "Losses"],
    ["Up to 100,000", 2324, 117_629_223],
    ["100,001-250,000", 1923, 307_599_929],
    ["Over 250,000", 753, None],
]
UNCENSORED_LIMITS, UNCENSORED_SEVERITIES, UNCENSORED_FACTOR = [100_000, 250_000], [77_046, 122_696], 1.59

# The same chapter. The top band's losses are the printed total, 13,604,390, less the others.
GROUND_UP: list[list[Any]] = [
    ["Size of loss", "Claims", "Losses"],
    ["Up to 250", 4425, 447_953],
    ["Over 250", 5575, 13_604_390 - 447_953],
]
DEDUCTIBLE, ELIMINATED, ELIMINATION_RATIO = 250, 1_841_703, 0.135

# CAS Exam 5, Fall 2013, question 11, with the examiners' answer.
CENSORED: list[list[Any]] = [
    ["Size of loss", "Policy limit", "Claims", "Losses"],
    ["Up to 100,000", 100_000, 100, 8_000_000],
    ["Up to 100,000", 250_000, 35, 1_800_000],
    ["100,001-250,000", 250_000, 40, 7_400_000],
    ["Up to 100,000", 500_000, 35, 1_800_000],
    ["100,001-250,000", 500_000, 25, 3_900_000],
    ["250,001-500,000", 500_000, 15, 5_200_000],
]
CENSORED_LIMITS, CENSORED_BASIC_SEVERITY, CENSORED_FACTOR = [100_000, 250_000, 500_000], 78_400, 1.599
