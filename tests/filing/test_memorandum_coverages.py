"""The memorandum of several coverages says each thing once, and loses nothing that each would say alone."""

import io
import re
from collections import Counter
from dataclasses import replace
from types import SimpleNamespace

import docx
import pytest
import six_coverages
from filings import write_assumptions
from support import ROOT, block

from xlpricing.case.models import MODELS
from xlpricing.core.findings import Finding
from xlpricing.files.assumptions_file import line_of, read_lines
from xlpricing.filing import build
from xlpricing.filing.frame.line_filing import number_of
from xlpricing.filing.memorandum.document import build_memorandum
from xlpricing.filing.memorandum.figures import shown
from xlpricing.published.werner_modlin import appendix_a_block, appendix_b_block

CITED = r"(?:Exhibit|Work paper) \d\w*"
FIGURE = r"(?<![\w.])-?\d[\d,]*(?:\.\d\d+%?|(?:\.\d)?%|,\d{3})"
TOTALS = {"losses": 7e5, "expenses": 1e5, "premium": 1e6, "variable_expense": 0.15, "selected_provision": 0.05}


def memo_of(lines, only_filed=False):
    book, filings = build(lines, only_filed=only_filed)
    document = docx.Document(io.BytesIO(build_memorandum(book, filings)))
    tables = [[[cell.text for cell in row.cells] for row in table.rows] for table in document.tables]
    prose = [each.text for each in document.paragraphs if each.text]
    text = "\n".join([*prose, *(" | ".join(row) for table in tables for row in table)])
    blanks = re.findall(r"\[Actuary to complete: (.*?)\]", text)
    return SimpleNamespace(book=book, filings=filings, prose=prose, tables=tables, text=text, blanks=blanks)


def printed(sheets):
    return {
        shown(cell.value, cell.format)
        for sheet in sheets
        for (row, _), cell in sheet.cells.items()
        if sheet.visible and row not in sheet.hidden and row not in sheet.unprinted
    }


def by_coverage(memo, name):
    """Each label and figure that the tables give for one coverage, whichever way they are turned."""
    for heads, *rows in memo.tables:
        if not heads[0] and name in heads:
            yield from ((row[0], row[heads.index(name)]) for row in rows)
        elif heads[0] in ("Coverage", "Line"):
            yield from (pair for row in rows if row[0] == name for pair in zip(heads[1:], row[1:]))


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    def read(**sheets):
        return read_lines(write_assumptions(tmp_path_factory.mktemp("memo") / "in.xlsx", **sheets))[0]

    return {
        "six": read(**six_coverages.beside_shared()),
        "mixed": read(Auto=appendix_a_block(), Home=appendix_b_block(), Fire=TOTALS),
        "every model": read_lines(ROOT / "docs/auto.csv")[0],
        "many": [
            line_of(f"Line {at}", block(TOTALS | {"losses": 7e5 + at, "contingency": 0.01 if at else 0}))
            for at in range(12)
        ],
    }


@pytest.fixture(scope="module")
def memos(files):
    made = {name: memo_of(lines, only_filed=True) for name, lines in files.items()}
    return made | {"with work papers": memo_of([*files["every model"], *files["six"][:1]])}


@pytest.fixture(params=["six", "mixed", "every model", "many", "with work papers"])
def memo(memos, request):
    return memos[request.param]


def test_no_blank_and_no_sentence_stands_twice(memo):
    assert [text for text, count in Counter(memo.blanks).items() if count > 1] == []
    start, stop = (
        next(at for at, text in enumerate(memo.prose) if text.endswith(end))
        for end in ("Data and checks", "weaknesses")
    )
    methods = memo.prose[start:stop]
    sentences = (each for text in methods for each in re.split(r"(?<=\.) ", text) if len(each.split()) > 8)
    assert [text for text, count in Counter(sentences).items() if count > 1] == []


def test_every_exhibit_that_it_cites_exists(memo):
    cited = set(re.findall(CITED, memo.text))
    assert cited and cited <= {number_of(sheet) for sheet in memo.book.sheets if sheet.visible}
    assert not re.search(r"[a-z]_[a-zA-Z]|\(\)|\bNone\b|\bnan\b|[{}]|\S  [a-z]|not available", memo.text)


def test_every_figure_by_coverage_is_in_a_cell_of_that_coverage(memo):
    for filing in memo.filings:
        sheets = [memo.book.sheets[0], *filing.sheets]
        cells = printed(sheets)
        total = sum(filing.weights.values())  # The exhibit gives the weights as they were typed.
        cells |= {f"{weight / total:.1%}" for weight in filing.weights.values() if total}
        for label, text in by_coverage(memo, filing.line.name):
            assert set(re.findall(FIGURE, text)) <= cells, label


def test_every_figure_in_its_prose_is_in_a_cell(memo):
    cells = printed(memo.book.sheets)
    figures = set(re.findall(FIGURE, "\n".join(memo.prose)))
    assert figures and figures - cells <= {"100%"}  # The cap on credibility


def test_each_figure_stands_under_its_label_and_its_coverage(memos):
    six = memos["six"]
    for filing in six.filings:
        found, given = dict(by_coverage(six, filing.line.name)), six_coverages.values_of(filing.line.name)
        assert found["Annual loss trend"] == f"{given['loss_trend']:.2%}"
        assert found["Tail factor"] == f"{given.get('reported_tail', 1):.4f}"
        assert float(found["Proposed change"].rstrip("%")) == pytest.approx(100 * given["proposed_change"])
        assert found["Indicated rate change"] == f"{filing['indicated_rate_change'].value:.2%}"
        assert found["Profit provision"] == f"{filing['profit_provision'].value:.2%}"
        assert found["Fair premium"] == f"{filing['POLICY_fair_premium'].value:,.0f}"


@pytest.mark.parametrize(("name", "at"), [("six", 4), ("mixed", 0), ("mixed", 1), ("mixed", 2)])
def test_it_keeps_every_figure_and_blank_that_a_coverage_has_alone(files, memos, name, at):
    alone, together = memo_of([files[name][at]], only_filed=True), memos[name]
    prose = "\n".join(together.prose) + str(
        [table for table in together.tables if table[0][0] not in ("", "Line")]
    )
    own = f"{prose} {list(by_coverage(together, files[name][at].name))}"
    assert set(re.findall(FIGURE, alone.text)) <= set(re.findall(FIGURE, own))
    if name == "six":  # Comp has all that the others have, and a catastrophe load.
        assert len(together.blanks) == len(alone.blanks)


def test_it_opens_with_the_total(memos):
    six = memos["six"]
    rows = six.tables[1][1:]
    labels = ["BI", "PD", "UM", "MedPay", "Liability total", "Comp", "Coll", "Physical damage total", "Total"]
    assert [row[0] for row in rows] == labels
    premium, indicated, proposed = (
        six.book.names[f"total_{name}"].value for name in ("premium", "indicated_change", "proposed_change")
    )
    amounts = [f"{premium * change:+,.0f}" for change in (indicated, proposed)]
    assert rows[-1][1:] == [f"{premium:,.0f}", f"{indicated:+.2%}", amounts[0], f"{proposed:+.2%}", amounts[1]]
    assert f"Total. The indicated rate change is {indicated:+.2%}" in six.text
    assert "There is no total. Auto and Home are different lines of business." in memos["mixed"].prose
    assert "Total" not in memos["mixed"].text


def test_what_is_shared_stays_in_words_and_what_only_some_do_names_them(memos):
    six, mixed = memos["six"].text, memos["mixed"].text
    assert six.count("parallelogram method") == six.count("a cost of capital of 10.00%") == 1
    assert "the square root of the number of claims over a standard of 3,000" in six
    assert "For Comp, the catastrophe load is" in six
    assert "For BI, PD, UM, MedPay and Coll, there is no separate catastrophe load" in six
    assert "This section applies only to Auto and Home." in mixed
    assert "For Home, the indication is by the pure premium method." in mixed
    assert "For Fire, the filing starts from projected amounts" in mixed


def test_what_is_filed_has_no_work_paper_and_no_model_without_weight(memos):
    filed, whole = memos["every model"], memos["with work papers"]
    unweighted = [model.title for model in MODELS if model not in filed.filings[0].weights]
    assert len(unweighted) > 6 and all(title in whole.text for title in unweighted)
    assert not re.search("|".join([*unweighted, "Work paper", "factor betas"]), filed.text, re.IGNORECASE)
    assert "Work paper" in whole.text and "factor betas" in whole.text
    assert "It found nothing to report. These checks are not an audit." in filed.text
    assert "; loss trend;" in filed.text


def test_a_finding_and_an_input_with_no_source_are_listed_once():
    shared = Finding("variable_expense", "it is high", cells="Shared!B2")
    own = {"A": [], "B": [Finding("losses", "they are low", cells="B!B1")], "C": []}
    lines = [replace(line_of(name, block(TOTALS)), findings=[shared, *found]) for name, found in own.items()]
    lines[0] = replace(lines[0], sources={"premium": "The ledger"})
    memo = memo_of(lines)
    assert memo.text.count("it is high") == 1 and "Check variable expense ratio in Shared!B2" in memo.text
    assert "For B, check losses in B!B1: they are low." in memo.prose
    assert "The ledger | premium (for A)" in memo.text
    assert "no stated source: losses; fixed expenses; premium (for B and C); variable expense ratio;" in memo.text


def test_many_lines_have_a_row_each_and_no_more_words(files, memos):
    many = memos["many"]
    assert len(many.blanks) <= len(memo_of(files["many"][:2]).blanks)
    assert max(len(table[0]) for table in many.tables) <= 7
    assert dict(by_coverage(many, "Line 11"))["Losses and adjustment expense"] == "700,011"
    assert "Line 0 | 0.00%\nEvery coverage but Line 0 | 1.00%" in many.text
