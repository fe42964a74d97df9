"""Taking what is by coverage out of a sheet, and putting what is read from it back at the user's addresses."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from xlpricing.core.errors import PricingError, UnreadableInput, quoted
from xlpricing.core.findings import Area, Finding
from xlpricing.reading.blocks.addresses import NAMED, area_at
from xlpricing.reading.blocks.coverages.labels import ALL, dotted, is_heading
from xlpricing.reading.blocks.coverages.pieces import Piece, pieces_of
from xlpricing.reading.blocks.coverages.regions import Region, corners_in, table_across, table_under
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.sheet import ROW, Cell, Role, Sheet, area_of
from xlpricing.reading.grid import Grid
from xlpricing.reading.summaries import words_of
from xlpricing.reading.text import PassedError

Reader = Callable[[Sheet], list[Entry]]
_IN_ONE_CELL = re.compile(r"(?P<name>[^:=]+?) ?(?P<value>[:=] ?\S.*)")


class _Cutting:
    """One piece as a sheet of its own. ``places`` has the user's place of each of its cells, or -1."""

    def __init__(self, whole: Sheet, piece: Piece, text: str = "") -> None:
        self.whole, self.coverage = whole.upright, piece.coverage
        self.places = np.full((len(piece.cells), max(map(len, piece.cells))), -1)
        for row, cells in enumerate(piece.cells):
            self.places[row, : len(cells)] = [whole.place(*cell) if cell else -1 for cell in cells]
        source, at = self.whole.cells, np.divmod(np.maximum(self.places, 0), ROW)
        numbers = np.where(self.places < 0, np.nan, source.numbers[at])
        texts = np.where(self.places < 0, np.array(None), np.array(text, object) if text else source.texts[at])
        self.sheet = Sheet.of(Grid(numbers, texts, numbers.shape), whole.argument, whole.known, "")

    def _place(self, places: np.ndarray) -> np.ndarray:
        """A blank that was put in takes the place of the last cell of its row."""
        rows, columns = np.divmod(places, ROW)
        found = self.places[rows, columns]
        return np.where(found < 0, self.places.max(axis=1)[rows], found)

    def _area(self, area: Area | None) -> str:
        own = self.places[area.top : area.bottom + 1, area.left : area.right + 1] if area else self.places[:0]
        return str(area_of(own[own >= 0], self.whole.name)) if (own >= 0).any() else ""

    def _row(self, row: int) -> int:
        """Counted from 1."""
        return int(self.places[row - 1].max()) // ROW + 1 if 0 < row <= len(self.places) else row

    def _with_addresses(self, reason: str) -> str:
        def moved(found: re.Match[str]) -> str:
            if found["rows"]:
                return re.sub(r"\d+", lambda row: str(self._row(int(row[0]))), found[0])
            return (found["cells"] and self._area(area_at(found["cells"]))) or found[0]

        return re.sub(f'"[^"]*"|{NAMED.pattern}', moved, reason)

    def _finding(self, finding: Finding) -> Finding:
        return finding._replace(
            reason=self._with_addresses(finding.reason), cells=self._area(area_at(finding.cells))
        )

    def read(self, reader: Reader) -> list[Entry]:
        """The whole sheet gets the roles and the findings."""
        try:
            found = reader(self.sheet)
        except PassedError as error:
            raise error.found_in(f"the rows of {quoted(self.coverage)}") from None
        except PricingError as error:
            raise type(error)(error.argument, self._with_addresses(error.reason)) from None
        for place, role in self.sheet.roles.items():
            self.whole.roles.setdefault(int(self.places[divmod(place, ROW)]), role)
        for finding in map(self._finding, self.sheet.findings):
            if finding not in self.whole.findings:
                self.whole.findings.append(finding)
                self.whole.whose[finding] = self.coverage
        return [
            replace(
                entry,
                row=self._row(entry.row),
                places=self._place(entry.places),
                sheet=self.whole.name,
                coverage=self.coverage,
            )
            for entry in found
        ]


def _read_table(sheet: Sheet, region: Region, reader: Reader) -> list[Entry]:
    found = [entry for piece in pieces_of(sheet, region) for entry in _Cutting(sheet, piece).read(reader)]
    for row in (*region.headings, *region.rows):
        for at in (region.at, *region.columns):
            sheet.claim(
                row, at, Role.HEADING if row in region.headings else Role.NOTE if at != region.at else Role.LABEL
            )
    for cell in region.title:
        sheet.claim(*cell, Role.TITLE)
    return found


def _in_tables(sheet: Sheet, reader: Reader) -> list[Entry]:
    found = []
    for cell in corners_in(sheet):
        if sheet.is_claimed(*cell):
            continue
        if region := table_across(sheet, *cell):
            found += _read_table(sheet.turned(), region, reader)
        elif is_heading(sheet.text(*cell)) and (region := table_under(sheet, *cell)):
            found += _read_table(sheet, region, reader)
    return found


def _dotted_names(sheet: Sheet) -> dict[Cell, tuple[str, str]]:
    """A source such as stmt.premium is no name."""
    return {
        (row, column): said[:2]
        for (row, column), text in sheet.words.items()
        if (said := dotted(text))
        and not sheet.is_claimed(row, column)
        and ("_" in said[1] or sheet.first_filled(row) == column or sheet.is_number(row, column + 1))
    }


def _in_notes(sheet: Sheet, reader: Reader) -> list[Entry]:
    """Each cell such as BI.loss_trend: 5%."""
    found = []
    for cell, text in sheet.words.items():
        said = _IN_ONE_CELL.fullmatch(text) if "." in text and not sheet.is_claimed(*cell) else None
        if said and (name := dotted(said["name"])) and "_" in name[1]:
            found += _Cutting(sheet, Piece(name[0], [[cell]]), name[1] + said["value"]).read(reader)
    return found


def cut_up(sheet: Sheet, reader: Reader) -> tuple[Sheet, list[Entry]]:
    """The rest of the sheet, with each dotted name as a plain one, and the entries that were taken out of it."""
    found = _in_tables(sheet, reader) + _in_notes(sheet, reader)
    names = _dotted_names(sheet)
    if not (sheet.roles or names):
        return sheet, found
    numbers, texts = sheet.cells.numbers.copy(), np.array(sheet.cells.texts, object)
    sheet.roles.pop(-1, None)
    taken = np.divmod(np.array(list(sheet.roles), int), ROW)
    numbers[taken], texts[taken] = np.nan, None
    for cell, (_, name) in names.items():
        texts[cell] = name
    rest = Sheet(sheet.cells.holding(numbers, texts), sheet.argument, sheet.known, sheet.name)
    rest.roles, rest.findings, rest.whose = sheet.roles, sheet.findings, sheet.whose
    rest.dotted = {cell: coverage for cell, (coverage, _) in names.items()}
    return rest, found


def with_dotted_names(sheet: Sheet, found: list[Entry]) -> list[Entry]:
    """Each entry is the coverage's that its name gave."""

    def coverage_of(entry: Entry) -> str:
        names = [
            cell
            for cell, spec in sheet.names.items()
            if cell[0] == entry.row - 1 and spec.name == entry.spec.name and cell[1] <= entry.area.left
        ]
        return sheet.dotted.get(max(names), "") if names else ""

    for cell, coverage in sheet.dotted.items():
        if sheet.roles.get(sheet.place(*cell)) in (Role.HEADING, Role.LABEL):
            name = quoted(f"{coverage}.{sheet.words[cell]}")
            reason = f"{name} in {sheet.address(*cell)} stands in a table; give the table a Coverage column"
            raise UnreadableInput(sheet.argument, reason)
    return [replace(entry, coverage=coverage_of(entry)) for entry in found] if sheet.dotted else found


def report_titles(sheet: Sheet, found: list[Entry]) -> None:
    """Words such as BI rate history, over or before a table that is read as every coverage's."""
    coverages = {words_of(entry.coverage): entry.coverage for entry in found if entry.coverage not in ("", ALL)}
    tables = {entry.row - 1: entry for entry in found if not entry.coverage and entry.cells.size > 1}
    for (row, column), text in sheet.words.items() if len(coverages) > 1 else ():
        entry = tables.get(row) or tables.get(row + 1)
        if entry and sheet.roles.get(sheet.place(row, column)) is Role.TITLE:
            named = [name for words, name in coverages.items() if f" {words} " in f" {words_of(text)} "]
            if len(named) == 1 and not re.search(r"\b(all|except|but|other)\b", words_of(text)):
                reason = f"its title is {quoted(text)}, but it is read as every coverage's; add a Coverage column"
                sheet.report(entry.spec.name, reason, sheet.address(row, column), stops_a_cell=True)
