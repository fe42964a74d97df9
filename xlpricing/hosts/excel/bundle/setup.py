"""What Install.cmd and Uninstall.cmd run, on the bundle's own Python.

The new copy is made and tried beside the old one, and two renames then exchange them. So a failure at any point
leaves a whole copy, which is put back at once or, after a power cut, by the next Install.
"""

import contextlib
import shutil
import time
import zlib
from collections.abc import Iterator
from pathlib import Path

import xlpricing
from xlpricing.core.errors import UserError
from xlpricing.hosts.excel import install
from xlpricing.hosts.excel.windows import Pc, run_python

APP = "app"
CONTENTS = "contents.txt"  # A line for each file: its CRC-32 and its name.
APPS_LIST_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\xlpricing"
_RENAME_TRIES = 20
# This also compiles the libraries, which Excel's Python would otherwise do at every start.
_TRIAL = "import udfs, xlwings.com_server, xlpricing.hosts.excel.ribbon, scipy.stats, statsmodels.api"


def _folders(pc: Pc) -> tuple[Path, Path, Path]:
    own = install.own_folder(pc)
    return own / APP, own / f"{APP}.new", own / f"{APP}.old"


@contextlib.contextmanager
def _alone(folder: Path) -> Iterator[None]:
    """Windows deletes no file that is open, so one that was only left behind is no obstacle."""
    folder.mkdir(parents=True, exist_ok=True)
    lock = folder / "setup.lock"
    try:
        lock.unlink(missing_ok=True)
        held = lock.open("x")
    except (PermissionError, FileExistsError):
        raise UserError(f"Install is already running in another window, or {folder} is read-only.") from None
    try:
        yield
    finally:
        held.close()
        lock.unlink()


def _remove(folder: Path) -> None:
    if folder.exists():
        shutil.rmtree(folder)


def _rename(folder: Path, target: Path) -> None:
    for _ in range(_RENAME_TRIES):  # A virus scanner holds new files for a moment.
        with contextlib.suppress(PermissionError):
            folder.rename(target)
            return
        time.sleep(0.5)
    raise UserError(f"{folder} is in use. Close Excel and any window that shows that folder, and try again.")


def _copy(source: Path, target: Path) -> None:
    """Only the bytes, so that Windows' mark on downloaded files stays behind."""
    for line in (source / CONTENTS).read_text("utf-8").splitlines():
        checksum, _, name = line.partition(" ")
        data = (source / name).read_bytes() if (source / name).is_file() else None
        if data is None or zlib.crc32(data) != int(checksum, 16):
            raise UserError(
                f"{source / name} is missing or damaged. Extract the zip again, to a short folder name."
            )
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        (target / name).write_bytes(data)


def _exchange(app: Path, new: Path, old: Path) -> None:
    if app.exists():
        _rename(app, old)
    try:
        _rename(new, app)
        run_python(app / "python.exe", "-m", "xlpricing", "install")
    except BaseException:
        if not new.exists():
            _rename(app, new)
        if old.exists():
            _rename(old, app)
            with contextlib.suppress(UserError):  # The first failure is the one to report.
                run_python(app / "python.exe", "-m", "xlpricing", "install")
        raise


def install_bundle(pc: Pc, source: Path) -> Path:
    app, new, old = _folders(pc)
    if any(source.resolve().is_relative_to(folder.resolve()) for folder in (app, new, old)):
        raise UserError(f"{app.parent} is where xlpricing is installed to. Extract the zip somewhere else.")
    install.require_excel_closed(pc)
    with _alone(app.parent):
        if old.exists() and not app.exists():
            _rename(old, app)
        _remove(old)
        _remove(new)
        try:
            _copy(source, new)
            install.keep_com_cache_out_of_temp(new / "Lib" / "site-packages" / "win32com")
            run_python(new / "python.exe", "-c", _TRIAL)
            install.require_excel_closed(pc)
            _exchange(app, new, old)
        finally:
            shutil.rmtree(new, ignore_errors=True)
        shutil.rmtree(old, ignore_errors=True)
    for name, value in {
        "DisplayName": "xlpricing",
        "DisplayVersion": xlpricing.__version__,
        "InstallLocation": str(app),
        "UninstallString": f'cmd.exe /d /s /c ""{app / "Uninstall.cmd"}""',
    }.items():
        pc.registry.write(APPS_LIST_KEY, name, value)
    return app


def uninstall_bundle(pc: Pc) -> None:
    """All but the app folder, whose Python may be running this. Uninstall.cmd removes that next."""
    app, new, old = _folders(pc)
    install.require_excel_closed(pc)
    with _alone(app.parent):
        install.uninstall(pc)
        _remove(old)
        _remove(new)
    pc.registry.delete(APPS_LIST_KEY)
