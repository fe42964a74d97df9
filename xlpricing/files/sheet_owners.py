"""Which sheets of an assumptions file are lines of business, and whose the others are."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from xlpricing.case.assumptions import has_experience
from xlpricing.case.coverages import coverage_key
from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.findings import Finding
from xlpricing.inputs import Axis, Kind
from xlpricing.inputs.glossary.headings import KEY_COLUMNS
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.names import ONE_CELL
from xlpricing.reading.summaries import words_of

_SHARED = {*KEY_COLUMNS.values(), "line", "company", "state"}  # Two sheets of one line may both give these.
_GO_WITH_A_TRIANGLE = re.compile(
    r"(reported_|count_|alae_)?(tail(_years)?|incremental|average|last_n)|method|has_labels|large_loss_cap|current_rate_index"
)


@dataclass(eq=False)
class InputSheet:
    """A sheet that holds inputs, or a coverage of a Coverage column. ``titles`` are the words that are no input's.

    ``whose`` has the coverage of each finding about one's rows, and ``label`` is what a Coverage column calls the
    sheet's one line. A sheet that ``shares`` is what is left of the company's without its capital.
    """

    name: str
    entries: list[Entry]
    findings: list[Finding] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    whose: Mapping[Finding, str] = field(default_factory=dict)
    label: str = ""
    shares: bool = False
    is_sheet: bool = True

    def is_called(self, name: str) -> bool:
        return coverage_key(name) in map(coverage_key, (self.name, self.line, self.label))

    @property
    def names(self) -> set[str]:
        return {entry.spec.name for entry in self.entries}

    @property
    def line(self) -> str:
        return next((each.cells.text(0, 0) for each in self.entries if each.spec.name == "line"), self.name)

    @property
    def has_only_tables(self) -> bool:
        singles = (each.spec.name for each in self.entries if each.spec.kind in ONE_CELL)
        return all(name in _SHARED or _GO_WITH_A_TRIANGLE.fullmatch(name) for name in singles)

    def take(self, other: "InputSheet", entries: list[Entry]) -> bool:
        """Add another sheet's entries, unless they give again what this one gives."""
        names = {entry.identity for entry in entries} - _SHARED
        twice = sorted(names & {entry.identity for entry in self.entries})
        if "losses" in self.names and any(each.spec.axes[:1] == (Axis.EXPERIENCE,) for each in entries):
            twice.append("losses")
        if twice:
            reason = f"the sheet {quoted(other.name)} is not used, since {quoted(self.name)} gives {twice[0]}"
            self.findings.append(Finding("", reason, cells=str(entries[0].area)))
            return False
        own = self.names
        self.entries += [each for each in entries if each.spec.kind is not Kind.TEXT or each.spec.name not in own]
        self.findings += other.findings
        return True


def are_one_line(sheets: list[InputSheet]) -> bool:
    """Two lines always share some input's name."""
    names = [name for sheet in sheets for name in {entry.identity for entry in sheet.entries} - _SHARED]
    lines = {words_of(sheet.line) for sheet in sheets if "line" in sheet.names}
    with_losses = sum("losses" in sheet.names for sheet in sheets) + any(has_experience(s.names) for s in sheets)
    return len(names) == len(set(names)) and len(lines) < 2 and with_losses < 2


def lines_named_in(text: str, lines: list[InputSheet]) -> list[InputSheet]:
    """Auto rates names Auto, and Commercial auto rates names only Commercial auto."""
    words = f" {words_of(text)} "
    sizes = [
        max((len(name) for name in map(words_of, (line.name, line.line)) if f" {name} " in words), default=0)
        for line in lines
    ]
    named = [line for line, size in zip(lines, sizes) if size]
    longest = lines[sizes.index(max(sizes))]
    return [line for line in named if line is longest or words_of(line.line) not in words_of(longest.line)]


def _owner(part: InputSheet, said: str, lines: list[InputSheet], is_alone: bool) -> InputSheet | None:
    """``said`` is what a column calls the rows' line. None for the rows of a line that the file does not have."""
    said = said or (part.line if "line" in part.names else "")
    exact = [
        line
        for line in lines
        if said and (line.is_called(said) or words_of(said) in map(words_of, (line.name, line.line)))
    ]
    if len(exact) == 1 or (len(lines) == 1 and is_alone):
        return (exact or lines)[0]
    if said and not is_alone:
        return None
    for text in () if said else (part.name, " ".join(part.titles)):
        if len(named := lines_named_in(text, lines)) == 1:
            return named[0]
    names = ", ".join(quoted(line.line) for line in lines)
    whose = f"is for {quoted(said)}, which is no line of the file" if said else "does not say whose it is"
    raise UnreadableInput(
        "line", f"the sheet {quoted(part.name)} {whose}; add a row with line and one of {names}, or a Line column"
    )


def give(part: InputSheet, lines: list[InputSheet]) -> bool:
    """Give a sheet's tables to their lines. Whether any was taken."""
    owners = list(dict.fromkeys(entry.owner for entry in part.entries if entry.spec.name not in _SHARED))
    is_taken = False
    for said in owners:
        entries = [entry for entry in part.entries if entry.owner == said]
        if line := _owner(part, said, lines, is_alone=not said or sum(map(bool, owners)) == 1):
            is_taken = line.take(part, entries) or is_taken
        elif not any(_owner(part, each, lines, False) for each in owners if each):
            names = ", ".join(quoted(line.line) for line in lines)
            raise UnreadableInput("line", f"{quoted(said)} on the sheet {quoted(part.name)} is not one of {names}")
        else:
            reason = f"the rows of {quoted(said)} are not used, since the file has no such line"
            lines[0].findings.append(Finding("", reason, cells=str(entries[0].area)))
    return is_taken


def lines_among(sheets: list[InputSheet]) -> tuple[list[InputSheet], list[str]]:
    """Each line with all its entries, and the names of the sheets that no line took."""
    lines = [sheet for sheet in sheets if not sheet.has_only_tables] or sheets
    if len(lines) > 1 and are_one_line(lines):
        lines = [max(lines, key=lambda sheet: sum(each.spec.kind in ONE_CELL for each in sheet.entries))]
    parts = [sheet for sheet in sheets if all(sheet is not line for line in lines)]
    return lines, [part.name for part in parts if not give(part, lines)]
