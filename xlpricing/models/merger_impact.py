"""What a merger does to capital and to price by line, under Myers and Read's allocation.

Formula: a line's price for a unit of liability is 1 - default ratio + ``capital_cost`` x capital ratio.
Timing: one year, with liabilities at their present value.
Source: Shim (2006).
"""

from dataclasses import replace

import numpy as np

from xlpricing.core.errors import NoSolution, OutOfRange, refuse, same_size
from xlpricing.core.tables import Array, Table
from xlpricing.models.capital import UNREACHABLE, Insurer


def merger_impact(
    acquirer: Insurer, *, target_liabilities: Array, target_assets: Array, capital_cost: float = 0
) -> Table:
    """Two insurers apart, merged, and merged with the capital that keeps their combined default value.

    Both have the same volatilities and correlations. Capital leaves every asset class in proportion. A price is
    1 - default ratio + capital_cost x capital ratio, for one year.
    """
    same_size("target_liabilities", len(target_liabilities), "liabilities", len(acquirer.liabilities))
    same_size("target_assets", len(target_assets), "assets", len(acquirer.assets))
    if min(target_liabilities.sum(), target_assets.sum()) <= 0:
        raise OutOfRange(
            "target_assets" if target_liabilities.any() else "target_liabilities", "the total must be above 0"
        )
    target = replace(acquirer, liabilities=target_liabilities, assets=target_assets)
    merged = replace(
        acquirer, liabilities=acquirer.liabilities + target_liabilities, assets=acquirer.assets + target_assets
    )
    total = merged.liabilities.sum()
    apart = [
        np.log(firm.liabilities.sum() / total) + firm.put.log_value(firm.capital_ratio)
        for firm in (acquirer, target)
    ]
    ratio = merged.put.capital_ratio(np.logaddexp(*apart))
    refuse(np.isnan(ratio), "target_assets", UNREACHABLE, error=NoSolution)
    lean = replace(merged, assets=merged.assets * (1 + ratio) * total / merged.assets.sum())

    def figures(firm: Insurer) -> Array:
        size, default, ratios = firm.liabilities.sum(), firm.default(), firm.line_ratios()
        totals = [size, firm.assets.sum(), firm.capital, default * size, firm.capital_ratio, default]
        return np.r_[totals, ratios, 1 - default + capital_cost * ratios]

    first, second, after = figures(acquirer), figures(target), figures(lean)
    # Amounts add. Ratios are weighted by their liabilities, or by the firms' where neither writes a line.
    share = acquirer.liabilities.sum() / total
    by_line = np.where(merged.liabilities > 0, acquirer.liabilities / merged.liabilities, share)
    weights = np.r_[share, share, by_line, by_line]
    before = np.r_[(first + second)[:4], weights * first[4:] + (1 - weights) * second[4:]]
    measures = ["Liabilities", "Assets", "Capital", "Default value", "Capital ratio", "Default ratio"]
    return Table.of(
        {
            "Measure": measures
            + [f"{what}: {name}" for what in ("Capital ratio", "Price") for name in acquirer.names],
            "Acquirer": first,
            "Target": second,
            "Before": before,
            "Merged": figures(merged),
            "After": after,
            "Change": after - before,
        },
        ["Capital freed", None, None, None, None, merged.capital - lean.capital],
    )
