"""A listing's columns. Each distinct cell is read once, however many rows hold it."""

import re
from collections.abc import Sequence
from itertools import compress
from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.listing import BLANK, Coded, Listing, heading_key, rows_counted
from xlpricing.core.tables import Array
from xlpricing.reading.raw_cells import read_cell
from xlpricing.reading.text import PassedError, error_code

Column = Coded | Array

_A_TOTAL = re.compile(r"\W*(grand |sub[- ]?|report |overall )?totals?\W*", re.IGNORECASE)
_OF_A_TOTAL = re.compile(r"\W*(grand |sub[- ]?)?totals?\b.*|.*\b(sub)?totals?\W*", re.IGNORECASE)
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_A_DATE = re.compile(
    rf"\d{{4}}-\d\d-\d\d|\d\d?[-. ]+{_MONTH}(-\d+)?|{_MONTH}[- ]\d\d|\d\d?/\d\d?/(19|20)\d\d", re.IGNORECASE
)


class PackedLabels(Sequence[str]):
    """Labels in an array of UTF-8, each made a string only when it is asked for."""

    def __init__(self, packed: np.ndarray) -> None:
        self.packed = packed

    def __len__(self) -> int:
        return len(self.packed)

    def __getitem__(self, place: Any) -> Any:
        found = self.packed[place]
        return found.decode() if isinstance(found, bytes) else PackedLabels(found)


def coded(codes: np.ndarray, labels: Sequence[str], numbers: Array) -> Coded:
    """Labels that are the same become one, and an empty one becomes a blank."""
    places = dict.fromkeys(labels, BLANK)
    if len(places) == len(labels) and "" not in places:
        return Coded(codes, labels, numbers)
    kept = [label for label in places if label]
    places.update(zip(kept, range(len(kept))))
    moved = np.array([*map(places.__getitem__, labels), BLANK])
    own = np.empty(len(kept) + 1)
    own[moved[:-1]] = numbers
    return Coded(moved.take(codes), kept, own[:-1])


def column_of_distinct(codes: np.ndarray, cells: Sequence[Any]) -> Column:
    """From each row's place among the distinct cells, or BLANK."""
    read = list(map(read_cell, cells))
    numbers = np.array([number for number, _ in read], float)
    if not any(text for _, text in read):
        return np.append(numbers, np.nan)[codes]
    return coded(codes, [text or (f"{number:.15g}" if number == number else "") for number, text in read], numbers)


def column_of(cells: Sequence[Any]) -> Column:
    kinds = set(map(type, cells))
    if kinds <= {float, type(None)}:
        return np.array(cells, float)
    if not kinds <= {float, int, str, type(None)}:  # True would equal 1, and a list cannot be a key.
        cells = [text or number for number, text in map(read_cell, cells)]
    places = {cell: place for place, cell in enumerate(dict.fromkeys(cells))}
    return column_of_distinct(np.fromiter(map(places.__getitem__, cells), np.intp, len(cells)), list(places))


def blanks_of(column: Column) -> np.ndarray:
    return column.codes == BLANK if isinstance(column, Coded) else np.isnan(column)


def _rows_with(column: Coded, is_wanted: Any) -> np.ndarray:
    return np.append(is_wanted, False).astype(bool)[column.codes]


def _words_of(column: Column) -> np.ndarray:
    return _rows_with(column, np.isnan(column.numbers)) if isinstance(column, Coded) else np.zeros(1, bool)


def _labels_holding(column: Coded, *parts: str) -> list[int]:
    """One search of all the labels together nearly always finds that there are none."""
    if isinstance(column.labels, PackedLabels):
        packed, every = column.labels.packed, column.labels.packed.tobytes()
        holding = [
            np.char.find(packed, part.encode()) >= 0
            for part in parts
            if part[:1].encode() in every and part.encode() in every
        ]
        return np.flatnonzero(np.any(holding, axis=0)).tolist()
    together = "\n".join(column.labels)
    found = [part for part in parts if part in together]
    return [at for at, label in enumerate(column.labels) if any(part in label for part in found)] if found else []


def _totals(listing: Listing) -> np.ndarray:
    """A row that says Total, with no word after it. As a level or a name, that word has a whole row beside it."""
    totals, columns = np.zeros(listing.size, bool), list(listing.columns.values())
    for place, (heading, column) in enumerate(listing.columns.items()):
        if not isinstance(column, Coded):
            continue
        for at in _labels_holding(column, "otal", "OTAL"):
            if not _OF_A_TOTAL.fullmatch(label := column.labels[at]):
                continue
            rows = column.codes == at
            is_plain = bool(_A_TOTAL.fullmatch(label))
            leads = heading_key(heading) == "level" or (not place and rows.sum() == 1)
            if not (is_plain and leads):
                rows &= np.any([blanks_of(each) for each in columns if not blanks_of(each).all()], axis=0)
            for later in columns[place + 1 :]:
                rows &= ~_words_of(later)
            totals |= rows
    return totals


def _ends_in_a_sum(listing: Listing) -> bool:
    """Whether the last row holds only the sums of its columns, without a label."""
    filled = [column for column in listing.columns.values() if not blanks_of(column)[-1]]
    if (
        listing.size < 4
        or not filled
        or (len(filled) < 2 and not blanks_of(next(iter(listing.columns.values())))[-1])
    ):
        return False
    amounts = (np.append(each.numbers, np.nan)[each.codes] if isinstance(each, Coded) else each for each in filled)
    return all(values[-1] and np.isclose(np.nansum(values[:-1]), values[-1], rtol=1e-4) for values in amounts)


def _repeated_headings(listing: Listing) -> np.ndarray:
    """As a report has on each page, or files that were joined."""
    rows = np.full(listing.size, len(listing.columns) > 1)
    for heading, column in sorted(listing.columns.items(), key=lambda pair: len(getattr(pair[1], "labels", ()))):
        if not isinstance(column, Coded) or not rows.any():
            return np.zeros(listing.size, bool)
        places = np.unique(column.codes[rows & (column.codes != BLANK)]).tolist()
        rows &= np.isin(column.codes, [at for at in places if column.labels[at] == heading])
    return rows


def _without_unused_labels(column: Column) -> Column:
    if not isinstance(column, Coded):
        return column
    is_used = np.bincount(column.codes + 1, minlength=len(column.labels) + 1)[1:] > 0
    moved = np.append(np.cumsum(is_used) - 1, BLANK)
    labels = column.labels
    used = labels[is_used] if isinstance(labels, PackedLabels) else list(compress(labels, is_used.tolist()))
    return Coded(moved[column.codes], used, column.numbers[is_used])


def only_rows(listing: Listing, is_kept: np.ndarray) -> Listing:
    if is_kept.all():
        return listing
    kept = listing.taken(np.flatnonzero(is_kept))
    columns = {heading: _without_unused_labels(column) for heading, column in kept.columns.items()}
    return Listing(listing.argument, kept.size, columns)


def only_data(listing: Listing) -> Listing:
    """Without empty rows, totals, and headings that come again. An error in a cell is passed on."""
    is_empty = np.all([blanks_of(column) for column in listing.columns.values()], axis=0)
    listing = only_rows(listing, ~(is_empty | _totals(listing) | _repeated_headings(listing)))
    if listing.size and _ends_in_a_sum(listing):
        listing = only_rows(listing, np.arange(listing.size) < listing.size - 1)
    for heading, column in listing.columns.items():
        if isinstance(column, Coded):
            for at in _labels_holding(column, "#"):
                if error_code(label := column.labels[at]):
                    count = rows_counted(int((column.codes == at).sum()))
                    raise PassedError(listing.argument, label, f"{count} under {quoted(heading)}")
    return listing


def refuse_dates(listing: Listing, heading: str) -> None:
    """Excel stores a band that is typed as 1-2 as the second of January."""
    column = listing.columns[heading]
    if isinstance(column, Coded) and any(dates := [bool(_A_DATE.fullmatch(each)) for each in column.labels]):
        count = rows_counted(int(_rows_with(column, dates).sum()))
        raise UnreadableInput(
            listing.argument,
            f"{quoted(heading)} holds a date in {count}, such as {quoted(column.labels[dates.index(True)])}."
            " Excel turns a band such as 1-2 into a date; format the column as text and type the band again",
        )
