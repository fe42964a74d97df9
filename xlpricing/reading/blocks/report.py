"""What was read from a block: each input with its cells, what was assumed, and the findings."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from xlpricing.case.coverages import coverage_key
from xlpricing.core import limits
from xlpricing.core.errors import MissingInput, PricingError, attempt
from xlpricing.core.findings import Area, Finding
from xlpricing.core.tables import Table
from xlpricing.inputs import Kind
from xlpricing.inputs.matching import matched_block
from xlpricing.reading.blocks.agreement import in_agreement
from xlpricing.reading.blocks.as_read import as_read, own_factors
from xlpricing.reading.blocks.coverages.block import Split, of_coverage, split
from xlpricing.reading.blocks.coverages.labels import ALL
from xlpricing.reading.blocks.coverages.roster import by_name, is_for_all
from xlpricing.reading.blocks.coverages.sharing import amounts_counted_again, once_each, taken_by_none
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.entry_values import values_of
from xlpricing.reading.blocks.layout import Layout
from xlpricing.reading.blocks.own_factors import words_of_factor
from xlpricing.reading.blocks.partial_layout import partial_layout
from xlpricing.reading.blocks.rating_report import table_as_read
from xlpricing.reading.blocks.rating_search import rating_tables
from xlpricing.reading.blocks.rating_table import RatingTable
from xlpricing.reading.blocks.review import review
from xlpricing.reading.calendar import settled_by
from xlpricing.reading.grid import Grid
from xlpricing.reading.text import PASSED_ON

ARGUMENT, _ALONE = "assumptions", "its block"
SHARED = "Shared"


class InputRead(NamedTuple):
    """``value`` is None for an input that cannot be read, and ``text`` then says why."""

    name: str
    text: str
    area: Area
    value: Any


@dataclass(frozen=True)
class Report:
    inputs: Sequence[InputRead]
    assumed: Sequence[str] = ()
    findings: Sequence[Finding] = ()


def what_to_check(finding: Finding) -> str:
    """A finding's reason, after any origin and age, for a table that has its input and cells in other columns."""
    return str(finding._replace(input="", cells="")).removeprefix("check").lstrip(" :")


def _reason(error: PricingError) -> str:
    return error.reason.replace(PASSED_ON, f"a cell holds {error.code}")


def _alone(own: list[Entry], flags: list[Entry]) -> Any:
    """One input's value or its error, whatever is wrong with the others."""
    try:
        return values_of([*(flag for flag in flags if flag is not own[0]), *own], _ALONE)[own[0].spec.name]
    except PricingError as error:
        return error


def _together(entries: list[Entry]) -> dict[str, Any]:
    """Without each entry that is refused. The rest are matched, so that a fiscal year is still placed."""
    while entries:
        try:
            return matched_block(values_of(entries, ARGUMENT))
        except PricingError as error:
            rest = [entry for entry in entries if entry.spec.name != error.argument]
            entries = rest if len(rest) < len(entries) else []
    return {}


def _what_can_be_read(entries: Sequence[Entry], values: Mapping[str, Any] | None) -> dict[str, Any]:
    values = _together(list(entries)) if values is None else values
    flags = [each for each in entries if each.spec.kind is Kind.FLAG]
    flags = [flag for flag in flags if not isinstance(_alone([flag], []), PricingError)]
    lacking = {each.spec.name for each in entries} - set(values)
    return {
        **values,
        **{name: _alone([each for each in entries if each.spec.name == name], flags) for name in lacking},
    }


def inputs_read(entries: Sequence[Entry], values: Mapping[str, Any] | None = None) -> list[InputRead]:
    """With no ``values``, as of a block that is refused, each is read as far as it can be."""
    with np.errstate(all="ignore"):
        found = _what_can_be_read(entries, values)
    known = {name: value for name, value in found.items() if not isinstance(value, PricingError)}

    def read(entry: Entry) -> InputRead:
        name = entry.spec.name
        if name in known:
            words = words_of_factor(entry)
            text = (
                own_factors(entry.spec, known[name], known, words)
                if words
                else as_read(entry.spec, known[name], known)
            )
            return InputRead(name, f"{text} (inferred)" if entry.implied else text, entry.area, known[name])
        reason = _reason(found[name]).replace(f" of {_ALONE})", ")")
        return InputRead(name, f"cannot be read: {reason}", entry.area, None)

    return list(map(read, entries))


def tables_read(tables: Sequence[RatingTable]) -> list[InputRead]:
    """One that is still empty, as on a form, gives nothing."""
    return [
        InputRead(name, table_as_read(table), table.area, len(table.rows))
        for table in tables
        for name in table.gives
        if table.rows
    ]


def _report(entries: list[Entry], findings: Sequence[Finding]) -> tuple[Report, dict[str, Finding]]:
    """With the inputs that are not used."""
    values = matched_block(values_of(entries, ARGUMENT))
    reviewed = review(entries, values)
    return Report(inputs_read(entries, values), reviewed.assumed, [*findings, *reviewed.findings]), reviewed.unused


def shared_apart(reports: Sequence[Report], shared: Sequence[Entry]) -> list[Report]:
    """The shared inputs' report, and then each coverage's without them."""
    areas = {(entry.spec.name, entry.area) for entry in shared}
    read = {(each.name, each.area): each for report in reports for each in report.inputs}
    unread = {
        (each.name, each.area): each
        for each in inputs_read([each for each in shared if (each.spec.name, each.area) not in read])
    }
    cells = {str(entry.area) for entry in shared}
    sheets = {entry.sheet for entry in shared} - {
        each.area.sheet for each in read.values() if (each.name, each.area) not in areas
    }

    def is_shared(finding: Finding) -> bool:
        return finding.cells in cells or (bool(finding.cells) and finding.cells.rpartition("!")[0] in sheets)

    of_all = Report(
        [(read | unread)[entry.spec.name, entry.area] for entry in shared],
        findings=[finding for report in reports for finding in report.findings if is_shared(finding)],
    )
    own = [
        Report(
            [each for each in report.inputs if (each.name, each.area) not in areas],
            report.assumed,
            [finding for finding in report.findings if not is_shared(finding)],
        )
        for report in reports
    ]
    return [of_all, *own]


def _reports_by_coverage(found: Split, layout: Layout) -> dict[str, Report]:
    reports, unused, sharers = [], [], list(found.coverages.values())
    for name, sharer in found.coverages.items():
        own = [each for each in layout.findings if coverage_key(layout.whose.get(each, "")) == coverage_key(name)]
        with of_coverage(name):
            report, idle = _report(in_agreement(sharer.entries, ARGUMENT), own)
        reports.append(report)
        unused.append(idle)
    findings = once_each([report.findings for report in reports], sharers, unused)
    of_all, *reports = shared_apart(
        [replace(each, findings=own) for each, own in zip(reports, findings)], found.shared
    )
    general = [each for each in layout.findings if layout.whose.get(each, ALL) == ALL]
    general += [*amounts_counted_again(sharers, unused), *taken_by_none(found.shared, sharers)]
    return {SHARED: replace(of_all, findings=[*general, *of_all.findings]), **dict(zip(found.coverages, reports))}


def reports_so_far(entries: Sequence[Entry], findings: Sequence[Finding]) -> dict[str, Report]:
    """Of a block that is refused: what is for all under an empty name, and then each coverage."""
    reports = {"": Report(inputs_read(list(filter(is_for_all, entries))), (), findings)}
    named = attempt(by_name, entries)
    return (
        reports
        if isinstance(named, PricingError)
        else reports | {name: Report(inputs_read(own)) for name, own in named.items()}
    )


def _block_reports(grid: Grid) -> tuple[dict[str, Report], PricingError | None]:
    """By coverage. A block of one has one report, under an empty name."""
    layout, refusal = partial_layout(grid)
    if refusal is None and not layout.entries:
        raise MissingInput(ARGUMENT, "it holds no input; put each name beside its value")
    if refusal is None:
        try:
            if isinstance(found := split(layout, ARGUMENT), Split):
                return _reports_by_coverage(found, layout), None
            return {"": _report(found.entries, found.findings)[0]}, None
        except PricingError as error:
            refusal = error
    if not layout.entries:
        raise refusal
    return reports_so_far(layout.entries, layout.findings), refusal


def _rows(report: Report) -> Iterator[tuple[str, str, str, str]]:
    yield from (("Input", each.name, each.text, str(each.area)) for each in report.inputs)
    yield from (("Assumed", "", text, "") for text in report.assumed)
    yield from (("Finding", each.input, what_to_check(each), each.cells) for each in report.findings)


def read_assumptions(*, assumptions: Grid) -> Table:
    """Addresses count from the block's first cell, as A1. A text too long for one cell runs on in the next row.

    A block of several coverages has a last column, which says whose each row is.
    """
    with settled_by([assumptions]):
        reports, refusal = _block_reports(assumptions)
    found = [("Refused", refusal.argument, _reason(refusal), "", "")] if refusal else []
    found += [(*row, coverage or SHARED) for coverage, report in reports.items() for row in _rows(report)]
    tables = Report(tables_read(rating_tables(assumptions)))
    found += [(*row, SHARED) for row in _rows(tables)]
    width = 5 if len(reports) > 1 else 4
    rows = [
        (kind, name, part, cells, coverage)[:width]
        for kind, name, text, cells, coverage in found
        for part in textwrap.wrap(text, limits.TEXT_LENGTH, break_on_hyphens=False) or [""]
    ]
    return Table(["Kind", "Input", "As read", "Cells", "Coverage"][:width], rows)
