import math

import numpy as np
from pytest import approx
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
    last = dict(zip(*(udfs.CYCLE_SIM(0.035, 0.0343, 60, 200_000)[row] for row in (0, -1))))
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


def test_the_knee_is_the_least_squares_one_and_the_tests_are_the_standard_ones():
    shares = path(70)
    fitted, levels = by_label(udfs.CYCLE_FIT(shares), "Value"), np.log(shares)
    level, change, rising = levels[1:-1], np.diff(levels)[1:], np.diff(levels)[:-1] >= 0

    def squares(knee):
        return np.polyfit(np.minimum(level[~rising], knee), change[~rising], 1, full=True)[1][0]

    assert (
        squares(fitted["down_knee"])
        <= min(map(squares, np.linspace(*np.sort(level[~rising])[[1, -1]], 2000))) + 1e-15
    )
    line = np.polyfit(level[rising], change[rising], 1)
    assert [fitted["up_slope"], fitted["up_intercept"]] == approx(line)
    assert fitted["up_normality_p"] == approx(lilliefors(change[rising] - np.polyval(line, level[rising]))[1])
    assert fitted["equal_variance_f"] == approx(change[rising].var(ddof=1) / change[~rising].var(ddof=1))
    assert fitted["ar_order"] == len(ar_select_order(shares, 5, ic="aic").ar_lags)


def test_the_autoregression_is_centred_on_statsmodels_forecast():
    shares = path(70)
    forecast = ar_select_order(shares, 5, ic="aic").model.fit().get_prediction(70, 74)
    table = udfs.AR_SIM(shares, 5, 200_000)
    assert column(table, "Mean") == approx(forecast.predicted_mean, abs=5e-5)
    assert column(table, "P95") == approx(forecast.predicted_mean + 1.64485 * forecast.se_mean, abs=1e-4)


def test_paths_are_seeded_and_are_those_of_the_summary():
    paths = np.array(udfs.CYCLE_PATHS(0.035, 0.0343, 5, 500, 7))
    assert column(udfs.CYCLE_SIM(0.035, 0.0343, 5, 500, 7), "P50") == approx(np.median(paths, axis=0))
    assert udfs.CYCLE_PATHS(0.035, 0.0343, 5, 500, 8) != paths.tolist()
    assert np.array(udfs.CYCLE_PATHS(0.035, 0.0343, 5, 500, 7, loss_ratio=0.7)) == approx(0.7 * 0.0343 / paths)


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
