"""The option model's search and its two shortcuts, against brute force and by the work that they take."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from scipy.stats import norm
from support import OPM

import udfs
from xlpricing.models.normal_option import Normal
from xlpricing.models.option_gain import Gain

UNITS = pytest.mark.parametrize("unit", [1e-6, 1, 1e6])
ORDINARY = Gain(Normal(0.05, 0.2, 1, 0.25, 0), 0.3, 1.0, 0.0, 1.5, 0.34, 0.272)


@pytest.fixture(autouse=True)
def _as_in_a_cell():
    with np.errstate(all="ignore"):
        yield


def normal(risks):
    return risks.option


def in_units(gain, unit):
    risks = gain.risks._replace(mean_loss=gain.risks.mean_loss * unit, loss_sd=gain.risks.loss_sd * unit)
    return gain._replace(risks=risks, expenses=gain.expenses * unit, equity_base=gain.equity_base * unit)


def thin_insurers(count):
    between = np.random.default_rng(5).uniform
    risks = Normal(between(0, 0.3, count), between(0, 0.4, count), 1, between(0.1, 2, count), 0)
    return Gain(risks, *(between(0, most, count) for most in (0.5, 0.4, 0.6, 4, 0.4, 0.4)))


def call(mean, sd):
    return mean * norm.cdf(mean / sd) + sd * norm.pdf(mean / sd)


def by_hand(gain, kept):
    """The shareholders' gain, and the part of it that is their option to default."""
    rate, rate_sd, loss, loss_sd, _ = gain.risks
    net = kept - gain.expenses
    equity = gain.equity_base + gain.equity_slope * net
    funds = equity + gain.payout_years * net
    firm, firm_sd = equity + net + funds * rate - loss, np.hypot(funds * rate_sd, loss_sd)
    taxed = gain.invest_tax * funds
    tax = call(gain.tax * (net - loss) + taxed * rate, np.hypot(taxed * rate_sd, gain.tax * loss_sd))
    return call(firm, firm_sd) - tax - equity * (1 + rate), call(-firm, firm_sd)


@pytest.fixture
def valued(monkeypatch):
    """How many scenarios each step of a search values."""
    sizes, at = [], Gain.at

    def counted(gain, kept, option):
        sizes.append(np.size(kept))
        return at(gain, kept, option)

    monkeypatch.setattr(Gain, "at", counted)
    return sizes


class TestASureGain:
    KEPT = np.linspace(0.05, 1.5, 2000)

    def test_there_is_a_gain_at_every_lower_premium(self):
        gain = thin_insurers(len(self.KEPT))
        gains = by_hand(gain, np.linspace(0, self.KEPT, 30))[0]
        sure = gain.stays_positive(self.KEPT, gain.risks.option) & (gains[-1] > 0)
        assert sure.sum() > 100
        assert gains[:, sure].min() > 0

    @UNITS
    def test_it_is_seen_wherever_the_default_options_tangent_leaves_a_gain_at_no_premium(self, unit):
        gain, kept = thin_insurers(len(self.KEPT)), self.KEPT
        below, default, above = (by_hand(gain, kept + step)[1] for step in (-1e-6, 0, 1e-6))
        at_nothing, true_default = by_hand(gain, 0)
        least = at_nothing - true_default + default - kept * (above - below) / 2e-6
        scaled, clear = in_units(gain, unit), abs(least) > 1e-5
        assert 0.1 < (least > 0).mean() < 0.9
        assert (scaled.stays_positive(kept * unit, scaled.risks.option) == (least > 0))[clear].all()


class TestALowerRoot:
    def test_it_is_sought_only_where_some_distribution_would_repay_the_equity(self):
        """Of all distributions with a given mean and variance, one of two points has the dearest call."""
        gain, kept, sought = thin_insurers(300)._replace(payout_years=6.0), 1.4, []
        rate, rate_sd, loss, loss_sd, _ = gain.risks
        equity = gain.equity_base + gain.equity_slope * (kept - gain.expenses)
        chance = np.linspace(0, 1, 1001)[1:-1, None]

        def dearest(net):
            funds = equity + gain.payout_years * net
            mean, sd = equity + net + funds * rate - loss, np.hypot(funds * rate_sd, loss_sd)
            high, low = mean + sd * np.sqrt((1 - chance) / chance), mean - sd * np.sqrt(chance / (1 - chance))
            return (chance * high.clip(0) + (1 - chance) * low.clip(0)).max(axis=0)

        def valuer(risks):
            sought.extend(risks.loss_sd)
            return risks.option

        gain.has_lower_root(valuer, kept)
        could_repay = np.maximum(dearest(-gain.expenses), dearest(0)) >= equity * (1 + rate)
        assert 50 < could_repay.sum() < 250
        assert sought == list(loss_sd[could_repay])

    def test_with_no_equity_and_no_risk_the_shareholders_lose_nothing_at_a_lower_premium(self):
        riskless = ORDINARY._replace(risks=Normal(0.05, 0, 1, 0, 0), tax=0.0, invest_tax=0.0)
        assert riskless._replace(equity_base=0.0).has_lower_root(normal, 1.25)
        assert not riskless._replace(equity_base=0.01).has_lower_root(normal, 1.25)


class TestTheSearch:
    @UNITS
    def test_the_root_has_twelve_digits_in_any_unit(self, unit):
        expected = brentq(lambda kept: by_hand(ORDINARY, kept)[0], 0.5, 3, xtol=1e-15)
        found = in_units(ORDINARY, unit).root(normal, np.float64(unit))
        assert found / unit == approx(expected, rel=1e-12)

    @UNITS
    def test_it_climbs_out_of_a_dip_where_more_premium_only_adds_tax(self, unit):
        gain = Gain(Normal(0.05, 0.05, 1, 0.1, 0), 0.0, 0.05, 0.0, 3.0, 0.0, 0.4)
        assert by_hand(gain, 0.11)[0] < by_hand(gain, 0.1)[0] < 0
        expected = brentq(lambda kept: by_hand(gain, kept)[0], 0.1, 3)
        assert in_units(gain, unit).root(normal, np.float64(0.1 * unit)) / unit == approx(expected)

    def test_an_ordinary_insurer_takes_three_steps(self, valued):
        udfs.OPM_PREMIUM(**OPM)
        assert len(valued) <= 3

    def test_scenarios_that_are_solved_do_not_wait_for_a_hard_one(self, valued):
        root = brentq(lambda kept: by_hand(ORDINARY, kept)[0], 0.5, 3, xtol=1e-15)
        assert ORDINARY.root(normal, np.r_[[root] * 99, 50]) == approx([root] * 100)
        assert valued[0] == 100
        assert set(valued[1:]) == {1}
