"""Capital by line from simulated losses, with no distribution assumed.

Formula: 1 + a line's capital ratio = (E[its loss; default] / its mean - default ratio) / E[asset growth; default].
Timing: one period, with losses as present values.
Source: the rule of Myers and Read (2001), applied to the scenarios that default.
"""

from collections.abc import Sequence

import numpy as np

from xlpricing.core.errors import NoSolution, OutOfRange, quoted, refuse, same_size
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Array, Table
from xlpricing.models.allocation_table import allocation_table


def scenario_weights(probabilities: Array | None, count: int) -> Array:
    if probabilities is None:
        return np.full(count, 1 / count)
    same_size("probabilities", len(probabilities), "scenarios", count)
    total = probabilities.sum()
    refuse(abs(total - 1) > 0.005, "probabilities", "sum to {}; they must sum to 1", total)
    return probabilities / total


def mr_scenario_alloc(
    *,
    scenarios: Labelled,
    assets: Array,
    line_names: Sequence[str] | None = None,
    probabilities: Array | None = None,
    asset_returns: Array | None = None,
    remove_mean_return: bool = True,
) -> Table:
    """Myers and Read's rule on scenarios: 1 + s_i = (E[X_i; default] / L_i - d) / E[R; default].

    X_i is the line's loss, L_i its mean, d the default value per unit of liability, and R the growth of the
    assets. With ``remove_mean_return`` R is divided by its mean, so that losses and assets are both present
    values. Without it the assets earn the returns as given, and the losses are those at the end of the period.
    """
    losses, names = scenarios, line_names or scenarios.column_names("Line")
    weights = scenario_weights(probabilities, len(losses.values))
    growth = np.ones(len(weights))
    if asset_returns is not None:
        same_size("asset_returns", len(asset_returns), "scenarios", len(weights))
        refuse(weights @ (1 + asset_returns) <= 0, "asset_returns", "the assets are lost in every scenario")
        growth = 1 + asset_returns
        if remove_mean_return:
            growth = growth / (weights @ growth)
    liabilities = weights @ losses.values
    if (liabilities <= 0).any():
        raise OutOfRange(
            "scenarios", f"the mean loss of {quoted(names[int(np.argmin(liabilities))])} must be above 0"
        )
    shortfall = losses.values.sum(axis=1) - assets.sum() * growth
    in_default = weights * (shortfall > 0)
    reason = (
        "no scenario has a default, so the marginal default values are all zero; add scenarios or lower assets"
    )
    refuse(not in_default.any(), "scenarios", reason, error=NoSolution)
    refuse(in_default @ growth <= 0, "asset_returns", "every default loses all the assets", error=NoSolution)
    default = in_default @ shortfall / liabilities.sum()
    ratios = (in_default @ losses.values / liabilities - default) / (in_default @ growth) - 1
    return allocation_table(names, liabilities, ratios, assets.sum(), default)
