"""Ultimate losses by each method, their weights, and large losses, against separate arithmetic and chainladder."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from real_triangles import real
from support import column, refused

import udfs

YEARS = [2021, 2022, 2023]
PREMIUM, EXPOSURES = np.array([9100, 9900, 10700]), np.array([210, 220, 235])
TRIANGLES = {
    "reported_triangle": [[4300, 5600, 5980], [4700, 5900], [5030]],
    "paid_triangle": [[2100, 4200, 5300], [2350, 4500], [2400]],
    "count_triangle": [[80, 95, 97], [84, 101], [91]],
    "alae_triangle": [[210, 480, 640], [260, 520], [255]],
}
TAILS = {"reported_tail": 1.02, "tail": 1.14, "count_tail": 1.004, "alae_tail": 1.2}
TREND = 1.04 ** np.array([4.5, 3.5, 2.5])
EXCESS = np.array([900, 0, 350])
WEIGHTS = {
    "reported_weight": 3,
    "paid_weight": 1,
    "reported_bf_weight": 2,
    "paid_bf_weight": 0.5,
    "cape_cod_weight": 1.5,
    "frequency_severity_weight": 4,
}
EVERY_METHOD = TRIANGLES | TAILS | WEIGHTS | {"expected_loss_ratio": 0.66}


def block(**changes):
    """The new rates' average accident date is 2026.0."""
    given = {
        "experience_years": YEARS,
        "earned_premium": PREMIUM,
        "earned_exposures": EXPOSURES,
        "reported_triangle": TRIANGLES["reported_triangle"],
        "reported_tail": 1.02,
        "effective_date": 2025,
        "loss_trend": 0.04,
        "ulae_factor": 1.09,
        "variable_expense": 0.2,
        "selected_provision": 0.05,
        "credibility": 1,
    } | changes
    rows = []
    for name, value in given.items():
        if name in TRIANGLES and value:
            rows += [[None], [name, 12, 24, 36], *([year, *row] for year, row in zip(YEARS, value)), [None]]
        elif name == "selected_ultimates":
            rows += [[None], ["Year", "Selected ultimate"], *map(list, zip(YEARS, value)), [None]]
        elif value is not None:
            rows.append([name, *np.atleast_1d(value).tolist()])
    return rows


def developed(rows, tail):
    """The latest amounts, and their factors to ultimate."""
    first, second = (rows[0][1] + rows[1][1]) / (rows[0][0] + rows[1][0]), rows[0][2] / rows[0][1]
    return np.array([row[-1] for row in rows]), tail * np.array([1, second, first * second])


(REPORTED, TO_REPORT), (PAID, TO_PAY), (COUNTS, TO_COUNT), (ALAE, TO_ALAE) = map(
    developed, TRIANGLES.values(), TAILS.values()
)


def by_method(excess=0, paid_excess=None):
    capped = REPORTED - excess
    paid = PAID * capped / REPORTED if paid_excess is None else PAID - paid_excess
    severities = [np.divide(*pair) for pair in zip(TRIANGLES["reported_triangle"], TRIANGLES["count_triangle"])]
    severity, to_severity = developed(severities, 1.02 / 1.004)
    cape_cod = (capped * TREND).sum() / (PREMIUM / TO_REPORT).sum() / TREND
    return {
        "reported_weight": capped * TO_REPORT,
        "paid_weight": paid * TO_PAY,
        "reported_bf_weight": capped + 0.66 * PREMIUM * (1 - 1 / TO_REPORT),
        "paid_bf_weight": paid + 0.66 * PREMIUM * (1 - 1 / TO_PAY),
        "cape_cod_weight": capped + cape_cod * PREMIUM * (1 - 1 / TO_REPORT),
        "frequency_severity_weight": COUNTS * TO_COUNT * severity * to_severity * capped / REPORTED,
    }


def weighted(weights, **excess):
    found = by_method(**excess)
    return sum(np.array(each) * found[name] for name, each in weights.items()) / sum(
        map(np.array, weights.values())
    )


def change(ultimates, load=0, alae=0, cats=0):
    losses, expense = ((each * TREND * 1.09).sum() / PREMIUM.sum() for each in (ultimates, alae))
    return (losses * (1 + load) + expense) * (1 + cats) / 0.75 - 1


def table_of(rows):
    table = udfs.RATE_INDICATION(rows)
    assert not isinstance(table, str), table
    return table


def figures(table, heading, count=3):
    return np.array(column(table, heading)[:count], float)


@pytest.mark.parametrize("name", WEIGHTS)
def test_each_method_alone(name):
    table = table_of(block(**EVERY_METHOD | dict.fromkeys(WEIGHTS) | {name: 1}))
    assert figures(table, "Ultimate losses") == approx(by_method()[name])


@pytest.mark.parametrize("paid_excess", [None, np.array([700, 0, 0])])
def test_every_method_on_capped_losses_with_alae_and_catastrophes(paid_excess):
    capping = {"excess_losses": EXCESS, "paid_excess_losses": paid_excess, "large_loss_load": 0.08}
    table = table_of(block(**EVERY_METHOD, **capping, cat_load=0.03))
    ultimates = weighted(WEIGHTS, excess=EXCESS, paid_excess=paid_excess)
    assert figures(table, "Ultimate losses") == approx(ultimates)
    assert table[-1][1] == approx(change(ultimates, 0.08, ALAE * TO_ALAE, 0.03))
    assert figures(table, "Frequency") == approx(COUNTS * TO_COUNT / EXPOSURES)
    assert figures(table, "Severity") == approx(ultimates / COUNTS / TO_COUNT)
    across = figures(table, "Ultimate losses") + figures(table, "Ultimate ALAE")
    across *= figures(table, "Loss trend") * figures(table, "ULAE factor")
    assert figures(table, "Projected losses") == approx(across)


def test_the_load_spares_alae_under_the_years_weights():
    weights = np.array([1, 2, 5])
    given = {"alae_triangle": TRIANGLES["alae_triangle"], "alae_tail": 1.2, "year_weights": weights}
    table = table_of(block(**given, excess_losses=EXCESS, large_loss_load=0.08))
    loaded = ((REPORTED - EXCESS) * TO_REPORT * 1.08 + ALAE * TO_ALAE) * TREND * 1.09
    assert table[-1][1] == approx(np.average(loaded / PREMIUM, weights=weights) / 0.75 - 1)


def test_weights_are_relative_within_a_year_and_a_selection_replaces_them():
    weights = {"reported_weight": [1, 3, 0], "paid_weight": [1, 1, 0], "cape_cod_weight": [0, 2, 0]}
    table = table_of(
        block(**EVERY_METHOD | dict.fromkeys(WEIGHTS) | weights, selected_ultimates=[None, None, 7100])
    )
    found = by_method()
    first = (found["reported_weight"][0] + found["paid_weight"][0]) / 2
    second = (3 * found["reported_weight"][1] + found["paid_weight"][1] + 2 * found["cape_cod_weight"][1]) / 6
    assert figures(table, "Ultimate losses") == approx([first, second, 7100])


@pytest.mark.parametrize(
    ("rows", "weights"),
    [
        ([["Method", "Weight"], ["Reported", 3], ["Paid BF", 1]], {"reported_weight": 3, "paid_bf_weight": 1}),
        (
            [["Year", "Method", "Weight"], *([year, "Reported", 1] for year in YEARS), [2023, "Reported BF", 1]],
            {"reported_weight": 1, "reported_bf_weight": [0, 0, 1]},
        ),
    ],
)
def test_a_table_of_weights(rows, weights):
    table = table_of([*block(**EVERY_METHOD | dict.fromkeys(WEIGHTS)), [None], *rows])
    assert figures(table, "Ultimate losses") == approx(weighted(weights))


def test_a_selection_needs_no_weights_and_no_development():
    undeveloped = {"reported_triangle": None, "reported_tail": None, "reported_losses": REPORTED}
    table = table_of(block(**undeveloped, selected_ultimates=[None, 0, 7100]))
    assert figures(table, "Ultimate losses") == approx([REPORTED[0], 0, 7100])


def test_a_method_with_no_weight_and_no_data_is_left_out():
    table = table_of(block(**dict.fromkeys(WEIGHTS, 0) | {"reported_weight": 1}, ultimate_method="chainladder"))
    assert "Reported ultimate" in table[0] and "Paid ultimate" not in table[0]
    assert table[-1][1] == approx(change(REPORTED * TO_REPORT))


def test_the_load_from_a_history_by_the_pure_premium_method():
    history = {"capped_losses": [5000, 5500, 4500], "past_excess_losses": [100, 0, 1100]}
    table = table_of(block(**history, excess_losses=EXCESS, indication_method="pure_premium"))
    capped = ((REPORTED - EXCESS) * TO_REPORT * TREND).sum() * 1.09 / EXPOSURES.sum()
    results = {row[0]: row[1] for row in table}
    assert results["Large loss load"] == approx(capped * 1200 / 15000)
    assert results["Indicated rate"] == approx(capped * 1.08 / 0.75)


def test_the_large_loss_question_of_exam_5():
    """CAS Exam 5, Fall 2013, question 5, read at second hand. Of 400,000 of past losses, 40,000 were excess."""
    rows = [["Year", "Earned premium", "Reported losses", "Excess losses"], [2012, 67213, 45295, 9000], [None]]
    rows += [["Year", "Capped losses", "Excess losses"], [2011, 360000, 40000], [None]]
    rows += [["development_factors", 1.2], ["effective_date", 2013], ["selected_provision", 0]]
    rows += [["loss_trend", 0.99 * 1.05 - 1], ["premium_trend", 0.01]]
    results = {row[0]: row[1] for row in table_of(rows)}
    loaded = results["Projected loss ratio"] + results["Large loss load"]
    assert (round(loaded / results["Projected loss ratio"], 3), round(loaded, 3)) == (1.111, 0.752)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"excess_losses": [0, 5901, 0], "large_loss_load": 0.1}, ["excess_losses", "2022", "more than", "5900"]),
        ({"excess_losses": EXCESS}, ["large_loss_load", "put them back"]),
        ({"excess_losses": [1, 2], "large_loss_load": 0.1}, ["excess_losses", "2", "3"]),
        ({"large_loss_load": 0.1, "capped_losses": 90, "past_excess_losses": 9}, ["large_loss_load", "not both"]),
        ({"paid_excess_losses": EXCESS, "large_loss_load": 0.1}, ["excess_losses", "needed"]),
        (
            EVERY_METHOD | {"excess_losses": EXCESS, "paid_excess_losses": [0, 0, 2401], "large_loss_load": 0.1},
            ["paid_excess_losses", "2023", "more than the paid"],
        ),
        ({"paid_weight": 1}, ["paid_weight", "Paid method has weight", "no paid_triangle"]),
        ({"reported_bf_weight": 1}, ["reported_bf_weight", "no expected_loss_ratio"]),
        ({"frequency_severity_weight": [0, 0, 1]}, ["frequency_severity_weight", "no count_triangle"]),
        ({"cape_cod_weight": 1, "earned_premium": None}, ["cape_cod_weight", "no earned_premium"]),
        ({"reported_weight": [1, 0, 1]}, ["reported_weight", "no method has weight in 2022", "no selected"]),
        ({"reported_weight": [0, 0, 1], "selected_ultimates": [6000, None, None]}, ["weight in 2022"]),
        ({"reported_weight": 1, "ultimate_method": "cape_cod"}, ["ultimate_method", "Reported", "not both"]),
    ],
)
def test_a_slip_is_named(changes, words):
    result = udfs.RATE_INDICATION(block(**changes))
    assert isinstance(result, str), result[-1]
    refused(result, result.split()[0], "#", *words)


def test_backsolve_for_the_load():
    found = udfs.BACKSOLVE(
        "RATE_INDICATION", "large_loss_load", 0.2, block(excess_losses=EXCESS, large_loss_load=0)
    )
    assert change((REPORTED - EXCESS) * TO_REPORT, found) == approx(0.2)


@pytest.mark.parametrize(
    ("solve_for", "given", "answer"),
    [("paid_weight", 1, 2.5), ("paid_weight.3", [1, 1, 1], [1, 1, 2.5])],
)
def test_backsolve_for_a_weight(solve_for, given, answer):
    target = change(weighted(WEIGHTS | {"paid_weight": answer}), alae=ALAE * TO_ALAE)
    found = udfs.BACKSOLVE(
        "RATE_INDICATION", solve_for, target, block(**EVERY_METHOD | {"paid_weight": given}), 0, 9
    )
    assert found == approx(2.5)


def test_backsolve_for_a_years_excess_and_for_a_selection():
    rows = block(**EVERY_METHOD, excess_losses=EXCESS, large_loss_load=0.08, selected_ultimates=[None, 6500, None])
    ultimates = weighted(WEIGHTS, excess=np.array([900, 0, 777]))
    ultimates[1] = 6500
    target = change(ultimates, 0.08, ALAE * TO_ALAE)
    assert udfs.BACKSOLVE("RATE_INDICATION", "excess_losses.3", target, rows, 0, 5000) == approx(777)
    ultimates = weighted(WEIGHTS, excess=EXCESS)
    ultimates[1] = 6123
    target = change(ultimates, 0.08, ALAE * TO_ALAE)
    assert udfs.BACKSOLVE("RATE_INDICATION", "selected_ultimates.2", target, rows) == approx(6123)


@pytest.mark.filterwarnings("ignore")
def test_paid_bornhuetter_ferguson_and_trended_cape_cod_equal_chainladders_on_real_triangles():
    import chainladder

    def is_whole(triangle):
        return all(cell is None or cell > 0 for row in triangle[1:] for cell in row) and None not in triangle[1]

    sample = [
        each
        for each in real("clrd.csv").values()
        if is_whole(each[0]) and is_whole(each[1]) and min(each[2]) > 5000
    ][::5]
    assert len(sample) > 15
    cells = [
        (index, paid[0], paid[0] + lag, paid[lag + 1], reported[lag + 1], premium)
        for index, company in enumerate(sample)
        for paid, reported, premium in zip(company[0][1:], company[1][1:], company[2])
        for lag in range(10)
        if paid[lag + 1]
    ]
    columns = ["paid", "reported", "premium"]
    frame = pd.DataFrame(cells, columns=["id", "origin", "valued", *columns])
    data = chainladder.Triangle(frame, "origin", "valued", columns, "id", cumulative=True)
    weight = data["premium"].latest_diagonal
    fits = {
        "paid_bf_weight": chainladder.BornhuetterFerguson(0.68).fit(data["paid"], None, weight),
        "cape_cod_weight": chainladder.CapeCod(trend=0.05).fit(data["reported"], None, weight),
    }
    for name, fit in fits.items():
        for index, expected in zip(fit.ultimate_.index["id"], np.asarray(fit.ultimate_.values)[:, 0, :, 0]):
            paid, reported, premium = sample[int(index)]
            rows = [["paid_triangle", *paid[0][1:]], *paid[1:], [None]] if name == "paid_bf_weight" else []
            rows += [["reported_triangle", *reported[0][1:]], *reported[1:], [None], ["earned_premium", *premium]]
            rows += [[name, 1], ["expected_loss_ratio", 0.68], ["loss_trend", 0.05], ["effective_date", 1999]]
            table = table_of([*rows, ["selected_provision", 0.05]])
            assert figures(table, "Ultimate losses", 10) == approx(expected, rel=1e-10)


def test_every_method_takes_the_earned_part_of_a_year_valued_at_six_months():
    """Each triangle is complete at 18 months, so every method finds half of the 2023 origin's 1,200."""
    rows = [
        ["earned_premium", 2000, 2000, 1000],
        ["latest_period", "partial"],
        ["credibility", 1],
        ["selected_provision", 0.05],
    ]
    rows += [["expected_loss_ratio", 0.6], *([name, 1] for name in WEIGHTS)]
    for name, first, last in (("reported", 400, 1200), ("paid", 100, 1200), ("count", 10, 24), ("alae", 5, 80)):
        rows += [
            [None],
            [f"{name}_triangle", 6, 18, 30],
            [2021, first, last, last],
            [2022, first, last],
            [2023, first],
        ]
    table = table_of(rows)
    for heading in (each for each in table[0] if each.endswith(" ultimate") and each != "To ultimate"):
        assert figures(table, heading) == approx([1200, 1200, 600]), heading
    assert figures(table, "Ultimate claims") == approx([24, 24, 12])
    assert figures(table, "Ultimate ALAE") == approx([80, 80, 40])


def test_the_users_own_factors_enter_cape_cod_and_the_projection():
    law, mix, drift = np.array([1.12, 1.05, 1]), np.array([0.97, 0.99, 1.01]), np.array([1.03, 1.02, 1.01])
    rows = [*block(ultimate_method="cape_cod"), [None]]
    rows += [["Year", "Law factor", "Loss factor: mix", "Premium factor: drift"]]
    rows += np.column_stack([YEARS, law, mix, drift]).tolist()
    table, to_new = table_of(rows), law * mix * TREND
    ratio = (REPORTED * to_new).sum() / (PREMIUM * drift / TO_REPORT).sum()
    ultimates = REPORTED + ratio * drift / to_new * PREMIUM * (1 - 1 / TO_REPORT)
    assert figures(table, "Ultimate losses") == approx(ultimates)
    assert figures(table, "Projected losses") == approx(ultimates * to_new * 1.09)
    assert figures(table, "Projected premium") == approx(PREMIUM * drift)
    assert figures(table, "Loss factor: mix") == approx(mix)
