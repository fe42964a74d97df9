"""From the table of a rating plan to each coverage's plan."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from xlpricing.core.errors import MissingInput, OutOfRange, UnreadableInput, quoted, shown
from xlpricing.core.listing import BLANK, Listing, heading_key, rows_counted
from xlpricing.rating.levels import LevelKey, level_key
from xlpricing.rating.plan import BASE_RATE, FEE, MINIMUM, Amount, BaseRate, Level, Manual, Plan, Variable

ARGUMENT = "rating_plan"
_EVERY_COVERAGE = ("", "all", "allcoverages", "policy")
_INTERPOLATED = re.compile(r"[\s,]*[(\[]?\s*\binterpolated?\b\s*[)\]]?\s*$", re.IGNORECASE)
_LARGEST = 1e12
_REMOVED = ("removed", "withdrawn", "deleted")
_AMOUNTS = {
    BASE_RATE: r"base(rate|premium)?",
    FEE: r".*fees?|expenseconstant",
    MINIMUM: r"(policy)?min(imum)?(policy)?(prem|premium)?",
}


class _Row(NamedTuple):
    coverage: str
    variable: str
    level: str
    current: float | None
    proposed: float | None
    indicated: float | None
    premium: float | None
    exposure: float | None
    is_removed: bool
    is_interpolated: bool

    @property
    def name(self) -> str:
        level = f" {quoted(self.level)}" if self.level else ""
        return f"{self.variable[:40]}{level}" + (f" of {self.coverage[:30]}" if self.coverage else "")

    @property
    def amount(self) -> str | None:
        """Which of the base rate, the fee and the minimum it is."""
        if heading_key(self.level) not in ("", "all"):
            return None
        key = heading_key(self.variable)
        return next((name for name, pattern in _AMOUNTS.items() if re.fullmatch(pattern, key)), None)


def is_every_coverage(name: str) -> bool:
    return heading_key(name) in _EVERY_COVERAGE


def rate_column(table: Listing, *words: str) -> str | None:
    """The column of that name, or else the only one that starts with it, such as Proposed factor."""
    if heading := table.find(*words):
        return heading
    keys = {heading: heading_key(heading) for heading in table.columns}
    found = [
        heading
        for heading, key in keys.items()
        if key.startswith(words) and not re.search("prem|change|expos", key)
    ]
    if len(found) > 1:
        raise UnreadableInput(
            ARGUMENT, f"both {quoted(found[0])} and {quoted(found[1])} could be {words[0]} rates"
        )
    return found[0] if found else None


def _texts(table: Listing, heading: str | None) -> list[str]:
    if heading is None:
        return [""] * table.size
    column = table.coded(heading)
    return ["" if code == BLANK else column.labels[code].strip() for code in column.codes.tolist()]


def _numbers(table: Listing, heading: str | None, words: Sequence[str] = ()) -> list[float | None]:
    """A blank is None, and so is one of ``words``."""
    if heading is None:
        return [None] * table.size
    column = table.coded(heading)
    values = [math.nan if code == BLANK else float(column.numbers[code]) for code in column.codes.tolist()]
    texts = zip(_texts(table, heading), values)
    if others := [text for text, value in texts if text and math.isnan(value) and text.casefold() not in words]:
        reason = f"{quoted(heading)} holds text, such as {quoted(others[0])}, in {rows_counted(len(others))}"
        raise UnreadableInput(ARGUMENT, reason)
    return [None if math.isnan(value) else value for value in values]


def variable_names(table: Listing) -> list[str]:
    """Those of the rows that have a level, without their marks. Nothing is refused."""
    rows = zip(_texts(table, table.find("Variable", "Rating variable")), _texts(table, table.find("Level")))
    return list(dict.fromkeys(_INTERPOLATED.sub("", name) for name, level in rows if name and level))


def _rows(table: Listing) -> list[_Row]:
    """A blank Variable beside a level is the one above."""
    names = _texts(table, table.needed("Variable", "Rating variable"))
    levels = _texts(table, table.needed("Level"))
    for at in range(1, table.size):
        if not names[at] and levels[at] and levels[at - 1]:
            names[at] = names[at - 1]
    proposed = rate_column(table, "proposed", "selected")
    columns = (
        ["" if is_every_coverage(name) else name for name in _texts(table, table.find("Coverage"))],
        [_INTERPOLATED.sub("", name) for name in names],
        levels,
        _numbers(table, rate_column(table, "current", "present") or table.needed("Current"), ("new",)),
        _numbers(table, proposed, _REMOVED),
        _numbers(table, rate_column(table, "indicated")),
        _numbers(table, table.find("Premium", "Written premium", "Current premium", "On-level premium")),
        _numbers(table, table.find("Exposure", "Exposures")),
        [text.casefold() in _REMOVED for text in _texts(table, proposed)],
        [bool(_INTERPOLATED.search(name)) for name in names],
    )
    return [_Row._make(cells) for cells in zip(*columns)]


def _refuse(rows: Sequence[_Row], reason: str, error: type[Exception] = UnreadableInput) -> None:
    if rows:
        raise error(ARGUMENT, f"{reason}, in {rows_counted(len(rows))} of the plan, such as {rows[0].name}")


def _check(rows: Sequence[_Row]) -> None:
    if nameless := sum(not heading_key(row.variable) for row in rows):
        raise MissingInput(ARGUMENT, f"Variable is blank in {rows_counted(nameless)}")
    kinds = [row.amount for row in rows]
    factors = [row for row, kind in zip(rows, kinds) if kind is None]
    lacking = [row for row in factors if not row.level]
    _refuse(lacking, "a level is blank, as only Base rate, Fee and Minimum premium may be", MissingInput)
    by_level = [
        row for row in factors if re.fullmatch(r"baserate|(policy)?fee|minimumpremium", heading_key(row.variable))
    ]
    _refuse(by_level, "a base rate, fee or minimum has a level; give one amount, and factors by level")
    empty = [row for row in factors if row.current is None and row.proposed is None]
    _refuse(empty, "a level has neither a current nor a proposed factor", MissingInput)
    for kind, what in ((None, "a factor"), (BASE_RATE, "a base rate")):
        own = [row for row, its in zip(rows, kinds) if its == kind]
        if bad := [(row, each) for row in own for each in row[3:6] if each is not None and each <= 0]:
            _refuse(list(dict(bad)), f"{what} is not positive ({shown(bad[0][1])})", OutOfRange)
    negative = [row for row in rows if any(each is not None and each < 0 for each in row[3:8])]
    _refuse(negative, "a fee, minimum, premium or exposure is negative", OutOfRange)
    absurd = [row for row in rows if any(each and not 1 / _LARGEST < each < _LARGEST for each in row[3:6])]
    _refuse(absurd, "a factor or amount is too large or too small to be real", OutOfRange)
    bases = [row for row, kind in zip(rows, kinds) if kind == BASE_RATE]
    _refuse([row for row in bases if row.current is None], "a base rate has no current value", MissingInput)
    _refuse([row for row in bases if row.is_removed], "a base rate is removed")
    same: dict[tuple[str, str, LevelKey], list[_Row]] = {}
    for row, kind in zip(rows, kinds):
        name = kind if kind in (BASE_RATE, MINIMUM) else heading_key(row.variable)
        same.setdefault((heading_key(row.coverage), name, "" if kind else level_key(row.level)), []).append(row)
    if twice := [row for each in same.values() if len(each) > 1 for row in each]:
        _refuse(twice, f"{'an amount' if twice[0].amount else 'a level'} is given twice")


def _variable(rows: Sequence[_Row]) -> Variable:
    is_new, is_removed = all(row.current is None for row in rows), all(row.is_removed for row in rows)
    levels = []
    for row in rows:
        kept = None if row.is_removed else row.proposed or row.current
        current, proposed = 1.0 if is_new else row.current, 1.0 if is_removed else kept
        levels.append(Level(row.level, current, proposed, row.indicated, row.premium, row.exposure))
    return Variable(
        rows[0].variable,
        levels,
        is_interpolated=any(row.is_interpolated for row in rows),
        is_shared=not rows[0].coverage,
        is_new=is_new,
        is_removed=is_removed,
        is_regrouped=any(level.current is None or level.proposed is None for level in levels),
    )


def _sum(values: Sequence[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return sum(known) if known else None


def _amount(rows: Sequence[_Row]) -> Amount:
    """Fees of different names add up."""
    kept = [row.current if row.proposed is None else row.proposed for row in rows if not row.is_removed]
    return Amount(
        _sum([row.current for row in rows]) or 0.0,
        _sum(kept) or 0.0,
        _sum([row.indicated for row in rows]),
        _sum([row.premium for row in rows]),
    )


class PlanTable:
    """The rows of a plan, checked."""

    def __init__(self, table: Listing) -> None:
        self.rows = rows = _rows(table)
        _check(rows)
        self.has_proposed = rate_column(table, "proposed", "selected") is not None
        self._amounts = [row for row in rows if row.amount]
        self._named = [row.coverage for row in rows if row.coverage]
        grouped: dict[tuple[str, str], list[_Row]] = {}
        for row in rows:
            if not row.amount:
                grouped.setdefault((heading_key(row.coverage), heading_key(row.variable)), []).append(row)
        self._variables = {key: _variable(own) for key, own in grouped.items()}

    @property
    def coverages(self) -> dict[str, int]:
        """Those that it names, each under its first spelling and with its count of rows."""
        spellings: dict[str, str] = {}
        counts: dict[str, int] = {}
        for name in self._named:
            first = spellings.setdefault(heading_key(name), name)
            counts[first] = counts.get(first, 0) + 1
        return counts

    def _own(self, kind: str, coverage: str) -> list[_Row]:
        key = heading_key(coverage)
        return [row for row in self._amounts if row.amount == kind and heading_key(row.coverage) == key]

    def has_base_rate(self, coverage: str = "") -> bool:
        """Of its own. Without a coverage, one for every coverage."""
        return bool(self._own(BASE_RATE, coverage))

    def _plan(self, coverage: str) -> Plan:
        key = heading_key(coverage)
        names = dict.fromkeys(name for its, name in self._variables if its in ("", key))
        variables = [self._variables.get((key, name)) or self._variables["", name] for name in names]
        bases = self._own(BASE_RATE, coverage) or self._own(BASE_RATE, "")
        base = BaseRate(bases[0].current, bases[0].proposed, bases[0].indicated) if bases else BaseRate()
        return Plan(
            coverage, base, variables, _amount(self._own(FEE, coverage)), _amount(self._own(MINIMUM, coverage))
        )

    def manual(self, coverages: Sequence[str]) -> Manual:
        plans = [self._plan(name) for name in coverages]
        fee, minimum = _amount(self._own(FEE, "")), _amount(self._own(MINIMUM, ""))
        if len(plans) > 1:
            return Manual(plans, fee, minimum)
        own = plans[0].minimum
        larger = max(own, minimum, key=lambda each: each.proposed)._replace(
            current=max(own.current, minimum.current)
        )
        both = _amount(self._own(FEE, coverages[0]) + self._own(FEE, ""))
        return Manual([replace(plans[0], fee=both, minimum=larger)])
