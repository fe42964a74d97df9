"""Relativities that a GLM takes as they are given."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import MissingInput, quoted
from xlpricing.core.listing import Listing, rows_counted
from xlpricing.core.tables import Array
from xlpricing.rating.levels import level_key


class Fixed(NamedTuple):
    """A variable, the ``headings`` of the data that it is read from, and each level's exposure and factor."""

    name: str
    headings: Sequence[str]
    levels: Sequence[str | float]
    exposures: Sequence[float]
    factors: Sequence[float]


def fixed_variables(table: Listing, data: Listing, exposure: Array) -> tuple[list[Fixed], Array]:
    """The table's variables, and the product of each row's factors."""
    names, levels = table.coded(table.needed("Variable")), table.coded(table.needed("Level"))
    factors = table.numbers(table.needed("Relativity", "Proposed", "Current"))
    fixed, offset = [], np.ones(data.size)
    for code, name in enumerate(names.labels):
        own = np.flatnonzero((names.codes == code) & (levels.codes >= 0))
        if own.size:
            labels, heading = [levels.labels[at] for at in levels.codes[own]], data.needed(name)
            known, column = {level_key(label): at for at, label in enumerate(labels)}, data.coded(heading)
            places = np.array([*(known.get(level_key(label), -1) for label in column.labels), -1])[column.codes]
            if count := int((places < 0).sum()):
                raise MissingInput(table.argument, f"it lacks the {quoted(name)} of {rows_counted(count)}")
            offset *= factors[own][places]
            exposures = np.bincount(places, exposure, own.size).tolist()
            fixed.append(Fixed(heading, [heading], labels, exposures, factors[own].tolist()))
    return fixed, offset
