"""Two lists in different units are refused or reported, and in any one unit they give the same result."""

import numpy as np
import pytest
from pytest import approx
from rerating_by_hand import HEAD, rates_of

import udfs

LIMITS = np.array([100_000.0, 250_000, 500_000, 1_000_000])
DEDUCTIBLES = np.array([500.0, 1000, 2500])
BY_CLAIMS = {"INCREASED_LIMITS": LIMITS, "LOSS_ELIMINATION": DEDUCTIBLES, "LARGE_LOSS_LOAD": np.array(250_000.0)}
PREMIUMS, CURRENT, PROPOSED = [138, 659, 203], [0.8, 1, 1.25], [0.9, 1, 1.28]
POLICIES = [["Policy", "Class"], ["P1", "A"], ["P2", "B"], ["P3", "C"]]


def claims_of(seed):
    """Liability claims, with a median from 2,000 to 15,000 and one of 600,000."""
    chance = np.random.default_rng(seed)
    return np.r_[chance.lognormal(np.log(chance.uniform(2000, 15_000)), chance.uniform(1, 1.6), 300), 600_000]


def called(name, claims, amounts):
    return getattr(udfs, name)(claims[:, None].tolist(), amounts.tolist())


def factors(result):
    return [row[result[0].index("Factor")] for row in result[1:]] if isinstance(result, list) else result


def plan_with(proposed, base=None, current=CURRENT):
    return [HEAD, ["Base rate", None, 100, base], *(["Class", *row] for row in zip("ABC", current, proposed))]


def findings(plan):
    rates = rates_of(plan, POLICIES, proposed_change=0.05)
    return " ".join(each.reason for each in rates.findings if each[0] == "rating_plan")


@pytest.mark.parametrize("name", BY_CLAIMS)
@pytest.mark.parametrize("seed", range(10))
def test_claims_and_amounts_must_share_a_unit(name, seed):
    claims, amounts = claims_of(seed), BY_CLAIMS[name]
    in_dollars = factors(called(name, claims, amounts))
    assert not isinstance(in_dollars, str), in_dollars
    assert factors(called(name, claims / 1000, amounts / 1000)) == approx(in_dollars)
    for slip in (called(name, claims, amounts / 1000), called(name, claims / 1000, amounts)):
        assert isinstance(slip, str) and "thousands" in slip and "one unit" in slip


def test_a_basic_limit_and_a_base_deductible_are_held_to_the_unit_too():
    claims = claims_of(0)[:, None].tolist()
    assert "basic_limit: 100 looks like thousands" in udfs.INCREASED_LIMITS(claims, LIMITS.tolist(), 100)
    assert "base_deductible: 0.5 looks like" in udfs.LOSS_ELIMINATION(claims, DEDUCTIBLES.tolist(), 0.5)
    assert "a percent" in udfs.LOSS_ELIMINATION(claims, [0.01, 0.02])


def test_a_cap_that_no_claim_nears_and_a_low_first_limit_are_no_slips():
    assert udfs.LARGE_LOSS_LOAD([[300], [450], [2800]], 1_000_000) == 0
    assert factors(udfs.INCREASED_LIMITS([[4000], [6000], [50_000]], [500, 10_000])) == approx([1, 20_000 / 1500])


@pytest.mark.parametrize("slip", [128, 0.28, 0.0128])
def test_a_factor_in_points_or_as_a_surcharge_is_refused_in_cells_and_found_in_a_file(slip):
    proposed = [0.9, 1, slip]
    for said in (
        udfs.OFF_BALANCE(PREMIUMS, CURRENT, proposed),
        udfs.CAP_RELATIVITIES(PREMIUMS, CURRENT, proposed, 0.05, 0.2),
        udfs.RERATE_POLICIES(POLICIES, plan_with(proposed, 105)),
        findings(plan_with(proposed)),
    ):
        assert f"goes from 1.25 to {slip}" in said and "write a factor" in said


def test_a_discount_in_place_of_its_factor_and_a_current_factor_in_points_are_refused():
    assert "goes from 0.8 to 0.1" in udfs.OFF_BALANCE(PREMIUMS, CURRENT, [0.1, 1, 1.28])
    assert "goes from 125 to 1.28" in udfs.OFF_BALANCE(PREMIUMS, [0.8, 1, 125], PROPOSED)


def test_a_level_that_doubles_is_a_finding_but_no_error():
    assert '"C" of Class goes from 1.25 to 3' in findings(plan_with([0.9, 1, 3]))
    assert udfs.RERATE_POLICIES(POLICIES, plan_with([0.9, 1, 2.8], 100)) == [[90], [100], [approx(280)]]
    assert not findings(plan_with(PROPOSED))
    assert not findings(plan_with([0.4, 1, 3], current=[None] * 3))


def test_factors_on_a_new_scale_need_a_base_rate_that_makes_up_for_it():
    points = [100 * each for each in PROPOSED]
    assert "about 102 times the current ones" in udfs.OFF_BALANCE(PREMIUMS, CURRENT, points)
    assert "mostly through Class" in udfs.RERATE_POLICIES(POLICIES, plan_with(points, 105))
    assert "mostly through the base rate" in findings(plan_with(PROPOSED, 10_500))
    assert np.ravel(udfs.RERATE_POLICIES(POLICIES, plan_with(points, 1))) == approx(points)
    assert not findings(plan_with(points))


def test_a_fee_in_cents_is_refused():
    plan = [*plan_with(PROPOSED, 105), ["Fee", None, 25, 3000]]
    assert "a fee goes from 25 to 3000" in udfs.RERATE_POLICIES(POLICIES, plan)


@pytest.mark.parametrize("proposed", [[1_050_000, 525_000], [1.05, 0.525], [87.5, 43.75], [0.05, 0.05]])
def test_premiums_in_two_units_or_for_two_terms_are_refused(proposed):
    current = [1000, 500]
    assert "in one unit" in udfs.RATE_IMPACT(current, proposed)
    assert "in one unit" in udfs.IMPACT_BANDS(current, proposed)
    with pytest.raises(ValueError, match="in one unit"):
        rates_of(None, [["Current premium", "Proposed premium"], *map(list, zip(current, proposed))])


def test_one_listed_premium_in_cents_is_a_finding():
    listing = [["Current premium", "Proposed premium"], *[[1000, 1050]] * 30, [400, 42_000]]
    assert any("ten times the current" in each.reason for each in rates_of(None, listing).findings)


def test_low_limits_are_thousands_only_if_the_highest_is_far_under_the_largest_claim():
    claims = [[4000], [6000], [500_000]]
    assert factors(udfs.INCREASED_LIMITS(claims, [500, 60_000])) == approx([1, 70_000 / 1500])
    assert "500 looks like thousands" in udfs.INCREASED_LIMITS(claims, [500, 40_000])


def test_a_basic_limit_is_held_against_the_lowest_limit():
    claims, limits = [[4000], [6000], [500_000]], [25_000, 1_000_000]
    assert factors(udfs.INCREASED_LIMITS(claims, limits, 5000)) == approx([35 / 14, 510 / 14])
    assert "25 looks like thousands, beside limits from 25000;" in udfs.INCREASED_LIMITS(claims, limits, 25)


@pytest.mark.parametrize(
    ("median", "deductibles", "is_slip"),
    [
        (600, [5, 10], True),
        (400, [5, 10], False),
        (600, [10, 500], False),
        (40, [900, 2000], True),
        (40, [700, 2000], False),
    ],
)
def test_deductibles_are_in_another_unit_only_if_all_are_far_from_the_median_claim(median, deductibles, is_slip):
    result = udfs.LOSS_ELIMINATION([[20], [median], [3000]], deductibles)
    if is_slip:
        assert "thousands" in result
    else:
        assert factors(result) == approx(
            [sum(max(claim - each, 0) for claim in (20, median, 3000)) / (3020 + median) for each in deductibles]
        )


def test_a_large_surcharge_in_place_of_its_factor_is_refused():
    assert "goes from 1.5 to 0.5, unlike" in udfs.OFF_BALANCE(PREMIUMS, [0.8, 1, 1.5], [0.9, 1, 0.5])


def test_the_level_that_moves_furthest_is_named_and_the_others_are_counted():
    assert '"A" of Class goes from 0.8 to 0.3, unlike the other levels; 1 more moved' in findings(
        plan_with([0.3, 1, 3])
    )


def test_a_cap_of_over_100_percent_is_a_change_if_a_level_reaches_it_and_otherwise_could_be_a_factor():
    """The small level is held at +120%, so the other gives the rest of 1,000: 780 of its 900."""
    table = udfs.CAP_RELATIVITIES([900, 100], [1, 1], [1, 2.7], 0, 1.2)
    assert [row[2] for row in table[1:]] == approx([780 / 900 - 1, 1.2])
    assert "1.2 could be a factor" in udfs.CAP_RELATIVITIES([900, 100], [1, 1], [1, 1.5], 0, 1.2)
