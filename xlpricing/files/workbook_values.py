"""The stored values of a user's workbook."""

import io
import re
import warnings
from decimal import Decimal
from pathlib import Path
from typing import Any

from xlpricing.core import limits
from xlpricing.core.errors import UserError
from xlpricing.files.guards import opened_workbook

_LITERAL = re.compile(r'"[^"]*"|\\.|[_*].')  # The parts of a number format that are shown as they stand.


def _value(cell: Any) -> Any:
    """A cell's value. One that is shown as a percentage is that text, in full, as in a text file."""
    value = cell.value
    if type(value) not in (int, float) or not 1e-20 < abs(value) < 1e20 or "%" not in (cell.number_format or ""):
        return value
    if "%" not in _LITERAL.sub("", cell.number_format):  # As 0.0"%", which shows 4 as 4.0%.
        return f"{Decimal(repr(value)):f}%"
    return f"{Decimal(repr(value)).scaleb(2):f}%"


def _rows(path: Path, stored: Any, written: Any) -> list[list[Any]]:
    """One sheet, from its values and its formulas side by side."""
    stored.reset_dimensions()  # Some writers state the wrong size.
    written.reset_dimensions()
    rows, count = [], 0
    for values, formulas in zip(stored.iter_rows(), written.iter_rows()):
        count += len(values)
        if count > limits.RANGE_CELLS:
            raise UserError(
                f'{path}: sheet "{stored.title}" has over {limits.RANGE_CELLS:,} cells, which is the limit.'
            )
        for cell, source in zip(values, formulas):
            if source.data_type == "f" and cell.value is None and cell.data_type != "str":
                place = f"{stored.title}!{source.coordinate}"
                raise UserError(
                    f"{path}: {place} is a formula with no stored value."
                    " Open the file in a spreadsheet and save it."
                )
        rows.append([_value(cell) for cell in values])
    return rows


def read_workbook(path: Path) -> dict[str, list[list[Any]]]:
    import openpyxl

    with opened_workbook(path), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About styles and extensions that are not read.
        data = path.read_bytes()
        stored, written = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values) for values in (True, False)
        )
        return {sheet.title: _rows(path, sheet, written[sheet.title]) for sheet in stored.worksheets}
