"""Each rule of TRIANGLE_CHECK, just inside and just outside its threshold."""

import numpy as np
import pytest

import udfs
from xlpricing.estimation.suspects import premium_suspects

CLEAN = {
    2018: [100, 150, 180, 189, 190],
    2019: [120, 240, 264, 270, None],
    2020: [80, 240, 312, None, None],
    2021: [200, 500, None, None, None],
    2022: [160, None, None, None, None],
}
PREMIUMS = {2018: 400, 2019: 500, 2020: 600, 2021: 800, 2022: 700}
NEGATIVE = "cumulative losses are negative"
FALLS = "falls by more than 25% from the age before"
JUMPS = "grows over 5 times as fast as the median year"
HOLE = "unknown, though later cells are known"
COLLAPSES = "premium collapses: under a quarter of the years beside it"
SPIKES = "premium spikes: over four times the years beside it"
NO_PREMIUM = "premium is negative, or zero in a year with losses"


def check(rows, premium=None):
    ages = [12 * age for age in range(1, len(next(iter(rows.values()))) + 1)]
    table = udfs.TRIANGLE_CHECK([[None, *ages], *([year, *row] for year, row in rows.items())], premium)
    assert table[0] == ["Origin", "Age", "Value", "Reason"], table
    return table[1:]


@pytest.mark.parametrize(
    ("year", "amounts", "expected"),
    [
        (2019, [120, 240, 180, 185], []),
        (2019, [120, 240, 179, 185], [[36, 179, FALLS]]),
        (2019, [120, 240, 264, 0], [[48, 0, FALLS]]),
        (2019, [120, 240, 264, -1], [[48, -1, NEGATIVE]]),
        (2022, [0], []),
        (2022, [-1], [[12, -1, NEGATIVE]]),
        # The first links are 1.5, 2, 3 and this one, so their median is 2.5.
        (2021, [200, 2500], []),
        (2021, [200, 2501], [[24, 2501, JUMPS]]),
        # The second links are 1.2, 1.1 and this one, so their median is 1.2.
        (2020, [80, 240, 1439], []),
        (2020, [80, 240, 1441], [[36, 1441, JUMPS]]),
        (2020, [0, 240, 312], []),
        (2020, [0, 0, 0], []),
        (2020, [0, 0, 312], [[36, 312, "grows from zero after the second year"]]),
        (2018, [100, 15, 180, 189, 190], [[24, 15, FALLS]]),
        (2018, [100, None, None, 189, 190], [[24, "", HOLE]]),
        (2021, [200, None], [[24, "", HOLE]]),
    ],
)
def test_losses(year, amounts, expected):
    assert check(CLEAN | {year: [*amounts, *[None] * 5][:5]}) == [[year, *row] for row in expected]


@pytest.mark.parametrize(("amount", "expected"), [(500, []), (501, [[2022, 24, 501, JUMPS]])])
def test_a_median_link_below_one_counts_as_one(amount, expected):
    assert check({2020: [100, 80], 2021: [100, 90], 2022: [100, amount]}) == expected


def test_a_rectangle_is_not_held_to_a_diagonal():
    rows = {2020: [10, 20, 25, 26], 2021: [11, 21, 27, 28], 2022: [12, 23, None, None]}
    assert check(rows | {2020: [10, 20, 25, None]}) == [[2020, 48, "", HOLE]]
    wide = {2020: [10, 20, 25, 26, 27, 28], 2021: [11, 21, 27, None, None, None]}
    assert check(wide) == []


@pytest.mark.parametrize(
    ("year", "premium", "reason"),
    [
        (2020, 125, None),
        (2020, 124, COLLAPSES),
        (2018, 125, None),
        (2018, 124, COLLAPSES),
        (2020, 3200, None),
        (2020, 3201, SPIKES),
        (2022, 9000, None),
        (2019, 5000, SPIKES),
        (2021, 8000, SPIKES),
    ],
)
def test_premiums(year, premium, reason):
    expected = [[year, "Premium", premium, reason]] if reason else []
    assert check(CLEAN, list((PREMIUMS | {year: premium}).values())) == expected


def test_a_first_year_that_collapses_is_still_seen_beside_a_spike():
    assert [row[::3] for row in check(CLEAN, [140, 5000, 600, 800, 700])] == [[2018, COLLAPSES], [2019, SPIKES]]


@pytest.mark.parametrize(("losses", "premium", "suspect"), [(0, 0, False), (1, 0, True), (0, -1, True)])
def test_no_premium_is_suspect_only_with_losses(losses, premium, suspect):
    found = premium_suspects(np.array([[losses]], float), np.array([premium], float))
    assert list(found) == [(0, NO_PREMIUM)] * suspect


def test_the_loss_ratio_is_on_the_largest_amount_of_the_year():
    rows = {2021: [500, 450], 2022: [300, None]}
    assert check(rows, [100, 90]) == []
    assert check(rows, [99, 90]) == [[2021, "Premium", 99, "losses are over 5 times the premium"]]


@pytest.mark.parametrize(
    ("count", "rest"),
    [
        (4, "2001 at 24, 2002 at 24, 2003 at 24"),
        (7, "2001 at 24, 2002 at 24, 2003 at 24, 2004 at 24, 2005 at 24, 2006 at 24"),
        (9, "2001 at 24, 2002 at 24, 2003 at 24, 2004 at 24, 2005 at 24, 2006 at 24 and 2 more"),
    ],
)
def test_more_than_three_cells_with_one_reason_share_a_row(count, rest):
    rows = {2000 + year: [100, 60 + year if year < count else 150] for year in range(20)}
    assert check(rows) == [[2000, 24, 60, f"{FALLS}; also {rest}"]]


def test_three_cells_with_one_reason_have_a_row_each():
    rows = {2000 + year: [100, 60 + year if year < 3 else 150] for year in range(9)}
    assert check(rows) == [[2000 + year, 24, 60 + year, FALLS] for year in range(3)]


def test_growth_from_zero_is_judged_by_months_and_not_by_columns():
    table = udfs.TRIANGLE_CHECK([[None, 6, 12, 18, 24, 30], [2020, 0, 0, 0, 0, 9], [2021, 0, 0, 0, 8, 9]])
    assert table[1:] == [[2020, 30, 9, "grows from zero after the second year"]]


def test_a_premium_of_zero_is_listed_and_not_refused():
    found = udfs.TRIANGLE_CHECK([[60, 75], [70, 77], [65, None]], [100, 0, 100])
    assert [row[1:3] for row in found[1:]] == [["Premium", 0]]
