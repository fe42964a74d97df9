"""The indication's steps against chainladder, on the same work and with the same results."""

import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

import udfs
from benchmarks.timing import Result, best, timed


def onlevel() -> Iterator[Result]:
    import chainladder
    import pandas as pd

    years, changes = list(range(2014, 2024)), np.random.default_rng(1).uniform(-0.05, 0.1, 10).tolist()
    dates = [f"{year}-{month:02}-01" for year, month in zip(years, (4, 2, 8, 10, 7, 3, 6, 9, 5, 11))]
    stamps = pd.to_datetime(dates)

    def ours() -> Any:
        return udfs.ONLEVEL_FACTORS(years, dates, changes)

    def theirs() -> Any:
        return chainladder.parallelogram_olf(changes, stamps, "2014-01-01", "2023-12-31")["OLF"]

    np.testing.assert_allclose(np.ravel(ours()), theirs(), rtol=1e-9)
    own, other = best(ours, theirs, repeats=15)
    yield timed("ONLEVEL_FACTORS, 10 years and 10 changes, against chainladder", own, other, 1)


def ultimates() -> Iterator[Result]:
    """chainladder is given its own Triangle ready made, while we read cells."""
    import chainladder

    triangle = chainladder.load_sample("raa")
    cells = [[None if np.isnan(cell) else cell for cell in row] for row in triangle.values[0, 0].tolist()]

    def ours() -> Any:
        return [row[-1] for row in udfs.ULTIMATE_LOSSES(cells)[1:-1]]

    def theirs() -> Any:
        with warnings.catch_warnings(action="ignore"):
            return chainladder.Chainladder().fit(triangle).ultimate_.values.ravel()

    np.testing.assert_allclose(ours(), theirs(), rtol=1e-9)
    own, other = best(ours, theirs, repeats=15)
    yield timed("ULTIMATE_LOSSES, a 10 by 10 triangle, against chainladder", own, other, 1)
