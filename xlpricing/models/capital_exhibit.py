"""Myers and Read's allocation step by step.

Formula: that of ``capital``, with a row for each equation.
Timing: one year, with liabilities at their present value.
Source: Shim (2006), equations 10 to 16.
"""

from typing import Any

import numpy as np

from xlpricing.core.tables import Array, Table
from xlpricing.models.capital import Insurer

_LOGNORMAL = {
    "sigma": "sqrt(vL + vV - 2 cLV)",
    "z": "sigma / 2 - ln(1 + s) / sigma",
    "d": "N(z) - (1 + s) N(z - sigma)",
    "delta": "-N(z - sigma)",
    "a": "(cL - vL) - (cV - cLV)",
}
_NORMAL = {
    "sigma": "sqrt(vL + (1 + s)^2 vV - 2 (1 + s) cLV)",
    "z": "-s / sigma",
    "d": "sigma n(z) - s N(z)",
    "delta": "n(z) ((1 + s) vV - cLV) / sigma - N(z)",
    "a": "(cL - vL) - (1 + s) (cV - cLV)",
}


def myers_read_exhibit(firm: Insurer) -> Table:
    """A row for each step, with the firm's figure and then each line's. N is the normal cdf and n its density.

    The paper prints the lognormal equations. Under the normal distribution a row has its counterpart's number.
    """
    ratios = firm.line_ratios()
    put, s, d, owed = firm.put, firm.capital_ratio, firm.default(), firm.liabilities
    sigma, delta, vega, added = put.volatility(s), put.delta(s), put.vega(s), firm.added_variance()
    with_lines, with_assets = firm.line_covariances()
    marginal = d + delta * (ratios - s) + vega * added / sigma
    how = _LOGNORMAL if put.lognormal else _NORMAL

    def step(name: str, formula: str, equation: int | None, whole: Any, lines: Array | None = None) -> list[Any]:
        return [name, formula, equation, whole, *([None] * len(owed) if lines is None else lines)]

    rows = [
        step("Liabilities, L", "Given", None, owed.sum(), owed),
        step("Assets, V", "Given", None, firm.assets.sum()),
        step("Firm's capital ratio, s", "V / L - 1", None, s),
        step("Weight, x", "The line's share of L", None, 1.0, firm.weights),
        step(
            "Volatility of losses",
            "Given; sqrt(vL) for the firm",
            None,
            np.sqrt(max(put.liability_variance, 0)),
            firm.liability_vols,
        ),
        step("Covariance with all losses, cL", "Sum over lines: x * both vols * corr", None, None, with_lines),
        step("Covariance with assets, cV", "Sum over classes: share * both vols * corr", None, None, with_assets),
        step("Variance of assets, vV", "Sum over pairs of classes: shares * vols * corr", 10, put.asset_variance),
        step("Variance of losses, vL", "Sum of x cL", 11, put.liability_variance),
        step("Covariance of losses and assets, cLV", "Sum of x cV", 12, put.covariance),
        step("Volatility of the firm, sigma", how["sigma"], None, sigma),
        step("z", how["z"], 13, put.z(s)),
        step("Default ratio, d", how["d"], 13, d),
        step("Delta", how["delta"], 14, delta),
        step("Vega", "n(z)", 14, vega),
        step("Added variance, a", how["a"], 14, None, added),
        step("Capital per unit of variance, k", "-vega / (delta sigma)", 16, put.capital_per_variance(s)),
        step("Capital ratio, si", "s + k a", 16, s, ratios),
        step("Capital", "si L", None, firm.capital, ratios * owed),
        step("Marginal default value, di", "d + delta (si - s) + vega a / sigma", 14, d, marginal),
        step("Default value", "di L", 15, marginal @ owed, marginal * owed),
    ]
    return Table(["Step", "Formula", "Equation", "Firm", *firm.names], rows)
