import numpy as np
from pytest import approx
from scipy import stats
from statsmodels.stats.descriptivestats import sign_test
from support import by_label, column, flat, refused

import udfs
from xlpricing.published import wang

GENERATOR = np.random.default_rng(0)
RETURNS = GENERATOR.multivariate_normal([0, 0], [[0.0025, 0.003], [0.003, 0.01]], 80)


def test_volatilities_and_correlations_equal_numpy():
    assert flat(udfs.RETURN_VOLS(RETURNS, 12)) == approx(RETURNS.std(axis=0, ddof=1) * 12**0.5)
    dated = [
        ["Quarter", "A", "B"],
        *([f"{2000 + index // 4}Q{index % 4 + 1}", *row] for index, row in enumerate(RETURNS.tolist())),
    ]
    assert np.array(udfs.RETURN_CORR(dated)) == approx(np.corrcoef(RETURNS.T))
    refused(udfs.RETURN_CORR([[0.1, 0.2], [0.1, 0.3], [0.1, 0.1]]), "#NUM!", "never varies")


def test_taking_out_seasons_leaves_the_noise():
    seasonal = RETURNS + np.tile([0.3, -0.1, 0.1, -0.3], 20)[:, None]
    # Four seasonal means take 3 of 79 degrees of freedom, about 2% of the volatility, give or take as much again.
    assert flat(udfs.RETURN_VOLS(seasonal, 4, True)) == approx(flat(udfs.RETURN_VOLS(RETURNS)), rel=0.05)
    assert udfs.RETURN_CORR(seasonal, 4, "TRUE")[0][1] == approx(np.corrcoef(RETURNS.T)[0, 1], abs=0.03)
    refused(udfs.RETURN_VOLS(seasonal[:8], 4, True), "#NUM!", "too few")


def test_rank_correlations_with_ties_equal_scipy():
    values = GENERATOR.integers(0, 6, (20, 3)) / 10
    assert np.array(udfs.RANK_CORR(values)) == approx(stats.spearmanr(values).statistic)


def test_matched_pairs_match_on_size_and_equal_the_standard_tests():
    before, after, control_before, control_after = GENERATOR.normal(1.2, 0.3, (4, 30))
    sizes, order = 2.0 ** np.arange(20), GENERATOR.permutation(30)
    control_sizes = np.r_[sizes * 1.1, np.full(10, 1e12)]
    table = udfs.MATCHED_PAIRS(
        before[:20], after[:20], control_before[order], control_after[order], sizes, control_sizes[order]
    )
    own, theirs = (after - before)[:20], (control_after - control_before)[:20]
    change = by_label(table, "Change")
    assert [change["t"], change["p of t"]] == approx(list(stats.ttest_rel(own, theirs)))
    assert [change["Sign statistic"], change["p of sign test"]] == approx(list(sign_test(own - theirs)))
    refused(
        udfs.MATCHED_PAIRS(before, after, control_before[:20], control_after[:20]),
        "#VALUE!",
        "20 values",
        "has 30",
    )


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
