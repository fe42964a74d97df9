"""Exclusions, paid development and fitted tails equal chainladder's on real Schedule P triangles."""

import warnings
from functools import cache

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from ratemaking.four_triangles import columns
from real_triangles import clean, real
from support import column, refused

import udfs

pytestmark = pytest.mark.filterwarnings("ignore")


@cache
def peer():
    """Clean paid triangles, and incurred ones that have factors below 1, as cells and as chainladder's."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        import chainladder

    ours = [paid for paid, _, _ in clean("clrd.csv")][:30]
    incurred = (each for _, each, _ in real("clrd.csv").values())
    ours += [each for each in incurred if sum((cell or 0) > 0 for row in each[1:] for cell in row[1:]) == 55][:40]
    cells = [
        (index, row[0], row[0] + lag, cell)
        for index, each in enumerate(ours)
        for row in each[1:]
        for lag, cell in enumerate(row[1:])
        if cell
    ]
    frame = pd.DataFrame(cells, columns=["id", "origin", "valued", "amount"])
    theirs = chainladder.Triangle(frame, "origin", "valued", "amount", "id", cumulative=True)
    return chainladder, [ours[int(index)] for index in theirs.index["id"]], theirs


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (
            {"excluded": [1992, 1995]},
            {"drop_valuation": ["1991", "1994"]},
        ),  # It names the year in which they start.
        ({"excluded": [[1990, 12], [1993, 36]]}, {"drop": [("1990", 12), ("1993", 36)]}),
        ({"excluded": 1996, "average": "simple"}, {"drop_valuation": "1995", "average": "simple"}),
        ({"excluded": [[1995, 12]], "last_n": 3}, {"drop": ("1995", 12), "n_periods": 3}),
    ],
)
def test_exclusions(ours, theirs):
    chainladder, triangles, data = peer()
    for each, expected in zip(triangles, chainladder.Development(**theirs).fit(data).ldf_.values[:, 0, 0]):
        assert column(udfs.DEV_FACTORS(each, **ours), "Factor") == approx(expected[:9], rel=1e-12)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ({}, {"curve": "inverse_power"}),
        ({"curve": "exponential"}, {}),
        (
            {"from_age": 36, "to_age": 240},
            {"curve": "inverse_power", "fit_period": (36, None), "extrap_periods": 10},
        ),
    ],
)
def test_tails(ours, theirs):
    chainladder, triangles, data = peer()
    fitted, equal, passed_over = chainladder.TailCurve(**theirs).fit(data), 0, 0
    for each, tail, slope in zip(triangles, np.ravel(fitted.tail_), np.ravel(fitted.slope_)):
        found = udfs.TAIL_FACTOR(each, **ours)
        factors = np.array(column(udfs.DEV_FACTORS(each), "Factor"))[2 if "from_age" in ours else 0 :]
        if (factors > 1.00001).sum() < 2:
            refused(found, "#NUM!", "needs two")
        elif slope >= 0:
            refused(found, "#NUM!", "do not fall")
        else:
            assert found == approx(tail, rel=1e-9)
            equal, passed_over = equal + 1, passed_over + (factors <= 1).any()
    assert equal > 30 and passed_over > 2


def test_a_blocks_paid_development(tmp_path):
    chainladder, triangles, data = peer()
    steps = chainladder.Development(average="simple", n_periods=5, drop_valuation="1994").fit_transform(data)
    expected = chainladder.Chainladder().fit(chainladder.TailConstant(1.04).fit_transform(steps)).ultimate_
    values = {"paid_weight": 1, "average": "simple", "last_n": 5, "tail": 1.04, "excluded_valuations": 1995}
    for (ages, *body), ultimates in list(zip(triangles, expected.values[:, 0, :, 0]))[:8]:
        block = [*map(list, values.items()), ["earned_premium", *[2 * body[0][-1]] * 10], ["payout_years", 2]]
        for name in ("reported_triangle", "paid_triangle"):
            block += [[], [name, *ages[1:]], *body]
        found = columns(tmp_path, block)
        assert np.multiply(found["paid_losses"], found["paid_factors"]) == approx(ultimates, rel=1e-12)
