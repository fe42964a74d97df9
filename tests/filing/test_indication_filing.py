"""The indication's exhibits, recalculated by a LibreOffice that has none of our functions."""

import copy
import datetime
import io
import json

import numpy as np
import openpyxl
import pytest
from filings import exhibit_rows, make, reader, recalculated, write_assumptions
from pytest import approx
from support import ROOT, block, by_label, cell_values, differences, named_cells, run

import udfs
from xlpricing.published import werner_modlin
from xlpricing.reading.text import error_code

COMPANIES = 14
YEARS = range(2020, 2025)
MODELS = {"payout": [0.5, 0.3, 0.2], "premium_to_equity": 1.8, "risk_free": 0.04, "loss_discount_rate": 0.03}
MODELS |= {"invest_return": 0.05, "cost_of_capital": 0.1, "tax_rate": 0.21, "weight_DCF": 1, "weight_IRR": 2}


def random_company(seed):
    """Each seed takes its own way through the indication."""
    chance = np.random.default_rng(seed)
    between = chance.uniform

    def either(*options):
        return options[chance.integers(len(options))]

    by_rate = seed % 3 == 0
    growth = np.cumprod(np.c_[between(4e6, 5e6, 6), 1 + between(0, 0.3, (6, 5)) / np.arange(1, 6) ** 2], axis=1)
    values = {
        "experience_years": list(YEARS),
        "earned_premium": between(8e6, 9e6, 5).tolist(),
        "earned_exposures": between(9e3, 1e4, 5).tolist(),
        "change_dates": [
            datetime.date(year, int(between(1, 13)), int(between(1, 29))) for year in (2019, 2021, 2022, 2024)
        ],
        "rate_changes": between(-0.05, 0.12, 4).tolist(),
        "effective_date": datetime.date(2026, int(between(1, 13)), 15),
        "policy_term": either(0.5, 1, 2),
        "years_in_effect": either(1, 1.5),
        "year_basis": either("calendar", "policy"),
        "reported_average": either("weighted", "simple", "exclude_high_low"),
        "reported_tail": between(1, 1.03),
        "ultimate_method": either("chainladder", "bornhuetter_ferguson", "cape_cod"),
        "expected_loss_ratio": between(0.6, 0.7),
        "premium_trend": between(-0.01, 0.03),
        "loss_trend": between(0, 0.06),
        "contingency": 0.01,
        "rounding": "as shown" if seed % 5 == 4 else "full",
        "indication_method": "pure_premium" if by_rate else "loss_ratio",
    }
    complements = (
        [{"complement": 700}] if by_rate else [{"complement": 0.02}, {"last_indicated": 0.1, "last_taken": 0.04}]
    )
    for options in (
        ({}, {"in_force": [False, True, False, seed % 2 == 0]}),
        ({}, {"reported_last_n": 3}),
        ({}, {"latest_written_premium": 1050, "latest_premium_date": datetime.date(2025, 2, 15)}),
        ({}, {"past_loss_trend": 0.02}, {"past_loss_trend": -0.01, "latest_loss_date": 2025.125}),
        ({}, {"year_weights": [1, 1, 2, 3, 4]}),
        ({}, {"ulae_factor": 1.09}, {"paid_ulae": [40, 47], "paid_losses_and_alae": [500, 520]}),
        ({}, {"cat_load": 0.06, "modelled_cat": 30}, {"cat_losses": [0, 90, 7], "noncat_losses": [300, 320, 350]}),
        (
            {},
            {"net_reinsurance": 9e4, "exposure_growth": 0.02},
            {"reinsurance_premium": 3e5, "reinsurance_recoveries": 2e5},
        ),
        (
            {"fixed_expense_ratio": 0.08, "variable_expense": 0.17},
            {"fixed_expense": 70, "fixed_expense_trend": 0.03, "variable_expense": 0.14},
            {"expenses": 7e5},
            {"expense_ratios": [0.11, 0.07, 0.06], "fixed_shares": [0, 0.75, 0.5]},
        ),
        ({}, {"claims": 600, **either(*complements)}, {"credibility": 0.4, **either(*complements)}),
        ({}, {"modification": -0.05, "average_loss_cost": 500}),
        (MODELS, {"selected_provision": 0.04}),
    ):
        values |= either(*options)
    return values, [growth[row, : 6 - row].tolist() for row in range(6)]


def rows_of(values, amounts):
    triangle = werner_modlin.labelled(amounts, 2019, list(range(12, 73, 12)), "reported_triangle")
    return [*block(values), *triangle]


def altered(data, values, amounts):
    """A rate change, a trend and a cell of the triangle, changed in the filed workbook and in its inputs."""
    book, values, amounts = openpyxl.load_workbook(io.BytesIO(data)), copy.deepcopy(values), copy.deepcopy(amounts)
    named_cells(book, "rate_changes")[1 if "in_force" in values else 2].value = values["rate_changes"][2] = 0.19
    named_cells(book, "loss_trend")[0].value = values["loss_trend"] = 0.08
    named_cells(book, "reported_triangle")[4 * 6 + 1].value = amounts[4][1] = 6.5e6
    book.save(buffer := io.BytesIO())
    return buffer.getvalue(), values, amounts


def assert_matches_the_core(data, values, amounts):
    cell, rows = reader(data), rows_of(values, amounts)
    core = {row[0]: row[1] for row in udfs.RATE_INDICATION(rows)}
    assert cell("indicated_rate_change") == approx(core["Indicated rate change"], abs=1e-8)
    if "Indicated rate" in core:
        assert cell("indicated_average_rate") == approx(core["Indicated rate"], rel=1e-8)
    if "weight_IRR" in values:
        assert cell("IRR_fair_premium") == approx(by_label(udfs.PRICING_COMPARE(rows), "Premium")["IRR"], rel=1e-8)
    if "modification" in values and values["rounding"] == "full":
        fixed = cell("expenses") / cell("indicated_premium")
        table = udfs.LOSS_COST_TABLE(
            fixed + cell("variable_expense"), core["Profit and contingency"], fixed, 500, -0.05
        )
        assert [cell("cost_multiplier"), cell("expense_constant")] == approx([table[2][1], table[5][1]], rel=1e-8)


@pytest.mark.office
def test_random_companies_recalculate_to_the_core_also_after_their_experience_changes(tmp_path):
    cases = {}
    for seed in range(COMPANIES):
        values, amounts = random_company(seed)
        data = make(tmp_path, str(seed), Auto=rows_of(values, amounts)).read_bytes()
        cases |= {f"{seed}-0": (data, values, amounts), f"{seed}-1": altered(data, values, amounts)}
    results = recalculated(tmp_path, {name: case[0] for name, case in cases.items()})
    for name, (data, *inputs) in cases.items():
        assert_matches_the_core(results[name], *inputs)
        if name.endswith("-0"):
            assert differences(cell_values(data), cell_values(results[name]), 1e-4) == {}
            assert not any(map(error_code, cell_values(data).values()))


@pytest.mark.office
def test_the_fits_equal_the_cores_and_a_selected_factor_may_be_typed_over(tmp_path):
    book = openpyxl.load_workbook(ROOT / "workbooks/filing_example.xlsx")
    named_cells(book, "selected_factors")[0].value = 1.3
    book.save(buffer := io.BytesIO())
    data = recalculated(tmp_path, {"typed": buffer.getvalue()})["typed"]
    assert run("new", tmp_path / "form.xlsx", "--model", "all").code == 0
    rows = [list(row) for row in openpyxl.load_workbook(tmp_path / "form.xlsx").active.iter_rows(values_only=True)]
    core = udfs.RATE_INDICATION([*rows, [None], ["selected_factors", "12-24", 1.3], [None, "48-60", 5360 / 5320]])
    assert reader(data)("indicated_rate_change") == approx(core[-1][1], abs=1e-8)
    start = next(at for at, row in enumerate(rows) if row[0] == "trend_data")
    fits = udfs.TREND_TABLE([row[1] for row in rows[start + 1 : start + 13]])
    shown = exhibit_rows(openpyxl.load_workbook(io.BytesIO(data), data_only=True), "Premium and loss trend")
    found = np.transpose([row[1:5] for row in shown if row[0] in ("Annual trend", "R squared")][:2])
    assert found == approx(np.array(fits[1:])[:, 1:])


def test_the_books_appendices_are_filed_as_printed_with_no_profit_model(tmp_path):
    shown = [["rounding", "as shown"]]
    lines = {
        "Auto": werner_modlin.appendix_a_block() + shown,
        "Home": werner_modlin.appendix_b_block() + shown,
    }
    data = make(tmp_path, **lines).read_bytes()
    cell, values = reader(data), list(cell_values(data).values())
    assert (cell("indicated_rate_change", "Auto"), cell("indicated_average_rate", "Home")) == (-0.062, 850.76)
    printed = werner_modlin.APPENDIX_A["printed"]
    assert set(printed["premium"] + printed["losses"] + werner_modlin.APPENDIX_B["printed"]["losses"]) <= set(
        values
    )
    filed = [str(each) for place, each in cell_values(data).items() if not place.startswith("Named cells")]
    titles = [each.partition(": ")[2] for each in filed if each.startswith("Exhibit")]
    assert titles.count("Premium at current rates") == 1 and "Discounted cash flow model" not in titles


def test_price_gives_the_indication(tmp_path):
    source = write_assumptions(tmp_path / "in.xlsx", Auto=werner_modlin.appendix_a_block())
    assert "-6.21%" in run("price", source).out
    done = run("price", source, "--json")
    assert done.code == 0
    assert json.loads(done.out)["lines"][0]["indication"]["Indicated rate change"] == approx(-0.062075, abs=5e-7)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([["losses", 1e6]], "losses: the experience implies it too"),
        ([["weight_DCF", 1]], "give it or weights"),
        (
            [["trend_data", "Frequency"], ["2015Q1", 0.05], ["2015Q2", 0], ["2015Q3", 0.06]],
            "zero or less in 2015Q2",
        ),
    ],
)
def test_what_stops_the_filing(tmp_path, rows, words):
    source = write_assumptions(tmp_path / "in.xlsx", Auto=werner_modlin.appendix_a_block() + rows)
    assert words in run("filing", source, "-o", tmp_path / "out.xlsx").err


def test_the_form_has_drop_downs_and_the_form_of_totals_prices(tmp_path):
    assert run("new", tmp_path / "a.xlsx").code == run("new", tmp_path / "b.xlsx", "--totals").code == 0
    lists = openpyxl.load_workbook(tmp_path / "a.xlsx").active.data_validations.dataValidation
    assert '"calendar,policy"' in [each.formula1 for each in lists]
    assert json.loads(run("price", tmp_path / "b.xlsx", "--json").out)["lines"][0]["indication"] is None
