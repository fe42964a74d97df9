"""LINE_PRICING and PANEL_SCREEN against the same steps on plain arrays, by firm, year and line."""

import numpy as np
import pytest
from pytest import approx
from support import by_label, column, refused

import udfs

LINES = ["Property", "Auto", "Liability"]
SHAPE = FIRMS, YEARS, _ = 9, 10, 3
GENERATOR = np.random.default_rng(1)
RETURNS, RATES = GENERATOR.normal(0.08, 0.15, YEARS + 1), GENERATOR.uniform(0.01, 0.06, YEARS + 1)
PREMIUM = GENERATOR.uniform(20, 500, (FIRMS, 1, 3)) * GENERATOR.uniform(0.7, 1.3, SHAPE)
PREMIUM[2, :, 1] = 0
EXPENSES = PREMIUM * [0.42, 0.18, 0.3] * GENERATOR.uniform(0.9, 1.1, SHAPE)
MARGIN = RETURNS[1:, None] * [0.2, 0.4, 0.1] + [-0.04, 0.02, -0.1] + GENERATOR.normal(0, 0.04, SHAPE)
LOSSES = PREMIUM * (1 - MARGIN) - EXPENSES
RESERVES = PREMIUM * [0.4, 1.2, 2.5] * GENERATOR.uniform(0.7, 1.3, SHAPE)
EQUITY, TAX = GENERATOR.uniform(300, 900, SHAPE[:2]), GENERATOR.uniform(0.15, 0.4, SHAPE[:2])
MARKET = [["Year", "Market return", "Risk-free"], *([2000 + y, RETURNS[y], RATES[y]] for y in range(YEARS + 1))]
HEADINGS = ["firm", "YEAR", "Line", "Premium", "Losses", "Expenses", "Reserves", "Equity", "tax_rate"]


def panel(premium=PREMIUM, reserves=RESERVES):
    rows = [HEADINGS]
    for at in np.ndindex(SHAPE):
        amounts = [premium[at], LOSSES[at], EXPENSES[at], reserves[at], EQUITY[at[:2]], TAX[at[:2]]]
        rows.append([f"F{at[0]}", 2001 + at[1], LINES[at[2]], *amounts])
    return rows


def expected(lags=0, year=None, market_premium=None):
    margins = 1 - (LOSSES + EXPENSES).sum(2) / PREMIUM.sum(2)
    design = np.column_stack([np.ones(YEARS), RETURNS[1:], RETURNS[:-1]][: lags + 2])
    firm_betas = np.linalg.lstsq(design, margins.T, rcond=None)[0][1:].sum(0)
    years = [year - 2001] if year else list(range(YEARS))
    premium, losses, expenses, reserves = (
        each[:, years].reshape(-1, 3) for each in (PREMIUM, LOSSES, EXPENSES, RESERVES)
    )
    total, count = premium.sum(1), len(premium)
    x, y = premium / total[:, None], np.repeat(firm_betas, len(years))
    bread = np.linalg.inv(x.T @ x)
    betas = bread @ x.T @ y
    residuals = y - x @ betas
    errors = np.sqrt(np.diag(bread) * (residuals @ residuals) / (count - 3))
    scores = (x * residuals[:, None]).reshape(FIRMS, -1, 3).sum(1)
    clustered = np.sqrt(
        np.diag(bread @ scores.T @ scores @ bread) * FIRMS / (FIRMS - 1) * (count - 1) / (count - 3)
    )
    rate, tax, leverage = RATES[1:][years].mean(), TAX[:, years].mean(), np.mean(total / EQUITY[:, years].ravel())
    if market_premium is None:
        market_premium = RETURNS[1:][years].mean() - rate
    rows = []
    for own, name, beta, error, by_firm in zip(
        ([0], [1], [2], [0, 1, 2]), [*LINES, "All lines"], [*betas, y.mean()], [*errors, ""], [*clustered, ""]
    ):
        p, loss, cost, held = (each[:, own].sum(1) for each in (premium, losses, expenses, reserves))
        funds = np.mean(held[p > 0] / p[p > 0])
        fair = -funds * rate + rate * tax / (leverage * (1 - tax)) + beta * market_premium
        papers = loss.sum() / (1 - np.mean(expenses.sum(1) / total) - fair)
        ratio, actual = cost.sum() / p.sum(), 1 - (loss + cost).sum() / p.sum()
        at_own = loss.sum() / (1 - ratio - fair)
        released = [name, beta, error, funds, fair, papers, actual, p.sum(), sum(p > 0), 0 if own[1:] else ""]
        rows.append([*released, ratio, at_own, at_own / p.sum() - 1, by_firm, 0])
    return rows


@pytest.mark.parametrize(
    "options", [{}, {"lags": 1, "market_premium": 0.055}, {"year": 2004}, {"market_premium": 0}]
)
def test_every_cell_of_line_pricing(options):
    for ours, row in zip(udfs.LINE_PRICING(panel(), MARKET, **options)[1:], expected(**options), strict=True):
        assert ours == approx(row)


def test_a_line_that_earns_more_than_its_fair_margin_is_told_to_cut_its_rates():
    header, *rows = udfs.LINE_PRICING(panel(), MARKET)
    lines = [dict(zip(header, row)) for row in rows]
    for line in lines:
        assert (line["Rate change"] < 0) == (line["Actual margin"] > line["Fair margin"])
    auto = lines[1]
    assert auto["Fair premium"] > auto["Actual premium"] > auto["Premium at own expenses"]


@pytest.mark.parametrize("left", [0.2, 0])
def test_a_run_off_row_is_listed_and_left_out_of_the_funds_coefficients(left):
    premium, ongoing = PREMIUM.copy(), PREMIUM > 0
    premium[4, 6, 2], ongoing[4, 6, 2] = left, False
    table = udfs.LINE_PRICING(panel(premium), MARKET)
    liability = RESERVES[..., 2][ongoing[..., 2]] / PREMIUM[..., 2][ongoing[..., 2]]
    all_lines = (RESERVES * ongoing).sum(2) / (PREMIUM * ongoing).sum(2)
    assert column(table, "Funds coef")[2:] == approx([liability.mean(), all_lines.mean()])
    assert column(table, "Run-off rows") == [0, 0, 1, 1]
    assert column(table, "Actual premium")[2] == approx(premium[..., 2].sum())
    limit = 5 * np.median([*liability, *[np.inf] * bool(left)])
    reason = f"run-off: reserves are over {limit:.1f} times premium; left out of the funds coefficient"
    assert udfs.PANEL_SCREEN(panel(premium))[1:] == [["F4", 2007, left, reason, "Liability", RESERVES[4, 6, 2]]]


def test_the_run_off_limit_is_never_under_the_multiple_and_can_be_lifted():
    reserves = RESERVES.copy()
    reserves[:2, 0, 0] = PREMIUM[:2, 0, 0] * [5, 5.01]
    rows = panel(reserves=reserves)
    assert column(udfs.PANEL_SCREEN(rows), "Firm") == ["F1"]
    assert column(udfs.PANEL_SCREEN(rows, runoff_multiple=6), "Firm") == []
    assert udfs.LINE_PRICING(rows, MARKET, runoff_multiple=6)[1][3] == approx(
        np.mean(reserves[..., 0] / PREMIUM[..., 0])
    )
    reserves[:, 0, 0] = 9 * PREMIUM[:, 0, 0]
    assert column(udfs.LINE_PRICING(panel(reserves=reserves), MARKET), "Run-off rows") == [FIRMS, 0, 0, FIRMS]
    refused(udfs.LINE_PRICING(panel(reserves=reserves), MARKET, year=2001)[1][4], "#NUM!", "run-off")


def test_the_screens_say_what_they_leave_out():
    def firm(name, years, premium=100, losses=60, reserves=90, equity=50):
        return [
            [name, 2001 + y, "Auto", premium, losses + y / 4 * (y > 0), 0, reserves, equity, 0.3] for y in years
        ]

    rows = panel() + firm("New", range(7)) + firm("Tiny", [0], 10, 5) + firm("Eight", range(1, 8))
    rows += (
        firm("Eight", [0], losses=300) + firm("Eight", [8], losses=299) + firm("Small", range(8), 11, 5, 0.5, 0.5)
    )
    rows += firm("Small", [8], equity=0) + firm("Small", [9], reserves=0)
    rows += [
        ["F0", 2001, "Other", -0.5, 0, 0, 0, EQUITY[0, 0], TAX[0, 0]],
        ["F0", 2002, "Other", 0, 0, 0, -0.5, EQUITY[0, 1], TAX[0, 1]],
    ]
    beta_only = "a premium, reserve or equity is not positive; used for the firm's beta only"
    listed = [
        ["F0", 2001, PREMIUM[0, 0].sum() - 0.5, beta_only, "", RESERVES[0, 0].sum()],
        ["F0", 2002, PREMIUM[0, 1].sum(), beta_only, "", RESERVES[0, 1].sum() - 0.5],
        *(["New", 2001 + year, 100, "the firm has under 8 usable years", "", 90] for year in range(7)),
        ["Tiny", 2001, 10, "premium is not above 10", "", 90],
        ["Eight", 2009, 100, "margin is beyond 200%", "", 90],
        ["Small", 2009, 100, beta_only, "", 90],
        ["Small", 2010, 100, beta_only, "", 0],
    ]
    for ours, row in zip(udfs.PANEL_SCREEN(rows)[1:], listed, strict=True):
        assert ours == approx(row)
    assert column(udfs.LINE_PRICING(rows, MARKET), "Screened out")[-1] == len(listed)


def test_a_year_without_equity_still_counts_in_its_firms_beta():
    rows = [[*row[:7], 0, row[8]] if row[1] == 2002 else row for row in panel()]
    assert udfs.LINE_PRICING(rows, MARKET, year=2004)[1] == approx(expected(year=2004)[0])


def test_a_figure_that_cannot_be_had_says_why():
    two_firms = [row for row in panel()[: 1 + 2 * YEARS * 3] if row[2] != "Auto"]
    refused(
        by_label(udfs.LINE_PRICING(two_firms, MARKET), "Clustered error")["Property"], "#NUM!", "more than 2 firms"
    )
    steep = [MARKET[0], *([year, value / 20, rate] for year, value, rate in MARKET[1:])]
    refused(
        by_label(udfs.LINE_PRICING(panel(), steep, market_premium=0.9), "Rate change")["Auto"],
        "#NUM!",
        "whole premium",
    )


def test_bad_panels_get_a_reason():
    rows = panel()
    refused(udfs.LINE_PRICING([*rows, rows[5]], MARKET), "#NUM!", '"F0", 2002, "Auto" has more than one row')
    refused(udfs.LINE_PRICING(rows, [MARKET[0], *MARKET[2:]], 1), "#N/A", "2000")
    refused(udfs.LINE_PRICING([row[:-1] for row in rows], MARKET), "#VALUE!", "no column headed Tax rate")
    refused(udfs.LINE_PRICING([*rows[:-1], [*rows[-1][:-1], 0.5]], MARKET), "#NUM!", "more than one tax_rate")
    refused(udfs.LINE_PRICING([HEADINGS, *([*row[:-1], 1] for row in rows[1:])], MARKET), "#NUM!", "mean tax rate")
    refused(udfs.LINE_PRICING(rows, [*MARKET, [2020, 0.1, 1.5]]), "#NUM!", "risk_free is above 1")
    refused(udfs.LINE_PRICING(rows, MARKET, year=1990), "#NUM!", "no row for")
    refused(udfs.LINE_PRICING(rows, MARKET, min_years=11), "#NUM!", "no firm-year passes")


def test_a_panel_with_too_many_lines_for_its_firm_years_is_refused(monkeypatch):
    monkeypatch.setattr("xlpricing.core.limits.RANGE_CELLS", 2500)
    header, *rows = panel()
    own_lines = [[*row[:2], f"Line {number}", *row[3:]] for number, row in enumerate(rows)]
    refused(udfs.LINE_PRICING([header, *own_lines], MARKET), "#NUM!", "firm-years times lines", "12,500")
