"""Mildenhall (1995): Table 1, and the paper's theorems."""

import numpy as np
import pytest
from pytest import approx
from support import by_label, column, refused

import udfs
from xlpricing.published import mildenhall as paper

TARGET = (200, 0.15, 0.05)

SURPLUS = paper.TOTAL_PREMIUM / 2


def rounding(premium):
    """What half a digit of beta* and half a digit of margin can explain."""
    return 0.0005 * 0.1 * SURPLUS / premium + 0.0005


TESTABLE = [row for row in paper.TABLE_1 if rounding(row[1]) < abs(row[3])]


def test_two_lines_of_table_1_are_too_small_to_test():
    assert [row[0] for row in paper.TABLE_1 if row not in TESTABLE] == ["B&THEFT", "FARM"]
    assert len(TESTABLE) == 21


@pytest.mark.parametrize(("line", "premium", "beta", "margin"), [row[:4] for row in TESTABLE])
def test_table_1_within_the_rounding_of_beta_star(line, premium, beta, margin):
    assert udfs.COV_MARGIN(beta, premium, SURPLUS, 0.15, 0.05) == approx(margin, abs=rounding(premium))


def test_homeowners_at_two_to_one():
    assert udfs.COV_BETA(0.167, SURPLUS, 20791374 / 2) == approx(1.89, abs=0.005)
    assert udfs.COV_RETURN(0.167, SURPLUS, 20791374 / 2, 0.15, 0.05) == approx(0.239, abs=0.0005)


LOSSES = np.array([[28, 78, 44, 12], [31, 74, 47, 25], [74, 86, 42, 8], [26, 80, 69, 21], [35, 71, 45, 30]])
CHANCES = np.array([0.3, 0.25, 0.05, 0.15, 0.25])
NAMES, PARENTS = ["A", "B", "C", "D"], ["East", "A", "East", "A"]
LABELS = [*NAMES, "East", "A subtotal", "Total"]
MEMBERS = np.r_[np.eye(4), [[1, 0, 1, 0], [0, 1, 0, 1], [1, 1, 1, 1]]]


def slopes(of, on):
    """By weighted least squares."""
    return np.polyfit(on, of, 1, w=np.sqrt(CHANCES))[0]


def check(table, labels, columns):
    assert table[0][1:] == list(columns)
    assert [row[0] for row in table[1:]] == labels
    for heading, expected in columns.items():
        assert column(table, heading) == approx(list(expected)), heading


def test_every_column_of_the_allocation():
    volume = np.array([60, 110, 75, 35])
    stars, sizes = slopes(LOSSES @ MEMBERS.T, LOSSES.sum(axis=1)), MEMBERS @ volume
    profit = stars * (170 * 0.13 - 170 * 0.04)
    table = udfs.COV_ALLOC(LOSSES, volume, 170, 0.13, 0.04, NAMES, CHANCES, PARENTS)
    columns = {"Volume": sizes, "Beta*": stars, "Profit": profit, "Margin": profit / sizes}
    check(table, LABELS, columns | {"Combined": sizes / (sizes + profit)})


def test_every_column_of_the_targets_from_the_papers_definition_by_returns():
    allocated = np.array([50, 20, 45, 30])  # Not the company's 170.
    held = MEMBERS @ allocated
    returns, company = (90 - LOSSES @ MEMBERS.T) / held + 0.04, (250 - LOSSES.sum(axis=1)) / 170 + 0.04
    betas, stars = slopes(returns, company), slopes(LOSSES @ MEMBERS.T, LOSSES.sum(axis=1))
    covariances = np.cov(returns.T, company, aweights=CHANCES)[-1]
    table = udfs.COV_TARGETS(LOSSES, allocated, 170, 0.13, 0.04, NAMES, CHANCES, PARENTS)
    columns = {"Surplus": held, "Beta*": stars, "Beta": betas, "Target return": 0.04 + 0.09 * betas}
    relative = covariances[:7] / covariances[[4, 5, 4, 5, 7, 7, 7]]
    check(table, LABELS, columns | {"Profit": stars * 0.09 * 170, "Beta to parent": relative})
    alone = udfs.COV_TARGETS(LOSSES, allocated, 170, 0.13, 0.04, probabilities=CHANCES)
    assert column(alone, "Beta to parent") == approx(betas[[0, 1, 2, 3, 6]])


def test_a_parent_with_no_beta_leaves_its_sublines_their_returns():
    losses = [[1, 9, 5], [3, 7, 25]]
    table = udfs.COV_TARGETS(losses, [10, 20, 30], *TARGET, parents=["Hedged", "Hedged", "Open"])
    assert column(table, "Target return")[:2] == approx([0.25, -0.05])
    refused(column(table, "Beta to parent")[0], "#NUM!", "parent's beta is zero")
    refused(udfs.COV_TARGETS(losses, [10, 20], *TARGET), "#VALUE!", "line_surplus")
    refused(udfs.COV_TARGETS(losses, [10, 20, 30], *TARGET, parents=["A", "B"]), "#VALUE!", "parents")
    refused(udfs.COV_BETA(0.2, 100, 0), "#NUM!", "line_surplus", "above 0")


def test_a_hedge_has_a_combined_ratio_until_its_credit_is_its_whole_volume():
    hedged = [[20, 0], [0, 40]]  # Beta* is -1 and 2, and the profit is 50.
    assert column(udfs.COV_ALLOC(hedged, [62.5, 100], 200, 0.5, 0.25), "Combined")[0] == approx(5)
    refused(column(udfs.COV_ALLOC(hedged, [50, 100], 200, 0.5, 0.25), "Combined")[0], "#NUM!", "no premium")


def test_every_column_of_the_catastrophe_margins():
    rates, events = np.array([0.1, 0.3, 0.5, 0.02]), np.array([[90, 30, 0], [10, 40, 5], [0, 5, 20], [7, 0, 60]])
    volume, premium, sd = np.array([60, 70, 80]), np.array([62, 82, 81]), np.array([5, 8, 12])
    corr = np.array([[1, 0.3, -0.2], [0.3, 1, 0.5], [-0.2, 0.5, 1]])
    cat, other = sum(rate * np.outer(loss, loss) for rate, loss in zip(rates, events)), corr * np.outer(sd, sd)
    rows, variance = np.r_[np.eye(3), [[1, 1, 1]]], (cat + other).sum()
    cat_star, other_star = rows @ cat.sum(axis=1) / variance, rows @ other.sum(axis=1) / variance
    stars, sizes, prices = cat_star + other_star, rows @ volume, rows @ premium
    needed = sizes + stars * 170 * 0.09
    columns = {
        "Volume": sizes,
        "Expected cat loss": [12.14, 17.5, 12.7, 42.34],
        "Cat beta*": cat_star,
        "Non-cat beta*": other_star,
        "Beta*": stars,
        "Risk": stars / (sizes / 210),
        "Margin": needed / sizes - 1,
        "Required combined": sizes / needed,
        "Actual combined": sizes / prices,
        "Position": ["above", "below", "above", "above"],
        "Price change": (needed - prices) / prices,
    }
    table = udfs.CAT_MARGINS(rates, events, volume, premium, 170, 0.13, 0.04, sd, corr)
    check(table, ["Branch 1", "Branch 2", "Branch 3", "Total"], columns)
    priced = udfs.CAT_MARGINS(rates, events, volume, needed[:3], 170, 0.13, 0.04, sd, corr)
    assert column(priced, "Position") == ["on the line"] * 4


def test_other_losses_are_absent_or_independent_unless_given():
    book = ([0.01, 0.01], [[200, 0], [0, 100]], [100, 90], [100, 95], *TARGET)  # Cat variances of 400 and 100.
    assert column(udfs.CAT_MARGINS(*book), "Beta*") == approx([0.8, 0.2, 1])
    assert column(udfs.CAT_MARGINS(*book, [10, 20]), "Non-cat beta*") == approx([0.1, 0.4, 0.5])
    refused(udfs.CAT_MARGINS([0, 0], *book[1:]), "#NUM!", "variance is zero")


@pytest.mark.parametrize("seed", range(6))
def test_margins_add_up_commute_and_ignore_how_surplus_is_allocated(seed):
    generator = np.random.default_rng(seed)
    losses, volume = generator.lognormal(3, 0.4, (30, 4)), generator.uniform(20, 60, 4)
    states, lines = ["FL", "FL", "CA", "CA"], ["Home", "Auto", "Home", "Auto"]
    by_state, by_line = (udfs.COV_ALLOC(losses, volume, *TARGET, parents=parents) for parents in (states, lines))
    assert sum(column(by_state, "Beta*")[:4]) == approx(1)
    assert sum(column(by_state, "Profit")[:4]) == approx(20) == by_label(by_state, "Profit")["Total"]
    assert by_state[1:5] == by_line[1:5]

    whole_states = udfs.COV_ALLOC(
        losses.reshape(30, 2, 2).sum(axis=2), volume.reshape(2, 2).sum(axis=1), *TARGET, ["FL", "CA"]
    )
    assert by_label(by_state, "Margin")["FL"] == approx(by_label(whole_states, "Margin")["FL"])

    allocated = generator.uniform(1, 100, 4)
    returns = np.cov(np.c_[-losses / allocated, -losses.sum(axis=1) / 200], rowvar=False)[-1]
    margins = returns[:4] / returns[4] * 0.1 * allocated / volume
    assert column(by_state, "Margin")[:4] == approx(margins)
    assert column(by_state, "Combined")[:4] == approx(1 / (1 + margins))


def test_headings_name_the_lines_and_line_names_reorder_them():
    scenarios = [["Year", "A", "B"], [2021, 40, 50], [2022, 60, 110], [2023, 50, 80]]
    assert by_label(udfs.COV_ALLOC(scenarios, [120, 80], *TARGET, ["B", "A"]), "Beta*") == approx(
        {"B": 0.75, "A": 0.25, "Total": 1}
    )


def test_bad_input():
    refused(udfs.COV_ALLOC([[40, 60], [60, 40], [50, 50]], [1, 1], *TARGET), "#NUM!", "variance is zero")
    refused(udfs.COV_ALLOC([[40, 60], [60, 45]], [1, 1, 1], *TARGET), "#VALUE!", "3 lines", "has 2")
    refused(udfs.COV_ALLOC([[40, 60], [60, 45]], [1, 1], *TARGET, probabilities=[0.5, 0.4]), "#NUM!", "sum to 0.9")


def test_catastrophe_betas_match_simulated_years():
    generator = np.random.default_rng(0)
    rates, events = np.array([0.1, 0.3, 0.5]), np.array([[90, 30, 0], [10, 40, 5], [0, 5, 20]])
    volume, premium, sd = np.array([60, 70, 80]), np.array([62, 82, 81]), np.array([5, 8, 12])
    table = udfs.CAT_MARGINS(rates, events, volume, premium, *TARGET, sd, 0.3)
    other = generator.multivariate_normal(np.zeros(3), np.outer(sd, sd) * (0.3 + 0.7 * np.eye(3)), 500_000)
    years = generator.poisson(rates, (500_000, 3)) @ events + other
    covariances = np.cov(years, rowvar=False)
    assert column(table, "Beta*")[:3] == approx(covariances.sum(axis=1) / covariances.sum(), abs=0.003)
    assert column(table, "Position")[:3] == ["above", "below", "above"]


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_the_unit_of_the_losses_does_not_decide_whether_there_is_risk(unit):
    losses = np.array([[40, 50], [60, 110], [50, 80]]) * unit
    assert column(udfs.COV_ALLOC(losses, [80, 120], *TARGET), "Beta*") == approx([0.25, 0.75, 1])
    table = udfs.CAT_MARGINS([0.01, 0.01], np.diag([200, 100]) * unit, [100, 90], [100, 95], *TARGET)
    assert column(table, "Beta*") == approx([0.8, 0.2, 1])


def test_losses_that_never_vary_have_no_risk_to_share_though_their_mean_is_rounded():
    for count in range(3, 12):
        refused(udfs.COV_ALLOC([[0.1, 700.7, 0]] * count, [1, 1, 1], *TARGET), "#NUM!", "variance is zero")


@pytest.mark.parametrize("kind", ["scenarios", "events"])
def test_a_hedged_book_has_betas_only_while_its_variance_stands_above_the_rounding_of_its_lines(kind):
    """A hundred lines of equal risk hedge each other in pairs, but for a small share of the first line."""

    def betas(unhedged):
        moves = np.r_[1 + unhedged, -1, [1, -1] * 49]
        if kind == "events":
            return udfs.CAT_MARGINS([0.5, 0.5], [moves.tolist()] * 2, [1] * 100, [1] * 100, *TARGET)
        return udfs.COV_ALLOC([(5 + moves).tolist(), (5 - moves).tolist()], [1] * 100, *TARGET)

    assert column(betas(1e-3), "Beta*")[:2] == approx([1001, -1000])
    refused(betas(3e-7), "#NUM!", "variance is zero")


def test_other_losses_that_offset_but_for_rounding_leave_no_risk_to_share():
    no_events = ([0, 0], [[200, 0], [0, 100]], [100, 90], [100, 95], *TARGET)
    refused(udfs.CAT_MARGINS(*no_events, [0.3, 0.1 + 0.2], -1), "#NUM!", "variance is zero")
