"""Reading users' files, however they were saved, as rows of cells."""

from pathlib import Path
from typing import Any

from xlpricing.files.delimited import read_delimited
from xlpricing.files.guards import read_input
from xlpricing.files.stored_file import StoredFile
from xlpricing.files.workbook_values import read_workbook

__all__ = ["StoredFile", "is_workbook", "read_book", "read_sheets"]


def is_workbook(path: Path) -> bool:
    if path.suffix.lower() in (".xlsx", ".xlsm"):
        return True
    if not path.is_file():
        return False
    with path.open("rb") as stream:
        return stream.read(4) == b"PK\x03\x04"


def read_book(path: Path, *, is_assumptions: bool = True) -> StoredFile:
    """A workbook of assumptions may have a sheet of policies, which is left unread."""
    if is_workbook(path):
        return read_workbook(path, is_assumptions)
    return StoredFile({path.stem: read_delimited(read_input(path), path)})


def read_sheets(path: Path) -> dict[str, list[list[Any]]]:
    return read_book(path, is_assumptions=False).sheets
