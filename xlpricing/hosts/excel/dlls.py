"""Our copies of xlwings' DLLs, whose own names change with each version. A workbook's VBA names a copy instead."""

import contextlib
import sys
from importlib import metadata
from pathlib import Path

from xlpricing.core.errors import UserError
from xlpricing.files.guards import write_atomically

FOLDER_NAME = "xlpricing-dlls"
BITS = (64, 32)  # Excel's, which need not be Python's.


def fixed_name(bits: int) -> str:
    """The name that our VBA loads."""
    return f"xlpricing{bits}.dll"


def versioned_name(bits: int, version: str) -> str:
    """xlwings' own name for the file."""
    return f"xlwings{bits}-{version}.dll"


def copy_names(bits: int) -> tuple[str, str]:
    """The fixed name, and the one that .xlsm workbooks of xlpricing 1.0 load."""
    return fixed_name(bits), versioned_name(bits, "0.37.8")


def xlwings_dll(bits: int) -> Path:
    version = metadata.version("xlwings")
    name = versioned_name(bits, version)
    listed = [Path(str(file.locate())) for file in metadata.files("xlwings") or [] if file.name == name]
    for path in (*listed, Path(sys.prefix) / name):
        if path.is_file():
            return path
    raise UserError(f"xlwings' {name} is missing. Run: python -m pip install --force-reinstall xlwings=={version}")


def write_copies(folder: Path) -> None:
    contents = {bits: xlwings_dll(bits).read_bytes() for bits in BITS}
    folder.mkdir(parents=True, exist_ok=True)
    for bits, data in contents.items():
        for name in copy_names(bits):
            write_atomically(folder / name, data)


def remove_copies(folder: Path) -> None:
    """Only from a folder of ours: the setting that xlpricing 1.0 wrote names the folder of xlwings' originals."""
    if folder.name != FOLDER_NAME:
        return
    for bits in BITS:
        for name in copy_names(bits):
            (folder / name).unlink(missing_ok=True)
    with contextlib.suppress(OSError):
        folder.rmdir()
