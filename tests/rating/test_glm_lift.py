"""The GLM's lift, by separate arithmetic."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import udfs
import xlpricing
from tests.rating.glm_book import VARIABLES, book, by_level, cells, relativities
from tests.support import by_label, refused
from xlpricing.rating.glm_lift import held_out
from xlpricing.rating.glm_rows import model_of
from xlpricing.reading.listing_frames import listing_of_frame


def lift(frame, **others):
    return udfs.GLM_LIFT(cells(frame), "Claims", "Exposure", **others)


def holdout_of(frame, share=0.3, seed=0, names=None):
    return held_out(
        model_of(listing_of_frame("data", frame), "Claims", "Exposure", names, "poisson", 1, None), share, seed
    )


def by_hand(fitted_to, tested, **others):
    """Each decile's actual and fitted rate, and the Gini index from every pair of rows."""
    table = relativities(fitted_to, **others)
    found, sizes = by_level(table), by_level(table, "Exposure")

    def factor(name, level):
        own = [each for each in found if each[0] == name]
        return found.get((name, level), sum(found[each] * sizes[each] for each in own) / sizes["Base", ""])

    rates = found["Base", ""] * np.prod(
        [[factor(name, each) for each in tested[name]] for name in VARIABLES], axis=0
    )
    groups = tested.groupby(rates)[["Exposure", "Claims"]].sum()
    tenth, start, actual, fitted = tested["Exposure"].sum() / 10, 0, np.zeros(10), np.zeros(10)
    for rate, exposure, claims in groups.itertuples():
        for decile in range(10):
            inside = max(min(start + exposure, (decile + 1) * tenth) - max(start, decile * tenth), 0)
            actual[decile] += inside * claims / exposure / tenth
            fitted[decile] += inside * rate / tenth
        start += exposure
    claims, exposure = (tested[each].to_numpy() / tested[each].sum() for each in ("Claims", "Exposure"))
    return actual, fitted, claims @ np.sign(rates[:, None] - rates) @ exposure


def agrees(table, fitted_to, tested, **others):
    actual, fitted, gini = by_hand(fitted_to, tested, **others)
    deciles = np.array(table[1:11])
    assert deciles[:, 1] == approx([tested["Exposure"].sum() / 10] * 10)
    assert deciles[:, 2:] == approx(np.column_stack([actual, fitted, actual / fitted]))
    assert by_label(table, "Exposure")["Gini index"] == approx(gini)
    assert by_label(table, "Actual")["Total"] == approx(tested["Claims"].sum() / tested["Exposure"].sum())


FIXED = [["Variable", "Level", "Relativity"], ["Use", "Business", 1.4], ["Use", "Pleasure", 0.9]]


@pytest.mark.parametrize("others", [{}, {"family": "tweedie", "fixed_relativities": FIXED}])
def test_the_holdout_is_scored_by_a_fit_to_the_rest(others):
    frame = book()
    is_held = holdout_of(frame, 0.25, 7)
    table = lift(frame, holdout=0.25, seed=7, **others)
    assert by_label(table, "Exposure")["Rows held out"] == is_held.sum() == 150
    agrees(table, frame[~is_held], frame[is_held], **others)


def test_with_no_holdout_it_tests_the_rows_that_were_fitted():
    agrees(lift(book(), holdout=0), book(), book())


def test_a_level_that_only_the_holdout_has_takes_the_mean_relativity():
    frame = book()
    frame.loc[:11, "Area"] = [f"Rare {at}" for at in range(12)]
    is_held = holdout_of(frame)
    table = lift(frame, base_levels=f"Area={frame['Area'][is_held].iloc[0]}")
    assert by_label(table, "Exposure")["Rows with a new level"] == is_held[:12].sum() > 0
    agrees(table, frame[~is_held], frame[is_held])


def test_the_seed_decides_the_holdout_and_neither_order_nor_variables_do():
    frame = book().assign(Exposure=1.0)
    shuffled = frame.sample(frac=1, random_state=1).iloc[:, ::-1]
    first, second = (
        xlpricing.glm_lift(data=each, response="Claims", exposure="Exposure") for each in (frame, shuffled)
    )
    pd.testing.assert_frame_equal(first, second, rtol=1e-9)
    assert lift(frame) == lift(frame, seed=0) != lift(frame, seed=1)
    assert by_label(lift(frame), "Exposure")["Gini index"] == approx(first.loc["Gini index", "Exposure"])
    assert (holdout_of(frame) == holdout_of(frame, names=["Age"])).all()


def test_a_model_that_sorts_nothing_has_flat_deciles_and_no_gini():
    table = lift(book()[["Claims", "Exposure"]].sort_values("Claims"))
    assert [row[2] for row in table[1:11]] == approx([by_label(table, "Actual")["Total"]] * 10)
    assert by_label(table, "Exposure")["Gini index"] == approx(0)


def test_a_holdout_that_cannot_test_is_refused():
    refused(lift(book(), holdout=30), "#NUM!", "holdout", "5%")
    refused(lift(book(), holdout=0.0001), "#NUM!", "none of the 600 rows to test")
    refused(lift(book(), holdout=0.9999), "#NUM!", "none of the 600 rows to fit")
    refused(
        lift(pd.DataFrame({"Claims": [0, 0, 0, 1], "Exposure": 1}), holdout=0.5), "#NUM!", "is 0 in all", "2 rows"
    )


def test_a_zero_with_a_minus_sign_is_held_out_as_any_zero_is():
    frame = book().astype({"Claims": float})
    assert (
        holdout_of(frame) == holdout_of(frame.assign(Losses=frame["Losses"].where(lambda own: own > 0, -0.0)))
    ).all()


def test_rates_that_are_equal_but_for_rounding_share_their_deciles():
    """Both variables have the totals 13, 17, 29 and 41, so each cell's fitted rate equals its mirror image's.

    Claims that go round the cells leave those totals as they are, and must leave the lift too.
    """
    totals = np.array([13, 17, 29, 41])
    even = np.outer(totals, totals)
    around = np.roll(np.eye(4), 1, axis=1) - np.roll(np.eye(4), -1, axis=1)
    first, second = np.indices((4, 4)).reshape(2, -1)
    plain, moved = (
        by_label(
            lift(pd.DataFrame({"A": first, "B": second, "Claims": own.ravel(), "Exposure": 7}), holdout=0),
            "Actual",
        )
        for own in (even, even + 100 * around)
    )
    assert moved == approx(plain)
