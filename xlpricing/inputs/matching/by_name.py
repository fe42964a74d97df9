"""Matching lines, firms and scenarios on their names."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.labelled import Labels
from xlpricing.inputs.kinds import Axis, Kind
from xlpricing.inputs.matching.arguments import Argument, Edge, label_the_bare, same_order
from xlpricing.inputs.matching.subtotals import drop_subtotals


def _names(edges: Sequence[Edge]) -> set[Any]:
    """The names in words along some edges."""
    few = (edge.labels for edge in edges if edge.labels and edge.size <= limits.LINES)
    return {key for labels in few if labels.numbers is None for key in labels.keys}


def turn(argument: Argument, along: Callable[[Axis], list[Edge]]) -> None:
    """Turn round a table whose rows bear the names that its columns should, or a row that fits as a column."""
    if len(argument.edges) < 2 or argument.edges[0].axis is argument.edges[1].axis:
        return
    rows, columns = argument.edges
    down, across = ([each for each in along(edge.axis) if each is not edge] for edge in argument.edges)
    wrong = _names([rows]) & _names(across) or _names([columns]) & _names(down)
    right = _names([rows]) & _names(down) or _names([columns]) & _names(across)
    sizes = [[edge.size for edge in edges if not edge.argument.is_matrix][:1] for edges in (across, down)]
    lone = argument.is_matrix and 1 in (rows.size, columns.size) and sizes == [[rows.size], [columns.size]]
    if (wrong and not right) or (lone and rows.size != columns.size):
        argument.values, rows.labels, columns.labels = argument.values.T, columns.labels, rows.labels


def pair_controls(firms: Sequence[Edge], controls: Sequence[Edge]) -> None:
    """Controls that bear the names of the firms are those firms' controls."""
    if _names(firms) and _names(firms) == _names(controls):
        for edge in controls:
            edge.axis = Axis.FIRMS


def _only_counts(edge: Edge) -> bool:
    """Whether labels are 1, 2, 3 or years in order, which name nothing unless another argument has them too."""
    labels = edge.labels
    if not labels or edge.argument.spec.kind is Kind.NAMES or edge.argument.is_matrix:
        return False
    return labels.slots is not None and bool((np.diff(labels.slots) == 1).all()) and labels[0].isdecimal()


def _rank(edge: Edge) -> tuple[bool, ...]:
    return (
        edge.argument.spec.kind is not Kind.NAMES,
        _only_counts(edge),
        not edge.argument.leads,
        edge.argument.is_matrix,
    )


def _renamed(leader: Edge, labelled: Sequence[Edge]) -> dict[Any, str]:
    """New names for a table's headings, where the names that were given share none with them."""
    for edge in labelled:
        is_table = edge.argument.spec.kind is Kind.SERIES and edge.size == leader.size
        if leader.argument.spec.kind is Kind.NAMES and is_table and leader.labels and edge.labels:
            return (
                {}
                if set(leader.labels.keys) & set(edge.labels.keys)
                else dict(zip(edge.labels.keys, leader.labels))
            )
    return {}


def _follow(edge: Edge, leader: Edge, renamed: dict[Any, str]) -> None:
    labels, wanted = edge.labels, leader.labels
    if not labels or not wanted:
        return
    if list(renamed) == labels.keys:
        labels = wanted
    elif set(labels.keys) <= set(renamed):
        labels = Labels.of([renamed[key] for key in labels.keys])
    if same_order(labels, wanted):
        edge.labels = wanted
        return
    positions = labels.positions_of(wanted, edge.name, leader.name)
    wanted.positions_of(labels, leader.name, edge.name)  # For its refusal of a name that the leader lacks.
    edge.take(positions, wanted)


def in_one_order(edges: Sequence[Edge]) -> list[str] | None:
    """Put every edge in the order of the names, or else of the first argument that has any. Returns the lines'."""
    if edges[0].axis in (Axis.LINES, Axis.CLASSES):
        drop_subtotals(edges)
    leader, *others = sorted((edge for edge in edges if edge.labels), key=_rank)
    assert leader.labels is not None
    for edge in others:
        if edge.labels and _only_counts(edge) and not same_order(edge.labels, leader.labels):
            edge.labels = edge.labels if set(edge.labels.keys) & set(leader.labels.keys) else None
    others = [edge for edge in others if edge.labels]
    has_list = any(edge.argument.values.ndim == 1 for edge in (leader, *others))
    are_names = leader.argument.spec.kind is Kind.NAMES
    renamed = _renamed(leader, others)
    beside = [leader, *others] if has_list and not are_names else [leader]
    if are_names:  # Bare values may stand beside a table's Total or Probability, which the names lack.
        beside += [edge for edge in others if edge.labels and edge.labels.selected > leader.labels.selected]
    for edge in edges:
        label_the_bare([edge], beside[:1] if are_names and edge.fits_beside(leader.labels) else beside)
    for edge in edges:
        if edge is not leader:
            _follow(edge, leader, renamed)
    unnamed = _only_counts(leader) and leader.argument.values.ndim == 1
    return None if unnamed or leader.size > limits.LINES else list(leader.labels)
