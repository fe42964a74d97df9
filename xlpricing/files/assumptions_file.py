"""An assumptions file: a sheet for each line of business, and perhaps sheets of tables and the company's."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from xlpricing.case.assumptions import has_experience
from xlpricing.case.company import OWN_CAPITAL, Company, company_of, positions_in
from xlpricing.case.coverages import coverage_key
from xlpricing.core.errors import PricingError, UnreadableInput, UserError, quoted
from xlpricing.core.findings import Finding
from xlpricing.files.any_file import read_book
from xlpricing.files.hidden import hidden_findings
from xlpricing.files.lines import Line as Line
from xlpricing.files.lines import line_from, sources_of, with_capital, with_review
from xlpricing.files.lines import line_of as line_of
from xlpricing.files.policies import PoliciesRead, Wanted, policies_for
from xlpricing.files.programs import Program, is_named_shared, programs_in, without_capital
from xlpricing.files.rating_data import placed, rating_data_of
from xlpricing.files.sheet_owners import InputSheet
from xlpricing.files.stored_file import StoredFile
from xlpricing.files.unfilled import ROLLED_TITLE, refuse_unfilled
from xlpricing.inputs import Kind
from xlpricing.rating.data import RatingData
from xlpricing.reading.blocks.agreement import in_agreement
from xlpricing.reading.blocks.coverages.sharing import (
    Sharer,
    amounts_counted_again,
    once_each,
    sharing,
    taken_by_none,
)
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.entry_values import values_of
from xlpricing.reading.blocks.layout import Layout, Role, find_regions, finished
from xlpricing.reading.blocks.leftovers import LOOKS_LIKE_AN_INPUT
from xlpricing.reading.blocks.name_cells import is_word_for
from xlpricing.reading.blocks.rating_table import PLAN, RatingTable
from xlpricing.reading.blocks.sheet import area_of
from xlpricing.reading.calendar import dated, settled_by
from xlpricing.reading.grid import Grid
from xlpricing.reading.period_labels import is_period
from xlpricing.reading.text import PASSED_ON


@dataclass(frozen=True)
class AssumptionsFile:
    """``skipped`` are the sheets that are not used, and ``layouts`` are those of the sheets that hold inputs."""

    lines: list[Line]
    skipped: list[str]
    layouts: dict[str, Layout]
    company: Company | None
    shared: Sequence[Entry] = ()  # What is given once for all
    capital: Sequence[Entry] = ()  # What the company is read from
    rating: RatingData | None = None
    policies: PoliciesRead | None = None  # Where those of ``rating`` came from


def _without_notes_of(found: list[Entry], findings: list[Finding]) -> Iterator[Finding]:
    """A note may speak of an input that another sheet gives. One that none gives is refused."""
    given = {entry.spec.name for entry in found}
    for finding in findings:
        if not finding.reason.endswith(LOOKS_LIKE_AN_INPUT):
            yield finding
        elif finding.input not in given and finding.stops_a_cell:
            raise UnreadableInput(finding.input, f"{finding.reason} ({finding.cells})")
        elif finding.input not in given:
            yield finding


def _is_given(entry: Entry) -> bool:
    """Whether a name stands beside a value, and not beside its explanation or on a cover."""
    cells = entry.cells
    if entry.spec.kind is Kind.TEXT:
        return False
    is_dated = entry.spec.domain.calendar and is_period(cells, 0)
    return bool(np.isfinite(cells.numbers).any() or is_dated or is_word_for(entry.spec, cells.text(0, 0)))


def _allocated_to(sheet: InputSheet, company: Company | None) -> Sequence[str]:
    """Capital that is allocated to a line is its own, and so stands in place of any that is shared."""
    return OWN_CAPITAL if company and any(map(sheet.is_called, company.insurer.names)) else ()


def _named_apart(lines: list[Line]) -> list[Line]:
    """Two programs may each have a coverage of one name."""
    programs = {line.name: {each.program for each in lines if each.name == line.name} for line in lines}
    return [
        replace(line, name=f"{line.program} {line.name}")
        if line.program and len(programs[line.name]) > 1
        else line
        for line in lines
    ]


class _Reading:
    """One file while it is read. An error names the file and the sheet."""

    def __init__(self, path: Path, stored: StoredFile) -> None:
        self.path, self.stored = path, stored
        self.layouts: dict[str, Layout] = {}
        self.of_the_file: list[Finding] = []
        self.tables: list[tuple[InputSheet, RatingTable]] = []

    @contextmanager
    def on(self, sheet: str, found: Sequence[Entry] = (), coverage: str = "") -> Iterator[None]:
        try:
            yield
        except PricingError as error:
            sheet = next((each.sheet for each in found if each.spec.name == error.argument), sheet)
            place = f'{self.path}, coverage "{coverage}"' if coverage not in ("", sheet) else str(self.path)
            place += f', sheet "{sheet}"' if sheet and len(self.stored.sheets) > 1 else ""
            reason = str(error).replace(" of assumptions)", ")").replace(PASSED_ON, f"a cell holds {error.code}")
            raise UserError(f"{place}: {reason}") from error

    def input_sheets(self, grids: dict[str, Grid]) -> list[InputSheet]:
        """Without sheets of notes or working. A cover counts if it alone gives the effective date."""
        regions, is_text_file = {}, list(grids) == [self.path.stem]
        for name, grid in grids.items():
            with self.on(name):
                regions[name] = find_regions(
                    grid, "assumptions", name="" if is_text_file else name, by_coverage=True
                )
        in_cells = {each.spec.name for _, found in regions.values() for each in found if not each.in_note}
        giving = {
            name
            for name, (_, found) in regions.items()
            if any(_is_given(each) and not (each.in_note and each.spec.name in in_cells) for each in found)
            or any(each.coverage or is_named_shared(name) for each in found)
        }
        given = {entry.spec.name for name in giving for entry in regions[name][1]}
        lacks_date = has_experience(given) and "effective_date" not in given
        sheets = []
        for name, (sheet, found) in regions.items():
            if name in giving or (lacks_date and any(entry.spec.name == "effective_date" for entry in found)):
                with self.on(name):
                    layout = self.layouts[name] = finished(sheet, found)
                titles = [text for cell, text in sheet.words.items() if layout.roles.get(cell) is Role.TITLE]
                sheets.append(InputSheet(name, list(layout.entries), list(layout.findings), titles, layout.whose))
                self.tables += [(sheets[-1], table) for table in layout.tables]
            elif any(table.rows for table in sheet.tables):
                with self.on(name):
                    layout = self.layouts[name] = finished(sheet, found)
                self.of_the_file += layout.findings
                self.tables += [(InputSheet(name, list(layout.entries)), table) for table in layout.tables]
            elif (numbers := sheet.cells.places[np.isfinite(sheet.cells.numbers)]).size:
                if not found and all(place in sheet.roles for place in numbers.tolist()):
                    continue  # Tables that have their years but no figures, as on a form
                reason = f"the sheet {quoted(name)} has no input that we know, so its numbers are not used"
                self.of_the_file.append(Finding("", reason, cells=str(area_of(numbers, sheet.name))))
        return sheets

    def of(self, sheet: InputSheet, sharer: Sharer, program: Program) -> AbstractContextManager[None]:
        coverage = "" if program.name is None else sheet.name
        return self.on(sheet.name if sheet.is_sheet else "", sharer.entries, coverage)

    def line(self, sheet: InputSheet, sharer: Sharer, program: Program) -> Line:
        with self.of(sheet, sharer, program):
            found = in_agreement(sharer.entries, "assumptions")
            findings = [*_without_notes_of(found, sheet.findings), *hidden_findings(self.stored, sharer.own)]
            line = line_from(sheet.name, found, findings)
        if not sheet.is_sheet:  # A Coverage column has named it, so any line is its program.
            return replace(
                line, name=sheet.name, shared=sharer.shared, program=line.values.get("line", program.name)
            )
        is_programs = program.name and coverage_key(line.name) == coverage_key(program.name)
        name = sheet.name if is_programs else line.name
        return replace(line, name=name, shared=sharer.shared, program=program.name)

    def reviewed(self, program: Program, sharers: list[Sharer], lines: list[Line]) -> list[Line]:
        """What there is to say of the shared cells is among the first line's findings."""
        reviews = []
        for sheet, sharer, line in zip(program.lines, sharers, lines):
            with self.of(sheet, sharer, program):
                reviews.append(with_review(line))
        lines, unused = [line for line, _ in reviews], [idle for _, idle in reviews]
        if program.name is None:
            return lines
        findings = once_each([line.findings for line in lines], sharers, unused)
        with self.on(""):
            findings[0] += _without_notes_of([each for line in lines for each in line.entries], program.findings)
        findings[0] += [*amounts_counted_again(sharers, unused), *taken_by_none(program.shared, sharers)]
        findings[0] += hidden_findings(self.stored, program.shared)
        return [replace(line, findings=own) for line, own in zip(lines, findings)]

    def company(self, sheets: list[InputSheet]) -> Company | None:
        if len(sheets) > 1:
            names = " and ".join(sheet.name for sheet in sheets)
            raise UserError(f"{self.path}: only one sheet may describe the company, but {names} do.")
        if not sheets:
            return None
        with self.on(sheets[0].name), np.errstate(all="ignore"):
            found = in_agreement(sheets[0].entries, "assumptions")
            self.of_the_file += [*sheets[0].findings, *hidden_findings(self.stored, found)]
            return company_of(values_of(found, "assumptions"), sources_of(found))

    def whole(self, grids: dict[str, Grid]) -> AssumptionsFile:
        sheets, of_company = without_capital(self.input_sheets(grids))
        if not sheets and any(PLAN in table.gives for _, table in self.tables):
            sheets = [InputSheet(self.tables[0][0].name, [])]  # A plan with every proposed rate needs no input.
        company = self.company(of_company)
        with self.on(""):
            programs = list(programs_in(sheets))
        own = [sheet for program in programs for sheet in program.lines]
        if company and not own:
            raise UserError(
                f"{self.path} describes the company but no line of business. Add a sheet for each line."
            )
        if not own:
            raise UserError(
                f"{self.path} holds no assumptions. Put names such as losses in the first column and values beside"
                " them; xlpricing new writes an example."
            )
        own[0].findings += [*self.of_the_file, *hidden_findings(self.stored, placed(self.tables))]
        sharers = {
            sheet: sharing(sheet.entries, program.shared, _allocated_to(sheet, company))
            for program in programs
            for sheet in program.lines
        }
        lines = {sheet: self.line(sheet, sharers[sheet], each) for each in programs for sheet in each.lines}
        if company:
            with self.on(of_company[0].name):
                positions = positions_in(company, [line.name for line in lines.values()])
            for sheet, position in zip(own, positions):
                with self.on(sheet.name if sheet.is_sheet else "", coverage=sheet.name):
                    lines[sheet] = with_capital(lines[sheet], company, position)
        reviewed = [
            line
            for each in programs
            for line in self.reviewed(each, [sharers[at] for at in each.lines], [lines[at] for at in each.lines])
        ]
        unused = [name for program in programs for name in program.unused]
        skipped = [name for name in grids if name not in self.layouts or name in unused]
        shared = [entry for program in programs for entry in program.shared]
        named = _named_apart(reviewed)
        rating = rating_data_of(self.tables, {sheet: line.name for sheet, line in zip(own, named)}, self.on)
        if rating:
            skipped = [name for name in skipped if all(sheet.name != name for sheet, _ in self.tables)]
        capital = of_company[0].entries if company else ()
        return AssumptionsFile(named, skipped, self.layouts, company, shared, capital, rating)


def read_without_policies(path: Path, stored: StoredFile) -> AssumptionsFile:
    reading = _Reading(path, stored)
    refuse_unfilled(path, reading.stored)
    grids = {}
    for name, rows in reading.stored.sheets.items():
        if rows[:1] == [[ROLLED_TITLE]]:
            continue
        with reading.on(name):
            grids[name] = Grid.of(rows, "assumptions")
    with dated(from_1904=reading.stored.from_1904), settled_by(grids.values()):
        return reading.whole(grids)


def with_policies(file: AssumptionsFile, path: Path, sheet: str, policies: Path | None) -> AssumptionsFile:
    """Those of their own file, or else those of the file's ``sheet``."""
    rating = file.rating or RatingData()
    wanted = Wanted(rating.rating_plan, [line.name for line in file.lines])
    found, reasons = policies_for(wanted, path, sheet, policies)
    if findings := [Finding("policies", reason) for reason in reasons]:
        first = replace(file.lines[0], findings=[*file.lines[0].findings, *findings])
        file = replace(file, lines=[first, *file.lines[1:]])
    return replace(file, rating=replace(rating, policies=found.listing), policies=found) if found else file


def read_file(path: Path, policies: Path | None = None) -> AssumptionsFile:
    stored = read_book(path)
    return with_policies(read_without_policies(path, stored), path, stored.policies, policies)


def read_lines(path: Path) -> tuple[list[Line], list[str]]:
    """The lines, and the names of the sheets that hold no assumptions."""
    found = read_without_policies(path, read_book(path))
    return found.lines, found.skipped
