"""Return series, volatilities and correlations, against pandas, scipy, statsmodels and algebra."""

import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from reading.any_layout import PERIOD_STYLES
from scipy import stats
from statsmodels.api import OLS
from support import flat, refused

import udfs
from xlpricing.core.labelled import Labelled
from xlpricing.estimation.volatility import return_vols

GENERATOR = np.random.default_rng(0)
RETURNS = GENERATOR.normal(0.01, 0.05, (40, 4)) @ GENERATOR.uniform(-1, 1, (4, 4))
SEASONAL = RETURNS + np.tile(GENERATOR.uniform(-0.3, 0.3, (4, 4)), (10, 1))


def dated(values, first=0, names="ABCD", without=()):
    rows = enumerate(np.where(np.isnan(values), None, values).tolist(), first)
    body = [[f"{2000 + at // 4}Q{at % 4 + 1}", *row] for at, row in rows if at not in without]
    return [["Quarter", *names[: values.shape[1]]], *body]


def ragged(values):
    values = values.copy()
    values[:5, 1] = values[-7:, 3] = np.nan
    return values


def on_seasons(series, seasons):
    return OLS(series, np.eye(seasons)[np.arange(len(series)) % seasons], missing="drop").fit()


def test_volatilities_and_correlations_equal_pandas():
    assert flat(udfs.RETURN_VOLS(RETURNS, 12)) == approx(stats.tstd(RETURNS) * 12**0.5)
    assert flat(udfs.RETURN_VOLS(RETURNS)) == approx(stats.tstd(RETURNS) * 2)
    assert np.array(udfs.RETURN_CORR(SEASONAL)) == approx(pd.DataFrame(SEASONAL).corr().to_numpy())
    frame, cells = pd.DataFrame(ragged(RETURNS)).drop(20), dated(ragged(RETURNS), without=[20])
    assert flat(udfs.RETURN_VOLS(cells)) == approx(frame.std().to_numpy() * 2)
    assert np.array(udfs.RETURN_CORR(cells)) == approx(frame.corr().to_numpy())


@pytest.mark.parametrize("seasons", [2, 4, 12])
def test_adjusted_volatility_is_the_standard_error_of_a_regression_on_the_seasons(seasons):
    values = ragged(SEASONAL) if seasons == 4 else SEASONAL
    expected = [math.sqrt(on_seasons(each, seasons).scale * seasons) for each in values.T]
    cells = dated(values) if seasons == 4 else values
    assert flat(udfs.RETURN_VOLS(cells, seasons, True)) == approx(expected, rel=1e-12)


def test_adjusted_correlation_is_the_partial_correlation_on_the_shared_periods():
    values = ragged(SEASONAL)
    for (row, column), found in np.ndenumerate(udfs.RETURN_CORR(dated(values), None, True)):
        pair = pd.DataFrame(values[:, [row, column]]).dropna().to_numpy().T
        assert found == approx(stats.pearsonr(*(on_seasons(each, 4).resid for each in pair))[0], rel=1e-12)


@pytest.mark.parametrize(("count", "seasons"), [(12, 4), (13, 4), (15, 4), (41, 12)])
def test_adjusted_variance_is_exactly_unbiased(count, seasons):
    """It is a quadratic form x'Ax, whose mean for unit noise is the trace of A: its sum over the unit vectors."""
    pattern = np.resize(np.sin(np.arange(seasons)), count)[:, None]
    vols = return_vols(returns=Labelled(np.eye(count) + pattern), periods_per_year=seasons, deseasonalize=True)
    assert (vols**2).sum() == approx(seasons, rel=1e-12)


def test_twelve_simulated_quarters_recover_the_variance():
    paths = 10_000
    noise = np.random.default_rng(1).normal(0, 0.05, (12, paths)) + np.tile([0.3, -0.1, 0.1, -0.3], 3)[:, None]
    vols = return_vols(returns=Labelled(noise), deseasonalize=True)
    variance, root = stats.chi2(8, scale=0.01 / 8), stats.chi(8, scale=0.1 / 8**0.5)
    assert (vols**2).mean() == approx(0.01, abs=3 * variance.std() / paths**0.5)
    assert vols.mean() == approx(root.mean(), abs=3 * root.std() / paths**0.5)


def test_series_that_cannot_support_an_estimate_are_refused():
    assert flat(udfs.RETURN_VOLS([[0.01], [0.03]], 2)) == approx([0.02])
    refused(udfs.RETURN_VOLS([[0.01]]), "#NUM!", "at least 2")
    refused(udfs.RETURN_CORR(RETURNS[:2]), "#NUM!", "2 observations", "at least 3")
    refused(udfs.RANK_CORR(RETURNS[:2, :2]), "#NUM!", "2 observations", "at least 3")
    refused(udfs.RETURN_VOLS(SEASONAL[:11], 4, True), "#NUM!", "11 observations", "at least 12")
    refused(udfs.RETURN_VOLS(SEASONAL, 1, True), "#NUM!", "no seasons")
    refused(udfs.RETURN_VOLS(dated(SEASONAL, without=[6]), 4, True), "#VALUE!", "2001Q3", "gap")
    refused(udfs.RETURN_CORR(dated(np.c_[RETURNS[:, 0], np.full(40, 0.1)])), "#NUM!", "B", "never varies")
    refused(udfs.RETURN_CORR(dated(np.c_[RETURNS[:, 0], np.zeros(40)])), "#NUM!", "B", "never varies")
    refused(udfs.RETURN_CORR(SEASONAL - RETURNS, 4, True), "#NUM!", "never varies")


@pytest.mark.parametrize(("adjusted", "least"), [(False, 3), (True, 12)])
def test_a_pair_must_share_enough_periods(adjusted, least):
    values = SEASONAL[:, :2].copy()
    values[:15, 0] = values[15 + least :, 1] = np.nan
    assert abs(udfs.RETURN_CORR(dated(values), 4, adjusted)[0][1]) < 1
    values[15, 0] = np.nan
    refused(udfs.RETURN_CORR(dated(values), 4, adjusted), "#NUM!", f"share {least - 1} periods", f"least {least}")


def test_rank_correlations_with_ties_equal_scipy_and_pandas():
    values = np.random.default_rng(2).integers(0, 6, (40, 4)) / 10
    assert np.array(udfs.RANK_CORR(values)) == approx(stats.spearmanr(values).statistic)
    assert np.array(udfs.RANK_CORR(values[:3, :2] + RETURNS[:3, :2]))[0, 1] == approx(
        stats.spearmanr(values[:3, :2] + RETURNS[:3, :2]).statistic
    )
    expected = pd.DataFrame(ragged(values)).corr("spearman").to_numpy()
    assert np.array(udfs.RANK_CORR(dated(ragged(values)))) == approx(expected)


def test_underwriting_returns_are_matched_by_period_and_line():
    losses, premiums, factors = (
        np.random.default_rng(3).uniform([60, 90, 0.7], [90, 120, 1], (9, 2, 3)).transpose(2, 0, 1)
    )
    table = udfs.UNDERWRITING_RETURNS(
        dated(losses, without=[4]), dated(premiums[1:, ::-1], 1, "BA"), dated(factors, without=[6])
    )
    expected = dated(np.log(losses * factors / premiums), without=[0, 4, 6])
    assert table[0] == ["Period", "A", "B"]
    assert flat(table[1:]) == approx(flat(expected[1:]))
    kept = np.log(losses * factors / premiums)[[1, 2, 3, 5, 7, 8]]
    assert flat(udfs.RETURN_VOLS(table)) == approx(stats.tstd(kept) * 2)
    assert udfs.RETURN_CORR(table)[0][1] == approx(stats.pearsonr(*kept.T)[0])


def test_bare_losses_are_numbered_and_must_fit_their_premiums():
    losses, premiums = [[75.5], [90.5]], [[151], [100]]
    for factor in (None, 0.8):
        table = udfs.UNDERWRITING_RETURNS(losses, premiums, factor)
        assert flat(table) == approx(
            ["Period", "Line 1", 1, math.log(0.5 * (factor or 1)), 2, math.log(0.905 * (factor or 1))]
        )
    refused(udfs.UNDERWRITING_RETURNS(losses, [[151], [100], [120]]), "#VALUE!", "period_premiums", "3 periods")
    refused(
        udfs.UNDERWRITING_RETURNS([[75.5], [90.5], [80.5]], [[151], [100], [120]], [[0.9], [0.8]]),
        "#VALUE!",
        "period_pv_factors",
    )
    refused(udfs.UNDERWRITING_RETURNS([[75.5], [-3.5]], premiums), "#NUM!", "period_losses", "above 0")


@pytest.mark.parametrize(
    ("per_year", "style"), [(key, each) for key, styles in PERIOD_STYLES.items() for each in styles]
)
def test_a_return_never_spans_a_gap_and_its_labels_can_be_read_again(per_year, style):
    values = 100 * np.exp(RETURNS[:14, :2].cumsum(axis=0))
    rows = [
        [style(1990 + at // per_year, (at % per_year + 1) * 12 // per_year), *values[at]]
        for at in range(14)
        if at != 5
    ]
    table = udfs.LOG_RETURNS([["When", "A", "B"], *rows[::-1]])
    expected = np.delete(RETURNS[:14, :2], [0, 5, 6], axis=0)
    assert np.array([row[1:] for row in table[1:]]) == approx(expected)
    assert flat(udfs.RETURN_VOLS(table)) == approx(stats.tstd(expected) * per_year**0.5)


def test_a_return_stands_under_the_later_period_and_a_late_series_starts_blank():
    table = udfs.LOG_RETURNS(dated(np.array([[100, np.nan], [125, 50], [110, 60]])))
    assert flat(table) == approx(
        ["Period", "A", "B", "2000Q2", math.log(1.25), "", "2000Q3", math.log(0.88), math.log(1.2)]
    )
    refused(udfs.LOG_RETURNS([[100]]), "#NUM!", "no two values")
