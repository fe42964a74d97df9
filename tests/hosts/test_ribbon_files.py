"""The Python behind the ribbon's buttons."""

import io
import json
import os
import shutil
import tempfile
from pathlib import Path

import openpyxl
import pytest
from pytest import approx
from support import ROOT, cell_values, differences, named_cells, run, without_values

from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.hosts.excel import ribbon
from xlpricing.hosts.libreoffice.run import calculate_book
from xlpricing.templates.example_sheet import write_example
from xlpricing.writer import Book


@pytest.fixture(autouse=True)
def temporary(tmp_path, monkeypatch):
    (tmp_path / "temp").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temp"))
    return tmp_path / "temp"


@pytest.mark.parametrize("name", CATALOGUE)
def test_an_example_sheet_labels_each_argument_and_gives_the_known_answer(name):
    function, book = CATALOGUE[name], Book(name)
    result, example = write_example(book, function), function.example
    found = (result[example.at[0] - 1, example.at[1] - 1] if example.at else result).value
    if isinstance(example.answer, str):
        assert example.answer in found
    else:
        assert found == approx(example.answer, abs=0.5 * 10.0**-example.digits)
    assert set(function.arguments) <= {
        cell.value for (_, column), cell in book.sheets[0].cells.items() if not column
    }


@pytest.mark.office
def test_libreoffice_calculates_every_example_sheet(tmp_path):
    book = Book("Examples")
    for function in CATALOGUE.values():
        write_example(book, function)
    data = book.to_bytes()
    (tmp_path / "all.xlsx").write_bytes(without_values(data))
    result = calculate_book(tmp_path / "all.xlsx", values=True)
    assert result.failures == {}
    assert differences(cell_values(data), cell_values(result.values), 1e-6) == {}


def test_from_new_assumptions_to_a_filing_leaves_nothing_behind(temporary):
    form, copy = ribbon.template_file("assumptions"), ribbon.scratch_file("Book1")
    shutil.copy(form, copy)
    path, _, warnings = ribbon.filing_file(copy, "Book1").partition("\n")
    example = ribbon.example_file("DCF_PREMIUM")
    filing = named_cells(openpyxl.load_workbook(path, data_only=True), "indicated_rate_change")[0].value
    expected = json.loads(run("price", form, "--json").out)["lines"][0]["indication"]["Indicated rate change"]
    assert (filing, warnings, Path(path).name) == (approx(expected), "", "Book1 filing.xlsx")
    assert not openpyxl.load_workbook(io.BytesIO(Path(example).read_bytes())).defined_names
    assert all(map(ribbon.discard, (form, copy, path, example)))
    assert not list(temporary.iterdir())


def test_warnings_and_errors_name_the_users_workbook():
    copy = ribbon.scratch_file(r"C:\Rates\auto.csv")
    shutil.copy(ROOT / "tests/files/ordinary/same_transposed.csv", copy)
    assert "turned round" in ribbon.filing_file(copy, "auto.csv")
    shutil.copy(ROOT / "tests/files/ordinary/refuse_tail_103.csv", copy)
    assert ribbon.filing_file(copy, "auto.csv").startswith("Error: auto.csv: tail: 103")


@pytest.mark.parametrize(
    ("full_name", "proposed"),
    [
        ("Book1", "Book1 portable.xlsx"),
        (r"\\server\rates\Auto 1.2.XLSM", r"\\server\rates\Auto 1.2 portable.xlsx"),
        ("https://example.com/Shared/auto.xlsx", "auto portable.xlsx"),
    ],
)
def test_the_name_proposed_for_a_portable_copy(full_name, proposed):
    assert ribbon.portable_name(full_name, False) == proposed


@pytest.mark.parametrize(
    ("target", "reason"),
    [
        ("https://example.com/Shared/copy.xlsx", "web address"),
        ("copy.xlsm", "must end in .xlsx"),
        ("absent/copy.xlsx", "does not exist"),
    ],
)
def test_where_a_portable_copy_cannot_go(target, reason):
    told = ribbon.portable_question(target, "auto.xlsx")
    assert told.startswith("Error: ") and reason in told


def test_only_our_own_folders_are_removed(temporary):
    theirs, abandoned, in_use = (
        temporary / name for name in ("theirs", "xlpricing-ribbon-a", "xlpricing-ribbon-b")
    )
    for folder in (theirs, abandoned, in_use):
        folder.mkdir()
    for folder in (theirs, abandoned):
        os.utime(folder, (0, 0))
    assert not ribbon.discard(str(theirs / "book.xlsx"))
    ribbon.discard(ribbon.scratch_file("Book1"))
    assert sorted(temporary.iterdir()) == [theirs, in_use]
