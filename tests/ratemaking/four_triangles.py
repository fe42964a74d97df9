"""A small coverage with reported, paid, count and ALAE triangles, and chain ladder in plain arithmetic."""

import csv
import math

from xlpricing.case.coverage import Coverage
from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build

TRIANGLES = {
    "reported": [
        [4310, 4950, 5210, 5320, 5360],
        [4480, 5190, 5440, 5570],
        [4590, 5260, 5550],
        [4850, 5900],
        [5020],
    ],
    "paid": [[2430, 3860, 4590, 5020, 5230], [2560, 4110, 4850, 5320], [2610, 4160, 4950], [2770, 4450], [2860]],
    "count": [[410, 452, 460, 463, 464], [420, 470, 476, 480], [415, 455, 466], [433, 481], [440]],
    "alae": [[110, 260, 350, 400, 420], [120, 270, 380, 425], [105, 280, 365], [130, 300], [135]],
}
SINGLE = {"variable_expense": 0.2, "selected_provision": 0.05}


def triangle(name, amounts, first=2021, ages=None, origins=None):
    ages = ages or [12 * (at + 1) for at in range(max(map(len, amounts)))]
    origins = origins or range(first, first + len(amounts))
    return [[], [f"{name}_triangle", *ages], *([origin, *row] for origin, row in zip(origins, amounts))]


def rows(*names, more=(), ages=None, **values):
    """The reported triangle and the others that are named, with single values or lists."""
    values = SINGLE | {"experience_years": [2023, 2024, 2025], "earned_premium": [8760, 9110, 9560]} | values
    found = [
        [name, *(each if isinstance(each, list) else [each])] for name, each in values.items() if each is not None
    ]
    for name in ("reported", *names):
        found += triangle(name, TRIANGLES[name], ages=ages)
    return [*found, *more]


def lines(folder, block):
    with (path := folder / "in.csv").open("w", newline="") as file:
        csv.writer(file).writerows(block)
    return read_lines(path)[0]


def coverage(folder, block):
    return Coverage.of(lines(folder, block)[0].values)


def columns(folder, block):
    return coverage(folder, block).indication.projected.columns


def book(folder, block):
    return build(lines(folder, block))[0]


def links(amounts, without=(), last=99):
    """Weighted factors. ``without`` holds the row and column at which each excluded link starts."""
    found = []
    for age in range(len(amounts[0]) - 1):
        known = [at for at, row in enumerate(amounts) if len(row) > age + 1][-last:]
        kept = [amounts[at] for at in known if (at, age) not in without]
        found.append(sum(row[age + 1] for row in kept) / sum(row[age] for row in kept))
    return found


def to_ultimate(amounts, tail=1, **options):
    """For the last three origins."""
    return [math.prod(links(amounts, **options)[len(row) - 1 :]) * tail for row in amounts[-3:]]
