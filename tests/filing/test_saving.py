"""The ways of saving memory change nothing in a workbook."""

import io
import zipfile
from pathlib import Path

from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build
from xlpricing.writer import Book, xl
from xlpricing.writer import book as writer

AUTO = Path(__file__).parents[2] / "docs" / "auto.csv"


def _parts(saved):
    with zipfile.ZipFile(io.BytesIO(saved)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_a_large_filing_that_is_not_kept_is_saved_as_any_other(monkeypatch):
    book, _ = build(read_lines(AUTO)[0], only_filed=True)
    usual = _parts(book.to_bytes())
    monkeypatch.setattr(writer, "_MOST_CELLS_IN_MEMORY", 0)
    book, _ = build(read_lines(AUTO)[0], only_filed=True)
    assert _parts(book.to_bytes(keep=False)) == usual


def test_nested_and_long_formulas_keep_their_values():
    sheet = Book("Test").sheet("Test", "Test")
    cells = [sheet.field("Number", number) for number in range(1, 41)]
    total = sum(cells[1:], cells[0])
    nested = xl.MAX(-cells[1] * cells[2], xl.ABS(cells[0] - cells[4]) / (cells[1] + 6)) - total
    assert (nested.value, total.value) == (0.5 - 820, 820)
