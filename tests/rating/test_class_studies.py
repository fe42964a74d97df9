"""A filing's experience by class against its plan, and the forms in which that experience may come."""

import pytest
from pytest import approx
from rerating_by_hand import HEAD
from support import column, refused

from udfs import CLASS_RELATIVITIES
from xlpricing.rating.class_studies import class_studies
from xlpricing.rating.plan_reading import PlanTable
from xlpricing.reading.listings import listing_of

# Pure premiums of 100, 150 and 300, so the relativities are 1, 1.5 and 3.
EXPERIENCE = [["Level", "Exposures", "Losses"], ["A", 500, 50_000], ["B", 300, 45_000], ["C", 200, 60_000]]


def with_column(table, heading, *values):
    return [[*row, value] for row, value in zip(table, (heading, *values))]


def study_of(current, indicated=(None,) * 4, experience=EXPERIENCE):
    plan = [[*HEAD, "Indicated"], ["Base rate", None, 100, 100, None]]
    plan += [["Class", level, now, now, own] for level, now, own in zip("ABCD", current, indicated)]
    plans = PlanTable(listing_of("rating_plan", plan)).manual(["Auto"]).plans
    table = listing_of("class_experience", with_column(experience, "Variable", *["Class"] * 3))
    (study,) = class_studies(table, plans, {"Auto": None})
    return study


def test_a_level_of_the_plan_without_experience_is_named():
    assert list(study_of([1, 1.4, 2.5]).cautions()) == []
    assert list(study_of([1, 1.4, 2.5, 4]).cautions()) == ['No experience is used for the plan\'s "D".']


def test_a_current_relativity_may_differ_from_the_plans_only_by_rounding_to_two_places():
    study = study_of([1, 1.404, 2.51], experience=with_column(EXPERIENCE, "Current", 1, 1.4, 2.5))
    assert study.other_current == ["C"]
    assert study.experience.figures["current"] == approx([1, 1.404, 2.51])


@pytest.mark.parametrize(
    ("current", "indicated", "disagreeing"),
    [
        ([1, 1.4, 2.5], [1, 1.505, 2.995], []),
        ([1, 1.4, 2.5], [1, 1.51, 3], ["B"]),
        ([0.8, 1.1, 2], [None, 1.2, 2.4], []),
        ([0.8, 1.1, 2], [None, 1.5, 2.4], ["B"]),
        ([0.8, 1.1, 2], [0.8, 1.21, 2.42], []),  # A base of 0.8049 gives 1.207 and 2.415.
        ([0.8, 1.1, 2], [0.8, 1.22, 2.43], ["B", "C"]),
    ],
)
def test_the_plans_indicated_relativities_are_compared_on_its_own_base_and_to_its_rounding(
    current, indicated, disagreeing
):
    assert study_of(current, indicated).disagreeing() == disagreeing


@pytest.mark.parametrize(("volume", "ratio"), [("Premium", "Loss ratio"), ("Exposures", "Pure premium")])
def test_a_ratio_may_stand_for_the_losses(volume, ratio):
    table = CLASS_RELATIVITIES([["Level", volume, ratio], ["A", 5000, 0.6], ["B", 2000, 0.9]])
    assert column(table, "Indicated") == approx([1, 1.5])


@pytest.mark.parametrize(("losses", "levels"), [(155_500, 3), (154_500, 3), (157_000, 4)])
def test_a_row_named_all_is_a_total_if_it_adds_the_others_up_but_for_rounding(losses, levels):
    table = CLASS_RELATIVITIES([*EXPERIENCE, ["All", 1000, losses]])
    assert [each for each in column(table, "Level") if each != "Total"] == ["A", "B", "C", "All"][:levels]


def test_a_complement_is_relativities_unless_all_of_it_is_too_large_for_them():
    def indicated(heading, *complement):
        table = with_column(with_column(EXPERIENCE, "Credibility", 0.5, 0.5, 0.5), heading, *complement)
        return column(CLASS_RELATIVITIES(table), "Indicated")

    assert indicated("Complement", 1, 2, 12) == indicated("Complement relativity", 1, 2, 12)
    assert indicated("Complement", 120, 130, 200) == approx([1, 140 / 110, 250 / 110])


def test_a_complement_far_from_the_adjusted_pure_premium_of_all_levels_is_refused():
    """Losses of 155,000 on 1,000 + 450 + 100 adjusted exposures."""
    table = with_column(with_column(EXPERIENCE, "Credibility", 0.5, 0.5, 0.5), "Other relativities", 2, 1.5, 0.5)
    result = CLASS_RELATIVITIES(with_column(table, "Complement", 0.65, 0.65, 0.65))
    refused(result, "#NUM!", "0.65 is far from the 100 of all levels")


def test_a_fault_in_many_levels_names_three_and_counts_the_rest():
    table = [*EXPERIENCE, *([level, 10, -1] for level in "DEFGH")]
    refused(CLASS_RELATIVITIES(table), "#NUM!", 'negative in 5 rows: "D", "E", "F" and 2 more')
