"""Which level of a variable each row has. Each distinct label is matched once, and the rows go by their codes."""

import re
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np

from xlpricing.core.errors import MissingInput, PricingError, UnreadableInput, quoted
from xlpricing.core.listing import BLANK, rows_counted
from xlpricing.core.tables import Array
from xlpricing.core.wording import counted
from xlpricing.rating.level_ranges import UNMATCHED, Between, Ranges
from xlpricing.rating.levels import LevelKey, level_key
from xlpricing.rating.plan import Variable
from xlpricing.rating.policies import Column, Rows, factorized

Side = Literal["current", "proposed"]
_JOINS = (r"\s+[xX]\s+|\u00d7", r"\|", r"\*", r"\s+by\s+", "&", r"\s+and\s+", r"\s/\s", ";", r",\s", ":", "/", ",")
_FEW_LABELS = 5000  # Past these, a label that was read as a number is not read again.


class Placed(NamedTuple):
    """Rows go by ``codes``. Each code has a level, and lies ``share`` of the way from it to the ``upper`` one."""

    codes: np.ndarray
    level: np.ndarray
    upper: np.ndarray
    share: Array

    def of_codes(self, factors: Array) -> Array:
        return factors[self.level] + self.share * (factors[self.upper] - factors[self.level])

    def by_level(self, amounts: Array, weights: Array) -> Array:
        """Sums of the rows' amounts. One between two levels is shared by nearness times the levels' weights."""
        sums = np.bincount(self.codes, amounts, len(self.level))
        above = sums * self.share * weights[self.upper] / self.of_codes(weights)
        known = self.level != UNMATCHED
        lower = np.bincount(self.level[known], (sums - above)[known], len(weights))
        return np.asarray(lower + np.bincount(self.upper[known], above[known], len(weights)), float)


def factors_of(variable: Variable, side: Side) -> Array:
    """1 stands for a level that the side lacks, to which no row is matched."""
    return np.array([getattr(level, side) or 1.0 for level in variable.levels])


def labels_on(variable: Variable, side: Side) -> dict[int, str]:
    return {at: level.label for at, level in enumerate(variable.levels) if getattr(level, side) is not None}


def halves(text: str) -> list[tuple[str, str]]:
    splits = ([part.strip() for part in re.split(join, text)] for join in _JOINS)
    return [(parts[0], parts[1]) for parts in splits if len(parts) == 2 and all(parts)]


def headings_of(name: str, rows: Rows, side: Side) -> tuple[str, ...]:
    """A variable's column, or the two that it joins. Proposed territory wins over Territory for the proposed
    rates.
    """

    def find(part: str) -> str | None:
        spellings = (side + part, part + side, part)
        return rows.policies.own_heading(rows.coverage, *spellings) or rows.policies.listing.find(*spellings)

    if heading := find(name):
        return (heading,)
    lacking = name
    for first, second in halves(name):
        one, other = find(first), find(second)
        if one and other:
            return one, other
        if one or other:
            lacking = second if one else first
    reason = f"it has no column headed {quoted(lacking)}, which the plan needs to rate {rows_counted(rows.size)}"
    raise MissingInput("policies", reason)


def pair_of(variable: Variable, label: str) -> tuple[str, str]:
    if found := halves(label):
        return found[0]
    reason = (
        f"{quoted(variable.name)} joins two columns, so write its level {quoted(label)} in two parts, as 16-24 x M"
    )
    raise UnreadableInput("rating_plan", reason)


def _pair(variable: Variable, between: Between) -> str:
    first, second = (quoted(variable.levels[at].label) for at in between[:2])
    return f"the bands {first} and {second} of {quoted(variable.name)}"


def flaws(variable: Variable, *, with_overlaps: bool) -> list[str]:
    """Gaps and overlaps that no policy has shown. Bands that are only labels, as split limits are, may overlap."""
    found = []
    for side in ("current", "proposed"):
        labels = labels_on(variable, side)
        ranges = Ranges({level_key(label): at for at, label in labels.items()}, variable.is_interpolated)
        if overlap := ranges.overlap():
            found += [f"{_pair(variable, overlap)} overlap"] if with_overlaps else []
        else:
            found += [f"{_pair(variable, gap)} leave a gap" for gap in ranges.gaps()[:1]]
    return list(dict.fromkeys(found))


class _Lookup:
    """One column's distinct values, against some of a variable's levels."""

    def __init__(
        self, variable: Variable, keys: Mapping[LevelKey, int], column: Column, interpolates: bool
    ) -> None:
        self.variable, self.column, self.ranges = variable, column, Ranges(keys, interpolates)
        self.numbers = np.array(column.numbers, float)
        named: dict[int, int] = {}
        if column.labels is not None:
            is_unread = np.isnan(self.numbers) | (len(self.numbers) <= _FEW_LABELS)
            for code in np.flatnonzero(is_unread).tolist():
                key = level_key(column.labels[code])
                if isinstance(key, float):  # The reader knows a decimal comma, so its number stands.
                    self.numbers[code] = key if np.isnan(self.numbers[code]) else self.numbers[code]
                elif key in keys or not isinstance(key, str):
                    named[code], self.numbers[code] = keys.get(key, UNMATCHED), np.nan
        level, upper, share = self.ranges.find(self.numbers)
        level[list(named)] = upper[list(named)] = list(named.values())
        self.placed = Placed(column.codes, level, upper, share)

    def overlap(self, counts: np.ndarray) -> PricingError | None:
        overlap = self.ranges.overlap()
        if overlap is None or not counts[~np.isnan(self.numbers)].any():
            return None
        within = rows_counted(int(counts[overlap.holds(self.numbers)].sum()))
        return UnreadableInput("rating_plan", f"{_pair(self.variable, overlap)} overlap, with {within} in both")

    def gap(self, counts: np.ndarray) -> PricingError | None:
        for gap in self.ranges.gaps(beside_numbers=True):
            if within := int(counts[gap.holds(self.numbers)].sum()):
                reason = f"{_pair(self.variable, gap)} leave a gap, with {rows_counted(within)} in it"
                return UnreadableInput("rating_plan", reason)
        return None

    def beyond(self, counts: np.ndarray) -> PricingError | None:
        outside = int(counts[(self.placed.level == UNMATCHED) & ~np.isnan(self.numbers)].sum())
        if not (self.ranges.is_interpolated and self.ranges.spans and outside):
            return None
        first, last = (quoted(self.variable.levels[self.ranges.spans[at].level].label) for at in (0, -1))
        reason = (
            f"{quoted(self.column.heading)} is outside the levels from {first} to {last} in"
            f" {rows_counted(outside)}"
        )
        return UnreadableInput("policies", f"{reason}; add a level, or make an end an open band, as 500000+ is")


def _unknown(
    variable: Variable, side: Side, labels: Sequence[str], counts: Sequence[int], total: int
) -> PricingError:
    """``labels`` are the commonest of those that have no level, and ``total`` counts the rows of all."""
    listed = ", ".join(f"{quoted(label)} ({rows_counted(count)})" for label, count in zip(labels, counts))
    if others := total - sum(counts):
        listed += f", or for those in {counted(others, 'more row')}"
    lacks = f"no {side} factor" if variable.is_regrouped else "no level"
    keys = [level_key(label) for label in (*labels, *(level.label for level in variable.levels))]
    if all(isinstance(key, float) for key in keys) and max(map(len, labels)) > 3:
        listed += '; to interpolate amounts, put "(interpolated)" after the name'
    return UnreadableInput("policies", f"the plan's {quoted(variable.name)} has {lacks} for {listed}")


def _filled(rows: Rows, heading: str) -> Column:
    column = rows.column(heading)
    if column.codes.min() == BLANK:
        blanks = rows_counted(int(np.count_nonzero(column.codes == BLANK)))
        raise MissingInput("policies", f"{quoted(heading)} is blank in {blanks}, and a blank level has no factor")
    return column


def _commonest(counts: np.ndarray) -> list[int]:
    return [code for code in np.argsort(-counts, kind="stable")[:3].tolist() if counts[code]]


def _single(variable: Variable, side: Side, column: Column) -> Placed:
    keys = {level_key(label): at for at, label in labels_on(variable, side).items()}
    lookup = _Lookup(variable, keys, column, variable.is_interpolated)
    is_unmatched = lookup.placed.level == UNMATCHED
    if is_unmatched.any() or lookup.ranges.overlap():
        counts = np.bincount(column.codes, minlength=len(is_unmatched))
        if error := lookup.overlap(counts) or lookup.gap(counts) or lookup.beyond(counts):
            raise error
        if codes := _commonest(counts := counts * is_unmatched):
            raise _unknown(variable, side, [*map(column.label, codes)], counts[codes].tolist(), int(counts.sum()))
    return lookup.placed


def _joined(variable: Variable, side: Side, columns: Sequence[Column]) -> Placed:
    """One half picks a group of levels, and the other a level in it. So each group may have its own bands."""
    pairs = {at: [*map(level_key, pair_of(variable, label))] for at, label in labels_on(variable, side).items()}

    def is_inner(half: int) -> tuple[bool, bool]:
        keys = {pair[half]: at for at, pair in pairs.items()}
        return Ranges(keys, False).overlap() is not None, not any(isinstance(key, str) for key in keys)

    inner = max((1, 0), key=is_inner)
    groups: dict[LevelKey, dict[LevelKey, int]] = {}
    for at, pair in pairs.items():
        if groups.setdefault(pair[1 - inner], {}).setdefault(pair[inner], at) != at:
            reason = (
                f"{quoted(variable.name)} {quoted(variable.levels[at].label)} is given twice, in 2 rows of the"
                " plan"
            )
            raise UnreadableInput("rating_plan", reason)
    outer, within, width = columns[1 - inner], columns[inner], len(columns[inner].numbers)
    codes, distinct = factorized(outer.codes.astype(np.int64) * width + within.codes)
    counts = np.bincount(codes)
    by_group = _Lookup(variable, {key: min(levels.values()) for key, levels in groups.items()}, outer, False)
    outer_counts = np.bincount(outer.codes, minlength=len(outer.numbers))
    if error := by_group.overlap(outer_counts) or by_group.gap(outer_counts):
        raise error
    group_of = by_group.placed.level[distinct // width]
    placed = Placed(codes, np.full(len(counts), UNMATCHED), np.full(len(counts), UNMATCHED), np.zeros(len(counts)))
    for levels in groups.values():
        own = np.flatnonzero(group_of == min(levels.values()))
        values = distinct[own] % width
        labels = None if within.labels is None else [within.labels[code] for code in values.tolist()]
        column = Column(within.heading, own, within.numbers[values], labels)
        lookup = _Lookup(variable, levels, column, variable.is_interpolated)
        if error := lookup.overlap(counts[own]) or lookup.gap(counts[own]) or lookup.beyond(counts[own]):
            raise error
        placed.level[own], placed.upper[own], placed.share[own] = lookup.placed[1:]
    if lacking := _commonest(counts := counts * (placed.level == UNMATCHED)):
        values_of = [
            (outer.label(pair // width), within.label(pair % width)) for pair in distinct[lacking].tolist()
        ]
        names = [" x ".join(each if inner else each[::-1]) for each in values_of]
        raise _unknown(variable, side, names, counts[lacking].tolist(), int(counts.sum()))
    return placed


def place(variable: Variable, rows: Rows, side: Side) -> Placed:
    """A row that has no level is refused. It never gets a factor of 1."""
    columns = [_filled(rows, heading) for heading in headings_of(variable.name, rows, side)]
    return _single(variable, side, columns[0]) if len(columns) == 1 else _joined(variable, side, columns)
