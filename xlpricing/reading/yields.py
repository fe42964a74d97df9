"""Reading yields as the US Treasury publishes them, and a curve as ZERO_CURVE gives it."""

import re

import numpy as np

from xlpricing.core.errors import MissingInput, OutOfRange, UnreadableInput, quoted
from xlpricing.core.tables import Array, Table
from xlpricing.estimation import curve
from xlpricing.inputs import Domain, Input, Kind
from xlpricing.inputs.kinds import RATE
from xlpricing.models.payout import Curve
from xlpricing.reading.grid import Grid
from xlpricing.reading.lists import read_list
from xlpricing.reading.readers import read
from xlpricing.reading.text import is_missing_word
from xlpricing.reading.values import as_column, key

_TENOR = re.compile(r"([0-9]{1,4}(?:\.[0-9]+)?)[ -]*(w|wk|week|m|mo|month|y|yr|year)s?\.?", re.IGNORECASE)
_PER_YEAR = {"w": 52, "m": 12, "y": 1}
_MATURITIES = Input("maturities", "", Kind.LIST, Domain("years", 0, 200, "(]"))
_YIELDS = Input("par_yields", "", Kind.LIST)


def _treasury_row(headings: list[str], yields: Grid) -> tuple[Array, Array]:
    """The maturities that have a yield. A leading Date heading, and the date under it, are skipped."""
    skipped = int(not _TENOR.fullmatch(headings[0]))
    tenors = len(headings) - skipped
    if skipped and yields.selected[0] == tenors:
        start = 0
    elif not skipped and yields.selected[0] == tenors + 1 and not yields.numbers[0, 0] <= 100:
        start = 1
    else:
        start = skipped
    if yields.shape[0] - start > tenors or yields.selected[0] - start < tenors:
        raise UnreadableInput("par_yields", f"has {yields.selected[0]} cells, but maturities has {len(headings)}")
    points = []
    for position, heading in enumerate(headings[skipped:]):
        tenor, row = _TENOR.fullmatch(heading), start + position
        if tenor is None:
            raise UnreadableInput(
                "maturities",
                f"position {position + skipped + 1} holds {quoted(heading)}, not a maturity such as 6 Mo",
            )
        if row < yields.shape[0] and not yields.blanks[row, 0] and not is_missing_word(yields.text(row, 0)):
            value = yields[row : row + 1, :].require_numbers("par_yields", offset=(row, 0))[0, 0]
            points.append((float(tenor[1]) / _PER_YEAR[tenor[2][0].lower()], value))
    if not points:
        raise MissingInput("par_yields", "every yield is blank")
    maturities, values = np.array(points).T
    return read(_MATURITIES, Grid.of(maturities, "maturities")), values


def zero_curve(
    *, maturities: Grid, par_yields: Grid, coupons_per_year: int = 2, yield_unit: str | None = None
) -> Table:
    headings = as_column("maturities", maturities).labels()
    if any(_TENOR.fullmatch(heading) for heading in headings[:2]):
        column = as_column("par_yields", par_yields)
        times, yields = _treasury_row(headings, Grid(column.numbers, column.texts, (max(par_yields.selected), 1)))
        if yield_unit is None and np.abs(yields).max() < 1:
            raise UnreadableInput(
                "yield_unit", 'every yield is below 1, so say whether they are "percent" or "decimal"'
            )
        yield_unit = yield_unit or "percent"
    else:
        times, yields = read(_MATURITIES, maturities), read(_YIELDS, par_yields)
    if yield_unit == "percent":
        yields = yields / 100
    for extreme in (yields.max(), yields.min()):
        RATE.check("par_yields", extreme)
    return curve.zero_curve(times, yields, coupons_per_year)


def read_rates(spec: Input, grid: Grid) -> Array | Curve:
    grid.pass_errors(spec.name)
    headed = [key(heading) for heading in grid[:1, :3].labels()] == [key(heading) for heading in curve.HEADER]
    if grid.shape[1] != len(curve.HEADER) or grid.shape[0] == 1:
        return read_list(spec, grid)
    maturities, _, factors = grid[int(headed) :, :].require_numbers(spec.name, offset=(int(headed), 0)).T
    if maturities[0] <= 0 or (np.diff(maturities) <= 0).any() or factors.min() <= 0:
        raise OutOfRange(
            spec.name, "a curve needs rising maturities and positive discount factors, as ZERO_CURVE gives"
        )
    return Curve(maturities, factors)
