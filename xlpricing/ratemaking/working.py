"""The paper on which the indication is worked.

Each step is written once, and puts its figures on a ``Working``. Here an operand is a number, or an array with one
for each scenario. The filing's working has cells for operands, so the same steps write its exhibits.
"""

from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

import numpy as np

from xlpricing.core.errors import OutOfRange, PricingError, refuse
from xlpricing.core.intervals import Interval
from xlpricing.core.rounding import Rounding

Operand = Any
"""A number, an array of scenarios, or a formula. A step uses only operators and the working's methods on it."""
InRow = Callable[[str], Operand]
"""Gives a row's figure in the column with some key."""


class Unit(Enum):
    """How a figure is printed. A cost is a ratio in the loss ratio method, and in cents in the other."""

    FACTOR = auto()
    RATIO = auto()
    COST = auto()
    CENTS = auto()
    AMOUNT = auto()
    PERCENT = auto()
    DECIMAL = auto()


class Figure(NamedTuple):
    """``how`` is its working, in which ``{key}`` stands for an earlier figure or column."""

    key: str
    label: str
    value: Operand
    unit: Unit | None
    how: str = ""
    section: str = ""


class Column(NamedTuple):
    """With no ``values`` it repeats an earlier column. A function works each row out, and a list is an input."""

    key: str
    heading: str
    unit: Unit
    values: Sequence[Operand] | Callable[[InRow], Operand] | None = None
    how: str = ""
    total: bool = False


class Arithmetic:
    """What operators cannot do."""

    def sum(self, items: Sequence[Operand]) -> Operand:
        return sum(items)

    def dot(self, left: Sequence[Operand], right: Sequence[Operand]) -> Operand:
        return sum(one * other for one, other in zip(left, right))

    def least(self, one: Operand, other: Operand) -> Operand:
        return np.minimum(one, other)

    def root(self, value: Operand) -> Operand:
        return np.sqrt(value)

    def either(self, test: Operand, if_so: Operand, if_not: Operand) -> Operand:
        chosen: Operand = np.where(test, if_so, if_not)
        return chosen[()]

    def filled_or(self, value: Operand, otherwise: Operand) -> Operand:
        """For an input that may be blank, which as a number is NaN."""
        return self.either(np.isnan(value), otherwise, value)

    def require(self, failing: Operand, name: str, reason: str, quoted: Operand = None) -> None:
        """Refuse the input ``name`` where ``failing`` is true. ``quoted`` fills the ``{}`` in the reason."""
        refuse(np.asarray(failing, bool), name, reason, quoted)

    def unless(
        self,
        failing: Operand,
        value: Operand,
        name: str,
        reason: str,
        quoted: Operand = None,
        error: type[PricingError] = OutOfRange,
    ) -> Operand:
        """The value, which is an error where ``failing`` is true."""
        refuse(failing, name, reason, quoted, error)
        return value


ON_NUMBERS = Arithmetic()


class Working(Arithmetic):
    """``work[key]`` is a single figure's value, and ``work.columns[key]`` has one for each row of its table.

    ``latest`` are the positions of the periods that make up the latest year, oldest first.
    """

    def __init__(
        self, periods: Sequence[Interval], latest: Sequence[int], shown: Rounding, by_loss_ratio: bool
    ) -> None:
        self.periods, self.latest, self.shown, self.by_loss_ratio = periods, latest, shown, by_loss_ratio
        self.figures: dict[str, Figure] = {}
        self.columns: dict[str, Sequence[Operand]] = {}
        self.spares: dict[str, Operand] = {}
        self._section = ""

    def copy(self) -> "Working":
        """To go on with, leaving this one as it is."""
        other = Working(self.periods, self.latest, self.shown, self.by_loss_ratio)
        other.figures, other.columns = dict(self.figures), dict(self.columns)
        return other

    def __getitem__(self, key: str) -> Operand:
        return self.figures[key].value

    def get(self, key: str, otherwise: Operand = None) -> Operand:
        return self.figures[key].value if key in self.figures else otherwise

    def __contains__(self, key: str) -> bool:
        return key in self.figures or key in self.columns

    def section(self, title: str, *sourced: str, headed: bool = True) -> None:
        """Start a part of an exhibit, which states the source of some inputs. A figure or two need no heading."""
        self._section = title

    def source(self, *names: str) -> None:
        """State the source of some inputs."""

    def note(self, text: str) -> None:
        """A sentence for the reader of an exhibit."""

    def note_either(self, test: Operand, if_so: str, if_not: str) -> None:
        """A sentence that follows the figures."""

    def figure(
        self, key: str, label: str, value: Operand, unit: Unit | None, how: str = "", *, result: bool = False
    ) -> Operand:
        self.figures[key] = Figure(key, label, value, unit, how, self._section)
        return value

    def given(self, name: str, label: str, value: Operand, unit: Unit | None = None) -> Operand:
        """An input. Without a unit it is printed as the glossary says."""
        return self.figure(name, label, value, unit)

    def spare(self, name: str, label: str, unit: Unit) -> Operand:
        """An input that was not given. Only a workbook has a place for it, which it keeps among ``spares``."""

    def is_blank(self, spare: Operand) -> Operand:
        return spare is None

    def given_date(self, name: str, label: str, year: Operand) -> Operand:
        """A date that is an input, as a decimal year."""
        return self.figure(name, label, year, Unit.DECIMAL)

    def repeat(self, key: str, label: str = "") -> Operand:
        """An earlier figure, shown again so that an exhibit stands alone."""
        return self[key]

    def brought(self, key: str, label: str, value: Operand, unit: Unit) -> Operand:
        """A figure from outside the indication."""
        return self.figure(key, label, value, unit)

    def same(self, key: str, as_key: str) -> None:
        """Let a figure that needs no further step go by a second key."""
        self.figures[key] = self.figures[as_key]

    def table(self, *columns: Column, heading: str = "", rows: Sequence[str | Interval] = ()) -> None:
        """A row for each period of the experience, or else for each of ``rows`` under their ``heading``."""
        for key, _, _, values, _, _ in columns:
            if callable(values):
                self.columns[key] = [values(self.row(at)) for at in range(len(rows or self.periods))]
            elif values is not None:
                self.columns[key] = values

    def row(self, at: int) -> InRow:
        return lambda key: self.columns[key][at]

    def total(self, key: str) -> Operand:
        return self.sum(self.columns[key])

    def in_latest_year(self, key: str) -> Operand:
        return self.sum([self.columns[key][at] for at in self.latest])

    @property
    def latest_is_a_year(self) -> bool:
        return abs(sum(self.periods[at].years for at in self.latest) - 1) <= 1e-6

    def cost(self, value: Operand) -> Operand:
        """Rounded as a share of premium, or as an amount per exposure."""
        return self.shown.ratio(value) if self.by_loss_ratio else self.shown.cents(value)

    @property
    def per_unit(self) -> str:
        return "as a share of premium" if self.by_loss_ratio else "per exposure"
