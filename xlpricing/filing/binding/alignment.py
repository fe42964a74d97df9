"""The pieces of one exhibit in several coverages, matched with one another and numbered in one run."""

import re
from collections.abc import Hashable, Iterator, Sequence
from difflib import SequenceMatcher

from xlpricing.filing.binding.pieces import NUMBER, Kind, Piece
from xlpricing.writer import Formula

_LEAST_LIKENESS = 0.5  # The share of the shorter one's pieces that two coverages must have in common

Slot = list[Piece]  # What stands in one place: a piece from each coverage that has it


def _keys(pieces: Sequence[Piece]) -> Iterator[Hashable]:
    """What a piece is known by, whatever its number."""
    section = ""
    for piece in pieces:
        words: Hashable = NUMBER.sub("", piece.text).strip()
        if piece.kind is Kind.HEADING:
            section = piece.text
        elif piece.kind is Kind.TABLE:
            words = tuple(str(piece.cell(column).value) for column in range(piece.width))
        elif piece.kind in (Kind.LIVE_TEXT, Kind.CHART, Kind.OTHER):
            words = piece.cell().role
        yield section, piece.kind, words, piece.is_printed, piece.shown_rows > 0


def _quotes_a_number(pieces: Sequence[Piece]) -> bool:
    """In a formula, where it cannot be changed."""
    contents = (piece.cell(column).content for piece in pieces for column in range(piece.width))
    quoted = (text for each in contents if isinstance(each, Formula) for text in each.text.split('"')[1::2])
    return any(map(NUMBER.search, quoted))


class Outline:
    """One coverage's pieces of an exhibit, and what they are compared by."""

    def __init__(self, pieces: Sequence[Piece]) -> None:
        numbers = [piece.numbers for piece in pieces]
        self.pieces, self.keys = pieces, list(zip(_keys(pieces), map(len, numbers)))
        self.numbered = [(key, own) for key, own in zip(self.keys, numbers) if own]
        run = [number for own in numbers for number in own]
        self.can_be_renumbered = run == list(range(1, len(run) + 1)) and not _quotes_a_number(pieces)


def are_alike(one: Outline, other: Outline, may_renumber: bool) -> bool:
    """Whether two coverages can share a table. If their numbers must stay, each must mean one thing in both."""
    ours, theirs = one.keys, other.keys
    if not (may_renumber and one.can_be_renumbered and other.can_be_renumbered) and one.numbered != other.numbered:
        return False
    if ours == theirs:
        return True
    common = sum(each.size for each in SequenceMatcher(None, ours, theirs, autojunk=False).get_matching_blocks())
    return common >= _LEAST_LIKENESS * min(len(ours), len(theirs))


def aligned(coverages: Sequence[Outline]) -> list[Slot]:
    """Each coverage's pieces keep their order."""
    slots: list[tuple[Hashable, Slot]] = []
    for outline in coverages:
        pieces, keys, merged = outline.pieces, outline.keys, list[tuple[Hashable, Slot]]()
        matcher = SequenceMatcher(None, [key for key, _ in slots], keys, autojunk=False)
        for change, start, stop, first, last in matcher.get_opcodes():
            merged += slots[start:stop]
            if change == "equal":
                for (_, slot), piece in zip(slots[start:stop], pieces[first:last]):
                    slot.append(piece)
            else:
                merged += [(keys[at], [pieces[at]]) for at in range(first, last)]
        slots = merged
    return [slot for _, slot in slots]


class Numbering:
    """Each coverage's numbers, as they run once the rows that only others have stand among its own."""

    def __init__(self, slots: Sequence[Slot], renumbers: bool) -> None:
        self._new: dict[tuple[str, int], int] = {}
        count = 0
        for slot in slots if renumbers else ():
            for piece in slot:
                self._new |= {(piece.sheet.name, old): new for new, old in enumerate(piece.numbers, count + 1)}
            count += len(slot[0].numbers)

    def of(self, piece: Piece, text: str) -> str:
        """A text of the piece's. A source is the user's own words, so it stays as it is."""

        def renumbered(match: re.Match[str]) -> str:
            return f"({self._new.get((piece.sheet.name, int(match[1])), match[1])})"

        ours, mark, source = text.partition("Source: ")
        return NUMBER.sub(renumbered, ours) + mark + source
