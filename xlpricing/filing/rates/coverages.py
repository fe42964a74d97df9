"""The coverages of the new rates, as the workbook has them: their lines, their names, and what they share."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple, TypeVar

from xlpricing.case.total import combined, total_of
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.proposal import change_proposed
from xlpricing.filing.frame.total_table import figures_of, has_change
from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.rating.new_rates import Basis, CoverageRates
from xlpricing.rating.plan import Plan, Variable
from xlpricing.writer import Formula, Ref, Sheet, xl

Item = TypeVar("Item")
LONG_TABLE = 36  # Levels. A longer table may outrun a page, and so has a sheet whose headings repeat.


class Rated(NamedTuple):
    """A coverage that has a plan, with the line that it is, or all the lines if it rates them as a whole."""

    rates: CoverageRates
    plan: Plan
    filings: Sequence[LineFiling]

    @property
    def name(self) -> str:
        return self.rates.name

    @property
    def is_solved(self) -> bool:
        """Where the plan has no base rate, it is the change in that rate which is solved."""
        return self.rates.is_solved or self.plan.base_rate.current is None


class Table(NamedTuple):
    """A variable whose levels and factors are the same in each of some coverages, which have their own premium."""

    coverages: list[Rated]
    variables: list[Variable]

    @property
    def variable(self) -> Variable:
        return self.variables[0]


def is_rerated(whole: WholeFiling) -> bool:
    return whole.rates is not None and whole.rates.basis is Basis.RERATED


def rated_coverages(whole: WholeFiling) -> list[Rated]:
    return [
        Rated(each, each.plan, whole.filings if each.line is None else [whole.filings[each.line]])
        for each in (whole.rates.coverages if whole.rates else ())
        if each.plan is not None
    ]


def _kind(variable: Variable) -> tuple[bool, ...]:
    return variable.is_interpolated, variable.is_new, variable.is_removed, variable.is_regrouped


def _tables_of(coverages: Sequence[Rated]) -> list[Table]:
    """Each variable once, however many coverages have it. Those of one name stand together."""
    by_name: dict[str, dict[object, Table]] = {}
    for coverage in coverages:
        for variable in coverage.plan.variables:
            levels = tuple((each.label, each.current, each.proposed) for each in variable.levels)
            table = by_name.setdefault(variable.name, {}).setdefault((levels, _kind(variable)), Table([], []))
            table.coverages.append(coverage)
            table.variables.append(variable)
    return [table for tables in by_name.values() for table in tables.values()]


def like_tables(coverages: Sequence[Rated]) -> list[list[Table]]:
    """In sets that differ only in their factors, and so can stand side by side."""
    alike: dict[object, list[Table]] = {}
    for table in _tables_of(coverages):
        variable = table.variable
        levels = tuple((each.label, each.current is None, each.proposed is None) for each in variable.levels)
        alike.setdefault((variable.name, levels, _kind(variable)), []).append(table)
    return list(alike.values())


def in_bands(items: Sequence[Item], widest: int) -> Iterator[Sequence[Item]]:
    """As many at a time as stand across a page, in bands of about equal width."""
    bands = -(-len(items) // widest)
    return (items[at * len(items) // bands : (at + 1) * len(items) // bands] for at in range(bands))


def repeat_headings(sheet: Sheet) -> None:
    """Every page of a long table shows all that stands above its first row."""
    sheet.repeated = (0, sheet.tables[0].body.rows[0] - 1)


def name_cells(whole: WholeFiling, name: str, ref: Ref, coverages: Sequence[Rated]) -> None:
    """Each coverage's line has the name, or the workbook does where the cells belong to all the lines."""
    filings = list(dict.fromkeys(filing for each in coverages for filing in each.filings))
    if len(whole.filings) == 1 and len(coverages) < len(rated_coverages(whole)):  # One line, rated by coverage
        name = f"{name} {coverages[0].name}"
    stem = re.sub(r"[^a-z0-9]+", "_", name.lower()).strip("_")[:100]
    options = (stem if number == 1 else f"{stem}_{number}" for number in count(1))
    name = next(each for each in options if not any(each in filing.cells for filing in filings))
    if len(filings) == len(whole.filings):
        named = whole.book.name(name, ref)
        for filing in filings:
            filing.cells[name] = named
    else:
        for filing in filings:
            filing.name(name, ref)


def proposed_change(filing: LineFiling) -> Formula | None:
    """The live change that a line proposes, which is its indication unless another is given or typed."""
    indicated = filing.cells.get("indicated_rate_change")
    return filing.cells.get("proposed_change") if indicated is None else change_proposed(filing, indicated)


def target_of(coverage: Rated) -> Formula | float | None:
    """The change that its base rate is to meet. For several lines it is their total, as on the cover."""
    filings, live = coverage.filings, None
    if len(filings) == 1:
        live = proposed_change(filings[0])
    elif all(map(has_change, filings)) and not (totals := total_of([each.line for each in filings])).total.reason:
        parts = [figures_of(each, each["indicated_rate_change"], totals.by_written_premium) for each in filings]
        live = combined(parts).proposed_change
    return live if live is not None and xl.ISNUMBER(live).value else coverage.rates.target
