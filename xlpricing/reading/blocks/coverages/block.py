"""A block whose entries name coverages, as each coverage's whole entries."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from xlpricing.case.coverages import coverage_key
from xlpricing.core.errors import PricingError, quoted
from xlpricing.core.findings import Finding
from xlpricing.reading.blocks.agreement import in_agreement
from xlpricing.reading.blocks.coverages.roster import (
    by_name,
    has_losses,
    is_for_all,
    losses_given_once,
    refuse_slips,
)
from xlpricing.reading.blocks.coverages.sharing import Sharer, sharing, taken_by_none
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.layout import Layout
from xlpricing.reading.text import PassedError


class Split(NamedTuple):
    """``program`` is the line of business that is given once for all."""

    coverages: dict[str, Sharer]
    shared: list[Entry]
    program: str


def line_in(entries: Sequence[Entry]) -> str:
    return next((entry.cells.text(0, 0) for entry in entries if entry.spec.name == "line"), "")


@contextmanager
def of_coverage(name: str) -> Iterator[None]:
    """An error says whose it is."""
    try:
        yield
    except PassedError:
        raise
    except PricingError as error:
        raise type(error)(error.argument, f"for {quoted(name)}, {error.reason}") from None


def is_only_a_label(entries: Sequence[Entry], line: str) -> bool:
    """Whether the one coverage that is named is the block's own. A table's column may call it anything."""
    named = by_name(entries)
    if len(named) != 1:
        return not named
    [(name, own)] = named.items()
    is_in_tables = all(entry.heading or entry.value is not None for entry in own)
    return is_in_tables or coverage_key(name) == coverage_key(line) or not has_losses(filter(is_for_all, entries))


def as_one(entries: Sequence[Entry]) -> tuple[list[Entry], list[Finding]]:
    """The entries of a block that has one coverage, and findings for those that it replaces."""
    shared = list(filter(is_for_all, entries))
    sharer = sharing([entry for entry in entries if not is_for_all(entry)], shared)
    lines = [] if line_in(sharer.own) else [entry for entry in shared if entry.spec.name == "line"]
    found = sorted([*sharer.entries, *lines], key=lambda entry: entry.row)
    return [replace(entry, coverage="") for entry in found], taken_by_none(shared, [sharer])


def split(layout: Layout, argument: str) -> Split | Layout:
    """A block that names only one coverage is that coverage's."""
    if not layout.names_coverages:
        return layout
    shared, named = list(filter(is_for_all, layout.entries)), by_name(layout.entries)
    if is_only_a_label(layout.entries, line_in(shared)):
        entries, findings = as_one(layout.entries)
        return Layout(in_agreement(entries, argument), layout.roles, [*layout.findings, *findings])
    if has_losses(shared) and not any(map(has_losses, named.values())):
        raise losses_given_once(named)
    refuse_slips(named, shared)
    return Split({name: sharing(own, shared) for name, own in named.items()}, shared, line_in(shared))
