"""The table of link ratios that are left out: Origin, Age, and perhaps Triangle."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial
from itertools import product

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.triangle import Triangle
from xlpricing.inputs import INPUTS
from xlpricing.reading.blocks.entries import Entry, entry_of
from xlpricing.reading.blocks.sheet import ROW, Placed, Role, Sheet
from xlpricing.reading.blocks.small_tables import (
    claim_frame,
    heads_years,
    is_note,
    rows_by_owner,
    rows_under,
    run_from,
)
from xlpricing.reading.blocks.word_columns import is_about_rows
from xlpricing.reading.summaries import words_of
from xlpricing.reading.triangles.words import span_of

_AGE = re.compile(
    r"(excluded?d? )?((from|start|starting|dev|development) )?"
    r"(ages?|lag|maturity|links?|interval|age to age)( from)?( (in )?(months|mos?))?"
    r"|(dev|development) (period|interval|months?)|from"
)
_TO_AGE = re.compile(r"(to|end|ending)( age)?|age to")
_LINK_RATIO = re.compile(r"(link ratio|(age to age |development )?factor|ata|ldf|ratio)s?")
_ORIGIN = re.compile(r"(excluded?d? )?origins?( (year|period))?")
_TRIANGLE = re.compile(r"(excluded |which )?triangles?")


@lru_cache(4096)
def heads_ages(text: str) -> bool:
    return len(text) < 40 and bool(_AGE.fullmatch(words_of(text)))


def _list_under(text: str) -> str | None:
    if heads_ages(text):
        return "excluded_ages"
    if _TRIANGLE.fullmatch(words_of(text)):
        return "excluded_triangles"
    return "excluded_origins" if _ORIGIN.fullmatch(words_of(text)) or heads_years(text) else None


def _is_about_the_link(heading: str) -> bool:
    return any(form.fullmatch(words_of(heading)) for form in (_TO_AGE, _LINK_RATIO))


def _with_ends(ages: Placed, ends: Placed) -> Placed:
    """12 beside 24 as the link 12-24."""
    texts = [["-".join(filter(None, pair)) or None] for pair in zip(ages.labels(), ends.labels())]
    return ages.holding(np.full(ages.shape, np.nan), np.array(texts, object))


def _are_exclusions(sheet: Sheet, row: int, lists: dict[str, int], columns: list[int], rows: list[int]) -> bool:
    """A triangle's listing has amounts beside its origins and ages. Its second row of headings has no origin."""
    if not rows:
        return len(columns) == len(lists)
    beside = [at for at in (columns[0] - 1, *columns, columns[-1] + 1) if at not in lists.values()]
    beside = [at for at in beside if not _is_about_the_link(sheet.text(row, at))]
    has_amounts = any(sheet.is_number(rows[0], at) and sheet.is_free(rows[0], at) for at in beside)
    return sheet.is_period(rows[0], lists["excluded_origins"]) and not has_amounts


def _table_at(sheet: Sheet, row: int, column: int) -> Iterator[Entry]:
    while sheet.is_free(row, column - 1) and (
        _list_under(sheet.text(row, column - 1)) or is_about_rows(sheet.text(row, column - 1))
    ):
        column -= 1
    columns = [at for at in run_from(sheet, row, column) if (row, at) in sheet.words]
    names = {at: _list_under(sheet.text(row, at)) for at in columns}
    lists = {name: at for at, name in names.items() if name}
    owner = sheet.name_at(row, column - 1)
    if "excluded_origins" not in lists or "excluded_ages" not in lists or (owner and "triangle" in owner.name):
        return
    rows = rows_under(
        sheet, row, sorted(lists.values()), partial(sheet.is_period, column=lists["excluded_origins"])
    )
    if not _are_exclusions(sheet, row, lists, columns, rows):
        return
    owners = rows_by_owner(sheet, row, columns, rows)
    for at in columns:
        is_used = any(sheet.is_free(each, at) for each in rows) and not _is_about_the_link(sheet.text(row, at))
        if at not in lists.values() and is_used and not is_note(sheet.text(row, at)):
            raise UnreadableInput(
                "excluded_origins",
                f"the column {quoted(sheet.text(row, at))} in {sheet.address(row, at)} is not an input; the link"
                " ratios to leave out take Origin, Age, Triangle and Reason",
            )
    notes = claim_frame(sheet, row, columns, rows)
    ends = [at for at in columns if _TO_AGE.fullmatch(words_of(sheet.text(row, at)))]
    for at in columns:
        sheet.claim_all(
            sheet.cells[rows, at : at + 1], Role.VALUE if at in (*lists.values(), *ends) else Role.NOTE
        )
    for (line, rows), (name, at) in product(owners.items(), lists.items()):
        cells = sheet.cells[rows, at : at + 1]
        if name == "excluded_ages" and ends and rows:
            cells = _with_ends(cells, sheet.cells[rows, ends[0] : ends[0] + 1])
        if rows and (name != "excluded_triangles" or not cells.blanks.all()):
            top = sheet.place(row, at) // ROW
            entry = entry_of(INPUTS[name], top, cells, notes, sheet.name, heading=sheet.text(row, at))
            yield replace(entry, owner=line)


def exclusion_entries(sheet: Sheet) -> Iterator[Entry]:
    for row, column in [cell for cell, text in sheet.words.items() if heads_ages(text)]:
        if sheet.is_free(row, column):
            yield from _table_at(sheet, row, column)
        has_neighbour = any(_list_under(sheet.text(row + step, column)) for step in (-1, 1))
        are_names = any("_" in sheet.text(row + step, column) for step in (-1, 0, 1))
        if sheet.is_free(row, column) and has_neighbour and sheet.is_filled(row, column + 1) and not are_names:
            yield from _table_at(sheet.turned(), column, row)


def refuse_long_links(ages: Entry, triangle: Triangle) -> None:
    """12-36 is two links, of which only the first would be left out."""
    for text in ages.cells.labels():
        span = span_of(text)
        if span and span[0] in triangle.ages and ((triangle.ages > span[0]) & (triangle.ages < span[1])).any():
            raise UnreadableInput(ages.spec.name, f"{quoted(text)} is more than one link; give each a row")
