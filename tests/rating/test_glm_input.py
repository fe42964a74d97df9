"""The GLM's arguments as people type them, and data that cannot be fitted."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import udfs
import xlpricing
from tests.rating.glm_book import book, by_level, relativities
from tests.support import column, refused
from xlpricing.errors import OutOfRange

BOOK = book(240)
PLAN = [
    ["Variable", "Level", "Current", "Proposed"],
    ["Base rate", None, 310, None],
    ["Fee", None, 25, 30],
    ["Age", "16 to 24", 1.9, 2.05],
    ["Age", "25-69", 1.1, None],
    ["Age", "70+", 1, 0.95],
]


def names(table):
    return list(dict.fromkeys(column(table, "Variable")))[1:]


def changed(rows, **values):
    frame = BOOK.astype(object)
    frame.loc[: rows - 1, list(values)] = list(values.values())
    return frame


@pytest.mark.parametrize(
    "variables",
    ["Use, Area", "use + AREA", [["Use", None, "Area"]], [["Use"], ["Area"]], [["Variables"], ["Use"], ["Area"]]],
)
def test_variables_in_any_form(variables):
    assert relativities(BOOK, variables=variables) == relativities(BOOK[["Use", "Area", "Claims", "Exposure"]])


@pytest.mark.parametrize(
    "bases",
    [
        "Area=B, Age=70+",
        "area: b; AGE: 70 and over",
        "B, 70+",
        [["Area", "B"], ["Age", "70+"]],
        [["Area", "Age"], ["B", "70+"]],
        [["Variable", "Base level"], ["Age", "70+"], ["Use", None], ["Area", "B"]],
        [["Area", "Use", "Age"], ["B", None, "70+"]],
        [["70+"], ["B"]],
        [["Area=B"], ["Age=70+"]],
        [*PLAN, ["Area", "B", 1, 1.2]],
    ],
)
def test_base_levels_in_any_form(bases):
    expected = relativities(BOOK, base_levels=[["Area", "B", "Age", "70+"]])
    assert by_level(expected)["Area", "B"] == by_level(expected)["Age", "70+"] == 1
    assert relativities(BOOK, base_levels=bases) == expected


def test_levels_match_as_a_plans_do():
    frame = BOOK.assign(Area=BOOK["Area"].map({"A": "001", "B": "002", "C": "010", "D": 100000, "E": "T 2"}))
    messy = frame.copy()
    messy.loc[:20, "Area"] = messy.loc[:20, "Area"].replace({"001": "1", "T 2": "t2"})
    table = relativities(messy, variables="Area", base_levels="Area=100,000")
    assert column(table, "Level") == ["", "001", "002", "010", 100000, "T 2"]
    assert table == relativities(frame, variables="Area", base_levels=100000)


def test_its_own_table_fixes_a_variable_at_no_cost_to_the_others():
    given = {"data": BOOK, "response": "Claims", "exposure": "Exposure"}
    free = xlpricing.glm_relativities(**given)
    held = xlpricing.glm_relativities(**given, fixed_relativities=free.loc[["Base", "Use"]])
    assert held[["Exposure", "Relativity"]].to_numpy() == approx(free[["Exposure", "Relativity"]].to_numpy())
    assert held.loc["Use", "Standard error"].isna().all()


def test_a_plan_fixes_its_proposed_factors_and_reads_ages_into_its_bands():
    ages = BOOK.assign(Age=BOOK["Age"].map({"16-24": 19, "25-69": 69, "70+": 83}))
    table = [["Variable", "Level", "Relativity"], ["Age", 19, 2.05], ["Age", 69, 1.1], ["Age", 83, 0.95]]
    expected = column(relativities(ages, fixed_relativities=table), "Relativity")
    assert expected[-3:] == [2.05, 1.1, 0.95]
    for frame in (BOOK, ages):
        found = relativities(frame, variables="Area, Age, Use", fixed_relativities=PLAN)
        assert column(found, "Relativity") == approx(expected)


def test_fixed_relativities_that_do_not_cover_the_rows_are_refused():
    count = (BOOK["Age"] == "70+").sum()
    assert f"{count} rows" in relativities(BOOK, fixed_relativities=PLAN[:-1])
    assert "Limit" in relativities(BOOK, fixed_relativities=[*PLAN, ["Limit", 100, 1, 1]])
    refused(
        relativities(BOOK, fixed_relativities=[*PLAN[:-1], ["Age", "70+", 1, 0]]), "#NUM!", "fixed_relativities"
    )
    refused(relativities(BOOK, fixed_relativities=PLAN, base_levels="Age=25-69"), "#VALUE!", "is fixed")


def test_identifiers_and_measures_are_not_variables_by_default():
    serial = np.arange(len(BOOK))
    extras = dict.fromkeys(["Earned premium", "ClaimAmount", "Earned car years", "IDpol", "Row"], serial)
    kept = dict.fromkeys(["Prior claims", "No claims years", "Policy year", "Amount", "Car count"], serial % 2)
    frame = BOOK.assign(Policy=[f"P{at}" for at in serial], **extras)
    assert relativities(frame) == relativities(BOOK[["Area", "Age", "Use", "Exposure", "Claims"]])
    for heading, values in (kept | {"Policy": np.where(serial % 2, "Basic", "Full")}).items():
        assert names(relativities(BOOK.assign(**{heading: values}))) == ["Area", "Age", "Use", heading]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (np.arange(240) * 37.5, "240 different values in 240 rows, like an amount"),
        ([f"X{at}" for at in range(240)], "240 different values in 240 rows, like an identifier"),
        (BOOK["Claims"].clip(upper=1), f"{(BOOK['Claims'] == 0).sum()} rows where the response is"),
    ],
)
def test_a_default_variable_whose_values_are_not_levels_is_refused(values, words):
    frame = BOOK.assign(Other=values)
    refused(relativities(frame), "#VALUE!", '"Other"', words, "give variables")
    assert relativities(frame, variables="Area, Age, Use") == relativities(BOOK)


def test_rows_with_no_exposure_and_no_response_are_left_out():
    table = relativities(changed(5, Exposure=0, Claims=None, Area=None), family="tweedie")
    assert table == relativities(BOOK[5:], family="tweedie")


@pytest.mark.parametrize(
    ("values", "code", "words"),
    [
        ({"Exposure": 0, "Claims": 1}, "#NUM!", '"Exposure" is 0 but "Claims" is not, in 3 rows'),
        ({"Exposure": -1}, "#NUM!", '"Exposure" is negative in 3 rows'),
        ({"Claims": -1}, "#NUM!", '"Claims" is negative in 3 rows'),
        ({"Claims": None}, "#N/A", '"Claims" is blank in 3 rows'),
        ({"Claims": "two"}, "#VALUE!", "in 3 rows"),
        ({"Age": None}, "#N/A", '"Age" is blank in 3 rows'),
        ({"Age": "Total"}, "#VALUE!", '"Age" is Total in 3 rows'),
        ({"Age": "?", "Use": "?", "Claims": 1}, "#NUM!", 'Age "?" and Use "?" cannot be told apart, in 3 rows'),
    ],
)
def test_bad_rows_are_named_and_counted(values, code, words):
    refused(relativities(changed(3, **values)), code, words)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"response": "Clams"}, "did you mean Claims"),
        ({"exposure": "Claims"}, "is also the response"),
        ({"variables": "Area, Claims"}, "is the response"),
        ({"variables": "Area, area"}, "named twice"),
        ({"base_levels": "Area=Z"}, 'has "Z" for "Area"'),
        ({"base_levels": "Aria=A"}, "did you mean Area"),
        ({"base_levels": "Area=A, Area=B"}, "two base levels"),
        ({"base_levels": "Z"}, "not a level of any variable"),
        ({"tweedie_power": 1.7}, "family is left out"),
    ],
)
def test_bad_arguments_are_named(arguments, words):
    refused(relativities(BOOK, **arguments), "#VALUE!", words)


def test_responses_that_cannot_be_fitted():
    refused(relativities(changed(3, Claims=1, Losses=0), "Losses", "Claims", family="gamma"), "#NUM!", "in 3 rows")
    refused(relativities(BOOK.assign(Claims=0)), "#NUM!", "0 in all of the 240 rows")
    refused(relativities(BOOK.assign(Claims=0), "Exposure", "Claims"), "#NUM!", "240 rows")
    refused(relativities(BOOK.assign(Frequency=0.1), "Frequency"), "#VALUE!", "is a rate")
    refused(relativities(changed(3, Area="Z", Claims=0), base_levels="Z"), "#NUM!", "no claims in its 3 rows")


def test_a_variable_within_another_is_named():
    frame = BOOK.assign(Region=BOOK["Area"].isin(["A", "B"]).map({True: "North", False: "South"}))
    refused(relativities(frame), "#NUM!", 'Area "A"', 'Area "B"', "Region", "cannot be told apart")


@pytest.mark.parametrize("family", ["poisson", "tweedie"])
def test_a_fit_that_runs_off_to_zero_does_not_converge(family):
    rows = [
        ["A", "B", "Claims", "Exposure"],
        ["x", "p", 5, 10],
        ["y", "q", 7, 10],
        ["x", "q", 0, 4],
        ["x", "q", 0, 6],
    ]
    found = udfs.GLM_RELATIVITIES(rows, "Claims", "Exposure", family=family)
    refused(found, "#NUM!", "does not converge", "2 rows", 'A "x" and B "q"')


def test_a_row_for_each_level_gives_relativities_but_no_dispersion():
    rows = [["Area", "Losses", "Claims"], ["A", 900, 3], ["B", 1200, 2]]
    table = udfs.GLM_RELATIVITIES(rows, "Losses", "Claims", family="gamma")
    assert column(table, "Relativity") == approx([300, 1, 2])
    refused(table[3][4], "#NUM!", "dispersion")


@pytest.mark.parametrize(
    ("first", "second", "words"), [(10_001, 1, "10,001 levels"), (3000, 2501, "2,501 levels")]
)
def test_too_many_levels(first, second, words):
    rows = np.arange(10_001)
    frame = pd.DataFrame({"A": rows % first, "B": rows % second, "Claims": 1, "Exposure": 1})
    with pytest.raises(OutOfRange, match=f"{words} in 10,001 rows"):
        xlpricing.glm_relativities(data=frame, response="Claims", exposure="Exposure", variables=["A", "B"])


def test_a_fixed_variable_may_be_interpolated_or_join_two_columns():
    frame = BOOK.assign(Value=100 + np.arange(len(BOOK)) % 50)
    plan = [
        ["Variable", "Level", "Relativity"],
        ["Value (interpolated)", 100, 1],
        ["Value (interpolated)", 200, 2],
    ]
    pairs = {(age, use): 1 + len(age) * len(use) / 50 for age in set(BOOK["Age"]) for use in set(BOOK["Use"])}
    plan += [["Age x Use", f"{age} x {use}", factor] for (age, use), factor in pairs.items()]
    factors = frame["Value"] / 100 * [pairs[each] for each in zip(frame["Age"], frame["Use"])]
    rates = frame.groupby("Area")["Claims"].sum() / (frame["Exposure"] * factors).groupby(frame["Area"]).sum()
    table = relativities(frame, base_levels="A", fixed_relativities=plan)
    assert column(table, "Relativity")[:6] == approx([rates["A"], *rates / rates["A"]])
    assert names(table) == ["Area", "Value", "Age x Use"]


def test_one_fixed_variable_may_head_its_levels_and_empty_columns_do_no_harm():
    table = [["Variable", "Level", "Relativity"], ["Use", "Business", 1.2], ["Use", "Pleasure", 1]]
    short = [["Use", "Factor"], ["Business", 1.2], ["Pleasure", 1]]
    found = relativities(BOOK.assign(Policy=None, Notes=None), fixed_relativities=short)
    assert found == relativities(BOOK, fixed_relativities=table)
    refused(relativities(BOOK, fixed_relativities=table[1:]), "#N/A", "Relativity")
    refused(relativities(BOOK.assign(Notes=None), variables="Notes"), "#N/A", "blank in 240 rows")


UNITS = [(1, 1), (1e9, 1), (1e-9, 1), (1, 1e9), (1, 1e-9)]


@pytest.mark.parametrize(("money", "time"), UNITS)
def test_in_any_units_a_cell_with_no_claims_is_fitted_where_its_levels_have_some(money, time):
    """With even exposure, Poisson's rates are the row's total times the column's, over the whole."""
    rows = [["x", "p", 6], ["x", "q", 0], ["y", "p", 2], ["y", "q", 4]]
    data = [["A", "B", "Losses", "Exposure"], *([a, b, losses * money, 10 * time] for a, b, losses in rows)]
    table = udfs.GLM_RELATIVITIES(data, "Losses", "Exposure", family="poisson", base_levels="x, p")
    base, *others = column(table, "Relativity")
    assert [base * time / money, *others] == approx([6 * 8 / 12 / 10, 1, 1, 1, 0.5])


@pytest.mark.parametrize(("money", "time"), UNITS)
def test_in_any_units_only_the_rows_that_run_off_to_zero_are_blamed(money, time):
    """The first row has no claims either, but shares its cell with one that has."""
    rows = [["y", "q", 0], ["y", "q", 3], ["x", "p", 5], ["x", "q", 0]]
    data = [["A", "B", "Losses", "Exposure"], *([a, b, losses * money, 10 * time] for a, b, losses in rows)]
    found = udfs.GLM_RELATIVITIES(data, "Losses", "Exposure", family="poisson")
    refused(found, "#NUM!", "to 0 in 1 row with no claims", 'A "x" and B "q"')


def test_levels_that_cannot_be_told_apart_are_counted_where_a_cell_has_no_room_for_them():
    """The 20 northern districts are the region North."""
    rows = [["North" if at < 20 else "South", f"District {at}", 1 + at % 3, 10] for at in range(50)]
    found = udfs.GLM_RELATIVITIES([["Region", "District", "Claims", "Exposure"], *rows], "Claims", "Exposure")
    shown = found.count('"District ')
    refused(found, "#NUM!", 'District "District 0"', f"and {20 - shown} more cannot be told apart")


def test_totals_are_counted_in_every_spelling():
    frame = changed(2, Area="Total")
    frame.loc[2, "Area"] = "TOTAL"
    assert '"Area" is Total in 3 rows' in relativities(frame)


@pytest.mark.parametrize(("kinds", "variables"), [(4, ["Policy"]), (8, [])])
def test_in_a_short_table_a_column_headed_policy_is_a_variable_only_if_its_values_repeat(kinds, variables):
    frame = pd.DataFrame({"Policy": [f"P{at % kinds}" for at in range(10)], "Claims": 2, "Exposure": 5})
    assert names(relativities(frame)) == variables


def test_many_whole_numbers_are_levels_if_they_count_up_from_1_and_otherwise_amounts():
    frame = pd.DataFrame({"Tier": np.tile(np.arange(1, 211), 3), "Claims": 2, "Exposure": 5})
    assert names(relativities(frame)) == ["Tier"]
    for amounts in (frame["Tier"] + 500, frame["Tier"] * 2 - 1):
        assert "210 different values in 630 rows, like an amount" in relativities(frame.assign(Tier=amounts))


def test_a_few_rows_without_claims_may_share_a_level_0_by_chance():
    def fitted(rows):
        return relativities(
            pd.DataFrame({"Tier": [0] * rows + [1] * 9, "Claims": [0] * rows + [2] * 9, "Exposure": 5})
        )

    assert names(fitted(4)) == ["Tier"]
    assert "is 0 in just the 5 rows where the response is" in fitted(5)
