"""The states' tests, tax discounting and Robbin's methods, against printed figures and separate arithmetic."""

import numpy as np
import pytest
from pytest import approx
from support import refused

import udfs
from xlpricing.models.irs import irs_pattern
from xlpricing.models.robbin import RiskAdjusted
from xlpricing.published.robbin_examples import CASH_FLOW, FUNDS, IRS, POLICY, RISK_ADJUSTED, ROBBIN


@pytest.mark.parametrize("kind", ["long_tail", "short_tail"])
def test_irs_patterns_and_factors(kind):
    case, is_long = IRS[kind], kind == "long_tail"
    paid = np.array(case["cumulative_pct"]) / 100
    pattern = np.trim_zeros(irs_pattern(paid, is_long), "b")
    assert 100 * pattern == approx(case["pattern_pct"], abs=5e-7)
    factors = udfs.IRS_DISCOUNT_FACTORS(paid.tolist(), IRS["rate"], is_long)
    assert 100 * np.ravel(factors) == approx(case["factors_pct"], abs=5e-5)


@pytest.mark.parametrize("rate", IRS["semiannual_rates"].values())
def test_year_25_pays_the_rest_half_a_year_on(rate):
    paid = np.arange(1, 11) / 100
    assert irs_pattern(paid, True) == approx([0.01] * 24 + [0.76])
    factors = np.ravel(udfs.IRS_DISCOUNT_FACTORS(paid.tolist(), rate))
    assert (len(factors), factors[-1]) == (24, approx(1 / (1 + rate / 2)))


def test_a_line_that_pays_all_in_its_first_year_takes_the_factor_of_a_last_payment():
    assert np.ravel(udfs.IRS_DISCOUNT_FACTORS([1, 1], 0.05, False)) == approx([40 / 41])


def test_patterns_that_the_rule_does_not_take():
    refused(udfs.IRS_DISCOUNT_FACTORS([0.8, 0.95], 0.03), "#NUM!", "check long_tail")
    refused(udfs.IRS_DISCOUNT_FACTORS([0.8, 0.9, 0.95], 0.03, False), "#NUM!", "the first 2")
    refused(udfs.IRS_DISCOUNT_FACTORS([0.8, 0.7], 0.03, False), "#NUM!", "falls in year 2")


def test_calendar_year_offset():
    case, funds = ROBBIN["cy_offset"], udfs.POLICYHOLDER_FUNDS(**FUNDS)
    assert funds == approx(0.80125)  # Printed as 0.8013.
    assert udfs.OPERATING_RATIO(0, case["after_tax_yield"], funds) == approx(case["printed"]["offset"], abs=5e-5)
    margin = udfs.CY_OFFSET_UPM(case["traditional"], case["after_tax_yield"], funds)
    assert margin == approx(case["printed"]["upm"], abs=5e-5)


def test_present_value_offset():
    case = ROBBIN["pv_offset"]
    own = [paid / sum(case["paid"]) for paid in case["paid"]]
    for shares, name in ((case["reference"], "pv_reference"), (own, "pv_line")):
        assert udfs.PAYOUT_PV(shares, (1 + case["rate"]) ** 0.25 - 1, 1) == approx(case["printed"][name], abs=5e-4)
    margin = udfs.PV_OFFSET_UPM(
        case["traditional"], case["loss_ratio"], own, case["reference"], case["rate"], 4, 1
    )
    assert margin == approx(case["printed"]["upm"], abs=5e-4)


def _cash_flow(case, premium):
    """The present value of after-tax cash flow, period by period."""
    periods, rate, total = case.get("periods_per_year", 4), case["invest_return"], 0
    for at, (collected, spent, paid) in enumerate(
        zip(case["collection_pattern"], case["expense_schedule"], case["loss_schedule"])
    ):
        flow = (
            premium * collected
            - (case["expenses"] + case["variable_expense"] * premium) * spent
            - case["losses"] * paid
        )
        income = premium / case["premium_to_surplus"] * rate / periods * (1 <= at <= periods)
        kept = flow * (1 - case["tax_rate"]) + income * (1 - case.get("invest_tax_rate", case["tax_rate"]))
        total += kept / (1 + rate) ** (at / periods)
    return total


def test_present_value_cash_flow():
    case, printed = POLICY | CASH_FLOW, ROBBIN["pv_cash_flow"]["printed"]
    premium = udfs.PV_CASH_FLOW_PREMIUM(**case)
    assert (premium, _cash_flow(case, premium)) == approx((printed["premium"], printed["pv"]), abs=0.05)
    assert udfs.PV_CASH_FLOW_UPM(**case) == approx(printed["upm"], abs=5e-4)


@pytest.mark.parametrize(
    "change", [{}, {"invest_return": 0}, {"periods_per_year": 2, "invest_tax_rate": 0.1}, {"invest_return": -0.01}]
)
def test_cash_flow_pays_for_the_equity(change):
    case = POLICY | CASH_FLOW | change
    premium = udfs.PV_CASH_FLOW_PREMIUM(**case)
    assert _cash_flow(case, premium) == approx(0.4 * premium * (1 - 1 / 1.15), rel=1e-12)


def test_risk_adjusted():
    case = POLICY | RISK_ADJUSTED
    printed, premium = ROBBIN["risk_adjusted_dcf"]["printed"], udfs.RISK_ADJUSTED_PREMIUM(**case)
    collected, spent, paid, invest_tax = RiskAdjusted(**case).values()
    own = {"pv_premium": premium * collected, "pv_loss": 65 * paid, "pv_expense": (15 + premium / 4) * spent}
    own["uw_tax"] = 0.34 * (own["pv_premium"] - own["pv_loss"] - own["pv_expense"])
    own |= {"premium": premium, "invest_tax": premium * invest_tax}
    assert own == approx({name: printed[name] for name in own}, abs=0.005)
    assert udfs.RISK_ADJUSTED_UPM(**case) == approx(printed["upm"], abs=5e-4)


def test_many_rates_at_once():
    case, rates = POLICY | RISK_ADJUSTED, [0, 0.03, 0.08]
    together = udfs.RISK_ADJUSTED_PREMIUM(**case | {"risk_free": [[rate] for rate in rates]})
    assert np.ravel(together) == approx(
        [udfs.RISK_ADJUSTED_PREMIUM(**case | {"risk_free": rate}) for rate in rates]
    )


def test_the_operating_ratio_taxes_each_income_at_its_own_rate():
    assert udfs.OPERATING_RATIO(0.05, 0.04, 2, 0.2, 0.1) == approx(0.04 + 0.072)


def test_the_permitted_premium_earns_the_profit_factor_after_tax():
    premium = udfs.CA_PERMITTED_PREMIUM(700, 0.3, 0.07, 0.04, 0.45, 1.3, 0.6, 0.21, 0.15, 12)
    invested = 700 * 1.3 + premium * (0.45 + 0.6)
    assert (premium * 0.7 - 700 + 12) * 0.79 + invested * 0.04 * 0.85 == approx(0.07 * premium * 0.79)


def test_no_positive_premium():
    refused(udfs.CA_PERMITTED_PREMIUM(70, 0.6, 0.5, 0.01, 0.5, 1, 0.5), "#NUM!", "whole premium")
    refused(udfs.CA_PERMITTED_PREMIUM(70, 0.3, 0.05, 0.2, 0.5, 6, 0.5), "#NUM!", "no premium is positive")
    refused(
        udfs.PV_CASH_FLOW_PREMIUM(**POLICY | CASH_FLOW | {"premium_to_surplus": 0.1}),
        "#NUM!",
        "no positive premium",
    )
