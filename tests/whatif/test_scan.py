"""The map that the backsolver draws of a function, on curves whose shape is known."""

import numpy as np
import pytest

from xlpricing.whatif.scan import Scan


@pytest.mark.parametrize("end", [2, 3])
def test_a_dip_just_inside_either_end_is_on_the_map(end):
    scan = Scan.of(lambda x: np.where((abs(x - end) > 1e-7) & (abs(x - end) < 1e-6), -1.0, 1.0), 2, 3, 1)
    assert scan.y.min() == -1


@pytest.mark.parametrize("order", [1, -1], ids=["results begin", "results end"])
def test_an_edge_may_hide_only_the_targets_that_the_results_head_for(order):
    scan = Scan(np.arange(7.0), np.array([np.nan, np.nan, np.nan, 5, 4, 3, 2])[::order])
    assert scan.may_hide(np.array([6.0]))
    assert not scan.may_hide(np.array([3.5]))
