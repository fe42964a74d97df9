"""Numbers for the levels of one variable, and how several such lists are lined up."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np

from xlpricing.core.errors import OutOfRange, UnreadableInput, quoted, same_size, shown
from xlpricing.core.labelled import first_repeat
from xlpricing.core.listing import rows_counted
from xlpricing.core.tables import Array, as_typed
from xlpricing.rating.levels import level_key

_MOST_NAMED = 3


def named(levels: Sequence[str], most: int = _MOST_NAMED) -> str:
    """The first few, and a count of the rest."""
    first = ", ".join(map(quoted, levels[:most]))
    return first if len(levels) <= most else f"{first} and {len(levels) - most:,} more"


def as_cell(level: str) -> str | int:
    """A level for a result. A whole number goes back as one, but a code keeps its leading zeros."""
    return as_typed(level) if str(as_typed(level)) == level else level


def refuse_levels(failing: np.ndarray, levels: Sequence[str], argument: str, reason: str) -> None:
    if failing.any():
        those = [level for level, fails in zip(levels, failing) if fails]
        raise OutOfRange(argument, f"{reason} in {rows_counted(len(those))}: {named(those)}")


def places_of(wanted: Sequence[str], source: str, levels: Sequence[str], argument: str) -> list[int]:
    """Where each of ``wanted`` stands among ``levels``. Both must have the same ones."""
    keys: dict[str, list[Hashable]] = {}
    for name, labels in ((source, wanted), (argument, levels)):
        keys[name] = [level_key(label) for label in labels]
        if (twice := first_repeat(keys[name])) is not None:
            raise UnreadableInput(name, f"{quoted(labels[twice])} stands twice")
    for name, labels, other in ((source, wanted, argument), (argument, levels, source)):
        known = set(keys[other])
        if lacking := [label for label, key in zip(labels, keys[name]) if key not in known]:
            raise UnreadableInput(other, f"it lacks {rows_counted(len(lacking))} of {name}: {named(lacking)}")
    place = {key: at for at, key in enumerate(keys[argument])}
    return [place[key] for key in keys[source]]


@dataclass(frozen=True)
class ByLevel:
    """A list, with its ``levels`` if it had any. ``totals`` are the places of the Total rows left out."""

    argument: str
    values: Array
    levels: Sequence[str] | None = None
    heading: str = ""
    totals: Sequence[int] = ()

    def beside(self, leader: "ByLevel") -> Array:
        """In the leader's order. Bare numbers stand beside it as it was selected, with or without its totals."""
        if self.levels is not None and leader.levels is not None:
            return self.values[places_of(leader.levels, leader.argument, self.levels, self.argument)]
        size = len(leader.values)
        if leader.totals and len(self.values) == size + len(leader.totals):
            return np.delete(self.values, leader.totals)
        same_size(self.argument, len(self.values), leader.argument, size, "levels")
        return self.values


def lined_up(*lists: ByLevel) -> tuple[list[str], list[Array]]:
    """The levels of the first list that has any, or else 1, 2, 3, and each list's values in that order."""
    leader, *others = [each for each in lists if each.levels is not None] or lists[:1]
    levels = list(leader.levels or map(str, range(1, len(leader.values) + 1)))
    if (twice := first_repeat([level_key(level) for level in levels])) is not None:
        raise UnreadableInput(leader.argument, f"{quoted(levels[twice])} stands twice")
    values = [each.values if each is leader else each.beside(leader) for each in lists]
    bare = [each for each in lists if each.levels is None]
    for other in others if bare else ():
        if list(map(level_key, other.levels or ())) != list(map(level_key, levels)):
            reason = f"it has no levels, and those of {leader.argument} and {other.argument} differ in order"
            raise UnreadableInput(bare[0].argument, f"{reason}; select it with its levels too")
    return levels, values


def base_among(levels: Sequence[str], base_level: str | None, current: Array, sizes: Array) -> int:
    """The level that is named, or else the largest of those whose current relativity is 1, or of all."""
    if base_level is None:
        at_one = np.isclose(current, 1, rtol=0, atol=1e-9)
        return int(np.argmax(np.where(at_one, sizes, -1) if at_one.any() else sizes))
    keys = [level_key(level) for level in levels]
    if level_key(base_level) not in keys:
        raise UnreadableInput("base_level", f"{quoted(base_level)} is not a level; they are {named(levels)}")
    return keys.index(level_key(base_level))


def in_percent(change: float) -> str:
    return f"{shown(round(100 * change, 4))}%"
