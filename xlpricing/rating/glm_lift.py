"""How well a GLM sorts rows that it was not fitted to: actual against fitted by decile, and the Gini index."""

import zlib
from dataclasses import replace

import numpy as np

from xlpricing.core.errors import NoSolution, OutOfRange
from xlpricing.core.listing import Coded, Listing, rows_counted
from xlpricing.core.tables import Array, Table
from xlpricing.rating.glm_fit import fit
from xlpricing.rating.glm_rows import Model, Rows

_DECILES = 10


def _fingerprints(data: Listing) -> np.ndarray:
    """A number for each row that depends on what it holds, and not on where it stands."""
    marks = np.zeros(data.size, np.uint64)
    for heading in sorted(data.columns, key=str.casefold):
        column = data.columns[heading]
        if isinstance(column, Coded):
            words = [zlib.crc32(label.casefold().encode(errors="replace")) for label in column.labels]
            column = np.append(np.where(np.isnan(column.numbers), words, column.numbers), np.nan)[column.codes]
        marks ^= np.where(np.isnan(column), np.inf, column + 0.0).view(np.uint64)
        for odd in (0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
            marks ^= marks >> np.uint64(31)
            marks *= np.uint64(odd)
    return marks


def held_out(model: Model, holdout: float, seed: int) -> np.ndarray:
    """Whether each row is held out. Neither the order of the rows nor the choice of variables matters."""
    size = model.rows.size
    count = round(holdout * size)
    if not 0 < count < size:
        raise OutOfRange("holdout", f"it leaves none of the {rows_counted(size)} to {'fit' if count else 'test'}")
    order = np.argsort(_fingerprints(model.data)[model.is_used])
    is_held = np.zeros(size, bool)
    is_held[order[np.random.RandomState(seed).permutation(size)[:count]]] = True  # Its stream never changes.
    return is_held


def _rates(fitted_to: Rows, tested: Rows, power: float, among: str) -> tuple[Array, int]:
    """Each tested row's fitted rate, and how many have a level that the fit never saw."""
    found = fit(
        replace(fitted_to, variables=[replace(each, base=None) for each in fitted_to.variables]), power, among
    )
    rates = np.full(tested.size, found.base_rate) * (1 if tested.offset is None else tested.offset)
    is_new = np.zeros(tested.size, bool)
    for seen, variable, values in zip(fitted_to.variables, tested.variables, found.relativities):
        mean = np.average(np.nan_to_num(values), weights=seen.summed(fitted_to.exposure))
        rates *= np.where(np.isnan(values), mean, values)[variable.codes]
        is_new |= np.isnan(values)[variable.codes]
    return rates, int(is_new.sum())


def _running_totals(rates: Array, *amounts: Array) -> list[Array]:
    """From 0, through each rate in rising order. Rates that differ only by rounding are one."""
    distinct, places = np.unique(rates, return_inverse=True)
    steps = np.cumsum(np.append(False, distinct[1:] > distinct[:-1] * (1 + 1e-10)))[places]
    return [np.append(0, np.bincount(steps, each).cumsum()) for each in amounts]


def lift_table(model: Model, holdout: float, seed: int) -> Table:
    """Rows with one fitted rate are shared among the deciles that they span, in proportion to exposure."""
    tested = model.rows
    if holdout:
        is_held = held_out(model, holdout, seed)
        tested = model.rows.taken(is_held)
        rates, new = _rates(model.rows.taken(~is_held), tested, model.power, " outside the holdout")
    else:
        rates, new = _rates(tested, tested, model.power, "")
    if not tested.response.any():
        raise NoSolution("holdout", f"the response is 0 in all of its {rows_counted(tested.size)}; hold out more")
    exposure, actual, fitted = _running_totals(rates, tested.exposure, tested.response, rates * tested.exposure)
    whole = exposure[-1]
    edges = np.linspace(0, whole, _DECILES + 1)
    parts = (np.diff(np.interp(edges, exposure, each)) for each in (actual, fitted))
    lines = [
        *zip(range(1, _DECILES + 1), [whole / _DECILES] * _DECILES, *parts),
        ("Total", whole, actual[-1], fitted[-1]),
    ]
    gini = 1 - np.diff(exposure) @ (actual[1:] + actual[:-1]) / (whole * actual[-1])
    notes = {"Gini index": gini, "Rows held out": tested.size if holdout else 0, "Rows with a new level": new}
    return Table(
        ("Decile", "Exposure", "Actual", "Fitted", "Actual over fitted"),
        [
            *(
                [label, size, seen / size, due / size, seen / due if due else None]
                for label, size, seen, due in lines
            ),
            *([label, value, None, None, None] for label, value in notes.items()),
        ],
    )
