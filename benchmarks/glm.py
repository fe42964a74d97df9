"""The GLM against glum, from the same DataFrame and with the same relativities."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

import xlpricing
from benchmarks.timing import Result, best, timed

ROWS = 700_000
LEVELS = {"Territory": 22, "Age": 8, "Vehicle": 11, "Power": 6, "Use": 3, "Fuel": 2}


def _book(levels: dict[str, int]) -> pd.DataFrame:
    """Its variables are categories, which glum needs."""
    chance = np.random.default_rng(0)
    exposure, rate, columns = chance.uniform(0.1, 1, ROWS), np.full(ROWS, 0.15), {}
    for name, count in levels.items():
        codes = chance.integers(count, size=ROWS)
        columns[name] = pd.Categorical.from_codes(codes, [f"{name[0]}{at:04}" for at in range(count)])
        rate *= chance.lognormal(0, 0.2, count)[codes]
    claims = chance.poisson(rate * exposure)
    return pd.DataFrame(
        columns | {"Exposure": exposure, "Claims": claims, "Losses": chance.gamma(claims * 2, 1500)}
    )


def _against_glum(title: str, levels: dict[str, int], response: str, family: str, repeats: int) -> Result:
    """We also check the data and work out standard errors, while glum only fits, to its default tolerance."""
    from glum import GeneralizedLinearRegressor

    book = _book(levels)
    variables, rates, exposure = book[list(levels)], book[response] / book["Exposure"], book["Exposure"]
    bases = {name: book[name].cat.categories[0] for name in levels}

    def ours() -> Any:
        return xlpricing.glm_relativities(
            data=book, response=response, exposure="Exposure", family=family, base_levels=bases
        )

    def theirs(**options: float) -> Any:
        model = GeneralizedLinearRegressor(family=family, link="log", alpha=0, drop_first=True, **options)
        return model.fit(variables, rates, sample_weight=exposure)

    own, other = ours(), theirs(gradient_tol=1e-8)
    fitted = own["Relativity"][own["Standard error"] > 0]
    np.testing.assert_allclose(fitted, np.exp([other.intercept_, *other.coef_]), rtol=1e-4)
    own_time, other_time = best(ours, theirs, repeats=repeats)
    return timed(f"GLM_RELATIVITIES, {ROWS:,} rows, {title}, against glum", own_time, other_time, 1)


def fit() -> Iterator[Result]:
    yield _against_glum("six variables, Poisson", LEVELS, "Claims", "poisson", 7)
    yield _against_glum("six variables, Tweedie", LEVELS, "Losses", "tweedie", 5)
    yield _against_glum("one with 2,000 territories", LEVELS | {"Territory": 2000}, "Claims", "poisson", 2)
