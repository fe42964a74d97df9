"""Rows of the rate history or the expenses that would count something twice."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from xlpricing.case.assumptions import has_experience
from xlpricing.core.dates import date_text
from xlpricing.core.errors import quoted
from xlpricing.core.findings import Finding
from xlpricing.core.tables import Array
from xlpricing.ratemaking.expense_years import ExpenseYears
from xlpricing.ratemaking.given import Given
from xlpricing.reading.summaries import words_of

Values = Mapping[str, Any]

_PROFIT = re.compile(r"\b(profits?|(underwriting|uw|u w) (margin|gain)|upm|p c|risk (load|margin))\b|^margin$")
_CONTINGENCY = re.compile(r"\bcontingenc(y|ies)\b")
_PAID_OUT = re.compile(r"\b(commissions?|comm|sharing|share|bonus(es)?|tax(es)?|ex|excl\w*|before|without)\b")
_UNALLOCATED = re.compile(r"\b(ulae|unallocated|a o|aoe?|adjusting (and )?other)\b")
_CLAIM_EXPENSE = re.compile(r"\b(a?lae|dcce?|claims?|loss(es)?|adjust(ing|ment)|defen[sc]e|allocated)\b")
_NOT_CLAIMS = re.compile(r"\b(control|prevention|ex|excl\w*|non|other than|without|credit|premium)\b")
_SUM = re.compile(r"\b((sub)?totals?|sum|combined|overall|all(?! other))\b")
_ONE_ITEM = re.compile(r"\b(commissions?|brokerage|tax(es)?|licen[sc]es?|fees?|general|other|dividends?)\b")
_SOON = 2.5 / 12  # In years.
_ROUNDING = 0.0006  # A sum that is typed to a tenth of a percent may be this far from its parts.


def _beside(name: str, values: Values, count: int) -> Array:
    """A list that may be absent or one for all."""
    given = np.ravel(values.get(name, 0))
    return given if len(given) == count else np.full(count, given[0])


def repeated_changes(values: Values) -> Iterator[Finding]:
    dates, changes = values.get("change_dates"), values.get("rate_changes")
    if dates is None or changes is None or len(dates) != len(changes):
        return
    rows = list(zip(dates.tolist(), changes.tolist(), _beside("in_force", values, len(dates)).tolist()))
    seen: dict[tuple[float, bool], float] = {}
    for date, change, in_force in (row for row in rows if row[1]):
        if (earlier := seen.get((date, in_force))) is not None:
            is_same = earlier == change
            what = f"{change:+.1%} twice" if is_same else f"{earlier:+.1%} and {change:+.1%}"
            reason = f"{date_text(date)} has {what}, and both count; if both were taken, give them as one change"
            yield Finding("rate_changes", reason, value=change, stops_a_cell=is_same)
        seen[date, in_force] = change


def echoed_changes(values: Values) -> Iterator[Finding]:
    """One change under two dates, as for new business and for renewals. A longer run is a change in steps."""
    dates, changes = values.get("change_dates"), values.get("rate_changes")
    if dates is None or changes is None or len(dates) != len(changes):
        return
    for change in dict.fromkeys(changes[changes != 0].tolist()):
        own = np.sort(dates[changes == change])
        close = np.flatnonzero((np.diff(own) > 0) & (np.diff(own) < _SOON))
        if len(close) == 1:
            first, second = map(date_text, own[close[0] : close[0] + 2])
            reason = f"{change:+.1%} is given for {first} and again for {second}, and both count"
            yield Finding("rate_changes", reason, value=change)


def _parts_of(at: int, ratios: Array, fixed: Array) -> list[int]:
    """The run of two or more rows, next to a row, of which it is the sum. Any fixed parts must add up too."""
    above, below = list(range(at - 1, -1, -1)), list(range(at + 1, len(ratios)))
    runs = [run[:count] for run in (above, below) for count in range(len(run), 1, -1)]
    for run in [above + below, *runs]:
        is_sum = np.count_nonzero(ratios[run]) > 1 and abs(ratios[run].sum() - ratios[at]) < _ROUNDING
        if is_sum and (not fixed[at] or abs(fixed[run].sum() - fixed[at]) < 5 * _ROUNDING):
            return sorted(run)
    return []


def _sum(at: int, items: list[str], ratios: Array, fixed: Array) -> Finding | None:
    """Round ratios add up by chance, so a row that is named as one usual item is no sum."""
    words = words_of(items[at])
    is_named = bool(_SUM.search(words))
    if (_ONE_ITEM.search(words) and not is_named) or not (parts := _parts_of(at, ratios, fixed)):
        return None
    reason = (
        f"{quoted(items[at])} is the sum of the {len(parts)} rows from {quoted(items[parts[0]])}, and counts"
        " as well as they do; leave it out"
    )
    is_plain = is_named or (len(parts) == at == len(items) - 1 and at > 2)
    return Finding("expense_ratios", reason, value=float(ratios[at]), stops_a_cell=is_plain)


def _counts_elsewhere(item: str, values: Values) -> tuple[str, bool] | None:
    """Why an item is no underwriting expense, and whether the block plainly has it a second time."""
    words = words_of(item)
    if _PROFIT.search(words) and not _PAID_OUT.search(words):
        if values.get("selected_provision") == 0:
            return "is filed as an expense; give it as selected_provision", False
        is_plain = "selected_provision" in values or has_experience(values)
        return "is among the expenses, and the profit provision is added as well; leave it out", is_plain
    if _CONTINGENCY.search(words) and not _PAID_OUT.search(words):
        if values.get("contingency"):
            return "is among the expenses, and contingency is added as well; leave it out", True
        return "is filed as an expense; give it as contingency", False
    if "dividend" in words and values.get("dividend_ratio"):
        return "is among the expenses, and dividend_ratio is added as well; leave it out", True
    if _NOT_CLAIMS.search(words) or not (_UNALLOCATED.search(words) or _CLAIM_EXPENSE.search(words)):
        return None
    if _UNALLOCATED.search(words) and (values.get("ulae_factor", 1) > 1 or "paid_ulae" in values):
        return "is among the expenses, and the losses are loaded for it as well; leave it out", True
    return "is a cost of claims, but is taken as a share of premium; put it in the losses or ulae_factor", False


def expenses_counted_twice(values: Values) -> Iterator[Finding]:
    if years := ExpenseYears.of(Given(values), "expense_history", "selected_expenses"):
        others = {name: value for name, value in values.items() if name != years.name}
        found = expenses_counted_twice(others | {"expense_ratios": np.array(years.ratios("ratios"))})
        yield from (finding._replace(input=years.name, value=None) for finding in found)
        return
    ratios, items = values.get("expense_ratios"), list(values.get("expense_items") or ())
    if ratios is None or len(items) != len(ratios):
        return
    fixed = ratios * _beside("fixed_shares", values, len(ratios))
    rows = list(zip(map(words_of, items), ratios.tolist(), fixed.tolist()))
    for at in np.flatnonzero(ratios).tolist():
        item, ratio = quoted(items[at]), float(ratios[at])
        if rows[at] in rows[:at]:
            yield Finding(
                "expense_ratios", f"{item} is given twice, and both count", value=ratio, stops_a_cell=True
            )
        elif elsewhere := _counts_elsewhere(items[at], values):
            yield Finding("expense_ratios", f"{item} {elsewhere[0]}", value=ratio, stops_a_cell=elsewhere[1])
        elif finding := _sum(at, items, ratios, fixed):
            yield finding
