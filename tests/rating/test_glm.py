"""The GLM against published fits, statsmodels, glum and Bailey's minimum bias."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import udfs
import xlpricing
from tests.rating.glm_book import FIRSTS, MODELS, VARIABLES, book, by_level, relativities
from tests.support import column
from xlpricing.published import glm as published

USE = pd.DataFrame({"Variable": "Use", "Level": ["Business", "Pleasure"], "Relativity": [1.4, 0.9]})


def fitted(frame, family, **others):
    """The rows of the base rate and of each level that is estimated."""
    response, exposure, power = MODELS[family]
    table = xlpricing.glm_relativities(
        data=frame, response=response, exposure=exposure, family=family, tweedie_power=power, **others
    )
    return table[table["Standard error"] > 0]


def as_peers_take_it(frame, family, variables):
    response, exposure, _ = MODELS[family]
    frame = frame[frame[exposure] > 0]
    design = pd.get_dummies(frame[variables], drop_first=True, dtype=float).to_numpy()
    return frame, design, (frame[response] / frame[exposure]).to_numpy(), frame[exposure].to_numpy(float)


def by_statsmodels(frame, family, variables=VARIABLES, offset=None, **options):
    from statsmodels.genmod import families
    from statsmodels.genmod.generalized_linear_model import GLM

    frame, design, rates, weights = as_peers_take_it(frame, family, variables)
    log = families.links.Log()
    kind = {"poisson": families.Poisson(), "gamma": families.Gamma(log), "tweedie": families.Tweedie(log, 1.65)}
    design = np.column_stack([np.ones(len(frame)), design])
    model = GLM(rates, design, kind[family], var_weights=weights, offset=offset and offset(frame))
    return model.fit(tol=1e-12, tol_criterion="params", **options)


def agrees(ours, theirs):
    assert ours["Relativity"].to_numpy() == approx(np.exp(theirs.params), rel=1e-8)
    assert ours["Standard error"].to_numpy() == approx(theirs.bse, rel=1e-8)
    assert ours[["Low", "High"]].to_numpy() == approx(np.exp(theirs.conf_int()), rel=1e-8)


def rates_of(table, rows):
    found = by_level(table)
    names = [name for name in rows[0] if name in column(table, "Variable")]
    factors = [[found[name, row[rows[0].index(name)]] for name in names] for row in rows[1:]]
    return found["Base", ""] * np.prod(factors, axis=1)


def deviance(actual, expected):
    return 2 * sum((y * np.log(y / m) if y else 0) - (y - m) for y, m in zip(actual, expected))


def test_the_motor_data_gives_what_mass_prints():
    from scipy.stats import norm

    rows = published.MOTOR
    table = udfs.GLM_RELATIVITIES(rows, "Claims", "Holders", base_levels="District=1, Group=<1l, Age=<25")
    assert table[0] == ["Variable", "Level", "Exposure", "Relativity", "Standard error", "Low", "High"]
    logs = np.log(column(table, "Relativity"))
    polynomials = np.array([[-3, -1, 1, 3], [1, -1, -1, 1], [-1, 3, -3, 1]]) / np.sqrt([[20], [4], [20]])
    intercept = logs[0] + logs[5:9].mean() + logs[9:].mean()
    coefficients = [intercept, *logs[2:5], *polynomials @ logs[5:9], *polynomials @ logs[9:]]
    assert coefficients == approx(published.MOTOR_COEFFICIENTS, abs=5e-7)
    errors = [0.076788, 0, 0.043016, 0.050512, 0.061673, 0, 0.050532, 0.054998, 0.072315, 0, 0.082856, 0.081374]
    assert column(table, "Standard error") == approx([*errors, 0.069956], abs=5e-7)
    assert np.log(column(table, "High")) - logs == approx(
        norm.ppf(0.975) * np.array([*errors, 0.069956]), abs=1e-6
    )
    actual, expected = np.array(column(rows, "Claims")), rates_of(table, rows) * column(rows, "Holders")
    assert deviance(actual, expected) == approx(published.MOTOR_DEVIANCE, abs=5e-6)
    pearson = ((actual - expected) ** 2 / expected).sum()
    assert pearson == approx(48.62933527, abs=5e-9)  # From statsmodels. The printed figure has these digits, cut.
    assert str(pearson).startswith(str(published.MOTOR_PEARSON))


def test_the_textbook_example():
    rows = published.TEXTBOOK
    table = udfs.GLM_RELATIVITIES(rows, "Claims", "Exposure", base_levels=[[1, 1]])
    assert [each for each in column(table, "Relativity") if each != 1] == approx(
        published.TEXTBOOK_PRINTED, abs=5e-5
    )
    expected = rates_of(table, rows) * column(rows, "Exposure")
    assert deviance(column(rows, "Claims"), expected) == approx(published.TEXTBOOK_DEVIANCE, abs=5e-5)


@pytest.mark.parametrize("family", MODELS)
def test_each_family_equals_statsmodels_on_the_rows(family):
    agrees(fitted(book(), family, base_levels=FIRSTS), by_statsmodels(book(), family))


@pytest.mark.parametrize("family", MODELS)
def test_fixed_relativities_are_statsmodels_offset(family):
    def offset(frame):
        return np.log(frame["Use"].map({"Business": 1.4, "Pleasure": 0.9})).to_numpy()

    ours = fitted(book(), family, base_levels=["A", "16-24"], fixed_relativities=USE)
    agrees(ours, by_statsmodels(book(), family, ["Area", "Age"], offset))


@pytest.mark.parametrize("family", MODELS)
def test_each_family_equals_glum(family):
    """Its errors are made plain, not robust, and its factor of n / (n - parameters) is taken out.

    Its dispersion divides by the sum of the weights less the parameters, so we scale those to the rows.
    """
    from glum import GeneralizedLinearRegressor, TweedieDistribution

    _, design, rates, weights = as_peers_take_it(book(), family, VARIABLES)
    weights = weights if family == "poisson" else weights / weights.mean()
    kind = TweedieDistribution(MODELS[family][2])
    model = GeneralizedLinearRegressor(family=kind, link="log", alpha=0, gradient_tol=1e-10)
    model.fit(design, rates, sample_weight=weights)
    dispersion = 1 if family == "poisson" else None
    errors = model.std_errors(
        design, rates, sample_weight=weights, robust=False, expected_information=True, dispersion=dispersion
    )
    ours = fitted(book(), family, base_levels=FIRSTS)
    assert ours["Relativity"].to_numpy() == approx(np.exp([model.intercept_, *model.coef_]), rel=1e-6)
    correction = weights.sum() / (weights.sum() - len(errors))
    assert ours["Standard error"].to_numpy() == approx(errors / np.sqrt(correction), rel=1e-6)


def test_poisson_equals_baileys_minimum_bias():
    frame = book()
    factors = {name: pd.Series(1.0, sorted(set(frame[name]))) for name in VARIABLES}
    for name in VARIABLES * 12:
        others = np.prod([frame[each].map(factors[each]) for each in VARIABLES if each != name], axis=0)
        factors[name] = (
            frame.groupby(name)["Losses"].sum() / (frame["Exposure"] * others).groupby(frame[name]).sum()
        )
    bailey = {(name, level): value / own.iloc[0] for name, own in factors.items() for level, value in own.items()}
    bailey["Base", ""] = np.prod([own.iloc[0] for own in factors.values()])
    assert by_level(relativities(frame, "Losses", base_levels=list(FIRSTS.values()))) == approx(bailey, rel=1e-9)


@pytest.mark.parametrize(("heading", "unit"), [("Losses", 1e-3), ("Claims", 1), ("Claims", 0.1)])
def test_poisson_on_amounts_takes_its_dispersion_from_the_rows(heading, unit):
    frame = book().assign(Claims=book()["Losses"] * unit, Losses=book()["Losses"] * unit)
    ours = xlpricing.glm_relativities(data=frame, response=heading, exposure="Exposure", base_levels=FIRSTS)
    agrees(ours[ours["Standard error"] > 0], by_statsmodels(frame, "poisson", scale="X2"))


def test_a_claim_on_a_sliver_of_exposure_leaves_counts_their_dispersion_of_1():
    frame = book()
    frame.loc[0, ["Exposure", "Claims"]] = 1e-7, 1
    agrees(fitted(frame, "poisson", base_levels=FIRSTS), by_statsmodels(frame, "poisson"))


@pytest.mark.parametrize("family", ["poisson", "tweedie"])
def test_a_level_with_no_claims_gets_0_and_leaves_the_others_as_without_it(family):
    frame = book()
    frame.loc[frame["Area"] == "C", ["Claims", "Losses"]] = 0
    agrees(fitted(frame, family, base_levels=FIRSTS), by_statsmodels(frame[frame["Area"] != "C"], family))
    table = relativities(frame)
    assert by_level(table)["Area", "C"] == 0
    count = (frame["Area"] == "C").sum()
    assert f'no claims at "C", in {count} rows' in by_level(table, "High")["Area", "C"]


def test_many_levels_in_any_column_equal_statsmodels():
    frame = book(1500).assign(Zone=lambda rows: [f"Z{at % 40:02}" for at in range(len(rows))])
    ours = fitted(frame, "tweedie", base_levels=FIRSTS | {"Zone": "Z00"})
    agrees(ours, by_statsmodels(frame, "tweedie", [*VARIABLES, "Zone"]))


@pytest.mark.parametrize("family", MODELS)
def test_rates_far_apart_and_in_any_unit_are_found(family):
    rows = [["A", "B", "Total", "Units"]]
    rows += [[a, b, 1e-6 * 1e4**a * 1e-3**b * (1 + a + b), 1 + a + b] for a in range(3) for b in range(3)]
    table = udfs.GLM_RELATIVITIES(rows, "Total", "Units", family=family, base_levels=[[0, 0]])
    assert column(table, "Relativity") == approx([1e-6, 1, 1e4, 1e8, 1, 1e-3, 1e-6], rel=1e-7)


def test_the_base_is_the_largest_level_and_with_no_variables_the_mean():
    frame = book()
    largest = {(name, frame.groupby(name)["Exposure"].sum().idxmax()) for name in VARIABLES}
    assert {level for level, value in by_level(relativities(frame)).items() if value == 1} == largest
    _, base = relativities(frame[["Claims", "Exposure"]])
    claims, exposure = frame["Claims"].sum(), frame["Exposure"].sum()
    assert base[:5] == approx(["Base", "", exposure, claims / exposure, claims**-0.5])
