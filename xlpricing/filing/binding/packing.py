"""Which of some blocks, in their order, share a tab: so that the pages are few, and none is nearly empty."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from xlpricing.writer import fmt
from xlpricing.writer.blocks import Block, stack
from xlpricing.writer.fitting import Layout, Needs, row_heights, untitled_pages
from xlpricing.writer.moves import Moves

_MOST_ON_A_TAB = 14
_NEARLY_EMPTY, _STRAY_PAGE = 0.3, 0.8  # A share of a page, and what it costs where a page costs 1
_STRETCHED, _STRETCHED_COLUMN = 14, 1.2  # Characters that a column of figures gains, and what that costs
_SURELY_FITS = 0.5  # Of a page: other widths do not make a table twice as long.
_CONTINUATION = 2 * fmt.LINE_PIXELS


class _Size(NamedTuple):
    """``lumps`` are the heights between the places at which a page may start."""

    needs: Needs
    lumps: list[int]

    @classmethod
    def of(cls, block: Block) -> "_Size":
        sheet, needs = block.sheet, Needs.of(block.sheet)
        heights = row_heights(sheet, needs.widths())
        for row in sheet.continuations | sheet.unprinted:
            heights[row] = 0
        edges = [0, *sorted(sheet.continuations), len(heights)]
        return cls(needs, [sum(heights[start:stop]) for start, stop in pairwise(edges)])


def _cost(sizes: Sequence[_Size], needs: Needs) -> float:
    """Of one tab. A block with a table that is longer than a page must be alone, so that its title repeats."""
    lumps, room = [lump for size in sizes for lump in size.lumps], needs.room
    if len(sizes) > 1 and (max(lumps) + _CONTINUATION > room or not needs.fits_across):
        return float("inf")
    pages, used = 1.0, 0.0
    for lump in lumps:
        if used and used + lump > room:
            pages, used = pages + 1, _CONTINUATION
        pages, used = pages + (used + lump) // room, (used + lump) % room
    gains = (joint - own for size in sizes for joint, own in zip(needs.least[1:], size.needs.least[1:]))
    pages += _STRETCHED_COLUMN if max(gains, default=0) > _STRETCHED else 0
    return pages + (_STRAY_PAGE if sum(lumps) < _NEARLY_EMPTY * room else 0)


def _with_titled_pages(blocks: Sequence[Block], sizes: Sequence[_Size]) -> list[Sequence[Block]]:
    """In halves, if wrapping to their joint widths makes a table longer than a page."""
    is_short = max(max(size.lumps) for size in sizes) < _SURELY_FITS * min(size.needs.room for size in sizes)
    if (
        len(blocks) == 1
        or is_short
        or not untitled_pages(tab := stack("", blocks, Moves()), Layout.of(tab).breaks)
    ):
        return [blocks]
    halves = slice(len(blocks) // 2), slice(len(blocks) // 2, None)
    return [tab for half in halves for tab in _with_titled_pages(blocks[half], sizes[half])]


def in_tabs(blocks: Sequence[Block], each_tab: float) -> list[Sequence[Block]]:
    """``each_tab`` is what a tab costs, in pages. Below zero, exhibits share one only to save paper."""
    sizes = [_Size.of(block) for block in blocks]
    best: list[tuple[float, int]] = [(0, 0)]  # For the first so many: their cost, and where their last tab starts
    for stop in range(1, len(blocks) + 1):
        needs, options = sizes[stop - 1].needs, []
        for start in reversed(range(max(stop - _MOST_ON_A_TAB, 0), stop)):
            needs = needs.joined(sizes[start].needs)
            options.append((best[start][0] + _cost(sizes[start:stop], needs) + each_tab, start))
        best.append(min(options))
    edges = [len(blocks)]
    while edges[-1]:
        edges.append(best[edges[-1]][1])
    runs = [slice(start, stop) for start, stop in pairwise(reversed(edges))]
    return [tab for run in runs for tab in _with_titled_pages(blocks[run], sizes[run])]
