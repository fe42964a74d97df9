"""A call whose assumptions hold several coverages, and the blocks of changes that go with them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from xlpricing.case.coverages import Coverages, coverage_key, split_name
from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.findings import Finding
from xlpricing.reading.blocks.agreement import in_agreement
from xlpricing.reading.blocks.coverages.block import Split, of_coverage
from xlpricing.reading.blocks.coverages.roster import by_name, is_for_all, listed
from xlpricing.reading.blocks.coverages.sharing import amounts_counted_again, once_each
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.entry_values import values_of
from xlpricing.reading.blocks.review import stopping
from xlpricing.reading.blocks.unused import mistaken_names

Values = dict[str, Any]


def coverages_of(split: Split, argument: str) -> tuple[Coverages, list[Finding]]:
    """With their values as read and not yet matched, and the findings that stop a cell."""
    blocks, findings, sharers = {}, [], list(split.coverages.values())
    for name, sharer in split.coverages.items():
        with of_coverage(name):
            entries = in_agreement(sharer.entries, argument)
            blocks[name] = values_of(entries, argument)
            findings.append(stopping(entries, blocks[name]))
    unused = [{each.input: each for each in mistaken_names(values, values)} for values in blocks.values()]
    stops = [each for own in once_each(findings, sharers, unused) for each in own]
    shared = {name: sharer.shared for name, sharer in split.coverages.items()}
    return Coverages(blocks, shared, split.program), [*amounts_counted_again(sharers, unused), *stops]


def changes_of(entries: list[Entry], argument: str) -> tuple[Values, list[tuple[list[Entry], Values]]]:
    """A block of changes under names such as BI.loss_trend, and each coverage's part under the plain names."""
    parts = {"": list(filter(is_for_all, entries)), **by_name(entries)}
    changes, read = Values(), []
    for coverage, own in parts.items():
        own = in_agreement([replace(entry, coverage="") for entry in own], argument)
        values = values_of(own, argument)
        changes |= {f"{coverage}.{name}" if coverage else name: value for name, value in values.items()}
        read.append((own, values))
    return changes, read


def spelt_as_in(assumptions: Coverages | Mapping[str, Any], changes: Values, argument: str) -> Values:
    """With each coverage or group spelt as the assumptions spell it. One coverage may be named by its line."""
    if isinstance(assumptions, Coverages):
        groups = [block["coverage_group"] for block in assumptions.blocks.values() if "coverage_group" in block]
        known = {coverage_key(name): f"{name}." for name in (*groups[::-1], *assumptions.blocks)}
        advice = f"the coverages are {listed(assumptions.blocks)}"
    else:
        known = {coverage_key(assumptions.get("line", "")): ""}
        advice = "they have no Coverage column, so give the input's name alone"
    found: Values = {}
    for name, value in changes.items():
        coverage, rest = split_name(name)
        if coverage and coverage_key(coverage) not in known:
            raise UnreadableInput(argument, f"{quoted(coverage)} is no coverage of the assumptions; {advice}")
        found[known[coverage_key(coverage)] + rest if coverage else name] = value
    return found
