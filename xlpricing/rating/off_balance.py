"""The factor on the base rate that keeps the premium level when relativities change."""

from collections.abc import Sequence
from typing import NamedTuple

from xlpricing.core.errors import OutOfRange, refuse
from xlpricing.core.tables import Array
from xlpricing.rating.by_level import ByLevel, lined_up, refuse_levels
from xlpricing.rating.rate_units import is_other_unit, moves_of


class Revision(NamedTuple):
    """One variable's premium at current rates, and its relativities, by level."""

    levels: Sequence[str]
    premiums: Array
    current: Array
    proposed: Array

    @classmethod
    def of(cls, premiums: ByLevel, current: ByLevel, proposed: ByLevel) -> "Revision":
        levels, values = lined_up(premiums, current, proposed)
        refuse_levels(values[0] < 0, levels, premiums.argument, "it is negative")
        refuse(not values[0].any(), premiums.argument, "they are all zero")
        for given, relativities in zip((current, proposed), values[1:]):
            refuse_levels(relativities <= 0, levels, given.argument, "it is not positive")
        if slips := [move for move in moves_of(list(zip(levels, values[1], values[2]))) if move.is_slip]:
            raise OutOfRange(proposed.argument, slips[0].said())
        return cls(levels, *values)


def off_balance(*, premiums: ByLevel, current_relativities: ByLevel, proposed_relativities: ByLevel) -> float:
    """sum(P) / sum(P x proposed / current), with P at current rates. Werner and Modlin (2016), chapter 14."""
    _, amounts, current, proposed = Revision.of(premiums, current_relativities, proposed_relativities)
    now, then = float(amounts.sum()), float(amounts @ (proposed / current))
    if is_other_unit(now, then):
        reason = f"they are about {then / now:.3g} times the current ones; write both as factors, such as 1.25"
        raise OutOfRange(proposed_relativities.argument, reason)
    return now / then
