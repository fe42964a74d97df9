"""The ribbon's buttons: their VBA, with the real Python behind it."""

import datetime
import tempfile

import openpyxl
import pytest
import six_coverages
from filings import write_assumptions
from pytest import approx
from support import cell_values, company, priced_book, without_values
from vba_desk import CSV, NO, XLS, XLSB, XLSM, XLSX, YES, Sheet

from xlpricing.files import guards


@pytest.fixture(autouse=True)
def nothing_is_left_behind(tmp_path, monkeypatch, excel):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    yield
    assert list(tmp_path.iterdir()) == []
    assert excel.calculate("Application.EnableEvents And Application.DisplayAlerts")


def names(book):
    return [sheet.Name for sheet in book.Sheets.items]


def test_new_from_template_opens_and_binds_a_workbook_and_calculates_no_other(desk, excel):
    other = desk.open("mine.xlsx")
    excel.do("Application.Calculation = xlCalculationManual")
    assert desk.press("XlpOnNew", "quickstart") == ""
    pricing = desk.active.Sheets(1)
    assert pricing.Name == "Pricing" and pricing.entered() and pricing.calculations
    assert other.Sheets(1).calculations == 0


def test_the_self_test_shows_its_result_and_selects_its_report(desk):
    told = desk.press("XlpOnSelfTest")
    assert told.startswith("Self-test: the text of result") and "Ctrl+C" in told
    assert desk.selected == [desk.active.content.defined_names["report"].value]


def test_an_example_goes_to_the_end_of_the_active_workbook_and_only_it_is_bound(desk):
    book = desk.open("mine.xlsx")
    own = book.add(Sheet("Rates", {"B1": "=CAPM_RETURN(A1,A2,1)"}))
    assert desk.press("XlpOnExample", "DCF_PREMIUM") == ""
    assert desk.books == [book] == [desk.active] and len(names(book)) == 3
    assert "DCF_PREMIUM(" in str(book.Sheets(3).entered()) and not own.entered()


def test_an_example_is_a_new_workbook_if_none_is_open_and_is_refused_by_a_protected_one(desk):
    assert desk.press("XlpOnExample", "CAPM_RETURN") == ""
    (book,) = desk.books
    assert book.Sheets(1).entered()
    book.ProtectStructure = True
    assert "structure is protected" in desk.press("XlpOnExample", "CAPM_RETURN")
    assert desk.books == [book]


@pytest.mark.parametrize(("name", "file_format"), [("Book1", XLSX), ("auto.xlsm", XLSM), ("auto.csv", CSV)])
def test_a_filing_is_written_from_the_open_workbook_with_its_unsaved_changes(desk, name, file_format):
    assert desk.press("XlpOnNew", "assumptions") == ""
    book = desk.active
    book.Name, book.FileFormat = name, file_format
    (cell,) = (
        cell for sheet in book.content for row in sheet if row[0].value == "net_reinsurance" for cell in row[1:2]
    )
    cell.value = 73123
    assert "could not" not in desk.press("XlpOnFiling")
    assert desk.books == [book, desk.active] and not desk.active.Saved
    assert any(73123 in row for sheet in desk.active.content for row in sheet.values)


def opened(desk, name, rows):
    book = desk.open(name)
    for row in rows:
        book.content.active.append(row)
    return book


def test_write_as_filed_leaves_out_the_work_papers(desk):
    book = opened(desk, "mine.xlsx", company(weight_TRR=1, unused_models="omit", payout=[0.6, 0.4]))
    titles = {}
    for tag in ("", "filed"):
        book.Activate()
        assert "could not" not in desk.press("XlpOnFiling", tag)
        titles[desk.active.Name] = str([list(sheet.values) for sheet in desk.active.content])
    assert "Work paper 1" in titles["mine filing1"] and "Work paper" not in titles["mine as filed1"]


def test_roll_forward_opens_next_years_file_and_refuses_to_roll_that_unfilled(desk):
    assert "Open your assumptions first" in desk.press("XlpOnRoll")
    book = opened(desk, "bi.xlsx", six_coverages.alone("BI"))
    assert desk.press("XlpOnRoll") == ""
    assert desk.books == [book, desk.active] and desk.active.Name == "bi next year1" and not desk.active.Saved
    report, sheet = desk.active.content
    assert report["A2"].value.startswith("From bi.xlsx.")
    assert (datetime.datetime(2027, 7, 1), 0.08) in [row[:2] for row in sheet.values]
    told = desk.press("XlpOnRoll")
    assert "bi next year1: 16 cells are still marked" in told and len(desk.books) == 2


def test_compare_walks_from_the_file_that_is_chosen_to_the_open_workbook(desk, tmp_path_factory):
    """With no investment income, the change is (losses + expenses) / 95% of premium - 1: 0% and then +10%."""

    def totals(losses):
        return [["losses", losses], ["expenses", 250], ["premium", 1000], ["selected_provision", 0.05]]

    assert "Open your assumptions first" in desk.press("XlpOnCompare")
    book, folder = opened(desk, "now.xlsx", totals(795)), tmp_path_factory.mktemp("older")
    assert desk.press("XlpOnCompare") == "" and desk.books == [book]
    for chosen, words in ((folder / "gone.xlsx", "gone.xlsx"), ("https://example.com/old.xlsx", "web address")):
        desk.chosen = chosen
        told = desk.press("XlpOnCompare")
        assert "could not be written" in told and words in told and "doctor" not in told
    desk.chosen = write_assumptions(folder / "then.xlsx", Sheet=totals(700))
    assert desk.press("XlpOnCompare") == ""
    assert desk.books == [book, desk.active] and desk.active.Name == "now compared1" and not desk.active.Saved
    cells = [cell for sheet in desk.active.content for row in sheet.values for cell in row]
    assert approx(0.1) in cells and "then.xlsx" in str(cells) and "now.xlsx" in str(cells)
    assert "xlpricing copy" not in str(cells)


def test_a_filing_that_cannot_be_written_says_why(desk):
    assert "Open your assumptions first" in desk.press("XlpOnFiling")
    book = desk.open("empty.xlsx", openpyxl.Workbook())
    told = desk.press("XlpOnFiling")
    assert "could not be written" in told and "empty.xlsx" in told
    assert "Error: " not in told and "doctor" not in told and desk.books == [book]


@pytest.mark.parametrize(
    ("tax_rate", "file_format", "words"), [(0.21, XLSX, ""), (21, CSV, "mine.xlsx: tax_rate")]
)
def test_check_opens_a_marked_copy_even_of_assumptions_that_are_refused(desk, tax_rate, file_format, words):
    assert "Open your assumptions first" in desk.press("XlpOnCheck")
    book = desk.open("mine.xlsx")
    book.FileFormat = file_format
    for row in company(tax_rate=tax_rate):
        book.content.active.append(row)
    told = desk.press("XlpOnCheck")
    assert (words in told and "The marked copy is open" in told) if words else told == ""
    assert desk.books == [book, desk.active] and desk.active.Name == "mine checked1"
    report, copy = desk.active.content
    assert list(copy.values) == list(book.content.active.values)
    assert ("losses", "193,605") in [row[:2] for row in report.values]
    assert "xlpricing copy" not in str([cell.comment for row in copy for cell in row] + list(report.values))


def test_check_and_write_filing_rerate_the_policies_that_are_chosen(desk, tmp_path_factory):
    book = desk.open("mine.xlsx")
    for row in [
        ["proposed_change", 0.05],
        ["Variable", "Level", "Current"],
        ["Base rate", None, 100],
        ["Use", "A", 1],
    ]:
        book.content.active.append(row)
    desk.chosen = tmp_path_factory.mktemp("export") / "in force.csv"
    desk.chosen.write_text("Policy,Use\n1,Farm\n")
    assert "in force.csv" in desk.press("XlpOnPolicies")
    assert "Farm" in desk.press("XlpOnFiling")
    assert "Farm" in desk.press("XlpOnCheck")


@pytest.fixture
def to_send(desk, tmp_path_factory):
    """An open workbook with unsaved changes, and a name chosen for its copy."""
    book = desk.open("rates.xlsx")
    book.add(Sheet("Rates", {"B1": "=TARGET_PREMIUM(A1,A2,A3)"}))
    book.stored, book.Saved = priced_book(), False
    desk.chosen = tmp_path_factory.mktemp("outbox") / "for Zo\u00eb.xlsx"
    yield book
    assert desk.books == [book] == [desk.active] and not book.Saved
    assert not any(sheet.calculations or sheet.entered() for sheet in book.Sheets.items)


@pytest.mark.parametrize(
    ("name", "file_format", "tag", "proposed", "first", "needs"),
    [
        ("rates.xlsx", XLSX, "live", "rates portable", "=XLP.TARGET_PREMIUM(A1,A2,A3)", "Excel 2024"),
        ("rates 1.2.xlsm", XLSM, "values", "rates 1.2 values", 100, "any Excel"),
    ],
)
def test_a_portable_copy_is_saved_where_the_user_says(
    desk, to_send, name, file_format, tag, proposed, first, needs
):
    to_send.Name, to_send.FileFormat = name, file_format
    told = desk.press("XlpOnPortable", tag)
    assert str(desk.chosen) in told and needs in told
    assert desk.proposed == [rf"C:\Rates\{proposed}.xlsx"]
    assert openpyxl.load_workbook(desk.chosen)["Rates"]["B1"].value == first
    assert cell_values(desk.chosen.read_bytes())["Rates!B2"] == approx(200)


def test_a_portable_copy_replaces_a_file_only_if_the_user_agrees(desk, to_send):
    desk.chosen.write_text("mine")
    assert desk.press("XlpOnPortable", "live", [NO]).endswith("already exists. Replace it?")
    assert desk.chosen.read_text() == "mine"
    desk.press("XlpOnPortable", "live", [YES])
    assert cell_values(desk.chosen.read_bytes())["Rates!B1"] == 100


def test_a_portable_copy_keeps_a_file_that_appears_after_the_question(desk, to_send, monkeypatch):
    def fill(*arguments, real=guards._fill):
        real(*arguments)
        desk.chosen.write_text("a colleague's")

    monkeypatch.setattr(guards, "_fill", fill)
    assert "was kept" in desk.press("XlpOnPortable", "live")
    assert desk.chosen.read_text() == "a colleague's"


def test_a_portable_copy_never_replaces_the_open_workbook(desk, to_send):
    desk.chosen = desk.chosen.with_name("Rates.XLSX")
    desk.chosen.write_text("mine")
    assert "the open workbook itself" in desk.press("XlpOnPortable", "live", [YES])
    assert desk.chosen.read_text() == "mine"


def test_values_that_may_be_out_of_date_are_copied_only_if_the_user_agrees(desk, excel, to_send):
    excel.do("Application.Calculation = xlCalculationManual")
    assert "press F9" in desk.press("XlpOnPortable", "values", [NO]) and not desk.chosen.exists()
    desk.press("XlpOnPortable", "values", [YES])
    assert desk.chosen.exists()


def test_cancelling_the_save_as_box_ends_quietly(desk, to_send):
    desk.chosen = False
    assert desk.press("XlpOnPortable", "live") == "" and desk.proposed


@pytest.mark.parametrize(("name", "file_format"), [("old.xls", XLS), ("big.xlsb", XLSB), ("auto.csv", CSV)])
def test_other_formats_get_no_portable_copy(desk, to_send, name, file_format):
    to_send.Name, to_send.FileFormat = name, file_format
    assert f"{name} is not an .xlsx or .xlsm workbook. Use Save As" in desk.press("XlpOnPortable", "live")
    assert not desk.proposed


@pytest.mark.parametrize(
    ("stored", "reason"),
    [(b"junk", "rates.xlsx is corrupt"), (without_values(priced_book()), "Press Relink")],
    ids=["corrupt", "no values"],
)
def test_a_portable_copy_that_cannot_be_written_says_why(desk, to_send, stored, reason):
    to_send.stored = stored
    told = desk.press("XlpOnPortable", "live")
    assert reason in told and "Error: " not in told and "doctor" not in told and not desk.chosen.exists()


def test_a_portable_copy_needs_an_open_workbook(desk):
    assert "Open the workbook that you want to send" in desk.press("XlpOnPortable", "live")


@pytest.mark.parametrize("button", ["XlpOnNew", "XlpOnExample", "XlpOnFiling", "XlpOnPortable", "XlpOnSelfTest"])
def test_a_button_without_python_names_the_remedy(desk, excel, button):
    desk.open("mine.xlsx")
    excel.do('Failure = "Python process exited"')
    told = desk.press(button, "quickstart")
    assert "xlpricing doctor" in told and "Python process exited" in told
