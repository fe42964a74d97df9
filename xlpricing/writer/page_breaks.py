"""Where the pages of a long sheet end."""

from collections.abc import Mapping

import numpy as np

from xlpricing.core.tables import Array
from xlpricing.writer.sheet import Sheet

_KEPT_TOGETHER = 3  # Rows of a table, at its top and at its foot
_NEARLY_EMPTY = 0.2  # Of a page
# What each fault costs, where one more page costs 1
_AT_A_GAP, _IN_A_TABLE, _STRAY_PAGE, _PARTED = 0.6, 2.5, 4.0, 20.0
_CONTINUED = 0.3
_LEADING, _TRAILING = {"title", "heading", "header", "numbering"}, {"note", "total", ""}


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
        elif row in drawn or not _LEADING.isdisjoint(above):
            costs[row] = _PARTED
        elif not above[-1] and below[0]:
            costs[row] = _AT_A_GAP
        else:
            costs[row] = _IN_A_TABLE if _TRAILING.isdisjoint(below) else _PARTED
    if len(sheet.starts) < 2:
        return costs
    # No title is repeated here, so a page starts with a block or with a row that says which continues.
    titled = dict.fromkeys(sheet.continuations, _CONTINUED) | dict.fromkeys(sheet.starts[1:], 0.0)
    costs = {row: cost + _PARTED for row, cost in costs.items()} | titled
    return {row: costs[row] for row in sorted(costs) if row < len(heights)}


def _page_costs(tops: Array, added: Array, room: float) -> Array:
    """A row for each place at which a page may end, and a column for each start before it, the nearest last.

    ``added`` is the height that stands above a start. A page may be too full only if it cannot be shorter.
    """
    stops = np.arange(1, len(tops))
    reach = max(int((stops - np.searchsorted(tops, tops[1:] - room)).max()), 1)
    starts = np.maximum(stops[:, None] + np.arange(-reach, 0), 0)
    filled = tops[1:, None] - tops[starts]
    used = (filled + added[starts]) / room
    costs = 1 + (1 - used) ** 2 / 2 + np.where(filled / room < _NEARLY_EMPTY, _STRAY_PAGE, 0)
    costs[:, :-1][used[:, :-1] > 1] = np.inf
    return costs


def page_breaks(sheet: Sheet, heights: list[int], room: float, continued: Mapping[int, int]) -> list[int]:
    """The rows that start a page: few pages, about equally full, with each table beside its footnotes.

    ``continued`` has the heights of the rows that are shown only if they start one.
    """
    costs = _costs(sheet, heights) | {len(heights): 0.0}
    rows, tops = [0, *costs], np.r_[0, np.cumsum(heights)]
    first, last = sheet.repeated
    repeated = 0 if len(sheet.starts) > 1 else tops[last + 1] - tops[first]
    added = np.array([continued.get(row, repeated if row > last else 0) for row in rows])
    pages = _page_costs(tops[rows], added, room)
    reach = pages.shape[1]
    before = np.r_[np.full(reach - 1, np.inf), np.zeros(len(rows))]  # The least cost up to each, after padding
    earlier = [0]  # Where the page before each starts
    for at, (page, cost) in enumerate(zip(pages, costs.values())):
        totals = before[at : at + reach] + page + cost
        best = int(totals.argmin())
        before[at + reach] = totals[best]
        earlier.append(at + 1 - reach + best)
    breaks = [earlier[-1]]
    while breaks[-1]:
        breaks.append(earlier[breaks[-1]])
    return [rows[at] for at in breaks[-2::-1]]
