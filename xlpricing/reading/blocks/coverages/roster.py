"""Which of the names in a block's Coverage columns are coverages, and which are slips."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import permutations, product

from xlpricing.case.assumptions import has_experience
from xlpricing.case.coverages import coverage_key
from xlpricing.core.errors import UnreadableInput, nearest, quoted, within_limit
from xlpricing.reading.blocks.coverages.labels import ALL
from xlpricing.reading.blocks.coverages.pieces import MOST_COVERAGES
from xlpricing.reading.blocks.entries import Entry

_VOLUMES = {"earned_premium", "onlevel_premium", "earned_exposures"}
_MOST_LISTED = 8


def names_of(entries: Iterable[Entry]) -> set[str]:
    return {entry.spec.name for entry in entries}


def has_losses(entries: Iterable[Entry]) -> bool:
    names = names_of(entries)
    return "losses" in names or has_experience(names)


def is_for_all(entry: Entry) -> bool:
    return entry.coverage in ("", ALL)


def by_name(entries: Iterable[Entry]) -> dict[str, list[Entry]]:
    """The entries of each coverage that is named. Their losses settle the coverages' order and spelling."""
    named = [entry for entry in entries if not is_for_all(entry)]
    spelling: dict[str, str] = {}
    for entry in sorted(named, key=lambda entry: not has_losses([entry])):
        spelling.setdefault(coverage_key(entry.coverage), entry.coverage)
    within_limit(len(spelling), MOST_COVERAGES, "assumptions", "coverages")
    found: dict[str, list[Entry]] = {name: [] for name in spelling.values()}
    for entry in named:
        found[spelling[coverage_key(entry.coverage)]].append(entry)
    return found


def nearest_coverage(name: str, coverages: Collection[str]) -> str | None:
    """One that it may be a slip for."""
    jumbled = (each for each in coverages if sorted(coverage_key(each)) == sorted(coverage_key(name)))
    return next(jumbled, None) or nearest(name, coverages, 0.6)


def listed(coverages: Collection[str]) -> str:
    return ", ".join(list(coverages)[:_MOST_LISTED]) + (", ..." if len(coverages) > _MOST_LISTED else "")


def _named(name: str, entries: Sequence[Entry]) -> str:
    return f"{quoted(name)} in {entries[0].area}" if entries else quoted(name)


def no_coverage(name: str, entries: Sequence[Entry], coverages: Collection[str]) -> UnreadableInput:
    close = nearest_coverage(name, coverages)
    advice = f"is it the same as {quoted(close)}?" if close else f"the coverages are {listed(coverages)}"
    return UnreadableInput("coverage", f"{_named(name, entries)} has no losses, so it is no coverage; {advice}")


def losses_given_once(coverages: Collection[str]) -> UnreadableInput:
    reason = f"the losses are given once, but there are rows for {listed(coverages)}"
    return UnreadableInput("coverage", f"{reason}; give each coverage its own losses, or remove the others' rows")


def _years(entries: Sequence[Entry]) -> set[str]:
    return {text for each in entries if each.spec.name == "experience_years" for text in each.cells.labels()}


def refuse_slips(coverages: Mapping[str, Sequence[Entry]], shared: Sequence[Entry]) -> None:
    """A misspelt name has some of a coverage's rows: it lacks losses or premium, or has another's lost years."""
    groups = {
        name: coverage_key(each.cells.text(0, 0))
        for name, own in coverages.items()
        for each in own
        if each.spec.name == "coverage_group"
    }
    for name, (other, group) in product(coverages, groups.items()):
        if coverage_key(name) == group != groups.get(name):
            reason = (
                f"{_named(name, coverages[name])} is the group of {quoted(other)}; give rows only for coverages"
            )
            raise UnreadableInput("coverage", f"{reason}, or put it in that group too")
    whole = [name for name, entries in coverages.items() if has_losses(entries)]
    for name, entries in coverages.items():
        if whole and name not in whole:
            raise no_coverage(name, entries, whole)
    measured = [name for name, entries in coverages.items() if _VOLUMES & names_of([*entries, *shared])]
    for name, entries in coverages.items():
        if measured and name not in measured and has_experience(names_of(entries)):
            close = nearest_coverage(name, measured)
            advice = f"is it the same as {quoted(close)}?" if close else f"only {listed(measured)} have them"
            reason = f"{_named(name, entries)} has losses but no premium or exposures; {advice}"
            raise UnreadableInput("coverage", reason)
    years = {name: own for name, entries in coverages.items() if (own := _years(entries))}
    for (name, own), (other, its) in permutations(years.items(), 2):
        are_apart = len(own) <= len(its) and own.isdisjoint(its)
        if are_apart and (own | its in years.values() or nearest_coverage(name, [other])):
            reason = f"{_named(name, coverages[name])} has only years that {quoted(other)} lacks"
            raise UnreadableInput("coverage", f"{reason}; if they are one coverage, spell them alike")
