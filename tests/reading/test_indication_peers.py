"""On-level factors and ultimates against chainladder's."""

from itertools import islice

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from real_triangles import clean
from support import column, flat

import udfs

pytestmark = pytest.mark.filterwarnings("ignore")


@pytest.mark.parametrize(("months", "in_force"), [(12, False), (6, False), (12, True)])
def test_on_level_factors_equal_chainladders(months, in_force):
    import chainladder

    dates, changes = ["2019-04-01", "2020-02-01", "2021-08-01", "2022-10-01"], [0.047, 0.083, 0.11, -0.062]
    theirs = chainladder.parallelogram_olf(
        changes, pd.to_datetime(dates), "2019-01-01", "2023-12-31", policy_length=months, vertical_line=in_force
    )
    ours = udfs.ONLEVEL_FACTORS(list(range(2019, 2024)), dates, changes, months / 12, None, in_force)
    assert flat(ours) == approx(theirs["OLF"].tolist(), rel=1e-9)


def test_ultimates_equal_chainladders_on_real_triangles():
    import chainladder

    sample = list(islice(clean("clrd.csv"), 0, None, 4))
    assert len(sample) > 12
    rows = [
        (index, row[0], row[0] + lag, cell, premium)
        for index, (paid, _, premiums) in enumerate(sample)
        for row, premium in zip(paid[1:], premiums)
        for lag, cell in enumerate(row[1:])
        if cell
    ]
    frame = pd.DataFrame(rows, columns=["id", "origin", "valued", "paid", "premium"])
    data = chainladder.Triangle(
        frame, origin="origin", development="valued", index="id", columns=["paid", "premium"], cumulative=True
    )
    weight = data["premium"].latest_diagonal
    fits = {
        ("chainladder", None): chainladder.Chainladder().fit(data["paid"]),
        ("bornhuetter_ferguson", 0.68): chainladder.BornhuetterFerguson(0.68).fit(data["paid"], None, weight),
        ("cape_cod", None): chainladder.CapeCod().fit(data["paid"], None, weight),
    }
    for (method, ratio), fit in fits.items():
        for index, expected in zip(fit.ultimate_.index["id"], np.asarray(fit.ultimate_.values)[:, 0, :, 0]):
            paid, _, premium = sample[int(index)]
            ours = udfs.ULTIMATE_LOSSES(paid, method, premium.tolist(), ratio)
            assert column(ours, "Ultimate") == approx([*expected, expected.sum()], rel=1e-10)
