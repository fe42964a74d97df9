"""Model inputs from an annual statement."""

from xlpricing.core.errors import refuse
from xlpricing.core.tables import Numbers


def adjusted_equity(
    *,
    statutory_surplus: Numbers,
    unearned_equity: Numbers = 0,
    reserve_discount: Numbers = 0,
    excess_reserves: Numbers = 0,
    bond_excess: Numbers = 0,
    nonadmitted_assets: Numbers = 0,
    unrealized_tax: Numbers = 0,
) -> Numbers:
    """Surplus with five additions, less tax on unrealized gains. D'Arcy and Gorvett (1998), Exhibit 10, Part 4."""
    additions = unearned_equity + reserve_discount + excess_reserves + bond_excess + nonadmitted_assets
    return statutory_surplus + additions - unrealized_tax


def blended_tax_rate(
    *,
    tax_rate: Numbers,
    taxable_income: Numbers,
    exempt_income: Numbers,
    dividends: Numbers,
    gains: Numbers,
    sheltered_rate: Numbers | None = None,
    dividend_deduction: Numbers = 0.5,
    gains_rate: Numbers | None = None,
) -> Numbers:
    """Tax on investment income over that income. The defaults are today's US proration of 25%."""
    sheltered_rate = 0.25 * tax_rate if sheltered_rate is None else sheltered_rate
    gains_rate = tax_rate if gains_rate is None else gains_rate
    income = taxable_income + exempt_income + dividends + gains
    refuse(income <= 0, "taxable_income", "the four kinds of income sum to {}; the sum must be above 0", income)
    sheltered = exempt_income + dividend_deduction * dividends
    return ((income - sheltered - gains) * tax_rate + sheltered * sheltered_rate + gains * gains_rate) / income


def economic_premium_ratio(
    *, premium: Numbers, policyholder_dividends: Numbers, expenses: Numbers, losses: Numbers, pv_factor: Numbers
) -> Numbers:
    """Premium net of dividends and expenses, over the present value of losses. Shim (2006), equation 18."""
    return (premium - policyholder_dividends - expenses) / (losses * pv_factor)
