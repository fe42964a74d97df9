"""Formulas that know their text and their value."""

import math
import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache, partial
from typing import Any

import numpy as np
from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.reading.text import error_code
from xlpricing.writer.composition import Composition, Step, composition

COMPARISON, JOIN, SUM, PRODUCT, POWER, ATOM = range(6)
_UNKNOWN = object()
_MOST_TAKEN = 12  # An argument with more parts stays a formula of its own.
_calls_us = operator.attrgetter("calls_us")
_SHEET_MARK = "\0"  # Stands around a sheet's name until the formula is placed, so its own sheet can be left out.


def quoted_sheet(name: str) -> str:
    return "'{}'".format(name.replace("'", "''"))


def numeric(value: Any) -> Any:
    """A value as arithmetic sees it: a blank is 0, and an error or a text is NaN."""
    if isinstance(value, np.float64):
        return value
    if type(value) is int or type(value) is float:
        return np.float64(value)
    if isinstance(value, list):
        return np.array([[numeric(cell) for cell in row] for row in value])
    if isinstance(value, np.ndarray):
        return value.astype(float)
    return np.float64(0 if value is None else np.nan if isinstance(value, str) else value)


def is_error(value: Any) -> bool:
    return not math.isfinite(value) if isinstance(value, float) else bool(error_code(value))


class Formula:
    """``compute`` gives its value from those of its ``parts``.

    That is done on first use, so a formula may refer to cells that are written later. A line of a filing has many
    thousands of formulas, so none holds a dictionary or a closure of its own for the garbage collector to walk.
    """

    __slots__ = ("_compute", "_parts", "_value", "calls_us", "rank", "text")

    def __init__(
        self, text: str, compute: Callable[..., Any], rank: int = ATOM, parts: Iterable["Formula"] = ()
    ) -> None:
        self.text, self._compute, self.rank, self._parts = text, compute, rank, tuple(parts)
        self._value: Any = _UNKNOWN
        self.calls_us: bool = any(map(_calls_us, self._parts))

    def needs(self) -> Sequence["Formula"]:
        return self._parts

    def _worked_out(self) -> Any:
        return self._compute(*[part._value for part in self._parts])

    @property
    def value(self) -> Any:
        """What it needs is worked out first, from a stack: a chain of cells is too long for recursion."""
        if self._value is not _UNKNOWN:
            return self._value
        pending, waited = [self], set()
        with np.errstate(all="ignore"):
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
                    formula._value = formula._worked_out()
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

    def forget_parts(self) -> None:
        """Free what a known value was worked out from. It then ``needs`` nothing."""
        if self._value is not _UNKNOWN:
            self._parts = ()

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
        return composed(f"-{self.inside(ATOM)}", _negative, PRODUCT, [self])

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


def _nothing() -> None:
    """Stands for ``compute`` where the value comes from elsewhere."""


def formula(value: Any) -> Formula:
    """A constant as a formula. A flat list is a row."""
    if isinstance(value, Formula):
        return value
    if isinstance(value, list) and not isinstance(value[0], list):
        value = [value]
    text = literal(value)
    return Formula(text, _nothing, PRODUCT if text.startswith("-") else ATOM).stored_as(value)


_shared_constant = lru_cache(maxsize=1024, typed=True)(formula)


def operand(value: Any) -> Formula:
    """A part of a larger formula. Whole numbers and texts recur so often that each is made once."""
    if isinstance(value, Formula):
        return value
    return _shared_constant(value) if type(value) in (int, bool, str) else formula(value)


def _on_numbers(function: Callable[[Any, Any], Any], left: Any, right: Any) -> Any:
    a = left if type(left) is np.float64 else numeric(left)
    b = right if type(right) is np.float64 else numeric(right)
    result = function(a, b)
    return np.nan if isinstance(result, np.generic) and (math.isnan(a) or math.isnan(b)) else result


def _equal(left: Any, right: Any) -> Any:
    return (
        np.array(left, dtype=object) == right if isinstance(right, str) else _on_numbers(operator.eq, left, right)
    )


_OPERATORS: dict[str, tuple[Callable[[Any, Any], Any], int]] = {
    "+": (partial(_on_numbers, operator.add), SUM),
    "-": (partial(_on_numbers, operator.sub), SUM),
    "*": (partial(_on_numbers, operator.mul), PRODUCT),
    "/": (partial(_on_numbers, operator.truediv), PRODUCT),
    "^": (partial(_on_numbers, operator.pow), POWER),
    "<": (partial(_on_numbers, operator.lt), COMPARISON),
    "<=": (partial(_on_numbers, operator.le), COMPARISON),
    ">": (partial(_on_numbers, operator.gt), COMPARISON),
    ">=": (partial(_on_numbers, operator.ge), COMPARISON),
    "=": (_equal, COMPARISON),
}


def composed(text: str, compute: Callable[..., Any], rank: int, arguments: Iterable[Formula]) -> Formula:
    """An operator or a native function, which takes its arguments' parts for its own.

    So ``ABS(a * b) + c`` has three parts, and neither ``a * b`` nor its size need be kept.
    """
    parts: tuple[Formula, ...] = ()
    shape: list[Step] = []
    for each in arguments:
        if type(each._compute) is Composition and each._value is _UNKNOWN and len(each._parts) <= _MOST_TAKEN:
            shape.append((each._compute, len(each._parts)))
            parts += each._parts
        else:
            shape.append(None)
            parts += (each,)
    return Formula(text, composition(compute, tuple(shape)), rank, parts)


def _negative(value: Any) -> Any:
    return -numeric(value)


def _binary(first: Any, symbol: str, second: Any) -> Formula:
    left, right = operand(first), operand(second)
    compute, rank = _OPERATORS[symbol]
    text = f"{left.inside(rank + (symbol == '^'))}{symbol}{right.inside(rank + 1)}"
    return composed(text, compute, rank, (left, right))


@lru_cache(maxsize=8192)
def span_of(start: int, count: int) -> range:
    """Rows or columns. Most references have the same as many others, and share them."""
    return range(start, start + count)


@lru_cache(maxsize=16384)
def address_of(rows: range, columns: range) -> str:
    """Such as B7 or $B$7:$C$9."""
    if len(rows) * len(columns) == 1:
        return str(xl_rowcol_to_cell(rows[0], columns[0]))
    return str(xl_range_abs(rows[0], columns[0], rows[-1], columns[-1]))


def _part(span: range, index: int | slice) -> range:
    if not isinstance(index, slice):
        return span_of(span[index], 1)
    part = span[index]
    return span_of(part.start, len(part)) if part.step == 1 and part else part


class Ref(Formula):
    """A cell or a rectangle of cells. Index it as an array: ``ref[2]``, ``ref[1:, 0]``."""

    __slots__ = ("_cells", "_name", "columns", "rows", "sheet")

    def __init__(self, sheet: str, cells: Mapping[tuple[int, int], Any], rows: range, columns: range) -> None:
        self.sheet, self.rows, self.columns, self._cells = sheet, rows, columns, cells
        self._value, self._compute, self._parts = _UNKNOWN, _nothing, ()
        self._name, self.rank, self.calls_us = "", ATOM, False

    @property
    def text(self) -> str:  # type: ignore[override]
        return self._name or f"{_SHEET_MARK}{self.sheet}{_SHEET_MARK}{address_of(self.rows, self.columns)}"

    @property
    def _is_cell(self) -> bool:
        return len(self.rows) * len(self.columns) == 1

    @property
    def corners(self) -> tuple[int, int, int, int]:
        return self.rows[0], self.columns[0], self.rows[-1], self.columns[-1]

    @property
    def places(self) -> list[tuple[int, int]]:
        return [(row, column) for row in self.rows for column in self.columns]

    @property
    def first(self) -> Any:
        """The sheet's own Cell in the top left corner."""
        return self._cells[self.rows[0], self.columns[0]]

    @property
    def has_note(self) -> bool:
        """Whether it starts in a row of its own, with a note beside it, and not in a table."""
        beside = self._cells.get((self.rows[0], self.columns[-1] + 1))
        return beside is not None and bool(beside.spans)

    @property
    def _area(self) -> str:
        return str(xl_range_abs(*self.corners))

    @property
    def address(self) -> str:
        return f"{quoted_sheet(self.sheet)}!{self._area}"

    def _worked_out(self) -> Any:
        cells = self._cells
        if self._is_cell:
            cell = cells.get((self.rows.start, self.columns.start))
            return None if cell is None else cell.value
        if len(self.columns) == 1:
            found = (cells.get((row, self.columns.start)) for row in self.rows)
            return [[None] if cell is None else cell.as_row() for cell in found]
        return [
            [cells[row, column].value if (row, column) in cells else None for column in self.columns]
            for row in self.rows
        ]

    def needs(self) -> list[Formula]:
        cells = self._cells
        return [
            cell.content
            for row in self.rows
            for column in self.columns
            if (cell := cells.get((row, column))) is not None and isinstance(cell.content, Formula)
        ]

    def __len__(self) -> int:
        return len(self.rows) if len(self.rows) > 1 else len(self.columns)

    def __getitem__(self, index: Any) -> "Ref":
        if not isinstance(index, tuple):
            index = (index, slice(None)) if len(self.rows) > 1 else (0, index)
        return Ref(self.sheet, self._cells, _part(self.rows, index[0]), _part(self.columns, index[1]))

    def through(self, last: "Ref") -> "Ref":
        """The rectangle from this one's first cell to the other's last."""
        return Ref(
            self.sheet, self._cells, range(self.rows[0], last.rows.stop), range(self.columns[0], last.columns.stop)
        )

    def called(self, name: str, scope: str | None) -> "Ref":
        """The same cells under a defined name, which is local to the sheet ``scope`` if there is one."""
        named = Ref(self.sheet, self._cells, self.rows, self.columns)
        named._name = f"{_SHEET_MARK}{scope}{_SHEET_MARK}{name}" if scope else name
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

    def compute(*values: Any) -> Any:
        return call(function, dict(zip(given, map(plain, values))))

    called = Formula(text, compute, parts=given.values())
    called.calls_us = True
    return called
