"""An xlwings converter that leaves plain cells alone. xlwings' own makes several Python calls for each cell."""

from collections.abc import Callable
from itertools import chain
from typing import Any

from xlwings.conversion import Accessor, ValueAccessor

from xlpricing.core.collector import without_collecting

# Our readers take a blank, an empty text and an error's COM code as they come. A date needs xlwings.
_READ_AS_SENT = {float, str, type(None), bool, int}
_WRITTEN_AS_GIVEN = {float, str}


def _plain_rows(value: Any, types: set[type]) -> Any:
    """The value as rows of cells, or None if it holds a cell of another type."""
    if type(value) in types:
        return [[value]]
    if type(value) not in (tuple, list) or not value:
        return None
    rows = value if type(value[0]) in (tuple, list) else [value]
    return rows if types.issuperset(map(type, chain.from_iterable(rows))) else None


class PlainCells(Accessor):
    """Rows of cells in both directions. A Range, which xlwings' own wrappers pass, is still read by xlwings."""

    @classmethod
    def reader(cls, options: dict[str, Any]) -> Callable[[Any], None]:
        def read(context: Any) -> None:
            rows = _plain_rows(context.value, _READ_AS_SENT) if context.range is None else None
            if rows is None:
                ValueAccessor.reader({"ndim": 2, "err_to_str": True})(context)
            elif type(rows[0]) is list:
                context.value = rows
            else:
                with without_collecting():
                    context.value = list(map(list, rows))

        return read

    @classmethod
    def writer(cls, options: dict[str, Any]) -> Callable[[Any], None]:
        def write(context: Any) -> None:
            rows = _plain_rows(context.value, _WRITTEN_AS_GIVEN)
            if rows is None:
                ValueAccessor.writer({})(context)
            else:
                context.value = rows

        return write
