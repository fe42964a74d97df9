"""No text is cut in silence, and no control character is printed as its code."""

import re
import zipfile

import docx
import openpyxl
import pytest
from support import named_cells, run

from xlpricing.writer import styles


def numbered(stem, count):
    return [f"{stem}{at}z" for at in range(count)]


REASON, SOURCE, COMPANY = numbered("why", 5000), numbered("from", 900), numbered("firm", 200)


def write_file(folder, reason, source, company):
    rows = [f"company,{company}", f"losses,700,{source}", "expenses,60", "premium,1000", "selected_provision,0.05"]
    (folder / "in.csv").write_text("\n".join([*rows, f'selection_reason,"{reason}"']))
    assert run("filing", folder / "in.csv", "-o", folder / "out.xlsx", "--memo").code == 0
    assert run("check", folder / "in.csv", "-o", folder / "marked.xlsx").code == 0
    return folder


@pytest.fixture(scope="module")
def long(tmp_path_factory):
    return write_file(tmp_path_factory.mktemp("long"), *map(" ".join, (REASON, SOURCE, COMPANY)))


def texts(sheet):
    return [cell for row in sheet.iter_rows() for cell in row if isinstance(cell.value, str)]


def test_the_filing_holds_every_word_in_rows_that_are_tall_enough(long):
    book = openpyxl.load_workbook(long / "out.xlsx", data_only=True)
    selection, inputs = (named_cells(book, name)[0].parent for name in ("selection_reason", "losses"))
    for sheet, words in ((selection, REASON + COMPANY), (inputs, SOURCE), (book["Cover"], [])):
        assert set(words) <= set(re.findall(r"\w+", " ".join(cell.value for cell in texts(sheet))))
        across = sum(each.width * (each.max - each.min + 1) for each in sheet.column_dimensions.values())
        for cell in texts(sheet):
            height = sheet.row_dimensions[cell.row].height or 15
            assert 12 * styles.lines(cell.value, across, "plain") <= height < 405
    assert any("continued in note" in cell.value for cell in texts(inputs))
    assert book["Cover"].oddFooter.left.text.endswith("...")


def test_the_memorandum_holds_every_word_and_lets_a_long_row_split(long):
    memo = docx.Document(long / "out.docx")
    assert set(REASON + COMPANY) <= set(re.findall(r"\w+", memo.element.xml))
    long_rows = [row for table in memo.tables for row in table.rows if COMPANY[-1] in row._tr.xml]
    assert long_rows and not any("cantSplit" in row._tr.xml for row in long_rows)


def test_the_marked_copy_says_where_a_cell_is_full(long):
    sheet = openpyxl.load_workbook(long / "marked.xlsx").worksheets[1]
    assert sheet["B6"].value.endswith("the rest is in the file]") and SOURCE[-1] in sheet["C2"].value


@pytest.mark.parametrize("mark", ["\x0b", "\x0c", "_x001B_", "_x000B_"])
def test_a_control_character_is_never_printed_as_its_code(tmp_path, mark):
    write_file(tmp_path, f"one{mark}two", f"our{mark}study", f"Example{mark}Mutual")
    for name in ("out.xlsx", "out.docx", "marked.xlsx"):
        with zipfile.ZipFile(tmp_path / name) as archive:
            parts = b"".join(archive.read(part) for part in archive.namelist() if part.endswith(".xml"))
        assert b"Mutual" in parts and b"_x00" not in parts
