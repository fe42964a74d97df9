"""Link ratios that are left out, in cell functions and in blocks."""

import datetime

import numpy as np
import pytest
from pytest import approx
from ratemaking.four_triangles import TRIANGLES, columns, coverage, lines, links, rows, to_ultimate, triangle
from support import column, refused

import udfs
from xlpricing.case.coverage import Coverage
from xlpricing.core.errors import PricingError, UserError
from xlpricing.development.exclusions import Start

AMOUNTS = TRIANGLES["reported"]
FISCAL = [f"FY{year}" for year in range(21, 26)]
QUARTERS = ["2024Q2", "2024Q3", "2024Q4", "2025Q1", "2025Q2"]
QUARTER_ENDS = [datetime.date(2024, 6, 30), datetime.date(2024, 9, 30), datetime.date(2024, 12, 31)]
QUARTER_ENDS += [datetime.date(2025, 3, 31), datetime.date(2025, 6, 30)]
BY_QUARTER = {"ages": [3, 6, 9, 12, 15]}


def cells(**labels):
    header, *body = triangle("any", AMOUNTS, **labels)[1:]
    return [["Origin", *header[1:]], *body]


@pytest.mark.parametrize(
    ("labels", "excluded", "without"),
    [
        ({}, 2023, {(0, 1), (1, 0)}),
        ({}, [[2022, 2023]], {(0, 0), (0, 1), (1, 0)}),
        ({}, [["Valuation"], [2022], [None], [2023]], {(0, 0), (0, 1), (1, 0)}),
        ({"ages": [15, 27, 39, 51, 63]}, 2023, {(0, 0)}),
        ({"ages": [6, 18, 30, 42, 54]}, 2023, {(0, 1), (1, 0)}),
        (BY_QUARTER | {"origins": QUARTERS}, 2024, {(0, 0), (0, 1), (1, 0)}),
        ({}, [[2024, 12]], {(3, 0)}),
        ({}, [["Origin", "Age"], [2024, 12], [None, None], ["AY 2022", "24-36"]], {(3, 0), (1, 1)}),
        ({}, [["Age", "Accident year"], [24, 2021]], {(0, 1)}),
        ({"ages": [1, 2, 3, 4, 5]}, [[2021, 2], [2022, 12]], {(0, 1), (1, 0)}),
        ({"origins": FISCAL}, [["FY22", 12], [2023, 24]], {(1, 0), (2, 1)}),
        (BY_QUARTER | {"origins": QUARTERS}, [["2025Q1", 3], ["Q3 2024", 6]], {(3, 0), (1, 1)}),
        (BY_QUARTER | {"origins": QUARTER_ENDS}, [[QUARTER_ENDS[3], 3]], {(3, 0)}),
        ({"origins": [1, 2, 3, 4, 5]}, [[2, 12]], {(1, 0)}),
    ],
)
def test_each_form_leaves_out_its_own_links(labels, excluded, without):
    table = udfs.DEV_FACTORS(cells(**labels), excluded=excluded)
    assert column(table, "Factor") == approx(links(AMOUNTS, without)), table


def test_the_window_is_taken_before_any_link_is_left_out():
    table = udfs.ULTIMATE_LOSSES(cells(), last_n=2, excluded=[[2024, 12]])
    assert column(table, "To ultimate")[2:5] == approx(to_ultimate(AMOUNTS, without={(3, 0)}, last=2))


@pytest.mark.parametrize(
    ("labels", "excluded", "said"),
    [
        ({}, 2021, "no link ratio ends in 2021; they end in 2022 to 2025"),
        ({"origins": [1, 2, 3, 4, 5]}, 2021, "not labelled with their years"),
        ({}, [[2019, 12]], 'origin "2019", age 12; the origins run from'),
        ({}, [[2022, 18]], "age 18; the ages are 12, 24, 36"),
        ({}, [[2025, 12]], "the earlier of two ages"),
        ({}, [[2021, 60]], "the earlier of two ages"),
        (BY_QUARTER | {"origins": QUARTERS}, [[2025, 3]], "the origins run from"),
        ({}, "2023Q1", '"2023Q1" is not a year'),
        ({}, [["Origin", "Age"], [2022, None], [2023, 12]], "not an origin and an age"),
        ({}, [["Origin"], [2022]], "needs its age"),
        ({}, [[2022, 12, 1], [2023, 12, 1]], "3 columns"),
    ],
)
def test_one_that_matches_no_link_is_refused(labels, excluded, said):
    refused(udfs.DEV_FACTORS(cells(**labels), excluded=excluded), "#VALUE!", "excluded", said)


def test_an_age_with_every_link_left_out_needs_a_selected_factor():
    said = "every link ratio from age 48 to 60 is excluded"
    refused(udfs.ULTIMATE_LOSSES(cells(), excluded=2025), "#NUM!", said)
    assert said in udfs.DEV_FACTORS(cells(), excluded=2025)[-1][1]
    table = udfs.ULTIMATE_LOSSES(cells(), selected_factors=[["Age", "Factor"], ["48-60", 1.01]], excluded=2025)
    assert column(table, "To ultimate")[2] == approx(5320 / 5210 * 1.01)


def test_a_blocks_exclusions_hold_for_every_triangle(tmp_path):
    block = rows("paid", "count", paid_weight=1, excluded_valuations=[2022, 2023])
    found = columns(tmp_path, [*block, [], ["excluded_origins", 2024], ["excluded_ages", 12]])
    without = {(0, 0), (0, 1), (1, 0), (3, 0)}
    for name, key in (("reported", "development"), ("paid", "paid"), ("count", "count")):
        assert found[f"{key}_factors"] == approx(to_ultimate(TRIANGLES[name], without=without))


def test_a_fiscal_years_links_end_in_the_calendar_year_of_their_valuation(tmp_path):
    block = [["fiscal_year_end", "June"], ["selected_provision", 0.05], ["earned_premium", *[9000] * 5]]
    block += [["excluded_valuations", 2023], ["excluded_origins", "FY24"], ["excluded_ages", 12]]
    found = columns(tmp_path, block + triangle("reported", AMOUNTS, origins=FISCAL))
    assert found["development_factors"][2:] == approx(to_ultimate(AMOUNTS, without={(0, 1), (1, 0), (3, 0)}))


@pytest.mark.parametrize(
    ("values", "said"),
    [
        ({"excluded_valuations": 2019}, "excluded_valuations: no link ratio ends in 2019"),
        (
            {"excluded_origins": 2025, "excluded_ages": 12},
            'excluded_origins: no link ratio starts at origin "2025"',
        ),
        ({"excluded_origins": 2024}, "excluded_ages: it is needed"),
        ({"excluded_valuations": 2025}, "reported_triangle: every link ratio from age 48 to 60 is excluded"),
        ({"excluded_origins": 2024, "excluded_ages": 12, "reported_last_n": 1}, "every link ratio from age 12"),
    ],
)
def test_a_blocks_fault_is_named(tmp_path, values, said):
    with pytest.raises((PricingError, UserError), match=said):
        columns(tmp_path, rows(**values))


def test_an_age_that_no_period_needs_may_lose_every_link(tmp_path):
    values = {"experience_years": [2022, 2023], "earned_premium": [8000, 8000], "reported_last_n": 1}
    found = coverage(tmp_path, rows(**values, excluded_origins=2024, excluded_ages=12))
    assert found.indication.projected.columns["development_factors"][0] == approx(5360 / 5320)
    assert "has no effect" in found.findings[0].reason


def test_a_triangle_column_says_whose(tmp_path):
    (line,) = lines(tmp_path, rows("paid", paid_weight=1, excluded_origins=2024, excluded_ages=12))
    with pytest.raises(PricingError, match="is not one triangle"):
        Coverage.of(line.values | {"excluded_triangles": ["Paid and reported"]})
    found = Coverage.of(line.values | {"excluded_triangles": ["Paid"]}).indication.projected.columns
    assert found["development_factors"] == approx(to_ultimate(AMOUNTS))
    assert found["paid_factors"] == approx(to_ultimate(TRIANGLES["paid"], without={(3, 0)}))


@pytest.mark.parametrize(
    ("origins", "origin"), [(QUARTERS, "2025Q1"), (QUARTER_ENDS, QUARTER_ENDS[3]), (QUARTER_ENDS, "2025 Q1")]
)
def test_a_blocks_table_finds_its_quarter(tmp_path, origins, origin):
    block = [["selected_provision", 0.05], ["earned_premium", *[9000] * 5], [], ["Origin", "Age"], [origin, 3]]
    found = columns(tmp_path, block + triangle("reported", AMOUNTS, origins=origins, **BY_QUARTER))
    assert found["development_factors"][2:] == approx(to_ultimate(AMOUNTS, without={(3, 0)}))


def test_the_rows_of_bare_numbers_count_from_one():
    bare = [[*row, *[None] * (5 - len(row))] for row in AMOUNTS]
    assert column(udfs.DEV_FACTORS(bare, excluded=[[2, 12]]), "Factor") == approx(links(AMOUNTS, {(1, 0)}))


@pytest.mark.parametrize(("month", "year", "row"), [(6, 2023, 2), (12, 2023, 2), (12, 2026, None)])
def test_a_year_names_the_fiscal_origin_that_ends_in_it(tmp_path, month, year, row):
    block = [["fiscal_year_end", month], ["earned_premium", *[9000] * 5]]
    (line,) = lines(tmp_path, block + triangle("reported", AMOUNTS, origins=FISCAL))
    exclusion, read = Start(str(year), 12, year), line.values["reported_triangle"]
    if row is None:
        assert "the origins run from" in exclusion.why_none(read)
    else:
        assert np.argwhere(exclusion.links(read)).tolist() == [[row, 0]]


def test_a_year_that_stands_in_two_labels_names_neither():
    spans = cells(origins=[f"Jul {year} - Jun {year + 1}" for year in range(2020, 2025)])
    assert column(udfs.DEV_FACTORS(spans, excluded=[[2020, 12]]), "Factor") == approx(links(AMOUNTS, {(0, 0)}))
    refused(udfs.DEV_FACTORS(spans, excluded=[[2022, 12]]), "#VALUE!", "no link ratio starts at")
