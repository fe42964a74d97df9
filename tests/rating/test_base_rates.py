"""Solving for the base rates: the passes over the book, how a rate is rounded, and what cannot be met."""

import numpy as np
import pytest
from pytest import approx
from rerating_by_hand import HEAD, rates_of

from xlpricing.core.errors import NoSolution
from xlpricing.rating.base_rates import solve_base_rates
from xlpricing.rating.plan_reading import PlanTable
from xlpricing.rating.policies import Policies
from xlpricing.rating.rerating import Book
from xlpricing.reading.listings import listing_of

TWO_COVERAGES = [["Coverage", *HEAD], ["BI", "Base rate", None, 100, None], ["PD", "Base rate", None, 100, None]]


def solved(plan, policies, targets):
    """The base rates of BI and PD, and how often the book was priced to find them."""
    manual = PlanTable(listing_of("rating_plan", plan)).manual(["BI", "PD"])
    book = Book(manual, Policies(listing_of("policies", policies)))
    assert book.current.all()
    passes, charged = [], book.charged
    book.charged = lambda *arguments: passes.append(arguments) or charged(*arguments)
    return solve_base_rates(book, targets), len(passes)


def test_without_a_minimum_the_first_guess_is_the_answer():
    """Each has 6 exposures. BI has 600 + 3 x 10 now, so at +10% 6 x rate + 3 x 15 = 693."""
    plan = [*TWO_COVERAGES, ["BI", "Fee", None, 10, 15]]
    assert solved(plan, [["Exposure"], [1], [2], [3]], [0.1, -0.05]) == (approx([108, 95]), 1)


def test_while_no_policy_crosses_its_minimum_one_step_lands_on_the_answer():
    """The second policy is over the minimum with both coverages, though under it with either.

    Each has 75 + 100 + 200 now, and the first policy stays at 150, so 75 + 3 x rate = 450.
    """
    plan = [*TWO_COVERAGES, ["All", "Minimum premium", None, 150, None]]
    assert solved(plan, [["Exposure"], [0.1], [1], [2]], [0.2, 0.2]) == (approx([125, 125]), 2)


@pytest.mark.parametrize(
    ("current", "filed"), [(1234, 1295.89), (123.4, 129.59), (12.34, 12.959), (0.1234, 0.12959)]
)
def test_with_rounded_premiums_a_base_rate_is_filed_to_the_cent_or_to_five_digits(current, filed):
    """1234 x 1.05015 is 1295.8851."""
    plan, policies = [HEAD, ["Base rate", None, current, None]], [["Exposure"], [10_000]]
    rates = rates_of(plan, policies, proposed_change=0.05015, premium_rounding="dollar")
    assert rates.plans[0].base_rate.proposed == approx(filed, rel=1e-12)


def test_the_coverage_that_cannot_fall_so_far_is_named_however_small_it_is():
    """PD's minimum of 8 is 20% under its premium of 10. BI's minimum is far larger, but leaves it room."""
    plan = [*TWO_COVERAGES[:2], ["PD", "Base rate", None, 10, None]]
    plan += [["BI", "Minimum premium", None, 50, None], ["PD", "Minimum premium", None, 8, None]]
    with pytest.raises(NoSolution, match=r"gives PD a change of -30\.0%.* alone give -20\.0%"):
        solved(plan, [["Exposure"], [1], [1]], [-0.1, -0.3])


def test_a_book_that_is_wholly_on_the_policy_minimum_cannot_fall():
    plan = [*TWO_COVERAGES, ["All", "Minimum premium", None, 100, None]]
    with pytest.raises(NoSolution, match=r"gives PD a change of -5\.0%"):
        solved(plan, [["BI exposure", "PD exposure"], [0.1, 0.2], [0.2, 0.5]], [0, -0.05])


def test_under_a_policy_minimum_any_changes_are_met_or_refused_in_words():
    """In these small books the minimum holds most of the policies, and often all."""
    plan, chance, refused = (
        [*TWO_COVERAGES, ["All", "Minimum premium", None, 200, None]],
        np.random.default_rng(0),
        0,
    )
    for _ in range(40):
        exposures, changes = chance.choice([0.1, 0.2, 0.5, 1, 2], (2, 2)), chance.choice([-0.3, -0.05, 0.1], 2)

        def premiums(bases, exposures=exposures):
            rated, shares = exposures * bases, exposures / exposures.sum(axis=1, keepdims=True)
            return rated.sum(axis=0) + np.maximum(200 - rated.sum(axis=1), 0) @ shares

        try:
            bases, _ = solved(plan, [["BI exposure", "PD exposure"], *exposures.tolist()], changes.tolist())
        except NoSolution:
            refused += 1
            assert (
                premiums(100) @ (1 + changes) <= 2 * 200 + 1e-9
                or (premiums(0) > premiums(100) * (1 + changes)).any()
            )
        else:
            assert premiums(bases) == approx(premiums(100) * (1 + changes))
    assert 0 < refused < 40


def test_each_coverage_earns_its_own_fee_and_its_share_of_the_policys():
    """BI is on three policies, and PD on two of them. Those two share the policy's fee evenly."""
    plan = [*TWO_COVERAGES, ["BI", "Fee", None, 5, 6], ["PD", "Fee", None, 2, 3], ["All", "Fee", None, 20, 30]]
    policies = [["Policy", "Coverage"], [1, "BI"], [1, "PD"], [2, "BI"], [2, "PD"], [3, "BI"]]
    bi, pd = rates_of(plan, policies, proposed_change=0.1).coverages
    assert bi.fees == approx((3 * 5 + 2 * 20, 3 * 6 + 2 * 30, 3))
    assert pd.fees == approx((2 * 2 + 20, 2 * 3 + 30, 2))
