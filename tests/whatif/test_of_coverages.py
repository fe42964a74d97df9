"""What-ifs on a block with a Coverage column, against the arithmetic of a made-up program."""

import numpy as np
import pytest
import six_coverages
from pytest import approx
from support import by_label, column, flat, refused

from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE

PROGRAM = [
    ["variable_expense", 0.25],
    ["selected_provision", 0.05],
    ["expenses", 0],
    [],
    ["Coverage", "coverage_group", "premium", "losses", "variable_expense", "proposed_change"],
    ["BI", "Liability", 6000, 4620, None, 0.05],
    ["PD", "Liability", 1000, 840, None, None],
    ["Coll", "Physical damage", 3000, 2205, 0.2, None],
]


def total(bi=4620, pd=840, coll=2205, variable=0.25, of_coll=0.2, profit=0.05):
    return ((bi + pd) / (1 - variable - profit) + coll / (1 - of_coll - profit)) / 10000 - 1


def cell(function, assumptions=PROGRAM, **arguments):
    return call(CATALOGUE[function], {"assumptions": assumptions, **arguments})


def value(result, **arguments):
    return cell("PRICING_VALUE", result=result, **arguments)


@pytest.mark.parametrize(
    ("result", "expected"),
    [
        ("total_indicated_change", 0.074),
        ("total_proposed_change", 0.044),
        ("Total premium", 10000),
        ("BI.indicated_rate_change", 0.1),
        ("coll.indicated_premium", 2940),
        ("PD.proposed_change", 0.2),
        ("Liability.indicated_rate_change", 800 / 7000),
        ("Liability.proposed_change", 500 / 7000),
        ("Physical damage.indicated_rate_change", -0.02),
    ],
)
def test_a_result_of_a_coverage_a_group_or_the_total(result, expected):
    assert value(result) == approx(expected)


@pytest.mark.parametrize(
    ("overrides", "expected"),
    [
        ([["BI.losses", 5000]], total(bi=5000)),
        ([["bi.losses", "x1.1"]], total(bi=5082)),
        ([["variable_expense", 0.3]], total(variable=0.3)),
        ([["variable_expense", "base+1%"]], total(variable=0.26)),
        ([["losses", "x1.1"]], total(5082, 924, 2425.5)),
        ([["Liability.losses", "x1.1"]], total(5082, 924)),
        ([["PD.losses", 700], ["Liability.losses", "x1.1"]], total(5082, 700)),
        ([["contingency", 0.01]], total(profit=0.06)),
    ],
)
def test_a_change_moves_the_coverages_that_it_names_or_that_share_it(overrides, expected):
    assert value("total_indicated_change", overrides=overrides) == approx(expected)
    assert by_label(cell("RATE_INDICATION", overrides=overrides), "Indicated change")["Total"] == approx(expected)


def test_a_loss_ratio_sets_one_coverages_losses():
    overrides = [["Coll.loss_ratio", 0.8]]
    assert value("total_indicated_change", overrides=overrides) == approx(total(coll=2400))
    refused(cell("RATE_INDICATION", overrides=overrides), "#VALUE!", "PRICING_VALUE")


def test_a_new_shared_input_leaves_a_coverage_that_has_its_own_way():
    block = [
        ["expenses", 0],
        [],
        ["Coverage", "premium", "losses", "target_upm", "selected_provision"],
        ["BI", 100, 70, 0.2, None],
        ["PD", 100, 70, None, 0.3],
    ]
    found = value("total_indicated_change", assumptions=block, overrides=[["weight_Target", 1]])
    assert found == approx((70 / 0.8 + 70 / 0.7) / 200 - 1)


def test_a_grid_of_one_coverages_input_against_a_shared_one():
    grid = value(
        "total_indicated_change",
        row_input="BI.losses",
        row_values=[4000, 5000],
        column_input="selected_provision",
        column_values=[0, 0.1, 0.9],
    )
    assert flat([row[:2] for row in grid]) == approx(
        [total(bi, profit=p) for bi in (4000, 5000) for p in (0, 0.1)]
    )
    refused(grid[0][2], "#NUM!", "BI")


def test_backsolve_finds_the_proposal_that_gives_a_total():
    found = cell("BACKSOLVE", function_name="total_proposed_change", solve_for="PD.proposed_change", target=0.03)
    assert found == approx((300 - 300 + 60) / 1000)
    found = cell("BACKSOLVE", function_name="total_indicated_change", solve_for="selected_provision", target=0)
    assert total(profit=found) == approx(0, abs=1e-12)


def test_compare_and_ranges():
    results = "total_indicated_change, PD.indicated_rate_change"
    table = cell("PRICING_COMPARE", overrides=[["BI.losses", 5320]], results=results)
    assert by_label(table, "Change") == approx({"total_indicated_change": 0.1, "PD.indicated_rate_change": 0})
    ranges = {
        "low": [["losses", "x0.9"], ["Coll.variable_expense", 0.1]],
        "high": [["losses", "x1.1"], ["Coll.variable_expense", "base+5%"]],
        "results": results,
    }
    table = cell("SENSITIVITY", **ranges)
    assert [row[:3] for row in table[2:]] == [["losses", "x0.9", "x1.1"], ["Coll.variable_expense", 0.1, 0.25]]
    assert column(table, "total_indicated_change high") == approx([0.074, 1.074 * 1.1 - 1, total(of_coll=0.25)])
    low, high = (0.9 * (1 + total(of_coll=0.1)) - 1, 1.1 * (1 + total(of_coll=0.25)) - 1)
    assert cell("CORNER_RANGE", **ranges)[1][1:] == approx([low, 0.074, high])
    together = [["losses", "all"], ["coll.variable_expense", "all"]]
    median = by_label(cell("PRICING_SIM", **ranges, groups=together), "P50")["total_indicated_change"]
    assert median == approx(total(of_coll=0.175), abs=0.005)


@pytest.mark.parametrize(
    ("result", "overrides", "words"),
    [
        ("indicated_rate_change", None, ["total_indicated_change", "BI.indicated_rate_change", "Coll"]),
        ("UM.indicated_rate_change", None, ["UM", "Liability"]),
        ("Liability.profit_provision", None, ["BI.profit_provision"]),
        ("total_indicated_change", [["losses", 1]], ["no coverage takes losses", "BI.losses"]),
        ("PD.indicated_rate_change", [["BI.losses", 1]], ["does not move", "only BI"]),
        ("Coll.indicated_rate_change", [["variable_expense", 0.1]], ["only BI and PD"]),
        ("total_indicated_change", [["BI.proposed_change", 0.1]], ["does not move"]),
        ("total_proposed_change", [["BI.written_premium", 5000]], ["none for PD and Coll"]),
    ],
)
def test_what_is_unclear_or_has_no_effect_is_refused(result, overrides, words):
    refused(value(result, overrides=overrides), "#VALUE!", *words)


def test_written_premium_for_only_some_coverages_is_an_error_where_it_would_count():
    some = [*PROGRAM, [], ["BI.written_premium", 5000]]
    refused(value("total_proposed_change", assumptions=some), "#VALUE!", "PD has none")
    assert value("total_indicated_change", assumptions=some) == value("total_indicated_change")


def test_a_cell_has_no_total_that_a_file_would_not():
    lines = [[{"BI": "Auto", "PD": "Homeowners"}.get(row[0], row[0]), *row[1:]] if row else row for row in PROGRAM]
    refused(value("total_premium", assumptions=lines), "#VALUE!", "different lines of business")
    assert value("Auto.indicated_rate_change", assumptions=lines) == approx(0.1)
    found = value("total_premium", row_input="PD.premium", row_values=[500, 5])
    assert found[0] == [9500]
    refused(found[1][0], "#NUM!", "1200 times")


def test_a_question_with_no_result_asks_for_one():
    refused(cell("PRICING_COMPARE"), "#VALUE!", "total_indicated_change")
    refused(cell("SENSITIVITY", low=[["expenses", 0]], high=[["expenses", 1]]), "#VALUE!", "name a result")


def test_one_block_is_its_own_total_and_has_no_coverage_to_name():
    alone = six_coverages.alone("BI")
    assert value("total_proposed_change", assumptions=alone) == 0.08
    refused(value("BI.indicated_rate_change", assumptions=alone), "#VALUE!", "no Coverage column")


def test_six_coverages_total_what_each_gives_alone():
    block, trend = six_coverages.by_coverage_column(), [["loss_trend", "base+1%"]]
    alone = [six_coverages.alone(name) for name in six_coverages.NAMES]
    changes = [value("indicated_rate_change", assumptions=each, overrides=trend) for each in alone]
    premiums = [value("premium", assumptions=each) for each in alone]
    expected = np.average(changes, weights=premiums)
    assert value("total_indicated_change", assumptions=block, overrides=trend) == approx(expected)
    working = cell("RATE_INDICATION", block, overrides=[["UM.loss_trend", 0.04]], coverage="um")
    assert working == cell("RATE_INDICATION", alone[2], overrides=[["loss_trend", 0.04]])
