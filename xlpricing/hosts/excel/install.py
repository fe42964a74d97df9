"""Installing the add-in for one user.

Excel opens whatever is in the user's XLSTART folder and trusts that folder by default. So no list of add-ins is
edited, and other add-ins cannot be disturbed.
"""

from importlib import metadata
from pathlib import Path

import xlpricing
from xlpricing.core.errors import UserError
from xlpricing.files.guards import write_atomically
from xlpricing.hosts.excel.addin import build_addin, vba_modules
from xlpricing.hosts.excel.windows import Pc

_OUR_KEY = r"HKCU\Software\VB and VBA Program Settings\xlpricing"
SETTINGS_KEY = rf"{_OUR_KEY}\Install"  # Where VBA's GetSetting looks.
NOT_WINDOWS = (
    "xlwings' cell functions are for Excel on Windows. On this system use LibreOffice (xlpricing open BOOK, or"
    " xlpricing calc BOOK), or xlpricing filing, whose workbook needs no add-in in any spreadsheet."
)


def addin_path(pc: Pc) -> Path:
    return pc.folder("APPDATA") / "Microsoft" / "Excel" / "XLSTART" / "xlpricing.xlam"


def versions() -> dict[str, str]:
    return {"Version": xlpricing.__version__, "XlwingsVersion": metadata.version("xlwings")}


def _dll_folder() -> str:
    dlls = [file for file in metadata.files("xlwings") or [] if file.suffix == ".dll"]
    return str(Path(str(dlls[0].locate())).resolve().parent) if dlls else ""


def _require_excel_closed(pc: Pc) -> None:
    if pc.excel_is_running():
        raise UserError("Excel is running. Save your work, close every Excel window, and run this again.")


def install(pc: Pc, interpreter: str) -> Path:
    _require_excel_closed(pc)
    try:
        interpreter.encode(pc.code_page)
    except UnicodeEncodeError:
        raise UserError(
            f"xlwings cannot start {interpreter}, as its path has letters outside this PC's"
            " language for older programs."
            " Install xlpricing in a folder with a plain name."
        ) from None
    path, addin = addin_path(pc), build_addin(vba_modules(interpreter))
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, addin)
    for name, value in ({"Interpreter": interpreter, "DllFolder": _dll_folder()} | versions()).items():
        pc.registry.write(SETTINGS_KEY, name, value)
    return path


def uninstall(pc: Pc) -> bool:
    """Whether there was an add-in to remove."""
    path = addin_path(pc)
    installed = path.exists()
    if installed:
        _require_excel_closed(pc)
        path.unlink()
    pc.registry.delete(SETTINGS_KEY)
    pc.registry.delete(_OUR_KEY)
    return installed
