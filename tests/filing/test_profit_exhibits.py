"""What the profit exhibits print: the support for a premium, and none of the machinery that finds it."""

import re
from functools import cache

import numpy as np
import pytest
import six_coverages
from pytest import approx
from support import BASE, block

from xlpricing.files.assumptions_file import line_of
from xlpricing.filing import build
from xlpricing.filing.profit.selection import SELECTION
from xlpricing.filing.profit.working import priced
from xlpricing.templates.filing_example import example_line
from xlpricing.writer import Formula
from xlpricing.writer.fitting import Layout

EVERY_MODEL = BASE | {
    "payout": [0.5, 0.3, 0.2],
    "premium": 330000,
    "liability_to_surplus": 2,
    "loss_schedule": [0, 0.3, 0.3, 0.4],
    "premium_to_surplus": 2,
    "irs_rate": 0.03,
    "cumulative_paid": [0.5, 0.9, 1],
}
POLICY = {
    "losses": 7000,
    "expenses": 900,
    "payout": [0.5, 0.3, 0.2],
    "invest_return": 0.045,
    "cost_of_capital": 0.11,
    "tax_rate": 0.21,
    "liability_to_surplus": 2,
    "weight_POLICY": 1,
    "unused_models": "omit",
}
SOLVERS = re.compile(
    r"newton|\bsteps?\b|\btrial|scale|\bsign\b|\bfloor|slope|too (low|high)|settled|fixed part|negligible tail"
    r"|proof|left over|IRR can fail|in the schedules",
    re.IGNORECASE,
)


def alone(values, only_filed=False):
    return build([line_of("Line", block(values))], only_filed=only_filed)[1][0]


@cache
def example():
    return build([example_line()], only_filed=True)[1][0]


@cache
def coverages():
    return build([line_of(name, six_coverages.alone(name)) for name in ("BI", "Comp")])[1]


def printed(sheet):
    return [cell for (row, _), cell in sorted(sheet.cells.items()) if row not in sheet.hidden]


def said(sheet):
    return " | ".join(cell.value for cell in printed(sheet) if isinstance(cell.value, str))


def pages(sheet):
    layout = Layout.of(sheet)
    return sum(layout.heights) * 0.82 / (665 if layout.landscape else 905)


def test_no_printed_cell_is_a_solvers():
    filing = alone(EVERY_MODEL)
    checks = [each.check for each in priced(filing).values()]
    checks += [filing[f"{name}_check"] for name in ("irs", "PV_CASH_FLOW", "RISK_ADJUSTED")]
    assert len(checks) == 14 and {check.value for check in checks} == {"OK"}
    exhibits = tuple({check.sheet for check in checks})
    sheets = [sheet for sheet in filing.book.sheets if sheet.name.startswith(exhibits)]
    for sheet in (each for each in sheets if each.visible):
        assert not SOLVERS.search(said(sheet)), sheet.name
        formulas = [cell.content.on(sheet.name) for cell in printed(sheet) if isinstance(cell.content, Formula)]
        assert not any("SIGN(" in text for text in formulas), sheet.name
        assert all(check.rows[0] not in sheet.hidden for check in checks if check.sheet == sheet.name)
    unprinted = " ".join(said(sheet) for sheet in sheets if not sheet.visible)
    assert all(word in unprinted for word in ("Newton", "Running sign", "Scaled", "Too low", "Fixed part"))
    assert said(next(each for each in filing.book.sheets if each.name == "Methods")).count("choose Unhide") == 1


def test_each_exhibit_keeps_to_its_room():
    written = example().written
    for key, most in {"DCF": 1, "IRR": 1, "OPM": 1}.items():
        assert pages(written[key].sheet) <= most, key
    for filing in coverages():
        assert pages(filing.written["Policy"].sheet) <= 1 and pages(filing.written["Triangle"].sheet) <= 0.5


@pytest.mark.parametrize("key", ["Policy", "Selection"])
def test_coverages_have_the_same_labels_notes_and_paragraphs(key):
    def words(sheet):
        tabled = {row for table in sheet.tables for row in table.body.rows} | sheet.hidden | {1}
        cells = sorted(sheet.cells.items())
        return [cell.value for (row, at), cell in cells if row not in tabled and isinstance(cell.value, str)]

    slow, quick = (words(filing.written[key].sheet) for filing in coverages())
    assert slow == quick


@pytest.mark.parametrize(
    ("steps", "term", "first_year"),
    [(4, 1, 4), (12, 0.5, 4), (1, 1, 1), (1, 0.5, 2), (2, 2.4, 2), (1, 0.4, 1)],
)
def test_the_policys_printed_books_add_up(steps, term, first_year):
    filing = alone(POLICY | {"periods_per_year": steps, "policy_term": term})
    sheet, premium = filing.written["Policy"].sheet, filing["POLICY_fair_premium"].value
    shown = [row not in sheet.hidden for row in sheet.tables[0].body.rows]
    income, balances = ({key: np.ravel(table[key].value)[shown] for key in table.keys} for table in sheet.tables)
    assert list(income["In the period"]).index("Year 2") == 1 + first_year
    assert [income[key].sum() for key in ("earned", "incurred", "expenses")] == approx([premium, 7000, 900])
    costs = income["incurred"] + income["expenses"] + income["tax"]
    assert income["income"] == approx(income["earned"] + income["investment"] - costs)
    assert balances["surplus"] == approx((balances["unearned"] + balances["reserve"]) / 2)
    assert balances["flow"] == approx(income["income"] - np.diff(balances["surplus"], prepend=0))
    assert [balances["value"].sum(), balances["assets"][-1]] == approx([0, 0], abs=1e-6)
    if (steps, term) == (1, 1):
        assert balances["value"] == approx(balances["flow"] / 1.11 ** np.arange(4))


def test_what_a_model_lacks_is_in_a_work_paper_and_its_weight_keeps_its_name():
    filing = alone(BASE)
    selection = filing.sheet(SELECTION)
    assert "Policy model" not in said(selection) and "ot priced" not in said(selection)
    assert filing["weight_POLICY"].value == 0 and filing["weight_POLICY"].rows[0] in selection.hidden
    assert "Policy model is not priced, because" in said(filing.written["Sensitivity"].sheet)


def test_a_filed_selection_has_only_the_weighted_models():
    text = said(example().sheet(SELECTION))
    assert re.findall(r"Weight: ([\w ]+\w)", text) == [
        "Discounted cash flow",
        "Internal rate of return",
        "Option pricing",
    ]
    assert not re.search(r"Spread|Lowest|Target margin|Work paper|Not stated", text)
    unmeasured = alone(EVERY_MODEL | {"weight_DCF": 1}, only_filed=True).sheet(SELECTION)
    assert "return" not in said(unmeasured).lower() and not unmeasured.charts


def test_only_a_line_that_is_filed_alone_has_a_chart():
    assert example().sheet(SELECTION).charts
    values = EVERY_MODEL | {"weight_DCF": 1, "weight_TRR": 1, "weight_ICAPM": 1}
    _, filings = build([line_of(name, block(values)) for name in ("One", "Two")], only_filed=True)
    assert not any(filing.sheet(SELECTION).charts for filing in filings)


def test_the_words_on_capital_name_only_the_models_that_are_filed():
    values = {name: value for name, value in POLICY.items() if name != "liability_to_surplus"}
    text = said(alone(values | {"capital_per_liability": 0.5}, only_filed=True).written["Policy"].sheet)
    assert "the policy model on unearned premium" in text and "model on unpaid losses" not in text
