"""The GLM's arithmetic: rows summed to cells, and each of Newton's steps against dense algebra."""

from itertools import product
from unittest.mock import patch

import numpy as np
import pytest
from pytest import approx

from xlpricing.rating import glm_cells
from xlpricing.rating.glm_cells import Cells, combinations

WIDE, NARROW = np.array(list(product(range(4), range(3)))).T
DESIGN = np.column_stack([np.eye(4)[WIDE], np.eye(3)[NARROW, 1:]])


@pytest.mark.parametrize("sizes", [[3, 4], [4000, 4000], [4000] * 8])
def test_combinations_are_numbered_in_order_even_where_there_could_be_more_than_an_integer_holds(sizes):
    chance = np.random.default_rng(0)
    rows = chance.integers(sizes, size=(30, len(sizes)))[chance.integers(30, size=100)]
    distinct, expected = np.unique(rows, axis=0, return_inverse=True)
    places, count = combinations(list(rows.T), sizes, 100)
    assert (places.tolist(), count) == (expected.ravel().tolist(), len(distinct))


def test_a_book_with_more_rows_than_combinations_is_never_sorted():
    codes = np.random.default_rng(0).integers(60, size=(2, 5000))
    with patch.object(np, "unique", wraps=np.unique) as sort:
        _, count = combinations(list(codes), [60, 60], 5000)
    assert (count, sort.call_count) == (len(set(zip(*codes))), 0)


def likelihood(totals, weights, power, logs):
    """Wedderburn's quasi-likelihood."""
    rates = np.exp(logs)
    if power == 1:
        return totals @ logs - weights @ rates
    if power == 2:
        return -totals @ (1 / rates) - weights @ logs
    return totals @ rates ** (1 - power) / (1 - power) - weights @ rates ** (2 - power) / (2 - power)


def newtons_move(totals, weights, power, logs):
    """In each cell's log rate. The curvature is a finite difference of the slope."""

    def slope(logs):
        return (totals - weights * np.exp(logs)) * np.exp(logs) ** (1 - power)

    curvature = (slope(logs - 1e-4) - slope(logs + 1e-4)) / 2e-4
    return DESIGN @ np.linalg.solve(DESIGN.T @ (curvature[:, None] * DESIGN), DESIGN.T @ slope(logs))


@pytest.mark.parametrize("power", [1, 1.05, 1.5, 1.95, 2])
def test_from_the_one_way_rates_each_step_is_newtons_halved_until_the_likelihood_rises(power, monkeypatch):
    """At a power near 1 or 2, a full step overshoots a small level whose rate is far from the others'."""
    cells, halvings = Cells([WIDE, NARROW], [4, 3], [0, 0]), 0
    chance = np.random.default_rng(0)
    for relativity in (0.03, 0.1, 0.2, 0.3, 0.4, 2, 3, 4, 6, 10, 20):
        weights = chance.lognormal(0, 1, 12) * np.array([100, 1, 1])[NARROW]
        totals = weights * chance.lognormal(0, 0.2, 12) * np.array([1, relativity, 1])[NARROW]
        logs = np.log(np.bincount(WIDE, totals) / np.bincount(WIDE, weights))[WIDE]
        for steps in range(3):
            monkeypatch.setattr(glm_cells, "MOST_STEPS", steps)
            assert np.log(cells.fitted(totals, weights, power).rates) == approx(logs, abs=1e-4)
            move = newtons_move(totals, weights, power, logs)
            move *= min(1, glm_cells._LONGEST_STEP / abs(move).max())
            while likelihood(totals, weights, power, logs + move) < likelihood(totals, weights, power, logs):
                move, halvings = move / 2, halvings + 1
            logs = logs + move
    assert halvings or power == 1.5
