"""The cells that ``xlpricing roll`` marks. A file is not priced while one is left."""

from pathlib import Path

from xlpricing.core.errors import UserError
from xlpricing.core.findings import Area
from xlpricing.files.stored_file import StoredFile

TO_FILL = "<fill in>"  # A text and not only a colour, so that it lasts through a paste or a CSV.
ROLLED_TITLE = "What was rolled forward"  # In A1 of the sheet that tells of last year's inputs, but gives none
_MOST_NAMED = 5


def unfilled_cells(stored: StoredFile) -> list[Area]:
    return [
        Area(row, column, row, column, sheet if len(stored.sheets) > 1 else "")
        for sheet, rows in stored.sheets.items()
        for row, cells in enumerate(rows)
        if TO_FILL in cells
        for column, cell in enumerate(cells)
        if cell == TO_FILL
    ]


def refuse_unfilled(path: Path, stored: StoredFile) -> None:
    cells = unfilled_cells(stored)
    if not cells:
        return
    count = "1 cell is" if len(cells) == 1 else f"{len(cells):,} cells are"
    more = f" and {len(cells) - _MOST_NAMED:,} more" if len(cells) > _MOST_NAMED else ""
    raise UserError(
        f"{path}: {count} still marked {TO_FILL}: {', '.join(map(str, cells[:_MOST_NAMED]))}{more}."
        " Type this year's figures over the marks."
    )
