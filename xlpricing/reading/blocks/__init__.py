"""Reading a block: a name in the first column, and its value or values to the right.

``layout`` finds what is named, ``entry_values`` reads it, and ``review`` says what is unused or looks wrong.
"""

from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any

from xlpricing.case.assumptions import Assumptions, has_experience
from xlpricing.case.coverages import Coverages
from xlpricing.case.relative import Relative
from xlpricing.case.results import Result, result_named
from xlpricing.core.errors import MissingInput, UnreadableInput
from xlpricing.core.findings import Finding
from xlpricing.core.tables import where_true
from xlpricing.estimation.cycle_fit import DIAGNOSTICS
from xlpricing.inputs import INPUTS, Domain, Input, Kind
from xlpricing.inputs.matching import matched_block
from xlpricing.models.cycle import CycleParameters
from xlpricing.reading.blocks.coverage_inputs import dotted_input_named
from xlpricing.reading.blocks.coverages.block import Split, of_coverage, split
from xlpricing.reading.blocks.coverages.in_cells import changes_of, coverages_of
from xlpricing.reading.blocks.entry_values import values_of
from xlpricing.reading.blocks.layout import layout_of
from xlpricing.reading.blocks.names import VALUE_HEADINGS, find_input
from xlpricing.reading.blocks.names import input_named as input_named
from xlpricing.reading.blocks.review import stopping
from xlpricing.reading.blocks.unused import mistaken_names
from xlpricing.reading.calendar import settled_by
from xlpricing.reading.grid import Grid
from xlpricing.reading.values import key


def _refuse(findings: list[Finding], argument: str) -> None:
    if finding := next((each for each in findings if each.stops_a_cell), None):
        place = f" (in {finding.cells}, if {argument} starts at A1)" if finding.cells else ""
        raise UnreadableInput(finding.input or argument, finding.reason + place)


def absolute(values: dict[str, Any]) -> dict[str, Any]:
    """Without those that are relative to a base."""
    return {name: value for name, value in values.items() if not isinstance(value, Relative)}


def _read_coverages(found: Split, argument: str) -> Coverages:
    coverages, findings = coverages_of(found, argument)
    _refuse(findings, argument)
    for values in coverages.blocks.values():
        _refuse_what_ifs(values)
    return coverages


def _refuse_what_ifs(values: Mapping[str, Any]) -> None:
    if "combined_ratio" in values:
        raise UnreadableInput("combined_ratio", "a what-if may change it, but the assumptions give losses")


def read_block(spec: Input, grid: Grid) -> dict[str, Any] | Coverages:
    """A cell has nowhere to print, so a finding that would change its result is an error."""
    layout = layout_of(grid, spec.name, by_coverage=True)
    _refuse(layout.findings, spec.name)
    if spec.name == "assumptions":
        if isinstance(found := split(layout, spec.name), Split):
            return _read_coverages(found, spec.name)
        layout = found
    if layout.names_coverages:
        values, parts = changes_of(layout.entries, spec.name)
    else:
        values = values_of(layout.entries, spec.name)
        parts = [(layout.entries, values)]
    for entries, own in parts:
        _refuse(stopping(entries, absolute(own)), spec.name)
    if spec.name == "assumptions":
        _refuse_what_ifs(values)
    if not values and spec.name != "overrides":
        raise MissingInput(spec.name, "it holds no input; put names in its first column and values to their right")
    return values


def read_whole_block(grid: Grid) -> Assumptions | Coverages:
    """Assumptions that stand alone, with their labels matched."""
    with settled_by([grid]):
        found = read_block(INPUTS["assumptions"], grid)
    if not isinstance(found, Coverages):
        return matched_block(found)
    blocks = {}
    for name, block in found.blocks.items():
        with of_coverage(name):
            blocks[name] = matched_block(block)
    return replace(found, blocks=blocks)


def refuse_mistaken_names(blocks: dict[str, dict[str, Any]]) -> None:
    """In a second block, such as overrides, whose names are judged beside the assumptions."""
    for argument, block in blocks.items():
        values = blocks["assumptions"] | block
        if argument != "assumptions" and has_experience(values):
            _refuse(list(mistaken_names(block, values)), argument)


def read_results(spec: Input, grid: Grid) -> list[Result]:
    """Names in a range, or in one text with commas between them."""
    grid.pass_errors(spec.name)
    names = [name.strip() for text in grid.labels() for name in text.replace(";", ",").split(",") if name.strip()]
    if not names:
        raise MissingInput(spec.name, "it names no result")
    return [
        result_named(name, spec.name)
        for name in names[len(names) > 1 and key(names[0]) in ("result", "results") :]
    ]


def read_groups(spec: Input, grid: Grid) -> dict[str, str]:
    """Each input's label. Labels ignore case, as names do."""
    grid.pass_errors(spec.name)
    groups: dict[str, str] = {}
    spelling: dict[str, str] = {}
    grid = grid[:, where_true(~grid.blanks.all(axis=0))]
    if grid.shape[1] < 2:
        raise UnreadableInput(spec.name, "needs two columns: names, and their labels")
    for row in where_true(~grid.blanks[:, :2].any(axis=1)):
        name, label = grid.text(row, 0), grid.text(row, 1)
        if find_input(name) or key(label) not in VALUE_HEADINGS:
            name = dotted_input_named(name, spec.name)
            if name in groups:
                raise UnreadableInput(spec.name, f"{name} is given twice")
            groups[name] = spelling.setdefault(key(label), label)
    return groups


_PARAMETERS = {
    field.name: Input(field.name, "", domain=Domain("number", 0 if "variance" in field.name else -1000, 1000))
    for field in fields(CycleParameters)
}


def read_parameters(spec: Input, grid: Grid) -> CycleParameters:
    """A block as CYCLE_FIT gives it. Its tests are ignored, and a parameter left out is the paper's."""
    known = _PARAMETERS | {name: Input(name, "", Kind.TEXT) for name in DIAGNOSTICS}
    found = [entry for entry in layout_of(grid, spec.name, known).entries if entry.spec.name in _PARAMETERS]
    if not found:
        grid.pass_errors(spec.name)
        raise MissingInput(spec.name, "it holds no parameter; give the block that CYCLE_FIT returns")
    return CycleParameters(**values_of(found, spec.name))
