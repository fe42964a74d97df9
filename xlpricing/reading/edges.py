"""Telling labels from data along the top and the left of a range."""

import re
from enum import Enum

import numpy as np

from xlpricing.core.errors import UnreadableInput
from xlpricing.core.tables import Array, where_true
from xlpricing.reading.grid import Grid
from xlpricing.reading.period_labels import is_period, periods_of_numbers
from xlpricing.reading.text import is_missing_word

_INDEX_HEADING = re.compile(
    r"((accident|calendar|policy|origin|development|dev|fiscal|payment|observation|valuation|trade|row) )?"
    r"(years?|yr|[acfp]y|origin|date|quarter|qtr|month|period|labels?|obs|yyyymm|as of"
    r"|scenario|simulation|sim|trial|iteration|event|firm|company|insurer)?"
    r" ?(id|no\.?|number|code|#|end(ing|ed)?|(in )?\(?(months|years|quarters)\)?)?",
    re.IGNORECASE,
)
_LINE_HEADING = re.compile(
    r"(lines?|lob|line of business|branch|factor|asset( class)?|class|segment|coverage|expense( item)?)"
    r"( (name|code))?",
    re.IGNORECASE,
)


class Verdict(Enum):
    """What a first row or column is."""

    LABELS = "labels"
    UNCLEAR = "might be labels"
    DATA = "data"


def is_heading(grid: Grid, row: int, column: int) -> bool:
    return bool(grid.words[row, column]) and not is_missing_word(grid.text(row, column))


def is_index_heading(text: str) -> bool:
    """Year, Date, Scenario and the like, which head labels."""
    return bool(text and _INDEX_HEADING.fullmatch(text.replace("_", " ").rstrip(":")))


def is_line_heading(text: str) -> bool:
    return bool(_LINE_HEADING.fullmatch(text.replace("_", " ").rstrip(":")))


def is_list_heading(text: str) -> bool:
    """Whether a heading is of a list's labels. In a table, Age or Time may head data."""
    timed = re.match(r"((development|dev|payment) )?(time|age|lag|t)\b", text, re.IGNORECASE)
    return bool(timed) or is_index_heading(text) or is_line_heading(text)


def like_years(numbers: Array) -> np.ndarray:
    """Where a number could be a year of someone's data."""
    return (numbers >= 1900) & (numbers <= 2100)


def _are_whole(numbers: Array) -> bool:
    return bool((numbers == np.round(numbers)).all())


def judge(cells: Grid) -> Verdict:
    """What a first row or column is, given as one column without the corner."""
    numbers = cells.numbers[:, 0]
    if cells.words.any():
        headings = sum(is_heading(cells, row, 0) for row in where_true(cells.words))
        known = numbers[np.isfinite(numbers)]
        mostly_words = headings > len(known) and _are_whole(known)  # A code can be a label; a fraction is data.
        return Verdict.LABELS if mostly_words or (headings and _run_evenly(numbers)) else Verdict.DATA
    if len(numbers) < 2 or not _are_whole(numbers):
        return Verdict.DATA
    if _run_evenly(numbers):
        return Verdict.LABELS if len(numbers) > 2 else Verdict.UNCLEAR
    steps = np.diff(numbers)
    counting = len(numbers) > 2 and numbers[0] in (0, 1) and (steps == 1).all()
    year_like = like_years(numbers).all() and (steps >= 0).all() and np.median(steps) <= 1
    return Verdict.UNCLEAR if counting or year_like else Verdict.DATA


def _run_evenly(numbers: Array) -> bool:
    """Consecutive years, ages such as 12, 24, 36, or dates a month, quarter or year apart as serial numbers."""
    numbers = numbers[~np.isnan(numbers)]
    if len(numbers) < 2 or not _are_whole(numbers):
        return False
    steps = np.diff(numbers)
    even = (steps == steps[0]).all()
    years = even and abs(steps[0]) == 1 and numbers.min() >= 1900 and numbers.max() <= 2200
    ages = even and steps[0] in (3, 6, 12) and 0 < numbers[0] <= 24 and numbers[0] % 3 == 0
    spans = (range(28, 32), range(89, 93), range(365, 367))
    dates = len(steps) > 3 and not even and 20_000 < numbers.min() < 80_000
    return bool(years or ages or (dates and any(np.isin(np.abs(steps), span).all() for span in spans)))


def are_counts(numbers: Array, *, with_gaps: bool) -> bool:
    """Whether numbers in any order count from 0 or 1. With gaps they may also be ages in months."""
    ordered = np.sort(numbers)
    if len(ordered) < 2 or not _are_whole(ordered) or not np.diff(ordered).all():
        return False
    if with_gaps:
        return bool(-1 <= ordered[0] <= 1 or (0 < ordered[0] <= 24 and not (ordered % 3).any()))
    return bool(len(ordered) > 2 and ordered[0] in (0, 1) and (np.diff(ordered) == 1).all())


def are_periods(column: Grid, *, among_ratios: bool = False) -> bool:
    """Whether a column, under any heading and above any summaries, is periods in any order.

    Amounts can look like years or serial dates, so numbers must mostly run from one period to the next, unless
    what stands beside them shows that they cannot be amounts.
    """
    worded = where_true(column.words)
    dated = sum(is_period(column, row) for row in worded[:30])
    numbers = column.numbers[np.isfinite(column.numbers)]
    if dated:
        return 2 * (dated + len(numbers)) >= min(len(worded), 30) + len(numbers) - 1
    periods = periods_of_numbers(numbers) if len(numbers) > 1 and len(numbers) >= len(worded) - 3 else None
    if periods is None or not (periods.months or _are_whole(numbers)):
        return False
    steps = np.diff(np.unique(periods.slots))
    if len(steps) < len(numbers) - 2 or not steps.size:  # Years that repeat may be amounts.
        return among_ratios and periods.months == 12 and bool(steps.size and steps.max() == 1)
    if (among_ratios and (periods.months or np.median(steps) <= 7)) or (len(steps) > 1 and _run_evenly(numbers)):
        return True
    days = periods.days_into_month
    on_one_day = periods.months or (len(steps) > 2 and np.ptp((days + 15) % 31) < 8 and np.ptp(np.diff(numbers)))
    return bool(periods.grain and on_one_day and len(steps) > 1 + (steps.max() > 1) and np.median(steps) == 1)


def _could_be_labels(cells: Grid) -> bool:
    numbers = cells.numbers[:, 0]
    steps = np.diff(numbers)
    return _are_whole(numbers) and bool((steps > 0).all() or (steps < 0).all())


def find_edges(grid: Grid, name: str, has_labels: bool | None, *, triangle: bool) -> tuple[bool, bool]:
    """Whether the first row is labels, and whether the first column is."""
    rows, columns = grid.shape
    across, down = grid[:1, :].transposed(), grid[:, :1]
    corner_is_number = bool(np.isfinite(grid.numbers[0, 0]))
    if rows == 1 or columns == 1:
        heading = is_heading(grid, 0, 0)
        return heading and columns == 1, heading and columns > 1
    if corner_is_number:  # Then at most one edge is labels, and the corner belongs to it.
        top, left = judge(across), judge(down)
        if not triangle and top is Verdict.UNCLEAR:
            top = Verdict.DATA
        if has_labels is False:
            return False, False
        if has_labels and (top is Verdict.DATA) == (left is Verdict.DATA):
            return True, True
        if has_labels is None and (Verdict.UNCLEAR in (top, left) or top is left is Verdict.LABELS):
            raise _ask(name, "column" if top is Verdict.DATA else "row")
        return top is not Verdict.DATA, left is not Verdict.DATA

    top, left = judge(across[1:, :]), judge(down[1:, :])
    corner = grid.text(0, 0)
    if corner and is_missing_word(corner):
        return False, False
    if has_labels is False:
        return bool(top is Verdict.LABELS and across.words[1:].any()), bool(down.words[1:].any())
    if not corner or is_index_heading(corner):
        if has_labels or (top, left) != (Verdict.DATA, Verdict.DATA) or corner:
            return True, True
        if _could_be_labels(across[1:, :]) and _could_be_labels(down[1:, :]):
            raise _ask(name, "row and column")
        return False, False
    if left is Verdict.LABELS and down.words[1:].any():  # Names down the side, under a heading or as one of them.
        return top is not Verdict.DATA or bool(has_labels), True
    if top is not Verdict.LABELS:
        if has_labels is None and top is left is Verdict.DATA:
            return False, False
        return True, True
    if has_labels:
        return True, left is not Verdict.DATA or not across.words[1:].any() or _could_be_labels(down[1:, :])
    if left is Verdict.UNCLEAR and across.words[1:].any():
        raise _ask(name, "column")
    return True, left is not Verdict.DATA or not across.words[1:].any()


def _ask(name: str, edge: str) -> UnreadableInput:
    return UnreadableInput(name, f"its first {edge} could be labels or data; set has_labels to TRUE or FALSE")
