"""Results by name: the same as a filing's cells, the same in a grid as one at a time, and a CFO's questions."""

import numpy as np
import pytest
from filing.random_files import named, random_file
from pytest import approx
from ratemaking import by_hand
from scipy.optimize import brentq
from support import BASE, IRR, block, by_label, company, flat, refused

import udfs
from benchmarks import baselines
from xlpricing.case.models import METHODS, MODELS
from xlpricing.case.results import RESULTS, find_result
from xlpricing.inputs import INPUTS, Kind

MARKET = {"risk_free": 0.04, "market_premium": 0.06, "equity_beta": 1, "uw_beta": 0.1, "target_upm": 0.05}
MARKET |= {"loss_discount_ratio": 0.6, "invest_sd": 0.08, "loss_sd": 150_000, "invested_assets": 2_000_000}
MARKET |= {"factor_premiums": [0.025, 0.02], "factor_betas": [0.5, 0.25], "tax_discount_rate": 0.035}
OTHER_TESTS = {"state_exhibits": "Washington, California, State X", "prepaid_ratio": 0.2, "receivable_ratio": 0.25}
OTHER_TESTS |= {"loss_schedule": [0, 0.2, 0.3, 0.3, 0.2], "premium_to_surplus": 2, "modification": -0.05}


def full(seed):
    values = random_file(seed) | MARKET | OTHER_TESTS | {"unused_models": None, "proposed_change": 0.04}
    return {name: value for name, value in values.items() if value is not None}


def cells(values):
    return by_hand.as_rows(values)


@pytest.mark.parametrize("seed", range(8))
def test_a_result_is_the_filings_cell_of_that_name(seed, tmp_path):
    values = full(seed)
    filed = {name: value for name, value in named(tmp_path, values).items() if name in RESULTS}
    assert {"indicated_rate_change", "proposed_return", "wa_operating_ratio", "ca_max_premium"} <= set(filed)
    assert {"state_x_return", "PV_CASH_FLOW_margin", "RISK_ADJUSTED_margin", "cost_multiplier"} <= set(filed)
    assert {f"{model.key}_margin" for model in MODELS} <= set(filed)
    assert {name: udfs.PRICING_VALUE(name, cells(values)) for name in filed} == approx(filed, rel=1e-7)


def test_washingtons_ratio_on_the_policy_models_funds(tmp_path):
    values = random_file(1) | {"proposed_change": 0.04}
    filed = {name: value for name, value in named(tmp_path, values).items() if name in RESULTS and "wa_" in name}
    assert filed and {name: udfs.PRICING_VALUE(name, cells(values)) for name in filed} == approx(filed)


def test_every_result_is_found_by_its_own_name():
    assert all(find_result(name) is result for name, result in RESULTS.items())


def test_the_derived_results_by_their_definitions():
    premium = baselines.irr_premium(**IRR)
    margin = 1 - (193605 + 59062) / premium
    expected = {"IRR": margin, "irr combined ratio": 1 - margin, "IRR_rate_change": premium / BASE["premium"] - 1}
    assert {name: udfs.PRICING_VALUE(name, company()) for name in expected} == approx(expected)
    selected = company(selected_provision=0.02, contingency=0.01, target_upm=0.06)
    spellings = {"target_combined_ratio": 0.97, "Target combined ratio": 0.97, "Target_combined_ratio": 0.94}
    assert {name: udfs.PRICING_VALUE(name, selected) for name in spellings} == approx(spellings)
    assert udfs.PRICING_VALUE("indicated_premium", selected) == approx((193605 + 59062) / 0.97)
    assert udfs.PRICING_VALUE("permissible_loss_ratio", selected) == approx(0.97 * 193605 / (193605 + 59062))


@pytest.mark.parametrize("result", ["indicated_rate_change", "proposed_return"])
@pytest.mark.parametrize("seed", [1, 6])
def test_a_column_is_each_value_typed_into_the_block_for_every_number(seed, result):
    values = full(seed)
    numbers = [name for name, value in values.items() if INPUTS[name].kind is Kind.NUMBER and value]
    moved = 0
    for name in (name for name in numbers if isinstance(values[name], int | float)):
        tried = [values[name], values[name] + 1 if INPUTS[name].domain.whole else values[name] * 0.96]
        typed = [udfs.PRICING_VALUE(result, cells(values | {name: each})) for each in tried]
        found = udfs.PRICING_VALUE(result, cells(values), name, tried)
        if isinstance(found, str):
            assert name in found
            assert "would hide" in found or ("does not move" in found and typed[0] == typed[1]), found
        else:
            assert flat(found) == approx(typed, rel=1e-8), name
            moved += typed[0] != typed[1]
    assert moved > 10


def test_a_grid_over_a_count_and_an_element_of_a_list():
    values = full(1)
    counts, changes = [1, 2, 3], [0.0, 0.1]
    found = udfs.PRICING_VALUE(
        "indicated_rate_change", cells(values), "reported_last_n", counts, "rate_changes.1", changes
    )
    for row, count in zip(found, counts):
        for cell, change in zip(row, changes):
            typed = values | {"reported_last_n": count, "rate_changes": [change, *values["rate_changes"][1:]]}
            assert cell == approx(udfs.PRICING_VALUE("indicated_rate_change", cells(typed)))
    assert np.shape(found) == (3, 2) and len(set(flat(found))) > 3
    across = udfs.PRICING_VALUE("IRR", company(), None, None, "equity", [1e5, 2e5])
    assert np.shape(across) == (1, 2)


@pytest.mark.parametrize("method", METHODS)
def test_the_grid_takes_every_method(method):
    values = company(liability_to_surplus=2, target_roe=0.13)
    found = udfs.PRICING_GRID(values, method, "tax_rate", [0.34], "losses", [193605])
    assert flat(found) == approx([udfs.PRICING_VALUE(f"{method}_margin", values)])


def _earned(losses=193605, premium=BASE["premium"]):
    """The cost of capital at which this premium is the fair one."""
    return brentq(
        lambda rate: baselines.irr_premium(**IRR | {"losses": losses, "cost_of_capital": rate}) - premium, 0, 0.5
    )


def test_what_we_earn_at_todays_rates():
    assert udfs.PRICING_VALUE("IRR_return", company()) == approx(_earned())


def test_what_loss_ratio_combined_ratio_or_rate_change_earns_12_percent():
    ratio = udfs.BACKSOLVE("IRR_return", "loss_ratio", 0.12, company())
    assert _earned(losses=ratio * BASE["premium"]) == approx(0.12)
    combined = udfs.BACKSOLVE("IRR_return", "combined_ratio", 0.12, company())
    assert combined == approx(ratio + 59062 / BASE["premium"])
    change = udfs.BACKSOLVE("proposed_return", "proposed_change", 0.12, company(weight_IRR=1))
    assert _earned(premium=BASE["premium"] * (1 + change)) == approx(0.12)


def test_a_combined_ratio_leaves_for_losses_what_expenses_and_dividends_do_not_take():
    changes = {"combined_ratio": 0.98, "variable_expense": 0.1, "dividend_ratio": 0.02}
    found = udfs.PRICING_VALUE("IRR_return", company(), overrides=block(changes))
    losses = 0.86 * BASE["premium"] - 59062
    assert found == approx(udfs.PRICING_VALUE("IRR_return", company(losses=losses, variable_expense=0.12)))


def test_a_loss_ratio_solved_from_experience_is_the_one_after_credibility():
    values = full(3) | {"indication_method": "loss_ratio", "complement": 0, "dividend_ratio": 0.02}
    ratio = udfs.BACKSOLVE("IRR_return", "loss_ratio", 0.12, cells(values))
    premium, fixed = (udfs.PRICING_VALUE(name, cells(values)) for name in ("premium", "expenses"))
    terms = {name: values[name] for name in ("payout", "invest_return", "tax_rate", "tax_discount_rate")}
    assert udfs.IRR_RETURN(premium, ratio * premium, fixed, 700_000, variable_expense=0.21, **terms) == approx(
        0.12
    )


def test_a_loss_ratio_and_what_lies_behind_it_do_not_change_together():
    found = udfs.PRICING_VALUE("IRR_return", cells(full(0)), "loss_ratio", [0.7], "loss_trend", [0, 0.1])
    refused(found, "#VALUE!", "loss_ratio would hide a change in loss_trend")


def test_the_rate_change_if_yields_fall_a_point():
    fallen = [["invest_return", "base-1%"]]
    found = udfs.PRICING_VALUE("indicated_rate_change", company(weight_IRR=1), overrides=fallen)
    assert found == approx(baselines.irr_premium(**IRR | {"invest_return": 0.07}) / BASE["premium"] - 1)


@pytest.mark.parametrize(
    ("name", "typed", "meant"),
    [
        ("equity", "x1.1", 189360 * 1.1),
        ("equity", "Base * 90%", 189360 * 0.9),
        ("equity", "base-10%", 189360 * 0.9),
        ("equity", "base + 5,000", 194360),
        ("invest_return", "base+1%", 0.09),
        ("invest_return", "base \u2212 0.005", 0.075),
        ("invest_return", "\u00d70.5", 0.04),
        ("invest_return", "-1%", -0.01),
        ("cost_of_capital", "base+2%", 0.15),
    ],
)
def test_a_change_relative_to_the_base(name, typed, meant):
    found = udfs.PRICING_VALUE("IRR_fair_premium", company(), overrides=[[name, typed]])
    assert found == approx(baselines.irr_premium(**IRR | {name: meant}))


@pytest.mark.parametrize(
    ("name", "typed"), [("invest_return", "base-1"), ("tax_rate", "base+0.5"), ("equity", "x110")]
)
def test_a_change_that_lacks_its_percent_sign_is_refused(name, typed):
    assert f"write {typed}%" in udfs.PRICING_VALUE("IRR_fair_premium", company(), overrides=[[name, typed]])


@pytest.mark.parametrize(
    ("result", "target"),
    [("IRR_return", 12), ("IRR_margin", -3), ("IRR_rate_change", 5), ("IRR_combined_ratio", 97)],
)
def test_a_target_that_lacks_its_percent_sign_is_refused(result, target):
    assert f"is {target}, but {result} is a share" in udfs.BACKSOLVE(result, "losses", target, company())
    assert udfs.BACKSOLVE(result, "losses", target / 100, company()) > 0


@pytest.mark.parametrize("name", ["loss_ratio", "combined_ratio"])
def test_a_ratio_five_points_above_its_base(name):
    found = udfs.PRICING_VALUE("IRR_return", company(), overrides=[[name, "base+5%"]])
    assert found == approx(_earned(losses=193605 + 0.05 * BASE["premium"]))


def test_an_element_relative_to_its_base():
    first, second = BASE["factor_betas"]
    found = udfs.PRICING_VALUE("APT", company(), overrides=[["factor_betas.2", "x2"]])
    assert found == approx(udfs.PRICING_VALUE("APT", company(factor_betas=[first, 2 * second])))


def test_results_in_the_tables_of_ranges():
    low, high = [["equity", "x0.5"], ["invest_return", "base-1%"]], [["equity", "x2"], ["invest_return", 0.1]]
    name = "IRR_fair_premium"

    def premium(times=1, invest_return=0.08):
        return baselines.irr_premium(**IRR | {"equity": 189360 * times, "invest_return": invest_return})

    table = udfs.SENSITIVITY(company(), low, high, results=[name, "IRR_return"])
    assert table[0][3:] == [f"{name} low", f"{name} high", "IRR_return low", "IRR_return high"]
    assert by_label(table, f"{name} low") == approx(
        {"Base": premium(), "equity": premium(0.5), "invest_return": premium(1, 0.07)}
    )
    assert by_label(table, "Low")["invest_return"] == approx(0.07)
    least, most = premium(0.5, 0.1), premium(2, 0.07)
    assert udfs.CORNER_RANGE(company(), low, high, results=name)[1] == approx([name, least, premium(), most])
    drawn = udfs.PRICING_SIM(company(), low, high, 500, results=name)[1]
    assert drawn[0] == name and least < min(drawn[1:-1]) < max(drawn[1:-1]) < most and drawn[-1] == 0
    compared = udfs.PRICING_COMPARE(company(), [["equity", "x2"]], name)
    assert compared[1] == approx([name, premium(2), premium(), premium(2) - premium()])


@pytest.mark.parametrize(
    ("result", "changes", "overrides", "words"),
    [
        ("IRR_retrun", {}, {}, "IRR_return"),
        ("IRR_return", {}, {"uw_beta": 0.3}, "uw_beta does not move IRR_return"),
        ("indicated_premium", {"selected_provision": 0.05}, {"invest_return": 0.07}, "the provision is selected"),
        ("indicated_premium", {"weight_ICAPM": 1}, {"loss_sd": 100}, "no model with weight takes it"),
        ("IRR_return", {}, {"losses": 1e5, "loss_ratio": 0.6}, "change one"),
        ("IRR", {"variable_expense": 0}, {"variable_expense": "x2"}, "a multiple of it is 0"),
        ("IRR", {"equity": "x2"}, {}, "equity"),
        ("IRR", {"combined_ratio": 0.9}, {}, "combined_ratio"),
    ],
)
def test_a_question_that_would_mislead_is_refused(result, changes, overrides, words):
    found = udfs.PRICING_VALUE(result, company(**changes), overrides=block(overrides) or None)
    refused(found, "#VALUE!", words)
