"""``xlpricing check``, its marked copy, and READ_ASSUMPTIONS."""

import csv
import datetime
import json

import openpyxl
import pytest
import xlsxwriter
from support import ROOT, refused, run

import udfs
import xlpricing
from xlpricing.core.findings import Area
from xlpricing.inputs import INPUTS, Kind
from xlpricing.reading.blocks.addresses import area_at
from xlpricing.reading.blocks.as_read import as_read
from xlpricing.reading.blocks.layout import Role
from xlpricing.reading.blocks.names import find_input

ROWS = [
    ["Personal auto"],
    ["effective_date", "2027-07-01"],
    ["Loss trend", 0.05, "=1+1"],
    ["variable_expense", "20%", "https://example.invalid"],
    ["selected_provision", 0.04],
    [],
    ["Year", "Earned premium"],
    [2023, 1080],
    [2024, 1150],
    [2025, 1260],
    [],
    ["reported_triangle", 12, 24, 36],
    [2023, 460, 630, 690],
    [2024, 500, 670],
    [2025, 540],
]
AS_READ = {
    "effective_date": "1 July 2027",
    "loss_trend": "5.00%",
    "variable_expense": "20.00%",
    "selected_provision": "4.00%",
    "experience_years": "2023; 2024; 2025",
    "earned_premium": "2023: 1,080; 2024: 1,150; 2025: 1,260",
    "reported_triangle": "3 by 3: 2023 to 2025, at 12 to 36 months; the latest cumulative amounts sum to 1,900",
}
STRAY = [*ROWS, [], [], [None] * 7 + [777]]


def saved(path, rows, hidden=(), **options):
    if path.suffix == ".csv":
        with path.open("w", newline="", encoding="utf-8") as stream:
            csv.writer(stream).writerows(rows)
        return path
    with xlsxwriter.Workbook(path, {"strings_to_formulas": False, "strings_to_urls": False} | options) as book:
        sheet = book.add_worksheet("auto")
        for number, row in enumerate(rows):
            sheet.set_row(number, options={"hidden": number + 1 in hidden})
            sheet.write_row(number, 0, row)
    return path


def checked(path):
    return json.loads(run("check", path, "--json").out)


def texts(line):
    return {each["name"]: each["as_read"] for each in line["inputs"]}


def marked(path):
    """The command's result, the report's cells, and the role that the legend gives to each cell's colour."""
    done = run("check", path, "-o", path.with_name("marked.xlsx"))
    report, sheet = openpyxl.load_workbook(path.with_name("marked.xlsx")).worksheets[:2]
    wanted = {role.value.capitalize() for role in Role} | {"No role"}
    legend = {row[0].fill.fgColor.rgb: row[0].value for row in report if row[0].value in wanted}
    assert set(legend.values()) == wanted
    done.report, done.sheet = [cell for row in report.values for cell in row if cell], sheet
    done.role = lambda address: legend[sheet[address].fill.fgColor.rgb]
    return done


@pytest.fixture(params=["auto.csv", "auto.xlsx"])
def path(request, tmp_path):
    return tmp_path / request.param


def test_each_input_is_shown_as_read_with_its_cells_and_price_lists_the_same_assumptions(path):
    found = checked(saved(path, ROWS))
    (line,) = found["lines"]
    assert (texts(line), line["data_checks"], found["error"]) == (AS_READ, [], None)
    trend = next(each for each in line["inputs"] if each["name"] == "loss_trend")
    assert trend["value"] == 0.05 and trend["cells"].endswith("B3")
    assert any("no rate history" in each.lower() for each in line["assumed"])
    assert json.loads(run("price", path, "--json").out)["lines"][0]["assumed"] == line["assumed"]
    printed, priced = run("check", path), run("price", path)
    assert printed.code == 0 and all(text in printed.out for text in AS_READ.values())
    assert all(text in printed.out and text in priced.out for text in line["assumed"])


def test_the_marked_copy_keeps_each_cell_at_its_address_and_text_as_text(path):
    before = saved(path, STRAY).read_bytes()
    done = marked(path)
    assert (done.code, path.read_bytes()) == (0, before)
    given = {(r, c): cell for r, row in enumerate(STRAY, 1) for c, cell in enumerate(row, 1) if cell is not None}
    kept = {(cell.row, cell.column): cell.value for row in done.sheet for cell in row if cell.value is not None}
    assert kept == given | {(4, 2): 0.2}
    assert (done.sheet["C3"].data_type, done.sheet["C4"].hyperlink) == ("s", None)
    roles = {"A1": "Title", "A3": "Name", "B3": "Value", "B7": "Heading", "C13": "Value", "H18": "No role"}
    assert {address: done.role(address) for address in roles} == roles
    assert [cell.coordinate for row in done.sheet for cell in row if cell.comment] == ["H18"]
    assert set(AS_READ.values()) <= set(done.report) and any(cell.endswith("H18") for cell in done.report)


def test_a_marked_copy_prices_as_its_source_does_and_never_replaces_a_file_unasked(path):
    copy = path.with_name("marked.xlsx")
    marked(saved(path, ROWS))
    source, again = (json.loads(run("price", each, "--json").out)["lines"] for each in (path, copy))
    assert [line["indication"] for line in again] == [source[0]["indication"]]
    assert "already exists" in run("check", path, "-o", copy).err
    assert "is the input file" in run("check", copy, "-o", copy, "--force").err
    assert json.loads(run("check", path, "-o", copy, "--force", "--json").out)["lines"]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (["premum_trend", 0.01], "premium_trend"),
        (["tax_rate", 21], "tax_rate"),
        (["premium_trend", "#REF!"], "#REF!"),
    ],
)
def test_a_refused_file_is_still_shown_and_marked(path, row, words):
    rows = [*ROWS[:5], row, *ROWS[5:]]
    done = marked(saved(path, rows))
    assert done.code == 1 and words in done.err and "5.00%" in done.out
    assert (done.role("B3"), done.role("C14")) == ("Value", "Value")
    assert words in next(cell.comment.text for cell in done.sheet[6] if cell.comment)
    found = checked(path)
    assert words in found["error"] and texts(found["lines"][0]).items() >= AS_READ.items()
    table = udfs.READ_ASSUMPTIONS(rows)
    assert table[1][0] == "Refused" and ["Input", "loss_trend", "5.00%", "B3"] in table


def test_a_file_that_cannot_be_opened_gives_its_reason_and_no_copy(tmp_path):
    done = run("check", tmp_path / "absent.csv", "-o", tmp_path / "marked.xlsx", "--json")
    assert done.code == 1 and "does not exist" in json.loads(done.out)["error"]
    assert not list(tmp_path.iterdir())


def test_a_hidden_row_and_the_1904_date_system_reach_the_report(tmp_path):
    days = (datetime.date(2027, 7, 1) - datetime.date(1904, 1, 1)).days
    path = saved(tmp_path / "a.xlsx", [ROWS[0], ["effective_date", days], *ROWS[2:]], [3], date_1904=True)
    (line,) = checked(path)["lines"]
    assert texts(line) == AS_READ
    assert [(each["input"], "hidden" in each["reason"]) for each in line["data_checks"]] == [("loss_trend", True)]
    assert "hidden" in marked(path).sheet["B3"].comment.text
    assert texts(checked(tmp_path / "marked.xlsx")["lines"][0]) == AS_READ


def test_periods_are_named_as_people_name_them():
    years = [["Year ending", "Earned premium"], ["2024-06-30", 1150], ["2025-06-30", 1260]]
    fiscal = [["fiscal_year_end", "June"], [], ["Year", "Earned premium"], ["FY24", 1150], ["FY25", 1260]]
    for rows in (years, fiscal):
        read = {name: text for kind, name, text, _ in udfs.READ_ASSUMPTIONS(rows) if kind == "Input"}
        assert read["earned_premium"] == "Year ending 30 June 2024: 1,150; Year ending 30 June 2025: 1,260"
    assert read["fiscal_year_end"] == "30 June"


@pytest.mark.parametrize("name", ["company.xlsx", "form.xlsx", "tables.csv"])
def test_the_released_files_are_checked_whole(tmp_path, name):
    done = run("check", ROOT / "tests/released/1.1" / name, "--json", "-o", tmp_path / "marked.xlsx")
    found = json.loads(done.out)
    assert done.code == 0 and "cannot be read" not in done.out
    assert all(line["inputs"] for line in found["lines"])
    assert ("liabilities" in texts(found["company"])) if name == "company.xlsx" else found["company"] is None


def test_a_block_is_listed_with_the_findings_that_stop_other_functions():
    rows = [*ROWS, [], ["tail", 1.05]]
    refused(udfs.RATE_INDICATION(rows), "#VALUE!", "reported_tail")
    table = udfs.READ_ASSUMPTIONS(rows)
    assert table[0] == ["Kind", "Input", "As read", "Cells"]
    assert {name: text for kind, name, text, _ in table if kind == "Input"} == AS_READ | {"tail": "1.050"}
    assert any(row[:2] == ["Finding", "tail"] and "reported_tail" in row[2] for row in table)
    assert "Assumed" in [row[0] for row in table]
    refused(udfs.READ_ASSUMPTIONS([["hello"]]), "#N/A", "no input")
    assert "5.00%" in xlpricing.read_assumptions(assumptions={"loss_trend": 0.05}).to_string()


def test_a_long_list_runs_on_in_further_rows():
    parts = [row[2] for row in udfs.READ_ASSUMPTIONS([["payout", *[0.02] * 50]]) if row[0] == "Input"]
    assert len(parts) > 1 and " ".join(parts) == "; ".join(["2.00%"] * 50)


def test_no_figure_of_any_input_is_shown_as_another():
    for name, spec in INPUTS.items():
        domain = spec.domain
        if find_input(name) and spec.kind is Kind.NUMBER and not (domain.calendar or name == "fiscal_year_end"):
            value = 1234 if domain.whole else 0.012345
            assert as_read(spec, value, {}).split()[0] in ("1234", "0.012345", "1.2345%", "+1.2345%"), name


@pytest.mark.parametrize("area", [Area(0, 0, 0, 0), Area(6, 25, 99, 702, "Bob's: A1!")])
def test_an_address_is_read_back(area):
    assert area_at(str(area)) == area
