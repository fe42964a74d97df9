"""How the dates of one file or call are written. It holds for all of its cells, so every reader looks here."""

import re
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.reading.grid import Grid

_IN_NUMBERS = re.compile(r"([0-9]{1,2})([-/.])([0-9]{1,2})\2(?:[0-9]{4}|[0-9]{2})(?: [0-9:]+(?: ?[AP]M)?)?")
_BETWEEN_DATES = re.compile(r"(?<=[0-9]) to (?=[0-9])|(?<=/[0-9]{4}) ?[-\u2013] ?")


@dataclass(frozen=True)
class Calendar:
    """``from_1904`` is whether the workbook counts its days from 1904.

    ``cells`` are all that are being read, and ``fiscal_end`` is a function's own argument fiscal_year_end.
    """

    from_1904: bool = False
    cells: tuple[Grid, ...] = ()
    fiscal_end: float | None = None

    @cached_property
    def _unambiguous_dates(self) -> dict[bool, str]:
        """A date that can only be day first, under True, and one that can only be month first, under False."""
        shown: dict[bool, str] = {}
        for grid in self.cells:
            for text in dict.fromkeys(grid.texts[grid.words.nonzero()]) if grid.texts is not None else ():
                if text.isidentifier():  # As most of a block's words are
                    continue
                for match in filter(None, map(_IN_NUMBERS.fullmatch, _BETWEEN_DATES.split(text, 1))):
                    first, second = int(match[1]), int(match[3])
                    if 1 <= min(first, second) <= 12 < max(first, second) <= 31:
                        shown.setdefault(first > 12, text)
        return shown

    @property
    def key(self) -> Hashable:
        """Equal for two calendars that read every date alike."""
        return self.from_1904, self.fiscal_end, frozenset(self._unambiguous_dates)

    @property
    def is_mixed(self) -> bool:
        return len(self._unambiguous_dates) > 1

    def is_day_first(self, name: str, label: str) -> bool | None:
        """How to read a date such as 1/4/2025. None where no other date shows it."""
        if self.is_mixed:
            dates = self._unambiguous_dates
            ways = f"{quoted(dates[True])} is day first and {quoted(dates[False])} month first"
            raise UnreadableInput(name, f"{ways}, so {quoted(label)} could be either; use yyyy-mm-dd")
        return next(iter(self._unambiguous_dates), None)

    @property
    def serial_zero(self) -> np.datetime64:
        return np.datetime64("1904-01-01" if self.from_1904 else "1899-12-30")


_IN_USE: ContextVar[Calendar] = ContextVar("calendar")


def calendar_in_use() -> Calendar:
    return _IN_USE.get(Calendar())


@contextmanager
def dated(**changes: Any) -> Iterator[None]:
    """Read with some of the calendar's fields changed."""
    token = _IN_USE.set(replace(calendar_in_use(), **changes))
    try:
        yield
    finally:
        _IN_USE.reset(token)


@contextmanager
def settled_by(grids: Iterable[Grid]) -> Iterator[None]:
    """Read with day or month first settled by any date among some cells that can be read only one way."""
    with dated(cells=(*calendar_in_use().cells, *grids)):
        yield
