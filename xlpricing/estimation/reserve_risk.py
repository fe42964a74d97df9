"""How far first estimates of losses were from the latest. Wang, Major, Pan and Leong, section 3.3."""

import numpy as np

from xlpricing.core.errors import MissingInput, NoSolution, OutOfRange, refuse, same_size
from xlpricing.core.tables import Array, Table, as_typed, first_true
from xlpricing.core.triangle import Triangle, latest


def reserve_risk(*, triangle: Triangle, premium: Array) -> Table:
    """The latest against the first estimate of each year's loss ratio, from an incurred triangle. Section 3.3.

    The first estimate is at the first age by which the origin has ended, since the premium is the whole origin's.
    A year with no later valuation has not developed, so it is shown but takes no part in the maxima. A year with
    no initial losses has no relative change.
    """
    start = int(np.searchsorted(triangle.ages, triangle.origin_months))
    refuse(start == len(triangle.ages), "triangle", "no origin has ended by its last age", error=NoSolution)
    origins, first = triangle.row_names("Row"), triangle.values[:, start]
    same_size("premium", len(premium), "triangle", len(first), "years")
    if (row := first_true(premium <= 0)) is not None:
        raise OutOfRange("premium", f"must be above 0, but is {premium[row]:g} for {origins[row]}")
    last, age = latest(triangle.values)
    if (row := first_true(np.isnan(first) & (age >= start))) is not None:
        raise MissingInput("triangle", f"the first valuation of {origins[row]} is unknown")
    developed = age > start
    refuse(not developed.any(), "triangle", "no year has a second valuation", error=NoSolution)
    points = [(b - a) / size if seen else None for a, b, size, seen in zip(first, last, premium, developed)]
    relative = [b / a - 1 if seen and a > 0 else None for a, b, seen in zip(first, last, developed)]
    maxima = [max((each for each in column if each is not None), default=None) for column in (points, relative)]
    return Table.of(
        {
            "Origin": [as_typed(origin) for origin in origins],
            "Initial loss ratio": np.where(age < start, np.array(None), first / premium),
            "Ultimate loss ratio": np.where(age < start, np.array(None), last / premium),
            "Difference": points,
            "Relative change": relative,
        },
        ["Maximum", None, None, *maxima],
    )
