"""Premium margins by covariance with the whole book. Mildenhall (1995)."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from xlpricing.core.errors import NoSolution, refuse, same_size
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Array, Numbers, Table
from xlpricing.models.correlation import correlations
from xlpricing.models.scenario_capital import scenario_weights


def cov_margin(
    *, beta_star: Numbers, volume: Numbers, surplus: Numbers, target_roe: Numbers, risk_free: Numbers
) -> Numbers:
    """beta* x (ROE - rf) x surplus / volume: a margin on volume, however surplus is allocated."""
    return beta_star * (target_roe - risk_free) * surplus / volume


def _combined(margin: float) -> Any:
    if margin <= -1:
        return NoSolution("volume", "the line's credit for hedging is more than its volume, so it has no premium")
    return 1 / (1 + margin)


def _total_variance(covariances: Array, noise: float, argument: str) -> float:
    reason = "the total variance is zero, so there is no risk to share out"
    refuse(covariances.sum() <= noise, argument, reason, error=NoSolution)
    return covariances.sum()


def cov_alloc(
    *,
    scenarios: Labelled,
    volume: Array,
    surplus: float,
    target_roe: float,
    risk_free: float,
    line_names: Sequence[str] | None = None,
    probabilities: Array | None = None,
    parents: Sequence[str] | None = None,
) -> Table:
    """beta* = Cov(line, total) / Var(total) shares out the profit. Subtotals follow the lines."""
    losses, names = scenarios, line_names or scenarios.column_names("Line")
    same_size("volume", len(volume), "scenarios", len(names), "lines")
    weights = scenario_weights(probabilities, len(losses.values))
    deviations = losses.values - weights @ losses.values
    covariances = (weights * deviations.sum(axis=1)) @ deviations
    noise = 1e-14 * (weights @ deviations**2).sum() + (1e-13 * np.abs(losses.values).max()) ** 2
    betas = covariances / _total_variance(covariances, noise, "scenarios")

    def row(name: str, beta: float, size: float) -> list[Any]:
        margin = cov_margin(
            beta_star=beta, volume=size, surplus=surplus, target_roe=target_roe, risk_free=risk_free
        )
        return [name, size, beta, margin * size, margin, _combined(margin)]

    rows = [row(*line) for line in zip(names, betas, volume)]
    if parents:
        same_size("parents", len(parents), "scenarios", len(names), "lines")
        for parent in dict.fromkeys(parents):
            members = np.array([each == parent for each in parents])
            label = f"{parent} subtotal" if parent in names else parent
            rows.append(row(label, betas[members].sum(), volume[members].sum()))
    return Table(
        ["Line", "Volume", "Beta*", "Profit", "Margin", "Combined"], [*rows, row("Total", 1.0, volume.sum())]
    )


def cat_margins(
    *,
    event_rates: Array,
    event_losses: Labelled,
    volume: Array,
    premium: Array,
    surplus: float,
    target_roe: float,
    risk_free: float,
    noncat_sd: Array | None = None,
    noncat_corr: Labelled | None = None,
    line_names: Sequence[str] | None = None,
) -> Table:
    """Each branch's required combined ratio against its actual one, and the price change that closes the gap.

    Events are independent and Poisson, so Cov(i, j) is the sum of rate x loss_i x loss_j. Other losses are
    independent of them. Risk is beta* over the branch's share of volume: 1 for the whole book.
    """
    losses, names = event_losses, line_names or event_losses.column_names("Branch")
    same_size("event_rates", len(event_rates), "event_losses", len(losses.values), "events")
    sd = np.zeros(len(names)) if noncat_sd is None else noncat_sd
    for argument, values in (("volume", volume), ("premium", premium), ("noncat_sd", sd)):
        same_size(argument, len(values), "event_losses", len(names), "branches")
    given = noncat_corr or Labelled(np.zeros((1, 1)))
    cat = (event_rates * losses.values.sum(axis=1)) @ losses.values
    other = sd * (correlations(given, len(names), "noncat_corr", "volume") @ sd)
    variance = _total_variance(
        cat + other, 1e-14 * ((event_rates @ losses.values**2).sum() + sd @ sd), "event_losses"
    )

    def row(name: str, size: float, price: float, mean: float, cat_part: float, other_part: float) -> list[Any]:
        beta = (cat_part + other_part) / variance
        margin = cov_margin(
            beta_star=beta, volume=size, surplus=surplus, target_roe=target_roe, risk_free=risk_free
        )
        change = size * (1 + margin) / price - 1
        position = "on the line" if abs(change) < 1e-12 else "above" if change > 0 else "below"
        shares = [cat_part / variance, other_part / variance, beta, beta * volume.sum() / size]
        return [name, size, mean, *shares, margin, _combined(margin), size / price, position, change]

    columns = (volume, premium, event_rates @ losses.values, cat, other)
    header = ["Branch", "Volume", "Expected cat loss", "Cat beta*", "Non-cat beta*", "Beta*", "Risk", "Margin"]
    header += ["Required combined", "Actual combined", "Position", "Price change"]
    return Table(
        header, [*(row(*each) for each in zip(names, *columns)), row("Total", *(c.sum() for c in columns))]
    )
