"""The states' tests of a profit provision: State X's funds, Washington's ratio and California's premium.

Formula: each function gives its rule's own.
Timing: one year's simple interest on the funds held.
Source: Robbin (1992) for State X, WAC 284-24-065 in a copy of 2016, and 10 CCR 2644.
"""

from xlpricing.core.errors import NoSolution, refuse
from xlpricing.core.tables import Numbers
from xlpricing.models.terms import after_tax_yield


def policyholder_funds(
    *,
    unearned_ratio: Numbers,
    prepaid_ratio: Numbers,
    receivable_ratio: Numbers,
    loss_ratio: Numbers,
    reserves_ratio: Numbers,
) -> Numbers:
    """Unearned x (1 - prepaid) - receivables + loss ratio x reserves / incurred. Robbin (1992), State X."""
    return unearned_ratio * (1 - prepaid_ratio) - receivable_ratio + loss_ratio * reserves_ratio


def operating_ratio(
    *,
    upm: Numbers,
    invest_return: Numbers,
    funds_coef: Numbers,
    tax_rate: Numbers = 0,
    invest_tax_rate: Numbers | None = None,
) -> Numbers:
    """UPM (1 - t) + yield (1 - ti) x funds, with no income on surplus. WAC 284-24-065."""
    return upm * (1 - tax_rate) + after_tax_yield(invest_return, tax_rate, invest_tax_rate) * funds_coef


def ca_permitted_premium(
    *,
    losses: Numbers,
    efficiency_standard: Numbers,
    profit_factor: Numbers,
    invest_return: Numbers,
    unearned_ratio: Numbers,
    reserves_ratio: Numbers,
    surplus_ratio: Numbers,
    tax_rate: Numbers = 0,
    invest_tax_rate: Numbers | None = None,
    ancillary_income: Numbers = 0,
) -> Numbers:
    """(L (1 - y x reserves) - ancillary) / (1 - efficiency - profit + y (unearned + surplus)).

    Here y = yield (1 - ti) / (1 - t). 10 CCR 2644.2, 2644.3 and 2644.19.
    """
    grossed_up = after_tax_yield(invest_return, tax_rate, invest_tax_rate) / (1 - tax_rate)
    cost = losses * (1 - grossed_up * reserves_ratio) - ancillary_income
    left = 1 - efficiency_standard - profit_factor + grossed_up * (unearned_ratio + surplus_ratio)
    reason = "with efficiency_standard it takes the whole premium, so nothing is left for losses"
    refuse(left <= 1e-14, "profit_factor", reason, error=NoSolution)
    reason = "income on reserves and ancillary_income cover them, so no premium is positive"
    refuse(cost <= 0, "losses", reason, error=NoSolution)
    return cost / left
