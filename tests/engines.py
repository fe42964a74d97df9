"""Two spreadsheet engines that can run LAMBDA. Neither sees a stored value, so all is calculated."""

import io
import re
import tempfile
import zipfile
from pathlib import Path

import formulon
import ironcalc
from openpyxl.utils import rows_from_range
from support import without_values

from xlpricing.files.guards import repacked


def _uncalculated(data):
    """Without the stored values of formulas, or of the cells that arrays fill."""

    def part(name):
        xml, filled = re.sub(rb' t="e"([^>]*><f)', rb"\1", archive.read(name)), set()
        for area in re.findall(rb'<f t="array" ref="([^"]+)"', xml):
            filled |= set([cell.encode() for row in rows_from_range(area.decode()) for cell in row][1:])
        return re.sub(
            rb'<c r="(\w+)"[^>]*?(?:/>|>.*?</c>)', lambda cell: b"" if cell[1] in filled else cell[0], xml
        )

    with zipfile.ZipFile(io.BytesIO(without_values(data))) as archive:
        return repacked(archive, part)


def _for_ironcalc(data):
    """It complains of a formula with no stored value, so each gets one that no test expects. And it takes a
    LAMBDA's variable for a defined name of the same spelling, so each variable is renamed."""

    def part(name):
        xml = archive.read(name).replace(b"</f></c>", b"</f><v>-987654321</v></c>")
        return re.sub(rb"_xl(pm|op)\.\w+", rb"\g<0>_", xml)

    with zipfile.ZipFile(io.BytesIO(_uncalculated(data))) as archive:
        return repacked(archive, part)


def _ironcalc(data):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "book.xlsx").write_bytes(_for_ironcalc(data))
        model = ironcalc.load_from_xlsx(str(path), "en", "UTC", "en")
    model.evaluate()
    sheets = [sheet["name"] for sheet in model.get_worksheets_properties()]
    return lambda sheet, row, column: model.get_cell_value(sheets.index(sheet), row, column)


def _formulon(data):
    """It knows an optional parameter only as Excel shows one, in brackets."""
    with zipfile.ZipFile(io.BytesIO(_uncalculated(data))) as archive:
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
