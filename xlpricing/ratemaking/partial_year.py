"""A latest period that was valued before its end, and so may be only partly earned."""

from dataclasses import replace

import numpy as np

from xlpricing.core.errors import MissingInput, UnreadableInput, refuse
from xlpricing.core.findings import Finding
from xlpricing.core.intervals import Interval
from xlpricing.core.triangle import latest
from xlpricing.ratemaking.developed import Developed
from xlpricing.ratemaking.experience import HAIR, Experience
from xlpricing.ratemaking.given import Given

_USUAL_GROWTH = (0.9, 1.15)
_NEAR, _FAR = 0.3, 0.12
"""A volume is plainly one of the two if it is within the first share of the way to the other, and is the second
away from that, in logarithms."""


def _plainly(experience: Experience, share: float) -> tuple[np.ndarray, np.ndarray]:
    """Whether the latest volume is that of the part, and whether it is that of the whole, by those before it."""
    volumes = experience.amounts.get("earned_premium", experience.amounts.get("earned_exposures"))
    order = sorted(range(len(experience.periods)), key=lambda at: experience.periods[at].start)
    if volumes is None or len(order) < 2:
        return np.array(False), np.array(False)
    *earlier, previous, last = volumes[order]
    growth = np.clip(previous / earlier[-1], *_USUAL_GROWTH) if earlier else 1
    short, gap = -np.log(last / previous / growth), -np.log(share)
    partial = (np.abs(short - gap) < _NEAR * gap + _FAR / 2) & (short > max(_FAR, (1 - _NEAR) * gap))
    return partial, (short < _NEAR * gap) & (gap - short > _FAR)


def _decided(given: Given, experience: Experience, period: Interval, share: float) -> bool:
    """Whether it is partly earned, where latest_period does not say."""
    partial, whole = _plainly(experience, share)
    valued = f"{period.name} is valued at {share * period.years * 12:.3g} months"
    volume = "premium" if experience.has_premium else "exposure"
    reason = f"{valued}, and its {volume} could be that of those months or of the whole; give partial or whole"
    refuse(~(partial if partial.any() else whole), "latest_period", reason, error=MissingInput)
    size, choice = ("those months'", "partial") if partial.any() else ("a whole period's", "whole")
    reason = (
        f"{valued}, and its {volume} looks like {size}, so it is taken as {choice}; give latest_period to be sure"
    )
    given.findings.append(Finding("latest_period", reason))
    return choice == "partial"


def with_part_earned(
    given: Given, experience: Experience, developed: Developed | None
) -> tuple[Experience, Developed | None]:
    """A partly earned period ends at its valuation, and takes that share of its origin's ultimate losses."""
    last = experience.latest[-1]
    period, share = experience.periods[last], 1.0
    if developed:
        triangle = developed.development.triangle
        share = float(triangle.ages[latest(triangle.values)[1][developed.rows[last]]]) / triangle.origin_months
    if developed is None or not HAIR < share < 1 - HAIR:
        if given.take("latest_period") == "partial":
            reason = (
                f"is partial, but no reported_triangle values {period.name} before its end, so the part is unknown"
            )
            raise UnreadableInput("latest_period", reason)
        return experience, developed
    choice = given.take("latest_period")
    if not (choice == "partial" if choice else _decided(given, experience, period, share)):
        return experience, developed
    if experience.by_policy_year:
        reason = (
            f"policy year {period.name} is still being written; leave it out, or give its whole premium and"
            " latest_period whole"
        )
        raise UnreadableInput("latest_period", reason)
    periods = [replace(each, years=each.years * share) if each is period else each for each in experience.periods]
    shares = [share if each is period else 1.0 for each in experience.periods]
    return replace(experience, periods=periods), replace(developed, shares=shares)
