"""Spot rates from par yields."""

import numpy as np

from xlpricing.core.errors import NoSolution, OutOfRange, refuse, shown
from xlpricing.core.tables import Array, Table, first_true

HEADER = ("Maturity", "Spot", "Discount factor")


def _discount_factors(times: Array, coupons: Array) -> Array:
    """A par bond is worth 1, so at each coupon date factor = (1 - coupon x the earlier factors) / (1 + coupon)."""
    factors: list[float] = []
    annuity = 0.0
    for time, coupon in zip(times, coupons):
        factors.append((1 - coupon * annuity) / (1 + coupon))
        reason = "no positive discount factor fits them at {} years"
        refuse(factors[-1] <= 0, "par_yields", reason, time, NoSolution)
        annuity += factors[-1]
    return np.array(factors)


def _spot_rates(factors: Array, periods: np.ndarray, coupons_per_year: int) -> Array:
    """The rate at which (1 + rate / coupons_per_year) ^ -periods is the factor."""
    return coupons_per_year * (factors ** (-1 / periods) - 1)


def zero_curve(maturities: Array, par_yields: Array, coupons_per_year: int) -> Table:
    """The bootstrap, with a row for each coupon date. Coupons are paid at the end of their periods.

    Par yields are linear between maturities and flat before the first. Spot compounds as often as the coupons.
    """
    order = np.argsort(maturities)
    maturities, par_yields = maturities[order], par_yields[order]
    if (at := first_true(np.diff(maturities) == 0)) is not None:
        raise OutOfRange("maturities", f"{shown(maturities[at + 1])} years is given twice")
    periods = np.arange(1, int(maturities[-1] * coupons_per_year + 1e-9) + 1)
    refuse(not periods.size, "maturities", "none is as long as one coupon period")
    times = periods / coupons_per_year
    factors = _discount_factors(times, np.interp(times, maturities, par_yields) / coupons_per_year)
    return Table.of(dict(zip(HEADER, (times, _spot_rates(factors, periods, coupons_per_year), factors))))
