"""The whole working of an indication, as one table."""

from typing import Any

from xlpricing.core.tables import Table
from xlpricing.ratemaking.indication import Indication


def _by_year(case: Indication) -> dict[str, Any]:
    blank, priced = [None] * len(case.years), case.given("earned_premium")
    each = [case.per_unit(losses / units) for losses, units in zip(case.projected_losses, case.units)]
    return {
        "Year": case.years,
        "Earned premium": case.earned_premium if priced else blank,
        "On-level factor": case.onlevel_factors if priced else blank,
        "Premium trend": case.premium_trends if priced else blank,
        "Projected premium": case.projected_premium if priced else blank,
        "Reported losses": case.reported,
        "To ultimate": case.to_ultimate,
        "Ultimate losses": case.ultimate,
        "Loss trend": case.loss_trends,
        "ULAE factor": [case.ulae] * len(blank),
        "Projected losses": case.projected_losses,
        "Loss ratio": each if case.by_loss_ratio else blank,
        "Exposures": case.earned_exposures if case.given("earned_exposures") else blank,
        "Pure premium": blank if case.by_loss_ratio else each,
    }


def _results(case: Indication, provision: float) -> dict[str, Any]:
    loads = {
        "Catastrophe load": case.cat_cost,
        "Net cost of reinsurance": case.reinsurance_cost,
        "Fixed expense": case.fixed_cost,
        "Variable expense": case.variable,
        "Profit and contingency": case.shown.ratio(provision),
    }
    needed = case.needed_per_unit(provision)
    if case.by_loss_ratio:
        own = {"Projected loss ratio": case.experience_cost, **loads, "Change before credibility": needed - 1}
        return own | {"Credibility": case.weight, "Complement": case.complement_change}
    own = {
        "Projected pure premium": case.experience_cost,
        "Credibility": case.weight,
        "Complement": case.complement,
    }
    own |= {"Weighted pure premium": case.loss_cost, **loads, "Indicated rate": needed}
    return own | ({"Average premium": case.average_premium} if case.given("earned_premium") else {})


def working(case: Indication, provision: float) -> Table:
    """A row for each year, their total, and then each result with its value in the second column."""
    columns = _by_year(case)
    summed = (
        "Earned premium",
        "Projected premium",
        "Reported losses",
        "Ultimate losses",
        "Projected losses",
        "Exposures",
    )
    totals = [
        sum(column) if name in summed and column[0] is not None else None for name, column in columns.items()
    ]
    results = _results(case, provision)
    if case.given("earned_premium"):
        results["Indicated rate change"] = case.change(provision)
    return Table.of(columns, ["Total", *totals[1:]], *results.items())
