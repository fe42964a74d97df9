"""The numbers and bands among a variable's levels, in order: where a number falls, and their gaps and overlaps."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xlpricing.core.tables import Array
from xlpricing.rating.levels import Band, LevelKey

UNMATCHED = -1
_PLACES = 9  # Binary noise beyond these decimals never moves a number out of its level.


class Span(NamedTuple):
    """The numbers of one level, with both ends."""

    low: float
    high: float
    level: int
    band: Band | None


class Between(NamedTuple):
    """The numbers that two levels both hold, or that lie between them."""

    first: int
    second: int
    low: float
    high: float

    def holds(self, numbers: Array) -> np.ndarray:
        clear = np.round(numbers, _PLACES)
        return (clear >= self.low) & (clear <= self.high)


def _span(key: float | Band, level: int) -> Span:
    band = key if isinstance(key, Band) else Band(key, key)
    low, high = np.round([band.low, band.high], _PLACES).tolist()
    return Span(
        low if band.holds_low else math.nextafter(low, math.inf),
        high if band.holds_high else math.nextafter(high, -math.inf),
        level,
        key if isinstance(key, Band) else None,
    )


def _runs_on(span: Span, after: Span) -> bool:
    """Whether the next level starts one step of the last written digit later, as 25-69 does after 16-24."""
    if span.band is None or not span.band.holds_high or (after.band and not after.band.holds_low):
        return False
    step = 10.0 ** -max(span.band.places, after.band.places if after.band else 0)
    return math.isclose(after.low - span.high, step, rel_tol=1e-6)


class Ranges:
    """A band runs up to a level that follows straight on, so 24.5 is in 16-24 when 25-69 is next."""

    def __init__(self, levels: Mapping[LevelKey, int], is_interpolated: bool) -> None:
        spans = [_span(key, level) for key, level in levels.items() if not isinstance(key, str)]
        spans.sort(key=lambda span: span[:2])
        if not is_interpolated:
            for at, (span, after) in enumerate(pairwise(spans)):
                if _runs_on(span, after):
                    spans[at] = span._replace(high=math.nextafter(after.low, -math.inf))
        self.spans, self.is_interpolated = spans, is_interpolated

    def overlap(self) -> Between | None:
        for span, after in pairwise(self.spans):
            if after.low <= span.high:
                return Between(span.level, after.level, after.low, min(span.high, after.high))
        return None

    def gaps(self, *, beside_numbers: bool = False) -> list[Between]:
        """Between two bands, or with ``beside_numbers`` between a band and a number too."""
        found = []
        for span, after in () if self.is_interpolated else pairwise(self.spans):
            low, high = math.nextafter(span.high, math.inf), math.nextafter(after.low, -math.inf)
            if low <= high and (span.band or after.band if beside_numbers else span.band and after.band):
                found.append(Between(span.level, after.level, low, high))
        return found

    def find(self, numbers: Array) -> tuple[np.ndarray, np.ndarray, Array]:
        """Each number's level or UNMATCHED, the next level, and how far towards that it is interpolated."""
        share = np.zeros(len(numbers))
        if not self.spans:
            return np.full(len(numbers), UNMATCHED), np.full(len(numbers), UNMATCHED), share
        lows, highs, levels = (np.array([span[part] for span in self.spans]) for part in range(3))
        clear = np.round(numbers, _PLACES)
        at = np.searchsorted(lows, clear, side="right") - 1
        is_inside = (at >= 0) & (clear <= highs[at])
        if not self.is_interpolated:
            found = np.where(is_inside, levels[at], UNMATCHED)
            return found, found, share
        is_between = ~is_inside & (at >= 0) & (at < len(lows) - 1)
        start = highs[at[is_between]]
        share[is_between] = (numbers[is_between] - start) / (lows[at[is_between] + 1] - start)
        return np.where(is_inside | is_between, levels[at], UNMATCHED), levels[at + is_between], share
