"""What many tests share."""

import contextlib
import io
import math
import re
import sys
import zipfile
from functools import lru_cache
from importlib.resources import files
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import openpyxl
import xlsxwriter

from xlpricing import cli
from xlpricing.cells.functions.samples import block
from xlpricing.files.guards import repacked
from xlpricing.published import darcy_gorvett
from xlpricing.reading.text import error_code

ROOT = Path(__file__).parents[1]
BASE = darcy_gorvett.BASE
PAYOUT = BASE["payout"]
_COMPANY = {"losses": 193605, "expenses": 59062, "equity": 189360, "tax_rate": 0.34, "invest_tax_rate": 0.272}
DCF = _COMPANY | {"payout": PAYOUT, "risk_free": 0.05, "loss_discount_rate": 0.03, "tax_discount_rate": 0.07}
IRR = _COMPANY | {"payout": PAYOUT, "invest_return": 0.08, "cost_of_capital": 0.13, "tax_discount_rate": 0.07}
OPM = _COMPANY | {"payout_years": 1.5, "risk_free": 0.05, "invest_sd": 0.2, "loss_sd": 48401}


def company(**changes):
    """D'Arcy and Gorvett's block, without the inputs that are changed to None."""
    return block({name: value for name, value in (BASE | changes).items() if value is not None})


def refused(result, code, *words):
    assert isinstance(result, str), result
    assert result.startswith(code + " "), result
    for word in words:
        assert word in result, result


def column(table, heading):
    assert isinstance(table, list), table
    return [row[table[0].index(heading)] for row in table[1:]]


def by_label(table, heading):
    return dict(zip((row[0] for row in table[1:]), column(table, heading)))


def flat(rows):
    assert isinstance(rows, list), rows
    return [cell for row in rows for cell in row]


def run(*arguments):
    """The command line, in this process."""
    out, err = io.StringIO(), io.StringIO()
    with (
        patch("signal.signal"),
        patch.object(sys, "argv", ["xlpricing", *map(str, arguments)]),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
    ):
        try:
            cli.main()
        except SystemExit as exit:
            code = exit.code
    message = code if isinstance(code, str) else ""
    return SimpleNamespace(code=1 if message else code or 0, out=out.getvalue(), err=err.getvalue() + message)


def schedule_p_file(edition):
    return Path(str(files("chainladder") / "utils" / "data" / edition))


def write_book(path, cells, arrays=(), names=()):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("My sheet")
        for place, content in cells.items():
            sheet.write_column(place, content if isinstance(content, list) else [content])
        for place, formula in arrays:
            sheet.write_dynamic_array_formula(place, formula)
        for name, formula in names:
            book.define_name(name, formula)
    return path


def priced_book():
    """Two stored premiums, (losses + expenses) / (1 - margin). The second reads text, so it cannot be a LAMBDA."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        sheet = book.add_worksheet("Rates")
        sheet.write_column("A1", [70, 25, 0.05])
        sheet.write_formula("B1", "=TARGET_PREMIUM(A1,A2,A3)", None, 100)
        sheet.write_formula("B2", '=TARGET_PREMIUM("140",50,A3)', None, 200)
    return buffer.getvalue()


def without_values(data):
    """A workbook whose formulas have no stored results, so that whatever shows must have been calculated."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return repacked(archive, lambda name: re.sub(rb"</f><v>[^<]*</v>", b"</f>", archive.read(name)))


@lru_cache(maxsize=4)
def stored_values(data):
    """A workbook to read and not to change, opened once however often it is asked for."""
    return openpyxl.load_workbook(io.BytesIO(data), data_only=True)


def cell_values(data):
    book = stored_values(bytes(data))
    cells = (cell for sheet in book for row in sheet.iter_rows() for cell in row)
    return {f"{cell.parent.title}!{cell.coordinate}": cell.value for cell in cells if cell.value not in (None, "")}


def differences(first, second, absolute=1e-9):
    """The cells in which two workbooks' values differ by more than rounding."""

    def same(one, other):
        if isinstance(one, int | float) and isinstance(other, int | float):
            return math.isclose(one, other, rel_tol=1e-9, abs_tol=absolute)
        return one == other or bool(error_code(one) and error_code(other))

    return {
        place: (first.get(place), second.get(place))
        for place in first | second
        if not same(first.get(place), second.get(place))
    }


def named_cells(book, name, sheet=None):
    defined = (book[sheet] if sheet else book).defined_names[name]
    title, area = next(defined.destinations)
    found = book[title][area.replace("$", "")]
    return [cell for row in found for cell in row] if isinstance(found, tuple) else [found]
