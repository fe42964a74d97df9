"""A made-up rating plan and book of policies, for one coverage or for those of ``six_coverages``."""

import numpy as np

FACTORS = {  # Each level's current and proposed relativity. None keeps the current one.
    "Territory": {"001": (1, 1), "002": (1.2, 1.28), "003": (0.85, 0.82), "010": (1.45, 1.5)},
    "Age": {"16-24": (1.9, 2.05), "25-69": (1, None), "70+": (1.15, 1.1)},
    "Use": {"Pleasure": (1, None), "Commute": (1.1, None), "Business": (1.25, None)},
}
LIMITS = {100_000: (1, None), 250_000: (1.35, 1.4), 500_000: (1.6, 1.7)}
BASE_RATES = {"BI": 310, "PD": 200, "UM": 60, "MedPay": 27, "Comp": 110, "Coll": 265}


def _factors(variables):
    return [[name, level, *pair] for name, levels in variables.items() for level, pair in levels.items()]


def plan():
    """Of one coverage. Its proposed base rate is left to be solved."""
    rows = [["Base rate", None, 310, None], ["Fee", None, 25, 30], ["Minimum premium", None, 300, None]]
    return [["Variable", "Level", "Current", "Proposed"], *rows, *_factors(FACTORS | {"Limit": LIMITS})]


def plan_of_coverages():
    rows = [[name, "Base rate", None, rate, None] for name, rate in BASE_RATES.items()]
    rows += [["BI", "Fee", None, 25, 30], *(["BI", *row] for row in _factors({"Limit": LIMITS}))]
    return [
        ["Coverage", "Variable", "Level", "Current", "Proposed"],
        *rows,
        *(["All", *row] for row in _factors(FACTORS)),
    ]


def policies(count=400, coverages=()):
    """A row for each car, and with ``coverages`` for each that it carries."""
    chance, rows = np.random.default_rng(0), []
    for number in range(count):
        territory, limit = str(chance.choice(list(FACTORS["Territory"]))), int(chance.choice(list(LIMITS)))
        for _ in range(chance.integers(1, 3)):
            car = [
                f"PA-{731_000 + number}",
                territory,
                int(chance.integers(17, 85)),
                str(chance.choice(list(FACTORS["Use"]))),
                limit,
                1,
            ]
            carried = [name for name in coverages if name in ("BI", "PD") or chance.random() < 0.7]
            rows += [[*car, name] for name in carried] if coverages else [car]
    return [
        ["Policy", "Territory", "Age", "Use", "Limit", "Exposure", *(["Coverage"] if coverages else [])],
        *rows,
    ]


def class_experience():
    rows = [
        ["001", 4100, 1_030_000, 900],
        ["002", 2900, 950_000, 760],
        ["003", 3300, 660_000, 610],
        ["010", 700, 290_000, 190],
    ]
    return [["Variable", "Level", "Exposures", "Losses", "Claims"], *(["Territory", *row] for row in rows)]


def claims():
    """By band of size, and the policy's limit."""
    rows = [[100_000, 100, 8_000_000], [250_000, 35, 1_800_000], [250_000, 40, 7_400_000]]
    rows += [[500_000, 35, 1_800_000], [500_000, 25, 3_900_000], [500_000, 15, 5_200_000]]
    return [["Policy limit", "Claims", "Losses"], *rows]
