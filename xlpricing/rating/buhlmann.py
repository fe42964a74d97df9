"""Buhlmann and Straub's credibility, with the variances estimated from the groups' own experience."""

from collections.abc import Sequence

import numpy as np

from xlpricing.core.errors import NoSolution, same_size
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Array, Table
from xlpricing.rating.by_level import as_cell, places_of, refuse_levels


def _beside(ratios: Labelled, weights: Labelled) -> Array:
    """The weights in the order of the ratios. One number is the weight of every ratio."""
    values = weights.values
    if values.size == 1:
        return np.where(np.isnan(ratios.values), 0, values.item())
    edges = (ratios.rows, weights.rows, "groups"), (ratios.columns, weights.columns, "periods")
    for axis, (wanted, labels, things) in enumerate(edges):
        if wanted and labels:
            values = values.take(places_of(wanted, "ratios", labels, "weights"), axis)
        same_size("weights", values.shape[axis], "ratios", ratios.values.shape[axis], things)
    return values


def _checked(groups: Sequence[str], ratios: Array, weights: Array) -> tuple[Array, Array]:
    """With zeros for the periods that are missing."""
    refuse_levels(np.any(weights < 0, axis=1), groups, "weights", "a weight is negative")
    unweighted = np.isnan(weights) & (np.nan_to_num(ratios) != 0)
    refuse_levels(np.any(unweighted, axis=1), groups, "weights", "a ratio has no weight (0 leaves it out)")
    unknown = np.isnan(ratios) & (weights > 0)
    refuse_levels(np.any(unknown, axis=1), groups, "ratios", "a period with weight has no ratio")
    return np.nan_to_num(ratios), np.nan_to_num(weights)


def buhlmann_straub(*, ratios: Labelled, weights: Labelled) -> Table:
    """Z = w / (w + within / between), with the unbiased estimates of both variances.

    The collective mean is weighted by Z. An estimate of the variance between groups that is negative is taken
    as 0: then no group has credibility, and the collective mean is weighted by the weights.
    """
    groups = list(ratios.rows or weights.rows or map(str, range(1, len(ratios.values) + 1)))
    aligned = _beside(ratios, weights)
    same_size("weights", len(groups), "ratios", len(ratios.values), "groups")
    values, each = _checked(groups, ratios.values, aligned)
    sizes = each.sum(axis=1)
    seen = sizes > 0
    freedom = np.count_nonzero(each) - seen.sum()
    if seen.sum() < 2:
        raise NoSolution("ratios", "it takes two groups with weight; give each group a row")
    if not freedom:
        raise NoSolution("ratios", "it takes a group with two periods; give each period a column")
    means = (each * values).sum(axis=1) / np.where(seen, sizes, 1)
    total = sizes.sum()
    overall = sizes @ means / total
    within = (each * (values - means[:, None]) ** 2).sum() / freedom
    spread = sizes @ (means - overall) ** 2 - (seen.sum() - 1) * within
    between = max(spread / (total - sizes @ sizes / total), 0)
    credibility = np.zeros(len(groups))
    if between:
        credibility[seen] = sizes[seen] / (sizes[seen] + within / between)
    collective = credibility @ means / credibility.sum() if between else overall
    return Table.of(
        {
            "Group": map(as_cell, groups),
            "Weight": sizes,
            "Mean": [mean if has_weight else None for mean, has_weight in zip(means, seen)],
            "Credibility": credibility,
            "Estimate": credibility * means + (1 - credibility) * collective,
            "Collective mean": [collective] * len(groups),
            "Between variance": [between] * len(groups),
            "Within variance": [within] * len(groups),
        }
    )
