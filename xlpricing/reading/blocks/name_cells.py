"""Which cells that spell an input's name do name it. A source may be called Premium, and an asset class Equity."""

from xlpricing.inputs import Input, Kind
from xlpricing.reading.blocks.names import ONE_CELL, RECTANGLES
from xlpricing.reading.blocks.sheet import Cell, Sheet
from xlpricing.reading.edges import is_list_heading
from xlpricing.reading.fiscal_end import is_year_end
from xlpricing.reading.headings import read_heading
from xlpricing.reading.text import error_code
from xlpricing.reading.values import key

FLAG_WORDS = {"true", "false", "yes", "no", "y", "n"}


def is_word_for(spec: Input, text: str) -> bool:
    """Whether a word is one that the input takes."""
    if spec.kind is Kind.FLAG or spec.domain.flags:
        return text.lower() in FLAG_WORDS
    if spec.name == "fiscal_year_end":
        return is_year_end(text)
    return any(key(text).replace("_", "") == key(choice).replace("_", "") for choice in spec.choices)


def fits(sheet: Sheet, spec: Input, row: int, column: int) -> bool:
    """Whether a cell could be an input's value, or the first of its values."""
    if not sheet.is_free(row, column):
        return False
    text = sheet.words.get((row, column))
    if text is None:
        return spec.kind is not Kind.WORD
    takes_dates = spec.domain.calendar or spec.kind not in (Kind.NUMBER, Kind.WORD, Kind.FLAG)
    return is_word_for(spec, text) or bool(error_code(text)) or (takes_dates and sheet.is_period(row, column))


def _is_label_of_an_entry(sheet: Sheet, spec: Input, row: int, column: int) -> bool:
    """Whether a plain word such as Equity is a label of the list or table whose name is to its left."""
    top = row
    while top and not sheet.is_filled(top, column - 1) and sheet.is_filled(top, column):
        top -= 1
    owner = sheet.name_at(top, column - 1)
    if owner is None or owner.kind in ONE_CELL:
        return False
    if owner.kind is Kind.TRIANGLE:
        return spec.kind not in ONE_CELL or sheet.is_number(row, column + 2)
    return not sheet.is_number(top, column)


def _heads_a_triangles_column(sheet: Sheet, row: int, column: int) -> bool:
    """Premium, between a triangle's corner and its ages."""
    start = column
    while (row, start - 1) in sheet.words:
        start -= 1
    owners = (sheet.name_at(top, left) for top in (row, row - 1, row - 2) for left in (start, start - 1))
    is_owned = any(owner and owner.kind in RECTANGLES for owner in owners)
    return start < column and is_owned and sheet.is_number(row, column + 1) and sheet.is_number(row, column + 2)


def _has_values_below(sheet: Sheet, row: int, column: int) -> bool:
    below = (sheet.text(row + 1, column), sheet.text(row + 1, column + 1))
    has_values = sheet.is_value(row + 1, column) or sheet.is_value(row + 1, column + 1)
    return has_values or any(map(is_list_heading, below))


def _names_it(sheet: Sheet, spec: Input, row: int, column: int, beside: int) -> bool:
    """For a cell that is not in the sheet's first column. ``beside`` is the column for its value."""
    text, leads = sheet.words[row, column], sheet.first_filled(row) == column
    before = sheet.name_at(row, column - 1)
    takes_words = before and before.kind not in (Kind.NUMBER, Kind.FLAG)
    if takes_words and sheet.is_free(row, column - 1) and "_" not in text:
        return False
    if "_" in text or (leads and "_" in spec.name and not _is_label_of_an_entry(sheet, spec, row, column)):
        return leads or spec.kind not in ONE_CELL or sheet.is_free(row, beside) or sheet.is_value(row, beside + 1)
    is_plain = "_" not in spec.name or spec.kind not in ONE_CELL or sheet.is_number(row, beside + 1)
    if (is_plain and _is_label_of_an_entry(sheet, spec, row, column)) or _heads_a_triangles_column(
        sheet, row, column
    ):
        return False
    if fits(sheet, spec, row, beside):
        return True
    if spec.kind is Kind.TEXT:
        stands_apart = not sheet.is_filled(row, column - 1) and not sheet.name_at(row, column - 2)
        return sheet.is_free(row, beside) and (text == spec.name or stands_apart)
    stands_apart = not sheet.is_filled(row, column - 1) or not sheet.is_filled(row, beside)
    return spec.kind not in ONE_CELL and stands_apart and _has_values_below(sheet, row, column)


def _heads_periods(sheet: Sheet, row: int, column: int) -> bool:
    """Year or Effective date, over a table whose other headings we do not know."""
    is_pair = (row, column + 1) not in sheet.words or sheet.is_value(row, column + 1)
    return (
        not is_pair
        and sheet.names[row, column].kind in ONE_CELL
        and (sheet.is_period(row + 1, column) and read_heading(sheet.words[row, column]).is_key)
    )


def name_cells(sheet: Sheet, used: list[int]) -> dict[Cell, Input]:
    """Any name in the first of the ``used`` columns, and elsewhere one that has its value with it.

    A name that the first column gives is not read a second time, so its other value is left to be reported.
    """
    beside = dict(zip(used, [*used[1:], sheet.width]))
    free = {
        cell: spec
        for cell, spec in sheet.names.items()
        if not (sheet.is_claimed(*cell) or _heads_periods(sheet, *cell))
    }
    found = {cell: spec for cell, spec in free.items() if cell[1] == used[0]}
    if len(found) == len(free):
        return found
    given = {
        spec.name
        for (row, column), spec in found.items()
        if sheet.is_free(row, beside[column])
        and (row, beside[column]) not in free
        and (row, column) not in sheet.dotted
    }
    for (row, column), spec in free.items():
        is_new = spec.name not in given or (row, column) in sheet.dotted
        if column != used[0] and is_new and _names_it(sheet, spec, row, column, beside[column]):
            found[row, column] = spec
    return found
