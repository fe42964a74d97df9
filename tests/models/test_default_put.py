"""The insolvency put and its allocation where floating point is stretched: far in the tail, and nearly hedged."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.stats import norm
from support import column, refused

import udfs
from xlpricing.models.default_put import DefaultPut


@pytest.mark.parametrize("lognormal", [True, False])
@pytest.mark.parametrize("distance", [0.5, 6, 9_000, 11_000, 50_000])
def test_the_log_of_the_put_is_that_of_the_shortfalls_integral(distance, lognormal):
    """The assets cover the liabilities up to ``distance`` standard deviations."""
    sigma = 0.4 / distance
    ratio = math.expm1(sigma * distance - sigma**2 / 2) if lognormal else sigma * distance

    def shortfall(scaled):
        beyond = scaled / distance
        unpaid = (1 + ratio) * math.expm1(sigma * beyond) if lognormal else sigma * beyond
        return unpaid * math.exp(-scaled - beyond**2 / 2) / distance

    expected = norm.logpdf(distance) + math.log(quad(shortfall, 0, 50, epsabs=0)[0])
    with np.errstate(all="ignore"):
        assert DefaultPut(sigma**2, 0, 0, lognormal).log_value(ratio) == approx(expected, abs=1e-5)


def hedged(vol, asset_vol, lines=(100, 70, 45)):
    """Lines and assets that all move as one."""
    return udfs.MR_ALLOC(list(lines), [vol] * len(lines), 1, 1.4 * sum(lines), asset_vol, cross_corr=1)


def test_assets_that_match_the_liabilities_to_seven_digits_leave_no_risk_to_allocate():
    for vol in np.linspace(0.05, 0.4, 15):
        refused(hedged(vol, vol * (1 + 5e-8)), "#NUM!", "variance is zero")


def test_like_lines_hold_the_firms_capital_ratio_however_near_the_hedge():
    for lines in np.random.default_rng(0).uniform(10, 100, (10, 3)):
        assert column(hedged(0.2, 0.200001, lines), "Capital ratio") == approx([0.4] * 4, abs=1e-13)


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9 / 7])
def test_assets_equal_to_the_liabilities_but_for_rounding_leave_no_capital_to_share(unit):
    def shares(assets):
        return column(udfs.MR_ALLOC([0.1 * unit, 0.2 * unit], [0.1, 0.2], 0, assets * unit, 0.1), "Share")

    refused(shares(0.3 + 1e-16)[0], "#NUM!", "no capital")
    assert sum(shares(0.3001)[:2]) == approx(1)
