"""Claims, one by one or in bands of size, and their sums up to and above an amount."""

from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from xlpricing.core.errors import MissingInput, refuse
from xlpricing.core.tables import Array, Numbers

BANDS_ASSUMED = "A band with no bounds is taken to lie wholly on one side of each {}, the side of its average."
CUTS_A_BAND = (
    "{} falls inside a band of claims, whose losses cannot be split there; use an edge, or split the band"
)
MAY_CUT_A_BAND = "{} may fall inside a band of claims, whose losses cannot be split; give the bands' From and To"


def _inside(amounts: Numbers, lows: Array, highs: Array) -> Numbers:
    """Whether each amount is strictly inside any of some intervals."""
    wide = lows < highs
    return np.searchsorted(np.sort(lows[wide]), amounts) > np.searchsorted(np.sort(highs[wide]), amounts, "right")


@dataclass(frozen=True)
class Claims:
    """A row is one claim or a band of them. All amounts are from the ground up, with any deductible put back.

    ``sizes`` are averages, and NaN for a band whose losses are not given. ``lows`` and ``highs`` bound the claims
    of a row, and where it ``is_bounded`` the table gave them. A policy with no limit has an infinite one.
    """

    counts: Array
    sizes: Array
    lows: Array
    highs: Array
    is_bounded: np.ndarray
    policy_limits: Array
    deductibles: Array

    @classmethod
    def one_by_one(cls, amounts: Array) -> "Claims":
        ones = np.ones(len(amounts))
        return cls(ones, amounts, amounts, amounts, ones > 0, ones * np.inf, ones * 0)

    def taken(self, rows: np.ndarray) -> "Claims":
        return Claims(*(getattr(self, each.name)[rows] for each in fields(self)))

    def censored(self, limits: Array) -> "Claims":
        """As if the policies had had these limits, which cut no band."""
        sizes = np.where(np.isnan(self.sizes) & (limits < self.highs), limits, self.sizes)
        return replace(self, sizes=np.minimum(sizes, limits), policy_limits=limits)

    @cached_property
    def _reach(self) -> tuple[Array, Array]:
        """The least and the most that a claim of each row can be. The others of a band leave it only so much."""
        others = np.where(self.counts > 1, self.counts - 1, np.nan)
        least = self.sizes - others * (self.highs - self.sizes)
        most = self.sizes + others * (self.sizes - self.lows)
        return np.fmax(self.lows, least), np.fmin(self.highs, most)

    @cached_property
    def _is_assumed(self) -> np.ndarray:
        return ~self.is_bounded & np.less(*self._reach)

    @property
    def has_assumed_bands(self) -> bool:
        return bool(self._is_assumed.any())

    def cut_by(self, amounts: Numbers) -> Numbers:
        """Whether each amount falls inside the bounds that the table gives for a band."""
        lows, highs = self._reach
        return _inside(amounts, lows[self.is_bounded], highs[self.is_bounded])

    def could_exceed(self, amounts: Numbers) -> Numbers:
        """Whether each amount is above every average, though a band with no bounds may hold a larger claim."""
        return (amounts > self.sizes.max()) & (amounts < self._reach[1][self._is_assumed].max(initial=0))

    def doubted(self, amounts: Numbers, *, together: bool = True) -> Numbers:
        """Whether the averages show that an amount may not be an edge of the bands that have no bounds.

        Among like policies the lowest band starts at the bottom, and a lone band holds every size. Only one edge
        lies between two averages, so amounts that are asked for ``together`` cannot share that room with each
        other or with a policy's limit. Above the last average, a policy's limit is taken to be an edge.
        """
        doubts = np.zeros(np.shape(amounts), bool)
        terms = np.column_stack([self.policy_limits, self.deductibles])
        for limit, deductible in np.unique(terms[self._is_assumed], axis=0):
            like = (self.policy_limits == limit) & (self.deductibles == deductible)
            sizes = np.sort(np.nan_to_num(self.sizes[like], nan=limit, posinf=np.inf))
            lows, highs = (ends[like & self._is_assumed] for ends in self._reach)
            is_suspect = (amounts < sizes[0]) | (len(sizes) == 1)
            if together:
                others = np.unique(self.policy_limits[self.policy_limits < limit])
                edges = np.union1d(amounts[amounts <= limit], others)
                room = np.searchsorted(sizes, amounts)
                rooms = np.searchsorted(sizes, edges[~np.isin(edges, sizes)])
                is_shared = np.bincount(rooms, minlength=len(sizes) + 1)[room] > 1
                is_edge = np.isin(amounts, sizes) | ((room == len(sizes)) & np.isin(amounts, others))
                is_suspect |= is_shared & ~is_edge & self._borders(like)[room]
            doubts |= is_suspect & _inside(amounts, lows, highs)
        return doubts

    def _borders(self, like: np.ndarray) -> np.ndarray:
        """For each room between the sizes, whether a band with no bounds stands next to it."""
        is_band = self._is_assumed[like][np.argsort(self.sizes[like])]
        return np.r_[is_band, False] | np.r_[False, is_band]

    def refuse_cuts(self, argument: str, amounts: Array) -> None:
        for is_cut, reason in ((self.cut_by(amounts), CUTS_A_BAND), (self.doubted(amounts), MAY_CUT_A_BAND)):
            refuse(is_cut.any(), argument, reason, amounts[is_cut])

    @cached_property
    def _sums(self) -> tuple[Array, Array, Array, Array]:
        """In order of size: the sizes, the losses before each, and the losses and claims from each on."""
        order = np.argsort(self.sizes)
        sizes, counts = self.sizes[order], self.counts[order]
        losses = sizes * counts
        later_losses, later_counts = (np.r_[each[::-1].cumsum()[::-1], 0] for each in (losses, counts))
        return sizes, np.r_[0, losses.cumsum()], later_losses, later_counts

    def up_to(self, amounts: Numbers) -> Numbers:
        """The sum of min(claim, amount), for amounts that cut no band."""
        if np.any(np.isnan(self.sizes)) and np.max(amounts) >= self.highs[np.isnan(self.sizes)].min():
            raise _no_losses()
        sizes, before, _, counts = self._sums
        within = np.searchsorted(sizes, amounts, "right")
        return before[within] + amounts * counts[within]

    def above(self, amounts: Numbers) -> Numbers:
        """The sum of max(claim - amount, 0), for amounts that cut no band."""
        if np.isnan(self.sizes).any():
            raise _no_losses()
        sizes, _, losses, counts = self._sums
        within = np.searchsorted(sizes, amounts, "right")
        return losses[within] - amounts * counts[within]


def _no_losses() -> MissingInput:
    return MissingInput("claims", "a band's Losses are blank, and this result needs them")
