"""Increased limits, loss elimination and bands of claims, by published figures and by plain loops."""

from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import udfs
import xlpricing
from xlpricing.published import limits as published

K = 1000


def column(table, heading):
    assert isinstance(table, list), table
    return [row[table[0].index(heading)] for row in table[1:]]


def severities(claims, limits):
    return column(udfs.INCREASED_LIMITS(claims, limits), "Limited severity")


def without_bounds(rows):
    return [row[1:] for row in rows]


@pytest.mark.parametrize("form", [list, without_bounds])
def test_published_figures(form):
    table = udfs.INCREASED_LIMITS(form(published.UNCENSORED), [100 * K, 250 * K])
    assert table[0] == ["Limit", "Limited severity", "Factor", "Consistent"]
    assert column(table, "Limited severity") == approx([77046, 122696], abs=0.5)
    assert column(table, "Factor") == approx([1, 1.59], abs=0.005)
    exam = severities(form(published.CENSORED), [100 * K, 250 * K, 500 * K])
    assert exam == approx([78400, 125400, 144733.33], abs=0.005)
    row = udfs.LOSS_ELIMINATION(form(published.GROUND_UP), 250)[1]
    assert row == approx([250, 13604390, 1841703, 0.135, 0.865], abs=0.0005)


def test_werner_and_modlins_censored_layer():
    """The rows are recalled, and the result is printed. The book adds rounded parts, to get 121,621."""
    rows = [[100, 2019, 156657898], [250, 690, 34903214], [250, 773, 142767479], [500, 712, 35768111]]
    rows += [[500, 574, 90009422], [500, 232, None]]
    claims = [["Policy limit", "Claims", "Losses"], *([limit * K, *rest] for limit, *rest in rows)]
    low, high = severities(claims, [100 * K, 250 * K])
    assert (round(low), round(high - low), round(high / low, 3)) == (77046, 44575, 1.579)
    assert "Losses are blank" in udfs.INCREASED_LIMITS(claims, [100 * K, 250 * K, 500 * K])


def test_werner_and_modlins_net_claims():
    """Made-up bands with the printed totals at 250 and 500. Policies at 500 must not count."""
    rows = [[250, 900, 105682], [250, 1600, 4705075 - 105682], [500, 700, 3e6]]
    row = udfs.LOSS_ELIMINATION([["Deductible", "Claims", "Losses"], *rows], 500, 250)[1]
    assert row == approx([500, 4705075, 505682, 0.107, 0.893], abs=0.0005)


@pytest.mark.parametrize("seed", range(4))
def test_censored_claims_equal_a_loop_over_layers(seed):
    chance, edges = np.random.default_rng(seed), [0, 25, 50, 80, 100, 300, 1000]
    policies = chance.choice([25, 50, 100, 300, np.inf], 200)
    paid = np.minimum(chance.lognormal(3.5, 1.5, 200), policies)
    expected, total = {}, 0
    for low, high in pairwise(edges):
        layer = [min(max(claim - low, 0), high - low) for claim, limit in zip(paid, policies) if limit >= high]
        expected[high] = total = total + sum(layer) / len(layer)
    rows = [
        [claim, "Unlimited" if limit > 300 else limit] for claim, limit in zip(paid.tolist(), policies.tolist())
    ]
    table = udfs.INCREASED_LIMITS([["Losses", "Policy limit"], *rows], [1000, 80, 300], 50)
    assert column(table, "Factor") == approx([expected[each] / expected[50] for each in (1000, 80, 300)])


@pytest.mark.parametrize("heading", ["Losses", "Ground-up losses"])
def test_net_claims_equal_a_loop(heading):
    chance = np.random.default_rng(1)
    pairs = zip(chance.lognormal(6.5, 1, 300).tolist(), chance.choice([0, 250, 500, 1000], 300).tolist())
    pairs = [(loss, own) for loss, own in pairs if loss > own]

    def paid(deductible, most):
        return sum(max(loss - deductible, 0) for loss, own in pairs if own <= most)

    rows = [[loss - own if heading == "Losses" else loss, own or "None"] for loss, own in pairs]
    table = udfs.LOSS_ELIMINATION([[heading, "Deductible"], *rows], [1000, 250, 500], 500)
    assert column(table, "Factor") == approx(
        [paid(1000, 500) / paid(500, 500), paid(250, 250) / paid(500, 250), 1]
    )


BOUNDS = {
    "dashes": [["Band"], ["0-100,000"], ["100,001 \u2013 250,000"], ["250,001+"]],
    "signs": [["Size of loss"], ["X \u2264 $100,000"], ["$100,000 < X <= $250,000"], ["$250,000 < X"]],
    "words": [["Kind"], ["Under 100K"], ["100K to 250K"], ["$0.25 million and over"]],
    "from and to": [["From", "To"], [0, 100 * K], [100_001, 250 * K], [250_001, None]],
    "from": [["Lower bound"], [0], [100 * K], [250 * K]],
    "to": [["Up to"], [100 * K], [250 * K], ["Unlimited"]],
}
BANDS = [["Number of claims", "Reported losses"], [50, 2e6], [20, 3.2e6], [10, 6e6]]


@pytest.mark.parametrize("form", BOUNDS)
def test_bounds_in_any_form_are_used(form):
    claims = [[*bounds, *band] for bounds, band in zip(BOUNDS[form], BANDS)]
    claims.append(["Total", *[None] * (len(claims[0]) - 3), 80, 11.2e6])
    assert severities(claims, [100 * K, 250 * K]) == approx([5e6 / 80, 7.7e6 / 80])
    assert udfs.LARGE_LOSS_LOAD(claims, 250 * K) == approx(3.5 / 7.7)
    for cut in (50 * K, 200 * K, 1000 * K):
        assert f"{cut:,} falls inside a band".replace("50,000", "50000") in udfs.INCREASED_LIMITS(claims, cut)
        assert "falls inside a band" in udfs.LOSS_ELIMINATION(claims, cut)
        assert "falls inside a band" in udfs.LARGE_LOSS_LOAD(claims, cut)


@pytest.mark.parametrize("seed", range(10))
def test_bounded_bands_give_the_claims_own_answer_or_none(seed):
    amounts, edges = np.random.default_rng(seed).lognormal(4, 1, 12), [0, 30, 60, 120, 1e4]
    held = [(low, high, amounts[(amounts > low) & (amounts <= high)]) for low, high in pairwise(edges)]
    claims = [["From", "To", "Claims", "Losses"], *([low, high, len(own), own.sum()] for low, high, own in held)]
    for limit in range(10, 400, 10):
        result = udfs.INCREASED_LIMITS(claims, limit)
        if limit in edges or "inside a band" not in result:
            assert result[1][1] == approx(np.minimum(amounts, limit).mean())


@pytest.mark.parametrize("heading", ["Limit", "BI limit", "Policy limit ($)", "Limit per occurrence"])
def test_a_band_with_no_claims_is_no_claim(heading):
    claims = [[heading, "Claims", "Losses"], [100, 1, 50], [250, 0, 0], [250, 1, 200]]
    assert severities(claims, [100, 250]) == approx([75, 175])


def test_claims_of_one_size():
    claims = [["Size of loss", "Claims"], [100, 6], [1000, 3], [5000, 1]]
    assert severities(claims, [50, 200, 500]) == approx([50, 140, 260])


def test_a_larger_step_fails_miccolis_in_any_order():
    claims = [["Losses", "Policy limit"], *[[10, 200]] * 6, [300, 300], [20, 300]]
    assert column(udfs.INCREASED_LIMITS(claims, [300, 100, 200]), "Consistent") == ["No", "Yes", "Yes"]
    assert column(udfs.INCREASED_LIMITS([[0.7], [900]], [1.1, 2.3, 3.9, 7]), "Consistent") == ["Yes"] * 4


TOTALS = [["Policy limit", "Claims", "Losses"], [100 * K, 100, 5e6], [250 * K, 80, 6e6]]


@pytest.mark.parametrize(
    ("claims", "limits", "words"),
    [
        (BANDS, [100 * K, 150 * K], "may fall inside"),
        (BANDS, [25 * K, 100 * K], "25000 may fall inside"),
        (TOTALS, [100 * K, 250 * K], "100,000 may fall inside"),
        (without_bounds(published.CENSORED), [100 * K, 200 * K], "200,000 may fall inside"),
        (published.CENSORED, [100 * K, 1e6], "1,000,000 is above every policy's limit"),
        (
            [["Losses", "Limit"], [50, 100], [150, 100]],
            100,
            "above its policy's limit in 1 row (the first is row 3",
        ),
        ([["Losses", "Limit"], [50, 100], [150, None]], 100, "row 3, column 2 is blank"),
        ([["Band", "Claims", "Losses"], ["0-100", 5, 900], ["Over 100", 2, 900]], 100, "outside the band's"),
        ([["Claims", "Losses"], [5, None], [2, 900]], 100, "only the top band"),
        ([["Claims", "Losses"], [5, 90], [0, 900]], 100, "losses but no claims"),
        ([["Claims", "Amount"], [5, 90], [2, 900]], 100, "head it Losses or Size"),
        ([["Size", "N", "Losses"], ["0-100", 5, 200], ["101-250", 2, 400]], 100, "no column headed Claims"),
        ([[0], [0]], 100, "every amount is 0"),
    ],
)
def test_what_cannot_be_known_is_refused(claims, limits, words):
    assert words in udfs.INCREASED_LIMITS(claims, limits)


def test_other_refusals_name_their_argument():
    net = [["Losses", "Deductible"], [50, 250], [900, 500]]
    assert "base_deductible: no policy's deductible is 0 or less" in udfs.LOSS_ELIMINATION(net, 500)
    assert "deductibles: no policy's deductible is 100" in udfs.LOSS_ELIMINATION(net, 100, 250)
    assert "basic_limit: 200,000 falls inside" in udfs.INCREASED_LIMITS(published.CENSORED, 100 * K, 200 * K)
    assert "may fall inside" in udfs.LARGE_LOSS_LOAD(BANDS, 1e6)


def test_the_load_passes_over_the_policies_terms():
    claims = [["Losses", "Policy limit", "Deductible"], [50, None, "2%"], [150, 100, 10]]
    assert udfs.LARGE_LOSS_LOAD(claims, 100) == approx(50 / 150)


def test_python():
    frame = pd.DataFrame(published.CENSORED[1:], columns=published.CENSORED[0])
    table = xlpricing.increased_limits(claims=frame, limits=[100 * K, 250 * K])
    assert list(table["Factor"]) == approx([1, 125400 / 78400])
    table = xlpricing.loss_elimination(claims=pd.Series([100, 400, 1500]), deductibles=[250])
    assert list(table["Loss elimination ratio"]) == approx([0.3])


def test_a_limit_applies_to_what_is_paid_after_the_deductible():
    claims = [["Ground-up losses", "Deductible"], [700, 500], [1500, 250], [4000, 1000]]
    assert severities(claims, [1000, 2000]) == approx([(200 + 1000 + 1000) / 3, (200 + 1250 + 2000) / 3])


@pytest.mark.parametrize(("total", "known", "unknown"), [(330, 130, 129), (570, 170, 171)])
def test_a_bands_total_narrows_where_its_claims_can_lie(total, known, unknown):
    """Of three claims from 100 to 200, none is over 130 if they add up to 330, and none under 170 if to 570."""
    claims = [["From", "To", "Claims", "Losses"], [100, 200, 3, total]]
    assert severities(claims, known) == approx([min(known, total / 3)])
    assert "falls inside a band" in udfs.INCREASED_LIMITS(claims, unknown)


def test_a_cap_between_the_averages_of_two_bands_is_taken_as_their_edge():
    assert udfs.LARGE_LOSS_LOAD(BANDS, 250 * K) == approx(3.5 / 7.7)


def test_a_limit_may_lie_above_all_the_bands_of_policies_with_a_lower_one():
    """All 40 claims give the first 100, and the 10 under the higher limit give the rest."""
    claims = [["Policy limit", "Claims", "Losses"], [100, 20, 400], [100, 10, 800], [250, 6, 300], [250, 4, 800]]
    assert severities(claims, 250) == approx([(400 + 800 + 300 + 400) / 40 + 400 / 10])


def test_the_lowest_deductible_asked_for_needs_policies_at_or_under_it():
    net = [["Losses", "Deductible"], [50, 250], [900, 500]]
    assert "no policy's deductible is 100 or less" in udfs.LOSS_ELIMINATION(net, [1000, 100], 500)
