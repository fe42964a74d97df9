"""Other profit provisions that rate filings use: return on equity, investment offsets, and equity flows.

Formula: the margin that a target needs, less investment income. Each function gives its own.
Timing: a calendar year for return on equity and its offset. The present value offset follows the payout. Equity
flows have premium, expenses and underwriting tax at time 0, and losses at year ends.
Source: Robbin (1992), and for equity flows Feldblum (1992).
"""

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import within_limit
from xlpricing.core.tables import Array, Numbers
from xlpricing.models.payout import opening_unpaid, present_value
from xlpricing.models.terms import after_tax_yield


def roe_upm(
    *,
    target_roe: Numbers,
    invest_return: Numbers,
    funds_coef: Numbers,
    premium_to_equity: Numbers,
    tax_rate: Numbers = 0,
    invest_tax_rate: Numbers | None = None,
) -> Numbers:
    """(ROE / ratio - yield (1 - ti) (k + 1 / ratio)) / (1 - t): the calendar-year return on equity method."""
    net_yield = after_tax_yield(invest_return, tax_rate, invest_tax_rate)
    return (target_roe / premium_to_equity - net_yield * (funds_coef + 1 / premium_to_equity)) / (1 - tax_rate)


def cy_offset_upm(
    *, target_upm: Numbers, invest_return: Numbers, funds_coef: Numbers, invest_tax_rate: Numbers = 0
) -> Numbers:
    """The target margin less after-tax investment income on the policyholders' funds."""
    return target_upm - invest_return * (1 - invest_tax_rate) * funds_coef


def pv_offset_upm(
    *,
    target_upm: Numbers,
    loss_ratio: Numbers,
    payout: Array,
    reference_payout: Array,
    invest_return: Numbers,
    periods_per_year: Numbers = 1,
    loss_timing: Numbers = 0.5,
) -> Numbers:
    """The target margin less what this line's slower payout is worth against a reference line's."""
    reference, own = (
        present_value(shares, invest_return, loss_timing, periods_per_year)
        for shares in (reference_payout, payout)
    )
    return target_upm - loss_ratio * (reference - own)


def equity_flows(
    *,
    premium: float,
    expenses: float,
    paid_losses: Array,
    invest_return: float,
    reserve_to_surplus: float,
    tax_rate: float = 0,
    invest_tax_rate: float | None = None,
) -> Array:
    """The investor's flows from time 0, when assets held are unpaid losses plus surplus (Feldblum's method).

    Premium, expenses and the tax on the underwriting result fall at time 0, and losses at year ends.
    """
    within_limit(len(paid_losses), limits.PAYOUT_YEARS, "paid_losses", "years")
    assets = np.r_[opening_unpaid(paid_losses), 0.0] * (1 + 1 / reserve_to_surplus)
    net_yield = after_tax_yield(invest_return, tax_rate, invest_tax_rate)
    underwriting_tax = tax_rate * (premium - expenses - paid_losses.sum())
    later = assets[:-1] * (1 + net_yield) - paid_losses - assets[1:]
    return np.r_[premium - expenses - underwriting_tax - assets[0], later]
