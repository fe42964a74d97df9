"""A made-up personal auto program of six coverages, in each layout that a file may have."""

import datetime

import numpy as np

YEARS, AGES = range(2021, 2026), [12, 24, 36, 48, 60]
SHARED = {
    "company": "Example Mutual",
    "state": "Example State",
    "effective_date": datetime.date(2027, 7, 1),
    "premium_trend": 0.01,
    "ulae_factor": 1.08,
    "credibility_standard": 3000,
    "complement": 0.03,
    "invest_return": 0.05,
    "cost_of_capital": 0.1,
    "tax_rate": 0.21,
    "invest_tax_ratio": 0.85,
    "liability_to_surplus": 2,
    "weight_POLICY": 1,
    "contingency": 0.005,
}
EXPENSES = [
    ["Expense", "Ratio", "Share fixed"],
    ["Commission", 0.105, 0],
    ["Other acquisition", 0.06, 0.75],
    ["General", 0.06, 0.75],
    ["Taxes and fees", 0.025, 0],
]
_SLOW, _QUICK = (
    ([1.25, 1.1, 1.04, 1.015], [1.9, 1.35, 1.14, 1.06]),
    ([1.04, 1.005, 1.001, 1], [1.15, 1.01, 1.002, 1.001]),
)
# Premium, ultimate loss ratio, claims a year, the reported and paid links, and the single values
_COVERAGES = {
    "BI": (
        8.1e6,
        0.64,
        330,
        _SLOW,
        {"loss_trend": 0.055, "reported_tail": 1.01, "tail": 1.04, "tail_years": 2, "proposed_change": 0.08},
    ),
    "PD": (5.2e6, 0.61, 1100, _QUICK, {"loss_trend": 0.045, "proposed_change": 0.04}),
    "UM": (
        1.6e6,
        0.58,
        60,
        _SLOW,
        {"loss_trend": 0.05, "reported_tail": 1.02, "tail": 1.05, "tail_years": 2, "proposed_change": 0.03},
    ),
    "MedPay": (0.7e6, 0.55, 140, _SLOW, {"loss_trend": 0.03, "proposed_change": 0}),
    "Comp": (2.9e6, 0.52, 1300, _QUICK, {"loss_trend": 0.04, "cat_load": 0.12, "proposed_change": 0.02}),
    "Coll": (6.8e6, 0.63, 1500, _QUICK, {"loss_trend": 0.035, "premium_trend": 0.025, "proposed_change": -0.01}),
}
NAMES = list(_COVERAGES)


def values_of(name):
    """A coverage's own single values."""
    return _COVERAGES[name][4] | {"coverage_group": "Physical damage" if name in ("Comp", "Coll") else "Liability"}


def tables_of(name):
    """A coverage's own tables, each with its headings first."""
    premium, loss_ratio, claims, patterns, _ = _COVERAGES[name]
    chance, growth = np.random.default_rng(NAMES.index(name)), 1.04 ** np.arange(5)
    ultimates = premium * loss_ratio * growth * chance.uniform(0.95, 1.05, 5)
    experience = zip(
        YEARS, (premium * growth).round(-2).tolist(), (claims * chance.uniform(0.95, 1.05, 5)).round().tolist()
    )
    changes = (chance.integers(1, 7, 2) / 100).tolist()
    tables = [
        [["Year", "Earned premium", "Claims"], *map(list, experience)],
        [
            ["Date", "Rate change"],
            [datetime.date(2022, 4, 1), changes[0]],
            [datetime.date(2024, 10, 1), changes[1]],
        ],
    ]
    for title, links in zip(("reported_triangle", "paid_triangle"), patterns):
        rows = [[title, *AGES]]
        for at, year in enumerate(YEARS):
            own = 1 + (np.array(links) - 1) * chance.uniform(0.85, 1.15, 4)
            amounts = ultimates[at] / np.prod(links) * np.cumprod([1, *own])
            rows.append([year, *amounts[: 5 - at].round(-2).tolist()])
        tables.append(rows)
    return tables


def _rows(values, tables):
    return [*map(list, values.items()), *(row for table in tables for row in [[], *table])]


def alone(name):
    """One coverage, with all that it shares."""
    return _rows(SHARED | values_of(name), [EXPENSES, *tables_of(name)])


def pasted():
    """A sheet for each coverage, which repeats what they share."""
    return {name: alone(name) for name in NAMES}


def beside_shared():
    return {"Shared": _rows(SHARED, [EXPENSES])} | {
        name: _rows(values_of(name), tables_of(name)) for name in NAMES
    }


def by_coverage_column():
    """One block."""
    inputs = list(dict.fromkeys(each for name in NAMES for each in values_of(name)))
    tables = [EXPENSES, [["Coverage", *inputs], *([name, *map(values_of(name).get, inputs)] for name in NAMES)]]
    for kind in zip(*map(tables_of, NAMES)):
        tables.append(
            [["Coverage", *kind[0][0]], *([name, *row] for name, table in zip(NAMES, kind) for row in table[1:])]
        )
    return _rows(SHARED, tables)
