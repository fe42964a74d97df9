"""Matching lines, firms and scenarios on their names."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.labelled import Labelled, Labels, label_key
from xlpricing.inputs.glossary import INPUTS
from xlpricing.inputs.kinds import Axis, Kind
from xlpricing.inputs.matching.arguments import Argument, Edge, label_the_bare, same_order

_PART_TOTAL = re.compile(r"\b((sub-?)?totals?|sum|combined|all(?!.other)|overall|aggregate|company|portfolio)\b")
_PROBABILITY = r"((scenario|event|annual) )?(probabilit(y|ies)|probs?|weights?|likelihood)\.?( ?\(?%\)?)?"
_WEIGHTS = {
    Axis.SCENARIOS: ("probabilities", re.compile(_PROBABILITY)),
    Axis.EVENTS: ("event_rates", re.compile(rf"{_PROBABILITY}|((annual|event) )?(rates?|freq(uency)?|lambda)")),
}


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


def weights_in_columns(arguments: Sequence[Argument]) -> list[Argument]:
    """Take a column headed Probability out of each table of losses. It is then matched as a list of its own."""
    found = []
    for argument in arguments:
        rows, columns = argument.edges[0], argument.edges[-1]
        if rows is columns or rows.axis not in _WEIGHTS or not columns.labels or columns.size == 1:
            continue
        name, heading = _WEIGHTS[rows.axis]
        keys = [key.replace("_", " ") for key in columns.labels.keys]
        named = [at for at, key in enumerate(keys) if heading.fullmatch(key)]
        for at, key in enumerate(keys):
            if at not in named[:1] and (at in named or re.search("probabilit|return period", key)):
                reason = f"its column {quoted(columns.labels[at])} is not a line; leave it out"
                raise UnreadableInput(argument.name, reason)
        for at in named:
            weights = argument.values[:, at] / (
                100 if "%" in keys[at] and argument.values[:, at].sum() > 50 else 1
            )
            for extreme in (weights.max(), weights.min()):
                INPUTS[name].domain.check(f"{argument.name}, column {columns.labels[at]}", extreme)
            spec = replace(argument.spec, kind=Kind.LIST, axes=(rows.axis,))
            found.append(Argument(spec, Labelled(weights, rows.labels)))
            others = np.delete(np.arange(columns.size), at)
            columns.take(others, columns.labels.taken(others))
    return found


def agreed_weights(columns: Sequence[Argument], arguments: Sequence[Argument]) -> dict[str, Any]:
    """The weights that the tables' own ``columns`` give, which must equal any that were given apart."""
    found = {}
    for column in columns:
        name = _WEIGHTS[column.edges[0].axis][0]
        apart = next((each.values for each in arguments if each.name == name), column.values)
        if apart.shape != column.values.shape or not np.allclose(apart, column.values, rtol=1e-6, atol=0):
            raise UnreadableInput(name, f"they differ from the column of them in {column.name}; give the same")
        found[name] = column.values
    return found


def pair_controls(firms: Sequence[Edge], controls: Sequence[Edge]) -> None:
    """Controls that bear the names of the firms are those firms' controls."""
    if _names(firms) and _names(firms) == _names(controls):
        for edge in controls:
            edge.axis = Axis.FIRMS


def _sums_others(amounts: Any, at: int, among: list[int], slack: float) -> bool:
    """Whether one line is the sum of all the others, or of a run of two or more next to it."""
    before, after = [each for each in among if each < at][::-1], [each for each in among if each > at]
    sums = [amounts[run].cumsum(axis=0)[1:] for run in (before, after) if len(run) > 1]
    sums += [amounts[among].sum(axis=0, keepdims=True)] * (len(among) > 1)
    close = (np.abs(each - amounts[at]) <= slack * np.abs(amounts[at]) for each in sums)
    return bool(amounts[at].any()) and any(each.all(axis=1).any() for each in close)


def _sums(edge: Edge, labels: Labels) -> set[Any]:
    """Lines such as Total personal that the amounts show to be sums. In a table the sum of all is proof enough."""
    amounts = np.moveaxis(edge.argument.values, edge.dimension, 0).reshape(edge.size, -1)[:, :200]
    named = [at for at, label in enumerate(labels) if _PART_TOTAL.search(label_key(label))]
    lines = [at for at in range(edge.size) if at not in named]
    found = [at for at in named if _sums_others(amounts, at, lines, 0.005)]
    if named == [edge.size - 1] and "total" in label_key(labels[-1]) and _sums_others(amounts, -1, lines, 0.1):
        found = named  # A last Total that takes in a small line which was not selected
    lines = [at for at in range(edge.size) if at not in found]
    if len(np.unique(amounts[0])) > 3 and len(lines) > 2:
        whole = np.isclose(2 * amounts[lines], amounts[lines].sum(axis=0), rtol=1e-9, atol=0).all(axis=1)
        found += [lines[end] for end in (0, -1) if whole[end] and whole.sum() == 1]
    return {labels.keys[at] for at in found}


def _subtotals(edges: Sequence[Edge]) -> set[Any]:
    """The lines that are sums, and those named as totals that the other arguments do not have."""
    labelled = [edge.labels for edge in edges if edge.labels]
    found: set[Any] = set()
    for edge in edges:
        labels = edge.labels or next((each for each in labelled if each.selected == len(each) == edge.size), None)
        if labels and edge.argument.spec.domain.unit == "amount" and edge.size > 2:
            found |= _sums(edge, labels)
        elif edge.labels:
            shared = set.intersection(*(set(each.keys) for each in labelled))
            found |= {key for key in edge.labels.keys if "total" in str(key).split() and key not in shared}
    return found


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
    if edges[0].axis in (Axis.LINES, Axis.CLASSES) and (totals := _subtotals(edges)):
        for edge in edges:
            if edge.labels and (kept := [at for at, key in enumerate(edge.labels.keys) if key not in totals]):
                edge.take(kept, edge.labels.taken(kept))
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
