"""A table of expenses with a column for each year: its entries, and a role for each of its cells."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted, shown
from xlpricing.inputs import INPUTS
from xlpricing.ratemaking.expense_years import LOSSES, OF_CLAIMS, PREMIUMS, Row
from xlpricing.reading.blocks import expense_labels
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.expense_labels import Extra, is_percent, is_sum, kind_of
from xlpricing.reading.blocks.expense_parts import REMARKS, ROUNDING, ExpensePart
from xlpricing.reading.blocks.expense_regions import Region, expense_regions
from xlpricing.reading.blocks.sheet import Role, Sheet
from xlpricing.reading.headings import read_heading


def _check_sum(sheet: Sheet, region: Region, row: int, items: list[int]) -> None:
    """A total may be that of all the items, or of a run of them next to it."""
    runs = [items, *([each for each in items if each < row][-count:] for count in range(1, len(items)))]
    runs += [[each for each in items if each > row][:count] for count in range(1, len(items))]
    for at in (at for at in region.years if sheet.is_number(row, at)):
        total, sums = sheet.cells.numbers[row, at], [np.nansum(sheet.cells.numbers[run, at]) for run in runs]
        if not np.isclose(sums, total, rtol=0.01).any():
            reason = (
                f"{quoted(sheet.text(row, region.left))} is {shown(total)}, but the items sum to {shown(sums[0])}"
            )
            sheet.report("expense_history", reason, sheet.address(row, at), not sheet.is_filled(row, region.left))
            return


def _claim(sheet: Sheet, region: Region, sums: list[int]) -> None:
    if region.title:
        sheet.upright.claim(*region.title, Role.TITLE)
    for at in (region.left, *region.years, *region.extras):
        sheet.claim(region.top, at, Role.HEADING)
        extra = region.extras.get(at)
        role = Role.LABEL if at == region.left else REMARKS.get(extra, Role.VALUE) if extra else Role.VALUE
        if at in region.extras and extra is None:
            role = Role.NOTE
            if filled := [row for row in region.rows if sheet.is_filled(row, at)]:
                reason = (
                    f"the column {quoted(sheet.text(region.top, at))} is not used; a selection is headed Selected"
                )
                has_numbers = any(sheet.is_number(row, at) for row in filled)
                sheet.report("expense_history", reason, sheet.address(filled, at), stops_a_cell=has_numbers)
        for row in region.rows:
            sheet.claim(row, at, Role.NOTE if row in sums and at != region.left else role)


def _entries(sheet: Sheet, region: Region) -> Iterator[Entry]:
    labels = {row: sheet.text(row, region.left) for row in region.rows}
    kinds = {row: kind_of(label) for row, label in labels.items()}
    filled = [row for row in labels if any(sheet.is_filled(row, at) for at in region.years)]
    parts = [row for row in filled if kinds[row] in (Row.ALLOCATED, Row.UNALLOCATED)]
    sums = [
        row
        for row, label in labels.items()
        if not label
        or (is_sum(label) and kinds[row] not in (*PREMIUMS, *LOSSES, *OF_CLAIMS) and _is_no_item(row, kinds))
        or (kinds[row] is Row.ADJUSTMENT and len(parts) > 1)
    ]
    worked = [row for row in filled if _is_worked_out(sheet, region, row, kinds)]
    sums = [row for row in sums if row not in worked]
    _claim(sheet, region, sums + worked)
    rows = [row for row in labels if row not in sums + worked]
    for row in (row for row in rows if kinds[row] is None and row in filled):
        if _is_no_expense(labels[row]):
            reason = (
                f"{quoted(labels[row])} in {sheet.address(row, region.left)} is no expense or basis that we know"
            )
            raise UnreadableInput("expense_history", f"{reason}; rename the row, or move it out of the table")
        if kinds[row] is None and set(kinds.values()).isdisjoint((*PREMIUMS, Row.UNDERWRITING)):
            raise UnreadableInput(
                "lae_history", f"{quoted(labels[row])} is not Losses, DCC or A&O; rename the row"
            )
    for row in sums:
        _check_sum(sheet, region, row, [each for each in rows if kinds[each] not in (*PREMIUMS, *LOSSES)])
    of_claims = [row for row in rows if kinds[row] in (*LOSSES, *OF_CLAIMS)]
    expenses = ExpensePart(sheet, region, [row for row in rows if row not in of_claims], False)
    claims = ExpensePart(sheet, region, of_claims, True)
    if Row.ADJUSTMENT in map(kinds.get, claims.items) and len(claims.items) > 1 and parts:
        raise UnreadableInput(
            "lae_history", f"{quoted(labels[parts[0]])} is part of all adjustment expense; give DCC and A&O"
        )
    for part in (expenses, claims):
        if part.items:
            yield from part.entries(bool(expenses.items or expenses.bases))
        for row in () if part.items else part.bases:
            reason = f"{quoted(labels[row])} is not used, since no expense is measured against it"
            sheet.report(part.name, reason, sheet.address(row, region.years))


def _is_worked_out(sheet: Sheet, region: Region, row: int, kinds: dict[int, Row | None]) -> bool:
    """A row of the user's own ratios, such as Commission ratio, which two other rows give and nothing selects."""
    label = sheet.text(row, region.left)
    selects = any(
        extra in (Extra.SELECTED, Extra.FIXED) and sheet.is_filled(row, at) for at, extra in region.extras.items()
    )
    if selects or not ("ratio" in label.lower().split() or is_percent(label)):
        return False
    figures = {each: sheet.cells.numbers[each, region.years] for each in kinds}
    bases = [each for each, kind in kinds.items() if kind in (*PREMIUMS, *LOSSES) and (figures[each] > 1).all()]
    tops = [figures[each] for each in kinds if each != row]
    return any(np.allclose(top / figures[base], figures[row], 0, ROUNDING) for base in bases for top in tops)


def _is_no_item(row: int, kinds: dict[int, Row | None]) -> bool:
    """Total commission is an item, unless it follows other items that it could sum."""
    return kinds[row] is None or sum(kind is Row.UNDERWRITING for at, kind in kinds.items() if at < row) > 1


def _is_no_expense(label: str) -> bool:
    """Such as Exposures, or On-level premium."""
    heading = read_heading(label)
    return heading.is_known or (heading.spec is INPUTS["earned_premium"] and bool(heading.qualifiers))


def expense_entries(sheet: Sheet) -> list[Entry]:
    return [entry for turned, region in expense_regions(sheet) for entry in _entries(turned, region)]


def with_lae_checked(found: list[Entry]) -> list[Entry]:
    """Losses that are headed as including ALAE must not be loaded for it again."""
    entry = next((each for each in found if each.spec.name == "lae_history"), None)
    if entry is None:
        return found
    texts = (
        text
        for each in found
        if each.spec.name in ("reported_losses", "reported_triangle")
        for text in (each.heading, *each.notes, *(each.cells.text(*at) for at in each.cells.word_places()[:3]))
    )
    if not (said := next(filter(expense_labels.says_with_alae, texts), "")):
        return found
    for item in entry.value.items:
        if item.kind is not Row.UNALLOCATED:
            reason = f"the losses are {quoted(said)}, so {quoted(item.label)} would count twice; remove that row"
            raise UnreadableInput(entry.spec.name, reason)
        if entry.value.bases and entry.value.basis_of(item, entry.spec.name) is Row.LOSSES:
            finding = f"{quoted(item.label)} is against losses alone, but is charged on {quoted(said)}"
            return [replace(each, finding=finding) if each is entry else each for each in found]
    return found
