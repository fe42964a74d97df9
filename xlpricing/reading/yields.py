"""Reading yields as the US Treasury and FRED publish them, and a curve as ZERO_CURVE gives it."""

import re

import numpy as np

from xlpricing.core.errors import (
    HOW_TO_WRITE_A_RATE,
    MissingInput,
    OutOfRange,
    UnreadableInput,
    quoted,
    refuse,
    shown,
)
from xlpricing.core.tables import Array, Table, first_true
from xlpricing.estimation import curve
from xlpricing.inputs import Domain, Input, Kind
from xlpricing.inputs.kinds import RATE
from xlpricing.models.payout import Curve
from xlpricing.reading.edges import is_heading
from xlpricing.reading.grid import Grid
from xlpricing.reading.lists import read_list
from xlpricing.reading.text import is_missing_word
from xlpricing.reading.values import as_column, in_range, key

_TENOR = re.compile(
    r"([0-9]{1,4}(?:\.[0-9]+)?)[ -]*(w|wk|week|m|mo|mth|month|y|yr|year)s?\.?|dgs([0-9]{1,2})(mo)?", re.IGNORECASE
)
_MATURITY_HEADING = re.compile(r"\b(maturity|maturities|term|tenor|years?|months?)\b", re.IGNORECASE)
_YIELD_HEADING = re.compile(r"\b(yields?|rates?|par)\b|%", re.IGNORECASE)
_PER_YEAR = {"w": 52, "m": 12, "y": 1}
_MATURITIES = Input("maturities", "", Kind.LIST, Domain("years", 0, 200, "(]"))
_HIGHEST_DECIMAL = 0.2  # Above it, a yield such as 0.5 is as likely half of one percent.


def _years(heading: str) -> float | None:
    """The maturity in 6 Mo, 10 Yr, DGS3MO or DGS10."""
    tenor = _TENOR.fullmatch(heading)
    return tenor and float(tenor[1] or tenor[3]) / _PER_YEAR[(tenor[2] or tenor[4] or "y")[0].lower()]


def _has_tenors(column: Grid) -> bool:
    return any(_years(heading) is not None for heading in column[:2, :].labels())


def _heading(column: Grid) -> str:
    return column.text(0, 0) if column.size > 1 and is_heading(column, 0, 0) else ""


def _is_no_yield(yields: Grid, row: int) -> bool:
    if row >= yields.shape[0] or yields.blanks[row, 0]:
        return True
    return yields.text(row, 0) in (".", "ND") or is_missing_word(yields.text(row, 0))


def _could_be_maturities(column: Grid) -> bool:
    """Whole months in order, under no heading of a yield's."""
    heading = _heading(column)
    months = column.numbers[bool(heading) :, 0] * 12
    steps = np.diff(months)
    in_order = bool((steps > 0).all() or (steps < 0).all())
    return not _YIELD_HEADING.search(heading) and in_order and bool((np.abs(months - months.round()) < 0.05).all())


def _sides(name: str, grid: Grid, known: Array | None = None) -> tuple[Grid, Grid]:
    """The maturities and the yields of a range that holds both, in either order. ``known`` are the maturities."""
    pairs = [
        (table[:, side : side + 1], table[:, 1 - side : 2 - side])
        for table in (grid, grid.transposed())
        for side in (0, 1)
        if table.shape[1] == 2
    ]
    for test in (
        lambda column: _has_tenors(column) and not np.isfinite(column.numbers).any(),
        lambda column: _MATURITY_HEADING.search(_heading(column)) and not _YIELD_HEADING.search(_heading(column)),
        lambda column: known is not None and set(column.numbers[bool(_heading(column)) :, 0]) == set(known),
        _could_be_maturities,
    ):
        if len(found := [pair for pair in pairs if test(pair[0])]) == 1:
            return found[0]
    raise UnreadableInput(
        name,
        "is {} by {}; select one row or column, or maturities such as 6 Mo beside one date's yields".format(
            *grid.shape
        ),
    )


def _maturities(column: Grid) -> tuple[Array, int]:
    """In years, and 1 if a heading such as Date or Maturity stands before them."""
    if _has_tenors(column):
        headings = column.labels()
        skipped = int(_years(headings[0]) is None and not np.isfinite(column.numbers[0, 0]))
        for position, heading in enumerate(headings[skipped:], skipped + 1):
            if _years(heading) is None:
                raise UnreadableInput(
                    "maturities", f"position {position} holds {quoted(heading)}, not a maturity such as 6 Mo"
                )
        years = np.array([_years(heading) for heading in headings[skipped:]])
    else:
        skipped = int(bool(_heading(column)))
        years = column[skipped:, :].require_numbers("maturities", offset=(skipped, 0))[:, 0]
        years = years / 12 if re.search(r"\b(months?|mos?)\b", _heading(column), re.IGNORECASE) else years
    return in_range(_MATURITIES, years, (skipped,)), skipped


def _points(maturities: Grid, yields: Grid, selected: int) -> tuple[Array, list[int]]:
    """The maturities that have a yield, and the yields' rows. A date or a heading before the yields is skipped."""
    years, skipped = _maturities(maturities)
    published = _has_tenors(maturities)
    if not published:
        start, selected = int(bool(_heading(yields)) and not _is_no_yield(yields, 0)), yields.shape[0]
    elif selected == len(years):
        start = 0
    else:
        start = int(bool(skipped) or (selected == len(years) + 1 and not yields.numbers[0, 0] <= 100))
    if yields.shape[0] - start > len(years) or selected - start < len(years):
        raise UnreadableInput("par_yields", f"has {selected} cells, but maturities has {maturities.shape[0]}")
    rows = [row for row in range(start, start + len(years)) if not (published and _is_no_yield(yields, row))]
    if not rows:
        raise MissingInput("par_yields", "every yield is blank")
    for row in rows:
        yields[row : row + 1, :].require_numbers("par_yields", offset=(row, 0))
    return years[np.array(rows) - start], rows


def _as_decimals(yields: Grid, rows: list[int], headings: Grid, yield_unit: str | None) -> Array:
    """A yield typed with its % says its own unit. So do FRED's headings, and a heading with a % in it."""
    values = yields.numbers[rows, 0]
    typed = np.array(["%" in yields.text(row, 0) for row in rows])
    largest = np.abs(values[~typed]).max(initial=0)
    if yield_unit is None and largest:
        is_fred = headings.text(headings.shape[0] - 1, 0).lower().startswith("dgs")
        if is_fred or (largest >= 1 and (_has_tenors(headings) or "%" in _heading(yields))):
            yield_unit = "percent"
        elif largest > 1:
            raise OutOfRange(
                "par_yields",
                f'{shown(largest)} is over 100%; set yield_unit to "percent", or {HOW_TO_WRITE_A_RATE}',
            )
        elif _has_tenors(headings) or largest > _HIGHEST_DECIMAL:
            raise UnreadableInput(
                "yield_unit", 'no yield is above 1, so say whether they are "percent" or "decimal"'
            )
    return np.where(~typed & (yield_unit == "percent"), values / 100, values)


def zero_curve(
    *, maturities: Grid, par_yields: Grid, coupons_per_year: int = 2, yield_unit: str | None = None
) -> Table:
    wanted = as_column("maturities", maturities) if 1 in maturities.shape else _sides("maturities", maturities)[0]
    if 1 in par_yields.shape:
        headings, yields, selected = wanted, as_column("par_yields", par_yields), max(par_yields.selected)
    else:
        asked = _maturities(wanted)[0]
        headings, yields = _sides("par_yields", par_yields, asked)
        selected = yields.shape[0]
    times, rows = _points(headings, yields, selected)
    rates = _as_decimals(yields, rows, headings, yield_unit)
    if headings is not wanted:
        offered = _maturities(headings)[0]
        if (position := first_true(~np.isin(asked.round(2), offered.round(2)))) is not None:
            raise UnreadableInput(
                "par_yields", f"its maturities lack the {shown(asked[position])} years asked for"
            )
        kept = np.isin(times.round(2), asked.round(2))
        refuse(not kept.any(), "par_yields", "every yield is blank", error=MissingInput)
        times, rates = times[kept], rates[kept]
    RATE.check_extremes("par_yields", rates)
    return curve.zero_curve(times, rates, coupons_per_year)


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
