"""A rating plan, class experience, claims and policies, wherever a file has them."""

import csv
import datetime
from itertools import pairwise

import pytest
import xlsxwriter

from tests import rated_book
from tests.reading.test_listings import as_text, table
from xlpricing.core.errors import UserError
from xlpricing.files.assumptions_file import read_file
from xlpricing.reading.blocks.names import KNOWN
from xlpricing.reading.blocks.rating_search import rating_tables
from xlpricing.reading.grid import Grid

INPUTS = [["proposed_change", "5%"], ["effective_date", "2026-07-01"]]
PLAN, POLICIES = rated_book.plan(), rated_book.policies(30)
EXPERIENCE, CLAIMS = rated_book.class_experience(), rated_book.claims()


def text_file(path, rows, encoding="utf-8", **dialect):
    with path.open("w", newline="", encoding=encoding) as stream:
        csv.writer(stream, **dialect).writerows(rows)
    return path


def workbook(path, sheets, **options):
    with xlsxwriter.Workbook(path, {"default_date_format": "d-mmm", **options}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
    return path


def beside(left, right, gap=1):
    width = max(map(len, left)) + gap
    rows = max(len(left), len(right))
    left, right = ([*each, *[[]] * (rows - len(each))] for each in (left, right))
    return [[*one, *[None] * (width - len(one)), *other] for one, other in zip(left, right)]


def spaced(plan):
    """Each variable is named once, in a row of its own after an empty one."""
    rows = plan[:4]
    for before, row in pairwise(plan[3:]):
        rows += [[], [row[0]]] if row[0] != before[0] else []
        rows.append([None, *row[1:]])
    return rows


@pytest.mark.parametrize(
    "rows",
    [
        [*INPUTS, [], *PLAN, [], *EXPERIENCE, [], *CLAIMS],
        [*CLAIMS, *EXPERIENCE, *PLAN, *INPUTS],
        beside(beside(INPUTS, PLAN), [*EXPERIENCE, [], *CLAIMS]),
        [*beside(PLAN, EXPERIENCE, 0), [], ["Claims"], *CLAIMS, [], *INPUTS],
        [["Rating plan"], *spaced(PLAN), [], *INPUTS, *EXPERIENCE, ["Territory", "Total", 11000], [], *CLAIMS],
    ],
)
def test_the_tables_are_found_wherever_they_stand(tmp_path, rows):
    file = read_file(text_file(tmp_path / "a.csv", rows))
    found = file.rating
    assert [table(each) for each in (found.rating_plan, found.class_experience, found.claims)] == [
        as_text(each) for each in (PLAN, EXPERIENCE, CLAIMS)
    ]
    assert file.lines[0].values["proposed_change"] == 0.05
    filled = {(row, at) for row, cells in enumerate(rows) for at, cell in enumerate(cells) if cell is not None}
    assert set(file.layouts["a"].roles) == filled


@pytest.mark.parametrize("options", [{}, {"constant_memory": True}])
def test_sheets_of_their_own(tmp_path, options):
    policies = [["In force"], [], *POLICIES, ["Total", None, None, None, None, 44]]
    sheets = {
        "Auto": INPUTS,
        "Plan": [*PLAN, ["Source: the manual"]],
        "Claims": [["Amount"], [5], [7]],
        "policies": policies,
    }
    file = read_file(workbook(tmp_path / "a.xlsx", sheets, **options))
    assert table(file.rating.rating_plan) == as_text(PLAN)
    assert table(file.rating.policies) == as_text(POLICIES)
    assert file.rating.claims.size == 2
    assert (file.skipped, file.rating.sources) == ([], {"rating_plan": "the manual"})


def test_a_table_on_a_coverages_sheet_is_that_coverages(tmp_path):
    sheets = {
        "Shared": [INPUTS[1], *PLAN[:1], *PLAN[4:8]],
        "BI": [INPUTS[0], *PLAN[:2]],
        "PD": INPUTS[:1],
        "PD claims": CLAIMS,
    }
    found = read_file(workbook(tmp_path / "a.xlsx", sheets)).rating
    assert [row[-1] for row in table(found.rating_plan)] == ["Coverage", None, None, None, None, "BI"]
    assert found.claims.coded("Coverage").labels == ["PD"]


def test_experience_may_be_more_columns_of_the_plan(tmp_path):
    rows = [
        [*PLAN[0], "Exposures", "Losses"],
        *PLAN[1:4],
        *([*a, *b[2:4]] for a, b in zip(PLAN[4:], EXPERIENCE[1:])),
        *PLAN[8:],
    ]
    found = read_file(text_file(tmp_path / "a.csv", INPUTS + rows)).rating
    assert found.rating_plan.size == len(PLAN) - 1
    assert table(found.class_experience)[:2] == [
        ["Variable", "Level", "Current", "Exposures", "Losses"],
        ["Territory", "001", "1", "4100", "1030000"],
    ]


def test_a_band_that_became_a_date_is_named(tmp_path):
    plan = [*PLAN, ["Cars", datetime.date(2025, 1, 2), 1, 1]]
    with pytest.raises(UserError, match=r'sheet "Plan".*Excel turns a band'):
        read_file(workbook(tmp_path / "a.xlsx", {"Auto": INPUTS, "Plan": plan}))


def test_policies_that_nothing_can_rate_leave_the_file_priced(tmp_path):
    file = read_file(workbook(tmp_path / "a.xlsx", {"Auto": INPUTS, "Policies": POLICIES}))
    assert file.rating is None
    assert "no rating plan" in file.lines[0].findings[-1].reason


@pytest.fixture
def policies_from(tmp_path):
    def read(rows, **how):
        assumptions = text_file(tmp_path / "a.csv", INPUTS + PLAN)
        return read_file(assumptions, text_file(tmp_path / "p.txt", rows, **how)).rating.policies

    return read


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_an_export_in_any_dialect(policies_from, delimiter, encoding):
    rows = [["Insured", *POLICIES[0], "Agent"], *(['Zoë "Z", Ltd; a|b', *row] for row in POLICIES[1:])]
    rows = [["In force, by car"], ["Run", "2025-06-30"], [], *rows, ["Total", *[None] * 5, 44], ["(44 rows)"]]
    assert table(policies_from(rows, delimiter=delimiter, encoding=encoding)) == as_text(POLICIES)


@pytest.mark.parametrize(
    ("delimiter", "written"),
    [
        (",", ["1234.5", "7", "2000"]),
        (",", ["$1,234.50", " $7.00 ", "$2,000"]),
        (",", ["1234,5", "7", "2.000"]),
        (";", ["1234,5", "7", "2000"]),
        (";", ["1.234,50 €", "7", "2.000"]),
        ("\t", ["1 234,5", "7,0", "2 000"]),
        ("|", ["1,234.5", "7", "2,000"]),
    ],
)
def test_amounts_as_systems_write_them(policies_from, delimiter, written):
    rows = [
        ["POLICY", "use", "CURRENT_PREMIUM"],
        *zip(["007", "7", "12345678901234567891"], ["NA", "None", "null"], written),
    ]
    found = policies_from(rows, delimiter=delimiter)
    assert found.numbers("CURRENT_PREMIUM").tolist() == [1234.5, 7, 2000]
    assert [row[:2] for row in table(found)] == [list(row[:2]) for row in rows]


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([["Use", "Exposure"], ["A", 1], ["A", 1, 234.5]], "more cells than headings in 1 row"),
        ([["Use", "Exposure"], ["A", "1,5"], ["A", "1.5"]], "decimal comma"),
        ([["Use", "Exposure"], ["A", 1], ["A", "inf"]], "too large in 1 row"),
        ([["Use", "USE"], ["A", "B"]], "two columns"),
        ([["Use", "Age"], ["A", "2-Jan"]], "Excel turns a band"),
        ([["Use", "Age"], ["A", "#N/A"]], '#N/A.*1 row under "Age"'),
        ([["Use", "Age"]], "no rows"),
        (POLICIES[1:], "no row has the headings"),
    ],
)
def test_a_listing_that_cannot_be_trusted_is_refused(policies_from, rows, said):
    with pytest.raises(UserError, match=said):
        policies_from(rows)


def test_a_listing_past_its_limit_is_refused_before_it_is_read(policies_from, monkeypatch):
    monkeypatch.setattr("xlpricing.core.limits.LISTING_ROWS", 20)
    with pytest.raises(UserError, match="over 20 rows"):
        policies_from(POLICIES * 3)


def test_codes_and_amounts_last_through_a_file_that_is_parsed_in_parts(tmp_path):
    rows = 300_000
    (tmp_path / "p.csv").write_text("Territory,Exposure\n" + "010,1.5\n" * rows + '002,"$1,000"\n')
    found = read_file(text_file(tmp_path / "a.csv", INPUTS + PLAN), tmp_path / "p.csv").rating.policies
    assert sorted(found.coded("Territory").labels) == ["002", "010"]
    assert found.numbers("Exposure").sum() == 1.5 * rows + 1000


@pytest.mark.parametrize("gap", [[], [[]]])
@pytest.mark.parametrize("is_repeated", [True, False])
def test_a_variable_may_have_any_inputs_name(gap, is_repeated):
    for name in (name for name in KNOWN if "_" not in name):
        own = [[name, 0, 1, 2], [name if is_repeated else None, 1, 1.2, 1.3]]
        (found,) = rating_tables(Grid.of([*PLAN, *gap, *own, *gap, ["tax_factors", 0.9, 0.8, 0.7]], "assumptions"))
        assert found.rows[-2:] == own


def test_policy_numbers_stay_apart_however_long_a_late_one_is(policies_from):
    late = ["Zo\u00eb-" + "9" * 30 + end for end in "12"]
    numbers = [*map(str, range(400)), *late, "7 ", None]
    found = policies_from([["Policy", "Use"], *([number, "A"] for number in numbers)])
    assert [row[0] for row in table(found)[-5:]] == ["399", *late, "7", None]
    assert len(found.coded("Policy").labels) == 402


@pytest.mark.parametrize("label", ["Total", "TOTALS:", None])
@pytest.mark.parametrize("name", ["p.csv", "p.xlsx"])
def test_a_total_is_known_though_its_label_is_in_a_column_that_is_not_read(tmp_path, label, name):
    rows = [
        ["Insured", "Current premium", "Proposed premium"],
        *[["Total Care", 10, "10,5"]] * 3,
        [label, 30, "31,5"],
    ]
    path = text_file(tmp_path / name, rows) if name == "p.csv" else workbook(tmp_path / name, {"Export": rows})
    found = read_file(text_file(tmp_path / "a.csv", INPUTS), path).rating.policies
    assert found.numbers("Proposed premium").tolist() == [10.5] * 3


def test_a_file_that_is_parsed_in_pieces_gives_what_it_does_whole(policies_from, monkeypatch):
    rows = [*POLICIES, *[["PA-1", "B7", "unknown", "Farm", 100_000, "$2"]] * 3]
    monkeypatch.setattr("xlpricing.files.policies.text._SAMPLE_ROWS", 10)
    whole = table(policies_from(rows))
    monkeypatch.setattr("xlpricing.files.policies.pieces._LEAST_BYTES", 100)
    monkeypatch.setattr("os.cpu_count", lambda: 4)
    assert table(policies_from(rows)) == whole == as_text([*POLICIES, *([*row[:5], 2] for row in rows[-3:])])
