"""A block's entries: each input that it names, with its cells and notes, still unread."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from xlpricing.core.errors import PricingError, quoted
from xlpricing.core.findings import Area
from xlpricing.inputs import Input
from xlpricing.reading.blocks import units
from xlpricing.reading.blocks.sheet import Placed, area_of
from xlpricing.reading.grid import Grid
from xlpricing.reading.loss_words import own_factor
from xlpricing.reading.text import PassedError

MOST_ROWS = 5000


@dataclass(
    slots=True, unsafe_hash=True
)  # Change one with ``replace``. Frozen, it takes five times as long to make.
class Entry:
    """A name that has a value. ``row`` counts from 1 at the top of the range or sheet.

    ``notes`` are the words beside the value, and ``finding`` is what a reader should know of how it was read.
    ``places`` has the place of each of ``cells``. A table's column has a ``heading``. An entry that is ``implied``
    follows from a heading or from another entry, and has the place of that. ``owner`` is the line of business
    that a table's Line column gives its rows. ``in_note`` is for one such as loss_trend: 5%.
    ``years`` are the heading and the cells that label a column which need not have all the years of experience.
    ``coverage`` is what a Coverage column or a name such as BI.loss_trend says.
    """

    spec: Input
    row: int
    cells: Grid
    notes: list[str]
    finding: str = ""
    places: np.ndarray = field(default_factory=lambda: np.zeros((1, 1), int), compare=False)
    sheet: str = ""
    heading: str = ""
    implied: bool = False
    owner: str = ""
    in_note: bool = False
    value: Any = field(default=None, compare=False)  # Where the reader that found it has read it too.
    years: tuple[str, Grid] | None = None
    coverage: str = ""

    @property
    def identity(self) -> str:
        """What may be given only once: the input, or one column of the user's own factors."""
        own = own_factor(self.heading) if self.heading else None
        return f"{own[0]} {quoted(own[1].lower())}" if own else self.spec.name

    @property
    def area(self) -> Area:
        return area_of(self.places, self.sheet)

    def address_of(self, row: int, column: int) -> str:
        """The user's address of one of ``cells``."""
        return str(area_of(self.places[row, column], self.sheet))

    @property
    def note(self) -> str:
        """The first note that is more than a unit."""
        return min(self.notes, key=lambda note: bool(units.scale_of(note))) if self.notes else ""


def entry_of(
    spec: Input, row: int, cells: Placed, notes: list[str], sheet: str, finding: str = "", heading: str = ""
) -> Entry:
    """With plain cells, which the readers cut up more quickly. ``row`` counts from 0."""
    plain = Grid(cells.numbers, cells.texts, cells.selected)
    plain.words, plain.blanks = cells.words, cells.blanks
    return Entry(spec, row + 1, plain, notes, finding, cells.places, sheet, heading)


@dataclass
class InRow:
    """A context that adds the row to an error's reason. A class is quicker than ``contextmanager``."""

    row: int
    argument: str

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, PricingError):
            place = f"row {self.row} of {self.argument}"
            if isinstance(error, PassedError):
                raise error.found_in(place) from None
            raise type(error)(error.argument, f"{error.reason} ({place})") from None
