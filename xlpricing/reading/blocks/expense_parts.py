"""The values of a table of expenses by year: its figures, selections and fixed shares."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted, shown
from xlpricing.core.labelled import Labels, first_repeat, label_key
from xlpricing.core.tables import Array
from xlpricing.inputs import INPUTS
from xlpricing.ratemaking.expense_years import LOSSES, PREMIUMS, ExpenseTable, Item, Row
from xlpricing.reading.blocks import column_units, expense_labels, word_columns
from xlpricing.reading.blocks.entries import Entry, entry_of
from xlpricing.reading.blocks.expense_labels import Extra, is_percent, kind_of
from xlpricing.reading.blocks.expense_regions import Region
from xlpricing.reading.blocks.sheet import ROW, Role, Sheet
from xlpricing.reading.date_cells import as_written

REMARKS = {Extra.AVERAGE: Role.NOTE, Extra.TOTAL: Role.NOTE, Extra.NOTE: Role.NOTE, Extra.SOURCE: Role.SOURCE}
_AS_AMOUNTS = (0.01, 0.1)  # Figures under 1 that come to this share of their basis could be amounts or ratios.
ROUNDING = 0.0006  # Of a ratio that is typed to a tenth of a percent.


class ExpensePart:
    """The underwriting expenses of one table, or its claim expenses."""

    def __init__(self, sheet: Sheet, region: Region, rows: list[int], of_claims: bool) -> None:
        self.sheet, self.region, self.of_claims = sheet, region, of_claims
        self.name, self.selection = (
            ("lae_history", "selected_lae") if of_claims else ("expense_history", "selected_expenses")
        )
        self.years = [at for at in region.years if any(sheet.is_filled(row, at) for row in rows)]
        self.bases = [row for row in rows if self._kind(row) in (*PREMIUMS, *LOSSES) and self._has_years(row)]
        items = [row for row in rows if self._kind(row) not in (*PREMIUMS, *LOSSES)]
        self.items = [row for row in items if self._has_years(row) or self._beside(row, Extra.SELECTED)]
        title = sheet.upright.text(*region.title) if region.title else ""
        self.heading = f"{title} {sheet.text(region.top, region.left)}".strip()

    def _label(self, row: int) -> str:
        return self.sheet.text(row, self.region.left)

    def _kind(self, row: int) -> Row:
        return kind_of(self._label(row)) or Row.UNDERWRITING

    def _has_years(self, row: int) -> bool:
        return any(self.sheet.is_filled(row, at) for at in self.years)

    def _column(self, extra: Extra) -> int | None:
        found = [at for at, each in self.region.extras.items() if each is extra]
        if len(found) > 1 and extra not in REMARKS:
            both = " and ".join(quoted(self.sheet.text(self.region.top, at)) for at in found[:2])
            raise UnreadableInput(self.name, f"{both} say the same of each item; keep one")
        return found[0] if found else None

    def _beside(self, row: int, extra: Extra) -> str:
        return "" if (at := self._column(extra)) is None else self.sheet.text(row, at)

    def _refusal(self, row: int, at: Any, reason: str) -> UnreadableInput:
        return UnreadableInput(self.name, f"{quoted(self._label(row))} {reason} ({self.sheet.address(row, at)})")

    def _figures(self, row: int) -> Array:
        for at in self.years:
            self.sheet.cells[row : row + 1, at : at + 1].pass_errors(self.name)
            if not self.sheet.is_number(row, at):
                lack, year = self.sheet.cells.lack_of_number(row, at), self.sheet.text(self.region.top, at)
                raise self._refusal(row, at, f"of {year} {lack}; type 0 if there was none")
        figures: Array = self.sheet.cells.numbers[row, self.years]
        if row in self.bases and (figures <= 0).any():
            raise self._refusal(row, self.years, "must be above 0 in every year")
        return figures

    def _is_marked(self, row: int) -> bool:
        return is_percent(self._label(row)) or any("%" in self.sheet.text(row, at) for at in self.years)

    def _are_amounts(self, figures: dict[int, Array]) -> bool:
        """Whether the items are to be divided by a basis. Size alone settles it only where that is plain."""
        items = [row for row in self.items if row in figures and figures[row].any()]
        if not self.bases or not items:
            return bool(self.bases)
        base = np.mean([figures[row] for row in self.bases])
        if all(map(self._is_marked, self.bases)) or base <= 1:
            return True
        small = [row for row in items if self._is_marked(row) or np.abs(figures[row]).max() < 1]
        share = sum(figures[row].mean() for row in items) / base
        if is_percent(self.heading) or all(map(self._is_marked, items)):
            return False
        if small == items and share < _AS_AMOUNTS[0]:
            return False
        for row in small:
            if self._is_marked(row) or base > 100 or (small == items and share < _AS_AMOUNTS[1]):
                raise self._refusal(row, self.years, "could be ratios among amounts; give every item one way")
        return True

    def _ratios(self, rows: list[int]) -> dict[int, Array]:
        cells = self.sheet.cells[rows, :][:, self.years]
        texts = [self.heading, *map(self._label, rows), self.sheet.text(self.region.top, self.years[0])]
        spec = replace(INPUTS[self.selection], name=self.name)
        numbers = column_units.in_own_unit(spec, "%" if any(map(is_percent, texts)) else "", cells, False).numbers
        for row, figures in zip(rows, numbers):
            if figures.max() >= 1:
                needs = "Losses" if self.of_claims else "Written premium or Earned premium"
                raise self._refusal(row, self.years, f"holds amounts, so its table needs a row of {needs}")
        return dict(zip(rows, numbers))

    def _item(self, row: int, figures: Array | None) -> Item:
        words = self._beside(row, Extra.BASIS) if row in self.items else ""
        named = [self._kind(base) for base in self.bases if label_key(self._label(base)) == label_key(words)]
        basis = named[0] if named else expense_labels.basis_of(words)
        if words and basis not in (LOSSES if self.of_claims else PREMIUMS):
            wanted = "losses, or losses and ALAE" if self.of_claims else "written or earned"
            raise self._refusal(row, self._column(Extra.BASIS), f"has the basis {quoted(words)}; give {wanted}")
        return Item(self._label(row), self._kind(row), figures, basis, words)

    def _table(self, beside_premium: bool) -> ExpenseTable:
        rows, sheet = [*self.bases, *self.items], self.sheet
        years = as_written(sheet.cells[self.region.top : self.region.top + 1, self.years].transposed()).labels()
        for labels in (years, list(map(self._label, rows))):
            if (twice := first_repeat(list(map(label_key, labels)))) is not None:
                raise UnreadableInput(self.name, f"{quoted(labels[twice])} is given twice in its table")
        column_units.refuse_mixed_scales([(INPUTS[self.name], self._label(row)) for row in rows])
        figures = {row: self._figures(row) for row in rows if self._has_years(row)}
        if not self._are_amounts(figures):
            for row in self.bases:
                reason = f"{quoted(self._label(row))} is not used, since the items are ratios already"
                sheet.report(self.name, reason, sheet.address(row, self.years))
            is_unclear = self.of_claims and (beside_premium or "prem" in self.heading.lower())
            figures = self._ratios([row for row in self.items if row in figures]) if figures else {}
            if is_unclear and (bare := [row for row in figures if not self._beside(row, Extra.BASIS)]):
                reason = "could be a share of premium or of losses; give amounts and a row of Losses, or a Basis"
                raise self._refusal(bare[0], self.years, reason)
            self.bases = []
        bases, items = (
            tuple(self._item(row, figures.get(row)) for row in each) for each in (self.bases, self.items)
        )
        blank = np.full(len(years), np.nan)
        values = np.column_stack([figures.get(row, blank) for row in (*self.bases, *self.items)])
        return ExpenseTable(
            values, Labels.of(years), Labels.of([each.label for each in bases + items]), bases, items
        )

    def _listed(self, name: str, at: int) -> Array:
        """A column's ratios, with NaN for a blank."""
        cells, spec = self.sheet.cells[self.items, at : at + 1], INPUTS[name]
        cells.pass_errors(name)
        for row in self.items:
            if (row, at) in self.sheet.words:
                raise self._refusal(row, at, self.sheet.cells.lack_of_number(row, at))
        numbers: Array = column_units.in_own_unit(spec, self.sheet.text(self.region.top, at), cells, True).numbers[
            :, 0
        ]
        for row, number in zip(self.items, numbers):
            if number < 0 or number > spec.domain.largest:
                heading = quoted(self.sheet.text(self.region.top, at))
                raise self._refusal(
                    row, at, f"has {shown(number)} under {heading}, which takes a share such as 12%"
                )
        return numbers

    def _fixed_shares(self) -> tuple[Array, int] | None:
        found = []
        for extra in (Extra.FIXED, Extra.VARIABLE, Extra.TYPE):
            at, texts = self._column(extra), [self._beside(row, extra) for row in self.items]
            if at is None or not any(texts):
                continue
            if extra is not Extra.TYPE:
                shares = self._listed("fixed_shares", at)
                found.append((shares if extra is Extra.FIXED else (1 - shares).round(12), at))
            elif (said := word_columns.fixed_shares_in([text or "variable" for text in texts])) is not None:
                found.append((np.array(said), at))
            else:
                reason = "the column of types is not used, as it holds more than Fixed and Variable"
                self.sheet.report(self.name, reason, self.sheet.address(self.items, at))
        if len(found) > 1 and (np.abs(found[0][0] - found[1][0]) > 0.005).any():
            raise UnreadableInput("fixed_shares", "the fixed and variable shares of an item must add up to 100%")
        return found[0] if found else None

    def _check_averages(self, table: ExpenseTable) -> None:
        if (at := self._column(Extra.AVERAGE)) is None:
            return
        for row, item in zip(self.items, table.items):
            if item.figures is None or not self.sheet.is_number(row, at) or self._beside(row, Extra.SELECTED):
                continue
            base, typed = table.base_of(item, self.name), self.sheet.cells.numbers[row, at]
            mean = np.mean(item.figures / base.figures if base and base.figures is not None else item.figures)
            is_of_amounts = base is not None and abs(typed - item.figures.mean()) <= 0.5
            if not is_of_amounts and min(abs(typed - mean), abs(typed / 100 - mean)) > ROUNDING:
                reason = (
                    f"{quoted(item.label)} takes its mean of {mean:.2%}; to use this average, head it Selected"
                )
                self.sheet.report(self.name, reason, self.sheet.address(row, at))

    def _entry(self, name: str, rows: list[int], columns: list[int], value: Any) -> Entry:
        sheet, region = self.sheet, self.region
        sources = dict.fromkeys(filter(None, (self._beside(row, Extra.SOURCE) for row in self.bases + self.items)))
        cells, row = sheet.cells[rows, :][:, columns], sheet.place(region.top, region.left) // ROW
        entry = entry_of(INPUTS[name], row, cells, ["; ".join(sources)] if sources else [], sheet.name)
        return replace(entry, value=value)

    def entries(self, beside_premium: bool) -> Iterator[Entry]:
        if not self.years:
            raise self._refusal(
                self.items[0], self.region.years, "has no figures; for ratios alone, drop the years"
            )
        table, sheet = self._table(beside_premium), self.sheet
        self._check_averages(table)
        yield self._entry(self.name, sorted(self.bases + self.items), self.years, table)
        if (at := self._column(Extra.SELECTED)) is not None:
            for row in (row for row in self.bases if sheet.is_filled(row, at)):
                reason = f"the selection for {quoted(self._label(row))} is not used; only ratios are selected"
                sheet.report(self.name, reason, sheet.address(row, at))
            if not np.isnan(selected := self._listed(self.selection, at)).all():
                yield self._entry(self.selection, self.items, [at], selected)
        fixed = self._fixed_shares()
        if self.of_claims:
            if fixed and np.nansum(fixed[0]):
                raise self._refusal(
                    self.items[int(np.nanargmax(fixed[0]))], fixed[1], "follows the losses, so none is fixed"
                )
            return
        yield self._entry(
            "expense_items", self.items, [self.region.left], Labels.of([each.label for each in table.items])
        )
        if fixed:
            for row in np.array(self.items)[np.isnan(fixed[0])].tolist():
                reason = f"{quoted(self._label(row))} has no share, so it is taken as wholly variable"
                sheet.report("fixed_shares", reason, sheet.address(row, fixed[1]))
            yield self._entry("fixed_shares", self.items, [fixed[1]], np.nan_to_num(fixed[0]))
