"""The filing as a whole, and the record of an exhibit that belongs to all its lines."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Any, Generic, NamedTuple

from xlpricing.filing.frame.exhibit import Note, Result
from xlpricing.filing.frame.plan import Place, Plan, Wanted
from xlpricing.rating.data import RatingData
from xlpricing.rating.new_rates import NewRates
from xlpricing.writer import Book, Ref, Sheet

if TYPE_CHECKING:
    from xlpricing.filing.changes import Comparison
    from xlpricing.filing.frame.line_filing import LineFiling
    from xlpricing.filing.memorandum.word_file import Memo


@dataclass(frozen=True, eq=False)
class WholeExhibit(Generic[Result]):
    """``key`` is its tab. What ``write`` returns is kept, and ``whole.result(exhibit)`` gives it to later ones.

    ``applies`` is asked before anything is written. ``notes`` and ``citations`` go on the methods page, and
    ``memo`` writes its section of the memorandum, with its heading.
    """

    key: str
    title: str
    write: "Callable[[WholeFiling, Sheet], Result]"
    _: KW_ONLY
    applies: "Callable[[WholeFiling], object]" = lambda whole: True
    is_filed: bool = True  # Or else it is a work paper.
    precedes_lines: bool = False  # The lines' exhibits use its cells.
    notes: tuple[Note, ...] = ()
    citations: tuple[str, ...] = ()
    memo: "Callable[[Memo, WholeFiling], None] | None" = None

    @property
    def wanted(self) -> Wanted:
        return Wanted(self.key, self.title, self.is_filed)


class WrittenOnce(NamedTuple):
    exhibit: WholeExhibit[Any]
    sheet: Sheet
    result: Any


@dataclass(eq=False)
class WholeFiling:
    """What the writer of such an exhibit gets. ``data`` lacks the policies, and ``rates`` holds only sums."""

    book: Book
    filings: "Sequence[LineFiling]"
    prior: "Comparison | None" = None
    rates: NewRates | None = None
    data: RatingData = field(default_factory=RatingData)
    written: dict[str, WrittenOnce] = field(default_factory=dict)  # By key, in order
    copies: Sequence[tuple[Ref, Ref]] = ()  # The blue cells of the new rates, beside their values as filed

    @property
    def plan(self) -> Plan:
        return self.filings[0].plan

    @property
    def only_filed(self) -> bool:
        return self.filings[0].only_filed

    @property
    def subtitle(self) -> str:
        first = self.filings[0]
        lines = first.line.name if first.is_alone else "All lines"
        return "  |  ".join(filter(None, [first.values.get("company"), lines]))

    def write(self, exhibit: WholeExhibit[Any]) -> None:
        sheet = self.plan.sheet(self.book, exhibit.key, self.subtitle, exhibit.is_filed)
        self.written[exhibit.key] = WrittenOnce(exhibit, sheet, None)  # Its writer may add further sheets.
        self.written[exhibit.key] = WrittenOnce(exhibit, sheet, exhibit.write(self, sheet))

    def wrote(self, exhibit: WholeExhibit[Any]) -> bool:
        return exhibit.key in self.written

    def result(self, exhibit: WholeExhibit[Result]) -> Result:
        """What an earlier exhibit's writer returned."""
        result: Result = self.written[exhibit.key].result
        return result

    def number(self, key: str) -> str:
        """Such as "Exhibit 5", even of one that is yet to be written. It is empty if the filing lacks it."""
        return next((topic.number for topic in self.plan.topics if topic.key == key), "")

    def part(self, main: Sheet, short: str, title: str) -> Sheet:
        """A further sheet of an exhibit, under its number. A table that may outrun a page needs one to itself."""
        topic = self.plan.places[main].topic
        sheet = self.book.sheet(f"{topic.key} {short}", f"{topic.number}: {title}", self.subtitle)
        self.plan.places[sheet] = Place(topic, None, sheet.name.removeprefix(topic.key).strip())
        return sheet

    def sheets(self, exhibit: WholeExhibit[Any]) -> list[Sheet]:
        """Its first sheet and its further ones, or none if it was not written."""
        if not self.wrote(exhibit):
            return []
        sheets = self.plan.sheets_of(self.plan.topic(exhibit.key, exhibit.is_filed))
        return [sheet for sheet in sheets if self.plan.places[sheet].line is None]

    @property
    def as_read(self) -> list[WholeExhibit[Any]]:
        """Those that were written, in reading order."""
        keys = dict.fromkeys(topic.key for topic in self.plan.topics)
        return [self.written[key].exhibit for key in keys if key in self.written]
