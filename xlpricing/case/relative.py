"""A low, a high or an override that is relative to the base, as x1.1 and base-1% are."""

from typing import Any, NamedTuple

import numpy as np

from xlpricing.case.assumptions import Assumptions, value_of
from xlpricing.case.changes import root
from xlpricing.case.outcome import Outcome
from xlpricing.core.errors import MissingInput, UnreadableInput
from xlpricing.core.tables import Numbers
from xlpricing.inputs import INPUTS
from xlpricing.ratemaking.selected_trend import PARTS_OF, beside_its_parts


class Relative(NamedTuple):
    """The base times one number, plus another."""

    times: Numbers = 1.0
    plus: Numbers = 0.0

    def text(self, in_percent: bool) -> str:
        if not self.plus:
            return f"x{self.times:g}"
        return f"base{self.plus * 100:+g}%" if in_percent else f"base{self.plus:+g}"


def _base(name: str, values: Assumptions) -> Any:
    if "." in name:
        elements, position = values.get(root(name), ()), int(name.partition(".")[2])
        if position > len(elements):
            raise MissingInput(name, "it is relative to the base, but the assumptions have no such value")
        return elements[position - 1]
    if name in values and name != "equity":
        return values[name]
    if parts := [part for part in PARTS_OF.get(name, ()) if part in values]:
        raise beside_its_parts(name, parts)
    outcome = Outcome(values)
    if name == "combined_ratio":
        return 1 - outcome.provision_left_by(outcome.premium)
    return outcome.expected_losses / outcome.premium if name == "loss_ratio" else value_of(name, outcome.totals)


def resolved(changes: Assumptions, values: Assumptions, argument: str) -> dict[str, Any]:
    """The changes, with each that is relative as the value that it stands for."""
    found = {}
    for name, change in changes.items():
        if isinstance(change, Relative):
            base = _base(name, values)
            if not np.any(change.plus) and np.any(change.times) and not np.any(base):
                raise UnreadableInput(
                    argument, f"{name} is 0 in the assumptions, so a multiple of it is 0; add to it, as in base+1%"
                )
            scaled = np.multiply.outer(base, change.times) if np.ndim(change.times) else base * change.times
            found[name] = scaled + change.plus
            INPUTS[root(name)].domain.check_extremes(name, np.asarray(found[name]))
    return found
