"""Relativities that meet an overall change while no level passes a cap."""

from bisect import bisect_left

import numpy as np

from xlpricing.core.errors import NoSolution, OutOfRange, UnreadableInput, shown
from xlpricing.core.listing import rows_counted
from xlpricing.core.tables import Array, Table
from xlpricing.rating.by_level import ByLevel, as_cell, base_among, in_percent
from xlpricing.rating.off_balance import Revision

_SLACK = 1e-12
_NO_FACTOR = 1.5  # A cap between 1 and this, that no level reaches, is likely to be a factor.


def _bounds(change_cap: Array) -> tuple[float, float]:
    """The least change and the greatest. One number limits rises, or falls if it is negative."""
    if len(change_cap) > 2:
        raise UnreadableInput("change_cap", "give one cap for all levels, or the least change and the greatest")
    if len(change_cap) == 2:
        return change_cap.min(), change_cap.max()
    return (change_cap[0], np.inf) if change_cap[0] < 0 else (-1.0, change_cap[0])


def _scale(shares: Array, moves: Array, target: float, low: float, high: float) -> float:
    """The k at which the mean of k x moves, each held between low and high, is the target.

    The mean is straight between the values of k at which a level reaches a bound, so the answer is exact.
    """

    def mean(scale: float) -> float:
        return float(shares @ np.clip(scale * moves, low, high))

    corners = np.unique(np.append(low / moves, (high if high < np.inf else target) / moves))
    at = bisect_left(corners, target - _SLACK, key=mean)
    around = corners[max(at - 1, 0) : at + 1]
    return float(np.interp(target, [mean(corner) for corner in around], around))


def cap_relativities(
    *,
    premiums: ByLevel,
    current_relativities: ByLevel,
    proposed_relativities: ByLevel,
    proposed_change: float,
    change_cap: Array,
    base_level: str | None = None,
) -> Table:
    """Capped levels are held at the cap, and the rest share one factor that makes up the proposed change.

    The relativities are then rebased, so the base level may itself be capped.
    Werner and Modlin (2016), chapter 14.
    """
    levels, amounts, current, proposed = Revision.of(premiums, current_relativities, proposed_relativities)
    base = base_among(levels, base_level, current, amounts)
    least, greatest = _bounds(change_cap)
    if not least - _SLACK <= proposed_change <= greatest + _SLACK:
        cap, side = (greatest, "above") if proposed_change > greatest else (least, "below")
        raise NoSolution(
            "change_cap",
            f"the proposed change of {in_percent(proposed_change)} is {side} the cap of {in_percent(cap)},"
            f" so it is not met even with {rows_counted(len(levels))} out of {len(levels):,} at the cap",
        )
    moves, low, high = proposed / current, 1 + least, 1 + greatest
    factors = np.clip(_scale(amounts / amounts.sum(), moves, 1 + proposed_change, low, high) * moves, low, high)
    if 1 < greatest < _NO_FACTOR and factors.max() < high:
        raise OutOfRange(
            "change_cap", f"{shown(greatest)} could be a factor; write the change, such as 20% for 1.2"
        )
    rates = current * factors
    return Table.of({"Level": map(as_cell, levels), "Relativity": rates / rates[base], "Change": factors - 1})
