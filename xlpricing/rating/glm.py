"""A GLM's relativities, as a table."""

from statistics import NormalDist
from typing import Any

import numpy as np

from xlpricing.core.errors import NoSolution, PricingError, quoted
from xlpricing.core.listing import rows_counted
from xlpricing.core.tables import Table
from xlpricing.rating.glm_columns import is_money
from xlpricing.rating.glm_fit import fit
from xlpricing.rating.glm_rows import Model, Variable
from xlpricing.rating.levels import level_key

HEADINGS = ("Variable", "Level", "Exposure", "Relativity", "Standard error", "Low", "High")
_REACH = NormalDist().inv_cdf(0.975)
_MOST_FOR_COUNTS = 100  # Amounts show a dispersion of about a claim's size, and counts one of about 1.


def _dispersion(model: Model, pearson: float) -> float:
    """Poisson's own dispersion of 1 holds only for counts. On amounts it would make the errors far too small."""
    if model.family != "poisson" or is_money(model.response):
        return pearson
    totals = model.rows.response
    is_amounts = pearson > _MOST_FOR_COUNTS and totals.sum() > _MOST_FOR_COUNTS * np.count_nonzero(totals)
    return pearson if is_amounts else 1.0


def _with_range(value: float, variance: float, dispersion: float) -> list[Any]:
    if not variance:
        return [value, 0, value, value]
    if np.isnan(dispersion):
        reason = "it has no more rows than the fit has relativities, so the dispersion cannot be estimated"
        return [value, *[NoSolution("data", reason)] * 3]
    error = np.sqrt(variance * dispersion)
    return [value, error, value * np.exp(-_REACH * error), value * np.exp(_REACH * error)]


def _as_typed(label: str) -> str | float:
    """A plain number goes back as a number, and a code such as 001 as text."""
    key = level_key(label)
    return key if isinstance(key, float) and f"{key:.15g}" == label else label


def _no_claims(variable: Variable, level: int, count: int) -> PricingError:
    reason = f"{quoted(variable.name)} has no claims at {quoted(variable.labels[level])}, in {rows_counted(count)}"
    return NoSolution("data", f"{reason}, so its relativity of 0 is no estimate; group it with another level")


def relativities_table(model: Model) -> Table:
    rows = model.rows
    found = fit(rows, model.power)
    dispersion = _dispersion(model, found.pearson)
    table = [["Base", None, rows.exposure.sum(), *_with_range(found.base_rate, found.base_variance, dispersion)]]
    for variable, values, variances in zip(rows.variables, found.relativities, found.variances):
        counts = None if values.all() else np.bincount(variable.codes)
        for level, exposure in enumerate(variable.summed(rows.exposure)):
            if counts is None or values[level]:
                figures = _with_range(values[level], variances[level], dispersion)
            else:
                figures = [0, *[_no_claims(variable, level, int(counts[level]))] * 3]
            table.append([variable.name, _as_typed(variable.labels[level]), exposure, *figures])
    for fixed in model.fixed:
        table += [
            [fixed.name, *level, None, None, None]
            for level in zip(map(_as_typed, fixed.levels), fixed.exposures, fixed.factors)
        ]
    return Table(HEADINGS, table)
