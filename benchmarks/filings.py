"""A filing against XlsxWriter alone, and the filing command as the lines of business grow."""

import datetime
import gc
import io
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import openpyxl
import xlsxwriter
from openpyxl.cell.read_only import EMPTY_CELL
from openpyxl.utils.datetime import to_excel

from benchmarks.timing import Result, best, peak_megabytes, python, timed
from xlpricing.files.assumptions_file import Line, read_lines
from xlpricing.filing import build

_DOCS = Path(__file__).parents[1] / "docs"
_MOST_MEGABYTES = 350  # Half of what release 1.1 held for 50 lines

_COMMAND = """
import sys
from xlpricing.cli import main
sys.argv = ["xlpricing", "filing", sys.argv[1], "-o", sys.argv[2]]
try:
    main()
except SystemExit as end:
    assert not end.code, end.code
"""

_Cell = tuple[int, int, str | None, Any, int]  # A row, a column, any formula, the value, and its format's number


def _look(cell: Any) -> dict[str, Any]:
    font, side = cell.font, cell.alignment
    look = {"num_format": cell.number_format, "font_name": font.name, "font_size": font.sz, "bold": font.b}
    look |= {
        "align": side.horizontal,
        "valign": side.vertical,
        "indent": int(side.indent),
        "text_wrap": side.wrap_text,
    }
    look |= {"underline": bool(font.u), "top": bool(cell.border.top.style)}
    if font.color and font.color.type == "rgb":
        look["font_color"] = f"#{font.color.rgb[2:]}"
    if cell.fill.fill_type:
        look["bg_color"] = f"#{cell.fill.fgColor.rgb[2:]}"
    return {key: value for key, value in look.items() if value}


def _cells_of(saved: bytes) -> tuple[dict[str, list[_Cell]], dict[int, dict[str, Any]]]:
    """Every cell of a workbook by its tab, and the formats by their numbers."""
    written, stored = (
        openpyxl.load_workbook(io.BytesIO(saved), read_only=True, data_only=only) for only in (False, True)
    )
    tabs: dict[str, list[_Cell]] = {name: [] for name in written.sheetnames}
    looks = {}
    for name, cells in tabs.items():
        for row, values in zip(written[name].rows, stored[name].values):
            for cell, value in zip(row, values):
                if cell is EMPTY_CELL:
                    continue
                if cell._style_id not in looks:
                    looks[cell._style_id] = _look(cell)
                formula = cell.value if cell.data_type == "f" else None
                value = to_excel(value) if isinstance(value, datetime.date) else value
                cells.append((cell.row - 1, cell.column - 1, formula, value, cell._style_id))
    return tabs, looks


def _write_plainly(tabs: dict[str, list[_Cell]], looks: dict[int, dict[str, Any]]) -> None:
    """The cells alone: no widths, heights, merges, names, charts or page set-up."""
    with xlsxwriter.Workbook(io.BytesIO(), {"in_memory": True}) as book:
        formats = {number: book.add_format(look) for number, look in looks.items()}
        for name, cells in tabs.items():
            sheet = book.add_worksheet(name)
            for row, column, formula, value, look in cells:
                if formula:
                    sheet.write_formula(row, column, formula, formats[look], value)
                elif value is None:
                    sheet.write_blank(row, column, None, formats[look])
                elif isinstance(value, str):
                    sheet.write_string(row, column, value, formats[look])
                else:
                    sheet.write_number(row, column, value, formats[look])


def _against_xlsxwriter(name: str, lines: Sequence[Line]) -> Result:
    """From the assumptions as read to the saved bytes. Neither is slowed by the other's garbage."""

    def ours() -> bytes:
        return build(lines)[0].to_bytes()

    tabs, looks = _cells_of(ours())
    filed, _, plain, _ = best(ours, gc.collect, lambda: _write_plainly(tabs, looks), gc.collect, repeats=7)
    return timed(f"{name}, against XlsxWriter on the same cells", filed, plain, 4)


def six_coverages() -> Iterator[Result]:
    yield _against_xlsxwriter("The filing of docs/coverages.csv", read_lines(_DOCS / "coverages.csv")[0])
    auto = read_lines(_DOCS / "auto.csv")[0][0]
    lines = [replace(auto, name=f"Line {number}") for number in range(1, 7)]
    yield _against_xlsxwriter("Six lines like docs/auto.csv", lines)


def _file_lines(form: Path, count: int) -> tuple[float, float]:
    """The seconds and megabytes that a filing takes, with the form's example as each of ``count`` lines."""
    book = openpyxl.load_workbook(form)
    for number in range(2, count + 1):
        book.copy_worksheet(book.worksheets[0]).title = f"Line {number}"
    source, filing = form.with_stem(f"lines{count}"), form.with_stem(f"filing{count}")
    book.save(source)
    start = time.perf_counter()
    megabytes = peak_megabytes(_COMMAND, str(source), str(filing))
    seconds = time.perf_counter() - start
    sheets = openpyxl.load_workbook(filing, read_only=True).sheetnames
    assert sum(name.startswith("Private passenger auto") for name in sheets) == count  # Each line's own tab
    return seconds, megabytes


def filing() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        form = Path(folder) / "form.xlsx"
        python("-m", "xlpricing", "new", str(form), "--model", "all")
        (small_time, small), (large_time, large) = (_file_lines(form, count) for count in (5, 50))
    yield timed("A filing of 50 lines, against one of 5: time", large_time, small_time, 12)
    yield Result("The same: peak memory", f"{large:.0f} MB", f"{small:.0f} MB", large / small, 12)
    yield Result(
        "The same, against its limit", f"{large:.0f} MB", f"{_MOST_MEGABYTES} MB", large / _MOST_MEGABYTES, 1
    )
