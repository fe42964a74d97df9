"""Tables in a block: headings, and under them a row for each year, rate change or item of expense.

Each column is the list that its heading names, and the key is that list's years, dates or names.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.inputs import INPUTS, Axis
from xlpricing.inputs.glossary.headings import BLANK_IS, KEY_COLUMNS
from xlpricing.reading.blocks import column_units, large_loss_columns, units, word_columns
from xlpricing.reading.blocks.column_choice import (
    check_second_key,
    fault_of,
    key_among,
    lists_among,
    report_numbers,
    spec_named,
)
from xlpricing.reading.blocks.entries import Entry, InRow, entry_of
from xlpricing.reading.blocks.exclusion_tables import exclusion_entries
from xlpricing.reading.blocks.heading_cells import Column, is_column_numbers
from xlpricing.reading.blocks.method_tables import method_entries
from xlpricing.reading.blocks.sheet import ROW, Placed, Role, Sheet
from xlpricing.reading.blocks.small_tables import claim_empty_triangles
from xlpricing.reading.blocks.table_heads import Head, could_run_across, heads_in
from xlpricing.reading.blocks.table_rows import body_of, without_sums
from xlpricing.reading.headings import read_heading
from xlpricing.reading.summaries import words_of


def _with_title(sheet: Sheet, head: Head) -> list[Column]:
    """Claim the headings and what stands over them. A title such as Written premium qualifies a bare Premium."""
    span = [column.at for column in head.columns]
    top = min(row for column in head.columns for row in column.rows)
    if is_column_numbers(sheet, top - 1, span) and not sheet.is_reached_from_the_left(top - 1, span[0]):
        top -= 1
    for column in head.columns:
        for row in range(min(column.rows, default=head.bottom), head.bottom + 1):
            sheet.claim(row, column.at, Role.UNIT if units.is_unit(sheet.text(row, column.at)) else Role.HEADING)
        if is_column_numbers(sheet, top, span):
            sheet.claim(top, column.at, Role.HEADING)
    upright = sheet.upright
    row, left = divmod(sheet.place(min(head.keys[0].rows, default=top), span[0]), ROW)
    title = upright.words.get((row - 1, left), "")
    is_alone = not upright.is_free(row - 1, left - 1) and not upright.is_free(row - 1, left + 1)
    if not title or not is_alone or not upright.is_free(row - 1, left) or upright.is_period(row - 1, left):
        return head.columns
    upright.claim(row - 1, left, Role.TITLE)
    said = read_heading(title)
    spec = INPUTS["earned_premium"] if said.spec is INPUTS["onlevel_premium"] else said.spec
    return [
        column._replace(text=title)
        if said.is_known and spec is column.heading.spec and said.qualifiers and not column.heading.qualifiers
        else column
        for column in head.columns
    ]


class _Table:
    """One table, from its headings to its entries."""

    def __init__(self, sheet: Sheet, head: Head) -> None:
        self.sheet, columns = sheet, _with_title(sheet, head)
        places = [column.at for column in columns if column.is_list and column not in head.keys]
        is_history = large_loss_columns.is_history(columns)
        if is_history:
            columns = list(map(large_loss_columns.as_history, columns))
        span = [column.at for column in columns]
        labels = max(head.keys, key=lambda each: sheet.is_period(head.bottom + 1, each.at))
        self.all_rows = body_of(sheet, head.bottom, labels.at, span, places)
        filled = [column for column in columns if any(sheet.is_filled(row, column.at) for row in self.all_rows)]
        self.lists = lists_among(sheet, [each for each in filled if each.at in places and self._has_values(each)])
        if is_history:
            self.lists = {name: each for name, each in self.lists.items() if Axis.LARGE_YEARS in INPUTS[name].axes}
        self.capped = large_loss_columns.capped_in_experience(self.lists)
        self.keys = [column for column in columns if column.at in [each.at for each in head.keys]]
        self.others = [column for column in filled if column not in self.lists.values()]
        if all(column in self.keys for column in filled):  # As on a form, where a table may be left empty.
            for column in filled:
                sheet.claim_all(sheet.cells[self.all_rows, column.at : column.at + 1], Role.LABEL)
        after = span[-1] + 1
        remarks = [row for row in self.all_rows if (row, after) in sheet.words and sheet.is_free(row, after)]
        if remarks and not any(sheet.is_filled(head.bottom, after + step) for step in (0, 1)):
            word_columns.check_remarks(sheet, after, remarks)
        self.rows, self.row = self.all_rows, min(row for column in columns for row in column.rows)
        self.row = sheet.place(max(self.keys[0].rows, default=self.row), span[0]) // ROW

    def _has_values(self, column: Column) -> bool:
        """Words under Type of change are not rate changes."""
        is_numbers = any(self.sheet.is_number(row, column.at) for row in self.all_rows)
        return is_numbers or not fault_of(column)

    def _cells(self, column: Column) -> Placed:
        return self.sheet.cells[self.rows, column.at : column.at + 1]

    def _entry(self, name: str, column: Column, cells: Placed, notes: list[str]) -> Entry:
        heading = column.heading
        finding = (
            f"{quoted(heading.unknown)} in the heading {quoted(column.text)} changes nothing in how it is read"
        )
        finding = finding if heading.is_known and heading.unknown else ""
        return entry_of(spec_named(name), self.row, cells, notes, self.sheet.name, finding, column.text)

    def _axis(self) -> Axis:
        axis = spec_named(next(iter(self.lists))).axes[0]
        for name, column in self.lists.items():
            if spec_named(name).axes[0] is not axis:
                raise UnreadableInput(
                    self.sheet.argument, f"the column {quoted(column.text)} needs a table of its own"
                )
        return axis

    def _weigh(self, column: Column, axis: Axis, key: Column) -> Iterator[Entry]:
        """A column that is no list: it is honoured, refused, reported, or a note."""
        sheet, name, title = self.sheet, spec_named(next(iter(self.lists))).name, words_of(column.text)
        texts = [sheet.text(row, column.at) for row in self.rows]
        is_note = title in word_columns.NOTES or word_columns.is_identifier(column.text)
        dated = [row for row in self.rows if (row, column.at) in sheet.words and sheet.is_period(row, column.at)]
        is_dates = (
            column in self.keys or column.heading.is_key or column.heading.qualifiers & {"filed", "approved"}
        )
        numbers = [row for row in self.rows if sheet.is_number(row, column.at)]
        if axis is Axis.EXPENSES and (shares := word_columns.fixed_shares_in(texts)) is not None:
            if "fixed_shares" not in self.lists:
                cells = self._cells(column).holding(np.array(shares)[:, None], None)
                yield self._entry("fixed_shares", column._replace(text="Share fixed"), cells, [])
        elif (
            not is_note and (dated or (is_dates and any(sheet.is_period(row, column.at) for row in numbers)))
        ) or (numbers and column in self.keys and not is_note):
            check_second_key(sheet, INPUTS[KEY_COLUMNS[axis]], key, column, self.rows)
        elif numbers and not is_note:
            report_numbers(sheet, column, numbers, self.lists)
        else:
            self.rows = word_columns.rows_that_count(sheet, name, axis, column.text, column.at, self.rows)

    def _rows_by_owner(self) -> dict[str, list[int]]:
        """By the line that a Line column names."""
        column = next((each for each in self.others if words_of(each.text) in word_columns.OWNERS), None)
        if column is None:
            return {"": self.all_rows}
        self.sheet.claim_all(self._cells(column), Role.LABEL)
        self.others.remove(column)
        return word_columns.by_owner(self.sheet, column.at, self.all_rows)

    def entries(self) -> Iterator[Entry]:
        for owner, rows in self._rows_by_owner().items():
            self.rows = rows
            yield from (replace(entry, owner=owner) for entry in self._entries_of_rows())

    def _entries_of_rows(self) -> Iterator[Entry]:
        own_rows = self.rows
        sheet, axis = self.sheet, self._axis()
        key = key_among(self.keys, INPUTS[KEY_COLUMNS[axis]])
        specs = {column.at: spec_named(name) for name, column in self.lists.items()}
        self.rows = without_sums(sheet, self.rows, key.at, specs, axis is Axis.EXPENSES)
        others = [column for column in self.others if column.at != key.at]
        for column in sorted(others, key=lambda column: not word_columns.is_about_rows(column.text)):
            yield from self._weigh(column, axis, key) if self.rows else ()
        sources = [column for column in others if words_of(column.text) in word_columns.SOURCES]
        notes = ["; ".join(dict.fromkeys(text for each in sources for text in self._cells(each).labels() if text))]
        notes = notes if notes[0] else []
        for columns, role in (([key], Role.LABEL), (self.lists.values(), Role.VALUE), (sources, Role.SOURCE)):
            for column in columns:
                sheet.claim_all(self._cells(column), role)
        for column in (*self.others, *self.lists.values()):
            sheet.claim_all(sheet.cells[own_rows, column.at : column.at + 1], Role.NOTE)
        if not self.rows:
            return
        is_partial = axis is Axis.EXPERIENCE and all(name in BLANK_IS for name in self.lists)
        if not is_partial:
            yield self._entry(KEY_COLUMNS[axis], key, self._cells(key), notes)
        are_decimals = any(
            column_units.are_decimals_under_percent(each.text, self._cells(each)) for each in self.lists.values()
        )
        for name, column in self.lists.items():
            if not self._cells(column).blanks.all():
                cells = column_units.in_own_unit(spec_named(name), column.text, self._cells(column), are_decimals)
                if column is self.capped:
                    cells = large_loss_columns.with_excess(cells, self._cells(self.lists["excess_losses"]))
                entry = self._entry(name, column, cells, notes)
                yield replace(entry, years=(key.text, self._cells(key))) if is_partial else entry


def _tables_in(sheet: Sheet) -> Iterator[Entry]:
    for head in heads_in(sheet):
        with InRow(sheet.place(head.bottom, head.columns[0].at) // ROW + 1, sheet.argument):
            table = _Table(sheet, head)
            if table.lists:
                yield from table.entries()


def table_entries(sheet: Sheet) -> list[Entry]:
    """Of the tables that run down, and then of those that run across."""
    claim_empty_triangles(sheet)
    found = [*method_entries(sheet), *exclusion_entries(sheet), *_tables_in(sheet)]
    return found + list(_tables_in(sheet.turned())) if could_run_across(sheet) else found
