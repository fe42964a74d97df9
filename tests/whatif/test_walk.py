"""The walk, against arithmetic that does not use the package."""

import copy
import datetime
from collections import Counter
from random import Random

import numpy as np
import pytest
from pytest import approx
from random_company import KINDS, company_of
from ratemaking import loss_side
from support import refused
from whatif.walk_pairs import CHANGE, a_year_later, moving, read, steps_of

from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.core.errors import PricingError, attempt
from xlpricing.inputs import INPUTS
from xlpricing.inputs.glossary.indication import INDICATION
from xlpricing.whatif.walk import difference, walk_of, worked
from xlpricing.whatif.walk_groups import GROUPS, PARTS, PROFIT, part_of

OLD = {
    "experience_years": [2023, 2024, 2025],
    "earned_premium": [1000.0, 1100.0, 1200.0],
    "reported_losses": [640.0, 610.0, 500.0],
    "development_factors": [1.05, 1.2, 1.6],
    "effective_date": datetime.date(2027, 1, 1),
    "loss_trend": 0.05,
    "variable_expense": 0.2,
    "selected_provision": 0.05,
}
NEW = OLD | {
    "experience_years": [2024, 2025, 2026],
    "earned_premium": [1100.0, 1200.0, 1350.0],
    "reported_losses": [700.0, 690.0, 560.0],
}
TRIANGLE = [[None, 12, 24, 36], [2023, 400.0, 540.0, 640.0], [2024, 450.0, 610.0], [2025, 500.0]]
LONGER = [
    [None, 12, 24, 36, 48],
    [2023, 400.0, 540.0, 640.0, 660.0],
    [2024, 450.0, 610.0, 700.0],
    [2025, 500.0, 690.0],
    [2026, 560.0],
]


def without(company, *names):
    return {name: value for name, value in company.items() if name not in names}


def with_triangle(company, triangle):
    return without(company, "reported_losses", "development_factors") | {"reported_triangle": triangle}


def by_hand(company, level=1, ultimate=None, trend=None, effective=2027, load=1):
    years = np.array(company["experience_years"])
    if ultimate is None:
        ultimate = np.multiply(company["reported_losses"], company["development_factors"])
    trend = 1.05 ** (effective + 1 - years - 0.5) if trend is None else np.array(trend)
    return (ultimate * trend).sum() * load / np.multiply(company["earned_premium"], level).sum() / 0.75 - 1


def test_every_input_is_in_one_group_and_none_of_the_indications_is_there_by_default():
    listed = Counter(name for part in PARTS for name in part.names)
    assert max(listed.values()) == 1
    assert set(listed) - {"line"} <= set(INPUTS)
    assert {each.name for each in INDICATION if part_of(each.name).group == PROFIT} == {"selected_provision"}


_GROUP_OF = {
    "Rate history": "history|On-level premium|On-level factor|Rate index|current_rate_index"
    "|Premium factor: Audits",
    "Development": "reported_average|reported_last_n|excluded_valuations|excluded|weights|Selected ultimate",
    "Trend and dates": "policy_term|loss_trend|frequency_trend|severity_trend|past_frequency_trend"
    "|past_severity_trend|Benefit level factor|Loss factor: Tort reform",
    "Loads": "cat_load|ulae_factor|claim expenses",
    "Expenses": "expenses|variable_expense|fixed_expense_ratio",
    "Credibility": "complement|complement_loss_ratio|last_permissible_loss_ratio|complement_years",
}


@pytest.mark.parametrize("seed", range(4))
def test_each_step_of_a_random_pair_is_the_difference_of_two_indications_worked_by_hand(seed):
    def kind(company):
        return {name for name in company["tables"] if "triangle" in name}, "Excess losses" in company["columns"]

    old = loss_side.random_company(seed)
    others = map(loss_side.random_company, range(100 * seed + 10, 9999))
    other = next(each for each in others if kind(each) == kind(old))
    changes = {group: names.split("|") for group, names in _GROUP_OF.items()}
    changes = {"Experience": ["reported_triangle", "Weight", "Exposures"]} | changes
    state, expected = copy.deepcopy(old), {}
    for group, names in changes.items():
        start = loss_side.change(state)
        for place, name in ((place, name) for place in state for name in names):
            state[place].pop(name, None)
            state[place] |= {name: other[place][name]} if name in other[place] else {}
        expected[group] = loss_side.change(state) - start
    start = loss_side.change(state)
    state["values"]["selected_provision"] = 0.03
    expected["Profit"] = loss_side.change(state) - start
    found = steps_of(loss_side.rows_of(old), loss_side.rows_of(state))
    assert list(found) == list(GROUPS)
    assert found == approx(expected, abs=2e-5)  # The separate on-level factors are simulated.
    assert all(found[group] == 0 for group in GROUPS if expected[group] == 0)


def random_pair(seed):
    random = Random(seed)
    old, new = (company_of([random.choice(ways) for ways in random.choice(KINDS)], seed) for _ in range(2))
    return old, a_year_later(random.choice([old, new, new]), seed, random.choice([0, 1, 1, 3, -2]))


@pytest.mark.parametrize("seed", range(12))
def test_any_two_blocks_that_price_have_a_walk_in_which_no_group_is_lost(seed):
    old, new = map(read, random_pair(seed))
    if any(isinstance(attempt(worked, CHANGE, each), PricingError) for each in (old, new)):
        with pytest.raises(PricingError):
            walk_of(old, new, CHANGE)
        return
    walk = walk_of(old, new, CHANGE)
    assert CHANGE(old) + sum(step.change for step in walk.steps) == approx(CHANGE(new), abs=1e-12)
    for at, group in enumerate(GROUPS):
        said = [group.lower(), *(part.words for part in PARTS if part.group == at)]
        assert any(step.title == group or set(said) & set(step.carries) for step in walk.steps)


def test_the_same_file_in_another_order_has_no_step():
    backwards = {name: value[::-1] if isinstance(value, list) else value for name, value in OLD.items()}
    assert steps_of(OLD, backwards) == dict.fromkeys(GROUPS, 0)


def test_a_year_later_the_old_factors_go_by_age_and_the_date_waits_for_its_step():
    new = NEW | {"development_factors": [1.04, 1.18, 1.7], "effective_date": datetime.date(2028, 1, 1)}
    assert moving(steps_of(OLD, new)) == approx(
        {
            "Experience": by_hand(NEW) - by_hand(OLD),
            "Development": by_hand(new) - by_hand(NEW),
            "Trend and dates": by_hand(new, effective=2028) - by_hand(new),
        }
    )


@pytest.mark.parametrize("size", [0.01, 1, 1e9])
def test_a_difference_in_the_last_digits_is_no_step_at_any_size(size):
    assert difference(size, size * (1 + 1e-15)) == 0
    assert difference(size, size * (1 + 1e-9)) == approx(size * 1e-9)


OLD_QUARTERS = OLD | {"experience_years": ["2025Q1", "2025Q2", "2025Q3"], "loss_trend": 0.0}
NEW_QUARTERS = NEW | {"experience_years": ["2025Q2", "2025Q3", "2025Q4"], "loss_trend": 0.0}


def untrended(company, ultimate):
    return np.sum(ultimate) / sum(company["earned_premium"]) / 0.75 - 1


def test_a_quarter_later_the_old_factors_go_by_age_and_an_age_that_had_none_takes_the_new():
    losses, factors = [660.0, 700.0, 690.0, 560.0], [1.01, 1.04, 1.18, 1.7]
    new = NEW_QUARTERS | {
        "experience_years": ["2025Q1", "2025Q2", "2025Q3", "2025Q4"],
        "earned_premium": [1000.0, 1100.0, 1200.0, 1350.0],
        "reported_losses": losses,
        "development_factors": factors,
    }
    between = untrended(new, np.dot(losses, [1.01, 1.05, 1.2, 1.6]))
    assert moving(steps_of(OLD_QUARTERS, new)) == approx(
        {
            "Experience": between - by_hand(OLD, trend=1),
            "Development": untrended(new, np.dot(losses, factors)) - between,
        }
    )


def test_a_quarter_later_in_a_triangle_the_old_weights_on_the_methods_go_by_age():
    """Bornhuetter-Ferguson is for the latest quarter in the old file, and for the latest two in the new."""

    def company(periods, rows, weights):
        triangle = [[None, 3, 6, 9], *([label, *row] for label, row in zip(periods["experience_years"], rows))]
        methods = {"reported_bf_weight": weights, "reported_weight": [1 - each for each in weights]}
        return with_triangle(periods, triangle) | methods | {"expected_loss_ratio": [0.6] * 3}

    old = company(OLD_QUARTERS, [[400.0, 600.0, 720.0], [420.0, 630.0], [500.0]], [0.0, 0.0, 1.0])
    new = company(NEW_QUARTERS, [[420.0, 630.0, 756.0], [500.0, 750.0], [560.0]], [0.0, 1.0, 1.0])
    start = untrended(old, [720, 630 * 1.2, 500 + 0.6 * 1200 * (1 - 1 / 1.8)])
    latest = 560 + 0.6 * 1350 * (1 - 1 / 1.8)
    between = untrended(new, [756, 750 * 1.2, latest])
    end = untrended(new, [756, 750 + 0.6 * 1200 * (1 - 1 / 1.2), latest])
    assert moving(steps_of(old, new)) == approx({"Experience": between - start, "Development": end - between})


@pytest.mark.parametrize("kept", [slice(1, None), slice(None, 2)])
def test_a_deleted_year_takes_its_selections_with_it(kept):
    old = OLD | {
        "onlevel_premium": [1200.0, 1210.0, 1230.0],
        "loss_factors": [1.1, 1.05, 1.0],
        "expected_loss_ratio": [0.6, 0.62, 0.64],
        "reported_weight": [3.0, 2.0, 1.0],
        "reported_bf_weight": [1.0, 2.0, 3.0],
        "selected_ultimates": [680.0, 720.0, None],
    }
    new = {name: value[kept] if isinstance(value, list) else value for name, value in old.items()}
    assert list(moving(steps_of(old, new))) == ["Experience"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ({"onlevel_factors": [1.2, 1.1, 1.0]}, {"onlevel_factors": [1.188, 1.08, 1.04]}),
        ({"onlevel_premium": [1200.0, 1210.0, 1200.0]}, {"onlevel_premium": [1306.8, 1296.0, 1404.0]}),
        ({"rate_index": [1.1, 1.2, 1.32]}, {"onlevel_factors": [1.188, 1.08, 1.04]}),
    ],
)
def test_a_new_year_comes_in_at_the_old_rate_level(old, new):
    """Rates have risen by 8%, so 2026 at the old level has a factor of 1.04 / 1.08."""
    between = by_hand(NEW, [1.1, 1, 1.04 / 1.08])
    assert moving(steps_of(OLD | old, NEW | new)) == approx(
        {
            "Experience": between - by_hand(OLD, [1.2, 1.1, 1]),
            "Rate history": by_hand(NEW, [1.188, 1.08, 1.04]) - between,
        }
    )


def test_a_new_year_is_first_trended_to_the_old_date():
    old = without(OLD, "loss_trend") | {"loss_trend_factors": [1.3, 1.2, 1.1]}
    between = by_hand(NEW, trend=[1.2, 1.1, 1.1 / 1.05])
    assert moving(steps_of(old, NEW)) == approx(
        {"Experience": between - by_hand(OLD, trend=[1.3, 1.2, 1.1]), "Trend and dates": by_hand(NEW) - between}
    )


def test_selected_factors_keep_their_ages_and_their_tail_in_a_longer_triangle():
    old = with_triangle(OLD, TRIANGLE) | {"selected_factors": [1.4, 1.2, 1.02]}
    links = np.cumprod([1.02 * 660 / 640, 1.2, 1.4])
    before = by_hand(OLD, ultimate=np.cumprod([1.02, 1.2, 1.4]) * OLD["reported_losses"])
    found = steps_of(old, with_triangle(NEW, LONGER))
    assert found["Experience"] == approx(by_hand(NEW, ultimate=links * NEW["reported_losses"]) - before)
    assert list(moving(found)) == ["Experience", "Development"]


def test_an_exclusion_that_has_left_the_triangle_lapses():
    old = with_triangle(OLD, TRIANGLE) | {
        "excluded_valuations": [2024],
        "excluded_origins": [2023],
        "excluded_ages": [12],
    }
    new = with_triangle(NEW, [LONGER[0][:4], *LONGER[2:]])
    assert list(moving(steps_of(old, new))) == ["Experience"]


def test_a_rate_change_after_the_old_effective_date_has_its_own_step():
    history = {"change_dates": [datetime.date(2026, 3, 1), datetime.date(2027, 3, 1)], "rate_changes": [0.04, 0.1]}
    new = OLD | history | {"effective_date": datetime.date(2028, 1, 1)}
    assert moving(steps_of(OLD, new)) == approx(
        {
            "Rate history": by_hand(OLD, 1.144) - by_hand(OLD),
            "Trend and dates": by_hand(OLD, 1.144, effective=2028) - by_hand(OLD, 1.144),
        }
    )


def test_a_two_step_premium_trend_does_not_hide_a_rate_change():
    old = OLD | {"earned_exposures": [10.0, 10.5, 11.0], "latest_written_premium": 112.0}
    old |= {"latest_premium_date": datetime.date(2025, 11, 15)}
    old |= {"change_dates": [datetime.date(2025, 7, 1)], "rate_changes": [0.04]}
    new = old | {
        "change_dates": [datetime.date(2025, 7, 1), datetime.date(2026, 3, 1)],
        "rate_changes": [0.04, 0.1],
        "latest_written_premium": 123.2,
    }
    level = 112 * np.divide(old["earned_exposures"], old["earned_premium"])
    assert moving(steps_of(old, new)) == approx({"Rate history": by_hand(OLD, level * 1.1) - by_hand(OLD, level)})


def test_a_date_before_the_new_experience_changes_with_it_and_the_step_says_so():
    new = OLD | {"experience_years": [2026, 2027, 2028], "effective_date": datetime.date(2030, 7, 1)}
    between = by_hand(new, effective=2030.5)
    assert moving(steps_of(OLD, new | {"loss_trend": 0.0})) == approx(
        {
            "Experience, with the effective date": between - by_hand(OLD),
            "Trend and dates": by_hand(new, trend=1) - between,
        }
    )


_TOTALS = {
    "losses": 800.0,
    "premium": 1200.0,
    "expenses": 0.0,
    "variable_expense": 0.2,
    "selected_provision": 0.05,
}
_CAPPED = {"excess_losses": [50.0, 0.0, 20.0], "large_loss_load": 0.06}
_COUNTED = {"claim_counts": [100.0, 110.0, 120.0], "complement": 0.02}


@pytest.mark.parametrize(
    ("old", "new", "names"),
    [
        (with_triangle(OLD, TRIANGLE), OLD, ["Experience, with development"]),
        (OLD, with_triangle(OLD, TRIANGLE), ["Experience, with development"]),
        (
            _TOTALS,
            OLD | {"expenses": 0.0, "cat_load": 0.1},
            ["Experience, with development, trend and dates, and loads"],
        ),
        (OLD, OLD | _CAPPED, ["Loads, with the excess losses"]),
        (OLD | _CAPPED, OLD, ["Loads, with the excess losses"]),
        (OLD | _CAPPED, NEW, ["Experience, with loads"]),
        (OLD, NEW | _COUNTED, ["Experience", "Credibility, with the claim counts"]),
        (OLD | _COUNTED, OLD | {"credibility": 0.9, "complement": 0.02}, ["Credibility, with the claim counts"]),
        (OLD, without(OLD, "loss_trend") | {"frequency_trend": 0.0, "severity_trend": 0.05}, []),
    ],
)
def test_a_thing_given_in_another_way_changes_in_one_step_that_names_it(old, new, names):
    assert list(moving(steps_of(old, new))) == names


def walk_cell(before, after, **more):
    rows = {"before": before, "after": after}
    return call(CATALOGUE["CHANGE_WALK"], {key: [*map(list, each.items())] for key, each in rows.items()} | more)


def test_the_cell_walks_any_result():
    table = walk_cell(_TOTALS, _TOTALS | {"losses": 830, "selected_provision": 0.1}, result="Indicated premium")
    assert table[:2] == [["Step", "Change", "Result"], ["Before", "", approx(800 / 0.75)]]
    assert table[2] == ["Experience", approx(40), approx(830 / 0.75)]
    assert table[-2:] == [
        ["Profit", approx(830 / 0.7 - 830 / 0.75), approx(830 / 0.7)],
        ["After", approx(830 / 0.7 - 800 / 0.75), approx(830 / 0.7)],
    ]


def test_the_cell_says_which_block_is_at_fault():
    refused(walk_cell(_TOTALS, without(_TOTALS, "premium")), "#N/A", "after", "premium")
    refused(walk_cell(_TOTALS | {"losses": "x"}, _TOTALS), "#VALUE!", "before", "losses")
    refused(walk_cell(_TOTALS, _TOTALS, result="indicated"), "#VALUE!", "result", "did you mean")
