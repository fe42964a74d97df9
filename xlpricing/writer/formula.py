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
_UNKNOWN, _FLOAT = object(), np.float64
_DEEPEST = 60  # Formulas that are worked out one inside another
_MOST_TAKEN = 12  # An argument with more parts stays a formula of its own.
_calls_us = operator.attrgetter("calls_us")
_SHEET_MARK = "\0"  # Stands around a sheet's name until the formula is placed, so its own sheet can be left out.


def quoted_sheet(name: str) -> str:
    return "'{}'".format(name.replace("'", "''"))


def numeric(value: Any) -> Any:
    """A value as arithmetic sees it: a blank is 0, and an error or a text is NaN."""
    if type(value) is _FLOAT:
        return value
    if type(value) is int or type(value) is float:
        return _FLOAT(value)
    if isinstance(value, list):
        return np.array([[numeric(cell) for cell in row] for row in value])
    if isinstance(value, np.ndarray):
        return value.astype(float)
    return np.float64(0 if value is None else np.nan if isinstance(value, str) else value)


def is_error(value: Any) -> bool:
    if isinstance(value, float):
        return not math.isfinite(value)
    return isinstance(value, str) and value[:1] == "#" and error_code(value) is not None


class Formula:
    """``compute`` gives its value from those of its ``parts``.

    That is done on first use, so a formula may refer to cells that are written later. A line of a filing has many
    thousands of formulas, so none holds a dictionary or a closure of its own for the garbage collector to walk.
    """

    __slots__ = ("_compute", "_parts", "_value", "calls_us", "rank", "text")

    def __init__(
        self,
        text: str,
        compute: Callable[..., Any],
        rank: int = ATOM,
        parts: Iterable["Formula"] = (),
        calls_us: bool | None = None,
    ) -> None:
        """Unless it is told, it calls a function of ours if one of its parts does."""
        self.text, self._compute, self.rank = text, compute, rank
        self._parts = tuple(parts)
        self._value: Any = _UNKNOWN
        self.calls_us: bool = any(map(_calls_us, self._parts)) if calls_us is None else calls_us

    def needs(self) -> Sequence["Formula"]:
        return self._parts

    @property
    def value(self) -> Any:
        if self._value is _UNKNOWN:
            with np.errstate(all="ignore"):
                self._by_recursion(_DEEPEST)
        return self._value

    def _by_recursion(self, depth: int) -> Any:
        if not depth:
            return self._from_a_stack()
        values = [
            part._by_recursion(depth - 1) if part._value is _UNKNOWN else part._value for part in self._parts
        ]
        self._value = self._compute(*values)
        return self._value

    def _from_a_stack(self) -> Any:
        """Slower than recursion, for which a chain of cells may be too long."""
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
                formula._by_recursion(1)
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
    a = left if type(left) is _FLOAT else numeric(left)
    b = right if type(right) is _FLOAT else numeric(right)
    result = function(a, b)
    if type(a) is _FLOAT and type(b) is _FLOAT and (a != a or b != b):  # A comparison would hide an error.
        return np.nan
    return result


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
    shape: tuple[Step, ...] = ()
    calls_us = False
    for each in arguments:
        calls_us = calls_us or each.calls_us
        if type(each._compute) is Composition and each._value is _UNKNOWN and len(each._parts) <= _MOST_TAKEN:
            shape += ((each._compute, len(each._parts)),)
            parts += each._parts
        else:
            shape += (None,)
            parts += (each,)
    return Formula(text, composition(compute, shape), rank, parts, calls_us)


def _negative(value: Any) -> Any:
    return -numeric(value)


def _binary(first: Any, symbol: str, second: Any) -> Formula:
    left = first if isinstance(first, Formula) else operand(first)
    right = second if isinstance(second, Formula) else operand(second)
    compute, rank = _OPERATORS[symbol]
    before = left.text if left.rank >= rank + (rank == POWER) else f"({left.text})"
    after = right.text if right.rank > rank else f"({right.text})"
    return composed(f"{before}{symbol}{after}", compute, rank, (left, right))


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


def _value_of(cell: Any, depth: int) -> Any:
    if cell is None:
        return None
    if not isinstance(content := cell.content, Formula):
        return content
    value = content._by_recursion(depth - 1) if content._value is _UNKNOWN else content._value
    return value if cell.spill is None else cell.stored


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

    def _by_recursion(self, depth: int) -> Any:
        if not depth:
            return self._from_a_stack()
        cells, rows, columns = self._cells, self.rows, self.columns
        if len(columns) > 1:
            self._value = [[_value_of(cells.get((row, column)), depth) for column in columns] for row in rows]
        elif len(rows) == 1:
            self._value = _value_of(cells.get((rows.start, columns.start)), depth)
        else:
            found = [cells.get((row, columns.start)) for row in rows]
            self._value = [[None] if cell is None else cell.as_row(_value_of(cell, depth)) for cell in found]
        return self._value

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

    def cell(self, down: int) -> "Ref":
        """One of its first column."""
        return Ref(self.sheet, self._cells, span_of(self.rows[down], 1), span_of(self.columns.start, 1))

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
    if type(value) is _FLOAT:
        return float(value)
    if isinstance(value, list):
        return [plain(each) for each in value]
    return value.tolist() if isinstance(value, (np.ndarray, np.generic)) else value


def ours(name: str, /, **arguments: Any) -> Formula:
    """A call of a catalogue function. Arguments go in their positions, and those between are left out."""
    function, given = CATALOGUE[name], {key: formula(value) for key, value in arguments.items()}
    order = list(function.arguments)
    used = order[: max(map(order.index, given), default=-1) + 1]
    text = f"{name}({','.join(given[key].text if key in given else '' for key in used)})"

    def compute(*values: Any) -> Any:
        return call(function, dict(zip(given, map(plain, values))))

    return Formula(text, compute, parts=given.values(), calls_us=True)
