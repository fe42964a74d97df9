"""Two spreadsheet engines that can run LAMBDA. Neither sees a stored value, so all is calculated."""

import io
import re
import tempfile
import zipfile
from pathlib import Path

import formulon
import ironcalc
from support import without_values

from xlpricing.files.guards import repacked


def _with_false_values(data):
    """ironcalc complains of each formula that has no stored value, so each gets one that no test expects."""
    with zipfile.ZipFile(io.BytesIO(without_values(data))) as archive:
        return repacked(
            archive, lambda name: archive.read(name).replace(b"</f></c>", b"</f><v>-987654321</v></c>")
        )


def _ironcalc(data):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "book.xlsx").write_bytes(_with_false_values(data))
        model = ironcalc.load_from_xlsx(str(path), "en", "UTC", "en")
    model.evaluate()
    sheets = [sheet["name"] for sheet in model.get_worksheets_properties()]
    return lambda sheet, row, column: model.get_cell_value(sheets.index(sheet), row, column)


def _formulon(data):
    """It knows an optional parameter only as Excel shows one, in brackets."""
    with zipfile.ZipFile(io.BytesIO(without_values(data))) as archive:
        data = repacked(archive, lambda name: re.sub(rb"_xlop\.(\w+)", rb"[_xlpm.\1]", archive.read(name)))
    book = formulon.Workbook.load(data)
    book.recalc()
    sheets = [book.sheet_name(index) for index in range(book.sheet_count())]

    def value(sheet, row, column):
        found = book.get_value(sheets.index(sheet), row - 1, column - 1)
        if found.error_code is not None:
            return formulon.error_display_name(found.error_code)
        return next((each for each in (found.number, found.text, found.boolean) if each is not None), None)

    return value


ENGINES = {"ironcalc": _ironcalc, "formulon": _formulon}
