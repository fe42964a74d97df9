"""The lognormal call against one integrated the other way: over the loss, with Black's formula on the funds."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.special import ndtr

from xlpricing.models.lognormal_option import Lognormal
from xlpricing.models.normal_option import Normal


def over_the_loss(risks, a, b, c):
    growth = 1 + risks.mean_return
    return_cv, loss_cv = risks.return_sd / growth, risks.loss_sd / risks.mean_loss
    return_vol, loss_vol = np.sqrt(np.log1p([return_cv**2, loss_cv**2]))
    shared = np.log1p(risks.correlation * return_cv * loss_cv) / loss_vol
    own = np.sqrt(max(return_vol**2 - shared**2, 1e-30))

    def given_loss(z):
        strike = b - a + c * risks.mean_loss * np.exp(loss_vol * z - loss_vol**2 / 2)
        funds = b * growth * np.exp(shared * z - shared**2 / 2)
        d = np.log(funds / strike) / own + own / 2 if strike > 0 else np.inf
        return (funds * ndtr(d) - strike * ndtr(d - own)) * np.exp(-z * z / 2) / np.sqrt(2 * np.pi)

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
}


@pytest.mark.parametrize(("risks", "a", "b", "c"), CASES.values(), ids=CASES)
def test_the_call_is_right_to_eight_digits_where_its_kink_is_sharp(risks, a, b, c):
    with np.errstate(all="ignore"):
        assert Lognormal(risks).option(a, b, c, 1)[0] == approx(over_the_loss(risks, a, b, c), rel=1e-8, abs=0)


@pytest.mark.parametrize(("return_sd", "loss_sd"), [(0.2, 10), (0.02, 30)])
def test_the_start_of_a_solve_is_close_whichever_side_is_riskier(return_sd, loss_sd):
    risks = Normal(0.05, return_sd, 100, loss_sd, 0.2)
    rough = Lognormal(risks).rough_option(80, 200, 0.8, 1)[0]
    assert rough == approx(over_the_loss(risks, 80, 200, 0.8), rel=1e-6)
