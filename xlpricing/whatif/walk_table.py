"""A walk as a cell function's table."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import accumulate

from xlpricing.case.assumptions import Assumptions
from xlpricing.case.results import Result
from xlpricing.core.errors import PricingError
from xlpricing.core.tables import Table
from xlpricing.whatif.walk import Walk, figure_of, walk_of, worked


@contextmanager
def of_side(argument: str) -> Iterator[None]:
    """An error names the block that it is in."""
    try:
        yield
    except PricingError as error:
        reason = error.reason if error.argument == "assumptions" else str(error)
        raise type(error)(argument, re.sub(r"\b(if|of) assumptions\b", rf"\1 {argument}", reason)) from error


def _table(walk: Walk) -> Table:
    changes = [step.change for step in walk.steps]
    return Table.of(
        {
            "Step": ["Before", *(step.name for step in walk.steps), "After"],
            "Change": [None, *changes, sum(changes)],
            "Result": [*accumulate(changes, initial=walk.start), walk.end],
        }
    )


def walk_table(before: Assumptions, after: Assumptions, result: Result) -> Table:
    for argument, values in (("before", before), ("after", after)):
        with of_side(argument):
            worked(figure_of(result), values)
    return _table(walk_of(before, after, figure_of(result)))
