"""Column widths, row heights, print scale and page breaks, from what a sheet holds."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate

from xlpricing.books.writer import styles
from xlpricing.books.writer.formula import is_error
from xlpricing.books.writer.sheet import Cell, Sheet

_NARROWEST, _WIDEST, _PAGE_WIDTH, _ROOM_FOR_NOTES, _WRAPPED = 9, 58, 98, 58, 24
_PORTRAIT, _LANDSCAPE = (700, 905), (940, 665)  # A letter page inside its margins, in pixels.
_LEAST_SCALE = 0.83  # Text of 10 points then prints at 8 or more, with some to spare for a printer's rounding.
_TIGHTEST = 0.85  # Of a column of numbers, which then still holds them
_NEARLY_EMPTY = 0.2  # Of a page
_TALLEST_EVEN_ROW = 3 * styles.LINE_PIXELS + 1  # One long text does not make a whole table taller than this.


def _width(cell: Cell) -> float:
    value = cell.value
    if value is None or is_error(value):
        return 0
    if not isinstance(value, str):
        return styles.number_width(value, cell.format)
    if cell.role == "header":
        return max([len(value) / 2.4, *map(len, value.split())]) + 3
    return len(value) * (1.0 if cell.role in ("total", "result") else 0.93) + 3


def _pixels(widths: list[float]) -> int:
    return round(sum(widths) * styles.CHARACTER_PIXELS + 5 * len(widths))


def _spare(widths: list[float], page: tuple[int, int]) -> float:
    """How many characters more would fit across the page."""
    return (page[0] / _LEAST_SCALE - _pixels(widths) - 1) / styles.CHARACTER_PIXELS


def _tightened(widths: list[float], page: tuple[int, int]) -> list[float]:
    """Take what the page needs from the padding of the columns of numbers, as far as it goes."""
    numbers = sum(width for width in widths[1:] if width < _WRAPPED) or 1
    kept = min(max(1 + (_spare(widths, page) - 0.2) / numbers, _TIGHTEST), 1)
    return [width * kept if column and width < _WRAPPED else width for column, width in enumerate(widths)]


def _widths(sheet: Sheet) -> list[float]:
    widths = [float(_NARROWEST)] * (max(column for _, column in sheet.cells) + 1)
    for (_, column), cell in sheet.cells.items():
        if not cell.spans:
            widths[column] = min(max(widths[column], _width(cell)), _WIDEST)
    widths[0] = max(widths[0], sheet.least_width)
    upright = _tightened(widths, _PORTRAIT)
    widths = upright if _spare(upright, _PORTRAIT) >= 0 else _tightened(widths, _LANDSCAPE)
    while _spare(widths, _LANDSCAPE) < 0 and max(widths) > _WRAPPED:
        widths[widths.index(max(widths))] -= 1
    notes = [
        (len(str(cell.value)) * 0.85 + 2, sum(widths[column:]))
        for (_, column), cell in sheet.cells.items()
        if cell.spans and column and cell.value
    ]
    needed = max((min(length, _ROOM_FOR_NOTES) - room for length, room in notes), default=0)
    wanted = max([_PAGE_WIDTH - sum(widths), *(length - room for length, room in notes)])
    page = _PORTRAIT if _spare(widths, _PORTRAIT) >= max(needed - 8, 0) else _LANDSCAPE
    spare = min(wanted, _spare([*widths, 0], page) - 0.2)
    return [*widths, spare] if spare >= 1 else widths


def _heights(sheet: Sheet, widths: list[float]) -> list[int]:
    """``widths`` are those of the columns on the first page."""
    heights = [styles.LINE_PIXELS + 1] * max(sheet.row, max(row for row, _ in sheet.cells) + 1)
    for (row, column), cell in sheet.cells.items():
        if isinstance(cell.value, str) and not is_error(cell.value):
            room = sum(widths[column:]) if cell.spans else widths[min(column, len(widths) - 1)]
            size = styles.ROLES[cell.role].get("font_size", 10) / 10
            height = round(styles.lines(cell.value, room, cell.role) * styles.LINE_PIXELS * size) + 1
            heights[row] = min(max(heights[row], height), 540)
    for body in table_bodies(sheet):
        even = min(max(heights[row] for row in body), _TALLEST_EVEN_ROW)
        for row in body:
            heights[row] = max(heights[row], even)
    return [0 if row in sheet.hidden else height for row, height in enumerate(heights)]


def table_bodies(sheet: Sheet) -> list[list[int]]:
    """The rows under each header, down to a gap, a note or a field."""
    roles = {row: cell.role for (row, column), cell in sheet.cells.items() if not column}
    ends = {row for (row, column), cell in sheet.cells.items() if cell.spans and column < 3}
    bodies: list[list[int]] = []
    for header in (row for row, role in roles.items() if role == "header"):
        stop = header + 1
        while roles.get(stop, "header") != "header" and stop not in ends:
            stop += 1
        bodies.append([row for row in range(header + 1, stop) if roles[row] not in ("numbering", "total")])
    return [body for body in bodies if body]


@dataclass(frozen=True)
class Layout:
    """Widths are in characters and heights in pixels. ``across`` counts the columns on the first page."""

    widths: list[float]
    heights: list[int]
    landscape: bool
    breaks: list[int]
    scale: float
    across: int

    @property
    def pixels(self) -> int:
        return _pixels(self.widths)

    @classmethod
    def of(cls, sheet: Sheet) -> "Layout":
        widths = _widths(sheet)
        landscape = _spare(widths, _PORTRAIT) < 0
        page = _LANDSCAPE if landscape else _PORTRAIT
        across = max(count for count in range(1, len(widths) + 1) if _spare(widths[:count], page) >= 0)
        heights = _heights(sheet, widths[:across])
        scale = max(min(page[0] / _pixels(widths), 1), _LEAST_SCALE)
        if (on_one_page := page[1] / sum(heights)) >= _LEAST_SCALE:
            return cls(widths, heights, landscape, [], min(scale, on_one_page), across)
        first, last = sheet.repeated
        room = page[1] / scale - sum(heights[first : last + 1])
        breaks = _breaks(sorted(sheet.sections), [0, *accumulate(heights)], room)
        return cls(widths, heights, landscape, breaks, scale, across)


def _breaks(sections: list[int], tops: list[int], room: float) -> list[int]:
    """End each page before a section if one is near enough, and leave no page nearly empty."""
    breaks, top, least = [], 0, _NEARLY_EMPTY * room
    while tops[-1] - tops[top] > room:
        full = max(bisect_right(tops, min(tops[top] + room, tops[-1] - least)) - 1, top + 1)
        starts = [row for row in sections if row <= full and tops[row] - tops[top] > 1.5 * least]
        top = starts[-1] if starts else full
        breaks.append(top)
    return breaks
