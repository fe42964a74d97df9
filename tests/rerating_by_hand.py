"""Random plans and books, and their premiums by a plain loop over policies that shares no code with the
package.
"""

import numpy as np

import udfs
from xlpricing.case.new_rates import checked_rates
from xlpricing.files.lines import Line
from xlpricing.rating.data import RatingData
from xlpricing.reading.listings import listing_of

HEAD = ["Variable", "Level", "Current", "Proposed"]
POINTS = [50_000, 100_000, 250_000, 600_000]
# Each variable's levels, and how a car finds its own among them
VARIABLES = {
    "Territory": (["001", "002", "010"], lambda car: [1, 2, 10].index(car["Territory"])),
    "Age": (["<25", "25-69", "70+"], lambda car: (car["Age"] >= 25) + (car["Age"] >= 70)),
    "Use": (["Pleasure", "Farm use"], lambda car: ["PLEASURE", "farm  use"].index(car["Use"])),
    "Age x Sex": (
        ["16-29 x M", "30+ x M", "16-20 x F", "21+ x F"],
        lambda car: int(car["Age"] >= 30) if car["Sex"] == "m" else 2 + (car["Age"] >= 21),
    ),
    "Amount (interpolated)": (POINTS, None),
}


def cell(name, *arguments):
    return getattr(udfs, name)(*arguments)


def checked(plan=None, policies=None, lines=None, **values):
    """``lines`` has each line's values. By default there is one, with ``values``."""
    members = [Line(name, own, {}, program="") for name, own in (lines or {"Auto": values}).items()]
    data = RatingData(
        plan and listing_of("rating_plan", plan), policies=policies and listing_of("policies", policies)
    )
    return checked_rates(members, data)


def rates_of(*arguments, **values):
    return checked(*arguments, **values)[0]


class RandomBook:
    def __init__(self, seed):
        self.chance = chance = np.random.default_rng(seed)
        self.coverages = ["BI", "PD", "Coll"][: 1 + seed % 3]
        self.amounts, self.factors = {}, {}
        for coverage in ["All", *self.coverages]:
            for name, size in (("Fee", 20), ("Minimum premium", 250)):
                if chance.random() < 0.6:
                    self.amounts[coverage, name] = (size * chance.uniform(0.8, 1.2, 2)).tolist()
            for name, (levels, _) in VARIABLES.items():
                if chance.random() < (0.8 if coverage == "All" else 0.25):
                    pairs = chance.uniform(0.6, 1.6, (len(levels), 2)).tolist()
                    self.factors[coverage, name] = [
                        [now, then if chance.random() < 0.6 else None] for now, then in pairs
                    ]
        self.bases = {name: chance.uniform(200, 400) for name in self.coverages}
        cars = [self._car() for _ in range(30)]
        self.rows = [car | {"Coverage": name} for car in cars for name in self.coverages if chance.random() < 0.8]

    def _car(self):
        chance = self.chance
        return {
            "Policy": f"PA-{chance.integers(7000, 7020)}",
            "Territory": int(chance.choice([1, 2, 10])),
            "Age": int(chance.integers(32, 160)) / 2,
            "Use": str(chance.choice(["PLEASURE", "farm  use"])),
            "Sex": str(chance.choice(["m", "f"])),
            "Amount": int(chance.integers(1, 13)) * 50_000,
            "Exposure": float(chance.choice([0.5, 1, 2])),
        }

    def plan(self):
        rows = [[name, "Base rate", None, rate, None] for name, rate in self.bases.items()]
        rows += [[coverage, name, None, *pair] for (coverage, name), pair in self.amounts.items()]
        for (coverage, name), pairs in self.factors.items():
            rows += [[coverage, name, level, *pair] for level, pair in zip(VARIABLES[name][0], pairs)]
        return [["Coverage", *HEAD], *rows]

    def policies(self):
        return [list(self.rows[0]), *(list(row.values()) for row in self.rows)]

    def premiums(self, bases, side):
        """By policy, in the order of first rows. ``side`` is 0 for current and 1 for proposed."""

        def amount(coverage, name):
            return self.amounts.get((coverage, name), (0, 0))[side]

        policies = {}
        for row in self.rows:
            coverage = row["Coverage"]
            premium = bases[coverage] * row["Exposure"]
            for name, (_, find) in VARIABLES.items():
                if pairs := self.factors.get((coverage, name)) or self.factors.get(("All", name)):
                    factors = [pair[side] or pair[0] for pair in pairs]
                    premium *= factors[find(row)] if find else np.interp(row["Amount"], POINTS, factors)
            own = policies.setdefault(row["Policy"], {})
            own[coverage] = own.get(coverage, 0) + premium
        premiums = []
        for own in policies.values():
            raised = sum(max(premium, amount(name, "Minimum premium")) for name, premium in own.items())
            fees = amount("All", "Fee") + sum(amount(name, "Fee") for name in own)
            premiums.append(max(raised, amount("All", "Minimum premium")) + fees)
        return np.array(premiums)
