"""Data that cannot be estimated from is refused with the figures that say why."""

from support import refused

import udfs


def test_a_beta_needs_three_more_observations_than_lags():
    margins, market = [0.02, 0.05, -0.01, 0.04, 0.01], [0.1, 0.2, -0.1, 0.05, 0.12]
    assert isinstance(udfs.ESTIMATE_BETA(margins, market, 1), float)
    refused(udfs.ESTIMATE_BETA(margins[1:], market[1:], 1), "#NUM!", "3 observations", "1 lags at least 4")


def test_the_shortest_series_must_be_long_enough():
    returns = [["Long", "Short"], [0.01, None], [0.03, None], [-0.02, None], [0.02, 0.01]]
    refused(udfs.RETURN_VOLS(returns), "#NUM!", "1 observations are too few")


def test_the_maturity_that_is_given_twice_is_named():
    refused(udfs.ZERO_CURVE([1, 5, 2, 2], [0.03, 0.04, 0.035, 0.036]), "#NUM!", "2 years is given twice")
