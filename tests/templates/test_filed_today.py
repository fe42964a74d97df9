"""The template of the provision as it is filed today."""

import pytest
from pytest import approx
from support import column, flat
from templates.other_companies import direct
from templates.typed_over import TypedOver

from xlpricing.filing.profit.robbin import SCHEDULES
from xlpricing.published.robbin_examples import CASH_FLOW, POLICY
from xlpricing.templates import build_template


def test_each_figure_meets_the_one_beside_it():
    compared = 0
    for sheet in build_template("filed_today").sheets:
        for (row, at), cell in sheet.cells.items():
            if cell.role == "printed" and cell.value is not None:
                places = len(repr(round(cell.value, 8)).partition(".")[2])
                assert sheet.cells[row, at - 1].value == approx(cell.value, abs=0.5001 * 10**-places)
                compared += 1
    assert compared == 15 + 3 + 6 + 4


def test_the_fair_premium_earns_the_cost_of_capital():
    sheet = build_template("filed_today").sheets[0]
    row = next(row for (row, _), cell in sheet.cells.items() if cell.value == "Return at the fair premium")
    assert sheet.cells[row, 1].value == approx(0.1)


@pytest.mark.parametrize(("size", "payout"), [(0.1, [0.9, 0.1]), (1e5, [0.1] * 8 + [0.01] * 20)])
def test_another_policy_with_other_tax_factors(size, payout):
    book = TypedOver(build_template("filed_today"))
    policy = {"losses": 650 * size, "expenses": 90 * size, "variable_expense": 0.15, "invest_return": 0.03}
    policy |= {"cost_of_capital": 0.09, "liability_to_surplus": 3, "tax_rate": 0.21}
    for name, value in (policy | {"premium": 900 * size}).items():
        book.type(book.right_of("Policy", name), value)
    book.type(book.right_of("Policy", "payout", rows=30), payout)
    policy |= {"payout": payout, "collection_pattern": [0.1] * 10, "expense_schedule": [0.8, 0.2]}
    for name in ("collection_pattern", "expense_schedule"):
        book.type(book.under("Policy", SCHEDULES[name])[:-1], policy[name])
    paid = [0.05 * year for year in range(1, 11)]
    book.type(book.under("Tax factors", "Paid to date", rows=10), paid)
    policy["tax_factors"] = direct("IRS_DISCOUNT_FACTORS", cumulative_paid=paid, irs_rate=0.0357, long_tail=True)
    assert book.failures() == {}
    assert book.beside("Policy", "Fair premium") == approx(direct("POLICY_PREMIUM", **policy))
    assert book.beside("Policy", "Return at the given premium") == approx(
        direct("POLICY_RETURN", **policy, premium=900 * size)
    )
    exhibit = direct("POLICY_EXHIBIT", **policy)
    for sheet, heading in (("Policy books", "Surplus"), ("Policy income", "Equity flow")):
        shown = [each for each in flat(book[book.under(sheet, heading)]) if each is not None]
        assert shown == approx(column(exhibit, heading))


def test_robbins_methods_take_a_longer_schedule():
    book, losses = TypedOver(build_template("filed_today")), [0] + [0.05] * 20
    book.type(book.under("Cash flow methods", SCHEDULES["loss_schedule"])[:-1], losses)
    assert book.failures() == {}
    expected = direct("PV_CASH_FLOW_PREMIUM", **POLICY | CASH_FLOW | {"loss_schedule": losses})
    assert book.beside("Cash flow methods", "Premium") == approx(expected)


def test_other_claims_and_another_cap():
    book = TypedOver(build_template("filed_today"))
    book.type(book.under("Large losses", "Losses")[:-1], [100] * 20 + [900])
    book.type(book.right_of("Large losses", "Cap on each claim"), 500)
    assert book.failures() == {}
    for label in ("Large loss load", "From the totals below"):
        assert book.beside("Large losses", label) == approx(400 / 2500)
