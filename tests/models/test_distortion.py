"""Distortion pricing: Major and Mildenhall's figures, and a derivation layer by layer in exact fractions."""

from fractions import Fraction
from statistics import NormalDist

import pytest
from pytest import approx
from support import column, refused

import udfs
from xlpricing.published import major_mildenhall as monograph

NORMAL = NormalDist()
G = {
    "ccoc": (0.2, lambda s: (s + 0.2) / 1.2),
    "ph": (0.6, lambda s: s**0.6),
    "wang": (0.5, lambda s: NORMAL.cdf(NORMAL.inv_cdf(s) + 0.5) if s < 1 else 1),
    "dual": (2.5, lambda s: 1 - (1 - s) ** 2.5),
    "tvar": (0.4, lambda s: min(1, s / 0.6)),
}
EACH = pytest.mark.parametrize("distortion", G)
# Three totals of 40, two above assets of 60, a gain, and a worst total that cannot happen.
LOSSES = [[30, 9, 1], [5, 60, 25], [2, 8, 30], [9, 4, -3], [50, 3, 17], [11, 29, 0], [300, 1, 1], [7, 7, 11]]
PERCENTS = [10, 4, 25, 20, 6, 5, 0, 30]
CHANCES = [each / 100 for each in PERCENTS]


def test_the_monographs_premiums_to_three_decimals_but_two_that_are_one_digit_off():
    digits_off = []
    for distortion, printed in monograph.PREMIUMS.items():
        *lines, total = column(udfs.DISTORTION_ALLOC(monograph.SCENARIOS, 100, 0.15, distortion), "Premium")
        assert round(total, 3) == monograph.TOTAL_PREMIUM
        digits_off += [abs(round(1000 * ours) - round(1000 * theirs)) for ours, theirs in zip(lines, printed)]
    assert sorted(digits_off) == [0] * 13 + [1] * 2


def test_the_monographs_parameters_to_four_decimals_but_the_dual_which_is_one_digit_off():
    fitted = {each: udfs.DISTORTION_FIT(monograph.SCENARIOS, 0.15, 100, each) for each in G}
    digits_off = {each: round(1e4 * fitted[each]) - round(1e4 * monograph.PARAMETERS[each]) for each in G}
    assert digits_off == {"ccoc": 0, "ph": 0, "wang": 0, "dual": 1, "tvar": 0}
    layers = {1: 22, 0.9: 6, 0.8: 8, 0.7: 4, 0.3: 15, 0.2: 10, 0.1: 35}  # Each one's chance and width.
    premium = sum(width * (1 - (1 - chance) ** fitted["dual"]) for chance, width in layers.items())
    assert premium == approx((46.6 + 15) / 1.15, abs=1e-10)


def by_layers(g, assets):
    """Each step in a line's mean payment between totals is priced at g(the chance of reaching it)."""
    cases = [(Fraction(percent, 100), row) for percent, row in zip(PERCENTS, LOSSES) if percent]
    prices = []
    for line in range(3):
        price = below = 0
        for total in sorted({sum(row) for _, row in cases}):
            tied = [(chance, row[line]) for chance, row in cases if sum(row) == total]
            mean = sum(chance * loss for chance, loss in tied) / sum(chance for chance, _ in tied)
            paid = mean * min(total, assets or total) / total
            price += float(paid - below) * g(float(sum(chance for chance, row in cases if sum(row) >= total)))
            below = paid
        prices.append(price)
    return [*prices, sum(prices)]


@EACH
@pytest.mark.parametrize("assets", [None, 60, 500])
def test_every_column(distortion, assets):
    parameter, g = G[distortion]
    table = udfs.DISTORTION_ALLOC(LOSSES, assets, 0.1, distortion, parameter, ["A", "B", "C"], CHANCES)
    assert table[0] == ["Line", "Expected loss", "Premium", "Margin", "Loss ratio"]
    assert column(table, "Line") == ["A", "B", "C", "Total"]
    for row, loss, premium in zip(table[1:], by_layers(float, assets), by_layers(g, assets), strict=True):
        assert row[1:] == approx([loss, premium, premium - loss, loss / premium])


@EACH
@pytest.mark.parametrize(("assets", "held"), [(None, 90), ([45, 15], 60), (120, 120), (400, 400)])
@pytest.mark.parametrize("cost", [0, 0.12])
def test_the_investors_earn_the_cost_of_capital(distortion, assets, held, cost):
    _, loss, premium, *_ = udfs.DISTORTION_ALLOC(LOSSES, assets, cost, distortion, probabilities=CHANCES)[-1]
    assert loss == approx(by_layers(float, held)[-1])
    assert (held - loss) / (held - premium) - 1 == approx(cost, abs=1e-10)


@pytest.mark.parametrize(
    ("distortion", "neutral"), [("ccoc", 0), ("ph", 1), ("wang", 0), ("dual", 1), ("tvar", 0)]
)
def test_capital_that_is_free_needs_no_load(distortion, neutral):
    assert udfs.DISTORTION_FIT(LOSSES, 0, None, distortion) == neutral
    table = udfs.DISTORTION_ALLOC([[1, 8], [7, 6]], None, None, distortion, neutral)
    assert column(table, "Premium") == approx([4, 7, 11])


def test_totals_that_differ_only_in_binary_are_tied_and_a_cent_is_not():
    def premiums(scenarios):
        return column(udfs.DISTORTION_ALLOC(scenarios, None, None, "tvar", 0.5), "Premium")[:2]

    assert premiums([[0.1, 0.2], [0.3, 0]]) == approx([0.2, 0.1])
    assert premiums([[1e8, 2e8 + 0.01], [3e8, 0]]) == approx([1e8, 2e8])


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9 / 7])
def test_the_unit_of_money_changes_no_tie_and_no_parameter(unit):
    losses = [[unit * each for each in row] for row in LOSSES]
    table = udfs.DISTORTION_ALLOC(losses, 60 * unit, None, "ph", 0.6, None, CHANCES)
    assert [each / unit for each in column(table, "Premium")] == approx(by_layers(G["ph"][1], 60))
    scenarios = [[unit * each for each in row] for row in monograph.SCENARIOS]
    assert udfs.DISTORTION_FIT(scenarios, 0.15, 100 * unit) == approx(monograph.PARAMETERS["wang"], abs=5e-5)


@EACH
def test_free_capital_needs_no_load_whichever_way_the_mean_is_rounded(distortion):
    neutral = 1 if distortion in ("ph", "dual") else 0
    for count in range(3, 14):
        losses = [[0.1 * each, 0.7 * each**2] for each in range(count)]
        assert udfs.DISTORTION_FIT(losses, 0, None, distortion) == neutral


def test_a_certain_total_has_no_margin_and_an_empty_line_no_loss_ratio():
    table = udfs.DISTORTION_ALLOC([[1, 9, 0], [5, 5, 0]], None, 0.15)
    assert column(table, "Premium") == approx([3, 7, 0, 10])
    refused(column(table, "Loss ratio")[2], "#NUM!", "premium is 0")


@pytest.mark.parametrize(
    ("distortion", "parameter"), [("ph", 0), ("ph", 1.01), ("dual", 0.99), ("tvar", 1), ("wang", -0.1)]
)
def test_a_parameter_outside_its_range(distortion, parameter):
    refused(udfs.DISTORTION_ALLOC(LOSSES, None, None, distortion, parameter), "#NUM!", "distortion_parameter")


def test_bad_input():
    refused(udfs.DISTORTION_ALLOC(LOSSES), "#N/A", "cost_of_capital", "distortion_parameter")
    refused(udfs.DISTORTION_ALLOC(LOSSES, 0, 0.1), "#NUM!", "assets", "above 0")
    refused(udfs.DISTORTION_ALLOC(LOSSES, 60, -0.1), "#NUM!", "cost_of_capital", "at least 0")
    refused(udfs.DISTORTION_ALLOC(monograph.SCENARIOS, 1000, 0.15), "#NUM!", "170.957", "worst total, 100;")
    refused(udfs.DISTORTION_ALLOC(LOSSES, 60, 0.1, line_names=["A", "B"]), "#VALUE!", "line_names")


def test_a_list_of_costs_gives_a_parameter_or_a_reason_for_each():
    fitted = udfs.DISTORTION_FIT(monograph.SCENARIOS, [[0.15], [0.9]], 200, "ccoc")
    assert fitted[0][0] == approx(20.0087 / 33.3913, abs=1e-5)  # Margin over the worst total less premium.
    refused(fitted[1][0], "#NUM!", "worst total")


def test_assets_by_class_are_added_up():
    table = udfs.DISTORTION_ALLOC(LOSSES, [35, 25], 0.1, "ph", 0.6, None, CHANCES)
    assert column(table, "Premium") == approx(by_layers(G["ph"][1], 60))
    fitted = udfs.DISTORTION_FIT(monograph.SCENARIOS, 0.15, [70, 30], "wang")
    assert fitted == approx(monograph.PARAMETERS["wang"], abs=5e-5)
    refused(udfs.DISTORTION_ALLOC(LOSSES, [10, -20], 0.1, "ph", 0.6), "#NUM!", "assets")
