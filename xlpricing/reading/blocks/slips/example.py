"""Values that are still those of the form's made-up insurer."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np

from xlpricing.core.findings import Finding
from xlpricing.core.intervals import Intervals
from xlpricing.inputs import INPUTS, Axis, Kind
from xlpricing.inputs.example import EXAMPLE_SOURCE, SECTIONS, SELECTIONS, STAND_INS, TABLES
from xlpricing.inputs.matching import matched_block
from xlpricing.inputs.matching.by_key import KEYS
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.entry_values import values_of
from xlpricing.reading.blocks.layout import layout_of
from xlpricing.reading.grid import Grid

Values = Mapping[str, Any]

IS_THE_EXAMPLE = "The figures are those of the form's made-up example."
_COMMON = {"tax_rate", "policy_term", "years_in_effect", "target_upm", "fixed_shares", *KEYS.values()}
_NAMES = ("company", "state")
_FEWEST_TELLING = 3  # This many of the example's own amounts are no coincidence.
_MOST_LISTED = 12  # More leftovers than this share one finding.


def _figures(name: str, values: Values) -> set[Any]:
    """An input's numbers other than zero, each with its year, date or position."""
    spec, value = INPUTS[name], values[name]
    if name in _NAMES:
        return {value}
    if name in _COMMON or name.startswith("weight_") or spec.kind in (Kind.WORD, Kind.TEXT, Kind.NAMES):
        return set()
    numbers = np.round(np.asarray(getattr(value, "values", value), float), 9).ravel()
    if spec.kind in (Kind.TRIANGLE, Kind.SERIES):
        return set(numbers[numbers > 0].tolist())
    axis = spec.axes[0] if spec.axes else None
    if axis in KEYS and values.get(KEYS[axis]) is not None:
        return set(zip(Intervals.of(values[KEYS[axis]]).starts.round(9).tolist(), numbers.tolist()))
    if axis is Axis.EXPENSES:
        return {(tuple(values.get("expense_items") or ()), *numbers.tolist())}
    return {tuple(numbers.tolist())} if numbers.any() else set()


@cache
def _example() -> dict[str, set[Any]]:
    rows = [row for table in TABLES.values() for row in (*table, [None])]
    found = layout_of(Grid.of(rows, "assumptions"), "assumptions").entries
    values = dict(matched_block(values_of(found, "assumptions")))
    for section in (*SECTIONS.values(), *SELECTIONS.values(), STAND_INS):
        values |= {name: value for name, value in section.items() if value is not None}
    return {name: figures for name in values if (figures := _figures(name, values))}


def _began_as_form(found: list[Entry], kept: Mapping[str, set[Any]]) -> bool:
    """A rate or a ratio may equal the example's by chance, so the evidence is the form's note or its amounts."""
    amounts = sum(len(kept[name]) for name in kept if INPUTS[name].domain.unit == "amount")
    return amounts >= _FEWEST_TELLING or any(EXAMPLE_SOURCE in entry.notes for entry in found)


def _compared(found: list[Entry], values: Values) -> tuple[dict[str, set[Any]], set[str]]:
    """The example's figures that each input keeps, and the inputs that have others. Empty for any other file."""
    own = {name: _figures(name, values) for name in _example() if name in values}
    kept = {name: figures & _example()[name] for name, figures in own.items()}
    if not _began_as_form(found, kept):
        return {}, set()
    changed = {name for name in own if own[name] != kept[name] and name not in _NAMES}
    return {name: figures for name, figures in kept.items() if figures}, changed


def is_example(found: list[Entry], values: Values) -> bool:
    """Whether the block is the form, with none of its figures changed."""
    kept, changed = _compared(found, values)
    return bool(kept) and not changed


def leftovers(found: list[Entry], values: Values) -> Iterator[Finding]:
    """In a form that is partly filled in. A value with a source of the user's own is the user's."""
    kept, changed = _compared(found, values)
    names = [
        entry.spec.name
        for entry in found
        if changed and entry.spec.name in kept and entry.note in ("", EXAMPLE_SOURCE, entry.spec.description)
    ]
    if len(names) > _MOST_LISTED:
        yield Finding(names[0], f"is still the form's made-up example, and so are {', '.join(names[1:])}")
        return
    for name in names:
        if name not in changed:
            yield Finding(name, "is still the form's made-up example; replace it, or give its source")
        elif INPUTS[name].kind is not Kind.SERIES or len(kept[name]) >= _FEWEST_TELLING:
            first = min(kept[name])
            value = first[-1] if isinstance(first, tuple) else first
            others = ", and so is more of this input" if len(kept[name]) > 1 else ""
            yield Finding(name, f"{value:,.10g} is still the form's made-up example{others}", value=value)
