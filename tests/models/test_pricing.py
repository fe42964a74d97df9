"""The pricing models away from the paper, against separate year-by-year models and closed forms."""

import numpy as np
import pytest
import pyxirr
from pytest import approx
from scipy.integrate import quad
from scipy.special import ndtr
from support import DCF, IRR, OPM, by_label, column, flat, refused

import udfs
from benchmarks import baselines
from xlpricing.models.lognormal_option import Lognormal
from xlpricing.models.normal_option import Normal

CASH_FLOW_CASES = {
    "one year": {"payout": [1]},
    "two years": {"payout": [0.3, 0.7]},
    "fifty years": {"payout": [0.02] * 50, "equity": 20000, "invest_return": 0.03, "risk_free": 0.01},
    "salvage": {"payout": [0.9, 0.25, -0.1, -0.05]},
    "no tax": {"tax_rate": 0, "invest_tax_rate": 0},
    "one tax rate": {"invest_tax_rate": None},
    "zero interest": {"risk_free": 0, "loss_discount_rate": 0, "invest_return": 0, "tax_discount_rate": 0},
    "negative interest": {"risk_free": -0.01, "loss_discount_rate": -0.02, "invest_return": -0.005},
    "variable expense": {"variable_expense": 0.2},
    "a ratio": {"equity": None, "premium_to_equity": 2, "variable_expense": 0.1},
    "year end": {"loss_timing": 1},
}
MARKET = {"asset_beta": 0.375, "market_premium": 0.08, "market_sd": 0.224}
OPTION_CASES = {
    "no tax": {"tax_rate": 0, "invest_tax_rate": 0},
    "zero interest": {"risk_free": 0},
    "negative interest": {"risk_free": -0.01},
    "a ratio": {"equity": None, "premium_to_equity": 0.5, "variable_expense": 0.2},
    "a ratio and no expenses": {"equity": None, "premium_to_equity": 2, "expenses": 0},
    "thin equity": {"equity": 20000},
    "long tail": {"payout_years": 8, "invest_sd": 0.05},
    "correlated": MARKET | {"correlation": 0.4},
    "hedged": MARKET | {"correlation": -0.6},
    "steady losses": {"loss_sd": 1000},
    "wild losses": {"loss_sd": 150000},
}


def both(name, inputs):
    """Ours and the baseline's, from the inputs that the function takes."""
    takes = column(udfs.XLP_HELP(name), "Argument")
    inputs = {key: value for key, value in inputs.items() if key in takes}
    return getattr(udfs, name)(**inputs), getattr(baselines, name.lower())(**inputs), inputs


@pytest.mark.parametrize("changes", CASH_FLOW_CASES.values(), ids=CASH_FLOW_CASES)
def test_dcf_and_its_exhibit(changes):
    ours, theirs, inputs = both("DCF_PREMIUM", DCF | changes)
    assert ours == approx(theirs, rel=1e-12)
    assert by_label(udfs.DCF_EXHIBIT(**inputs), "Payout")["Difference"] == approx(0, abs=1e-12 * ours)


@pytest.mark.parametrize("changes", CASH_FLOW_CASES.values(), ids=CASH_FLOW_CASES)
def test_irr_its_exhibit_and_its_inverse(changes):
    ours, theirs, inputs = both("IRR_PREMIUM", IRR | changes)
    assert ours == approx(theirs, rel=1e-12)
    assert by_label(udfs.IRR_EXHIBIT(**inputs), "Discounted flow")["Total"] == approx(0, abs=1e-12 * ours)
    cost, ratio = inputs.pop("cost_of_capital"), inputs.pop("premium_to_equity", None)
    earned = udfs.IRR_RETURN(ours, **inputs | ({"equity": ours / ratio} if ratio else {}))
    if min(inputs["payout"]) < 0:  # Salvage turns the last flows negative, which adds a second rate.
        refused(earned, "#NUM!", "not unique", "13.00%")
    else:
        assert earned == approx(cost, abs=1e-12)


@pytest.mark.parametrize("distribution", ["normal", "lognormal"])
@pytest.mark.parametrize("changes", OPTION_CASES.values(), ids=OPTION_CASES)
def test_option_model_and_its_exhibit(changes, distribution):
    ours, theirs, inputs = both("OPM_PREMIUM", OPM | changes | {"distribution": distribution})
    assert ours == approx(theirs, rel=1e-9)
    assert by_label(udfs.OPM_EXHIBIT(**inputs), "Value")["Difference"] == approx(0, abs=1e-9 * ours)


@pytest.mark.parametrize("correlation", [-1, 1])
def test_perfect_correlation(correlation):
    ours, theirs, _ = both("OPM_PREMIUM", OPM | MARKET | {"correlation": correlation})
    assert ours == approx(theirs, rel=1e-12)


@pytest.mark.parametrize("distribution", ["normal", "lognormal"])
def test_with_no_risk_the_option_model_is_arithmetic(distribution):
    # P (1 + k r) - L = t (P - L) + t (S + k P) r, with k = 1, r = 0.05, t = 0.3 and S = 50
    expected = (100 * 0.7 + 0.3 * 50 * 0.05) / (0.7 * 1.05)
    assert udfs.OPM_PREMIUM(100, 10, 50, 1, 0.05, 0, 0, 0.3, distribution=distribution) == approx(
        expected + 10, rel=1e-11
    )


def test_an_option_premium_that_newtons_method_overshoots():
    thin = {"losses": 830, "expenses": 15, "equity": 12, "payout_years": 7, "risk_free": 0.2, "loss_sd": 30}
    ours, theirs, _ = both(
        "OPM_PREMIUM", OPM | thin | {"invest_sd": 0.02, "tax_rate": 0.6, "invest_tax_rate": 0.19}
    )
    assert ours == approx(theirs, rel=1e-9)


def test_a_lognormal_call_when_the_funds_may_run_out_and_losses_are_wild():
    def vol(cv):
        return np.sqrt(np.log1p(cv**2))

    return_vol, loss_vol, loss = vol(0.37 / 1.045), vol(3.5 / 0.93), 0.85 * 0.93

    def given_funds(funds):
        growth, d = (funds + 2.6) / 2.9, np.log(funds / loss) / loss_vol + loss_vol / 2
        z = np.log(growth / 1.045) / return_vol + return_vol / 2
        density = np.exp(-z * z / 2) / (np.sqrt(2 * np.pi) * return_vol * growth * 2.9)
        return (funds * ndtr(d) - loss * ndtr(d - loss_vol)) * density

    with np.errstate(all="ignore"):
        ours = Lognormal(Normal(0.045, 0.37, 0.93, 3.5, 0.0)).option(0.3, 2.9, 0.85, 1)[0]
    assert ours == approx(quad(given_funds, 0, np.inf)[0], rel=1e-7)


def test_the_currency_unit_changes_nothing():
    scaled = {name: OPM[name] * 1e12 for name in ("losses", "expenses", "equity", "loss_sd")}
    assert udfs.OPM_UPM(**OPM | scaled) == approx(udfs.OPM_UPM(**OPM), abs=1e-13)


def test_shims_two_period_equation_5():
    expected = 100 / 1.03 + 0.3 * 50 * 0.05 / (0.7 * 1.05)
    assert udfs.DCF_PREMIUM(100, 0, 50, 1, 0.05, 0.03, 0.3, loss_timing=1) == approx(expected)


def test_premium_and_expense_patterns_follow_the_appendix_formula():
    received, spent, rate, tax = 0.6 + 0.4 / 1.05, 0.25 * 1.05 + 0.75, 0.05, 0.3
    on_balance = rate * tax / 1.05
    cost = 100 / 1.03**0.5 + 20 * spent * (1 - tax / 1.05) - 100 * tax / 1.03 + on_balance * (50 - 20)
    patterns = {"premium_pattern": [0.6, 0.4], "expense_pattern": [0.25, 0.75], "prepaid_years": 1}
    assert udfs.DCF_PREMIUM(100, 20, 50, 1, rate, 0.03, tax, **patterns) == approx(
        cost / (received - tax / 1.05 - on_balance)
    )


def test_a_negligible_tail_does_not_move_the_price():
    short, long = ({"payout": payout} for payout in ([0.6, 0.4], [0.6, 0.4 - 2e-9, *[1e-10] * 20]))
    assert udfs.DCF_PREMIUM(**DCF | long) == approx(udfs.DCF_PREMIUM(**DCF | short), rel=1e-8)


def test_no_positive_premium_earns_the_return():
    result = udfs.IRR_PREMIUM(100, 20, None, [0.05] * 20, 0.04, 0.13, 0.21, premium_to_equity=0.5)
    refused(result, "#NUM!", "no positive premium")
    refused(udfs.OPM_PREMIUM(**OPM | {"equity": 0}), "#NUM!", "no positive premium")


@pytest.mark.parametrize(("name", "inputs"), [("DCF_UPM", DCF), ("IRR_UPM", IRR), ("OPM_UPM", OPM)])
def test_equity_or_a_ratio_but_not_both(name, inputs):
    function = getattr(udfs, name)
    refused(function(**inputs, premium_to_equity=2), "#VALUE!", "not both")
    refused(function(**inputs | {"equity": None}), "#N/A", "equity or premium_to_equity")


def test_inputs_that_are_needed_only_sometimes():
    assert udfs.ICAPM_UPM(0.05, 0.08, 0.2, 1.18) == approx(-0.059 + 0.016)
    refused(udfs.ICAPM_UPM(0.05, 0.08, 0.2, 1.18, tax_rate=0.21), "#N/A", "premium_to_equity")
    refused(udfs.OPM_PREMIUM(**OPM, correlation=0.2), "#N/A", "asset_beta")
    refused(udfs.APT_UPM(0.05, [0.03, 0.02], [0.5], 1), "#VALUE!", "1 values", "has 2")
    refused(udfs.TARGET_PREMIUM(70, 0, 0.5, 0.5), "#NUM!", "whole premium")


def test_equity_flows_of_feldblums_example_earn_30_percent():
    flows = udfs.EQUITY_FLOWS(1000, 0, [500, 500], 0.10, 2)
    assert flat(flows) == approx([-500, 400, 325])
    assert flat(udfs.IRR_ROOTS(flows)) == approx([0.3])


def test_taxed_equity_flows():
    # Time 0: 1200 - 100 - 20 of tax - 1500 held. Then assets earn 10% less a 10% tax.
    assert flat(udfs.EQUITY_FLOWS(1200, 100, [500, 500], 0.10, 2, 0.2, 0.1)) == approx([-420, 385, 317.5])


def test_quarterly_present_value_offset():
    expected = 0.05 - 0.7 * (1.04**-0.125 - 0.5 * 1.04**-0.125 - 0.5 * 1.04**-0.375)
    assert udfs.PV_OFFSET_UPM(0.05, 0.7, [0.5, 0.5], 1, 0.04, 4) == approx(expected)


class TestRoots:
    def test_two_roots_one_root_and_none(self):
        assert flat(udfs.IRR_ROOTS([-50, -100, 600, 300, -100])) == approx([-0.7689, 1.8544], abs=0.00005)
        assert flat(udfs.IRR_ROOTS([-100, 0, 0, 74])) == approx([-0.0955], abs=0.00005)
        refused(udfs.IRR_ROOTS([1, 2, 3]), "#NUM!", "no rate of return")
        refused(udfs.IRR_ROOTS([0, 0, 0]), "#NUM!", "no rate of return")
        refused(udfs.IRR_ROOTS([-100, 150, -100]), "#NUM!", "no rate of return")

    @pytest.mark.parametrize("rates", [[0.1, 0.1001], [-0.99, 0, 50], [0.05, 0.1, 0.15, 0.2, 0.25]])
    def test_flows_built_from_their_rates(self, rates):
        assert flat(udfs.IRR_ROOTS(np.poly(1 + np.array(rates)).tolist())) == approx(rates, abs=1e-8)

    @pytest.mark.parametrize("growth", [(1.25, 1.25), (1.5, 1.5, 1.5), (2, 2, 3, 3), (1, 1 + 2**-20, 4)])
    def test_roots_that_eigenvalues_split_or_make_complex(self, growth):
        """These flows are exact in binary, so their roots are too."""
        assert flat(udfs.IRR_ROOTS(np.poly(growth).tolist())) == approx(
            [each - 1 for each in sorted({*growth})], abs=1e-8
        )

    def test_a_double_root_is_found_once(self):
        assert flat(udfs.IRR_ROOTS([-100, 220, -121])) == approx([0.1])

    @pytest.mark.parametrize("times", [None, list(range(12))])
    def test_every_real_root_of_random_polynomials(self, times):
        for flows in np.random.default_rng(0).normal(size=(60, 12)):
            roots = np.roots(flows)
            expected = sorted(roots[(roots.imag == 0) & (roots.real > 0)].real - 1)
            found = udfs.IRR_ROOTS(flows.tolist(), times)
            assert ([] if isinstance(found, str) else flat(found)) == approx(expected, rel=1e-8)

    def test_times_in_any_order_and_a_long_loan(self):
        assert flat(udfs.IRR_ROOTS([55, -100, 55], [0.5, 0, 0.5])) == approx([0.21])
        loan = [-100000, *[600] * 360]
        assert flat(udfs.IRR_ROOTS(loan)) == approx([pyxirr.irr(loan)], abs=1e-9)

    def test_a_premium_with_no_return(self):
        refused(udfs.IRR_RETURN(1000, 50, 0, 10, [0.5, 0.5], 0.01), "#NUM!", "premium")


def test_shareholders_with_no_equity_and_no_tax_gain_at_every_premium():
    """Their claim is a call, which is never worth nothing. So a premium could come only from rounding."""
    refused(udfs.OPM_PREMIUM(23935, 6443, 0, 0, 0.05, 0.2, 1524), "#NUM!", "no positive premium")
