"""The indication's working in a workbook: each figure is a cell, with its number and its formula in words."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from xlpricing.core.errors import OutOfRange, PricingError
from xlpricing.core.intervals import Interval
from xlpricing.core.rounding import Rounding
from xlpricing.filing.frame import input_words
from xlpricing.filing.frame.line_filing import LineFiling, number_of
from xlpricing.ratemaking import working
from xlpricing.ratemaking.indication import Indication
from xlpricing.ratemaking.working import Arithmetic, Operand, Unit, Working
from xlpricing.writer import Column, Formula, Ref, Row, Sheet, fmt, xl
from xlpricing.writer.input_cells import format_of
from xlpricing.writer.serial_dates import date_cell, decimal_year

_CELL_NAMES = {"expenses": "fixed_expenses", "effective_date": "rates_effective"}
# A defined name would hide the function of the same spelling.
_CELL_NAMES |= {"large_loss_load": "large_loss_share", "onlevel_factors": "onlevel_factor"}
_NAMED_RESULTS = (
    "indicated_rate_change",
    "indicated_average_rate",
    "indicated_premium",
    "permissible_loss_ratio",
    "expected_losses",
    "cost_multiplier",
    "expense_constant",
)
_OF_THE_PERIODS = ("start", "length")
_KEY = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class _RoundingInCells(Rounding):
    def to_places(self, value: Operand, places: int) -> Operand:
        if isinstance(value, Formula):
            return xl.ROUND(value, places) if self.as_shown else value
        return super().to_places(value, places)


def _is_nan(value: Operand) -> bool:
    return isinstance(value, float) and math.isnan(value)


def _as_range(items: Sequence[Operand]) -> Ref | None:
    """Where they are a table's cells, one under another. Another coverage's row may part two numbered rows."""
    first = items[0]
    if len(items) > 1 and all(
        isinstance(item, Ref)
        and not item.has_note
        and (item.sheet, item.columns) == (first.sheet, first.columns)
        and item.rows[0] == first.rows[0] + at
        for at, item in enumerate(items)
    ):
        return first.through(items[-1])
    return None


class InCells(Arithmetic):
    """Arithmetic on formulas. What a step refuses becomes a guard of the filing."""

    def __init__(self, filing: LineFiling | None = None) -> None:
        self._guarded = filing

    def sum(self, items: Sequence[Operand]) -> Operand:
        if not items:
            return xl.SUM(0)
        cells = _as_range(items)
        return sum(items[1:], items[0]) if cells is None else xl.SUM(cells)

    def dot(self, left: Sequence[Operand], right: Sequence[Operand]) -> Operand:
        ranges = _as_range(left), _as_range(right)
        return (
            self.sum([one * other for one, other in zip(left, right)])
            if None in ranges
            else xl.SUMPRODUCT(*ranges)
        )

    def least(self, one: Operand, other: Operand) -> Operand:
        return xl.MIN(one, other)

    def root(self, value: Operand) -> Operand:
        return xl.SQRT(value)

    def either(self, test: Operand, if_so: Operand, if_not: Operand) -> Operand:
        return xl.IF(test, if_so, if_not)

    def filled_or(self, value: Operand, otherwise: Operand) -> Operand:
        return xl.IF(xl.COUNT(value) > 0, value, otherwise)

    def require(self, failing: Operand, name: str, reason: str, quoted: Operand = None) -> None:
        if self._guarded is None or not isinstance(failing, Formula):
            return
        before, mark, after = f"{input_words.label(name)}: {input_words.spelled_out(reason)}.".partition("{}")
        self._guarded.guard(failing, xl.join(before, xl.ROUND(quoted, 4), after) if mark else before)

    def unless(
        self,
        failing: Operand,
        value: Operand,
        name: str,
        reason: str,
        quoted: Operand = None,
        error: type[PricingError] = OutOfRange,
    ) -> Operand:
        self.require(failing, name, reason, quoted)
        return xl.IF(failing, xl.NA(), value)


class OnSheets(InCells, Working):
    """Rows and columns are numbered in one run through an exhibit."""

    sheet: Sheet

    def __init__(self, filing: LineFiling, case: Indication) -> None:
        shown = _RoundingInCells(case.shown.rounding, case.shown.factor_places)
        InCells.__init__(self, filing)
        Working.__init__(self, case.experience.periods, case.experience.latest, shown, case.by_loss_ratio)
        self.filing, self.case = filing, case
        ratio = fmt.percent(1 if shown.as_shown else 2)
        self.formats = {
            Unit.FACTOR: fmt.decimals(shown.factor_places),
            Unit.RATIO: ratio,
            Unit.COST: ratio if case.by_loss_ratio else fmt.CENTS,
            Unit.CENTS: fmt.CENTS,
            Unit.AMOUNT: fmt.AMOUNT,
            Unit.PERCENT: fmt.percent(2),
            Unit.DECIMAL: fmt.decimals(3),
        }
        self.places: dict[str, str] = {}  # The exhibit that gave each figure or column.
        self._labels: dict[str, str] = {}
        self._numbers: dict[str, int] = {}  # Of those on the present exhibit.
        self._count = 0

    def turn_to(self, sheet: Sheet) -> None:
        self.sheet, self._numbers, self._count = sheet, {}, 0

    def sourced(self, *names: str) -> str:
        return self.filing.sourced(*names)

    def section(self, title: str, *sourced: str, headed: bool = True) -> None:
        super().section(title)
        if headed:
            self.sheet.heading(title)
        elif not self.sheet.sections:
            self.sheet.sections.append(self.sheet.row)
        self.source(*sourced)

    def source(self, *names: str) -> None:
        if said := self.sourced(*names):
            self.note(said)

    def note(self, text: str) -> None:
        self.sheet.line(text, "note")

    def _in_words(self, how: str, own: Sequence[str] = ()) -> str:
        """With each key as its number here, or as its label and exhibit. A table numbers its ``own``."""

        def referred(match: re.Match[str]) -> str:
            key = match[1]
            if key in own:
                return match[0]
            if key in self._numbers:
                return f"({self._numbers[key]})"
            return f"{self._labels[key][0].lower()}{self._labels[key][1:]} in {self.places[key]}"

        text = _KEY.sub(referred, how)
        return text[:1].upper() + text[1:]

    def _row(self, key: str, label: str, content: Any, style: str, note: str, role: str = "plain") -> Ref:
        self._count += 1
        self._numbers[key] = self._count
        return self.sheet.field(f"({self._count}) {label}", content, style, note, role)

    def keep(self, key: str, label: str, value: Operand, unit: Unit | None = None) -> Operand:
        self.places[key], self._labels[key] = number_of(self.sheet), label
        return super().figure(key, label, value, unit)

    def keep_column(self, key: str, heading: str, cells: Ref) -> None:
        self.places[key], self._labels[key] = number_of(self.sheet), heading
        self.columns[key] = [cells[at, 0] for at in range(len(cells.rows))]

    def _format(self, key: str, unit: Unit | None) -> str:
        return format_of(key) if unit is None else self.formats[unit]

    def figure(
        self, key: str, label: str, value: Operand, unit: Unit | None, how: str = "", *, result: bool = False
    ) -> Operand:
        cell = self._row(
            key, label, value, self._format(key, unit), self._in_words(how), "result" if result else "plain"
        )
        if key == "experience_cost":
            cell = self.filing.name(
                "projected_loss_ratio" if self.by_loss_ratio else "projected_pure_premium", cell
            )
        return self.keep(key, label, self.filing.name(key, cell) if key in _NAMED_RESULTS else cell, unit)

    def _input(self, name: str, label: str, value: Operand, style: str) -> Ref:
        source = self.sourced(name) if name in self.filing.line.values else "The default"
        cell = self._row(name, label, value, style, source, "input")
        return self.filing.name(_CELL_NAMES.get(name, name), cell)

    def given(self, name: str, label: str, value: Operand, unit: Unit | None = None) -> Operand:
        if name in self.figures:
            return self.repeat(name, label)
        return self.keep(name, label, self._input(name, label, value, self._format(name, unit)), unit)

    def spare(self, name: str, label: str, unit: Unit) -> Operand:
        cell = self._row(name, label, None, self.formats[unit], "Not given", "input")
        self.places[name], self._labels[name] = number_of(self.sheet), label
        self.spares[name] = self.filing.name(name, cell)
        return self.spares[name]

    def is_blank(self, spare: Operand) -> Operand:
        return xl.COUNT(spare).equals(0)

    def note_either(self, test: Operand, if_so: str, if_not: str) -> None:
        self.sheet.line(xl.IF(test, if_so, if_not), "note")

    def given_date(self, name: str, label: str, year: Operand) -> Operand:
        cell, style = self._input(name, label, *date_cell(year)), self.formats[Unit.DECIMAL]
        year = self._row(name, "As a decimal year", decimal_year(cell), style, "A month is a twelfth of a year")
        return self.keep(name, label, year, Unit.DECIMAL)

    def repeat(self, key: str, label: str = "") -> Operand:
        figure = self.figures[key]
        style = self._format(figure.key, figure.unit)
        return self._row(key, label or figure.label, figure.value, style, f"From {self.places[key]}")

    def brought(self, key: str, label: str, value: Operand, unit: Unit) -> Operand:
        home = self.places.get(key) or self.filing.exhibit_of(
            self.filing.cells["profit_provision" if key == "profit" else "variable_expense"]
        )
        return self.figure(key, label, value, unit, f"From {home}")

    def same(self, key: str, as_key: str) -> None:
        super().same(key, as_key)
        self.places[key], self._labels[key] = self.places[as_key], self._labels[as_key]

    @property
    def by_calendar_year(self) -> bool:
        """Then a period's start is its name."""
        return all(period.is_calendar_year for period in self.periods)

    def period_labels(self) -> Sequence[Operand]:
        if self.by_calendar_year:
            return self.columns.get("start") or [period.start for period in self.periods]
        return [period.name for period in self.periods]

    def period_names(self) -> Column:
        return Column("Year" if self.by_calendar_year else "Period", self.period_labels())

    def as_written(self, column: working.Column, keys: Sequence[str] = ()) -> Column:
        """``keys`` are those of its table's columns."""
        key, heading, unit, values, how, total = column

        def worked(row: Row) -> Operand:
            assert callable(values)
            return values(lambda each: row[each] if each in keys else self.columns[each][row.index])

        if values is None:
            how = f"From {self.places[key]}" if key not in self._numbers else f"({self._numbers[key]})"
            return Column(heading, self.columns[key], self.formats[unit], key=key, how=how, total=total or None)
        content: Any = worked if callable(values) else [None if _is_nan(each) else each for each in values]
        role = "plain" if callable(values) or key in _OF_THE_PERIODS else "input"
        return Column(heading, content, self.formats[unit], role, key, self._in_words(how, keys), total or None)

    def table(self, *columns: working.Column, heading: str = "", rows: Sequence[str | Interval] = ()) -> None:
        first = self.period_names()
        if rows:
            first = Column(heading, [row if isinstance(row, str) else row.name for row in rows])
        sets_periods = self.by_calendar_year and columns[0].key in _OF_THE_PERIODS
        columns = columns[len(_OF_THE_PERIODS) :] if sets_periods else columns
        keys = [column.key for column in columns]
        if self._count and self.sheet.row > self.sheet.sections[-1] + 2:
            self.sheet.gap()
        table = self.sheet.table(first, *(self.as_written(each, keys) for each in columns), first=self._count + 1)
        self.sheet.gap()
        if sets_periods:
            self.keep_column("start", "Year", table["Year"])
            self.columns["length"] = [1.0] * len(self.periods)
        for column in columns:
            self._count += 1
            self._numbers[column.key] = self._count
            if column.values is not None:
                self.keep_column(column.key, column.heading, table[column.key])
            if isinstance(column.values, list) and column.key not in _OF_THE_PERIODS:
                self.filing.name(_CELL_NAMES.get(column.key, column.key), table[column.key])
