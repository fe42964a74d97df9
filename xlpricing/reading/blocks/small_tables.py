"""What the readers of the tables of methods and of exclusions share, and the triangles that are left empty."""

from collections.abc import Callable
from functools import partial
from itertools import takewhile

from xlpricing.inputs import Kind
from xlpricing.reading.blocks.sheet import ROW, Role, Sheet
from xlpricing.reading.blocks.word_columns import NOTES, OWNERS, SOURCES, by_owner, is_about_rows
from xlpricing.reading.headings import read_heading
from xlpricing.reading.loss_words import method_weighted
from xlpricing.reading.summaries import words_of


def heads_years(text: str) -> bool:
    heading = read_heading(text)
    return heading.is_known and heading.spec is not None and heading.spec.name == "experience_years"


def is_note(heading: str) -> bool:
    return words_of(heading) in (*NOTES, "why", "rationale")


def run_from(sheet: Sheet, row: int, column: int) -> list[int]:
    """The free cells from one to the right."""
    return list(takewhile(lambda at: sheet.is_free(row, at), range(column, sheet.width)))


def rows_under(sheet: Sheet, row: int, columns: list[int], resumes: Callable[[int], object]) -> list[int]:
    """Down to the next input's name, or to an empty row unless the row after it ``resumes`` the table."""
    rows, left = [row], columns[0] - 1
    has_left = is_about_rows(sheet.text(row, left))
    for below in range(row + 1, sheet.height):
        if not any(sheet.is_filled(below, at) for at in columns):
            continue
        is_input = sheet.name_at(below, columns[0]) and not method_weighted(sheet.text(below, columns[0]))
        is_apart = below > rows[-1] + 1 and (sheet.is_turned or below > rows[-1] + 2 or not resumes(below))
        is_next = (below, left) in sheet.words and not has_left  # As where each entry's name is to the left.
        if is_input or is_apart or is_next or any(sheet.is_claimed(below, at) for at in columns):
            break
        rows.append(below)
    return rows[1:]


def is_owner(heading: str) -> bool:
    return words_of(heading) in OWNERS


def rows_by_owner(sheet: Sheet, row: int, columns: list[int], rows: list[int]) -> dict[str, list[int]]:
    """By the line that a Line column among them names."""
    at = next((at for at in columns if is_owner(sheet.text(row, at))), None)
    if at is None:
        return {"": rows}
    sheet.claim(row, at, Role.HEADING)
    sheet.claim_all(sheet.cells[rows, at : at + 1], Role.LABEL)
    return by_owner(sheet, at, rows)


def titles_of(sheet: Sheet, row: int, column: int) -> list[tuple[int, int]]:
    """The cells of words over a table's corner and before it, as the user has the sheet."""
    upright = sheet.upright
    down, across = divmod(sheet.place(row, column), ROW)
    over = [(down - 1, across)] if not upright.is_value(down - 1, across + 1) else []
    if not upright.is_filled(down - 1, across) and not upright.is_filled(down - 2, across + 1):
        over = [(down - 2, across)]
    beside = [] if upright.is_filled(down - 1, across) else [(down - 1, across + 1)]
    return [
        cell for cell in (*over, *beside, (down, across - 1)) if cell in upright.words and upright.is_free(*cell)
    ]


def claim_frame(sheet: Sheet, row: int, columns: list[int], rows: list[int]) -> list[str]:
    """Claim a table's title, its headings and its columns of notes. Returns its sources."""
    for cell in titles_of(sheet, row, columns[0]):
        spec = sheet.upright.name_at(*cell)
        if spec is None or spec.name == "weights":
            sheet.upright.claim(*cell, Role.TITLE)
    sources = []
    for at in columns:
        sheet.claim(row, at, Role.HEADING)
        if is_note(sheet.text(row, at)):
            is_source = words_of(sheet.text(row, at)) in (*SOURCES, "reason")
            sheet.claim_all(sheet.cells[rows, at : at + 1], Role.SOURCE if is_source else Role.NOTE)
            sources += [sheet.text(each, at) for each in rows if is_source]
    return ["; ".join(dict.fromkeys(filter(None, sources)))] if any(sources) else []


def claim_empty_triangles(sheet: Sheet) -> None:
    """A triangle that has its ages and years but no amounts, as on a form, is not given."""
    for (row, column), spec in sheet.names.items():
        if spec.kind is not Kind.TRIANGLE or spec.name == "reported_triangle":
            continue
        ages = list(takewhile(partial(sheet.is_number, row), range(column + 1, sheet.width)))
        years = list(takewhile(partial(sheet.is_period, column=column), range(row + 1, sheet.height)))
        end = years[-1] + 1 if years else row
        goes_on = sheet.is_period(end + 1, column) and not sheet.is_filled(end, column)
        if ages and years and not goes_on and sheet.cells.blanks[row + 1 : end, column + 1 : ages[-1] + 1].all():
            sheet.claim(row, column, Role.NAME)
            sheet.claim_all(sheet.cells[row : row + 1, ages], Role.HEADING)
            sheet.claim_all(sheet.cells[years, column : column + 1], Role.LABEL)
