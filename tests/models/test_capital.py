import math

import numpy as np
import pytest
from pytest import approx
from scipy.stats import norm
from support import by_label, column, flat, refused

import udfs
from xlpricing.cells.functions.capital import THREE_LINES
from xlpricing.published import shim

DISTRIBUTIONS = pytest.mark.parametrize("distribution", ["lognormal", "normal"])
SEEDS = pytest.mark.parametrize("seed", range(8))


def random_firm(seed, distribution):
    generator = np.random.default_rng(seed)
    lines, classes = generator.integers(2, 7), generator.integers(1, 4)
    whole = np.corrcoef(generator.normal(size=(lines + classes, 14)))
    liabilities, mix = generator.uniform(20, 200, lines), generator.dirichlet(np.ones(classes))
    return {
        "liabilities": liabilities,
        "liability_vols": generator.uniform(0.05, 0.35, lines),
        "liability_corr": whole[:lines, :lines],
        "assets": mix * liabilities.sum() * generator.uniform(1.05, 1.4),
        "asset_vols": generator.uniform(0.02, 0.15, classes),
        "asset_corr": whole[lines:, lines:],
        "cross_corr": whole[lines:, :lines],
        "distribution": distribution,
    }


def default_value(firm):
    """The put in dollars, straight from Shim's equations 10 to 13 or their normal counterpart."""
    owed, held = firm["liabilities"].sum(), firm["assets"].sum()
    lines, classes = firm["liabilities"] * firm["liability_vols"], firm["assets"] * firm["asset_vols"]
    own, assets = lines @ firm["liability_corr"] @ lines, classes @ firm["asset_corr"] @ classes
    cross = classes @ firm["cross_corr"] @ lines
    if firm["distribution"] == "normal":
        sd = math.sqrt(own + assets - 2 * cross)
        return (owed - held) * norm.cdf((owed - held) / sd) + sd * norm.pdf((owed - held) / sd)
    sigma = math.sqrt(own / owed**2 + assets / held**2 - 2 * cross / (owed * held))
    z = math.log(owed / held) / sigma + sigma / 2
    return owed * norm.cdf(z) - held * norm.cdf(z - sigma)


def ratios(firm):
    return column(udfs.MR_ALLOC(**firm), "Capital ratio")[:-1]


def with_capital(firm, capital, **changes):
    firm = firm | changes
    return firm | {"assets": firm["assets"] / firm["assets"].sum() * (firm["liabilities"].sum() + capital)}


@pytest.mark.parametrize(
    ("distribution", "default", "expected"),
    [("lognormal", 0.0031121, [0.37553, 0.49546, 0.62901]), ("normal", 0.0042892, [0.40843, 0.49696, 0.59461])],
)
def test_three_lines_as_differentiated_numerically(distribution, default, expected):
    assert udfs.MR_DEFAULT(**THREE_LINES, distribution=distribution) == approx(default, abs=5e-8)
    assert ratios(THREE_LINES | {"distribution": distribution}) == approx(expected, abs=5e-6)


@pytest.mark.parametrize("year", shim.ASSETS)
def test_shims_table_3_as_recomputed(year):
    default, *expected = shim.table_3("recomputed")[year]
    firm = (
        shim.LIABILITIES[year],
        shim.LIABILITY_VOLS,
        shim.LIABILITY_CORR,
        shim.ASSETS[year],
        shim.ASSET_VOLS,
        shim.ASSET_CORR,
        shim.CROSS_CORR,
    )
    assert udfs.MR_DEFAULT(*firm) == approx(default, rel=5e-5)
    assert column(udfs.MR_ALLOC(*firm), "Capital ratio")[:-1] == approx(expected, abs=5e-5)


@SEEDS
@DISTRIBUTIONS
class TestProperties:
    def test_it_adds_up_and_each_marginal_default_is_the_firms(self, seed, distribution):
        firm = random_firm(seed, distribution)
        table, capital = udfs.MR_ALLOC(**firm), firm["assets"].sum() - firm["liabilities"].sum()
        assert sum(column(table, "Capital")[:-1]) == approx(capital)
        assert by_label(table, "Default value")["Total"] == approx(default_value(firm))
        for line, ratio in enumerate(ratios(firm)):
            step = 1e-3 * (np.arange(len(firm["liabilities"])) == line)
            up, down = (
                default_value(
                    with_capital(
                        firm, capital + sign * 1e-3 * ratio, liabilities=firm["liabilities"] + sign * step
                    )
                )
                for sign in (1, -1)
            )
            assert (up - down) / 2e-3 == approx(udfs.MR_DEFAULT(**firm), rel=1e-6)

    def test_splitting_reordering_and_the_currency_change_nothing(self, seed, distribution):
        firm = random_firm(seed, distribution)
        order = np.r_[np.random.default_rng(seed).permutation(len(firm["liabilities"])), 0]
        other = firm | {
            "liabilities": firm["liabilities"][order] * np.where(order == 0, 0.5, 1) * 1e6,
            "liability_vols": firm["liability_vols"][order],
            "liability_corr": firm["liability_corr"][np.ix_(order, order)],
            "cross_corr": firm["cross_corr"][:, order],
            "assets": firm["assets"] * 1e6,
        }
        assert ratios(other) == approx(np.array(ratios(firm))[order])

    def test_required_capital_meets_the_default_ratio(self, seed, distribution):
        firm, wanted = random_firm(seed, distribution), [0.3, 0.01, 1e-4]
        for ratio, capital in zip(wanted, flat(udfs.MR_CAPITAL([wanted], **firm))):
            assert default_value(with_capital(firm, capital)) / firm["liabilities"].sum() == approx(
                ratio, rel=1e-9
            )

    def test_merton_perold_capital_holds_the_firms_default_ratio(self, seed, distribution):
        firm = random_firm(seed, distribution)
        table, owed = udfs.MP_ALLOC(**firm), firm["liabilities"]
        capital, own = by_label(table, "Incremental capital"), owed * (np.arange(len(owed)) == 0)
        for mix, held in (
            (own, by_label(table, "Stand-alone capital")["Line 1"]),
            (owed - own, capital["Total"] - capital["Line 1"]),
        ):
            assert default_value(with_capital(firm, held, liabilities=mix)) / mix.sum() == approx(
                default_value(firm) / owed.sum()
            )
        assert sum(list(capital.values())[:-1]) == approx(capital["Total"])

    def test_a_merger_keeps_the_default_value_with_less_capital(self, seed, distribution):
        firm = random_firm(seed, distribution)
        target = firm | {"liabilities": firm["liabilities"][::-1].copy(), "assets": firm["assets"] * 1.1}
        table = udfs.MERGER_IMPACT(target["liabilities"], target["assets"], **firm, capital_cost=0.04)
        after = by_label(table, "After")
        merged = with_capital(firm, after["Capital"], liabilities=firm["liabilities"] + target["liabilities"])
        assert default_value(merged) == approx(default_value(firm) + default_value(target))
        assert after["Capital freed"] == approx(by_label(table, "Before")["Capital"] - after["Capital"])
        assert after["Capital freed"] > 0
        assert after["Price: Line 1"] == approx(1 - after["Default ratio"] + 0.04 * ratios(merged)[0])


def test_one_line_takes_all_the_capital():
    assert column(udfs.MR_ALLOC(100, 0.2, 1, 130, 0.1), "Capital") == approx([30, 30])


def test_a_line_that_hedges_the_rest_gets_negative_capital():
    assert (
        ratios(
            {
                "liabilities": [100, 10],
                "liability_vols": [0.2, 0.3],
                "liability_corr": -0.9,
                "assets": 130,
                "asset_vols": 0,
            }
        )[1]
        < 0
    )


@DISTRIBUTIONS
@pytest.mark.parametrize("vols", [[0.01, 0.02], [1e-6, 2e-6]])
def test_a_default_value_near_and_past_underflow(distribution, vols):
    firm = {
        "liabilities": [100, 100],
        "liability_vols": vols,
        "liability_corr": 0,
        "assets": 302,
        "asset_vols": 0,
        "distribution": distribution,
    }
    # Far in the tail, vega / delta tends to log(1 + s) (1 + s) / sigma, or to s / sigma if normal.
    slope = 0.51 if distribution == "normal" else 1.51 * math.log(1.51)
    assert 0 <= udfs.MR_DEFAULT(**firm) < 1e-290
    assert ratios(firm) == approx([0.51 - 0.6 * slope, 0.51 + 0.6 * slope], abs=1e-3)
    assert column(udfs.MP_ALLOC(**firm), "Stand-alone capital")[0] < 51


def test_zero_variance_and_thin_assets():
    riskless = {"liabilities": [100, 100], "liability_vols": [0.2, 0.2], "liability_corr": -1, "asset_vols": 0}
    assert udfs.MR_DEFAULT(**riskless, assets=250) == 0
    assert udfs.MR_DEFAULT(**riskless, assets=150) == approx(0.25)
    refused(udfs.MR_ALLOC(**riskless, assets=250), "#NUM!", "variance is zero")
    assert sum(column(udfs.MR_ALLOC(**THREE_LINES | {"assets": 270}), "Capital")[:-1]) == approx(-30)
    even = udfs.MR_ALLOC(**THREE_LINES | {"assets": 300})
    refused(column(even, "Share")[0], "#NUM!", "no capital")


def test_normal_assets_set_a_floor_under_the_default_ratio():
    refused(
        udfs.MR_CAPITAL(1e-12, **THREE_LINES | {"asset_vols": 0.3}, distribution="normal"),
        "#NUM!",
        "no amount of capital",
    )


def test_premiums_follow_equation_9():
    table = udfs.MR_PREMIUMS(0, **THREE_LINES, risk_free=0.05, liability_growth=[0.01, 0.02, 0.03], horizon=2)
    values = 100 * np.exp(-2 * (0.05 - np.array([0.01, 0.02, 0.03])))
    put = udfs.MR_DEFAULT(**THREE_LINES | {"liabilities": values}) * values.sum()
    assert column(table, "Premium")[:-1] == approx(values - values / values.sum() * put)


class TestScenarios:
    def test_normal_simulations_converge_to_the_normal_formula(self):
        firm = THREE_LINES | {"assets": 380, "distribution": "normal"}
        correlations = np.array(
            [[1, 0.5, 0.5, -0.2], [0.5, 1, 0.5, -0.2], [0.5, 0.5, 1, -0.2], [-0.2, -0.2, -0.2, 1]]
        )
        draws = np.random.default_rng(1).multivariate_normal(np.zeros(4), correlations, 600_000) * [
            0.1,
            0.15,
            0.2,
            0.15,
        ]

        def error(count):
            table = udfs.MR_SCENARIO_ALLOC(100 * (1 + draws[:count, :3]), 380, asset_returns=draws[:count, 3])
            assert sum(column(table, "Capital")[:-1]) == approx(by_label(table, "Capital")["Total"])
            return np.abs(np.array(column(table, "Capital ratio")[:-1]) - ratios(firm)).max()

        # About 90,000 of the draws default, so a ratio's standard error is near 0.2 / 300.
        assert error(600_000) < 0.002 < error(1000)

    def test_probabilities_are_repeated_rows(self):
        rows = [[40, 50], [60, 110], [50, 80]]
        weighted = udfs.MR_SCENARIO_ALLOC(rows, 150, probabilities=[0.5, 0.25, 0.25])
        assert column(weighted, "Capital") == approx(
            column(udfs.MR_SCENARIO_ALLOC([rows[0], *rows], 150), "Capital")
        )

    def test_no_default(self):
        refused(udfs.MR_SCENARIO_ALLOC([[40, 50], [60, 110]], 1000), "#NUM!", "no scenario has a default")


NAMED = [[None, "B", "C", "A"], ["B", 1, 0.1, 0.5], ["C", 0.1, 1, 0.3], ["A", 0.5, 0.3, 1]]
IN_ORDER = [[1, 0.5, 0.3], [0.5, 1, 0.1], [0.3, 0.1, 1]]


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

    def test_nearest_corr_is_at_least_as_near_as_statsmodels(self):
        from statsmodels.stats.correlation_tools import corr_nearest

        given = np.random.default_rng(0).uniform(-0.5, 0.5, (12, 12))
        given = given + given.T
        np.fill_diagonal(given, 1)
        ours = np.array(udfs.NEAREST_CORR(given))
        assert np.linalg.eigvalsh(ours)[0] > -1e-12
        with pytest.warns(Warning, match="iteration"):
            assert np.linalg.norm(ours - given) <= np.linalg.norm(corr_nearest(given) - given) + 1e-9
