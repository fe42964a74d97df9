"""A listing of policies: whose each row is, which coverages it carries, and its columns as codes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import MissingInput, OutOfRange, quoted
from xlpricing.core.limits import MAGNITUDE
from xlpricing.core.listing import BLANK, Coded, Listing, heading_key, rows_counted
from xlpricing.core.tables import Array
from xlpricing.core.wording import counted
from xlpricing.rating.plan_reading import is_every_coverage

ARGUMENT = "policies"
POLICY_HEADINGS = (
    "Policy",
    "Policy number",
    "Policy no",
    "Policy num",
    "Policy nbr",
    "Policy ID",
    "Pol no",
    "Pol num",
)
_EXPOSURE = ("Exposure", "Exposures", "Written exposure", "Written exposures", "In-force exposure", "Car years")
_EXPOSURE_TOO = ("In-force exposures", "House years", "Earned exposure", "Earned exposures")
_PREMIUMS = {
    "current": ("Current premium", "Current prem", "Current written premium", "Present premium"),
    "proposed": ("Proposed premium", "Proposed prem", "Proposed written premium"),
}
AMOUNT_HEADINGS = (*_EXPOSURE, *_EXPOSURE_TOO, *_PREMIUMS["current"], *_PREMIUMS["proposed"])


class Column(NamedTuple):
    """Each row's place among the distinct values, or BLANK. A column of numbers alone has no labels."""

    heading: str
    codes: np.ndarray
    numbers: Array
    labels: Sequence[str] | None

    def label(self, code: int) -> str:
        return f"{self.numbers[code]:.15g}" if self.labels is None else self.labels[code]


def factorized(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Codes and distinct values, in the order of their first rows. NaN is BLANK."""
    import pandas as pd

    return pd.factorize(values)


def numbered_in_order(values: np.ndarray) -> np.ndarray:
    """0 for the first distinct value, 1 for the next. Most listings are sorted, which spares the hashing."""
    if (values[1:] >= values[:-1]).all():
        return np.concatenate([[0], np.cumsum(values[1:] != values[:-1])])
    return factorized(values)[0]


def coverages_named(listing: Listing) -> dict[str, int]:
    """Each under its first spelling, with its count of rows."""
    if (heading := listing.find("Coverage")) is None:
        return {}
    column = listing.coded(heading)
    counts = np.bincount(column.codes[column.codes != BLANK], minlength=len(column.labels))
    spellings: dict[str, str] = {}
    named: dict[str, int] = {}
    for label, count in zip(column.labels, counts.tolist()):
        if count and not is_every_coverage(label):
            first = spellings.setdefault(heading_key(label), label.strip())
            named[first] = named.get(first, 0) + count
    return named


class Policies:
    """Policies are numbered in the order of their first rows. Without a Policy column, each row is one."""

    def __init__(self, listing: Listing) -> None:
        self.listing, self.heading = listing, listing.find(*POLICY_HEADINGS)
        self._headings = {heading_key(heading): heading for heading in listing.columns}
        self._columns: dict[str, Column] = {}
        self.of_row = np.arange(listing.size)
        if self.heading is not None:
            column = listing.columns[self.heading]
            values = column.codes if isinstance(column, Coded) else column
            if blanks := np.count_nonzero(values == BLANK if isinstance(column, Coded) else np.isnan(values)):
                raise MissingInput(ARGUMENT, f"{quoted(self.heading)} is blank in {rows_counted(int(blanks))}")
            self.of_row = numbered_in_order(values)
        self.count = int(self.of_row.max()) + 1

    def name(self, policy: int) -> str:
        """Its number, which is for the user's eyes and never for a filing."""
        row = int(np.argmax(self.of_row == policy))
        if self.heading is None:
            return f"row {row + 1:,}"
        column = self.listing.columns[self.heading]
        return "policy " + (
            column.labels[column.codes[row]] if isinstance(column, Coded) else f"{column[row]:.15g}"
        )

    def counted(self, policies: np.ndarray) -> str:
        """Some policies, given as a mask, and their rows."""
        count, rows = np.count_nonzero(policies), int(np.count_nonzero(policies[self.of_row]))
        return f"{counted(int(count), 'policy', 'policies')} ({rows_counted(rows)})"

    def column(self, heading: str) -> Column:
        if heading not in self._columns:
            given = self.listing.columns[heading]
            if isinstance(given, Coded):
                self._columns[heading] = Column(heading, given.codes, given.numbers, given.labels)
            else:
                codes, numbers = factorized(given)
                self._columns[heading] = Column(heading, codes.astype(np.int32), numbers, None)
        return self._columns[heading]

    def own_heading(self, coverage: str, *spellings: str) -> str | None:
        """A column for one coverage alone, such as BI limit or Limit BI."""
        own, keys = heading_key(coverage), map(heading_key, spellings)
        found = (self._headings.get(text) for key in keys for text in (own + key, key + own))
        return next(filter(None, found), None)

    def is_by_coverage(self, coverages: Sequence[str]) -> bool:
        own = (*_EXPOSURE, *_PREMIUMS["current"])
        return bool(coverages_named(self.listing)) or any(self.own_heading(name, *own) for name in coverages)

    def premium_heading(self, side: str, coverage: str | None = None) -> str | None:
        spellings = _PREMIUMS[side]
        return self.listing.find(*spellings) if coverage is None else self.own_heading(coverage, *spellings)

    def exposure_heading(self, coverage: str) -> str | None:
        return self.own_heading(coverage, *_EXPOSURE) or self.listing.find(*_EXPOSURE, *_EXPOSURE_TOO)

    def rows_of(self, coverage: str) -> "Rows":
        """Those that name it or name none. Where it has an exposure column of its own, those with exposure."""
        carried = None
        if heading := self.listing.find("Coverage"):
            column, key = self.column(heading), heading_key(coverage)
            labels = [*map(column.label, range(len(column.numbers))), ""]
            carried = np.array([heading_key(each) == key or is_every_coverage(each) for each in labels])[
                column.codes
            ]
        if heading := self.own_heading(coverage, *_EXPOSURE):
            exposed = np.nan_to_num(self.listing.numbers(heading, may_be_blank=True)) != 0
            carried = exposed if carried is None else carried & exposed
        return Rows(self, coverage, None if carried is None or carried.all() else np.flatnonzero(carried))


@dataclass(frozen=True)
class Rows:
    """One coverage's rows. ``positions`` is None where they are all of the listing's."""

    policies: Policies
    coverage: str
    positions: np.ndarray | None

    @property
    def size(self) -> int:
        return self.policies.listing.size if self.positions is None else len(self.positions)

    @property
    def _are_policies(self) -> bool:
        return self.positions is None and self.policies.count == self.size

    def taken(self, values: np.ndarray) -> np.ndarray:
        return values if self.positions is None else values[self.positions]

    def in_listing(self, values: Array) -> Array:
        """With 0 in the listing's other rows."""
        if self.positions is None:
            return values
        placed = np.zeros(self.policies.listing.size)
        placed[self.positions] = values
        return placed

    @cached_property
    def policy(self) -> np.ndarray:
        return self.taken(self.policies.of_row)

    def column(self, heading: str) -> Column:
        column = self.policies.column(heading)
        return column._replace(codes=self.taken(column.codes))

    @cached_property
    def exposure(self) -> Array:
        """1 where the listing has no such column."""
        if (heading := self.policies.exposure_heading(self.coverage)) is None:
            return np.ones(self.size)
        may_be_blank = self.policies.own_heading(self.coverage, *_EXPOSURE) is not None
        values = self.policies.listing.numbers(heading, may_be_blank=may_be_blank)
        if negative := np.count_nonzero(values < 0):
            raise OutOfRange(ARGUMENT, f"{quoted(heading)} is negative in {rows_counted(int(negative))}")
        if huge := np.count_nonzero(values > MAGNITUDE):
            raise OutOfRange(ARGUMENT, f"{quoted(heading)} is too large to be real in {rows_counted(int(huge))}")
        return self.taken(values)

    def by_policy(self, values: Array) -> Array:
        return (
            values
            if self._are_policies
            else np.asarray(np.bincount(self.policy, values, self.policies.count), float)
        )

    @cached_property
    def is_held(self) -> np.ndarray:
        """Whether each policy has the coverage."""
        held = np.zeros(self.policies.count, bool)
        held[self.policy] = True
        return held

    def spread(self, amounts: Array, weights: Array) -> Array:
        """Each policy's amount, shared among its rows by their weights, or equally if they have none."""
        if self._are_policies:
            return amounts
        sums = self.by_policy(weights)
        if (self.is_held & (sums == 0)).any():
            weights = np.where(sums[self.policy] == 0, 1.0, weights)
            sums = self.by_policy(weights)
        return weights * (amounts / np.where(sums == 0, 1, sums))[self.policy]
