"""Which coverages a statement is about, and tables of their figures. A coverage is known by its position."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

from xlpricing.core.wording import listed
from xlpricing.filing.memorandum.word_file import CONTINUED, Memo, fits_across

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)
NO_FIGURE = "\N{EN DASH}"
_MOST_COLUMNS = 5  # Of figures, where each coverage has a row
_MOST_NAMED = 8  # More coverages than this are named by those that are left out, if that is shorter.


def aligned(own: Mapping[int, Iterable[tuple[Key, Item]]]) -> list[tuple[Key, dict[int, Item]]]:
    """Each key with the item of every coverage that has it, in an order that follows each coverage's own."""
    order: list[tuple[Key, int]] = []
    found: dict[tuple[Key, int], dict[int, Item]] = {}
    for coverage, items in own.items():
        seen: Counter[Key] = Counter()
        new: list[tuple[Key, int]] = []
        for key, item in items:
            seen[key] += 1
            if (numbered := (key, seen[key])) in found:
                at = order.index(numbered)
                order[at:at], new = new, []
            else:
                new.append(numbered)
            found.setdefault(numbered, {})[coverage] = item
        order += new
    return [(numbered[0], found[numbered]) for numbered in order]


class Names:
    """Of a filing's coverages. The ``noun`` is "coverage", or "line" where they are not one program."""

    def __init__(self, names: Sequence[str], noun: str) -> None:
        self.names, self.noun = names, noun

    def of(self, some: Collection[int]) -> str:
        others = [name for at, name in enumerate(self.names) if at not in some]
        if len(some) > max(_MOST_NAMED, len(others)):
            return f"every {self.noun} but {listed(others)}" if others else f"all {len(some)} {self.noun}s"
        return listed(self.names[at] for at in sorted(some))

    def write_table(self, memo: Memo, caption: str, cells: Mapping[int, Iterable[tuple[str, str]]]) -> None:
        """Coverages stand side by side where they fit, and otherwise each has a row."""
        found = aligned(cells)
        coverages = [at for at in cells if any(at in texts for _, texts in found)]
        rows = [["", *(self.names[at] for at in coverages)]]
        rows += [[label, *(texts.get(at, NO_FIGURE) for at in coverages)] for label, texts in found]
        if fits_across(rows):
            memo.table(rows, caption=caption)
            return
        parts = -(-len(found) // _MOST_COLUMNS)
        for part in range(parts):
            columns = rows[1 + part * len(found) // parts : 1 + (part + 1) * len(found) // parts]
            labels, *body = zip(*columns)
            own = {at: texts for at, texts in zip(coverages, body) if set(texts) != {NO_FIGURE}}
            memo.table(
                [[self.noun.capitalize(), *labels], *self._rows(own)], caption=CONTINUED if part else caption
            )

    def _rows(self, own: Mapping[int, tuple[str, ...]]) -> list[list[str]]:
        """Where most coverages repeat another's figures, those that are alike share a row."""
        groups = [[at for at in own if own[at] == texts] for texts in dict.fromkeys(own.values())]
        if 3 * len(groups) > len(own):
            groups = [[at] for at in own]
        named = ((self.of(some), own[some[0]]) for some in groups)
        return [[name if name in self.names else name[0].upper() + name[1:], *texts] for name, texts in named]
