"""How an assumptions file was read, or as much of that as is known if it is refused."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import PricingError, UserError, attempt
from xlpricing.core.findings import Area
from xlpricing.core.listing import rows_counted
from xlpricing.files.any_file import read_book
from xlpricing.files.assumptions_file import AssumptionsFile, read_without_policies, with_policies
from xlpricing.files.hidden import hidden_findings
from xlpricing.files.rerated import Rerated, rerated
from xlpricing.files.stored_file import StoredFile
from xlpricing.files.unfilled import ROLLED_TITLE
from xlpricing.reading.blocks.addresses import area_at, areas_named
from xlpricing.reading.blocks.layout import Layout, Role
from xlpricing.reading.blocks.partial_layout import partial_layout
from xlpricing.reading.blocks.report import (
    SHARED,
    InputRead,
    Report,
    inputs_read,
    reports_so_far,
    shared_apart,
    tables_read,
)
from xlpricing.reading.calendar import dated, settled_by
from xlpricing.reading.grid import Grid


class Part(NamedTuple):
    """A line, the company, the new rates, or what coverages share. Of a refused file, a sheet or part of one."""

    name: str
    report: Report
    is_company: bool = False
    is_shared: bool = False
    coverage: str = ""
    is_rates: bool = False

    @property
    def is_line(self) -> bool:
        return not (self.is_company or self.is_shared or self.is_rates)


@dataclass(frozen=True)
class CheckedFile:
    """``roles`` lacks the sheets that were not read. ``error`` is why the file is refused, if it is."""

    stored: StoredFile
    parts: Sequence[Part] = ()
    roles: Mapping[str, Mapping[tuple[int, int], Role]] = field(default_factory=dict)
    skipped: Sequence[str] = ()
    error: str = ""
    rerated: Rerated = field(default_factory=Rerated)

    def area_of(self, address: str) -> Area | None:
        """With its sheet, which an address leaves out where the file has only one."""
        area = area_at(address)
        if area and not area.sheet and len(self.stored.sheets) == 1:
            area = area._replace(sheet=next(iter(self.stored.sheets)))
        return area if area and area.sheet in self.stored.sheets else None

    def _refused_cells(self) -> Iterator[Area]:
        sheet = next((name for name in self.roles if f', sheet "{name}": ' in self.error), "")
        reason = self.error.partition(f', sheet "{sheet}": ' if sheet else ": ")[2]
        areas = [area._replace(sheet=area.sheet or sheet) for area in areas_named(reason)]
        read = [
            (part.coverage, each)
            for part in self.parts
            for each in part.report.inputs
            if each.area.sheet == sheet or not sheet
        ]
        of_input = [(coverage, each.area) for coverage, each in read if reason.startswith(f"{each.name}: ")]
        named = [area for coverage, area in of_input if f', coverage "{coverage}"' in self.error]
        named = named or [area for coverage, area in of_input if not coverage]
        yield from filter(None, (self.area_of(str(area)) for area in named or areas))

    @property
    def marks(self) -> list[tuple[Area, str]]:
        """The cells of the refusal and of each finding, with its words."""
        marks = [(area, self.error) for area in self._refused_cells()]
        for part in self.parts:
            for finding in part.report.findings:
                if area := self.area_of(finding.cells):
                    marks.append((area, str(finding)))
        return marks


def _policies_read(file: AssumptionsFile, policies: Path | None) -> list[InputRead]:
    if file.policies is None:
        return []
    listing, area, unused = file.policies
    text = f"{rows_counted(listing.size)} of {', '.join(listing.columns)}"
    text += f"; not used: {', '.join(unused)}" if unused else ""
    sheet = area.sheet if not policies else f"[{policies.name}]{area.sheet}" if area.sheet else policies.name
    return [InputRead("policies", text, area._replace(sheet=sheet), listing.size)]


def _new_rates(
    layouts: Mapping[str, Layout], policies: Sequence[InputRead] = (), found: Rerated | None = None
) -> list[Part]:
    inputs = [*tables_read([table for layout in layouts.values() for table in layout.tables]), *policies]
    report = Report(inputs, found.rates.notes if found.rates else (), found.findings) if found else Report(inputs)
    return [Part("New rates", report, is_rates=True)] if inputs or report.findings else []


def _accepted(stored: StoredFile, file: AssumptionsFile, path: Path, policies: Path | None) -> CheckedFile:
    """Its assumptions are accepted, though its policies or its plan may yet be refused."""
    found, refusal = Rerated(), ""
    try:
        file = with_policies(file, path, stored.policies, policies)
        found = rerated(file, path, policies)
    except UserError as error:
        refusal = str(error)
    reports = [Report(inputs_read(line.entries, line.values), line.assumed, line.findings) for line in file.lines]
    parts = []
    if file.shared:
        of_all, *reports = shared_apart(reports, file.shared)
        parts.append(Part(SHARED, of_all, is_shared=True))
    parts += [Part(line.name, report) for line, report in zip(file.lines, reports)]
    if file.capital:
        parts.append(
            Part(file.capital[0].sheet or "Company", Report(inputs_read(file.capital, {})), is_company=True)
        )
    roles = {sheet: layout.roles for sheet, layout in file.layouts.items() if sheet not in file.skipped}
    parts += _new_rates(file.layouts, _policies_read(file, policies), found)
    return CheckedFile(stored, parts, roles, file.skipped, refusal, found)


def _refused(path: Path, stored: StoredFile, grids: dict[str, Grid], error: str) -> CheckedFile:
    layouts: dict[str, Layout] = {}
    for sheet, grid in grids.items():
        layout, _ = partial_layout(grid, "" if list(stored.sheets) == [path.stem] else sheet)
        has_figures = any(np.isfinite(entry.cells.numbers).any() for entry in layout.entries)
        if has_figures or layout.tables or len(grids) == 1 or f', sheet "{sheet}": ' in error:
            layouts[sheet] = layout
    parts = [
        Part(
            coverage if coverage and len(layouts) == 1 else f"{sheet}: {coverage}" if coverage else sheet,
            report,
            coverage=coverage,
        )
        for sheet, each in layouts.items()
        for coverage, report in reports_so_far(
            each.entries, [*each.findings, *hidden_findings(stored, each.entries)]
        ).items()
        if report.inputs or (report.findings and each.entries)
    ]
    parts += _new_rates(layouts)
    return CheckedFile(stored, parts, {sheet: layout.roles for sheet, layout in layouts.items()}, error=error)


def _grids(stored: StoredFile) -> dict[str, Grid]:
    """Without the sheets that are empty, or too large to lay out."""
    grids = {
        sheet: attempt(Grid.of, rows, "assumptions")
        for sheet, rows in stored.sheets.items()
        if rows[:1] != [[ROLLED_TITLE]]
    }
    return {sheet: grid for sheet, grid in grids.items() if isinstance(grid, Grid) and not grid.is_blank()}


def check_file(path: Path, policies: Path | None = None) -> CheckedFile:
    try:
        stored = read_book(path)
    except UserError as error:
        return CheckedFile(StoredFile({}), error=str(error))
    try:
        file = read_without_policies(path, stored)
    except (UserError, PricingError) as error:
        file, refusal = None, str(error)
    grids = _grids(stored)
    with dated(from_1904=stored.from_1904), settled_by(grids.values()):
        return _accepted(stored, file, path, policies) if file else _refused(path, stored, grids, refusal)
