"""The user's cells that next year's file does not hold: other sheets, notes, and figures that were not read."""

from collections.abc import Iterable, Iterator
from typing import Any

from xlpricing.core.findings import Area
from xlpricing.files.assumptions_file import AssumptionsFile
from xlpricing.files.stored_file import StoredFile
from xlpricing.files.unfilled import ROLLED_TITLE
from xlpricing.filing.roll.parts import Remark
from xlpricing.filing.roll.rule import Treatment
from xlpricing.inputs import INPUTS
from xlpricing.reading.blocks.sheet import Role
from xlpricing.reading.raw_cells import is_filled

_READ = (Role.NAME, Role.VALUE, Role.HEADING, Role.LABEL)


def _text(cell: Any) -> str:
    return " ".join(str(cell).split())


def left_behind(file: AssumptionsFile, stored: StoredFile, written: Iterable[str]) -> Iterator[Remark]:
    """``written`` are the new file's texts, and those of our own forms."""
    carried = {piece for text in map(_text, written) for piece in (text, *text.split("; "))}
    carried |= {spec.description for spec in INPUTS.values()}
    for sheet, rows in stored.sheets.items():
        if rows[:1] == [[ROLLED_TITLE]]:
            continue
        layout = None if sheet in file.skipped else file.layouts.get(sheet)
        unread = [
            (row, column, _text(cell))
            for row, cells in enumerate(rows)
            for column, cell in enumerate(cells)
            if is_filled(cell) and not (layout and layout.roles.get((row, column)) in _READ)
            if _text(cell) not in carried
        ]
        if layout is None:
            if unread:
                yield Remark(Treatment.LEFT, f"The sheet {sheet}", "It gave no input, and is not copied.")
            continue
        by_row: dict[int, list[tuple[int, str]]] = {}
        for row, column, text in unread:
            by_row.setdefault(row, []).append((column, text))
        for row, cells in by_row.items():
            area = Area(row, cells[0][0], row, cells[-1][0], sheet if len(stored.sheets) > 1 else "")
            yield Remark(Treatment.LEFT, f"The old {area}", " | ".join(text for _, text in cells))
