"""Installing the add-in for one user.

Excel opens whatever is in the user's XLSTART folder and trusts that folder by default. So no list of add-ins is
edited, and other add-ins cannot be disturbed.
"""

import contextlib
from importlib import metadata, util
from pathlib import Path

import xlpricing
from xlpricing.core.errors import UserError
from xlpricing.files.guards import write_atomically
from xlpricing.hosts.excel import dlls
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


def own_folder(pc: Pc) -> Path:
    return pc.folder("LOCALAPPDATA") / "xlpricing"


def recorded(pc: Pc, name: str) -> str:
    return pc.registry.read(SETTINGS_KEY, name) or ""


def require_excel_closed(pc: Pc) -> None:
    if pc.excel_is_running():
        raise UserError("Excel is running. Save your work, close every Excel window, and run this again.")


def _dll_folder(pc: Pc, interpreter: str) -> Path:
    """Among the user's own files if VBA can spell their path, and otherwise beside Python."""
    local = pc.plain_path(str(pc.folder("LOCALAPPDATA")))
    return (Path(local) / own_folder(pc).name if local else Path(interpreter).parent) / dlls.FOLDER_NAME


def keep_com_cache_out_of_temp(win32com: Path) -> None:
    """pywin32 keeps its cache in TEMP unless this folder exists, and fails if the code page cannot spell TEMP."""
    with contextlib.suppress(OSError):  # A read-only Python. If TEMP then matters, doctor says so.
        (win32com / "gen_py").mkdir(exist_ok=True)


def install(pc: Pc, interpreter: str) -> Path:
    require_excel_closed(pc)
    plain = pc.plain_path(interpreter)
    if plain is None:
        raise UserError(
            f"xlwings cannot start {interpreter}, as its path has letters outside this PC's"
            " language for older programs."
            " Install xlpricing in a folder with a plain name."
        )
    path, addin, dll_folder = addin_path(pc), build_addin(vba_modules(plain)), _dll_folder(pc, plain)
    dlls.write_copies(dll_folder)
    if (win32com := util.find_spec("win32com")) and win32com.origin:
        keep_com_cache_out_of_temp(Path(win32com.origin).parent)
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, addin)
    for name, value in ({"Interpreter": plain, "DllFolder": str(dll_folder)} | versions()).items():
        pc.registry.write(SETTINGS_KEY, name, value)
    return path


def uninstall(pc: Pc) -> bool:
    """Whether there was an add-in to remove."""
    path = addin_path(pc)
    installed = path.exists()
    if installed or recorded(pc, "DllFolder"):
        require_excel_closed(pc)
    path.unlink(missing_ok=True)
    for folder in (Path(recorded(pc, "DllFolder")), own_folder(pc) / dlls.FOLDER_NAME):
        dlls.remove_copies(folder)
    with contextlib.suppress(OSError):
        own_folder(pc).rmdir()
    pc.registry.delete(SETTINGS_KEY)
    pc.registry.delete(_OUR_KEY)
    return installed
