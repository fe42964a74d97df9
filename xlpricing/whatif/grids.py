"""A result as one input changes down the rows, and perhaps another across the columns."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from xlpricing.case.assumptions import Assumptions
from xlpricing.case.changes import check_changes, root
from xlpricing.case.models import METHODS
from xlpricing.case.results import Result
from xlpricing.case.running import run
from xlpricing.core import limits
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import MissingInput, PricingError, UnreadableInput, refuse, within_limit
from xlpricing.core.scenarios import Outcomes, evaluate
from xlpricing.core.tables import Array, Numbers
from xlpricing.inputs import INPUTS, Kind
from xlpricing.whatif.asking import Subject, calculation_of, changed_for, one_number, require_effect
from xlpricing.whatif.by_name import ByName

Axis = tuple[str, Array]
"""An input, and its values."""


def _is_taken_singly(name: str, calculation: Calculation) -> bool:
    """A count, or an element of an experience's list, shapes the working, so it cannot be an array."""
    spec = INPUTS[root(name)]
    return isinstance(calculation, ByName) and (spec.domain.whole or spec.kind is not Kind.NUMBER)


def _grid(calculation: Calculation, values: Subject, axes: list[Axis], overrides: Mapping[str, Any]) -> Outcomes:
    shape = (len(axes[0][1]), len(axes[1][1]) if len(axes) > 1 else 1)
    within_limit(shape[0] * shape[1], limits.RESULTS, "row_values", "results")
    names = [name for name, _ in axes]
    refuse(len(set(names)) < len(names), "column_input", "is the same as row_input", error=UnreadableInput)
    settings = {
        name: one_number(name, values, argument) for name, argument in zip(names, ("row_input", "column_input"))
    }
    varied = dict(zip(names, (each.ravel() for each in np.meshgrid(*(each for _, each in axes), indexing="ij"))))

    def result(chunk: Mapping[str, Any], fixed: Mapping[str, Any] | None = None) -> Numbers:
        point = {**chunk, **(fixed or {})}
        changes = {key: value for name, each in point.items() for key, value in settings[name](each).items()}
        return run(calculation, changed_for(calculation, values, {**overrides, **changes}, "row_input"))

    single = [name for name in names if _is_taken_singly(name, calculation)]
    if not single:
        return evaluate(result, varied, shape[0] * shape[1]).shaped(shape)
    found, failures = np.full(shape[0] * shape[1], np.nan), list[tuple[Any, PricingError]]()
    points, groups = np.unique(np.column_stack([varied[name] for name in single]), axis=0, return_inverse=True)
    for at, point in enumerate(points):
        cells = np.flatnonzero(groups.ravel() == at)
        fixed = {
            name: int(each) if INPUTS[root(name)].domain.whole and each % 1 == 0 else each
            for name, each in zip(single, point)
        }
        others = {name: varied[name][cells] for name in names if name not in single}
        try:
            own = evaluate(partial(result, fixed=fixed), others, len(cells))
        except PricingError as error:
            failures.append((cells, error))
        else:
            found[cells] = own.values
            failures += [(cells[where], error) for where, error in own.failures]
    return Outcomes(found.reshape(shape), failures)


def pricing_grid(assumptions: Assumptions, model: str, rows: Axis, columns: Axis) -> Outcomes:
    """One model's margins. It may ignore another's input. D'Arcy and Gorvett (1998), Exhibits 3 to 8."""
    check_changes(
        assumptions, [rows[0], columns[0]], [METHODS[model]], "row_input or column_input", METHODS.values()
    )
    return _grid(METHODS[model], assumptions, [rows, columns], {})


def _axis(name: str | None, values: Array | None, edge: str) -> list[Axis]:
    if name is None and values is None:
        return []
    if name is None or values is None:
        given, lacking = ("values", "input") if name is None else ("input", "values")
        raise MissingInput(f"{edge}_{lacking}", f"it is needed, since {edge}_{given} is given")
    return [(name, values)]


def pricing_value(
    result: Result,
    assumptions: Subject,
    rows: tuple[str | None, Array | None],
    columns: tuple[str | None, Array | None],
    overrides: Assumptions,
) -> Outcomes | Numbers:
    """One number, a column, a row or a grid."""
    down, across = _axis(*rows, "row"), _axis(*columns, "column")
    axes = down + across
    if twice := [name for name, _ in axes if name in overrides]:
        raise UnreadableInput("overrides", f"{twice[0]} changes along the grid too; give it in one place")
    moving = {**overrides, **dict(axes)}
    calculation = calculation_of(result, assumptions, moving)
    if moving:
        require_effect(
            assumptions,
            moving,
            [calculation],
            "row_input or column_input" if axes and not overrides else "overrides",
        )
    if not axes:
        return run(calculation, changed_for(calculation, assumptions, overrides, "overrides"))
    found = _grid(calculation, assumptions, axes, overrides)
    return found if down else found.shaped((1, found.values.size))
