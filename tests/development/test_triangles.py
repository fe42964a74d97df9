import numpy as np
import pytest
from pytest import approx
from real_triangles import clean, real
from support import DCF, by_label, column, flat, refused

import udfs
from xlpricing.published import darcy_gorvett
from xlpricing.published import darcy_gorvett_statement as paper

PAID = darcy_gorvett.triangle("paid")
BARE = [row[1:] for row in PAID[1:]]


@pytest.mark.parametrize("measure", paper.SELECTED_FACTORS)
def test_exhibit_11_selected_factors(measure):
    table = udfs.DEV_FACTORS(darcy_gorvett.triangle(measure), last_n=3)
    assert column(table, "Factor") == approx(paper.SELECTED_FACTORS[measure], abs=0.0005)


def test_exhibit_11_payout_keeps_its_tail_and_feeds_the_models():
    payout = udfs.PAYOUT_PATTERN(PAID, tail=20826114 / 20661498, last_n=3)
    assert flat(payout)[:10] == approx(paper.PAID_SHARES, abs=0.0005)
    assert flat(payout)[10:] == approx([(1 - 20661498 / 20826114) / 5] * 5)
    assert udfs.MEAN_PAY_TIME(payout) == approx(1.94, abs=0.005)
    assert udfs.DCF_PREMIUM(**DCF | {"payout": payout}) == udfs.DCF_PREMIUM(**DCF | {"payout": flat(payout)})


@pytest.mark.parametrize("hole", [False, True])
def test_separation_equals_a_poisson_glm_on_development_and_calendar_effects(hole):
    import statsmodels.api as sm

    for _, values, premium in list(clean("clrd.csv"))[:15]:
        values[2, 3] = np.nan if hole else values[2, 3]
        increments = np.diff(values, prepend=0) / premium[:, None]
        origin, age = np.nonzero(~np.isnan(increments))
        effects = np.c_[np.eye(10)[age], np.eye(10)[origin + age][:, 1:]]
        shares = np.exp(sm.GLM(increments[origin, age], effects, sm.families.Poisson()).fit(tol=1e-13).params[:10])
        assert flat(udfs.PAYOUT_PATTERN(values, "separation", exposure=premium)) == approx(
            shares / shares.sum(), abs=1e-8
        )


def test_the_premium_that_collapses_for_one_year():
    paid, _, premium = real("clrd2025.csv")[7080, "wkcomp"]
    found = udfs.TRIANGLE_CHECK(paid, premium)
    assert set(column(found, "Origin")) == {2001}
    assert "collapses" in column(found, "Reason")[0]


def test_other_suspects_and_a_clean_triangle():
    assert udfs.TRIANGLE_CHECK(PAID) == [["Origin", "Age", "Value", "Reason"]]
    found = udfs.TRIANGLE_CHECK(
        [[100, None, 210, 100], [-5, 150, 160, None], [90, 140, None, None], [80, None, None, None]]
    )
    assert [(row[0], row[1], row[3].split()[0]) for row in found[1:]] == [
        ("Row 1", 24, "unknown,"),
        ("Row 1", 48, "falls"),
        ("Row 2", 12, "cumulative"),
    ]


@pytest.mark.parametrize("method", ["chainladder", "separation"])
def test_an_unknown_cell_is_not_a_zero(method):
    rows = [[111000, None, 222000], [111000, 166500, 222000], [111000, 166500, None], [111000, None, None]]
    assert flat(udfs.PAYOUT_PATTERN(rows, method)) == approx([0.5, 0.25, 0.25])


def test_a_loss_free_year_stays_zero():
    rows = [[100, 150, 165], [0, 0, None], [80, None, None]]
    for average in ("weighted", "simple"):
        assert column(udfs.DEV_FACTORS(rows, average), "Factor") == approx([1.5, 1.1])
    assert by_label(udfs.RESERVE_RISK(rows, [200, 200, 200]), "Ultimate loss ratio")["Row 2"] == 0


def test_zero_is_a_value_and_negative_increments_are_data():
    assert column(udfs.DEV_FACTORS([[100, 150], [0, 50], [70, None]]), "Factor") == [2]
    refused(udfs.DEV_FACTORS([[100, 150], [0, 50], [70, None]], "simple"), "#NUM!", "grows from zero")
    assert flat(udfs.PAYOUT_PATTERN([[100, 80], [50, None]])) == approx([1.25, -0.25])
    refused(
        udfs.PAYOUT_PATTERN([[0, 0, 0], [10, 20, None], [5, None, None]]), "#NUM!", "from age 24 to 36 sum to zero"
    )


@pytest.mark.parametrize(
    ("cells", "has_labels"),
    [
        (PAID, None),
        (PAID, True),
        (BARE, False),
        (PAID[1:], None),
        (PAID[1:], True),
        ([row[1:] for row in PAID], None),
        ([[None, *range(1, 11)], *PAID[1:]], None),
        ([[None, *range(1, 11)], *([index, *row] for index, row in enumerate(BARE, 1))], True),
        ([[index, *row] for index, row in enumerate(BARE, 1)], True),
        (
            [["AY", *(f"{age} months" for age in PAID[0][1:])], *([f"AY {row[0]}", *row[1:]] for row in PAID[1:])],
            None,
        ),
        ([*([*row, None] for row in PAID), [None] * 12], None),
    ],
)
def test_labels_are_never_data(cells, has_labels):
    assert udfs.PAYOUT_PATTERN(cells, has_labels=has_labels) == udfs.PAYOUT_PATTERN(BARE)


def test_unclear_labels_are_asked_about():
    refused(udfs.DEV_FACTORS([list(range(1, 11)), *BARE]), "#VALUE!", "has_labels")
    years_as_losses = [[2001, 3000, 3300], [2002, 3003, None], [2003, None, None]]
    assert column(udfs.DEV_FACTORS(years_as_losses, has_labels=False), "Factor") == approx([6003 / 4003, 1.1])
    refused(
        udfs.DEV_FACTORS([[100, "n/a", 170], [110, 160, None], [120, None, None]]), "#VALUE!", "row 1, column 2"
    )


def test_each_factor_is_labelled_with_its_two_ages():
    table = udfs.DEV_FACTORS([["AY", 6, 18, 30], [2021, 10, 20, 25], [2022, 12, 22, None], [2023, 9, None, None]])
    assert column(table, "Ages") == ["6-18", "18-30"]


def test_losses_that_sum_to_less_than_zero_have_no_factor():
    result = udfs.PAYOUT_PATTERN([["AY", 12, 24], [2021, -50, -60], [2022, 10, 12], [2023, 9, None]])
    assert "sum to less than zero" in result


@pytest.mark.parametrize(("first", "total"), [((50, -50), "sum to zero"), ((0, -50), "sum to less than zero")])
def test_losses_that_do_not_sum_to_more_than_zero_have_no_factor(first, total):
    rows = [["Year", 12, 24], [2023, first[0], 80], [2024, first[1], 10], [2025, 40, None]]
    refused(udfs.DEV_FACTORS(rows), "#NUM!", total)
