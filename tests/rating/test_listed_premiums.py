"""The premiums that a listing brings: the impact from them alone, and how well our rerating matches them."""

import pytest
from pytest import approx
from rerating_by_hand import HEAD, checked, rates_of

LINES = {"BI": {}, "PD": {}}


def matched(ours, theirs):
    """At a base rate of 1, a policy's exposure is our premium."""
    return checked(
        [HEAD, ["Base rate", None, 1, 1]], [["Exposure", "Current premium"], *map(list, zip(ours, theirs))]
    )


@pytest.mark.parametrize(
    ("ours", "theirs", "is_matched", "is_close"),
    [
        (51, 50, True, True),
        (51.01, 50, False, False),
        (5005, 5000, True, True),
        (4994.99, 5000, False, True),
        (505, 500, False, True),
        (505.01, 500, False, False),
    ],
)
def test_a_match_is_within_a_dollar_or_a_thousandth_and_a_near_one_within_one_percent(
    ours, theirs, is_matched, is_close
):
    match = matched([300, ours], [300, theirs])[0].match
    assert (match.matched, match.within_one_percent) == (1 + is_matched, 1 + is_close)


def test_the_five_worst_matches_go_by_percent_and_unnumbered_policies_by_their_rows():
    rates, cases = matched([100, 10_200, 30, 90, 210, 1030, 520], [100, 10_000, 20, 100, 200, 1000, 500])
    assert rates.match.worst == approx([0.5, -0.1, 0.05, 0.04, 0.03])
    assert [case.split(":")[0] for case in cases] == ["row 3", "row 4", "row 5", "row 7", "row 6"]
    assert rates.match.difference == approx(260 / 11_920)


def test_a_policys_premium_is_the_sum_of_its_coverages_columns():
    listing = [[f"{name} {side} premium" for name in LINES for side in ("current", "proposed")]]
    listing += [[300, 330, 100, 90], [200, 250, None, None], *[[50, 50, 50, 51]] * 40]
    rates = rates_of(None, listing, LINES)
    assert [each.premiums for each in rates.coverages] == [(2500, 2580, 42), (2100, 2130, 41)]
    assert (rates.information.written_premium, rates.information.premium_change) == (4600, 110)
    assert rates.largest_dollars.premiums == (200, 250, 1)


def test_premiums_that_are_not_split_by_coverage_give_each_territory_only_a_total():
    plan = [["Coverage", *HEAD], *([name, "Base rate", None, 100, 105] for name in LINES)]
    plan.append(["All", "Class", "A", 1, 1])
    listing = [["Territory", "Current premium", "Proposed premium"], [7, 100, 110], [None, 300, 315], [7, 50, 60]]
    assert rates_of(plan, listing, LINES).by_territory.rows == [
        ("7", [None, None], (150, 170, None)),
        ("Not given", [None, None], (300, 315, None)),
    ]
