import math
import warnings

import pandas as pd
import pytest
from pytest import approx
from real_triangles import clean, real
from support import column, flat, schedule_p_file

import udfs


@pytest.mark.parametrize(
    ("average", "theirs", "last_n"),
    [("weighted", "volume", None), ("simple", "simple", None), ("weighted", "volume", 3)],
)
def test_factors_equal_chainladders_on_clean_real_triangles(average, theirs, last_n):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        import chainladder

        triangles = [paid for paid, _, _ in clean("clrd.csv")]
        rows = [
            (index, row[0], row[0] + lag, cell)
            for index, paid in enumerate(triangles)
            for row in paid[1:]
            for lag, cell in enumerate(row[1:])
            if cell
        ]
        frame = pd.DataFrame(rows, columns=["id", "origin", "valued", "paid"])
        data = chainladder.Triangle(
            frame, origin="origin", development="valued", index="id", columns="paid", cumulative=True
        )
        fitted = chainladder.Development(average=theirs, n_periods=last_n or -1).fit(data).ldf_
    assert len(triangles) > 50
    for index, expected in zip(fitted.index["id"], fitted.values[:, 0, 0]):
        assert column(udfs.DEV_FACTORS(triangles[int(index)], average, last_n), "Factor") == approx(
            expected[:9], rel=1e-12
        )


@pytest.mark.parametrize("edition", ["clrd.csv", "clrd2025.csv"])
def test_every_real_triangle_gives_finite_numbers_or_names_the_cause(edition):
    answered = 0
    for paid, incurred, premium in real(edition).values():
        payouts = [udfs.PAYOUT_PATTERN(paid, method, 1.05) for method in ("chainladder", "separation")]
        others = [
            udfs.DEV_FACTORS(paid, "simple"),
            udfs.TRIANGLE_CHECK(paid, premium),
            udfs.RESERVE_RISK(incurred, premium),
        ]
        for result in payouts + others:
            for cell in flat(result) if isinstance(result, list) else [result]:
                if isinstance(cell, str) and cell.startswith("#"):
                    assert cell.split()[1] in ("triangle:", "premium:"), cell
                else:
                    assert isinstance(cell, str) or math.isfinite(cell)
        for payout in payouts:
            if isinstance(payout, list):
                answered += 1
                assert sum(flat(payout)) == approx(1)
                assert sum(flat(payout)[-5:]) == approx(1 - 1 / 1.05)
    assert answered > len(real(edition)) * 0.9


@pytest.mark.parametrize("edition", ["clrd.csv", "clrd2025.csv"])
def test_real_triangles_and_squares_are_read_as_they_stand(edition):
    frame = pd.read_csv(schedule_p_file(edition)).rename(columns={"IncurredLosses": "IncurLoss"})
    for _, rows in list(frame.groupby(["GRCODE", "LOB"]))[::12]:
        for measure in ("CumPaidLoss", "IncurLoss"):
            cells = rows.pivot(index="AccidentYear", columns="DevelopmentLag", values=measure)
            expected = [["" if math.isnan(cell) else cell for cell in row] for row in cells.values]
            labelled = [["AY", *cells.columns], *([year, *row] for year, row in zip(cells.index, expected))]
            for read in (udfs.READ_TRIANGLE(labelled), udfs.READ_TRIANGLE(expected, has_labels=False)):
                assert [row[1:] for row in read[1:]] == expected, rows.iloc[0]
