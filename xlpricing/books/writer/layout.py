"""Column widths, row heights and page breaks, from what a sheet holds."""

from dataclasses import dataclass
from itertools import accumulate

from xlpricing.books.writer import styles
from xlpricing.books.writer.formula import is_error
from xlpricing.books.writer.sheet import Cell, Sheet

_NARROWEST, _WIDEST, _PAGE_WIDTH, _ROOM_FOR_NOTES = 9, 52, 98, 58
_PORTRAIT, _LANDSCAPE = (700, 905), (940, 665)  # A letter page inside its margins, in pixels.


def _width(cell: Cell) -> float:
    value = cell.value
    if value is None or is_error(value):
        return 0
    if not isinstance(value, str):
        return styles.number_width(value, cell.format)
    if cell.role == "header":
        return max([len(value) / 2.4, *map(len, value.split())]) + 3
    return len(value) * (1.0 if cell.role in ("total", "result") else 0.93) + 3


@dataclass(frozen=True)
class Layout:
    """Widths are in characters and heights in pixels."""

    widths: list[float]
    heights: list[int]
    landscape: bool
    breaks: list[int]

    @property
    def pixels(self) -> int:
        return round(sum(self.widths) * styles.CHARACTER_PIXELS + 5 * len(self.widths))

    @classmethod
    def of(cls, sheet: Sheet) -> "Layout":
        widths = [float(_NARROWEST)] * (max(column for _, column in sheet.cells) + 1)
        for (_, column), cell in sheet.cells.items():
            if not cell.spans:
                widths[column] = min(max(widths[column], _width(cell)), _WIDEST)
        widths[0] = max(widths[0], sheet.least_width)
        noted = [
            sum(widths[column:])
            for (_, column), cell in sheet.cells.items()
            if cell.spans and column and cell.value
        ]
        spare = max(_PAGE_WIDTH - sum(widths), _ROOM_FOR_NOTES - min(noted, default=_ROOM_FOR_NOTES))
        if spare > 0:
            widths.append(max(spare, 1))

        heights = [styles.LINE_PIXELS + 1] * max(sheet.row, max(row for row, _ in sheet.cells) + 1)
        for (row, column), cell in sheet.cells.items():
            if isinstance(cell.value, str) and not is_error(cell.value):
                count = styles.lines(cell.value, sum(widths[column:]) if cell.spans else widths[column], cell.role)
                size = styles.ROLES[cell.role].get("font_size", 10) / 10
                heights[row] = min(max(heights[row], round(count * styles.LINE_PIXELS * size) + 1), 540)

        draft = cls(widths, heights, False, [])
        landscape = draft.pixels > 1020
        page_width, page_height = _LANDSCAPE if landscape else _PORTRAIT
        room = page_height * max(draft.pixels / page_width, 1) - sum(heights[:3])
        return cls(widths, heights, landscape, _breaks(sorted(sheet.sections), [0, *accumulate(heights)], room))


def _breaks(sections: list[int], tops: list[int], room: float) -> list[int]:
    """Start a new page before each section that would otherwise be split, unless the page is nearly empty."""
    breaks, page_top = [], 0.0
    for start, stop in zip(sections, [*sections[1:], len(tops) - 1]):
        used = tops[start] - page_top
        size = tops[stop] - tops[start] - styles.LINE_PIXELS
        if used + size > room and used > 0.15 * room and (size < room or used > 0.5 * room):
            breaks.append(start)
            page_top = tops[start]
    return breaks
