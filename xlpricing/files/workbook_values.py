"""The stored values of a user's workbook."""

import re
import warnings
import zipfile
from decimal import Decimal
from pathlib import Path
from typing import IO, Any

from lxml import etree

from xlpricing.core import limits
from xlpricing.core.collector import without_collecting
from xlpricing.core.errors import UserError
from xlpricing.core.findings import column_letters
from xlpricing.files.blank_cells import limit_other_parts, without_blanks
from xlpricing.files.guards import opened_workbook
from xlpricing.files.parts import Element, Package, local_name
from xlpricing.files.stored_file import REPORT_TITLE, Hidden, StoredFile, is_named_policies

_LITERAL = re.compile(r'"[^"]*"|\\.|[_*].')  # The parts of a number format that are shown as they stand.
_ROOM_FOR_BLANKS = 10  # Times the limits on a file's size.
_COLUMNS = 16_384


def _value(cell: Any) -> Any:
    """A cell's value. One that is shown as a percentage is that text, in full, as in a text file."""
    value = cell.value
    if type(value) not in (int, float) or not 1e-20 < abs(value) < 1e20 or "%" not in (cell.number_format or ""):
        return value
    if "%" not in _LITERAL.sub("", cell.number_format):  # As 0.0"%", which shows 4 as 4.0%.
        return f"{Decimal(repr(value)):f}%"
    return f"{Decimal(repr(value)).scaleb(2):f}%"


def _rows(path: Path, sheet: Any) -> list[list[Any]]:
    sheet.reset_dimensions()  # Some writers state the wrong size.
    rows: list[list[Any]] = []
    count = 0
    for number, cells in enumerate(sheet.iter_rows()):
        values = [_value(cell) for cell in cells]
        while values and values[-1] in (None, ""):
            values.pop()
        if not values:
            continue
        count += len(values)
        if count > limits.RANGE_CELLS:
            raise UserError(
                f'{path}: sheet "{sheet.title}" has over {limits.RANGE_CELLS:,} cells, which is the limit.'
            )
        rows += [[] for _ in range(number - len(rows))]
        rows.append(values)
    return [] if rows[:1] == [[REPORT_TITLE]] else rows


def _is_hidden(element: Element, size: str) -> bool:
    return element.get("hidden") in ("1", "true") or float(element.get(size) or 1) == 0


def _require_stored(path: Path, sheet: str, row: Element, number: int) -> None:
    for formula in row.iter("{*}f"):
        cell = formula.getparent()
        if cell.get("t") not in ("str", "inlineStr") and not cell.findtext("{*}v"):
            place = cell.get("r") or f"{column_letters(row.index(cell))}{number}"
            raise UserError(
                f"{path}: {sheet}!{place} is a formula with no stored value."
                " Open the file in a spreadsheet and save it."
            )


def _hidden(path: Path, sheet: Any, xml: IO[bytes]) -> Hidden:
    """What openpyxl's quick reader does not tell. A formula that was never calculated is refused on the way."""
    rows, columns, number = set(), set[int](), 0
    for _, element in etree.iterparse(xml, tag=("{*}row", "{*}col"), resolve_entities=False):
        within = local_name(element.getparent())
        if within == "cols" and _is_hidden(element, "width"):
            columns.update(range(max(int(element.get("min")) - 1, 0), min(int(element.get("max")), _COLUMNS)))
        elif within == "sheetData":
            number = int(float(element.get("r", number + 1)))
            _require_stored(path, sheet.title, element, number)
            if _is_hidden(element, "ht") and element.find("{*}c/*") is not None:
                rows.add(number - 1)
        element.clear()
    return Hidden(sheet.sheet_state != "visible", frozenset(rows), frozenset(columns))


@without_collecting()
def read_workbook(path: Path, is_assumptions: bool = False) -> StoredFile:
    import openpyxl

    with opened_workbook(path, _ROOM_FOR_BLANKS) as archive, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About styles and extensions that are not read.
        limit_other_parts(archive, path)
        parts = Package(archive).sheets()
        policies = next(filter(is_named_policies, parts), "") if is_assumptions and len(parts) > 1 else ""
        copy = without_blanks(archive, path, emptied=parts.get(policies, ""))
        book = openpyxl.load_workbook(copy, read_only=True, data_only=True)
        filled = zipfile.ZipFile(copy)
        read = [sheet for sheet in book.worksheets if sheet.title != policies]
        sheets = {sheet.title: _rows(path, sheet) for sheet in read}
        hidden = {sheet.title: _hidden(path, sheet, filled.open(parts[sheet.title])) for sheet in read}
        return StoredFile(sheets, book.epoch.year == 1904, hidden, policies)
