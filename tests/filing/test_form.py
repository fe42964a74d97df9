"""The form that xlpricing new writes."""

import openpyxl
import pytest
from support import run

from xlpricing.case.models import MODELS
from xlpricing.case.outcome import Outcome
from xlpricing.case.running import inputs_known
from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing.frame.notices import warnings_of
from xlpricing.inputs.example import SECTIONS

OF_FINANCE = {
    name for title in ("Investments and the market", "Tax", "The policy model") for name in SECTIONS[title]
}


def form(folder, *options):
    assert run("new", folder / "form.xlsx", "--force", *options).code == 0
    return folder / "form.xlsx"


def first_column(path, sheet=0):
    return [cell.value for cell in openpyxl.load_workbook(path).worksheets[sheet]["A"]]


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.key)
def test_a_form_asks_only_for_its_models_inputs_and_prices_with_no_finding(tmp_path, model):
    path = form(tmp_path, "--model", model.key.lower(), *["--totals"] * (MODELS.index(model) % 2))
    (line,), _ = read_lines(path)
    outcome = Outcome(line.values)
    assert line.findings == [] and outcome.profit_provision == outcome.margin(model)
    assert not list(warnings_of(line))
    assert OF_FINANCE & set(first_column(path)) <= inputs_known(model.margin)
    assert [name for name in line.values if name.startswith("weight_")] == [model.weight_name]


@pytest.mark.parametrize(
    ("options", "weights"),
    [
        ((), {"POLICY": 1}),
        (("--model", "DCF, irr", "--model", "OPM"), {"DCF": 1, "IRR": 1, "OPM": 1}),
        (("--model", "all"), {"DCF": 1, "IRR": 1, "OPM": 1}),
        (("--model", "selected"), {}),
        (("--model", "selected,DCF", "--totals"), {}),
    ],
)
def test_the_selection_follows_the_models_named(tmp_path, options, weights):
    (line,), _ = read_lines(form(tmp_path, *options))
    profit = Outcome(line.values).coverage.profit
    assert {model.key: weight for model, weight in profit.weights.items() if weight} == weights
    assert line.findings == [] and (profit.selected is None) == bool(weights)
    assert "selected" not in options or not OF_FINANCE & set(line.values)


def test_it_starts_with_the_experience_and_an_optional_table_is_read_where_it_stands(tmp_path):
    path = form(tmp_path)
    names = first_column(path)
    assert names.index("Year") < 15 and names.index("reported_triangle") < names.index("loss_trend")
    assert names.index("loss_trend") < names.index("invest_return") and "count_triangle" not in names
    book = openpyxl.load_workbook(path)
    top = first_column(path, 1).index("Origin") + 2
    book["Optional"].cell(top, 1, 2022), book["Optional"].cell(top, 2, 12)
    book.save(path)
    assert list(read_lines(path)[0][0].values["excluded_ages"]) == [12]


@pytest.mark.parametrize("options", [(), ("--totals", "--model", "all")])
def test_coverages_share_the_finance_and_leftovers_of_the_example_are_noticed(tmp_path, options):
    path = form(tmp_path, "--coverages", "BI, UM/UIM", *options)
    lines, _ = read_lines(path)
    assert [(line.name, line.findings) for line in lines] == [("BI", []), ("UM/UIM", [])]
    assert {"invest_return", "tax_rate", "effective_date"} <= lines[0].shared and "payout" not in lines[0].shared
    book = openpyxl.load_workbook(path)
    book["BI"].cell(first_column(path, 1).index("losses" if options else "loss_trend") + 1, 2).value *= 1.1
    book.save(path)
    assert "made-up example" in str(read_lines(path)[0][0].findings)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--model", "CAPM"), '"CAPM" is not a profit model. Give any of Target, TRR'),
        (("--coverages", "BI,bi"), "named twice"),
        (("--coverages", "BI,shared"), "another name"),
        (("--coverages", ","), "names nothing"),
    ],
)
def test_bad_options_are_refused(tmp_path, options, words):
    result = run("new", tmp_path / "form.xlsx", *options)
    assert result.code == 1 and words in result.err and not list(tmp_path.iterdir())
