"""The premiums that a listing brings from the company's own rating system, and how well our rerating
matches them.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import OutOfRange
from xlpricing.core.findings import Finding
from xlpricing.core.tables import Array
from xlpricing.rating.level_matching import Side
from xlpricing.rating.new_rates import Match
from xlpricing.rating.policies import ARGUMENT, Policies

_WORST_CASES, _MATCHING_DOLLARS, _MATCHING_SHARE = 5, 1.0, 0.001


class Listed(NamedTuple):
    """Each row's premium. ``by_coverage`` has it for each coverage, if the listing tells them apart."""

    rows: Array
    by_coverage: Sequence[Array] | None

    def by_policy(self, policies: Policies) -> Array:
        return np.asarray(np.bincount(policies.of_row, self.rows, policies.count), float)


def has_premiums(policies: Policies, coverages: Sequence[str], side: Side) -> bool:
    return bool(policies.premium_heading(side)) or all(policies.premium_heading(side, name) for name in coverages)


def read_premiums(
    policies: Policies, coverages: Sequence[str], side: Side, *, may_be_blank: bool = False
) -> Listed:
    """In a coverage's own column, such as BI current premium, a blank is a coverage that is not carried."""
    listing, own = policies.listing, [policies.premium_heading(side, name) for name in coverages]
    if all(own):
        columns = [np.nan_to_num(listing.numbers(str(heading), may_be_blank=True)) for heading in own]
        return Listed(np.sum(columns, axis=0), columns)
    rows = np.nan_to_num(listing.numbers(str(policies.premium_heading(side)), may_be_blank=may_be_blank))
    if len(coverages) == 1:
        return Listed(rows, [rows])
    carried = [policies.rows_of(name) for name in coverages]
    if sum(each.size for each in carried) != listing.size:
        return Listed(rows, None)
    return Listed(rows, [each.in_listing(each.taken(rows)) for each in carried])


def refuse_no_premium(policies: Policies, current: Array) -> None:
    if (lacking := current <= 0).any():
        kind = "zero" if current.min() == 0 else "zero or negative"
        reason = (
            f"the current premium is {kind} for {policies.counted(lacking)}, so a change in percent has no meaning"
        )
        raise OutOfRange(ARGUMENT, f"{reason}; leave out what is not in force")


class Compared(NamedTuple):
    """``worst_cases`` name policies, so they are for the user alone."""

    match: Match | None
    findings: list[Finding]
    worst_cases: list[str]


def compare(policies: Policies, ours: Array, theirs: Array, side: Side) -> Compared:
    findings, is_known = [], theirs > 0
    if not is_known.all():
        reason = f"the listing's {side} premium is zero, negative or blank for {policies.counted(~is_known)}"
        findings.append(Finding(ARGUMENT, f"{reason}, which are rerated but not compared"))
    known = np.flatnonzero(is_known)
    if not len(known):
        return Compared(None, findings, [])
    if len(known) < len(ours):
        ours, theirs = ours[known], theirs[known]
    gaps = np.abs(ours - theirs)
    shares = gaps / theirs
    apart = np.flatnonzero((gaps > _MATCHING_DOLLARS + 1e-9) & (shares > _MATCHING_SHARE + 1e-12))
    matched = len(ours) - len(apart)
    close = matched + int(np.count_nonzero(shares[apart] <= 0.01 + 1e-12))
    if len(apart) > _WORST_CASES:
        apart = apart[np.argpartition(-shares[apart], _WORST_CASES)[:_WORST_CASES]]
    worst = sorted(apart.tolist(), key=lambda at: -shares[at])
    differences = [float(ours[at] / theirs[at] - 1) for at in worst]
    match = Match(len(ours), matched, close, float(theirs.sum()), float(ours.sum()), differences)
    if worst:
        reason = (
            f"rerating differs from the listing's {side} premium by over a dollar and 0.1% for"
            f" {len(ours) - matched:,} of {len(ours):,} policies; the total differs by {match.difference:+.2%},"
            " and the"
            f" worst by {differences[0]:+.1%}"
        )
        findings.append(Finding(ARGUMENT, reason))
    cases = [
        f"{policies.name(int(known[at]))}: {side} premium {theirs[at]:,.2f} in the listing, {ours[at]:,.2f}"
        " rerated"
        f" ({difference:+.1%})"
        for at, difference in zip(worst, differences)
    ]
    return Compared(match, findings, cases)
