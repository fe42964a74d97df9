"""New rates and their impact, as a filing prints them: sums, and never a policy's number or a row of the listing.

A change is a share, so 0.05 is +5%.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from xlpricing.core.findings import Finding
from xlpricing.rating.plan import NO_AMOUNT, Amount, Plan


class Basis(Enum):
    """What the impact rests on."""

    RERATED = "each policy, rerated by the plan"
    LISTED = "each policy's current and proposed premium, as the listing gives them"
    BY_LEVEL = "the plan's premium by level"
    STATED = "the proposed change"


class Premiums(NamedTuple):
    """The premium of some policies at the current rates and at the proposed, and how many they are if that is
    known.
    """

    current: float
    proposed: float
    policies: int | None = None

    @property
    def dollars(self) -> float:
        return self.proposed - self.current

    @property
    def change(self) -> float | None:
        return self.proposed / self.current - 1 if self.current else None


@dataclass(frozen=True)
class CoverageRates:
    """``line`` is its place among the file's lines. It is None where one plan rates several lines as a whole.

    ``plan`` has the proposed base rate, which ``is_solved`` if it was blank. ``target`` is the proposed change, or
    the indicated one where none is proposed, and ``change`` is what the new rates give.

    ``premiums`` hold fees and minimums, with the coverage's share of the whole policy's. ``rated`` is base rate x
    exposure x factors alone, and ``fees`` are the fees alone. The rest is what the minimums add. ``off_balance``
    is the rated premium at the current factors over that at the proposed, with all variables together.
    """

    name: str
    line: int | None
    plan: Plan | None
    target: float | None
    indicated_change: float | None
    change: float | None = None
    is_solved: bool = False
    base_rate_change: float | None = None
    off_balance: float | None = None
    premiums: Premiums | None = None
    rated: Premiums | None = None
    fees: Premiums | None = None


class Step(NamedTuple):
    """One element's effect on premium, with those before it already changed. 1 + each, multiplied, is 1 + the
    impact.

    ``by_coverage`` is in the order of the coverages, with 0 where the element has no effect.
    """

    element: str
    by_coverage: Sequence[float]
    total: float


class ImpactBand(NamedTuple):
    """An open end is None, and the band of no change has 0 at both. A change on an edge is in the band nearer to
    0.
    """

    label: str
    low: float | None
    high: float | None
    policies: int
    current: float
    proposed: float


class Effect(NamedTuple):
    """One step of a policy's own roll-up. The changes multiply to the policy's, and the dollars add up to its."""

    element: str
    change: float
    dollars: float


class Extreme(NamedTuple):
    """The policy that rises most, or falls least. Without a plan it has no levels and no effects.

    ``levels`` are the plan's labels, by variable. Where its rows differ, the labels are joined by semicolons.
    """

    premiums: Premiums
    levels: Mapping[str, str]
    effects: Sequence[Effect]
    coverages: Sequence[str] = ()


class TerritoryRow(NamedTuple):
    """``by_coverage`` is in the order of the coverages, with None where the level has no premium."""

    level: str
    by_coverage: Sequence[Premiums | None]
    total: Premiums


class ByTerritory(NamedTuple):
    """``variable`` is the territory, or else the first variable that changes. The rows add up to the book."""

    variable: str
    rows: Sequence[TerritoryRow]


class Match(NamedTuple):
    """Our premium at current rates against the listing's own. A difference is ours over the listing's, less 1.

    ``matched`` policies are within a dollar or 0.1%. ``worst`` are the largest differences among the others.
    """

    policies: int
    matched: int
    within_one_percent: int
    listed: float
    rerated: float
    worst: Sequence[float]

    @property
    def difference(self) -> float:
        return self.rerated / self.listed - 1


class RateInformation(NamedTuple):
    """SERFF's fields, under their names in JSON. One that is unknown is None.

    ``policyholders`` are all of them, and ``policyholders_affected`` those whose premium changes.
    """

    indicated_change: float | None = None
    rate_impact: float | None = None
    premium_change: float | None = None
    written_premium: float | None = None
    policyholders: int | None = None
    policyholders_affected: int | None = None
    maximum_change: float | None = None
    minimum_change: float | None = None


@dataclass(frozen=True)
class NewRates:
    """Without policies there are no bands, extremes or match. Without a plan there is no roll-up.

    ``policy_fee`` and ``policy_minimum`` are the whole policy's, where it has several coverages. ``rounding`` is
    the unit that premiums are rounded to, or 0. ``notes`` are sentences for a regulator on what the figures rest
    on.
    """

    basis: Basis
    coverages: Sequence[CoverageRates]
    information: RateInformation
    policy_fee: Amount = NO_AMOUNT
    policy_minimum: Amount = NO_AMOUNT
    roll_up: Sequence[Step] = ()
    percent_bands: Sequence[ImpactBand] = ()
    dollar_bands: Sequence[ImpactBand] = ()
    largest_percent: Extreme | None = None
    largest_dollars: Extreme | None = None
    by_territory: ByTerritory | None = None
    match: Match | None = None
    rounding: float = 0.0
    notes: Sequence[str] = ()
    findings: Sequence[Finding] = field(default_factory=tuple)

    @property
    def plans(self) -> list[Plan]:
        return [each.plan for each in self.coverages if each.plan is not None]
