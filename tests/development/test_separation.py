"""Separation on made-up payments: exposure x a constant-dollar share x an index that grows by a known rate."""

import numpy as np
import pytest
from pytest import approx
from support import by_label, flat, refused

import udfs

SHARES, EXPOSURE = np.array([0.4, 0.3, 0.2, 0.1]), [100, 130, 90, 160]
INDEX = np.array([1, 1.1, 1.15, 1.36])


def triangle(index=INDEX):
    paid = [(EXPOSURE[year] * SHARES[: 4 - year] * index[year:]).cumsum().tolist() for year in range(4)]
    return [["Year", 12, 24, 36, 48], *([2021 + year, *row] for year, row in enumerate(paid))]


@pytest.mark.parametrize("inflation", [None, 0.06, "Fitted"])
def test_constant_dollar_shares_are_grown_and_rescaled(inflation):
    times = np.arange(4) - 1.5
    rate = np.exp(times @ np.log(INDEX) / (times @ times)) - 1 if inflation == "Fitted" else inflation or 0
    grown = SHARES * (1 + rate) ** np.arange(4)
    found = udfs.PAYOUT_PATTERN(triangle(), "separation", exposure=EXPOSURE, inflation=inflation)
    assert flat(found) == approx(grown / grown.sum())


def test_at_steady_inflation_the_fitted_payout_is_chain_ladders():
    steady = triangle(1.08 ** np.arange(4))
    fitted = udfs.PAYOUT_PATTERN(steady, "separation", 1.05, None, EXPOSURE, inflation="fitted")
    assert flat(fitted) == approx(flat(udfs.PAYOUT_PATTERN(steady, tail=1.05)))

    def margin(*rows):
        others = [["risk_free", 0.05], ["market_premium", 0.06], ["uw_beta", 0], ["loss_ratio", 0.7]]
        table = udfs.PRICING_COMPARE([["paid_triangle", *steady[0][1:]], *steady[1:], *others, *rows])
        return by_label(table, "UPM")["ICAPM"]

    assert margin(["method", "separation"], ["exposure", *EXPOSURE], ["inflation", "fitted"]) == approx(margin())


def test_inflation_is_only_for_separation():
    refused(udfs.PAYOUT_PATTERN(triangle(), inflation=0.03), "#NUM!", "inflation", "separation")
    refused(udfs.PAYOUT_PATTERN(triangle(), "separation", inflation="fit"), "#VALUE!", "fitted")


def of_increments(*rows):
    ages = [12 * (at + 1) for at in range(len(rows[0]))]
    return [["Year", *ages], *([2021 + year, *np.cumsum(row).tolist()] for year, row in enumerate(rows))]


def increments(shares):
    return [100 * np.array(shares[: 4 - year]) * INDEX[year:] for year in range(4)]


def test_calendar_years_before_the_window_do_not_count():
    paid = increments(SHARES)
    paid[0][1] *= 3
    assert flat(udfs.PAYOUT_PATTERN(of_increments(*paid), "separation", last_n=2)) == approx(SHARES)
    assert flat(udfs.PAYOUT_PATTERN(of_increments(*paid), "separation", last_n=3)) != approx(SHARES, abs=0.01)


def test_an_age_with_no_payments_leaves_the_other_shares_exact():
    shares = [0.5, 0.3, 0, 0.2]
    assert flat(udfs.PAYOUT_PATTERN(of_increments(*increments(shares)), "separation")) == approx(shares, abs=1e-12)


@pytest.mark.parametrize(
    ("paid", "inflation", "words"),
    [
        ([[100, -60, 30], [50, 70], [90]], None, "payments sum to less than zero"),
        # The first age's share would be -20 / 80, and so the first calendar year's index -40.
        ([[10, 100], [-20]], None, "finds no pattern"),
        ([[10, 100], [-5]], None, "finds no pattern"),
        ([[10, 100, 100], [-20, 100], [-20]], None, "finds no pattern"),
        ([[100, 0, 30], [0, 70], [90]], "fitted", "a calendar year has no payments"),
    ],
)
def test_a_calendar_year_with_no_positive_index_is_refused(paid, inflation, words):
    refused(udfs.PAYOUT_PATTERN(of_increments(*paid), "separation", inflation=inflation), "#NUM!", words)
