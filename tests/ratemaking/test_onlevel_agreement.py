"""On-level premium beside its factor is accepted if rounding can explain the difference, and not otherwise."""

import pytest
from pytest import approx
from ratemaking.costs_by_hand import block, value
from support import refused


def change(earned, on_level, factor):
    header = ["Year", "Earned premium", "On-level premium", "On-level factor", "Losses"]
    rows = [[2024, earned, on_level, factor, 0.6 * on_level], [2025, earned, earned, 1, 0.6 * earned]]
    return value("indicated_rate_change", block(experience=[header, *rows, []]))


# Premiums that print as 400 and 461 have a ratio from 460.5 / 400.5 = 1.1498 to 461.5 / 399.5 = 1.1552.
@pytest.mark.parametrize(
    "typed",
    [
        (400, 461, 1.1499),
        (400, 461, 1.1551),
        (100, 116, 1.15),
        (1_000_000, 1_154_900, 1.15),
        (1_000_000, 1_152_600, 1.153),
    ],
)
def test_what_rounding_explains_is_accepted_and_the_premium_is_used(typed):
    assert change(*typed) == approx(0.6 / 0.95 - 1)


@pytest.mark.parametrize(
    ("typed", "ratio"),
    [
        ((400, 461, 1.1496), "1.1525"),
        ((400, 461, 1.1554), "1.1525"),
        ((100, 117, 1.15), "1.17"),
        ((1_000_000, 1_155_100, 1.15), "1.1551"),
        ((1_000_000, 1_152_400, 1.153), "1.1524"),
        ((1_000_000, 1_230_000, 1.2), "1.23"),
    ],
)
def test_more_than_that_is_refused_with_the_ratio(typed, ratio):
    refused(change(*typed), "#VALUE!", "onlevel_factors", f"for 2024 is {ratio} times")
