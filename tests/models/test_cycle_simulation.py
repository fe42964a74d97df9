"""CYCLE_SIM and CYCLE_PATHS against the paper's recursion, and against the normal law that it implies."""

import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import integrate, stats
from support import block, column, refused

import udfs
from xlpricing.core import limits

GIVEN = {
    "up_intercept": -0.65,
    "up_slope": -0.21,
    "up_variance": 0.002,
    "down_intercept": -2.0,
    "down_slope": -0.61,
    "down_knee": -3.25,
    "down_variance": 0.0008,
}


def next_change(level, rising):
    """The mean and standard deviation of next year's change in the log of the share."""
    if rising:
        return -0.65 - 0.21 * level, math.sqrt(0.002)
    return -2.0 - 0.61 * min(level, -3.25), math.sqrt(0.0008)


def one_at_a_time(previous, current, years, paths, seed):
    """A path a row, with today's share in column 0."""
    rows = []
    for shocks in np.random.default_rng(seed).standard_normal((years, paths)).T:
        shares = [previous, current]
        for shock in shocks:
            mean, sd = next_change(math.log(shares[-1]), shares[-1] >= shares[-2])
            shares.append(shares[-1] * math.exp(mean + sd * shock))
        rows.append(shares[1:])
    return pd.DataFrame(rows)


@pytest.mark.parametrize("start", [(0.039, 0.042), (0.045, 0.042), (0.037, 0.036)])
def test_every_cell_follows_the_recursion(start):
    expected, arguments = one_at_a_time(*start, 6, 40, 7), (*start, 6, 40, 7, block(GIVEN))
    future = expected.iloc[:, 1:]
    assert np.array(udfs.CYCLE_PATHS(*arguments)) == approx(future.to_numpy())
    assert np.array(udfs.CYCLE_PATHS(*arguments, loss_ratio=0.7)) == approx(0.7 * start[1] / future.to_numpy())
    columns = {
        "Year": range(1, 7),
        "Mean": future.mean(),
        **{f"P{percent}": future.quantile(percent / 100) for percent in (5, 25, 50, 75, 95)},
        "Hardening": (expected.diff(axis=1).iloc[:, 1:] >= 0).mean(),
    }
    table = udfs.CYCLE_SIM(*arguments)
    assert table[0] == list(columns)
    for heading, values in columns.items():
        assert column(table, heading) == approx(list(values)), heading


def test_the_first_year_is_lognormal_and_the_second_hardens_by_the_integral():
    level, paths = math.log(0.042), 100_000
    first = stats.norm(*next_change(level, True))
    table = udfs.CYCLE_SIM(0.039, 0.042, 2, paths, 1, block(GIVEN))
    share = stats.lognorm(first.std(), scale=0.042 * math.exp(first.mean()))
    assert table[1][1:7] == approx([share.mean(), *share.ppf([0.05, 0.25, 0.5, 0.75, 0.95])], rel=0.001)

    def hardens(change):
        mean, sd = next_change(level + change, change >= 0)
        return first.pdf(change) * stats.norm.cdf(mean / sd)

    changes = np.arange(-0.2495, 0.25, 0.001)
    second = integrate.trapezoid([hardens(change) for change in changes], changes)
    assert column(table, "Hardening") == approx([first.sf(0), second], abs=3 * math.sqrt(0.25 / paths))


def test_a_share_that_stays_level_stays_in_the_up_regime():
    level = block({"up_intercept": 0, "up_slope": 0, "up_variance": 0})
    assert udfs.CYCLE_PATHS(0.04, 0.04, 3, 1, 1, level) == [approx([0.04] * 3)]
    assert column(udfs.CYCLE_SIM(0.04, 0.04, 3, 1, 1, level), "Hardening") == [1, 1, 1]


def test_the_limits_are_on_years_times_paths(monkeypatch):
    monkeypatch.setattr(limits, "PATH_YEARS", 60)
    monkeypatch.setattr(limits, "RESULTS", 56)
    assert len(udfs.CYCLE_SIM(0.04, 0.04, 6, 10)) == 7
    refused(udfs.CYCLE_SIM(0.04, 0.04, 6, 11), "#NUM!", "66", "path-years")
    assert len(udfs.CYCLE_PATHS(0.04, 0.04, 6, 9)) == 9
    refused(udfs.CYCLE_PATHS(0.04, 0.04, 6, 10), "#NUM!", "60", "results")


def test_one_runaway_path_is_enough_to_refuse():
    refused(
        udfs.CYCLE_SIM(0.04, 0.04, 1, 1000, 1, [["up_variance", 900], ["up_intercept", -550]]), "#NUM!", "run away"
    )
