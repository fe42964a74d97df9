"""An argument while it is being matched, and each of its edges."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput, same_size
from xlpricing.core.labelled import Labelled, Labels, unbroken
from xlpricing.core.triangle import Triangle
from xlpricing.inputs.kinds import Axis, Input, Kind


class Argument:
    def __init__(self, spec: Input, given: Any, leads: bool = False) -> None:
        self.spec, self.name, self.given, self.leads, self.reordered = spec, spec.name, given, leads, False
        self.values: Any
        labels: list[Labels | None]
        if isinstance(given, Labelled):
            self.values, labels = given.values, [given.rows, given.columns]
        elif isinstance(given, Triangle):
            self.values, labels = given.values, [given.origins]
        elif isinstance(given, Labels):
            self.values, labels = np.array(list(given), object), [given]
        else:
            self.values, labels = given, [None]
        axes = spec.axes or (Axis.ORIGINS,)  # A triangle runs along its origins.
        self.edges = [Edge(self, *each) for each in zip(range(self.values.ndim), axes, labels)]

    @property
    def is_matrix(self) -> bool:
        return self.spec.kind in (Kind.MATRIX, Kind.CORRELATION)

    @property
    def stands_for_all(self) -> bool:
        return self.values.size == 1 and (self.is_matrix or self.spec.one_for_all)

    def for_model(self) -> Any:
        if isinstance(self.given, Triangle):
            return self.given
        if self.values.ndim == 2:
            return Labelled(self.values, self.edges[0].labels, self.edges[1].labels)
        if self.name == "excluded_origins":  # Its labels are matched with each triangle's own.
            return self.given
        if self.spec.unbroken:
            return self.values[unbroken(self.values, self.edges[0].labels, self.name, "its model")]
        return self.values.tolist() if self.values.dtype == object else self.values


@dataclass(eq=False)
class Edge:
    """The rows of an argument, or its columns."""

    argument: Argument
    dimension: int
    axis: Axis
    labels: Labels | None

    @property
    def name(self) -> str:
        return self.argument.name

    @property
    def size(self) -> int:
        return self.argument.values.shape[self.dimension]

    def take(self, positions: Any, labels: Labels | None) -> None:
        """Keep some rows or columns, in a new order. A position of -1 gives unknown values."""
        positions = np.asarray(positions, int)
        if not np.array_equal(positions, np.arange(self.size)):
            values = self.argument.values.take(positions, self.dimension)
            if (positions < 0).any():
                np.moveaxis(values, self.dimension, 0)[positions < 0] = np.nan
            self.argument.values, self.argument.reordered = values, True
        self.labels = labels

    def fits_beside(self, labels: Labels) -> bool:
        """Whether bare values could stand beside these labels, with or without a value for a Total."""
        return self.size == len(labels) or labels.places.max() < self.size <= labels.selected

    def stand_beside(self, labels: Labels) -> None:
        """Give bare values the labels of another argument, in the order in which those were selected."""
        self.take(labels.places.argsort().argsort() if self.size == len(labels) else labels.places, labels)


def same_order(one: Labels, other: Labels) -> bool:
    if len(one) != len(other):
        return False
    if one.periods is None and one.numbers is not None and other.numbers is not None:
        return np.array_equal(one.numbers, other.numbers)
    return one.keys == other.keys


def label_the_bare(edges: Sequence[Edge], guides: Sequence[Edge]) -> None:
    """Bare values follow the labelled arguments of their length, if those are all in one order."""
    for edge in edges:
        if edge.labels or edge.argument.stands_for_all:
            continue
        fitting = [(each.name, each.labels) for each in guides if each.labels and edge.fits_beside(each.labels)]
        if not fitting:
            same_size(edge.name, edge.size, guides[0].name, guides[0].size, edge.axis.value)
        (first, labels), *others = fitting
        for other, its_labels in others:
            if not same_order(labels, its_labels):
                raise UnreadableInput(
                    edge.name,
                    f"it has no labels, and those of {first} and {other} differ in order;"
                    " select it with its labels too",
                )
        edge.stand_beside(labels)
