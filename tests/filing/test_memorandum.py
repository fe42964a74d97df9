"""The memorandum says what the filing shows, and leaves to the actuary what only they can state."""

import csv
import re
from functools import cache

import docx
import openpyxl
import pytest
from support import ROOT, run
from templates.test_open_xml import errors_in

from xlpricing.filing.memorandum.figures import NO_RESULT, shown
from xlpricing.published.werner_modlin import APPENDIX_B, appendix_a_block, appendix_b_block

AUTO = list(csv.reader((ROOT / "docs/auto.csv").read_text("utf-8").splitlines()))
TOTALS = [["losses", 700], ["expenses", 100], ["premium", 1000], ["variable_expense", 0.15]]


def paragraphs(path):
    document = docx.Document(path)
    return [docx.text.paragraph.Paragraph(each, document) for each in document.element.xpath("//w:p")]


def write(folder, rows):
    with (folder / "in.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    return memo_of(folder / "in.csv")


def memo_of(source):
    done = run("filing", source, "-o", source.with_name("out.xlsx"), "--memo")
    assert done.code == 0, done.err
    return "\n".join(each.text for each in paragraphs(source.with_name("out.docx")))


@cache
def first_column(path):
    """Where the exhibits' titles stand, on whichever tabs."""
    return "\n".join(str(cell.value) for sheet in openpyxl.load_workbook(path) for cell in sheet["A"])


@pytest.fixture(scope="module")
def auto(tmp_path_factory):
    folder = tmp_path_factory.mktemp("memo")
    return folder, write(folder, AUTO)


def test_the_figures_are_the_workbooks(auto):
    folder, text = auto
    book = openpyxl.load_workbook(folder / "out.xlsx", data_only=True)

    def stored(name):
        ((sheet, place),) = book.defined_names[name].destinations
        return book[sheet][place.replace("$", "")].value

    assert f"rate change is {stored('indicated_rate_change'):+.2%}" in text
    assert f"profit provision is {stored('profit_provision'):.2%}" in text
    assert f"{stored('IRR_fair_premium'):,.0f}\n{stored('IRR_margin'):.3%}\n50.0%" in text
    margins = [stored(name) for name in book.defined_names if re.fullmatch(r"[A-Z]\w+_margin", name)]
    assert f"margins run from {min(margins):.3%} to {max(margins):.3%}" in text
    for words in ("3.00%, 4.00% and 5.00%", "Losses are trended at 3.50%", "7,450 claims", "expense is 9.00%"):
        assert words in text
    assert f"The factor for losses is {1.035**7:.4f} for 2021 and {1.035**3:.4f} for 2025." in text
    assert not re.search(rf"\bNone\b|\bnan\b|\(\)|is  |{NO_RESULT}", text)


@pytest.mark.parametrize(
    ("lead", "title"),
    [
        ("Premium at current rates", "Premium at current rates"),
        ("Trend", "Premium and loss trend"),
        ("Loss development", "Loss development"),
        ("Ultimate losses", "Ultimate losses"),
        ("Fixed expense", "Expenses"),
        ("Credibility", "Credibility"),
        ("Selection", "Selected provision"),
    ],
)
def test_each_step_cites_its_exhibit(auto, lead, title):
    folder, text = auto
    cited = re.search(rf"^{lead}\. .*?(Exhibit \d+)", text, re.MULTILINE)[1]
    assert f"{cited}: {title}" in first_column(folder / "out.xlsx")


def test_blanks_and_only_blanks_are_highlighted(auto):
    folder, text = auto
    for each in (each for paragraph in paragraphs(folder / "out.docx") for each in paragraph.runs):
        assert bool(each.font.highlight_color) == each.text.startswith("[Actuary to complete:")
    for lead in ("Intended users", "The actuary", "Date of the data", "Reliance on others", "Later events"):
        assert f"{lead}. [Actuary to complete:" in text
    assert "Signed\n[Actuary to complete: signature]" in text
    stated, lacking = text.split("have no stated source")
    assert "Made up like every figure here" in stated
    assert "; loss trend;" in lacking and "tail factor" not in lacking


def test_the_open_xml_sdk_finds_no_error(auto):
    assert errors_in(auto[0] / "out.docx") == []


def test_werner_and_modlins_filings(tmp_path_factory):
    home = write(tmp_path_factory.mktemp("home"), appendix_b_block())
    assert f"; modelled losses per exposure, {APPENDIX_B['modelled_cat']:.2f}" in home
    assert "pure premium method" in home and "treated as a fixed cost" in home and "No profit model" in home
    assert "rate change is -6.2%" in write(
        tmp_path_factory.mktemp("auto"), [*appendix_a_block(), ["rounding", "as shown"]]
    )


@pytest.mark.parametrize("block", [appendix_a_block, appendix_b_block])
def test_no_sentence_depends_on_a_label_or_a_title(tmp_path, monkeypatch, block):
    def sentences(folder):
        folder.mkdir()
        write(folder, block())
        return [each.text for each in docx.Document(folder / "out.docx").paragraphs]

    def reworded(book, filings):
        for sheet in book.sheets:
            sheet.title = f"{sheet.title.partition(':')[0]}: Reworded"
            for (_, column), cell in sheet.cells.items():
                if isinstance(cell.content, str) and (cell.role == "header" or not column):
                    cell.content = "Reworded"

    before = sentences(tmp_path / "before")
    monkeypatch.setattr("xlpricing.filing.frame.front.finish", reworded)
    assert sentences(tmp_path / "after") == before


def test_several_lines_with_no_experience_and_odd_text(tmp_path):
    company = "<b>{0} & [Actuary] \U0001f697"
    book = openpyxl.Workbook()
    for name, margin in (("Fire", 0.05), ("Marine", 0.9)):
        sheet = book.create_sheet(name)
        for row in [*TOTALS, ["selected_provision", margin], ["company", company]]:
            sheet.append(row)
    book.save(tmp_path / "in.xlsx")
    text = memo_of(tmp_path / "in.xlsx")
    assert f"Company\n{company}\n" in text
    assert "Fire\n1,000.00\n0.00%\n0.00\n" in text  # 800 / 0.8 is 1,000.
    assert f"Indicated rate change\n0.00%\n{NO_RESULT}\n" in text and "There is no total." in text


def test_the_irs_exhibit_is_cited_and_a_serial_date_is_printed_as_a_date(tmp_path):
    policy = [["payout", 0.6, 0.4], ["invest_return", 0.04], ["cost_of_capital", 0.1], ["liability_to_surplus", 2]]
    tax = [["tax_rate", 0.21], ["irs_rate", 0.03], ["cumulative_paid", 0.7, 0.9], ["long_tail", False]]
    text = write(tmp_path, [*TOTALS, *policy, *tax, ["weight_POLICY", 1], ["effective_date", 46569]])
    cited = re.search(r"factors of (Exhibit \d+), which are worked out from the industry's pattern at 3.00%", text)
    assert f"{cited[1]}: IRS discount factors" in first_column(tmp_path / "out.xlsx")
    assert "Effective date\n2027-07-01\n" in text


def test_an_existing_memorandum_is_kept_unless_forced(tmp_path):
    (tmp_path / "out.docx").write_text("signed")
    command = ("filing", ROOT / "docs/auto.csv", "-o", tmp_path / "out.xlsx", "--memo")
    assert "out.docx already exists" in run(*command).err
    assert (tmp_path / "out.docx").read_text() == "signed" and not (tmp_path / "out.xlsx").exists()
    assert run(*command, "--force").code == 0 and paragraphs(tmp_path / "out.docx")


@pytest.mark.parametrize(
    ("value", "style", "text"),
    [(0.97375, "0.0000", "0.9738"), (-1e-9, "0.0%", "0.0%"), (1234.5, "#,##0", "1,235"), (None, "0", NO_RESULT)],
)
def test_a_figure_reads_as_in_a_spreadsheet(value, style, text):
    assert shown(value, style) == text
