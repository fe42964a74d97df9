"""The same periods, spelled in every form, give the same result. The glossary says which inputs take them."""

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx
from reading.spellings import DAY, first_day, half, quarter, serial, spellings
from support import by_label, flat

import udfs
from xlpricing.core.dates import year_of
from xlpricing.inputs import INPUTS, Kind
from xlpricing.inputs.matching import matched_block
from xlpricing.inputs.matching.by_key import as_intervals
from xlpricing.reading.fiscal_pandas import with_fiscal_periods
from xlpricing.reading.grid import Grid
from xlpricing.reading.readers import read

OF_PERIODS = [each.name for each in INPUTS.values() if each.domain.unit == "year" and each.kind is Kind.LIST]
OF_DATES = [each.name for each in INPUTS.values() if each.domain.unit == "date"] + ["effective_date"]
TIMED = [each.name for each in INPUTS.values() if each.timed]
QUICK = settings(max_examples=4, derandomize=True, deadline=None, database=None)


@st.composite
def runs(draw):
    """The first month of each of some periods that follow one another, and their length."""
    months = draw(st.sampled_from([12, 6, 3, 1]))
    first = draw(st.integers(1995 * 12, 2030 * 12))
    first -= first % months if months < 12 else 0
    return [first + months * at for at in range(draw(st.integers(5, 7)))], months


def of_each_length(test):
    for first, months in (
        (2021 * 12, 12),
        (2009 * 12 + 6, 12),
        (2021 * 12, 6),
        (2021 * 12 + 3, 3),
        (2021 * 12, 1),
    ):
        test = example(([first + months * at for at in range(5)], months))(test)
    return QUICK(given(runs())(test))


def as_read(name, cells, heading="", fiscal_year_end=None):
    values = {name: read(INPUTS[name], Grid.of(with_fiscal_periods(cells), name), heading=heading)}
    if fiscal_year_end is not None:
        values["fiscal_year_end"] = read(INPUTS["fiscal_year_end"], Grid.of(fiscal_year_end, "fiscal_year_end"))
    found = matched_block(values)[name]
    return as_intervals(found) if name == "excluded_origins" else found


def test_the_glossary_is_drawn_on():
    assert {"experience_years", "cat_years"} < set(OF_PERIODS)
    assert {"change_dates", "latest_premium_date"} < set(OF_DATES)
    assert {"values", "trend_data"} <= set(TIMED)


@pytest.mark.parametrize("name", OF_PERIODS)
@of_each_length
def test_every_list_of_periods(name, run):
    starts, months = run
    for heading, labels, end in spellings(starts, months):
        found = as_read(name, [[label] for label in labels], heading, end)
        assert [*found.starts * 12, found.years * 12] == approx([*starts, months], abs=1e-6), (heading, labels)


@pytest.mark.parametrize("name", OF_DATES)
@QUICK
@given(st.integers(1995 * 12, 2030 * 12))
def test_every_date_is_a_periods_first_day_or_its_middle(name, month):
    day, share = first_day(month), 0.5 if INPUTS[name].domain.average else 0
    year = day.year * 12
    forms = [(each, month, 0, None) for each in (day, serial(day), str(day), f"1 {day:%B %Y}", month / 12)]
    forms += [(each, month, 1, None) for each in (f"{day:%b %Y}", f"{day:%Y-%m}")]
    forms += [(f"{day.year}Q{quarter(day)}", month - month % 3, 3, None)]
    forms += [(f"H{half(day)} {day.year}", month - month % 6, 6, None), (f"CY{day.year}", year, 12, None)]
    forms += [(f"FY{day:%y}", year - 6, 12, "June"), (f"FY{day.year - 1}/{day:%y}", year - 9, 12, "31 March")]
    forms += [(f"Year ending {first_day(month) - DAY}", month - 12, 12, None)]
    for label, start, months, end in forms:
        found = np.ravel(year_of(as_read(name, label, fiscal_year_end=end))) * 12
        assert found == approx([start + share * months], abs=1e-6), label


@pytest.mark.parametrize("name", TIMED)
@of_each_length
def test_every_series_that_is_trended(name, run):
    starts, months = run
    for heading, labels, _ in spellings(starts, months):
        rows = [[label, 100 * 1.05 ** ((start - starts[0]) / 12)] for label, start in zip(labels, starts)]
        rows = [[heading, "Severity"], *rows[::-1]]
        if INPUTS[name].kind is Kind.LIST:
            assert udfs.TREND_FIT(rows) == approx(0.05), rows
        else:
            found = as_read(name, rows)
            assert found.values[1:, 0] / found.values[:-1, 0] == approx(1.05 ** (found.rows.months / 12)), rows


@of_each_length
def test_on_level_factors(run):
    starts, months = run
    history = [(starts[0] + 2) / 12, (starts[2] + 1) / 12], [0.08, -0.03]
    found = [
        flat(udfs.ONLEVEL_FACTORS([heading, *labels], *history, fiscal_year_end=end))
        for heading, labels, end in spellings(starts, months)
    ]
    assert np.ptp(found, axis=0).max() < 1e-9


@of_each_length
def test_the_indication_from_a_table_and_a_triangle(run):
    starts, months = run
    count, found = len(starts), []
    for heading, labels, end in spellings(starts, months):
        block = [
            ["effective_date", first_day(starts[-1] + 24)],
            ["loss_trend", 0.05],
            ["selected_provision", 0.04],
            ["variable_expense", 0.2],
            ["change_dates", first_day(starts[1] + 1)],
            ["rate_changes", 0.06],
            *([["fiscal_year_end", end]] if end else []),
            [heading, "Earned premium"],
            *([label, 1000 + 30 * at] for at, label in enumerate(labels)),
            [None],
            ["reported_triangle", *(f"{months * (age + 1)} mo" for age in range(count))],
            *([label, *(500 + 20 * age + at for age in range(count - at))] for at, label in enumerate(labels)),
        ]
        table = udfs.RATE_INDICATION(block)
        assert isinstance(table, list), (heading, labels, table)
        found.append(by_label(table, table[0][1])["Indicated rate change"])
        assert found[-1] == approx(found[0], abs=1e-9), (heading, labels)
