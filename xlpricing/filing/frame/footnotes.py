"""The footnotes of a table, set close: those that say the same are one, and short ones share a line."""

import re
from itertools import groupby

from xlpricing.writer import Sheet

_FOOTNOTE = re.compile(r"(\(\w+\)):  (.+)", re.DOTALL)
_LINE = 100  # Characters
BETWEEN = "    |    "


def _packed(footnotes: list[re.Match[str]]) -> list[str]:
    marks: dict[str, list[str]] = {}
    for each in footnotes:
        marks.setdefault(each[2], []).append(each[1])
    lines: list[str] = []
    for said, own in marks.items():
        text = f"{', '.join(own)}:  {said}"
        if lines and len(lines[-1] + BETWEEN + text) <= _LINE:
            lines[-1] += BETWEEN + text
        else:
            lines.append(text)
    return lines


def set_footnotes_close(sheet: Sheet) -> None:
    """The rows that this empties are hidden, so that no cell moves."""
    found = {
        row: match
        for (row, column), cell in sorted(sheet.cells.items())
        if not column and cell.role == "note" and row not in sheet.hidden and isinstance(cell.content, str)
        if (match := _FOOTNOTE.fullmatch(cell.content))
    }
    for _, run in groupby(enumerate(found), lambda each: each[1] - each[0]):
        rows = [row for _, row in run]
        lines = _packed([found[row] for row in rows])
        for row, text in zip(rows, lines):
            sheet.cells[row, 0].content = text
        for row in rows[len(lines) :]:
            del sheet.cells[row, 0]
            sheet.hidden.add(row)
