"""Rows of values in which a number may be unknown, and Excel's arithmetic on them."""

import math
from operator import add, mul, sub, truediv
from typing import Any

from xlpricing.files.tokens import Token, tokens
from xlpricing.portable.remembered import remembered
from xlpricing.portable.stored_sheet import Error
from xlpricing.portable.syntax import Unknown

Rows = list[list[Any]]
_Open = type("_Open", (float,), {})  # A number that is not worked out
SOME_NUMBER, SOME_DATE = _Open(0.123456789), _Open(45000.123456789)
_MOST_CELLS = 100_000
_ARITHMETIC: dict[str, Any] = {"+": add, "-": sub, "*": mul, "/": truediv, "^": math.pow}


@remembered
def _has_open(grid: Rows) -> bool:
    return any(isinstance(cell, _Open) for row in grid for cell in row)


def is_known(options: list[Rows]) -> bool:
    return len(options) == 1 and not _has_open(options[0])


def check_size(cells: int) -> None:
    if cells > _MOST_CELLS:
        raise Unknown(f"a range of over {_MOST_CELLS:,} cells")


def shape_of(*grids: Rows) -> tuple[int, int]:
    """The shape of a result that is calculated cell by cell."""
    height, width = max(map(len, grids), default=1), max((len(grid[0]) for grid in grids), default=1)
    check_size(height * width)
    return height, width


@remembered
def filled(shape: tuple[int, int], value: Any = SOME_NUMBER) -> Rows:
    return [[value] * shape[1] for _ in range(shape[0])]


@remembered
def spread(grid: Rows, shape: tuple[int, int]) -> Rows:
    """A single row or column is repeated, and any other shortfall is #N/A."""

    def stretched(items: list[Any], size: int, gap: Any) -> list[Any]:
        return items * size if len(items) == 1 else items + [gap] * (size - len(items))

    gap = Error("#N/A")
    return stretched([stretched(row, shape[1], gap) for row in grid], shape[0], [gap] * shape[1])


@remembered
def transposed(grid: Rows) -> Rows:
    return [list(column) for column in zip(*grid)]


@remembered
def arithmetic(first: Rows, sign: str, second: Rows) -> Rows:
    def one(*pair: Any) -> float:
        if sign in "+-" and (pair[0] is SOME_DATE) != (pair[1] is SOME_DATE):
            return SOME_DATE
        if any(isinstance(each, (_Open, str)) for each in pair) or (sign == "^" and not pair[0]):
            return SOME_NUMBER
        try:
            result = _ARITHMETIC[sign](*(float(each or 0) for each in pair))
        except (ArithmeticError, ValueError):
            return SOME_NUMBER
        return result if math.isfinite(result) else SOME_NUMBER

    shape = shape_of(first, second)
    return [list(map(one, *rows)) for rows in zip(spread(first, shape), spread(second, shape))]


def constant(token: Token) -> Rows:
    """The value of a number, text, error, truth value or array as a formula spells it."""
    match token.kind:
        case "number":
            return [[float(token.body)]]
        case "text":
            return [[token.body[1:-1].replace('""', '"')]]
        case "error":
            return [[Error(token.body)]]
        case "name":
            return [[token.body.upper() == "TRUE"]]
    rows: Rows = [[]]
    is_negative = False
    for item in tokens(token.body[1:-1]):
        if item.text == ";":
            rows.append([])
        elif item.kind not in ("sign", "space"):
            value = constant(item)[0][0]
            rows[-1].append(-value if is_negative else value)
        is_negative = item.text == "-"
    return rows
