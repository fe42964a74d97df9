"""No estimate depends on the unit of its data, nor does the test of whether the data vary."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from xlpricing.core.labelled import Labelled
from xlpricing.estimation.cycle_fit import ar_sim
from xlpricing.estimation.regression import Fit
from xlpricing.estimation.volatility import return_corr

X = np.array([0.0, 1, 3, 4, 6, 9, 10, 12])
Y = np.array([2.1, 2.4, 4.2, 3.9, 5.5, 7.4, 7.1, 9.0])


@pytest.mark.parametrize(("of_x", "of_y"), [(1e-14, 1), (1e14, 1), (1, 1e-9), (1, 1e15)])
def test_a_regression(of_x, of_y):
    line, fit = stats.linregress(X, Y), Fit(Y * of_y, X[:, None] * of_x, ["x"], "x", True)
    _, slope, error, _, p = fit.rows()[1]
    assert [slope * of_x / of_y, error * of_x / of_y, p] == approx([line.slope, line.stderr, line.pvalue])
    assert fit.centred_r2() == approx(line.rvalue**2)


def test_a_fit_through_one_of_its_points_is_not_exact():
    x, y = np.arange(-2.0, 3), np.array([-3.0, -1, 0, 3, 4])
    slope = x @ y / (x @ x)
    error = np.sqrt(np.sum((y - slope * x) ** 2) / 4 / (x @ x))
    assert Fit(y, x[:, None], ["x"], "x", False).rows()[0][1:3] == approx([slope, error])


@pytest.mark.parametrize("unit", [1e-120, 1e-9, 1e120])
def test_a_correlation(unit):
    assert return_corr(returns=Labelled(np.c_[X, Y] * unit))[0, 1] == approx(stats.pearsonr(X, Y)[0])


def test_an_autoregression():
    shares = 0.04 + 0.004 * np.sin(np.arange(12)) + np.random.default_rng(2).normal(0, 0.001, 12)
    usual, small = (np.array(ar_sim(shares=shares * unit, years=2, paths=20).rows)[:, 1:-1] for unit in (1, 1e-6))
    assert small * 1e6 == approx(usual)
