"""The inputs of the loss side, as an actuary would type them."""

from itertools import permutations, zip_longest

import numpy as np
import pandas as pd
import pytest

from xlpricing.core.errors import PricingError
from xlpricing.inputs import INPUTS
from xlpricing.inputs.matching import matched_block
from xlpricing.reading.blocks import read_block
from xlpricing.reading.blocks.layout import layout_of
from xlpricing.reading.blocks.report import read_assumptions
from xlpricing.reading.frames import as_rows
from xlpricing.reading.grid import Grid

YEARS, NAN = [2023, 2024, 2025], np.nan
PREMIUM = [["Year", "Earned premium"], [2023, 1000], [2024, 1100], [2025, 1200]]
TRIANGLE = [["reported_triangle", 12, 24, 36], [2023, 400, 520, 570], [2024, 430, 560], [2025, 470]]


def read(*parts):
    grid = Grid.of([row for part in parts for row in [*part, []]], "assumptions")
    layout = layout_of(grid, "assumptions")
    assert layout.findings == []
    assert set(layout.roles) == set(map(tuple, np.argwhere(~grid.blanks).tolist()))
    return matched_block(read_block(INPUTS["assumptions"], grid))


def from_python(**values):
    return read(as_rows({"experience_years": YEARS, **values}, INPUTS["assumptions"]))


def table(**columns):
    return [["Year", *columns], *map(list, zip(YEARS, *columns.values()))]


def experience(columns):
    return table(**{"Earned premium": [1000, 1100, 1200]}, **columns)


def turned(rows):
    return [list(row) for row in zip_longest(*rows)]


def same(found, wanted):
    np.testing.assert_allclose(getattr(found, "values", found), wanted)


def refusal(*parts):
    with pytest.raises(PricingError) as caught:
        read(*parts)
    return str(caught.value)


both_ways = pytest.mark.parametrize("way", [list, turned])


@both_ways
@pytest.mark.parametrize(
    ("name", "headings"),
    [
        ("onlevel_premium", "On-level premium|OLEP|Earned premium at current rates|Onlevel EP|Premium (on-level)"),
        ("onlevel_factors", "On-level factor|OLF|Current rate level factor|On Level Factors|Prem on-level factor"),
        ("rate_index", "Rate index|Avg rate level|Cumulative rate index|Earned rate level index"),
        ("excess_losses", "Excess losses|Reported excess|XS loss|Excess losses over $250,000|Excess (over 100k)"),
        ("paid_excess_losses", "Paid excess losses|Pd excess|Excess losses (paid)|Excess losses paid"),
        ("selected_ultimates", "Selected ultimate|Sel Ult Loss|Selected ultimates"),
        ("paid_bf_weight", "Paid BF weight|Weight on paid B-F|Paid Bornhuetter-Ferguson wt (%)"),
    ],
)
def test_a_column_of_the_experience(name, headings, way):
    for heading in headings.split("|"):
        figures = [1300, 1250, 1210] if name == "onlevel_premium" else [1.3, 1.2, 1.1]
        found = read(way(experience({heading: figures})))
        assert set(found) == {"experience_years", "earned_premium", name}, heading
        same(found[name], figures)


def test_on_level_premium_alone_is_the_earned_premium():
    alone = table(**{"On-level premium": [1200, 1250, 1260]})
    same(read(alone)["earned_premium"], [1200, 1250, 1260])
    same(read(PREMIUM, [alone[0], *alone[:0:-1]])["onlevel_premium"], [1200, 1250, 1260])
    same(from_python(onlevel_premium=[1200, 1250, 1260])["earned_premium"], [1200, 1250, 1260])
    assert "raise it again" in refusal(table(OLEP=[1200, 1250, 1260], OLF=[1.2, 1.1, 1]))


@pytest.mark.parametrize(
    "rows",
    [
        experience({"Selected ultimate": [None, 700, None]}),
        turned(experience({"Selected ultimate": ["-", 700, "n/a"]})),
        [*PREMIUM, [], ["Year", "Selected ultimate"], [2024, 700]],
        [*PREMIUM, [], ["selected_ultimates", "-", 700, "-"]],
        [*PREMIUM, [], ["selected_ultimates"], [2024, 700], [2025, "-"]],
    ],
)
def test_a_selected_ultimate_for_some_years(rows):
    same(read(rows)["selected_ultimates"], [NAN, 700, NAN])


@pytest.mark.parametrize(
    "given", [[None, 700, None], [NAN, 700, NAN], {2024: 700}, pd.Series([700, NAN], [2024, 2023])]
)
def test_a_selected_ultimate_from_python(given):
    same(from_python(selected_ultimates=given)["selected_ultimates"], [NAN, 700, NAN])


def test_a_year_outside_the_experience_is_refused():
    assert "2042 is not in the experience" in refusal(PREMIUM, [["Year", "Selected ultimate"], [2042, 700]])


@both_ways
def test_own_factors_keep_their_words_and_follow_their_years(way):
    first = {"Benefit level factor": [1.1, 1.05, 1], "Premium factor: written off audits": [0.98, 0.99, 1]}
    second = table(**{"Loss factor: paid leave": [1.3, 1.2, 1], "Loss factor (Policy year 2024)": [1, 0.9, 1]})
    found = read(way(experience(first)), way([second[0], *second[:0:-1]]))
    assert list(found["loss_factors"].columns) == ["Benefit level factor", "paid leave", "Policy year 2024"]
    same(found["loss_factors"], [[1.1, 1.3, 1], [1.05, 1.2, 0.9], [1, 1, 1]])
    assert list(found["premium_factors"].columns) == ["written off audits"]
    assert "year_basis" not in found


@pytest.mark.parametrize(
    "given",
    [
        [1.1, 1.05, 1],
        {"Tort": [1.1, 1.05, 1]},
        {2025: 1, 2024: 1.05, 2023: 1.1},
        pd.DataFrame({"Tort": [1, 1.05, 1.1]}, YEARS[::-1]),
        pd.DataFrame({"Year": YEARS[::-1], "Tort": [1, 1.05, 1.1]}),
        pd.DataFrame({"Law factor": [1, 1.05, 1.1]}, pd.Index(YEARS[::-1], name="Year")),
    ],
)
def test_own_factors_by_name(given):
    same(from_python(loss_factors=given)["loss_factors"], [[1.1], [1.05], [1]])


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"Tort factor": [1.1, 1, 1]}, "Loss factor: your words"),
        ({"Premium audit factor": [1.1, 1, 1]}, "Premium factor: your words"),
        ({"Law factor": [0.05, 0.02, 0]}, "write 1.05"),
        ({"Law factor": [105, 102, 100]}, "too large for a factor"),
        ({"Law factor": [1.05, None, None]}, "give 1 for a year"),
        ({"On-level factor": [0.15, 0.1, 0.02]}, "too small for a factor"),
        ({"Law factor": [1.1, 1, 1], "law factor ": [1.1, 1, 1]}, "twice"),
        ({"Capped losses": [500, 510, 520]}, "need Excess losses"),
    ],
)
def test_a_column_that_is_refused(columns, words):
    assert words in refusal(experience(columns))


@both_ways
def test_a_history_of_large_losses_beside_the_experiences_own(way):
    history = [["Year", "Excess losses", "Capped losses"], [2019, 30, 400], [2020, None, 420], [2021, 9, 450]]
    found = read(way(experience({"Excess losses": [10, None, 20]})), way(history))
    same(found["excess_losses"], [10, 0, 20])
    same(found["past_excess_losses"], [30, 0, 9])
    same(found["large_loss_years"].starts, [2019, 2020, 2021])


def test_capped_and_excess_losses_in_the_experience_are_its_reported_losses():
    rows = experience({"Capped losses": [500, 510, 520], "Excess losses": [10, 0, 20]})
    same(read(rows)["reported_losses"], [510, 510, 540])
    assert "the triangle's" in refusal(rows, TRIANGLE)


@both_ways
def test_link_ratios_left_out(way):
    rows = [["Origin", "Age", "Triangle"], [2023, 12, "Paid"], [2023, "24-36", None], [2024, "12 months", "All"]]
    found = read(PREMIUM, way(rows), TRIANGLE)
    same(found["excluded_origins"], [2023, 2023, 2024])
    same(found["excluded_ages"], [12, 24, 12])
    assert found["excluded_triangles"] == ["Paid", "All", "All"]
    same(read(PREMIUM, way([["Accident year", "Link"], [2023, "12-24"]]))["excluded_ages"], [12])
    same(read([["excluded_origins", 2023, 2023], ["excluded_ages", "12-24", "24-36"]])["excluded_ages"], [12, 24])
    assert "more than one link" in refusal(way([["Origin", "Age"], [2023, "12-36"]]), TRIANGLE)


@pytest.mark.parametrize(
    "cells", [[2020, 2021], ["2020, 2021"], ["2020 and 2021", "The pandemic"], ["2020-2021"], ["2020;2021"]]
)
def test_valuations_left_out(cells):
    same(read([["excluded_valuations", *cells]])["excluded_valuations"], [2020, 2021])


@both_ways
@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("reported_weight", "Incurred|Reported chain ladder|Chain-ladder|Incurred loss development"),
        ("paid_weight", "Paid|Paid LDF|Paid CL"),
        ("reported_bf_weight", "Bornhuetter-Ferguson|Incurred BF|B-F (reported)"),
        ("paid_bf_weight", "Paid B-F|BF paid"),
        ("frequency_severity_weight", "Freq-Sev|Frequency x severity|Frequency/Severity method"),
    ],
)
def test_a_method_by_any_of_its_names(name, labels, way):
    for label in labels.split("|"):
        rows = [["Method", "Weight"], [label, "60%"], ["Cape Cod", "40%"], ["Total", "100%"]]
        found = read(experience({"Weight": [1, 2, 3]}), way(rows), [["weight_DCF", 2]])
        assert [*found[name], *found["cape_cod_weight"], *found["year_weights"]] == [0.6, 0.4, 1, 2, 3]


@both_ways
@pytest.mark.parametrize(
    "rows",
    [
        [
            ["Year", "Method", "Weight"],
            [2025, "Paid", 0.7],
            [2025, "Reported", 0.3],
            [2023, "Reported", 1],
            [2024, "Paid", 0.5],
            [None, "Reported", 0.5],
        ],
        [["Year", "Reported", "Paid"], [2023, 1, None], [2024, 0.5, 0.5], [2025, 0.3, 0.7]],
        [["Method", 2025, 2024, 2023], ["Incurred", 0.3, 0.5, 1], ["Paid", 0.7, 0.5, "-"], ["Total", 1, 1, 1]],
        [["Year", "Reported weight", "Paid weight"], [2023, 1, None], [2024, 0.5, 0.5], [2025, 0.3, 0.7]],
    ],
)
def test_weights_by_year(rows, way):
    found = read(PREMIUM, way(rows), TRIANGLE)
    same([found["reported_weight"], found["paid_weight"]], [[1, 0.5, 0.3], [0, 0.5, 0.7]])


@pytest.mark.parametrize(
    "given",
    [
        {"Reported": [1, 0.5, 0.3], "Paid": {2024: 0.5, 2025: 0.7}},
        pd.DataFrame({"Reported": [1, 0.5, 0.3], "Paid": [NAN, 0.5, 0.7]}, YEARS),
        pd.DataFrame({"Reported": [1, 0.5, 0.3], "Paid": [0, 0.5, 0.7]}, YEARS).T,
        {"Year": YEARS, "Reported": [1, 0.5, 0.3], "Paid": [0, 0.5, 0.7]},
    ],
)
def test_weights_from_python(given):
    found = from_python(weights=given)
    same([found["reported_weight"], found["paid_weight"]], [[1, 0.5, 0.3], [0, 0.5, 0.7]])


@pytest.mark.parametrize(
    ("label", "words"),
    [
        ("Benktander", '"Benktander" in A3'),
        ("Paid Cape Cod", "not a method"),
        ("DCF", "weight_DCF"),
        ("Incurred", "twice"),
    ],
)
def test_a_method_that_is_refused(label, words):
    assert words in refusal([["Method", "Weight"], ["Reported", 1], [label, 1]])


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("Method weights;Reported,2;Paid,1", {"reported_weight": [2], "paid_weight": [1]}),
        ("Method,Weight;;Reported,2;;Paid,1;tail,1.1", {"reported_weight": [2], "paid_weight": [1], "tail": 1.1}),
        ("Year,Method,Weight;All,Reported,1;2025,Paid,3", {"reported_weight": [1], "paid_weight": [0, 0, 3]}),
        ("Year,Method;2023,Paid;2024,Paid;2025,B-F", {"paid_weight": [1, 1, 0], "reported_bf_weight": [0, 0, 1]}),
        ("Year,Reported,Cape Cod;2023,90%,0;2025,40%,50%", {"cape_cod_weight": [0, 0, 0.5]}),
        ("Origin,From age,To age,Link ratio;2023,12,24,1.3;tail,1.1", {"excluded_ages": [12], "tail": 1.1}),
        ("excluded valuations: CY2023 and 2024", {"excluded_valuations": [2023, 2024]}),
        ("Year,Method,Weight;2023-2024,Reported,1;2025,Paid,1", "several years"),
        ("Line,Method,Weight;Auto,Reported,1;Home,Paid,1", 'both "Auto" and "Home"'),
        ("Line,Year,Reported,Paid;Auto,2024,1,0;Home,2025,0,1", 'both "Auto" and "Home"'),
        ("Line,Method,2024,2025;Auto,Reported,1,0;Home,Paid,0,1", "several lines"),
        ("Line,Origin,Age;Auto,2023,12;Home,2023,24", 'both "Auto" and "Home"'),
        ("Status,Origin,Age;Used,2023,12", '"Status"'),
        ("Origin,From,To;2023,12,36", "more than one link"),
        ("Year,Excess losses;2023,5;2024,unknown", '"unknown", not a number'),
        ("Year,Excess losses;2023,5%;2024,2%", "is a percentage"),
        ("Year,Benefit change;2023,5%;2024,2%", "Loss factor: your words"),
    ],
)
def test_other_ways_of_typing(text, wanted):
    rows = [row.split(",") for row in text.split(";")]
    if isinstance(wanted, str):
        assert wanted in refusal(PREMIUM, TRIANGLE, rows)
    else:
        found = read(PREMIUM, rows)
        assert {name: np.asarray(found[name]).tolist() for name in wanted} == wanted


def test_tables_from_python_in_any_order():
    parts = {
        "excluded": {"Origin": [2023], "Age": [12]},
        "methods": pd.DataFrame({"Method": ["Reported", "Paid"], "Weight": [2, 1]}),
        "large": pd.DataFrame({"Capped losses": [100, 110], "Excess losses": [5, 9]}, [2019, 2020]),
        "count_triangle": pd.DataFrame([[40, 52], [43, None]], [2024, 2025], [12, 24]),
    }
    for names in permutations(parts):
        found = from_python(**{name: parts[name] for name in names})
        assert [*found["excluded_ages"], *found["paid_weight"], *found["past_excess_losses"]] == [12, 1, 5, 9]
        assert found["count_triangle"].values.shape == (2, 2)


def test_reported_and_paid_amounts_are_not_weights():
    rows = table(Reported=[560, 540, 420], Paid=[500, 400, 200])
    assert "reported_losses" in [entry.spec.name for entry in layout_of(Grid.of(rows, "a"), "a").entries]


def test_the_spare_tables_of_a_form_are_not_given():
    def blank(headings, labels=YEARS):
        return [headings, *([label] for label in labels)]

    spare = [
        blank(["Year", "On-level premium", "Benefit level factor", "Excess losses", "Selected ultimate"]),
        blank(["Origin", "Age"], []),
        blank(["count_triangle", 12, 24, 36]),
        blank(["paid_triangle", 12, 24, 36]),
        blank(["Method", "Weight"], ["Reported", "Paid", "Cape Cod"]),
        blank(["Year", "Capped losses", "Excess losses"]),
    ]
    assert set(read(PREMIUM, TRIANGLE, *spare)) == {"experience_years", "earned_premium", "reported_triangle"}


@pytest.mark.parametrize(("title", "name"), [("Claim count triangle", "count"), ("ALAE triangle", "alae")])
def test_increments_are_added_up_or_refused(title, name):
    rows = [[title, 12, 24, 36], [2023, 40, 50, 55], [2024, 42, 51], [2025, 44]]
    same(read(rows)[f"{name}_triangle"].values[0], [40, 50, 55])
    same(read(rows, [[f"{name}_incremental", True]])[f"{name}_triangle"].values[0], [40, 90, 145])
    assert f"{name}_incremental" in refusal([["Incremental amounts"], *rows])
    assert f"{name}_incremental" in refusal(rows, TRIANGLE, [["reported_incremental", True]])


SINGLES = [["effective_date", "2027-01-01"], ["selected_provision", 0.05], ["variable_expense", 0.2]]
LOAD = [["large_loss_load", 0.05]]


def report(*parts):
    rows = [row for part in (*parts, TRIANGLE, SINGLES) for row in [*part, []]]
    return read_assumptions(assumptions=Grid.of(rows, "assumptions")).rows


@pytest.mark.parametrize(
    ("columns", "others", "words", "cells", "stops"),
    [
        ({"Excess losses": [0.04, 0, 0.02]}, LOAD, "0.04 is out of scale", "C2", False),
        ({"Selected ultimate": [None, 0.61, None]}, [], "0.61 is out of scale", "C3", True),
        ({"Selected ultimate": [None, 6100, None]}, [], "6100 is out of scale", "C3", False),
        ({"On-level premium": [4200, 4250, 4260]}, [], "out of scale with earned premium", "C4", False),
        (
            {},
            [["alae_triangle", 12, 24, 36], [2023, 0.04, 0.06, 0.07], [2024, 0.04, 0.06], [2025, 0.05]],
            "out of scale",
            "D7",
            True,
        ),
        ({"Law factor": [3, 2, 2], "Loss factor: x": [1, 1, 1]}, [], '3 under "Law factor"', "C2", False),
        ({"Rate index": [1, 10.5, 1.1]}, [], "2024 is 9.5 times", "C3", False),
        ({"Rate index": [0.03, 0.05, 0.04]}, [], "looks like a rate change", "C3", True),
        ({"Rate index": [100, 104, 110]}, [["current_rate_index", 400]], "one base", "B6", False),
        ({"Loss factor: trend": [1.1, 1.05, 1]}, [["loss_trend", 0.03]], "may count twice", "C2:C4", False),
        ({}, [["Method", "Weight"], ["Reported", "60%"], ["Cape Cod", "30%"]], "sum to 90%", "B7", False),
        ({}, [["Method", "Weight"], ["Reported", "60%"], ["Cape Cod", 40]], "in one way", "B7", True),
        (
            {"Reported weight": [100, 50, 40], "Cape Cod weight": [0, 50, 50]},
            [],
            "of 2025 sum to 90%",
            "C2:C4",
            False,
        ),
    ],
)
def test_a_slip_is_a_finding_with_its_cell(columns, others, words, cells, stops):
    findings = [row for row in report(experience(columns), others) if row[0] in ("Finding", "Refused")]
    assert [row[3] for row in findings if words in row[2].replace(",", "")] == [cells], findings
    if stops:
        assert words in refusal(experience(columns), others, TRIANGLE)
    else:
        read(experience(columns), others, TRIANGLE)


@pytest.mark.parametrize("weights", [[2, 1], ["33%", "66%"], [60, 40], [1, 1]])
def test_relative_weights_and_whole_percentages_are_no_finding(weights):
    rows = [["Method", "Weight"], *map(list, zip(["Reported", "Cape Cod"], weights))]
    assert {row[0] for row in report(PREMIUM, rows)} == {"Input", "Assumed"}


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (["Frequency", "-1%"], "frequency_trend"),
        (["severity", "5%"], "severity_trend"),
        (["large_loss_factor", 1.11], "large_loss_load"),
        (["large_loss_load", 1.11], "11% for 1.11"),
        (["Law factor", 1.1, 1.05, 1], "loss_factors"),
        (["LCM", 1.45], "current_multiplier"),
    ],
)
def test_a_namesake_is_told_what_was_meant(row, words):
    assert words in refusal(PREMIUM, [row])


def test_each_column_of_factors_is_shown_as_read():
    rows = report(experience({"Law factor": [1.1, 1.05, 1], "Loss factor: Tort": [0.9, 1, 1]}))
    assert [row[2:] for row in rows if row[:2] == ("Input", "loss_factors")] == [
        ("Law factor, 2023: 1.100; 2024: 1.050; 2025: 1.000", "C2:C4"),
        ("Tort, 2023: 0.900; 2024: 1.000; 2025: 1.000", "D2:D4"),
    ]
