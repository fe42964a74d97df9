"""A series that moves to another level and stays there, as one does when its unit changes."""

import numpy as np
import pytest
from pytest import approx

from xlpricing.estimation.neighbours import far_in_series


@pytest.mark.parametrize(
    ("series", "found"),
    [
        ([100, 101, 102, 102_000, 103_000, 104_000], [(3, 1000)]),
        ([100, 0, 101, 102, 10.2, 10.3, 10.4], [(4, 0.1)]),
        # A steady series must move over sixfold.
        ([100, 100, 100, 590, 590, 590], []),
        ([100, 100, 100, 610, 610, 610], [(3, 6.1)]),
        # One that once grew by 80% must move by four such steps, which is 10.5 times.
        ([100, 180, 180, 180, 1872, 1872, 1872], []),
        ([100, 180, 180, 180, 1908, 1908, 1908], [(4, 10.6)]),
    ],
)
def test_the_first_figure_at_the_new_level_is_named(series, found):
    assert far_in_series(np.array(series, float), 2) == [approx(each) for each in found]
