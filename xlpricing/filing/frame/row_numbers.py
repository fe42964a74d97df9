"""Numbers for the rows of an exhibit that is not written in order, once it is whole."""

import re

from xlpricing.filing.frame.input_words import label, words
from xlpricing.inputs import INPUTS
from xlpricing.writer import Sheet
from xlpricing.writer.blocks import columns_by_row

_NUMBERED, _LETTERED, _REFERENCE = re.compile(r"\((\d+)\)"), re.compile(r"[A-Z]\. "), re.compile(r"\{([^{}]+)\}")


def _number_part(sheet: Sheet, rows: range, filled: dict[int, list[int]]) -> None:
    count, numbers = 0, dict[str, str]()
    for row in rows:
        cells = [sheet.cells[row, column] for column in filled.get(row, ())]
        if cells and cells[0].role == "numbering":
            count = max(count, int(cells[-1].content.strip("()")))
        elif len(cells) > 2 and cells[-1].spans and row not in sheet.hidden:
            first, note = cells[0], cells[-1]
            if own := _NUMBERED.match(first.content):
                count = int(own[1])
            else:
                count += 1
                numbers[first.content] = f"({count})"
                first.content = f"({count}) {first.content}"
            if cells[1].role != "input" and isinstance(note.content, str):  # An input's note is its source.
                note.content = _REFERENCE.sub(lambda match: _referred(match[1], numbers), note.content)


def _referred(key: str, numbers: dict[str, str]) -> str:
    return numbers.get(label(key), words(key)) if key in INPUTS else numbers[key]


def number_rows(sheet: Sheet) -> None:
    """Number each row that has a label, a value and a note, going on from any numbered columns above it.

    A section with a letter starts again at 1. A note may name an earlier row of its section as ``{Its label}``,
    or an input as ``{its_name}``, which is put in words if it has no row there.
    """
    starts = sorted(
        row for (row, _), cell in sheet.cells.items() if cell.role == "heading" and _LETTERED.match(cell.content)
    )
    filled = columns_by_row(sheet)
    for start, stop in zip([0, *starts], [*starts, sheet.row]):
        _number_part(sheet, range(start, stop), filled)
