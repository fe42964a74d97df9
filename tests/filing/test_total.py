"""The total in price and in the filing, against a filed one and against separate arithmetic."""

import io
import json
import re

import openpyxl
import pytest
import six_coverages
from filing.editing import Live
from filings import reader, recalculated, write_assumptions
from pytest import approx
from support import ROOT, named_cells, run

from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build
from xlpricing.writer.formula import is_error

# SERFF SFMA-134076824, Nevada motorcycle, 2024
INDICATED = {
    "Coll": (1932274, 0.0032),
    "Comp": (677301, 0.189),
    "BIPD": (1007223, 0.0951),
    "UM": (1647840, 0.3077),
}
IMPACTS = [
    ([854437, 1483926, 222147, 573816, 1618146], [-107, 0, 0, 571, 2041], 0.053, 2505),
    ([136405, 129210, 25827, 89281, 239279], [12, 0, 0, 328, 1143], 0.239, 1483),
]


def line(premium, change, **others):
    """One whose indication is that change, as 70% of premium is left for losses."""
    costs = {"losses": 0.7 * premium * (1 + change), "expenses": 0, "variable_expense": 0.25}
    return {"premium": premium, **costs, "selected_provision": 0.05, **others}


def priced(folder, **sheets):
    result = run("price", write_assumptions(folder / "in.xlsx", **sheets), "--json")
    return json.loads(result.out)


def filed(folder, **sheets):
    return Live(*build(read_lines(write_assumptions(folder / "in.xlsx", **sheets))[0], only_filed=True))


def words_on(live, sheet):
    return " ".join(cell.value for cell in live.sheets[sheet].cells.values() if isinstance(cell.value, str))


def row_on(live, sheet, label):
    cells = live.sheets[sheet].cells
    row = min(row for (row, column), cell in cells.items() if not column and cell.content == label)
    return [cells[place].value for place in sorted(cells) if place[0] == row][1:]


def test_the_nevada_filings_total_indication(tmp_path):
    sheets = {name: line(*each) for name, each in INDICATED.items()}
    found, live = priced(tmp_path, **sheets), filed(tmp_path, **sheets)
    assert round(found["total"]["indicated_change"] * 100, 1) == 14.0
    assert found["total"]["premium"] == live["total_premium"] == 5264638
    assert (
        live["total_indicated_change"]
        == live["total_proposed_change"]
        == approx(found["total"]["proposed_change"])
    )
    assert round(live["total_indicated_change"] * 100, 1) == 14.0
    assert "taken as the coverages of one program" in found["total_details"]["notes"][0]
    assert "taken as the coverages of one program" in words_on(live, "Cover")
    assert all(not each["data_checks"] for each in found["lines"])


@pytest.mark.parametrize(("written", "dollars", "percent", "total"), IMPACTS)
def test_the_nevada_filings_rate_impact_is_by_written_premium(tmp_path, written, dollars, percent, total):
    sheets = {
        name: line(premium * (1 + at / 4), 0.1, written_premium=premium, proposed_change=change / premium)
        for at, (name, premium, change) in enumerate(
            zip(["BIPD", "UM", "MedPay", "Comp", "Coll"], written, dollars)
        )
    }
    found, live = priced(tmp_path, **sheets), filed(tmp_path, **sheets)
    assert round(found["total"]["proposed_change"] * 100, 3) == percent
    assert found["total_details"]["proposed_amount"] == approx(total)
    assert row_on(live, "Cover", "Total")[3:6] == approx([sum(written), total / sum(written), total])


def test_the_weight_is_the_latest_years_projected_premium_before_growth(tmp_path):
    def experience(premium, **others):
        years = {"experience_years": [2024, 2025], "earned_premium": [premium / 2, premium]}
        losses = {"reported_losses": [0.35 * premium, 0.7 * premium], "development_factors": [1, 1]}
        return years | losses | {"effective_date": "2027-01-01", "selected_provision": 0.3} | others

    sheets = {"BI": experience(1000, premium_trend=0.1), "PD": experience(3000, exposure_growth=0.2)}
    trended = 1000 * 1.1**2.5  # From the average written date of 2025's earned premium to 1 July 2027
    change = 1050 / (trended + 500 * 1.1**3.5) / 0.7 - 1
    expected = approx(trended * change / (trended + 3000))
    assert priced(tmp_path, **sheets)["total"]["indicated_change"] == expected
    assert filed(tmp_path, **sheets)["total_indicated_change"] == expected


GROUPED = {
    "BI": line(6000, 0.1, coverage_group="Liability", proposed_change=0.05),
    "Coll": line(3000, -0.02, coverage_group="Physical damage"),
    "PD": line(1000, 0.2, coverage_group="liability"),
}


def test_groups_have_subtotals_wherever_their_coverages_stand(tmp_path):
    found, live = priced(tmp_path, **GROUPED), filed(tmp_path, **GROUPED)
    assert found["total"] == approx({"premium": 10000, "indicated_change": 0.074, "proposed_change": 0.044})
    liability = found["groups"][0]
    assert liability["lines"] == ["BI", "PD"] and liability["indicated_change"] == approx(800 / 7000)
    assert [each["proposed_change"] for each in found["lines"]] == approx([0.05, -0.02, 0.2])
    assert row_on(live, "Cover", "Liability total")[:5] == approx([7000, 800 / 7000, 800, 500 / 7000, 500])
    assert row_on(live, "Summary", "Liability total") == approx([7000, 0.7, 800 / 7000, 800, 500 / 7000, 500])
    printed = run("price", tmp_path / "in.xlsx").out
    assert printed.splitlines()[-2].split() == ["Total", "10,000", "7.40%", "740", "4.40%", "440"]
    assert "n/a" not in printed and "DCF" not in printed and "DCF" in found["lines"][0]["models"]


def test_one_line_is_its_own_total(tmp_path):
    sheet = line(2000, 0.1, proposed_change=0.03)
    expected = {"premium": 2000, "indicated_change": 0.1, "proposed_change": 0.03}
    assert priced(tmp_path, Auto=sheet)["total"] == approx(expected)
    live = filed(tmp_path, Auto=sheet)
    assert [live[f"total_{name}"] for name in expected] == approx(list(expected.values()))
    assert row_on(live, "Cover", "Proposed change in dollars")[0] == approx(60)


NO_TOTAL = [
    ({"BI": {"state": "Ohio"}, "PD": {"state": "Iowa"}}, "different states, Ohio and Iowa"),
    ({"BI": {"company": "A"}, "PD": {"company": "B"}}, "different companies"),
    (
        {"BI": {"effective_date": "2027-01-01"}, "PD": {"effective_date": "2027-07-01"}},
        "different effective dates",
    ),
    ({"Auto": {}, "Homeowners": {}}, "Auto and Homeowners are different lines of business"),
    ({"Collision": {}, "Workers' comp": {}}, "different lines of business"),
    ({"Personal auto": {}, "Commercial auto": {}}, "different lines of business"),
    ({"BI": {}, "PD": {"premium": None}}, "PD has no premium"),
    ({"BI": {}, "PD": {"selected_provision": 0.8}}, "PD has no indicated change"),
    ({"BI": line(1e6, 0.1), "PD": {}}, "1,000 times"),
]


@pytest.mark.parametrize(("changes", "reason"), NO_TOTAL)
def test_lines_that_are_not_one_program_have_no_total(tmp_path, changes, reason):
    sheets = {name: line(1000, 0.1) | own for name, own in changes.items()}
    found = priced(tmp_path, **sheets)
    assert found["total"] is None and reason in found["no_total"]
    assert found["lines"][0]["indicated_change"] == approx(0.1)
    live = filed(tmp_path, **sheets)
    assert "total_indicated_change" not in live.book.names and reason in words_on(live, "Cover")


WARNED = [
    ({"BI": line(4e5, 0.1), "PD": line(1000, 0.2)}, "400 times", 40200 / 401000),
    ({"North": line(1000, 0.1), "South": line(1000, 0.2)}, "If they are separate lines", 0.15),
    (
        {"BI": line(1000, 0.1, written_premium=2000), "PD": line(1000, 0.2)},
        "No written premium is given for PD",
        0.15,
    ),
    (
        {"BI": line(1e6, 0.1, written_premium=1000), "PD": line(1e6, 0.2, written_premium=1e6)},
        "another unit, so the proposed change is weighted by premium",
        0.15,
    ),
    (
        {"BI": line(1e6, 0.1, written_premium=1500), "PD": line(1e6, 0.2, written_premium=500)},
        "another unit. The proposed amounts",
        0.125,
    ),
]


@pytest.mark.parametrize(("sheets", "warning", "proposed"), WARNED)
def test_a_doubtful_total_comes_with_a_warning(tmp_path, sheets, warning, proposed):
    found, live = priced(tmp_path, **sheets), filed(tmp_path, **sheets)
    assert found["total"]["proposed_change"] == approx(proposed) == live["total_proposed_change"]
    assert warning in found["total_details"]["warnings"][0] and warning in words_on(live, "Cover")


def test_a_program_that_is_named_has_a_total_whatever_its_coverages_are_called(tmp_path):
    sheets = {"Property": line(1000, 0.1), "General liability": line(3000, 0.2)}
    assert priced(tmp_path, Shared={"contingency": 0}, **sheets)["total"] is None
    found = priced(tmp_path, Shared={"line": "Package", "contingency": 0}, **sheets)
    assert found["total"]["indicated_change"] == approx(0.175) and not found["total_details"]["notes"]


def test_lines_that_share_only_the_companys_capital_have_no_total(tmp_path):
    company = [
        *(["liabilities", "Short", 700], [None, "Long", 700], ["liability_vols", 0.1, 0.2]),
        *(["liability_corr", 0.3], ["assets", 2000], ["asset_vols", 0.05]),
    ]
    found = priced(tmp_path, Company=company, Short=line(1000, 0), Long=line(1000, 0))
    assert found["total"] is None and "only the company's capital" in found["no_total"]


def test_the_manuals_example(tmp_path):
    given, shown = re.findall(r"(?s)```\w+\n(.+?)```", (ROOT / "docs" / "totals.md").read_text("utf-8"))
    (tmp_path / "in.csv").write_text(given)
    printed = run("price", tmp_path / "in.csv")
    assert printed.code == 0 and printed.out.endswith(shown)


def test_one_date_in_two_spellings_is_one_date(tmp_path):
    sheets = {"BI": line(1, 0, effective_date="July 1, 2027"), "PD": line(1, 0, effective_date="2027-07-01")}
    assert priced(tmp_path, **sheets)["total"]["premium"] == 2


def test_what_all_coverages_assume_is_printed_once(tmp_path):
    sheets = {name: six_coverages.alone(name) for name in ("PD", "Comp")}
    printed = run("price", write_assumptions(tmp_path / "in.xlsx", **sheets)).out
    assert printed.count("Assumed: No net cost of reinsurance.") == 1
    assert printed.count("No separate catastrophe load") == 1


def proposal_of(live, coverage):
    (ref,) = (
        ref for name, ref in live.book.names.items() if coverage in name and name.endswith("!proposed_change")
    )
    return ref.sheet, *ref.places[0]


@pytest.mark.parametrize(("coverage", "total"), [("BI", 0.062), ("PD", 0.032)])
def test_every_proposed_change_can_be_typed_and_a_bad_one_withholds_the_total(tmp_path, coverage, total):
    live = filed(tmp_path, **GROUPED)
    with live.typed(proposal_of(live, coverage), 0.08):
        assert [live["total_proposed_change"], live["total_indicated_change"]] == approx([total, 0.074])
    for bad in ("soon", 0.97):
        with live.typed(proposal_of(live, coverage), bad):
            assert all(
                is_error(live[f"total_{name}"]) for name in ("premium", "indicated_change", "proposed_change")
            )


@pytest.mark.office
def test_libreoffice_calculates_the_total(tmp_path):
    data = filed(tmp_path, **GROUPED).book.to_bytes()
    books = {"filed": data, "typed": typed(data, 0.08), "bad": typed(data, "soon")}
    found = {name: reader(each) for name, each in recalculated(tmp_path, books).items()}
    assert [found[name]("total_proposed_change") for name in ("filed", "typed")] == approx([0.044, 0.032])
    assert found["bad"]("total_indicated_change") == found["bad"]("total_proposed_change") == "#N/A"


def typed(data, change):
    book = openpyxl.load_workbook(io.BytesIO(data))
    named_cells(book, "proposed_change", "PD")[0].value = change
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()
