import numpy as np
import pandas as pd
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


@pytest.mark.parametrize("lags", [0, 1, 2])
def test_every_firms_beta_and_statistics_equal_statsmodels(lags):
    returns = np.column_stack([MARKET[lags - lag : 25 - lag] for lag in range(lags + 1)])
    table = udfs.BETA_STATS(MARGINS, MARKET, lags or None)
    assert table[0] == ["Firm", "Beta", "Std error", "t", "p", "R2", "Durbin-Watson", "Observations", "Alpha"]
    for firm in range(3):
        fit = sm.OLS(MARGINS[lags:, firm], sm.add_constant(returns)).fit()
        beta, error = fit.params[1:].sum(), fit.cov_params()[1:, 1:].sum() ** 0.5
        p = 2 * stats.t.sf(abs(beta / error), 23 - 2 * lags)
        expected = [beta, error, beta / error, p, fit.rsquared, durbin_watson(fit.resid), 25 - lags, fit.params[0]]
        assert table[firm + 1][1:] == approx(expected)
        assert udfs.ESTIMATE_BETA(MARGINS[:, firm], MARKET, [[0, lags]])[0] == approx(
            [stats.linregress(MARKET, MARGINS[:, firm]).slope, beta]
        )


def test_line_betas_and_their_f_tests_equal_statsmodels():
    fit, funds, names = sm.OLS(BETAS, WEIGHTS, hasconst=False).fit(), np.array([1.3, 0.4, 2.4]), ["A", "B", "C"]
    assert_coefficients(udfs.FULL_INFO_BETA(BETAS, PREMIUMS)[1:], fit)
    assert_coefficients(udfs.FULL_INFO_BETA(BETAS, PREMIUMS / 1000)[1:], fit)
    table = udfs.BETA_LEVERAGE_TEST(BETAS, PREMIUMS, funds, names)
    for row, pair in zip(table[1:], ([0, 1], [0, 2], [1, 2]), strict=True):
        test = fit.f_test([1, -1] @ np.eye(3)[pair] / funds)
        assert row[:2] == [names[line] for line in pair]
        assert row[2:] == approx([*(fit.params / funds)[pair], test.fvalue, 37, test.pvalue])


def centred_r2(y, fit):
    return 1 - np.sum((y - fit.fittedvalues) ** 2) / np.sum((y - y.mean()) ** 2)


@pytest.mark.parametrize("funds", [1.2, np.linspace(0.8, 1.6, 25)])
def test_apt_betas_have_no_intercept_so_their_centred_r2_can_be_negative(funds):
    rates = 0.2 + MARKET / 20
    excess = MARGINS[:, 0] + funds * rates
    fit, table = sm.OLS(excess, MARGINS[:, 1:]).fit(), udfs.APT_BETAS(MARGINS[:, 0], rates, funds, MARGINS[:, 1:])
    assert_coefficients(table[1:], fit)
    assert column(table, "Centred R2") == approx([centred_r2(excess, fit)] * 2)
    assert centred_r2(excess, fit) < 0
    assert column(table, "Observations") == [25, 25]


@pytest.mark.parametrize("intercept", [True, False])
def test_regress_equals_statsmodels_whatever_the_units(intercept):
    x, y = MARGINS[:, :2] * [1, 1e4], BETAS[:25]
    fit, table = sm.OLS(y, sm.add_constant(x) if intercept else x).fit(), udfs.REGRESS(y, x, ["a", "b"], intercept)
    assert_coefficients(table[1 : 3 + intercept], fit)
    expected = {"R2": fit.rsquared, "Adjusted R2": fit.rsquared_adj, "F": fit.fvalue, "p of F": fit.f_pvalue}
    expected |= {"Durbin-Watson": durbin_watson(fit.resid), "Observations": 25, "Centred R2": centred_r2(y, fit)}
    assert [row[0] for row in table[3 + intercept :]] == list(expected)
    assert [row[1] for row in table[3 + intercept :]] == approx(list(expected.values()))
    assert column(udfs.REGRESS(y, x * [1e-6, 1e12], None, intercept), "t")[:2] == approx(fit.tvalues[:2])


def test_an_exact_or_constant_fit_says_which_statistics_it_lacks():
    exact = udfs.REGRESS([0, 2, 6, 8], [[1], [2], [4], [5]])
    assert exact[2][1:3] == approx([2, 0])
    assert by_label(exact, "Coefficient")["R2"] == approx(1)
    for cell in (*exact[2][3:], by_label(exact, "Coefficient")["F"]):
        refused(cell, "#NUM!", "exact")
    refused(udfs.REGRESS([2, 2, 2], [[1], [2], [4]], None, False)[-1][1], "#NUM!", "no centred R2")
    refused(udfs.REGRESS([2, 2, 2], [[1], [2], [4]]), "#NUM!", "constant")
    refused(udfs.REGRESS([1, 2], [[1], [3]]), "#NUM!", "at least 3")


def test_betas_by_size_equal_pandas_quartiles():
    firms = pd.DataFrame({"beta": BETAS, "size": PREMIUMS[:, 0]})
    groups = [group for _, group in firms.groupby(pd.qcut(firms["size"], 4, labels=False))]
    table = udfs.BETAS_BY_SIZE(BETAS, PREMIUMS[:, 0])
    assert column(table, "Size group") == ["Group 1", "Group 2", "Group 3", "Group 4", "Total"]
    for row, group in zip(table[1:], [*groups, firms]):
        assert row[1:] == approx([len(group), *group.agg(["mean", "std", "min", "max"]).to_numpy().T.flat])


def test_firms_of_one_size_stay_together():
    table = udfs.BETAS_BY_SIZE([0.1, 0.2, 0.6, 0.9], [5, 7, 7, 8], 2)
    assert column(table, "Mean beta") == approx([0.3, 0.9, 0.45])
    refused(column(table, "Beta sd")[1], "#NUM!", "one firm")
    assert udfs.BETAS_BY_SIZE([0.1, 0.3], [5, 7], 1)[1][3] == approx(0.02**0.5)
    refused(udfs.BETAS_BY_SIZE([0.1, 0.2, 0.6], [5, 5, 5], 2), "#NUM!", "group empty")


@pytest.mark.parametrize("basis", paper.BY_SIZE)
def test_table_4_1s_total_follows_from_any_firms_with_its_groups_moments(basis):
    *groups, total = paper.BY_SIZE[basis]
    scores = stats.zscore(BETAS[: paper.FIRMS_IN_GROUP], ddof=1)
    table = udfs.BETAS_BY_SIZE(np.concatenate([mean + sd * scores for mean, sd in groups]), np.arange(132.0))
    assert table[-1][2:4] == approx(total, abs=0.0001)  # Half a digit in the groups, and half in the total


@pytest.mark.parametrize(("tax", "invest_tax"), [(None, None), (0.34, None), (0.34, 0.2)])
def test_equity_beta_is_the_slope_of_the_owners_return_in_a_set_of_accounts(tax, invest_tax):
    equity, premium, reserves, margins, returns = 80, 120, 156, MARGINS[:, 0], MARGINS[:, 1] / 2
    profit = (equity + reserves) * returns * (1 - (invest_tax or tax or 0)) + premium * margins * (1 - (tax or 0))
    terms = (1.3, 1.5, tax, invest_tax)
    assert flat(udfs.INSURER_ROE(returns[:, None], margins[:, None], *terms)) == approx(profit / equity)
    owners, underwriting, assets = (stats.linregress(MARKET, y).slope for y in (profit / equity, margins, returns))
    assert udfs.IMPLIED_EQUITY_BETA(underwriting, assets, *terms) == approx(owners)
    assert udfs.IMPLIED_UW_BETA(owners, assets, *terms) == approx(underwriting)
    fair = udfs.ICAPM_UPM(0.04, 0.07, underwriting, *terms)
    assert udfs.INSURER_ROE(0.04 + 0.07 * assets, fair, *terms) == approx(0.04 + 0.07 * owners)  # Equation 2.10


def test_every_column_of_icapm_statics_follows_from_table_4_3s_formula():
    def priced(tax_rate, variable_expense, premium_to_equity, funds_coef):
        margin = -0.05 * funds_coef + 0.05 * tax_rate / (premium_to_equity * (1 - tax_rate)) + 0.3 * 0.07
        return np.array([margin, 140 / (1 - variable_expense - margin)])

    base = {"tax_rate": 0.3, "variable_expense": 0.27, "premium_to_equity": 1.6, "funds_coef": 1.9}
    table = udfs.ICAPM_STATICS(losses=140, risk_free=0.05, market_premium=0.07, uw_beta=0.3, **base)
    margin, premium = priced(**base)
    assert table[1][1:6] == approx([0, margin, 0, premium, 0])
    assert len(table) == 16
    for name, step, *row in table[2:]:
        moved, nudged = (priced(**base | {name: base[name] + change}) for change in (step, 1e-20j))
        changes = [moved[0], moved[0] - margin, moved[1], moved[1] / premium - 1]
        assert row == approx([*changes, *nudged.imag / 1e-20])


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
    refused(udfs.ESTIMATE_BETA(MARGINS[:4, 0], MARKET[:4], 1), "#NUM!", "3 observations", "at least 4")
    refused(udfs.FULL_INFO_BETA(BETAS, np.r_[PREMIUMS[1:], [[0, 0, 0]]]), "#NUM!", "no premium")
    refused(udfs.BETA_LEVERAGE_TEST(BETAS, PREMIUMS[:, :1], [1]), "#NUM!", "one line")
    refused(udfs.APT_BETAS(MARGINS[:, 0], [0.03, 0.04], 1, MARGINS[:, 1:]), "#VALUE!", "risk_free")
