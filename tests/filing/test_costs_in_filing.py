"""Expenses by year, the complement and the multiplier in the filing, after its blue cells are typed over."""

import io

import docx
import openpyxl
import pytest
from filings import reader, recalculated, write_assumptions
from pyopenvba.apps.excel import ExcelApplication
from pytest import approx
from ratemaking.costs_by_hand import AMOUNTS, AO, CLAIMS, DCC, FIXED, MEANS, block, change, table, value
from support import named_cells, run

VALUES = {"credibility": 0.6, "complement_loss_ratio": 0.7, "current_multiplier": 1.45, "loss_cost_change": -0.04}
VALUES |= {"state": "California", "efficiency_standard": 0.3, "unearned_ratio": 0, "reserves_ratio": 0}
VALUES |= {
    "surplus_ratio": 0.5,
    "max_profit_factor": 0.1,
    "min_profit_factor": 0,
    "invest_return": 0,
    "tax_rate": 0,
}
EXPENSES = table(
    AMOUNTS | CLAIMS | {"Fees": [None] * 3}, Selected={"Fees": 0.002}, Share_fixed=FIXED | {"Fees": 0}
)
# A commercial auto filing's Exhibit G, in Texas: its expenses, a profit of 9%, and a printed multiplier of 2.002.
TEXAS = block(
    [["Expense", "Ratio"], ["Commission", 0.257], ["General", 0.046], ["Taxes", 0.026]],
    selected_provision=0.09,
    modification_factor=1.163,
)


def filed(folder, name, rows):
    result = run(
        "filing", write_assumptions(folder / f"{name}-in.xlsx", Auto=rows), "-o", folder / f"{name}.xlsx", "--memo"
    )
    assert result.code == 0, result.err
    return (folder / f"{name}.xlsx").read_bytes()


def typed(data, *edits):
    book = openpyxl.load_workbook(io.BytesIO(data))
    for name, at, content in edits:
        named_cells(book, name)[at].value = content
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def indicated(ratios, factor, complement=0.7):
    return change(ratios | {"Fees": 0.002}, 0.6 * 0.62 * factor + 0.4 * complement)


def test_texas_multiplier_from_a_block_and_in_a_filing(tmp_path):
    assert round(value("cost_multiplier", TEXAS), 3) == 2.002
    assert round(reader(filed(tmp_path, "texas", TEXAS))("cost_multiplier"), 3) == 2.002


def test_the_memorandum_gives_each_step(tmp_path):
    filed(tmp_path, "a", block(EXPENSES, **VALUES))
    text = " ".join(each.text for each in docx.Document(tmp_path / "a.docx").paragraphs)
    assert f"General, {MEANS['General']:.2%} of earned premium" in text
    assert f"DCC, {DCC:.2%} of losses" in text
    assert f"The weighted loss ratio is {0.6 * 0.62 * (1 + DCC + AO) + 0.28:.2%}" in text
    assert f"The proposed multiplier is {1.45 * (1 + indicated(MEANS, 1 + DCC + AO)) / 0.96:.3f}" in text


@pytest.mark.office
def test_the_filing_follows_its_blue_cells(tmp_path):
    data = filed(tmp_path, "a", block(EXPENSES, **VALUES))
    edits = [("selected_expenses", 2, 0.05), ("selected_lae", 0, 0.02), ("expense_history_1", 2, 1500)]
    books = {
        "same": data,
        "edited": typed(data, *edits, ("complement_loss_ratio", 0, 0.6)),
        "proposed": typed(data, ("proposed_change", 0, 0.03), ("loss_cost_change", 0, 0.1)),
        "given": typed(
            filed(tmp_path, "b", block(EXPENSES, proposed_change=0.01, **VALUES)), ("proposed_change", 0, 0.02)
        ),
        "wrong": typed(data, ("expense_history_2", 0, -5)),
        "a factor": typed(data, ("proposed_change", 0, 1.03)),
        "words": typed(data, ("proposed_change", 0, "none")),
        "too large": typed(data, ("selected_expenses", 0, 12)),
    }
    same, edited, proposed, given, *wrong = map(reader, recalculated(tmp_path, books).values())
    wanted = indicated(MEANS, 1 + DCC + AO)
    assert same("indicated_rate_change") == approx(wanted)
    assert same("proposed_multiplier") == approx(1.45 * (1 + wanted) / 0.96)
    assert same("ca_losses_used") == approx(same("expected_losses") * (1 + DCC) / (1 + DCC + AO))
    wanted = indicated(MEANS | {"General": 0.05, "Commission": MEANS["Commission"] + 0.01}, 1.02 + AO, 0.6)
    assert edited("indicated_rate_change") == approx(wanted)
    assert edited("proposed_multiplier") == approx(1.45 * (1 + wanted) / 0.96)
    assert [proposed("proposed_multiplier"), proposed("proposed_premium")] == approx([1.45 * 1.03 / 1.1, 1030])
    assert given("proposed_multiplier") == approx(1.45 * 1.02 / 0.96)
    assert all(each("filing_check").startswith("OK") for each in (same, edited, proposed, given))
    assert not any(each("filing_check").startswith("OK") for each in wrong)


def test_another_engine_agrees_with_the_core_by_the_pure_premium_method_as_shown(tmp_path):
    experience = [
        ["Year", "Earned premium", "Losses", "Exposures"],
        [2024, 1000, 600, 9],
        [2025, 1000, 640, 11],
        [],
    ]
    alae = [["alae_triangle", 12, 24], [2024, 40, 60], [2025, 50], []]
    expenses = table(AMOUNTS | {"Losses": CLAIMS["Losses"], "A&O": CLAIMS["A&O"]}, Share_fixed=FIXED)
    values = VALUES | {"indication_method": "pure_premium", "rounding": "as shown", "large_loss_load": 0.1}
    rows = block(alae, expenses, experience=experience, **values)
    filed(tmp_path, "a", rows)
    excel = ExcelApplication.open(tmp_path / "a.xlsx")
    excel.workbook.calculator.rebuild()
    excel.workbook.calculator.calculate_all()
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    for name in ("indicated_rate_change", "proposed_multiplier", "proposed_premium", "ca_max_premium"):
        (cell,) = named_cells(book, name)
        assert excel.sheet(cell.parent.title).value(cell.coordinate) == approx(value(name, rows), rel=1e-9)
