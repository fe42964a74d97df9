"""A walk as a cell function's table."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from itertools import accumulate
from typing import Any

from xlpricing.case.changes import no_coverages
from xlpricing.case.coverage_changes import about, coverages_named, members_of
from xlpricing.case.coverages import Coverages, coverage_key
from xlpricing.case.one_program import Member
from xlpricing.case.results import Result, added_up
from xlpricing.case.total import total_of
from xlpricing.core.errors import PricingError, UnreadableInput
from xlpricing.core.tables import Table
from xlpricing.whatif.asking import Subject
from xlpricing.whatif.walk import Walk, figure_of, walk_of, worked
from xlpricing.whatif.walk_total import Share, paired, shares_in, total_walk


@contextmanager
def of_side(argument: str) -> Iterator[None]:
    """An error names the block that it is in."""
    try:
        yield
    except PricingError as error:
        reason = error.reason if error.argument == "assumptions" else str(error)
        raise type(error)(argument, re.sub(r"\b(if|of) assumptions\b", rf"\1 {argument}", reason)) from error


def _table(walk: Walk, coverages: Sequence[tuple[str, Walk]] = ()) -> Table:
    """A coverage's column has its own result before and after, and its steps between them."""
    changes = [step.change for step in walk.steps]
    columns: list[list[Any]] = [
        ["Before", *(step.name for step in walk.steps), "After"],
        [None, *changes, sum(changes)],
        [*accumulate(changes, initial=walk.start), walk.end],
    ]
    for _, own in coverages:
        found = {step.title: step.change for step in own.steps}
        columns.append([own.start, *(found.get(step.title) for step in walk.steps), own.end])
    return Table(["Step", "Change", "Result", *(name for name, _ in coverages)], list(zip(*columns)))


def _members(subject: Subject, whose: str) -> Sequence[Member]:
    """Those that the result is of. A block of one coverage is that coverage, whatever its name."""
    if not isinstance(subject, Coverages):
        name = whose or subject.get("line", "The line")
        return members_of(Coverages({name: subject}, {}))
    members = members_of(subject)
    if not whose or (coverage_key(whose) == "total" and not subject.named(whose)):
        return members
    names = coverages_named(whose, subject, "assumptions")
    return [each for each in members if each.name in names]


def _walk(old: Member, new: Member, result: Result, is_named: bool) -> Walk:
    figure = figure_of(result)
    for argument, member in (("before", old), ("after", new)):
        with of_side(argument), about(member.name) if is_named else nullcontext():
            worked(figure, member.values)
    return walk_of(old.values, new.values, figure)


def _shares(members: Sequence[Member], result: Result, argument: str) -> list[Share]:
    totals = total_of(members)
    if totals.total.reason:
        raise UnreadableInput(argument, f"no total. {totals.total.reason}")
    return shares_in(totals, result)


def walk_table(before: Subject, after: Subject, result: Result) -> Table:
    """Of several coverages it is the total's walk, with each coverage's on the right."""
    if result.whose and not (isinstance(before, Coverages) or isinstance(after, Coverages)):
        raise no_coverages(f"{result.whose}.{result.name}", "result")
    with of_side("before"):
        old = _members(before, result.whose)
    with of_side("after"):
        new = _members(after, result.whose)
    if len(old) == len(new) == 1:
        return _table(_walk(old[0], new[0], result, isinstance(after, Coverages)))
    if (whole := added_up(result)) is None:
        reason = f"{result.name} has no total; ask for a coverage's, as in {new[0].name}.{result.name}"
        raise UnreadableInput("result", reason)
    shares = _shares(old, whole, "before"), _shares(new, whole, "after")
    pairs = paired([each.name for each in old], [each.name for each in new])
    walks = {at: _walk(old[place], new[at], whole, True) for at, place in pairs.items()}
    return _table(total_walk(*shares, walks, whole), [(new[at].name, walk) for at, walk in walks.items()])
