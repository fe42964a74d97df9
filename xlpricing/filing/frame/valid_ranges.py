"""A guard on each blue cell: it must hold a number, within the range that the glossary gives its name."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby

from xlpricing.core.errors import shown
from xlpricing.core.limits import MAGNITUDE
from xlpricing.filing.frame.input_words import label
from xlpricing.filing.frame.line_filing import Guard, number_of
from xlpricing.inputs import INPUTS, Domain
from xlpricing.inputs.kinds import ANY, DATE, POSITIVE, SHARE
from xlpricing.writer import Formula, Ref, Sheet, xl
from xlpricing.writer.serial_dates import LAST_SERIAL

# The input that a named cell holds, where their names differ
INPUT_OF = {
    "rates_effective": "effective_date",
    "typed_change": "proposed_change",
    "fixed_expenses": "expenses",
    "large_loss_share": "large_loss_load",
    "profit_provision": "selected_provision",
    "in_force_change_dates": "change_dates",
    "in_force_rate_changes": "rate_changes",
}
_OWN_DOMAINS = {"effective_date": DATE, "payout_tolerance": SHARE, "trend_data": POSITIVE}
MAY_BE_CLEARED = ("selected_ultimates", "selected_expenses", "selected_lae")
_MOST_AREAS = 30  # In one guard, which keeps its formula well within Excel's length

Place = tuple[int, int]


def input_of(name: str) -> str:
    """Each column of a table has its input's name and a number."""
    stem = re.sub(r"_\d+$", "", name)
    return next((each for each in (INPUT_OF.get(stem, stem), f"{stem}s") if each in INPUTS), name)


def areas(sheet: Sheet, places: Iterable[Place]) -> Iterator[list[Ref]]:
    """Some cells as rectangles, a few at a time."""
    runs: dict[tuple[int, int], list[list[int]]] = {}
    for (row, _), run in groupby(enumerate(sorted(places)), lambda each: (each[1][0], each[1][1] - each[0])):
        columns = [column for _, (_, column) in run]
        stacks = runs.setdefault((columns[0], len(columns)), [])
        if not stacks or stacks[-1][-1] != row - 1:
            stacks.append([])
        stacks[-1].append(row)
    found = [sheet.ref(rows[0], left, len(rows), width) for (left, width), each in runs.items() for rows in each]
    return (found[at : at + _MOST_AREAS] for at in range(0, len(found), _MOST_AREAS))


def _wanted(domain: Domain) -> str:
    if domain.calendar:
        return "a date"

    def bound(value: float) -> str:
        return f"{value * 100:g}%" if domain.percent else shown(value)

    bounds = []
    if domain.low > -MAGNITUDE:
        bounds.append(f"{'at least' if domain.ends[0] == '[' else 'above'} {bound(domain.low)}")
    if domain.high < MAGNITUDE:
        bounds.append(f"{'at most' if domain.ends[1] == ']' else 'below'} {bound(domain.high)}")
    return ("a whole number" if domain.whole else "a number") + (f", {' and '.join(bounds)}" if bounds else "")


def _outside(domain: Domain, cells: list[Ref]) -> Formula:
    least, most = xl.MIN(*cells), xl.MAX(*cells)
    high = LAST_SERIAL if domain.calendar else domain.high
    tests = [
        xl.COUNT(*cells) < sum(len(each.rows) * len(each.columns) for each in cells),
        least < domain.low if domain.ends[0] == "[" else least <= domain.low,
        most > high if domain.ends[1] == "]" else most >= high,
    ]
    if domain.whole:
        tests += [xl.SUMPRODUCT(each - xl.INT(each)) > 0 for each in cells]
    return xl.OR(*tests)


def limits(domain: Domain, cells: list[Ref], subject: str) -> Iterator[Guard]:
    yield Guard(xl.IFERROR(_outside(domain, cells), True), f"{subject} must be {_wanted(domain)}.")
    if domain.factor_from < math.inf:
        advice = "Type the change, such as -3% for 0.97. So large a rise needs a new filing"
        yield Guard(xl.MAX(*cells) >= domain.factor_from, f"{subject} could be a factor. {advice}.")
    if domain.change_below > -math.inf:
        advice = "For 15% more, type 1.15"
        yield Guard(xl.MIN(*cells) < domain.change_below, f"{subject} is too small for a factor. {advice}.")


def _is_plainly_valid(domain: Domain, content: object) -> bool:
    if not isinstance(content, int | float):
        return False
    within = max(domain.smallest, domain.change_below) <= content < domain.factor_from
    return within and content <= (LAST_SERIAL if domain.calendar else domain.largest)


def _is_typed_over(cell: Ref, filed: Formula | float | str | None) -> Formula:
    if filed is None:
        return xl.COUNTA(cell) > 0
    return xl.IF(xl.IFERROR(cell.equals(filed), xl.AND(xl.ISERROR(cell), xl.ISERROR(filed))), False, True)


def _guards(sheet: Sheet, places: list[Place], name: str) -> Iterator[Guard]:
    """What was filed stays valid, though it is a blank, a formula, or a rise that was given as "+97%"."""
    domain = _OWN_DOMAINS.get(name) or (INPUTS[name].domain if name in INPUTS else ANY)
    usual = {place for place in places if _is_plainly_valid(domain, sheet.cells[place].content)}
    usual = set() if name in MAY_BE_CLEARED else usual
    each = "Each value of " + label(name)[0].lower() if len(places) > 1 else label(name)[0]
    subject = f"{each}{label(name)[1:]} in {number_of(sheet)}"
    for cells in areas(sheet, usual):
        yield from limits(domain, cells, subject)
    for place in sorted(set(places) - usual):
        cell = sheet.ref(*place)
        typed = _is_typed_over(cell, None if name in MAY_BE_CLEARED else sheet.cells[place].content)
        yield from (
            Guard(xl.IF(typed, failing, False), words) for failing, words in limits(domain, [cell], subject)
        )


def range_guards(sheets: Iterable[Sheet], named: Mapping[str, Ref]) -> Iterator[Guard]:
    for sheet in sheets:
        blue = {place for place, cell in sheet.cells.items() if cell.role == "input"}
        for name, ref in named.items():
            if ref.sheet == sheet.name and (places := [place for place in ref.places if place in blue]):
                blue.difference_update(places)
                yield from _guards(sheet, places, input_of(name))
        yield from _guards(sheet, sorted(blue), "the blue cells")
