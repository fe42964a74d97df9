"""Before and after against size-matched controls. Shim (2006), section 4.2 and Table 6."""

from typing import Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import MissingInput, NoSolution, refuse, same_size, within_limit
from xlpricing.core.tables import Array, Table
from xlpricing.estimation.regression import quietly


def _match(sizes: Array, control_sizes: Array) -> Any:
    """A different control for each firm, with the least sum of squared log size ratios."""
    from scipy.optimize import linear_sum_assignment

    reason = f"has {len(control_sizes)} firms, too few to give each of {len(sizes)} its own control"
    refuse(len(control_sizes) < len(sizes), "control_sizes", reason)
    within_limit(len(sizes) * len(control_sizes), limits.RANGE_CELLS, "control_sizes", "possible pairs")
    return linear_sum_assignment(np.subtract.outer(np.log(sizes), np.log(control_sizes)) ** 2)[1]


def _tests(differences: Array, noise: float) -> list[Any]:
    """t and its p, then the sign statistic (positives less negatives, halved) and its p. Both are two-sided."""
    from scipy.stats import binomtest, ttest_1samp

    positive, negative = int((differences > noise).sum()), int((differences < -noise).sum())
    sign = [
        (positive - negative) / 2,
        binomtest(positive, positive + negative).pvalue if positive + negative else 1.0,
    ]
    if np.ptp(differences) <= noise:
        return [
            NoSolution("after", "every pair differs by the same amount, so there is no t statistic")
        ] * 2 + sign
    with quietly():
        return [*ttest_1samp(differences, 0.0), *sign]


def matched_pairs(
    *,
    before: Array,
    after: Array,
    control_before: Array,
    control_after: Array,
    sizes: Array | None = None,
    control_sizes: Array | None = None,
) -> Table:
    """Each firm less its control: before, after, and in the change. Standard deviations divide by n - 1."""
    same_size("after", len(after), "before", len(before))
    same_size("control_after", len(control_after), "control_before", len(control_before))
    refuse(len(before) < 2, "before", "1 observation is too few; at least 2 are needed", error=NoSolution)
    if sizes is not None and control_sizes is not None:
        same_size("sizes", len(sizes), "before", len(before))
        same_size("control_sizes", len(control_sizes), "control_before", len(control_before))
        chosen = _match(sizes, control_sizes)
        control_before, control_after = control_before[chosen], control_after[chosen]
    elif sizes is not None or control_sizes is not None:
        raise MissingInput(
            "sizes" if sizes is None else "control_sizes", "matching needs the sizes of both groups"
        )
    same_size("control_before", len(control_before), "before", len(before))
    firms, controls = (np.stack([a, b, b - a]) for a, b in ((before, after), (control_before, control_after)))
    rows: list[Any] = []
    for group, values in (("Firms", firms), ("Controls", controls), ("Difference", firms - controls)):
        rows.append([f"{group}: mean", *values.mean(axis=1)])
        rows.append([f"{group}: standard deviation", *values.std(axis=1, ddof=1)])
        rows.append([f"{group}: median", *np.median(values, axis=1)])
    noise = 1e-13 * max(np.abs(firms).max(), np.abs(controls).max())
    rows += zip(
        ["t", "p of t", "Sign statistic", "p of sign test"], *(_tests(each, noise) for each in firms - controls)
    )
    return Table(["Statistic", "Before", "After", "Change"], [*rows, ["Pairs", *[len(before)] * 3]])
