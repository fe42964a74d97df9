"""A calendar year's return on equity, which the return on equity method sets at its target.

Formula: premium / equity x (margin (1 - t) + yield (1 - ti) k) + yield (1 - ti), where k is ``funds_coef``.
Timing: one year's simple interest, with equity held for that year.
Source: the calendar-year return on equity method of Robbin (1992).
"""

from xlpricing.core.tables import Numbers
from xlpricing.models.terms import after_tax_yield, implied_upm


def roe_return(
    *,
    premium: Numbers,
    losses: Numbers,
    expenses: Numbers,
    invest_return: Numbers,
    funds_coef: Numbers,
    premium_to_equity: Numbers,
    tax_rate: Numbers = 0,
    invest_tax_rate: Numbers | None = None,
    variable_expense: Numbers = 0,
) -> Numbers:
    """ratio x (margin (1 - t) + yield (1 - ti) k) + yield (1 - ti), with equity held for one year."""
    margin = implied_upm(premium=premium, losses=losses, expenses=expenses, variable_expense=variable_expense)
    net_yield = after_tax_yield(invest_return, tax_rate, invest_tax_rate)
    return premium_to_equity * (margin * (1 - tax_rate) + net_yield * funds_coef) + net_yield
