"""Premium margins by covariance with the whole book.

Formula: margin = beta* x (ROE - rf) x surplus / volume, where beta* = Cov(line, total) / Var(total).
Timing: one year, with no discounting.
Source: Mildenhall (1995).
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from xlpricing.core.errors import NoSolution, refuse, same_size
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Array, Numbers, Table
from xlpricing.models.capm import capm_return
from xlpricing.models.correlation import correlations
from xlpricing.models.scenario_capital import scenario_weights


def cov_margin(
    *, beta_star: Numbers, volume: Numbers, surplus: Numbers, target_roe: Numbers, risk_free: Numbers
) -> Numbers:
    """beta* x (ROE - rf) x surplus / volume: a margin on volume, however surplus is allocated."""
    return beta_star * (target_roe - risk_free) * surplus / volume


def cov_beta(*, beta_star: Numbers, surplus: Numbers, line_surplus: Numbers) -> Numbers:
    """beta* x surplus / the line's surplus: the beta of the line's return on the company's return."""
    return beta_star * surplus / line_surplus


def cov_return(
    *, beta_star: Numbers, surplus: Numbers, line_surplus: Numbers, target_roe: Numbers, risk_free: Numbers
) -> Numbers:
    """rf + beta x (ROE - rf): the CAPM, with the company as the market."""
    beta = cov_beta(beta_star=beta_star, surplus=surplus, line_surplus=line_surplus)
    return capm_return(risk_free=risk_free, market_premium=target_roe - risk_free, equity_beta=beta)


def _combined(margin: float) -> Any:
    if margin <= -1:
        return NoSolution("volume", "the line's credit for hedging is more than its volume, so it has no premium")
    return 1 / (1 + margin)


def _total_variance(covariances: Array, noise: float, argument: str) -> float:
    reason = "the total variance is zero, so there is no risk to share out"
    refuse(covariances.sum() <= noise, argument, reason, error=NoSolution)
    return covariances.sum()


def _beta_stars(losses: Array, probabilities: Array | None) -> Array:
    """Cov(line, total) / Var(total)."""
    weights = scenario_weights(probabilities, len(losses))
    deviations = losses - weights @ losses
    covariances = (weights * deviations.sum(axis=1)) @ deviations
    noise = 1e-14 * (weights @ deviations**2).sum() + (1e-13 * np.abs(losses).max()) ** 2
    return covariances / _total_variance(covariances, noise, "scenarios")


def _subtotals(names: Sequence[str], parents: Sequence[str] | None) -> list[tuple[str, list[int]]]:
    """Each parent's label, and the positions of its sublines."""
    if not parents:
        return []
    same_size("parents", len(parents), "scenarios", len(names), "lines")
    return [
        (
            f"{parent} subtotal" if parent in names else parent,
            [at for at, each in enumerate(parents) if each == parent],
        )
        for parent in dict.fromkeys(parents)
    ]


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
    names = line_names or scenarios.column_names("Line")
    same_size("volume", len(volume), "scenarios", len(names), "lines")
    betas = _beta_stars(scenarios.values, probabilities)

    def row(name: str, beta: float, size: float) -> list[Any]:
        margin = cov_margin(
            beta_star=beta, volume=size, surplus=surplus, target_roe=target_roe, risk_free=risk_free
        )
        return [name, size, beta, margin * size, margin, _combined(margin)]

    rows = [row(*line) for line in zip(names, betas, volume)]
    rows += [row(label, betas[at].sum(), volume[at].sum()) for label, at in _subtotals(names, parents)]
    return Table(
        ["Line", "Volume", "Beta*", "Profit", "Margin", "Combined"], [*rows, row("Total", 1.0, volume.sum())]
    )


def cov_targets(
    *,
    scenarios: Labelled,
    line_surplus: Array,
    surplus: float,
    target_roe: float,
    risk_free: float,
    line_names: Sequence[str] | None = None,
    probabilities: Array | None = None,
    parents: Sequence[str] | None = None,
) -> Table:
    """Each line's beta and target return on its own surplus, and the profit (return - rf) x that surplus.

    A parent, like the Total, holds the sum of its lines' surplus, which need not be the company's. A subline's
    beta to its parent is its beta over the parent's, so that its return is rf + that x (the parent's return - rf).
    Any other row's parent is the company.
    """
    names = line_names or scenarios.column_names("Line")
    same_size("line_surplus", len(line_surplus), "scenarios", len(names), "lines")
    stars, groups = _beta_stars(scenarios.values, probabilities), _subtotals(names, parents)
    family = {line: at for _, at in groups for line in at}

    def beta(at: list[int]) -> float:
        return cov_beta(beta_star=stars[at].sum(), surplus=surplus, line_surplus=line_surplus[at].sum())

    def to_parent(at: list[int], parent: list[int]) -> Any:
        if abs(stars[parent].sum()) < 1e-12:
            return NoSolution("parents", "the parent's beta is zero, so no beta can be taken relative to it")
        return beta(at) / beta(parent)

    def row(name: str, at: list[int], parent: list[int] | None = None) -> list[Any]:
        star, held = stars[at].sum(), line_surplus[at].sum()
        target = cov_return(
            beta_star=star, surplus=surplus, line_surplus=held, target_roe=target_roe, risk_free=risk_free
        )
        relative = to_parent(at, parent) if parent else beta(at)
        return [name, held, star, beta(at), target, (target - risk_free) * held, relative]

    rows = [row(name, [line], family.get(line)) for line, name in enumerate(names)]
    return Table(
        ["Line", "Surplus", "Beta*", "Beta", "Target return", "Profit", "Beta to parent"],
        [*rows, *(row(*group) for group in groups), row("Total", list(range(len(names))))],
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
