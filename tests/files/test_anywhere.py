"""One made-up company, laid out in other ways. Each gives the plain layout's result, or says why it cannot."""

import csv
import datetime
import re

import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx

import udfs
import xlpricing
from xlpricing.core.errors import UserError
from xlpricing.files.assumptions_file import read_file
from xlpricing.inputs import INPUTS
from xlpricing.inputs.glossary.headings import COLUMNS, KEY_COLUMNS, QUALIFIERS
from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS
from xlpricing.reading.blocks.layout import Role, layout_of
from xlpricing.reading.grid import Grid
from xlpricing.reading.headings import read_heading

PARTS = {
    "singles": "effective_date,2027-07-01;premium_trend,0.01;selected_provision,0.04",
    "trend": "loss_trend,0.05",
    "years": "Year,Earned premium;2022,1000;2023,1080;2024,1150;2025,1260",
    "rates": "Date,Rate change;2022-07-01,0.04;2024-01-01,0.06;2025-04-01,0.05",
    "expenses": "Expense,Ratio,Share fixed;Commission,0.17,0;Taxes,0.03,0;General,0.06,1",
    "triangle": "reported_triangle,12,24,36,48;2022,430,580,640,660;2023,460,630,690;2024,500,670;2025,540",
}


def cells(text):
    """Rows are parted by semicolons. Plain numbers become numbers, as in a spreadsheet."""
    rows = csv.reader(text.split(";"))
    return [[float(cell) if re.fullmatch(r"-?[\d.]+", cell) else cell or None for cell in row] for row in rows]


def padded(rows):
    return [[*row, *[None] * (max(map(len, rows)) - len(row))] for row in rows]


def stacked(**changes):
    return [row for part in (PARTS | changes).values() if part for row in (*cells(part), [])]


def turned(rows):
    width = max(map(len, rows))
    return [list(column) for column in zip(*([*row, *[None] * (width - len(row))] for row in rows))]


def beside(parts, gap):
    height = max(map(len, parts))
    columns = [[*part, *[[]] * (height - len(part))] for part in parts]
    return turned([column for part in columns for column in (*turned(part), *[[]] * gap)])


def change(rows):
    table = udfs.RATE_INDICATION(rows)
    return table[-1][1] if isinstance(table, list) else table


def layout(rows):
    return layout_of(Grid.of(rows, "assumptions"), "assumptions")


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        for row in rows:
            sheet.append(row)
    book.save(path / "in.xlsx")
    return read_file(path / "in.xlsx")


def as_lists(**changes):
    """The same company with each list under its own name, which no table's reader touches."""
    lists = {
        "experience_years": [2022, 2023, 2024, 2025],
        "earned_premium": [1000, 1080, 1150, 1260],
        "change_dates": [2022.5, 2024, 2025.25],
        "rate_changes": [0.04, 0.06, 0.05],
        "variable_expense": [0.2],
        "fixed_expense_ratio": [0.06],
    }
    rows = [[name, *values] for name, values in (lists | changes).items() if values]
    return change(stacked(years="", rates="", expenses="") + rows)


CLEAN = as_lists()


def test_the_plain_layout_gives_the_figure_worked_by_hand():
    assert change(stacked()) == approx(CLEAN) == approx(0.02143, abs=1e-5)


def with_column(part, heading, *values, first=False):
    rows = zip(PARTS[part].split(";"), [heading, *values])
    return {part: ";".join(f"{new},{row}" if first else f"{row},{new}" for row, new in rows)}


def headed(part, headings):
    return {part: f"{headings};{PARTS[part].partition(';')[2]}"}


SAME = [
    *({"trend": text} for text in (",loss_trend,0.05", ",,,Loss trend,5%,Selected", "Trends,loss_trend,0.05")),
    *({"trend": text} for text in ("loss_trend: 5%", "loss_trend = 5%", "Loss trend 5%", "loss_trend;0.05")),
    {"trend": "policy_term,1,,years_in_effect,1,,loss_trend,0.05"},
    {"trend": "policy_term,1,Manual,loss_trend,5,%"},
    {"trend": "policy_term,1,loss_trend: 5%"},
    {"trend": "loss_trend,0.05,Premium,Trend in losses"},
    {"trend": "loss_trend,0.05,Company,Trend in losses"},
    {"trend": "", "singles": "effective_date,loss_trend,premium_trend,selected_provision;2027-07-01,5%,1%,4%"},
    {"trend": "", "triangle": PARTS["triangle"] + ";,loss_trend,0.05"},
    {"trend": "", "years": PARTS["years"] + ";,loss_trend,0.05"},
    {"trend": ",,loss_trend,,0.05"},
    {"singles": PARTS["singles"] + ";Year,2022,2023,2024,2025;EP,1000,1080,1150,1260", "years": ""},
    {
        "years": "Year,2022,2023,2024,2025,,,Date,Rate change;EP,1000,1080,1150,1260,,,2022-07-01,4%"
        ";,,,,,,,2024-01-01,6%;,,,,,,,2025-04-01,5%",
        "rates": "",
    },
    *({"trend": f"loss_trend,0.05,{note}"} for note in ("Average: simple", "Loss ratio: 65%", "A tail of 1.1")),
    {"rates": PARTS["rates"] + ";Total,0.1575"},
    headed("years", "Year,Earned premium (not on-level)"),
    headed("years", "Year,EarnedPremium;Units,$000"),
    headed("years", "Cal Year,Earned Prem"),
    headed("years", "AY,EP ($000)"),
    headed("years", ",Earned premium"),
    headed("years", "Accident,Earned;Year,Premium"),
    headed("years", "Year,Premium;,(earned)"),
    headed("years", "Premium;Year,Earned premium"),
    headed("years", "Year,Earned premium;,$000"),
    headed("years", "Year,Earned premium;-1,-2"),
    headed("years", "(1),(2);Calendar,Earned;Year,Premium;,($000)"),
    headed("years", "Year,Earned premium (Exhibit 3)"),
    headed("rates", "Eff Date,% Chg"),
    headed("rates", "Effective,Rate;Date,Change"),
    headed("rates", "Rate changes,Approved change"),
    {"years": PARTS["years"] + ";Total,4490"},
    {"years": "Earned premium,Year;1000,2022;1080,2023;1150,2024;1260,2025"},
    {"years": "Year,2022,2023,2024,2025,Total;Earned premium,1000,1080,1150,1260,4490"},
    {"years": ",2022,2023,2024,2025;Earned premium,1000,1080,1150,1260"},
    {"years": "Year,,2022,2023,2024,2025;Premium,$000,1000,1080,1150,1260;policy_term,1"},
    {"rates": "Effective date,2022-07-01,2024-01-01,2025-04-01;Rate change,4%,6%,5%"},
    {"rates": "Date,Rate change;,%;2022-07-01,4;2024-01-01,6;2025-04-01,5"},
    {"rates": "Date,Rate change (bps);2022-07-01,400;2024-01-01,600;2025-04-01,500"},
    {"rates": "Date,Rate change factor;2022-07-01,1.04;2024-01-01,1.06;2025-04-01,1.05"},
    with_column("rates", "Filing no.", 101, 102, 107, first=True),
    with_column("rates", "Date filed", "2022-03-01", "2023-09-01", "2024-12-01", first=True),
    with_column("rates", "Approved", "2022-03-01", "2023-09-01", "2024-12-01"),
    with_column("rates", "Renewal date", "2022-07-01", "2024-01-01", "2025-04-01"),
    with_column("rates", "Status", "Approved", "Approved", "Implemented", first=True),
    with_column("rates", "Type", *["New and renewal"] * 3),
    with_column("rates", "Line", *["Auto"] * 3, first=True),
    {"expenses": "Expense,Ratio,Type;Commission,0.17,Variable;Taxes,0.03,Variable;General,0.06,Fixed"},
    {"expenses": "Expense,% of premium,% Fixed;Commission,0.17,0;Taxes,0.03,0;General,0.06,1"},
    {"expenses": "Expense,Ratio (%),% Fixed;Commission,17,0;Taxes,3,0;General,6,100"},
    {"expenses": "Expense,Commission,Taxes,General;Ratio,0.17,0.03,0.06;Share fixed,0,0,1"},
    {"expenses": "Expense,Ratio,Fixed;Commission,0.14,0;Taxes,0.03,0;Fees,0.03,0;General,0.06,1"},
]


@pytest.mark.parametrize("changes", SAME, ids=str)
def test_each_form_gives_the_same_result_and_no_finding(changes):
    rows = stacked(**changes)
    assert change(rows) == approx(CLEAN)
    assert layout(rows).findings == []
    assert len(layout(rows).roles) == sum(cell is not None for row in rows for cell in row)


@pytest.mark.parametrize("gap", [0, 1, 3])
@pytest.mark.parametrize("seed", range(12))
def test_parts_side_by_side_in_any_order(seed, gap):
    random = np.random.default_rng(seed)
    parts = [cells(PARTS[name]) for name in random.permutation(list(PARTS))]
    parts = [turned(part) if part[0][0][0].isupper() and random.random() < 0.3 else part for part in parts]
    cut = random.integers(1, 7)
    rows = [*beside(parts[:cut], gap), *([[], *beside(parts[cut:], gap)] if cut < 6 else [])]
    assert change(rows) == approx(CLEAN), rows
    assert layout(rows).findings == []


def test_two_tables_of_the_same_years_are_joined():
    weights = "Year,Weight;2025,4;2024,3;2023,2;2022,1"
    assert change(stacked(weights=weights)) == approx(as_lists(year_weights=[1, 2, 3, 4]))


REPORTED = [
    (with_column("years", "Written premium", 1100, 1200, 1300, 1400), '"Written premium" is not used'),
    ({"years": ",Premium;Year,Written,Earned;2022,9,1000;2023,9,1080;2024,9,1150;2025,9,1260"}, "Written"),
    (with_column("rates", "Cumulative rate change", 0.04, 0.1, 0.16), '"Cumulative rate change" is not used'),
    (with_column("rates", "Type", "Class plan", "Territory", "Base rate"), "counts like any other"),
    (
        {"rates": with_column("rates", "Status", *["Approved"] * 3)["rates"] + ";2025-09-01,0.2,Withdrawn"},
        "left out",
    ),
    ({"expenses": PARTS["expenses"] + ";All expenses,0.26,0.23"}, '"All expenses" sums other rows'),
    ({"expenses": PARTS["expenses"] + ";Underwriting,0.26,0.23"}, '"Underwriting" sums other rows'),
    ({"years": PARTS["years"] + ";2022 to 2025,4490"}, "sums other rows"),
    ({"years": PARTS["years"] + ";Total,5490"}, "sum to 4490"),
    ({"trend": "loss_trend,0.05,loss_trend = 4%"}, "is not used"),
    ({"trend": "loss_trend,0.05,Credibility: 50%"}, "looks like an input"),
    ({"triangle": PARTS["triangle"].replace(",48", ",48,Paid losses")}, "read as reported"),
    ({"trend": "loss_trend,0.05,As of,2024"}, '"2024" beside "As of"'),
]


@pytest.mark.parametrize(("changes", "words"), REPORTED, ids=str)
def test_what_is_left_out_is_reported(changes, words):
    rows = stacked(**changes)
    assert change(rows) == approx(CLEAN)
    (finding,) = layout(rows).findings
    assert words in finding.reason
    assert finding.cells


REFUSED = [
    (with_column("years", "On-level premium", 1100, 1200, 1300, 1400), "a rate history and on-level premium"),
    *((headed("years", f"Year,{each}"), "written") for each in ("Written premium", "WP", "Premium;,Written")),
    (headed("years", "Written premium;Year,Premium"), "written"),
    (headed("years", "Year,Earned premium YTD"), "year to date"),
    (headed("years", "Year,Premium at current rates"), "on level already"),
    (headed("years", "Year,Earned premium net of quota share"), "net of quota share"),
    (headed("years", "Vintage,Earned premium"), '"Vintage"'),
    (headed("years", "Year,Revenue"), '"Revenue"'),
    (headed("rates", "Date,Adjustment"), '"Adjustment"'),
    (headed("rates", "Date,Cumulative rate change"), "cumulative"),
    (headed("rates", "Date,Indicated change"), "Indicated change"),
    (headed("rates", "Date filed,Rate change"), "Date filed"),
    (with_column("rates", "Renewal date", "2022-08-01", "2024-02-01", "2025-05-01"), "Renewal date"),
    (with_column("rates", "Status", "Approved", "Approved", "Pending"), "Pending"),
    (with_column("rates", "Type", "All", "New business", "All", first=True), "New business"),
    (with_column("rates", "Line", "Auto", "Home", "Auto", first=True), '"Home"'),
    (with_column("years", "Large loss load", 1.1, 1.1, 1.1, 1.1), '"Large loss load"'),
    (with_column("years", "Paid losses", 1, 2, 3, 4), "paid"),
    ({"years": "earned_premium,Year,Written premium;,2022,1000;,2023,1080;,2024,1150;,2025,1260"}, "written"),
    ({"rates": "Date,Rate change (%);2022-07-01,0.5;2024-01-01,0.8"}, "0.8% or 80%"),
    ({"expenses": "Expense,Ratio,% Fixed;Commission,0.17,0;General,0.06,1"}, "1% or 100%"),
    ({"trend": "We selected loss_trend = 5% in May"}, "looks like an input"),
    *(({"trend": text}, "looks like") for text in ("loss_trend is 5%", "A loss trend of 5%", "loss_trend: five")),
    ({"rates": PARTS["rates"] + ",Withdrawn"}, "Withdrawn"),
    ({"trend": "", "triangle": ",,,,,loss_trend;" + PARTS["triangle"].replace(",48", ",48,0.05")}, "loss_trend"),
    ({"trend": ",,,loss_trnd,0.05"}, "did you mean loss_trend"),
    ({"trend": "loss_trend,0.05,,loss_trend,0.04"}, "given twice"),
    ({"trend": "loss_trend,0.05,,,0.04"}, "E5"),
    ({**headed("years", "PY,Earned premium"), "basis": "year_basis,calendar"}, "year_basis"),
]


@pytest.mark.parametrize(("changes", "words"), REFUSED, ids=str)
def test_a_cell_refuses_what_it_cannot_honour(changes, words):
    found = change(stacked(**changes))
    assert isinstance(found, str)
    assert words in found


def test_qualifiers_that_are_honoured():
    on_level = stacked(**headed("years", "Year,On-level earned premium"), rates="")
    assert change(on_level) == approx(as_lists(change_dates=None, rate_changes=None))
    by_policy = as_lists(year_basis=["policy"])
    assert by_policy != approx(CLEAN)
    assert change(stacked(**headed("years", "Policy Yr,EP"))) == approx(by_policy)
    rows = ";2022,1000,660{0};2023,1080,710{0};2024,1150,760{0};2025,1260,830{0}"
    developed = stacked(years="Year,EP,Losses,To ultimate" + rows.format(",1"), triangle="")
    assert change(stacked(years="Year,EP,Ultimate losses" + rows.format(""), triangle="")) == approx(
        change(developed)
    )
    assert "again" in change(stacked(years="Year,EP,Ultimate losses,CDF" + rows.format(",1.1"), triangle=""))


INCREMENTS = "{},12,24,36,48;2022,430,150,60,20;2023,460,170,60;2024,500,170;2025,540"


@pytest.mark.parametrize(
    "changes",
    [
        {"triangle": INCREMENTS.format("reported_triangle"), "flag": "reported_incremental,TRUE"},
        {"triangle": INCREMENTS.format("reported_triangle"), "flag": "incremental,TRUE"},
        {"paid": INCREMENTS.format("paid_triangle"), "flag": "incremental,TRUE"},
        {
            "triangle": INCREMENTS.format("reported_triangle"),
            "paid": INCREMENTS.format("paid_triangle"),
            "flag": "incremental,TRUE",
        },
    ],
)
def test_each_triangle_has_its_own_word_for_increments(changes):
    assert change(stacked(**changes)) == approx(CLEAN)


@pytest.mark.parametrize("column", COLUMNS.values(), ids=COLUMNS)
def test_each_spelling_names_its_list_and_keeps_any_qualifier(column):
    for spelling in column.spellings:
        heading = read_heading(spelling)
        assert (heading.spec.name, heading.unknown, heading.against(heading.spec)) == (column.name, "", [])
        for qualifier, forms in QUALIFIERS.items():
            said = read_heading(f"{spelling} ({forms.partition(',')[0]})")
            assert qualifier in said.qualifiers or said.spec.name in ULTIMATE_WEIGHTS  # As Weight (paid) is.
    assert INPUTS[column.name].axes[0] in KEY_COLUMNS


def test_a_number_put_in_any_empty_cell_is_never_dropped():
    rows = beside([stacked(), []], 0)
    for row, column in np.ndindex(len(rows), 7):
        changed = [[*each, None, None] for each in rows]
        if changed[row][column] is not None:
            continue
        changed[row][column] = 7.25
        if not isinstance(change(changed), str):
            found = layout(changed)
            assert found.findings or found.roles[row, column] in (Role.VALUE, Role.HEADING, Role.LABEL), (
                row,
                column,
            )


def test_roles_and_addresses_are_the_users_own():
    found = layout(cells("Auto;,loss_trend,5,%,Fitted,,Rate history;,,,,,,Date,Rate change;,,,,,,2024-01-01,0.06"))
    assert {cell: role.value for cell, role in found.roles.items()} == {
        (0, 0): "title",
        (1, 1): "name",
        (1, 2): "value",
        (1, 3): "unit",
        (1, 4): "source",
        (1, 6): "title",
        (2, 6): "heading",
        (2, 7): "heading",
        (3, 6): "label",
        (3, 7): "value",
    }
    assert [str(entry.area) for entry in found.entries] == ["C2", "G4", "H4"]
    across = layout(cells(";Year,2024,2025;EP,10,11")).entries[1]
    assert (str(across.area), across.address_of(1, 0)) == ("B3:C3", "C3")


def test_pandas():
    dates = [datetime.date(2022, 7, 1), datetime.date(2024, 1, 1), datetime.date(2025, 4, 1)]
    history = pd.DataFrame({"Filing": ["A", "B", "C"], "Eff Date": dates, "% Chg": [4, 6, 5]})
    years = pd.DataFrame({"Earned Prem": [1000, 1080, 1150, 1260]}, pd.Index(range(2022, 2026), name="Cal Year"))
    triangle = cells(PARTS["triangle"])
    given = {
        **dict(stacked(years="", rates="", expenses="", triangle="")[:3]),
        "loss_trend": 0.05,
        "variable_expense": 0.2,
        "fixed_expense_ratio": 0.06,
        "reported_triangle": pd.DataFrame(
            padded([row[1:] for row in triangle[1:]]), range(2022, 2026), triangle[0][1:]
        ),
    }

    def found(**tables):
        return xlpricing.rate_indication(assumptions=given | tables).loc["Indicated rate change"].iloc[0]

    for experience in (years, years.reset_index(), years.T, years.rename_axis(None).T, years["Earned Prem"]):
        assert found(experience=experience, history=history) == approx(CLEAN)
    assert found(experience=years, rate_history=history.to_dict("list")) == approx(CLEAN)
    assert found(earned_premium=years, rate_changes=history.set_index("Eff Date")["% Chg"] / 100) == approx(CLEAN)
    with pytest.raises(ValueError, match="Pending"):
        found(experience=years, history=history.assign(Status="Pending"))
    with pytest.raises(ValueError, match="written"):
        found(earned_premium=years["Earned Prem"].rename("Written premium"), history=history)
    assert isinstance(xlpricing.rate_indication(assumptions=pd.DataFrame(padded(stacked()))), pd.DataFrame)


def history_of(line):
    return list(line.values.get("rate_changes", []))


def test_every_part_on_a_sheet_of_its_own(tmp_path):
    found = workbook(tmp_path, Notes=[["loss_trend", "See the memo"]], **{k: cells(v) for k, v in PARTS.items()})
    (line,) = found.lines
    plain = workbook(tmp_path, Auto=stacked()).lines[0]
    assert (set(line.values), history_of(line), line.findings) == (set(plain.values), [0.04, 0.06, 0.05], [])
    assert found.skipped == ["Notes"]
    assert {entry.spec.name: str(entry.area) for entry in line.entries}["rate_changes"] == "rates!B2:B4"


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("Home_rates", PARTS["rates"]),
        ("Rates", "line,Home;" + PARTS["rates"]),
        ("Rates", "Rate history for Home;;" + PARTS["rates"]),
        ("Rates", with_column("rates", "Line", *["Home"] * 3, first=True)["rates"]),
    ],
)
def test_a_sheet_of_tables_says_whose_it_is(tmp_path, name, rows):
    found = workbook(tmp_path, Auto=stacked(rates=""), Home=stacked(rates=""), **{name: cells(rows)})
    assert list(map(history_of, found.lines)) == [[], [0.04, 0.06, 0.05]]


def test_a_line_column_splits_a_table(tmp_path):
    rates = cells(with_column("rates", "Line", "Auto", "Home", "Auto", first=True)["rates"])
    found = workbook(tmp_path, Auto=stacked(rates=""), Home=stacked(rates=""), Rates=rates)
    assert list(map(history_of, found.lines)) == [[0.04, 0.05], [0.06]]


def test_a_sheet_that_could_be_either_lines_is_refused(tmp_path):
    with pytest.raises(UserError, match='"Rates" does not say whose it is'):
        workbook(tmp_path, Auto=stacked(rates=""), Home=stacked(rates=""), Rates=cells(PARTS["rates"]))


def test_a_note_may_speak_of_what_another_sheet_gives(tmp_path):
    notes = cells("loss_trend: 5%;We kept premium_trend = 1% this year")
    rates = cells(PARTS["rates"] + ";;Priced with loss_trend = 5% throughout")
    found = workbook(tmp_path, Auto=stacked(rates=""), Notes=notes, Rates=rates)
    assert ([line.findings for line in found.lines], found.skipped) == ([[]], ["Notes"])
    with pytest.raises(UserError, match="looks like an input"):
        workbook(tmp_path, Auto=stacked(rates="", trend=""), Rates=rates)


def test_sheets_that_are_not_used_are_findings(tmp_path):
    old = cells("Date,Rate change;2020-01-01,0.1")
    found = workbook(tmp_path, Auto=stacked(), Old=old, Working=cells("Date,Adjustment;2020-01-01,0.1"))
    assert (history_of(found.lines[0]), found.skipped) == ([0.04, 0.06, 0.05], ["Old", "Working"])
    assert [finding.cells for finding in found.lines[0].findings] == ["Old!A2", "Working!B2"]


@pytest.mark.parametrize("gap", [0, 2])
def test_the_companys_tables_may_stand_side_by_side(tmp_path, gap):
    parts = [
        "liability_corr,0.5;cross_corr,0",
        "Line,liabilities,liability_vols;Auto,900,0.1;Home,500,0.2",
        "Class,assets,asset_vols;Bonds,1500,0.05;Equity,600,0.2",
        "asset_corr,0.2",
    ]
    company = beside(list(map(cells, parts)), gap)
    found = workbook(tmp_path, Company=company, Auto=stacked(), Home=stacked())
    assert (list(found.company.insurer.liabilities), found.company.classes) == ([900, 500], ["Bonds", "Equity"])
    assert found.layouts["Company"].findings == []
