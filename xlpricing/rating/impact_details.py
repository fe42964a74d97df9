"""Who bears the impact: the largest rises, and the change by territory and coverage."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from xlpricing.core.listing import BLANK, heading_key
from xlpricing.core.tables import Array
from xlpricing.rating.level_matching import Placed
from xlpricing.rating.levels import LevelKey, level_key
from xlpricing.rating.new_rates import ByTerritory, Effect, Extreme, Premiums, TerritoryRow
from xlpricing.rating.plan import Variable
from xlpricing.rating.policies import Policies
from xlpricing.rating.rerating import Book

TERRITORY = (
    r"(rating|garaging|proposed)?terr(itory|itories)?(code|no|number|group)?",
    r"(rating)?(zone|region|area)",
)
_PLACE = (r"(garaging)?(zip|postal|post)(code)?", r"county|city|town")
_MOST_LISTED_TERRITORIES = 1000


def _labels(variable: Variable, placed: Placed, rows: np.ndarray) -> list[str]:
    labels = []
    for code in dict.fromkeys(placed.codes[rows].tolist()):
        lower, upper = variable.levels[placed.level[code]].label, variable.levels[placed.upper[code]].label
        labels.append(f"between {lower} and {upper}" if placed.share[code] else lower)
    return labels


def extreme(book: Book, policy: int, after_each: Sequence[tuple[str, float]]) -> Extreme:
    """``after_each`` has the policy's premium after each element has changed."""
    levels: dict[str, tuple[str, list[str]]] = {}
    for coverage in book.coverages:
        rows = np.flatnonzero(coverage.rows.policy == policy)
        for at, variable in enumerate(coverage.plan.variables if len(rows) else ()):
            now, then = (_labels(variable, coverage.placed(at, side), rows) for side in ("current", "proposed"))
            labels = now if now == then else [f"{'; '.join(now)}, moving to {'; '.join(then)}"]
            levels.setdefault(heading_key(variable.name), (variable.name, []))[1].extend(labels)
    current = before = float(book.current[:, policy].sum())
    effects = []
    for element, after in after_each:
        effects.append(Effect(element, after / before - 1 if before else 0.0, after - before))
        before = after
    held = [each.plan.coverage for each, is_held in zip(book.coverages, book.is_held[:, policy]) if is_held]
    by_variable = {name: "; ".join(dict.fromkeys(labels)) for name, labels in levels.values()}
    return Extreme(Premiums(current, before, 1), by_variable, effects, held)


def _named(names: Iterable[str], patterns: Sequence[str]) -> str | None:
    keys = {name: heading_key(name) for name in names}
    return next((name for pattern in patterns for name, key in keys.items() if re.fullmatch(pattern, key)), None)


class _Sums:
    """Premium by level and coverage. Levels that are spelt differently in two coverages are one."""

    def __init__(self, coverages: int) -> None:
        self.coverages, self.levels = coverages, dict[LevelKey, tuple[str, Array]]()

    def add(self, line: int, labels: Iterable[str], current: Iterable[float], proposed: Iterable[float]) -> None:
        for label, *pair in zip(labels, current, proposed):
            self.levels.setdefault(level_key(label), (label, np.zeros((self.coverages, 2))))[1][line] += pair

    def rows(self) -> list[TerritoryRow]:
        return [
            TerritoryRow(
                label,
                [Premiums(*pair) if any(pair) else None for pair in sums.tolist()],
                Premiums(*sums.sum(axis=0).tolist()),
            )
            for label, sums in self.levels.values()
            if sums.any()
        ]


def by_territory(book: Book, proposed: Array) -> ByTerritory | None:
    """A policy's fee and minimum are shared among its rows by their premium. A row counts in its
    proposed level.
    """
    variables = [
        (variable.name, each.changes(at))
        for each in book.coverages
        for at, variable in enumerate(each.plan.variables)
        if not variable.is_interpolated
    ]
    name = _named((name for name, _ in variables), TERRITORY + _PLACE)
    name = name or next((name for name, changes in variables if changes), None)
    if name is None:
        return None
    sums, unrated = _Sums(len(book.coverages)), []
    for line, coverage in enumerate(book.coverages):
        keys = [heading_key(variable.name) for variable in coverage.plan.variables]
        if heading_key(name) not in keys:
            unrated.append(line)
            continue
        at = keys.index(heading_key(name))
        levels, placed = coverage.plan.variables[at].levels, coverage.placed(at, "proposed")
        now = coverage.rows.spread(book.current[line], coverage.units("current"))
        then = coverage.rows.spread(proposed[line], coverage.units("proposed"))
        current_sums, proposed_sums = (placed.by_level(each, np.ones(len(levels))) for each in (now, then))
        sums.add(line, (level.label for level in levels), current_sums, proposed_sums)
    for line in unrated:
        sums.add(line, [f"Not rated by {name}"], [book.current[line].sum()], [proposed[line].sum()])
    return ByTerritory(name, sums.rows())


def by_listed_territory(
    policies: Policies, current: Sequence[Array], proposed: Sequence[Array]
) -> ByTerritory | None:
    """From each coverage's premium in each row, and the listing's own territories."""
    if (heading := _named(policies.listing.columns, TERRITORY)) is None:
        return None
    column = policies.column(heading)
    if len(column.numbers) > _MOST_LISTED_TERRITORIES:
        return None
    labels = [*map(column.label, range(len(column.numbers))), "Not given"]
    order = sorted(
        range(len(column.numbers)), key=lambda code: (np.nan_to_num(column.numbers[code]), labels[code])
    )
    order.append(len(order))
    codes, sums = np.where(column.codes == BLANK, len(labels) - 1, column.codes), _Sums(len(current))
    for line, pair in enumerate(zip(current, proposed)):
        now, then = (np.bincount(codes, each, len(labels))[order] for each in pair)
        sums.add(line, [labels[code] for code in order], now, then)
    return ByTerritory(heading, sums.rows())
