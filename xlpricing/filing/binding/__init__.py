"""The filing's tabs. Each exhibit of each coverage is written on a sheet of its own, and placed only here.

Small exhibits share a page, coverages stand side by side, and what they share is shown once.
"""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from itertools import groupby, pairwise
from string import ascii_uppercase

from xlpricing.filing.binding.alignment import Outline, are_alike
from xlpricing.filing.binding.packing import in_tabs
from xlpricing.filing.binding.setting import Setting, in_groups
from xlpricing.filing.binding.shared import Shared
from xlpricing.filing.binding.side_by_side import SideBySide
from xlpricing.filing.frame.data_checks import DATA_CHECKS
from xlpricing.filing.frame.line_filing import LineFiling, number_of
from xlpricing.filing.frame.plan import Topic
from xlpricing.filing.indication import EXPERIENCE_KEYS
from xlpricing.filing.profit.sensitivity import SENSITIVITY
from xlpricing.filing.rates import LEADING_KEY
from xlpricing.filing.rates.plan_cells import PAGES_KEY
from xlpricing.writer import Book, Sheet
from xlpricing.writer.blocks import Block, stack
from xlpricing.writer.book import Binding, tab_name
from xlpricing.writer.moves import Moves, Torn

# The exhibits that stand together on a coverage's own tab
_OF_A_COVERAGE = set(EXPERIENCE_KEYS[: EXPERIENCE_KEYS.index("Credibility")]) - {"LAE", "ULAE"}
# Each coverage's is read alone, and no other topic shares their tabs.
_APART = (SENSITIVITY.key, DATA_CHECKS.key, LEADING_KEY, "Impact", PAGES_KEY)
_WIDEST_BAND = 7  # Coverages across a page
_LONGEST_TABLE = 38  # A longer one may need more than a page, and so a tab on which its title repeats.
_FEW_TABS, _MANY_TABS = 0.4, -0.01


def _bands(sheets: Sequence[Sheet]) -> Iterator[Sequence[Sheet]]:
    """Of about equal width."""
    count = math.ceil(len(sheets) / _WIDEST_BAND)
    edges = (math.ceil(at * len(sheets) / count) for at in range(count + 1))
    return (sheets[start:stop] for start, stop in pairwise(edges))


def _name_for(blocks: Sequence[Block], lines: Collection[str]) -> str:
    """Such as "Trend", "Policy, BI" or "Exhibits 8-11"."""
    first, last = (number_of(block.sheet).rstrip(ascii_uppercase) for block in (blocks[0], blocks[-1]))
    if first != last:
        kind, _, number = first.rpartition(" ")
        return f"{kind}s {number}-{last.rpartition(' ')[2]}"
    owners = {block.whose for block in blocks}
    return (
        f"{blocks[0].name}, {whose}" if len(owners) == 1 and (whose := owners.pop()) in lines else blocks[0].name
    )


class _Binder:
    def __init__(self, book: Book, filings: Sequence[LineFiling]) -> None:
        self.shared, self.plan, self.is_several = Shared(book, filings), filings[0].plan, len(filings) > 1
        self.printed = self.shared.with_black_copies(book.sheets)
        self.scopes = [filing.sheets[0].name for filing in filings] if self.is_several else []
        owners = {
            sheet.name: filings[place.line].line.name
            for sheet, place in self.plan.places.items()
            if self.is_several and place.line is not None
        }
        self.setting = Setting(list(self.printed.values()), book.names.values(), owners, self.shared)
        self.tabs: list[Sheet] = []
        self.moves = Moves()
        self._kept = [sheet.name for sheet in book.sheets if not self.is_exhibit(sheet)]

    def is_exhibit(self, sheet: Sheet) -> bool:
        return sheet.visible and sheet in self.plan.places

    def _sheets_of(self, topic: Topic) -> list[Sheet]:
        return [sheet for sheet in self.plan.sheets_of(topic) if sheet.visible]

    def _as_written(self, name: str, sheets: Sequence[Sheet]) -> list[Block]:
        return [self.setting.as_written(name, same) for same in in_groups(sheets, self.setting.are_same_sheets)]

    def _together(self, name: str, outlines: Mapping[Sheet, Outline], renumbers: bool) -> list[Block]:
        """In the closest form that keeps every range whole."""
        sheets = list(outlines)
        if len(in_groups(sheets, self.setting.are_same_sheets)) > 1:
            for compact in (True, False):
                with suppress(Torn):
                    return [SideBySide(self.setting, name, outlines, renumbers, compact).block]
        return self._as_written(name, sheets)

    def _blocks_of(self, topic: Topic) -> Iterator[Block]:
        """An exhibit's further sheets cite its numbers, so one that has any is never renumbered."""
        pieces, parts = self.setting.pieces, dict[str, list[Sheet]]()
        for sheet in self._sheets_of(topic):
            parts.setdefault(self.plan.places[sheet].part, []).append(self.printed[sheet])
        renumbers, outline = len(parts) == 1, cache(lambda sheet: Outline(pieces[sheet.name]))

        def alike(one: Sheet, other: Sheet) -> bool:
            return one.title == other.title and are_alike(outline(one), outline(other), renumbers)

        for part, sheets in parts.items():
            name = f"{topic.key} {part}".strip()
            is_long = any(piece.shown_rows > _LONGEST_TABLE for sheet in sheets for piece in pieces[sheet.name])
            if len(sheets) == 1 or is_long or topic.key in _APART:
                yield from self._as_written(name, sheets)
                continue
            for group in in_groups(sheets, alike):
                is_same = len(in_groups(group, self.setting.are_same_sheets)) == 1
                for band in [group] if is_same else _bands(group):
                    yield from self._together(name, {sheet: outline(sheet) for sheet in band}, renumbers)

    def _add(self, name: str, blocks: Sequence[Block]) -> None:
        taken = [*self._kept, *self.scopes, *(tab.name for tab in self.tabs)]
        self.tabs.append(stack(tab_name(name, taken), blocks, self.moves))

    def _add_coverages(self, topics: Sequence[Topic]) -> None:
        """A coverage's first tab bears its name, which is the scope of its named cells."""
        sheets = [sheet for topic in topics for sheet in self._sheets_of(topic)]
        for line, scope in enumerate(self.scopes):
            own = [sheet for sheet in sheets if self.plan.places[sheet].line == line]
            blocks = [
                self.setting.as_written(self.plan.places[each].topic.key, [self.printed[each]]) for each in own
            ]
            for at, run in enumerate(in_tabs(blocks, _FEW_TABS)):
                if at:
                    self._add(f"{scope} {run[0].name}", run)
                else:
                    self.tabs.append(stack(scope, run, self.moves))

    def add_topics(self, topics: Sequence[Topic]) -> None:
        own = [topic for topic in topics if self.is_several and topic.is_filed and topic.key in _OF_A_COVERAGE]
        before = topics[: topics.index(own[0])] if own else topics
        self._add_together(before)
        self._add_coverages(own)
        self._add_together([topic for topic in topics if topic not in (*before, *own)])

    def _add_together(self, topics: Sequence[Topic]) -> None:
        for _, run in groupby(topics, lambda topic: topic.key if topic.key in _APART else ""):
            for blocks in in_tabs([block for topic in run for block in self._blocks_of(topic)], _MANY_TABS):
                self._add(_name_for(blocks, self.setting.owners.values()), blocks)

    def add_empty_scopes(self) -> None:
        """A coverage that has no exhibit to itself still needs a tab for its names."""
        for scope in self.scopes:
            if all(tab.name != scope for tab in self.tabs):
                self.tabs.append(Sheet(scope, scope, "The named cells of this line belong to this sheet."))
                self.tabs[-1].visible = False


def bind(book: Book, filings: Sequence[LineFiling]) -> Binding:
    """The cover, the summary, the methods and the hidden sheets keep their tabs."""
    binder, places = _Binder(book, filings), filings[0].plan.places
    shown = [sheet for sheet in book.sheets if sheet.visible]
    for is_filed, sheets in groupby(
        shown, lambda sheet: places[sheet].topic.is_filed if sheet in places else None
    ):
        if is_filed is None:
            binder.tabs += [binder.printed[sheet] for sheet in sheets]
        else:
            binder.add_topics(list(dict.fromkeys(places[sheet].topic for sheet in sheets)))
    binder.tabs += [binder.printed[sheet] for sheet in book.sheets if not sheet.visible]
    binder.add_empty_scopes()
    binder.moves.copies = binder.setting.left_out | binder.shared.copies
    return Binding(binder.tabs, binder.moves, binder.shared.names)
