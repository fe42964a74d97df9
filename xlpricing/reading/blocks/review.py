"""What the reader of a price or a filing should know of how a block was read."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from xlpricing.case.assumptions import has_experience
from xlpricing.case.changes import root
from xlpricing.case.coverage import Coverage
from xlpricing.core.errors import PricingError, attempt, quoted, shown
from xlpricing.core.findings import Finding
from xlpricing.inputs import INPUTS
from xlpricing.inputs.glossary.filing import INCREMENTAL_FLAGS
from xlpricing.inputs.glossary.headings import KEY_COLUMNS
from xlpricing.inputs.matching import matched_block
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.entry_values import single_amounts
from xlpricing.reading.blocks.slips import example, figures, loss_side, rows
from xlpricing.reading.blocks.units import scale_mentioned
from xlpricing.reading.blocks.unused import is_of_omitted_model, mistaken_names, unused_inputs

_MAY_STOP_A_CELL = (
    figures.repeated_years,
    rows.repeated_changes,
    rows.expenses_counted_twice,
    loss_side.other_scales,
    loss_side.odd_factors,
)
_SLIPS = (
    *_MAY_STOP_A_CELL,
    loss_side.adjusted_twice,
    rows.echoed_changes,
    figures.far_figures,
    figures.far_selections,
    figures.missing_years,
    figures.years_without_premium,
)
_IN_TABLES = {name for name, spec in INPUTS.items() if spec.axes and spec.axes[0] in KEY_COLUMNS}


class Review(NamedTuple):
    """``assumed`` are the neutral defaults that matter, such as no rate history."""

    findings: list[Finding]
    assumed: list[str]
    unused: dict[str, Finding]


def _of_triangle(entry: Entry, values: dict[str, Any]) -> Iterator[Finding]:
    name, note = entry.spec.name, entry.note.lower()
    yield from figures.suspect_cells(name, values)
    flag = INCREMENTAL_FLAGS[name]
    if "incremental" in note and "cumul" not in note and flag not in values:
        yield Finding(name, f"its note says incremental, but it is read as cumulative; add a row {flag}, TRUE")


def _of_scales(found: list[Entry]) -> Iterator[Finding]:
    noted = [(entry, scale) for entry in single_amounts(found).values() if (scale := scale_mentioned(entry.note))]
    for entry, scale in noted:
        if scale != noted[0][1]:
            other = noted[0][0]
            yield Finding(
                entry.spec.name,
                f"its note is {quoted(entry.note)} and that of {other.spec.name} is {quoted(other.note)},"
                " but both are read in one unit",
            )


def _findings(found: list[Entry], values: dict[str, Any]) -> Iterator[Finding]:
    for entry in found:
        name = entry.spec.name
        if entry.finding:
            yield Finding(name, entry.finding)
        if name in INCREMENTAL_FLAGS:
            yield from _of_triangle(entry, values)
    if values.get("method") == "separation" and "paid_triangle" in values and "inflation" not in values:
        yield Finding(
            "method", "separation gives a payout in constant dollars; add inflation, as a rate or fitted"
        )
    yield from _of_scales(found)
    for slips in _SLIPS:
        yield from slips(values)
    yield from loss_side.odd_weights(found, values)
    yield from example.leftovers(found, values)


def _address(finding: Finding, entry: Entry) -> str:
    """The one cell that holds a finding's value, or else all of its input's cells."""
    if finding.value is not None:
        cells = entry.cells
        places = np.argwhere(np.isclose(cells.numbers, finding.value, rtol=1e-12, atol=0)).tolist()
        if len(places) > 1 and finding.origin is not None:
            origin = shown(finding.origin)
            places = [[row, at] for row, at in places if origin in (cells.text(row, 0), cells.text(0, at))]
        if len(places) == 1:
            return entry.address_of(*places[0])
    return str(entry.area)


def _with_addresses(findings: Iterable[Finding], found: list[Entry]) -> list[Finding]:
    by_name = {root(entry.spec.name): entry for entry in found} | {entry.spec.name: entry for entry in found}

    def entry_of(finding: Finding) -> Entry:
        """Of several columns of the user's own factors, the one that has the value."""
        own = (each for each in found if each.spec.name == finding.input and finding.value in each.cells.numbers)
        return next(own, by_name[finding.input])

    return [
        finding._replace(cells=_address(finding, entry_of(finding)))
        if finding.input in by_name and not finding.cells
        else finding
        for finding in findings
    ]


def stopping(entries: list[Entry], values: dict[str, Any]) -> list[Finding]:
    """Those of a review's findings that stop a cell. ``values`` are as read, and are matched only if need be."""
    findings = list(mistaken_names(values, values)) if has_experience(values) else []
    tables = {name: value for name, value in values.items() if name in _IN_TABLES}
    # A table that cannot be matched here may be completed by another block. If not, the call refuses it.
    if tables and not isinstance(matched := attempt(matched_block, tables), PricingError):
        findings += [each for slips in _MAY_STOP_A_CELL for each in slips(values | matched) if each.stops_a_cell]
        findings += [each for each in loss_side.odd_weights(entries, matched) if each.stops_a_cell]
    if "fiscal_year_end" in values and has_experience(values):
        coverage = attempt(lambda: Coverage.of(matched_block(values)))
        findings += (
            [] if isinstance(coverage, PricingError) else [each for each in coverage.findings if each.stops_a_cell]
        )
    return _with_addresses(findings, entries) if findings else []


def review(entries: list[Entry], values: dict[str, Any]) -> Review:
    """Of a block's entries, and the values that they gave once matched.

    The values must hold any capital that the company's sheet allocates, or the models that need it look unused.
    """
    with np.errstate(all="ignore"):
        coverage, written = Coverage.of(values), {root(entry.spec.name) for entry in entries}
        unused = [finding for finding in unused_inputs(values, coverage) if finding.input in written]
        omitted = [finding for finding in unused if is_of_omitted_model(finding.input, values)]
        findings = [*_findings(entries, values), *coverage.findings]
    findings += [finding for finding in unused if finding not in omitted]
    assumed = [example.IS_THE_EXAMPLE] if example.is_example(entries, values) else []
    assumed += [*coverage.assumed, *(f"{finding.input} {finding.reason}." for finding in omitted)]
    return Review(_with_addresses(findings, entries), assumed, {each.input: each for each in unused})
