"""One triangle, laid out at random, in every function that takes a triangle."""

import calendar
import datetime
import random

import numpy as np
from pytest import approx

from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.inputs import Kind

LAYOUTS = 400
TAKERS = [
    (function, name)
    for function in CATALOGUE.values()
    for name, spec in function.arguments.items()
    if spec.kind is Kind.TRIANGLE
]


def month_end(month):
    year, month = divmod(month - 1, 12)
    return datetime.date(year, month + 1, calendar.monthrange(year, month + 1)[1])


def month_start(month):
    return datetime.date(month // 12, month % 12 + 1, 1)


def serial(date):
    return float((date - datetime.date(1899, 12, 30)).days)


def quarter(month):
    return f"{month // 12}Q{month % 12 // 3 + 1}"


def a_triangle(draw):
    """The months in an origin, each origin's first month, the ages, and the amounts by origin and age."""
    length, count = draw.choice([12, 12, 12, 3]), draw.randint(4, 8)
    step = draw.choice([12, 12, 12, 3]) if length == 12 else 3
    first = draw.choice([12, 12, 12, 6, 15]) if step == 12 else 3
    starts = [2015 * 12 + length * index for index in range(count)]
    latest = starts[-1] + first + step * draw.choice([0, 0, 0, 2])
    ages = list(range(first, latest - starts[0] + 1, step))
    if draw.random() < 0.1:
        latest = np.inf
    if count > 4 and draw.random() < 0.2:
        del starts[draw.randrange(1, count - 1)]
    scale, amounts = draw.choice([200, 1000, 20_000, 1e6]), {}
    for start in starts:
        paid = np.cumsum([round(scale * draw.uniform(1, 2) * 0.7**lag) + 1.0 for lag in range(len(ages))])
        amounts |= {(start, age): float(each) for age, each in zip(ages, paid) if start + age <= latest}
    return length, starts, ages, amounts


def origin_writer(draw, length):
    dates = [month_start, lambda m: serial(month_start(m)), lambda m: month_end(m + length).isoformat()]
    if length == 3:
        return draw.choice([quarter, lambda m: f"Q{m % 12 // 3 + 1} {m // 12}", *dates])
    return draw.choice([lambda m: m // 12] * 3 + [lambda m: f"AY {m // 12}", lambda m: str(m // 12), *dates])


def age_writer(draw, length, ages):
    forms = [int, int, "{} mo".format, "{} months".format, "Age {}".format]
    if ages[0] == ages[1] - ages[0]:
        forms.append(lambda age: f"{age - ages[0]}-{age}")
    if ages[0] == ages[1] - ages[0] == length:
        forms += [lambda age: age // length, lambda age: age // length - 1, lambda age: f"Dev {age // length}"]
    return draw.choice(forms)


def valuation_writer(draw, ages):
    forms = [month_end, lambda m: serial(month_end(m)), lambda m: f"{month_end(m):%m/%d/%Y}"]
    forms += [lambda m: f"{month_end(m):%b-%y}", lambda m: quarter(m - 1)]
    return draw.choice(forms + [lambda m: m // 12 - 1] * 4 * (ages[:2] == [12, 24]))


def in_some_order(draw, items):
    return draw.choice([items, items, items[::-1], draw.sample(items, len(items))])


def as_listing(draw, length, starts, ages, amounts):
    origin, age, valued = origin_writer(draw, length), age_writer(draw, length, ages), valuation_writer(draw, ages)
    columns = {draw.choice(["origin", "AccidentYear", "AY"]): lambda start, months: origin(start)}
    kind = draw.choice(["age", "valuation", "both"])
    if kind != "valuation":
        columns[draw.choice(["dev", "Age", "DevelopmentLag"])] = lambda start, months: age(months)
    if kind != "age":
        columns[draw.choice(["valuation", "As of", "development"])] = lambda start, months: valued(start + months)
    columns[draw.choice(["paid", "values", "CumPaidLoss"])] = lambda *cell: amounts[cell]
    if draw.random() < 0.3:
        columns |= {"LOB": lambda *cell: "Auto", "Earned premium": lambda start, months: 7.0 * start}
    headings = in_some_order(draw, list(columns))
    return [
        headings,
        *([columns[each](*cell) for each in headings] for cell in in_some_order(draw, list(amounts))),
    ]


def as_table(draw, length, starts, ages, amounts, incremental):
    by_calendar, filler = (
        draw.random() < 0.35,
        draw.choice([None, None, "", "XXX", "-", "NA", "#N/A", 0, "repeat"]),
    )
    origin = origin_writer(draw, length)
    heading = valuation_writer(draw, ages) if by_calendar else age_writer(draw, length, ages)
    by_calendar &= len(amounts) < len(starts) * len(ages)
    heading = heading if by_calendar or len(amounts) < len(starts) * len(ages) else int
    columns = in_some_order(draw, [starts[0] + age for age in ages] if by_calendar else ages)

    def cell(start, column):
        known = [amounts[start, age] for age in ages if (start, age) in amounts]
        future = filler if filler != "repeat" else 0 if by_calendar or incremental else known[-1]
        return amounts.get((start, column - start if by_calendar else column), future)

    rows = [[draw.choice(["AY", "Accident year", None, "paid_triangle"]), *map(heading, columns)]]
    rows += [
        [origin(start), *(cell(start, column) for column in columns)] for start in in_some_order(draw, starts)
    ]
    for label in draw.sample(
        ["Prior", "Total", "3-yr average", "Selected", "2014 & prior"], draw.choice([0, 0, 1, 2])
    ):
        rows.insert(1 if "rior" in label else len(rows), [label, *(draw.uniform(1, 9000) for _ in columns)])
    for label in draw.sample(["Total", "Latest", "Ultimate", "Earned premium", "IBNR"], draw.choice([0, 0, 1, 2])):
        at = draw.choice([1, len(rows[0])])
        for index, row in enumerate(rows):
            row.insert(at, float(draw.randint(1, 90_000)) if index else label)
    if draw.random() < 0.3:
        rows = [list(column) for column in zip(*rows)]
    if draw.random() < 0.2:
        at = draw.randrange(len(rows[0]))
        rows = [[*row[:at], None, *row[at:]] for row in rows]
    if draw.random() < 0.2:
        rows.insert(draw.randrange(len(rows)), [None])
    above = draw.choice([[], [], [["Paid losses ($000)"]], [["Exhibit 4"], [None], [None, "Development"]]])
    return [*above, *rows, *draw.choice([[], [], [[None], ["Source: Schedule P, 2025"]]])]


def figures(result):
    """A result without its labels, which stay as they were written."""
    if isinstance(result, float):
        return [result]
    assert isinstance(result, list), result
    return [cell for row in result for cell in (row[1:] if len(row) > 1 else row) if not isinstance(cell, str)]


def test_any_layout_gives_the_clean_result_or_names_the_cause():
    assert len(TAKERS) >= 4
    refusals = []
    for seed in range(LAYOUTS):
        draw = random.Random(seed)
        length, starts, ages, amounts = a_triangle(draw)
        names = [start // 12 if length == 12 else quarter(start) for start in starts]
        clean = [["Origin", *ages]]
        clean += [[name, *(amounts.get((start, age)) for age in ages)] for name, start in zip(names, starts)]
        premium = [[name, 5e6 + 1e5 * index] for index, name in enumerate(names)]
        incremental = draw.random() < 0.2
        if incremental:
            step = ages[1] - ages[0]
            amounts = {
                (start, age): paid - amounts.get((start, age - step), 0) for (start, age), paid in amounts.items()
            }
        if draw.random() < 0.25:
            cells = as_listing(draw, length, starts, ages, amounts)
        else:
            cells = as_table(draw, length, starts, ages, amounts, incremental)
        read = call(CATALOGUE["READ_TRIANGLE"], {"data": cells, "incremental": incremental})
        if isinstance(read, str):
            assert read.startswith("#VALUE! data: "), (seed, read)
            refusals.append((seed, read))
            continue
        assert [row[1:] for row in read] == [
            ["" if each is None else each for each in row[1:]] for row in clean
        ], seed
        for function, name in TAKERS if seed % 3 == 0 else ():
            others = {each: value for each, value in function.example.values().items() if each != name}
            others |= {"premium": premium} if "premium" in others else {}
            expected, found = (
                call(function, others | {name: each}) for each in (clean, read if incremental else cells)
            )
            if function.name == "TRIANGLE_CHECK":  # It also tells how the triangle was read.
                expected, found = ([row[2:3] for row in each if row[1] != ""] for each in (expected, found))
            if isinstance(expected, str):
                assert found == expected, (seed, function.name)
            else:
                assert figures(found) == approx(figures(expected)), (seed, function.name)
    assert len(refusals) <= LAYOUTS // 50, refusals
