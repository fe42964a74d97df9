"""Pricing risk, reserve risk, the benchmarks' correlations and the segments, by hand or by pandas."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from support import refused

import udfs


def test_every_cell_of_pricing_risk():
    ratios = {
        "Auto": [0.71, 0.64, 0.83, 0.77, 0.69],
        "Home": [0.55, 1.12, 0.61, 0.74, None],
        "Marine": [None, None, 0.48, 0.93, 0.52],
    }
    table = udfs.PRICING_RISK([["Year", *ratios], *map(list, zip(range(2019, 2024), *ratios.values()))])
    assert table[0] == ["Line", "Mean", "Standard deviation", "CV", "Years"]
    for row, (line, known) in zip(table[1:], pd.DataFrame(ratios).items(), strict=True):
        assert row == approx([line, known.mean(), known.std(), known.std() / known.mean(), known.count()])


def test_a_mean_of_zero_has_no_cv():
    refused(udfs.PRICING_RISK([[-0.1], [0.1]])[1][3], "#NUM!", "no CV")


INCURRED = [
    [None, 12, 24, 36],
    [2019, 0, 10, 16],
    [2020, 150, 170, 186],
    [2021, 40, 75, 60],
    [2022, 90, 81, None],
    [2023, 130, None, None],
]


def test_every_cell_of_reserve_risk_and_maxima_from_different_years():
    expected = [
        ["Origin", "Initial loss ratio", "Ultimate loss ratio", "Difference", "Relative change"],
        [2019, 0, 0.16, 0.16, ""],
        [2020, 0.75, 0.93, 0.18, 0.24],
        [2021, 0.32, 0.48, 0.16, 0.5],
        [2022, 0.6, 0.54, -0.06, -0.1],
        [2023, 0.52, 0.52, "", ""],
        ["Maximum", "", "", 0.18, 0.5],
    ]
    assert udfs.RESERVE_RISK(INCURRED, [100, 200, 125, 150, 250]) == [approx(row) for row in expected]


def test_the_initial_estimate_is_at_the_end_of_the_year():
    triangle = [[None, 6, 12, 18, 24, 30], [2021, 30, 80, 85, 90, 100], [2022, 35, 60, 66, None, None]]
    table = udfs.RESERVE_RISK([*triangle, [2023, 40, None, None, None, None]], [125, 120, 130])
    assert table[1:4] == [
        approx([2021, 0.64, 0.8, 0.16, 0.25]),
        approx([2022, 0.5, 0.55, 0.05, 0.1]),
        [2023, "", "", "", ""],
    ]


def test_reserve_risk_needs_a_premium_and_a_first_valuation():
    refused(udfs.RESERVE_RISK(INCURRED, [100, 0, 125, 150, 250]), "#NUM!", "position 2 must be above 0")
    holed = [*INCURRED[:2], [2020, None, 170, 186], *INCURRED[3:]]
    refused(udfs.RESERVE_RISK(holed, [100, 200, 125, 150, 250]), "#N/A", "first valuation of 2020")


def test_correlations_are_the_papers_in_the_order_asked_for():
    lines = ["WC", "Homeowners", "othliab"]
    assert udfs.BENCHMARK_CORR("pricing", lines) == [[1, -0.05, 0.4], [-0.05, 1, 0.24], [0.4, 0.24, 1]]  # Table 7
    assert udfs.BENCHMARK_CORR("reserve", lines) == [[1, 0.49, 0.55], [0.49, 1, 0.49], [0.55, 0.49, 1]]  # Table 8
    assert np.array(udfs.BENCHMARK_CORR("pricing"))[0] == approx([1, 0.83, 0.24, 0.88, 0.81, 0.2, 0.4])


@pytest.mark.parametrize(
    ("insurer", "segment"),
    [
        ((3e9, 1e9 + 1, 0.499), "Large National"),
        ((3e9, 1e9, 0.499), "Super Regional"),
        ((3e9, 1e9 + 1, 0.5), "Super Regional"),
        ((1e9 + 1, 0, 0.9), "Super Regional"),
        ((1e9, 1e9, 0.2), "Small Regional"),
        ((3e9, 2e9, 0.2, "specialty"), "Specialty Writer"),
        ((1e6, 0, 0.9, "reinsurer"), "Reinsurer"),
    ],
)
def test_each_threshold_of_the_segments_from_both_sides(insurer, segment):
    assert udfs.INSURER_SEGMENT(*insurer) == segment


def test_commercial_premium_is_part_of_the_whole():
    refused(udfs.INSURER_SEGMENT(1e9, 2e9, 0.2), "#NUM!", "more than direct_premium")
