"""Expenses over past years: from amounts to ratios, their mean and a selection.

Werner and Modlin (2016), chapter 7.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted, same_size
from xlpricing.core.labelled import Labelled, label_key
from xlpricing.core.rounding import Rounding
from xlpricing.core.tables import Array
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.working import Column, InRow, Operand, Unit, Working

_GENERAL = re.compile(r"\b(general|gen|genl|admin\w*|overhead|g ?& ?a)\b(?! agen)", re.IGNORECASE)


class Row(Enum):
    """What a row of the table holds."""

    WRITTEN = "written premium"
    EARNED = "earned premium"
    PREMIUM = "premium"
    LOSSES = "losses"
    LOSSES_AND_ALAE = "losses and ALAE"
    UNDERWRITING = "underwriting expense"
    ALLOCATED = "allocated expense"
    UNALLOCATED = "unallocated expense"
    ADJUSTMENT = "all adjustment expense"


PREMIUMS, LOSSES = (Row.WRITTEN, Row.EARNED, Row.PREMIUM), (Row.LOSSES, Row.LOSSES_AND_ALAE)
OF_CLAIMS = (Row.ALLOCATED, Row.UNALLOCATED, Row.ADJUSTMENT)


@dataclass(frozen=True)
class Item:
    """A row as it was typed. Its ``figures`` are None where it has only a selection.

    ``basis`` is what the user says that it is measured against, and ``basis_words`` are the words for that.
    """

    label: str
    kind: Row
    figures: Array | None
    basis: Row | None = None
    basis_words: str = ""


@dataclass(frozen=True)
class ExpenseTable(Labelled):
    """Its rows are years, and its columns are ``bases`` and then ``items``. With no bases, figures are ratios."""

    bases: tuple[Item, ...] = ()
    items: tuple[Item, ...] = ()

    def base_of(self, item: Item, name: str) -> Item | None:
        """The row that an item is divided by: the one that it names, or the usual one, or the only one."""
        if not self.bases or item.figures is None:
            return None
        found = [base for base in self.bases if label_key(base.label) == label_key(item.basis_words)]
        found = found or [base for base in self.bases if base.kind is (item.basis or usual_basis(item))]
        if not found and item.basis not in (None, Row.PREMIUM):
            reason = f"{quoted(item.label)} is against {quoted(item.basis_words)}, but the table has no such row"
            raise UnreadableInput(name, reason)
        found = found or list(self.bases)
        if len(found) > 1:
            both = f"{quoted(found[0].label)} or {quoted(found[1].label)}"
            raise UnreadableInput(name, f"{quoted(item.label)} could be against {both}; name one under Basis")
        return found[0]

    def basis_of(self, item: Item, name: str) -> Row:
        base = self.base_of(item, name)
        return base.kind if base else item.basis or (Row.LOSSES if item.kind in OF_CLAIMS else Row.PREMIUM)


def usual_basis(item: Item) -> Row:
    """General expense is incurred through the term, and the others at its start."""
    if item.kind in OF_CLAIMS:
        return Row.LOSSES_AND_ALAE if item.kind is Row.UNALLOCATED else Row.LOSSES
    return Row.EARNED if _GENERAL.search(item.label) else Row.WRITTEN


@dataclass(frozen=True)
class ExpenseYears:
    """``name`` and ``selection`` are those of the two inputs. ``selected`` is NaN where the mean is taken."""

    name: str
    selection: str
    table: ExpenseTable
    selected: Array

    @classmethod
    def of(cls, given: Given, name: str, selection: str) -> "ExpenseYears | None":
        if not given.has(name):
            given.leave("there is no table of those expenses by year", selection)
            return None
        table = given.take(name)
        selected = given.take(selection, np.full(len(table.items), np.nan))
        same_size(selection, len(selected), name, len(table.items), "items")
        return cls(name, selection, table, selected)

    @property
    def years(self) -> Sequence[str]:
        return self.table.row_names("Year")

    def bases(self) -> list[Row]:
        return [self.table.basis_of(item, self.name) for item in self.table.items]

    def ratios(self, key: str) -> Sequence[Operand]:
        """As numbers, at full precision."""
        work = Working([], [], Rounding(), True)
        self.work(work, key)
        return work.columns[key]

    def _typed(self, work: Working) -> dict[str, list[Operand]]:
        """The figures of each row that has any, by its label."""
        rows = [row for row in (*self.table.bases, *self.table.items) if row.figures is not None]
        figures = np.array([row.figures for row in rows])
        are_amounts = bool(self.table.bases)
        unit = Unit.PERCENT if not are_amounts else Unit.AMOUNT if figures.max() >= 1000 else Unit.DECIMAL
        keys = [f"{self.name}_{number}" for number in range(1, len(self.years) + 1)]
        columns = (Column(key, year, unit, list(each)) for key, year, each in zip(keys, self.years, figures.T))
        work.table(*columns, heading="Amount" if are_amounts else "Ratio", rows=[row.label for row in rows])
        typed = {row.label: [work.columns[key][at] for key in keys] for at, row in enumerate(rows)}
        for base in self.table.bases:
            failing = work.sum([1 * (each <= 0) for each in typed[base.label]]) > 0
            work.require(failing, self.name, f"the {base.kind.value} must be above 0 in every year")
        return typed

    def _by_year(self, work: Working, typed: dict[str, list[Operand]], item: Item) -> list[Operand]:
        if item.figures is None:
            return [None] * len(self.years)
        if base := self.table.base_of(item, self.name):
            return [work.shown.ratio(top / bottom) for top, bottom in zip(typed[item.label], typed[base.label])]
        return typed[item.label]

    def _label(self, item: Item) -> str:
        base = self.table.base_of(item, self.name)
        is_one_of_two = base and sum(each.kind is base.kind for each in self.table.bases) > 1
        basis = base.label if base and is_one_of_two else self.table.basis_of(item, self.name).value
        return f"{item.label}, to {basis}"

    def work(self, work: Working, key: str) -> None:
        """Leaves each item's ratio in the column ``key``."""
        items, typed, mean = self.table.items, self._typed(work), f"{key}_mean"
        ratios = [self._by_year(work, typed, item) for item in items]
        place, columns = f"{key}_place", []
        work.columns[place] = range(len(items))

        def in_rows(figures: Sequence[Operand]) -> Callable[[InRow], Operand]:
            return lambda of: figures[of(place)]

        def ratio_used(of: InRow) -> Operand:
            has_years = items[of(place)].figures is not None
            return work.filled_or(of(self.selection), of(mean)) if has_years else of(self.selection)

        if self.table.bases:
            how = "The year's amount over that of the item's basis, and so for each year"
            columns = [
                Column(f"{key}_{at}", year, Unit.PERCENT, in_rows(each), "" if at else how)
                for at, (year, each) in enumerate(zip(self.years, zip(*ratios)))
            ]
        means = tuple(
            None if item.figures is None else work.shown.ratio(work.sum(each) / len(each))
            for item, each in zip(items, ratios)
        )
        work.table(
            *columns,
            Column(mean, "Mean", Unit.PERCENT, in_rows(means), "The mean of the years' ratios"),
            Column(self.selection, "Selected", Unit.PERCENT, list(self.selected)),
            Column(
                key,
                "Ratio used",
                Unit.PERCENT,
                ratio_used,
                f"{{{self.selection}}}, or {{{mean}}} where that is blank",
                total=True,
            ),
            heading="Expense",
            rows=list(map(self._label, items)),
        )
        used = work.columns[key]
        failing = work.sum([1 * (each < 0) + 1 * (each >= 1) for each in used]) > 0
        work.require(failing, self.name, "a ratio is below 0 or at least 100%; check that all are in one unit")
