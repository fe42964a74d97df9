"""A year's amounts at the indicated rates, and the multipliers that follow from them, by separate arithmetic."""

import pytest
from pytest import approx
from ratemaking.costs_by_hand import block, value
from ratemaking.four_triangles import coverage

COSTS = {"variable_expense": 0.2, "expenses": 80}
NEEDED = (620 + 80) / 0.75


def test_at_full_credibility_the_losses_to_expect_are_the_experiences(tmp_path):
    work = coverage(tmp_path, block(credibility=1, **COSTS)).indicated()
    assert (work["indicated_premium"], work["expected_losses"]) == approx((NEEDED, 620))
    assert work["permissible_loss_ratio"] == approx(620 / NEEDED)


def test_at_partial_credibility_they_are_what_the_premium_leaves_for_them(tmp_path):
    work = coverage(tmp_path, block(credibility=0.6, complement=0.1, **COSTS)).indicated()
    premium = 0.6 * NEEDED + 0.4 * 1100
    losses = premium - 0.2 * premium - 0.05 * premium - 80
    assert (work["indicated_premium"], work["expected_losses"]) == approx((premium, losses))
    assert work["permissible_loss_ratio"] == approx(losses / premium)


def multipliers(folder, proposed_change=0.03, **values):
    own = coverage(folder, block(**COSTS, **values))
    work, multiplier = own.indicated(), own.indication.multiplier
    multiplier.work(work, 80)
    if "current_multiplier" in values:
        work.given("proposed_change", "Proposed change", proposed_change)
        multiplier.propose(work)
    return work


@pytest.mark.parametrize("modified", [{"modification": -0.1}, {"modification_factor": 0.9}])
def test_either_form_of_the_multiplier_turns_the_loss_costs_into_the_indicated_premium(tmp_path, modified):
    """The bureau's loss costs are 620 / 0.9 in all, for 10 policies that each lose 62."""
    work = multipliers(tmp_path, average_loss_cost=62, **modified)
    assert 620 / 0.9 * work["cost_multiplier"] == approx(NEEDED)
    assert work["variable_multiplier"] == approx(0.9 / 0.75)
    assert 620 / 0.9 * work["variable_multiplier"] + 10 * work["expense_constant"] == approx(NEEDED)


@pytest.mark.parametrize("adopted", [0, -0.04])
def test_each_multiplier_is_split_and_gives_its_own_rate_change(tmp_path, adopted):
    work = multipliers(tmp_path, modification=-0.1, current_multiplier=1.45, loss_cost_change=adopted)
    by_expenses, rate = 0.9 * NEEDED / 620, 1.45 / (1 + adopted)
    each = [1.45, by_expenses, rate * NEEDED / 1000, rate * 1.03]
    assert work.columns["multipliers"] == approx(each)
    assert work.columns["for_expense"] == approx([NEEDED / 620] * 4)
    assert work.columns["for_modification"] == approx([own * 620 / NEEDED for own in each])
    assert work.columns["adopted"] == approx([0, adopted, adopted, adopted])
    assert work.columns["changes_given"] == approx([0, by_expenses / rate - 1, NEEDED / 1000 - 1, 0.03])
    assert work["change_given"] == approx(0.03)


def test_the_reconciling_modification_gives_the_proposed_multiplier(tmp_path):
    work = multipliers(tmp_path, current_multiplier=1.45, loss_cost_change=-0.04)
    modified = multipliers(tmp_path, modification=work["reconciling_modification"])
    assert modified["cost_multiplier"] == approx(1.45 * 1.03 / 0.96)


def test_a_complement_that_is_no_pure_premium_is_refused_only_where_it_has_weight():
    experience = [["Year", "Exposures", "Losses"], [2025, 10, 640], []]
    full, part = (block(experience=experience, credibility=each, complement=0.03) for each in (1, 0.9))
    assert value("indicated_premium", full) == approx(640 / 0.95)
    assert "it is a pure premium" in value("indicated_premium", part)
