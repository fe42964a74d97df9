"""The made-up book: its experience, its policies in force, and its rates."""

from itertools import product
from math import prod
from typing import Any, NamedTuple

import numpy as np


class MadeUpLevel(NamedTuple):
    """``true`` is the relativity that the losses are drawn from, and ``share`` the level's share of the book."""

    current: float
    true: float
    share: float


LEVELS = {
    "Territory": {
        "City": MadeUpLevel(1.25, 1.5, 0.2),
        "Rural": MadeUpLevel(0.9, 0.75, 0.15),
        "Suburb": MadeUpLevel(1, 1, 0.4),
        "Town": MadeUpLevel(0.95, 0.92, 0.25),
    },
    "Age": {
        "16-24": MadeUpLevel(1.7, 2, 0.15),
        "25-69": MadeUpLevel(1, 1, 0.65),
        "70+": MadeUpLevel(1.2, 1.1, 0.2),
    },
    "Use": {
        "Business": MadeUpLevel(1.2, 1.35, 0.15),
        "Commute": MadeUpLevel(1.1, 1.12, 0.35),
        "Pleasure": MadeUpLevel(1, 1, 0.5),
    },
}
BASE_RATE, FEE, PROPOSED_FEE = 520, 25, 30
_YEARS, _CARS, _POLICIES = (2023, 2024, 2025), 40_000, 80
_FREQUENCY, _SEVERITY = 0.07, 5000


def experience() -> list[list[Any]]:
    chance = np.random.RandomState(1)
    rows: list[list[Any]] = [["Year", *LEVELS, "Exposure", "Losses"]]
    for year, labels in product(_YEARS, product(*LEVELS.values())):
        levels = [own[label] for own, label in zip(LEVELS.values(), labels)]
        exposure = round(_CARS * prod(each.share for each in levels) * chance.uniform(0.9, 1.1))
        claims = chance.poisson(exposure * _FREQUENCY * prod(each.true for each in levels))
        rows.append([year, *labels, exposure, round(chance.gamma(claims, _SEVERITY))])
    return rows


def policies() -> list[list[Any]]:
    chance = np.random.RandomState(2)
    columns = [
        chance.choice(list(own), _POLICIES, p=[each.share for each in own.values()]).tolist()
        for own in LEVELS.values()
    ]
    return [["Policy", *LEVELS], *([f"P-{number}", *row] for number, row in enumerate(zip(*columns), 101))]
