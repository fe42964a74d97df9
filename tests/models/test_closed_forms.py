"""The closed-form margins, payouts, option values and statement items, worked by hand from unlike inputs."""

from math import log, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.stats import lognorm
from support import DCF, IRR, OPM, column, flat, refused

import udfs
from xlpricing.models.lognormal_option import Lognormal
from xlpricing.models.normal_option import Normal

PAYOUT = [0.55, 0.3, 0.15]
TAXES = {"tax_rate": 0.27, "invest_tax_rate": 0.19}


def test_margin_and_premium():
    assert udfs.IMPLIED_UPM(1250, 830, 95, 0.12) == approx(175 / 1250)
    assert udfs.IMPLIED_UPM(1250, 830, 95) == approx(325 / 1250)
    assert udfs.TARGET_PREMIUM(830, 95, 0.14, 0.12) == approx(1250)
    assert udfs.TARGET_PREMIUM(830, 95, 0.26) == approx(1250)


def test_total_return():
    assert udfs.CAPM_RETURN(0.045, 0.06, 1.3) == approx(0.123)
    inputs = {"cost_of_capital": 0.123, "invest_return": 0.055, "invested_assets": 1700, "equity": 540}
    assert (udfs.TRR_UPM(**inputs, premium=1250) * 1250 + 93.5) / 540 == approx(0.123)


@pytest.mark.parametrize(
    ("taxes", "tax", "invest_tax"), [(TAXES, 0.27, 0.19), ({"tax_rate": 0.27}, 0.27, 0.27), ({}, 0, 0)]
)
def test_each_margin_earns_its_return_on_equity(taxes, tax, invest_tax):
    def earned(margin):
        """On equity of 100, with premium of 170 and funds of 1.4 x 170."""
        return (170 * margin * (1 - tax) + (100 + 238) * 0.045 * (1 - invest_tax)) / 100

    terms = {"funds_coef": 1.4, "premium_to_equity": 1.7, **taxes}
    assert earned(udfs.ROE_UPM(0.115, 0.045, **terms)) == approx(0.115)
    assert earned(udfs.ICAPM_UPM(0.045, 0.06, 0.3, **terms) - 0.018) == approx(0.045)
    assert earned(udfs.APT_UPM(0.045, [0.03, 0.02], [0.6, -0.35], **terms) - 0.011) == approx(0.045)


def test_icapm_statics():
    base = {"tax_rate": 0.27, "variable_expense": 0.015, "premium_to_equity": 1.7, "funds_coef": 1.4}

    def priced(name="tax_rate", step=0.0):
        tax, expense, ratio, funds = (base | {name: base[name] + step}).values()
        margin = 0.018 - 0.045 * funds + 0.045 * tax / (ratio * (1 - tax))
        return np.array([margin, 830 / (1 - expense - margin)])

    table = udfs.ICAPM_STATICS(losses=830, risk_free=0.045, market_premium=0.06, uw_beta=0.3, **base)
    margin, premium = priced()
    assert table[1] == approx(["Base", 0, margin, 0, premium, 0, "", ""])
    assert column(table, "Step")[1:] == [-0.02, -0.01, 0.01, 0.02] * 2 + [-0.2, -0.1, 0.1, 0.2, -0.1, 0.1]
    for name, step, *cells in table[2:]:
        new = priced(name, step)
        moved = [new[0], new[0] - margin, new[1], new[1] / premium - 1] if base[name] + step > 0 else [""] * 4
        assert cells == approx([*moved, *(priced(name, 1e-5) - priced(name, -1e-5)) / 2e-5])


def test_offsets():
    assert udfs.CY_OFFSET_UPM(0.06, 0.045, 1.4, 0.19) == approx(0.06 - 0.05103)
    assert udfs.CY_OFFSET_UPM(0.06, 0.045, 1.4) == approx(-0.003)
    for optional, times in (((), (0.5, 1.5, 2.5)), ((2, 0.4), (0.2, 0.7, 1.2))):
        gain = sum(extra / 1.045**time for extra, time in zip((0.35, -0.2, -0.15), times))
        assert udfs.PV_OFFSET_UPM(0.06, 0.72, PAYOUT, [0.9, 0.1], 0.045, *optional) == approx(0.06 - 0.72 * gain)


@pytest.mark.parametrize(("taxes", "tax", "kept"), [(TAXES, 27, 0.81), ({"tax_rate": 0.27}, 27, 0.73), ({}, 0, 1)])
def test_equity_flows(taxes, tax, kept):
    # Reserves are 800, 350 and 100, and surplus is 320, 140 and 40. The underwriting profit is 100.
    expected = [100 - tax - 320, 180 + 1120 * 0.045 * kept, 100 + 490 * 0.045 * kept, 40 + 140 * 0.045 * kept]
    assert flat(udfs.EQUITY_FLOWS(1130, 230, [450, 250, 100], 0.045, 2.5, **taxes)) == approx(expected)


@pytest.mark.parametrize(("name", "inputs"), [("DCF_UPM", DCF), ("IRR_UPM", IRR), ("OPM_UPM", OPM)])
def test_taxes_that_are_left_out_are_nil(name, inputs):
    function = getattr(udfs, name)
    for left_out in (("tax_rate", "invest_tax_rate"), ("tax_discount_rate",)):
        given = {key: value for key, value in inputs.items() if key not in left_out}
        assert function(**given) == function(**dict.fromkeys(inputs, 0) | given)


def test_payout_times_and_values():
    assert [udfs.MEAN_PAY_TIME(PAYOUT), udfs.MEAN_PAY_TIME(PAYOUT, 0.4)] == approx([1.1, 1.0])
    assert [udfs.PAYOUT_FUNDS(PAYOUT, 0.72), udfs.PAYOUT_FUNDS(PAYOUT, 0.72, 0.2)] == approx([0.792, 0.576])
    assert udfs.PAYOUT_PV(PAYOUT, 0.045) == approx(0.55 / 1.045**0.5 + 0.3 / 1.045**1.5 + 0.15 / 1.045**2.5)
    spots = 0.55 / 1.02**0.4 + 0.3 / 1.03**1.4 + 0.15 / 1.045**2.4
    assert udfs.PAYOUT_PV(PAYOUT, [0.02, 0.03, 0.045], 0.4) == approx(spots)
    refused(udfs.PAYOUT_PV(PAYOUT, [0.02, 0.03]), "#NUM!", "has 2 years", "payout has 3")


def test_a_curve_is_log_linear_and_then_keeps_its_last_spot_rate():
    curve = [["Maturity", "Spot", "Discount factor"], [1, 0.03, 1 / 1.03], [2, 0.045, 1.045**-2]]
    expected = 0.55 / 1.03**0.4 + 0.3 / (1.03**0.6 * 1.045**0.8) + 0.15 / 1.045**2.4
    assert udfs.PAYOUT_PV(PAYOUT, curve, 0.4) == approx(expected)


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("distribution", [lambda risks: risks, Lognormal], ids=["normal", "lognormal"])
def test_an_options_slopes_are_those_of_its_value(distribution, side):
    with np.errstate(all="ignore"):
        option = distribution(Normal(0.045, 0.17, 0.93, 0.31, 0.3)).option
        _, by_a, by_b = option(0.8, 1.9, 0.85, side)
        assert by_a == approx((option(0.80001, 1.9, 0.85, side)[0] - option(0.79999, 1.9, 0.85, side)[0]) / 2e-5)
        assert by_b == approx((option(0.8, 1.90001, 0.85, side)[0] - option(0.8, 1.89999, 0.85, side)[0]) / 2e-5)


def test_a_lognormal_call_on_certain_losses_is_blacks_formula():
    vol, strike = sqrt(log(1 + (0.17 / 1.045) ** 2)), (1.9 - 0.6 + 0.85 * 0.93) / 1.9
    above = [lognorm.sf(strike, vol, scale=1.045 * np.exp(side * vol**2 / 2)) for side in (1, -1)]
    with np.errstate(all="ignore"):
        call = Lognormal(Normal(0.045, 0.17, 0.93, 0.0, 0.0)).option(0.6, 1.9, 0.85, 1)[0]
    assert call == approx(1.9 * (1.045 * above[0] - strike * above[1]), rel=1e-10)


def test_option_inputs_that_cannot_be_meant():
    market = {"asset_beta": 0.375, "market_premium": 0.08, "market_sd": 0.224, "correlation": 0.4}
    lognormal = OPM | market | {"distribution": "lognormal"}
    refused(udfs.OPM_UPM(**OPM | {"loss_sd": 0.25}), "#NUM!", "looks like a CV")
    refused(udfs.OPM_UPM(**OPM | market | {"asset_beta": 0}), "#NUM!", "cannot be zero")
    refused(udfs.OPM_UPM(**lognormal | {"asset_beta": 0.03}), "#NUM!", "more than the losses")
    refused(udfs.OPM_UPM(**lognormal | {"correlation": -0.99}), "#NUM!", "no lognormal")
    small = {name: OPM[name] / 200000 for name in ("losses", "expenses", "equity", "loss_sd")}
    assert udfs.OPM_UPM(**OPM | small | market | {"asset_beta": 0, "correlation": 0}) == approx(0.002, abs=0.0005)


ADJUSTMENTS = {
    "unearned_equity": 130,
    "reserve_discount": 57,
    "excess_reserves": 23,
    "bond_excess": 88,
    "nonadmitted_assets": 11,
    "unrealized_tax": 34,
}


def test_every_sign_of_adjusted_equity():
    alone = [udfs.ADJUSTED_EQUITY(900, **{name: amount}) for name, amount in ADJUSTMENTS.items()]
    assert alone == [1030, 957, 923, 988, 911, 866]
    assert udfs.ADJUSTED_EQUITY(900, **ADJUSTMENTS) == 1175


def test_discount_in_reserves():
    new_year = 1000 - 550 / 1.045**0.4 - 300 / 1.045**1.4 - 150 / 1.045**2.4
    assert udfs.DISCOUNT_IN_RESERVES(1000, PAYOUT, 0.045, 0.4) == approx(new_year)
    # Of 1,000 a year, the latest year owes 300 and then 150, and the one before it 150.
    steady = 600 - 450 / 1.045**0.4 - 150 / 1.045**1.4
    both = udfs.DISCOUNT_IN_RESERVES([[600], [1200]], PAYOUT, 0.045, 0.4, "steady_state")
    assert flat(both) == approx([steady, 2 * steady])
    refused(udfs.DISCOUNT_IN_RESERVES(600, 1, 0.045, 0.4, "steady_state"), "#NUM!", "no reserves")


def test_loss_ratios_follow_the_premiums_labels():
    triangle = [["Year", 12, 24], [2024, 90, 150], [2025, 130, None]]
    expected = [["Origin", 12, 24], [2024, 0.45, 0.75], [2025, 0.52, ""]]
    assert udfs.LOSS_RATIO_TRIANGLE(triangle, [200, 250]) == expected
    assert udfs.LOSS_RATIO_TRIANGLE(triangle, [["Year", "Premium"], [2025, 250], [2024, 200]]) == expected
    refused(udfs.LOSS_RATIO_TRIANGLE(triangle, [200, 250, 300]), "#VALUE!", "premium")
    refused(udfs.LOSS_RATIO_TRIANGLE(triangle, [200, 0]), "#NUM!", "premium")


def test_blended_tax_rate_and_economic_premium_ratio():
    given = (410 + 0.35 * 120) * 0.27 + (230 + 0.65 * 120) * 0.08 + 40 * 0.17
    assert udfs.BLENDED_TAX_RATE(0.27, 410, 230, 120, 40, 0.08, 0.65, 0.17) == approx(given / 800)
    assert udfs.BLENDED_TAX_RATE(0.27, 410, 230, 120, 40) == approx(0.27 * (510 + 290 / 4) / 800)
    refused(udfs.BLENDED_TAX_RATE(0.27, 410, 230, 120, -760), "#NUM!", "sum to 0")
    assert udfs.EPR(1250, 35, 295, 830, 0.9) == approx(920 / 747)
