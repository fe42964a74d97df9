"""However the experience is written, in cells or in Python, the change is the same."""

import datetime

import pandas as pd
import pytest
from pytest import approx
from ratemaking.by_hand import COMPANY, TRIANGLE, YEARS, as_rows, change, company, simulated_factor

import udfs
import xlpricing

IN_FORCE = [False, True, False]
GIVEN = company(in_force=IN_FORCE)
EXPECTED = change(GIVEN)
PREMIUM, EXPOSURES, CHANGES = (COMPANY[name] for name in ("earned_premium", "earned_exposures", "rate_changes"))
DATES = ["2021-04-01", "2022-07-01", "2023-10-01"]
REAL_DATES = list(map(datetime.datetime.fromisoformat, DATES))
SERIALS = [(date - datetime.datetime(1899, 12, 30)).days for date in REAL_DATES]
SINGLES = {name: value for name, value in COMPANY.items() if not isinstance(value, list)}
REST = as_rows(SINGLES) + TRIANGLE


def found(rows):
    table = udfs.RATE_INDICATION(rows)
    assert isinstance(table, list), table
    return table[-1][1]


def body(*columns, step=1):
    return list(map(list, zip(*columns)))[::step]


@pytest.mark.parametrize("dates", [DATES, REAL_DATES, SERIALS, COMPANY["change_dates"]])
@pytest.mark.parametrize("step", [1, -1])
def test_tables(dates, step):
    years = [["Accident year", "Earned premium", "Exposures"], *body(YEARS, PREMIUM, EXPOSURES, step=step)]
    years += [["Total", sum(PREMIUM), sum(EXPOSURES)]]
    history = [["Effective date", "Rate change", "In force"], *body(dates, CHANGES, IN_FORCE, step=step)]
    for first, second, third in [(years, history, REST), (REST, years, history), (history, REST, years)]:
        assert found([*first, *second, [], *third]) == approx(EXPECTED)


@pytest.mark.parametrize(
    ("dates", "flags"),
    [(DATES, IN_FORCE), (REAL_DATES, ["no", "yes", "no"]), (SERIALS, ["FALSE", "TRUE", "FALSE"])],
)
def test_bare_rows(dates, flags):
    rows = [["change_dates", *dates], ["in_force", *flags]]
    rows += as_rows(company(change_dates=None, effective_date="1 April 2025"))
    assert found(rows) == approx(EXPECTED)


def listed(name, labels, values, order, total=False):
    rows = [[None, labels[at], values[at]] for at in order] + [[None, "Total", sum(values)]] * total
    return [[name, *rows[0][1:]], *rows[1:]]


@pytest.mark.parametrize(("order", "dates"), [((0, 1, 2), SERIALS), ((2, 1, 0), DATES), ((1, 2, 0), REAL_DATES)])
@pytest.mark.parametrize("keys", [[], [["experience_years", 2022, 2023, 2021]]])
def test_labelled_lists(order, dates, keys):
    rows = listed("earned_premium", YEARS, PREMIUM, order, total=True)
    rows += listed("earned_exposures", YEARS, EXPOSURES, (2, 0, 1))
    rows += listed("rate_changes", dates, CHANGES, order) + listed("in_force", dates, IN_FORCE, (2, 0, 1))
    assert found(rows + keys + REST) == approx(EXPECTED)


def test_tables_of_expenses_and_loads():
    given = company(variable_expense=None, ulae_factor=None)
    lists = {
        "expense_ratios": [0.071, 0.124],
        "fixed_shares": [0.7, 0.15],
        "paid_ulae": [41200, 47900],
        "paid_losses_and_alae": [533000, 569000],
        "cat_losses": [12300, 88100],
        "noncat_losses": [544000, 577000],
    }
    rows = [["Expense", "Ratio (%)", "Share fixed"], ["General", 7.1, 0.7], ["Commission", 12.4, 0.15]]
    rows += [["Total", 19.5], ["Year", "Paid ULAE", "Paid loss and ALAE"], [2023, 47900, 569000]]
    rows += [[2022, 41200, 533000], ["Year", "Cat losses", "Non-cat losses"], [2009, 12300, 544000]]
    assert found([*rows, [2010, 88100, 577000], *as_rows(given)]) == approx(change(given | lists))


FRAME = pd.DataFrame([row[1:] for row in TRIANGLE[1:]], [row[0] for row in TRIANGLE[1:]], TRIANGLE[0][1:])
HISTORY = pd.Series(CHANGES, pd.to_datetime(DATES))


@pytest.mark.parametrize(
    "experience",
    [
        {name: value for name, value in COMPANY.items() if name not in (*SINGLES, "reported_triangle")},
        {"earned_premium": pd.Series(PREMIUM, YEARS)[::-1], "rate_changes": HISTORY[::-1]},
        {"earned_premium": dict(zip(YEARS, PREMIUM)), "rate_changes": dict(zip(DATES, CHANGES))},
        {
            "earned_premium": pd.DataFrame({"Year": YEARS, "Premium": PREMIUM}),
            "change_dates": HISTORY.index,
            "rate_changes": CHANGES,
            "effective_date": pd.Timestamp("2025-04-01"),
        },
        {
            "experience": pd.DataFrame({"earned_premium": PREMIUM, "earned_exposures": EXPOSURES}, YEARS),
            "rate_history": pd.DataFrame({"Date": HISTORY.index, "Rate change": CHANGES}),
        },
    ],
    ids=["lists", "series", "dicts", "frame", "tables"],
)
def test_python(experience):
    assumptions = SINGLES | {"reported_triangle": FRAME} | experience
    table = xlpricing.rate_indication(assumptions=assumptions, overrides={"loss_trend": 0.061})
    assert table.loc["Indicated rate change"].iloc[0] == approx(change(company(loss_trend=0.061)))


def test_on_level_factors_in_python():
    factors = xlpricing.onlevel_factors(experience_years=YEARS, change_dates=HISTORY.index, rate_changes=HISTORY)
    assert list(factors) == approx([simulated_factor(year, COMPANY["change_dates"], CHANGES, 1) for year in YEARS])
