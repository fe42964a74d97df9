"""Calculating or opening a workbook in LibreOffice."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import xlpricing
from xlpricing.core.errors import UserError
from xlpricing.hosts.libreoffice import profile
from xlpricing.hosts.libreoffice.book_xml import SPILL_NAME, prepared_copy, values_only
from xlpricing.hosts.libreoffice.process import HOW_TO_INSTALL, PYTHON_VARIABLES, find_soffice, started, wait_until

TIMEOUT = 120.0
_WORKER = (
    "import sys; sys.path.insert(0, sys.argv[1]); from xlpricing.hosts.libreoffice.worker import main; main()"
)


@dataclass(frozen=True)
class Calculated:
    """Failing cells with their reasons, the cells asked for (None for no such cell), and the files asked for."""

    failures: dict[str, str]
    cells: dict[str, list[list[Any]] | None]
    values: bytes | None
    pdf: bytes | None


@contextmanager
def _job(
    book: Path, folder: Path, seconds: float, **task: Any
) -> Iterator[tuple[dict[str, Any], subprocess.Popen[bytes]]]:
    """Start LibreOffice on a copy of the book, and wait for its report."""
    copy, report, deadline = prepared_copy(book, folder), folder / "report.json", time.monotonic() + seconds
    with started(folder / "profile", ["--headless", "--terminate_after_init"], {}) as process:
        wait_until(lambda: False, process, deadline, seconds)
    if not (folder / "profile/user/basic/Standard").is_dir():
        raise UserError(f"LibreOffice did not start. {HOW_TO_INSTALL}")
    profile.fill(folder / "profile")
    job = {
        "book": str(copy),
        "report": str(report),
        "spill_name": SPILL_NAME,
        "worker": [sys.executable, "-P", "-c", _WORKER, str(Path(xlpricing.__file__).parents[1])],
        "worker_environment": {name: os.environ.get(name) for name in PYTHON_VARIABLES},
    }
    (folder / "job.json").write_text(json.dumps(job | task), "utf-8")
    arguments = ["--nodefault", profile.START_MACRO] if task["live"] else ["--headless", profile.START_MACRO]
    with started(folder / "profile", arguments, {"XLPRICING_JOB": str(folder / "job.json")}) as process:
        wait_until(report.exists, process, deadline, seconds)
        if not report.exists():
            raise UserError(f"LibreOffice stopped early. It may lack Calc or its Python support. {HOW_TO_INSTALL}")
        found = json.loads(report.read_text("utf-8"))
        if "problem" in found:
            raise UserError(f"LibreOffice could not calculate {book}: {found['problem']}")
        yield found, process


@contextmanager
def _scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="xlpricing-", ignore_cleanup_errors=True) as folder:
        yield Path(folder).resolve()


def calculate_book(
    book: Path, *, values: bool = False, pdf: bool = False, cells: Sequence[str] = (), timeout: float = TIMEOUT
) -> Calculated:
    with _scratch() as folder:
        exported, printed = folder / "values.xlsx", folder / "book.pdf"
        exports = ({"Calc MS Excel 2007 XML": str(exported)} if values else {}) | (
            {"calc_pdf_Export": str(printed)} if pdf else {}
        )
        with _job(book, folder, timeout, live=False, exports=exports, cells=list(cells)) as (report, _):
            return Calculated(
                report["failures"],
                report["cells"],
                values_only(exported) if values else None,
                printed.read_bytes() if pdf else None,
            )


def open_book(book: Path, on_open: Callable[[], None], timeout: float = TIMEOUT) -> None:
    """Show an untitled copy of the book, until the user closes LibreOffice."""
    if find_soffice() and sys.platform == "linux" and not os.environ.keys() & {"DISPLAY", "WAYLAND_DISPLAY"}:
        raise UserError("There is no display to open a window on. xlpricing calc works without one.")
    with (
        _scratch() as folder,
        _job(book, folder, timeout, live=True, title=f"Copy of {book.stem}") as (_, process),
    ):
        on_open()
        process.wait()
