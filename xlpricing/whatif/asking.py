"""What a what-if asks of its assumptions, whether they are one block or several coverages."""

from collections.abc import Callable, Collection, Sequence
from typing import Any

from xlpricing.case import changes as of_a_block
from xlpricing.case.assumptions import Assumptions
from xlpricing.case.changes import own_name
from xlpricing.case.coverage_changes import about, changes_by_coverage, coverages_named, spelt, takers
from xlpricing.case.coverages import Coverages, split_name
from xlpricing.case.results import Result
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import UnreadableInput
from xlpricing.whatif import across, by_name
from xlpricing.whatif.by_name import ByName

Subject = Assumptions | Coverages


def blocks_of(subject: Subject) -> list[Assumptions]:
    return list(subject.blocks.values()) if isinstance(subject, Coverages) else [subject]


def one_block(subject: Subject, argument: str) -> Assumptions:
    """For a question that names no result, and so no coverage."""
    first, *others = blocks_of(subject)
    if isinstance(subject, Coverages):
        name = next(iter(subject.blocks))
        reason = f"the assumptions have {'several coverages' if others else 'a Coverage column'}, so name a result"
        raise UnreadableInput(argument, f"{reason}, such as total_indicated_change or {name}.profit_provision")
    return first


def as_spelt(name: str, subject: Subject, argument: str) -> str:
    """An input's name, with any coverage before it spelt as in the assumptions."""
    whose, own = split_name(name)
    if not whose:
        return name
    if not isinstance(subject, Coverages):
        raise of_a_block.no_coverages(name, argument)
    coverages_named(whose, subject, argument)
    return f"{spelt(whose, subject)}.{own}"


def calculation_of(
    result: Result, subject: Subject, moving: Collection[str] = (), argument: str = "result"
) -> ByName:
    if isinstance(subject, Coverages):
        return across.calculation_of(result, subject, moving, argument)
    if result.whose:
        raise of_a_block.no_coverages(f"{result.whose}.{result.name}", argument)
    return by_name.calculation_of(result, subject, moving)


def require_effect(subject: Subject, moving: Collection[str], calculations: Sequence[Any], argument: str) -> None:
    if isinstance(subject, Coverages):
        across.require_effect(subject, moving, calculations, argument)
    else:
        by_name.require_effect(subject, moving, calculations, argument)


def changed_for(calculation: Calculation, subject: Subject, changes: Assumptions, argument: str) -> Any:
    if isinstance(subject, Coverages):
        return across.changed_for(calculation, subject, changes, argument)
    return by_name.changed_for(calculation, subject, changes, argument)


def require_laid_over(subject: Subject, changes: Assumptions, argument: str) -> None:
    """Refuse a change to an element that a list does not have."""
    if not isinstance(subject, Coverages):
        of_a_block.changed(subject, changes, argument)
        return
    for each, own in changes_by_coverage(changes, subject, argument).items():
        with about(each):
            of_a_block.changed(subject.blocks[each], own, argument)


def values_set(subject: Subject, name: str, change: Any, argument: str) -> dict[str, Any]:
    """What a change sets an input to, in each coverage that it moves."""
    if not isinstance(subject, Coverages):
        return {"": change}
    found = changes_by_coverage({name: change}, subject, argument)
    return {each: own[own_name(name)] for each, own in found.items() if own}


def one_number(name: str, subject: Subject, argument: str) -> Callable[[Any], dict[str, Any]]:
    """A function that gives the change that sets one number, after checking that number's range."""
    if not isinstance(subject, Coverages):
        return of_a_block.one_number(name, subject, argument)
    for each in takers(name, subject, argument):
        with about(each):
            setting = of_a_block.one_number(own_name(name), subject.blocks[each], argument)
    return lambda value: {name: setting(value)[own_name(name)]}
