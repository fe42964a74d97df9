import numpy as np
import pytest
import statsmodels.api as sm
from pytest import approx
from scipy import stats
from statsmodels.stats.stattools import durbin_watson
from support import by_label, column, flat, refused

import udfs
from xlpricing.published import zhang_nielson as paper


def terms(basis, line, year):
    beta = paper.LINE_BETA[basis][line][year] if line != "All lines" else paper.FIRM_BETA[basis]
    return [
        paper.RISK_FREE[year],
        paper.MARKET_PREMIUM[year],
        beta,
        paper.FUNDS_COEF[line][year],
        paper.PREMIUM_TO_EQUITY[year],
        paper.TAX_RATE[year],
    ]


@pytest.mark.parametrize("basis", ["beta", "sumbeta"])
@pytest.mark.parametrize("line", paper.FUNDS_COEF)
def test_table_4_3_margins_within_the_rounding_of_their_inputs(basis, line):
    for year, printed in enumerate(paper.FAIR_MARGIN[basis][line]):
        rate, market, beta, funds, ratio, tax = inputs = terms(basis, line, year)
        if (basis, line, year) == ("sumbeta", "Other", 0):
            inputs[2] = -beta  # Table 4.2 has lost this coefficient's brackets.
        # Half a printed digit of each input times the margin's slope in it, and half a digit of the margin
        rounding = 0.005 * (
            abs(market) + rate + rate / (ratio * (1 - tax) ** 2) + rate * tax / (ratio**2 * (1 - tax))
        )
        rounding += 0.00005 * (funds + abs(beta) + 1)
        if line == "All lines":  # Its beta is not printed. Table 4.1's mean stands in, good to a whole digit.
            rounding += 0.005 * abs(market)
        assert udfs.ICAPM_UPM(*inputs) == approx(printed, abs=rounding), paper.YEARS[year]


@pytest.mark.parametrize("basis", ["beta", "sumbeta"])
@pytest.mark.parametrize("line", paper.FUNDS_COEF)
def test_table_4_3_premiums_within_the_rounding_of_the_expense_ratio(basis, line):
    for year, printed in enumerate(paper.FAIR_PREMIUM[basis][line]):
        losses, margin = paper.MEAN_LOSSES[line][year] * paper.INSURERS[year], paper.FAIR_MARGIN[basis][line][year]
        expense = paper.EXPENSE_RATIO[year]
        low, high = flat(udfs.TARGET_PREMIUM(losses, 0, margin, [[expense - 0.005, expense + 0.005]]))
        assert (low < printed < high) != (printed == 7975575), paper.YEARS[year]  # That one is a misprint.


def test_table_4_4_and_its_slopes():
    rate, market, beta, funds, ratio, tax = terms("beta", "All lines", -1)
    inputs = {
        "losses": 100,
        "variable_expense": 0.33,
        "risk_free": rate,
        "market_premium": market,
        "uw_beta": beta,
        "funds_coef": funds,
        "premium_to_equity": ratio,
        "tax_rate": tax,
    }
    table = udfs.ICAPM_STATICS(**inputs)
    corrected = [0.0009 if change == 0.009 else change for change in paper.MARGIN_CHANGE]
    assert column(table, "Margin change")[1:] == approx(corrected, abs=0.00005)
    # The expense ratio's rounding, 0.005 of the 0.67 that it leaves, moves each change by 0.75% of itself.
    for ours, printed in zip(column(table, "Premium change")[1:], paper.PREMIUM_CHANGE["beta"]["All lines"]):
        assert ours == approx(printed, abs=0.00005 + 0.0075 * abs(printed))
    for name in ("tax_rate", "variable_expense", "premium_to_equity", "funds_coef"):
        up, down = (udfs.ICAPM_STATICS(**inputs | {name: inputs[name] + step})[1] for step in (1e-6, -1e-6))
        assert by_label(table, "Margin slope")[name] == approx((up[2] - down[2]) / 2e-6, abs=1e-8)
        assert by_label(table, "Premium slope")[name] == approx((up[4] - down[4]) / 2e-6, rel=1e-6)


GENERATOR = np.random.default_rng(0)
MARKET = GENERATOR.normal(0.08, 0.15, 25)
MARGINS = 0.3 * MARKET[:, None] + GENERATOR.normal(0, 0.04, (25, 3))
PREMIUMS = GENERATOR.uniform(0, 100, (40, 3))
WEIGHTS = PREMIUMS / PREMIUMS.sum(axis=1, keepdims=True)
BETAS = WEIGHTS @ [0.3, 0.2, 0.1] + GENERATOR.normal(0, 0.05, 40)


def assert_coefficients(rows, fit):
    assert np.array([row[1:5] for row in rows]) == approx(np.c_[fit.params, fit.bse, fit.tvalues, fit.pvalues])


def test_beta_and_sumbeta_equal_scipy_and_statsmodels():
    assert udfs.ESTIMATE_BETA(MARGINS[:, 0], MARKET) == approx(stats.linregress(MARKET, MARGINS[:, 0]).slope)
    fit = sm.OLS(MARGINS[1:, 2], sm.add_constant(np.c_[MARKET[1:], MARKET[:-1]])).fit()
    total = fit.t_test([0, 1, 1])
    expected = [
        total.effect.item(),
        total.sd.item(),
        total.tvalue.item(),
        total.pvalue.item(),
        fit.rsquared,
        durbin_watson(fit.resid),
        24,
    ]
    assert udfs.BETA_STATS(MARGINS, MARKET, 1)[3][1:8] == approx(expected)
    assert udfs.ESTIMATE_BETA(MARGINS[:, 2], MARKET, [[0, 1]])[0][1] == approx(expected[0])


def test_line_betas_and_their_f_tests_equal_statsmodels():
    fit = sm.OLS(BETAS, WEIGHTS, hasconst=False).fit()
    assert_coefficients(udfs.FULL_INFO_BETA(BETAS, PREMIUMS)[1:], fit)
    test, row = fit.f_test([1 / 1.3, 0, -1 / 2.4]), udfs.BETA_LEVERAGE_TEST(BETAS, PREMIUMS, [1.3, 0.4, 2.4])[2]
    assert row[4:] == approx([test.fvalue, 37, test.pvalue])


def test_apt_betas_have_no_intercept():
    assert_coefficients(
        udfs.APT_BETAS(MARGINS[:, 0], MARKET / 4, 1.2, MARGINS[:, 1:])[1:],
        sm.OLS(MARGINS[:, 0] + 0.3 * MARKET, MARGINS[:, 1:]).fit(),
    )


@pytest.mark.parametrize("intercept", [True, False])
def test_regress_equals_statsmodels_whatever_the_units(intercept):
    x = MARGINS[:, :2] * [1, 1e4]
    fit, table = (
        sm.OLS(MARKET, sm.add_constant(x) if intercept else x).fit(),
        udfs.REGRESS(MARKET, x, ["a", "b"], intercept),
    )
    assert_coefficients(table[1 : 3 + intercept], fit)
    assert [by_label(table, "Coefficient")[name] for name in ("R2", "Adjusted R2", "F")] == approx(
        [fit.rsquared, fit.rsquared_adj, fit.fvalue]
    )
    assert column(udfs.REGRESS(MARKET, x * [1e-6, 1e12], None, intercept), "t")[:2] == approx(fit.tvalues[:2])


def test_bad_input_gets_a_reason():
    refused(udfs.ESTIMATE_BETA([0.1, 0.2], [0.1, 0.3]), "#NUM!", "too few")
    refused(udfs.ESTIMATE_BETA(MARGINS[1:, 0], MARKET), "#VALUE!", "25 periods", "has 24")
    refused(udfs.ESTIMATE_BETA([0.1, None, 0.2, 0.3], [0.1, 0.2, 0.3, 0]), "#VALUE!", "position 2 is blank")
    refused(udfs.ESTIMATE_BETA([0.1, 0.2, 0.4], [0.1, 0.1, 0.1]), "#NUM!", "collinear")
    refused(udfs.FULL_INFO_BETA(BETAS, np.c_[PREMIUMS, 2 * PREMIUMS[:, 0]]), "#NUM!", '"Line 4" is collinear')
    refused(
        udfs.BETA_STATS([[0.1, 0.2], [0.2, 0.1], [0.3, 0.3], [0.1, None]], [0.1, 0.2, 0.3, 0]),
        "#VALUE!",
        "row 4, column 2",
    )


def simulated_panel(noise):
    generator = np.random.default_rng(1)
    returns = generator.normal(0.08, 0.15, 16)
    rows = [["firm", "YEAR", "Line", "Premium", "Losses", "Expenses", "Reserves", "Equity", "tax_rate"]]
    for firm in range(60):
        premiums = generator.uniform(20, 500, 2)
        for year in range(1, 16):
            for line, premium, beta, funds in zip(("Auto", "Liability"), premiums, (0.4, 0.1), (1.2, 2.5)):
                margin = beta * returns[year] + 0.5 * beta * returns[year - 1] + generator.normal(0, noise)
                rows.append(
                    [
                        firm,
                        2000 + year,
                        line,
                        premium,
                        premium * (0.7 - margin),
                        0.3 * premium,
                        funds * premium,
                        premiums.sum() / 1.5,
                        0.3,
                    ]
                )
    return (
        rows,
        [
            ["Year", "Market return", "Risk-free"],
            *([2000 + year, value, 0.03] for year, value in enumerate(returns)),
        ],
        returns,
    )


def test_line_pricing_recovers_known_sumbetas_and_prices_with_table_4_3s_formula():
    panel, market, returns = simulated_panel(0)
    auto = dict(zip(*udfs.LINE_PRICING(panel, market, 1)[:2]))
    margin = -0.03 * 1.2 + 0.03 * 0.3 / (1.5 * 0.7) + 0.6 * (returns[1:].mean() - 0.03)
    assert [auto["Beta"], auto["Funds coef"], auto["Fair margin"]] == approx([0.6, 1.2, margin])
    assert auto["Fair premium"] == approx(sum(row[4] for row in panel if row[2] == "Auto") / (0.7 - margin))
    assert by_label(udfs.LINE_PRICING(panel, market, 1, 2005), "Fair margin")["Auto"] == approx(
        margin + 0.6 * (returns[5] - returns[1:].mean())
    )
    assert column(udfs.LINE_PRICING(*simulated_panel(0.01)[:2], 1), "Beta")[:2] == approx([0.6, 0.15], abs=0.03)


def test_the_screens_say_what_they_leave_out():
    panel, market, _ = simulated_panel(0)
    panel[1][4] *= 100
    panel += [["New", 2015, "Auto", 100, 60, 30, 100, 50, 0.3], ["Tiny", 2015, "Auto", 5, 3, 1, 5, 5, 0.3]]
    reasons = by_label(udfs.PANEL_SCREEN(panel), "Reason")
    assert reasons == {
        "0": "margin is beyond 200%",
        "New": "the firm has under 8 usable years",
        "Tiny": "premium is not above 10",
    }
    assert column(udfs.LINE_PRICING(panel, market), "Screened out")[-1] == 3
    refused(udfs.LINE_PRICING([*panel, panel[5]], market), "#NUM!", "more than one row")
    refused(udfs.LINE_PRICING(panel, [market[0], *market[2:]], 1), "#N/A", "2000")
    refused(udfs.LINE_PRICING([row[:-1] for row in panel], market), "#VALUE!", "Tax rate")
