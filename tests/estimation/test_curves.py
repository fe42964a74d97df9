import datetime

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import interp1d
from support import by_label, column, refused

import udfs

# Made-up yields under the three sets of headings that the Treasury's files have had
ROWS = [
    (
        ["Date", "3 Mo", "6 Mo", "1 Yr", "2 Yr", "5 Yr", "10 Yr", "30 Yr"],
        ["12/29/2000", 5.9, 5.7, 5.3, 5.1, 5.0, 5.1, 5.5],
    ),
    (["Date", "1 Mo", "1.5 Mo", "6 Mo", "1 Yr", "10 Yr", "30 Yr"], [45488.0, 5.5, None, 5.2, 4.9, 4.2, 4.5]),
    (
        ["Date", "1 Mo", "1.5 Month", "6 Mo", "1 Yr", "10 Yr", "30 Yr"],
        [datetime.datetime(2026, 1, 2), 0.05, "0.1", 0.2, "N/A", 1.5, 2],
    ),
]


@pytest.mark.parametrize("coupons", [1, 2, 4])
@pytest.mark.parametrize(
    "yields", [[0.02, 0.03, 0.045, 0.05], [0.06, 0.05, 0.04, 0.035], [-0.007, -0.005, 0, 0.004]]
)
def test_each_curve_reprices_its_par_bonds_to_100(coupons, yields):
    table = udfs.ZERO_CURVE([1, 3, 10, 30], yields, coupons)
    factors, times = np.array(column(table, "Discount factor")), np.array(column(table, "Maturity"))
    for years, rate in zip([1, 3, 10, 30], yields):
        assert 100 * (rate / coupons * factors[: years * coupons].sum() + factors[years * coupons - 1]) == approx(
            100, abs=1e-10
        )
    assert (1 + np.array(column(table, "Spot")) / coupons) ** (-times * coupons) == approx(factors)


def spots_of_par_bonds(maturities, yields, coupons):
    """Maturity, spot and discount factor, from one linear system in which a bond of every term is worth 1."""
    times = np.arange(1, 400) / coupons
    times = times[times <= max(maturities)]
    par = interp1d(maturities, yields, bounds_error=False, fill_value=yields[np.argmin(maturities)])(times)
    factors = np.linalg.solve(np.tri(len(par)) * par[:, None] / coupons + np.eye(len(par)), np.ones(len(par)))
    return np.c_[times, coupons * np.expm1(-np.log(factors) / (times * coupons)), factors]


@pytest.mark.parametrize("coupons", [1, 2, 12])
def test_every_row_is_linear_in_par_yield_between_maturities_and_flat_before_the_first(coupons):
    curve = ([5, 2, 7.8, 3], [0.047, 0.031, 0.044, 0.038], coupons)
    assert np.array(udfs.ZERO_CURVE(*curve)[1:]) == approx(spots_of_par_bonds(*curve))


def test_a_curve_that_cannot_be_bootstrapped():
    refused(udfs.ZERO_CURVE([0.25], [0.04]), "#NUM!", "one coupon period")
    refused(
        udfs.ZERO_CURVE([9, 10], [0.01, 0.15], 1, "decimal"), "#NUM!", "no positive discount factor", "10 years"
    )


@pytest.mark.parametrize(("headings", "row"), ROWS)
def test_a_treasury_row_with_its_headings(headings, row):
    table = udfs.ZERO_CURVE([headings], [row])
    assert by_label(table, "Spot")[0.5] == approx(row[headings.index("6 Mo")] / 100)
    assert column(table, "Maturity")[-1] == 30
    assert udfs.ZERO_CURVE([headings[1:]], [row[1:]]) == table == udfs.ZERO_CURVE([headings], [row[1:]])


def test_a_blank_last_yield_shortens_the_curve():
    assert (
        column(udfs.ZERO_CURVE([["Date", "1 Yr", "2 Yr", "30 Yr"]], [["1/2/2004", 1.3, 1.9, None]]), "Maturity")[
            -1
        ]
        == 2
    )


def test_units_are_never_guessed():
    refused(udfs.ZERO_CURVE(["1 Yr", "2 Yr"], [0.1, 0.15]), "#VALUE!", "yield_unit")
    assert column(udfs.ZERO_CURVE(["1 Yr", "2 Yr"], [0.1, 0.1], 1, "percent"), "Spot") == approx([0.001] * 2)
    assert column(udfs.ZERO_CURVE(["1 Yr", "2 Yr"], [0.1, 0.1], 1, "decimal"), "Spot") == approx([0.1] * 2)
    refused(udfs.ZERO_CURVE([1, 2], [4, 5]), "#NUM!", "enter 5% or 0.05")
    refused(udfs.ZERO_CURVE([1, 1], [0.04, 0.05]), "#NUM!", "twice")
    refused(udfs.ZERO_CURVE(["1 Yr", "2 Yr", "3 Yr"], [4, 5]), "#VALUE!", "2 cells", "has 3")


def test_present_value_at_one_rate_yearly_rates_or_a_curve():
    payout = [0.4, 0.3, 0.2, 0.1]
    expected = sum(share / 1.05 ** (year + 0.5) for year, share in enumerate(payout))
    curve = udfs.ZERO_CURVE([1, 2], [0.05, 0.05], 1)
    for rates in (0.05, [0.05] * 6, curve, curve[1:]):
        assert udfs.PAYOUT_PV(payout, rates) == approx(expected)
    sloped = udfs.ZERO_CURVE([1, 5], [0.02, 0.06])
    assert udfs.PAYOUT_PV(payout, sloped, 1) == approx(np.dot(payout, column(sloped, "Discount factor")[1:8:2]))
    refused(udfs.PAYOUT_PV(payout, [0.05, 0.05]), "#NUM!", "2 years", "has 4")


def test_freds_headings_are_maturities_in_percent_and_its_dot_is_blank():
    assert udfs.ZERO_CURVE([["DGS3MO", "DGS6MO", "DGS1"]], [[".", 4.0, 4.0]])[2][2] == approx(1 / 1.02**2)
    low = udfs.ZERO_CURVE([["observation_date", "DGS1", "DGS10", "DGS6MO"]], [["2020-08-04", 0.1, "ND", 0.1]])
    assert column(low, "Spot") == approx([0.001, 0.001])


TENORS, YEARS, PERCENTS = ["6 Mo", "1 Yr", "2 Yr", "5 Yr"], [0.5, 1, 2, 5], [4.3, 4.1, 3.9, 4.2]
DECIMALS = [percent / 100 for percent in PERCENTS]


def beside(*columns):
    return [list(row) for row in zip(*columns)]


@pytest.mark.parametrize(
    ("maturities", "yields"),
    [
        (TENORS[::-1], PERCENTS[::-1]),
        (TENORS, [f"{percent}%" for percent in PERCENTS]),
        (["Months", 6, 12, 24, 60], ["Yield (%)", *PERCENTS]),
        (YEARS, beside(YEARS, DECIMALS)[::-1]),
        (YEARS, beside(DECIMALS, YEARS)[::-1]),
        (YEARS[::-1], [TENORS, PERCENTS]),
        (TENORS, beside(["Yield", *PERCENTS, 9], ["Term", *TENORS, "30 Yr"])),
        (beside(YEARS, DECIMALS), beside(YEARS, DECIMALS)),
        ([["Date", *TENORS], ["7/16/2025", *PERCENTS]], [["Date", *TENORS], ["7/16/2025", *PERCENTS]]),
    ],
)
def test_maturities_beside_yields_are_honoured_in_any_order(maturities, yields):
    expected = spots_of_par_bonds(YEARS, DECIMALS, 2)[:, 1]
    assert column(udfs.ZERO_CURVE(maturities, yields), "Spot") == approx(expected)


def test_yields_that_could_be_read_two_ways():
    refused(udfs.ZERO_CURVE([1, 2], [0.4, 0.5]), "#VALUE!", "yield_unit")
    refused(udfs.ZERO_CURVE([1, 2], [4, 5]), "#NUM!", "yield_unit")
    assert column(udfs.ZERO_CURVE([1, 2], ["4%", 4], 1, "percent"), "Spot") == approx([0.04, 0.04])
    refused(udfs.ZERO_CURVE([1, 3], [TENORS, PERCENTS]), "#VALUE!", "lack the 3 years")
    refused(udfs.ZERO_CURVE(TENORS, [TENORS, PERCENTS, PERCENTS]), "#VALUE!", "one date's yields")
