"""``xlpricing portable``: what it says, and what it refuses."""

import openpyxl
import pytest
from openpyxl.formatting.rule import FormulaRule
from pytest import approx
from support import cell_values, priced_book, run, without_values


@pytest.fixture
def book(tmp_path):
    (tmp_path / "rates.xlsx").write_bytes(priced_book())
    return tmp_path / "rates.xlsx"


@pytest.fixture
def copy(tmp_path):
    return tmp_path / "copy.xlsx"


@pytest.fixture
def no_libreoffice(monkeypatch, tmp_path):
    monkeypatch.setenv("XLPRICING_SOFFICE", str(tmp_path / "absent"))


def results(path):
    values = cell_values(path.read_bytes())
    return [values["Rates!B1"], values["Rates!B2"]]


def test_it_says_what_stays_live_and_what_does_not_and_needs_no_libreoffice(book, copy, no_libreoffice):
    before = book.read_bytes()
    done = run("portable", book, "-o", copy)
    assert (done.code, done.err) == (0, "")
    for words in ("1 formula stays live", "1 formula became a value", "Rates!B2: ", "Excel 2024", "--values"):
        assert words in done.out
    assert openpyxl.load_workbook(copy)["Rates"]["B1"].value == "=XLP.TARGET_PREMIUM(A1,A2,A3)"
    assert results(copy) == approx([100, 200]) and book.read_bytes() == before


def test_values_are_for_any_excel(book, copy):
    told = run("portable", book, "-o", copy, "--values").out
    assert "2 formulas became values" in told and "any Excel" in told and "2024" not in told
    assert openpyxl.load_workbook(copy)["Rates"]["B1"].value == 100


def test_a_lambda_in_a_rule_alone_still_needs_a_recent_excel(book, copy):
    ruled = openpyxl.Workbook()
    ruled.active.conditional_formatting.add("A1", FormulaRule(["A1>TARGET_PREMIUM(70,25,0.05)"]))
    ruled.save(book)
    assert "Excel 2024" in run("portable", book, "-o", copy).out


def test_a_book_with_none_of_our_calls_is_copied(book, copy, no_libreoffice):
    plain = openpyxl.Workbook()
    plain.active["A1"] = "=1+1"
    plain.save(book)
    assert "No formula calls an xlpricing function" in run("portable", book, "-o", copy).out
    assert openpyxl.load_workbook(copy).active["A1"].value == "=1+1"


@pytest.mark.office
def test_libreoffice_supplies_the_values_that_a_book_lacks_and_says_why_a_call_fails(book, copy):
    unpriced = openpyxl.load_workbook(book)
    for row in range(1, 7):
        unpriced["Rates"][f"C{row}"] = "=TARGET_PREMIUM(70,25,5)"
    unpriced.save(book)
    told = run("portable", book, "-o", copy).err
    assert "LibreOffice is calculating" in told and "Rates!C1: #NUM! target_upm: must be below 1" in told
    assert "6 cells fail in all" in told
    assert results(copy) == approx([100, 200])


def test_with_neither_values_nor_libreoffice_both_remedies_are_named(book, copy, no_libreoffice):
    book.write_bytes(without_values(priced_book()))
    done = run("portable", book, "-o", copy)
    assert done.code == 1 and not copy.exists()
    assert "lacks stored values" in done.err and "in Excel" in done.err and "install LibreOffice" in done.err


def test_no_file_is_lost(book, copy):
    before = book.read_bytes()
    copy.write_text("mine")
    assert "is the input file" in run("portable", book, "-o", book, "--force").err
    assert "already exists" in run("portable", book, "-o", copy).err
    assert "must end in .xlsx" in run("portable", book, "-o", copy.with_suffix(".xlsm")).err
    assert (book.read_bytes(), copy.read_text()) == (before, "mine")
    assert run("portable", book, "-o", copy, "--force").code == 0
    assert results(copy) == approx([100, 200])


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"", "is empty"),
        (priced_book()[:900], "is corrupt"),
        (b"\xd0\xcf\x11\xe0", "old .xls format"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "is encrypted"),
    ],
    ids=["empty", "corrupt", "xls", "encrypted"],
)
def test_a_file_that_cannot_be_read_leaves_no_copy(book, copy, data, reason):
    book.write_bytes(data)
    done = run("portable", book, "-o", copy)
    assert done.code == 1 and reason in done.err and not copy.exists()
