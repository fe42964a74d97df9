"""What a load is, and how one that is given in another unit becomes a cost per unit.

A unit is a dollar of projected premium in the loss ratio method, and an exposure in the other.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol

from xlpricing.core.errors import MissingInput
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.working import Operand, Working


class Cost(NamedTuple):
    """A cost per unit, and its working."""

    value: Operand
    how: str


class Inputs(Protocol):
    """One coverage's inputs to a load."""

    def cost(self, work: Working) -> Cost: ...


@dataclass(frozen=True, kw_only=True)
class Load:
    """``read`` gives None for a coverage that has no such load, and ``absent`` says so.

    The profit models take it among what it ``counts_as``. Loads with one ``tab`` share an exhibit, which has the
    ``title`` of each. The memorandum asks the actuary for its ``support``. The cell's table has a row for it
    only where it is given, unless it is ``always_listed``.
    """

    key: str
    label: str
    section: str
    counts_as: Literal["losses", "expenses"]
    read: Callable[[Given], Inputs | None]
    tab: str
    title: str
    absent: str
    support: str
    always_listed: bool = False


def _average_premium(work: Working) -> Operand:
    if "earned_premium" not in work:
        raise MissingInput("earned_premium", "it is needed for a cost that is given as a share of premium")
    if "earned_exposures" not in work:
        raise MissingInput("earned_exposures", "it is needed for a cost that is given per exposure")
    return work["average_premium"]


def from_exposure(work: Working, cost: Operand, how: str) -> Cost:
    if work.by_loss_ratio:
        return Cost(work.cost(cost / _average_premium(work)), f"{how} / {{average_premium}}")
    return Cost(cost, how)


def from_premium(work: Working, ratio: Operand, how: str) -> Cost:
    if work.by_loss_ratio:
        return Cost(ratio, how)
    return Cost(work.cost(ratio * _average_premium(work)), f"{how} x {{average_premium}}")


def from_amount(work: Working, amount: Operand, how: str) -> Cost:
    """A year's amount is spread over a year's volume."""
    return Cost(work.cost(amount / work["volume"]), f"{how} / {{volume}}")
