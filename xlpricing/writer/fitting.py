"""Column widths, row heights, print scale and page breaks, from what a sheet holds."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest
from operator import itemgetter
from typing import Any, NamedTuple

from xlpricing.writer import styles
from xlpricing.writer.formula import is_error
from xlpricing.writer.page_breaks import page_breaks
from xlpricing.writer.sheet import Cell, Sheet

_NARROWEST, _WIDEST, _PAGE_WIDTH, _ROOM_FOR_NOTES, _WRAPPED = 9, 62, 92, 50, 24
_NARROWEST_IF_DENSE, _WIDEST_EVEN = 8, 11
_LABELS_IF_BOUND, _NOTES_IF_BOUND = 27, 34  # To which these wrap, where that lets a tab of blocks stand upright
_PRINTED = 1.07  # A column prints this much wider than its pixels: a digit of 11 points is 7.43 of them, not 7.
_PORTRAIT, _LANDSCAPE = (720 / _PRINTED, 905.0), (960 / _PRINTED, 665.0)  # A letter page inside its margins
_LEAST_SCALE = 0.82  # Text of 10 points then prints at 8 or more, with some to spare for a printer's rounding.
_INDENT = styles.INDENT_PIXELS / styles.CHARACTER_PIXELS
_GAP_IF_BOUND = 9  # The pixels of an empty row
_PADDING = 1.5  # Of a column, which gives it up if the page is short of room
_TALLEST = 540  # The most pixels that a row can have
_TALLEST_EVEN_ROW = 3 * styles.LINE_PIXELS + 1  # One long text does not make a whole table taller than this.


def _indent(column: int) -> float:
    return _INDENT if column else 0


@lru_cache(maxsize=4096)
def _text_width(text: str, role: str) -> float:
    """The least that holds a text. A heading may take three lines."""
    width = styles.text_width(text, role)
    if role == "header":
        return max([width / 2.4, *(styles.text_width(word, role) for word in text.split())])
    return width


def _widest(numbers: list[Any], number_format: str) -> float:
    """Where the decimals are fixed, the widest is the greatest or the least."""
    finite = set(filter(math.isfinite, numbers))
    if finite and number_format not in (styles.GENERAL, styles.SCIENTIFIC):
        finite = {min(finite), max(finite)}
    return max((styles.number_width(number, number_format) for number in finite), default=0) - _PADDING


def _pixels(widths: list[float]) -> int:
    return round(sum(widths) * styles.CHARACTER_PIXELS + 5 * len(widths))


def _spare(widths: list[float], page: tuple[float, float]) -> float:
    """How many characters more would fit across the page."""
    return (page[0] / _LEAST_SCALE - _pixels(widths) - 1) / styles.CHARACTER_PIXELS


def _padded(least: list[float], page: tuple[float, float], kept: float = 0) -> list[float]:
    """Pad the columns as far as the page allows, with ``kept`` characters left free."""
    padding = min(max((_spare(least, page) - kept - 0.2) / len(least), 0), _PADDING)
    return [width + padding for width in least]


class Needs(NamedTuple):
    """The least width of each column, and of the longest note that runs on from each."""

    least: list[float]
    notes: dict[int, float]
    is_bound: bool

    @classmethod
    def of(cls, sheet: Sheet) -> "Needs":
        hidden = sheet.hidden if sheet.is_bound else ()
        widths, notes, numbers = (
            dict[int, float](),
            dict[int, float](),
            defaultdict[tuple[int, str], list[Any]](list),
        )
        for (row, column), cell in sheet.cells.items():
            if row in hidden:
                continue
            widest, value = widths.setdefault(column, 0), cell.value
            if cell.spans:
                if column and value:
                    length = styles.text_width(str(value), cell.role) + _INDENT + 0.1
                    notes[column] = max(notes.get(column, 0), length)
            elif not isinstance(value, str):
                if value is not None:
                    numbers[column, cell.format].append(value)
            elif (width := _text_width(value, cell.role) + _indent(column) + 0.1) > widest and not is_error(value):
                widths[column] = width
        for (column, number_format), values in numbers.items():
            widths[column] = max(widths[column], _widest(values, number_format))
        narrowest = (_NARROWEST_IF_DENSE if sheet.is_dense else _NARROWEST) - _PADDING
        least = [min(max(narrowest, widths.get(column, 0)), _WIDEST) for column in range(max(widths) + 1)]
        least = [max(least[0], sheet.least_width), *(max(width, sheet.least_figure_width) for width in least[1:])]
        least = [max(width, sheet.least_widths.get(column, 0)) for column, width in enumerate(least)]
        if even := least[1 : sheet.even_columns + 1]:
            least[1 : len(even) + 1] = [max(min(max(even), _WIDEST_EVEN), width) for width in even]
        return cls(least, notes, sheet.is_bound)

    def joined(self, other: "Needs") -> "Needs":
        """Of the two on one tab."""
        notes = {column: max(length, other.notes.get(column, 0)) for column, length in self.notes.items()}
        return Needs(
            list(map(max, zip_longest(self.least, other.least, fillvalue=0.0))), other.notes | notes, True
        )

    def lacking(self, widths: list[float], longest: float = math.inf) -> float:
        return max([0, *(min(length, longest) - sum(widths[column:]) for column, length in self.notes.items())])

    def _short_of(self, page: tuple[float, float], least: list[float]) -> float:
        return self.lacking(least, _NOTES_IF_BOUND if self.is_bound else _ROOM_FOR_NOTES) - _spare(least, page)

    def wrapped(self) -> list[float]:
        """The least widths, with the widest columns narrowed as the page asks."""
        least = list(self.least)
        while _spare(least, _LANDSCAPE) < 0 and max(least) > _WRAPPED:
            least[least.index(max(least))] -= 1
        if self.is_bound:
            for page in (_PORTRAIT, _LANDSCAPE):
                if (short := self._short_of(page, least)) <= 0:
                    break
                if least[0] - short - 1 >= _LABELS_IF_BOUND:
                    return [least[0] - short - 1, *least[1:]]
        return least

    @property
    def page(self) -> tuple[float, float]:
        return _PORTRAIT if self._short_of(_PORTRAIT, self.wrapped()) <= 0 else _LANDSCAPE

    @property
    def fits_across(self) -> bool:
        """Whether its columns fit one page with none wrapped but that of the labels."""
        return self._short_of(_LANDSCAPE, [min(self.least[0], _LABELS_IF_BOUND + 1), *self.least[1:]]) <= 0

    @property
    def room(self) -> float:
        """The height of the most rows that its page can hold."""
        return self.page[1] / _LEAST_SCALE

    def widths(self) -> list[float]:
        least, page = self.wrapped(), self.page
        widths = _padded(least, page, self.lacking(least) + 1 if self.lacking(least) else 0)
        wanted = max(_PAGE_WIDTH - sum(widths), math.ceil(self.lacking(widths)))
        spare = min(wanted, _spare([*widths, 0], page) - 0.2)
        return [*widths, spare] if spare >= 1 else widths


def _room(widths: list[float], cell: Cell, column: int) -> float:
    spanned = (widths[column:] if cell.spans else widths[column : column + 1]) or widths[-1:]
    return max((_pixels(spanned) - 5) / styles.CHARACTER_PIXELS - _indent(column), 1)


@lru_cache(maxsize=4096)
def _height(text: str, room: float, role: str) -> int:
    size: float = styles.ROLES[role].get("font_size", 10) / 10
    lines = 0 if is_error(text) else styles.lines(text, room, role)
    return min(round(lines * styles.LINE_PIXELS * size) + 1, _TALLEST)


def row_heights(sheet: Sheet, widths: list[float]) -> list[int]:
    """``widths`` are those of the columns on the first page."""
    filled, rooms = set(map(itemgetter(0), sheet.cells)), dict[tuple[int, bool], float]()
    heights = [styles.LINE_PIXELS + 1] * max(sheet.row, max(filled) + 1)
    if sheet.is_bound:
        drawn = (row for top, chart in sheet.charts.items() for row in range(top, top + chart.rows + 1))
        for row in set(range(len(heights))).difference(drawn, filled):
            heights[row] = _GAP_IF_BOUND
    for row in sheet.tall:
        heights[row] += styles.LINE_PIXELS
    for (row, column), cell in sheet.cells.items():
        if row not in sheet.hidden and isinstance(text := cell.value, str):
            room = rooms.get((column, cell.spans)) or rooms.setdefault(
                (column, cell.spans), _room(widths, cell, column)
            )
            heights[row] = max(heights[row], _height(text, room, cell.role))
    heights = [0 if row in sheet.hidden else height for row, height in enumerate(heights)]
    for body in table_bodies(sheet):
        even = min(max(heights[row] for row in body), _TALLEST_EVEN_ROW)
        for row in body:
            heights[row] = heights[row] and max(heights[row], even)
    return heights


def table_bodies(sheet: Sheet) -> list[list[int]]:
    """The rows under each header, down to a gap, a note or a field."""
    roles = {row: cell.role for (row, column), cell in sheet.cells.items() if not column}
    ends = {row for (row, column), cell in sheet.cells.items() if cell.spans and column < 3} | sheet.uneven
    bodies: list[list[int]] = []
    for header in (row for row, role in roles.items() if role == "header"):
        stop = header + 1
        while roles.get(stop, "header") != "header" and stop not in ends:
            stop += 1
        bodies.append([row for row in range(header + 1, stop) if roles[row] not in ("numbering", "total")])
    return [body for body in bodies if body]


def untitled_pages(sheet: Sheet, breaks: list[int]) -> int:
    """How many pages of a tab of several blocks would not say what they hold."""
    return len(set(breaks) - {*sheet.starts, *sheet.continuations}) if len(sheet.starts) > 1 else 0


@dataclass(frozen=True)
class Layout:
    """Widths are in characters and heights in pixels. ``across`` counts the columns on the first page.

    ``shrunk`` says that the scale is less than the page's width asks, since that saves a page.
    """

    widths: list[float]
    heights: list[int]
    landscape: bool
    breaks: list[int]
    scale: float
    across: int
    shrunk: bool = False

    @property
    def pixels(self) -> int:
        return _pixels(self.widths)

    def room(self, cell: Cell, column: int) -> float:
        """The width in which a cell's text wraps."""
        return _room(self.widths[: self.across], cell, column)

    @classmethod
    def of(cls, sheet: Sheet, widths: list[float] | None = None) -> "Layout":
        widths = widths or Needs.of(sheet).widths()
        landscape = _spare(widths, _PORTRAIT) < 0
        page = _LANDSCAPE if landscape else _PORTRAIT
        least = min(page[0] / _pixels(widths), _LEAST_SCALE) if sheet.is_dense else _LEAST_SCALE
        fitting = (count for count in range(1, len(widths) + 1) if _spare(widths[:count], page) >= 0)
        across = len(widths) if sheet.is_dense else max(fitting)
        heights = row_heights(sheet, widths[:across])
        if not sheet.visible:  # It is never printed.
            return cls(widths, heights, landscape, [], 1, across)
        continued = {row: heights[row] for row in sheet.continuations}
        heights = [0 if row in continued else height for row, height in enumerate(heights)]
        printed, scale = heights[: sheet.printed_rows], max(min(page[0] / _pixels(widths), 1), least)
        if (on_one_page := page[1] / sum(printed)) >= least:
            return cls(widths, heights, landscape, [], min(scale, on_one_page), across)
        breaks, shrunk = page_breaks(sheet, printed, page[1] / scale, continued), False
        may_gain = sum(printed) <= len(breaks) * page[1] / least or untitled_pages(sheet, breaks)
        if may_gain and scale > least + (0 if sheet.is_bound else 0.03):
            fewer = page_breaks(sheet, printed, page[1] / least, continued)
            if len(fewer) < len(breaks) or untitled_pages(sheet, fewer) < untitled_pages(sheet, breaks):
                breaks, scale, shrunk = fewer, least, True
        for row in continued.keys() & breaks:
            heights[row] = continued[row]
        return cls(widths, heights, landscape, breaks, scale, across, shrunk)
