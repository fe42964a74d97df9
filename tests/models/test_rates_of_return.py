"""Rates of return: flows built from their rates, the limits of floating point, and the work of a search."""

import numpy as np
import pytest
from pytest import approx
from support import flat

import udfs
from xlpricing.core.errors import NoSolution
from xlpricing.models import rates_of_return
from xlpricing.models.irr import Periods
from xlpricing.models.rates_of_return import _proved_rates, unique_return


def one_return(flows, times):
    with np.errstate(all="ignore"):
        return unique_return(np.array([flows], float), np.array(times, float), "premium")


@pytest.mark.parametrize("first", [0, 0.25, 10])
@pytest.mark.parametrize("unit", [1e-200, 1, 1e15])
def test_every_rate_is_found_whatever_the_unit_and_the_first_date(unit, first):
    rates = [-0.5, -0.1, 0.05, 0.2, 0.6, 2]
    flows = unit * np.poly(np.add(1, rates))
    assert flat(udfs.IRR_ROOTS(flows.tolist(), (first + np.arange(7)).tolist())) == approx(rates, abs=1e-9)


@pytest.mark.parametrize("rate", [-0.9, -0.2, 0.03, 0.15, 4, 1e6])
def test_a_bond_at_par_earns_its_coupon_and_the_search_takes_few_steps(rate, monkeypatch):
    """Bisection alone would take over fifty."""
    steps, balance = [], rates_of_return._Exponentials.balance
    monkeypatch.setattr(rates_of_return._Exponentials, "balance", lambda *each: steps.append(1) or balance(*each))
    assert one_return([-1, *[rate] * 9, 1 + rate], range(11)) == approx(rate, rel=1e-12)
    assert len(steps) <= 8


@pytest.mark.parametrize("unit", [1e-12, 1, 1e12])
def test_a_first_flow_that_is_only_rounding_adds_no_rate_but_a_real_one_does(unit):
    assert one_return(unit * np.array([0.1 + 0.2 - 0.3, -100, 110]), range(3)) == approx(0.1)
    with pytest.raises(NoSolution, match=r"not unique: 10\.00%, 9900\.00%"):
        one_return(unit * np.poly([1.1, 100]), range(3))


def test_a_return_too_large_for_a_cell_is_none():
    assert one_return([-1, 100], [0, 0.01]) == approx(1e200)
    with pytest.raises(NoSolution, match="no rate of return"):
        one_return([-1, 10_000], [0, 0.01])


class TestEigenvalues:
    @pytest.mark.parametrize(
        "growth", [[1.1], [0.8, 1.3], [0.02, 0.05, 0.3, 1.1, 2], [1.25, -3, 1 + 1j, 1 - 1j], [2, 7, 30, 90]]
    )
    def test_rates_that_lie_well_apart_are_proved_without_a_search(self, growth):
        expected = [each - 1 for each in growth if each.imag == 0 and each.real > 0]
        assert _proved_rates(np.poly(growth).tolist()) == approx(expected, abs=1e-12)

    def test_rates_so_close_that_rounding_a_flow_would_move_them_are_left_to_the_search(self):
        for growth in np.geomspace(100, 900, 40):
            assert _proved_rates(np.poly([growth, 1.00001 * growth]).tolist()) is None

    def test_proved_rates_are_nearer_than_numpys_eigenvalues(self):
        """These flows are exact in binary, so their roots are too."""
        generator, ours, numpys = np.random.default_rng(1), [], []
        for _ in range(50):
            growth = np.sort(2.0 ** generator.choice(np.arange(-6, 7), 5, replace=False))
            flows = np.poly(growth)
            ours.append(np.add(flat(udfs.IRR_ROOTS(flows.tolist())), 1) / growth - 1)
            numpys.append(np.sort(np.roots(flows)) / growth - 1)
        assert np.abs(ours).mean() < np.abs(numpys).mean() / 2


def test_the_irr_models_periods_are_eight_quarters_and_then_years_that_each_pay_their_own_losses():
    periods = Periods.over(4)
    assert list(4 * periods.middle) == [0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 10, 14]
    assert list(16 * periods.share) == [1, 3, 5, 7, 4, 4, 4, 4, 16, 16]  # D'Arcy and Gorvett (1998), Exhibit 6
