"""How underwriting and investments add up to the owners' return and beta.

Formula: return on equity = (investment return x (1 + k b) + margin x b) (1 - t), and likewise for betas.
Timing: one year, on opening equity.
Source: Zhang and Nielson (2009), section 2.
"""

from xlpricing.core.tables import Numbers
from xlpricing.models.terms import investment_tax


def _exposures(
    funds_coef: Numbers, premium_to_equity: Numbers, tax_rate: Numbers, invest_tax_rate: Numbers | None
) -> tuple[Numbers, Numbers]:
    """Assets and premium for each unit of equity, after tax: (1 + k b) (1 - ti) and b (1 - t)."""
    assets = 1 + funds_coef * premium_to_equity
    return assets * (1 - investment_tax(tax_rate, invest_tax_rate)), premium_to_equity * (1 - tax_rate)


def insurer_roe(
    *,
    invest_return: Numbers,
    earned_margin: Numbers,
    funds_coef: Numbers,
    premium_to_equity: Numbers,
    tax_rate: Numbers = 0,
    invest_tax_rate: Numbers | None = None,
) -> Numbers:
    """(ra (1 + k b) + ru b) (1 - t): one year's return on opening equity. Equation 2.4."""
    assets, premium = _exposures(funds_coef, premium_to_equity, tax_rate, invest_tax_rate)
    return invest_return * assets + earned_margin * premium


def implied_equity_beta(
    *,
    uw_beta: Numbers,
    asset_beta: Numbers,
    funds_coef: Numbers,
    premium_to_equity: Numbers,
    tax_rate: Numbers = 0,
    invest_tax_rate: Numbers | None = None,
) -> Numbers:
    """(asset beta (1 + k b) + underwriting beta b) (1 - t), as in equation 2.8.

    Equation 2.7 misplaces a bracket, which would leave investments untaxed.
    """
    assets, premium = _exposures(funds_coef, premium_to_equity, tax_rate, invest_tax_rate)
    return asset_beta * assets + uw_beta * premium


def implied_uw_beta(
    *,
    equity_beta: Numbers,
    asset_beta: Numbers,
    funds_coef: Numbers,
    premium_to_equity: Numbers,
    tax_rate: Numbers = 0,
    invest_tax_rate: Numbers | None = None,
) -> Numbers:
    """The underwriting beta at which ``implied_equity_beta`` is ``equity_beta``."""
    assets, premium = _exposures(funds_coef, premium_to_equity, tax_rate, invest_tax_rate)
    return (equity_beta - asset_beta * assets) / premium
