"""Formulas that know their text and their value."""

import math
import operator
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial
from typing import Any

import numpy as np

from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.reading.text import error_code
from xlpricing.writer import marks
from xlpricing.writer.composition import Composition, Step, composition
from xlpricing.writer.marks import MARK

COMPARISON, JOIN, SUM, PRODUCT, POWER, ATOM = range(6)
UNKNOWN, _FLOAT = object(), np.float64
_DEEPEST = 60  # Formulas that are worked out one inside another
_MOST_TAKEN = 12  # An argument with more parts stays a formula of its own.
_calls_us = operator.attrgetter("calls_us")


def quoted_sheet(name: str) -> str:
    return "'{}'".format(name.replace("'", "''"))


def seen_from(tab: str, sheet: str, address: str) -> str:
    return address if sheet == tab else f"{quoted_sheet(sheet)}!{address}"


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
    """A text and its value, which is worked out on first use. So it may refer to cells that are written later.

    A line of a filing has many thousands, so none holds a dictionary or a closure of its own.
    """

    __slots__ = ("_value",)
    _value: Any
    text: str
    rank: int = ATOM
    calls_us: bool = False
    _compute: Callable[..., Any] | None = None
    _parts: tuple["Formula", ...] = ()

    def needs(self) -> Sequence["Formula"]:
        return self._parts

    @property
    def value(self) -> Any:
        if self._value is UNKNOWN:
            with np.errstate(all="ignore"):
                self._by_recursion(_DEEPEST)
        return self._value

    def _by_recursion(self, depth: int) -> Any:
        """Work the value out. At a ``depth`` of 0, what is left is done from a stack."""
        raise NotImplementedError

    def _from_a_stack(self) -> Any:
        """Slower than recursion, for which a chain of cells may be too long."""
        pending, waited = [self], set()
        while self._value is UNKNOWN:
            formula = pending[-1]
            if formula._value is not UNKNOWN:
                pending.pop()
            elif unknown := [part for part in formula.needs() if part._value is UNKNOWN]:
                if formula in waited:
                    raise ValueError(f"A circular reference through {formula.on('')}")
                waited.add(formula)
                pending += unknown
            else:
                formula._by_recursion(1)
        return self._value

    def on(self, sheet: str) -> str:
        """The text for a cell of this sheet."""
        parts = self.text.split(MARK)
        parts[1::2] = [
            seen_from(sheet, home, address or name) for home, address, name in map(marks.read, parts[1::2])
        ]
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


class Computed(Formula):
    """``compute`` gives its value from those of its ``parts``."""

    __slots__ = ("_compute", "_parts", "calls_us", "rank", "text")
    _compute: Callable[..., Any]

    def __init__(
        self,
        text: str,
        compute: Callable[..., Any],
        rank: int = ATOM,
        parts: Iterable[Formula] = (),
        calls_us: bool | None = None,
    ) -> None:
        """Unless it is told, it calls a function of ours if one of its parts does."""
        self.text, self._compute, self.rank = text, compute, rank
        self._parts, self._value = tuple(parts), UNKNOWN
        self.calls_us = any(map(_calls_us, self._parts)) if calls_us is None else calls_us

    def _by_recursion(self, depth: int) -> Any:
        if not depth:
            return self._from_a_stack()
        values = [part._by_recursion(depth - 1) if part._value is UNKNOWN else part._value for part in self._parts]
        self._value = self._compute(*values)
        return self._value

    def forget_parts(self) -> None:
        """Work its value out, and free what that took. It then ``needs`` nothing."""
        self._value, self._parts = self.value, ()


def literal(value: Any) -> str:
    if isinstance(value, list):
        return "{" + ";".join(",".join(map(literal, row)) for row in value) + "}"
    if isinstance(value, str):
        return '"{}"'.format(value.replace('"', '""').replace(MARK, ""))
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
    return Computed(text, _nothing, PRODUCT if text.startswith("-") else ATOM).stored_as(value)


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
        if (
            type(inner := each._compute) is Composition
            and each._value is UNKNOWN
            and len(each._parts) <= _MOST_TAKEN
        ):
            shape += ((inner, len(each._parts)),)
            parts += each._parts
        else:
            shape += (None,)
            parts += (each,)
    return Computed(text, composition(compute, shape), rank, parts, calls_us)


def _negative(value: Any) -> Any:
    return -numeric(value)


def _binary(first: Any, symbol: str, second: Any) -> Formula:
    left = first if isinstance(first, Formula) else operand(first)
    right = second if isinstance(second, Formula) else operand(second)
    compute, rank = _OPERATORS[symbol]
    before = left.text if left.rank >= rank + (rank == POWER) else f"({left.text})"
    after = right.text if right.rank > rank else f"({right.text})"
    return composed(f"{before}{symbol}{after}", compute, rank, (left, right))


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

    return Computed(text, compute, parts=given.values(), calls_us=True)
