"""How the filing reads and prints."""

import re
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path

import pytest
from pytest import approx

from xlpricing.books.assumptions_form import build_form
from xlpricing.books.filing import build_filing
from xlpricing.books.writer import Book, Column, fmt
from xlpricing.books.writer.layout import Layout, table_bodies
from xlpricing.files.assumptions_file import line_of, read_lines
from xlpricing.inputs import INPUTS


def example_line():
    form = build_form().sheets[0]
    columns = range(1 + max(column for _, column in form.cells))
    rows = [[form.cells.get((row, column)) for column in columns] for row in range(form.row)]
    return line_of(form.name, [[cell and cell.value for cell in row] for row in rows])


LONG = read_lines(Path(__file__).parent / "ordinary" / "long_tailed.csv")[0][0]
TRIANGLE = read_lines(Path(__file__).parent / "ordinary" / "clean.csv")[0][0]
LINES = {
    "long": LONG,
    "triangle": replace(
        TRIANGLE, values=TRIANGLE.values | {"tail": 1.02, "tail_years": 3, "last_n": 4, "weight_DCF": 1}
    ),
    "experience": example_line(),
}
each_line = pytest.mark.parametrize("name", LINES)


@cache
def filed(name):
    return build_filing([LINES[name]])


def sheet_of(book, name):
    return next(sheet for sheet in book.sheets if sheet.name == name)


def texts(*sheets):
    return [cell.content for sheet in sheets for cell in sheet.cells.values() if isinstance(cell.content, str)]


def beside(sheet, label):
    return next(sheet.cells[row, 1].value for (row, _), cell in sheet.cells.items() if cell.content == label)


@each_line
def test_code_names_stand_only_beside_inputs(name):
    for sheet in filed(name).sheets:
        blue = {row for (row, _), cell in sheet.cells.items() if cell.role == "input"}
        for (row, column), cell in sheet.cells.items():
            if isinstance(cell.content, str) and row not in blue and (sheet.name, column) != ("Inputs", 0):
                assert not set(re.findall(r"\w+_\w+", cell.content)) & set(INPUTS), (sheet.name, cell.content)
    assert "variable_expense" in texts(sheet_of(filed(name), "Inputs"))


def test_users_text_is_not_put_in_words():
    values = LONG.values | {"company": "tax_rate Mutual"}
    book = build_filing(
        [replace(LONG, name="uw_beta line", values=values, sources={"losses": "See risk_free.xls"})]
    )
    assert {"See risk_free.xls", "tax_rate Mutual  |  Example State  |  uw_beta line"} <= set(texts(*book.sheets))


@each_line
def test_every_source_is_printed(name):
    sources = {each: f"<source {number}>" for number, each in enumerate(LINES[name].values)}
    printed = " ".join(texts(*build_filing([replace(LINES[name], sources=sources)]).sheets))
    assert [each for each, source in sources.items() if source not in printed] == []
    assert "Every input has a stated source." in printed


def test_inputs_without_a_source_are_listed():
    listed = next(text for text in texts(sheet_of(filed("long"), "Data checks")) if text.startswith("No source"))
    assert "; risk-free rate;" in listed and "; losses;" not in listed and "; premium;" not in listed


@each_line
def test_pages_are_legible_full_and_even(name):
    for sheet in filed(name).sheets:
        layout = Layout.of(sheet)
        width, height = (940, 665) if layout.landscape else (700, 905)
        assert 10 * width / layout.pixels >= 8, sheet.name
        for start, stop in pairwise([0, *layout.breaks, len(layout.heights)]):
            used = sum(layout.heights[start:stop]) * layout.scale / height
            assert used < 1.001 and (used > 0.15 or not layout.breaks), sheet.name
        for body in table_bodies(sheet):
            assert len({layout.heights[row] for row in body} - {0}) == 1, sheet.name


def test_a_table_too_wide_for_a_page_runs_on_to_the_next():
    sheet = Book("Wide").sheet("Wide", "Wide")
    sheet.table(*(Column(age, [1e9], fmt.AMOUNT) for age in range(30)))
    layout = Layout.of(sheet)
    assert layout.scale >= 0.8 and layout.across < 30


@each_line
def test_no_zero_stands_in_brackets(name):
    for sheet in filed(name).sheets:
        for cell in sheet.cells.values():
            assert not (cell.format == fmt.AMOUNT and isinstance(cell.value, float) and -0.5 < cell.value < 0)
        assert not any(text.startswith("(0)") for text in texts(sheet))


@pytest.mark.parametrize("name", ["Inputs", "DCF", "IRR"])
def test_only_the_years_that_pay_are_printed(name):
    sheet = sheet_of(filed("long"), name)
    table = next(table for table in sheet.tables if table.header[0, 0].value == "Year")
    assert [sheet.cells[row, 0].value for row in table.body.rows if row not in sheet.hidden] == list(range(1, 21))


def test_the_cover_leads_with_the_result():
    assert texts(filed("long").sheets[0])[2:4] == ["Result", "Indicated rate change"]


def test_equity_years():
    mean_time = sum(share * (year + 0.5) for year, share in enumerate(LONG.values["payout"]))
    late_in_year_1 = LONG.values["payout"][0] * ((1 * 1 + 3 * 3 + 5 * 5 + 7 * 7) / 8 / 16 - 0.5)
    book = filed("long")
    assert round(mean_time, 1) == 4.4
    assert beside(sheet_of(book, "DCF"), "Equity-years") == approx(mean_time)
    assert beside(sheet_of(book, "IRR"), "Equity-years") == approx(mean_time + late_in_year_1)
    assert beside(sheet_of(book, "TRR"), "Equity-years if held until paid") == approx(mean_time)


def test_a_model_says_what_it_ignores():
    book = build_filing([replace(LONG, values=LONG.values | {"premium_pattern": [0.5, 0.5]})])
    ignored = {
        model: " ".join(t for t in texts(sheet_of(book, model)) if "ignores" in t) for model in ("DCF", "IRR")
    }
    assert "premium pattern" in ignored["IRR"] and "premium pattern" not in ignored["DCF"]
