"""Next year's assumptions file, from this year's. ``rule`` says what becomes of each input."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from xlpricing.core.errors import PricingError, UserError
from xlpricing.files.any_file import read_book
from xlpricing.files.assumptions_file import Line, read_without_policies
from xlpricing.files.unfilled import TO_FILL
from xlpricing.filing.form import LINE_TITLE, OWN_WORDS, SHARED_TITLE
from xlpricing.filing.roll.company import company_parts
from xlpricing.filing.roll.left_behind import left_behind
from xlpricing.filing.roll.line import NextYear, next_year_of
from xlpricing.filing.roll.parts import LastYear, Part, Remark, alone
from xlpricing.filing.roll.rating_plan import roll_rating
from xlpricing.filing.roll.report import Told, told_once, write_report
from xlpricing.filing.roll.rule import Treatment, treatment_of
from xlpricing.filing.roll.sheets import SUBTITLE, write_parts
from xlpricing.inputs.glossary.headings import KEY_COLUMNS
from xlpricing.writer import Book


@dataclass(frozen=True)
class Rolled:
    """``marked`` counts the cells to fill in. ``lines`` are last year's."""

    book: Book
    told: list[Told]
    marked: int
    lines: list[Line]


def _is_shared(part: Part, line: Line) -> bool:
    given = [name for name in part.names if name in line.values and name not in KEY_COLUMNS.values()]
    return bool(given) and all(name in line.shared for name in given)


def _shared_parts(lines: Sequence[Line], years: Sequence[NextYear]) -> Iterator[Part]:
    """What was given once, unless last year's filing has made it differ among those that took it."""
    takers: dict[tuple[str, ...], list[Part]] = {}
    for line, year in zip(lines, years):
        for part in year.parts:
            if _is_shared(part, line):
                takers.setdefault(part.names, []).append(part)
    for parts in takers.values():
        if all(part == parts[0] for part in parts):
            yield parts[0]


def _next_year(last: LastYear, path: Path) -> NextYear:
    try:
        with np.errstate(all="ignore"):
            return next_year_of(last)
    except PricingError as error:
        raise UserError(f"{path}: {last.line.name} must be priced before it is rolled forward. {error}") from error


def roll_file(path: Path, shown_as: str = "", policies: Path | None = None) -> Rolled:
    """``shown_as`` is the name by which the user knows the file. ``policies`` are those that were filed."""
    stored = read_book(path)
    file = read_without_policies(path, stored)
    lines, book = file.lines, Book("Assumptions")
    years = [_next_year(LastYear(line, file, stored), path) for line in lines]
    report = book.sheet("Rolled forward", "")
    programs, shared, of_the_file = {line.program for line in lines}, list[Part](), list[Remark]()
    if len(programs) > 1:
        text = "One sheet cannot be shared among several programs, so each coverage now has all its own inputs."
        of_the_file.append(Remark(Treatment.REVIEWED, "What was shared", text))
    elif lines[0].program is not None:
        shared = list(_shared_parts(lines, years))
        program = [alone("line", [lines[0].program], None)] if lines[0].program else []
        own = [part for part in shared if part.names != ("line",)]
        write_parts(book.sheet("Shared", SHARED_TITLE, SUBTITLE), program + own)
    for line, year in zip(lines, years):
        sheet = book.sheet(line.name, LINE_TITLE, SUBTITLE)
        parts = [part for part in year.parts if not (part in shared and _is_shared(part, line))]
        if sheet.name != line.name and not any(part.names == ("line",) for part in parts):
            parts.append(alone("line", [line.name], None))
        write_parts(sheet, parts)
    if file.company:
        parts = list(company_parts(file.company))
        write_parts(book.sheet("Company", "Assumptions for the whole company", SUBTITLE), parts)
        names = (part.names[0] for part in parts)
        of_the_file += [
            Remark(Treatment.REVIEWED, name, "") for name in names if treatment_of(name) is Treatment.REVIEWED
        ]
    of_the_file += roll_rating(book, file, stored, path, policies)
    cells = [cell.value for sheet in book.sheets for cell in sheet.cells.values()]
    of_the_file += left_behind(file, stored, [*(cell for cell in cells if isinstance(cell, str)), *OWN_WORDS])
    told = told_once([line.name for line in lines], [year.remarks for year in years], of_the_file)
    write_report(report, shown_as or path.name, told)
    return Rolled(book, told, cells.count(TO_FILL), lines)
