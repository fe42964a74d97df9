"""Each line's premium from its losses, its share of the insolvency put and its capital.

Formula: the value of the losses - the line's share of the put + the cost of its capital.
Timing: losses are discounted continuously to ``horizon``. The cost of capital is not discounted.
Source: Shim (2006), equation 9.
"""

from dataclasses import replace

import numpy as np

from xlpricing.core.errors import same_size
from xlpricing.core.tables import Array, Table
from xlpricing.models.capital import Insurer

_INSTANT = 1e-14  # Years. A horizon of 0 has no risk to allocate by, so it takes the limit of short ones.


def myers_read_premiums(
    firm: Insurer,
    *,
    capital_cost: float,
    risk_free: float = 0,
    liability_growth: Array | None = None,
    horizon: float = 1,
) -> Table:
    """L exp(-(rf - growth) horizon), less the line's share of the put (equation 9), plus its cost of capital.

    With the defaults the liabilities are present values. Otherwise they are discounted first, and the put and
    the capital follow from the discounted values. The put runs for the horizon, so each annual volatility is
    multiplied by its square root. Capital is held throughout, and its cost is neither compounded nor discounted.
    """
    growth = np.zeros(1) if liability_growth is None else liability_growth
    if len(growth) > 1:
        same_size("liability_growth", len(growth), "liabilities", len(firm.liabilities))
    value = firm.liabilities * np.exp((growth - risk_free) * horizon)
    root = np.sqrt(max(horizon, _INSTANT))
    held = replace(
        firm, liabilities=value, liability_vols=firm.liability_vols * root, asset_vols=firm.asset_vols * root
    )
    default, ratios = held.default(), held.line_ratios()
    cost = capital_cost * horizon * ratios
    per_loss = 1 - default + cost
    columns = {
        "Loss value": value,
        "Default put": default * value,
        "Capital": ratios * value,
        "Cost of capital": cost * value,
        "Premium": per_loss * value,
    }
    totals = [column.sum() for column in columns.values()]
    return Table.of(
        {"Line": firm.names, **columns, "Premium per loss": per_loss}, ["Total", *totals, totals[-1] / totals[0]]
    )
