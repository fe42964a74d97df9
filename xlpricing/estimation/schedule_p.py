"""Benchmarks by line from companies' Schedule P triangles, by the methods of Wang, Major, Pan and Leong."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from xlpricing.errors import NoSolution
from xlpricing.estimation.development import payout_pattern
from xlpricing.estimation.regression import Fit
from xlpricing.estimation.risk import latest, reserve_risk
from xlpricing.estimation.suspects import loss_suspects, premium_suspects
from xlpricing.tables import Array, Labelled, Table

SMALLEST_PREMIUM = 1000.0
"""The paper keeps a company only if every year's premium is at least $1 million. The database is in thousands."""


@dataclass(frozen=True)
class LineData:
    """One line. Each amount is by company, accident year and lag, and is NaN where unknown."""

    codes: Array
    names: list[str]
    years: np.ndarray
    paid: Array
    incurred: Array
    premium: Array


@dataclass(frozen=True)
class LineBenchmarks:
    """The measures of one line, on the companies whose data is sound."""

    data: LineData
    smallest_premium: float = SMALLEST_PREMIUM

    @cached_property
    def premiums(self) -> Array:
        return latest(self.data.premium)[0]

    @cached_property
    def _usual_cells(self) -> Any:
        """The cells that any company reports: a triangle, or the full square of the newer edition."""
        return ~(np.isnan(self.data.paid) & np.isnan(self.data.incurred)).all(axis=0)

    def _reasons(self, company: int) -> Iterator[str]:
        data, premium = self.data, self.premiums[company]
        missing = self._usual_cells & (np.isnan(data.paid[company]) | np.isnan(data.incurred[company]))
        missing[:, 0] |= np.isnan(premium) | ~self._usual_cells[:, 0]
        if missing.any():
            yield f"{missing.sum()} cells are unknown, the first in {data.years[np.argwhere(missing)[0, 0]]}"
        for row, reason in premium_suspects(data.incurred[company], premium):
            yield f"{data.years[row]}: {reason}"
        for row in np.flatnonzero((premium < self.smallest_premium) | (premium <= 0)):
            yield f"{data.years[row]}: premium of {premium[row]:,.0f} is too small; the least kept is {self.smallest_premium:,.0f}"
        for measure in ("paid", "incurred"):
            for row, lag, reason in loss_suspects(getattr(data, measure)[company]):
                yield f"{data.years[row]}, lag {lag + 1}, {measure}: {reason}"

    @cached_property
    def left_out(self) -> dict[int, str]:
        """The first reason for leaving out each suspect company, by its position."""
        reasons = {company: next(self._reasons(company), "") for company in range(len(self.data.codes))}
        return {company: reason for company, reason in reasons.items() if reason}

    @cached_property
    def kept(self) -> np.ndarray:
        return np.setdiff1d(np.arange(len(self.data.codes)), list(self.left_out))

    def premium_kept(self) -> float | None:
        sizes = np.nansum(self.premiums.clip(min=0), axis=1)
        return sizes[self.kept].sum() / sizes.sum() if sizes.any() else None

    def _total(self, amounts: Array) -> Array:
        if not self.kept.size:
            raise NoSolution("companies", "no company's data is sound")
        return amounts[self.kept].sum(axis=0)

    def payout(self) -> Array:
        """Chain ladder on the summed paid triangle. The tail is incurred over paid at the last lag."""
        paid, incurred = self._total(self.data.paid), self._total(self.data.incurred)
        tail = np.nansum(incurred[:, -1]) / np.nansum(paid[:, -1]) if np.nansum(paid[:, -1]) > 0 else 1.0
        return payout_pattern(triangle=Labelled(paid), tail=max(tail, 1.0))

    def loss_ratios(self) -> Array:
        return latest(self._total(self.data.incurred))[0] / self._total(self.premiums)

    def reserve_risk(self) -> Table:
        triangle = Labelled(self._total(self.data.incurred), [str(year) for year in self.data.years])
        return reserve_risk(triangle=triangle, premium=self._total(self.premiums))

    def volatility_on_size(self) -> Fit:
        """Each company's standard deviation of loss ratio on log10 of its mean premium. The paper's section 3.2.3."""
        premiums = self.premiums[self.kept]
        if len(self.data.years) < 2:
            raise NoSolution("years", "one year has no standard deviation")
        volatility = (latest(self.data.incurred[self.kept])[0] / premiums).std(axis=1, ddof=1)
        return Fit(volatility, np.log10(premiums.mean(axis=1))[:, None], ["size"], "companies", intercept=True)
