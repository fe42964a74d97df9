"""Each line's capital, for a company that is given as a table of lines and a block that they share."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from xlpricing.case.assumptions import Assumptions
from xlpricing.case.company import (
    MOST_TIMES_APART,
    NAMES,
    OWN_CAPITAL,
    RISKS,
    Company,
    company_of,
    holding,
    losses_in_another_unit,
)
from xlpricing.core.errors import MissingInput, OutOfRange, PricingError, UnreadableInput, quoted, shown
from xlpricing.core.labelled import Labelled, Labels, label_key

Lines = Mapping[str, Assumptions]  # What each line gives of its own. A value that could not be read is its error.

BY_LINE = ("liabilities", "liability_vols")
OF_THE_COMPANY = [name for name in NAMES if name != "distribution"]  # The option model takes that too.


def _numbers(given: Any) -> Any:
    return given.values if isinstance(given, Labelled) else given


def _named_in(lines: Lines, shared: Assumptions) -> list[str]:
    """The lines that bare numbers stand for, in order: those of a shared list with names, or else the table's."""
    by_key, orders = {label_key(line): line for line in lines}, []
    for name in BY_LINE:
        labels = getattr(shared.get(name), "rows", None) or Labels.of([])
        for label in labels:
            if label_key(label) not in by_key:
                raise UnreadableInput(name, f"{quoted(label)} is not a line of line_inputs")
        if (twice := labels.repeated()) is not None:
            raise UnreadableInput(name, f"{quoted(twice)} is named twice")
        orders.append([by_key[label_key(label)] for label in labels])
    return next(filter(None, orders), list(lines))


def _shared_by_line(name: str, lines: Lines, shared: Assumptions) -> dict[str, float]:
    """Each line's entry in a shared list: the one beside its name, the only one, or the one in its place."""
    if name not in shared:
        return {}
    given, order = shared[name], _named_in(lines, shared)
    if isinstance(given, Labelled) and given.rows:
        by_key = dict(zip(map(label_key, given.rows), given.values))
        return {line: by_key[label_key(line)] for line in lines if label_key(line) in by_key}
    values = np.ravel(_numbers(given))
    if len(values) == 1:
        return dict.fromkeys(lines, values[0])
    if len(values) != len(order):
        raise UnreadableInput(name, f"has {len(values)} values, but there are {len(order)} lines")
    return dict(zip(order, values))


def by_line(name: str, lines: Lines, shared: Assumptions) -> dict[str, float]:
    """The liabilities or the volatility of each line that has one. Its own cell comes before the shared list."""
    found = _shared_by_line(name, lines, shared) | {line: own[name] for line, own in lines.items() if name in own}
    for value in found.values():
        if isinstance(value, PricingError):
            raise value
    return {line: found[line] for line in (*_named_in(lines, shared), *lines) if line in found}


def _is_allocated(lines: Lines, shared: Assumptions) -> bool:
    given = set(shared).union(*lines.values())
    return bool(given & {*RISKS, "assets", "asset_corr", "cross_corr"})


def _refuse_other_unit(assets: float, liabilities: float) -> None:
    if max(assets, liabilities) > MOST_TIMES_APART * min(assets, liabilities) > 0:
        sizes = f"they are {shown(assets)} and the liabilities are {shown(liabilities)}"
        raise OutOfRange("assets", f"{sizes}; give every amount in one unit")


def company_in(lines: Lines, shared: Assumptions) -> Company | None:
    """The company whose capital Myers and Read's rule allocates, if its risks or assets are given."""
    if misplaced := set(OF_THE_COMPANY).difference(BY_LINE).intersection(set().union(*lines.values())):
        raise UnreadableInput(min(misplaced), "it is the whole company's, so give it in assumptions")
    if not _is_allocated(lines, shared):
        return None
    values = {name: shared[name] for name in NAMES if name in shared and name not in BY_LINE}
    owed, vols = (by_line(name, lines, shared) for name in BY_LINE)
    for line, own in lines.items():
        if vols and line in owed and line not in vols:
            raise MissingInput("liability_vols", f"{quoted(line)} has liabilities, so it needs a volatility")
        if line not in owed and "liability_vols" in own:
            raise MissingInput("liabilities", f"{quoted(line)} has a volatility, so it needs liabilities")
    for name, found in (("liabilities", owed), ("liability_vols", vols)):
        if found and owed:
            values[name] = Labelled(np.array([found[line] for line in owed], float), Labels.of(list(owed)))
    if owed and "assets" in shared:
        _refuse_other_unit(np.sum(_numbers(shared["assets"])), sum(owed.values()))
    return company_of(values, {}, "Myers and Read's rule")


def with_capital(line: str, values: Assumptions, owed: float | None, company: Company | None) -> dict[str, Any]:
    """A line's block, with its capital held as the filing holds it. ``owed`` are the line's liabilities."""
    own = [name for name in OWN_CAPITAL if name in values]
    if owed is None:
        if company and not own:
            raise MissingInput("liabilities", f"give them for {quoted(line)}, or else its own equity")
        return dict(values)
    if losses := losses_in_another_unit(owed, values):
        sizes = f"they are {shown(owed)} and the losses of {quoted(line)} are {shown(losses)}"
        raise OutOfRange("liabilities", f"{sizes}; give every amount in one unit")
    if company:
        if own:
            raise UnreadableInput(own[0], f"the capital of {quoted(line)} is allocated; give one or the other")
        return {**values, **company.capital_of(list(company.insurer.names).index(line))}
    if own == ["equity"]:
        return {**values, **holding(values["equity"] / owed, owed)}
    if own == ["capital_per_liability"]:
        return {**values, **holding(values["capital_per_liability"], owed)}
    if not own:
        raise MissingInput("liability_vols", "give it and assets to allocate capital, or give each line's equity")
    if "premium_to_equity" in own or not np.isclose(values["equity"], values["capital_per_liability"] * owed):
        raise UnreadableInput("liabilities", f"they are not used beside {' and '.join(own)}; leave one out")
    return dict(values)
