"""Finding a table of expenses by year. One with its years down is found in the turned sheet."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from xlpricing.ratemaking.expense_years import LOSSES, OF_CLAIMS, PREMIUMS, Row
from xlpricing.reading.blocks.expense_labels import Extra, extra_of, is_sum, kind_of, speaks_of_expenses
from xlpricing.reading.blocks.sheet import ROW, Sheet
from xlpricing.reading.headings import read_heading

_ITEMS = (Row.UNDERWRITING, *OF_CLAIMS)
_OF_PAYMENTS = ("paid_ulae", "paid_losses_and_alae")  # The table of Year and these two has a reader of its own.


class Region(NamedTuple):
    """The row of its headings, the column of its labels, and its other columns and rows.

    An extra is None where we do not know its heading. ``title`` is a cell of the upright sheet.
    """

    top: int
    left: int
    years: list[int]
    extras: dict[int, Extra | None]
    rows: list[int]
    title: tuple[int, int] | None


def _extra(sheet: Sheet, top: int, at: int) -> Extra | None:
    """Under a table whose years run down, an input such as selected_provision is no row of it."""
    text, extra = sheet.text(top, at), extra_of(sheet.text(top, at))
    if not sheet.name_at(top, at) or (not sheet.is_turned and "_" not in text):
        return extra
    if extra is Extra.AVERAGE:
        return None if (top + 1, at) in sheet.words else extra
    return extra if extra in (Extra.BASIS, Extra.FIXED) and "_" not in text else None


def _columns(sheet: Sheet, top: int, left: int) -> tuple[list[int], dict[int, Extra | None]]:
    years, extras = list[int](), dict[int, Extra | None]()
    for at in range(left + 1, sheet.width):
        text = sheet.text(top, at)
        if not text and _extra(sheet, top, at + 1):
            continue
        if not sheet.is_free(top, at):
            break
        if extra := _extra(sheet, top, at):
            extras[at] = extra
        elif sheet.is_period(top, at) and (not years or years[-1] == at - 1):
            years.append(at)
        elif sheet.is_turned or not years or sheet.name_at(top, at) or read_heading(text).is_known:
            break
        else:
            extras[at] = None
    return years, extras


def _is_heading_row(sheet: Sheet, top: int, left: int, years: list[int]) -> bool:
    """Amounts near 2,000 look like years, but seldom like a run of them."""
    corner = sheet.text(top, left)
    if not years or sheet.is_claimed(top, left) or sheet.is_value(top, left):
        return False
    if (spec := sheet.name_at(top, left)) and spec.name == "effective_date":  # It stands beside its own date.
        return False
    if not corner or read_heading(corner).is_key:
        return True
    numbers = [sheet.cells.numbers[top, at] for at in years if sheet.is_number(top, at)]
    is_run = all(abs(one - other) in (1, 365, 366) for one, other in pairwise(numbers))
    is_other = kind_of(corner) not in (None, Row.ADJUSTMENT) or sheet.name_at(top, left)
    return is_run and len(years) > 1 and not is_other


def _rows(sheet: Sheet, top: int, left: int, years: list[int], extras: dict[int, Extra | None]) -> list[int]:
    """Down to the next input or table. An item that we know may follow a gap, and so may its basis."""
    rows, last = list[int](), top
    for row in range(top + 1, sheet.height):
        label, filled = sheet.text(row, left), [at for at in (*years, *extras) if sheet.is_filled(row, at)]
        if not label and not filled:
            if row > last + 1:
                break
            continue
        kind, has_numbers = kind_of(label), any(sheet.is_number(row, at) for at in filled)
        if any(sheet.is_claimed(row, at) for at in (left, *filled)) or sheet.is_value(row, left):
            break
        if label and _is_heading_row(sheet, row, left, _columns(sheet, row, left)[0]):
            break
        is_pair = filled == [left + 1] and len(years) > 1
        is_subtitle = not filled and kind_of(sheet.text(row + 1, left)) is not None and "_" not in label
        is_known = kind is not None or is_subtitle or is_sum(label) or label.lower() == "contingency"
        if sheet.name_at(row, left) and (is_pair or not is_known):
            break
        leads_items = kind is not None and kind_of(sheet.text(row + 1, left)) in _ITEMS
        if row > last + 1 and not (kind in _ITEMS or leads_items or (label and is_sum(label))):
            break
        if not label and not has_numbers:
            break
        if is_known or has_numbers:
            rows.append(last := row)
        else:
            break
    return rows


def _title(sheet: Sheet, top: int, left: int) -> tuple[int, int] | None:
    """Words on expenses that stand alone over the corner, or before it as a key does in Python."""
    upright, (row, column) = sheet.upright, divmod(sheet.place(top, left), ROW)
    for cell, beside in (((row, column - 1), (row + 1, column - 1)), ((row - 1, column), (row - 1, column + 1))):
        if upright.is_free(*cell) and not upright.is_value(*beside) and speaks_of_expenses(upright.text(*cell)):
            return cell
    return None


def _holds_expenses(sheet: Sheet, region: Region) -> bool:
    """The experience and the payments of unallocated expense have years, premium and losses too."""
    labels = [sheet.text(row, region.left) for row in region.rows]
    kinds, named = list(map(kind_of, labels)), [read_heading(label) for label in labels]
    is_headed = speaks_of_expenses(sheet.text(region.top, region.left))
    items = [row for row, kind in zip(region.rows, kinds) if kind in _ITEMS]
    if not items:
        return is_headed and Row.WRITTEN in kinds
    selections = [at for at, extra in region.extras.items() if extra is Extra.SELECTED]
    if any(0 < sheet.cells.numbers[row, at] < 1 for row in items for at in selections):
        return True
    lists = [each for each, label in zip(named, labels) if not is_sum(label)]
    if not is_headed and all(each.is_known and each.spec and each.spec.name in _OF_PAYMENTS for each in lists):
        return False
    if is_headed or region.title:
        return True
    if any(each.is_known and kind is None for each, kind in zip(named, kinds)):
        return False
    if Row.UNDERWRITING not in kinds:
        return Row.UNALLOCATED in kinds and not set(kinds) & set(PREMIUMS)
    has_idle_losses = set(kinds) & set(LOSSES) and not set(kinds) & set(OF_CLAIMS)
    return not has_idle_losses and (kinds.count(Row.UNDERWRITING) > 1 or Row.WRITTEN in kinds)


def _regions(sheet: Sheet, items: list[tuple[int, int]]) -> Iterator[Region]:
    for left in sorted({column for _, column in items}):
        for top in range(max(row for row, column in items if column == left)):
            if not any(sheet.is_period(top, left + step) for step in (1, 2, 3)):
                continue
            years, extras = _columns(sheet, top, left)
            if _is_heading_row(sheet, top, left, years):
                rows = _rows(sheet, top, left, years, extras)
                region = Region(top, left, years, extras, rows, _title(sheet, top, left))
                if _holds_expenses(sheet, region):
                    yield region


def expense_regions(sheet: Sheet) -> Iterator[tuple[Sheet, Region]]:
    """Each with the sheet as it must be turned. Each must be claimed before the next is asked for."""
    items = [cell for cell, text in sheet.words.items() if kind_of(text) in (*_ITEMS, Row.WRITTEN)]
    yield from ((sheet, region) for region in _regions(sheet, items))
    if across := [(column, row) for row, column in items if column and sheet.is_free(row, column)]:
        turned = sheet.turned()
        yield from ((turned, region) for region in _regions(turned, across))
