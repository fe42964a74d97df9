"""Rerating against a plain loop, and every exhibit's figures against SERFF's fields."""

import math

import numpy as np
import pytest
from pytest import approx
from rerating_by_hand import RandomBook, cell, rates_of


@pytest.mark.parametrize("seed", range(24))
def test_a_random_book_equals_a_plain_loop_and_ties(seed):
    book = RandomBook(seed)
    targets = dict(zip(book.coverages, [0.08, -0.03, 0.15]))
    rates = rates_of(
        book.plan(), book.policies(), {name: {"proposed_change": each} for name, each in targets.items()}
    )
    current = book.premiums(book.bases, 0)
    proposed = book.premiums({plan.coverage: plan.base_rate.proposed for plan in rates.plans}, 1)
    changes, fields = proposed / current - 1, rates.information

    assert np.ravel(cell("RERATE_POLICIES", book.policies(), book.plan(), "current")) == approx(current, rel=1e-12)
    assert [each.change for each in rates.coverages] == approx(list(targets.values()), abs=1e-12)
    assert fields[1:] == approx(
        (
            proposed.sum() / current.sum() - 1,
            proposed.sum() - current.sum(),
            current.sum(),
            len(current),
            np.count_nonzero(abs(changes) > 1e-9),
            changes.max(),
            changes.min(),
        ),
        rel=1e-9,
    )
    assert rates.roll_up[0].element == "Base rate"
    assert math.prod(1 + step.total for step in rates.roll_up) == approx(1 + fields.rate_impact, rel=1e-12)
    for line, coverage in enumerate(rates.coverages):
        assert math.prod(1 + step.by_coverage[line] for step in rates.roll_up) == approx(1 + coverage.change)
        assert coverage.rated.change + 1 == approx((1 + coverage.base_rate_change) / coverage.off_balance)
        for variable in coverage.plan.variables:
            assert sum(level.premium for level in variable.levels) == approx(coverage.rated.current)
    totals = [row.total for row in rates.by_territory.rows]
    for parts in (rates.percent_bands, rates.dollar_bands, totals, [each.premiums for each in rates.coverages]):
        assert sum(each.current for each in parts) == approx(current.sum())
        assert sum(each.proposed for each in parts) == approx(proposed.sum())
    for bands, values in ((rates.percent_bands, changes), (rates.dollar_bands, proposed - current)):
        assert sum(band.policies for band in bands) == fields.policyholders
        for band in bands:
            if band.low is not None and band.low >= 0 and band.high != 0:
                assert band.policies == sum(band.low < each <= (band.high or math.inf) for each in values.round(9))
    for extreme, at in (
        (rates.largest_percent, changes.argmax()),
        (rates.largest_dollars, (proposed - current).argmax()),
    ):
        assert extreme.premiums[:2] == approx((current[at], proposed[at]))
        assert sum(effect.dollars for effect in extreme.effects) == approx(proposed[at] - current[at])
        assert math.prod(1 + effect.change for effect in extreme.effects) == approx(1 + changes[at])
    assert "PA-7" not in repr(rates)


@pytest.mark.parametrize("seed", range(6))
def test_the_functions_work_together_by_policy_and_by_row(seed):
    book = RandomBook(seed)
    policies, plan = book.policies(), book.plan()
    by_policy, by_row = (
        [cell("RERATE_POLICIES", policies, plan, side, 0.06, None, by_row) for side in ("Current", "Proposed")]
        for by_row in (False, True)
    )
    fields = np.array([row[1] for row in cell("RATE_IMPACT", *by_policy)[1:]])
    assert fields[[0, 3]] == approx([0.06, len({row["Policy"] for row in book.rows})])
    assert len(by_row[0]) == len(book.rows)
    assert [row[1] for row in cell("RATE_IMPACT", *by_row, [row[:1] for row in policies])[1:]] == approx(fields)
