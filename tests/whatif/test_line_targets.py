"""LINE_TARGETS against separate arithmetic and against the filing, on both liability bases."""

import numpy as np
import openpyxl
import pandas as pd
import pytest
from filings import make
from pytest import approx
from support import block, column, named_cells

import udfs
import xlpricing
from xlpricing.inputs.glossary import METHOD_NAMES

NAMES = ["Auto", "Liability", "Home"]
COLUMNS = {
    "premium": [100, 120, 90],
    "losses": [70, 85, 55],
    "expenses": [25, 20, 22],
    "equity_beta": [None, 1.3, None],
    "liabilities": [100, 100, 100],
    "liability_vols": [0.1, 0.15, 0.2],
}
PAYOUTS = {"Auto": [0.5, 0.3, 0.2], "Liability": [0.1, 0.2, 0.3, 0.4], "Home": [0.9, 0.1]}
FIRM = {"assets": 450, "asset_vols": 0.15, "liability_corr": 0.5, "cross_corr": -0.2}
RATIOS = np.array([0.37553, 0.49546, 0.62901])  # By numerical differentiation of this firm's default value.
SHARED = {
    "risk_free": 0.04, "market_premium": 0.06, "equity_beta": 1, "invest_return": 0.05, "tax_rate": 0.21,
    "invest_tax_rate": 0.18, "tax_discount_rate": 0.03, "loss_discount_rate": 0.03, "uw_beta": 0.1,
    "variable_expense": 0.05, "target_upm": 0.05, "invest_sd": 0.08, "loss_sd": 12,
    "invested_assets": 150,
    "factor_premiums": [0.02, 0.03], "factor_betas": [0.1, 0.2],
}  # fmt: skip
NO_ALLOCATION = {"liabilities": None, "liability_vols": None}


def table(**changes):
    columns = {name: cells for name, cells in ({"Line": NAMES} | COLUMNS | changes).items() if cells}
    return [list(columns), *map(list, zip(*columns.values()))]


def payouts(shares=PAYOUTS):
    return [["Line", 1, 2, 3, 4, 5], *([name, *row, *[None] * (5 - len(row))] for name, row in shares.items())]


def targets(lines=None, shares=None, model=None, **shared):
    given = {name: value for name, value in (SHARED | FIRM | shared).items() if value is not None}
    return udfs.LINE_TARGETS(lines or table(), block(given), shares or payouts(), model)


def without_firm(lines, **others):
    return targets(lines, **dict.fromkeys(FIRM) | others)


def firm_rows():
    """With each line's name beside its liabilities and its volatility, in another order."""
    return block(FIRM) + [
        [None if at < 2 else each, NAMES[at], COLUMNS[each][at]] for each in NO_ALLOCATION for at in (2, 1, 0)
    ]


def numbers(result):
    return np.array([row[1:] for row in result[1:]], float)


def test_the_return_on_equity_method_by_separate_arithmetic():
    premium, losses, expenses = (np.array(COLUMNS[name], float) for name in ("premium", "losses", "expenses"))
    capital, hurdle = 100 * RATIOS, 0.04 + 0.06 * np.array([1, 1.3, 1])
    years = np.array([sum(share * (at + 0.5) for at, share in enumerate(PAYOUTS[name])) for name in NAMES])
    income = 0.05 * 0.82 * (capital + years * losses)
    margin = (hurdle * capital - income) / 0.79 / premium
    fair = (losses + expenses) / (0.95 - margin)
    profit = 0.79 * (0.95 * premium - losses - expenses) + income
    lines = np.column_stack([capital, fair, margin, 1 - margin, profit / capital, fair / premium - 1])
    whole = margin @ fair / fair.sum()
    total = [150, fair.sum(), whole, 1 - whole, profit.sum() / 150, fair.sum() / premium.sum() - 1]

    found = targets(model="roe")
    assert found[0] == [
        "Line",
        "Capital",
        "Fair premium",
        "Margin",
        "Target combined ratio",
        "Return",
        "Rate change",
    ]
    assert column(found, "Line") == [*NAMES, "Total"]
    assert numbers(found) == approx(np.vstack([lines, total]), rel=1e-4)


@pytest.mark.parametrize("basis", ["nominal", "present"])
def test_irr_holds_the_ratio_on_the_basis_that_is_named(basis):
    found = targets(liability_basis=basis)
    for at, name in enumerate(NAMES):
        worth = sum(share / 1.04 ** (year + 0.5) for year, share in enumerate(PAYOUTS[name]))
        own = {each: COLUMNS[each][at] for each in ("losses", "expenses")}
        own |= {
            each: SHARED[each] for each in ("invest_return", "tax_rate", "invest_tax_rate", "tax_discount_rate")
        }
        own |= {"payout": PAYOUTS[name], "variable_expense": 0.05}
        own["equity"] = RATIOS[at] * own["losses"] * (worth if basis == "present" else 1)
        fair = xlpricing.irr_premium(cost_of_capital=0.04 + 0.06 * (COLUMNS["equity_beta"][at] or 1), **own)
        assert column(found, "Fair premium")[at] == approx(fair, rel=1e-6)
        earned = xlpricing.irr_return(premium=COLUMNS["premium"][at], **own)
        assert column(found, "Return")[at] == approx(earned, rel=1e-4)


@pytest.mark.parametrize("basis", ["nominal", "present"])
def test_every_model_equals_the_filing_of_the_same_company(tmp_path, basis):
    shared = SHARED | {"contingency": 0.01, "loss_timing": 0.75}
    sheets = {
        name: shared
        | {each: COLUMNS[each][at] for each in list(COLUMNS)[:4] if COLUMNS[each][at]}
        | {"payout": PAYOUTS[name], "weight_IRR": 1}
        for at, name in enumerate(NAMES)
    }
    firm = [*firm_rows(), ["liability_basis", basis]]
    book = openpyxl.load_workbook(make(tmp_path, Company=firm, **sheets), data_only=True)
    covers = [sheet.title for sheet in book if "IRR_margin" in sheet.defined_names]
    by_model = {model: targets(model=model, liability_basis=basis, **shared) for model in METHOD_NAMES}

    def same(model, heading, cell):
        found = column(by_model[model], heading)[:3]
        assert found == approx([named_cells(book, cell, sheet)[0].value for sheet in covers], rel=1e-8), (
            model,
            heading,
        )

    for model in METHOD_NAMES:
        same(model, "Margin", f"{model}_margin")
        same(model, "Fair premium", f"{model}_fair_premium")
    same("IRR", "Capital", "equity")
    same("IRR", "Rate change", "indicated_rate_change")


def test_spare_rows_and_other_layouts_change_nothing():
    expected, lines, shares = targets(), table(), payouts()
    blank = [""] * len(lines[0])
    in_words = [
        "Line",
        "Premium ($000)",
        "Losses ($000)",
        "Expenses",
        "Equity beta",
        "Liabilities",
        "Liability vols (%)",
    ]
    for found in (
        targets([*lines[:2], blank, *lines[2:], ["Total", 310, *blank[2:]], blank], [*shares, [None] * 6]),
        targets([list(row) for row in zip(*lines)], [list(row) for row in zip(*shares)]),
        targets(shares=shares[:0:-1]),
        targets(shares=[["", *(f"Year {year}" for year in range(1, 6))], *shares[1:]]),
        targets(shares=payouts(PAYOUTS | {"Home": []}), payout=PAYOUTS["Home"]),
        udfs.LINE_TARGETS(table(**NO_ALLOCATION), block(SHARED) + firm_rows(), shares),
        targets(table(liability_vols=[None, 0.15, 0.2]), liability_vols=0.1),
        targets([in_words, *table(liability_vols=[10, 15, 20])[1:]]),
        targets(table(Notes=["a", None, "b"])),
    ):
        assert numbers(found) == approx(numbers(expected))


def test_data_frames():
    lines = pd.DataFrame(COLUMNS, NAMES)
    shares = pd.DataFrame([row[1:] for row in payouts()[1:]], NAMES, dtype=float)
    found = xlpricing.line_targets(line_inputs=lines, assumptions=SHARED | FIRM, payouts=shares)
    assert found.to_numpy() == approx(numbers(targets()))


def test_capital_from_a_column():
    capital = column(targets(), "Capital")[:3]
    for model in ("IRR", "POLICY", "TRR"):  # Beside its liabilities, it is held as allocated capital is.
        found = without_firm(table(liability_vols=None, Capital=capital), model=model)
        assert numbers(found) == approx(numbers(targets(model=model)))
    alone = without_firm(table(**NO_ALLOCATION, equity=[50, 60, 70]))
    own = {name: cells[0] for name, cells in list(COLUMNS.items())[:3]} | {"payout": PAYOUTS["Auto"], "equity": 50}
    assert alone[1][1:3] == approx([50, udfs.PRICING_VALUE("IRR_fair_premium", block(SHARED | own))])
    ratios = without_firm(table(**NO_ALLOCATION), premium_to_equity=2)
    assert column(ratios, "Capital") == approx([premium / 2 for premium in column(ratios, "Fair premium")])


@pytest.mark.parametrize("leverage", [{"liability_to_surplus": 2.5}, {"capital_per_liability": 0.4}])
def test_the_policy_model_starts_with_the_surplus_for_its_unearned_premium(leverage):
    found = without_firm(table(**NO_ALLOCATION), model="POLICY", **leverage)
    assert column(found, "Capital") == approx([0.4 * premium for premium in column(found, "Fair premium")])


def test_equity_and_a_ratio_to_the_liabilities_may_both_be_given_where_they_agree():
    lines = {"liability_vols": None, "equity": [40, 50, 60]}
    found = without_firm(table(**lines, capital_per_liability=[0.4, 0.5, 0.7]))
    assert numbers(found[:3]) == approx(numbers(without_firm(table(**lines)))[:2])
    assert "not used beside equity and capital_per_liability" in found[3][1]


def test_assets_in_another_unit_are_told_by_their_total():
    found = targets(assets=[9000, 9000], asset_vols=[0.15, 0.1], asset_corr=0.3)
    assert "they are 18000 and the liabilities are 300; give every amount in one unit" in found


def test_with_no_premium_there_is_no_return_or_rate_change():
    assert [row[5:] for row in targets(table(premium=None))[1:]] == [["", ""]] * 4


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"lines": table(losses=[70, "n/a?", 55])}, "losses"),
        ({"lines": table(premium=[100, 120000, 90])}, "one unit"),
        ({"lines": table(losses=[70, 85000, 55], premium=[100, 120000, 90], expenses=[25, 2e4, 22])}, "one unit"),
        ({"lines": table(equity=[None, 50, None])}, "is allocated"),
        ({"lines": table(policy_equity=[None, 50, None])}, "not the allocated capital"),
        ({"lines": table(loss_trend=[None, 0.05, None])}, "loss_trend"),
        ({"lines": table(weight_DCF=[None, 1, None])}, "belongs to a filing"),
        ({"cost_of_capital": 0.1}, "would hide a change in equity_beta"),
        ({"shares": payouts(PAYOUTS | {"Liability": [0.5, 0.4]})}, "sums to 0.90"),
        ({"shares": payouts(PAYOUTS | {"Liability": [0.5, None, 0.5]})}, "year 2"),
        ({"shares": payouts({"Auto": PAYOUTS["Auto"], "Home": PAYOUTS["Home"]}), "payout": 1}, "no row for"),
    ],
)
def test_a_line_that_fails_shows_its_own_error(changes, words):
    found, sound = targets(**changes), targets()
    assert words in found[2][3]
    assert words in found[4][3]
    assert (found[1], found[3]) == (approx(sound[1]), approx(sound[3]))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"lines": table(Loses=[1, 2, 3])}, "did you mean losses"),
        ({"lines": table(**{"": [1, 2, 3]})}, "has no heading"),
        ({"lines": table(Line=["Auto", None, "Home"])}, "give the line's name"),
        ({"lines": table(Line=["Auto", "auto", "Home"])}, "named twice"),
        ({"lines": table(assets=[1, 2, 3])}, "whole company"),
        ({"lines": table(liability_vols=[0.1, None, 0.2])}, "needs a volatility"),
        ({"lines": table(liabilities=[100, None, 100])}, "needs liabilities"),
        (
            {"lines": table(losses=None, premium=None, **{"Losses ($000)": [1] * 3, "Premium ($m)": [1] * 3})},
            "unit",
        ),
        ({"shares": payouts(PAYOUTS | {"Marine": [1]})}, '"Marine" is not in line_inputs'),
        ({"assets": 450000}, "one unit"),
        ({"assets": None}, "assets"),
        ({"weight_DCF": 1}, "name that in model"),
        ({"model": "IRS"}, "did you mean IRR"),
    ],
)
def test_what_bears_on_every_line_is_refused(changes, words):
    found = targets(**changes)
    assert isinstance(found, str)
    assert words in found


def test_an_input_that_would_not_reach_the_price_is_refused():
    assert "would hide a change in payout" in targets(model="ICAPM", funds_coef=1)[1][3]
    assert "cost_of_capital" in targets(table(target_roe=[0.1] * 3, equity_beta=None))[1][3]
    assert (
        "present needs risk_free"
        in targets(table(equity_beta=None), liability_basis="present", risk_free=None, cost_of_capital=0.1)[1][3]
    )


def test_a_contingency_is_in_the_target_and_not_in_the_models_margin():
    plain, loaded = targets(), targets(contingency=0.01)
    assert column(loaded, "Margin") == column(plain, "Margin")
    assert column(loaded, "Target combined ratio")[:3] == approx([0.99 - row[3] for row in plain[1:4]])


def test_bare_numbers_follow_the_order_of_the_named_liabilities():
    owed = [[None if at else "liabilities", *each] for at, each in enumerate(zip(NAMES[::-1], [120, 100, 80]))]
    others = FIRM | {"liability_vols": [0.2, 0.15, 0.1], "cross_corr": None}
    rows = [*block(SHARED), *owed, *block({name: value for name, value in others.items() if value})]
    found = udfs.LINE_TARGETS(table(**NO_ALLOCATION), [*rows, ["cross_corr", -0.3, -0.2, 0.1]], payouts())
    expected = udfs.MR_ALLOC([80, 100, 120], [0.1, 0.15, 0.2], 0.5, 450, 0.15, None, [[0.1, -0.2, -0.3]])
    assert column(found, "Capital") == approx(column(expected, "Capital"))


def test_a_lines_own_capital_is_never_hidden_by_a_shared_one():
    own = table(**NO_ALLOCATION, equity=[50, 60, 70])
    assert "not the line's own equity" in without_firm(own, capital_per_liability=0.5)[1][3]
    assert "would hide a change in equity" in without_firm(own, premium_to_equity=2)[1][3]


def test_python_dicts_by_column_or_by_line_and_payouts_in_any_order():
    columns = {"losses": [70, 60], "expenses": [25, 30], "equity": [50, 80]}
    by_line = {name: {key: each[at] for key, each in columns.items()} for at, name in enumerate(["Auto", "Home"])}
    terms = {"invest_return": 0.05, "cost_of_capital": 0.1, "tax_rate": 0.21}
    payouts = {"Home": [0.9, 0.1], "Auto": [0.5, 0.3, 0.2]}
    expected = [xlpricing.irr_upm(payout=payouts[name], **own, **terms) for name, own in by_line.items()]
    for lines in (by_line, {"Line": list(by_line), **columns}, columns | {"Line": list(by_line)}):
        found = xlpricing.line_targets(line_inputs=lines, assumptions=terms, payouts=payouts)
        assert list(found["Margin"][list(by_line)]) == approx(expected)
