"""Made-up rows for the GLM's tests."""

import numpy as np
import pandas as pd

import udfs

VARIABLES = ["Area", "Age", "Use"]
FIRSTS = {"Area": "A", "Age": "16-24", "Use": "Business"}
MODELS = {  # Each family's response, exposure and power
    "poisson": ("Claims", "Exposure", 1),
    "gamma": ("Losses", "Claims", 2),
    "tweedie": ("Losses", "Exposure", 1.65),
}


def book(rows=600, seed=0):
    chance = np.random.default_rng(seed)
    area, age, use = chance.integers(5, size=rows), chance.integers(3, size=rows), chance.integers(2, size=rows)
    exposure = chance.uniform(0.2, 3, rows)
    claims = chance.poisson(exposure * 0.3 * 1.2**area * 0.7**age * 1.3**use)
    return pd.DataFrame(
        {
            "Area": np.array(list("ABCDE"))[area],
            "Age": np.array(["16-24", "25-69", "70+"])[age],
            "Use": np.array(["Business", "Pleasure"])[use],
            "Exposure": exposure,
            "Claims": claims,
            "Losses": chance.gamma(1.5 * claims, 2000 * 1.1**area),
        }
    )


def cells(frame):
    return [list(frame.columns), *frame.astype(object).where(frame.notna(), None).to_numpy().tolist()]


def relativities(frame, response="Claims", exposure="Exposure", **others):
    return udfs.GLM_RELATIVITIES(cells(frame), response, exposure, **others)


def by_level(table, heading="Relativity"):
    assert isinstance(table, list), table
    return {(row[0], row[1]): row[table[0].index(heading)] for row in table[1:]}
