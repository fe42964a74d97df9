"""The cells that head a table's columns, over as many rows as they take."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from xlpricing.inputs import INPUTS
from xlpricing.reading.blocks import units
from xlpricing.reading.blocks.name_cells import FLAG_WORDS, fits
from xlpricing.reading.blocks.names import ONE_CELL, VALUE_HEADINGS
from xlpricing.reading.blocks.sheet import Sheet
from xlpricing.reading.blocks.word_columns import is_about_rows
from xlpricing.reading.edges import is_index_heading
from xlpricing.reading.headings import Heading, read_heading
from xlpricing.reading.loss_words import own_factor
from xlpricing.reading.text import error_code, is_missing_word
from xlpricing.reading.values import key

_MOST_HEADING_ROWS = 4
_COLUMN_NUMBER = re.compile(
    r"[(\[]\w{1,2}[)\]]( ?=.*)?|=.*|col(umn)?\.? ?\w{1,2}|units?|(?-i:[A-J])", re.IGNORECASE
)


class Column(NamedTuple):
    """``text`` is its heading, from all the rows that it takes, and ``rows`` are those.

    ``past`` is for the excess losses of a history of large losses, which are headed as the experience's are.
    """

    at: int
    text: str
    rows: tuple[int, ...] = ()
    past: bool = False

    @property
    def heading(self) -> Heading:
        heading = read_heading(self.text)
        return heading._replace(spec=INPUTS["past_excess_losses"]) if self.past else heading

    @property
    def is_key(self) -> bool:
        heading = self.heading
        return (heading.is_key and heading.is_known) or (not heading.is_known and is_index_heading(self.text))

    @property
    def is_list(self) -> bool:
        return heads_a_list(self.text)


@lru_cache(4096)
def heads_a_list(text: str) -> bool:
    heading = read_heading(text)
    return heading.spec is not None and not heading.is_key and (heading.aside or heading.unknown.count(" ") < 4)


def is_data(sheet: Sheet, row: int, column: int) -> bool:
    text = sheet.words.get((row, column), "")
    is_mark = text.lower() in FLAG_WORDS or is_missing_word(text) or error_code(text)
    return sheet.is_value(row, column) or bool(is_mark)


def is_column_numbers(sheet: Sheet, row: int, columns: list[int]) -> bool:
    """(1), (2), (3), which a spreadsheet may have turned into -1, -2, -3."""
    filled = [column for column in columns if sheet.is_filled(row, column)]
    if all(_COLUMN_NUMBER.fullmatch(sheet.text(row, column)) for column in filled):
        return bool(filled)
    numbers = [abs(sheet.cells.numbers[row, column]) for column in filled]
    return len(numbers) > 1 and numbers[0] < 30 and numbers == [int(numbers[0]) + at for at in range(len(numbers))]


def could_head(sheet: Sheet, row: int, column: int) -> bool:
    """Whether a cell could be a heading: words that are not a name with its value, nor such a value."""
    text = sheet.words.get((row, column))
    if text is None or sheet.is_claimed(row, column) or is_data(sheet, row, column):
        return False
    if key(text) in VALUE_HEADINGS or key(text) == "name":
        return False
    spec, heading = sheet.name_at(row, column), read_heading(text)
    down, across = (column, row) if sheet.is_turned else (row, column)
    follows_a_value = sheet.upright.is_value(down, across - 1) and not (heading.is_known or is_about_rows(text))
    if follows_a_value and sheet.upright.is_reached_from_the_left(down, across - 1):
        return False  # The source of the value to its left.
    if sheet.is_turned:
        is_pair = spec and spec.kind in ONE_CELL and sheet.is_value(row + 1, column)
        return spec is None or (heading.is_known and not (is_pair and not sheet.is_value(row + 2, column)))
    if spec is None:
        heads_a_row = sheet.is_value(row, column + 1) and sheet.is_free(row, column + 1)
        return not (heads_a_row and (heading.is_key or not is_data(sheet, row + 1, column)))
    if fits(sheet, spec, row, column + 1):
        return False
    if spec.kind in ONE_CELL and not heading.is_known:
        is_over_a_column = sheet.is_filled(row + 2, column) and not sheet.name_at(row + 1, column)
        return is_over_a_column and not sheet.name_at(row + 2, column) and "_" not in text
    return heading.is_known


def runs_of_headings(sheet: Sheet, row: int, column: int) -> list[list[int]]:
    """The runs of headings about a cell, which single empty columns may part."""
    rows = [row, row + 1] if could_head(sheet, row + 1, column) or not sheet.is_filled(row + 1, column) else [row]

    def heads(at: int) -> bool:
        if sheet.is_filled(row, at):
            return could_head(sheet, row, at)
        return len(rows) > 1 and could_head(sheet, row + 1, at) and not sheet.is_value(row + 1, at + 1)

    def is_gap(at: int) -> bool:
        return 0 <= at < sheet.width and not sheet.is_filled(row, at) and not heads(at)

    found = [column]
    for step in (-1, 1):
        at = column + step
        while heads(at) or (is_gap(at) and (heads(at + step) or sheet.cells.blanks[:, at].all())):
            if heads(at):
                found.append(at)
            at += step
    pieces: list[list[int]] = []
    for at in sorted(found):
        if pieces and pieces[-1][-1] == at - 1:
            pieces[-1].append(at)
        else:
            pieces.append([at])
    return pieces


def last_heading_row(sheet: Sheet, row: int, columns: list[int]) -> int:
    """The last row of headings, units or column numbers."""
    for below in range(row + 1, row + _MOST_HEADING_ROWS):
        filled = [column for column in columns if sheet.is_filled(below, column)]
        are_words = filled and all(could_head(sheet, below, column) for column in filled)
        if not (are_words or is_column_numbers(sheet, below, columns)):
            return below - 1
    return row + _MOST_HEADING_ROWS - 1


def column_at(sheet: Sheet, top: int, bottom: int, at: int) -> Column:
    """Its heading is read upwards. Words above a whole heading join it only if they add to its meaning."""
    text, rows = "", list[int]()
    for row in range(bottom, top - 3, -1):
        words = sheet.text(row, at)
        if _COLUMN_NUMBER.fullmatch(words) and not units.is_unit(words):
            continue
        if not could_head(sheet, row, at):
            if row < top:
                break
            continue
        joined = f"{words} {text}".strip()
        is_note = row < top and (sheet.is_value(row, at - 1) or sheet.is_value(row, at + 1))
        is_whole = row < top or read_heading(text).is_known
        is_title = own_factor(joined) and not words.endswith(":") and (own_factor(words) or own_factor(text))
        if (
            is_note
            or (is_title and text)
            or (is_whole and text and not (read_heading(joined).is_known and words != text))
        ):
            break
        text, rows = joined, [*rows, row]
    return Column(at, text, tuple(rows))


def under_merged_headings(sheet: Sheet, columns: list[Column]) -> list[Column]:
    """Premium, merged over Written and Earned, heads both."""
    for at, (before, column) in enumerate(pairwise(list(columns)), 1):
        over = sheet.text(before.rows[-1], before.at) if len(before.rows) > 1 else ""
        if over and column.rows and not sheet.is_filled(before.rows[-1], column.at) and column.heading.qualifiers:
            joined = column._replace(text=f"{over} {column.text}")
            columns[at] = joined if joined.heading.is_known else column
    return columns
