"""A block's layout: its entries, and the role of each filled cell.

Readers take turns to find their regions and claim the cells that they use: tables, names over their values, names
beside their values, and notes that state an input. ``leftovers`` then refuses or reports each number or date that
nobody claimed, so a reader cannot drop a cell.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from xlpricing.core.errors import within_limit
from xlpricing.core.findings import Finding
from xlpricing.reading.blocks.agreement import in_agreement
from xlpricing.reading.blocks.column_tables import table_entries
from xlpricing.reading.blocks.coverages.cutting import cut_up, report_titles, with_dotted_names
from xlpricing.reading.blocks.entries import MOST_ROWS, Entry
from xlpricing.reading.blocks.expense_years import expense_entries
from xlpricing.reading.blocks.leftovers import LOOKS_LIKE_AN_INPUT, account_for_the_rest, entries_in_notes
from xlpricing.reading.blocks.named_regions import named_entries
from xlpricing.reading.blocks.names import KNOWN, Known
from xlpricing.reading.blocks.names_above import entries_under_names
from xlpricing.reading.blocks.rating_search import rating_tables, without_tables
from xlpricing.reading.blocks.rating_table import RatingTable
from xlpricing.reading.blocks.sheet import ROW, Roles, Sheet
from xlpricing.reading.blocks.sheet import Role as Role
from xlpricing.reading.blocks.units import with_scales_as_words
from xlpricing.reading.grid import Grid


@dataclass(frozen=True)
class Layout:
    """A filled cell that has no role lies in the cells of one of the findings."""

    entries: list[Entry]
    roles: Mapping[tuple[int, int], Role]
    findings: list[Finding]
    whose: Mapping[Finding, str] = field(default_factory=dict)  # The coverage of a finding about one's rows
    tables: Sequence[RatingTable] = ()

    @property
    def names_coverages(self) -> bool:
        return any(entry.coverage for entry in self.entries)


def _entries(sheet: Sheet) -> list[Entry]:
    found = expense_entries(sheet) + table_entries(sheet) if sheet.known is KNOWN else []
    found += entries_under_names(sheet)
    found = with_dotted_names(sheet, found + named_entries(sheet))
    return found + list(entries_in_notes(sheet, [entry for entry in found if not entry.coverage]))


def _entries_of_piece(piece: Sheet) -> list[Entry]:
    found = _entries(piece)
    account_for_the_rest(piece, found)
    return found


def find_regions(
    grid: Grid, argument: str, known: Known = KNOWN, name: str = "", by_coverage: bool = False
) -> tuple[Sheet, list[Entry]]:
    """``by_coverage`` is for a block that may hold several coverages."""
    tables = rating_tables(grid, name) if known is KNOWN else []
    grid = without_tables(grid, tables)
    within_limit(len(grid.filled_rows()), MOST_ROWS, argument, "rows in a block")
    sheet = Sheet.of(with_scales_as_words(grid), argument, known, name)
    sheet, of_coverages = cut_up(sheet, _entries_of_piece) if by_coverage else (sheet, [])
    sheet.tables = tables
    return sheet, _entries(sheet) + of_coverages


def roles_of(sheet: Sheet) -> Roles:
    of_tables = {row * ROW + at: role for table in sheet.tables for (row, at), role in table.roles.items()}
    return Roles(sheet.roles | of_tables)


def finished(sheet: Sheet, found: list[Entry]) -> Layout:
    account_for_the_rest(sheet, found)
    report_titles(sheet, found)
    given = {entry.spec.name for entry in found} if any(entry.coverage for entry in found) else set()
    findings = [
        each for each in sheet.findings if not (each.input in given and each.reason.endswith(LOOKS_LIKE_AN_INPUT))
    ]
    entries = sorted(found, key=lambda entry: entry.row)
    return Layout(entries, roles_of(sheet), findings, sheet.whose, sheet.tables)


def layout_of(
    grid: Grid, argument: str, known: Known = KNOWN, sheet: str = "", by_coverage: bool = False
) -> Layout:
    """Of a block that stands alone. A file's sheets are ``finished`` one by one, and agree as coverages."""
    layout = finished(*find_regions(grid, argument, known, sheet, by_coverage))
    return layout if layout.names_coverages else replace(layout, entries=in_agreement(layout.entries, argument))
