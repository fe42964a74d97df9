"""What one coverage has to say. Its words are kept apart from its figures, so that several can say them once."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from xlpricing.core.wording import listed
from xlpricing.filing.memorandum.blank import Blank


class Place(str):
    """The number of an exhibit, such as "Exhibit 5"."""


@dataclass(frozen=True)
class Figure:
    """``text`` stands in a sentence. Where coverages differ, a table has the ``cells``, each with its label."""

    text: str
    cells: tuple[tuple[str, str], ...]

    @classmethod
    def of(cls, label: str, text: str) -> "Figure":
        return cls(text, ((label, text),))

    @classmethod
    def among(cls, cells: Iterable[tuple[str, str]]) -> "Figure":
        """Several, which a sentence lists without their labels."""
        cells = tuple(cells)
        return cls(listed(text for _, text in cells), cells)


class Sentence:
    """``Sentence("A provision[ of {} of premium] is added ({}).", figure, place)``.

    Each {} takes a figure, a place, or further words. Where coverages' figures differ they go to a table, and the
    [clause] that holds them is left out, or gives way to what follows a | in it, where "the table" becomes its
    number. A figure that is in no clause takes its whole sentence with it, so such a sentence must say no more
    than the figure's label does.
    """

    def __init__(self, template: str, *values: Figure | str) -> None:
        self.template, self.values = template, values

    @property
    def key(self) -> tuple[object, ...]:
        """Coverages say the same thing where this is equal, whatever their figures and places."""
        return self.template, *(type(each) if isinstance(each, (Figure, Place)) else each for each in self.values)


Said = Sentence | Blank | str


@dataclass
class Paragraph:
    """Coverages' paragraphs are one where they have the same ``topic``, which heads their table."""

    topic: str
    parts: Sequence[Sentence | Blank] = ()
    has_lead: bool = False
    rows: Sequence[Sequence[str]] = ()

    @property
    def key(self) -> Hashable:
        return self.topic or self.parts[0].key


class Draft:
    """One coverage's paragraphs under one heading."""

    def __init__(self) -> None:
        self.paragraphs: list[Paragraph] = []

    def say(self, *parts: Said, lead: str = "", topic: str = "", table: Sequence[Sequence[str]] = ()) -> None:
        """A paragraph of the parts that are not empty. A ``lead`` is a topic that is printed before it in bold.

        A ``table`` of the coverage's figures follows it, with headings first and a label to start each row.
        """
        kept = [Sentence("{}", part) if isinstance(part, str) else part for part in parts if part]
        if kept or table:
            self.paragraphs.append(Paragraph(lead or topic, kept, bool(lead), table))
