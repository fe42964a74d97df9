"""Each rule of a rating plan, worked by hand, and each message."""

import numpy as np
import pytest
from pytest import approx
from rerating_by_hand import HEAD, cell, rates_of

from xlpricing.core.errors import PricingError

BASE = ["Base rate", None, 100, 100]


def plan_of(name, levels):
    return [HEAD, BASE, *([name, level, factor, None] for level, factor in levels.items())]


def column(heading, *values):
    return [[heading, "Exposure"], *([value, 1] for value in values)]


def premiums(*arguments):
    result = cell("RERATE_POLICIES", *arguments)
    assert not isinstance(result, str), result
    return np.ravel(result).tolist()


@pytest.mark.parametrize(
    ("name", "levels", "values", "factors"),
    [
        ("X", {"16-24": 2, "25-69": 1, "70+": 3}, [16, 24.5, 25, 69.99, 70, "16 to 24"], [2, 2, 1, 1, 3, 2]),
        ("X", {"<100,000": 1, "100,000-199,999": 2, "200000": 3}, [99_999.5, 199_999.5, "200,000"], [1, 2, 3]),
        ("X", {"0-0.29": 1, "0.30-0.59": 2}, [0.295, 0.1 + 0.2, 0.7 - 0.4], [1, 2, 2]),
        ("X", {"0 to <5": 1, "5-10": 2, ">10": 3}, [4.99, 5, 10, 10.01], [1, 2, 2, 3]),
        ("X", {"0%-4%": 1, "5%-9%": 2, "10%+": 3}, [0.045, 0.05, 0.095, 0.1], [1, 2, 2, 3]),
        ("X", {0: 1, "001": 2, "2+": 3, "Unknown": 4}, ["00", 1, 7, "UNKNOWN"], [1, 2, 3, 4]),
        ("X", {"25-50": 1, "50-100": 2}, ["50-100", "25-50"], [2, 1]),
        ("X (interpolated)", {100: 1, 200: 1.6, "400+": 2}, [100, 150, 300, 900], [1, 1.3, 1.8, 2]),
    ],
)
def test_a_value_finds_its_level(name, levels, values, factors):
    assert premiums(column("x", *values), plan_of(name, levels)) == approx([100 * each for each in factors])


def test_a_joined_variable_may_be_interpolated_and_may_have_a_column_of_its_own():
    plan = plan_of("Amount x Form (interpolated)", {"100 x A": 1, "200 x A": 2, "100 x B": 3, "300 x B": 4})
    assert premiums([["Form", "Amount"], ["a", 150], ["b", 150]], plan) == approx([150, 325])
    assert premiums(column("Age x Sex", "16-24 X m"), plan_of("Age x Sex", {"16-24 x M": 2})) == [200]


def test_a_level_or_a_variable_may_be_new_or_removed():
    plan = [HEAD, BASE, ["Age", "16-24", 2, "removed"], ["Age", "16-20", None, 2.5], ["Age", "21-24", "new", 1.5]]
    plan += [["Age", "25+", 1, None], ["Paperless", "Y", None, 0.9], ["Paperless", "N", None, 1]]
    plan += [["Colour", "Red", 1.1, "removed"]]
    policies = [["Age", "Paperless", "Colour"], [18, "Y", "red"], [22, "N", "red"], [40, "Y", "red"]]
    assert premiums(policies, plan, "Current") == approx([220, 220, 110])
    assert premiums(policies, plan) == approx([225, 150, 90])
    rates = rates_of(plan, policies)
    effects = {"Base rate": 0, "Age": 0, "Paperless": 4.65 / 5 - 1, "Colour": 1 / 1.1 - 1}
    assert {step.element: step.total for step in rates.roll_up} == approx(effects)
    assert rates.largest_percent.levels["Age"] == "16-24, moving to 16-20"


def test_policies_may_move_between_territories():
    policies = [["Territory", "Proposed territory"], [1, 1], [1, 2]]
    rates = rates_of(plan_of("Territory", {1: 1, 2: 1.5}), policies)
    assert [(step.element, step.total) for step in rates.roll_up] == [("Base rate", 0), ("Territory", 0.25)]
    assert [(row.level, *row.total[:2]) for row in rates.by_territory.rows] == [("1", 100, 100), ("2", 100, 150)]


def test_a_row_with_no_coverage_carries_each_one_that_has_exposure():
    plan = [["Coverage", *HEAD], ["BI", *BASE], ["Coll", "Base rate", None, 50, 50], [None, "Fee", None, 7, None]]
    plan += [["All", "Limit", 1, 1, None], ["All", "Limit", 2, 2, None]]
    assert premiums(column("Limit", 1, 2), plan) == approx([157, 307])
    wide = [["BI limit", "Limit", "Coll exposure"], [2, 1, 1], [2, None, 0]]
    assert premiums(wide, plan) == approx([257, 207])


def test_rounding_is_half_up_by_row_and_only_when_asked():
    plan, policies = plan_of("X", {"a": 1.005}), [["Policy", "X"], [1, "a"], [1, "a"]]
    assert premiums(policies, plan) == approx([201])
    assert premiums(policies, plan, None, None, "dollar") == [202]
    plan[1] = ["Base rate", None, 100, None]
    rates = rates_of(plan, policies, proposed_change=0.03333, premium_rounding="cent")
    assert rates.plans[0].base_rate.proposed == 103.33
    assert rates.coverages[0].premiums.proposed == approx(2 * 103.85)


def test_the_indicated_column_rates_too():
    plan = [[*HEAD, "Indicated"], [*BASE, 110], ["X", "a", 1, 1.1, 1.3], ["X", "b", 2, 3, None]]
    assert premiums(column("X", "a", "b"), plan, "indicated") == approx([143, 220])


AB, TWO = {"a": 1, "b": 2}, column("X", "a", "b")


@pytest.mark.parametrize(
    ("plan", "policies", "message"),
    [
        (plan_of("X", AB), column("X", "c", "a", "c", "d"), 'no level for "c" (2 rows), "d" (1 row)'),
        (plan_of("X", AB), column("X", None, "a", None), '"X" is blank in 2 rows'),
        (plan_of("X", {"16-25": 2, "25+": 1}), column("X", 25, 25, 30), '"25+" of "X" overlap, with 2 rows in'),
        (plan_of("X", {"16-25": 2, "20": 1}), column("X", 17), "overlap, with 0 rows"),
        (plan_of("X", {"16-24": 2, "26+": 1}), column("X", 25, 24.5, 30), "leave a gap, with 2 rows"),
        (plan_of("X", {"16-24": 2, "25-69": 1}), column("X", 15, 69.5), '"15" (1 row), "69.5" (1 row)'),
        (plan_of("X", {1000: 1, 2000: 2}), column("X", 1500), 'put "(interpolated)" after'),
        (plan_of("X (interpolated)", {1: 1, 2: 2}), column("X", 0, 3, 2), 'from "1" to "2" in 2 rows'),
        (plan_of("X", {"001": 1, 1: 2}), TWO, "a level is given twice, in 2 rows"),
        (plan_of("X", {"a": 0, "b": -1}), TWO, "a factor is not positive (0), in 2 rows"),
        (plan_of("X", {"a": "n/k"}), TWO, '"Current" holds text, such as "n/k", in 1 row'),
        (plan_of("X", {None: 1}), TWO, "a level is blank"),
        (plan_of("Y", AB), TWO, 'no column headed "Y", which the plan needs to rate 2 rows'),
        (plan_of("X x Y", {"a x b": 1}), TWO, 'no column headed "Y"'),
        (plan_of("X x Exposure", {"a x 1": 1}), TWO, 'no level for "b x 1" (1 row)'),
        (plan_of("X x Exposure", {"a": 1}), TWO, "in two parts"),
        ([*plan_of("X", {"a": 1}), ["X", "b", None, 2]], TWO, 'no current factor for "b" (1 row)'),
        ([HEAD, ["X", "a", 1, 1]], TWO, "no Base rate"),
        (plan_of("X", {"a": 1, "b": 1e-300}), TWO, "too small to be real, in 1 row"),
        (
            [HEAD, ["Base rate", None, 1, None], ["Fee", None, 5, 5]],
            [["Exposure"], [0]],
            "no exposure in its 1 policy",
        ),
        ([HEAD, BASE, BASE], TWO, "an amount is given twice"),
        ([HEAD, BASE, ["Fee", None, -1, 1]], TWO, "is negative, in 1 row"),
        ([HEAD, BASE], [["Exposure"], [-1], [-2], [1]], '"Exposure" is negative in 2 rows'),
        ([HEAD, BASE], [["Policy", "Exposure"], [1, 0], [1, 0], [2, 1]], "is zero for 1 policy (2 rows)"),
        ([HEAD, BASE], column("Policy", "A", None), '"Policy" is blank in 1 row'),
        ([HEAD, BASE], column("Coverage", "BI", "Tow", "tow"), 'no coverage "Tow", named in 2 rows'),
        ([["Coverage", *HEAD], ["Tow", *BASE]], TWO, 'no coverage "Tow", named in 1 row'),
        (None, TWO, "unless they have both Current premium and Proposed premium"),
        (None, [["Current premium", "Proposed premium"], [0, 1], [0, 1]], "zero for 2 policies (2 rows)"),
        (
            [HEAD, ["Base rate", None, 100, None], ["Minimum premium", None, 50, 90], ["Fee", None, 0, 20]],
            TWO,
            "a change of +5.0%: the fee and minimum premium of its 2 policies (2 rows) alone give +10.0%",
        ),
    ],
)
def test_a_message_names_the_cause_and_counts_the_rows(plan, policies, message):
    with pytest.raises(PricingError) as caught:
        rates_of(plan, policies, {"BI": {"proposed_change": 0.05}})
    assert message in str(caught.value)
    assert len(str(caught.value)) < 245


def test_a_blank_base_rate_in_a_cell_needs_its_change():
    plan = [HEAD, ["Base rate", None, 100, None]]
    assert cell("RERATE_POLICIES", TWO, plan).startswith("#N/A proposed_change: the proposed base rate")
    assert premiums(TWO, plan, None, 0.1) == approx([110, 110])


def test_a_gap_that_holds_no_row_is_a_finding():
    plan = plan_of("X", {"16-24": 2, "26+": 1})
    assert "leave a gap, with 0 rows in it" in rates_of(plan, column("X", 20, 30)).findings[0].reason
    assert not rates_of(plan, column("X", "16-24", "26+")).findings


@pytest.mark.parametrize("heading", ["Variable", "Rating variable"])
def test_a_blank_variable_beside_a_level_is_the_one_above(heading):
    plan = [[heading, *HEAD[1:]], BASE, ["Age", "Young", 2, None], [None, "Old", 1.5, None]]
    plan += [["Use", "Farm", 0.8, None], [None, "Work", 1.2, None]]
    assert premiums([["Age", "Use"], ["Old", "Farm"], ["Young", "Work"]], plan) == approx([120, 240])


def test_a_policy_between_two_levels_is_shared_so_that_premium_by_level_gives_the_change():
    """At 125 the factor is 3/4 x 1 + 1/4 x 2 now, and will be 3/4 x 1.1 + 1/4 x 3."""
    plan = [HEAD, BASE, ["Amount (interpolated)", 100, 1, 1.1], ["Amount (interpolated)", 200, 2, 3]]
    (coverage,) = rates_of(plan, column("Amount", 125)).coverages
    levels = coverage.plan.variables[0].levels
    assert [level.premium for level in levels] == approx([75, 50])
    assert [level.exposure for level in levels] == approx([0.75, 0.25])
    assert sum(each.premium * each.proposed / each.current for each in levels) == approx(157.5)
    assert coverage.premiums.proposed == approx(157.5)


@pytest.mark.parametrize(("name", "level"), [("Class", "A"), ("Class x Sex", "A x M")])
def test_of_many_unknown_levels_the_commonest_are_named_and_the_other_rows_counted(name, level):
    policies = [["Class", "Sex"], *([each, "M"] for each in "ABBBBCCCDDEF")]
    said = cell("RERATE_POLICIES", policies, plan_of(name, {level: 1}))
    assert "(4 rows)" in said and said.endswith("(2 rows), or for those in 2 more rows")
