"""Where the pages of a long sheet end."""

import math
from collections.abc import Mapping
from itertools import accumulate

from xlpricing.writer.sheet import Sheet

_KEPT_TOGETHER = 3  # Rows of a table, at its top and at its foot
_NEARLY_EMPTY = 0.2  # Of a page
# What each fault costs, where one more page costs 1
_AT_A_GAP, _IN_A_TABLE, _STRAY_PAGE, _PARTED = 0.6, 2.5, 4.0, 20.0
_CONTINUED = 0.3
_LEADING = ("title", "heading", "header", "numbering")


def _costs(sheet: Sheet, heights: list[int]) -> dict[int, float]:
    """For each row that is printed, the cost of starting a page with it."""
    shown = [row for row, height in enumerate(heights) if height]
    roles = [cell.role if (cell := sheet.cells.get((row, 0))) else "" for row in shown]
    drawn = {row for top, chart in sheet.charts.items() for row in range(top, top + chart.rows + 1)}
    sections, costs = set(sheet.sections), {}
    for at, row in enumerate(shown[1:], 1):
        above, below = roles[max(at - _KEPT_TOGETHER, 0) : at], roles[at : at + _KEPT_TOGETHER]
        if row in sections:
            costs[row] = 0.0
        elif row in drawn or set(above) & set(_LEADING):
            costs[row] = _PARTED
        elif not above[-1] and below[0]:
            costs[row] = _AT_A_GAP
        else:
            costs[row] = _PARTED if set(below) & {"note", "total", ""} else _IN_A_TABLE
    if len(sheet.starts) < 2:
        return costs
    # No title is repeated here, so a page starts with a block or with a row that says which continues.
    titled = dict.fromkeys(sheet.continuations, _CONTINUED) | dict.fromkeys(sheet.starts[1:], 0.0)
    costs = {row: cost + _PARTED for row, cost in costs.items()} | titled
    return {row: costs[row] for row in sorted(costs) if row < len(heights)}


def page_breaks(sheet: Sheet, heights: list[int], room: float, continued: Mapping[int, int]) -> list[int]:
    """The rows that start a page: few pages, about equally full, with each table beside its footnotes.

    ``continued`` has the heights of the rows that are shown only if they start one.
    """
    tops, end = [0, *accumulate(heights)], len(heights)
    costs = _costs(sheet, heights) | {end: 0.0}
    first, last = sheet.repeated
    repeated = 0 if len(sheet.starts) > 1 else tops[last + 1] - tops[first]
    # For each row that may start a page: its top, the height of what is added above it, and the cost before it
    starts: list[tuple[int, int, int, float]] = [(0, 0, continued.get(0, 0), 0)]
    earlier = {0: 0}  # The start of the page before each
    for stop, cost in costs.items():
        bottom, least = tops[stop], math.inf
        for start, top, added, before in reversed(starts):
            used = (bottom - top + added) / room
            if used > 1 and least < math.inf:
                break
            if before + 1 + cost <= least:  # No page costs less than 1.
                page = 1 + (1 - used) ** 2 / 2 + (_STRAY_PAGE if (bottom - top) / room < _NEARLY_EMPTY else 0)
                if (total := before + page + cost) <= least:
                    least, earlier[stop] = total, start
        starts.append((stop, bottom, continued.get(stop, repeated if stop > last else 0), least))
    breaks = [earlier[end]]
    while breaks[-1]:
        breaks.append(earlier[breaks[-1]])
    return breaks[-2::-1]
