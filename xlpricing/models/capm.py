"""The models that give a margin in closed form: total return, insurance CAPM and arbitrage pricing.

Formula: (-k rf (1 - ti) + rf ti / ratio) / (1 - t) + beta x risk premium. Total return has its own, below.
Timing: one year's simple interest, on equity and on k of funds for each dollar of premium.
Source: D'Arcy and Gorvett (1998), equations 2.4, 2.5, 2.8 and 2.13.
"""

from collections.abc import Sequence

import numpy as np

from xlpricing.core.errors import MissingInput, refuse, same_size
from xlpricing.core.tables import Numbers, Table
from xlpricing.models.terms import investment_tax, target_premium


def capm_return(*, risk_free: Numbers, market_premium: Numbers, equity_beta: Numbers) -> Numbers:
    """rf + beta x market premium. D'Arcy and Gorvett (1998), equation 2.5."""
    return risk_free + equity_beta * market_premium


def trr_upm(
    *,
    cost_of_capital: Numbers,
    invest_return: Numbers,
    invested_assets: Numbers,
    equity: Numbers,
    premium: Numbers,
) -> Numbers:
    """(equity x cost of capital - investment income) / premium, before tax. D'Arcy and Gorvett, equation 2.4."""
    return (equity * cost_of_capital - invested_assets * invest_return) / premium


def _riskless_margin(
    risk_free: Numbers,
    funds_coef: Numbers,
    premium_to_equity: Numbers | None,
    tax_rate: Numbers,
    invest_tax: Numbers,
) -> Numbers:
    """(-k rf (1 - ti) + rf ti / ratio) / (1 - t): interest credited on funds held, and tax on equity's income."""
    if premium_to_equity is None:
        reason = "it is needed when investment income is taxed"
        refuse(invest_tax != 0, "premium_to_equity", reason, error=MissingInput)
        premium_to_equity = np.inf
    return risk_free * (invest_tax / premium_to_equity - funds_coef * (1 - invest_tax)) / (1 - tax_rate)


def icapm_upm(
    *,
    risk_free: Numbers,
    market_premium: Numbers,
    uw_beta: Numbers,
    funds_coef: Numbers,
    premium_to_equity: Numbers | None = None,
    tax_rate: Numbers = 0,
    invest_tax_rate: Numbers | None = None,
) -> Numbers:
    """The riskless margin plus beta x market premium. D'Arcy and Gorvett (1998), equation 2.8."""
    invest_tax = investment_tax(tax_rate, invest_tax_rate)
    return (
        _riskless_margin(risk_free, funds_coef, premium_to_equity, tax_rate, invest_tax) + uw_beta * market_premium
    )


def apt_upm(
    *,
    risk_free: Numbers,
    factor_premiums: Sequence[Numbers],
    factor_betas: Sequence[Numbers],
    funds_coef: Numbers,
    premium_to_equity: Numbers | None = None,
    tax_rate: Numbers = 0,
    invest_tax_rate: Numbers | None = None,
) -> Numbers:
    """The riskless margin plus each factor's beta x premium. D'Arcy and Gorvett (1998), equation 2.13."""
    same_size("factor_betas", len(factor_betas), "factor_premiums", len(factor_premiums))
    invest_tax = investment_tax(tax_rate, invest_tax_rate)
    risk_load = sum(beta * premium for beta, premium in zip(factor_betas, factor_premiums))
    return _riskless_margin(risk_free, funds_coef, premium_to_equity, tax_rate, invest_tax) + risk_load


_STEPS = {
    "tax_rate": (-0.02, -0.01, 0.01, 0.02),
    "variable_expense": (-0.02, -0.01, 0.01, 0.02),
    "premium_to_equity": (-0.2, -0.1, 0.1, 0.2),
    "funds_coef": (-0.1, 0.1),
}


def icapm_statics(
    *,
    losses: float,
    variable_expense: float,
    risk_free: float,
    market_premium: float,
    uw_beta: float,
    funds_coef: float,
    premium_to_equity: float,
    tax_rate: float,
) -> Table:
    """Derivatives and stepped changes of the fair margin and premium. Zhang and Nielson (2009), Table 4.4.

    The derivatives are equations 2.16 to 2.23, with the tax rate that 2.18 and 2.22 omit.
    """
    base = {
        "tax_rate": tax_rate,
        "variable_expense": variable_expense,
        "premium_to_equity": premium_to_equity,
        "funds_coef": funds_coef,
    }

    def priced(variable_expense: float, **terms: float) -> tuple[float, float]:
        margin = icapm_upm(risk_free=risk_free, market_premium=market_premium, uw_beta=uw_beta, **terms)
        return margin, target_premium(
            losses=losses, expenses=0, target_upm=margin, variable_expense=variable_expense
        )

    margin, premium = priced(**base)
    slopes = {
        "tax_rate": risk_free / (premium_to_equity * (1 - tax_rate) ** 2),
        "variable_expense": 0.0,
        "premium_to_equity": -risk_free * tax_rate / (premium_to_equity**2 * (1 - tax_rate)),
        "funds_coef": -risk_free,
    }
    rows: list[list[object]] = [["Base", 0.0, margin, 0.0, premium, 0.0, None, None]]
    for name, steps in _STEPS.items():
        premium_slope = premium**2 / losses * (1.0 if name == "variable_expense" else slopes[name])
        for step in steps:
            moved = base | {name: base[name] + step}
            changes: list[object] = [None] * 4
            if moved[name] >= 0 and moved["premium_to_equity"] > 0 and moved["tax_rate"] < 1:
                new_margin, new_premium = priced(**moved)
                changes = [new_margin, new_margin - margin, new_premium, new_premium / premium - 1]
            rows.append([name, step, *changes, slopes[name], premium_slope])
    header = [
        "Input",
        "Step",
        "Margin",
        "Margin change",
        "Premium",
        "Premium change",
        "Margin slope",
        "Premium slope",
    ]
    return Table(header, rows)
