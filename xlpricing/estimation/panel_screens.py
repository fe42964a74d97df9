"""Which firm-years of a panel are fit to use. Zhang and Nielson (2009), section 3.2."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import (
    OutOfRange,
    quoted,
    within_limit,
)
from xlpricing.core.tables import Numbers, first_true

if TYPE_CHECKING:
    from pandas import DataFrame

TEXT_COLUMNS = ("firm", "line")
AMOUNTS = ["premium", "losses", "expenses", "reserves"]


def keyed_frame(records: dict[str, Any], argument: str, key: list[str]) -> "DataFrame":
    """The records, of which no two may have the same ``key``."""
    from pandas import DataFrame

    frame = DataFrame(records)
    if (at := first_true(frame.duplicated(key))) is not None:
        row = frame.iloc[at]
        named = ", ".join(quoted(row[part]) if part in TEXT_COLUMNS else f"{row[part]:g}" for part in key)
        raise OutOfRange(argument, f"{named} has more than one row")
    return frame


def actual_margin(premium: Numbers, losses: Numbers, expenses: Numbers) -> Numbers:
    """1 - (losses + expenses) / premium, undiscounted and before tax."""
    return 1 - (losses + expenses) / premium


@dataclass(frozen=True)
class Screens:
    """A panel's rows, with the limits that they are held to."""

    panel: dict[str, Any]
    min_years: int
    max_margin: float
    min_premium: float
    runoff_multiple: float

    @cached_property
    def _rows(self) -> "DataFrame":
        rows = keyed_frame(self.panel, "panel", ["firm", "year", "line"])
        within_limit(rows["line"].nunique(), limits.LINES, "panel", "lines")
        return rows

    @cached_property
    def firm_years(self) -> "DataFrame":
        """Totals for each firm and year, with the reason for leaving it out, or an empty text."""
        grouped = self._rows.groupby(["firm", "year"], sort=False)
        for column in ("equity", "tax_rate"):
            distinct = grouped[column].nunique()
            if (at := first_true(distinct > 1)) is not None:
                firm, year = distinct.index[at]
                raise OutOfRange(
                    "panel", f"{quoted(firm)} has more than one {column} in {year:g}; give the firm's on each row"
                )
        years = grouped[AMOUNTS].sum().join(grouped[["equity", "tax_rate"]].first())
        years["margin"] = actual_margin(years.premium, years.losses, years.expenses)
        years["reason"] = np.select(
            [years.premium <= self.min_premium, ~(years.margin.abs() <= self.max_margin)],
            [f"premium is not above {self.min_premium:g}", f"margin is beyond {self.max_margin:.0%}"],
            "",
        )
        kept = (years.reason == "").groupby("firm", sort=False).transform("sum")
        years.loc[(years.reason == "") & (kept < self.min_years), "reason"] = (
            f"the firm has under {self.min_years} usable years"
        )
        negative_line = (grouped.premium.min() < 0) | (grouped.reserves.min() < 0)
        unpriced = (years.reason == "") & (negative_line | (years.equity <= 0) | (years.reserves <= 0))
        years["for_beta"] = years.reason == ""
        years.loc[unpriced, "reason"] = (
            "a premium, reserve or equity is not positive; used for the firm's beta only"
        )
        return years

    @cached_property
    def priced_rows(self) -> "DataFrame":
        """The rows of the firm-years that pass, by firm and year, marked where the line is in run-off.

        Reserves over a vanishing premium would swamp a mean of ratios. A row's ``limit`` on that ratio is
        ``runoff_multiple`` times its line's median over all years, taken as at least 1.
        """
        rows = self._rows.set_index(["firm", "year"])
        rows = rows[rows.index.isin(self.firm_years.index[self.firm_years.reason == ""])]
        ratios = rows.reserves / rows.premium.where(rows.premium > 0)
        median = ratios.groupby(rows["line"].to_numpy()).transform("median").to_numpy()
        limit = self.runoff_multiple * np.fmax(median, 1)
        return rows.assign(limit=limit, runoff=rows.reserves > limit * rows.premium)
