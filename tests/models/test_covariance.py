"""Mildenhall (1995): Table 1, and the paper's theorems."""

import numpy as np
import pytest
from pytest import approx
from support import by_label, column, refused

import udfs
from xlpricing.published import mildenhall as paper

TARGET = (200, 0.15, 0.05)


@pytest.mark.parametrize(("line", "premium", "beta", "margin"), [row[:4] for row in paper.TABLE_1])
def test_table_1_within_the_rounding_of_beta_star(line, premium, beta, margin):
    surplus = paper.TOTAL_PREMIUM / 2
    rounding = 0.0005 * 0.1 * surplus / premium + 0.0005
    assert udfs.COV_MARGIN(beta, premium, surplus, 0.15, 0.05) == approx(margin, abs=rounding)


@pytest.mark.parametrize("seed", range(6))
def test_margins_add_up_commute_and_ignore_how_surplus_is_allocated(seed):
    generator = np.random.default_rng(seed)
    losses, volume = generator.lognormal(3, 0.4, (30, 4)), generator.uniform(20, 60, 4)
    states, lines = ["FL", "FL", "CA", "CA"], ["Home", "Auto", "Home", "Auto"]
    by_state, by_line = (udfs.COV_ALLOC(losses, volume, *TARGET, parents=parents) for parents in (states, lines))
    assert sum(column(by_state, "Beta*")[:4]) == approx(1)
    assert sum(column(by_state, "Profit")[:4]) == approx(20) == by_label(by_state, "Profit")["Total"]
    assert by_state[1:5] == by_line[1:5]

    whole_states = udfs.COV_ALLOC(
        losses.reshape(30, 2, 2).sum(axis=2), volume.reshape(2, 2).sum(axis=1), *TARGET, ["FL", "CA"]
    )
    assert by_label(by_state, "Margin")["FL"] == approx(by_label(whole_states, "Margin")["FL"])

    allocated = generator.uniform(1, 100, 4)
    returns = np.cov(np.c_[-losses / allocated, -losses.sum(axis=1) / 200], rowvar=False)[-1]
    margins = returns[:4] / returns[4] * 0.1 * allocated / volume
    assert column(by_state, "Margin")[:4] == approx(margins)
    assert column(by_state, "Combined")[:4] == approx(1 / (1 + margins))


def test_headings_name_the_lines_and_line_names_reorder_them():
    scenarios = [["Year", "A", "B"], [2021, 40, 50], [2022, 60, 110], [2023, 50, 80]]
    assert by_label(udfs.COV_ALLOC(scenarios, [120, 80], *TARGET, ["B", "A"]), "Beta*") == approx(
        {"B": 0.75, "A": 0.25, "Total": 1}
    )


def test_bad_input():
    refused(udfs.COV_ALLOC([[40, 60], [60, 40], [50, 50]], [1, 1], *TARGET), "#NUM!", "variance is zero")
    refused(udfs.COV_ALLOC([[40, 60], [60, 45]], [1, 1, 1], *TARGET), "#VALUE!", "3 lines", "has 2")
    refused(udfs.COV_ALLOC([[40, 60], [60, 45]], [1, 1], *TARGET, probabilities=[0.5, 0.4]), "#NUM!", "sum to 0.9")


def test_catastrophe_betas_match_simulated_years_and_the_price_change_reaches_the_line():
    generator = np.random.default_rng(0)
    rates, events = np.array([0.1, 0.3, 0.5]), np.array([[90, 30, 0], [10, 40, 5], [0, 5, 20]])
    volume, premium, sd = np.array([60, 70, 80]), np.array([62, 82, 81]), np.array([5, 8, 12])
    table = udfs.CAT_MARGINS(rates, events, volume, premium, *TARGET, sd, 0.3)
    other = generator.multivariate_normal(np.zeros(3), np.outer(sd, sd) * (0.3 + 0.7 * np.eye(3)), 500_000)
    years = generator.poisson(rates, (500_000, 3)) @ events + other
    covariances = np.cov(years, rowvar=False)
    assert column(table, "Beta*")[:3] == approx(covariances.sum(axis=1) / covariances.sum(), abs=0.003)
    assert column(table, "Position")[:3] == ["above", "below", "above"]
    repriced = udfs.CAT_MARGINS(
        rates, events, volume, premium * (1 + np.array(column(table, "Price change")[:3])), *TARGET, sd, 0.3
    )
    assert column(repriced, "Actual combined") == approx(column(table, "Required combined"))
