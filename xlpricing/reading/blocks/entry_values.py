"""The values of a block's entries, whose amounts must all be in one unit."""

from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.case.changes import changed, root
from xlpricing.core.errors import OutOfRange, PricingError, UnreadableInput, quoted, shown
from xlpricing.core.labelled import Labelled, Labels
from xlpricing.inputs import Axis, Kind
from xlpricing.inputs.glossary.filing import INCREMENTAL_FLAGS
from xlpricing.inputs.glossary.headings import KEY_COLUMNS
from xlpricing.reading.blocks import amounts, units
from xlpricing.reading.blocks.entries import Entry, InRow
from xlpricing.reading.blocks.exclusion_tables import refuse_long_links
from xlpricing.reading.blocks.own_factors import side_by_side, words_of_factor
from xlpricing.reading.blocks.relative_cells import read_relative
from xlpricing.reading.calendar import settled_by
from xlpricing.reading.edges import like_years
from xlpricing.reading.grid import Grid, not_a_number
from xlpricing.reading.labels import as_keys
from xlpricing.reading.loss_lists import years_in
from xlpricing.reading.readers import read
from xlpricing.reading.summaries import is_summary
from xlpricing.reading.text import is_missing_word

_OF_CHANGES = ("low", "high", "overrides")


def _read_amounts(entry: Entry, has_labels: bool | None, incremental: bool) -> Any:
    """A list or a triangle of amounts. A slip in how one is written is the cause of whatever else looks wrong."""
    name, cells = entry.spec.name, entry.cells
    try:
        value = read(entry.spec, cells, has_labels, incremental)
    except PricingError as error:
        if entry.spec.kind is Kind.TRIANGLE:
            body = [row for row in range(1, cells.shape[0]) if not is_summary(cells.text(row, 0))]
            numbers = cells.numbers[body, 1:]
            is_year = like_years(numbers) | np.isnan(numbers)
            amounts.refuse_mixed_writing(name, cells, numbers[:, ~is_year.all(axis=0)])
        if name in INCREMENTAL_FLAGS and "set incremental" in error.reason:
            reason = error.reason.replace("set incremental", f"set {INCREMENTAL_FLAGS[name]}")
            raise UnreadableInput(name, reason) from None
        raise
    numbers = getattr(value, "values", value)
    if incremental and entry.spec.kind is Kind.TRIANGLE:
        numbers = np.diff(numbers, prepend=0).round(6)
    amounts.refuse_mixed_writing(name, cells, numbers)
    return value


def _beside_years(entry: Entry, heading: str, years: Grid) -> Labelled:
    """A column that is matched with the experience by its own years."""
    if entry.cells.words[0, 0] and not is_missing_word(entry.cells.text(0, 0)):  # It would pass for a heading.
        entry.cells.pass_errors(entry.spec.name)
        raise not_a_number(entry.spec.name, entry.cells.text(0, 0))
    labels = as_keys(replace(Labels.of(years.labels()), heading=heading), years, Axis.EXPERIENCE, entry.spec.name)
    return Labelled(_read_amounts(entry, None, False), labels)


def _value(entry: Entry, argument: str, has_labels: bool | None = None, incremental: bool = False) -> Any:
    if entry.value is not None:
        return entry.value
    spec = entry.spec
    with InRow(entry.row, argument):
        if argument in _OF_CHANGES and (relative := read_relative(spec, entry.cells)):
            return relative
        if spec.kind is Kind.NUMBER and entry.cells.size > 1:
            count = np.isfinite(entry.cells.numbers).sum()
            raise UnreadableInput(
                spec.name,
                f"takes one number, not {count}" if count > 1 else "its value must stand next to its name",
            )
        if spec.name == "large_loss_load" and 1 < (factor := entry.cells.numbers[0, 0]) < 2:
            raise OutOfRange(
                spec.name, f"{shown(factor)} looks like a factor; give the load, such as 11% for 1.11"
            )
        for note in entry.notes[:1]:
            units.refuse_short_times(spec, note)
        if entry.years:
            return _beside_years(entry, *entry.years)
        if (spec.domain.unit == "amount" and spec.kind is not Kind.NUMBER) or spec.kind is Kind.TRIANGLE:
            return _read_amounts(entry, has_labels, incremental)
        heading = entry.heading if spec.name in (*KEY_COLUMNS.values(), "excluded_origins") else ""
        return read(spec, entry.cells, has_labels, heading=heading)


def single_amounts(found: list[Entry]) -> dict[str, Entry]:
    """The entries that are one amount other than zero, and so must share a unit."""
    return {
        entry.spec.name: entry
        for entry in found
        if entry.spec.kind is Kind.NUMBER
        and entry.spec.domain.unit == "amount"
        and "." not in entry.spec.name
        and abs(entry.cells.numbers[0, 0]) > 0
    }


def _check_units(found: list[Entry], argument: str) -> None:
    given = single_amounts(found)
    sizes = {name: float(entry.cells.numbers[0, 0]) for name, entry in given.items()}
    texts = {name: entry.cells.text(0, 0) for name, entry in given.items()}
    stated = {
        name: next(((scale, note) for note in entry.notes if (scale := units.scale_of(note))), None)
        for name, entry in given.items()
    }
    typed = {text: size for entry in given.values() for text, size in amounts.typed_numbers(entry.cells).items()}
    try:
        amounts.refuse_percent_amounts(sizes, texts)
        amounts.refuse_mixed_scales(
            stated, {name: units.scale_mentioned(each.note) for name, each in given.items()}
        )
        if slip := amounts.misread_thousands(typed, np.array(list(sizes.values()))):
            raise amounts.mixed_thousands(next(name for name in texts if texts[name] == slip[0]), *slip)
        amounts.refuse_far_apart(sizes)
    except PricingError as error:
        with InRow(given[error.argument].row, argument):
            raise


def _with_elements(values: dict[str, Any], argument: str) -> dict[str, Any]:
    """With each element such as factor_betas.2 in its list, which keeps its labels."""
    wholes = {root(name) for name in values if "." in name}
    labelled = {name: values[name] for name in wholes if isinstance(values.get(name), Labelled)}
    result = changed(
        {name: whole.values for name, whole in labelled.items()},
        {name: value for name, value in values.items() if name not in labelled},
        argument,
    )
    return result | {name: replace(whole, values=result[name]) for name, whole in labelled.items()}


def _refuse_runs_of_years(found: list[Entry]) -> None:
    """2023-2024 beside a weight is two years to its writer, unless the experience has such labels too."""
    own = [text for entry in found if entry.spec.name == "experience_years" for text in entry.cells.labels()]
    for entry in found if own else ():
        for text in entry.years[1].labels() if entry.years else ():
            if len(years_in(text)) > 1 and text not in own:
                raise UnreadableInput(entry.spec.name, f"{quoted(text)} is several years; give each year a row")


def values_of(found: list[Entry], argument: str) -> dict[str, Any]:
    """Lists keep their labels, for ``inputs.matching`` to line up with those of the call's other blocks."""
    flags = {each.spec.name: _value(each, argument) for each in found if each.spec.kind is Kind.FLAG}
    added_up = {triangle: flags.get(flag) for triangle, flag in INCREMENTAL_FLAGS.items()}
    with settled_by(
        entry.cells for entry in found if entry.spec.kind is not Kind.NUMBER or entry.spec.domain.calendar
    ):
        values = {
            entry.spec.name: _value(entry, argument, flags.get("has_labels"), bool(added_up.get(entry.spec.name)))
            for entry in found
            if not words_of_factor(entry)
        }
    for name in dict.fromkeys(entry.spec.name for entry in found if words_of_factor(entry)):
        values[name] = side_by_side([entry for entry in found if entry.spec.name == name], argument)
    for entry in found:
        if entry.spec.name == "excluded_ages" and "reported_triangle" in values:
            refuse_long_links(entry, values["reported_triangle"])
    _refuse_runs_of_years(found)
    _check_units(found, argument)
    return _with_elements(values, argument) if argument == "assumptions" else values
