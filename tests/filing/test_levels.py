"""Premium at current rates with no history, the user's own factors, and trend by frequency and severity."""

import csv
import re
import zipfile

import numpy as np
import pytest
from filing.editing import Live
from filings import changed, make, reader, recalculated
from pytest import approx
from support import refused, run

import udfs
from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build
from xlpricing.filing.indication.trend_fits import trend_shown_by
from xlpricing.filing.profit.sensitivity_cases import cases_of

YEARS = [2021, 2022, 2023]
PREMIUM, LOSSES, EXPOSURES = np.array([[9100, 9900, 10700], [5900, 6400, 7100], [210, 220, 235]])
SPANS = np.array([4.5, 3.5, 2.5])  # To 2026.0, the new rates' average accident date
ONLEVEL, INDEX = np.array([10465, 10791, 11021]), np.array([100, 106, 111])
BENEFITS, TORT, AUDIT = np.array([[1.08, 1.03, 1], [0.9, 0.95, 1], [1, 1.01, 1.04]])
OWN = {"Benefit level factor": BENEFITS, "Loss factor: Tort reform": TORT, "Premium factor: Audit": AUDIT}
PARTS = {"frequency_trend": -0.013, "severity_trend": 0.062}
HISTORY = {"change_dates": 2022, "rate_changes": 0.05}
SERIES = [[None], ["trend_data", "Frequency", "Paid severity", "Pure premium", "Closure rate"]] + [
    [f"{2022 + at // 4}Q{at % 4 + 1}", 0.05 * 0.99**at, 900 * 1.02**at, 45 * 1.01**at, 0.8 + at % 2 / 50]
    for at in range(8)
]


def block(columns=(), order=slice(None), **given):
    table = [("Year", YEARS), ("Earned premium", PREMIUM), ("Earned exposures", EXPOSURES)]
    table += [("Reported losses", LOSSES), *(columns.items() if isinstance(columns, dict) else columns)]
    given = {"effective_date": 2025, "variable_expense": 0.2, "selected_provision": 0.05} | given
    rows = [*map(list, zip(*(np.asarray(values).tolist()[order] for _, values in table)))]
    return [*map(list, given.items()), [None], [heading for heading, _ in table], *rows]


def change(rows):
    table = udfs.RATE_INDICATION(rows)
    assert isinstance(table, list), table
    return next(row[1] for row in table if row[0] == "Indicated rate change")


def by_hand(on_premium=1, on_losses=1):
    return (LOSSES * on_losses).sum() / (PREMIUM * on_premium).sum() / 0.75 - 1


def written(tmp_path, rows):
    with (tmp_path / "in.csv").open("w", newline="") as file:
        csv.writer(file).writerows(rows)
    return read_lines(tmp_path / "in.csv")[0]


def live(tmp_path, rows):
    return Live(*build(written(tmp_path, rows)))


def place(filing, name, at=0):
    ref = filing.book.names[name]
    return (ref.sheet, *ref.places[at])


def checked(tmp_path, rows):
    written(tmp_path, rows)
    return run("check", tmp_path / "in.csv").out.replace("\n", " ")


CASES = {
    "premium": ({"On-level premium": ONLEVEL}, {}, ONLEVEL / PREMIUM, 1),
    "factor": ({"On-level factor": [1.2, 1.1, 1.05]}, {}, [1.2, 1.1, 1.05], 1),
    "both": (
        {"On-level premium": ONLEVEL + 20, "On-level factor": [1.15, 1.09, 1.03]},
        {},
        (ONLEVEL + 20) / PREMIUM,
        1,
    ),
    "index": ({"Rate index": INDEX}, {}, 111 / INDEX, 1),
    "current": ({"Rate index": INDEX}, {"current_rate_index": 115}, 115 / INDEX, 1),
    "own": (OWN, {}, AUDIT, BENEFITS * TORT),
    "parts": ({}, PARTS, 1, (0.987 * 1.062) ** SPANS),
    "one part": ({}, {"severity_trend": 0.062}, 1, 1.062**SPANS),
    "past whole": ({}, PARTS | {"past_loss_trend": 0.02}, 1, 1.02 ** (SPANS - 2.5) * (0.987 * 1.062) ** 2.5),
    "past part": (
        {},
        PARTS | {"past_frequency_trend": 0.02},
        1,
        1.02 ** (SPANS - 2.5) * 0.987**2.5 * 1.062**SPANS,
    ),
    "past parts": (
        {},
        {"loss_trend": 0.03, "past_frequency_trend": 0.02, "past_severity_trend": 0.05},
        1,
        (1.02 * 1.05) ** (SPANS - 2.5) * 1.03**2.5,
    ),
    "as shown": (
        {"Rate index": INDEX},
        PARTS | {"rounding": "as shown", "factor_places": 2},
        [1.11, 1.05, 1],
        np.round(1.048**SPANS, 2),
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_each_way_equals_separate_arithmetic_in_a_cell_and_in_the_filing(case, tmp_path):
    columns, given, on_premium, on_losses = CASES[case]
    expected = by_hand(on_premium, on_losses)
    if case == "as shown":
        expected = round(round((expected + 1) * 0.75, 3) / 0.75 - 1, 3)
    assert change(block(columns, **given)) == approx(expected, abs=1e-12)
    latest_first = block(columns, slice(None, None, -1), **given)
    assert change(latest_first) == approx(expected, abs=1e-12)
    filing = live(tmp_path, latest_first)
    assert filing["indicated_rate_change"] == approx(expected, abs=1e-12)
    assert list(filing.blue_cells())


@pytest.mark.parametrize(
    ("columns", "given", "words"),
    [
        ({"On-level premium": ONLEVEL}, HISTORY, "a rate history and on-level premium are both given"),
        ({"On-level factor": AUDIT}, HISTORY, "a rate history and on-level factors are both given"),
        ({"Rate index": INDEX}, HISTORY, "a rate history and a rate index are both given"),
        ({"Rate index": INDEX, "On-level premium": ONLEVEL}, {}, "on-level premium and a rate index"),
        ({"Rate index": INDEX, "On-level factor": AUDIT}, {}, "on-level factors and a rate index"),
        ({"On-level premium": ONLEVEL, "On-level factor": [1.15, 1.08, 1.03]}, {}, "for 2022 is 1.09 times"),
        ({"On-level premium": ONLEVEL * 1000}, {}, "in one unit"),
        ({"Rate index": INDEX}, {"current_rate_index": 1.15}, "on one base"),
        ({}, {"current_rate_index": 1.15}, "rate_index"),
        ({"Rate index": INDEX}, {"claims": 500, "last_indicated": 0.1, "last_taken": 0.05}, "no rate history"),
        ({}, PARTS | {"loss_trend": 0.05}, "follows from frequency_trend and severity_trend"),
        ({}, PARTS | {"past_loss_trend": 0.05, "past_severity_trend": 0}, "follows from past_severity_trend"),
        ({}, {"loss_trend": 0.05, "past_severity_trend": 0.02}, "past_frequency_trend"),
        ({}, {"past_severity_trend": 0.02}, "needs a future one"),
        ({"Loss trend factor": BENEFITS}, PARTS, "loss_trend_factors or frequency_trend"),
    ],
)
def test_a_conflict_names_its_cause(columns, given, words):
    code = (
        "#N/A"
        if words in ("rate_index", "no rate history", "past_frequency_trend", "needs a future one")
        else "#VALUE!"
    )
    code = "#NUM!" if words in ("in one unit", "on one base") else code
    refused(udfs.RATE_INDICATION(block(columns, **given)), code, words)


def test_what_is_assumed_is_listed(tmp_path):
    said = checked(tmp_path, block({"Rate index": INDEX}, severity_trend=0.05, past_frequency_trend=0.01))
    for words in ("latest period, 2023", "No frequency trend", "past severity trend is the same as the future"):
        assert words in said
    assert "No rate history" not in said


def test_a_premium_factor_is_not_counted_twice_in_a_two_step_trend(tmp_path):
    rows = block({"Premium factor: Audit": AUDIT}, latest_written_premium=50, latest_premium_date=2023.75)
    assert change(rows) == approx(by_hand(50 * EXPOSURES / PREMIUM))
    assert "do not move the result" in checked(tmp_path, rows)


def test_trended_present_rates_take_the_parts():
    given = {"claims": 500, "last_indicated": 0.1, "last_taken": 0.05, "complement_years": 2}
    trend, weight = 0.987 * 1.062, (500 / 1082) ** 0.5
    expected = weight * by_hand(1, trend**SPANS) + (1 - weight) * (1.1 / 1.05 * trend**2 - 1)
    assert change(block(**PARTS, **given, credibility_standard=1082)) == approx(expected)


def test_backsolve_finds_a_part_and_the_current_index_but_not_the_whole():
    rows = block({"Rate index": INDEX} | OWN, current_rate_index=115, **PARTS)
    target = by_hand(115 / INDEX * AUDIT, BENEFITS * TORT * (0.987 * 1.08) ** SPANS)
    assert udfs.BACKSOLVE("RATE_INDICATION", "severity_trend", target, rows) == approx(0.08)
    target = by_hand(120 / INDEX * AUDIT, BENEFITS * TORT * (0.987 * 1.062) ** SPANS)
    assert udfs.BACKSOLVE("RATE_INDICATION", "current_rate_index", target, rows) == approx(120)
    assert udfs.BACKSOLVE("RATE_INDICATION", "rate_index.1", change(rows), rows) == approx(100)
    refused(
        udfs.BACKSOLVE("RATE_INDICATION", "loss_trend", target, rows), "#VALUE!", "follows from frequency_trend"
    )
    for value in (0.03, "base+1%"):
        result = udfs.PRICING_VALUE("indicated_rate_change", rows, *[None] * 4, [["loss_trend", value]])
        refused(result, "#VALUE!", "follows from frequency_trend")


def test_the_sensitivity_exhibit_moves_each_part(tmp_path):
    (line,) = written(tmp_path, block(**PARTS))
    moved = {name for case in cases_of(line.values) for name in case.changes if name.endswith("trend")}
    assert moved == {*PARTS, "premium_trend"}


def test_the_users_words_stay_as_they_are(tmp_path):
    words = [
        "{0} {onlevel} }",
        '=1+"a"',
        "loss_trend",
        "Trend factor",
        "Reported losses",
        "Year",
        "long " * 12 + "end",
    ]
    rows = block([(f"Loss factor: {each}", BENEFITS) for each in words], loss_trend=0.0)
    filing = live(tmp_path, rows)
    assert change(rows) == approx(by_hand(1, BENEFITS**7)) == filing["indicated_rate_change"]
    for tab in ("Experience", "Projection"):
        headings = [cell.content for cell in filing.sheets[tab].cells.values() if cell.role == "header"]
        assert set(words) <= set(headings)


@pytest.mark.parametrize(
    ("heading", "trend"),
    [
        ("Paid Freq.", "frequency_trend"),
        ("Cost per claim", "severity_trend"),
        ("Pure  Premium", "loss_trend"),
        ("loss_cost", "loss_trend"),
        ("Avg written prem", "premium_trend"),
        ("Loss to premium ratio", None),
        ("Frequency x severity", None),
        ("Several", None),
    ],
)
def test_a_series_is_matched_by_its_heading(heading, trend):
    assert trend_shown_by(heading) == trend


def test_each_selection_stands_beside_its_fits_and_on_its_chart(tmp_path):
    sheet = live(tmp_path, block(**PARTS) + SERIES).sheets["Trend"]
    rows = [row for (row, _), cell in sheet.cells.items() if cell.content == "Annual trend"]
    assert [sheet.cells[row, 1].value for row in rows[:3]] == approx(np.array([0.99, 1.02, 1.01]) ** 4 - 1)
    assert [sheet.cells[row, 4].value for row in rows[:3]] == approx([-0.013, 0.062, 0.987 * 1.062 - 1])
    _, severity, _, unmatched = sheet.charts.values()
    assert np.ravel(severity.series[2].y.value) == approx(900 * 1.02**7 * 1.062 ** (np.arange(-7, 1) / 4))
    assert [series.name for series in unmatched.series] == ["Actual", "Fitted"]


def test_an_index_in_another_base_is_guarded_in_the_file(tmp_path):
    filing = live(tmp_path, block({"Rate index": INDEX}, current_rate_index=115))
    (guard,) = (each for each in filing.filing.guards if "on one base" in str(each.words))
    assert not guard.failing.value
    with filing.typed(place(filing, "current_rate_index"), 1.15):
        assert any("on one base" in str(cell.value) for cell in filing.sheets["Cover"].cells.values())


@pytest.mark.office
def test_a_trend_and_a_factor_changed_in_the_file_move_the_result(tmp_path):
    data = make(tmp_path, Auto=block({"Rate index": INDEX} | OWN, **PARTS) + SERIES).read_bytes()
    typed = changed(data, {"severity_trend": 0.08, "premium_factors": [1.1, 1, 1], "rate_index": [90, 100, 120]})
    value = reader(recalculated(tmp_path, {"typed": typed})["typed"])
    expected = by_hand(120 / np.array([90, 100, 120]) * [1.1, 1, 1], BENEFITS * TORT * (0.987 * 1.08) ** SPANS)
    assert value("loss_trend") == approx(0.987 * 1.08 - 1)
    assert value("indicated_rate_change") == approx(expected, abs=1e-8)


def test_the_memorandum_accounts_for_each_and_asks_for_its_support(tmp_path):
    written(tmp_path, block({"Rate index": INDEX} | OWN, past_frequency_trend=0.01, **PARTS) + SERIES)
    result = run("filing", tmp_path / "in.csv", "-o", tmp_path / "out.xlsx", "--memo")
    assert result.code == 0, result.err
    text = re.sub("<[^>]+>", "", zipfile.ZipFile(next(tmp_path.glob("*.docx"))).read("word/document.xml").decode())
    for words in (
        "The current index is 111.0000",
        "how the rate index was derived",
        "is 0.9000 for 2021 and 1.0000 for 2023",
        "the reason for each factor",
        "at 7.26% a year for the past, and at 4.82% a year for the future",
        "The past loss trend compounds 1.00% for frequency and 6.20% for severity",
    ):
        assert words in text


def test_cape_cod_and_a_two_step_trend_take_words_with_braces(tmp_path):
    columns = {"Factor to ultimate": [1, 1.1, 1.4], "Loss factor: {x": BENEFITS, "Premium factor: {0}": AUDIT}
    rows = block(columns, ultimate_method="cape_cod", latest_written_premium=50, latest_premium_date=2023.75)
    expected = (LOSSES * BENEFITS).sum() / (50 * EXPOSURES / [1, 1.1, 1.4]).sum() / 0.75 - 1
    assert change(rows) == approx(expected) == live(tmp_path, rows)["indicated_rate_change"]


def test_a_series_may_start_late_and_have_a_gap(tmp_path):
    series = [list(row) for row in SERIES]
    series[2][2] = None
    del series[5]
    filing = live(tmp_path, block(**PARTS) + series)
    sheet = filing.sheets["Trend"]
    _, row, *_ = (row for (row, _), cell in sheet.cells.items() if cell.content == "Annual trend")
    assert sheet.cells[row, 1].value == approx(1.02**4 - 1)
    assert sum(name == "trend_data_2" for _, name, _ in filing.blue_cells()) == 6
