"""Development factors from a cumulative triangle. Zero is a value; NaN is unknown."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from xlpricing.core.errors import NoSolution, PricingError, refuse
from xlpricing.core.tables import Table, first_true
from xlpricing.core.triangle import Triangle
from xlpricing.development.exclusions import Exclusion, left_out_by_all

TAILS = (0.5, 50)  # A factor outside these is a percentage.


def link_rows(triangle: Triangle, age: int, last_n: int | None) -> np.ndarray:
    """The latest origins that are known at an age and at the next."""
    return np.flatnonzero(~np.isnan(triangle.values[:, age : age + 2]).any(axis=1))[-(last_n or 0) :]


def link(
    triangle: Triangle, age: int, average: str, last_n: int | None, left_out: np.ndarray | None = None
) -> tuple[float, int]:
    """The factor from one age to the next, and the number of years behind it.

    Weighted, it is the sum at the later age over the sum at the earlier. Otherwise it is the mean of the ratios,
    and ``exclude_high_low`` first drops the highest and the lowest of three or more. The links that are
    ``left_out`` go once ``last_n`` has taken its years, so no earlier year takes their place.
    """
    span = f"from age {triangle.age_names[age]} to {triangle.age_names[age + 1]}"
    rows = link_rows(triangle, age, last_n)
    if not rows.size:
        raise NoSolution("triangle", f"no year is known at both ages, so there is no factor {span}")
    if left_out is not None and not (rows := rows[~left_out[rows, age]]).size:
        among = f" in the last {last_n:.0f} origins" if last_n else ""
        raise NoSolution(
            "triangle",
            f"every link ratio {span}{among} is excluded, so there is no factor; keep one, or for reported"
            " losses give that factor in selected_factors",
        )
    start, end = triangle.values[rows, age], triangle.values[rows, age + 1]
    if average != "weighted":
        if (at := first_true((start == 0) & (end != 0))) is not None:
            origin = triangle.row_names("row")[rows[at]]
            raise NoSolution(
                "triangle", f"{origin} grows from zero {span}, so it has no ratio; use the weighted average"
            )
        start, end = start[start != 0], end[start != 0]
    if not start.size or start.sum() <= 0:
        total = "zero" if start.sum() == 0 else "less than zero"
        raise NoSolution("triangle", f"the losses to be developed {span} sum to {total}, so there is no factor")
    if average == "exclude_high_low" and len(start) > 2:
        middle = np.argsort(end / start)[1:-1]
        start, end = start[middle], end[middle]
    factor = end.sum() / start.sum() if average == "weighted" else np.mean(end / start)
    if not 0 < factor < np.inf:
        raise NoSolution("triangle", f"the losses fall to zero or below {span}, so there is no factor")
    return factor, len(start)


def require_two_ages(triangle: Triangle) -> None:
    refuse(triangle.values.shape[1] < 2, "triangle", "has one age; development needs at least two")


def dev_factors(
    *,
    triangle: Triangle,
    average: str = "weighted",
    last_n: int | None = None,
    excluded: Sequence[Exclusion] | None = None,
) -> Table:
    """Age-to-age factors, and their product to the last age. D'Arcy and Gorvett (1998), Exhibit 11."""
    require_two_ages(triangle)
    labels, left_out = triangle.age_names, left_out_by_all(triangle, excluded)
    rows: list[list[Any]] = []
    onward: Any = 1.0
    for age in reversed(range(len(labels) - 1)):
        factor: Any
        try:
            factor, count = link(triangle, age, average, last_n, left_out)
            onward = onward if isinstance(onward, PricingError) else onward * factor
        except NoSolution as error:
            factor, onward, count = error, error, 0
        developed = onward if isinstance(onward, PricingError) else 1 / onward
        rows.insert(0, [f"{labels[age]}-{labels[age + 1]}", factor, onward, developed, count])
    if not any(row[-1] for row in rows):
        raise rows[0][1]
    return Table(["Ages", "Factor", "To last age", "Share developed", "Years"], rows)


def require_factor(tail: float) -> None:
    reason = "{} is not a tail factor; for 3% more after the last age, enter 1.03"
    refuse((tail < TAILS[0]) | (tail >= TAILS[1]), "tail", reason, tail)
