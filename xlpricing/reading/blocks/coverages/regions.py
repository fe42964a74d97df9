"""Finding the tables that have a Coverage column, and those that have the coverages across."""

from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from xlpricing.inputs import Axis
from xlpricing.reading.blocks.coverages.labels import dotted, is_heading
from xlpricing.reading.blocks.heading_cells import is_column_numbers
from xlpricing.reading.blocks.name_cells import fits
from xlpricing.reading.blocks.names import ONE_CELL, VALUE_HEADINGS, is_meant_as_input
from xlpricing.reading.blocks.sheet import Cell, Sheet
from xlpricing.reading.blocks.small_tables import is_note
from xlpricing.reading.blocks.table_rows import is_dividends
from xlpricing.reading.blocks.units import is_unit
from xlpricing.reading.headings import read_heading
from xlpricing.reading.summaries import is_summary
from xlpricing.reading.values import key

_CORNERS = {"", "input", "inputs", "name", "assumption", "assumptions", "parameter", "item", "selection"}
_NO_COVERAGES = {*VALUE_HEADINGS, "prior", "current", "previous", "selected", "unit", "units"}


class Region(NamedTuple):
    """``at`` is the column of coverages, and ``columns`` are the others. ``top`` is the row that says Coverage.

    ``title`` has the cells over the table or before it that name it, with any notes.
    """

    at: int
    columns: list[int]
    top: int
    headings: list[int]
    rows: list[int]
    title: list[Cell]


def _is_a_spacer(sheet: Sheet, top: int, at: int) -> bool:
    """Whether an empty column has more of the same table after it, and not the start of another."""
    heading = read_heading(sheet.text(top, at + 1))
    is_column = heading.is_known and heading.spec is not None and not heading.is_key
    return (
        is_column
        and not sheet.is_value(top, at + 2)
        and sheet.is_free(top + 1, at + 1)
        and not sheet.is_filled(top, at)
    )


def _span(sheet: Sheet, top: int, at: int) -> list[int]:
    """The headings on both sides. One may be blank, as a triangle's corner is, or stand a row lower."""
    left = at
    while (top, left - 1) in sheet.words and sheet.is_free(top, left - 1):
        left -= 1
    right, has_two_rows = at + 1, not sheet.is_filled(top + 1, at)
    while not is_heading(sheet.text(top, right)) and (
        sheet.is_free(top, right)
        or _is_a_spacer(sheet, top, right)
        or (sheet.is_free(top + 1, right) and (has_two_rows or sheet.is_free(top, right + 1)))
    ):
        right += 1
    return list(range(left, right))


def _goes_on_heading(sheet: Sheet, row: int, at: int, span: list[int]) -> bool:
    filled = [each for each in span if sheet.is_filled(row, each)]
    if not filled or (at in filled and not is_column_numbers(sheet, row, span)):
        return False
    first = next(each for each in span if each != at)
    has_label = sheet.is_filled(row, first) and not read_heading(sheet.text(row, first)).is_key
    return at in filled or not has_label or not any(sheet.is_value(row, each) for each in filled)


def _above(sheet: Sheet, top: int, span: list[int]) -> tuple[list[int], list[Cell]]:
    """The rows of headings over the one that says Coverage, and the title."""
    headings: list[int] = []
    for row in range(top - 1, max(top - 4, -1), -1):
        filled = [each for each in span if sheet.is_filled(row, each)]
        if not filled:
            spec = sheet.name_at(row - 1, span[0])
            if spec and spec.kind not in ONE_CELL and not headings:
                continue
            break
        spec = sheet.name_at(row, filled[0])
        if any(sheet.is_claimed(row, each) for each in filled) or sheet.is_reached_from_the_left(row, filled[0]):
            break
        if any(sheet.is_value(row, each) for each in filled) and not is_column_numbers(sheet, row, span):
            break
        if spec and spec.kind not in ONE_CELL and ("_" in spec.name or len(filled) == 1 or filled[0] == span[0]):
            return headings, [(row, each) for each in filled]
        is_pair = spec and len(filled) > 1
        if filled[0] == span[0] and (
            is_pair or dotted(sheet.text(row, span[0])) or ":" in sheet.text(row, span[0])
        ):
            break
        if filled == span[:1]:
            return headings, [(row, span[0])]
        headings.insert(0, row)
    return headings, []


def _starts_another(sheet: Sheet, row: int, at: int, span: list[int], first: int) -> bool:
    """Whether a row is the next input, or the headings of the next table."""
    texts, lead = [sheet.text(row, each) for each in span], span[0]
    if any(sheet.is_claimed(row, each) for each in span) or any(map(is_heading, texts)) or is_note(texts[0]):
        return True
    is_item = lead != at and "_" not in texts[0] and ((row, at) in sheet.words or not sheet.is_filled(row, at))
    is_item = is_item and (is_dividends(texts[0]) or is_summary(texts[0]) or (first, lead) in sheet.words)
    is_item = is_item or (key(texts[0]) == "average" and any(sheet.is_number(row, each) for each in span))
    if (sheet.name_at(row, lead) and not is_item) or dotted(texts[0]) or sheet.is_reached_from_the_left(row, lead):
        return True
    if not sheet.is_filled(first, lead) and lead < at and sheet.is_filled(row, lead):
        return True  # Each entry's name is to the left, as in Python.
    heading = read_heading(sheet.text(row, at))
    is_headings = not any(sheet.is_value(row, each) for each in span) and sum(map(bool, texts)) > 1
    return (heading.is_known and heading.is_key) or (
        is_headings and any(read_heading(text).is_key and read_heading(text).is_known for text in texts)
    )


def _resumes(sheet: Sheet, row: int, at: int, span: list[int], first: int) -> bool:
    """Whether a row after an empty one is like the table's first."""
    if is_meant_as_input(sheet.text(row, span[0]), sheet.known) or sheet.is_value(row, at):
        return False
    label, *others = [each for each in span if each != at and sheet.is_filled(first, each)] or [at]
    values = [each for each in span if sheet.is_value(row, each)]
    is_alike = sheet.is_period(row, label) == sheet.is_period(first, label)
    are_years = len(values) > 2 and all(sheet.is_period(row, each) for each in values)
    return bool(values) and is_alike and (not are_years or all(sheet.is_period(first, each) for each in others))


def _body(sheet: Sheet, bottom: int, at: int, span: list[int]) -> list[int]:
    """A coverage's name may stand on a row of its own, over its rows. Empty rows may part the coverages."""
    filled = (row for row in range(bottom + 1, sheet.height) if any(sheet.is_filled(row, each) for each in span))
    rows: list[int] = []
    kept, first = 0, None
    for row in filled:
        gap = row - (rows[-1] if rows else bottom) - 1
        has_data = any(sheet.is_filled(row, each) for each in span if each != at)
        if gap > 2 or _starts_another(sheet, row, at, span, first or row):
            break
        if not has_data:
            is_over_its_rows = not sheet.is_filled(row + 1, at)
            if (gap and not is_over_its_rows) or {":", "="} & set(sheet.text(row, at)):
                break
        elif first and (gap or kept < len(rows)) and not _resumes(sheet, row, at, span, first):
            break
        rows.append(row)
        if has_data:
            kept, first = len(rows), first or row
    return rows[:kept]


def _is_ours(sheet: Sheet, cells: list[Cell]) -> bool:
    """Whether a table holds something that we know. One of the company's capital has the lines as its labels."""
    specs = [spec for cell in cells if (spec := sheet.name_at(*cell))]
    if any({Axis.LINES, Axis.CLASSES} & set(spec.axes) for spec in specs):
        return False
    texts = [sheet.words[cell] for cell in cells if cell in sheet.words]
    return bool(specs) or any(
        read_heading(text).is_known or is_meant_as_input(text, sheet.known) for text in texts
    )


def table_under(sheet: Sheet, top: int, at: int) -> Region | None:
    """The table that has the heading Coverage in this cell."""
    span = _span(sheet, top, at)
    if len(span) < 2:
        return None
    below = list(takewhile(lambda row: _goes_on_heading(sheet, row, at, span), range(top + 1, top + 3)))
    rows = _body(sheet, top + len(below), at, span)
    if not any(sheet.is_filled(row, at) for row in rows):
        return None
    above, title = _above(sheet, top, span)
    columns = [each for each in span if each != at]
    if span[0] < at and len(columns) > 1 and not any(sheet.is_filled(row, span[0]) for row in rows):
        above, title = [], [(top, columns.pop(0))]
    headings = [*above, top, *below]
    cells = [*title, *((row, each) for row in headings for each in columns)]
    is_dated = sum(sheet.is_period(*cell) for cell in cells) > 1  # As expenses by year are
    return Region(at, columns, top, headings, rows, title) if is_dated or _is_ours(sheet, cells) else None


def _sections(sheet: Sheet, top: int, left: int) -> Iterator[list[int]]:
    """The runs of labelled rows under a corner."""
    row = top + 1
    while row < sheet.height:
        run = list(takewhile(lambda each: sheet.is_free(each, left), range(row, sheet.height)))
        if run:
            yield run
        row += len(run) + 1


def _is_single(sheet: Sheet, row: int, left: int) -> bool:
    spec = sheet.name_at(row, left)
    return spec is not None and spec.kind in ONE_CELL and spec.name != "year"


def _rows_across(sheet: Sheet, top: int, left: int, across: list[int]) -> list[int]:
    """A table ends at the next input. Single values end at the next list, and may go on after an empty row."""

    def has_several(row: int) -> bool:
        spec = sheet.name_at(row, left)
        return any(sheet.is_value(row, each) or (spec and fits(sheet, spec, row, each)) for each in across[1:])

    def is_single(row: int) -> bool:
        text = sheet.text(row, left)
        is_other = sheet.name_at(row, left) or dotted(text) or is_heading(text) or read_heading(text).is_key
        return _is_single(sheet, row, left) or not is_other

    def is_in_table(row: int) -> bool:
        return not is_heading(sheet.text(row, left)) and (has_several(row) or not sheet.name_at(row, left))

    first, *later = list(_sections(sheet, top, left)) or [[]]
    if first[:1] != [top + 1]:
        return []
    heading = read_heading(sheet.text(top + 1, left))
    has_lists = read_heading(sheet.text(top + 2, left)).is_known and not _is_single(sheet, top + 2, left)
    if heading.is_key and heading.is_known and (has_lists or not _is_single(sheet, top + 1, left)):
        rows = list(takewhile(is_in_table, first))
        return rows if is_heading(sheet.text(top, left)) and any(map(has_several, rows)) else []
    rows = list(takewhile(is_single, first))
    for section in later if rows == first else ():
        own = list(takewhile(is_single, section))
        if not any(_is_single(sheet, row, left) and has_several(row) for row in own):
            break
        rows += own
        if own != section:
            break
    return rows if any(_is_single(sheet, row, left) and has_several(row) for row in rows) else []


def table_across(sheet: Sheet, top: int, left: int) -> Region | None:
    """The table with the coverages across whose corner is this cell, as a region of the turned sheet."""
    corner = sheet.text(top, left)

    def is_coverage(at: int) -> bool:
        text = sheet.text(top, at)
        if not text:  # It continues the one before.
            return at > left + 1 and is_heading(corner) and sheet.is_value(top + 1, at)
        is_other = sheet.name_at(top, at) or is_note(text) or key(text) in _NO_COVERAGES or is_unit(text)
        return sheet.is_free(top, at) and not sheet.is_value(top, at) and not is_other

    if not (is_heading(corner) or key(corner) in _CORNERS) or sheet.is_claimed(top, left):
        return None
    across = list(takewhile(is_coverage, range(left + 1, sheet.width)))
    rows = _rows_across(sheet, top, left, across) if len(across) > 1 else []
    return Region(top, rows, left, [left], across, []) if rows else None


def corners_in(sheet: Sheet) -> list[Cell]:
    """The headings Coverage, and the cells over a name that could have the coverages to their right."""
    found = {cell for cell, text in sheet.words.items() if is_heading(text)}
    for row, column in sheet.names:
        is_under_words = (row - 1, column + 1) in sheet.words and (row - 1, column + 2) in sheet.words
        if is_under_words and key(sheet.text(row - 1, column)) in _CORNERS and _is_single(sheet, row, column):
            found.add((row - 1, column))
    return sorted(found)
