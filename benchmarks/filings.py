"""The filing command, in a new process, as the lines of business grow."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import openpyxl

from benchmarks.timing import Result, peak_megabytes, python, timed

_COMMAND = """
import sys
from xlpricing.cli import app
app(["filing", sys.argv[1], "-o", sys.argv[2]], standalone_mode=False)
"""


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
    assert f"Line {count}" in sheets
    return seconds, megabytes


def filing() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        form = Path(folder) / "form.xlsx"
        python("-m", "xlpricing", "new", str(form), "--model", "all")
        (small_time, small), (large_time, large) = (_file_lines(form, count) for count in (5, 50))
    yield timed("A filing of 50 lines, against one of 5: time", large_time, small_time, 12)
    yield Result("The same: peak memory", f"{large:.0f} MB", f"{small:.0f} MB", large / small, 12)
