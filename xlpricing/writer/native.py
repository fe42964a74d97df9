"""The spreadsheet's own functions that our workbooks use. All are in Excel 2016 and LibreOffice 7.4."""

import calendar
import datetime
from collections.abc import Callable, Iterable
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

import numpy as np
from scipy.special import ndtr, stdtr

from xlpricing.core.errors import NoSolution
from xlpricing.models.normal_option import density
from xlpricing.models.rates_of_return import irr_roots
from xlpricing.writer.formula import ATOM, JOIN, Computed, Formula, composed, is_error, numeric, operand, plain

SERIAL_ZERO = datetime.date(1899, 12, 30)  # The day from which a spreadsheet counts
_LAST_DAY = (datetime.date.max - SERIAL_ZERO).days


def _native(name: str, compute: Callable[..., Any]) -> Callable[..., Formula]:
    def build(*arguments: Any) -> Formula:
        parts = [operand(argument) for argument in arguments]
        return composed(f"{name}({','.join([part.text for part in parts])})", compute, ATOM, parts)

    return build


def _cells(*values: Any) -> list[Any]:
    cells: list[Any] = []
    _gather(values, cells)
    return cells


def _gather(values: Iterable[Any], cells: list[Any]) -> None:
    for value in values:
        if type(value) is np.float64:
            cells.append(float(value))
        elif isinstance(value, list) or isinstance(value := plain(value), list):
            _gather(value, cells)
        else:
            cells.append(value)


def _numbers(*values: Any) -> Any:
    """The numbers in some ranges, and NaN for each error. Blanks and text are passed over."""
    return np.array(
        [
            cell if type(cell) is float else numeric(cell)
            for cell in _cells(*values)
            if not (cell is None or isinstance(cell, str)) or is_error(cell)
        ]
    )


def _is_number(value: Any) -> Any:
    found = [
        isinstance(cell, int | float) and not isinstance(cell, bool) and not is_error(cell)
        for cell in _cells(value)
    ]
    return np.reshape(found, np.shape(value)) if np.ndim(value) else found[0]


def _if_error(value: Any, otherwise: Any) -> Any:
    if isinstance(value, list):
        return [_if_error(each, otherwise) for each in value]
    return otherwise if is_error(value) else value


def _logical(combine: Callable[[Any], Any]) -> Callable[..., Any]:
    return lambda *values: np.nan if any(map(is_error, values)) else bool(combine(values))


def _round(value: Any, digits: int) -> Any:
    value = numeric(value)
    return (
        value
        if is_error(value)
        else float(
            Decimal(f"{value:.15g}").quantize(Decimal(10) ** -int(digits), ROUND_HALF_UP, Context(prec=400))
        )
    )


def _fixed(value: Any, digits: int) -> Any:
    value = _round(value, digits)
    return value if is_error(value) else f"{value:,.{int(digits)}f}"


def _index(table: Any, row: Any, column: Any = 1) -> Any:
    if is_error(row):
        return row
    if not isinstance(table, list):
        return table
    if not row:
        return [[cells[int(column) - 1]] for cells in table]
    down, across = (1, int(row)) if len(table) == 1 and column == 1 else (int(row), int(column))
    return table[down - 1][across - 1] if down <= len(table) and across <= len(table[0]) else "#REF!"


def _match(wanted: Any, cells: Any, _: int) -> Any:
    found = _cells(cells)
    return found.index(wanted) + 1 if wanted in found else np.nan


def _search(part: Any, text: Any) -> Any:
    """Where a word, or each of a range of words, stands in a text, whatever the case."""
    if isinstance(part, list):
        return [_search(each, text) for each in part]
    return str(text).lower().find(str(part).lower()) + 1 or "#VALUE!"


def _extreme(pick: Callable[[Any], Any]) -> Callable[..., Any]:
    """It is 0 where there is no number. A division by zero is an error like any other."""

    def compute(*values: Any) -> Any:
        numbers = _numbers(*values)
        if not numbers.size:
            return 0
        return pick(numbers) if np.isfinite(numbers).all() else np.nan

    return compute


def _average(*values: Any) -> Any:
    numbers = _numbers(*values)
    return numbers.mean() if numbers.size else np.nan


def _sum_ifs(values: Any, *conditions: Any) -> Any:
    """Each condition looks only at the cells that met those before it: a range may have thousands of rows."""
    values, *ranges = (each if isinstance(each, list) else [[each]] for each in (values, *conditions[::2]))
    first = conditions[1]
    met = [(at, column) for at, row in enumerate(ranges[0]) if first in row for column in range(len(row))]
    for cells, wanted in zip(ranges, conditions[1::2]):
        met = [(row, column) for row, column in met if cells[row][column] == wanted]
    return _numbers([values[row][column] for row, column in met]).sum()


def _aggregate(function: int, _: int, cells: Any) -> Any:
    """Only the largest (4) and the smallest (5), passing over errors (6)."""
    numbers = _numbers(cells)
    return {4: np.fmax, 5: np.fmin}[function].reduce(numbers, initial=np.nan)


def _of_date(part: Callable[[datetime.date], int]) -> Callable[..., Any]:
    def compute(serial: Any, *_: int) -> Any:
        days = numeric(serial)
        return part(SERIAL_ZERO + datetime.timedelta(int(days))) if 0 <= days <= _LAST_DAY else np.nan

    return compute


def _month_end(date: datetime.date) -> int:
    return (date.replace(day=calendar.monthrange(date.year, date.month)[1]) - SERIAL_ZERO).days


def _fit(heights: Any, times: Any) -> Any:
    return np.cov(_numbers(times), _numbers(heights))


def _irr(flows: Any, guess: Any) -> Any:
    try:
        return min(irr_roots(cash_flows=_numbers(flows)), key=lambda rate: abs(rate - guess))
    except NoSolution:
        return "#NUM!"


ABS = _native("ABS", lambda value: np.abs(numeric(value)))
AGGREGATE = _native("_xlfn.AGGREGATE", _aggregate)
AND = _native("AND", _logical(all))
AVERAGE = _native("AVERAGE", _average)
COLUMNS = _native("COLUMNS", lambda cells: len(cells[0]))
COUNT = _native("COUNT", lambda *values: np.isfinite(_numbers(*values)).sum())
COUNTA = _native("COUNTA", lambda *values: sum(cell is not None for cell in _cells(*values)))
COUNTIF = _native("COUNTIF", lambda cells, wanted: _cells(cells).count(wanted))
DAY = _native("DAY", _of_date(lambda date: date.day))
EOMONTH = _native("EOMONTH", _of_date(_month_end))
EXP = _native("EXP", lambda value: np.exp(numeric(value)))
FIND = _native("FIND", lambda part, text: str(text).find(part) + 1 or "#VALUE!")
FIXED = _native("FIXED", _fixed)
IF = _native("IF", lambda test, yes, no: np.nan if is_error(test) else yes if test else no)
IFERROR = _native("IFERROR", _if_error)
INDEX = _native("INDEX", _index)
INFO = _native("INFO", lambda _: "unknown")
INT = _native("INT", lambda value: np.floor(numeric(value)))
IRR = _native("IRR", _irr)
ISERROR = _native("ISERROR", is_error)
ISNUMBER = _native("ISNUMBER", _is_number)
LN = _native("LN", lambda value: np.log(numeric(value)))
MATCH = _native("MATCH", _match)
MAX = _native("MAX", _extreme(np.max))
MIN = _native("MIN", _extreme(np.min))
MONTH = _native("MONTH", _of_date(lambda date: date.month))
NA = _native("NA", lambda: np.nan)
NORM_S_DIST = _native("_xlfn.NORM.S.DIST", lambda z, cumulative: (ndtr if cumulative else density)(numeric(z)))
OR = _native("OR", _logical(any))
PRODUCT = _native("PRODUCT", lambda *values: _numbers(*values).prod())
ROUND = _native("ROUND", _round)
ROWS = _native("ROWS", len)
RSQ = _native("RSQ", lambda *pair: _fit(*pair)[0, 1] ** 2 / _fit(*pair).diagonal().prod())
SEARCH = _native("SEARCH", _search)
SIGN = _native("SIGN", lambda value: np.sign(numeric(value)))
SLOPE = _native("SLOPE", lambda *pair: _fit(*pair)[0, 1] / _fit(*pair)[0, 0])
SQRT = _native("SQRT", lambda value: np.sqrt(numeric(value)))
STDEVP = _native("STDEVP", lambda *values: _numbers(*values).std())
SUM = _native("SUM", lambda *values: _numbers(*values).sum())
SUMIFS = _native("SUMIFS", _sum_ifs)
SUMPRODUCT = _native("SUMPRODUCT", lambda *arrays: np.prod([numeric(each) for each in arrays], axis=0).sum())
TDIST = _native("TDIST", lambda t, freedom, tails: tails * stdtr(numeric(freedom), -numeric(t)))
TRANSPOSE = _native("TRANSPOSE", lambda rows: [list(column) for column in zip(*rows)])
TRIM = _native("TRIM", lambda value: "" if value is None else " ".join(str(value).split()))
YEAR = _native("YEAR", _of_date(lambda date: date.year))


def _joined(*values: Any) -> str:
    return "".join(each if isinstance(each, str) else f"{each:.15g}" for each in values if each is not None)


def join(*pieces: Any) -> Formula:
    """Texts and rounded numbers, joined with ``&``."""
    parts = [operand(piece) for piece in pieces]
    return Computed("&".join(part.inside(JOIN + 1) for part in parts), _joined, JOIN, parts)
