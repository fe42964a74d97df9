"""A small coverage with expenses by year, and its figures by separate arithmetic."""

import numpy as np
from support import by_label

import udfs

EXPERIENCE = [["Year", "Earned premium", "Reported losses"], [2024, 1000, 600], [2025, 1000, 640], []]
YEARS = [2023, 2024, 2025]
AMOUNTS = {
    "Written premium": [10000, 11000, 12000],
    "Earned premium": [9500, 10500, 11500],
    "Commission": [1200, 1300, 1450],
    "Other acquisition": [500, 560, 590],
    "General": [700, 720, 800],
    "Taxes": [250, 270, 300],
}
FIXED = {"Commission": 0, "Other acquisition": 0.5, "General": 0.75, "Taxes": 0}
CLAIMS = {"Losses": [6000, 6500, 7000], "DCC": [300, 350, 340], "A&O": [480, 500, 570]}
BY_YEAR = {
    item: np.divide(AMOUNTS[item], AMOUNTS["Earned premium" if item == "General" else "Written premium"])
    for item in FIXED
}
MEANS = {item: ratios.mean() for item, ratios in BY_YEAR.items()}
DCC, AO = (np.divide(CLAIMS[item], CLAIMS["Losses"]).mean() for item in ("DCC", "A&O"))


def table(rows, corner="Expense", **columns):
    """``columns`` give some rows a value under a further heading."""
    headings = [heading.replace("_", " ") for heading in columns]
    body = ([label, *own, *(each.get(label) for each in columns.values())] for label, own in rows.items())
    return [[corner, *YEARS, *headings], *body, []]


def turned(rows):
    return [*map(list, zip(*filter(None, rows))), []]


def block(*tables, experience=EXPERIENCE, **values):
    pairs = [[name, value] for name, value in ({"selected_provision": 0.05} | values).items()]
    rows = [*experience, *pairs, [], *(row for each in tables for row in each)]
    width = max(map(len, rows))
    return [[*row, *[None] * (width - len(row))] for row in rows]


def value(name, rows, *grid):
    return udfs.PRICING_VALUE(name, rows, *grid)


def figures(rows):
    return by_label(udfs.RATE_INDICATION(rows), "Earned premium")


def said(rows, kind):
    return " ".join(row[2] for row in udfs.READ_ASSUMPTIONS(rows) if row[0] == kind)


def change(ratios=MEANS, loss_ratio=0.62, shares=FIXED):
    fixed = sum(ratio * shares.get(item, 0) for item, ratio in ratios.items())
    return (loss_ratio + fixed) / (1 - (sum(ratios.values()) - fixed) - 0.05) - 1
