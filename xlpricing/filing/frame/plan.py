"""The plan of a filing: its topics, numbered alike for every line before any exhibit is written."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from xlpricing.writer import Book, Sheet


class Wanted(NamedTuple):
    """An exhibit that a line, or the whole filing, is going to have."""

    key: str
    title: str
    is_filed: bool = True


@dataclass(frozen=True)
class Topic:
    """``number`` is such as "Exhibit 5" or "Work paper 2". One key may have a topic of each kind."""

    key: str
    number: str
    title: str
    is_filed: bool


class Place(NamedTuple):
    """``line`` counts from 0, and is None for an exhibit of the whole filing. A further sheet has a ``part``."""

    topic: Topic
    line: int | None
    part: str = ""


def _keys_in_order(order: Sequence[str], wanted: Iterable[Sequence[Wanted]]) -> list[str]:
    """A key that ``order`` lacks follows the one that is written before it."""
    keys = list(order)
    for own in wanted:
        for at, each in enumerate(own):
            if each.key not in keys:
                keys.insert(keys.index(own[at - 1].key) + 1 if at else len(keys), each.key)
    return keys


def _one_title(titles: Iterable[str]) -> str:
    """A title that covers those of all the lines."""
    parts = list(dict.fromkeys(part for title in titles for part in title.split("; ")))
    return "; ".join(part for part in parts if not any(other.startswith(f"{part} ") for other in parts))


class Plan:
    """``wanted`` has each line's exhibits as they are written, and ``order`` the keys as they are read."""

    def __init__(self, order: Sequence[str] = (), wanted: Sequence[Sequence[Wanted]] = ()) -> None:
        titles: dict[tuple[str, bool], list[str]] = {}
        for each in (each for own in wanted for each in own):
            titles.setdefault((each.key, each.is_filed), []).append(each.title)
        keys = _keys_in_order(order, wanted)
        self.topics: list[Topic] = []
        for is_filed, kind in ((True, "Exhibit"), (False, "Work paper")):
            for number, key in zip(count(1), (key for key in keys if (key, is_filed) in titles)):
                self.topics.append(Topic(key, f"{kind} {number}", _one_title(titles[key, is_filed]), is_filed))
        self.places: dict[Sheet, Place] = {}

    def topic(self, key: str, is_filed: bool = True) -> Topic:
        return next(topic for topic in self.topics if (topic.key, topic.is_filed) == (key, is_filed))

    def sheet(self, book: Book, key: str, subtitle: str = "", is_filed: bool = True) -> Sheet:
        """A new sheet for an exhibit of the whole filing."""
        topic = self.topic(key, is_filed)
        sheet = book.sheet(key, f"{topic.number}: {topic.title}", subtitle)
        self.places[sheet] = Place(topic, None)
        return sheet

    def sheets_of(self, topic: Topic) -> list[Sheet]:
        """Line by line, each with its further sheets."""
        return [sheet for sheet, place in self.places.items() if place.topic == topic]

    def sheets(self, is_filed: bool) -> list[Sheet]:
        """The exhibits or the work papers, in reading order."""
        return [sheet for topic in self.topics if topic.is_filed == is_filed for sheet in self.sheets_of(topic)]
