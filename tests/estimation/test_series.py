from pytest import approx
from support import by_label, column, refused

import udfs
from xlpricing.published import wang


def test_series_in_named_rows_under_years_are_turned():
    table = udfs.PRICING_RISK([[None, 2020, 2021, 2022], ["Auto", 0.7, 0.8, 0.9], ["Home", 0.4, 0.6, 0.8]])
    assert by_label(table, "CV") == approx({"Auto": 0.125, "Home": 1 / 3})


def test_an_unclear_first_column_is_asked_about():
    rows = [[1, 0.7], [2, 0.8], [3, 0.9]]
    refused(udfs.PRICING_RISK(rows), "#VALUE!", "has_labels")
    assert column(udfs.PRICING_RISK(rows, has_labels=True), "Mean") == approx([0.8])
    assert column(udfs.PRICING_RISK(rows, has_labels=False), "Mean") == approx([2, 0.8])
    assert column(udfs.PRICING_RISK([["A", "B"], [0.5, 0.7], [0.9, 0.8]], has_labels=True), "Line") == ["A", "B"]


def test_reserve_risk_may_be_negative_since_an_undeveloped_year_takes_no_part():
    table = udfs.RESERVE_RISK(
        [[None, 12, 24, 36], [2020, 80, 75, 72], [2021, 80, 78, None], [2022, 90, None, None]], [100, 100, 100]
    )
    assert table[-1] == ["Maximum", "", "", approx(-0.02), approx(-0.025)]


def test_published_benchmarks():
    assert udfs.RISK_BENCHMARK("pricing", "prodliab", None, "gross") == 0.33  # Table 2
    assert udfs.RISK_BENCHMARK("Reserve points", "Other Liability") == 0.65  # Table 4
    assert udfs.RISK_BENCHMARK("reserve", "Workers' Compensation", "Super Regional", "gross") == 0.13  # Table 5
    assert udfs.RISK_BENCHMARK("reserve", "other liability", "small regional") == 0.96  # Table 6
    refused(udfs.RISK_BENCHMARK("pricing", "Homeowners"), "#N/A", "large national")
    refused(udfs.RISK_BENCHMARK("pricing", "Homeownrs"), "#VALUE!", "Homeowners?")
    for measure in wang.CORRELATIONS:
        assert isinstance(udfs.MR_DEFAULT([100] * 7, [0.2] * 7, udfs.BENCHMARK_CORR(measure), 1000, 0.05), float)


def test_segments():
    cases = [(3e9, 2e9, 0.4), (3e9, 0.5e9, 0.4), (0.9e9, 0.5e9, 0.1), (3e9, 2e9, 0.4, "reinsurer")]
    assert [udfs.INSURER_SEGMENT(*case) for case in cases] == [
        "Large National",
        "Super Regional",
        "Small Regional",
        "Reinsurer",
    ]
