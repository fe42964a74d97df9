"""How a twin reads each argument, and the cells that only Python can read."""

from typing import Any

from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.cells.declaration import Function
from xlpricing.core.dates import FIRST_YEAR, LAST_YEAR
from xlpricing.inputs import Axis, Input, Kind
from xlpricing.inputs.kinds import YEAR_END
from xlpricing.portable.lambdas.spelling import constant
from xlpricing.portable.remembered import remembered
from xlpricing.reading.period_labels import SERIAL_DATES
from xlpricing.reading.text import error_code

ONE_CELL = "{1,1,1,1}"
_HEADINGS = ("line", "lines", "lob", "name", "branch", "class", "segment", "coverage", "group", "line name")
NOT_NAMES = (*_HEADINGS, "avg", "mean", "median", "variance", "cv", "std")
_TOTALS = ("total", "overall", "combined", "aggregate", "company", "portfolio", " sum ", " all ", " all-", "(all")
NOT_IN_NAMES = (*_TOTALS, "average", "of business")
_WORDS = {word for function in CATALOGUE.values() for spec in function.arguments.values() for word in spec.choices}


def choices_of(function: Function, name: str) -> tuple[str, ...]:
    """The lognormal option model is an integral, which has no twin."""
    is_option_model = name == "distribution" and function.name.startswith("OPM_")
    return ("normal",) if is_option_model else function.arguments[name].choices


def reading(function: Function, name: str, at: str) -> str:
    """The formula that reads an argument. ``at`` says which result a one-number argument is read for."""
    spec, default = function.arguments[name], function.calculation.defaults[name]
    default = "NA()" if function.is_required(name) else constant("" if default is None else default)
    domain = spec.domain
    ends = "whole" if domain.whole else domain.ends
    valid = ", ".join(map(constant, (ends, domain.low, min(domain.high, domain.factor_from))))
    if domain.unit == "year" and "fiscal_year_end" in function.arguments:
        return f"XLP.READ.YEAR({name}, {at}, {reading(function, 'fiscal_year_end', ONE_CELL)})"
    if domain is YEAR_END:
        return f"XLP.READ.NUMBER({name}, {ONE_CELL}, {default}, {valid})"
    if spec.kind is Kind.NUMBER and domain.calendar:
        return f"XLP.READ.DATE({name}, {at}, {constant(domain.unit == 'year')})"
    listed = f"XLP.READ.LIST({name}, {default}, {valid})"
    return {
        Kind.NUMBER: f"XLP.READ.NUMBER({name}, {at}, {default}, {valid})",
        Kind.LIST: f"XLP.READ.SERIES({listed})" if Axis.PERIODS in spec.axes else listed,
        Kind.PAYOUT: f"XLP.READ.SHARES({name}, {default})",
        Kind.CORRELATION: f"XLP.READ.MATRIX({name}, {default})",
        Kind.MATRIX: f"XLP.READ.MATRIX({name}, {default})",
        Kind.WORD: f"XLP.READ.WORD({name}, {default}, {constant(choices_of(function, name))})",
        Kind.FLAG: f"XLP.READ.FLAG({name}, {default})",
        Kind.NAMES: f"XLP.READ.NAMES({name})",
    }[spec.kind]


def _is_blank(cell: Any) -> bool:
    return cell is None or cell == ""


def _ends_in_blanks(rows: list[list[Any]]) -> bool:
    return all(map(_is_blank, rows[-1])) or all(_is_blank(row[-1]) for row in rows)


def _is_name(cell: Any) -> bool:
    text = cell.strip().lower() if isinstance(cell, str) else ""
    padded = f" {text.replace('all other', 'other')} "
    return bool(text) and text not in NOT_NAMES and not any(part in padded for part in NOT_IN_NAMES)


def _is_date_or_year(number: float) -> bool:
    return FIRST_YEAR <= number <= LAST_YEAR or SERIAL_DATES[0] <= number <= SERIAL_DATES[1]


def likeness(cell: Any) -> object:
    """All that ``misread`` can tell of a cell, so that of many alike only one need be tried."""
    if isinstance(cell, str):
        word = cell.strip(" ").lower()
        return _is_blank(cell), bool(error_code(cell)), _is_name(cell), word in _WORDS and word
    return cell is not None and (type(cell), cell in (0, 1), cell <= 12, _is_date_or_year(cell))


def _misread_numbers(spec: Input, lifts: bool, rows: list[list[Any]], filled: list[Any]) -> str | None:
    height, width = len(rows), len(rows[0])
    if any(isinstance(cell, str | bool) for cell in filled):
        return "holds labels, or numbers as text"
    if spec.kind in (Kind.LIST, Kind.PAYOUT):
        cells = [cell for row in rows for cell in row]
        if min(height, width) > 1:
            return "is not one row or one column"
        return "starts with a blank" if _is_blank(cells[0]) else None
    if spec.domain is YEAR_END:
        return None if height * width == 1 and all(cell <= 12 for cell in filled) else "is not one month's number"
    if spec.domain.calendar and not all(map(_is_date_or_year, filled)):
        return "is neither a date nor a year"
    if height * width == 1:
        return None
    if spec.kind is Kind.CORRELATION:
        pairs = ((rows[one][other], rows[other][one]) for one in range(height) for other in range(one))
        is_whole = height == width and not any(all(map(_is_blank, pair)) for pair in pairs)
        return None if is_whole else "is not a square that holds every pair"
    if spec.kind is Kind.NUMBER and not lifts:
        return "is a range"
    return "ends in blank cells" if _ends_in_blanks(rows) else None


@remembered
def misread(function: Function, argument: str, rows: list[list[Any]]) -> str | None:
    """Why the twin would refuse these cells though Python may not, or None. An error passes through both."""
    spec = function.arguments[argument]
    cells = [cell for row in rows for cell in row]
    filled = [cell for cell in cells if not _is_blank(cell) and not error_code(cell)]
    if all(map(_is_blank, cells)):
        is_one = len(cells) == 1 or spec.kind not in (Kind.NUMBER, Kind.WORD, Kind.FLAG)
        reason = None if is_one else "is a range of blank cells"
    elif spec.kind is Kind.WORD:
        choices = choices_of(function, argument)
        is_known = len(cells) == 1 and all(str(cell).strip(" ").lower() in choices for cell in filled)
        reason = None if is_known else f"is not {' or '.join(choices)}"
    elif spec.kind is Kind.FLAG:
        reason = None if len(cells) == 1 and set(filled) <= {0, 1} else "is not TRUE or FALSE"
    elif spec.kind is Kind.NAMES:
        are_names = min(len(rows), len(rows[0])) == 1 and all(map(_is_name, filled))
        reason = None if are_names else "holds a heading, a total or a number"
    else:
        reason = _misread_numbers(spec, function.lifts, rows, filled)
    return reason and f"{argument} {reason}"
