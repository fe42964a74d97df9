"""What a coverage takes from what is given once for all, and what is then to be said of that."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from xlpricing.case.changes import root
from xlpricing.case.ways import GOES_WITH, WHOLES, replaced_by
from xlpricing.core.findings import Finding
from xlpricing.inputs import Axis, Input, Kind
from xlpricing.ratemaking.ulae import ALSO_GIVEN_BY
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.headings import read_heading

_YEARS = "experience_years"
_COUNTS = ("claims", "claim_counts", "earned_exposures", "count_triangle")


class Sharer(NamedTuple):
    """A coverage's own entries, and those that it takes."""

    own: list[Entry]
    taken: list[Entry]

    @property
    def entries(self) -> list[Entry]:
        return [*self.own, *self.taken]

    @property
    def shared(self) -> frozenset[str]:
        return frozenset(_names(self.taken) - _names(self.own))


def _names(entries: Sequence[Entry]) -> set[str]:
    return {root(entry.spec.name) for entry in entries}


def _gives(entry: Entry) -> Iterator[str]:
    """The inputs that an entry gives or stands for. One element of a list stands for no other."""
    name = entry.spec.name
    yield entry.identity
    if name == "onlevel_premium" or (
        name == "earned_premium" and "on-level" in read_heading(entry.heading).qualifiers
    ):
        yield from ("onlevel_premium", "premium")
    if name == "lae_history" and entry.value:
        yield from (each for item in entry.value.items for each in ALSO_GIVEN_BY[item.kind])


def _is_replaced(entry: Entry, replaced: set[str]) -> bool:
    name = entry.spec.name
    if name == "lae_history" and entry.value and name not in replaced:  # To drop it must lose none of its items.
        return all(replaced.intersection(ALSO_GIVEN_BY[item.kind]) for item in entry.value.items)
    return name != _YEARS and (entry.identity in replaced or root(name) in replaced)


def _table_of(entry: Entry) -> object:
    """The same for all that must be taken together."""
    name = root(entry.spec.name)
    if whole := next((whole for whole in WHOLES if name in whole), None):
        return whole
    is_column = entry.heading and entry.spec.axes[:1] == (Axis.EXPERIENCE,)
    return (entry.sheet, entry.row) if is_column else entry.identity


def _needs_years(entry: Entry, years: Entry) -> bool:
    is_by_year = entry.spec.axes[:1] == (Axis.EXPERIENCE,) and entry.spec.name != _YEARS
    is_bare = not entry.heading and not years.heading and entry.cells.size > 1
    return is_by_year and (is_bare or _table_of(entry) == (years.sheet, years.row))


def sharing(own: list[Entry], shared: Sequence[Entry], also_own: Collection[str] = ()) -> Sharer:
    """A coverage's own value wins, and so does its own way of giving a thing. A table is taken whole or not."""
    replaced = replaced_by([*(name for entry in own for name in _gives(entry)), *also_own])
    tables = {_table_of(entry) for entry in shared if _is_replaced(entry, replaced)}
    gone = _names([entry for entry in shared if _table_of(entry) in tables])
    taken = [
        entry
        for entry in shared
        if _table_of(entry) not in tables and gone.isdisjoint(GOES_WITH.get(entry.spec.name, ()))
    ]
    idle = [
        years
        for years in taken
        if years.spec.name == _YEARS
        and _YEARS in _names(own)
        and not any(_needs_years(entry, years) for entry in taken)
    ]
    return Sharer(
        own, [each for each in taken if each.spec.name != "line" and not any(each is years for years in idle)]
    )


def _is_a_volume(spec: Input) -> bool:
    """Whether it measures one coverage's business. A history of amounts, which gives only a ratio, does not."""
    is_of_a_year = spec.kind is Kind.NUMBER or spec.axes[:1] in [
        (Axis.EXPERIENCE,),
        (Axis.REPORTED,),
        (Axis.ALLOCATED,),
    ]
    return spec.name in _COUNTS or (
        spec.domain.unit == "amount" and is_of_a_year and spec.name != "large_loss_cap"
    )


def _volumes(sharer: Sharer, unused: Collection[str]) -> Iterator[tuple[Entry, int]]:
    """Each of a coverage's amounts that is not zero, with its place."""
    develops_paid = not _names(sharer.entries).isdisjoint(("paid_weight", "paid_bf_weight"))
    own_triangles = [entry for entry in sharer.own if entry.spec.kind is Kind.TRIANGLE]  # They may share headings.
    for entry in sharer.entries:
        name, is_amount = entry.spec.name, abs(entry.cells.numbers) > 0
        counts = name not in unused and (_is_a_volume(entry.spec) or (name == "paid_triangle" and develops_paid))
        if counts and is_amount.shape == entry.places.shape:
            if any(entry is each for each in own_triangles):
                is_amount[:-1] = False
            yield from ((entry, place) for place in set(entry.places[is_amount].tolist()))


def amounts_counted_again(sharers: Sequence[Sharer], unused: Sequence[Collection[str]]) -> list[Finding]:
    """``unused`` has the inputs that each coverage does not use."""
    volumes = [each for sharer, idle in zip(sharers, unused) for each in _volumes(sharer, idle)]
    counts = Counter((entry.sheet, place) for entry, place in volumes)
    found: dict[str, Finding] = {}
    for entry, place in volumes:
        if (count := counts[entry.sheet, place]) > 1 and entry.spec.name not in found:
            instead = {"equity": "premium_to_equity", "expenses": "fixed_expense_ratio"}.get(entry.spec.name)
            reason = f"it is shared, so it counts in full in each of {count} coverages; give each its own"
            reason += f", or share {instead}" if instead else ""
            found[entry.spec.name] = Finding(entry.spec.name, reason, cells=str(entry.area), stops_a_cell=True)
    return list(found.values())


def taken_by_none(shared: Sequence[Entry], sharers: Sequence[Sharer]) -> list[Finding]:
    """A finding for each shared input or table that every coverage replaces."""
    used = {
        (entry.sheet, place)
        for sharer in sharers
        for entry in sharer.entries
        for place in entry.places.ravel().tolist()
    }
    idle: dict[object, Entry] = {}
    for entry in shared:
        is_used = any((entry.sheet, place) in used for place in entry.places[-1].tolist())
        if not is_used and entry.spec.name not in ("line", _YEARS):
            idle.setdefault((entry.sheet, entry.row), entry)
    reason = "is not used, since every coverage gives its own"
    return [Finding(entry.spec.name, reason, cells=str(entry.area)) for entry in idle.values()]


def once_each(
    findings: Sequence[Sequence[Finding]], sharers: Sequence[Sharer], unused: Sequence[Mapping[str, Finding]]
) -> list[list[Finding]]:
    """Each coverage's findings. One about a shared cell is the first's, and what any of them uses is used."""
    in_use = {name for sharer, idle in zip(sharers, unused) for name in sharer.shared if name not in idle}
    seen: set[object] = set()
    kept: list[list[Finding]] = []
    for own, sharer, idle in zip(findings, sharers, unused):
        kept.append([])
        shared, sheets = (
            sharer.shared,
            {entry.sheet for entry in sharer.taken} - {each.sheet for each in sharer.own},
        )
        for finding in own:
            if finding.input in shared or finding.cells.rpartition("!")[0] in sheets:
                is_unused = finding.input in idle and finding.reason == idle[finding.input].reason
                mark = finding.input if is_unused else finding
                if mark in seen or (is_unused and finding.input in in_use):
                    continue
                seen.add(mark)
            kept[-1].append(finding)
    return kept
