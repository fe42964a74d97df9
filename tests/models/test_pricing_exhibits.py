"""Every cell of the models' exhibits, against ledgers kept here one period at a time. No two inputs are alike."""

from math import sqrt
from statistics import NormalDist

import pytest
from pytest import approx
from scipy.optimize import brentq
from support import column

import udfs

PAYOUT = [0.37, 0.28, 0.21, 0.14]
LOSSES, FIXED, VARIABLE, TAX, INVEST_TAX, TAX_DISCOUNT = 830, 95, 0.12, 0.27, 0.19, 0.065
COSTS = {
    "losses": LOSSES,
    "expenses": FIXED,
    "variable_expense": VARIABLE,
    "tax_rate": TAX,
    "invest_tax_rate": INVEST_TAX,
}
FLOWS = COSTS | {"payout": PAYOUT, "tax_discount_rate": TAX_DISCOUNT}
LEVERAGE = pytest.mark.parametrize("leverage", [{"equity": 540}, {"premium_to_equity": 1.7}], ids=str)


def equity_at(premium, leverage):
    return leverage.get("equity") or premium / leverage["premium_to_equity"]


def margin_at(premium):
    return (premium * (1 - VARIABLE) - FIXED - LOSSES) / premium


def tax_reserve(year, timing=0.5):
    """At the end of a year, per dollar of loss. There is none before year 1."""
    later = PAYOUT[year:] if year else []
    return sum(share / (1 + TAX_DISCOUNT) ** (wait + timing) for wait, share in enumerate(later))


def deduction(year, timing=0.5):
    return PAYOUT[year - 1] + tax_reserve(year, timing) - tax_reserve(year - 1, timing)


def assert_rows(table, expected):
    """Cells beyond a short row, and those given as None, are blank."""
    assert len(table) == len(expected) + 1
    for ours, row in zip(table[1:], expected):
        padded = ["" if cell is None else cell for cell in row] + [""] * (len(ours) - len(row))
        assert ours == [cell if isinstance(cell, str) else approx(cell, rel=1e-9, abs=1e-8) for cell in padded]


def totals(rows, blank):
    return ["Total", *(None if at in blank else sum(cells) for at, cells in enumerate(zip(*rows)) if at)]


def test_tax_discount_factors():
    table = udfs.TAX_DISCOUNT_FACTORS(PAYOUT, TAX_DISCOUNT)
    assert table[0] == ["Year", "Paid", "Unpaid", "Discounted unpaid", "Discount factor", "Deduction"]
    rows = []
    for year, (paid, unpaid) in enumerate(zip(PAYOUT, [0.63, 0.35, 0.14, 0]), 1):
        rows.append([year, paid, unpaid, tax_reserve(year), tax_reserve(year) / unpaid if unpaid else None])
        rows[-1].append(deduction(year))
    assert_rows(table, rows)


def dcf_ledger(premium, equity):
    expenses = FIXED + VARIABLE * premium
    rows, funds, surplus = [], premium - expenses, equity
    for year, share in enumerate(PAYOUT, 1):
        paid, deducted, tax = LOSSES * share, LOSSES * deduction(year, 0.4), (funds + surplus) * 0.045 * INVEST_TAX
        losses = [share, paid, paid / 1.025 ** (year - 0.6)]
        saved = [LOSSES * tax_reserve(year, 0.4), deducted, TAX * deducted / 1.025**year]
        rows.append([year, *losses, *saved, funds + surplus, tax, tax / 1.045**year])
        funds, surplus = funds - paid, surplus - equity * share
    total = totals(rows, blank=(4, 7))
    spent = expenses * (0.35 * 1.045**0.75 + 0.65 / 1.045**0.25)
    parts = [
        ["PV of losses", total[3]],
        ["PV of expenses", spent],
        ["PV of tax on premium less expenses", TAX * (premium - spent) / 1.045],
        ["PV of tax saved on losses", -total[6]],
        ["PV of investment tax", total[9]],
    ]
    received = premium * (0.8 + 0.2 / 1.045)
    gap = received - sum(value for _, value in parts)
    return [*rows, total, *parts, ["PV of premium", received], ["Difference", gap]]


@LEVERAGE
def test_dcf_exhibit(leverage):
    inputs = FLOWS | leverage | {"risk_free": 0.045, "loss_discount_rate": 0.025, "loss_timing": 0.4}
    inputs |= {"premium_pattern": [0.8, 0.2], "expense_pattern": [0.35, 0.65], "prepaid_years": 0.75}
    premium = brentq(lambda trial: dcf_ledger(trial, equity_at(trial, leverage))[-1][1], 500, 2000)
    equity, margin = equity_at(premium, leverage), margin_at(premium)
    table = udfs.DCF_EXHIBIT(**inputs)
    assert " | ".join(table[0]) == (
        "Year | Payout | Losses paid | PV of losses | Tax reserve | Loss deduction | PV of tax saved"
        " | Opening balance | Investment tax | PV of investment tax"
    )
    assert_rows(table, [*dcf_ledger(premium, equity), ["Equity", equity], ["Premium", premium], ["UPM", margin]])
    assert [udfs.DCF_PREMIUM(**inputs), udfs.DCF_UPM(**inputs)] == approx([premium, margin])


@pytest.mark.parametrize(("last", "taxed"), [(0.0005, True), (0.00049, False), (-0.0006, True)])
def test_dcf_investment_tax_stops_below_a_twentieth_of_a_percent(last, taxed):
    inputs = FLOWS | {"payout": [0.6, 0.4 - last, last], "risk_free": 0.045, "loss_discount_rate": 0.025}
    assert (column(udfs.DCF_EXHIBIT(**inputs, equity=540), "Investment tax")[2] != 0) == taxed


def irr_ledger(premium, equity):
    expenses = FIXED + VARIABLE * premium
    periods = [(1, 0.25, part / 16) for part in (1, 3, 5, 7)] + [(2, 0.25, 0.25)] * 4 + [(3, 1, 1), (4, 1, 1)]
    profit = (premium - expenses - LOSSES) * (1 - TAX)
    stake = profit - equity
    rows = [[0, 0, 0, 0, 0, 0, -profit, 0, equity, 0, 0, 0, stake, stake, 1, stake]]
    time, account, reserve, surplus = 0, -profit, 0, equity
    for year, length, part in periods:
        written, spent = (0, 0) if time else (premium, expenses)
        share = PAYOUT[year - 1] * part
        tax = TAX * length * (LOSSES * deduction(year) - (premium - expenses if year == 1 else 0))
        flow, freed = written - spent - LOSSES * share + tax, equity * share
        reserve += LOSSES * ((length if year == 1 else 0) - share)
        held, average = account + flow / 2, surplus - freed / 2
        income = [0.055 * length * average, 0.055 * length * held]
        cash, factor = freed + sum(income) * (1 - INVEST_TAX), 1.115 ** -(time + length / 2)
        time, account, surplus = time + length, account + flow, surplus - freed
        underwriting = [written, -spent, -LOSSES * share, tax, flow, held, reserve]
        rows.append([4 * time, *underwriting, surplus, average, *income, freed, cash, factor, cash * factor])
    total = totals(rows, blank=(6, 7, 8, 9, 14))
    total[13] -= stake
    return [*rows, total]


@LEVERAGE
def test_irr_exhibit(leverage):
    inputs = FLOWS | leverage | {"invest_return": 0.055, "cost_of_capital": 0.115}
    premium = brentq(lambda trial: irr_ledger(trial, equity_at(trial, leverage))[-1][-1], 500, 2000)
    equity, margin = equity_at(premium, leverage), margin_at(premium)
    table = udfs.IRR_EXHIBIT(**inputs)
    assert " | ".join(table[0]) == (
        "Quarter | Premium | Expenses | Losses | Tax | Underwriting flow | Underwriting account | Loss reserve"
        " | Surplus | Average surplus | Income on surplus | Income on underwriting | Surplus flow | Net cash flow"
        " | Discount factor | Discounted flow"
    )
    assert_rows(table, [*irr_ledger(premium, equity), ["Premium", premium], ["UPM", margin]])
    assert [udfs.IRR_PREMIUM(**inputs), udfs.IRR_UPM(**inputs)] == approx([premium, margin])
    assert udfs.IRR_RETURN(premium, **FLOWS, equity=equity, invest_return=0.055) == approx(0.115)


RISKS = {"payout_years": 1.6, "risk_free": 0.045, "invest_sd": 0.17, "loss_sd": 260, "correlation": 0.3}
MARKET = {"asset_beta": 0.7, "market_premium": 0.06, "market_sd": 0.22}


def opm_working(premium, equity, tax):
    """The appendix's formulas. W is in dollars of income taxed at ``tax``, or in dollars of tax if that is nil."""
    net = premium * (1 - VARIABLE) - FIXED
    funds, losses = equity + 1.6 * net, LOSSES - 0.06 / 0.22**2 * 0.3 * 0.17 * 260 / 0.7

    def moments(fixed, invested, of_losses):
        assets, claims = invested * 0.17, of_losses * 260
        variance = assets**2 + claims**2 - 2 * 0.3 * assets * claims
        return fixed + invested * 0.045 - of_losses * losses, sqrt(variance)

    def call(mean, sd):
        return mean * NormalDist().cdf(mean / sd) + sd * NormalDist().pdf(mean / sd)

    x = moments(equity + net, funds, 1)
    w = moments(net, funds * INVEST_TAX / tax, 1) if tax else moments(0, funds * INVEST_TAX, 0)
    claim = (call(*x) - (tax or 1) * call(*w)) / 1.045
    return {
        "Premium": premium,
        "Expenses": FIXED + VARIABLE * premium,
        "Net premium": net,
        "Equity": equity,
        "Invested funds": funds,
        "Certainty-equivalent losses": losses,
        "Mean of firm value X": x[0],
        "Standard deviation of X": x[1],
        "Mean of taxable income W" if tax else "Mean of tax W": w[0],
        "Standard deviation of W": w[1],
        "Call on X": call(*x),
        "Tax call": (tax or 1) * call(*w),
        "Shareholders' claim": claim,
        "Difference": claim - equity,
        "UPM": margin_at(premium),
    }


@LEVERAGE
@pytest.mark.parametrize("tax", [TAX, 0])
def test_opm_exhibit(leverage, tax):
    inputs = COSTS | RISKS | MARKET | leverage | {"tax_rate": tax}
    premium = brentq(lambda trial: opm_working(trial, equity_at(trial, leverage), tax)["Difference"], 500, 2000)
    expected = opm_working(premium, equity_at(premium, leverage), tax)
    assert_rows([row[:2] for row in udfs.OPM_EXHIBIT(**inputs)], list(expected.items()))
    assert [udfs.OPM_PREMIUM(**inputs), udfs.OPM_UPM(**inputs)] == approx([premium, expected["UPM"]])
