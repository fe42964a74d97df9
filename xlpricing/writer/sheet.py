"""A sheet, written from the top down: headings, notes, fields, tables, spilled results and charts."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from xlpricing.core.errors import PricingError
from xlpricing.core.tables import Table
from xlpricing.writer import charts, native
from xlpricing.writer.columns import Column, Columns, Row
from xlpricing.writer.formula import Formula, plain
from xlpricing.writer.ref import Ref, span_of
from xlpricing.writer.styles import GENERAL

UNDER_THE_TITLE = 2  # The row that every sheet leaves free
TOTAL_LABELS = ("Total", "Maximum", "All lines")


@dataclass(slots=True)
class Cell:
    """``spans`` merges the cell to the sheet's right edge. ``spill`` is the range of an array formula."""

    content: Any
    format: str = GENERAL
    role: str = "plain"
    spans: bool = False
    spill: Ref | None = None
    link: str = ""
    across: int = 1  # The columns over which it is centred
    _row: list[Any] | None = field(default=None, init=False, repr=False, compare=False)

    @property
    def calls_us(self) -> bool:
        return isinstance(self.content, Formula) and self.content.calls_us

    @property
    def value(self) -> Any:
        if not isinstance(content := self.content, Formula):
            return content
        if self.spill is None:
            return content.value
        return rows[0][0] if isinstance(rows := plain(content.value), list) else rows

    def as_row(self, value: Any) -> list[Any]:
        """Its value in a list, which all the ranges of one column that hold it share."""
        if self._row is None or self._row[0] is not value:
            self._row = [value]
        return self._row

    def is_within(self, size: float) -> bool:
        return isinstance(value := self.value, (int, float)) and abs(value) < size


class Field(NamedTuple):
    """A single value as it was written, with the words of its label."""

    label: Any
    cell: Ref
    role: str


@lru_cache(maxsize=16384)
def place_of(row: int, column: int) -> tuple[int, int]:
    """The key of a cell, which all sheets share."""
    return row, column


def _formats(formats: str | Sequence[str], count: int) -> list[str]:
    """A format for each column. The last one given serves the rest."""
    given = [formats] if isinstance(formats, str) else list(formats)
    return (given + given[-1:] * count)[:count]


class Sheet:
    def __init__(self, name: str, title: str, subtitle: Any, numbered: bool = False) -> None:
        self.name, self.title, self.numbered = name, title, numbered
        self.cells: dict[tuple[int, int], Cell] = {}
        self.charts: dict[int, charts.Chart] = {}
        self.sections: list[int] = []  # Rows before which a page may break.
        self.choices: list[tuple[Ref, Sequence[str] | Ref]] = []  # Words, or the cells that hold them
        self.verdicts: list[Ref] = []
        self.growing: list[Ref] = []  # Rooms of tables whose row of totals may move
        self.formats_by_label: list[tuple[Ref, dict[str, str]]] = []  # For rows that move, by a label's start
        self.is_open_ended = False  # Its last table may grow, so it is printed as far as it is filled.
        self.tables: list[Columns] = []
        self.fields: list[Field] = []
        self.numbers_rows = False  # Its rows are given numbers once it is whole.
        self.hidden: set[int] = set()  # Spare rows, which are calculated but neither shown nor printed.
        self.unprinted: set[int] = set()  # Whole sections that a binding shows below its tab's last page
        self.tall: set[int] = set()  # Rows of at least two lines
        self.set_right: set[tuple[int, int]] = set()  # Cells among figures, which stand right even as text
        self.visible = True  # A hidden sheet is not printed.
        self.repeated = (0, 2)
        self.least_width = 0  # Of the first column, for texts that are longer than their stored values.
        self.least_figure_width = 0  # Of the other columns, for larger amounts than they now hold.
        self.least_widths: dict[int, float] = {}  # Or of some of them, by column
        self.rules_headings = False  # A white line parts each heading from the next.
        self.is_dense = False  # It has many columns, which are set close and printed on one page's width.
        self.is_bound = False  # It is a tab of blocks that were taken from other sheets, and so has these:
        self.starts: list[int] = []  # The row of each block's title
        self.continuations: set[int] = set()  # Rows that are shown only at the top of a page
        self.uneven: set[int] = set()  # Rows under a header that each keep their own height
        self.verdict_rows: set[int] = set()  # Verdicts of its own, which no sheet has
        self.even_columns = 0  # So many after the labels are of one width.
        self.printed_rows: int | None = None  # Those below are left out of the print area.
        self.row = 0
        self.line(title, "title")
        self.line(subtitle, "note")
        self.row += 1

    def ref(self, row: int, column: int, rows: int = 1, columns: int = 1) -> Ref:
        return Ref(self.name, self.cells, span_of(row, rows), span_of(column, columns))

    def put(
        self, row: int, column: int, content: Any, format: str = GENERAL, role: str = "plain", spans: bool = False
    ) -> Ref:
        self.cells[place_of(row, column)] = Cell(content, format, role, spans)
        return self.ref(row, column)

    def line(self, content: Any, role: str = "plain") -> Ref:
        """A paragraph across the sheet."""
        self.row += 1
        return self.put(self.row - 1, 0, content, role=role, spans=True)

    @contextmanager
    def at(self, row: int) -> Iterator[None]:
        """Write into rows that were left free higher up, for what depends on a table further down."""
        last, self.row = self.row, row
        yield
        self.row = last

    def skip(self, rows: int) -> int:
        """Leave rows free, and return the first."""
        self.row += rows
        return self.row - rows

    def gap(self) -> None:
        if any((self.row - 1, column) in self.cells for column in range(3)):
            self.row += 1

    def heading(self, text: str | Formula, note: str | Formula = "") -> None:
        self.gap()
        self.sections.append(self.row)
        self.line(text, "heading")
        if isinstance(note, Formula) or note:
            self.line(note, "note")

    def field(self, label: Any, content: Any, format: str = GENERAL, note: str = "", role: str = "plain") -> Ref:
        """A label, which may start with a number in brackets, a value, and a note on it."""
        self.put(self.row, 0, label, role="result" if role == "result" else "plain")
        self.put(self.row, 2, note, role="note", spans=True)
        words = re.sub(r"^\(\d+\) +", "", label) if isinstance(label, str) else label
        self.fields.append(Field(words, self.put(self.row, 1, content, format, role), role))
        self.row += 1
        return self.fields[-1].cell

    def hide_after(self, schedule: Columns, used: int) -> Columns:
        """Hide a schedule's rows after the first ``used``, and any last rows whose results are all zero."""
        rows = schedule.body.rows
        self.hidden.update(rows[used:])
        for row in reversed(rows[1:]):
            cells = [self.cells[row, column] for column in schedule.body.columns[1:]]
            if not all(cell.role != "input" and cell.is_within(1e-12) for cell in cells):
                break
            self.hidden.add(row)
        return schedule

    def link(self, other: "Sheet", text: str) -> None:
        """A link to another sheet, and a text on it."""
        self.cells[self.row, 0] = Cell(other.name, role="link", link=other.name)
        self.put(self.row, 1, text, spans=True)
        self.row += 1

    def verdict(self, ref: Ref) -> Ref:
        """Colour a cell green when it starts with PASS or OK, and otherwise red."""
        self.verdicts.append(ref)
        return ref

    def status(self) -> Ref:
        """A verdict across the sheet, to be filled in later, with room for longer words than it has now."""
        self.tall.add(self.row)
        return self.verdict(self.line(None))

    def header(self, headings: Sequence[Any], format: str = GENERAL, noted: bool = False, first: int = 1) -> Ref:
        """The columns after the labels are numbered from ``first`` if they have footnotes.

        A numbered sheet does so for any three or more, unless the corner is blank: then the rows bear numbers.
        """
        for column, heading in enumerate(headings):
            self.put(self.row, column, heading, format, "header")
        self.row += 1
        header = self.ref(self.row - 1, 0, 1, len(headings))
        if noted or (self.numbered and len(headings) >= 3 and headings[0] != ""):
            for index in range(len(headings)):
                self.put(self.row, index, f"({first + index - 1})" if index else None, role="numbering")
            self.row += 1
        return header

    def table(self, *columns: Column, rows: int = 0, first: int = 1) -> Columns:
        """``first`` is the number of the column after the labels, for a table that follows numbered lines."""
        rows = rows or next(len(column.content) for column in columns if not callable(column.content))
        keys = [column.key or column.heading for column in columns]
        noted = any(column.how for column in columns)
        header = self.header([column.heading for column in columns], noted=noted, first=first)
        numbers = {str(key): f"({number})" for number, key in enumerate(keys, first - 1)}
        if rows > 60:
            self.repeated = (header.rows[0], self.row - 1)
        table = Columns(self.ref(self.row, 0, rows, len(columns)), header, keys)
        self.tables.append(table)
        each_row = [Row(table, row) for row in range(rows)]
        for index, column in enumerate(columns):
            for row in range(rows):
                content = column.content(each_row[row]) if callable(column.content) else column.content[row]
                role = "plain" if column.role == "input" and isinstance(content, Formula) else column.role
                self.cells[place_of(self.row + row, index)] = Cell(content, column.format, role)
        self.row += rows
        if any(column.total is not None for column in columns):
            for index, (key, column) in enumerate(zip(keys, columns)):
                total = native.SUM(table[key]) if column.total is True else column.total
                total = total(table) if callable(total) else "Total" if total is None and not index else total
                table.totals[key] = self.put(self.row, index, total, column.format, "total")
            self.row += 1
        for index, column in enumerate(columns):
            if column.how:
                mark = f"({first + index - 1})" if index else column.heading
                self.line(f"{mark}:  {column.how.format(**numbers)}", "note")
        self.row += noted
        return table

    def grid(self, rows: Sequence[Sequence[Any]], formats: str | Sequence[str], role: str = "input") -> Columns:
        """Rows as they stand, under a header. The first column is labels."""
        body = [[*row, *[None] * (len(rows[0]) - len(row))] for row in rows[1:]]
        styles = [GENERAL, *_formats(formats, len(rows[0]) - 1)]
        return self.table(
            *(
                Column(heading, cells, styles[index], role if index else "plain")
                for index, (heading, cells) in enumerate(zip(rows[0], zip(*body)))
            )
        )

    def values(self, table: Table, formats: str | Sequence[str]) -> Columns:
        """A result as fixed values, with the reason where a cell has none."""
        rows = [[cell.reason if isinstance(cell, PricingError) else cell for cell in row] for row in table.rows]
        return self.grid([table.header, *(rows or [["None"]])], formats, "plain")

    def array(
        self, row: int, column: int, formula: Formula, formats: str | Sequence[str], role: str = "plain"
    ) -> Ref:
        """A formula whose result fills a range. Its whole range is declared, since LibreOffice does not spill."""
        result = plain(formula.value)
        if not isinstance(result, list):
            raise ValueError(f"{self.name}: {formula.on(self.name)} gives {result}")
        place = self.ref(row, column, len(result), len(result[0]))
        for down, values in enumerate(result):
            for across, (value, style) in enumerate(zip(values, _formats(formats, len(values)))):
                self.put(row + down, column + across, value, style, role)
        first = self.cells[row, column]
        first.content, first.spill = formula, place
        return place

    def spill(
        self,
        formula: Formula,
        formats: str | Sequence[str],
        by_row: dict[str, str] | None = None,
        only: Sequence[int] = (),
    ) -> Columns:
        """A function's table. ``formats`` serve the columns after the first, and ``by_row`` overrides them.

        ``only`` picks columns, counted from 1, of a table that is too wide for a page.
        """
        styles = [GENERAL, *([formats] if isinstance(formats, str) else formats)]
        if only:
            parts = [
                self.array(self.row, at, native.INDEX(formula, 0, column), style)
                for at, (column, style) in enumerate(zip(only, _formats(styles, len(only))))
            ]
            place = parts[0].through(parts[-1])
        else:
            place = self.array(self.row, 0, formula, styles)
        for row in place.rows:
            label = str(self.cells[row, 0].value)
            own = next((style for start, style in (by_row or {}).items() if label.startswith(start)), None)
            for column in place.columns:
                cell = self.cells[row, column]
                cell.role = "header" if row == self.row else "total" if label in TOTAL_LABELS else "plain"
                cell.format = own if own and column else cell.format
        headings = [self.cells[self.row, column].value for column in place.columns]
        self.row += len(place.rows)
        return Columns(place[min(1, len(place.rows) - 1) :, :], place[0, :], headings)

    def growing_spill(
        self,
        formula: Formula,
        formats: str | Sequence[str],
        room: int,
        by_row: dict[str, str] | None = None,
        only: Sequence[int] = (),
    ) -> Columns:
        """A function's table with ``room`` rows under its header, all of which are returned as its body.

        The look of a total goes by a row's label, so that it follows the total as the table grows or shrinks.
        So do the formats of ``by_row``.
        """
        table = self.spill(formula, formats, only=only)
        body = self.ref(table.header.rows[0] + 1, 0, room, len(table.keys))
        if self.row > body.rows.stop:
            raise ValueError(f"{self.name}: {formula.on(self.name)} needs more than {room} rows")
        for row, column in body.places:
            self.cells.setdefault(
                (row, column), Cell(None, self.cells[body.rows[0], column].format)
            ).role = "plain"
        self.growing.append(body)
        if by_row:
            self.formats_by_label.append((body[:, 1:], by_row))
        self.row = body.rows.stop
        return Columns(body, table.header, table.keys)

    def matrix(
        self,
        formula: Formula,
        corner: str,
        down: Sequence[Any],
        across: Sequence[Any],
        format: str,
        across_format: str = GENERAL,
        down_format: str = GENERAL,
    ) -> Columns:
        """A function's bare numbers, with labels around them."""
        header = self.header([corner, *across], across_format)
        for row, label in enumerate(down, self.row):
            self.put(row, 0, label, down_format)
        place = self.array(self.row, 1, formula, format)
        self.row += len(down)
        return Columns(self.ref(place.rows[0], 0).through(place), header, [corner, *across])

    def chart(self, chart: charts.Chart) -> None:
        self.gap()
        self.sections.append(self.row)
        self.charts[self.row] = chart
        self.row += chart.rows + 1
