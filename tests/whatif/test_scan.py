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
    def curve(x):
        return np.where(order * x > 2.37, 8 - order * x, np.nan)

    x = np.sort(order * np.arange(7.0))
    scan = Scan(x, curve(x))
    assert scan.may_hide(curve, np.array([5.5]))
    assert not scan.may_hide(curve, np.array([3.5]))


@pytest.mark.parametrize("order", [1, -1], ids=["results end", "results begin"])
@pytest.mark.parametrize("side", [1, -1], ids=["peak", "trough"])
@pytest.mark.parametrize("gap", [0.6, 0.3, 0.01, 0.001])
def test_a_turn_just_before_an_edge_is_on_the_map(order, side, gap):
    """u - gap^2 / (edge - u) turns at edge - gap, where it is edge - 2 gap, and then falls without end."""
    edge = 5.9

    def curve(x):
        return np.where(order * x < edge, side * (order * x - gap**2 / (edge - order * x)), np.nan)

    x = np.sort(order * np.arange(9.0))
    scan = Scan(x, curve(x))
    assert scan.may_hide(curve, np.array([side * 1.5]))
    with np.errstate(divide="ignore"):
        sharp = scan.sharpened(curve)
    assert np.nanmax(side * sharp.y) == pytest.approx(edge - 2 * gap, rel=1e-12)
    assert len(sharp.runs()) == 2
