"""A complement that is a loss ratio, and the proposed loss cost multiplier, by separate arithmetic."""

import json

import pytest
from filings import write_assumptions
from pytest import approx
from ratemaking.costs_by_hand import block, figures, said, value
from support import by_label, flat, run

import udfs

COSTS = {"variable_expense": 0.2, "fixed_expense_ratio": 0.08, "credibility": 0.6}
EXPOSED = [["Year", "Earned premium", "Losses", "Exposures"], [2024, 1000, 600, 10], [2025, 1000, 640, 10], []]
WEIGHTED = 0.6 * 0.62 + 0.4 * 0.7


@pytest.mark.parametrize("method", ["loss_ratio", "pure_premium"])
def test_the_loss_ratio_is_weighted_once_and_before_its_loads(method):
    loads = {"cat_load": 0.1, "large_loss_load": 0.05, "indication_method": method}
    rows = block(experience=EXPOSED, complement_loss_ratio=0.7, **loads, **COSTS)
    losses = WEIGHTED * 1.05 * 1.1
    assert value("indicated_rate_change", rows) == approx((losses + 0.08) / 0.75 - 1)
    assert value("expected_losses", rows) == value("losses", rows) == approx(1000 * losses)
    assert value("indicated_premium", rows) * 0.75 - 80 == approx(1000 * losses)
    assert "not catastrophes" in said(rows, "Assumed")


def test_the_table_shows_the_weighted_loss_ratio():
    shown = figures(block(complement_loss_ratio=0.7, **COSTS))
    assert [shown[key] for key in ("Projected loss ratio", "Complement", "Weighted loss ratio")] == approx(
        [0.62, 0.7, WEIGHTED]
    )
    assert "Change before credibility" not in shown


def test_the_indicated_rates_earn_the_target():
    model = {"payout": 1, "equity": 500, "invest_return": 0.05, "cost_of_capital": 0.11, "weight_IRR": 1}
    rows = [row for row in block(complement_loss_ratio=0.7, **COSTS, **model) if row[0] != "selected_provision"]
    assert value("proposed_return", rows) == approx(0.11)
    assert value("IRR_fair_premium", rows) == approx(value("indicated_premium", rows))
    shared = [row for row in rows if row[0] not in ("weight_IRR", "complement_loss_ratio")]
    targets = udfs.LINE_TARGETS([["Line", "complement_loss_ratio"], ["Auto", 0.7]], shared)
    assert by_label(targets, "Rate change")["Auto"] == approx(value("indicated_rate_change", rows))


@pytest.mark.parametrize(
    ("last", "residual"), [({}, 1), ({"last_indicated": 0.1, "last_taken": 0.04}, 1.1 / 1.04)]
)
def test_the_last_permissible_loss_ratio_is_trended_from_the_last_change(last, residual):
    history = [["Date", "Rate change"], ["2025-07-01", 0.0], []]
    trends = {"loss_trend": 0.05, "premium_trend": 0.01, "effective_date": "2027-01-01"}
    shown = figures(block(history, last_permissible_loss_ratio=0.65, **last, **trends, **COSTS))
    assert shown["Complement"] == approx(0.65 * residual * (1.05 / 1.01) ** 1.5)


def test_credibility_counts_the_ultimate_claims_of_the_years_with_weight():
    counts = [["count_triangle", 12, 24], [2024, 100, 120], [2025, 150], []]
    weighted = [["Year", "Earned premium", "Losses", "Weight"], [2024, 1000, 600, 0], [2025, 1000, 640, 1], []]
    assert figures(block(counts, complement=0))["Credibility"] == approx((300 / 1082) ** 0.5)
    assert figures(block(counts, experience=weighted, complement=0))["Credibility"] == approx((180 / 1082) ** 0.5)
    assert figures(block(counts, claims=500, complement=0))["Credibility"] == approx((500 / 1082) ** 0.5)


NO_PREMIUM = [["Year", "Exposures", "Losses"], [2025, 10, 640], []]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"complement_loss_ratio": 0.7, "complement": 0}, "not both"),
        ({"complement_loss_ratio": 0.7, "last_permissible_loss_ratio": 0.7}, "not both"),
        ({"complement_loss_ratio": 0.7, "last_indicated": 0.1, "last_taken": 0}, "not both"),
        ({"last_permissible_loss_ratio": 0.7, "complement": 0}, "not both"),
        ({"last_permissible_loss_ratio": 0.7}, "complement_years"),
        ({"last_permissible_loss_ratio": 0.7, "last_taken": 0, "complement_years": 1}, "last_indicated"),
        ({"complement_loss_ratio": 0.7, "experience": NO_PREMIUM}, "needs earned_premium"),
        ({"complement": 60, "current_multiplier": 1.4, "experience": NO_PREMIUM}, "current_multiplier"),
        ({"complement": 0, "modification": 0.1, "modification_factor": 1.1}, "not both"),
        ({"complement": 0, "modification": 1.163}, "could be a factor"),
        ({"complement": 0, "current_multiplier": 1.4, "loss_cost_change": 0.96}, "factor"),
    ],
)
def test_a_clash_is_refused(values, words):
    assert words in value("indicated_premium", block(credibility=0.6, **values))


def test_inputs_with_no_effect_are_reported():
    findings = said(block(complement_loss_ratio=0.7, loss_cost_change=0.02), "Finding")
    assert "full weight" in findings and "no current_multiplier" in findings


def test_the_proposed_multiplier_gives_the_proposed_change(tmp_path):
    values = COSTS | {"complement_loss_ratio": 0.7, "current_multiplier": 1.45, "loss_cost_change": -0.04}
    rows, needed = block(**values), (WEIGHTED + 0.08) / 0.75
    assert value("proposed_multiplier", rows) == approx(1.45 * needed / 0.96)
    assert value("proposed_multiplier", block(proposed_change=0.03, **values)) == approx(1.45 * 1.03 / 0.96)
    assert udfs.BACKSOLVE("proposed_multiplier", "proposed_change", 1.5, rows) == approx(1.5 * 0.96 / 1.45 - 1)
    assert udfs.BACKSOLVE("proposed_multiplier", "loss_cost_change", 1.45, rows) == approx(needed - 1)
    grid = value(
        "proposed_multiplier", rows, "complement_loss_ratio", [[0.62], [0.7]], "current_multiplier", [[1, 2]]
    )
    assert flat(grid) == approx([each * current / 0.96 for each in (0.7 / 0.75, needed) for current in (1, 2)])
    path = write_assumptions(tmp_path / "in.xlsx", Auto=rows)
    assert json.loads(run("price", path, "--json").out)["lines"][0]["proposed_multiplier"] == approx(
        1.45 * needed / 0.96
    )
    assert f"{1.45 * needed / 0.96:.3f}" in run("price", path).out
