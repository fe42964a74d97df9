"""Random companies that mix the inputs of the loss side, and their indications worked without the package."""

import datetime
import math
from random import Random

import numpy as np
from ratemaking.by_hand import simulated_factor

ORIGINS, YEARS, AGES = range(2019, 2026), range(2021, 2026), [12, 24, 36, 48, 60]
METHODS = ["Reported", "Paid", "Reported BF", "Paid BF", "Cape Cod", "Frequency-severity"]
HISTORY = {datetime.date(2022, 4, 1): 0.05, datetime.date(2024, 10, 1): -0.02}
ITEMS = {
    "Commission": (0.12, 0.0),
    "Other acquisition": (0.05, 0.6),
    "General": (0.07, 0.8),
    "Taxes": (0.025, 0.0),
}


def _triangle(chance, first, links):
    rows = []
    for origin in ORIGINS:
        amounts = [round(first * 1.05 ** (origin - 2019) * chance.uniform(0.93, 1.07))]
        for link in links[: 2025 - origin]:
            amounts.append(round(amounts[-1] * (1 + (link - 1) * chance.uniform(0.7, 1.3))))
        rows.append(amounts)
    return rows


def random_company(seed):
    """Its columns, single values and tables. Each kind of input is in some companies and not in others."""
    chance = Random(seed)

    def by_year(first, last, spread=0.02, places=3):
        return [
            round(each * chance.uniform(1 - spread, 1 + spread), places)
            for each in np.linspace(first, last, 5).tolist()
        ]

    def either(*options):
        return chance.choice(options)

    columns = {"Earned premium": by_year(8e6, 9.6e6, places=0), "Exposures": by_year(9000, 9900, places=0)}
    values = {"effective_date": datetime.date(2027, 1, 1), "selected_provision": 0.05, "premium_trend": 0.012}
    values |= {"reported_tail": 1.02, "policy_term": either(0.5, 1), "expected_loss_ratio": 0.61}
    values |= either(
        {}, {"reported_average": "simple"}, {"reported_last_n": 3}, {"reported_average": "exclude_high_low"}
    )
    tables = {"reported_triangle": _triangle(chance, 3.2e6, [1.3, 1.12, 1.06, 1.03])}
    level = either("history", "On-level premium", "On-level factor", "Rate index")
    if level == "history":
        tables["history"] = HISTORY
    elif level == "Rate index":
        columns[level] = by_year(1, 1.15)
        values |= either({}, {"current_rate_index": 1.21})
    else:
        columns[level] = by_year(1.15, 1.02) if level == "On-level factor" else by_year(9.1e6, 9.9e6, places=0)
    for heading in chance.sample(
        ["Benefit level factor", "Loss factor: Tort reform", "Premium factor: Audits"], either(0, 1, 3)
    ):
        columns[heading] = by_year(1.06, 1)
    parts = {"frequency_trend": -0.015, "severity_trend": 0.06}
    values |= either(
        {"loss_trend": 0.04}, parts, parts | {"past_frequency_trend": 0.01, "past_severity_trend": 0.03}
    )
    values |= either({}, {"excluded_valuations": 2022})
    tables |= either({}, {"excluded": [(2023, 12), (2020, 36)]})
    if chance.random() < 0.5:
        columns["Excess losses"] = by_year(4e5, 2e5, 0.5, 0)
        values["large_loss_cap"] = 250_000
        if chance.random() < 0.5:
            values["large_loss_load"] = 0.07
        else:
            tables["large"] = list(zip(range(2016, 2021), by_year(4e6, 5e6, places=0), by_year(3e5, 3e5, 0.9, 0)))
    methods = ["Reported", "Reported BF", "Cape Cod"]
    if chance.random() < 0.6:
        tables["paid_triangle"] = _triangle(chance, 1.7e6, [1.8, 1.3, 1.15, 1.07])
        values |= {"tail": 1.06} | either({}, {"average": "simple"}, {"last_n": 3})
        methods += ["Paid", "Paid BF"]
    if chance.random() < 0.6:
        tables["count_triangle"] = _triangle(chance, 400, [1.15, 1.04, 1.02, 1.01])
        methods.append("Frequency-severity")
    if chance.random() < 0.4:
        tables["alae_triangle"] = _triangle(chance, 2e5, [1.9, 1.4, 1.2, 1.1])
    is_yearly = chance.random() < 0.4
    tables["weights"] = {
        method: [either(1, 2, 3) for _ in YEARS] if is_yearly else either(1, 2, 3) for method in methods
    }
    if chance.random() < 0.4:
        columns["Selected ultimate"] = [None, None, 5.9e6, None, 6.3e6]
    if chance.random() < 0.4:
        columns["Weight"] = [0, 1, 2, 3, 4]
    if chance.random() < 0.5:
        written, earned, paid = (
            by_year(9e6, 1e7, places=0)[2:],
            columns["Earned premium"][2:],
            [5.2e6, 5.5e6, 5.7e6],
        )
        amounts = {
            item: [round(share * each * chance.uniform(0.9, 1.1)) for each in written]
            for item, (share, _) in ITEMS.items()
        }
        tables["expenses"] = {"Written premium": written, "Earned premium": earned} | amounts
        if "alae_triangle" not in tables:
            tables["claim expenses"] = {"Losses": paid, "DCC": [4e5, 4.4e5, 4.3e5], "A&O": [3e5, 3.4e5, 3.3e5]}
    else:
        values |= {"variable_expense": 0.18, "fixed_expense_ratio": 0.07, "ulae_factor": 1.07}
    values |= either({}, {"cat_load": 0.04})
    values |= {"credibility_standard": 5000} if "count_triangle" in tables else {"credibility": 0.7}
    values |= either(
        {"complement": 0.03},
        {"complement_loss_ratio": 0.66},
        {"last_permissible_loss_ratio": 0.64, "complement_years": 2},
    )
    values |= either({}, {"current_multiplier": 1.45, "loss_cost_change": -0.04})
    return {"columns": columns, "values": values, "tables": tables}


def rows_of(company):
    """As an actuary would type it."""
    columns, tables = company["columns"], company["tables"]
    parts = [
        [["Year", *columns], *map(list, zip(YEARS, *columns.values()))],
        list(map(list, company["values"].items())),
    ]
    for name, table in tables.items():
        if name.endswith("_triangle"):
            parts.append([[name, *AGES], *([origin, *row] for origin, row in zip(ORIGINS, table))])
        elif name == "history":
            parts.append([["Date", "Rate change"], *map(list, table.items())])
        elif name == "excluded":
            parts.append([["Origin", "Age"], *map(list, table)])
        elif name == "large":
            parts.append([["Year", "Capped losses", "Excess losses"], *map(list, table)])
        elif name == "weights" and isinstance(table["Reported"], list):
            rows = ([year, method, each] for method, own in table.items() for year, each in zip(YEARS, own))
            parts.append([["Year", "Method", "Weight"], *rows])
        elif name == "weights":
            parts.append([["Method", "Weight"], *map(list, table.items())])
        elif name == "expenses":
            rows = ([item, *own, *ITEMS.get(item, ())[1:]] for item, own in table.items())
            parts.append([["Expense", 2023, 2024, 2025, "Share fixed"], *rows])
        else:
            parts.append([["Expense", 2023, 2024, 2025], *([item, *own] for item, own in table.items())])
    return [row for part in parts for row in [*part, []]]


def _developed(company, name, triangle, average, last_n, tail):
    """The latest amount of each year of experience, and its factor to ultimate."""
    links = []
    for at, age in enumerate(AGES[:-1]):
        known = [(origin, row[at], row[at + 1]) for origin, row in zip(ORIGINS, triangle) if len(row) > at + 1]
        pairs = [
            (start, end)
            for origin, start, end in known[-(last_n or 99) :]
            if origin + at + 1 != company["values"].get("excluded_valuations")
            and (origin, age) not in company["tables"].get("excluded", ())
            and (name, origin, age) not in company.get("switched off", ())
        ]
        ratios = sorted(end / start for start, end in pairs)
        ratios = ratios[1:-1] if average == "exclude_high_low" and len(ratios) > 2 else ratios
        links.append(
            np.mean(ratios) if average else sum(end for _, end in pairs) / sum(start for start, _ in pairs)
        )
    rows = triangle[2:]
    return np.array([row[-1] for row in rows]), np.array([math.prod(links[len(row) - 1 :]) * tail for row in rows])


def _trends(get):
    """The past and the future loss trend."""
    if get("loss_trend"):
        return get("loss_trend"), get("loss_trend")
    future = (1 + get("frequency_trend")) * (1 + get("severity_trend")) - 1
    if get("past_severity_trend") is None:
        return future, future
    return (1 + get("past_frequency_trend")) * (1 + get("past_severity_trend")) - 1, future


def _to_new_rates(company):
    """Each year's factor on premium, and on losses."""
    get, columns = company["values"].get, {name: np.array(each) for name, each in company["columns"].items()}
    term, years = get("policy_term"), np.array(YEARS)
    if "Rate index" in columns:
        onlevel = get("current_rate_index", columns["Rate index"][-1]) / columns["Rate index"]
    elif "history" in company["tables"]:
        onlevel = np.array(
            [simulated_factor(year, [2022.25, 2024.75], list(HISTORY.values()), term) for year in YEARS]
        )
    else:
        onlevel = columns.get("On-level factor", columns.get("On-level premium", 0) / columns["Earned premium"])
    premium = (
        onlevel
        * (1 + get("premium_trend")) ** (2027 - years + term / 2)
        * columns.get("Premium factor: Audits", 1)
    )
    past, future = _trends(get)
    trend = (1 + past) ** (2025 - years) * (1 + future) ** (2 + term / 2)
    return premium, trend * columns.get("Benefit level factor", 1) * columns.get("Loss factor: Tort reform", 1)


def _ultimates(company, on_premium, on_losses):
    """Each year's selected ultimate losses, its allocated expense, and its claims."""
    get, columns, tables = company["values"].get, company["columns"], company["tables"]
    options, premium = (get("reported_average"), get("reported_last_n")), np.array(columns["Earned premium"])
    reported, factors = _developed(
        company, "reported", tables["reported_triangle"], *options, get("reported_tail")
    )
    capped, expected = reported - columns.get("Excess losses", 0), premium * get("expected_loss_ratio")
    ratio = (capped * on_losses).sum() / (premium * on_premium / factors).sum()
    found = {
        "Reported": capped * factors,
        "Reported BF": capped + expected * (1 - 1 / factors),
        "Cape Cod": capped + premium * on_premium * ratio / on_losses * (1 - 1 / factors),
    }
    claims, alae = None, 0
    if "paid_triangle" in tables:
        paid, slower = _developed(
            company, "paid", tables["paid_triangle"], get("average"), get("last_n"), get("tail")
        )
        paid = paid * capped / reported
        found |= {"Paid": paid * slower, "Paid BF": paid + expected * (1 - 1 / slower)}
    if "count_triangle" in tables:
        claims = np.prod(_developed(company, "count", tables["count_triangle"], *options, 1), axis=0)
        sizes = [np.divide(*rows).tolist() for rows in zip(tables["reported_triangle"], tables["count_triangle"])]
        severity = np.prod(_developed(company, "severity", sizes, *options, get("reported_tail")), axis=0)
        found["Frequency-severity"] = claims * severity * capped / reported
    if "alae_triangle" in tables:
        alae = np.prod(_developed(company, "alae", tables["alae_triangle"], *options, 1), axis=0)
    weights = {method: np.broadcast_to(each, 5) for method, each in tables["weights"].items()}
    weighted = sum(found[method] * each for method, each in weights.items()) / sum(weights.values())
    own = columns.get("Selected ultimate", [None] * 5)
    return np.array([mine or theirs for mine, theirs in zip(own, weighted)]), alae, claims


def _expenses(company):
    """The variable and the fixed ratio, and the factor for claim expense."""
    get, tables = company["values"].get, company["tables"]
    amounts, claim = tables.get("expenses"), tables.get("claim expenses")
    factor = 1 + np.mean(np.add(claim["DCC"], claim["A&O"]) / claim["Losses"]) if claim else get("ulae_factor", 1)
    if not amounts:
        return get("variable_expense"), get("fixed_expense_ratio"), factor
    ratios = {
        item: np.mean(
            np.divide(amounts[item], amounts["Earned premium" if item == "General" else "Written premium"])
        )
        for item in ITEMS
    }
    fixed = sum(ratios[item] * share for item, (_, share) in ITEMS.items())
    return sum(ratios.values()) - fixed, fixed, factor


def change(company):
    get, columns, tables = company["values"].get, company["columns"], company["tables"]
    on_premium, on_losses = _to_new_rates(company)
    ultimate, alae, claims = _ultimates(company, on_premium, on_losses)
    variable, fixed, claim_expense = _expenses(company)
    premium = columns["Earned premium"] * on_premium
    weights = np.array(columns.get("Weight", premium))
    whole, without_alae = (
        np.average(amounts * on_losses * claim_expense / premium, weights=weights)
        for amounts in (ultimate + alae, ultimate)
    )
    z = get("credibility") or min(1, (claims[weights > 0].sum() / get("credibility_standard")) ** 0.5)
    complement = get("complement_loss_ratio")
    if get("last_permissible_loss_ratio"):
        net = (1 + _trends(get)[1]) / (1 + get("premium_trend"))
        complement = get("last_permissible_loss_ratio") * net ** get("complement_years")
    ratio = z * whole + (1 - z) * complement if complement else whole
    load = get("large_loss_load", 0)
    if "large" in tables:
        load = sum(row[2] for row in tables["large"]) / sum(row[1] for row in tables["large"])
    ratio *= (1 + load * without_alae / whole) * (1 + get("cat_load", 0))
    own = (ratio + fixed) / (1 - variable - get("selected_provision")) - 1
    return own if complement else z * own + (1 - z) * get("complement")
