"""Each policy's premium under one column of a plan."""

from dataclasses import replace

import numpy as np

from xlpricing.core.errors import MissingInput, OutOfRange, UnreadableInput, quoted
from xlpricing.core.listing import Listing, heading_key, rows_counted
from xlpricing.core.tables import Array
from xlpricing.rating.base_rates import solve_base_rates
from xlpricing.rating.level_matching import Side
from xlpricing.rating.plan import Amount, Manual, Plan, Variable
from xlpricing.rating.plan_reading import PlanTable, rate_column
from xlpricing.rating.policies import Policies, coverages_named
from xlpricing.rating.rate_units import doubts_about
from xlpricing.rating.rerating import ROUNDING_UNITS, Book, Charges


def _indicated(manual: Manual) -> Manual:
    """With the indicated rates as the proposed. A blank keeps the current value, but a blank base rate
    is solved.
    """

    def amount(each: Amount) -> Amount:
        return each._replace(proposed=each.current if each.indicated is None else each.indicated)

    def variable(each: Variable) -> Variable:
        levels = [
            level._replace(proposed=level.indicated or (level.proposed and (level.current or level.proposed)))
            for level in each.levels
        ]
        return replace(each, levels=levels, is_removed=False) if each.is_removed else replace(each, levels=levels)

    def plan(each: Plan) -> Plan:
        base, variables = each.base_rate._replace(proposed=each.base_rate.indicated), each.variables
        return Plan(each.coverage, base, [*map(variable, variables)], amount(each.fee), amount(each.minimum))

    return Manual([*map(plan, manual.plans)], amount(manual.fee), amount(manual.minimum))


def _coverages(plan: PlanTable, policies: Policies) -> list[str]:
    """A plan may have coverages that these policies lack, unless that looks like two spellings of one."""
    in_plan, in_listing = plan.coverages, coverages_named(policies.listing)
    planned = {heading_key(name) for name in in_plan}
    others = [name for name in in_listing if heading_key(name) not in planned]
    carried = [name for name in in_plan if policies.rows_of(name).size]
    if others and (idle := [name for name in in_plan if name not in carried]):
        reason = (
            f"the plan does not name the coverage {quoted(others[0])}, which is in"
            f" {rows_counted(in_listing[others[0]])}"
        )
        raise UnreadableInput("policies", f"{reason}, and no row has its {quoted(idle[0])}")
    if in_plan and not carried + others:
        raise MissingInput(
            "policies", f"none of its {rows_counted(policies.listing.size)} carries a coverage of the plan"
        )
    return carried + others or ["All coverages"]


def rerate_policies(
    *,
    policies: Listing,
    rating_plan: Listing,
    plan_column: str = "Proposed",
    proposed_change: float | None = None,
    premium_rounding: str = "none",
    by_row: bool = False,
) -> Array:
    """The sum over a policy's rows of base rate x exposure x factors, raised to the minimum, plus the fee.

    Policies come in the order of their first rows. With ``by_row``, each is shared among its rows by their
    premium.
    """
    table, listing, column = PlanTable(rating_plan), Policies(policies), plan_column.casefold()
    manual = table.manual(_coverages(table, listing))
    if (column == "proposed" and not table.has_proposed) or (
        column == "indicated" and not rate_column(rating_plan, column)
    ):
        raise MissingInput("rating_plan", f"it has no column headed {quoted(column.capitalize())}")
    if column == "indicated":
        manual = _indicated(manual)
    slips = [doubt.reason for doubt in doubts_about(manual) if doubt.is_slip]
    if slips and column != "current":
        raise OutOfRange("rating_plan", slips[0])
    book = Book(manual, listing, ROUNDING_UNITS[premium_rounding])
    side: Side = "current" if column == "current" else "proposed"
    if (
        side == "proposed"
        and proposed_change is not None
        and all(plan.base_rate.proposed for plan in manual.plans)
    ):
        raise UnreadableInput(
            "proposed_change", "the plan gives every base rate; leave one blank to have it solved"
        )
    bases = (
        book.current_bases if side == "current" else solve_base_rates(book, [proposed_change] * len(manual.plans))
    )
    rated = book.rated(side, bases)
    premiums = book.charged(rated, Charges.of(manual, side), book.shares_of(rated, side))
    if not by_row:
        return premiums.sum(axis=0)
    rows = np.zeros(policies.size)
    for coverage, own in zip(book.coverages, premiums):
        rows += coverage.rows.in_listing(coverage.rows.spread(own, coverage.units(side)))
    return rows
