"""A named result of several coverages, as a calculation: one coverage's, a group's or the total's."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from xlpricing.case.assumptions import Assumptions
from xlpricing.case.changes import changed, check_changes, own_name, root
from xlpricing.case.coverage_changes import (
    about,
    changes_by_coverage,
    coverages_named,
    members_of,
    names_by_coverage,
    spelt,
)
from xlpricing.case.coverages import Coverages, coverage_key
from xlpricing.case.one_program import listed, refuse_mixed_units, why_not_one_program
from xlpricing.case.outcome import Outcome
from xlpricing.case.results import OF_TOTALS, Result, added_up
from xlpricing.case.total import premium_of, weighted
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import UnreadableInput
from xlpricing.core.tables import Numbers
from xlpricing.whatif import by_name
from xlpricing.whatif.by_name import RATIOS, ByName


@dataclass(frozen=True)
class Changed(Coverages):
    """``as_weighted`` are the blocks before a loss ratio took the place of their experience."""

    as_weighted: Mapping[str, Assumptions] = field(default_factory=dict)


@dataclass(frozen=True)
class Across(ByName):
    """``parts`` has the calculation of each coverage that it rests on."""

    parts: Mapping[str, ByName] = field(default_factory=dict)


class _Sum:
    """A result of the total, over some coverages. One that no change touches is priced only once."""

    def __init__(self, result: Result, base: Coverages, members: Sequence[str]) -> None:
        self.result, self.base, self.members = result, base, members
        self.kept: dict[str, tuple[Numbers, Numbers]] = {}

    def _own(self, name: str, coverages: Coverages) -> tuple[Numbers, Numbers]:
        """Its premium, and its result."""
        block = coverages.blocks[name]
        is_base = block is self.base.blocks[name]
        if is_base and name in self.kept:
            return self.kept[name]
        with about(name):
            outcome, before = Outcome(block), getattr(coverages, "as_weighted", {}).get(name)
            found = premium_of(Outcome(before) if before else outcome), self.result.of(outcome)
        if is_base:
            self.kept[name] = found
        return found

    def __call__(self, coverages: Coverages) -> Numbers:
        lines = [each for each in members_of(coverages) if each.name in self.members]
        if reason := why_not_one_program(lines):
            raise UnreadableInput("assumptions", f"no total. {reason}")
        premiums, changes = zip(*(self._own(name, coverages) for name in self.members))
        lacking = [name for name, block in coverages.blocks.items() if "written_premium" not in block]
        by_written = self.result.name == "total_proposed_change" and len(lacking) < len(coverages.blocks)
        if by_written and lacking:
            raise UnreadableInput(
                "written_premium", f"{lacking[0]} has none; give it for every coverage, or for none"
            )
        written = [line.values["written_premium"] for line in lines] if by_written else None
        refuse_mixed_units(premiums, written)
        return sum(premiums) if self.result.name == "total_premium" else weighted(changes, written or premiums)


def _whose(result: Result, coverages: Coverages, argument: str) -> tuple[list[str], bool]:
    """The coverages that a result is of, and whether it adds them up."""
    names = list(coverages.blocks)
    if result.whose and not (coverage_key(result.whose) == "total" and spelt(result.whose, coverages) is None):
        members = coverages_named(result.whose, coverages, argument)
        return members, len(members) > 1
    if result.whose or result.name in OF_TOTALS or len(names) == 1:
        return names, len(names) > 1
    total = added_up(result)
    raise UnreadableInput(
        argument,
        f"the assumptions have several coverages; ask for {f'{total.name}, or for ' if total else ''}one's, as in"
        f" {names[0]}.{result.name}. They are {listed(names, 8)}",
    )


def calculation_of(result: Result, coverages: Coverages, moving: Collection[str], argument: str) -> Across:
    members, is_a_sum = _whose(result, coverages, argument)
    label = f"{spelt(result.whose, coverages) or result.whose}.{result.name}" if result.whose else result.name
    own = added_up(result) if is_a_sum else replace(result, whose="")
    if own is None:
        reason = (
            f"a group or a total has only premium, indicated_rate_change and proposed_change, not {result.name}"
        )
        raise UnreadableInput(argument, f"{reason}; ask for a coverage's, as in {members[0]}.{result.name}")
    parts = {
        each: replace(by_name.calculation_of(own, coverages.blocks[each], list(map(own_name, moving))), name=label)
        for each in members
    }

    def of_one(asked: Coverages) -> Numbers:
        with about(members[0]):
            return own.of(Outcome(asked.blocks[members[0]]))

    return Across(_Sum(own, coverages, members) if is_a_sum else of_one, name=label, parts=parts)


def require_effect(
    coverages: Coverages, moving: Collection[str], calculations: Sequence[Across], argument: str
) -> None:
    """Each change must move a result through some coverage, and be hidden in none."""
    by_coverage, effective = names_by_coverage(moving, coverages, argument), set[str]()
    idle: dict[str, tuple[str, list[ByName]]] = {}
    for each, names in by_coverage.items():
        parts = [calculation.parts[each] for calculation in calculations if each in calculation.parts]
        if not (names and parts):
            continue
        block = coverages.blocks[each]
        own = by_name.idle_among(block, names, parts)
        idle |= {names[name]: (each, parts) for name in own}
        effective |= {given for name, given in names.items() if name not in own}
        with about(each):
            check_changes(
                block, [name for name in by_name.without_labels(names) if name not in own], parts, argument
            )
    if ineffective := [name for name in moving if name not in effective]:
        name = ineffective[0]
        if name in idle:
            each, parts = idle[name]
            with about(each):
                by_name.require_effect(coverages.blocks[each], [own_name(name)], parts, argument)
        asked = calculations[0].name if len(calculations) == 1 else "any of the results"
        moved = [each for each, names in by_coverage.items() if name in names.values()]
        cause = f"it changes only {listed(moved)}" if moved else "other changes take its place"
        raise UnreadableInput(argument, f"{name} does not move {asked}, since {cause}")
    for name in (name for name in moving if root(name) == "written_premium"):
        blocks = coverages.blocks
        if lacking := [each for each in blocks if root(name) not in (*blocks[each], *by_coverage[each])]:
            raise UnreadableInput(argument, f"{name} is not used, since there is none for {listed(lacking)}")


def changed_for(calculation: Calculation, coverages: Coverages, changes: Assumptions, argument: str) -> Changed:
    blocks: dict[str, Any] = dict(coverages.blocks)
    as_weighted = {}
    for each, own in changes_by_coverage(changes, coverages, argument).items():
        if own:
            with about(each):
                blocks[each] = by_name.changed_for(calculation, coverages.blocks[each], own, argument)
            kept = {name: value for name, value in own.items() if name not in RATIOS}
            if len(kept) < len(own):
                as_weighted[each] = changed(coverages.blocks[each], kept, argument)
    return Changed(**{**vars(coverages), "blocks": blocks, "as_weighted": as_weighted})
