"""The whole working of an indication, as one table."""

from collections.abc import Sequence

import numpy as np

from xlpricing.core.tables import Table
from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS
from xlpricing.ratemaking.adjustments import own_factors
from xlpricing.ratemaking.indication import Indication
from xlpricing.ratemaking.loads import LOADS
from xlpricing.ratemaking.result import DIVIDENDS
from xlpricing.ratemaking.working import Column, Unit, Working

_SUMMED = (
    "Earned premium",
    "Projected premium",
    "Reported losses",
    "Ultimate losses",
    "Projected losses",
    "Exposures",
)


def _adjustments(case: Indication, work: Working) -> list[Column]:
    """The columns that only some blocks have.

    Projected losses are (ultimate losses + ultimate ALAE) x each loss factor x loss trend x the ULAE factor.
    """
    ultimates = case.ultimates
    amounts = {"excess_losses": "Excess losses", "capped_reported": "Capped losses"}
    if ultimates.weights:
        amounts |= {method.key: f"{ULTIMATE_WEIGHTS[method.weight]} ultimate" for method in ultimates.methods}
    amounts |= {
        "weighted_ultimate": "Weighted ultimate",
        "selected_ultimates": "Selected ultimate",
        "ultimate_alae": "Ultimate ALAE",
    }
    columns = [
        Column(key, heading, Unit.AMOUNT, total=key != "selected_ultimates") for key, heading in amounts.items()
    ]
    for whose, factors in (("Premium", own_factors(work, "premium")), ("Loss", own_factors(work, "loss"))):
        for each in factors:
            says_whose = each.heading.lower().startswith(f"{whose.lower()} factor")
            columns.append(each if says_whose else each._replace(heading=f"{whose} factor: {each.heading}"))
    if "ultimate_counts" in work:
        columns += [
            Column("ultimate_counts", "Ultimate claims", Unit.AMOUNT, total=True),
            Column("implied_frequency", "Frequency", Unit.FACTOR),
            Column("implied_severity", "Severity", Unit.CENTS),
        ]
    return [column for column in columns if column.key in work]


def _by_period(case: Indication, work: Working) -> dict[str, Sequence[float | str | None]]:
    def column(*keys: str, otherwise: float | None = None) -> Sequence[float | None]:
        return next((work.columns[key] for key in keys if key in work), [otherwise] * len(work.periods))

    neutral = 1.0 if case.experience.has_premium else None
    columns: dict[str, Sequence[float | str | None]] = {
        "Year": column("start"),
        "Earned premium": column("earned_premium"),
        "On-level factor": column("onlevel", otherwise=neutral),
        "Premium trend": column("premium_trends", otherwise=neutral),
        "Projected premium": column("projected_premium"),
        "Reported losses": column("reported_losses"),
        "To ultimate": column("development_factors", otherwise=1.0),
        "Ultimate losses": column("ultimate_losses", "reported_losses"),
        "Loss trend": column("loss_trends", "loss_trend_factors", otherwise=1.0),
        "ULAE factor": column("ulae", otherwise=1.0),
        "Projected losses": column("projected_losses"),
        "Loss ratio": column("cost") if case.by_loss_ratio else column(),
        "Exposures": column("earned_exposures"),
        "Pure premium": column() if case.by_loss_ratio else column("cost"),
    }
    if not all(period.is_calendar_year for period in work.periods):
        columns["Period"] = [period.name for period in work.periods]
    return columns


def results_of(work: Working) -> dict[str, float | None]:
    """The single figures, by their labels."""
    costs = {load.label: work.get(load.key, 0.0) for load in LOADS if load.always_listed or load.key in work}
    costs["Variable expense"] = work["variable"]
    if work.get("dividends"):
        costs[DIVIDENDS] = work["dividends"]
    costs["Profit and contingency"] = work["profit"]
    weighting = {"Credibility": work.get("credibility", 1.0), "Complement": work.get("complement")}
    if "weighted_loss_ratio" in work:
        results = {
            "Projected loss ratio": work["experience_cost"],
            **weighting,
            "Weighted loss ratio": work["loss_cost"],
            **costs,
        }
    elif work.by_loss_ratio:
        own = work.get("own_change", work["indicated_rate_change"])
        results = {
            "Projected loss ratio": work["experience_cost"],
            **costs,
            "Change before credibility": own,
            **weighting,
        }
    else:
        results = {
            "Projected pure premium": work["experience_cost"],
            **weighting,
            "Weighted pure premium": work["loss_cost"],
            **costs,
        }
        results["Indicated rate"] = work["indicated_average_rate"]
        if "average_premium" in work:
            results["Average premium"] = work["average_premium"]
    if "indicated_rate_change" in work:
        results["Indicated rate change"] = work["indicated_rate_change"]
    return results


def table_of(case: Indication, work: Working) -> Table:
    """A row for each period, their total, and then each result with its value in the second column."""
    columns = _by_period(case, work)
    totals = [
        work.sum(column) if name in _SUMMED and column[0] is not None else None for name, column in columns.items()
    ]
    for key, heading, _, _, _, total in _adjustments(case, work):
        while heading in columns:
            heading += " (again)"
        columns[heading] = [None if np.isnan(value) else value for value in work.columns[key]]
        totals.append(work.total(key) if total else None)
    return Table.of(dict(columns), ["Total", *totals[1:]], *results_of(work).items())
