"""Cells such as x1.1 and base-1%, which a block of changes may hold in place of a number."""

import re

from xlpricing.case.relative import Relative
from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.inputs import Input, Kind
from xlpricing.reading.grid import Grid
from xlpricing.reading.text import parse_number

_FORM = re.compile(r"(?:(?:base ?)?[x*\u00d7]|base ?(?P<sign>[-+\u2212])) ?(?P<number>[$.\d].*)", re.IGNORECASE)
_LIKE_POINTS, _LIKE_A_PERCENTAGE = 0.25, 20


def read_relative(spec: Input, cells: Grid) -> Relative | None:
    """A percentage that is added is points of an input that is itself one, and otherwise a share of the base."""
    found = (
        _FORM.fullmatch(cells.text(0, 0)) if cells.size == 1 and spec.kind in (Kind.NUMBER, Kind.LIST) else None
    )
    if found is None or (number := parse_number(found["number"])) is None:
        return None
    if spec.domain.whole or spec.domain.calendar:
        raise UnreadableInput(
            spec.name, f"cannot be relative to its base, as {quoted(found[0])} is; give its value"
        )
    is_bare = "%" not in found["number"]
    if is_bare and (
        spec.domain.percent and number >= _LIKE_POINTS if found["sign"] else number >= _LIKE_A_PERCENTAGE
    ):
        reason = (
            f"{quoted(found[0])} looks as if it lacks a percent sign; write {found[0]}%, or give the value itself"
        )
        raise UnreadableInput(spec.name, reason)
    if not found["sign"]:
        return Relative(times=number)
    number = number if found["sign"] == "+" else -number
    return Relative(times=1 + number) if not is_bare and not spec.domain.percent else Relative(plus=number)
