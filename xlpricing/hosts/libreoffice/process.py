"""Finding, starting and ending LibreOffice."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from xlpricing.core.errors import UserError

HOW_TO_INSTALL = (
    "On Debian or Ubuntu run: sudo apt-get install libreoffice-calc python3-uno"
    " libreoffice-script-provider-python."
    " On Windows or macOS install it from libreoffice.org."
    " If it is somewhere unusual, set XLPRICING_SOFFICE to its path."
)
PYTHON_VARIABLES = ("PATH", "PYTHONHOME", "PYTHONPATH", "VIRTUAL_ENV", "LD_LIBRARY_PATH")


def find_soffice() -> str | None:
    if chosen := os.environ.get("XLPRICING_SOFFICE"):
        return shutil.which(chosen)
    usual = {
        "win32": os.path.expandvars(r"%ProgramFiles%\LibreOffice\program\soffice.exe"),
        "darwin": "/Applications/LibreOffice.app/Contents/MacOS/soffice",
    }
    return next(
        filter(None, map(shutil.which, ("soffice", "libreoffice", usual.get(sys.platform, "soffice")))), None
    )


def _end(process: subprocess.Popen[bytes]) -> None:
    """End LibreOffice and all that it started. A hung one ignores a polite signal."""
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, check=False)
    else:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()


@contextlib.contextmanager
def started(profile: Path, arguments: list[str], variables: dict[str, str]) -> Iterator[subprocess.Popen[bytes]]:
    """LibreOffice in its own process group, with the system's PATH: a virtual environment's breaks its Python."""
    soffice = find_soffice()
    if soffice is None:
        raise UserError(f"LibreOffice was not found. {HOW_TO_INSTALL}")
    environment = {name: value for name, value in os.environ.items() if name not in PYTHON_VARIABLES}
    environment["PATH"] = os.path.expandvars(r"%SystemRoot%\System32") if sys.platform == "win32" else os.defpath
    command = [soffice, f"-env:UserInstallation={profile.as_uri()}", "--norestore", "--nologo", *arguments]
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(
        command, stdin=quiet, stdout=quiet, stderr=quiet, env=environment | variables, start_new_session=True
    )
    try:
        yield process
    finally:
        _end(process)


def wait_until(
    done: Callable[[], bool], process: subprocess.Popen[bytes], deadline: float, seconds: float
) -> None:
    """Until ``done`` or the end of the process."""
    while not done() and process.poll() is None:
        if time.monotonic() > deadline:
            raise UserError(
                f"LibreOffice did not finish in {seconds:g} seconds and was ended."
                " For a large workbook, raise --timeout."
            )
        time.sleep(0.05)
