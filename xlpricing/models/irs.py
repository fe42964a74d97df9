"""Discounting loss reserves for federal tax.

Formula: a year end's factor is the present value of the payments still to come, over their sum.
Timing: payments fall at mid-year, and the rate compounds semiannually.
Source: section 846 of the Internal Revenue Code, as amended by the Tax Cuts and Jobs Act (2017).
"""

import numpy as np

from xlpricing.core.errors import refuse
from xlpricing.core.tables import Array
from xlpricing.models.payout import opening_unpaid, tax_reserves

SHORT_YEARS, LONG_YEARS, LAST_YEAR = 2, 10, 25
NOTHING = 1e-12


def irs_pattern(cumulative_paid: Array, long_tail: bool) -> Array:
    """The share paid in each year, with what is left unpaid run off by the statute's rule.

    A short line pays it equally in years 3 and 4. From year 11 a long line pays the mean of years 8 to 10, or what
    is left, and year 25 pays the rest.
    """
    years, left = LONG_YEARS if long_tail else SHORT_YEARS, 1 - cumulative_paid[-1]
    paid = np.diff(cumulative_paid, prepend=0.0)
    falls = "falls in year {}; the IRS smooths such a pattern, so give its published factors as tax_factors"
    refuse((paid < 0).any(), "cumulative_paid", falls, np.argmax(paid < 0) + 1)
    kind = "long-tailed" if long_tail else "short-tailed"
    reason = f"has {len(paid)} years, but the rule for a {kind} line takes the first {years}; check long_tail"
    refuse(len(paid) > years or (len(paid) < years and left > NOTHING), "cumulative_paid", reason)
    if not long_tail:
        return np.r_[paid, left / 2, left / 2]
    later = np.minimum(paid[-3:].mean() * np.arange(1, LAST_YEAR - LONG_YEARS), left)
    return np.r_[paid, np.diff(later, prepend=0.0, append=left)]


def irs_discount_factors(*, cumulative_paid: Array, irs_rate: float, long_tail: bool = True) -> Array:
    """Discounted over undiscounted unpaid losses, at each year end at which some are unpaid.

    Payments fall at mid-year, and the rate compounds semiannually: a last payment's factor is 1 / (1 + rate / 2).
    """
    pattern, half_year = irs_pattern(cumulative_paid, long_tail), 1 + irs_rate / 2
    unpaid = opening_unpaid(pattern)[1:]
    discounted = np.array(tax_reserves(pattern, half_year**2 - 1, 0.5)[:-1])
    is_open = unpaid > NOTHING
    return discounted[is_open] / unpaid[is_open] if is_open.any() else np.array([1 / half_year])
