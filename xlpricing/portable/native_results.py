"""What Excel's own functions can give: numbers, truth values, or some of the cells that they are handed."""

from collections.abc import Callable, Sequence
from typing import Any

from xlpricing.portable.alike import thinned
from xlpricing.portable.partly_known import SOME_DATE, Rows, filled, is_known, shape_of, spread, transposed
from xlpricing.portable.remembered import remembered
from xlpricing.portable.stored_sheet import Error
from xlpricing.portable.syntax import Node, Unknown

Options = list[Rows]
_NOT_FOUND = Error("#N/A")  # An option of whatever chooses, so that its result is never taken as known.


def _shape(arguments: Sequence[Options]) -> tuple[int, int]:
    return shape_of(*(grid for options in arguments for grid in options))


def numbers(arguments: Sequence[Options]) -> Options:
    return [filled(_shape(arguments))]


def truths(arguments: Sequence[Options]) -> Options:
    return [filled(_shape(arguments), truth) for truth in (True, False)]


_ONE_NUMBER = """AVERAGE AVERAGEIF AVERAGEIFS COLUMNS CORREL COUNT COUNTA COUNTBLANK COUNTIF COUNTIFS COVAR
COVARIANCE.P COVARIANCE.S GEOMEAN INTERCEPT IRR MAX MAXIFS MEDIAN MIN MINIFS NPV PERCENTILE PERCENTILE.INC
PI PRODUCT RAND ROWS SLOPE STDEV STDEV.P STDEV.S STDEVP SUBTOTAL SUM SUMIF SUMIFS SUMPRODUCT SUMSQ VAR VAR.P
VAR.S VARP XIRR XNPV"""
_NUMBERS = """ABS CEILING DAY DAYS EXP FLOOR FV INT LEN LN LOG LOG10 MOD MONTH MROUND
N NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMSDIST NORMSINV PMT POWER PV RATE ROUND ROUNDDOWN ROUNDUP SIGN SQRT
TRUNC VALUE YEARFRAC"""
_DATES = "DATE DATEVALUE EDATE EOMONTH NOW TODAY YEAR"
_TRUTHS = "ISBLANK ISERR ISERROR ISNA ISNUMBER ISTEXT NOT"
ONE_CELL = dict.fromkeys(_ONE_NUMBER.split(), numbers) | dict.fromkeys(("AND", "OR", "TRUE", "FALSE"), truths)
EACH_CELL = dict.fromkeys(_NUMBERS.split(), numbers) | dict.fromkeys(_TRUTHS.split(), truths)
EACH_CELL |= dict.fromkeys(_DATES.split(), lambda arguments: [filled(_shape(arguments), SOME_DATE)])


@remembered
def _any_cell(grid: Rows, shape: tuple[int, int] = (1, 1)) -> Options:
    distinct = {(type(cell), cell): [[cell]] for row in grid for cell in row}
    return [filled(shape, rows[0][0]) for rows in thinned([*distinct.values(), [[_NOT_FOUND]]])]


def _position(options: Options) -> int | None:
    """A row or column's number, if it is known. Nought is all of them."""
    if _shape([options]) != (1, 1):
        raise Unknown("a lookup of several positions")
    value = options[0][0][0]
    return int(value or 0) if is_known(options) and not isinstance(value, str) else None


@remembered
def _rows_at(grid: Rows, position: int | None) -> Options:
    if position is None:
        return [[row] for row in grid] + [filled((1, len(grid[0])), _NOT_FOUND)]
    if not 0 <= position <= len(grid):
        raise Unknown("a position outside its range")
    return [[grid[position - 1]]] if position else [grid]


@remembered
def _index(grid: Rows, row: int | None, *rest: int | None) -> Options:
    column = rest[0] if rest else 0
    if not rest and len(grid) == 1:
        row, column = 0, row
    return thinned(transposed(part) for rows in _rows_at(grid, row) for part in _rows_at(transposed(rows), column))


@remembered
def _any_in_row(grid: Rows, position: int | None, shape: tuple[int, int]) -> Options:
    return thinned(cell for line in _rows_at(grid, position) for cell in _any_cell(line, shape))


def _branches(tests: Sequence[Node], branches: Sequence[Node], values: Callable[[Node], Options]) -> Options:
    shape = filled(_shape([_tested(test, values) for test in tests]), _NOT_FOUND)
    found = [grid for branch in branches for grid in values(branch)]
    return [spread(grid, shape_of(grid, shape)) for grid in found] + ([shape] if len(found) == 1 else [])


def _tested(test: Node, values: Callable[[Node], Options]) -> Options:
    """Only a test's shape matters. One that cannot be told is taken for a single cell."""
    try:
        return values(test)
    except Unknown:
        return [[[True]]]


def chosen(name: str, parts: Sequence[Node], values: Callable[[Node], Options]) -> Options:
    """The results of a function that chooses among cells. Only the arguments that matter are worked out."""
    found: Any
    match name, parts:
        case "IF", [test, branch]:
            return [*_branches([test], [branch], values), [[False]]]
        case "IF" | "CHOOSE", [test, _, *_]:
            return _branches([test], parts[1:], values)
        case "IFS", [_, _, *_]:
            return _branches(parts[::2], parts[1::2], values)
        case "SWITCH", [test, _, _, *_]:
            return _branches([test], [*parts[2::2], *([] if len(parts) % 2 else parts[-1:])], values)
        case "IFERROR" | "IFNA", [first, _]:
            return _branches([first], parts, values)
        case "NA", []:
            return [[[_NOT_FOUND]]]
        case "TRANSPOSE", [grid]:
            return list(map(transposed, values(grid)))
        case "SINGLE", [grid]:
            return [cell for each in values(grid) for cell in _any_cell(each)]
        case "INDEX", [grid, _] | [grid, _, _]:
            found = [_position(values(part)) for part in parts[1:]]
            return [part for each in values(grid) for part in _index(each, *found)]
        case "MATCH" | "XMATCH", [key, *_]:
            return numbers([_tested(key, values)])
        case "VLOOKUP" | "HLOOKUP", [key, table, position, *_]:
            found = [transposed(each) if name == "VLOOKUP" else each for each in values(table)]
            row, size = _position(values(position)), _shape([_tested(key, values)])
            return [cell for each in found for cell in _any_in_row(each, row, size)]
        case "LOOKUP", [key, *_, results]:
            return [cell for each in values(results) for cell in _any_cell(each, _shape([_tested(key, values)]))]
        case "XLOOKUP", [key, keys, results, *rest]:
            found = (None, 0) if _shape([values(keys)])[1] == 1 else (0, None)
            shape = filled(_shape([_tested(key, values)]))
            lines = [line for each in values(results) for line in _index(each, *found)]
            otherwise = [grid for part in rest[:1] if part.kind != "omitted" for grid in values(part)]
            return [spread(grid, shape_of(grid, shape)) for grid in lines + otherwise]
    raise Unknown(name.removeprefix("_XLPM."))
