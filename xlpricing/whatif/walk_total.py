"""The walks of several coverages, matched by name, and the walk of their total."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from xlpricing.case.total import weighted
from xlpricing.whatif.walk import Step, Walk, difference
from xlpricing.whatif.walk_groups import GROUPS

MIX = "Shift in premium between coverages"
AT_OLD_PREMIUMS = (
    "The total weights each coverage's steps by its old premium. The new premiums enter in the shift."
)


class Share(NamedTuple):
    """A coverage's part in a total."""

    change: float
    premium: float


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
    return float(weighted(*zip(*shares))) if shares else 0.0


def group_steps(walks: Sequence[Walk], premiums: Sequence[float]) -> list[Step]:
    steps = []
    for group, title in enumerate(GROUPS):
        own = [next((step for step in walk.steps if step.group == group), None) for walk in walks]
        if any(own):
            change = _mean([Share(step.change if step else 0.0, premium) for step, premium in zip(own, premiums)])
            carries = dict.fromkeys(words for step in own if step for words in step.carries)
            steps.append(Step(title, change, group, tuple(carries)))
    return steps


def total_walk(
    old: Sequence[tuple[str, Share]], new: Sequence[tuple[str, Share]], walks: Mapping[int, Walk]
) -> Walk:
    """``walks`` are those of the coverages in both, by their new positions.

    Dropped coverages go first, and added ones come last. Between them the others change at their old premiums,
    so that a group's step is the weighted mean of theirs, and then the premiums change.
    """
    pairs = paired([name for name, _ in old], [name for name, _ in new])
    held = dict(enumerate(share for _, share in old))
    start = value = _mean(list(held.values()))
    steps: list[Step] = []

    def step_to(title: str, shares: Sequence[Share]) -> None:
        nonlocal value
        last, value = value, _mean(shares)
        steps.append(Step(title, difference(last, value)))

    for at, (name, _) in enumerate(old):
        if at not in pairs.values():
            del held[at]
            step_to(f"{name} dropped", list(held.values()))
    premiums, shares = [held[place].premium for place in pairs.values()], [new[at][1] for at in pairs]
    steps += group_steps([walks[at] for at in pairs], premiums)
    value = _mean([Share(share.change, premium) for share, premium in zip(shares, premiums)])
    if len(pairs) > 1:
        step_to(MIX, shares)
    for at, (name, share) in enumerate(new):
        if at not in pairs:
            shares.append(share)
            step_to(f"{name} added", shares)
    return Walk(start, _mean([share for _, share in new]), steps, [AT_OLD_PREMIUMS] if len(pairs) > 1 else [])
