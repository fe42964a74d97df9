import numpy as np
import pytest
import scipy.optimize
from pytest import approx
from support import column, refused

import udfs
from xlpricing.cells.functions.capital import THREE_LINES

NAMED = [[None, "B", "C", "A"], ["B", 1, 0.1, 0.5], ["C", 0.1, 1, 0.3], ["A", 0.5, 0.3, 1]]
IN_ORDER = [[1, 0.5, 0.3], [0.5, 1, 0.1], [0.3, 0.1, 1]]


def ratios(firm):
    return column(udfs.MR_ALLOC(**firm), "Capital ratio")[:-1]


class TestMatrices:
    def test_labels_are_aligned_by_name_or_refused(self):
        cross = [["c", "a", "b"], [0.1, -0.2, 0]]
        aligned = ratios(
            THREE_LINES | {"liability_corr": NAMED, "cross_corr": cross, "line_names": ["A", "B", "C"]}
        )
        assert aligned == approx(ratios(THREE_LINES | {"liability_corr": IN_ORDER, "cross_corr": [-0.2, 0, 0.1]}))
        refused(
            udfs.MR_ALLOC(**THREE_LINES | {"liability_corr": NAMED}, line_names=["A", "B", "X"]), "#VALUE!", '"X"'
        )
        assert column(udfs.MR_ALLOC(**THREE_LINES | {"liability_corr": NAMED}), "Line") == ["B", "C", "A", "Total"]

    @pytest.mark.parametrize(
        "matrix",
        [
            [[1, None, None], [0.5, 1, None], [0.3, 0.1, 1]],
            [[None, 0.5, 0.3], [None, None, 0.1], [None, None, None]],
            [[None, None, None], [0.5, None, None], [0.3, 0.1, None]],
            [["A", "B", "C"], *IN_ORDER],
            [["Line", "C", "A", "B"], ["A", 0.3, 1, 0.5], ["B", 0.1, 0.5, 1], ["C", 1, 0.3, 0.1]],
            [[None, 17, 18, 19], [17, 1, "50%", 0.3], [18, "", 1, 0.1], [19, "", "", 1]],
        ],
    )
    def test_as_people_lay_them_out(self, matrix):
        assert ratios(THREE_LINES | {"liability_corr": matrix}) == approx(
            ratios(THREE_LINES | {"liability_corr": IN_ORDER})
        )

    def test_bad_matrices(self):
        refused(
            udfs.MR_ALLOC([1] * 5, [0.1] * 5, -0.5, 8, 0.1), "#NUM!", "smallest eigenvalue -1)", "NEAREST_CORR"
        )
        for changes, code, *words in [
            ({"liability_corr": [[1, 0.5], [0.5, 1]]}, "#VALUE!", "2 by 2", "3 values"),
            ({"liability_vols": [0.1, 0.2]}, "#VALUE!", "2 values", "has 3"),
            ({"liability_corr": [[1, 0.5, 0], [0.4, 1, 0], [0, 0, 1]]}, "#NUM!", "symmetric"),
            ({"liability_corr": [[1, None, 0], [None, 1, 0], [0, 0, 1]]}, "#NUM!", "row 1, column 2 is blank"),
            ({"liability_corr": 50}, "#NUM!", "at most 1"),
            ({"cross_corr": 0.99}, "#NUM!", "cross_corr", "NEAREST_CORR"),
            ({"assets": [200, 250], "asset_vols": [0.1, 0.1]}, "#N/A", "asset_corr"),
        ]:
            refused(udfs.MR_ALLOC(**THREE_LINES | changes), code, *words)

    def test_nearest_corr_on_highams_example(self):
        nearest = udfs.NEAREST_CORR([[1, 1, 0], [1, 1, 1], [0, 1, 1]])
        assert nearest[0] == approx([1, 0.7607, 0.1573], abs=5e-5)  # Higham (2002)
        assert isinstance(udfs.MR_DEFAULT(**THREE_LINES | {"liability_corr": nearest, "cross_corr": 0}), float)
        assert udfs.NEAREST_CORR(IN_ORDER) == IN_ORDER

    def test_nearest_corr_agrees_with_highams_alternating_projections(self):
        given = np.random.default_rng(0).uniform(-0.5, 0.5, (12, 12))
        given = given + given.T
        np.fill_diagonal(given, 1)
        expected, correction = given, 0
        for _ in range(1000):
            values, vectors = np.linalg.eigh(expected - correction)
            projected = vectors @ np.diag(values.clip(0)) @ vectors.T
            correction = projected - (expected - correction)
            expected = np.where(np.eye(12), 1, projected)
        ours = np.array(udfs.NEAREST_CORR(given))
        assert np.linalg.eigvalsh(given)[0] < -0.5
        assert np.linalg.eigvalsh(ours)[0] > -1e-12
        assert ours == approx(expected, abs=1e-12)

    def test_cross_correlations_of_the_wrong_size_or_with_a_blank(self):
        firm = THREE_LINES | {"assets": [200, 250], "asset_vols": [0.1, 0.2], "asset_corr": 0}
        refused(udfs.MR_ALLOC(**firm | {"cross_corr": [[0.1, 0], [0, 0.1]]}), "#VALUE!", "is 2 by 2", "3 lines")
        blank = [[0.1, 0, 0.1], [0, 0.1, None]]
        refused(udfs.MR_ALLOC(**firm | {"cross_corr": blank}), "#N/A", "row 2, column 3 is blank")


def test_a_singular_matrix_typed_to_nine_decimals_is_accepted_and_to_six_is_not():
    """Seven risks that always sum to the same have correlations of -1/6."""
    lines = ([100] * 7, [0.1] * 7)
    assert udfs.MR_DEFAULT(*lines, -0.166666667, 900, 0.1) == approx(udfs.MR_DEFAULT(700, 0, 1, 900, 0.1))
    refused(udfs.MR_DEFAULT(*lines, -0.166667, 900, 0.1), "#NUM!", "smallest eigenvalue -2e-06")


class TestTheSearchForTheNearestMatrix:
    """Higham's (2002) example, beside a fourth risk that is independent of the three."""

    GIVEN = ((1, 1, 0, 0), (1, 1, 1, 0), (0, 1, 1, 0), (0, 0, 0, 1))

    def nearest(self):
        return np.array(udfs.NEAREST_CORR(np.array(self.GIVEN)))

    def test_the_optimiser_is_given_the_slope_of_its_objective(self, monkeypatch):
        given, minimize = [], scipy.optimize.minimize
        monkeypatch.setattr(scipy.optimize, "minimize", lambda f, *a, **k: given.append(f) or minimize(f, *a, **k))
        self.nearest()
        (dual,), at = given, np.array([-0.3, 0.1, -0.2, 0.4])
        assert dual(at)[1] == approx(scipy.optimize.approx_fprime(at, lambda shift: dual(shift)[0]), abs=1e-6)

    def test_it_has_every_digit(self):
        """The nearest is singular, with neighbours' correlation r and the ends' 2 r^2 - 1. Then 4 r^3 - r = 1."""
        r = scipy.optimize.brentq(lambda r: 4 * r**3 - r - 1, 0, 1, xtol=1e-16)
        assert self.nearest()[0] == approx([1, r, 2 * r * r - 1, 0], abs=1e-13)

    def test_a_last_refinement_that_goes_astray_is_dropped(self, monkeypatch):
        def astray(slope, start, **_):
            shift = start + np.array([0.5, 0, 0, 0])
            return scipy.optimize.OptimizeResult(x=shift, fun=slope(shift))

        monkeypatch.setattr(scipy.optimize, "root", astray)
        assert self.nearest()[0] == approx([1, 0.7607, 0.1573, 0], abs=5e-5)

    def test_a_search_that_is_cut_short_still_gives_a_valid_matrix(self, monkeypatch):
        for name, limit in (("minimize", {"maxiter": 1}), ("root", {"maxfev": 1})):
            solve = getattr(scipy.optimize, name)
            monkeypatch.setattr(
                scipy.optimize, name, lambda *a, s=solve, o=limit, **k: s(*a, **k | {"options": o})
            )
        nearest = self.nearest()
        assert 1e-4 < abs(nearest[0, 1] - 0.7607) < 0.1
        assert np.linalg.eigvalsh(nearest)[0] == approx(0, abs=1e-14)
