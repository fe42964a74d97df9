"""Which of a file's sheets and tables are coverages, and what they share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from xlpricing.case.company import NAMES, RISKS, is_company
from xlpricing.case.coverages import coverage_key
from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.findings import Finding
from xlpricing.files.sheet_owners import InputSheet, are_one_line, give, lines_among, lines_named_in
from xlpricing.reading.blocks.coverages.block import as_one, is_only_a_label, line_in
from xlpricing.reading.blocks.coverages.labels import ALL
from xlpricing.reading.blocks.coverages.roster import (
    by_name,
    has_losses,
    is_for_all,
    losses_given_once,
    no_coverage,
    refuse_slips,
)
from xlpricing.reading.blocks.coverages.sharing import sharing
from xlpricing.reading.blocks.entries import Entry

_SHARED = ("shared", "sharedinputs", "sharedassumptions", "allcoverages")


@dataclass
class Program:
    """Lines, and what they share. ``name`` is None for plain lines, which share nothing."""

    lines: list[InputSheet]
    shared: list[Entry] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    name: str | None = None
    unused: list[str] = field(default_factory=list)


def is_named_shared(name: str) -> bool:
    return coverage_key(name) in _SHARED


def _for_all(sheet: InputSheet) -> InputSheet:
    """Without what it gives by coverage."""
    findings = [each for each in sheet.findings if sheet.whose.get(each, ALL) == ALL]
    return replace(sheet, entries=list(filter(is_for_all, sheet.entries)), findings=findings)


def _with_losses(entries: Sequence[Entry]) -> list[str]:
    return [name for name, own in by_name(entries).items() if has_losses(own)]


def without_capital(sheets: list[InputSheet]) -> tuple[list[InputSheet], list[InputSheet]]:
    """The sheets, and those of the company's capital. One that shares inputs may hold the capital too."""
    rest, capital = [], []
    for sheet in sheets:
        own = [
            each for each in sheet.entries if each.spec.name in (*NAMES, "liability_basis") and is_for_all(each)
        ]
        others = [each for each in sheet.entries if not any(each is one for one in own)]
        shares = is_named_shared(sheet.name) or coverage_key(sheet.name) == "company" or by_name(sheet.entries)
        if not is_company(_for_all(sheet).names):
            rest.append(sheet)
        elif shares and others and RISKS & sheet.names:
            capital.append(InputSheet(sheet.name, own))
            rest.append(replace(sheet, entries=others, shares=not by_name(others)))
        else:
            capital.append(sheet)
    return rest, capital


def _shares(sheet: InputSheet, sheets: list[InputSheet]) -> bool:
    """A sheet named Company may also be a line, or a part of the file's one line."""
    others = [each for each in sheets if each is not sheet]
    if sheet.shares or is_named_shared(sheet.name):
        return bool(others or len(by_name(sheet.entries)) > 1)
    if coverage_key(sheet.name) != "company" or has_losses(sheet.entries):
        return False
    return any(has_losses(each.entries) for each in others) and not are_one_line(sheets)


def _as_one(sheet: InputSheet) -> InputSheet:
    entries, findings = as_one(sheet.entries)
    label = next(iter(by_name(sheet.entries)), "")
    return replace(sheet, entries=entries, findings=[*sheet.findings, *findings], whose={}, label=label)


def _is_one_coverage(sheet: InputSheet, sheets: list[InputSheet]) -> bool:
    """Whether a sheet is a line whose own tables have a Coverage column."""
    if not any(entry.coverage for entry in sheet.entries) or not has_losses(sheet.entries):
        return False
    plain = _for_all(sheet)
    is_anothers = any(
        each.is_called(name) for name in by_name(sheet.entries) for each in sheets if each is not sheet
    )
    is_line = has_losses(plain.entries) or not plain.has_only_tables
    return is_line and not is_anothers and is_only_a_label(sheet.entries, sheet.line)


def _is_part_of_another(sheet: InputSheet, lines: list[InputSheet]) -> bool:
    """As BI triangles is of BI."""
    others = [each for each in lines if each is not sheet and len(each.name) < len(sheet.name)]
    named = [each for each in lines if each is not sheet and "line" in sheet.names and each.name == sheet.line]
    named = named or (lines_named_in(sheet.name, others) if others else [])
    return len(named) == 1 and are_one_line([sheet, named[0]])


def _beside_shared(sheets: list[InputSheet]) -> list[InputSheet]:
    lines = [each for each in sheets if has_losses(each.entries) or not each.has_only_tables] or sheets
    lines = [each for each in lines if not any(entry.owner for entry in each.entries)] or lines
    return [each for each in lines if not _is_part_of_another(each, lines)]


def _beside_columns(sheets: list[InputSheet], names: list[str]) -> list[InputSheet]:
    """A coverage for each name, which may be a sheet's, and one for each other sheet that has losses."""
    lines = [
        next((each for each in sheets if each.is_called(name)), InputSheet(name, [], is_sheet=False))
        for name in names
    ]
    others = [each for each in sheets if has_losses(each.entries) and each not in lines]
    return lines + [each for each in others if not _is_part_of_another(each, [*lines, each])]


def _says_whose(sheet: InputSheet, lines: list[InputSheet]) -> bool:
    is_named = any(line.is_called(sheet.line) for line in lines) or len(lines_named_in(sheet.name, lines)) == 1
    return is_named or any(entry.owner for entry in sheet.entries)


def _hand_out(sheets: list[InputSheet], lines: list[InputSheet]) -> None:
    """Give each line what the Coverage columns give it. Its own sheet wins."""
    for name, entries in by_name(entry for sheet in sheets for entry in sheet.entries).items():
        line = next((line for line in lines if line.is_called(name)), None)
        if line is None:
            raise no_coverage(name, entries, [line.line for line in lines])
        taken = sharing(line.entries, entries).taken
        reason = f"is not used, since the sheet {quoted(line.name)} gives its own"
        left = {(each.sheet, each.row): each for each in entries[::-1] if not any(each is one for one in taken)}
        left = {at: each for at, each in left.items() if each.spec.name not in ("line", "experience_years")}
        line.findings += [Finding(each.spec.name, reason, cells=str(each.area)) for each in left.values()]
        line.entries += taken
        for sheet in sheets:
            line.findings += [
                each
                for each, whose in sheet.whose.items()
                if coverage_key(whose) == coverage_key(name) and each in sheet.findings
            ]


def _pooled(sheets: list[InputSheet]) -> list[Entry]:
    """Two sheets may both name the company, the state or the line."""
    texts: dict[str, Entry] = {}
    return [
        entry
        for sheet in sheets
        for entry in sheet.entries
        if entry.spec.name not in ("line", "company", "state") or texts.setdefault(entry.spec.name, entry) is entry
    ]


def _refuse_slips(lines: list[InputSheet], shared: list[Entry]) -> None:
    if not all(line.is_sheet for line in lines):
        refuse_slips({line.name: line.entries for line in lines}, shared)
    with_losses = [line.line for line in lines if has_losses(line.entries)]
    for line in lines:
        if with_losses and not has_losses([*line.entries, *shared]):
            reason = (
                f"the sheet {quoted(line.name)} has no losses, so it is no coverage; move its inputs to Shared"
            )
            raise UnreadableInput("coverage", f"{reason}, or add a row with line and the coverage's name")


def _program(sheets: list[InputSheet]) -> Program:
    sharers = {sheet.name for sheet in sheets if _shares(sheet, sheets)}
    sheets = [
        _as_one(each) if each.name not in sharers and _is_one_coverage(each, sheets) else each for each in sheets
    ]
    entries = [entry for sheet in sheets for entry in sheet.entries]
    holders = [each for each in sheets if has_losses(each.entries)]
    if not sharers and len(holders) < 2 and is_only_a_label(entries, line_in(entries) or sheets[0].name):
        sheets = [_as_one(sheet) if any(each.coverage for each in sheet.entries) else sheet for sheet in sheets]
        entries = []
    if not sharers and not any(entry.coverage for entry in entries):
        lines, unused = lines_among(sheets)
        return Program(lines, unused=unused)
    names = _with_losses(entries)
    general, rest = [], []
    for sheet in sheets:
        plain = _for_all(sheet)
        is_for_every = any(entry.coverage == ALL for entry in plain.entries) or len(by_name(sheet.entries)) > 1
        if (
            sheet.name in sharers
            or len(_with_losses(sheet.entries)) > 1
            or (is_for_every and not has_losses(plain.entries))
            or not plain.entries
        ):
            general.append(plain)
        else:
            rest.append(plain)
    unused = []
    if not names and has_losses(entries) and (not rest or len(sheets) == 1):
        raise losses_given_once(by_name(entries))
    if names or not rest:
        lines = _beside_columns(rest, names or list(by_name(entries)))
    elif sharers:
        lines = _beside_shared(rest)
    else:
        (lines, unused), rest = lines_among(rest), []
    for part in (each for each in rest if each not in lines):
        if names and not _says_whose(part, lines):
            general.append(part)
        elif not give(part, lines):
            unused.append(part.name)
    for sheet in general:  # There a Line column can only name the coverages.
        owned = [replace(each, owner="", coverage=each.owner) for each in sheet.entries if each.owner]
        sheet.entries = [each for each in sheet.entries if not each.owner]
        sheets.append(InputSheet(sheet.name, owned))
    _hand_out(sheets, lines)
    shared = _pooled(general)
    _refuse_slips(lines, shared)
    return Program(lines, shared, [each for sheet in general for each in sheet.findings], line_in(shared), unused)


def _stands_alone(sheet: InputSheet, sheets: list[InputSheet]) -> bool:
    """Whether a sheet holds a whole program, beside another program or a line."""
    own, others = _with_losses(sheet.entries), [each for each in sheets if each is not sheet]
    if len(own) < 2 or _for_all(sheet).has_only_tables or any(_shares(each, sheets) for each in sheets):
        return False
    return any(
        (has_losses(_for_all(each).entries) and not any(map(each.is_called, by_name(sheet.entries))))
        or (_with_losses(each.entries) and not _for_all(each).has_only_tables)
        for each in others
    )


def programs_in(sheets: list[InputSheet]) -> Iterator[Program]:
    """In the order of their first sheets."""
    alone = [sheet for sheet in sheets if _stands_alone(sheet, sheets)]
    rest = [sheet for sheet in sheets if sheet not in alone]
    for sheet in sheets:
        if rest and sheet is rest[0]:
            yield _program(rest)
        elif sheet in alone:
            program = _program([sheet])
            yield replace(program, name=program.name or sheet.name)
