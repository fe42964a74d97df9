"""Relativities that a GLM takes as they are given. They are read and matched to rows as a rating plan's are."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import MissingInput, PricingError, UnreadableInput, quoted
from xlpricing.core.listing import Coded, Listing, heading_key
from xlpricing.core.tables import Array
from xlpricing.rating.glm_columns import is_identifier
from xlpricing.rating.level_matching import factors_of, headings_of, labels_on, place
from xlpricing.rating.plan import Plan
from xlpricing.rating.plan_reading import PlanTable
from xlpricing.rating.policies import Policies, Rows

_ARGUMENT = "fixed_relativities"
_OUR_NAMES = {"rating_plan": _ARGUMENT, "policies": "data"}


class Fixed(NamedTuple):
    """A variable, the ``headings`` of the data that it is read from, and each level's exposure and factor."""

    name: str
    headings: Sequence[str]
    levels: Sequence[str]
    exposures: Sequence[float]
    factors: Sequence[float]


def _with_variable(table: Listing, data: Listing) -> Listing:
    """One variable's table may have its name over the levels, in place of a column Variable."""
    if table.find("Variable", "Rating variable"):
        return table
    named = [heading for heading in table.columns if data.find(heading)]
    if not named or named[0] != next(iter(table.columns)) or table.find("Level"):
        raise MissingInput(_ARGUMENT, "give a table under the headings Variable, Level and Relativity")
    variable = Coded(np.zeros(table.size, np.intp), named[:1], np.full(1, np.nan))
    others = {heading: column for heading, column in table.columns.items() if heading != named[0]}
    return replace(table, columns={"Variable": variable, "Level": table.columns[named[0]], **others})


def _as_plan(table: Listing) -> Listing:
    """One column of relativities becomes a plan's Current. The row Base, of the GLM's own table, is left out."""
    variable, level = table.needed("Variable", "Rating variable"), table.needed("Level")
    names = table.coded(variable)
    is_base = np.array([*(heading_key(name) == "base" for name in names.labels), False])[names.codes]
    table = table.taken(np.flatnonzero(~is_base))
    if not table.size:
        raise MissingInput(_ARGUMENT, "it has no levels")
    factors = table.find("Relativity", "Relativities", "Fixed relativity", "Factor")
    if factors is None and any(heading_key(each).startswith(("current", "present")) for each in table.columns):
        return table
    factors = factors or table.needed("Relativity", "Proposed", "Selected", "Indicated")
    kept = {heading: table.columns[heading] for heading in (variable, level, table.find("Coverage")) if heading}
    return replace(table, columns=kept | {"Current": table.numbers(factors, may_be_blank=True)})


def _plan(table: Listing) -> Plan:
    plans = PlanTable(_as_plan(table))
    coverages = list(plans.coverages) or [""]
    if len(coverages) > 1:
        reason = f"it has rows for both {quoted(coverages[0])} and {quoted(coverages[1])}; give one coverage's"
        raise UnreadableInput(_ARGUMENT, reason)
    return plans.manual(coverages).plans[0]


def _fixed(plan: Plan, data: Listing, exposure: Array) -> tuple[list[Fixed], Array]:
    names = [heading_key(variable.name) for variable in plan.variables]
    columns = {  # Without a column of policy numbers, which rerating would want filled in
        heading: column
        for heading, column in data.columns.items()
        if not is_identifier(heading, column) or any(heading_key(heading) in name for name in names)
    }
    rows = Rows(Policies(replace(data, columns=columns)), plan.coverage, None)
    fixed, offset = [], np.ones(data.size)
    for variable in plan.variables:
        if variable.is_removed:
            continue
        placed, factors = place(variable, rows, "proposed"), factors_of(variable, "proposed")
        offset *= placed.of_codes(factors)[placed.codes]
        exposures, labels = placed.by_level(exposure, np.ones(len(factors))), labels_on(variable, "proposed")
        figures = (each[list(labels)].tolist() for each in (exposures, factors))
        headings = headings_of(variable.name, rows, "proposed")
        fixed.append(Fixed(variable.name, headings, list(labels.values()), *figures))
    return fixed, offset


def fixed_variables(table: Listing, data: Listing, exposure: Array) -> tuple[list[Fixed], Array]:
    """The table's variables, and the product of each row's factors."""
    try:
        return _fixed(_plan(_with_variable(table, data)), data, exposure)
    except PricingError as error:
        reason = error.reason.replace("the plan's", "the fixed").replace("the plan", "the fixed table")
        raise type(error)(_OUR_NAMES.get(error.argument, error.argument), reason) from None
