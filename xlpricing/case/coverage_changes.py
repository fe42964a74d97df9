"""Changes to coverages: BI.loss_trend is one's, Liability.loss_trend a group's, and loss_trend the shared."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from xlpricing.case.assumptions import Assumptions, has
from xlpricing.case.changes import own_name, root
from xlpricing.case.coverages import Coverages, coverage_key, split_name
from xlpricing.case.one_program import groups_of, listed
from xlpricing.case.outcome import Outcome
from xlpricing.case.relative import Relative, resolved
from xlpricing.case.ways import replaced_by
from xlpricing.core.errors import PricingError, UnreadableInput, quoted
from xlpricing.inputs import INPUTS, Kind
from xlpricing.ratemaking.selected_trend import PARTS_OF


class _Member(NamedTuple):
    name: str
    values: Assumptions
    program: str
    company: None = None

    @property
    def outcome(self) -> Outcome:
        return Outcome(self.values)


def members_of(coverages: Coverages) -> list[_Member]:
    """As the lines of a file are."""
    return [_Member(name, block, coverages.program) for name, block in coverages.blocks.items()]


def groups_in(coverages: Coverages) -> dict[str, list[str]]:
    names = list(coverages.blocks)
    return {group: [names[at] for at in members] for group, members in groups_of(members_of(coverages)).items()}


def spelt(whose: str, coverages: Coverages) -> str | None:
    """A coverage's or a group's name as the assumptions spell it."""
    names = (*coverages.blocks, *groups_in(coverages))
    return next((name for name in names if coverage_key(name) == coverage_key(whose)), None)


def coverages_named(whose: str, coverages: Coverages, argument: str) -> list[str]:
    """The one coverage of that name, or those of the group."""
    groups, key = groups_in(coverages), coverage_key(whose)
    found = [[name] for name in coverages.blocks if coverage_key(name) == key]
    found += [members for group, members in groups.items() if coverage_key(group) == key and members not in found]
    if len(found) > 1:
        raise UnreadableInput(argument, f"{quoted(whose)} is both a coverage and a group; rename one of them")
    if not found:
        choices = listed([*coverages.blocks, *groups], 12)
        raise UnreadableInput(argument, f"{quoted(whose)} is no coverage or group; the assumptions have {choices}")
    return found[0]


def takers(name: str, coverages: Coverages, argument: str, is_relative: bool = False) -> list[str]:
    """The coverages that a change moves. An input that none has is as if it were added to the shared."""
    if root(name) in ("coverage_group", "line"):
        raise UnreadableInput(argument, f"{root(name)} says what is added up, so change it in the assumptions")
    if whose := split_name(name)[0]:
        return coverages_named(whose, coverages, argument)
    whole, blocks = root(name), coverages.blocks
    if sharing := [each for each in blocks if whole in coverages.shared[each]]:
        return sharing
    owners = [each for each, block in blocks.items() if whole in block]
    if len(blocks) == 1 or (is_relative and not owners):
        return list(blocks)
    if not owners:
        free = [each for each in blocks if whole not in replaced_by(blocks[each].keys() - coverages.shared[each])]
        return free or list(blocks)
    if is_relative:
        parts = PARTS_OF.get(whole, ())
        return [
            each for each, block in blocks.items() if has(whole, block) or any(part in block for part in parts)
        ]
    raise UnreadableInput(
        argument,
        f"no coverage takes {whole} from the shared inputs; name one, as in {owners[0]}.{name}, or move each"
        " one's own with a relative change, such as x1.1 or base+1%",
    )


def names_by_coverage(changes: Collection[str], coverages: Coverages, argument: str) -> dict[str, dict[str, str]]:
    """For each coverage, its inputs that change and the name under which each does. The narrowest name wins."""
    relative = [name for name in changes if isinstance(changes, Mapping) and isinstance(changes[name], Relative)]
    moved = {name: takers(name, coverages, argument, name in relative) for name in changes}
    found: dict[str, dict[str, str]] = {each: {} for each in coverages.blocks}
    for name in sorted(moved, key=lambda name: (own_name(name) != name, -len(moved[name]))):
        for each in moved[name]:
            found[each][own_name(name)] = name
    return found


def changes_by_coverage(changes: Assumptions, coverages: Coverages, argument: str) -> dict[str, dict[str, Any]]:
    """Each coverage's changes under their plain names, with a relative one as the value that it stands for."""
    found = {}
    for each, names in names_by_coverage(changes, coverages, argument).items():
        own = {name: changes[given] for name, given in names.items()}
        with about(each):
            found[each] = own | resolved(own, coverages.blocks[each], argument)
    return found


@contextmanager
def about(coverage: str) -> Iterator[None]:
    """An error names the coverage: BI.loss_trend, or else before its reason."""
    try:
        yield
    except PricingError as error:
        spec = INPUTS.get(root(error.argument))
        if spec and spec.kind not in (Kind.BLOCK, Kind.TEXT):
            error.argument = f"{coverage}.{error.argument}"
        else:
            error.template, error.reason = (f"for {coverage}, {each}" for each in (error.template, error.reason))
        raise
