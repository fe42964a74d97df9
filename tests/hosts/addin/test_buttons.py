"""The ribbon's buttons: their VBA, with the real Python behind it."""

import tempfile

import openpyxl
import pytest
from vba_desk import CSV, XLSM, XLSX, Sheet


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
        cell for sheet in book.content for row in sheet if row[0].value == "invested_assets" for cell in row[1:2]
    )
    cell.value = 7312345
    assert "could not" not in desk.press("XlpOnFiling")
    assert desk.books == [book, desk.active] and not desk.active.Saved
    assert any(7312345 in row for sheet in desk.active.content for row in sheet.values)


def test_a_filing_that_cannot_be_written_says_why(desk):
    assert "Open your assumptions first" in desk.press("XlpOnFiling")
    book = desk.open("empty.xlsx", openpyxl.Workbook())
    told = desk.press("XlpOnFiling")
    assert "could not be written" in told and "empty.xlsx" in told
    assert "Error: " not in told and "doctor" not in told and desk.books == [book]


@pytest.mark.parametrize("button", ["XlpOnNew", "XlpOnExample", "XlpOnFiling", "XlpOnSelfTest"])
def test_a_button_without_python_names_the_remedy(desk, excel, button):
    desk.open("mine.xlsx")
    excel.do('Failure = "Python process exited"')
    told = desk.press(button, "quickstart")
    assert "xlpricing doctor" in told and "Python process exited" in told
