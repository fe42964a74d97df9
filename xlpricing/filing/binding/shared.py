"""What several coverages share: the blue cells of a shared input, and the cells that rest only on those."""

from collections.abc import Hashable, Iterator, Sequence
from copy import copy
from dataclasses import replace

from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.valid_ranges import input_of
from xlpricing.writer import Book, Formula, Ref, Sheet, marks, xl
from xlpricing.writer.formula import quoted_sheet
from xlpricing.writer.moves import Area, Spot

_OF_THE_WORKBOOK = ("tolerance", "payout_tolerance")
_DEEPEST = 60  # A longer chain of cells is taken to be a coverage's own.


def _shared_cells(book: Book, filing: LineFiling) -> Iterator[tuple[str, Ref]]:
    """The named cells in which a line holds what the file gives once."""
    scope, shared = f"{quoted_sheet(filing.sheets[0].name)}!", filing.line.shared
    for scoped, ref in book.names.items() if shared else ():
        name = scoped.removeprefix(scope)
        if name != scoped and (input_of(name) in shared or name in _OF_THE_WORKBOOK):
            yield name, ref


class Shared:
    """The first coverage that shows a shared cell holds it. ``copies`` leads to it from those of the others."""

    def __init__(self, book: Book, filings: Sequence[LineFiling]) -> None:
        self._book, self._sheets = book, {sheet.name: sheet for sheet in book.sheets}
        self._of_a_line = {sheet.name for sheet, at in filings[0].plan.places.items() if at.line is not None}
        self._identities: dict[Spot, int | None] = {}
        self._known: dict[Hashable, int] = {}
        self.copies: dict[Spot, Spot] = {}
        self.sharers: dict[Spot, list[str]] = {}  # By the cell that they share
        self.names: dict[str, Ref] = {}  # For the whole workbook
        groups: dict[tuple[str, Hashable], list[tuple[LineFiling, Ref]]] = {}
        for filing in filings if len(filings) > 1 else ():
            for name, ref in _shared_cells(book, filing):
                if typed := self._typed(ref):
                    groups.setdefault((name, (len(ref.rows), typed)), []).append((filing, ref))
        for (name, _), group in sorted(groups.items(), key=lambda each: len(each[1])):
            self._share(name, sorted(group, key=lambda each: self._is_hidden(each[1])))

    def _is_hidden(self, ref: Ref) -> bool:
        sheet = self._sheets[ref.sheet]
        return not sheet.visible or sheet.hidden.issuperset(ref.rows)

    def _typed(self, ref: Ref) -> tuple[tuple[int, object], ...]:
        """The position and content of each of its blue cells that holds no formula."""
        cells = enumerate(map(self._sheets[ref.sheet].cells.get, ref.places))
        blue = ((at, cell.content) for at, cell in cells if cell and cell.role == "input")
        return tuple((at, content) for at, content in blue if not isinstance(content, Formula))

    def _share(self, name: str, group: Sequence[tuple[LineFiling, Ref]]) -> None:
        first = group[0][1]
        if name not in self._book.names or self._book.names[name].sheet in self._of_a_line:
            self.names[name] = first
        spots = [Area.of(ref).spots for _, ref in group]
        for at, _ in self._typed(first) if len(group) > 1 else ():
            self.sharers[spots[0][at]] = [filing.line.name for filing, _ in group]
            self.copies.update((each[at], spots[0][at]) for each in spots[1:])

    def sharers_of(self, spot: Spot) -> list[str]:
        return self.sharers.get(self.copies.get(spot, spot), [])

    def with_black_copies(self, sheets: Sequence[Sheet]) -> dict[Sheet, Sheet]:
        """Each sheet as it is printed. The sheets themselves are left as they are."""
        printed = {sheet.name: copy(sheet) for sheet in sheets}
        for name in {spot[0] for spot in self.copies}:
            printed[name].cells = dict(printed[name].cells)
        for (name, row, column), (home, *place) in self.copies.items():
            cell, original = printed[name].cells[row, column], self._sheets[home].ref(*place)
            content = xl.IF(xl.COUNTA(original) > 0, original, "") if cell.content is None else original
            printed[name].cells[row, column] = replace(cell, content=content, role="plain")
        return {sheet: printed[sheet.name] for sheet in sheets}

    def _meaning(self, formula: Formula, depth: int) -> Hashable:
        """Its text, with each reference as the identities of its cells. None if one is a coverage's own."""
        texts = formula.text.split(marks.MARK)
        parts: list[Hashable] = [tuple(texts[::2])]
        for sheet, address, name in map(marks.read, texts[1::2]):
            area = (
                Area.at(sheet, address) if address else Area.of(self._book.names[f"{quoted_sheet(sheet)}!{name}"])
            )
            parts.append((len(area.rows), len(area.columns)))
            for spot in area.spots:
                if (identity := self.identity(spot, depth + 1)) is None:
                    return None
                parts.append(identity)
        return tuple(parts)

    def identity(self, spot: Spot, depth: int = 0) -> int | None:
        """Cells with one identity have one value, whatever is typed in the blue cells. None is like no other."""
        spot = self.copies.get(spot, spot)
        if spot not in self._identities:
            cell = self._sheets[spot[0]].cells.get(spot[1:])
            meaning: Hashable
            if spot in self.sharers or spot[0] not in self._of_a_line:
                meaning = spot
            elif cell is None:
                meaning = ("typed", None)
            elif cell.role == "input" or depth > _DEEPEST:
                meaning = None
            elif isinstance(cell.content, Formula):
                meaning = self._meaning(cell.content, depth)
            else:
                meaning = ("typed", cell.content)
            self._identities[spot] = None if meaning is None else self._known.setdefault(meaning, len(self._known))
        return self._identities[spot]

    def are_same(self, one: Area, other: Area) -> bool:
        if (len(one.rows), len(one.columns)) != (len(other.rows), len(other.columns)):
            return False
        return one == other or all(
            (identity := self.identity(left)) is not None and identity == self.identity(right)
            for left, right in zip(one.spots, other.spots)
        )
