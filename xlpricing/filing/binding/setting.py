"""What is needed to set any exhibit in a block, and an exhibit set as it was written."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from xlpricing.core.wording import listed
from xlpricing.filing.binding.pieces import Kind, Piece, pieces_of
from xlpricing.filing.binding.shared import Shared
from xlpricing.writer import Formula, Ref, Sheet
from xlpricing.writer.blocks import Block
from xlpricing.writer.moves import Area, Spot, addresses_in, spans_of
from xlpricing.writer.sheet import UNDER_THE_TITLE

Item = TypeVar("Item")
_MOST_NAMED = 8  # In a note


def in_groups(items: Iterable[Item], alike: Callable[[Item, Item], bool]) -> list[list[Item]]:
    """Each joins the first group whose first it is like."""
    groups: list[list[Item]] = []
    for item in items:
        if group := next((group for group in groups if alike(group[0], item)), None):
            group.append(item)
        else:
            groups.append([item])
    return groups


def area_of(piece: Piece) -> Area:
    return Area(piece.sheet.name, piece.rows, range(piece.width))


def with_note(note: str, more: str) -> str:
    return f"{note.removesuffix('.')}. {more}" if note and more else note or more


def _referred_to(sheets: Sequence[Sheet], names: Iterable[Ref]) -> dict[str, list[str]]:
    """Addresses, by their sheet."""
    contents = (cell.content for sheet in sheets for cell in sheet.cells.values())
    found = addresses_in(each for each in contents if isinstance(each, Formula))
    refs = [*names, *(ref for sheet in sheets for ref in sheet.verdicts)]
    for series in (series for sheet in sheets for chart in sheet.charts.values() for series in chart.series):
        refs += [each for each in vars(series).values() if isinstance(each, Ref)]
    for area in map(Area.of, refs):
        found.setdefault(area.sheet, []).append(area.address)
    return found


class Setting:
    """``owners`` has the coverage of each sheet that has one, by the sheet's name."""

    def __init__(
        self, sheets: Sequence[Sheet], names: Iterable[Ref], owners: dict[str, str], shared: Shared
    ) -> None:
        self.owners, self.shared = owners, shared
        self.pieces = {sheet.name: list(pieces_of(sheet)) for sheet in sheets if sheet.visible}
        self._addresses = _referred_to(sheets, names)
        self._shown: dict[str, list[Piece]] = {}  # The tables of shared inputs, by their exhibit's title
        self.left_out: dict[Spot, Spot] = {}  # The cells of such a table that is not shown again, and of the first

    def areas(self, sheets: Iterable[Sheet]) -> list[Area]:
        """Every cell and range of theirs that something refers to."""
        return [Area.at(sheet.name, each) for sheet in sheets for each in self._addresses.get(sheet.name, ())]

    def whose(self, sheets: Iterable[Sheet]) -> str:
        names = [self.owners[sheet.name] for sheet in sheets if sheet.name in self.owners]
        return listed(names) if names else ""

    def block(self, name: str, sheets: Sequence[Sheet]) -> Block:
        subtitle, whose = sheets[0].cells[1, 0].content, self.whose(sheets)
        if len(sheets) > 1:
            abouts = (str(sheet.cells[1, 0].content).removesuffix(self.owners[sheet.name]) for sheet in sheets)
            subtitle = (about.pop() if len(about := set(abouts)) == 1 else "") + whose
        return Block(name, sheets, subtitle, whose)

    def are_same(self, one: Piece, other: Piece) -> bool:
        is_alike = one.kind is other.kind is not Kind.CHART and one.shown == other.shown
        return is_alike and self.shared.are_same(area_of(one), area_of(other))

    def are_same_sheets(self, one: Sheet, other: Sheet) -> bool:
        ours, theirs = self.pieces[one.name], self.pieces[other.name]
        is_alike = one.title == other.title and [each.rows for each in ours] == [each.rows for each in theirs]
        return is_alike and all(map(self.are_same, ours, theirs))

    def sharing(self, piece: Piece, among: Sequence[Sheet]) -> str:
        """Who else has the piece's blue cells, if any but the owners of ``among`` do."""
        sharers = max(map(self.shared.sharers_of, area_of(piece).spots), key=len) if self.shared.copies else []
        if {self.owners.get(sheet.name) for sheet in among}.issuperset(sharers):
            return ""
        if any(spot in self.shared.copies for spot in area_of(piece).spots):
            return f"Shared: it is typed under {sharers[0]}"
        return f"Shared by {listed(sharers) if len(sharers) <= _MOST_NAMED else f'{len(sharers)} coverages'}"

    def _first_shown(self, table: Piece) -> Piece:
        """The same table in an earlier coverage, if nothing refers to this one together with other cells."""
        shown = self._shown.setdefault(table.sheet.title, [])
        near = [area for area in self.areas([table.sheet]) if not set(area.rows).isdisjoint(table.rows)]
        is_apart = set(area_of(table).spots).issuperset(spot for area in near for spot in area.spots)
        if is_apart and (first := next((each for each in shown if self.are_same(each, table)), None)):
            return first
        shown.append(table)
        return table

    def _take(self, block: Block, pieces: Sequence[Piece]) -> bool:
        """Returns whether it is shown."""
        piece, sheet, sources = pieces[0], block.sheet, [each.sheet for each in pieces]
        sharing = self.sharing(piece, sources)
        if sharing and piece.kind is Kind.TABLE and (first := self._first_shown(piece)) is not piece:
            for each in pieces:
                self.left_out.update(zip(area_of(each).spots, area_of(first).spots))
            sheet.line(f"This table is shared, and is shown once, under {self.whose([first.sheet])}.")
            return False
        if sharing and piece.kind is not Kind.FIELD:
            sheet.line(f"{sharing}.", "note")
        block.take_rows(sources, [each.rows for each in pieces])
        if sharing and piece.kind is Kind.FIELD and isinstance(piece.cell(2).content, str):
            sheet.cells[sheet.row - 1, 2] = replace(
                piece.cell(2), content=with_note(piece.cell(2).content, sharing)
            )
        return True

    def as_written(self, name: str, sheets: Sequence[Sheet]) -> Block:
        """One sheet, or several that are the same."""
        block, source = self.block(name, sheets), sheets[0]
        spans = {spans_of(each)[0] for sheet in sheets for each in self._addresses.get(sheet.name, ())}
        held = {row for rows in spans for row in rows[1:]}  # No row may be put above these.
        block.sheet.row = done = UNDER_THE_TITLE
        is_shown = True
        for pieces in zip(*(self.pieces[sheet.name] for sheet in sheets)):
            piece = pieces[0]
            block.take_rows(sheets, [range(done, piece.rows.start)] * len(sheets))
            done = piece.rows.stop
            if piece.kind is Kind.FOOTNOTE and not is_shown:
                continue
            if piece.rows.start in held or not piece.is_printed:
                block.take_rows(sheets, [piece.rows] * len(sheets))
                continue
            if piece.follows_gap or piece.rows.start in source.sections:
                block.may_break()
            is_shown = self._take(block, pieces)
        used = max((rows.stop for rows in spans), default=0)
        block.take_rows(sheets, [range(done, used)] * len(sheets))
        first, last = source.repeated
        block.sheet.repeated = block.row_of(source, first), block.row_of(source, last)
        return block
