"""LARGE_LOSS_LOAD, from a listing of claims in any usual layout."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from support import flat, refused

import udfs
import xlpricing

AMOUNTS = [20000, 130000, 0, 45000, 95000, 110000]
NAMED = [[f"C-{at}", amount] for at, amount in enumerate(AMOUNTS)]
TABLE = [[70311 + 7 * at, f"2023-0{at + 1}-15", "Fire", amount, amount / 2] for at, amount in enumerate(AMOUNTS)]
LAYOUTS = {
    "a column": [[each] for each in AMOUNTS],
    "a row": [AMOUNTS],
    "a heading": [["Claims"], *([each] for each in AMOUNTS), [None]],
    "an empty row": [[each] for each in [*AMOUNTS[:2], None, *AMOUNTS[2:]]],
    "typed amounts": [[f"${each:,}"] for each in AMOUNTS],
    "labels": NAMED,
    "labels across": [list(each) for each in zip(*NAMED)],
    "years": [[2021 + at // 2, each] for at, each in enumerate(AMOUNTS)],
    "a total": [["Claim", "Amount"], *NAMED, ["Total", 400000]],
    "subtotals": [["Claim", "Incurred"], *NAMED[:2], ["2022 Total", 150000], *NAMED[2:], ["Average", 66667]],
    "a table": [["Claims to 2023"], ["Claim number", "Date of loss", "Cause of loss", "Losses", "Paid"], *TABLE],
    "one column of amounts": [["Claim", "Loss date", "Peril", "Total incurred"], *(row[:4] for row in TABLE)],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_layout(layout):
    assert udfs.LARGE_LOSS_LOAD(LAYOUTS[layout], 100000) == approx(40000 / 360000)


def test_a_long_listing_at_several_caps():
    amounts, caps = np.random.default_rng(5).lognormal(9, 1.6, 200_000), [25e3, 1e5, 1e6, 1e12]
    expected = [amounts.sum() / np.minimum(amounts, cap).sum() - 1 for cap in caps]
    rows = [["Claim", "Losses"], *([f"C{at}", each] for at, each in enumerate(amounts.tolist()))]
    assert flat(udfs.LARGE_LOSS_LOAD(rows, [caps])) == approx(expected, abs=1e-12)


def test_a_frame():
    frame = pd.DataFrame({"Year": 2023, "Losses": AMOUNTS})
    assert xlpricing.large_loss_load(claims=frame, large_loss_cap=100000) == approx(40000 / 360000)


@pytest.mark.parametrize(
    ("claims", "words"),
    [
        ([["Losses"], [500], [-20]], ["row 3", "at least 0", "-20"]),
        ([[500], ["open"], [20]], ["row 2", '"open"', "not a number"]),
        ([[500], [20], ["open"]], ["row 3", '"open"']),
        ([["Claim", "Losses"], ["A", 500], ["B", None], ["C", 7]], ["row 3, column 2", "blank"]),
        ([["Claim", "Paid", "Incurred"], ["A", 5, 7], ["B", 6, 8]], ['"Paid" or "Incurred"']),
        ([["Policy", "Premium"], ["A", 5], ["B", 6]], ["no column headed Losses"]),
        ([[500, 700], [900, 1200], [40, 80]], ["several columns"]),
        ([["Losses"]], ["no amounts"]),
        ([[0], [0]], ["every amount is 0"]),
    ],
)
def test_a_slip_is_named(claims, words):
    result = udfs.LARGE_LOSS_LOAD(claims, 100)
    refused(result, result.split()[0], "claims", *words)
