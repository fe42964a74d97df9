"""Arithmetic on a payout, the share of losses paid in each year.

Formula: the mean time to pay is the sum of share x time, and the present value that of share x discount factor.
Timing: a year's losses are paid ``loss_timing`` into it, which is mid-year by default.
Source: D'Arcy and Gorvett (1998), section 3.C, and Shim (2006), section 4.1.

Years run along the first axis. A second axis, if there is one, holds scenarios.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlpricing.core.errors import OutOfRange, refuse
from xlpricing.core.tables import Array, Numbers, Table


def polynomial(coefficients: Sequence[Numbers] | Array, factor: Numbers) -> Numbers:
    """The sum of ``coefficients[i] x factor^i``, by Horner's rule: the present value of a schedule."""
    total: Numbers = 0.0
    for coefficient in coefficients[::-1]:
        total = total * factor + coefficient
    return total


def opening_unpaid(payout: Array) -> Array:
    """The share still unpaid as each year opens."""
    return np.cumsum(payout[::-1], axis=0)[::-1]


def tax_reserves(payout: Array, tax_discount_rate: Numbers, loss_timing: Numbers) -> list[Numbers]:
    """The discounted reserve that tax allows at each year end, per dollar of loss."""
    year, part_year = 1 / (1 + tax_discount_rate), np.power(1 + tax_discount_rate, -loss_timing)
    reserves: list[Numbers] = [0.0]
    for share in payout[:0:-1]:
        reserves.append(reserves[-1] * year + share * part_year)
    return reserves[::-1]


def tax_deductions(payout: Array, reserves: list[Numbers]) -> list[Numbers]:
    """Each year's deduction: losses paid plus the change in the tax reserve."""
    return [paid + closing - opening for paid, opening, closing in zip(payout, [0.0, *reserves], reserves)]


def require_paid_later(payout: Array, argument: str) -> Array:
    """Refuse a payout whose negative shares outweigh the rest, so that losses would be paid before they occur."""
    time = mean_pay_time(payout=payout)
    reason = "its mean time to pay is {} years, which is negative; check the signs of its shares"
    refuse(time < 0, argument, reason, time)
    return payout


def mean_pay_time(*, payout: Array, loss_timing: Numbers = 0.5) -> Numbers:
    """The sum of share x (year - 1 + loss_timing). D'Arcy and Gorvett (1998), section 3.C."""
    return np.arange(len(payout)) @ payout + loss_timing


def payout_funds(*, payout: Array, loss_ratio: Numbers, loss_timing: Numbers = 0.5) -> Numbers:
    """The funds-generating coefficient: mean time to pay x loss ratio. Expenses are paid at once."""
    return mean_pay_time(payout=payout, loss_timing=loss_timing) * loss_ratio


def present_value(payout: Array, rate: Numbers, loss_timing: Numbers, periods_per_year: Numbers = 1) -> Numbers:
    """The present value of a dollar of loss at one annual rate."""
    factor = np.power(1 + rate, -1 / periods_per_year)
    return polynomial(payout, factor) * np.power(factor, loss_timing)


@dataclass(frozen=True)
class Curve:
    """Discount factors at increasing maturities."""

    maturities: Array
    factors: Array

    def discount(self, time: Numbers) -> Numbers:
        """Log-linear between maturities, and at the last spot rate beyond them."""
        logs = np.log(self.factors)
        inside = np.interp(time, np.r_[0.0, self.maturities], np.r_[0.0, logs])
        return np.exp(inside * np.maximum(time / self.maturities[-1], 1))


def payout_pv(*, payout: Array, rates: Array | Curve, loss_timing: Numbers = 0.5) -> Numbers:
    """The sum of share x discount factor. Shim (2006), section 4.1, pays at year end: ``loss_timing`` 1."""
    if isinstance(rates, Curve):
        return sum(share * rates.discount(year + loss_timing) for year, share in enumerate(payout))
    if len(rates) == 1:
        return present_value(payout, rates[0], loss_timing)
    if len(rates) < len(payout):
        raise OutOfRange("rates", f"has {len(rates)} years, but payout has {len(payout)}")
    return sum(share * np.power(1 + rates[year], -year - loss_timing) for year, share in enumerate(payout))


def tax_discount_factors(*, payout: Array, tax_discount_rate: float) -> Table:
    """Reserves at each year end, discounted from mid-year payments as the DCF and IRR models discount them."""
    reserves = tax_reserves(payout, tax_discount_rate, 0.5)
    unpaid = np.r_[opening_unpaid(payout)[1:], 0.0]
    return Table.of(
        {
            "Year": range(1, len(payout) + 1),
            "Paid": payout,
            "Unpaid": unpaid,
            "Discounted unpaid": reserves,
            "Discount factor": [
                reserve / left if abs(left) > 1e-12 else None for reserve, left in zip(reserves, unpaid)
            ],
            "Deduction": tax_deductions(payout, reserves),
        }
    )
