"""Whether proposed rates are in the unit of the current ones: 1.28, and not 128 or a surcharge of 0.28."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlpricing.core.errors import OutOfRange, quoted, shown
from xlpricing.core.tables import Numbers
from xlpricing.rating.plan import Manual, Plan, Variable

_OTHER_UNIT = 10  # No revision moves a whole book by this factor, up or down.
_OTHER_UNIT_OF_A_LEVEL = 30  # Nor one level by this, against the others of its variable.
_SURCHARGE_FALL = 2.8  # What 0.55 in place of 1.55 does to a factor
_STEADY, _FAR_MOVE = 1.4, 2


class Move(NamedTuple):
    """What one factor does from current to proposed, against the ``usual`` move of its variable's levels."""

    level: str
    current: float
    proposed: float
    usual: float
    is_slip: bool = False

    @property
    def size(self) -> float:
        """At least 1, whether it is a rise or a fall."""
        return _either_way(self.proposed / self.current / self.usual)

    @property
    def could_be_a_change(self) -> bool:
        """Whether the proposed factor, taken as a surcharge or a discount, gives about the current one."""
        is_near = any(0.8 < (1 + sign * self.proposed) / self.current < 1.25 for sign in (1, -1))
        return is_near and min(self.size, self.current / self.proposed) > _SURCHARGE_FALL

    def said(self, of: str = "") -> str:
        words = f"{quoted(self.level)}{of} goes from {shown(self.current)} to {shown(self.proposed)}"
        advice = "; write a factor, such as 1.28 for 28% more" if self.is_slip else ""
        return f"{words}, unlike the other levels{advice}"


def _either_way(ratio: float) -> float:
    return max(ratio, 1 / ratio)


def _usual_move(ratios: Sequence[float]) -> float:
    """The median. Of two in the middle it is the one nearer to no change."""
    rising = sorted(ratios) or [1.0]
    return min(rising[(len(rising) - 1) // 2], rising[len(rising) // 2], key=_either_way)


def moves_of(levels: Sequence[tuple[str, float, float]]) -> list[Move]:
    """From each level's label, current factor and proposed factor.

    A slip is a factor in points, or one that could be a change while the other levels hold steady.
    """
    usual = _usual_move([proposed / current for _, current, proposed in levels])
    moves = [Move(*level, usual) for level in levels]
    is_steady = all(move.size < _STEADY or move.could_be_a_change for move in moves)
    return [
        move._replace(is_slip=move.size >= _OTHER_UNIT_OF_A_LEVEL or (is_steady and move.could_be_a_change))
        for move in moves
    ]


def is_other_unit(current: Numbers, proposed: Numbers) -> Numbers:
    return (proposed >= _OTHER_UNIT * current) | (current >= _OTHER_UNIT * proposed)


def check_totals(argument: str, current: float, proposed: float) -> None:
    if is_other_unit(current, proposed):
        reason = f"the proposed premiums add up to {shown(proposed)} and the current ones to {shown(current)}"
        raise OutOfRange(argument, f"{reason}; give both as premiums, in one unit and for one term")


class Doubt(NamedTuple):
    """A file reports each as a finding. A cell has nowhere to, so it refuses one that ``is_slip``."""

    reason: str
    is_slip: bool


def _moves(variable: Variable) -> list[Move]:
    return moves_of([(at.label, at.current, at.proposed) for at in variable.levels if at.current and at.proposed])


def _of_a_variable(variable: Variable) -> Iterator[Doubt]:
    """The factors of a variable that is new or removed are meant to be far from 1."""
    moves = _moves(variable)
    if variable.is_new or variable.is_removed:
        far = [move for move in moves if move.size >= _OTHER_UNIT_OF_A_LEVEL]
    else:
        far = [move for move in moves if move.size > _FAR_MOVE]
    if far:
        worst = max(far, key=lambda move: (move.is_slip, move.size))
        others = f"; {len(far) - 1:,} more moved far too" if len(far) > 1 else ""
        yield Doubt(worst.said(f" of {variable.name[:40]}") + others, worst.is_slip)


def _of_a_plan(plan: Plan) -> Iterator[Doubt]:
    """A base rate that is solved makes up for factors that are all on a new scale."""
    for variable in plan.variables:
        yield from _of_a_variable(variable)
    if plan.base_rate.current and plan.base_rate.proposed:
        ratios = {each.name[:40]: moves[0].usual for each in plan.variables if (moves := _moves(each))}
        ratios["the base rate"] = plan.base_rate.proposed / plan.base_rate.current
        if is_other_unit(1, whole := math.prod(ratios.values())):
            cause = max(ratios, key=lambda name: _either_way(ratios[name]))
            reason = f"the proposed rates are about {whole:.3g} times the current ones, mostly through {cause}"
            yield Doubt(f"{reason}; give both in one unit", True)


def doubts_about(manual: Manual) -> list[Doubt]:
    doubts = [doubt for plan in manual.plans for doubt in _of_a_plan(plan)]
    owners: list[Manual | Plan] = [manual, *manual.plans]
    for owner in owners:
        for name, (current, proposed, *_) in (("a fee", owner.fee), ("a minimum premium", owner.minimum)):
            if current and proposed and _either_way(proposed / current) >= _OTHER_UNIT_OF_A_LEVEL:
                doubts.append(
                    Doubt(f"{name} goes from {shown(current)} to {shown(proposed)}; give both in dollars", True)
                )
    return list(dict.fromkeys(doubts))
