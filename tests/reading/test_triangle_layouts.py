"""Triangles as reports lay them out."""

import json
from pathlib import Path

import pytest
from pytest import approx
from support import column, flat, refused

import udfs

CASES = json.loads(Path(__file__).with_name("triangles.json").read_text())
YEARS, AGES = [2021, 2022, 2023, 2024, 2025], [12, 24, 36, 48, 60]
PAID = [[1000, 1800, 2250, 2480, 2560], [1150, 2010, 2560, 2790], [1240, 2300, 2830], [1420, 2430], [1500]]
LISTING = [[year, age, paid] for year, row in zip(YEARS, PAID) for age, paid in zip(AGES, row)]


def padded(filler=None):
    return [[*row, *[filler] * (5 - len(row))] for row in PAID]


def by_calendar(filler=None):
    return [[*[filler] * (5 - len(row)), *row] for row in PAID]


def table(origins=YEARS, ages=AGES, rows=None, corner="AY"):
    return [[corner, *ages], *([origin, *row] for origin, row in zip(origins, rows or padded()))]


def turned(rows):
    return [list(each) for each in zip(*rows)]


def notes(cells):
    return " | ".join(column(udfs.TRIANGLE_CHECK(cells), "Reason"))


SCHEDULE_P = [
    ["SCHEDULE P - PART 3B - PRIVATE PASSENGER AUTO LIABILITY/MEDICAL"],
    [None, None, "Cumulative paid net losses reported at year end ($000 omitted)", *[None] * 4, 6, 7],
    [None, None, 1, 2, 3, 4, 5, "Number of Claims", "Number of Claims"],
    [None, "Years in Which Losses Were Incurred", *YEARS, "Closed With Loss Payment", "Closed Without"],
    [1, "Prior......", "000", 900, 1400, 1650, 1760, 51, 12],
    *(
        [line + 2, f"{YEARS[line]}......", *row, 310 - line**2, 77 + line**2]
        for line, row in enumerate(by_calendar("XXX"))
    ),
]
TEN_K = [
    ["($ in millions)", "For the years ended December 31,", *[None] * 9, "As of December 31, 2025"],
    [
        "Accident year",
        *(cell for year in YEARS for cell in (year, None)),
        "Total IBNR",
        "Number of reported claims",
    ],
    [None, "(unaudited)"],
    [2021, *(cell for paid in PAID[0] for cell in ("$", f"{paid:,}")), "\u2014", 4312],
    *(
        [year, *(cell for paid in row for cell in (paid, None)), year % 7, 4000]
        for year, row in zip(YEARS[1:], by_calendar()[1:])
    ),
    [*[None] * 7, "Total", None, 12110],
    ["All outstanding liabilities before 2021, net of reinsurance", *[None] * 8, 95],
]
LATER = ["At end of accident year", "One year later", "Two years later", "Three years later", "Four years later"]
SAME = {
    "Schedule P": SCHEDULE_P,
    "Schedule P with numbered lines": table(
        [f"{n + 2}. {y}" for n, y in enumerate(YEARS)], YEARS, by_calendar("XXX")
    ),
    "a 10-K": TEN_K,
    "a claims development note": [*turned(table(ages=LATER)), ["Cumulative payments to date", 5, 4, 3, 2, 9]],
    "valuations down": turned(table(ages=[f"12/31/{year}" for year in YEARS], rows=by_calendar(0))),
    "valuations on 1 January": table(ages=[f"{year + 1}-01-01" for year in YEARS], rows=by_calendar()),
    "years named by their first day": table(*[[f"{year}-01-01" for year in YEARS]] * 2, by_calendar()),
    "fiscal years": table([f"{year}-{year % 100 + 1}" for year in YEARS]),
    "policy periods": table([f"7/1/{year} - 6/30/{year + 1}" for year in YEARS]),
    "two-digit years": table([98, 99, 0, 1, 2]),
    "numbered both ways": table(range(1, 6), range(5)),
    "numbered, with ages down": turned(table(range(1, 6), [f"Dev {lag}" for lag in range(5)])),
    "named origins": table("ABCDE"),
    "reports": table(ages=["1st Report", "2nd Report", "3rd Report", "4th Report", "5th Report"]),
    "years after the first": table(ages=["N", "N+1", "N+2", "N+3", "N+4"]),
    "unaudited years": table(ages=[*(f"{year} Unaudited" for year in YEARS[:4]), 2025], rows=by_calendar()),
    "months from 0": table(ages=[0, 12, 24, 36, 48]),
    "nothing at age 0": table(ages=[0, *AGES], rows=[[0, *row] for row in padded()]),
    "days": table(ages=[365, 730, 1095, 1461, 1826]),
    "lags over months": [[None, 1, 2, 3, 4, 5], *table()],
    "column numbers under the ages": [table()[0], [f"({n})" for n in range(1, 7)], *table()[1:]],
    "a total with no label": [*table(), [None, 6310, 8540, 7640, 5270, 2560]],
    "an error among the averages": [*table(), ["Average", 1.8, 1.2, 1.1, 1.03, "#DIV/0!"]],
    "a spare year and age of zeros": table(
        [*YEARS, 2026], [*AGES, 72], [*([*row, 0] for row in padded(0)), [0] * 6]
    ),
    "a spare year and age of blanks": table([*YEARS, 2026], [*AGES, 72], [*padded(), []]),
    "only years, and a total": [*table()[1:], ["Total", 6310, 8540, 7640, 5270, 2560]],
    "only ages, out of order": [[row[at] for at in (1, 3, 2, 4, 5)] for row in table()],
    "only ages, down the side": turned(table())[1:],
    "bare, under a title": [["Paid losses"], *padded()],
    "bare, newest first": padded()[::-1],
    "bare, newest first, with zeros": padded(0)[::-1],
    "bare, with dashes": padded("-"),
    "a listing with no headings": LISTING,
    "a listing with a total": [["AY", "Age", "Paid"], *LISTING, ["Total", None, 30320]],
    "a listing of numbered origins": [["lag", "origin", "paid"], *([a // 12, y - 2020, p] for y, a, p in LISTING)],
}
REFUSED = {
    '"Reinsurer B"': [*table(), ["Reinsurer B", 5, 6, 9, 9, 9]],
    '"Adj"': table(ages=[*AGES, "Adj"], rows=[[*row, 7] for row in padded()]),
    "row 7 has no label": [*table(), [None, 5, 6, 9, 9, 9]],
    'age "24" is given twice': table(ages=[12, 24, 24, 36, 48]),
    "down or across": turned(table(range(1, 6), range(1, 6), corner="Dev")),
    '"2032" has more ages': table([2021, 2022, 2032, 2024, 2025]),
    'the row "203"': table([2021, 2022, 203, 2024, 2025]),
    "total of the others": [*padded(), [6310, 8540, 7640, 5270, 2560]],
    "heading says": [["Incremental paid losses"], *table()],
    "link ratios": table(ages=["12-24", "24-36", "36-48", "48-60", "60-72"]),
    "before it began": table(ages=YEARS),
    "start in different columns": by_calendar(),
    "label each row with its origin": table(rows=padded()[::-1]),
    "out of step": table(ages=[*(f"{year}-12-31" for year in YEARS[:4]), "2025-06-30"], rows=by_calendar()),
    "no start date": table([f"FY{year}" for year in YEARS], [f"6/30/{year}" for year in YEARS], by_calendar()),
    'several amount columns ("Paid", "Incurred")': [
        ["AY", "Age", "Paid", "Incurred"],
        *([*row, row[2] + 9] for row in LISTING),
    ],
    'keep one "LOB"': [
        ["LOB", "AY", "Age", "Paid"],
        *([line, *row] for line in ("Auto", "Home") for row in LISTING),
    ],
    "no column of losses": [["AY", "Age", "Premium"], *LISTING],
    "which column is the origin": [[year - 2020, age // 12, paid] for year, age, paid in LISTING],
    "leave it blank if unknown": table(rows=[PAID[0], [1150, "NA", 2560, 2790], *PAID[2:]]),
}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["what"])
def test_ordinary_triangles(case):
    result = getattr(udfs, case["function"])(**case["arguments"])
    if "right" in case:
        assert flat(result) == approx(case["right"], abs=1e-8)
    else:
        refused(result, result.split()[0], case["error_mentions"])


@pytest.mark.parametrize("what", SAME)
def test_the_same_triangle_is_read(what):
    read = udfs.READ_TRIANGLE(SAME[what])
    assert [row[1:] for row in read] == [AGES, *padded("")], read
    assert [row[1:] for row in udfs.READ_TRIANGLE(read)] == [AGES, *padded("")]


@pytest.mark.parametrize("cause", REFUSED)
def test_an_unclear_triangle_is_refused_with_the_cause(cause):
    refused(udfs.DEV_FACTORS(REFUSED[cause]), "#VALUE!", cause)


def test_what_was_done_is_listed_once():
    assert notes(table()) == ""
    found = notes(SCHEDULE_P)
    assert all(found.count(part) == 1 for part in ("Prior", "Closed Without", "read as ages")), found
    assert "turned round" in notes(turned(table()))
    assert "oldest first" in notes(padded()[::-1])
    assert notes(table(rows=padded(0))) == "zeros after the latest diagonal are taken as unknown (10 of them)"
    assert udfs.TRIANGLE_CHECK([*table()[:3], *table()[4:]])[1:] == [
        [2024, "", "", "the origin before this one is missing"]
    ]


def test_a_dash_inside_is_zero_unless_the_first_diagonals_were_not_kept():
    assert udfs.READ_TRIANGLE(table(rows=[["-", *PAID[0][1:]], *padded("-")[1:]]))[1][1] == 0
    band = table(rows=[["-", "-", *PAID[0][2:]], ["-", *PAID[1][1:]], *PAID[2:]])
    assert column(udfs.DEV_FACTORS(band), "Factor")[0] == approx((2300 + 2430) / (1240 + 1420))


def test_an_error_passes_through_only_from_the_known_part():
    for code in ("#N/A", "#REF!"):
        refused(
            udfs.DEV_FACTORS(table(rows=[PAID[0], [1150, code, 2560, 2790], *PAID[2:]])), code, "an input cell"
        )
    assert udfs.DEV_FACTORS(table(rows=padded("#N/A"))) == udfs.DEV_FACTORS(table())


def test_a_finished_square_with_a_flat_tail_stays_a_square():
    square = [[100, 150, 160, 160], [110, 170, 175, 175], [90, 150, 170, 170], [120, 160, 160, 160]]
    assert column(udfs.DEV_FACTORS(table(YEARS[:4], AGES[:4], square)), "Years") == [4, 4, 4]


def test_repeats_that_could_be_real_are_kept_with_a_note():
    flat_book = table(YEARS[:4], AGES[:4], [[10, 15, 15, 15], [12, 12, 12, 12], [9, 14, 14, 14], [8, 8, 8, 8]])
    assert column(udfs.DEV_FACTORS(flat_book), "Years") == [4, 4, 4]
    assert "no amount moves" in notes(flat_book)


def test_increments_are_added_up_only_when_asked():
    increments = table(YEARS[:3], AGES[:3], [[100, None, 10], [110, 50], [120]])
    assert udfs.READ_TRIANGLE(increments, True)[1:] == [
        [2021, 100, 100, 110],
        [2022, 110, 160, ""],
        [2023, 120, "", ""],
    ]
    square = table(YEARS[:2], YEARS[:3], [[100, 40], [None, 110, 50]])
    assert udfs.READ_TRIANGLE(square, True)[1:] == [[2021, 100, 140], [2022, 110, 160]]
    late = table(YEARS, YEARS[2:], [row[2:] for row in by_calendar()])
    refused(udfs.READ_TRIANGLE(late, True), "#VALUE!", "first increments of 2021")


def test_bare_premiums_stand_beside_the_rows_as_they_were_selected():
    premium = [3600, 3900, 4300, 4700, 5000]
    expected = udfs.RESERVE_RISK(table(), premium)
    newest_first = [*table(YEARS[::-1], rows=padded()[::-1]), ["Total", 6310, 8540, 7640, 5270, 2560]]
    assert udfs.RESERVE_RISK(newest_first, [*premium[::-1], sum(premium)]) == expected
    assert column(udfs.RESERVE_RISK(padded()[::-1], premium[::-1]), "Difference") == column(expected, "Difference")


def test_the_slope_of_the_diagonal_shows_quarterly_lags():
    rows = [[100 + 10 * lag + year for lag in range(4 * (3 - year) + 1)] for year in range(4)]
    assert udfs.READ_TRIANGLE(table(YEARS[:4], range(1, 14), rows))[0][1:] == list(range(3, 40, 3))
