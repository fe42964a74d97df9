"""The return on equity method on each leverage basis, and the equity that the memorandum states."""

import docx
import pytest
from filings import reader, write_assumptions
from pytest import approx
from support import cell_values, run

LINE = {
    "losses": 700,
    "expenses": 50,
    "variable_expense": 0.2,
    "dividend_ratio": 0.02,
    "premium": 800,
    "equity": 500,
    "payout": [0.5, 0.5],
    "invest_return": 0.05,
    "tax_rate": 0.2,
    "cost_of_capital": 0.12,
    "unused_models": "omit",
}
# Funds are 700 for a mean of one year. So the profit needed is (0.12 x 500 - 0.04 x 1,200) / 0.8 = 15.
SOLVED = (700 + 50 + 15) / 0.78
GIVEN = 750 / (0.78 - 15 / 800)


def filed(folder, **changes):
    source, out = write_assumptions(folder / "in.xlsx", Auto=LINE | changes), folder / "out.xlsx"
    assert run("filing", source, "-o", out, "--memo").code == 0
    memo = " ".join(each.text for each in docx.Document(out.with_suffix(".docx")).paragraphs)
    return reader(out.read_bytes()), " ".join(map(str, cell_values(out.read_bytes()).values())), memo


@pytest.mark.parametrize(
    ("changes", "premium"),
    [
        ({}, SOLVED),
        ({"premium": None}, SOLVED),
        ({"equity": None, "premium_to_equity": 2}, (750 - 0.04 * 700 / 0.8) / (0.78 - 0.08 / 2 / 0.8)),
        ({"funds_coef": 1.5}, (750 + 0.08 * 500 / 0.8) / (0.78 + 0.04 * 1.5 / 0.8)),
    ],
)
def test_with_solved_leverage_the_indicated_rates_earn_the_target(tmp_path, changes, premium):
    cell, text, memo = filed(tmp_path, weight_ROE=1, leverage_basis="solved", **changes)
    assert (cell("indicated_premium"), cell("proposed_return")) == approx((premium, 0.12))
    assert cell("ROE_check") == "OK"
    assert "close the gap" not in text + memo


def test_with_given_leverage_the_return_is_the_true_one_and_the_gap_is_explained(tmp_path):
    cell, text, memo = filed(tmp_path, weight_ROE=1)
    assert cell("ROE_margin") == approx(15 / 800)
    assert cell("proposed_return") == approx(((0.78 * GIVEN - 750) * 0.8 + 0.04 * 1200) / 500)
    assert "close the gap" in text
    assert "close the gap" in memo


def test_the_memorandum_states_only_the_equity_that_weighted_models_hold(tmp_path):
    weights = {"weight_POLICY": 1, "weight_IRR": 1, "weight_Target": 1, "target_upm": 0.05}
    more = {"equity": None, "premium_to_equity": 2, "liability_to_surplus": 4, "unused_models": None}
    cell, _, memo = filed(tmp_path, **weights, **more)
    assert f"The policy model holds surplus of {cell('POLICY_fair_premium') / 4:,.2f} at the start" in memo
    assert f"rate of return model holds equity of {cell('IRR_fair_premium') / 2:,.2f} at the start" in memo
    assert "The target margin model holds no equity." in memo
    assert "equity of 400" not in memo
