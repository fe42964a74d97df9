"""price, check, roll and the form, on files with a rating plan and policies."""

import json

import openpyxl
import pytest
from pytest import approx
from typer.testing import CliRunner

from tests.files.test_rating_files import CLAIMS, EXPERIENCE, INPUTS, PLAN, text_file, workbook
from tests.reading.test_listings import table
from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.cli import app
from xlpricing.files.assumptions_file import read_file
from xlpricing.filing.form import build_form

SMALL_PLAN = [
    ["Variable", "Level", "Current", "Proposed"],
    ["Base rate", None, 100],
    ["Age", "1-2", 1],
    ["Age", "3+", 2, 2.5],
]
BOOK = [["Policy", "Age", "Agent", "Current premium"], ["P-1", 1, "Ann", 100], ["P-2", 3, "Bo", 230]]
LINE = [["losses", 70], ["expenses", 25], ["premium", 100], ["target_upm", 0.05], ["proposed_change", 0.05]]
BASE_RATE = 300 * 1.05 / 3.5


def run(*arguments):
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result


@pytest.fixture
def files(tmp_path):
    return (
        text_file(tmp_path / "a.csv", INPUTS[:1] + SMALL_PLAN),
        "--policies",
        text_file(tmp_path / "p.csv", BOOK),
    )


def test_a_plan_policies_and_a_change_are_enough_to_price(files):
    found = json.loads(run("price", *files, "--json").stdout)
    assert found["base_rates"][0]["proposed"] == approx(BASE_RATE)
    assert found["rate_information"] == {
        "indicated_change": None,
        "rate_impact": approx(0.05),
        "premium_change": approx(15),
        "written_premium": approx(300),
        "policyholders": 2,
        "policyholders_affected": 2,
        "maximum_change": approx(0.125),
        "minimum_change": approx(-0.1),
    }
    printed = " ".join(run("price", *files).stdout.split())
    assert "100.00 90.00 -10.00%" in printed and "Maximum % change 12.500%" in printed


def test_check_shows_the_tables_and_the_match(files, tmp_path):
    printed = run("check", *files, "-o", tmp_path / "marked.xlsx").stdout
    assert all(text in printed for text in ("A2:D5", "Age (1-2, 3+)", "not used: Agent", "1 of 2 policies", "P-2"))
    marked = openpyxl.load_workbook(tmp_path / "marked.xlsx")["a"]
    assert [marked[cell].fill.fgColor.rgb[2:] for cell in ("B2", "B4", "C4")] == ["D9C7EA", "CDEFEA", "C6E0B4"]


def test_a_cell_function_passes_over_the_tables():
    block = [*LINE, [], *PLAN, [], *EXPERIENCE, [], *CLAIMS]
    value = CATALOGUE["PRICING_VALUE"]
    assert call(value, {"result": "proposed_change", "assumptions": block}) == 0.05
    read = call(CATALOGUE["READ_ASSUMPTIONS"], {"assumptions": block})
    assert [row[1] for row in read[-3:]] == ["rating_plan", "class_experience", "claims"]


@pytest.mark.parametrize(("policies", "base_rate"), [({"Policies": BOOK}, approx(BASE_RATE)), ({}, "<fill in>")])
def test_roll_makes_the_proposed_rates_current(tmp_path, policies, base_rate):
    old = workbook(tmp_path / "a.xlsx", {"Auto": LINE, "Plan": SMALL_PLAN, "Claims": CLAIMS, **policies})
    assert "The claims by size" in run("roll", old, "-o", tmp_path / "next.xlsx").stdout
    rows = [row[:3] for row in openpyxl.load_workbook(tmp_path / "next.xlsx")["Rating plan"].values]
    assert rows[-3:] == [("Base rate", None, base_rate), ("Age", "1-2", 1), ("Age", "3+", 2.5)]
    assert json.loads(run("compare", old, old, "--json").stdout)["lines"]


def test_the_forms_plan_has_no_effect_until_it_is_filled_in(tmp_path):
    (path := tmp_path / "form.xlsx").write_bytes(build_form().to_bytes())
    assert read_file(path).rating is None
    book = openpyxl.load_workbook(path)
    sheet = book["Optional"]
    top = next(cell.row for cell in sheet["A"] if cell.value == "Base rate")
    sheet.cell(top, 3, 100)
    for column, cell in enumerate(["Age", "1-2", 1], 1):
        sheet.cell(top + 3, column, cell)
    assert sheet.cell(top + 3, 2).number_format == "@"
    book.save(path)
    assert table(read_file(path).rating.rating_plan)[1:] == [
        ["Base rate", None, "100", None],
        ["Age", "1-2", "1", None],
    ]
