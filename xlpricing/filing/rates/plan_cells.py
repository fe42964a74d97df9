"""The live cells of the rate pages, as the other exhibits of the new rates get them."""

from collections.abc import Mapping
from typing import NamedTuple

from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.writer import Ref

PAGES_KEY, OFF_BALANCE_KEY = "Rate pages", "Off-balance"


class Pair(NamedTuple):
    """Two cells, or for a variable two columns with a row for each level, in the plan's order."""

    current: Ref
    proposed: Ref


class PlanCells(NamedTuple):
    """A coverage's. ``factors`` go by the variable's name, and coverages that share one have the same cells."""

    base_rate: Pair | None
    fee: Pair | None
    minimum: Pair | None
    factors: Mapping[str, Pair]
    policy_fee: Pair | None = None
    policy_minimum: Pair | None = None


def plan_cells(whole: WholeFiling) -> Mapping[str, PlanCells]:
    """By the name of the coverage. There are none without a rating plan."""
    return whole.written[PAGES_KEY].result if PAGES_KEY in whole.written else {}
