"""Relativities, off-balance, capping and Buhlmann-Straub, against published figures and separate arithmetic."""

import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from support import column, refused

import xlpricing as xp
from udfs import BUHLMANN_STRAUB, CAP_RELATIVITIES, CLASS_RELATIVITIES, OFF_BALANCE
from xlpricing.published import classes as published
from xlpricing.published.classes import CAPPING, EXAM_2016, EXAM_2018

RATIOS, WEIGHTS = published.HACHEMEISTER_RATIOS, published.HACHEMEISTER_WEIGHTS
PREMIUMS, CURRENT, PROPOSED = list(CAPPING.values())[:3]


def indicated(*arguments, **named):
    result = CLASS_RELATIVITIES(*arguments, **named)
    assert result[0][0] == "Level" and result[0][-1] == "Indicated", result
    return column(result, "Indicated")


def with_column(table, heading, *values):
    return [[*row, value] for row, value in zip(table, (heading, *values))]


def test_werner_and_modlin():
    printed = published.WERNER_MODLIN_PRINTED
    plain, adjusted = map(CLASS_RELATIVITIES, (published.WERNER_MODLIN_UNADJUSTED, published.WERNER_MODLIN))
    assert column(plain, "Pure premium") == approx(printed["pure_premium"], abs=0.005)
    assert column(plain, "Relativity to total") == approx(printed["to_total"], abs=0.0002)
    assert column(plain, "Indicated") == approx(printed["to_base"], abs=0.0002)
    assert column(adjusted, "Adjusted exposures") == approx(printed["adjusted_exposures"], abs=0.005)
    assert column(adjusted, "Pure premium") == approx(printed["adjusted_pure_premium"], abs=0.005)
    assert column(adjusted, "Indicated") == approx(printed["adjusted_to_base"], abs=0.0005)


def test_the_exam_with_a_standard_in_exposures():
    result, printed = CLASS_RELATIVITIES(EXAM_2016, None, 45_000), published.EXAM_2016_PRINTED
    assert column(result, "Credibility") == approx(printed["credibility"], abs=0.0005)
    assert column(result, "Weighted relativity") == approx(printed["weighted"], abs=0.0005)
    assert column(result, "Indicated") == approx(printed["to_base"], abs=0.0005)


def test_the_exam_by_loss_ratio():
    result, printed = CLASS_RELATIVITIES(EXAM_2018, None, 720, 0.9085), published.EXAM_2018_PRINTED
    assert column(result, "Credibility") == approx(printed["credibility"], abs=0.0005)
    assert column(result, "Indicated") == approx(printed["to_base"], abs=0.0005)
    factor = OFF_BALANCE(column(EXAM_2018, "Premium"), column(EXAM_2018, "Current"), printed["to_base"])
    assert factor * (1 + published.EXAM_2018_CHANGE) - 1 == approx(published.EXAM_2018_BASE_CHANGE, abs=0.0001)


def test_each_complement_of_a_loss_ratio():
    def expected(*others):
        z = 1, math.sqrt(450 / 720), math.sqrt(78 / 720)
        rows = zip((1, 1.22, 1.35), z, (0.87, 1.05, 0.68), others)
        return approx([current * (z * own + (1 - z) * other) / 0.87 for current, z, own, other in rows])

    total = 47_980 / 54_000
    assert indicated(EXAM_2018, None, 720) == expected(total, total, total)
    assert indicated(EXAM_2018, None, 720, [0.8, 0.9, 0.7]) == expected(0.8, 0.9, 0.7)
    assert indicated(EXAM_2018, None, 720, [["003", 0.7], [1, 0.8], [2, 0.9]]) == expected(0.8, 0.9, 0.7)
    assert indicated(with_column(EXAM_2018, "Complement", 0.8, 0.9, 0.7), None, 720) == expected(0.8, 0.9, 0.7)
    mean = (32 + 14 * 1.1 + 8 * 2) / 54
    theirs = ["Competitor's relativity", 2, 2 * 1.22 * 1.1, 2 * 1.35 * 2]
    assert indicated(EXAM_2018, None, 720, theirs) == expected(*(total * move / mean for move in (1, 1.1, 2)))


def test_each_complement_of_a_pure_premium():
    def expected(*others):
        z = math.sqrt(30 / 45), 1, math.sqrt(25 / 45)
        return approx([(z * own + (1 - z) * other) / 80 for z, own, other in zip(z, (100, 80, 60), others)])

    total, mean = 8500 / 105, (30 * 1.3 + 50 + 25 * 0.7) / 105
    assert indicated(EXAM_2016, 2, 45_000, 90) == expected(90, 90, 90)
    assert indicated(EXAM_2016, 2, 45_000, 1) == expected(total, total, total)
    assert indicated([row[:3] for row in EXAM_2016], 2, 45_000) == expected(total, total, total)
    assert indicated(EXAM_2016, 2, 45_000, [1.3, 1, 0.7]) == expected(*(total * f / mean for f in (1.3, 1, 0.7)))
    assert indicated(EXAM_2016, 2, 45_000, ["Pure premium", 95, 85, 70]) == expected(95, 85, 70)
    assert indicated(EXAM_2016, 2, 45_000, [95, 85, 70]) == expected(95, 85, 70)
    refused(CLASS_RELATIVITIES(EXAM_2018, None, 720, [1, 1.2, 1.4]), "#VALUE!", "Relativity or Loss ratio")
    refused(CLASS_RELATIVITIES(EXAM_2016, 2, 45_000, 0.65), "#NUM!", "complement", "pure premium")


def test_adjusted_exposures_weight_the_current_relativities_and_plain_ones_give_credibility():
    total, mean = 8500 / 135, (60 * 1.1 + 50 + 25 * 0.85) / 135
    first = math.sqrt(30 / 45) * 50 + (1 - math.sqrt(30 / 45)) * total * 1.1 / mean
    assert indicated(with_column(EXAM_2016, "Other relativities", 2, 1, 1), 2, 45_000)[0] == approx(first / 80)


def test_both_exposures_and_premium():
    both = with_column(EXAM_2016, "Premium", 5e6, 5e6, 2e6)
    assert indicated(both) == approx([1.1 * 0.6 / 0.8, 1, 0.85 * 0.75 / 0.8])
    assert column(CLASS_RELATIVITIES(both, None, 120_000), "Credibility")[0] == approx(0.5)
    assert indicated([[*row[:3], row[4]] for row in both]) == approx([1.25, 1, 0.75])


def test_the_base_level():
    table = [["Age", "Earned exposures", "Ultimate losses"], ["16-24", 10, 300], ["001", 20, 200], ["70+", 5, 100]]
    assert column(CLASS_RELATIVITIES(table), "Level") == ["16-24", "001", "70+"]
    assert indicated(table) == indicated(table, 1) == approx([3, 1, 2])
    assert indicated(table, "16 to 24") == approx([1, 1 / 3, 2 / 3])
    assert indicated(with_column(table, "Current", 2, 0.5, 1)) == approx([1.5, 0.5, 1])
    assert indicated(with_column(table, "Base level", None, None, "x")) == approx([1.5, 0.5, 1])
    refused(CLASS_RELATIVITIES(table, 2), "#VALUE!", "base_level", '"2" is not a level')


def test_years_are_added_up_and_totals_left_out():
    rows = [["A", 2023, 10, 100], ["A", 2024, 30, 700], ["B", 2023, 50, 500], ["b", 2024, 50, 500]]
    for label in ("Total", "All", None):
        table = [["Level", "Year", "Exposures", "Losses"], *rows, [label, None, 140, 1800]]
        assert indicated(table) == approx([2, 1])


def test_levels_with_no_losses_or_no_exposure():
    table = [["Level", "Exposures", "Losses", "Current"], ["A", 100, 500, 1], ["B", 25, 0, 1], ["C", 0, 0, 1.5]]
    assert indicated(table) == approx([1, 0, 4 * 1.5 / 5])
    assert indicated(table, None, 100) == approx([1, 0.5 * 4 / 5, 4 * 1.5 / 5])
    refused(CLASS_RELATIVITIES(table, "B"), "#NUM!", '"B" has no losses')


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ([*EXAM_2016, [4, 0, 50, 1]], 'losses but no exposures in 1 row: "4"'),
        ([*EXAM_2016, [4, 5, None, 1], [5, 5, None, 1]], "is blank (enter 0 for none) in 2 rows"),
        ([*EXAM_2016, [4, 5, -1, 1]], "is negative in 1 row"),
        ([*EXAM_2016, [4, 5, 1, 0]], '"Current" is zero'),
        ([*EXAM_2016, [None, 5, 1, 1]], "level is blank in 1 row"),
        ([*EXAM_2016, [3, 5, 1, 0.9]], "two values of Current"),
        ([["Level", "Exposures", "Losses", "Curent"], *EXAM_2016[1:]], "did you mean Current"),
        (with_column(EXAM_2016, "Variable", "Age", "Age", "Use"), "rows of one variable"),
        ([[*row[:3], row[4]] for row in EXAM_2018], "needs a column of Claims or Exposures"),
    ],
)
def test_bad_experience(table, words):
    assert words in CLASS_RELATIVITIES(table, None, 720)


def test_the_published_cap():
    printed, factor = published.CAPPING_PRINTED, OFF_BALANCE(PREMIUMS, CURRENT, PROPOSED)
    assert factor == approx(printed["off_balance"], abs=0.00005)
    uncapped = column(CAP_RELATIVITIES(PREMIUMS, CURRENT, PROPOSED, 0.15, 0.5), "Change")
    assert uncapped[0] == approx(printed["uncapped_change"], abs=0.0001)
    result = CAP_RELATIVITIES(**CAPPING)
    assert result[0] == ["Level", "Relativity", "Change"]
    assert column(result, "Relativity") == approx([0.848883, 1, 1.25], abs=5e-7)
    assert (1 + result[2][2]) / (1 + uncapped[1]) - 1 == approx(printed["base_make_up"], abs=0.00005)


def test_caps_equal_repeated_scaling():
    chance = np.random.default_rng(1)
    for trial in range(60):
        premiums, current, proposed = chance.uniform(0.5, 2, (3, 7))
        target = chance.uniform(-0.04, 0.09)
        cap, side = ((0.1, 1), (-0.05, -1))[trial % 2]
        held = np.zeros(7, bool)
        for _ in range(7):
            left = (1 + target) * premiums.sum() - (1 + cap) * premiums[held].sum()
            moves = proposed / current * left / (premiums * proposed / current)[~held].sum()
            factors = np.where(held, 1 + cap, moves)
            held |= side * (factors - 1 - cap) > 0
        result = CAP_RELATIVITIES(premiums, current, proposed, target, cap, 3)
        assert column(result, "Change") == approx(factors - 1)
        assert column(result, "Relativity") == approx(current * factors / (current * factors)[2])


def test_a_cap_both_ways_and_at_the_target():
    lists = [100, 100, 200], [1, 1, 1], [0.5, 2, 1]
    assert column(CAP_RELATIVITIES(*lists, 0.05, [-0.1, 0.2]), "Change") == approx([-0.1, 0.2, 0.05])
    for cap in (0.05, [0.05, 0.05], [0.05, 0.3]):
        assert column(CAP_RELATIVITIES(*lists, 0.05, cap), "Change") == approx([0.05] * 3)
    refused(CAP_RELATIVITIES(*lists, 0.15, 0.1), "#NUM!", "15% is above the cap of 10%", "3 rows")
    refused(CAP_RELATIVITIES(*lists, -0.15, -0.1), "#NUM!", "below the cap of -10%")
    refused(CAP_RELATIVITIES(*lists, 0.15, 1.2), "#NUM!", "could be a factor")


def test_lists_are_matched_by_level():
    expected = approx(1000 / (138 * 0.9 / 0.8 + 659 + 203 * 1.25 / 1.2))
    premiums = [["Territory", "Premium"], ["001", 138], ["002", 659], ["010", 203], ["Total", 1000]]
    current, proposed = [[10, 1.2], [1, 0.8], [2, 1]], [[2, 10, 1], [1, 1.25, 0.9]]
    assert OFF_BALANCE(premiums, current, proposed) == expected
    assert OFF_BALANCE(premiums, [*CURRENT, 1.01], PROPOSED) == expected
    series = pd.Series({250: 1.2, 100: 0.8, 0: 1})
    named = {"premiums": {100: 138, 0: 659, 250: 203}, "proposed_relativities": {0: 1, 100: 0.9, 250: 1.25}}
    assert xp.off_balance(current_relativities=series, **named) == expected
    refused(OFF_BALANCE(premiums, current, PROPOSED), "#VALUE!", "differ in order")
    refused(
        OFF_BALANCE(premiums, [[1, 0.8], [2, 1], [3, 1]], proposed), "#VALUE!", 'lacks 1 row of premiums: "010"'
    )
    refused(OFF_BALANCE(PREMIUMS, [0.8, 0, -1], PROPOSED), "#NUM!", "not positive in 2 rows")
    refused(OFF_BALANCE(PREMIUMS, [0.8, 1], PROPOSED), "#VALUE!", "has 2 levels")


def test_the_python_api_takes_frames():
    frame = pd.DataFrame(EXAM_2016[1:], columns=EXAM_2016[0]).set_index("Level")
    result = xp.class_relativities(class_experience=frame, credibility_standard=45_000)
    assert result["Indicated"].tolist() == approx([1.226347, 1, 0.779617], abs=5e-7)
    factor = xp.off_balance(
        premiums=frame["Exposures"] * frame["Current"],
        current_relativities=frame["Current"],
        proposed_relativities=result["Indicated"][::-1],
    )
    assert factor == approx(0.980892, abs=5e-7)


def test_hachemeister():
    for weights, printed in ((WEIGHTS, published.HACHEMEISTER_PRINTED), (1, published.HACHEMEISTER_UNWEIGHTED)):
        result = BUHLMANN_STRAUB(RATIOS, weights)
        assert {heading: column(result, heading)[0] for heading in printed} == approx(printed, abs=0.5)
    result = BUHLMANN_STRAUB(RATIOS, WEIGHTS)
    assert column(result, "Credibility") == approx([0.98474, 0.927635, 0.898475, 0.727909, 0.958791], abs=5e-6)
    assert column(result, "Estimate") == approx([2055.165, 1523.706, 1793.444, 1442.967, 1603.285], abs=0.0005)


def test_groups_in_any_layout():
    def labelled(rows, corner, across, down):
        return [[corner, *across], *([label, *row] for label, row in zip(down, rows))]

    years, quarters = list(range(2013, 2025)), [f"Q{number + 1}" for number in range(12)]
    layouts = [
        lambda rows: labelled(rows, "State", range(1, 13), range(1, 6)),
        lambda rows: labelled(rows, None, years, "ABCDE"),
        lambda rows: labelled(rows, "State", quarters, range(11, 16)),
        lambda rows: [list(each) for each in zip(*labelled(rows, "Year", years, "ABCDE"))],
        lambda rows: labelled(rows, None, range(1, 13), range(1, 6)),
        lambda rows: labelled(rows, "Fleet", range(1, 13), "ABCDE"),
        lambda rows: [quarters, *rows],
        lambda rows: [years, *rows],
        lambda rows: labelled(rows, "Fleet", [2011, *years[1:]], "ABCDE"),
        lambda rows: [[at + 1, *row] for at, row in enumerate(rows)],
        lambda rows: [[name, *row] for name, row in zip("ABCDE", rows)],
    ]
    expected = approx(column(BUHLMANN_STRAUB(RATIOS, WEIGHTS), "Estimate"))
    for layout in layouts:
        assert column(BUHLMANN_STRAUB(layout(RATIOS), layout(WEIGHTS)), "Estimate") == expected
    ratios, weights = (pd.DataFrame(rows, list("ABCDE"), years) for rows in (RATIOS, WEIGHTS))
    assert xp.buhlmann_straub(ratios=ratios, weights=weights.iloc[::-1, ::-1])["Estimate"].tolist() == expected


def test_small_counts_are_no_labels():
    for ratios, weights, means in (
        ([[None, 1, 2], [5, 7, 6]], [[None, 1, 2], [3, 3, 3]], [5 / 3, 6]),
        ([[1, 2, 3], [5, 7, 6]], [[1, 2, 3], [3, 3, 3]], [14 / 6, 6]),
        ([["A", 1, 2, 3], ["B", 5, 7, 6]], 1, [2, 6]),
        ([["First", "Second", "Third"], [2, 3, 4], [7, 6, 5]], 1, [3, 6]),
        ([["State", 1, 2], ["NV", 2, 4], ["CT", 5, 7]], 1, [3, 6]),
    ):
        assert column(BUHLMANN_STRAUB(ratios, weights), "Mean") == approx(means)


def test_missing_years_and_a_negative_variance():
    # The means are 3 and 8, on weights 2 and 3. Within: (2 + 8) / 3. Between: (30 - 10 / 3) / (5 - 13 / 5).
    for blank in (None, "n/a"):
        result = BUHLMANN_STRAUB([[blank, 2, 4], [6, 8, 10]], [[0, 1, 1], [1, 1, 1]])
        assert column(result, "Within variance")[0] == approx(10 / 3)
        assert column(result, "Credibility") == approx([2 / 2.3, 3 / 3.3])
    result = BUHLMANN_STRAUB([[1, 9], [2, 10]], [[1, 1], [3, 3]])
    assert column(result, "Credibility") == column(result, "Between variance") == [0, 0]
    assert column(result, "Estimate") == approx([5.75, 5.75])
    refused(BUHLMANN_STRAUB([[None, 2, 4], [6, 8, 10]], [[5, 1, 1], [1, 1, 1]]), "#NUM!", "has no ratio")
    refused(BUHLMANN_STRAUB([[2, 4]], [[1, 1]]), "#NUM!", "two groups")
