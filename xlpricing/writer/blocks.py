"""Blocks of cells that are taken from sheets, and tabs on which blocks stand one under another."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from xlpricing.writer.moves import Area, Moves, Shift
from xlpricing.writer.sheet import UNDER_THE_TITLE, Cell, Sheet, place_of

_ROW_MARKS = ("hidden", "tall", "unprinted", "uneven", "verdict_rows")
_REFERRING = ("choices", "verdicts", "growing", "formats_by_label")


def columns_by_row(sheet: Sheet) -> dict[int, list[int]]:
    found: dict[int, list[int]] = {}
    for row, column in sorted(sheet.cells):
        found.setdefault(row, []).append(column)
    return found


def _copy_rows(source: Sheet, places: Mapping[int, int], columns: Mapping[int, list[int]], target: Sheet) -> None:
    """``places`` has the target's row for each of the source's."""
    cells = source.cells
    target.cells.update(
        {place_of(to, column): cells[row, column] for row, to in places.items() for column in columns.get(row, ())}
    )
    if source.set_right:
        target.set_right.update(
            place_of(to, column)
            for row, to in places.items()
            for column in columns.get(row, ())
            if (row, column) in source.set_right
        )
    for marks in _ROW_MARKS:
        if marked := getattr(source, marks):
            getattr(target, marks).update(to for row, to in places.items() if row in marked)
    target.sections += [to for row, to in places.items() if row in source.sections]
    if source.charts:
        target.charts |= {to: source.charts[row] for row, to in places.items() if row in source.charts}
    target.row += len(places)


def _bound(name: str, title: str, subtitle: Any, like: Sequence[Sheet]) -> Sheet:
    """Its references stay those of the sheets that it is ``like``, until the book is written."""
    sheet = Sheet(name, title, subtitle, numbered=True)
    sheet.is_bound = True
    for each in like:
        for listed in _REFERRING:
            getattr(sheet, listed).extend(getattr(each, listed))
        sheet.least_width = max(sheet.least_width, each.least_width)
        sheet.least_figure_width = max(sheet.least_figure_width, each.least_figure_width)
        sheet.least_widths |= each.least_widths
        sheet.even_columns = max(sheet.even_columns, each.even_columns)
        sheet.rules_headings |= each.rules_headings
        sheet.is_dense |= each.is_dense
    return sheet


class Block:
    """A title, and what is taken from some sheets to stand under it. ``whose`` is said where it continues."""

    def __init__(self, name: str, sources: Sequence[Sheet], subtitle: Any, whose: str = "") -> None:
        title = sources[0].cells[0, 0].content
        self.name, self.sheet, self.moves = name, _bound("", title, subtitle, sources), Moves()
        self.whose = whose
        self._continued = f"{title}, continued" + (f"  |  {whose}" if whose else "")
        self._columns = {source.name: columns_by_row(source) for source in sources}
        for source in sources:
            self.moves.moved.add(source.name)
            self.stand_at(source, range(UNDER_THE_TITLE), 0)

    def stand_at(self, source: Sheet, rows: range, top: int) -> None:
        """Rows that the block already shows."""
        self.moves.rows.update(dict.fromkeys(((source.name, row) for row in rows), Shift("", top - rows.start)))

    def take_rows(self, sources: Sequence[Sheet], rows: Sequence[range]) -> None:
        """Rows of the first source, which stand for the like rows of the others too."""
        for source, own in zip(sources, rows):
            self.stand_at(source, own, self.sheet.row)
        if places := dict(zip(rows[0], count(self.sheet.row))):
            _copy_rows(sources[0], places, self._columns[sources[0].name], self.sheet)

    def take_cell(self, source: Sheet, place: tuple[int, int], to: tuple[int, int], **changes: Any) -> None:
        """If a cell already stands there, it stands for this one too."""
        self.moves.cells[source.name, *place] = Shift("", to[0] - place[0], to[1] - place[1])
        if to not in self.sheet.cells:
            self.sheet.cells[to] = replace(source.cells.get(place) or Cell(None), **changes)

    def row_of(self, source: Sheet, row: int) -> int:
        """Where a row that was taken whole now stands."""
        return row + self.moves.rows.get((source.name, row), Shift("", 0)).down

    def gap(self) -> None:
        if not _ends_blank(self.sheet):
            self.sheet.row += 1

    def may_break(self) -> None:
        """A page may start here, with a row that says what continues."""
        above, sheet = range(UNDER_THE_TITLE + 1, self.sheet.row), self.sheet
        if any(row not in sheet.hidden and row not in sheet.unprinted for row in above):
            self.sheet.continuations.add(self.sheet.row)
            self.sheet.line(self._continued, "heading")

    def check(self, areas: Iterable[Area]) -> None:
        """Raises Torn unless each stands in one piece."""
        for area in areas:
            self.moves.area(area)


def _kept_rows(sheet: Sheet, filled: Iterable[int], is_alone: bool) -> list[int]:
    """A block that has its tab to itself repeats its title, and so needs no continuations."""
    dropped = sheet.continuations if is_alone else set()
    return [row for row in range(max(sheet.row, max(filled) + 1)) if row not in dropped]


def _ends_blank(tab: Sheet) -> bool:
    last = next(row for row in reversed(range(tab.row)) if row not in tab.hidden and row not in tab.unprinted)
    return not any((last, column) in tab.cells for column in range(3))


def stack(name: str, blocks: Sequence[Block], moves: Moves) -> Sheet:
    """A tab of blocks, whose moves are added to ``moves``. What is not printed stands below them all."""
    tab, is_alone = _bound(name, "", "", [block.sheet for block in blocks]), len(blocks) == 1
    tab.cells.clear()
    tab.row, tab.title = 0, blocks[0].sheet.title
    columns = [columns_by_row(block.sheet) for block in blocks]
    places: list[dict[int, int]] = [{} for _ in blocks]
    for is_printed in (True, False):
        for block, filled, place in zip(blocks, columns, places):
            sheet = block.sheet
            rows = [
                row for row in _kept_rows(sheet, filled, is_alone) if (row not in sheet.unprinted) is is_printed
            ]
            if rows and tab.row and not (is_printed and _ends_blank(tab)):
                tab.row += 1
            if is_printed:
                tab.starts.append(tab.row)
            elif rows:
                tab.line(f"{sheet.title} (not printed)", "heading")
            own = dict(zip(rows, count(tab.row)))
            place |= own
            tab.continuations.update(own[row] for row in sheet.continuations if row in own)
            _copy_rows(sheet, own, filled, tab)
        if is_printed:
            tab.printed_rows = tab.row
    if is_alone:
        first, last = blocks[0].sheet.repeated
        tab.repeated = places[0][first], places[0][last]
    for block, place in zip(blocks, places):
        moves.moved |= block.moves.moved
        for (source, row), shift in block.moves.rows.items():
            if row + shift.down in place:
                moves.rows[source, row] = Shift(name, place[row + shift.down] - row)
        for spot, shift in block.moves.cells.items():
            moves.cells[spot] = Shift(name, place[spot[1] + shift.down] - spot[1], shift.across)
    return tab
