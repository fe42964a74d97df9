"""A unit in the cell beside a number: %, basis points, or a scale such as $000."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted, shown
from xlpricing.core.tables import where_true
from xlpricing.inputs import Input, Kind
from xlpricing.reading.blocks.sheet import Placed
from xlpricing.reading.grid import Grid
from xlpricing.reading.text import CURRENCY
from xlpricing.reading.time_units import is_under_a_year

_RATE_UNIT = re.compile(
    r"(in )?(?:(?P<percent>%|per ?cent(age)?( points?)?|pct|pc)|bps?|basis points?)"
    r"( ?(p ?a|(a|per|/) ?(year|yr|annum)|annual(ly)?)| (?P<of>of \w+( \w+)?))?"
)
_SCALES = {
    10**9: r"billions?|bn|bln|b",
    10**6: r"millions?|mill?|mio|mln|mn|mm|m|'?000,000'?s?",
    10**3: r"thousands?|thous?|ths|tsd|k|(?:x ?)?1,?000'?s?|'?000'?s?(?: omitted)?",
}
_BARE_SCALES = {
    scale: re.compile(rf"(amounts? )?(in )?{CURRENCY}? ?(in )?({words})( ?(of )?{CURRENCY})?")
    for scale, words in _SCALES.items()
}
_MENTIONS = {
    scale: re.compile(rf"(\bin {CURRENCY}? ?|(?<!\w){CURRENCY} ?)({words})(?![\w,])")
    for scale, words in _SCALES.items()
}
_FOR_LESS_THAN_A_YEAR = re.compile(
    r"(% ?)?((a|per|each|/) ?(day|week|month|mo|quarter|qtr|half[- ]year)"
    r"|daily|weekly|monthly|quarterly|semi-?annual(ly)?)( rate| trend)?"
)
_BRACKETS_AND_STOPS = re.compile(r"[()\[\].]")
_LEAST_PERCENT = 0.2  # A rate of 0.2 is likelier 0.2% than 20%, and one of 0.04 is likelier 4%.


class Marked(NamedTuple):
    """An entry's rows without the cells that hold only a unit, and where the numbers are that it belongs to."""

    rows: Placed
    numbers: np.ndarray
    unit: str


def _plain(text: str) -> str:
    return " ".join(_BRACKETS_AND_STOPS.sub(" ", text[:200].lower().replace("\u2019", "'")).split())


def scale_of(text: str) -> int | None:
    """1,000 for a cell that says only thousands, $000, k or the like."""
    words = _plain(text)
    return next((scale for scale, form in _BARE_SCALES.items() if form.fullmatch(words)), None)


@lru_cache(1024)
def is_unit(text: str) -> bool:
    """Whether a cell says only %, basis points, $ or a scale."""
    words = _plain(text)
    return bool(_RATE_UNIT.fullmatch(words) or re.fullmatch(CURRENCY, words) or scale_of(text))


def with_scales_as_words(grid: Grid) -> Grid:
    """$000 and (000) would pass for zero. A bare 000 is the end of 10,000, split at its comma."""
    rows, columns = (grid.numbers == 0).nonzero()
    zeros = {place: grid.text(*place) for place in zip(rows.tolist(), columns.tolist())}
    scales = [place for place, text in zeros.items() if not text.isdigit() and scale_of(text)]
    if not scales:
        return grid
    numbers = grid.numbers.copy()
    for place in scales:
        numbers[place] = np.nan
    return Grid(numbers, grid.texts, grid.selected)


def scale_mentioned(note: str) -> int | None:
    """1,000 for a note such as Expected losses in $000."""
    words = _plain(note)
    return next((scale for scale, form in _MENTIONS.items() if form.search(words)), None)


def refuse_short_times(spec: Input, note: str) -> None:
    in_years = spec.domain.unit == "years" or spec.name.endswith("_years")
    if in_years and is_under_a_year(_plain(note).removeprefix("in ")):
        raise UnreadableInput(spec.name, f"is marked {quoted(note)}, but must be in years")
    if spec.domain.unit == "annual rate" and _FOR_LESS_THAN_A_YEAR.fullmatch(_plain(note)):
        raise UnreadableInput(spec.name, f"is marked {quoted(note)}, but must be a rate for a whole year")


def find_marked(spec: Input, rows: Placed) -> Marked | None:
    """A unit after a row of numbers belongs to the row. Beside or above a column, it belongs to the column."""
    if rows.texts is None or spec.kind not in (Kind.NUMBER, Kind.LIST, Kind.PAYOUT):
        return None
    places = [(r, c) for r, c in rows.word_places() if c and _RATE_UNIT.fullmatch(_plain(rows.text(r, c)))]
    if not places:
        return None
    finite = np.isfinite(rows.numbers)
    finite[:, 0] = False
    marked, units = np.zeros(rows.shape, bool), np.zeros(rows.shape, bool)
    across = finite.any(axis=1).sum() == 1 or finite.sum(axis=1).max() > 2
    for row, column in places:
        if across and finite[row, :column].any():
            marked[row, :column] = True
        elif finite[row, column - 1]:
            marked[:, column - 1] = True
        elif finite[row + 1 :, column].any():
            marked[row + 1 :, column] = True
        else:
            continue
        units[row, column] = True
    if not units.any():
        return None
    words = {rows.text(row, column) for row, column in np.argwhere(units)}
    if len({_places_of(word) for word in words}) > 1:
        raise UnreadableInput(spec.name, "mixes percent with basis points; use one unit")
    numbers, texts = rows.numbers.copy(), np.where(units, np.array(None), rows.texts)
    marked &= finite
    moved = rows.places.copy()
    for row in where_true(units.any(axis=1) & finite.any(axis=1)):  # Close up 2.5, %, 2, %.
        order = np.argsort(units[row], kind="stable")
        numbers[row], texts[row], marked[row] = numbers[row, order], texts[row, order], marked[row, order]
        moved[row] = moved[row, order]
    marked &= np.array([["%" not in (text or "") for text in row] for row in texts]) & (numbers != 0)
    return Marked(Placed(Grid(numbers, texts, numbers.shape), moved), marked, min(words))


def _places_of(unit: str) -> int:
    match = _RATE_UNIT.fullmatch(_plain(unit))
    return 2 if match and match["percent"] else 4


def shows_percent_points(spec: Input, found: Marked) -> bool:
    """Whether its numbers can only be meant as they are marked: 4 beside %, not 0.04."""
    largest = np.abs(found.rows.numbers[found.numbers]).max(initial=0)
    is_small_rate = spec.domain.percent and spec.domain.low < 0
    return bool(largest >= (_LEAST_PERCENT if is_small_rate else 1))


def with_unit(spec: Input, found: Marked, trusted: bool) -> tuple[Placed, str]:
    """The rows with the unit applied, and what to tell the reader. ``trusted`` is whether the block writes 4, %.

    A payout is rescaled anyway. "% of premium" beside a decimal only describes it.
    """
    rows, marked, unit = found
    if spec.kind is Kind.PAYOUT or not marked.any() or rows.texts is None:
        return rows, ""
    typed = rows.numbers[marked]
    if not shows_percent_points(spec, found):
        if " of " in unit.lower():
            return rows, f"{shown(typed[0])} beside {quoted(unit)} is read as {shown(typed[0] * 100)}%"
        if not (trusted and spec.domain.low < 0):
            raise UnreadableInput(
                spec.name,
                f"{shown(typed[0])} beside {quoted(unit)} could be a decimal or in that unit;"
                " type it with its % in one cell",
            )
    shares = [Decimal(repr(number)).scaleb(-_places_of(unit)).normalize() for number in typed.tolist()]
    numbers, texts = rows.numbers.copy(), rows.texts.copy()
    numbers[marked], texts[marked] = list(map(float, shares)), [f"{share.scaleb(2):f}%" for share in shares]
    read_as = ", ".join(texts[marked][:5]) + (" and so on" if len(shares) > 5 else "")
    return rows.holding(numbers, texts), f"is read as {read_as}, with the {quoted(unit)} beside it"
