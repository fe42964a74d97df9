"""Reading users' files, however they were saved, as rows of cells."""

from pathlib import Path
from typing import Any

from xlpricing.files.delimited import read_delimited
from xlpricing.files.guards import read_input
from xlpricing.files.workbook_values import read_workbook


def read_sheets(path: Path) -> dict[str, list[list[Any]]]:
    """Each sheet's rows, by the sheet's name. A text file is one sheet, named as the file is."""
    data = read_input(path)
    if data.startswith(b"PK\x03\x04") or path.suffix.lower() in (".xlsx", ".xlsm"):
        return read_workbook(path)
    return {path.stem: read_delimited(data, path)}
