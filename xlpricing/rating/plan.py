"""A coverage's rating plan: its base rate, fee and minimum premium, and each variable's factors."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

BASE_RATE, FEE, MINIMUM = "Base rate", "Fee", "Minimum premium"
POLICY_FEE, POLICY_MINIMUM = "Policy fee", "Policy minimum premium"


class Amount(NamedTuple):
    """A fee or a minimum premium. It is 0 where there is none. ``premium`` is what the plan says that it brings
    in.
    """

    current: float = 0.0
    proposed: float = 0.0
    indicated: float | None = None
    premium: float | None = None

    @property
    def applies(self) -> bool:
        return bool(self.current or self.proposed)

    @property
    def changes(self) -> bool:
        return self.current != self.proposed


NO_AMOUNT = Amount()


class BaseRate(NamedTuple):
    """``current`` is None if the plan has no base rate, and ``proposed`` until a blank one is solved."""

    current: float | None = None
    proposed: float | None = None
    indicated: float | None = None


class Level(NamedTuple):
    """``label`` is as it was written. A blank Proposed is already the current factor.

    ``current`` is None for a new level, and ``proposed`` for one that is removed. In a variable that is new or
    removed as a whole, they are 1 instead.

    ``premium`` is at current rates, before any fee or minimum. With policies, it and ``exposure`` are sums over
    the rows. A row between two interpolated levels is shared between them, so that premium x proposed / current
    stays exact. Without policies they are the plan's own columns, or None.
    """

    label: str
    current: float | None
    proposed: float | None
    indicated: float | None = None
    premium: float | None = None
    exposure: float | None = None

    @property
    def changes(self) -> bool:
        return self.current != self.proposed


@dataclass(frozen=True)
class Variable:
    """``is_shared`` if the plan gives it for every coverage.

    It ``is_regrouped`` if policies move between its levels. Premium x proposed / current then does not give its
    effect.
    """

    name: str
    levels: Sequence[Level]
    is_interpolated: bool = False
    is_shared: bool = False
    is_new: bool = False
    is_removed: bool = False
    is_regrouped: bool = False

    @property
    def changes(self) -> bool:
        return self.is_regrouped or any(level.changes for level in self.levels)


@dataclass(frozen=True)
class Plan:
    """The fee and the minimum are charged once on each policy that has the coverage."""

    coverage: str
    base_rate: BaseRate
    variables: Sequence[Variable]
    fee: Amount = NO_AMOUNT
    minimum: Amount = NO_AMOUNT


@dataclass(frozen=True)
class Manual:
    """Each coverage's plan, with the fee and the minimum of the whole policy.

    A policy's premium is the sum of its coverages', each raised to its own minimum. That sum is raised to the
    policy's minimum, and then every fee is added. With one coverage, the policy's fee and minimum stand in its
    plan.
    """

    plans: Sequence[Plan]
    fee: Amount = NO_AMOUNT
    minimum: Amount = NO_AMOUNT
