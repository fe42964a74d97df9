import math
import statistics
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import optimize, stats
from statsmodels.stats.diagnostic import lilliefors
from statsmodels.tsa.ar_model import ar_select_order
from support import block, by_label, column, flat, refused

import udfs

KNOWN = {
    "up_intercept": -0.65,
    "up_slope": -0.21,
    "up_variance": 0.002,
    "down_intercept": -2.0,
    "down_slope": -0.61,
    "down_knee": -3.25,
    "down_variance": 0.0008,
}


def path(count, seed=0):
    """The paper's recursion, one year at a time."""
    generator, levels = np.random.default_rng(seed), [-3.3, -3.25]
    while len(levels) < count:
        if levels[-1] >= levels[-2]:
            mean, variance = KNOWN["up_intercept"] + KNOWN["up_slope"] * levels[-1], KNOWN["up_variance"]
        else:
            mean, variance = (
                KNOWN["down_intercept"] + KNOWN["down_slope"] * min(levels[-1], KNOWN["down_knee"]),
                KNOWN["down_variance"],
            )
        levels.append(levels[-1] + generator.normal(mean, math.sqrt(variance)))
    return np.exp(levels)


def test_the_papers_parameters_give_the_long_run_percentiles():
    table = udfs.CYCLE_SIM(0.035, 0.0343, 60, 30_000)
    last = {heading: np.mean(column(table, heading)[-20:]) for heading in table[0]}
    assert [last["P5"], last["P50"], last["P95"]] == approx(
        [0.0340, 0.0395, 0.0495], abs=0.00025
    )  # Stated to 0.05 point.


def test_the_fit_recovers_known_parameters_and_feeds_the_simulation():
    table = udfs.CYCLE_FIT(path(60_000))
    fitted = by_label(table, "Value")
    for name, value in KNOWN.items():
        assert fitted[name] == approx(value, rel=0.002 if name == "down_knee" else 0.04), name
    ours, true = (
        udfs.CYCLE_SIM(0.04, 0.04, 10, parameters=parameters)[-1][1:7] for parameters in (table, block(KNOWN))
    )
    assert ours == approx(true, rel=0.005)


def best_knee(level, change):
    """A bounded search between each two neighbouring observations, and the observations themselves."""

    def squares(knee):
        return np.polyfit(np.minimum(level, knee), change, 1, full=True)[1][0]

    edges = np.sort(level)[1:]
    inside = [
        optimize.minimize_scalar(squares, bounds=pair, options={"xatol": 1e-10}).x for pair in pairwise(edges)
    ]
    return min([*edges, *inside], key=squares)


def regime(regressor, change, parameters):
    line, count = stats.linregress(regressor, change), len(change)
    residuals = change - line.intercept - line.slope * regressor
    bins, chi_square_p = min(count // 5, 10), ""
    if count >= 20:
        edges = stats.norm.ppf(np.linspace(0, 1, bins + 1), scale=math.sqrt(np.mean(residuals**2)))
        seen = np.histogram(residuals, edges)[0]
        chi_square_p = stats.chi2.sf(np.sum((seen - count / bins) ** 2) / (count / bins), bins - 3)
    return {
        "intercept": line.intercept,
        "slope": line.slope,
        "variance": np.sum(residuals**2) / (count - parameters),
        "years": count,
        "normality_p": lilliefors(residuals)[1],
        "chi_square_p": chi_square_p,
        "constant_variance_p": stats.chi2.sf(count * stats.pearsonr(regressor, residuals**2)[0] ** 2, 1),
    }


def autoregression(shares):
    """The order with the least AIC on the years that every order can use, then refitted on all that it can."""

    def fitted(order, first):
        lagged = np.array([[1, *shares[year - order : year][::-1]] for year in range(first, len(shares))])
        coefficients, squares = np.linalg.lstsq(lagged, shares[first:])[:2]
        return coefficients, squares[0] / len(lagged)

    most = min(5, len(shares) // 3 - 1)
    order = min(
        range(most + 1), key=lambda lags: (len(shares) - most) * math.log(fitted(lags, most)[1]) + 2 * lags
    )
    return fitted(order, order)


def expected_fit(shares):
    levels = np.log(shares)
    years = {"up": [], "down": []}
    for before, now, after in zip(levels, levels[1:], levels[2:]):
        years["up" if now >= before else "down"].append((now, after - now))
    (up_level, up_change), (down_level, down_change) = (np.array(each).T for each in years.values())
    knee = best_knee(down_level, down_change)
    ratio = statistics.variance(up_change) / statistics.variance(down_change)
    law = stats.f(len(up_change) - 1, len(down_change) - 1)
    (intercept, *slopes), variance = autoregression(shares)
    return {
        **{f"up_{name}": value for name, value in regime(up_level, up_change, 2).items()},
        **{f"down_{name}": value for name, value in regime(np.minimum(down_level, knee), down_change, 3).items()},
        "down_knee": knee,
        "equal_variance_f": ratio,
        "equal_variance_p": 2 * min(law.cdf(ratio), law.sf(ratio)),
        "ar_order": len(slopes),
        "ar_intercept": intercept,
        **{f"ar_lag_{lag}": slope for lag, slope in enumerate([*slopes, *[""] * 5][:5], 1)},
        "ar_variance": variance,
    }


@pytest.mark.parametrize(
    "shares",
    [path(17, 1), path(30, 2), path(40, 3), path(44, 4), path(70), path(130, 5), 0.0016 / path(50, 6)],
    ids=lambda shares: f"{len(shares)} years",
)
def test_every_row_of_the_fit(shares):
    table = udfs.CYCLE_FIT(shares)
    assert by_label(table, "Value") == {
        name: value if value == "" else approx(value, rel=1e-5, abs=0)
        for name, value in expected_fit(shares).items()
    }
    assert [row[0] for row in table[1:8]] == list(KNOWN)
    assert by_label(table, "Note")["down_knee"] == "the paper has -3.3129"


@pytest.mark.parametrize("seed", range(10, 22))
def test_the_knee_of_a_short_series_is_the_least_squares_one(seed):
    shares = path(28, seed)
    assert by_label(udfs.CYCLE_FIT(shares), "Value")["down_knee"] == approx(expected_fit(shares)["down_knee"])


def zigzag(ups, downs):
    """Shares with so many changes after a rise, and then so many after a fall."""
    steps = np.random.default_rng(0).uniform(0.01, 0.05, ups + downs + 1)
    return 0.04 * np.exp(np.r_[0, steps[:ups], -steps[ups:]].cumsum())


def test_the_fewest_years_of_each_regime_and_of_the_chi_square_test():
    assert by_label(udfs.CYCLE_FIT(zigzag(4, 5)), "Value")["up_years"] == 4
    refused(udfs.CYCLE_FIT(zigzag(3, 5)), "#NUM!", "3 observations are too few in the UP")
    refused(udfs.CYCLE_FIT(zigzag(4, 4)), "#NUM!", "4 observations are too few in the DOWN")
    fitted = by_label(udfs.CYCLE_FIT(zigzag(20, 19)), "Value")
    assert 0 < fitted["up_chi_square_p"] < 1
    assert fitted["down_chi_square_p"] == ""


def test_a_year_after_no_change_is_fitted_as_up():
    shares = zigzag(6, 8)
    shares[10] = shares[9]
    fitted = by_label(udfs.CYCLE_FIT(shares), "Value")
    assert (fitted["up_years"], fitted["down_years"]) == (7, 7)


@pytest.mark.parametrize(
    "shares",
    [path(70), path(8, 3), path(12, 1), np.random.default_rng(1).normal(0.04, 0.002, 40)],
    ids=["long", "shortest", "short", "noise"],
)
def test_every_cell_of_the_autoregression_follows_its_recursion(shares):
    (intercept, *slopes), variance = autoregression(shares)
    paths = pd.DataFrame([shares] * 50)
    for shocks in np.random.default_rng(4).standard_normal((6, 50)):
        year = paths.shape[1]
        mean = intercept + sum(slope * paths[year - lag] for lag, slope in enumerate(slopes, 1))
        paths[year] = mean + math.sqrt(variance) * shocks
    future = paths.iloc[:, -6:]
    expected = [
        range(1, 7),
        future.mean(),
        *(future.quantile(share) for share in (0.05, 0.25, 0.5, 0.75, 0.95)),
        (paths.diff(axis=1).iloc[:, -6:] >= 0).mean(),
    ]
    assert np.array(udfs.AR_SIM(shares, 6, 50, 4)[1:]) == approx(np.array(expected).T)


def test_the_autoregression_is_centred_on_statsmodels_forecast():
    shares = path(70)
    forecast = ar_select_order(shares, 5, ic="aic").model.fit().get_prediction(70, 74)
    table = udfs.AR_SIM(shares, 5, 200_000)
    assert column(table, "Mean") == approx(forecast.predicted_mean, abs=5e-5)
    assert column(table, "P95") == approx(forecast.predicted_mean + 1.64485 * forecast.se_mean, abs=1e-4)


def test_no_change_counts_as_up():
    quiet = [["up_variance", 0], ["down_variance", 0]]
    assert flat(udfs.CYCLE_PATHS(0.04, 0.04, 1, 1, parameters=quiet)) == approx(
        [0.04 * math.exp(-0.4891 - 0.1597 * math.log(0.04))]
    )
    assert flat(udfs.CYCLE_PATHS(0.041, 0.04, 1, 1, parameters=quiet)) == approx(
        [0.04 * math.exp(-2.4358 + 0.7266 * 3.3129)]
    )


def test_bad_input():
    refused(udfs.CYCLE_FIT([0.03, 0.04, 0.035]), "#NUM!", "too few")
    refused(udfs.CYCLE_FIT(np.linspace(0.03, 0.04, 30)), "#NUM!", "too few in the DOWN regime")
    refused(udfs.CYCLE_SIM(3.5, 3.43, 10), "#NUM!", "enter 5% or 0.05")
    refused(udfs.CYCLE_SIM(0.04, 0.04, 10, parameters=[["up_slop", 1]]), "#VALUE!", "up_slope?")
    refused(udfs.CYCLE_SIM(0.04, 0.04, 100, parameters=[["down_slope", 3]]), "#NUM!", "run away")
    refused(udfs.AR_SIM(path(7), 1), "#NUM!", "7 observations are too few")
    refused(udfs.AR_SIM([0.04] * 12, 1), "#NUM!", "never vary")
    refused(udfs.AR_SIM([10.0**power for power in range(-40, 0, 5)], 30), "#NUM!", "explosive")


def test_a_residual_beyond_the_normals_reach_counts_in_the_last_class():
    levels = np.log(path(240))
    changes = np.diff(levels)
    after_a_rise = 2 + np.flatnonzero(changes[:-1] >= 0)[-1]
    levels = np.r_[levels[:after_a_rise], levels[after_a_rise] + 2]
    changes = np.diff(levels)
    rising = changes[:-1] >= 0
    expected = regime(levels[1:-1][rising], changes[1:][rising], 2)["chi_square_p"]
    found = by_label(udfs.CYCLE_FIT(np.exp(levels)), "Value")["up_chi_square_p"]
    assert found == approx(expected, rel=1e-6, abs=0)
