"""Several coverages in one file: beside a sheet named Shared, and through a Coverage column."""

import csv
import io
import json
from itertools import groupby
from pathlib import Path
from random import Random

import openpyxl
import pandas as pd
import pytest
import random_company
import six_coverages as six
from ratemaking import loss_side
from support import ROOT, run

import udfs
import xlpricing
from xlpricing.case.chain import rate_indication
from xlpricing.case.ways import replaced_by
from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.core.errors import UserError
from xlpricing.files import assumptions_file
from xlpricing.files.assumptions_file import line_of
from xlpricing.files.stored_file import StoredFile
from xlpricing.inputs import INPUTS
from xlpricing.ratemaking.given import Given
from xlpricing.reading.blocks import read_block, read_whole_block
from xlpricing.reading.blocks.as_read import as_data
from xlpricing.reading.grid import Grid


@pytest.fixture
def read(monkeypatch):
    """The lines of some sheets, by name."""

    def lines(sheets):
        sheets = sheets if isinstance(sheets, dict) else {"auto": sheets}
        monkeypatch.setattr(assumptions_file, "read_book", lambda path: StoredFile(sheets))
        return {line.name: line for line in assumptions_file.read_file(Path("auto.csv")).lines}

    return lines


def plain(line):
    return {name: as_data(value) for name, value in line.values.items() if name != "line"}


@pytest.mark.parametrize("layout", [six.beside_shared, six.by_coverage_column])
def test_each_coverage_is_as_it_is_alone(read, layout):
    lines = read(layout())
    assert list(lines) == six.NAMES
    for name, line in lines.items():
        alone = line_of(name, six.alone(name))
        assert plain(line) == plain(alone)
        assert rate_indication(assumptions=line.values).rows == rate_indication(assumptions=alone.values).rows
        assert (list(line.findings), line.assumed, line.program) == ([], alone.assumed, "")
        assert line.shared == {*six.SHARED, "expense_items", "expense_ratios", "fixed_shares"} - set(
            six.values_of(name)
        )


def test_the_documented_file_is_the_six_coverages():
    lines, _ = assumptions_file.read_lines(ROOT / "docs/coverages.csv")
    assert [(line.name, line.program) for line in lines] == [(name, "Personal auto") for name in six.NAMES]
    assert plain(lines[-1]) == plain(line_of("Coll", six.alone("Coll"))) | {"proposed_change": -0.06}


def parts_of(rows):
    """Each table, and each input that stands by itself."""
    parts = []
    for part in (list(own) for is_filled, own in groupby(rows, bool) if is_filled):
        is_table = part[0][0] not in INPUTS
        for row in part:
            if row is part[0] or (not is_table and row[0] in INPUTS):
                parts.append([])
            parts[-1].append(row)
    return parts


def joined(parts):
    return [row for part in parts for row in [*part, []]]


def with_column(part, names):
    if len(part) == 1:
        return [[f"{name}.{part[0][0]}", *part[0][1:]] for name in names]
    return [
        ["Coverage", *part[0]],
        *([None if at else name, *row] for name in names for at, row in enumerate(part[1:])),
    ]


RANDOM = [
    *(loss_side.rows_of(loss_side.random_company(seed)) for seed in range(6)),
    *(random_company.plain_rows(company)[0] for company, _ in random_company.every_way()),
]


@pytest.mark.parametrize("seed", range(len(RANDOM)))
def test_a_random_part_of_a_random_company_may_be_shared(read, seed):
    chance, parts = Random(seed), parts_of(RANDOM[seed])
    expected = plain(line_of("BI", joined(parts)))
    # Weights are one table, and a coverage's own driver would replace the shared value that hides it.
    names = [str(part[0][0]) for part in parts]
    together = {name for name in names if replaced_by([name]) & (set(names) - {name})}
    together |= replaced_by(together) | {"losses", "reported_triangle", "Year", "line"}
    shared = [part for part, name in zip(parts, names) if name not in together and chance.random() < 0.5]
    own = [part for part in parts if part not in shared and part[0][0] != "line"]
    sheets = read({"Shared": joined(shared), "BI": joined(own), "PD": joined(own)})
    column = read(joined([*shared, *(with_column(part, ["BI", "PD"]) for part in own)]))
    assert [plain(lines[name]) for lines in (sheets, column) for name in ("BI", "PD")] == [expected] * 4


def cells(text):
    return [[cell or None for cell in row] for row in csv.reader(io.StringIO(text.replace("|", "\n")))]


def sheets(**texts):
    return {name.replace("_", " "): cells(text) for name, text in texts.items()}


BASE = "effective_date,2027-07-01|selected_provision,5%||"
OWN = "Year,Earned premium,Reported losses,To ultimate|2024,1000,600,1.1|2025,1100,500,1.4||"
BOTH = (
    "Coverage,Year,Earned premium,Reported losses,To ultimate|BI,2024,1000,600,1.1|,2025,1100,500,1.4"
    "|PD,2024,500,300,1|,2025,550,310,1.05||"
)
PREMIUM = "Coverage,Year,Earned premium|BI,2024,15|,2025,16|PD,2024,8|,2025,9||"
LISTED = (
    "BI,2023,12,9|,2023,24,11|,2024,12,8|,2024,24,10|,2025,12,7"
    "|PD,2023,12,4.6|,2023,24,6|,2024,12,4|,2024,24,5.5|,2025,12,3"
)
GRID = "BI,2023,9,11|,2024,8,10|,2025,7||PD,2023,4.6,6|,2024,4,5.5|,2025,3"
TRIANGLES = [[9, 11], [8, 10], [7, None]], [[4.6, 6], [4, 5.5], [3, None]]
TABLE = "Expense,Ratio,Share fixed|Commission,10%,0|General,5%,1"
PAID = "paid_triangle,12,24,36|2023,5,8,9|2024,6,9|2025,7"
PAYOUTS = [0.5, 0.3, 0.2], [0.9, 0.1]


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        (
            BOTH + "Date,Coverage,Rate change|2024-06-01,All,5%|2025-01-01,bi,2%|2024-06-01,P D,1%",
            "rate_changes",
            ([0.05, 0.02], [0.01]),
        ),
        (
            BOTH + "Coverage,Expense,Ratio|All,Commission,10%|PD,Dividends,1%",
            "expense_ratios",
            ([0.1], [0.1, 0.01]),
        ),
        (
            BOTH
            + "Coverage,Expense,2024,2025|BI,Written premium,900,950|,Commission,90,95||"
            + "PD,Written premium,400,450|,General,9,9",
            "expense_items",
            (["Commission"], ["General"]),
        ),
        (PREMIUM + "reported_triangle,Claims system|Coverage,Year,12,24|" + GRID, "reported_triangle", TRIANGLES),
        (PREMIUM + "reported_triangle|Coverage,,12,24|" + GRID, "reported_triangle", TRIANGLES),
        (PREMIUM + "reported_triangle|Coverage,Origin,Age,Reported|" + LISTED, "reported_triangle", TRIANGLES),
        (PREMIUM + "Coverage,Origin,Age,reported_triangle|" + LISTED, "reported_triangle", TRIANGLES),
        (
            BOTH
            + "loss_trend,0||trend_data|Coverage,Quarter,Frequency,Severity|BI,2025Q1,1,9|,2025Q2,2,8|"
            + "PD,2025Q1,,5|,2025Q2,,6",
            "trend_data",
            ([[1, 9], [2, 8]], [[5], [6]]),
        ),
        (BOTH + "Coverage,payout|BI,50%,30%,20%|PD,90%,10%", "payout", PAYOUTS),
        (BOTH + "Coverage,Year,Payout|BI,1,50%|,2,30%|,3,20%|PD,1,90%|,2,10%", "payout", PAYOUTS),
        (BOTH + "payout|Coverage,1,2,3|BI,50%,30%,20%|PD,90%,10%", "payout", PAYOUTS),
        (BOTH + "BI.payout,50%,30%,20%|PD.payout,90%,10%", "payout", PAYOUTS),
        (BOTH + "Coverage,Cat load|All,1%|BI,|PD,2%|Total,9%", "cat_load", (0.01, 0.02)),
        (BOTH + "Coverage,BI,PD,Source|loss_trend,5%,,Fit||cat_load,,2%", "cat_load", (None, 0.02)),
        (BOTH + "Coverage,cat_load|BI,1%|PD,2%|Average,1.5%|Source,Our study", "cat_load", (0.01, 0.02)),
        (BOTH + "Coverage,line|BI,Auto|PD,Auto", "earned_premium", ([1000, 1100], [500, 550])),
        (BOTH + "Coverage,Year,,Weight|BI,2024,,1|,2025,,2", "year_weights", ([1, 2], None)),
        (BOTH + "Input,BI,PD|cat_load,1%,2%", "cat_load", (0.01, 0.02)),
        ("PD.cat_load,2%,Study,,bi.cat_load,1%||" + BOTH, "cat_load", (0.01, 0.02)),
        (BOTH + "cat_load,1%|PD.cat_load: 2%", "cat_load", (0.01, 0.02)),
        (BOTH + "factor_betas,1,2|PD.factor_betas.2,3", "factor_betas", ([1, 2], [1, 3])),
        (BOTH + "Year,Weight|2025,60%|2024,40%", "year_weights", ([0.4, 0.6], [0.4, 0.6])),
        (BOTH[:-1] + "Total,2024,1500,900|,2025,1650,810", "earned_premium", ([1000, 1100], [500, 550])),
        (
            "Coverage,BI,,PD|Year,2024,2025,2025|Earned premium,9,8,5|Ultimate losses,6,5,3",
            "earned_premium",
            ([9, 8], [5]),
        ),
    ],
)
def test_what_is_given_by_coverage(read, text, name, expected):
    lines = read(cells(BASE + text))
    assert {line: plain(each).get(name) for line, each in lines.items()} == dict(zip(["BI", "PD"], expected))
    assert list(lines) == ["BI", "PD"]


@pytest.mark.parametrize(
    ("shared", "own", "gone"),
    [
        ("loss_trend,3%", "severity_trend,2%", ["loss_trend"]),
        (PAID, "payout,60%,40%", ["paid_triangle"]),
        ("incremental,TRUE||" + PAID, PAID, ["incremental"]),
        (TABLE, "variable_expense,20%", ["expense_ratios", "fixed_shares"]),
        (TABLE, "Expense,Ratio|Commission,9%", ["fixed_shares"]),
        ("fixed_expense_ratio,5%|variable_expense,20%", TABLE, ["fixed_expense_ratio", "variable_expense"]),
        (
            "Date,Rate change|2024-06-01,5%",
            "Year,On-level premium|2024,1050|2025,1120",
            ["rate_changes", "change_dates"],
        ),
        ("equity,500", "premium_to_equity,2", ["equity"]),
        ("premium_to_equity,2", "equity,500", ["premium_to_equity"]),
        ("cost_of_capital,10%", "equity_beta,1", ["cost_of_capital"]),
        (
            "selection_reason,As before",
            "weight_Target,1|target_upm,4%",
            ["selected_provision", "selection_reason"],
        ),
        ("Expense,2024,2025|Losses,500,600|A&O,50,60", "ulae_factor,1.1", ["lae_history"]),
    ],
)
def test_a_coverages_own_way_wins(read, shared, own, gone):
    lines = read(sheets(Shared=BASE + shared, BI=OWN + own, PD=OWN))
    assert lines["BI"].values.keys().isdisjoint(gone)
    assert lines["PD"].shared >= set(gone)


def test_every_two_ways_that_are_refused_together_replace_each_other(monkeypatch):
    pairs = set()
    monkeypatch.setattr(Given, "one_of", lambda self, *ways: pairs.update((a, b) for a in ways for b in ways))
    line_of("BI", RANDOM[0])
    assert len(pairs) > 40
    assert {other for one, other in pairs if other not in replaced_by([one])} == {"fixed_shares"}


def test_own_fixed_expenses_cannot_take_half_of_a_shared_table(read):
    with pytest.raises(UserError, match="give fixed_shares or fixed_expense_ratio, not both"):
        read(sheets(Shared=BASE + TABLE, BI=OWN + "fixed_expense_ratio,5%", PD=OWN))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BOTH + "BJ.loss_trend,5%", '"BJ" in B10 has no losses'),
        (BOTH + "Coverage,Date,Rate change|PDD,2024-01-01,5%", '"PDD" in B11 .* same as "PD"'),
        (BOTH.replace(",2025,550", "DP,2025,550"), 'only years that "DP" lacks'),
        (
            PREMIUM
            + "reported_triangle|Coverage,Origin,Age,Reported|"
            + LISTED.replace(",2025,12,3", "PF,2025,12,3"),
            '"PF" in .* no premium',
        ),
        (BOTH + "Coverage,loss_trnd|BI,5%", '"loss_trnd" in row 11 is not an input'),
        (BOTH + "Coverage,Date,Rate change|,2024-01-01,5%|PD,2024-01-01,5%", "row 11 names no coverage"),
        ("Written premium|" + BOTH.replace("Earned premium", "Premium"), "Written premium"),
        (BOTH + "Coverage,losses,coverage_group|BI,,Liability|Liability,900", "is the group of"),
        (BOTH + "Coverage,proposed_change|BI,-|PD,2%", 'coverage "BI": proposed_change'),
        (BOTH.replace("310", "many"), 'coverage "PD": reported_losses'),
        (OWN + "Coverage,Date,Rate change|BI,2024-01-01,5%|PD,2024-01-01,5%", "the losses are given once"),
    ],
)
def test_a_slip_is_refused_by_name(read, text, message):
    with pytest.raises(UserError, match=message):
        read(cells(BASE + text))
    assert udfs.READ_ASSUMPTIONS(cells(BASE + text))[1][0] == "Refused"


def findings(lines):
    return [(each.input, each.cells) for line in lines.values() for each in line.findings]


def test_a_shared_cell_has_one_finding_and_is_unused_only_if_no_coverage_uses_it(read):
    shared = BASE + "surplus_ratio,50%|complement,0|cat_load,1%|net_reinsurance,50||,,,7"
    own = OWN + "cat_load,2%|"
    assert sorted(findings(read(sheets(Shared=shared, BI=own, PD=own + "claims,500", UM=own)))) == [
        ("", "Shared!D9"),
        ("cat_load", "Shared!B6"),
        ("net_reinsurance", "Shared!B7"),
        ("surplus_ratio", "Shared!B4"),
    ]


def test_a_row_for_all_cannot_add_its_amounts_to_each_unseen(read):
    lines = read(cells(BASE + BOTH.replace("BI,2024", "All,2023,900,500,1|BI,2024")))
    assert [name for name, _ in findings(lines)] == ["earned_premium", "reported_losses"]


def test_a_title_does_not_make_a_table_one_coverages(read):
    lines = read(cells(BASE + BOTH + "BI rate history|Date,Rate change|2024-01-01,5%|2025-01-01,2%"))
    assert findings(lines) == [("rate_changes", "A10")]


def test_sheets_and_columns_may_be_mixed(read):
    rates = "Date,Rate change|2024-06-01,5%"
    lines = read(
        sheets(
            Inputs=BASE + "line,Auto|loss_trend,3%", Experience=BOTH, BI_rates=rates, PD="loss_trend,1%", UM=OWN
        )
    )
    assert {
        name: (line.program, line.values["loss_trend"], "rate_changes" in line.values)
        for name, line in lines.items()
    } == {
        "BI": ("Auto", 0.03, True),
        "PD": ("Auto", 0.01, False),
        "UM": ("Auto", 0.03, False),
    }
    lines = read(sheets(Shared=BASE + "PD.cat_load,2%", BI="cat_load,1%", BI_data=OWN, PD=OWN))
    assert {name: line.values["cat_load"] for name, line in lines.items()} == {"BI": 0.01, "PD": 0.02}
    with pytest.raises(UserError, match='"Finance" has no losses'):
        read(sheets(Shared=BASE, BI=OWN, PD=OWN, Finance="tax_rate,21%"))


def test_a_sheet_named_company_shares_beside_its_capital(read):
    capital = "liabilities,BI,100|,PD,200|liability_vols,.1,.2|liability_corr,0|assets,450|asset_vols,.1|"
    totals = "losses,70|premium,100|"
    apart = read(sheets(Company=capital, BI=totals + "tax_rate,21%", PD=totals + "tax_rate,21%"))
    shared = read(sheets(Company=capital + "tax_rate,21%|premium_to_equity,2", BI=totals, PD=totals))
    assert [plain(line) for line in shared.values()] == [plain(line) for line in apart.values()]
    assert [line.program for line in (*apart.values(), *shared.values())] == [None, None, "", ""]


@pytest.mark.parametrize(
    "texts",
    [
        {"Auto": BASE + "Coverage,Bodily injury|" + OWN},
        {"Auto": BASE + OWN + "Coverage,Date,Rate change|BI,2024-01-01,0"},
        {"Auto": BASE + OWN + "Coverage,Date,Rate change|All,2024-01-01,0"},
        {"Auto": BASE + OWN + "Coverage,Limit|BI,High|PD,Low"},
        {"Company": BASE + "line,Auto", "Data": OWN},
    ],
)
def test_one_line_stays_one_line(read, texts):
    [line] = read(sheets(**texts)).values()
    assert (line.name, line.program, plain(line)["earned_premium"]) == ("Auto", None, [1000, 1100])


def test_a_block_in_cells_or_in_python_is_read_into_coverages():
    found = read_whole_block(Grid.of([["line", "Auto"], *six.by_coverage_column()], "assumptions"))
    assert (list(found.blocks), found.program) == (six.NAMES, "Auto")
    assert {name: as_data(each) for name, each in found.blocks["UM"].items()} == plain(
        line_of("UM", six.alone("UM"))
    )
    totals = pd.DataFrame({"Coverage": ["BI", "PD"], "losses": [70, 30], "premium": [100, 50]})
    for table in (totals, totals.set_index("Coverage")):
        read = xlpricing.read_assumptions(assumptions={"by coverage": table, "tax_rate": 0.2, "PD.tax_rate": 0.1})
        assert list(read.loc["Input", "Coverage"]) == ["Shared", "BI", "BI", "PD", "PD", "PD"]


def test_changes_keep_the_names_of_their_coverages():
    block = cells(
        "loss_trend,4%|BI.loss_trend,x1.1|factor_betas.2,1|Med Pay.factor_betas.2,2||Coverage,cat_load|PD,1%"
    )
    names = {"loss_trend", "BI.loss_trend", "factor_betas.2", "Med Pay.factor_betas.2", "PD.cat_load"}
    assert set(read_block(INPUTS["low"], Grid.of(block, "low"))) == names
    for block in (BOTH, OWN):
        assert '"BX" is no coverage' in udfs.PRICING_VALUE(
            "losses", cells(BASE + block), overrides=[["BX.cat_load", 0.1]]
        )


def test_a_function_of_one_coverage_refuses_several():
    block = cells("selected_provision,5%||Coverage,losses,premium|BI,70,100|PD,30,50")
    takers = [
        each for each in CATALOGUE.values() if "assumptions" in each.arguments and each.name != "READ_ASSUMPTIONS"
    ]
    of_one = [each for each in takers if "Coverages" not in str(each.calculation.start.__annotations__)]
    assert of_one
    for function in of_one:
        assert "several coverages" in call(function, function.example.values() | {"assumptions": block})


def test_check_shows_the_shared_inputs_once_and_gives_each_cell_a_role(tmp_path):
    marked = tmp_path / "marked.xlsx"
    report = json.loads(run("check", ROOT / "docs/coverages.csv", "--json", "-o", marked).out)
    assert [line["line"] for line in report["lines"]] == six.NAMES
    assert {"tax_rate", "expense_ratios"} < {each["name"] for each in report["shared"]["inputs"]}
    own = {each["name"]: each for each in report["lines"][1]["inputs"]}
    assert "tax_rate" not in own
    sheet = openpyxl.load_workbook(marked)["coverages"]
    assert sheet[own["loss_trend"]["cells"]].value == 0.045
    assert "FFFF9C9C" not in {cell.fill.fgColor.rgb for row in sheet.iter_rows() for cell in row}
