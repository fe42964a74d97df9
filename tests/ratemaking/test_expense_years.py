"""Expenses and claim expenses by year, in the forms in which they are typed."""

import json
import re

import numpy as np
import pandas as pd
import pytest
from filings import write_assumptions
from pytest import approx
from ratemaking.costs_by_hand import (
    AMOUNTS,
    AO,
    BY_YEAR,
    CLAIMS,
    DCC,
    EXPERIENCE,
    FIXED,
    MEANS,
    YEARS,
    block,
    change,
    figures,
    said,
    table,
    turned,
    value,
)
from support import flat, run

import udfs
import xlpricing
from xlpricing.reading.blocks.layout import layout_of
from xlpricing.reading.grid import Grid

EXPENSES = table(AMOUNTS, Share_fixed=FIXED)
RATIOS = {item: ratios.tolist() for item, ratios in BY_YEAR.items()}
TOTAL = np.sum([AMOUNTS[item] for item in FIXED], axis=0).tolist()
WITH_ALAE = [["Year", "Earned premium", "Losses and ALAE"], *EXPERIENCE[1:]]
ALAE = [["alae_triangle", 12, 24], [2024, 40, 60], [2025, 50], []]
RENAMED = ["Direct premiums written", "DPE", "Commission & brokerage", "Other acq.", "General expenses", "TLF"]


def without(rows, *labels):
    return {label: own for label, own in rows.items() if label not in labels}


FORMS = {
    "amounts": EXPENSES,
    "turned": turned(table(AMOUNTS, "Year", Share_fixed=FIXED)),
    "turned, no corner": turned(table(AMOUNTS, None, Share_fixed=FIXED)),
    "no corner": table(AMOUNTS, None, Share_fixed=FIXED),
    "indented, with a title": [[None, "Underwriting expenses"], *([None, *row] for row in EXPENSES)],
    "premium last": table(dict(reversed(AMOUNTS.items())), Share_fixed=FIXED),
    "a gap": [*EXPENSES[:3], [], *EXPENSES[3:]],
    "average and total": table(AMOUNTS | {"Total": TOTAL}, Average=MEANS, Selected={}, Share_fixed=FIXED),
    "share variable": table(AMOUNTS, Variable={item: 1 - share for item, share in FIXED.items()}),
    "other words": [EXPENSES[0], *([label, *row[1:]] for label, row in zip(RENAMED, EXPENSES[1:]))],
    "years as text": [["Item", "CY 2023", "CY 2024", "CY 2025", "% Fixed"], *EXPENSES[1:]],
    "millions": table({label: np.divide(own, 2000).tolist() for label, own in AMOUNTS.items()}, Fixed=FIXED),
    "amounts like years": table(
        {label: np.multiply(own, 1.68).tolist() for label, own in AMOUNTS.items()}, Fixed=FIXED
    ),
    "ratios": table(RATIOS, Share_fixed=FIXED),
    "ratios, turned": turned(table(RATIOS, "Year", Share_fixed=FIXED)),
    "points": table({item: (100 * own).tolist() for item, own in BY_YEAR.items()}, "Expense (%)", Fixed=FIXED),
    "own ratios": table(AMOUNTS | {"General ratio": np.round(RATIOS["General"], 3).tolist()}, Share_fixed=FIXED),
    "subtitles": [
        EXPENSES[0],
        ["Premium"],
        ["Written", *EXPENSES[1][1:]],
        ["Earned", *EXPENSES[2][1:]],
        ["Expenses"],
        *EXPENSES[3:],
    ],
    "empty rows": table(AMOUNTS | {label: [None] * 3 for label in CLAIMS}, Selected={}, Share_fixed=FIXED),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_mean_of_the_ratios_and_every_cell_a_role(form):
    rows = block(FORMS[form])
    assert value("indicated_rate_change", rows) == approx(change())
    assert said(rows, "Finding") == ""
    grid = Grid.of(rows, "assumptions")
    assert set(layout_of(grid, "assumptions").roles) == set(map(tuple, np.argwhere(~grid.blanks).tolist()))


@pytest.mark.parametrize("turn", [list, turned])
def test_a_selection_replaces_the_mean_and_needs_no_years(turn):
    selected, shares = {"General": 0.06, "Fees": 0.002}, FIXED | {"Fees": 1}
    rows = block(turn(table(AMOUNTS | {"Fees": [None] * 3}, Selected=selected, Share_fixed=shares)))
    assert value("indicated_rate_change", rows) == approx(change(MEANS | selected, shares=shares))


def test_a_basis_is_honoured_and_one_premium_is_said_to_serve_all():
    on_written = MEANS | {"General": np.divide(AMOUNTS["General"], AMOUNTS["Written premium"]).mean()}
    stated = block(table(AMOUNTS, Basis={"General": "Written"}, Share_fixed=FIXED))
    alone = block(table(without(AMOUNTS, "Earned premium"), Share_fixed=FIXED))
    countrywide = without(AMOUNTS, "Earned premium") | {"Countrywide written premium": AMOUNTS["Earned premium"]}
    bases = dict.fromkeys(FIXED, "Written premium") | {"General": "Countrywide written premium"}
    assert (
        value("indicated_rate_change", stated)
        == value("indicated_rate_change", alone)
        == approx(change(on_written))
    )
    assert "Every expense is against written premium" in said(alone, "Assumed")
    assert value("indicated_rate_change", block(table(countrywide, Basis=bases, Fixed=FIXED))) == approx(change())


def test_a_table_with_no_figures_is_absent():
    empty = table({label: [None] * 3 for label in AMOUNTS | CLAIMS}, Selected={}, Share_fixed={})
    rows = block(empty, [["Expense", "Ratio"], ["Commission", 0.2], []])
    assert value("indicated_rate_change", rows) == approx(0.62 / 0.75 - 1)
    assert said(rows, "Finding") == ""


BOTH = {"Losses and ALAE": np.add(CLAIMS["Losses"], CLAIMS["DCC"]).tolist()}
ON_BOTH = np.divide(CLAIMS["A&O"], BOTH["Losses and ALAE"]).mean()


@pytest.mark.parametrize(
    ("tables", "values", "factor"),
    [
        ([table(AMOUNTS | CLAIMS, Share_fixed=FIXED)], {}, 1 + DCC + AO),
        ([EXPENSES, table(CLAIMS)], {}, 1 + DCC + AO),
        ([EXPENSES[:-1], table(CLAIMS)], {}, 1 + DCC + AO),
        (
            [
                EXPENSES,
                turned(table(dict(zip(["Paid losses", "Paid ALAE", "Paid ULAE"], CLAIMS.values())), "Year")),
            ],
            {},
            1 + DCC + AO,
        ),
        ([EXPENSES, table(CLAIMS | {"Total LAE": [780, 850, 910]})], {}, 1 + DCC + AO),
        ([EXPENSES, table({"Incurred losses": CLAIMS["Losses"], "LAE": [780, 850, 910]})], {}, 1 + DCC + AO),
        ([EXPENSES, table(CLAIMS, Selected={"DCC": 0.04})], {}, 1.04 + AO),
        ([EXPENSES, table(CLAIMS | BOTH)], {}, (1 + DCC) * (1 + ON_BOTH)),
        ([EXPENSES, table(without(CLAIMS, "A&O"))], {"ulae_factor": 1.07}, (1 + DCC) * 1.07),
        ([EXPENSES, table({"Defense and cost containment": [0.04, 0.05, 0.09]})], {}, 1.06),
    ],
)
def test_claim_expenses_become_the_factor_on_losses(tables, values, factor):
    rows = block(*tables, **values)
    assert value("indicated_rate_change", rows) == approx(change(loss_ratio=0.62 * factor))
    assert said(rows, "Finding") == ""


def test_a_ratio_to_losses_alone_spares_the_alae_that_is_developed_apart():
    alone, both = table(without(CLAIMS, "DCC")), table({**BOTH, "A&O": CLAIMS["A&O"]})
    assert value("losses", block(ALAE, alone)) == approx((1240 * (1 + AO) + 60 + 75) / 2)
    assert value("losses", block(ALAE, both)) == approx((1240 + 60 + 75) * (1 + ON_BOTH) / 2)
    assert value("losses", block(ALAE, alone, large_loss_load=0.1)) == approx((1240 * 1.1 * (1 + AO) + 135) / 2)


def test_a_ratio_to_losses_with_alae_multiplies_one_to_losses_alone():
    rows = {**without(CLAIMS, "DCC"), **BOTH, "ULAE": CLAIMS["A&O"]}
    claims = table(rows, Basis={"A&O": "Losses", "ULAE": "Losses and ALAE"})
    assert value("losses", block(ALAE, claims)) == approx((1240 * (1 + AO) + 60 + 75) * (1 + ON_BOTH) / 2)


CALIFORNIA = {"efficiency_standard": 0.3, "unearned_ratio": 0, "reserves_ratio": 0, "surplus_ratio": 0.5}
CALIFORNIA |= {"max_profit_factor": 0.1, "min_profit_factor": 0, "invest_return": 0, "tax_rate": 0}


@pytest.mark.parametrize(
    ("tables", "values", "losses"),
    [
        ([table(CLAIMS)], {}, 620 * (1 + DCC)),
        ([table(CLAIMS | BOTH)], {"cat_load": 0.1, "large_loss_load": 0.2}, 620 * (1 + DCC) * 1.1 * 1.2),
        ([table(without(CLAIMS, "A&O"))], {}, 620 * (1 + DCC)),
        ([ALAE, table(without(CLAIMS, "DCC"))], {"large_loss_load": 0.1}, 620 * 1.1 + 67.5),
    ],
)
def test_california_leaves_out_only_the_unallocated_part(tables, values, losses):
    assert value("ca_max_premium", block(*tables, **values, **CALIFORNIA)) == approx(losses / 0.6)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (block(table(CLAIMS), ulae_factor=1.1), ["A&O", "twice"]),
        (block(table(CLAIMS), [["Year", "Paid ULAE", "Paid losses and ALAE"], [2024, 5, 60]]), ["A&O", "twice"]),
        (block(table(CLAIMS), ALAE), ["DCC", "twice"]),
        (block(table(CLAIMS), experience=WITH_ALAE), ["Losses and ALAE", "twice"]),
        (block(table(BOTH | {"DCC": CLAIMS["DCC"]})), ["include it"]),
        (block(EXPENSES, variable_expense=0.2), ["not both"]),
        (block(EXPENSES, fixed_expense_ratio=0.1), ["not both"]),
        (block(table(AMOUNTS | {"Profit": [500, 550, 600]})), ["Profit", "as well"]),
        (block(table(AMOUNTS | {"Exposures": [500, 550, 600]})), ["Exposures"]),
        (block(table(AMOUNTS | {"Taxes": [250, None, 300]})), ["Taxes", "2024", "blank"]),
        (block(table(AMOUNTS | {"Taxes": [250, "n/a", 300]})), ["Taxes", "2024"]),
        (block(table(AMOUNTS | {"Taxes": [0.02, 0.02, 0.02]})), ["Taxes", "ratios among amounts"]),
        (block(table(AMOUNTS | {"Earned premium": [0, 1, 1]})), ["above 0"]),
        (block(table(AMOUNTS | {"Earned premium": [9.5, 10.5, 11.5]})), ["one unit"]),
        (block(table(without(AMOUNTS, "Written premium", "Earned premium"))), ["needs a row"]),
        (block(table(without(AMOUNTS, "Earned premium"), Basis={"General": "earned"})), ["no such row"]),
        (block(table(AMOUNTS, Basis={"General": "exposure"})), ["basis"]),
        (block(table(AMOUNTS, Selected={"General": 750})), ["750", "Selected"]),
        (block(table(AMOUNTS, Budget={"General": 0.07})), ["Budget"]),
        (block(table(AMOUNTS | {"DCC": CLAIMS["DCC"]})), ["DCC", "Losses"]),
        (block(table(RATIOS | {"DCC": [0.03] * 3})), ["premium or of losses"]),
        (block(table(CLAIMS, Share_fixed={"A&O": 0.5})), ["none is fixed"]),
    ],
)
def test_what_would_be_wrong_is_refused_with_its_cause(rows, words):
    result = value("indicated_rate_change", rows)
    assert isinstance(result, str) and len(result) <= 255
    assert all(word in result for word in words), result


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (block(table(AMOUNTS | {"Total": [2000, 2850, 3140]})), "the items sum to 2,?650"),
        (block(table(AMOUNTS, Average={"General": 0.08})), "head it Selected"),
        (block(table(AMOUNTS, Share_fixed={"General": 0.75})), "wholly variable"),
        (block(table(AMOUNTS | {"Losses": CLAIMS["Losses"]})), "no expense is measured"),
        (block(table(without(CLAIMS, "DCC")), experience=WITH_ALAE), "against losses alone"),
    ],
)
def test_what_is_not_used_is_reported(rows, words):
    assert re.search(words, said(rows, "Finding"))


def test_the_older_tables_by_year_are_not_taken_for_expenses():
    payments = [["Year", "Paid ULAE", "Paid losses and ALAE"], [2024, 5, 60], [2025, 9, 80], []]
    for tables in (payments, turned(payments), [*payments[:-1], ["Selected"]]):
        assert value("losses", block(tables)) == approx(620 * 1.1)
    assert value("losses", block([*payments[:-1], ["Selected", 0.12]])) == approx(620 * 1.12)
    wider = [[*row, *more] for row, more in zip(EXPERIENCE, [["Commission", "Taxes"], [100, 20], [100, 20], []])]
    assert "Commission" in said(block(experience=wider), "Finding")
    assert "1,000" in said(block(experience=wider), "Input") and "points" not in said(
        block(experience=wider), "Input"
    )


def test_rounding_as_shown_takes_each_ratio_as_it_is_printed():
    shown = figures(block(EXPENSES, table(CLAIMS), rounding="as shown"))
    # Means of the printed ratios: 12.0%, 5.0%, 7.1% and 2.5%; DCC 5.1% and A&O 7.9%.
    assert shown["Variable expense"] == approx(0.12 + 0.025 + 0.018 + 0.025)
    assert shown["Projected loss ratio"] == approx(round((round(600 * 1.13) + round(640 * 1.13)) / 2000 + 1e-9, 3))


def test_a_selection_may_be_varied_and_solved_for():
    rows = block(table(AMOUNTS | CLAIMS, Selected={"Commission": 0.1, "DCC": 0.04}, Share_fixed=FIXED))
    wanted = [change(MEANS | {"Commission": each}, 0.62 * (1.04 + AO)) for each in (0.1, 0.15)]
    assert flat(value("indicated_rate_change", rows, "selected_expenses.1", [[0.1], [0.15]])) == approx(wanted)
    assert udfs.BACKSOLVE("losses", "selected_lae.1", 620 * (1.07 + AO), rows) == approx(0.07)


def test_files_and_pandas_give_the_same(tmp_path):
    tables, wanted = [*EXPENSES, *table(CLAIMS)], change(loss_ratio=0.62 * (1 + DCC + AO))
    text = "\n".join(",".join("" if cell is None else str(cell) for cell in row) for row in block(tables))
    (tmp_path / "one.csv").write_text(text)
    for path in (tmp_path / "one.csv", write_assumptions(tmp_path / "two.xlsx", Auto=block(), Expenses=tables)):
        (line,) = json.loads(run("price", path, "--json").out)["lines"]
        assert line["indication"]["Indicated rate change"] == approx(wanted)
        assert line["data_checks"] == []
        assert run("check", path, "--json").code == 0
    frame = pd.DataFrame(AMOUNTS | CLAIMS, index=YEARS)
    values = {"experience": pd.DataFrame(EXPERIENCE[1:3], columns=EXPERIENCE[0]), "selected_provision": 0.05}
    across = frame.T.assign(Fixed=pd.Series(FIXED))
    for key, each in (
        ("expenses", across),
        ("expense_history", across.T),
        ("expenses", across.rename_axis("Expense").reset_index()),
    ):
        assert xlpricing.pricing_value(result="indicated_rate_change", assumptions=values | {key: each}) == approx(
            wanted
        )
