"""The total of a program's coverages, and what is said when their premiums seem to be in different units."""

import pytest
from pytest import approx
from ratemaking.costs_by_hand import block
from ratemaking.four_triangles import coverage

from xlpricing.case.coverage_changes import members_of
from xlpricing.case.coverages import Coverages
from xlpricing.case.indication_of_coverages import indication_table
from xlpricing.case.one_program import refuse_mixed_units
from xlpricing.case.total import latest_premium, total_of
from xlpricing.core.errors import PricingError


def program(premiums, written=()):
    """BI needs 10% more, and PD 5% less."""
    blocks = {
        name: {"premium": premium, "losses": premium * needed * 0.75, "expenses": 0.0}
        | {"variable_expense": 0.2, "selected_provision": 0.05}
        for name, premium, needed in zip(("BI", "PD"), premiums, (1.1, 0.95))
    }
    for own, amount in zip(blocks.values(), written):
        own["written_premium"] = amount
    return Coverages(blocks, dict.fromkeys(blocks, frozenset()), "Auto")


def totals(*amounts):
    return total_of(members_of(program(*amounts)))


def test_the_dollars_add_up_and_the_proposed_change_is_on_written_premium():
    table = indication_table(assumptions=program([6000, 4000], [7000, 4200]))
    assert [row[0] for row in table.rows] == ["BI", "PD", "Total"]
    assert [row[1:] for row in table.rows] == [
        approx([6000, 0.1, 600, 7000, 0.1, 700]),
        approx([4000, -0.05, -200, 4200, -0.05, -210]),
        approx([10_000, 0.04, 400, 11_200, 490 / 11_200, 490]),
    ]


def test_a_warning_stands_in_a_row_of_the_tables_width():
    *_, total, warning = indication_table(assumptions=program([6000, 40])).rows
    assert warning[0].startswith("The premium of BI is 150 times that of PD.")
    assert warning[1:] == [None] * len(total[1:])


@pytest.mark.parametrize(
    ("times", "is_warned", "has_total"),
    [(99, False, True), (100, True, True), (998, True, True), (999, False, False)],
)
def test_premiums_far_apart_are_warned_of_and_a_thousandfold_apart_have_no_total(times, is_warned, has_total):
    found = totals([40, 40 * times])
    assert (bool(found.warnings), found.total.figures.premium is not None) == (is_warned, has_total)
    assert all(f"PD is {times} times that of BI" in each for each in (*found.warnings, found.total.reason) if each)


@pytest.mark.parametrize(
    ("written", "is_used", "words"),
    [
        ([17_900, 1340], True, []),
        ([18_000, 4000], True, ["BI is 18,000", "is 6,000", "both are a year's"]),
        ([6600, 1300], True, ["PD is 1,300", "is 4,000", "both are a year's"]),
        ([6.6, 4.2], True, ["PD is 4 ", "amounts are in written premium's"]),
        ([6600, 4.2], False, ["PD is 4 ", "weighted by premium at current rates"]),
    ],
)
def test_written_premium_that_is_far_from_premium_is_named(written, is_used, words):
    found = totals([6000, 4000], written)
    assert (found.by_written_premium, len(found.warnings)) == (is_used, bool(words))
    assert all(word in found.warnings[0] for word in words), found.warnings


def test_a_cell_judges_the_unit_of_written_premium_against_each_coverages_own_premium():
    refuse_mixed_units([6000.0, 60.0], [6600.0, 63.0])
    with pytest.raises(PricingError, match="another unit"):
        refuse_mixed_units([6000.0, 60.0], [66.0, 63.0])


def test_half_a_year_of_experience_weighs_as_a_whole_year(tmp_path):
    experience = [["Period", "Earned premium", "Losses"], ["2025Q1", 500, 300], ["2025Q2", 600, 350], []]
    assert latest_premium(coverage(tmp_path, block(experience=experience)).indication.projected) == approx(2200)
