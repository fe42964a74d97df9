"""A block's layout: its entries, and the role of each filled cell.

Readers take turns to find their regions and claim the cells that they use: tables, names over their values, names
beside their values, and notes that state an input. ``leftovers`` then refuses or reports each number or date that
nobody claimed, so a reader cannot drop a cell.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from xlpricing.core.errors import within_limit
from xlpricing.core.findings import Finding
from xlpricing.reading.blocks.agreement import in_agreement
from xlpricing.reading.blocks.column_tables import table_entries
from xlpricing.reading.blocks.entries import MOST_ROWS, Entry
from xlpricing.reading.blocks.expense_years import expense_entries
from xlpricing.reading.blocks.leftovers import account_for_the_rest, entries_in_notes
from xlpricing.reading.blocks.named_regions import named_entries
from xlpricing.reading.blocks.names import KNOWN, Known
from xlpricing.reading.blocks.names_above import entries_under_names
from xlpricing.reading.blocks.sheet import Role as Role
from xlpricing.reading.blocks.sheet import Roles, Sheet
from xlpricing.reading.blocks.units import with_scales_as_words
from xlpricing.reading.grid import Grid


@dataclass(frozen=True)
class Layout:
    """A filled cell that has no role lies in the cells of one of the findings."""

    entries: list[Entry]
    roles: Mapping[tuple[int, int], Role]
    findings: list[Finding]


def find_regions(grid: Grid, argument: str, known: Known = KNOWN, name: str = "") -> tuple[Sheet, list[Entry]]:
    within_limit(len(grid.filled_rows()), MOST_ROWS, argument, "rows in a block")
    sheet = Sheet.of(with_scales_as_words(grid), argument, known, name)
    found = expense_entries(sheet) + table_entries(sheet) if known is KNOWN else []
    found += entries_under_names(sheet)
    found += named_entries(sheet)
    found += list(entries_in_notes(sheet, found))
    return sheet, found


def finished(sheet: Sheet, found: list[Entry]) -> Layout:
    account_for_the_rest(sheet, found)
    return Layout(sorted(found, key=lambda entry: entry.row), Roles(sheet.roles), sheet.findings)


def layout_of(grid: Grid, argument: str, known: Known = KNOWN, sheet: str = "") -> Layout:
    """Of a block that stands alone. A file's sheets are ``finished`` one by one, and agree as lines."""
    layout = finished(*find_regions(grid, argument, known, sheet))
    return replace(layout, entries=in_agreement(layout.entries, argument))
