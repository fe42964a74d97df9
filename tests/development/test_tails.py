"""Fitted tails of triangles whose factors lie on a curve."""

import math

import numpy as np
import pytest
from pytest import approx
from ratemaking.four_triangles import rows
from support import refused

import udfs


def with_factors(factors, step=12, ages=None):
    amounts = np.cumprod([1000, *factors]).tolist()
    header = ["Year", *(ages or range(step, step * len(amounts) + 1, step))]
    return [header, *([2020 + at, *amounts[: len(amounts) - at]] for at in range(len(amounts)))]


INVERSE_SQUARE = with_factors([1 + 0.5 / n**2 for n in range(1, 5)])


def test_the_curve_is_carried_a_hundred_steps_or_to_an_age():
    assert udfs.TAIL_FACTOR(INVERSE_SQUARE) == approx(math.prod(1 + 0.5 / n**2 for n in range(5, 105)))
    assert udfs.TAIL_FACTOR(INVERSE_SQUARE, to_age=84) == approx(1.02 * (1 + 0.5 / 36))


def test_the_fit_starts_at_an_age_and_passes_over_a_factor_below_one():
    triangle = with_factors([1.01, 1.4, 0.99, 1.1, 1.05])
    assert udfs.TAIL_FACTOR(triangle, "exponential", 24, 84) == approx(1.025)


def test_a_range_of_ages_fails_only_where_it_must():
    first, second, third = udfs.TAIL_FACTOR(INVERSE_SQUARE, from_age=[[12], [48], [24]], to_age=72)
    assert first == third == approx([1.02])
    refused(second[0], "#NUM!", "from_age", "only one")


@pytest.mark.parametrize(
    ("triangle", "options", "said"),
    [
        (with_factors([1.1, 1.2, 1.3]), {}, "do not fall"),
        (with_factors([1.1, 1.1, 1.1]), {}, "do not fall"),
        (with_factors([1.1, 1, 0.98]), {}, "only one"),
        (with_factors([1.3, 1.1, 1.05], ages=[12, 24, 36, 60]), {}, "evenly spaced"),
        (INVERSE_SQUARE, {"from_age": 30}, "not one of the triangle's ages"),
        (INVERSE_SQUARE, {"to_age": 60}, "such as 72 or 84"),
        (INVERSE_SQUARE, {"to_age": 80}, "such as 72 or 84"),
    ],
)
def test_what_gives_no_tail(triangle, options, said):
    refused(udfs.TAIL_FACTOR(triangle, **options), "#NUM!", said)


@pytest.mark.parametrize("models", [False, True])
def test_the_paid_tail_can_be_varied_and_solved_for(models):
    values = {"paid_weight": 1}
    if models:
        values |= {"selected_provision": None, "weight_DCF": 1, "premium_to_equity": 2, "risk_free": 0.04}
        values |= {"loss_discount_rate": 0.03}
    singly = [udfs.RATE_INDICATION(rows("paid", **values, tail=tail))[-1][1] for tail in (1, 1.08)]
    block = rows("paid", **values, tail=1.02)
    assert np.ravel(udfs.PRICING_VALUE("indicated_rate_change", block, "tail", [[1], [1.08]])) == approx(singly)
    assert singly[1] > singly[0]
    assert udfs.BACKSOLVE("indicated_rate_change", "tail", singly[1], block) == approx(1.08)
