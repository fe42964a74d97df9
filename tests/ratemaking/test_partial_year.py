"""A latest year that is valued before its end, against arithmetic done apart from the package."""

import numpy as np
import pytest
from pytest import approx
from ratemaking.four_triangles import coverage
from support import refused

import udfs
from xlpricing.core.errors import UserError

AMOUNTS = [[2022, 200, 560, 630, 650], [2023, 210, 590, 660], [2024, 220, 620], [2025, 240]]
ONWARD = np.cumprod([1, 650 / 630, 1290 / 1150, 1770 / 630])
CHANGES = {2022.5: 0.04, 2024: 0.06, 2025.25: 0.05}
SINGLE = {"effective_date": 2027.5, "loss_trend": 0.05, "premium_trend": 0.01, "variable_expense": 0.2}
SINGLE |= {"expenses": 80, "selected_provision": 0.04}


def rows(latest_premium, months=6, **more):
    return [
        *map(list, (SINGLE | more).items()),
        ["experience_years", 2022, 2023, 2024, 2025],
        ["earned_premium", 1000, 1080, 1150, latest_premium],
        ["change_dates", *CHANGES],
        ["rate_changes", *CHANGES.values()],
        ["reported_triangle", *range(months, 48, 12)],
        *AMOUNTS,
    ]


def on_level(start, length):
    """What is earned at each moment was written evenly over the year before it."""
    earned = start + length * (np.arange(360) + 0.5) / 360
    steps = np.diff(np.cumprod([1, *(1 + change for change in CHANGES.values())]))
    level = 1 + sum(step * np.clip(earned - date, 0, 1) for date, step in zip(CHANGES, steps))
    return 1.04 * 1.06 * 1.05 / level.mean()


def by_hand(latest_premium, part, loss_ratio=None):
    starts, lengths = np.arange(2022, 2026), np.array([1, 1, 1, part])
    middles, earned = starts + lengths / 2, np.array([1000, 1080, 1150, latest_premium])
    premium = earned * list(map(on_level, starts, lengths)) * 1.01 ** (2028 - (middles - 0.5))
    reported, factors = np.array([650, 660, 620, 240]), ONWARD * lengths
    ultimate = reported * factors if loss_ratio is None else reported + earned * loss_ratio * (1 - 1 / factors)
    losses = ultimate * 1.05 ** (2028.5 - middles)
    return (losses.sum() / premium.sum() + 80 / (premium[-1] / part)) / 0.76 - 1


def change(block):
    table = udfs.RATE_INDICATION(block)
    assert isinstance(table, list), table
    return table[-1][1]


@pytest.mark.parametrize(
    ("premium", "months", "said", "part"),
    [
        (630, 6, {}, 0.5),
        (310, 3, {}, 0.25),
        (930, 9, {}, 0.75),
        (1260, 6, {}, 1),
        (1260, 9, {}, 1),
        (900, 6, {"latest_period": "partial"}, 0.5),
        (630, 6, {"latest_period": "whole"}, 1),
    ],
)
def test_the_part_that_is_earned_is_developed_on_levelled_trended_and_made_a_years_volume(
    premium, months, said, part
):
    assert change(rows(premium, months, **said)) == approx(by_hand(premium, part), abs=1e-12)


def test_bornhuetter_ferguson_expects_losses_on_the_part_alone():
    block = rows(630, ultimate_method="bornhuetter_ferguson", expected_loss_ratio=0.6)
    assert change(block) == approx(by_hand(630, 0.5, 0.6), abs=1e-12)


@pytest.mark.parametrize(("premium", "months"), [(880, 6), (1060, 9), (1170, 11), (200, 6)])
def test_a_premium_that_is_not_plainly_either_is_asked_about(premium, months):
    refused(udfs.RATE_INDICATION(rows(premium, months)), "#N/A", "latest_period", "2025", "partial or whole")


def test_partial_needs_a_valuation_before_the_end_and_is_not_for_policy_years():
    block = rows(630, latest_period="partial")
    refused(
        udfs.RATE_INDICATION([*block[:-5], ["reported_triangle", 12, 24, 36, 48], *AMOUNTS]), "#VALUE!", "2025"
    )
    refused(udfs.RATE_INDICATION([["year_basis", "policy"], *block]), "#VALUE!", "policy year 2025")


# After 1,080 and 1,150 a whole year would be 1,225, and half of one 612.
@pytest.mark.parametrize(
    ("months", "premium", "taken"),
    [
        (6, 460, "give partial or whole"),
        (6, 480, "taken as partial"),
        (6, 745, "taken as partial"),
        (6, 765, "give partial or whole"),
        (6, 985, "give partial or whole"),
        (6, 1005, "taken as whole"),
        (11, 1250, "give partial or whole"),
        (11, 1280, "taken as whole"),
    ],
)
def test_the_premium_must_be_near_the_one_and_far_from_the_other(tmp_path, months, premium, taken):
    reason = verdict(tmp_path, rows(premium, months))
    assert f"2025 is valued at {months} months" in reason and taken in reason


def test_a_half_year_is_valued_in_months_too(tmp_path):
    halves = ["2024H1", "2024H2", "2025H1", "2025H2"]
    block = [["experience_years", *halves], ["earned_premium", 1000, 1080, 1150, 630]]
    block += [["reported_triangle", 3, 9, 15, 21], *([half, *row[1:]] for half, row in zip(halves, AMOUNTS))]
    assert "valued at 3 months, and its premium looks like those months'" in verdict(tmp_path, block)


def verdict(folder, block):
    try:
        (finding,) = coverage(folder, block).findings
    except UserError as error:
        return str(error)
    return finding.reason
