"""The filing's exhibit of relativities, and what the memorandum says of them."""

import io
import math

import docx
import openpyxl
import pytest
from filings import reader, recalculated, write_assumptions
from pytest import approx
from support import column, stored_values

from udfs import CLASS_RELATIVITIES
from xlpricing.case.class_support import class_findings
from xlpricing.case.new_rates import new_rates
from xlpricing.core.errors import PricingError
from xlpricing.files.assumptions_file import read_file
from xlpricing.filing import build
from xlpricing.filing.memorandum.word_file import Memo
from xlpricing.filing.rates.relativities import RELATIVITIES
from xlpricing.published import classes as published

LINE = [
    ["losses", 70],
    ["expenses", 25],
    ["premium", 100],
    ["selected_provision", 0.05],
    ["proposed_change", 0.05],
]
PLAN = [
    ["Variable", "Level", "Current", "Proposed", "Indicated"],
    ["Base rate", None, 300, 310],
    *(["Class", *row] for row in ([1, 1.1, 1.2, 1.23], [2, 1, None, 1], [3, 0.85, 0.9, 0.78])),
    *(["Zone", *row] for row in (["001", 1], ["002", 1.22, 1.4, 1.6], ["003", 1.35, 1.3], ["004", 2, 2.1])),
    *(["Use", *row] for row in (["Pleasure", 1, 1, 1], ["Business", 1.2, 1.3, 1.35])),
    *(["Age", *row] for row in (["16-24", 2, 2.2], ["25+", 1])),
    *(["Garaged", *row] for row in (["Yes", 1], ["No", 1.1])),
]
HEADINGS = ["Variable", "Level", "Exposures", "Premium", "Losses", "Claims", "Credibility standard", "Complement"]
EXPERIENCE = [
    HEADINGS,
    *(["Class", level, count, None, losses, None, 45_000] for level, count, losses, _ in published.EXAM_2016[1:]),
    *(["Zone", level, None, *row[:3], 720, 0.9085] for level, *row in published.EXAM_2018[:0:-1]),
    ["Zone", 9, None, 500, 400, 10, None, 0.9085],
]


def filed(folder, **sheets):
    given = read_file(write_assumptions(folder / "in.xlsx", **sheets), None)
    rates = new_rates(given.lines, given.rating)
    return build(given.lines, only_filed=True, rates=rates, rating_data=given.rating)[1][0].whole


def one_line(folder, *tables):
    return filed(folder, Auto=[*LINE, *(row for table in tables for row in [[], *table])])


def shown(whole, key):
    tables = (table for _, table in whole.result(RELATIVITIES))
    return [[row[0] for row in table[key].value] if key in table.keys else None for table in tables]


def said(whole):
    memo = Memo("", "")
    RELATIVITIES.memo(memo, whole)
    paragraphs = (each.text.partition(". ") for each in docx.Document(io.BytesIO(memo.to_bytes())).paragraphs)
    return {lead: text for lead, _, text in paragraphs}


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    return one_line(tmp_path_factory.mktemp("relativities"), PLAN, EXPERIENCE)


def test_each_variable_that_changes_has_current_indicated_and_proposed(whole):
    assert [study.name for study, _ in whole.result(RELATIVITIES)] == ["Class", "Zone", "Use", "Age"]
    by_class, by_zone, by_use, by_age = shown(whole, "indicated")
    assert by_class == approx(published.EXAM_2016_PRINTED["to_base"], abs=0.0005)
    assert by_zone == approx(published.EXAM_2018_PRINTED["to_base"], abs=0.0005)
    assert (by_use, by_age) == ([1, 1.35], None)
    assert shown(whole, "Proposed change")[1] == approx([0, 1.4 / 1.22 - 1, 1.3 / 1.35 - 1])
    assert all(len(sheet.charts) == 1 for sheet in whole.sheets(RELATIVITIES))


def test_the_memorandum_names_what_is_missing_or_disagrees(whole):
    words = said(whole)
    assert "45,000 exposures" in words["Class"] and "disagrees" not in words["Class"]
    assert 'not between the current and the indicated relativity at "3"' in words["Class"]
    for sentence in ('experience of "9"', 'for the plan\'s "004"', 'disagrees with the experience at "002"'):
        assert sentence in words["Zone"]
    assert "changes 3 of its 4 relativities, by -3.7% to +14.8%" in words["Zone"]
    assert "[Actuary to complete: the data and the method" in words["Use"]
    assert "[Actuary to complete: the support for the change" in words["Age"]


def test_the_findings_name_them_too(whole):
    findings = class_findings([whole.filings[0].line], whole.data.class_experience, whole.rates)
    assert [each.reason.partition(",")[0] for each in findings] == ["for Zone"] * 3


def test_ages_go_into_their_bands_and_a_named_base_keeps_the_plans_scale(tmp_path):
    rows = [["Age", 17, 10, 400, 30, "16-24"], ["Age", 21, 30, 800, 70], ["Age", 40, 100, 1000, 2000]]
    found = one_line(tmp_path, PLAN, [["Variable", "Level", "Exposures", "Losses", "Claims", "Base level"], *rows])
    table = found.result(RELATIVITIES)[-1].table
    z = math.sqrt(100 / 1082)
    young = z * 30 + (1 - z) * 2200 / 140 * 2 / (180 / 140)
    assert [row[0] for row in table["scaled"].value] == approx([2, 2 * 10 / young])


def test_the_plan_and_the_experience_in_one_table(tmp_path):
    rows = [["Base rate", None, 300, 310], ["Age", "16-24", 2, 2.2], ["Age", "25+", 1, 1]]
    rows += [["Use", "Work", 1.2, 1.3, 10, 300], ["Use", "Other", 1, 1, 30, 600], ["Use", "Farm", 0.9, 0.9]]
    found = one_line(tmp_path, [[*PLAN[0][:4], "Exposures", "Losses"], *rows])
    assert shown(found, "indicated")[0] is None
    assert shown(found, "indicated")[1][:2] == approx([1.5, 1])


def test_by_coverage(tmp_path):
    plan = [
        ["Coverage", *PLAN[0]],
        *([name, *PLAN[1]] for name in ("BI", "PD", "UM")),
        *(["All", *row] for row in PLAN[2:5]),
    ]
    experience = [["Coverage", "Variable", "Level", "Exposures", "Losses"]]
    for coverage, losses in (("PD", (30, 10, 20)), (None, (10, 20, 40))):
        experience += [[coverage, "Class", at + 1, 5, each] for at, each in enumerate(losses)]
    found = filed(tmp_path, BI=LINE, PD=LINE, UM=LINE, Plan=plan, Experience=experience)
    assert shown(found, "indicated") == [approx([0.5, 1, 2]), approx([3, 1, 2])]
    assert {"Class (BI, UM)", "Class (PD)"} <= set(said(found))


def test_experience_with_no_plan_and_bad_experience(tmp_path):
    table = [
        ["Variable", *published.WERNER_MODLIN[0]],
        *(["Territory", *row] for row in published.WERNER_MODLIN[1:]),
    ]
    printed = published.WERNER_MODLIN_PRINTED["adjusted_to_base"]
    assert shown(one_line(tmp_path, table), "indicated") == [approx(printed, abs=0.0005)]
    with pytest.raises(PricingError, match='for "Territory", it has losses but no exposures in 1 row'):
        one_line(tmp_path, [*table, ["Territory", 4, 0, 10, 1]])


@pytest.mark.office
def test_the_exhibit_follows_its_cells_and_guards_them(whole, tmp_path):
    by_class, by_zone = (table for _, table in whole.result(RELATIVITIES)[:2])
    whole.book.bind = None
    data = whole.book.to_bytes()

    def with_cells(*changes):
        book = openpyxl.load_workbook(io.BytesIO(data))
        for cell, value in changes:
            book[cell.sheet].cell(cell.rows[0] + 1, cell.columns[0] + 1).value = value
        book.save(buffer := io.BytesIO())
        return buffer.getvalue()

    current, standard = by_zone["current"][2, 0].first.content, whole.sheets(RELATIVITIES)[0].fields[0].cell
    changes = (by_class["losses"][0, 0], 2e6), (standard, 70_000), (by_zone["claims"][1, 0], 90), (current, 1.5)
    books = {"changed": with_cells(*changes), "negative": with_cells((by_class["exposures"][0, 0], -1))}
    books = recalculated(tmp_path, books)
    first, second = ([list(row) for row in table] for table in (published.EXAM_2016, published.EXAM_2018))
    first[1][2], second[2][3], second[3][4] = 2e6, 90, 1.5
    expected = CLASS_RELATIVITIES(first, None, 70_000), CLASS_RELATIVITIES(second, None, 720, 0.9085)
    values = stored_values(books["changed"])
    for cells, result in zip((by_class["indicated"], by_zone["indicated"]), expected):
        found = [values[cells.sheet].cell(row + 1, at + 1).value for row, at in cells.places]
        assert found == approx(column(result, "Indicated"))
    assert reader(books["changed"])("filing_check").startswith("OK")
    assert reader(books["negative"])("filing_check").startswith('Each "Exposures" of Class')
