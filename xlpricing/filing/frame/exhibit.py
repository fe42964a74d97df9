"""The record of an exhibit: when a line has it, how it is written, and what is said of it."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from enum import Enum, auto
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from xlpricing.case.model_record import Note
from xlpricing.writer import Formula, Sheet

if TYPE_CHECKING:
    from xlpricing.filing.frame.line_filing import LineFiling
    from xlpricing.filing.memorandum.draft import Draft
    from xlpricing.filing.memorandum.figures import Figures

__all__ = ["Exhibit", "Note", "Part", "Result", "Supplied", "Words"]

Result = TypeVar("Result", covariant=True)
Words = Callable[["Draft", "Figures"], None]


class Part(Enum):
    """The parts of the memorandum, in order. Within a part, the exhibits speak in their own order."""

    DATA = auto()
    METHODS = auto()
    MODELS = auto()
    SELECTION = auto()
    INDICATION = auto()
    OTHER_TESTS = auto()


@dataclass(frozen=True, eq=False)
class Exhibit(Generic[Result]):
    """``key`` is its tab. What ``write`` returns is kept, and ``filing.result(exhibit)`` gives it to later ones.

    One that ``continues`` an earlier exhibit writes on that one's sheet, and so needs no title. ``notes`` and
    ``citations`` go on the methods page, and ``memo`` writes its paragraphs of the memorandum.
    """

    key: str
    title: "str | Callable[[LineFiling], str]"
    write: "Callable[[LineFiling, Sheet], Result]"
    _: KW_ONLY
    applies: "Callable[[LineFiling], object]" = lambda filing: True
    is_filed: bool = True  # Or else it is a work paper.
    continues: "Exhibit[Any] | None" = None
    notes: tuple[Note, ...] = ()
    citations: tuple[str, ...] = ()
    memo: Mapping[Part, Words] = field(default_factory=dict)


@dataclass(frozen=True)
class Supplied:
    """The result of an exhibit that works out some of the line's inputs, which the inputs exhibit then shows."""

    formulas: Mapping[str, Formula]
    source: str
