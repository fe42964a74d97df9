"""What the exhibits of the impact share: their formats, the lines that say they hold values, and their checks."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeVar

from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.rates.stale import flag_rerated
from xlpricing.rating.new_rates import Basis, NewRates
from xlpricing.writer import Formula, Ref, Row, Sheet, fmt, xl

Item = TypeVar("Item")
CHANGE = fmt.percent(3)  # As SERFF shows one
WHOLE, CENTS = "#,##0_)", "#,##0.00_)"  # With a minus sign, so that a figure can be copied
UNKNOWN = "Unknown"
CURRENT, PROPOSED = "Current premium", "Proposed premium"
METHODS_HEADING = "The impact on policyholders"
_MOST_ACROSS = 8
_WITHIN = 1e-9
_RESTS_ON = {
    Basis.RERATED: "rerating each policy at the current and the proposed rates",
    Basis.LISTED: "each policy's current and proposed premium, as the company's listing gives them",
    Basis.BY_LEVEL: "the rating plan's premium by level",
    Basis.STATED: "the proposed change",
}


def rates_of(whole: WholeFiling) -> NewRates:
    """For a writer whose exhibit applies only where there are some."""
    assert whole.rates
    return whole.rates


def rests_on(rates: NewRates) -> str:
    return _RESTS_ON[rates.basis]


def say_values(whole: WholeFiling, sheet: Sheet, live: str = "Totals and checks are formulas.") -> None:
    sheet.line(f"This exhibit holds values, which come from {rests_on(rates_of(whole))}. {live}", "note")
    flag_rerated(whole, sheet)


def check(sheet: Sheet, words: str, *pairs: tuple[Formula, Formula]) -> None:
    """A line that passes while the two of each pair are equal. ``words`` follow "PASS:"."""
    ties = xl.AND(*(xl.ABS(one - other) <= _WITHIN * (1 + xl.ABS(other)) for one, other in pairs))
    failed = f"FAIL: it should hold that {words}."
    sheet.verdict(sheet.line(xl.IF(xl.IFERROR(ties, False), f"PASS: {words}.", failed)))


def compounded(changes: Ref) -> Formula:
    """The change that a column of changes make together."""
    product = 1 + changes[0, 0]
    for at in range(1, len(changes.rows)):
        product *= 1 + changes[at, 0]
    return product - 1


def across_pages(columns: Sequence[Item]) -> Iterator[Sequence[Item]]:
    """In runs of about equal length, each of which fits across a page."""
    count = math.ceil(len(columns) / _MOST_ACROSS)
    edges = (math.ceil(at * len(columns) / count) for at in range(count + 1))
    return (columns[start:stop] for start, stop in pairwise(edges))


def change_in(cells: Row | dict[str, Ref]) -> Formula | None:
    return cells[PROPOSED] / cells[CURRENT] - 1 if cells[CURRENT].value else None
