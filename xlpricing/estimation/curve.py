"""Spot rates from par yields."""

import numpy as np

from xlpricing.core.errors import NoSolution, OutOfRange, refuse, shown
from xlpricing.core.tables import Array, Table

HEADER = ("Maturity", "Spot", "Discount factor")


def zero_curve(maturities: Array, par_yields: Array, coupons_per_year: int) -> Table:
    """Bootstrap at each coupon date: factor = (1 - coupon x the earlier factors) / (1 + coupon).

    Par yields are linear between maturities and flat before the first. Spot compounds as often as the coupons.
    """
    order = np.argsort(maturities)
    maturities, par_yields = maturities[order], par_yields[order]
    for repeated in maturities[1:][np.diff(maturities) == 0]:
        raise OutOfRange("maturities", f"{shown(repeated)} years is given twice")
    periods = np.arange(1, int(maturities[-1] * coupons_per_year + 1e-9) + 1)
    refuse(not periods.size, "maturities", "none is as long as one coupon period")
    times = periods / coupons_per_year
    factors: list[float] = []
    annuity = 0.0
    for time, coupon in zip(times, np.interp(times, maturities, par_yields) / coupons_per_year):
        factors.append((1 - coupon * annuity) / (1 + coupon))
        refuse(
            factors[-1] <= 0, "par_yields", "no positive discount factor fits them at {} years", time, NoSolution
        )
        annuity += factors[-1]
    spots = coupons_per_year * (np.array(factors) ** (-1 / periods) - 1)
    return Table.of(dict(zip(HEADER, (times, spots, factors))))
