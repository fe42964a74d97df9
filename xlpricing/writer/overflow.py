"""A sheet as it is printed: a text that is too long for its cell goes on at the sheet's foot."""

from copy import copy
from dataclasses import replace

from xlpricing.writer import texts
from xlpricing.writer.fitting import Layout
from xlpricing.writer.sheet import UNDER_THE_TITLE, Sheet

_SHORT = 40  # Characters, which any cell holds
_LINES_OF_A_TITLE = 3  # It is repeated on every page.
_LINES_OF_A_HEADING = 12
_LINES_AT_THE_FOOT = 10  # In each row, so that the pages fill evenly


def _without_unused(sheet: Sheet, layout: Layout) -> tuple[Sheet, Layout]:
    for row in sheet.continuations.difference(layout.breaks):
        del sheet.cells[row, 0]
    return sheet, layout


def as_printed(sheet: Sheet) -> tuple[Sheet, Layout]:
    """The sheet itself is left as it is, for the memorandum to quote."""
    sheet = copy(sheet)
    sheet.cells, sheet.sections = dict(sheet.cells), list(sheet.sections)
    written = {place: cell.content for place, cell in sheet.cells.items() if isinstance(cell.content, str)}
    for place, text in written.items():
        if not text.isprintable() or "_x00" in text:
            written[place] = texts.printable(text)
            sheet.cells[place] = replace(sheet.cells[place], content=written[place])
    layout, rests = Layout.of(sheet), list[str]()
    for (row, column), text in sorted(written.items()):
        cell = sheet.cells[row, column]
        if len(text) > _SHORT and sheet.visible:
            lines = (
                _LINES_OF_A_TITLE
                if any(0 <= row - top < UNDER_THE_TITLE for top in sheet.starts or [0])
                else texts.MOST_LINES
            )
            lines = min(lines, _LINES_OF_A_HEADING) if cell.role in ("heading", "header") else lines
            mark = f"[continued in note {len(rests) + 1} at the foot of this sheet]"
            first, rest = texts.parted(text, layout.room(cell, column), cell.role, lines, mark)
            if rest:
                sheet.cells[row, column] = replace(cell, content=first + mark)
                rests.append(rest)
    if not rests:
        return _without_unused(sheet, layout)
    sheet.row, sheet.printed_rows, sheet.continuations = len(layout.heights), None, set(sheet.continuations)
    width = layout.room(sheet.cells[0, 0], 0)
    for number, rest in enumerate(rests, 1):
        sheet.heading(f"Note {number}, continued from above")
        if len(sheet.starts) > 1:
            sheet.starts = [*sheet.starts, sheet.row - 1]
        for part in texts.in_rows(rest, width, "plain", _LINES_AT_THE_FOOT):
            if len(sheet.starts) > 1 and (sheet.row - 1) not in sheet.sections:
                sheet.continuations.add(sheet.row)
                sheet.line(f"Note {number}, continued", "heading")
            sheet.line(part)
    return _without_unused(sheet, Layout.of(sheet, layout.widths))
