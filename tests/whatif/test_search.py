"""The backsolver's search, on formulas whose solutions are known: its digits, its work and its range."""

import numpy as np
import pytest
from pytest import approx

from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import NoSolution
from xlpricing.whatif.backsolve import backsolve

UNITS = [2.0**-60, 2.0**-20, 1.0, 2.0**20]  # Powers of two change no digit.


class Formula:
    """A formula of one input, which notes where it is tried: over arrays, and at one point at a time."""

    def __init__(self, formula, name="risk_free", **others):
        self.formula, self.name, self.others = formula, name, others
        self.mapped, self.single = [], []

    def _result(self, **arguments):
        point = np.squeeze(arguments[self.name])[()]
        (self.mapped if np.ndim(point) else self.single).extend(np.ravel(point))
        return self.formula(point)

    def solve(self, target, lower=None, upper=None):
        calculation = Calculation(self._result)
        calculation.defaults[self.name] = None
        return backsolve(calculation, self.name, target, self.others, lower, upper)

    def refusal(self, *question):
        with pytest.raises(NoSolution) as error:
            self.solve(*question)
        return error.value.reason

    def solutions(self, *question):
        listed = self.refusal(*question).partition(f"several solutions: {self.name} = ")[2].partition(";")[0]
        return [float(each.replace(",", "")) for each in listed.split(", ")]


def test_the_first_guess_is_the_solution_where_the_input_is_a_polynomial_in_the_result():
    root = Formula(np.cbrt)
    assert root.solve(0.7071, 0.0, 1.0) == approx(0.7071**3, rel=1e-14, abs=0)
    assert len(root.single) == 1


@pytest.mark.parametrize("slope", [1e-6, -1, 1e6])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_search_does_not_chase_rounding(slope, sign):
    """The results are wrong in their last two digits, as a model's are."""
    line = Formula(lambda rate: slope * rate * (1 + 2e-15 * np.sin(1e17 * rate)))
    assert line.solve(slope * sign * 0.3337, -0.5, 0.5) == approx(sign * 0.3337, rel=1e-14, abs=0)
    assert len(line.single) == 1


@pytest.mark.parametrize("unit", UNITS)
def test_a_solution_keeps_13_digits_in_any_unit_for_one_target_or_many(unit):
    """The result is large beside its changes, and the map's points are a tenth apart."""
    curve = Formula(lambda equity: 2 + np.log(equity / unit), "equity", losses=unit)
    targets = np.linspace(0.5, 6, 12)
    expected = approx(unit * np.exp(targets - 2), rel=1e-13, abs=0)
    assert curve.solve(targets) == expected
    assert [curve.solve(target) for target in targets] == expected


@pytest.mark.parametrize("unit", [2.0**-20, 2.0**20])
def test_the_same_amounts_are_tried_in_any_unit(unit):
    def tried(unit):
        curve = Formula(lambda equity: equity / (1 + equity / unit), "equity", losses=unit)
        for share in (0.11, 0.37, 0.62, 0.93):
            assert curve.solve(share * unit) == approx(unit * share / (1 - share), rel=1e-13, abs=0)
        return [point / unit for point in curve.single]

    assert tried(unit) == tried(1.0)


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
@pytest.mark.parametrize("after", [1, 1e12], ids=["step", "cliff"])
def test_a_jump_over_the_target_is_no_solution_whatever_its_size(unit, after):
    jump = Formula(lambda rate: unit * np.where(rate < 0.9012, rate - 1, after * rate))
    assert "jump over" in jump.refusal(0.0, 0.0, 1.0)


@pytest.mark.parametrize("drift", [0, 1e-11], ids=["exactly", "but for rounding"])
def test_a_flat_stretch_at_the_target_is_named_by_its_ends(drift):
    capped = Formula(lambda rate: np.minimum(rate, 0.25) + drift * rate)
    assert capped.solutions(0.25 + drift / 2, 0.0, 1.0) == [0.25, 1]


@pytest.mark.parametrize("unit", UNITS)
def test_two_solutions_a_thousandth_apart_are_two_in_any_unit(unit):
    arch = Formula(lambda equity: (equity / unit - 2) * (equity / unit - 2.002), "equity", losses=unit)
    assert arch.solutions(0.0) == approx([2 * unit, 2.002 * unit], rel=1e-5, abs=0)


def test_a_result_that_only_touches_its_target_has_one_solution():
    assert Formula(np.square).solve(0.0, -0.5, 0.5) == 0


def test_an_unusual_solution_is_left_out_only_beside_one_ordinary_solution():
    """No risk-free rate is ordinary at 80%."""
    assert Formula(lambda rate: (rate - 0.03) * (rate - 0.8)).solve(0.0) == approx(0.03)
    cubic = Formula(lambda rate: (rate - 0.03) * (rate - 0.07) * (rate - 0.8))
    assert cubic.solutions(0.0) == [0.03, 0.07, 0.8]


@pytest.mark.parametrize("unit", [1e-3, 1e6])
def test_amounts_are_searched_from_a_billionth_of_the_largest_given_to_a_billion_times_it(unit):
    amounts = {"expenses": unit / 50, "liabilities": np.array([0, unit, unit / 4])}
    losses = Formula(lambda losses: losses / unit, "losses", **amounts)
    assert "results run from 1e-09 to 1,000,000,000 for losses" in losses.refusal(-1.0)


def test_an_amount_that_may_be_negative_is_searched_as_far_below_zero():
    income = Formula(lambda income: income, "taxable_income", losses=1e6)
    assert income.solve(-3e14) == approx(-3e14)


def test_an_end_that_the_input_may_not_reach_is_not_approached_until_the_digits_are_lost():
    grossed_up = Formula(lambda rate: 1 / (1 - rate), "tax_rate")
    assert "no solution" in grossed_up.refusal(0.5)
    assert 1e-12 < 1 - max(grossed_up.mapped) < 1e-6
