"""Coverages' drafts as one text: what they share is said once, and the figures that differ go to a table."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from xlpricing.core.wording import listed
from xlpricing.filing.frame.exhibit import Words
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.memorandum.blank import Blank, Part
from xlpricing.filing.memorandum.by_coverage import Names, aligned
from xlpricing.filing.memorandum.draft import Draft, Figure, Paragraph, Place, Sentence
from xlpricing.filing.memorandum.figures import Figures
from xlpricing.filing.memorandum.word_file import Memo

_CLAUSE = re.compile(r"\[([^]]*)\]")
_KEEPS_ITS_CAPITAL = re.compile(r"Exhibit |Work paper |Robbin|Washington|California|.[A-Z]")


def _after(opening: str, sentence: str) -> str:
    return f"{opening} {sentence if _KEEPS_ITS_CAPITAL.match(sentence) else sentence[0].lower() + sentence[1:]}"


def _cited(places: Collection[str]) -> str:
    return f" ({listed(dict.fromkeys(places))})" if places else ""


def _labelled(rows: Sequence[Sequence[str]]) -> Iterator[tuple[str, str, str]]:
    """Each figure of a table after its label and its heading. The label takes any exhibit that its row cites."""
    for label, *texts in rows[1:]:
        cited = _cited([text for text in texts if isinstance(text, Place)])
        yield from (
            (label + cited, heading, text)
            for heading, text in zip(rows[0][1:], texts)
            if not isinstance(text, Place)
        )


class _Passage:
    """One paragraph, as several coverages have it."""

    def __init__(self, names: Names, own: Mapping[int, Paragraph], table: str) -> None:
        self.table = table  # The number that its table will have
        self.names, self.own, self.first = names, own, next(iter(own.values()))
        self.tabled: set[str] = set()  # The labels of the figures that have left the text
        self.places: list[str] = []  # And the exhibits that were cited beside them

    def _text(self, values: Mapping[int, Figure | str]) -> str:
        """Coverages differ here only in a place."""
        first, *others = dict.fromkeys(values.values())
        if isinstance(first, Figure):
            return first.text
        also = [f"{other} for {self.names.of([at for at in values if values[at] == other])}" for other in others]
        return f"{first} (or {'; '.join(also)})" if also else first

    def _table_takes(self, slots: Sequence[Mapping[int, Figure | str]]) -> None:
        for value in (value for slot in slots for value in slot.values()):
            if isinstance(value, Figure):
                self.tabled.update(label for label, _ in value.cells)
            elif isinstance(value, Place):
                self.places.append(value)

    def _sentence(self, own: Mapping[int, Sentence]) -> str:
        """It is empty if the table says it all."""
        first = next(iter(own.values()))
        slots = [{at: each.values[index] for at, each in own.items()} for index in range(len(first.values))]
        text, used = "", 0
        for index, piece in enumerate(_CLAUSE.split(first.template)):
            words, _, otherwise = piece.partition("|")
            held = slots[used : (used := used + words.count("{}"))]
            if all(len({each for each in slot.values() if isinstance(each, Figure)}) < 2 for slot in held):
                text += words.format(*map(self._text, held))
            elif index % 2:
                self._table_takes(held)
                text += otherwise.replace("the table", self.table)
            else:
                self._table_takes(slots)
                return ""
        return text

    def _blank(self, own: Mapping[int, Blank], among: Collection[int]) -> Blank:
        items = dict.fromkeys(item for blank in own.values() for item in blank.items)
        whose = f"for {self.names.of(own)}" if len(own) < len(among) else ""
        return replace(next(iter(own.values())), items=tuple(items), whose=whose)

    def _parts(self, among: Collection[int]) -> Iterator[tuple[Collection[int], Part]]:
        """Each part, and the coverages that say it."""
        for _, own in aligned({at: [(part.key, part) for part in each.parts] for at, each in self.own.items()}):
            if blanks := {at: part for at, part in own.items() if isinstance(part, Blank)}:
                yield among, self._blank(blanks, among)
            elif text := self._sentence({at: part for at, part in own.items() if isinstance(part, Sentence)}):
                yield own.keys(), text

    def _paragraphs(self, among: Collection[int]) -> list[list[Part]]:
        """What follows "For BI and UM," is about them until the next "For", or the paragraph's end."""
        parts = list(self._parts(among))
        if all(len(some) == len(among) for some, _ in parts):
            return [[part for _, part in parts]]
        paragraphs: list[list[Part]] = [[]]
        sentences = [(sorted(some), part) for some, part in parts if isinstance(part, str)]
        follows_long_run = False
        for some, run in groupby(sentences, key=lambda each: each[0]):
            first, *rest = (text for _, text in run)
            is_for_some = len(some) < len(among)
            if paragraphs[-1] and (follows_long_run or not is_for_some):
                paragraphs.append([])
            paragraphs[-1] += [_after(f"For {self.names.of(some)},", first) if is_for_some else first, *rest]
            follows_long_run = is_for_some and len(rest) > 1
        paragraphs[-1] += [part for _, part in parts if isinstance(part, Blank)]
        return paragraphs

    def _cells(self, paragraph: Paragraph) -> Iterator[tuple[str, str]]:
        for part in paragraph.parts:
            for value in part.values if isinstance(part, Sentence) else ():
                if isinstance(value, Figure):
                    yield from (cell for cell in value.cells if cell[0] in self.tabled)

    def _write_own_tables(self, memo: Memo) -> None:
        """Where coverages' tables differ, each column is set out by coverage. A single row stays whole."""
        own, topic = {at: each.rows for at, each in self.own.items() if each.rows}, self.first.topic
        first = next(iter(own.values()))
        if all(rows == first for rows in own.values()):
            memo.table(first, caption=f"{topic}, for {self.names.of(own)}" if len(self.names.names) > 1 else "")
            return
        cells = {at: list(_labelled(rows)) for at, rows in own.items()}
        labels = {label for each in cells.values() for label, _, _ in each}
        headings = dict.fromkeys(heading for each in cells.values() for _, heading, _ in each)
        if len(labels) == 1 < len(headings):
            across = {at: [(heading, text) for _, heading, text in each] for at, each in cells.items()}
            self.names.write_table(memo, f"{topic}: {labels.pop()}", across)
            return
        for wanted in headings:
            down = {
                at: [(label, text) for label, heading, text in each if heading == wanted]
                for at, each in cells.items()
            }
            self.names.write_table(memo, f"{topic}: {wanted.lower()}" if len(headings) > 1 else topic, down)

    def write(self, memo: Memo, among: Collection[int]) -> None:
        lead = self.first.topic if self.first.has_lead else ""
        if lead and len(self.own) < len(among):
            lead, among = f"{lead}, for {self.names.of(self.own)}", self.own.keys()
        paragraphs, has_tables = self._paragraphs(among), any(each.rows for each in self.own.values())
        self.tabled -= {row[0] for each in self.own.values() for row in each.rows}
        if self.tabled and not any(isinstance(part, str) for part in paragraphs[0]):
            paragraphs[0].insert(0, f"{self.table} gives the figures by {self.names.noun}.")
        for index, parts in enumerate(paragraphs, 1):
            leads_to_table = index == len(paragraphs) and (has_tables or bool(self.tabled))
            memo.say(*parts, lead=lead if index == 1 else "", with_next=leads_to_table)
        if self.tabled:
            cited = _cited(self.places)
            cells = {at: dict.fromkeys(self._cells(each)) for at, each in self.own.items()}
            self.names.write_table(memo, f"{self.first.topic or f'Figures by {self.names.noun}'}{cited}", cells)
        if has_tables:
            self._write_own_tables(memo)


class Lines(list[Figures]):
    """A filing's coverages. One alone shares everything with itself, so its text keeps all its figures."""

    def __init__(self, filings: Sequence[LineFiling], noun: str) -> None:
        super().__init__(map(Figures, filings))
        self.names = Names([filing.line.name for filing in filings], noun)

    @property
    def all(self) -> str:
        return self.names.of(range(len(self)))

    def write(self, memo: Memo, words: Words, heading: str = "") -> None:
        """Gives ``words`` each coverage in turn, and writes the whole once, under a heading if it says any."""
        own = {}
        for at, line in enumerate(self):
            words(draft := Draft(), line)
            if draft.paragraphs:
                own[at] = [(each.key, each) for each in draft.paragraphs]
        if own and heading:
            memo.heading(heading)
        if 0 < len(own) < len(self):
            memo.say(f"This section applies only to {self.names.of(own)}.", with_next=True)
        for _, paragraphs in aligned(own):
            _Passage(self.names, paragraphs, memo.next_table).write(memo, own.keys())
