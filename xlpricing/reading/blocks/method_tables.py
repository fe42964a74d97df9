"""The table of weights on the methods for ultimate losses, in each of its shapes.

It is a listing (Method, Weight, and perhaps Year), or a grid of years and methods. Either may run across.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.inputs import INPUTS
from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS
from xlpricing.inputs.glossary.profit import METHOD_NAMES
from xlpricing.reading.blocks.entries import Entry, entry_of
from xlpricing.reading.blocks.exclusion_tables import heads_ages
from xlpricing.reading.blocks.sheet import ROW, Placed, Role, Sheet
from xlpricing.reading.blocks.small_tables import (
    claim_frame,
    heads_years,
    is_note,
    is_owner,
    rows_by_owner,
    rows_under,
    run_from,
    titles_of,
)
from xlpricing.reading.blocks.word_columns import is_about_rows
from xlpricing.reading.loss_words import NOT_A_METHOD, WEIGHT, method_named, method_weighted
from xlpricing.reading.summaries import is_total, words_of
from xlpricing.reading.values import key

_METHOD = re.compile(r"((ultimate|loss|development|projection|reserving) )*(methods?|technique)( weights?)?")
_ARGUMENT = "Method"


class _Listing(NamedTuple):
    """The row of its headings, and the column of each thing that it lists."""

    row: int
    methods: int
    weights: int | None
    years: int | None


def _heads_methods(text: str) -> bool:
    return len(text) < 40 and bool(_METHOD.fullmatch(words_of(text)))


def _heads_weights(text: str) -> bool:
    return bool(WEIGHT.fullmatch(words_of(text)))


def _method_at(sheet: Sheet, row: int, column: int) -> str:
    text, cell = sheet.text(row, column), sheet.address(row, column)
    if name := method_named(text) or method_weighted(text):
        return name
    if key(text).upper() in METHOD_NAMES:
        reason = (
            f"is a profit model, not a method for ultimate losses; give its weight as weight_{key(text).upper()}"
        )
    else:
        reason = NOT_A_METHOD
    raise UnreadableInput(_ARGUMENT, f"{quoted(text)} in {cell} {reason}")


def _entry(sheet: Sheet, name: str, cells: Placed, heading: str, notes: list[str]) -> Iterator[Entry]:
    sheet.claim_all(cells, Role.VALUE)
    if not cells.blanks.all():
        yield entry_of(INPUTS[name], int(cells.places[0, 0] // ROW), cells, notes, sheet.name, heading=heading)


def _without_totals(sheet: Sheet, rows: list[int], columns: list[int]) -> list[int]:
    totals = [row for row in rows if any(is_total(sheet.text(row, at)) for at in columns)]
    sheet.claim_all(sheet.cells[totals, :][:, columns], Role.NOTE)
    return [row for row in rows if row not in totals]


def _carried_down(sheet: Sheet, rows: list[int], at: int) -> dict[int, int]:
    """The row that labels each: its own, or for a blank the one above."""
    found, last = {}, min(rows, default=0)
    for row in rows:
        found[row] = last = row if sheet.is_filled(row, at) else last
    return found


def _listed_columns(sheet: Sheet, row: int, column: int) -> list[int]:
    """The headings about that of the methods, short of a neighbouring table's origins and ages."""

    def is_known(at: int) -> bool:
        text = sheet.text(row, at)
        return sheet.is_free(row, at) and (_heads_weights(text) or heads_years(text) or is_about_rows(text))

    def is_own(at: int) -> bool:
        return (row, at) in sheet.words and not heads_ages(sheet.text(row, at + 1))

    start = column - len(list(takewhile(is_known, range(column - 1, -1, -1))))
    return list(takewhile(is_own, run_from(sheet, row, start)))


def _report_others(sheet: Sheet, row: int, columns: list[int], rows: list[int]) -> None:
    for at in (at for at in columns if not is_note(sheet.text(row, at))):
        cells = sheet.cells[rows, at : at + 1]
        if any(sheet.is_free(each, at) for each in rows):
            sheet.claim_all(cells, Role.NOTE)
            reason = f"the column {quoted(sheet.text(row, at))} is not an input, and is not used"
            sheet.report("", reason, sheet.address(rows, at), stops_a_cell=True)


def _listing(sheet: Sheet, row: int, column: int) -> Iterator[Entry]:
    """``column`` is that of the methods. With years and no weights, each year's method has them all."""
    columns = _listed_columns(sheet, row, column)
    weights = next((at for at in columns if _heads_weights(sheet.text(row, at))), None)
    years = next((at for at in columns if heads_years(sheet.text(row, at))), None)
    is_named = bool(method_named(sheet.text(row + 1, column)))
    if weights is None and columns == [column] and is_named and WEIGHT.search(words_of(sheet.text(row, column))):
        weights = column + 1  # A title, in place of headings.
    if weights is None and (years is None or not is_named or len(columns) > 2):
        return
    own = sorted(at for at in (column, weights, years) if at is not None)
    rows = rows_under(sheet, row, own, lambda each: method_named(sheet.text(each, column)))
    if not rows or (rows[0], column) not in sheet.words:
        return
    owners = rows_by_owner(sheet, row, columns, rows)
    if not sheet.is_turned:
        _report_others(sheet, row, [at for at in columns if at not in own], rows)
    notes = claim_frame(sheet, row, own if sheet.is_turned else columns, rows)
    for line, its_rows in owners.items():
        found = _listed(sheet, _Listing(row, column, weights, years), its_rows, notes)
        yield from (replace(entry, owner=line) for entry in found)


def _listed(sheet: Sheet, listing: _Listing, rows: list[int], notes: list[str]) -> Iterator[Entry]:
    row, column, weights, years = listing
    own = sorted(at for at in (column, weights, years) if at is not None)
    named = [each for each in rows if method_named(sheet.text(each, column))]
    rows = sorted([*named, *_without_totals(sheet, [each for each in rows if each not in named], own)])
    by_method: dict[str, list[int]] = {}
    for each, labelled in _carried_down(sheet, rows, column).items():
        by_method.setdefault(_method_at(sheet, labelled if years is not None else each, column), []).append(each)
    for at in set(own) - {weights}:
        sheet.claim_all(sheet.cells[rows, at : at + 1], Role.LABEL)
    for name, listed in by_method.items():
        cells = sheet.cells[listed, :][:, [column if weights is None else weights]]
        cells = cells.holding(np.ones(cells.shape), None) if weights is None else cells
        labels = None
        if years is not None:
            dated = _carried_down(sheet, rows, years)
            labels = (sheet.text(row, years), sheet.cells[[dated[each] for each in listed], years : years + 1])
        elif len(listed) > 1:
            twice = f"{ULTIMATE_WEIGHTS[name]} is given twice, in {sheet.address(listed, column)}"
            raise UnreadableInput(name, f"{twice}; give each method once, or add a column Year")
        is_for_all = labels and len(listed) == 1 and is_total(labels[1].text(0, 0))
        for entry in _entry(sheet, name, cells, sheet.text(row, own[-1] if weights is None else weights), notes):
            yield replace(entry, years=None if is_for_all else labels)


def _are_weights(numbers: np.ndarray, said: bool) -> bool:
    """Methods may as well head ultimates or factors. Weights add up to 100%, or are small whole numbers."""
    sums = np.nansum(numbers, axis=1)
    sums = sums[sums > 0]
    add_up = 2 * (np.isclose(sums, 1, rtol=0.011) | np.isclose(sums, 100, rtol=0.011)).sum() >= len(sums)
    given = numbers[np.isfinite(numbers)]
    are_shares = given.max(initial=0) <= 1 and (given == 0).any()  # No loss ratio is 0.
    return bool(add_up or are_shares or ((given % 1 == 0) & (given <= 10)).all() or (said and given.max() <= 100))


def _grid(sheet: Sheet, row: int, corner: int) -> Iterator[Entry]:
    """A year a row and a method a column."""
    title = sheet.text(row, corner)
    if title and not (heads_years(title) or _heads_methods(title) or WEIGHT.search(words_of(title))):
        return
    columns = list(takewhile(lambda at: (row, at) in sheet.words, run_from(sheet, row, corner + 1)))
    rows = list(
        takewhile(
            lambda each: sheet.is_period(each, corner) or is_total(sheet.text(each, corner)),
            rows_under(sheet, row, [corner], partial(sheet.is_period, column=corner)),
        )
    )
    columns = list(
        takewhile(lambda at: not sheet.name_at(row, at) or method_weighted(sheet.text(row, at)), columns)
    )
    texts = {at: sheet.text(row, at) for at in columns}
    methods = [at for at, text in texts.items() if not is_note(text) and not is_total(text)]
    known = [at for at in methods if method_named(texts[at])]
    titles = [title, *(sheet.upright.words[cell] for cell in titles_of(sheet, row, corner))]
    said = any(WEIGHT.search(words_of(each)) or _heads_methods(each) for each in titles)
    dated = [each for each in rows if sheet.is_period(each, corner)]
    if not dated or len(known) < (1 if said else 2) or (len(known) < len(methods) - 1 and not said):
        return
    if not _are_weights(sheet.cells.numbers[np.ix_(dated, methods)], said):
        return
    if is_owner(sheet.text(row - 1, corner)) and (row - 1, methods[0]) in sheet.words:
        reason = f"the weights of several lines in {sheet.address(row, methods)} need a row for each year"
        raise UnreadableInput(_ARGUMENT, f"{reason}; head them Line, Year, Method and Weight")
    names = [_method_at(sheet, row, at) for at in methods]
    notes = claim_frame(sheet, row, [corner, *columns], rows)
    _without_totals(sheet, rows, [corner, *columns])
    for line, own in rows_by_owner(sheet, row, [corner - 1], dated).items():
        labels = sheet.cells[own, corner : corner + 1]
        sheet.claim_all(labels, Role.LABEL)
        for name, at in zip(names, methods):
            for entry in _entry(sheet, name, sheet.cells[own, at : at + 1], texts[at], notes):
                yield replace(entry, years=(title if heads_years(title) else "", labels), owner=line)
    sheet.claim_all(sheet.cells[dated, :][:, columns], Role.NOTE)


def _tables_in(sheet: Sheet) -> Iterator[Entry]:
    for (row, column), text in sheet.words.items():
        if sheet.is_free(row, column) and _heads_methods(text):
            yield from _listing(sheet, row, column)
        if column and sheet.is_free(row, column) and sheet.is_period(row + 1, column - 1) and method_named(text):
            yield from _grid(sheet, row, column - 1)


@lru_cache(4096)
def _is_about_methods(text: str) -> bool:
    return len(text) < 50 and bool(method_named(text) or _heads_weights(text))


def method_entries(sheet: Sheet) -> list[Entry]:
    if not any(map(_is_about_methods, sheet.words.values())):
        return []
    return [*_tables_in(sheet), *_tables_in(sheet.turned())]
