"""Work on a long range is done once, however many formulas use it. So no one may change rows in place."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, TypeVar, cast

from xlpricing.portable.areas import Area

_Work = TypeVar("_Work", bound=Callable[..., Any])
_SHORT = 64
_MOST_CELLS = 2_000_000


def _is_long(value: Any) -> bool:
    """Whether it is rows, an area or a shape of many cells."""
    if isinstance(value, list):
        return len(value) * len(value[0]) > _SHORT
    if isinstance(value, tuple):
        return (value.size if isinstance(value, Area) else math.prod(value)) > _SHORT
    return False


def _key(value: Any) -> object:
    """Long rows are told apart by identity, as to compare them would cost as much as the work."""
    if isinstance(value, list) and not _is_long(value):
        return tuple(tuple(map(_key, row)) for row in value)
    return (type(value), value) if isinstance(value, str | int | float | tuple) else id(value)


def _cells(value: Any) -> int:
    return sum(map(_cells, value)) if isinstance(value, list) else 1


class _Memory:
    """An entry holds its arguments, so that nothing else can take their identities."""

    def __init__(self) -> None:
        self.clear()

    def clear(self) -> None:
        self._entries: dict[object, tuple[Any, ...]] = {}
        self._counted: set[int] = set()
        self._cells = 0

    def result(self, work: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        key = (work, *map(_key, arguments))
        if (entry := self._entries.get(key)) is None:
            if self._cells > _MOST_CELLS:
                self.clear()
            entry = self._entries[key] = (work(*arguments), *arguments)
            self._cells += _SHORT + sum(_cells(each) for each in entry if id(each) not in self._counted)
            self._counted.update(map(id, entry))
        return entry[0]


_MEMORY = _Memory()


def remembered(work: _Work) -> _Work:
    """For a function whose result depends on its arguments alone. The same long rows give the same object."""

    @wraps(work)
    def recall(*arguments: Any) -> Any:
        return _MEMORY.result(work, arguments) if any(map(_is_long, arguments)) else work(*arguments)

    return cast(_Work, recall)


@contextmanager
def forgetting_afterwards() -> Iterator[None]:
    try:
        yield
    finally:
        _MEMORY.clear()
