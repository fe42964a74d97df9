"""A listing has a row for each cell, so it may be longer than a triangle can be."""

from pytest import approx
from support import column

import udfs


def test_a_listing_of_more_rows_than_a_triangle_may_have_origins():
    cells = [[1950 + year, 12 * age, 100.0 * age] for year in range(70) for age in range(1, 71 - year)]
    factors = column(udfs.DEV_FACTORS([["Year", "Age", "Paid"], *cells]), "Factor")
    assert len(cells) > 2001
    assert factors == approx([(age + 1) / age for age in range(1, 70)])
