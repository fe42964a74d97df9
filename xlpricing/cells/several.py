"""Matching a call's blocks where one holds several coverages."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, get_args

import numpy as np

from xlpricing.case.coverage_changes import names_by_coverage
from xlpricing.case.coverages import Coverages
from xlpricing.cells.declaration import Function
from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.inputs import Kind
from xlpricing.inputs.matching import matched
from xlpricing.reading.blocks import absolute, refuse_mistaken_names
from xlpricing.reading.blocks.amounts import refuse_shares_for_amounts
from xlpricing.reading.blocks.coverages.block import of_coverage
from xlpricing.reading.blocks.coverages.roster import listed


def refuse_unless_taken(function: Function, coverages: Coverages) -> None:
    """A function says that it takes several coverages by the type of its argument."""
    if Coverages not in get_args(function.calculation.start.__annotations__.get("assumptions")):
        reason = (
            f"it holds several coverages, and {function.name} takes one; select one's inputs, or use PRICING_VALUE"
            f" with a coverage's result. They are {listed(coverages.blocks)}"
        )
        raise UnreadableInput("assumptions", reason)


def check_together(blocks: Mapping[str, dict[str, Any]]) -> None:
    """One coverage's assumptions, and the blocks of changes to them."""
    plain = {argument: absolute(block) for argument, block in blocks.items()}
    refuse_shares_for_amounts(plain)
    refuse_mistaken_names(plain)


def _is_same(one: Any, other: Any) -> bool:
    one, other = (getattr(each, "values", each) for each in (one, other))
    return not isinstance(one, np.ndarray) or np.array_equal(one, other, equal_nan=one.dtype.kind == "f")


def matched_by_coverage(function: Function, given: Mapping[str, Any]) -> dict[str, Any]:
    """Each coverage is matched with the changes that hold for it, as it would be alone."""
    coverages, takes = given["assumptions"], function.arguments
    changes = {name: given[name] for name in given if takes[name].kind is Kind.BLOCK and name != "assumptions"}
    blocks, found = {}, {argument: dict[str, Any]() for argument in changes}
    holding = {argument: names_by_coverage(each, coverages, argument) for argument, each in changes.items()}
    for coverage, block in coverages.blocks.items():
        keys = {argument: each[coverage] for argument, each in holding.items()}
        own = {
            argument: {name: changes[argument][key] for name, key in names.items()}
            for argument, names in keys.items()
        }
        with of_coverage(coverage):
            check_together({"assumptions": block} | own)
            result = matched(takes, {**given, "assumptions": block, **own})
        blocks[coverage] = result["assumptions"]
        for argument in changes:
            for name, value in result[argument].items():
                if value is None and name not in keys[argument]:
                    continue
                key = keys[argument].get(name, f"{coverage}.{name}")  # Labels may give a list of years or dates.
                if not _is_same(found[argument].setdefault(key, value), value):
                    reason = (
                        f"{key} fits the coverages in different ways; name one, as in"
                        f" {quoted(f'{coverage}.{name}')}"
                    )
                    raise UnreadableInput(argument, reason)
    in_order = {argument: {**changes[argument], **each} for argument, each in found.items()}
    return result | in_order | {"assumptions": replace(coverages, blocks=blocks)}
