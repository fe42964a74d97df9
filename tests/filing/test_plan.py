"""The order and numbers of a filing's exhibits, and what --filed leaves out."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
import six_coverages
from filing import three_filings
from filing.editing import Live
from filing.random_files import random_file
from filings import reader, write_assumptions
from pytest import approx
from ratemaking import by_hand, loss_side
from support import block, run

from xlpricing.files.assumptions_file import line_of, read_lines
from xlpricing.filing import build
from xlpricing.filing.frame.footnotes import set_footnotes_close
from xlpricing.filing.frame.plan import Plan, Wanted
from xlpricing.writer import Book, Column

AUTO = Path(__file__).parents[2] / "docs" / "auto.csv"
TOTALS = {"losses": 700, "expenses": 50, "premium": 1000, "payout": [0.6, 0.4], "invest_return": 0.05}
TOTALS |= {"cost_of_capital": 0.1, "equity": 500, "liability_to_surplus": 2, "target_upm": 0.04}
RESULTS = ("indicated_rate_change", "indicated_premium", "profit_provision", "permissible_loss_ratio")


def totals(name="Auto", **values):
    return line_of(name, block(TOTALS | values))


def read(write):
    with TemporaryDirectory() as folder:
        return read_lines(write(Path(folder) / "in.xlsx"))[0]


def of_sheets(**sheets):
    return read(lambda path: write_assumptions(path, **sheets))


FILES = {
    "auto": lambda: read_lines(AUTO)[0],
    "coverages": lambda: of_sheets(BI=six_coverages.alone("BI"), Comp=six_coverages.alone("Comp")),
    "company": lambda: read(three_filings.company),
    "states": lambda: of_sheets(Auto=by_hand.as_rows(random_file(1))),
    "loss side": lambda: of_sheets(Auto=loss_side.rows_of(loss_side.random_company(6))),
    "selected": lambda: [totals(selected_provision=0.03, state="California")],
    "IRS": lambda: [totals(weight_POLICY=1, tax_rate=0.21, irs_rate=0.03, cumulative_paid=[0.4, 0.7, 0.9, 1])],
}


@cache
def made(name, only_filed):
    return build(FILES[name](), only_filed=only_filed)


def printed(sheets):
    return [
        cell.value
        for sheet in sheets
        if sheet.visible
        for (row, _), cell in sheet.cells.items()
        if isinstance(cell.value, str) and row not in sheet.hidden | sheet.unprinted
    ]


def numbers(filings):
    return {topic.number: topic.key for topic in filings[0].plan.topics}


def test_the_indication_is_first_and_the_work_papers_last():
    book, filings = made("auto", False)
    exhibits = "Indication, Experience, On-level, Trend, Development, Paid development, Ultimates, ULAE"
    exhibits += ", Projection, Credibility, Expenses, Selection, Inputs, Triangle, DCF, IRR, OPM"
    papers = "Target, TRR, ICAPM, APT, Other methods, Sensitivity, Data checks, Named cells"
    assert numbers(filings) == {
        f"{kind} {number}": key
        for kind, keys in (("Exhibit", exhibits), ("Work paper", papers))
        for number, key in enumerate(keys.split(", "), 1)
    }
    kinds = [sheet.title.split()[0] for sheet in book.sheets[1:] if sheet.visible]
    assert kinds == sorted(kinds, key=["Exhibit", "Methods", "Work"].index)


def test_a_line_of_totals_leads_with_its_selection():
    assert numbers(build([totals(weight_Target=1)], only_filed=True)[1]) == {
        "Exhibit 1": "Selection",
        "Exhibit 2": "Inputs",
        "Exhibit 3": "Target",
    }


def test_a_topic_has_one_number_and_one_line_of_the_index():
    book, (bi, comp) = made("coverages", True)
    own = [{each.exhibit.key: each.sheet.title for each in line.written.values()} for line in (bi, comp)]
    assert own[1].keys() - own[0].keys() == {"Catastrophes"} and own[0].items() <= own[1].items()
    keys = list(numbers([bi]).values())
    assert keys[keys.index("Credibility") :][:3] == ["Credibility", "Catastrophes", "Expenses"]
    index = [cell.content for cell in book.sheets[0].cells.values() if cell.link]
    assert index == ["Summary", *(f"Exhibit {at + 1}" for at in range(len(keys))), "Methods"]


def test_a_model_is_filed_for_one_line_and_a_work_paper_for_another():
    _, (one, other) = build([totals("A", weight_Target=1), totals("B", weight_POLICY=1)])
    assert [line.written["Target"].sheet.title.split(":")[0] for line in (one, other)] == [
        "Exhibit 4",
        "Work paper 2",  # After the policy model
    ]


def test_a_key_that_the_order_lacks_follows_the_one_written_before_it():
    plan = Plan(["B", "A"], [[Wanted("A", "a"), Wanted("B", "b"), Wanted("New", "new")]])
    assert [topic.key for topic in plan.topics] == ["B", "New", "A"]


@pytest.mark.parametrize("name", FILES)
def test_what_is_filed_has_the_same_results_and_stands_alone(name):
    book, filings = made(name, True)
    for filed, whole in zip(filings, made(name, False)[1]):
        assert [filed[each].value for each in RESULTS] == approx(
            [whole[each].value for each in RESULTS], rel=1e-12
        )
    text = "\n".join(printed(book.sheets))
    assert not re.findall(r"(?i).*(?:work paper|not priced|not calculated|for comparison|data checks).*", text)
    assert set(re.findall(r"Exhibit \d+", text)) == set(numbers(filings))


@pytest.mark.parametrize("only_filed", [False, True])
@pytest.mark.parametrize("name", FILES)
def test_no_code_name_or_machinery_is_printed_in_what_is_filed(name, only_filed):
    book, (filing, *_) = made(name, only_filed)
    papers = filing.plan.sheets(is_filed=False)
    texts = printed(sheet for sheet in book.sheets if sheet not in papers)
    machinery = r"\w_\w|Named (?!cells)|^[a-z]+\. |[Tt]olerance|As filed|Inputs changed|Source: not stated"
    assert [text for text in texts if re.search(machinery, text)] == []


def test_a_work_paper_lists_the_named_cells():
    book, _ = made("auto", False)
    listed = {
        name
        for text in printed([next(s for s in book.sheets if s.name == "Named cells")])
        for name in text.split(", ")
    }
    assert {"risk_free", "payout", "reported_switches", "DCF_margin", "indicated_rate_change"} <= listed


@pytest.mark.parametrize("seed", (0, 3, 6, 7, 10, 11))
def test_only_the_ultimate_methods_with_weight_are_filed(seed):
    company = loss_side.random_company(seed)
    book, (filing,) = build(of_sheets(Auto=loss_side.rows_of(company)), only_filed=True)
    assert filing["indicated_rate_change"].value == approx(loss_side.change(company), abs=1e-8)
    weights = company["tables"].get("weights", {})
    used = {name for name, each in weights.items() if any(each if isinstance(each, list) else [each])}
    assert ("Paid development" in filing.written) == bool(used & {"Paid", "Paid BF"})
    assert ("Severity development" in filing.written) == ("Frequency-severity" in used)
    if weights:
        assert ("Cape Cod" in printed(book.sheets)) == ("Cape Cod" in used)


def test_a_zero_weight_files_no_paid_triangle():
    (line,) = FILES["auto"]()
    line = replace(line, values=line.values | {"reported_weight": [1.0], "paid_weight": [0.0]})
    (filing,) = build([line], only_filed=True)[1]
    assert "Paid development" not in filing.written and "paid_weight" not in filing.cells
    assert filing["indicated_rate_change"].value == approx(
        made("auto", False)[1][0]["indicated_rate_change"].value
    )


@pytest.mark.parametrize("choice", [{"weight_Target": 1}, {"selected_provision": 0.03}])
def test_the_policy_model_is_filed_without_weight_only_for_a_states_funds(choice):
    assert "Policy" not in build([totals(**choice)], only_filed=True)[1][0].written
    for only_filed in (False, True):
        (filing,) = build([totals(state="Washington", **choice)], only_filed=only_filed)[1]
        assert filing.written["Policy"].exhibit.is_filed and "Washington" in filing.written


def test_the_command_still_warns_and_writes_the_memorandum(tmp_path):
    source = write_assumptions(tmp_path / "in.xlsx", Auto=TOTALS | {"weight_Target": 1, "last_n": 3})
    result = run("filing", source, "-o", tmp_path / "out.xlsx", "--filed", "--memo")
    assert result.code == 0 and "last_n" in result.err and (tmp_path / "out.docx").exists()
    assert reader((tmp_path / "out.xlsx").read_bytes())("indicated_premium") == approx(750 / 0.96)


def test_footnotes_share_a_line_and_lose_nothing():
    sheet = Book("").sheet("A", "A")
    long = "x" * 95
    sheet.table(
        Column("", [1]),
        *(Column(str(at), [1], how=how) for at, how in enumerate(["Given", "Given", "(1) x 2", long])),
    )
    set_footnotes_close(sheet)
    assert printed([sheet])[-2:] == ["(1), (2):  Given    |    (3):  (1) x 2", f"(4):  {long}"]


def test_the_equity_flows_have_a_work_paper_where_no_other_method_does():
    values = {name: value for name, value in TOTALS.items() if name not in ("cost_of_capital", "target_upm")}
    (filing,) = build([line_of("Auto", block(values | {"weight_ROE": 1, "target_roe": 0.1}))])[1]
    assert filing.written["Equity flows"].sheet.title.startswith("Work paper")


def test_dividends_that_were_not_given_have_no_row_and_are_still_followed():
    live = Live(*build(of_sheets(BI=six_coverages.alone("BI")), only_filed=True))
    assert not any("Policyholder dividends" in text for text in printed([live.sheets["Indication"]]))
    (fresh,) = build(of_sheets(BI=[["dividend_ratio", 0.02], *six_coverages.alone("BI")]), only_filed=True)[1]
    cell = live.filing["dividend_ratio"]
    with live.typed((cell.sheet, cell.rows[0], cell.columns[0]), 0.02):
        assert live["indicated_rate_change"] == approx(fresh["indicated_rate_change"].value)


def test_a_title_names_no_reinsurance_where_there_is_none():
    assert made("coverages", True)[1][0].plan.topic("Catastrophes").title == "Catastrophe load"
