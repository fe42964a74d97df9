"""A GLM fitted to rows: its base levels, its levels with no claims, its dispersion, and why it may have no fit."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlpricing.core.errors import NoSolution, quoted
from xlpricing.core.listing import rows_counted
from xlpricing.core.tables import Array
from xlpricing.core.wording import listed
from xlpricing.rating.glm_cells import MOST_STEPS, Cells, Estimate
from xlpricing.rating.glm_rows import Rows, Variable

_NAMED_LENGTH = 130


@dataclass(frozen=True)
class Fit:
    """``relativities`` go by variable and level. A level with no claims has 0, and one with no rows NaN.

    ``variances`` are of the logs, at a dispersion of 1.
    ``pearson`` is the dispersion that the rows show, or NaN if no row is to spare.
    """

    base_rate: float
    relativities: list[Array]
    base_variance: float
    variances: list[Array]
    pearson: float


def _named(levels: Sequence[tuple[Variable, int]]) -> str:
    """As many as a cell has room for, with one of each variable first."""
    firsts = {variable.name: (variable, level) for variable, level in reversed(levels)}
    ordered = sorted(levels, key=lambda each: firsts[each[0].name][1] != each[1])
    names: list[str] = []
    for variable, level in ordered:
        name = f"{variable.name[:30]} {quoted(variable.labels[level])}"
        if names and len(", ".join([*names, name])) > _NAMED_LENGTH:
            names.append(f"{len(levels) - len(names):,} more")
            break
        names.append(name)
    return listed(names)


def _apart(change: Array) -> np.ndarray:
    """The levels whose change is not the commonest, since one that all share is only a change of base."""
    rounded = np.round(change, 5)
    values, counts = np.unique(rounded, return_counts=True)
    return np.flatnonzero(rounded != values[counts.argmax()])


def _refuse_aliased(rows: Rows, kept: list[np.ndarray], change: list[Array], among: str) -> None:
    apart = [(variable, own[_apart(part)]) for variable, own, part in zip(rows.variables, kept, change)]
    count = int(np.any([np.isin(variable.codes, levels) for variable, levels in apart], axis=0).sum())
    names = _named([(variable, level) for variable, levels in apart for level in levels])
    reason = (
        f"{names} cannot be told apart, in {rows_counted(count)}{among}; leave a variable out, or group levels"
    )
    raise NoSolution("data", reason)


def _refuse_unsettled(rows: Rows, rates: Array, among: str) -> None:
    vanishing = (rows.response == 0) & (rates < 1e-8 * rows.response.sum() / rows.exposure.sum())
    if not vanishing.any():
        reason = f"the fit to {rows_counted(rows.size)}{among} does not converge in {MOST_STEPS} steps"
        raise NoSolution("data", f"{reason}; look for extreme amounts, or group small levels")
    example = _named([(each, each.codes[vanishing.argmax()]) for each in rows.variables])
    reason = f"the fit does not converge: it drives the rate to 0 in {rows_counted(int(vanishing.sum()))}{among}"
    raise NoSolution("data", f"{reason} with no claims, as at {example}; group levels")


def _base(variable: Variable, exposure: Array, has_claims: np.ndarray) -> int:
    if variable.base is None:
        return int(np.where(has_claims, variable.summed(exposure), 0).argmax())
    if not has_claims[variable.base]:
        count = rows_counted(int((variable.codes == variable.base).sum()))
        reason = f"{_named([(variable, variable.base)])} has no claims in its {count}, so it cannot be the base"
        raise NoSolution("base_levels", reason)
    return variable.base


def _spread(values: Array, places: np.ndarray, others: Array) -> Array:
    full = others.copy()
    full[places] = values
    return full


def _pearson(totals: Array, weights: Array, cells: Cells, estimate: Estimate, power: float) -> float:
    spare = len(totals) - 1 - sum(size - 1 for size in cells.sizes)
    if spare <= 0:
        return np.nan
    misses = totals - weights * estimate.rates[cells.of_row]
    return float((cells.summed(misses * misses / weights) / estimate.rates**power).sum() / spare)


def fit(rows: Rows, power: float, among: str = "") -> Fit:
    """The rows of a level with no claims are fitted exactly by a relativity of 0, so they are set aside.

    ``among`` says, for messages, which rows these are.
    """
    if not rows.response.any():
        raise NoSolution("data", f"the response is 0 in all of the {rows_counted(rows.size)}{among}")
    has_claims = [each.summed(rows.response) > 0 for each in rows.variables]
    bases = [_base(each, rows.exposure, has) for each, has in zip(rows.variables, has_claims)]
    unfitted = [np.full(len(has), np.nan) for has in has_claims]
    zeros = unfitted
    kept = [np.flatnonzero(has) for has in has_claims]
    codes = [each.codes for each in rows.variables]
    if not all(has.all() for has in has_claims):
        zeros = [np.where(each.summed(rows.exposure) > 0, 0, np.nan) for each in rows.variables]
        rows = rows.taken(np.all([has[own] for has, own in zip(has_claims, codes)], axis=0))
        codes = [(np.cumsum(has) - 1)[each.codes] for has, each in zip(has_claims, rows.variables)]
        bases = [int(has[:base].sum()) for has, base in zip(has_claims, bases)]

    cells = Cells(codes or [np.zeros(rows.size, np.intp)], [len(own) for own in kept] or [1], bases or [0])
    if (change := cells.aliased()) is not None:
        _refuse_aliased(rows, kept, change, among)
    totals, weights = rows.response, rows.exposure
    if rows.offset is not None:  # Dividing a rate by a known factor leaves it in its family, with a new weight.
        totals, weights = totals * rows.offset ** (1 - power), weights * rows.offset ** (2 - power)
    cell_weights = cells.summed(weights)
    estimate = cells.fitted(cells.summed(totals), cell_weights, power)
    if not estimate.has_settled:
        _refuse_unsettled(rows, estimate.rates[cells.of_row], among)

    variances = cells.variances(cell_weights * estimate.rates ** (2 - power))
    relativities = [np.exp(logs - logs[base]) for logs, base in zip(estimate.logs, bases)]
    return Fit(
        float(np.exp(estimate.logs[cells.widest][cells.bases[cells.widest]])),
        list(map(_spread, relativities, kept, zeros)),
        variances.base,
        list(map(_spread, variances.levels, kept, unfitted)),
        _pearson(totals, weights, cells, estimate, power),
    )
