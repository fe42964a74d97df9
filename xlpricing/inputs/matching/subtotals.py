"""Lines that only sum others, which would count their amounts twice."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from xlpricing.core.labelled import Labels, label_key
from xlpricing.inputs.matching.arguments import Edge

_PART_TOTAL = re.compile(r"\b((sub-?)?totals?|sum|combined|all(?!.other)|overall|aggregate|company|portfolio)\b")


def _sums_others(amounts: Any, at: int, among: list[int], slack: float) -> bool:
    """Whether one line is the sum of all the others, or of a run of two or more next to it."""
    before, after = [each for each in among if each < at][::-1], [each for each in among if each > at]
    sums = [amounts[run].cumsum(axis=0)[1:] for run in (before, after) if len(run) > 1]
    if len(among) > 1:
        sums.append(amounts[among].sum(axis=0, keepdims=True))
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


def drop_subtotals(edges: Sequence[Edge]) -> None:
    if totals := _subtotals(edges):
        for edge in edges:
            if edge.labels and (kept := [at for at, key in enumerate(edge.labels.keys) if key not in totals]):
                edge.take(kept, edge.labels.taken(kept))
