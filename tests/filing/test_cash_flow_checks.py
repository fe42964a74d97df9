"""The policy, IRR and DCF exhibits in pyOpenVBA's engine: their checks can fail, and their returns are found."""

import io

import openpyxl
import pytest
from engines import LikeExcel
from filings import make, unbound
from pytest import approx

import udfs

POLICY = {
    "losses": 70,
    "expenses": 9,
    "variable_expense": 0.15,
    "payout": [0.5, 0.3, 0.2],
    "invest_return": 0.045,
    "tax_rate": 0.21,
    "liability_to_surplus": 2.5,
}
LINE = POLICY | {"premium": 100, "equity": 50, "cost_of_capital": 0.11, "unused_models": "omit"}
MORE = {
    "POLICY": {
        "periods_per_year": 2,
        "policy_term": 1.5,
        "collection_pattern": [0.4, 0.3, 0.3],
        "expense_schedule": [0.6, 0.3, 0.1],
        "tax_factors": [0.9, 0.95],
    },
    "IRR": {"tax_discount_rate": 0.05, "liability_to_surplus": None},
    "DCF": {
        "risk_free": 0.04,
        "loss_discount_rate": 0.03,
        "tax_discount_rate": 0.05,
        "premium_pattern": [0.8, 0.2],
        "invest_return": None,
    },
}


def worked_cells(data, tab):
    """Of an exhibit's formulas that give a number: the second of each run of them down a column, and all in B."""
    formulas, values = (openpyxl.load_workbook(io.BytesIO(data), data_only=only) for only in (False, True))
    for sheet in (each for each in formulas if each.title.upper().startswith(tab)):
        for column in sheet.iter_cols():
            run = 0
            for cell in column:
                value = values[sheet.title][cell.coordinate].value
                run = run + 1 if cell.data_type == "f" and isinstance(value, int | float) else 0
                if run == 2 or (run and cell.column == 2 and value):
                    yield f"{sheet.title}!{cell.coordinate}", cell.value, value


@pytest.mark.parametrize("model", MORE)
def test_a_wrong_number_that_moves_the_margin_fails_the_check(tmp_path, model):
    data = unbound(tmp_path, Line=LINE | MORE[model] | {f"weight_{model}": 1})
    book, caught, missed = LikeExcel(data), [], []
    margin = book.value(f"{model}_margin")
    for place, formula, value in worked_cells(data, model):
        book.set(place, value * 1.1 + 0.01)
        if book.value(f"{model}_margin") != approx(margin, abs=1e-7):
            (missed if book.value(f"{model}_check") == "OK" else caught).append(place)
        book.set(place, formula)
    assert (book.value(f"{model}_check"), book.value(f"{model}_margin")) == ("OK", approx(margin))
    assert missed == []
    assert len(caught) > 15


@pytest.mark.parametrize("steps", [1, 4])
def test_the_returns_are_found_at_every_size(tmp_path, steps):
    line = LINE | {"periods_per_year": steps, "weight_POLICY": 1, "proposed_change": 0}
    book = LikeExcel(make(tmp_path, Line=line).read_bytes())
    for size, change in ((1, 0), (2e7, -0.2), (7.3e9, 0.3)):
        for name in ("losses", "expenses", "premium", "equity"):
            book.set(name, LINE[name] * size)
        book.set("proposed_change", change)
        earned = udfs.POLICY_RETURN(100 * (1 + change), **POLICY, periods_per_year=steps)
        assert [book.value("POLICY_irr"), book.value("proposed_return")] == approx([0.11, earned], abs=1e-9)
        assert book.value("POLICY_check") == "OK"


def test_the_cover_says_when_a_term_needs_a_new_filing(tmp_path):
    book = LikeExcel(make(tmp_path, Line=LINE | {"weight_POLICY": 1}).read_bytes())

    def is_said():
        return any("policy term does not fit" in str(text) for text in book.column("Cover!A1:C40"))

    book.set("policy_term", 0.5)
    assert book.value("profit_provision") == approx(
        udfs.POLICY_UPM(**POLICY, cost_of_capital=0.11, policy_term=0.5)
    )
    assert not is_said()
    book.set("policy_term", 2)
    assert is_said()
    assert book.value("profit_provision") == "#N/A"
