"""What an input can be."""

import math
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from xlpricing.core.dates import FIRST_YEAR, LAST_YEAR
from xlpricing.core.errors import HOW_TO_WRITE_A_RATE, refuse, shown
from xlpricing.core.limits import MAGNITUDE
from xlpricing.core.tables import Numbers


class Kind(Enum):
    """How cells are read. The value is how the function reference words it."""

    NUMBER = "number"
    LIST = "list"
    PAYOUT = "list of shares"
    CORRELATION = "correlation matrix"
    MATRIX = "matrix"
    TRIANGLE = "triangle"
    SERIES = "table of series"
    RECORDS = "table with headings"
    LISTING = "table, with a row of headings"
    BY_LEVEL = "list, alone or beside its levels"
    NAMES = "list of names"
    GROUPS = "list of groups"
    WORD = "word"
    TEXT = "text"
    FLAG = "TRUE or FALSE"
    BLOCK = "block"
    CELLS = "range"


class Axis(Enum):
    """What a list or one edge of a table runs along. The arguments of a call that share one are matched on it."""

    LINES = "lines"
    CLASSES = "asset classes"
    FACTORS = "factors"
    SERIES = "series"  # Each stands by itself, so that Total is one like any other.
    FIRMS = "firms"
    CONTROLS = "control firms"
    SCENARIOS = "scenarios"
    EVENTS = "events"
    PERIODS = "periods"
    OBSERVATIONS = "observations"  # Periods, or anything else.
    ORIGINS = "origin years"
    FLOWS = "cash flows"
    AGES = "years"  # The first, second and third year of a payout.
    TIMES = "times"  # Time 0, 1 and 2.
    INSTALMENTS = "instalments"  # Time 0, and the end of each period.
    CASES = "cases"
    EXPERIENCE = "experience years"
    CHANGES = "rate changes"
    ULAE_YEARS = "years of adjustment expense"
    CAT_YEARS = "years of catastrophes"
    EXPENSES = "items of expense"
    REPORTED = "origins of reported losses"
    COUNTED = "origins of claim counts"
    ALLOCATED = "origins of allocated expense"
    EXCLUSIONS = "link ratios left out"
    LARGE_YEARS = "years of large losses"
    ADJUSTMENTS = "adjustments"
    LINKS = "links between ages"
    POLICIES = "policies"


@dataclass(frozen=True)
class Domain:
    """A unit and its valid range. ``ends`` reads as in mathematics: "(]" leaves out ``low``.

    A series in which more than the share ``large`` of the values exceed 1 in size is in the wrong unit. Where
    ``dates`` is set, dates stand for years from the first of them. Real values lie in ``ordinary``.
    """

    unit: str
    low: float = -MAGNITUDE
    high: float = MAGNITUDE
    ends: str = "[]"
    whole: bool = False
    percent: bool = False
    large: float = 1.0
    ordinary: tuple[float, float] = (-math.inf, math.inf)
    dates: bool = False
    calendar: bool = False  # A date is read as a decimal year.
    average: bool = False  # A period that is given for a date is its middle.
    flags: bool = False  # TRUE and FALSE are read as 1 and 0, and a blank as 0.
    factor_from: float = math.inf  # A change of this size or more could be a factor, as 0.97 is for -3%.
    change_below: float = -math.inf  # A factor under this could be a change, as 0.15 is for 1.15.

    @property
    def has_lookalike(self) -> bool:
        """Whether a factor and a change could be taken for one another."""
        return self.factor_from < math.inf or self.change_below > -math.inf

    @property
    def smallest(self) -> float:
        return self.low if self.ends[0] == "[" else math.nextafter(self.low, math.inf)

    @property
    def largest(self) -> float:
        return self.high if self.ends[1] == "]" else math.nextafter(self.high, -math.inf)

    @property
    def _floor(self) -> str:
        return f"{'at least' if self.ends[0] == '[' else 'above'} {shown(self.low)}"

    @property
    def _ceiling(self) -> str:
        return f"{'at most' if self.ends[1] == ']' else 'below'} {shown(self.high)}"

    def describe(self) -> str:
        if self.calendar or self.flags:
            return self.unit
        parts = [self.unit]
        if self.low > -MAGNITUDE:
            parts.append(self._floor)
        if self.high < MAGNITUDE:
            parts.append(self._ceiling)
        return ", ".join(parts)

    @cached_property
    def takes_numbers_as_typed(self) -> bool:
        """Whether a bare number needs only its range checked: it is no date, and has no second reading."""
        return not (self.calendar or self.has_lookalike)

    def check(self, name: str, values: Numbers) -> None:
        if not isinstance(values, np.ndarray) and self.low < values < self.high and not self.whole:
            return
        if self.calendar:
            refuse((values < self.low) | (values > self.high), name, f"must be a {self.unit}, not {{}}", values)
        slip = f"; {HOW_TO_WRITE_A_RATE}" if self.percent else ""
        refuse(values > self.largest, name, f"must be {self._ceiling}, not {{}}{slip}", values)
        refuse(values < self.smallest, name, f"must be {self._floor}, not {{}}{slip * (self.low < 0)}", values)
        if self.whole:
            refuse(values != np.round(values), name, "must be a whole number, not {}", values)

    def check_extremes(self, name: str, values: np.ndarray) -> None:
        """Refuse a list as a whole, by its largest value or its smallest."""
        for extreme in (values.max(), values.min()):
            self.check(name, extreme)


ANY = Domain("number")
AMOUNT = Domain("amount")
COST = Domain("amount", 0)
POSITIVE = Domain("amount", 0, ends="(]")
RATE = Domain("annual rate", -1, 1, "(]", percent=True, ordinary=(-0.05, 0.4))
TAX = Domain("tax rate", 0, 1, "[)", percent=True, ordinary=(0, 0.7))
MARGIN = Domain("share of premium", -10, 1, "[)", percent=True, ordinary=(-1, 0.6))
SHARE = Domain("share", 0, 1, percent=True)
VOLATILITY = Domain("annual standard deviation", 0, 3, percent=True, ordinary=(0, 1))
RETURN = Domain("return", -1, 1, "(]", percent=True, large=0.25)
BETA = Domain("beta", -100, 100, ordinary=(-5, 5))
CORRELATION = Domain("correlation", -1, 1)
DATE = Domain("date", FIRST_YEAR, LAST_YEAR, calendar=True)
AVERAGE_DATE = Domain("date", FIRST_YEAR, LAST_YEAR, calendar=True, average=True)
YEAR_END = Domain("month, or month and day", 0, 12, "(]", calendar=True)  # Read as months from 1 January.
RATIO = Domain("ratio", 0, 1_000_000, "(]", ordinary=(0.1, 10))
YEARS = Domain("years", 0, 200, ordinary=(0, 30))


def whole(low: int, high: int) -> Domain:
    return Domain("whole number", low, high, whole=True)


@dataclass(frozen=True)
class Input:
    name: str
    help: str
    kind: Kind = Kind.NUMBER
    domain: Domain = ANY
    choices: tuple[str, ...] = ()
    axes: tuple[Axis, ...] = ()
    unbroken: bool = False  # A series that may have no gap.
    one_for_all: bool = False  # A list for which one number may stand.
    timed: bool = False  # A series whose labels, if it has any, must give its times.

    @property
    def description(self) -> str:
        """The help without its default, and with its unit, to stand beside the input on a sheet."""
        text, unit = self.help.partition(";")[0], self.domain.unit
        has_unit = unit in ("amount", "annual rate", "share of premium", "years")
        return f"{text} ({unit})" if has_unit and self.kind in (Kind.NUMBER, Kind.LIST) else text


def number(name: str, domain: Domain, help: str) -> Input:
    return Input(name, help, Kind.NUMBER, domain)


def number_list(name: str, domain: Domain, help: str, along: Axis = Axis.CASES) -> Input:
    return Input(name, help, Kind.LIST, domain, axes=(along,))


def word(name: str, help: str, *choices: str) -> Input:
    return Input(name, help, Kind.WORD, choices=choices)
