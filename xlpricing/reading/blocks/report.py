"""What was read from a block: each input with its cells, what was assumed, and the findings."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import MissingInput, PricingError
from xlpricing.core.findings import Area, Finding
from xlpricing.core.tables import Table
from xlpricing.inputs import Kind
from xlpricing.inputs.matching import matched_block
from xlpricing.reading.blocks.as_read import as_read, own_factors
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.entry_values import values_of
from xlpricing.reading.blocks.own_factors import words_of_factor
from xlpricing.reading.blocks.partial_layout import partial_layout
from xlpricing.reading.blocks.review import review
from xlpricing.reading.calendar import settled_by
from xlpricing.reading.grid import Grid
from xlpricing.reading.text import PASSED_ON

ARGUMENT, _ALONE = "assumptions", "its block"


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


def _block_report(grid: Grid) -> tuple[Report, PricingError | None]:
    layout, refusal = partial_layout(grid)
    if refusal is None and not layout.entries:
        raise MissingInput(ARGUMENT, "it holds no input; put each name beside its value")
    if refusal is None:
        try:
            values = matched_block(values_of(layout.entries, ARGUMENT))
            findings, assumed = review(layout.entries, values)
            return Report(inputs_read(layout.entries, values), assumed, [*layout.findings, *findings]), None
        except PricingError as error:
            refusal = error
    if not layout.entries:
        raise refusal
    return Report(inputs_read(layout.entries), (), layout.findings), refusal


def _rows(report: Report, refusal: PricingError | None) -> Iterator[tuple[str, str, str, str]]:
    if refusal:
        yield "Refused", refusal.argument, _reason(refusal), ""
    yield from (("Input", each.name, each.text, str(each.area)) for each in report.inputs)
    yield from (("Assumed", "", text, "") for text in report.assumed)
    yield from (("Finding", each.input, what_to_check(each), each.cells) for each in report.findings)


def read_assumptions(*, assumptions: Grid) -> Table:
    """Addresses count from the block's first cell, as A1. A text too long for one cell runs on in the next row."""
    with settled_by([assumptions]):
        rows = [
            (kind, name, part, cells)
            for kind, name, text, cells in _rows(*_block_report(assumptions))
            for part in textwrap.wrap(text, limits.TEXT_LENGTH, break_on_hyphens=False) or [""]
        ]
    return Table(["Kind", "Input", "As read", "Cells"], rows)
