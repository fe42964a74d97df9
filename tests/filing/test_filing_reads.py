"""How the filing reads and prints."""

import io
import re
import zipfile
import zlib
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path

import openpyxl
import pytest
from pytest import approx
from support import block

from xlpricing.files.assumptions_file import line_of, read_lines
from xlpricing.filing import build, build_filing
from xlpricing.filing.frame.input_words import label
from xlpricing.filing.frame.notices import warnings_of
from xlpricing.filing.profit.working import priced
from xlpricing.hosts.libreoffice.process import started
from xlpricing.inputs import INPUTS
from xlpricing.published.robbin_examples import CASH_FLOW, FUNDS, POLICY, RISK_ADJUSTED
from xlpricing.templates.filing_example import example_line
from xlpricing.writer import Book, Column, fmt
from xlpricing.writer.fitting import Layout, table_bodies

LONG = read_lines(Path(__file__).parents[1] / "files/ordinary" / "long_tailed.csv")[0][0]
TRIANGLE = read_lines(Path(__file__).parents[1] / "files/ordinary" / "clean.csv")[0][0]
_OF_ROBBIN = POLICY | CASH_FLOW | RISK_ADJUSTED | {name: FUNDS[name] for name in FUNDS if name != "loss_ratio"}
ROBBIN = line_of("Robbin", block(_OF_ROBBIN | {"selected_provision": 0.03, "state": "Kansas"}))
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
    return build_filing([ROBBIN if name == "robbin" else LINES[name]])


def sheet_of(book, name):
    return next(sheet for sheet in book.sheets if sheet.name == name)


def texts(*sheets):
    return [cell.content for sheet in sheets for cell in sheet.cells.values() if isinstance(cell.content, str)]


def beside(sheet, label):
    numbered = re.compile(rf"(\(\d+\) )?{re.escape(label)}")
    rows = (row for (row, _), cell in sheet.cells.items() if numbered.fullmatch(str(cell.content)))
    return sheet.cells[next(rows), 1].value


def printed(sheet, column=0):
    return [
        cell.value for (row, at), cell in sorted(sheet.cells.items()) if at == column and row not in sheet.hidden
    ]


@each_line
def test_code_names_stand_only_in_the_list_of_named_cells(name):
    for sheet in filed(name).sheets:
        for text in texts(sheet) if sheet.name != "Named cells" else ():
            assert not set(re.findall(r"\w+_\w+", text)) & set(INPUTS), (sheet.name, text)
    assert "variable_expense" in " ".join(texts(sheet_of(filed(name), "Named cells")))


def test_users_text_is_not_put_in_words():
    values = LONG.values | {"company": "tax_rate Mutual"}
    book = build_filing(
        [replace(LONG, name="uw_beta line", values=values, sources={"losses": "See risk_free.xls"})]
    )
    assert "tax_rate Mutual  |  Example State  |  uw_beta line" in texts(*book.sheets)
    assert any(text.endswith("Source: See risk_free.xls") for text in texts(*book.sheets))


@each_line
def test_every_source_is_printed(name):
    sources = {each: f"<source {number}>" for number, each in enumerate(LINES[name].values)}
    said = " ".join(texts(*build_filing([replace(LINES[name], sources=sources)]).sheets))
    assert [each for each, source in sources.items() if source not in said] == []
    assert "Every input has a stated source." in said


def test_inputs_without_a_source_are_listed():
    listed = next(text for text in texts(sheet_of(filed("long"), "Data checks")) if text.startswith("No source"))
    assert "; risk-free rate;" in listed and "; losses;" not in listed and "; premium;" not in listed


@each_line
def test_pages_are_legible_full_and_even(name):
    for sheet in (tab for tab in filed(name).bind().tabs if tab.visible):
        layout = Layout.of(sheet)
        width, height = (960, 665) if layout.landscape else (720, 905)
        assert 10 * width / layout.pixels >= 8, sheet.name
        for start, stop in pairwise([0, *layout.breaks, sheet.printed_rows or len(layout.heights)]):
            used = sum(layout.heights[start:stop]) * layout.scale / height
            assert used < 1.001 and (used > 0.15 or not layout.breaks), sheet.name
        for body in table_bodies(sheet):
            assert len({layout.heights[row] for row in body} - {0}) <= 1, sheet.name


@pytest.mark.office
def test_the_printed_filing_has_the_planned_pages_and_no_text_under_8_points(tmp_path):
    book = filed("experience")
    (path := tmp_path / "filing.xlsx").write_bytes(book.to_bytes())
    arguments = ["--headless", "--convert-to", "pdf", "--outdir", str(tmp_path), str(path)]
    with started(tmp_path / "profile", arguments, {}) as process:
        process.wait(300)
    streams = re.findall(rb"stream\r?\n(x.*?)endstream", path.with_suffix(".pdf").read_bytes(), re.DOTALL)
    fonts = (re.findall(rb"/F\d+ ([\d.]+) Tf", zlib.decompress(stream)) for stream in streams)
    smallest = [min(map(float, sizes)) for sizes in fonts if sizes]
    assert len(smallest) == sum(len(Layout.of(sheet).breaks) + 1 for sheet in book.bind().tabs if sheet.visible)
    assert min(smallest) >= 8


@pytest.mark.parametrize("rows", range(50, 135, 6))
def test_a_long_schedule_is_spread_over_its_pages_and_keeps_its_footnotes(rows):
    sheet = Book("Long", "Filer").sheet("Long", "Long")
    table = sheet.table(*(Column(f"Column {at}", [1] * rows, how="A footnote", total=True) for at in range(8)))
    edges = [0, *Layout.of(sheet).breaks, sheet.row]
    on_each_page = [len(set(range(*page)) & set(table.body.rows)) for page in pairwise(edges)]
    assert min(on_each_page) >= 15


def test_no_page_of_inputs_starts_within_a_table():
    sheet = sheet_of(filed("experience"), "Inputs")
    layout = Layout.of(sheet)
    assert layout.breaks and set(layout.breaks) <= set(sheet.sections)
    assert {layout.heights[row] for body in table_bodies(sheet) for row in body} == {0, 17}


def test_inputs_of_the_models_left_out_are_hidden_and_keep_their_names():
    line = LINES["experience"]
    weights = {name: 0 for name in line.values if name.startswith("weight_")} | {"weight_ROE": 1}
    book = build_filing([replace(line, values=line.values | weights | {"unused_models": "omit"})])
    shown = printed(sheet_of(book, "Inputs"))
    assert set(map(label, ["losses", "equity_beta", "invest_tax_ratio", "funds_coef", "mean_time_to_pay"])) <= set(
        shown
    )
    unused = [
        *map(label, ["loss_sd", "uw_beta", "loss_discount_rate"]),
        "Sensitivity of the margin to each factor",
    ]
    assert not set(unused) & set(shown)
    assert "; underwriting beta;" in next(text for text in map(str, shown) if text.startswith("These were given"))
    assert "Underwriting beta, lower" not in printed(sheet_of(book, "Sensitivity"))
    names = openpyxl.load_workbook(io.BytesIO(book.to_bytes())).defined_names
    assert {"loss_sd", "uw_beta", "loss_discount_rate", "factor_betas"} <= set(names)


def test_the_cautions_end_an_exhibit():
    *_, equity, ignored = printed(sheet_of(filed("experience"), "IRR"))
    assert "holds equity until losses are paid" in equity and "this model ignores" in ignored


@pytest.mark.parametrize("name", [*LINES, "robbin"])
def test_a_note_that_is_arithmetic_on_numbered_rows_gives_its_rows_value(name):
    checked = 0
    for sheet in filed(name).sheets:
        assert not any("{" in text for text in texts(sheet)), sheet.name
        values = {}
        for row in range(sheet.row):
            label, value, note = (cell and cell.value for cell in (sheet.cells.get((row, at)) for at in range(3)))
            if number := re.match(r"\((\d+)\) ", str(label)):
                values[f"row{number[1]}"] = value
                if isinstance(note, str) and re.fullmatch(r"[-+x/^()\[\]\d ]+", note):
                    formula = re.sub(r"\((\d+)\)", r"row\1", note.translate(str.maketrans({"x": "*", "^": "**"})))
                    worked = eval(formula.replace("[", "(").replace("]", ")"), dict(values))
                    assert worked == approx(value), (sheet.name, label)
                    checked += 1
    assert checked > 5


def test_the_methods_page_describes_only_the_models_shown():
    book = build_filing([replace(LONG, values=LONG.values | {"weight_IRR": 1, "unused_models": "omit"})])
    said = " ".join(texts(sheet_of(book, "Methods")))
    assert "(Cummins)" in said and "Myers and Cohn" not in said and "offset" not in said


def cited(*lines):
    said = printed(sheet_of(build_filing(lines), "Methods"))
    sources = said[said.index("Sources") + 1 : -1]
    return [" ".join(re.match(r"([^,]+),.*?\((\d{4})\)", text).groups()) for text in sources]


def test_the_methods_page_cites_the_papers_that_the_filing_uses():
    only_irr = replace(LONG, values=LONG.values | {"weight_IRR": 1, "unused_models": "omit"})
    assert cited(only_irr) == ["Cummins 1990", "D'Arcy 1998"]
    assert cited(ROBBIN) == ["Robbin 1992"]
    assert ", ".join(cited(LINES["experience"])) == (
        "Cummins 1990, D'Arcy 1998, Doherty 1986, Feldblum 1992, Friedland 2010, Hill 1987, Myers 1987,"
        " Robbin 1992, Robbin 2007, Werner 2016"
    )


def test_the_chart_has_a_bar_for_each_priced_model_and_no_other():
    values = {name: value for name, value in LONG.values.items() if name != "factor_betas"}
    book, (filing,) = build([replace(LONG, values=values)])
    (chart,) = sheet_of(book, "Selection").charts.values()
    bars = {name: margin for (name,), (margin,) in zip(chart.series[0].x.value, chart.series[0].y.value)}
    assert "APT_margin" not in filing.cells
    assert bars == {model.title: result.margin.value for model, result in priced(filing).items()}
    with zipfile.ZipFile(io.BytesIO(book.to_bytes())) as archive:
        assert b'<c:plotVisOnly val="1"/>' not in archive.read("xl/charts/chart1.xml")


def test_robbins_rows_are_numbered_on_from_the_columns_above_them():
    labels = texts(sheet_of(filed("robbin"), "PV cash flow"))
    assert "(3)" in labels and "(4) Losses and adjustment expense" in labels


def test_one_policys_amounts_show_their_cents():
    for name, expected in (("robbin", fmt.CENTS), ("long", fmt.AMOUNT)):
        sheet = sheet_of(filed(name), "Selection")
        (row,) = (
            row for (row, at), cell in sheet.cells.items() if str(cell.content).endswith(") Indicated premium")
        )
        assert sheet.cells[row, 1].format == expected


def test_a_model_that_lacks_an_input_is_warned_of_only_if_it_would_have_weight():
    values = {name: value for name, value in LONG.values.items() if name != "factor_betas"}
    assert any("APT has no result" in text for text in warnings_of(replace(LONG, values=values)))
    assert not list(warnings_of(replace(LONG, values=values | {"weight_IRR": 1})))


def test_no_numbered_row_wraps():
    for sheet in (each for each in filed("experience").sheets if each.visible):
        heights = Layout.of(sheet).heights
        labels = {row: cell for (row, column), cell in sheet.cells.items() if not (column or cell.spans)}
        assert {heights[row] for row, cell in labels.items() if str(cell.value).startswith("(")} <= {17}, (
            sheet.name
        )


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
