"""Changes to a block of assumptions: which are allowed, and the block with them laid over it."""

from collections.abc import Callable, Collection
from typing import Any

import numpy as np

from xlpricing.case.assumptions import DERIVATIONS, Assumptions, from_experience
from xlpricing.case.coverages import split_name
from xlpricing.case.running import for_own_premium, inputs_known, inputs_used
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import OutOfRange, UnreadableInput, quoted, unknown
from xlpricing.core.labelled import Labelled
from xlpricing.core.triangle import Triangle
from xlpricing.inputs import INPUTS, Axis, Kind
from xlpricing.inputs.glossary import FILING_ONLY

LABELS = {"line", *(each.name for each in FILING_ONLY)} - {
    "paid_triangle",
    "capital_per_liability",
    "policy_equity",
}


def no_coverages(name: str, argument: str) -> UnreadableInput:
    return UnreadableInput(
        argument, f"{quoted(name)} names a coverage, but the assumptions have no Coverage column"
    )


def own_name(name: str) -> str:
    """``loss_trend`` for ``BI.loss_trend``."""
    return split_name(name)[1] if "." in name else name


def root(name: str) -> str:
    """``factor_betas`` for ``factor_betas.2``, and for ``BI.factor_betas.2``."""
    return own_name(name).partition(".")[0]


def _by_year(values: Assumptions) -> list[str]:
    """The inputs that have a figure for each year of experience."""
    lists = [name for name in values if name in INPUTS and INPUTS[name].axes[:1] == (Axis.EXPERIENCE,)]
    return [name for name in lists if not INPUTS[name].one_for_all or np.size(values[name]) > 1]


def check_changes(
    values: Assumptions,
    changed: Collection[str],
    calculations: Collection[Calculation],
    argument: str,
    others: Collection[Calculation] = (),
) -> None:
    """Refuse a change that would have no effect, or only part of its effect, without the user knowing.

    An input of ``others`` may change too, since a grid may show that one model ignores another's input.
    """
    moving = {root(name) for name in changed}
    if "experience_years" in moving and (kept := [name for name in _by_year(values) if name not in moving]):
        raise UnreadableInput(argument, f"new experience_years would relabel {kept[0]}; give that too")
    given = moving | set(values)
    known = set().union(*map(inputs_known, [*calculations, *others]))
    known = from_experience(known.union(*(for_own_premium(each, given) for each in calculations)), given)
    used = set().union(*(inputs_used(each, given) for each in calculations))
    for name in sorted(moving):
        if name not in known:
            raise unknown(argument, name, known, "an input here")
        hiders = [
            direct
            for direct, derivation in DERIVATIONS.items()
            if name in derivation.drivers
            and direct in used
            and direct in values
            and direct not in moving
            and (name == derivation.drivers[0] or derivation.drivers[0] in given)
        ]
        if name == "equity" and "premium_to_equity" in given - moving:
            hiders.append("premium_to_equity")
        if hiders:
            fixed = " and ".join(hiders)
            raise OutOfRange(
                argument, f"{fixed}, given directly, would hide a change in {name}; remove it or change it too"
            )


def changed(values: Assumptions, changes: Assumptions, argument: str) -> dict[str, Any]:
    """The block with ``changes`` laid over it. A change may be an array of scenarios, or one element of a list."""
    result = dict(values) | {name: value for name, value in changes.items() if "." not in name}
    for name in sorted((name for name in changes if "." in name), key=lambda name: int(name.partition(".")[2])):
        whole, position = root(name), int(name.partition(".")[2])
        if whole in getattr(values, "reordered", ()):
            reason = f"{name} is unclear, as the labels of {whole} are in another order than its neighbours'"
            raise UnreadableInput(argument, f"{reason}; give them in one order")
        elements = list(result.get(whole, []))
        if position > len(elements) + (whole not in values):
            raise UnreadableInput(argument, f"there is no {name}: {whole} has {len(elements)} values")
        elements[position - 1 : position] = [changes[name]]
        result[whole] = np.array(np.broadcast_arrays(*elements))
    return result


def one_number(name: str, values: Assumptions, argument: str) -> Callable[[Any], dict[str, Any]]:
    """A function that gives the block with one number set, after checking that number's range."""
    spec = INPUTS[root(name)]
    if name == "fiscal_year_end":
        raise UnreadableInput(argument, f"{name} says how the labels are read, so it can change only in overrides")
    given = values.get(name)
    size = 1 if given is None else np.size(given.values if isinstance(given, Labelled | Triangle) else given)
    if spec.kind is Kind.LIST and "." not in name and size > 1:
        raise UnreadableInput(argument, f"{name} is a list; name one element of it, such as {name}.1")
    if spec.kind not in (Kind.NUMBER, Kind.LIST, Kind.CORRELATION, Kind.MATRIX) or size > 1:
        raise UnreadableInput(argument, f"{name} is not one number")

    def setting(value: Any) -> dict[str, Any]:
        spec.domain.check(name, value)
        if spec.kind is Kind.NUMBER or "." in name:
            return {name: value}
        return {name: np.array([value]) if spec.kind is Kind.LIST else Labelled(np.array([[value]]))}

    return setting
