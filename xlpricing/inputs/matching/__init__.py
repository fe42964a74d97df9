"""The one step that lines a call's arguments up on their labels, for cells, blocks, files and pandas alike.

Readers keep the labels that they find. Here the arguments that run along one axis are put in one order, and lists
become the plain arrays that the models take. So no model matches anything, and no label is dropped unused.
"""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from xlpricing.core.labelled import Labelled, Labels
from xlpricing.core.periods import PERIODS_PER_YEAR
from xlpricing.core.triangle import Triangle
from xlpricing.inputs.glossary import INPUTS
from xlpricing.inputs.kinds import Axis, Input, Kind
from xlpricing.inputs.matching import by_key, by_name, by_period, links, placing
from xlpricing.inputs.matching.arguments import Argument, Edge
from xlpricing.inputs.matching.weight_columns import agreed_weights, weights_in_columns

_OF_THE_INDICATION = (
    *by_key.KEYS,
    Axis.EXPENSES,
    Axis.LINKS,
    Axis.EXCLUSIONS,
    Axis.ADJUSTMENTS,
    *placing.OF_TRIANGLES,
)
_DEVELOPED = {True: ("reported_triangle", "reported_tail"), False: ("triangle", "tail")}
_LABELLED = (Labelled, Labels, Triangle)


class Block(dict[str, Any]):
    """A block's values. ``reordered`` are the lists that now stand in another order than they were given in."""

    reordered: Collection[str] = ()


def _specs(block: Block) -> dict[str, Input]:
    return {name: INPUTS[name.partition(".")[0]] for name in block}


def _has_labels(arguments: list[Argument]) -> bool:
    return any(edge.labels for argument in arguments for edge in argument.edges)


def _line_up(arguments: list[Argument], takes: Mapping[str, Input], given: Mapping[str, Any]) -> dict[str, Any]:
    """Match each axis. Returns the other arguments that the labels give, such as the names of the lines."""

    def along(axis: Axis) -> list[Edge]:
        return [edge for argument in arguments for edge in argument.edges if edge.axis is axis]

    for argument in arguments:
        if Axis.ADJUSTMENTS not in argument.spec.axes:
            by_name.turn(argument, along)
    weights = weights_in_columns(arguments)
    arguments += weights
    by_name.pair_controls(along(Axis.FIRMS), along(Axis.CONTROLS))
    found: dict[str, Any] = {}
    for axis in Axis if _has_labels(arguments) else ():
        edges = along(axis)
        if not any(edge.labels for edge in edges) or axis in _OF_THE_INDICATION:
            continue
        by_period.name_years_alike(edges)
        if axis is Axis.INSTALMENTS:
            stated = {**given.get("assumptions", {}), **given.get("overrides", {}), **given}
            by_period.require_step(edges, stated.get("periods_per_year", PERIODS_PER_YEAR))
        elif axis in (Axis.AGES, Axis.TIMES):
            steps_payout = "periods_per_year" in takes and "collection_pattern" not in takes
            by_period.require_step(edges, given.get("periods_per_year", 1) if steps_payout else 1)
        elif axis is Axis.ORIGINS and any(isinstance(edge.argument.given, Triangle) for edge in edges):
            by_period.follow_triangle(edges)
        elif axis is Axis.FLOWS and "times" not in given:
            found["times"] = by_period.times_of(edges[0])
        elif axis in (Axis.PERIODS, Axis.OBSERVATIONS, Axis.ORIGINS, Axis.SCENARIOS) and by_period.in_time(edges):
            if axis is Axis.PERIODS and "periods_per_year" in takes:
                found["periods_per_year"] = by_period.per_year(edges, given.get("periods_per_year"))
            by_period.on_one_timeline(edges)
        elif names := by_name.in_one_order(edges):
            found |= {name: names for name, spec in takes.items() if spec.kind is Kind.NAMES and axis in spec.axes}
    found |= agreed_weights(weights, arguments)
    return {name: value for name, value in found.items() if name in takes and value is not None}


def _within_one_place(values: dict[str, Any], arguments: list[Argument], base: Mapping[str, Any]) -> None:
    """The indication's lists are matched within their block, so that overrides may bring a new history."""
    for axis in _OF_THE_INDICATION if _has_labels(arguments) else ():
        edges = [edge for argument in arguments for edge in argument.edges if edge.axis is axis]
        if not any(edge.labels for edge in edges):
            continue
        if axis is Axis.LINKS:
            known = {**base, **values}
            triangle, tail = _DEVELOPED["reported_triangle" in known]
            links.follow_links(edges[0], known.get(triangle), known.get(tail, 1.0))
        elif axis is Axis.EXPENSES:
            values.setdefault("expense_items", by_name.in_one_order(edges))
        elif key := by_key.KEYS.get(axis):
            keys = values.get(key, base.get(key) if axis is Axis.EXPERIENCE else None)
            found = by_key.follow_key(edges, keys)
            if found is not None and keys is None:
                values.setdefault(key, found.starts if axis is Axis.CHANGES else found)


def _with_intervals(values: dict[str, Any], as_read: Mapping[str, Any]) -> None:
    """Periods reach the models as Intervals. Only a block's are added up, so a function's own may overlap."""
    for axis, key in by_key.KEYS.items():
        if axis is not Axis.CHANGES and key in values:
            values[key] = by_key.as_intervals(as_read.get(key, values[key]))
            if axis is Axis.EXPERIENCE and isinstance(values, Block):
                by_key.refuse_overlap(values[key], key)


def matched(takes: Mapping[str, Input], given: Mapping[str, Any], leading: Collection[str] = ()) -> dict[str, Any]:
    """A call's arguments, and the values in its blocks, lined up. ``leading`` are first to set an order."""
    blocks = {name: Block(value) for name, value in given.items() if takes[name].kind is Kind.BLOCK}
    result = {**given, **blocks}
    places = [(result, takes), *((block, _specs(block)) for block in blocks.values())]
    if not blocks and not any(isinstance(value, _LABELLED) for value in result.values()):
        return result
    placing.place(places)
    as_read = [dict(values) for values, _ in places]
    homes = [
        (values, Argument(specs[name], value, name in leading))
        for values, specs in places
        for name, value in values.items()
        if isinstance(value, (*_LABELLED, np.ndarray)) and (specs[name].axes or specs[name].kind is Kind.TRIANGLE)
    ]
    for values, _ in places:
        _within_one_place(
            values, [argument for home, argument in homes if home is values], blocks.get("assumptions", {})
        )
    found = _line_up([argument for _, argument in homes], takes, given)
    for values, argument in homes:
        values[argument.name] = argument.for_model()
        if isinstance(values, Block) and argument.reordered:
            values.reordered = {*values.reordered, argument.name}
    for (values, _), read in zip(places, as_read):
        _with_intervals(values, read)
    return result | found


def matched_block(values: Mapping[str, Any]) -> Block:
    """A block that stands alone, as in a file, lined up."""
    return matched({"assumptions": INPUTS["assumptions"]}, {"assumptions": values})["assumptions"]
