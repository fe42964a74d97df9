"""Each policy's premium under a plan, and the steps from the current premium to the proposed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import MissingInput
from xlpricing.core.listing import heading_key, rows_counted
from xlpricing.core.tables import Array
from xlpricing.rating.level_matching import Placed, Side, factors_of, headings_of, place
from xlpricing.rating.plan import BASE_RATE, FEE, MINIMUM, POLICY_FEE, POLICY_MINIMUM, Manual, Plan
from xlpricing.rating.policies import Policies, Rows

ROUNDING_UNITS = {"none": 0.0, "cent": 0.01, "dollar": 1.0}


def rounded(amounts: Array, unit: float) -> Array:
    """Half up, once binary noise is cleared. A unit of 0 rounds nothing."""
    if not unit:
        return amounts
    per_dollar = round(1 / unit)
    return np.floor(np.round(amounts * per_dollar, 7) + 0.5) / per_dollar


class RatedCoverage:
    """One coverage's rows under its plan. A side is matched only when it is asked for."""

    def __init__(self, plan: Plan, rows: Rows) -> None:
        if plan.base_rate.current is None:
            reason = f"it has no Base rate for {plan.coverage[:40]}, which has {rows_counted(rows.size)} to rate"
            raise MissingInput("rating_plan", reason)
        if not rows.size:
            reason = (
                f"none of its {rows_counted(rows.policies.listing.size)} has exposure for {plan.coverage[:40]}"
            )
            raise MissingInput("policies", reason)
        self.plan, self.rows, self.current_base = plan, rows, plan.base_rate.current
        self._placed: dict[tuple[int, Side], Placed] = {}
        self._units: dict[Side, Array] = {}
        self._regrouped: dict[int, bool] = {}

    def is_regrouped(self, at: int) -> bool:
        variable = self.plan.variables[at]
        if variable.is_new or variable.is_removed:
            return False
        if at not in self._regrouped:
            current, proposed = (headings_of(variable.name, self.rows, side) for side in ("current", "proposed"))
            self._regrouped[at] = variable.is_regrouped or current != proposed
        return self._regrouped[at]

    def changes(self, at: int) -> bool:
        return self.plan.variables[at].changes or self.is_regrouped(at)

    def placed(self, at: int, side: Side) -> Placed:
        variable = self.plan.variables[at]
        if variable.is_new:
            side = "proposed"
        elif variable.is_removed or (
            side == "proposed" and (at, "current") in self._placed and not self.is_regrouped(at)
        ):
            side = "current"
        if (at, side) not in self._placed:
            self._placed[at, side] = place(variable, self.rows, side)
        return self._placed[at, side]

    def _factors(self, at: int, side: Side) -> Array:
        placed = self.placed(at, side)
        return placed.of_codes(factors_of(self.plan.variables[at], side)).take(placed.codes)

    def units(self, side: Side) -> Array:
        """Each row's exposure x factors."""
        if side not in self._units:
            units = np.array(self.rows.exposure, float)
            for at, variable in enumerate(self.plan.variables):
                if not (variable.is_new if side == "current" else variable.is_removed):
                    units *= self._factors(at, side)
            self._units[side] = units
        return self._units[side]

    def ratios(self, at: int) -> Array:
        """Each row's proposed factor over its current one."""
        if self.is_regrouped(at):
            return self._factors(at, "proposed") / self._factors(at, "current")
        placed, variable = self.placed(at, "current"), self.plan.variables[at]
        current, proposed = (placed.of_codes(factors_of(variable, side)) for side in ("current", "proposed"))
        return (proposed / current).take(placed.codes)

    def with_sums(self, base_rate: float) -> Plan:
        """The plan with its proposed base rate, and each level's premium and exposure."""
        variables, units = [], self.units("current")
        for at, variable in enumerate(self.plan.variables):
            placed, factors = self.placed(at, "current"), factors_of(variable, "current")
            premiums = (self.current_base * placed.by_level(units, factors)).tolist()
            exposures = placed.by_level(self.rows.exposure, np.ones(len(factors))).tolist()
            levels = [
                level._replace(premium=premium, exposure=exposure)
                for level, premium, exposure in zip(variable.levels, premiums, exposures)
            ]
            variables.append(replace(variable, levels=levels, is_regrouped=self.is_regrouped(at)))
        return replace(self.plan, base_rate=self.plan.base_rate._replace(proposed=base_rate), variables=variables)


class Charges(NamedTuple):
    """Each coverage's minimum and fee, and the whole policy's."""

    minimums: tuple[float, ...]
    policy_minimum: float
    fees: tuple[float, ...]
    policy_fee: float

    @classmethod
    def of(cls, manual: Manual, side: Side) -> "Charges":
        return cls(
            tuple(getattr(plan.minimum, side) for plan in manual.plans),
            getattr(manual.minimum, side),
            tuple(getattr(plan.fee, side) for plan in manual.plans),
            getattr(manual.fee, side),
        )


_CHARGES = {"minimums": MINIMUM, "policy_minimum": POLICY_MINIMUM, "fees": FEE, "policy_fee": POLICY_FEE}


class Book:
    """Premiums are arrays with a row for each coverage and a column for each policy.

    The policy's own fee, and what its minimum adds, go to its coverages by their ``shares`` of its premium on the
    side ``shared_by``. With a ``rounding`` unit, each row's premium is rounded before it is summed.
    """

    def __init__(self, manual: Manual, policies: Policies, rounding: float = 0.0) -> None:
        self.manual, self.policies, self.rounding = manual, policies, rounding
        self.coverages = [RatedCoverage(plan, policies.rows_of(plan.coverage)) for plan in manual.plans]
        self.is_held = np.array([each.rows.is_held for each in self.coverages])
        self.current_bases = [each.current_base for each in self.coverages]

    def rated(self, side: Side, base_rates: Sequence[float]) -> Array:
        """Before the minimums and the fees."""
        premiums = [base * each.units(side) for each, base in zip(self.coverages, base_rates)]
        return self._summed(premiums)

    def _summed(self, premiums: Sequence[Array]) -> Array:
        sums = [each.rows.by_policy(rounded(own, self.rounding)) for each, own in zip(self.coverages, premiums)]
        return sums[0][np.newaxis] if len(sums) == 1 else np.array(sums)

    @cached_property
    def current_rated(self) -> Array:
        return self.rated("current", self.current_bases)

    @cached_property
    def current(self) -> Array:
        return self.charged(self.current_rated, Charges.of(self.manual, "current"), self.shares)

    def raised(self, rated: Array, minimums: Sequence[float]) -> Array:
        if not any(minimums):
            return rated
        raised = np.maximum(rated, np.array(minimums)[:, np.newaxis])
        return raised if self.is_held.all() else raised * self.is_held

    def shares_of(self, rated: Array, side: Side) -> Array | None:
        """Each coverage's share of a policy's premium, or None if the whole policy has no fee or minimum
        to share.
        """
        if not (self.manual.fee.applies or self.manual.minimum.applies):
            return None
        raised = self.raised(rated, Charges.of(self.manual, side).minimums)
        weights = np.where(raised.any(axis=0), raised, self.is_held)
        return weights / np.maximum(weights.sum(axis=0), np.finfo(float).tiny)

    @cached_property
    def shares(self) -> Array | None:
        return self.shares_of(self.current_rated, "current")

    def charged(self, rated: Array, charges: Charges, shares: Array | None) -> Array:
        premiums = self.raised(rated, charges.minimums)
        if shares is not None:
            added = np.maximum(charges.policy_minimum - premiums.sum(axis=0), 0) + charges.policy_fee
            premiums = premiums + shares * added
        if any(charges.fees):
            fees = np.array(charges.fees)[:, np.newaxis]
            premiums = premiums + (fees if self.is_held.all() else fees * self.is_held)
        return premiums

    def proposed(self, base_rates: Sequence[float]) -> Array:
        return self.charged(self.rated("proposed", base_rates), Charges.of(self.manual, "proposed"), self.shares)

    def fees(self, side: Side) -> Array:
        """Each coverage's income from fees."""
        charges = Charges.of(self.manual, side)
        shared = 0.0 if self.shares is None else charges.policy_fee * self.shares.sum(axis=1)
        return np.array(charges.fees) * self.is_held.sum(axis=1) + shared

    def steps(self, base_rates: Sequence[float]) -> Iterator[tuple[str, Array]]:
        """The premiums after each element changes in turn: the base rates, the variables, the minimums,
        the fees.
        """
        charges, proposed = Charges.of(self.manual, "current"), Charges.of(self.manual, "proposed")
        premiums = [base * each.units("current") for each, base in zip(self.coverages, base_rates)]
        rated = self._summed(premiums)
        yield BASE_RATE, self.charged(rated, charges, self.shares)
        changing: dict[str, tuple[str, list[tuple[int, int]]]] = {}
        for line, coverage in enumerate(self.coverages):
            for at, variable in enumerate(coverage.plan.variables):
                if coverage.changes(at):
                    changing.setdefault(heading_key(variable.name), (variable.name, []))[1].append((line, at))
        for name, places in changing.values():
            for line, at in places:
                premiums[line] *= self.coverages[line].ratios(at)
            rated = self._summed(premiums)
            yield name, self.charged(rated, charges, self.shares)
        for field, name in _CHARGES.items():
            if getattr(charges, field) != getattr(proposed, field):
                charges = charges._replace(**{field: getattr(proposed, field)})
                yield name, self.charged(rated, charges, self.shares)
