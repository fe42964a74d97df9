"""Payouts and factors from triangles of any ages."""

import warnings

import numpy as np
import openpyxl
import pandas as pd
import pytest
from filings import exhibit_text
from pytest import approx
from support import BASE, block, column, flat, named_cells, refused, run, schedule_p_file

import udfs

QUARTERS = ["2024Q1", "2024Q2", "2024Q3", "2024Q4", "2025Q1", "2025Q2"]


def triangle(origins, ages, developed):
    """One more age for each older origin, and every origin with the same development."""
    rows = [
        [origin, *((900 + 70 * at) * share for share in developed[: len(origins) - at])]
        for at, origin in enumerate(origins)
    ]
    return [["Origin", *ages], *rows]


BY_QUARTER = triangle(QUARTERS, range(3, 19, 3), [0.2, 0.5, 0.7, 0.8, 0.9, 1])
FROM_SIX = triangle([2023, 2024, 2025], [6, 18, 30], [0.2, 0.8, 1])


@pytest.mark.parametrize(
    ("sample", "amount"),
    [
        *((name, "values") for name in ("raa", "genins", "ukmotor", "abc", "mw2014", "m3ir5")),
        *((name, amount) for name in ("quarterly", "mcl", "usaa") for amount in ("paid", "incurred")),
    ],
)
def test_chainladders_samples_from_their_own_listings(sample, amount):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        import chainladder

        theirs = chainladder.load_sample(sample)[amount]
        expected = chainladder.Development().fit(theirs).ldf_.values.ravel()
    frame = pd.read_csv(schedule_p_file(f"{sample}.csv"), dtype=str)[["development", "origin", amount]]
    listing = [list(frame.columns), *frame.values.tolist()]
    assert udfs.READ_TRIANGLE(listing)[0][1:] == list(theirs.development)
    assert column(udfs.DEV_FACTORS(listing), "Factor") == approx(
        expected[: len(theirs.development) - 1], rel=1e-12
    )
    assert len(udfs.TRIANGLE_CHECK(listing)) <= 6


def test_accident_quarters_give_the_accident_years_payout():
    first, second = (0.8 + 0.7 + 0.5 + 0.2) / 4, (1 + 1 + 1 + 0.9) / 4
    assert flat(udfs.PAYOUT_PATTERN(BY_QUARTER)) == approx([first, second - first, 1 - second])


def test_separation_steps_over_a_missing_year():
    shares, index = np.array([0.4, 0.3, 0.15, 0.1, 0.05]), np.array([1, 1.3, 1.2, 1.7, 2.1])
    rows = [[2021 + at, *np.cumsum(1000 * shares[: 5 - at] * index[at:])] for at in (0, 1, 3, 4)]
    assert flat(udfs.PAYOUT_PATTERN([["AY", 12, 24, 36, 48, 60], *rows], "separation")) == approx(shares)
    half_years = [["AY", 6, 12, 18, 24], [2024, 10, 30, 40, 45], [2025, 12, 33]]
    refused(udfs.PAYOUT_PATTERN(half_years, "separation"), "#NUM!", "12 months apart")


def test_the_highest_and_lowest_are_excluded_from_three_or_more():
    rows = [[100, 110, 121], [100, 190, 228], [200, 260, None], [50, 70, None]]
    assert column(udfs.DEV_FACTORS(rows, "exclude_high_low"), "Factor") == approx([1.35, 1.15])


@pytest.mark.parametrize("tail", [0.03, 103])
def test_a_tail_is_a_factor(tail):
    refused(udfs.PAYOUT_PATTERN(FROM_SIX, tail=tail), "#NUM!", "tail: ", "1.03")


def test_a_negative_mean_time_is_refused():
    refused(udfs.PAYOUT_PATTERN([[100, 40], [50, None]]), "#NUM!", "mean time is negative", "READ_TRIANGLE")


def test_reserve_risk_starts_when_the_year_has_ended():
    table = udfs.RESERVE_RISK(
        [["AY", 6, 12, 18, 24, 30], [2023, 30, 60, 66, 70, 75], [2024, 35, 70, 77], [2025, 40]], [100] * 3
    )
    assert column(table, "Initial loss ratio") == [0.6, 0.7, "", ""]
    assert column(table, "Difference") == [approx(0.15), approx(0.07), "", approx(0.15)]


def test_one_wrong_amount_is_one_suspect():
    rows = [[100, 15, 170, 180], [110, 160, 175], [120, 170], [130]]
    assert [row[:3] for row in udfs.TRIANGLE_CHECK(rows)[1:]] == [["Row 1", 24, 15]]


@pytest.mark.parametrize(("cells", "shares"), [(FROM_SIX, [0.5, 0.4, 0.1]), (BY_QUARTER, [0.55, 0.425, 0.025])])
def test_the_filing_interpolates_in_formulas(tmp_path, cells, shares):
    source, book = openpyxl.Workbook(), tmp_path / "filing.xlsx"
    inputs = block({name: value for name, value in BASE.items() if name != "payout"})
    for row in [
        *inputs,
        ["tail", 1.25, "Industry study"],
        ["tail_years", 1],
        ["paid_triangle", *cells[0][1:]],
        *cells[1:],
    ]:
        source.active.append(row)
    source.save(tmp_path / "auto.xlsx")
    done = run("filing", tmp_path / "auto.xlsx", "-o", book)
    assert done.code == 0, done.err
    values, formulas = (openpyxl.load_workbook(book, data_only=only) for only in (True, False))
    assert [cell.value for cell in named_cells(values, "payout")][:4] == approx([*np.divide(shares, 1.25), 0.2])
    assert all(str(cell.value).startswith("=") for cell in named_cells(formulas, "payout")[:4])
    assert "Source: Industry study" in exhibit_text(values, "Payout from the paid triangle")
