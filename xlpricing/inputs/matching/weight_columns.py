"""A column of probabilities or event rates that was selected with a table of losses."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.labelled import Labelled
from xlpricing.inputs.glossary import INPUTS
from xlpricing.inputs.kinds import Axis, Kind
from xlpricing.inputs.matching.arguments import Argument

_PROBABILITY = r"((scenario|event|annual) )?(probabilit(y|ies)|probs?|weights?|likelihood)\.?( ?\(?%\)?)?"
_WEIGHTS = {
    Axis.SCENARIOS: ("probabilities", re.compile(_PROBABILITY)),
    Axis.EVENTS: ("event_rates", re.compile(rf"{_PROBABILITY}|((annual|event) )?(rates?|freq(uency)?|lambda)")),
}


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
            INPUTS[name].domain.check_extremes(f"{argument.name}, column {columns.labels[at]}", weights)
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
