"""The map that the backsolver draws of a function, on curves whose shape is known."""

import numpy as np
import pytest

from xlpricing.whatif.scan import Scan, _turns_in


@pytest.mark.parametrize(
    ("low", "high", "scale"), [(2, 3, 1), (-3, -2, 1), (-1, 1, 1), (2e6, 3e6, 1e6), (6e8, 7e8, 1)]
)
def test_a_dip_just_inside_either_end_is_on_the_map(low, high, scale):
    def curve(x):
        inside = np.minimum(x - low, high - x) / (high - low)
        return np.where((inside > 1e-7) & (inside < 1e-6), np.sign(2 * x - low - high), 0)

    assert set(Scan.of(curve, low, high, scale).y) == {-1, 0, 1}


@pytest.mark.parametrize("side", [1, -1], ids=["peak", "trough"])
def test_a_turn_may_hide_only_the_targets_at_or_beyond_its_furthest_point(side):
    def curve(x):
        return side * (20 - (x - 4.25) ** 2)

    scan = Scan(np.arange(9.0), curve(np.arange(9.0)))
    hidden = {target: scan.may_hide(curve, np.array([side * target])) for target in (19.99, 19.9375, 19.9, -30)}
    assert hidden == {19.99: True, 19.9375: True, 19.9: False, -30: False}


@pytest.mark.parametrize("order", [1, -1])
def test_a_peak_is_found_between_points_that_are_unevenly_spaced(order):
    def curve(x):
        return -abs(order * x - 0.98)

    x = np.sort(order * np.array([0, 0.99, 1]))
    sharp = Scan(x, curve(x)).sharpened(curve)
    assert order * sharp.x[sharp.y.argmax()] == pytest.approx(0.98, abs=1e-10)


def test_a_floor_or_a_cap_is_no_turn():
    def curve(x):
        return np.clip(-x, -6, -2)

    scan = Scan(np.arange(9.0), curve(np.arange(9.0)))
    assert not scan.may_hide(curve, np.array([-7.0, 0.0]))
    assert scan.runs() == [slice(0, 3), slice(2, 7), slice(6, 9)]


@pytest.mark.parametrize("unit", [1e-6, 1, 1e6])
@pytest.mark.parametrize(("beyond", "most_looks"), [(1000, 1), (0.1, 3)])
def test_a_straight_run_to_an_edge_is_followed_only_until_the_target_is_out_of_reach(unit, beyond, most_looks):
    looks = []

    def curve(x):
        looks.append(x)
        return np.where(x < 5.9, unit * (100 + x), np.nan)

    scan = Scan(np.arange(9.0), curve(np.arange(9.0)))
    assert not scan.may_hide(curve, np.array([unit * (105.9 + beyond)]))
    assert len(looks[1:]) <= most_looks


@pytest.mark.parametrize("unit", [1e-6, 1, 1e6])
def test_a_wobble_is_a_turn_only_where_it_is_more_than_rounding_in_any_unit(unit):
    x, wobble = 1 + np.arange(3.0), np.array([0, 1, 0])
    assert _turns_in(unit * x, unit * (1 + 1e-6 * wobble)) == [(unit, 3 * unit, 1)]
    assert _turns_in(unit * x, unit * (1 + 1e-12 * wobble)) == []
    assert _turns_in(unit * (1 + 1e-13 * x), unit * (1 + wobble)) == []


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
@pytest.mark.parametrize("gap", [1.1, 0.6, 0.3, 0.01, 0.001])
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
