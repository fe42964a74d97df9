"""Base rates and the impact, by separate arithmetic and against a real filing."""

import numpy as np
import pytest
from pytest import approx
from rerating_by_hand import HEAD, cell, checked, rates_of

from xlpricing.core.errors import NoSolution
from xlpricing.published import nevada
from xlpricing.rating.new_rates import Basis

SOLVED = ["Base rate", None, 100, None]
CLASSES = [["Class", "A", 1, None], ["Class", "B", 2, 2.5]]
POLICIES = [["Policy", "Class"], ["PA-1", "A"], ["PA-2", "B"]]


def down(values):
    return [[value] for value in values]


def reasons(rates):
    return " ".join(each.reason for each in rates.findings)


def test_the_base_rate_counts_the_minimum_and_the_fee():
    """130 + 210 now, and 374 at +10%. A stays on the minimum, so 120 + 2.5 x rate + 2 x 12 = 374."""
    plan = [HEAD, SOLVED, ["Minimum premium", None, 120, None], ["Fee", None, 10, 12], *CLASSES]
    rates = rates_of(plan, POLICIES, proposed_change=0.1)
    assert rates.plans[0].base_rate.proposed == approx(92)
    steps = {"Base rate": 324 / 340 - 1, "Class": 370 / 324 - 1, "Fee": 374 / 370 - 1}
    assert {step.element: step.total for step in rates.roll_up} == approx(steps)
    assert rates.by_territory.variable == "Class"
    assert not rates.findings


def test_coverages_under_one_policy_minimum_are_solved_together():
    """Each has 150 now, and they must reach 180 and 135. The small policy stays at 100, so the rates add up to
    215.

    Its minimum then adds 78.5, of which each coverage takes half.
    """
    plan = [["Coverage", *HEAD], ["BI", *SOLVED], ["PD", *SOLVED], ["All", "Minimum premium", None, 100, None]]
    policies, lines = [["Exposure"], [0.1], [1]], {"BI": {"proposed_change": 0.2}, "PD": {"proposed_change": -0.1}}
    solved = [plan.base_rate.proposed for plan in rates_of(plan, policies, lines).plans]
    assert solved == approx([(180 - 39.25) / 1.1, (135 - 39.25) / 1.1])
    with pytest.raises(NoSolution, match="no base rate gives"):
        rates_of(plan, policies, {name: {"proposed_change": -0.5} for name in lines})


def test_a_given_base_rate_is_held_against_the_proposal():
    rates = rates_of([HEAD, ["Base rate", None, 100, 96], *CLASSES], POLICIES, proposed_change=0.1)
    assert rates.information.rate_impact == approx(96 * 3.5 / 300 - 1)
    assert "by +12.00%, but +10.00% is proposed" in reasons(rates)


def test_nothing_changes_at_no_change():
    rates = rates_of(
        [HEAD, SOLVED, ["Class", "A", 1.1, None], ["Class", "B", 0.7, None]], POLICIES, proposed_change=0
    )
    assert (rates.plans[0].base_rate.proposed, rates.information.policyholders_affected) == (100, 0)


def test_the_worst_matches_are_named_apart_from_the_rates():
    policies = [["Policy", "Class", "Current premium"], ["PA-1", "A", 100.4], ["PA-2", "B", 250], ["PA-3", "A", 0]]
    rates, worst = checked([HEAD, SOLVED, *CLASSES], policies, proposed_change=0.1, written_premium=900)
    assert rates.match[:5] == approx((2, 1, 1, 350.4, 300))
    assert worst == ["policy PA-2: current premium 250.00 in the listing, 200.00 rerated (-20.0%)"]
    assert "PA-" not in repr(rates)
    for words in (
        "for 1 of 2 policies",
        "blank for 1 policy (1 row)",
        "is 400, but the filing's written premium is 900",
    ):
        assert words in reasons(rates)


def test_without_policies_the_plans_premium_gives_the_off_balance():
    plan = [
        [*HEAD, "Premium"],
        [*SOLVED, None],
        ["Fee", None, 10, 15, 100],
        [*CLASSES[0], 600],
        [*CLASSES[1], 400],
    ]
    rates = rates_of(plan, proposed_change=0.1)
    assert rates.basis is Basis.BY_LEVEL
    assert rates.coverages[0].off_balance == approx(1000 / 1100)
    assert rates.plans[0].base_rate.proposed == approx(100 * (1210 - 150) / 1100)
    assert np.prod([1 + step.total for step in rates.roll_up]) == approx(1.1)
    assert rates.information == approx((None, 0.1, 110, 1100, None, None, None, None))


def test_without_policies_several_coverages_roll_up_in_one_order():
    plan = [["Coverage", *HEAD, "Premium"], [None, *SOLVED, None], ["BI", "Fee", None, 1, 2, 100]]
    plan += [["BI", "X", "a", 1, 1.2, 900], ["BI", "Y", "a", 1, 1.1, 900]]
    plan += [["PD", "Y", "a", 1, 0.9, 500], ["PD", "X", "a", 1, 1.5, 500]]
    rates = rates_of(plan, None, {"BI": {"proposed_change": 0.1}, "PD": {"proposed_change": -0.02}})
    assert [step.element for step in rates.roll_up] == ["Base rate", "X", "Y", "Fee"]
    assert [step.by_coverage[1] for step in rates.roll_up] == approx([0.98 / 1.35 - 1, 0.5, -0.1, 0])
    assert np.prod([1 + step.total for step in rates.roll_up]) == approx(1 + 90 / 1500)
    assert rates.information.rate_impact == approx(90 / 1500)


def test_a_plan_alone_solves_only_what_it_can():
    assert rates_of([HEAD, SOLVED, CLASSES[0]], proposed_change=0.1).plans[0].base_rate.proposed == approx(110)
    rates = rates_of([HEAD, SOLVED, *CLASSES], proposed_change=0.1)
    assert (rates.basis, rates.plans[0].base_rate.proposed) == (Basis.STATED, None)
    assert "the effect of Class is unknown" in reasons(rates)


def test_one_line_may_be_rated_by_coverage_and_several_lines_as_one():
    by_coverage = [["Coverage", *HEAD], ["BI", *SOLVED], ["PD", "Base rate", None, 50, None]]
    rates = rates_of(by_coverage, POLICIES, proposed_change=0.1)
    assert {plan.coverage: plan.base_rate.proposed for plan in rates.plans} == approx({"BI": 110, "PD": 55})
    lines = {
        "BI": {"proposed_change": 0.1, "written_premium": 150},
        "PD": {"proposed_change": 0.02, "written_premium": 50},
    }
    rates = rates_of([HEAD, SOLVED], POLICIES, lines)
    assert [plan.base_rate.proposed for plan in rates.plans] == approx([108])
    assert "rates BI and PD as one" in reasons(rates)
    assert "leaves out PD" in reasons(rates_of(by_coverage[:2], POLICIES, lines))


def test_the_listings_own_premiums_serve_where_the_plan_cannot_rate_it():
    policies = [["Terr", "Current premium", "Proposed premium"], [2, 100, 120], [1, 300, 300]]
    rates = rates_of([HEAD, SOLVED, *CLASSES], policies, proposed_change=0.05)
    assert (rates.basis, rates.information[1:]) == (Basis.LISTED, approx((0.05, 20, 400, 2, 1, 0.2, 0)))
    assert [(row.level, row.total.dollars) for row in rates.by_territory.rows] == [("1", 0), ("2", 20)]
    assert "no column for Class" in reasons(rates)


@pytest.mark.parametrize("company", nevada.COMPANIES)
def test_nevadas_impact_by_coverage_and_in_total(company):
    rows = zip(nevada.COVERAGES, company.premiums, np.add(company.premiums, company.changes).tolist())
    rates = rates_of(None, [["Coverage", "Current premium", "Proposed premium"], *map(list, rows)])
    assert [each.change for each in rates.coverages] == approx(company.coverage_changes, abs=5e-6)
    assert rates.information.rate_impact == approx(company.rate_impact, abs=5e-6)


@pytest.mark.parametrize("company", nevada.COMPANIES)
def test_nevadas_extremes_fall_in_the_outermost_bands_of_its_histogram(company):
    extremes = [100 * (1 + company.minimum_change), 100, 100 * (1 + company.maximum_change)]
    counts = [row[3] for row in cell("IMPACT_BANDS", down([100] * 3), down(extremes))[1:]]
    filled = np.flatnonzero(company.histogram)
    assert len(counts) == len(company.histogram)
    assert np.flatnonzero(counts).tolist() == [filled[0], np.argmax(company.histogram), filled[-1]]


def test_nevadas_largest_rises():
    rises = [nevada.LARGEST_PERCENT, nevada.LARGEST_DOLLARS]
    rates = rates_of(None, [["Current premium", "Proposed premium"], *(list(each[:2]) for each in rises)])
    found = [each.premiums.change for each in (rates.largest_percent, rates.largest_dollars)]
    assert found == approx([each[2] for each in rises], abs=5e-6)


def test_the_fee_of_cas_exam_5():
    case = nevada.FEE_CASE
    kept = 1 - case["variable"] - case["profit"]
    fee = case["fixed"] / (case["exposures"] / case["exposures_per_policy"]) / kept
    plan = [HEAD, ["Base rate", None, 250, case["loss_and_lae"] / case["exposures"] / kept], ["Fee", None, 0, fee]]
    policy = [["Policy", "Exposure"], *[["A", 1]] * case["policy_exposures"]]
    assert cell("RERATE_POLICIES", policy, plan, None, None, None) == [
        [approx(case["printed_premium"], abs=0.00501)]
    ]


@pytest.mark.parametrize(
    ("factor", "band"),
    [
        (1.1, "Over +5% to +10%"),
        (0.95, "-5% to under 0%"),
        (0.85, "-15% to under -10%"),
        (1.5, "Over +45% to +50%"),
    ],
)
def test_a_change_on_an_edge_is_in_the_band_nearer_to_zero_whatever_the_premium(factor, band):
    current = np.random.default_rng(0).uniform(50, 5000, 200).round(2)
    table = cell("IMPACT_BANDS", down(current.tolist()), down((current * factor).tolist()))
    assert {row[0]: row[3] for row in table[1:] if row[3]} == {band: 200}


def test_bands_of_ones_own_in_dollars():
    table = cell("IMPACT_BANDS", down([100.1] * 4), down([40, 100.1, 150.1, 150.11]), down([50, -50]), True)
    labels = ["Below -$50", "-$50 to under $0", "No change", "Over $0 to +$50", "Over +$50"]
    assert [(row[0], row[3]) for row in table[1:]] == list(zip(labels, [1, 0, 1, 1, 1]))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([0, 1, 0], [1, 1, 1]), "current_premiums: the premium is zero in 2 rows"),
        (([1, 1], [1, -1]), "proposed_premiums: the premium is negative in 1 row"),
        (([1, 1], [1, 1, 1]), "has 3 values"),
        (([1, 1], [1, 1], [5, 10]), "edges: 10 looks like points"),
    ],
)
def test_bad_premiums_and_edges(arguments, message):
    assert message in cell("IMPACT_BANDS", *map(down, arguments))


def test_premiums_beside_their_policies_are_matched_by_them():
    table = cell("RATE_IMPACT", [["A", 100], ["B", 200]], [["B", 220], ["A", 100]])
    assert dict(table)["Maximum change"] == approx(0.1)
