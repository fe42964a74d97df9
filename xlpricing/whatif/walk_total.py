"""The walks of several coverages, matched by name, and the walk of their total."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from xlpricing.case.results import OF_TOTALS, Result
from xlpricing.case.total import Totals, weighted
from xlpricing.whatif.walk import Step, Walk, difference
from xlpricing.whatif.walk_groups import GROUPS

MIX = "Shift in premium between coverages"
AT_OLD_PREMIUMS = (
    "The total weights each coverage's steps by its old premium. The shift is the effect of the new premiums."
)


class Share(NamedTuple):
    """A coverage's part in a total."""

    name: str
    change: float
    premium: float


Combined = Callable[[Sequence[Share]], float]


def _loosely(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.casefold())


def paired(old: Sequence[str], new: Sequence[str]) -> dict[int, int]:
    """The position of each new coverage's old one. Case, spaces and punctuation count only if they must."""
    if len(old) == len(new) == 1:
        return {0: 0}
    pairs: dict[int, int] = {}
    keys: tuple[Callable[[str], str], ...] = (str, _loosely)
    for key in keys:
        for at, name in enumerate(new):
            found = [place for place, each in enumerate(old) if key(each) == key(name)]
            if at not in pairs and (free := [place for place in found if place not in pairs.values()]):
                pairs[at] = free[0]
    return dict(sorted(pairs.items()))


def _mean(shares: Sequence[Share]) -> float:
    return float(weighted([each.change for each in shares], [each.premium for each in shares])) if shares else 0.0


def _sum(shares: Sequence[Share]) -> float:
    return sum(share.change for share in shares)


def group_steps(walks: Sequence[Walk], premiums: Sequence[float], combined: Combined = _mean) -> list[Step]:
    """A step of several walks carries whatever it does in any of them."""
    steps = []
    for group, title in enumerate(GROUPS):
        own = [next((step for step in walk.steps if step.group == group), None) for walk in walks]
        if any(own):
            shares = [Share("", step.change if step else 0.0, premium) for step, premium in zip(own, premiums)]
            carries = dict.fromkeys(words for step in own if step for words in step.carries)
            steps.append(Step(title, combined(shares), group, tuple(carries)))
    return steps


def shares_in(totals: Totals, result: Result) -> list[Share]:
    """``result`` is one that has a total."""
    rows = [(row.name, row.figures) for row in totals.coverages]
    if result is OF_TOTALS["total_proposed_change"]:
        return [Share(name, each.proposed_change, each.proposed_on) for name, each in rows]
    if result is OF_TOTALS["total_premium"]:
        return [Share(name, each.premium, 1) for name, each in rows]
    return [Share(name, each.indicated_change, each.premium) for name, each in rows]


def total_walk(old: Sequence[Share], new: Sequence[Share], walks: Mapping[int, Walk], result: Result) -> Walk:
    """``walks`` are those of the coverages in both, by their new positions.

    Dropped coverages go first, and added ones come last. Between them the others change at their old premiums,
    so that a group's step is the weighted mean of theirs, and then the premiums change.
    """
    pairs = paired([each.name for each in old], [each.name for each in new])
    is_weighted = result is not OF_TOTALS["total_premium"]
    combined = _mean if is_weighted else _sum
    held, value = dict(enumerate(old)), combined(old)
    steps: list[Step] = []

    def step_to(title: str, shares: Sequence[Share]) -> None:
        nonlocal value
        last, value = value, combined(shares)
        steps.append(Step(title, difference(last, value)))

    for at, share in enumerate(old):
        if at not in pairs.values():
            del held[at]
            step_to(f"{share.name} dropped", list(held.values()))
    premiums, shares = [old[place].premium for place in pairs.values()], [new[at] for at in pairs]
    steps += group_steps([walks[at] for at in pairs], premiums, combined)
    value = combined([share._replace(premium=premium) for share, premium in zip(shares, premiums)])
    if has_mix := is_weighted and len(pairs) > 1:
        step_to(MIX, shares)
    for at, share in enumerate(new):
        if at not in pairs:
            shares.append(share)
            step_to(f"{share.name} added", shares)
    return Walk(combined(old), combined(new), steps, [AT_OLD_PREMIUMS] if has_mix else [])
