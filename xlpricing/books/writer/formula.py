"""Formulas that know their text and their value."""

import math
import operator
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.reading.text import error_code

COMPARISON, JOIN, SUM, PRODUCT, POWER, ATOM = range(6)
_UNKNOWN = object()
_SHEET_MARK = "\0"  # Stands around a sheet's name until the formula is placed, so its own sheet can be left out.


def quoted_sheet(name: str) -> str:
    return "'{}'".format(name.replace("'", "''"))


def numeric(value: Any) -> Any:
    """A value as arithmetic sees it: a blank is 0, and an error or a text is NaN."""
    if isinstance(value, list):
        return np.array([[numeric(cell) for cell in row] for row in value])
    if isinstance(value, np.ndarray):
        return value.astype(float)
    return np.float64(0 if value is None else np.nan if isinstance(value, str) else value)


def is_error(value: Any) -> bool:
    return bool(error_code(value)) or (isinstance(value, float) and not math.isfinite(value))


class Formula:
    """The value is worked out on first use, so a formula may refer to cells that are written later."""

    def __init__(
        self, text: str, compute: Callable[[], Any], rank: int = ATOM, parts: Iterable["Formula"] = ()
    ) -> None:
        self.text, self._compute, self.rank, self._parts = text, compute, rank, list(parts)
        self._value: Any = _UNKNOWN
        self.calls_us: bool = any(part.calls_us for part in self._parts)

    def needs(self) -> list["Formula"]:
        return self._parts

    @property
    def value(self) -> Any:
        """What it needs is worked out first, from a stack: a chain of cells is too long for recursion."""
        if self._value is not _UNKNOWN:
            return self._value
        pending, waited = [self], set()
        while self._value is _UNKNOWN:
            formula = pending[-1]
            if formula._value is not _UNKNOWN:
                pending.pop()
            elif unknown := [part for part in formula.needs() if part._value is _UNKNOWN]:
                if formula in waited:
                    raise ValueError(f"A circular reference through {formula.on('')}")
                waited.add(formula)
                pending += unknown
            else:
                with np.errstate(all="ignore"):
                    formula._value = formula._compute()
        return self._value

    def on(self, sheet: str) -> str:
        """The text for a cell of this sheet."""
        parts = self.text.split(_SHEET_MARK)
        parts[1::2] = ["" if name == sheet else f"{quoted_sheet(name)}!" for name in parts[1::2]]
        return "=" + "".join(parts)

    def stored_as(self, value: Any) -> "Formula":
        """The same formula with another stored value, where its own would depend on the machine."""
        self._value = value
        return self

    def inside(self, rank: int) -> str:
        return self.text if self.rank >= rank else f"({self.text})"

    def __add__(self, other: Any) -> "Formula":
        return _binary(self, "+", other)

    def __radd__(self, other: Any) -> "Formula":
        return _binary(other, "+", self)

    def __sub__(self, other: Any) -> "Formula":
        return _binary(self, "-", other)

    def __rsub__(self, other: Any) -> "Formula":
        return _binary(other, "-", self)

    def __mul__(self, other: Any) -> "Formula":
        return _binary(self, "*", other)

    def __rmul__(self, other: Any) -> "Formula":
        return _binary(other, "*", self)

    def __truediv__(self, other: Any) -> "Formula":
        return _binary(self, "/", other)

    def __rtruediv__(self, other: Any) -> "Formula":
        return _binary(other, "/", self)

    def __pow__(self, other: Any) -> "Formula":
        return _binary(self, "^", other)

    def __neg__(self) -> "Formula":
        return Formula(f"-{self.inside(ATOM)}", lambda: -numeric(self.value), PRODUCT, [self])

    def __lt__(self, other: Any) -> "Formula":
        return _binary(self, "<", other)

    def __le__(self, other: Any) -> "Formula":
        return _binary(self, "<=", other)

    def __gt__(self, other: Any) -> "Formula":
        return _binary(self, ">", other)

    def __ge__(self, other: Any) -> "Formula":
        return _binary(self, ">=", other)

    def equals(self, other: Any) -> "Formula":
        return _binary(self, "=", other)


def literal(value: Any) -> str:
    if isinstance(value, list):
        return "{" + ";".join(",".join(map(literal, row)) for row in value) + "}"
    if isinstance(value, str):
        return '"{}"'.format(value.replace('"', '""').replace(_SHEET_MARK, ""))
    return str(value).upper() if isinstance(value, bool) else repr(float(value)).removesuffix(".0").upper()


def formula(value: Any) -> Formula:
    """A constant as a formula. A flat list is a row."""
    if isinstance(value, Formula):
        return value
    if isinstance(value, list) and not isinstance(value[0], list):
        value = [value]
    text = literal(value)
    return Formula(text, lambda: value, PRODUCT if text.startswith("-") else ATOM)


_OPERATORS: dict[str, tuple[Callable[[Any, Any], Any], int]] = {
    "+": (operator.add, SUM),
    "-": (operator.sub, SUM),
    "*": (operator.mul, PRODUCT),
    "/": (operator.truediv, PRODUCT),
    "^": (operator.pow, POWER),
    "<": (operator.lt, COMPARISON),
    "<=": (operator.le, COMPARISON),
    ">": (operator.gt, COMPARISON),
    ">=": (operator.ge, COMPARISON),
    "=": (operator.eq, COMPARISON),
}


def _binary(first: Any, symbol: str, second: Any) -> Formula:
    left, right = formula(first), formula(second)
    function, rank = _OPERATORS[symbol]

    def compute() -> Any:
        if symbol == "=" and isinstance(right.value, str):
            return np.array(left.value, dtype=object) == right.value
        a, b = numeric(left.value), numeric(right.value)
        result = function(a, b)
        return np.nan if np.ndim(result) == 0 and (np.isnan(a) or np.isnan(b)) else result

    return Formula(
        f"{left.inside(rank + (symbol == '^'))}{symbol}{right.inside(rank + 1)}", compute, rank, [left, right]
    )


class Ref(Formula):
    """A cell or a rectangle of cells. Index it as an array: ``ref[2]``, ``ref[1:, 0]``."""

    def __init__(self, sheet: str, cells: Mapping[tuple[int, int], Any], rows: range, columns: range) -> None:
        self.sheet, self.rows, self.columns, self._cells = sheet, rows, columns, cells
        place = xl_rowcol_to_cell(rows[0], columns[0]) if self._is_cell else self._area
        super().__init__(f"{_SHEET_MARK}{sheet}{_SHEET_MARK}{place}", self._read)

    @property
    def _is_cell(self) -> bool:
        return len(self.rows) * len(self.columns) == 1

    @property
    def _area(self) -> str:
        return str(xl_range_abs(self.rows[0], self.columns[0], self.rows[-1], self.columns[-1]))

    @property
    def address(self) -> str:
        return f"{quoted_sheet(self.sheet)}!{self._area}"

    def _read(self) -> Any:
        cells = self._cells
        values = [
            [cells[row, column].value if (row, column) in cells else None for column in self.columns]
            for row in self.rows
        ]
        return values[0][0] if self._is_cell else values

    def needs(self) -> list[Formula]:
        cells = (self._cells.get((row, column)) for row in self.rows for column in self.columns)
        return [cell.content for cell in cells if cell is not None and isinstance(cell.content, Formula)]

    def __len__(self) -> int:
        return len(self.rows) if len(self.rows) > 1 else len(self.columns)

    def __getitem__(self, index: Any) -> "Ref":
        if not isinstance(index, tuple):
            index = (index, slice(None)) if len(self.rows) > 1 else (0, index)
        rows, columns = (
            span[part] if isinstance(part, slice) else range(span[part], span[part] + 1)
            for span, part in zip((self.rows, self.columns), index)
        )
        return Ref(self.sheet, self._cells, rows, columns)

    def through(self, last: "Ref") -> "Ref":
        """The rectangle from this one's first cell to the other's last."""
        return Ref(
            self.sheet, self._cells, range(self.rows[0], last.rows.stop), range(self.columns[0], last.columns.stop)
        )

    def called(self, name: str, scope: str | None) -> "Ref":
        """The same cells under a defined name, which is local to the sheet ``scope`` if there is one."""
        named = Ref(self.sheet, self._cells, self.rows, self.columns)
        named.text = f"{_SHEET_MARK}{scope}{_SHEET_MARK}{name}" if scope else name
        return named


def plain(value: Any) -> Any:
    """A value as a host passes it."""
    if isinstance(value, list):
        return [plain(each) for each in value]
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value


def ours(name: str, /, **arguments: Any) -> Formula:
    """A call of a catalogue function. Arguments go in their positions, and those between are left out."""
    function, given = CATALOGUE[name], {key: formula(value) for key, value in arguments.items()}
    order = list(function.arguments)
    used = order[: max(map(order.index, given), default=-1) + 1]
    text = f"{name}({','.join(given[key].text if key in given else '' for key in used)})"

    def compute() -> Any:
        return call(function, {key: plain(each.value) for key, each in given.items()})

    called = Formula(text, compute, parts=given.values())
    called.calls_us = True
    return called
