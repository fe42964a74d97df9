"""The compare command, its workbook, and the same exhibit in a filing."""

import copy
import datetime
import io
import json
import zipfile

import docx
import openpyxl
import pytest
from filings import changed, recalculated, write_assumptions
from pytest import approx
from random_company import plain_rows
from support import refused, run
from whatif.test_walk import LONGER, NEW, OLD, TRIANGLE, by_hand, with_triangle, without
from whatif.walk_pairs import read

from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.filing.changes.differences import differences_of
from xlpricing.writer.charts import waterfall_bars


def totals(premium, losses, variable=0.2):
    return {
        "premium": premium,
        "losses": losses,
        "expenses": 0,
        "variable_expense": variable,
        "selected_provision": 0,
    }


BEFORE = {"BI": totals(600, 528), "Med Pay": totals(100, 72), "Coll": totals(300, 240)}
AFTER = {"UM": totals(200, 200), "COLL": totals(400, 320, 0.36), "BI": totals(600, 576)}


def compared(folder, old, new, *options):
    paths = [write_assumptions(folder / name, **each) for name, each in (("old.xlsx", old), ("new.xlsx", new))]
    return run("compare", *paths, *options)


def as_json(folder, old, new, *options):
    result = compared(folder, old, new, "--json", *options)
    assert result.code == 0, result.err
    return json.loads(result.out)


def moving(walk):
    assert walk["from"] + sum(step["change"] for step in walk["steps"]) == approx(walk["to"], abs=1e-14)
    return {step["step"]: step["change"] for step in walk["steps"] if step["change"]}


def texts(data):
    book = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
    return [cell for each in book for row in each.values for cell in row if isinstance(cell, str)]


def test_the_total_has_a_step_for_each_coverage_added_or_dropped_and_for_the_shift(tmp_path):
    """BI goes from 10% to 20%, and collision from 0 to 25%. Med Pay was at -10%, and UM is at 25%."""
    found = as_json(tmp_path, BEFORE, AFTER)
    assert {line["line"]: moving(line) for line in found["lines"]} == {
        "COLL": {"Expenses": approx(0.25)},
        "BI": {"Experience": approx(0.1)},
    }
    assert (found["added"], found["dropped"], found["total"]["from"]) == (["UM"], ["Med Pay"], approx(0.05))
    assert moving(found["total"]) == approx(
        {
            "Med Pay dropped": 60 / 900 - 0.05,
            "Experience": 60 / 900,
            "Expenses": 75 / 900,
            "Shift in premium between coverages": 220 / 1000 - 195 / 900,
            "UM added": 270 / 1200 - 220 / 1000,
        }
    )


def test_files_with_no_coverage_in_common_still_add_up(tmp_path):
    found = as_json(tmp_path, without(BEFORE, "Coll"), without(AFTER, "BI"))
    assert found["lines"] == []
    assert list(moving(found["total"])) == ["BI dropped", "Med Pay dropped", "UM added"]


def test_lines_that_are_not_one_program_have_no_total(tmp_path):
    lines = {"Auto": totals(600, 528), "Homeowners": totals(300, 240)}
    found = as_json(tmp_path, lines, lines)
    assert found["total"] is None
    assert "different lines of business" in found["no_total"]


@pytest.mark.parametrize(
    ("edit", "group"),
    [
        ({"experience_years": [2025, 2026], "earned_premium": [1200.0, 1350.0]}, "Experience"),
        ({"year_weights": [0.0, 1.0, 1.0]}, "Experience"),
        ({"excluded_valuations": [2024]}, "Development"),
    ],
)
def test_an_objection_is_answered_by_editing_a_copy(tmp_path, edit, group):
    old = with_triangle(NEW, LONGER)
    sheets = {"Filed": plain_rows(old)[0]}, {"Copy": plain_rows(old | edit | {"loss_trend": 0.04})[0]}
    found = as_json(tmp_path, *sheets)
    (line,) = found["lines"]
    assert list(moving(line)) == [group, "Trend and dates"]
    assert moving(found["total"]) == approx(moving(line))
    assert {"input": "loss_trend", "group": "Trend and dates", "old": "5%", "new": "4%"} in line["inputs"]


def test_a_line_without_premium_is_walked_by_its_rate_and_any_result_may_be_asked_for(tmp_path):
    old = without(OLD, "earned_premium") | {"earned_exposures": [10.0, 10.0, 10.0], "loss_trend": 0.0}
    sheets = ({"Line": plain_rows(each)[0]} for each in (old, old | {"ulae_factor": 1.1}))
    (line,) = as_json(tmp_path, *sheets)["lines"]
    assert (line["result"], moving(line)) == ("indicated_average_rate", {"Loads": approx(2204 / 30 / 7.5)})
    found = as_json(tmp_path, BEFORE, AFTER, "--result", "indicated_premium")
    assert (moving(found["lines"][1]), found["total"]) == ({"Experience": approx(60)}, None)


def test_it_names_the_file_with_no_result_and_never_writes_over_an_input(tmp_path):
    unpriced = {"Line": plain_rows(without(OLD, "selected_provision"))[0]}
    assert "old.xlsx: Line has no result to compare" in compared(tmp_path, unpriced, {"BI": BEFORE["BI"]}).err
    for name in ("old.xlsx", "new.xlsx"):
        assert compared(tmp_path, BEFORE, AFTER, "-o", tmp_path / name, "--force").code == 1
        arguments = (tmp_path / "new.xlsx", "--prior", tmp_path / "old.xlsx", "-o", tmp_path / name, "--force")
        assert run("filing", *arguments).code == 1
        assert "BI" in openpyxl.load_workbook(tmp_path / name).sheetnames


def test_tables_are_told_by_their_years_and_cells():
    history = {"change_dates": [datetime.date(2024, 4, 1)], "rate_changes": [0.03]}
    later = {"change_dates": [datetime.date(2027, 1, 1), datetime.date(2024, 4, 1)], "rate_changes": [0.05, 0.03]}
    triangle = copy.deepcopy(LONGER)
    triangle[2][1] = 455.0
    old, new = with_triangle(OLD, TRIANGLE) | history, with_triangle(NEW, triangle) | later
    found = differences_of(read(old), read(new | {"ultimate_method": "cape_cod"}))
    assert {each.name: (each.old, each.new) for each in found} == {
        "experience_years": ("2023 to 2025", "2024 to 2026"),
        "earned_premium": ("2023 to 2025", "2024 to 2026"),
        "reported_triangle": (
            "2023 to 2025",
            "2023 to 2026; 3 cells added to the old rows; 1 cell changed, in 2024",
        ),
        "rate_changes": ("No such entry", "5% (2027-01-01)"),
        "ultimate_method": ("Not given", "Cape Cod"),
    }


def test_a_bar_that_crosses_zero_has_a_piece_on_each_side():
    assert waterfall_bars(2, [3, -8, 1, 4]) == [
        [0, 2, 0, 0, 0, 0],
        [2, 0, 3, 0, 0, 0],
        [0, 0, 0, 0, 5, -3],
        [-2, 0, 0, -1, 0, 0],
        [0, 0, 2, -2, 0, 0],
        [0, 2, 0, 0, 0, 0],
    ]


def test_the_workbook_has_the_steps_a_stacked_chart_and_the_inputs_in_words(tmp_path):
    result = compared(tmp_path, BEFORE, AFTER, "-o", tmp_path / "walk.xlsx")
    assert "Variable expense ratio (COLL): 20% -> 36%" in result.out
    book = openpyxl.load_workbook(tmp_path / "walk.xlsx")
    rows = {row[0]: row[1:4] for row in book["Changes"].values}
    assert (rows["Step"], rows["Expenses"]) == (("COLL", "BI", "Total"), approx((0.25, 0, 75 / 900)))
    assert ("Experience", "Losses", "BI", "528", "576") in [row[:5] for row in book["Changed inputs"].values]
    assert b'<c:grouping val="stacked"/>' in zipfile.ZipFile(tmp_path / "walk.xlsx").read("xl/charts/chart1.xml")


@pytest.fixture(scope="module")
def filed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prior")
    old, new = (
        write_assumptions(folder / f"{trend}.xlsx", Auto=plain_rows(OLD | {"loss_trend": trend})[0])
        for trend in (0.05, 0.0)
    )
    result = run("filing", new, "--prior", old, "-o", folder / "filing.xlsx", "--filed", "--memo")
    assert result.code == 0, result.err
    return folder / "filing.xlsx"


def test_a_filing_and_its_memorandum_say_what_changed(filed):
    said = texts(filed.read_bytes())
    assert {"Exhibit 2: What changed", "Loss trend", "5%"} <= set(said)
    old, new = by_hand(OLD), by_hand(OLD, trend=1)
    story = f"moves from {old:+.2%} to {new:+.2%}. The only step is trend and dates ({new - old:+.2%})."
    assert any(story in each.text for each in docx.Document(filed.with_suffix(".docx")).paragraphs)


@pytest.mark.office
def test_the_exhibit_flags_itself_when_a_blue_cell_changes(filed, tmp_path):
    data = filed.read_bytes()
    books = recalculated(tmp_path, {"same": data, "moved": changed(data, {"loss_trend": 0.02})})
    flagged = {name: any(text.startswith("OUT OF DATE") for text in texts(each)) for name, each in books.items()}
    assert flagged == {"same": False, "moved": True}


def one_block(coverages):
    """With a Coverage column. Collision is a group by itself."""
    rows = [
        [name, "Damage" if name.lower() == "coll" else "Liability", *values.values()]
        for name, values in coverages.items()
    ]
    return [["Coverage", "coverage_group", *totals(0, 0)], *rows]


def walk_cell(**result):
    return call(CATALOGUE["CHANGE_WALK"], {"before": one_block(BEFORE), "after": one_block(AFTER), **result})


def test_coverages_are_matched_whatever_the_layout(tmp_path):
    found = as_json(tmp_path, BEFORE, {"All": one_block(dict(reversed(BEFORE.items())))})
    assert [moving(walk) for walk in (*found["lines"], found["total"])] == [{}] * 4


def test_the_cell_walks_the_total_with_each_coverage_beside_it():
    table = {row[0]: row[1:] for row in walk_cell()}
    assert table["Step"] == ["Change", "Result", "COLL", "BI"]
    assert table["Expenses"] == approx([75 / 900, 195 / 900, 0.25, 0])
    assert table["After"] == approx([270 / 1200 - 0.05, 270 / 1200, 0.25, 0.2])


@pytest.mark.parametrize(
    ("result", "steps"),
    [
        ("bi.indicated_premium", {"Experience": 60}),
        ("total_premium", {"Med Pay dropped": -100, "Experience": 100, "UM added": 200}),
        (
            "Liability.proposed_change",
            {"Med Pay dropped": 0.1 - 50 / 700, "Experience": 0.1, "UM added": 170 / 800 - 0.2},
        ),
    ],
)
def test_the_cell_walks_a_coverage_a_group_or_the_premium(result, steps):
    assert {row[0]: row[1] for row in walk_cell(result=result)[2:-1] if row[1]} == approx(steps)


def test_the_cell_refuses_what_several_coverages_do_not_give():
    refused(walk_cell(result="profit_provision"), "#VALUE!", "has no total", "UM.profit_provision")
    refused(walk_cell(result="UM.profit_provision"), "#VALUE!", "before", "UM")
