"""The lognormal call against one integrated the other way: over the loss, with Black's formula on the funds."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.special import ndtr

from xlpricing.models import lognormal_option
from xlpricing.models.lognormal_option import Lognormal, _GivenReturn
from xlpricing.models.normal_option import Normal, density


@pytest.fixture(autouse=True)
def _as_in_a_cell():
    with np.errstate(all="ignore"):
        yield


def over_the_loss(risks, a, b, c):
    growth = 1 + risks.mean_return
    return_cv, loss_cv = risks.return_sd / growth, risks.loss_sd / risks.mean_loss
    return_vol, loss_vol = np.sqrt(np.log1p([return_cv**2, loss_cv**2]))
    shared = np.log1p(risks.correlation * return_cv * loss_cv) / loss_vol
    own = np.sqrt(max(return_vol**2 - shared**2, 1e-30))

    def given_loss(z):
        strike = b - a + c * risks.mean_loss * np.exp(loss_vol * z - loss_vol**2 / 2)
        funds = b * growth * np.exp(shared * z - shared**2 / 2)
        d = np.log(funds / strike) / own + own / 2 if funds * strike > 0 else np.inf
        side = np.sign(b)  # Borrowed funds make the call a put on them.
        return (funds * ndtr(side * d) - strike * ndtr(side * (d - own))) * np.exp(-z * z / 2) / np.sqrt(2 * np.pi)

    return sum(quad(given_loss, *ends, epsabs=1e-14)[0] for ends in pairwise(np.linspace(-9, 9, 73)))


# The risks, and a, b and c
CASES = {
    "funds far riskier than the loss": (Normal(0.05, 0.3, 1, 0.02, 0), 1, 3, 1),
    "the same, in millions": (Normal(0.05, 0.3, 1e-3, 2e-5, 0), 1e-3, 3e-3, 1),
    "a loss that falls as the funds rise": (Normal(0.05, 0.2, 1, 0.2, -0.955), 1, 1, 1),
    "a loss that falls, and few funds at risk": (Normal(0.05, 0.2, 1, 0.3, -0.935), 1, 0.3, 1),
    "in the money between two returns": (Normal(0.05, 0.3, 1, 0.5, 0.985), 0.9, 1.9, 1),
    "barely so": (Normal(0.05, 0.3, 1, 0.5, 0.985), 0.87, 1.6, 1),
    "the two move as one": (Normal(0.25, 0.25, 1, 0.2, 1), 0.8, 1.5, 1),
    "few funds, and a loss that follows them": (Normal(0.05, 0.2, 1, 0.2, 0.9995), 1, 0.02, 1),
    "borrowed funds": (Normal(0.05, 0.3, 1, 0.3, 0.2), 1.2, -2, 1),
    "borrowed funds far riskier than the loss": (Normal(0.05, 0.3, 1, 0.02, 0), 1, -3, 1),
}


@pytest.mark.parametrize(("risks", "a", "b", "c"), CASES.values(), ids=CASES)
def test_the_call_is_right_to_eight_digits_where_its_kink_is_sharp(risks, a, b, c):
    assert Lognormal(risks).option(a, b, c, 1)[0] == approx(over_the_loss(risks, a, b, c), rel=1e-8, abs=0)


@pytest.mark.parametrize(("return_sd", "loss_sd"), [(0.2, 10), (0.02, 30)])
def test_the_start_of_a_solve_is_close_whichever_side_is_riskier(return_sd, loss_sd):
    risks = Normal(0.05, return_sd, 100, loss_sd, 0.2)
    rough = Lognormal(risks).rough_option(80, 200, 0.8, 1)[0]
    assert rough == approx(over_the_loss(risks, 80, 200, 0.8), rel=1e-6)


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize(("return_sd", "loss_sd"), [(0.2, 10), (0.02, 30)])
@pytest.mark.parametrize("method", ["option", "rough_option"])
def test_the_derivatives_are_the_slopes_of_the_value(method, return_sd, loss_sd, side):
    option = getattr(Lognormal(Normal(0.05, return_sd, 100, loss_sd, 0.2)), method)
    up, down = (
        option(80 + np.array([step, 0]), 200 + np.array([0, step]), 0.8, side)[0] for step in (1e-3, -1e-3)
    )
    assert option(80, 200, 0.8, side)[1:] == approx((up - down) / 2e-3, rel=1e-6)


@pytest.mark.parametrize("method", ["option", "rough_option"])
def test_with_no_risk_an_option_is_worth_what_it_pays(method):
    option = getattr(Lognormal(Normal(0.05, 0, 100, 0, 0)), method)
    assert option(np.array([120, 70]), 200, 1, 1)[0] == approx([30, 0])
    assert option(np.array([120, 70]), 200, 1, -1)[0] == approx([0, 20])


@pytest.mark.parametrize("method", ["option", "rough_option"])
@pytest.mark.parametrize(("risks", "a", "b", "c"), CASES.values(), ids=CASES)
def test_a_hundredth_of_the_funds_growing_a_hundred_times_as_much_is_the_same_claim(risks, a, b, c, method):
    grown = risks._replace(mean_return=100 * (1 + risks.mean_return) - 1, return_sd=100 * risks.return_sd)
    expected = getattr(Lognormal(risks), method)(a, b, c, 1)[0]
    assert getattr(Lognormal(grown), method)(a - b + b / 100, b / 100, c, 1)[0] == approx(expected, rel=1e-9)


def test_an_ordinary_insurers_call_is_right_from_fewer_nodes_than_a_sharp_one_needs(monkeypatch):
    nodes = []
    monkeypatch.setattr(lognormal_option, "density", lambda z: nodes.append(z.shape[1]) or density(z))
    ordinary = (Normal(0.05, 0.2, 1, 0.25, 0.1), 2, 2.5, 1)
    for risks, *claim in (ordinary, CASES["funds far riskier than the loss"]):
        assert Lognormal(risks).option(*claim, 1)[0] == approx(over_the_loss(risks, *claim), rel=1e-8)
    assert nodes[0] < nodes[1]


@pytest.mark.parametrize(("return_sd", "loss_sd", "correlation"), [(6, 2, -0.07), (6, 2, 0.5), (6, 6, 0.9)])
def test_a_call_less_a_put_is_the_mean_even_where_the_tails_hold_much_of_it(return_sd, loss_sd, correlation):
    option = Lognormal(Normal(0.05, return_sd, 1, loss_sd, correlation)).option
    assert option(3, 2, 1, 1)[0] - option(3, 2, 1, -1)[0] == approx(3 + 2 * 0.05 - 1, rel=1e-10)


@pytest.mark.parametrize(("vol", "shared_vol"), [(0.3, 0.8), (0.9, 0.4), (0.2, 0.35)])
def test_panels_end_at_both_returns_where_the_funds_equal_the_loss_however_close(vol, shared_vol):
    crossings = np.array([0.98, 1.02])
    gross, loss = 1.3 * np.exp(vol * crossings - vol**2 / 2), np.exp(shared_vol * crossings - shared_vol**2 / 2)
    b, a = np.polyfit(gross - 1, loss, 1)
    (edges,) = _GivenReturn(*np.reshape([a, b, 1.3, vol, 1, shared_vol, 0.01], (-1, 1, 1))).edges()
    assert np.abs(edges - crossings[:, None]).min(axis=1) == approx([0, 0], abs=1e-5)
