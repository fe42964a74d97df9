"""Which rows belong to a table, and which of them only sum the others."""

import re

import numpy as np

from xlpricing.core.errors import quoted, shown
from xlpricing.core.tables import Array
from xlpricing.inputs import Input
from xlpricing.reading.blocks.sheet import Sheet
from xlpricing.reading.summaries import is_summary, is_total, words_of

_NAMED_AS_A_SUM = re.compile(r"\b((sub ?)?totals?|sum|combined|all(?! other)|overall|aggregate)\b")
_ALL_EXPENSES = re.compile(r"(all|total|combined|overall)( (underwriting|uw|operating))? expenses?( ratio)?")
_COMPOUNDED = re.compile(r"cumulative|compound", re.IGNORECASE)
_AN_ITEM = re.compile(
    r"commis|broker|acqui|general|admin|tax|licen|fee|other|misc|divid|profit|conting|reins|assess|advert|market"
    r"|overhead|salar|bureau|inspect|lae|adjust|agen|fund|residual|service|premium"
)


def is_dividends(label: str) -> bool:
    """An item of expense, though it spells the name of an input."""
    return label.lower() in ("dividends", "policyholder dividends")


def _starts_another(sheet: Sheet, first: int, row: int, key: int, adjoins: bool) -> bool:
    """Whether a row is a neighbour's: a period among names, or across the sheet one of another kind or apart."""
    if not sheet.is_period(row, key):
        return False
    if not sheet.is_period(first, key):
        return not adjoins or sheet.is_turned or sheet.text(first, key).replace(" ", "").isalpha()
    return sheet.is_turned and (not adjoins or sheet.is_number(row, key) > sheet.is_number(first, key))


def body_of(sheet: Sheet, bottom: int, key: int, columns: list[int], lists: list[int]) -> list[int]:
    """Down to the next input or empty row. A row that starts with its date may follow a gap."""
    rows = [bottom]
    for row in range(bottom + 1, sheet.height):
        if not any(sheet.is_filled(row, column) for column in (key, *lists)):
            continue
        label, adjoins = sheet.text(row, key), row == rows[-1] + 1
        is_input = sheet.name_at(row, key) and not is_dividends(label) and not is_summary(label)
        if is_input or any(sheet.is_claimed(row, at) or sheet.name_at(row, at) for at in lists):
            break
        follows_a_name = not label and sheet.name_at(row, key - 1) and key == columns[0]
        if not sheet.is_turned and (follows_a_name or sheet.is_reached_from_the_left(row, key)):
            break
        if len(rows) > 1 and _starts_another(sheet, rows[1], row, key, adjoins):
            break
        if sheet.is_period(row, key):
            was_apart = not sheet.is_filled(rows[-1], columns[0] - 1) and not sheet.is_turned
            if not adjoins and was_apart and sheet.is_free(row, columns[0] - 1):
                break
        elif not adjoins or not any(sheet.is_number(row, column) for column in lists):
            break
        rows.append(row)
    return rows[1:]


def _parts(amounts: Array, at: int, among: list[int], slack: float) -> int:
    """How many rows this one is the sum of: all the others, or a run of them next to it. 0 if it is no sum."""
    before, after = [each for each in among if each < at][::-1], [each for each in among if each > at]
    for run in (before, after):
        close = np.flatnonzero(np.abs(np.nancumsum(amounts[run]) - amounts[at]) <= slack)
        if close.size and close[-1] > 0:
            return int(close[-1]) + 1
    others = before + after
    return len(others) if len(others) > 1 and abs(np.nansum(amounts[others]) - amounts[at]) <= slack else 0


def _sums_among_expenses(labels: list[str], ratios: Array) -> tuple[list[int], list[int]]:
    """The rows that are sums, and those that may be. An ordinary item can equal its neighbours by chance."""
    named = [at for at, label in enumerate(labels) if _NAMED_AS_A_SUM.search(words_of(label))]
    items = [at for at in range(len(labels)) if at not in named]
    rounding = 0.01 * np.nanmax(np.abs(ratios), initial=0)
    sums = [
        at
        for at in named
        if is_total(labels[at])
        or (items and _ALL_EXPENSES.fullmatch(words_of(labels[at])))
        or _parts(ratios, at, items, rounding)
    ]
    doubtful = []
    for at in list(items):
        if ratios[at] and (count := _parts(ratios, at, items, rounding * 1e-6)):
            if not _AN_ITEM.search(labels[at].lower()):
                sums.append(at)
                items.remove(at)
            elif count > 2 or any(labels[at].lower() in labels[each].lower() for each in items if each != at):
                doubtful.append(at)
    return sums, doubtful


def without_sums(sheet: Sheet, rows: list[int], key: int, lists: dict[int, Input], of_names: bool) -> list[int]:
    """Without rows such as Total. One that its label alone does not show to be a sum is reported."""
    labels = [sheet.text(row, key) for row in rows]
    added = [at for at, spec in lists.items() if spec.domain.unit == "amount" or spec.name == "expense_ratios"]
    amounts = sheet.cells.numbers[rows, added[0]] if added else np.full(len(rows), np.nan)
    name = next(iter(lists.values())).name
    if of_names:
        sums, doubtful = _sums_among_expenses(labels, amounts)
    else:
        dated = [at for at, row in enumerate(rows) if sheet.is_period(row, key)]
        others, doubtful = [at for at in range(len(rows)) if at not in dated], []
        sums = [
            at
            for at in others
            if is_summary(labels[at])
            or _COMPOUNDED.match(labels[at])
            or _parts(amounts, at, dated, 0.5) == len(dated) > 1
        ]
    parts = [at for at in range(len(rows)) if at not in sums]
    for at in doubtful:
        reason = f"{quoted(labels[at])} equals the sum of the rows next to it, but is counted as well"
        sheet.report(name, reason, sheet.address(rows[at], added[0]))
    for at in sums:
        if not is_summary(labels[at]):
            reason = f"{quoted(labels[at] or 'a row with no label')} sums other rows, so it is left out"
            sheet.report(name, reason, sheet.address(rows[at], [key, *lists]))
        for column in added if is_total(labels[at]) else ():
            own = sheet.cells.numbers[rows, column]
            slack = abs(own[at]) * (0.01 if of_names else 0.001) + (0 if of_names else len(parts) / 2)
            total = np.nansum(own[parts])
            if abs(total - own[at]) > slack and not _parts(own, at, parts, slack):
                reason = (
                    f"{quoted(labels[at])} is {shown(own[at])}, but the rows that are used sum to {shown(total)}"
                )
                sheet.report(lists[column].name, reason, sheet.address(rows[at], column))
    return [rows[at] for at in parts]
