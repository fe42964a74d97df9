"""The base rates at which a rerated book meets its proposed changes, with fees and minimums counted exactly."""

import math
from collections.abc import Sequence

import numpy as np

from xlpricing.core.errors import MissingInput, NoSolution, PricingError
from xlpricing.core.tables import Array
from xlpricing.rating.rerating import Book, Charges, rounded

_TOLERANCE, _MOST_STEPS = 1e-13, 80


def no_target(coverage: str) -> PricingError:
    reason = f"the proposed base rate of {coverage[:40]} is blank, so it is solved; give this, or that base rate"
    return MissingInput("proposed_change", reason)


def _slopes(book: Book, units: Array, rated: Array, charges: Charges) -> Array:
    """How each coverage's premium (a row) moves with each base rate (a column). One on a minimum does not move."""
    moving = units * (rated > np.array(charges.minimums)[:, np.newaxis]) if any(charges.minimums) else units
    slopes = np.diag(moving.sum(axis=1))
    if book.shares is not None and charges.policy_minimum:
        is_under = book.raised(rated, charges.minimums).sum(axis=0) < charges.policy_minimum
        slopes -= book.shares[:, is_under] @ moving[:, is_under].T
    return slopes


def _cannot_meet(book: Book, line: int, target: float, floor: float) -> PricingError:
    coverage = book.coverages[line]
    holders, name = book.policies.counted(book.is_held[line]), coverage.plan.coverage[:40]
    if not coverage.units("proposed").any():
        return NoSolution(
            "proposed_change", f"no base rate moves the premium of {name}: there is no exposure in its {holders}"
        )
    least = floor / book.current[line].sum() - 1
    reason = f"no base rate gives {name} a change of {target:+.1%}: the fee and minimum premium of its {holders}"
    return NoSolution("proposed_change", f"{reason} alone give {least:+.1%}")


def _as_filed(base_rate: float, current: float, rounding: float) -> float:
    """Where premiums are rounded, a base rate is too: to the cent, or to five digits if it is under 100."""
    if math.isclose(base_rate, current, rel_tol=1e-11):
        return current
    unit = min(0.01, 10.0 ** (math.floor(math.log10(base_rate)) - 4)) if rounding else 0.0
    return float(rounded(np.array(base_rate), unit))


def solve_base_rates(book: Book, targets: Sequence[float | None]) -> list[float]:
    """Each coverage's proposed base rate: the plan's, or where that is blank the one that gives its target change.

    Premium is linear in the base rates between the points at which a policy leaves a minimum. So Newton's method,
    started from above, lands on the answer in a few steps. A minimum of the whole policy ties its coverages
    together, so they are solved at once.
    """
    plans = book.manual.plans
    bases = np.array([plan.base_rate.proposed or 0.0 for plan in plans])
    blank = [line for line, plan in enumerate(plans) if plan.base_rate.proposed is None]
    if lacking := [line for line in blank if targets[line] is None]:
        raise no_target(plans[lacking[0]].coverage)
    if not blank:
        return bases.tolist()
    changes = np.array([targets[line] for line in blank], float)
    goals = book.current.sum(axis=1)[blank] * (1 + changes)
    units = np.array([each.rows.by_policy(each.units("proposed")) for each in book.coverages])
    charges, per_unit = Charges.of(book.manual, "proposed"), units.sum(axis=1)[blank]
    given, room = bases.copy(), goals - book.fees("proposed")[blank]
    if (room > 0).all() and per_unit.all():
        bases[blank] = room / per_unit
        for _ in range(_MOST_STEPS):
            rated = units * bases[:, np.newaxis]
            excess = book.charged(rated, charges, book.shares).sum(axis=1)[blank] - goals
            if (np.abs(excess) <= _TOLERANCE * goals).all():
                for line in blank:
                    bases[line] = _as_filed(bases[line], book.current_bases[line], book.rounding)
                return bases.tolist()
            slopes = _slopes(book, units, rated, charges)[np.ix_(blank, blank)]
            try:
                stepped = bases[blank] - np.linalg.solve(slopes, excess)
            except np.linalg.LinAlgError:  # The minimums hold every policy that could move.
                break
            bases[blank] = np.where(stepped > 0, stepped, bases[blank] / 2)
    floors = book.charged(units * given[:, np.newaxis], charges, book.shares).sum(axis=1)[blank]
    worst = int(np.argmax(np.where(per_unit > 0, floors / np.maximum(goals, np.finfo(float).tiny), np.inf)))
    raise _cannot_meet(book, blank[worst], changes[worst], floors[worst])
