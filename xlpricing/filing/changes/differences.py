"""The inputs that differ between two blocks, old beside new. A table is told by its years and changed cells."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from xlpricing.case.assumptions import Assumptions, has_experience
from xlpricing.case.changes import root
from xlpricing.core.dates import date_text
from xlpricing.core.intervals import Intervals
from xlpricing.core.labelled import Labelled
from xlpricing.core.triangle import Triangle
from xlpricing.inputs import INPUTS, Axis, Kind
from xlpricing.inputs.matching.by_key import KEYS
from xlpricing.ratemaking.excluded_links import ExcludedLinks
from xlpricing.ratemaking.expense_years import ExpenseTable
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.whatif.walk_groups import part_of
from xlpricing.whatif.walk_values import numbers_of, oldest_first, same

NOT_GIVEN = "Not given"
_FEW_ROWS, _FEW = 3, 6  # So many rows are each named, and so many cells are each given.
_SHORT_LIST = 8
_TOLD_WITH_OTHERS = {*KEYS.values(), "expense_items", "excluded_ages", "excluded_triangles"} - {"experience_years"}
_CHOICES = {
    "chainladder": "Chain ladder",
    "bornhuetter_ferguson": "Bornhuetter-Ferguson",
    "cape_cod": "Cape Cod",
    "exclude_high_low": "Without the high and the low",
}
Cells = dict[tuple[str, str], Any]
"""A table's figures by row and column. A list's column is empty."""


class Difference(NamedTuple):
    """``group`` is a position in the walk's groups."""

    name: str
    group: int
    old: str
    new: str


def _figure(name: str, value: Any) -> str:
    domain = INPUTS[root(name)].domain
    if isinstance(value, str):
        is_a_choice = INPUTS[root(name)].kind is Kind.WORD
        return _CHOICES.get(value, value.replace("_", " ").capitalize()) if is_a_choice else value
    if isinstance(value, bool | np.bool_) or domain.flags:
        return "Yes" if value else "No"
    if domain.calendar and value > 12:
        return date_text(value)
    if domain.percent or INPUTS[root(name)].kind is Kind.PAYOUT:
        return f"{100 * value + 0:.6g}%"
    if abs(value) < 1000 or domain.whole:
        return f"{value + 0:.7g}"
    return f"{value:,.2f}".removesuffix(".00")


def _row_names(name: str, values: Assumptions) -> Sequence[str]:
    """Those of a list that runs along years, dates, items or links. Otherwise none."""
    axis = (*INPUTS[root(name)].axes, None)[0]
    if axis is Axis.EXPERIENCE and has_experience(values):
        return [period.name for period in Experience.of(Given(values)).periods]
    if axis is Axis.CHANGES:
        return list(map(date_text, values.get("change_dates", ())))
    if axis in KEYS and KEYS[axis] in values:
        return [period.name for period in Intervals.of(values[KEYS[axis]]).each()]
    if axis is Axis.LINKS and "reported_triangle" in values:
        ages = [f"{age:g}" for age in values["reported_triangle"].ages]
        return [f"{start}-{end}" for start, end in zip(ages, [*ages[1:], "ultimate"])][: len(values[name])]
    if name == "selected_lae" and "lae_history" in values:
        return [item.label for item in values["lae_history"].items]
    if axis is Axis.EXPENSES and "expense_history" in values:
        return [item.label for item in values["expense_history"].items]
    return list(values.get("expense_items") or ()) if axis is Axis.EXPENSES else ()


def _distinct(names: Iterable[str]) -> list[str]:
    """Two rate changes may share a date."""
    seen: Counter[str] = Counter()
    found = []
    for name in names:
        seen[name] += 1
        found.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return found


def _grid(figures: Any, rows: Sequence[str], columns: Sequence[str]) -> Cells:
    return {
        (row, column): figure
        for row, own in zip(_distinct(rows), figures)
        for column, figure in zip(_distinct(columns), own)
        if not np.isnan(figure)
    }


def _cells(name: str, values: Assumptions) -> Cells | None:
    """None for a single value, or a list that is short enough to print."""
    value = values.get(name)
    if isinstance(value, Triangle):
        origins = value.origin_intervals()
        rows = [period.name for period in origins.each()] if origins else value.row_names("Row")
        return _grid(value.values, rows, [f"at {age:g} months" for age in value.ages])
    if isinstance(value, Intervals):
        return {(period.name, ""): 0 for period in value.each()}
    if not isinstance(value, Labelled | np.ndarray) or not (figures := numbers_of(value)).ndim:
        return None
    rows = _row_names(name, values)
    if isinstance(value, Labelled) and figures.ndim == 2:
        rows = rows if len(rows) == len(figures) else value.row_names("Row")
        cells = _grid(figures, rows, value.column_names("column"))
        for item in value.items if isinstance(value, ExpenseTable) else ():
            if item.basis:
                cells[rows[-1], f"basis of {item.label}"] = item.basis.value
        return cells
    if len(rows) != len(figures):
        if len(figures) <= _SHORT_LIST:
            return None
        rows = [f"value {number}" for number in range(1, len(figures) + 1)]
    return _grid(figures[:, None], rows, [""])


def _rows(cells: Iterable[tuple[str, str]]) -> list[str]:
    return list(dict.fromkeys(row for row, _ in cells))


def _span(rows: Sequence[str]) -> str:
    """Calendar years are told in runs, so that a gap shows."""
    if rows and all(row.isdecimal() for row in rows):
        years = np.sort(np.array(rows, int))
        runs = np.split(years, np.flatnonzero(np.diff(years) > 1) + 1)
        return ", ".join(f"{run[0]}" if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs)
    return ", ".join(rows) if len(rows) <= _FEW_ROWS else f"{rows[0]} to {rows[-1]}"


def _told(name: str, cells: Cells, keys: Iterable[tuple[str, str]]) -> str:
    """Those of some cells that are filled, as in "8,760 (2023)"."""
    told = (f"{_figure(name, cells[key])} ({' '.join(filter(None, key))})" for key in keys if key in cells)
    return "; ".join(told) or ("No such entry" if cells else NOT_GIVEN)


def _whole(name: str, values: Assumptions) -> str:
    if name not in values:
        return NOT_GIVEN
    value = values[name]
    if name == "excluded_origins":
        found = ExcludedLinks.of(Given({each: values[each] for each in values if each != "excluded_valuations"}))
        told = (f"{each.exclusion}{f' ({each.whose.amounts})' if each.whose else ''}" for each in found.each)
        return "; ".join(sorted(told)).replace('"', "")
    if (cells := _cells(name, values)) is not None:
        if len(cells) <= _FEW and not isinstance(value, Intervals):
            return _told(name, cells, cells)
        return _span(_rows(cells))
    if isinstance(value, Labelled | np.ndarray):
        value = numbers_of(value).ravel().tolist()
    return ", ".join(_figure(name, each) for each in value) if isinstance(value, list) else _figure(name, value)


def _count(cells: Sequence[object]) -> str:
    return f"{len(cells):,} cell{'' if len(cells) == 1 else 's'}"


def _of_tables(name: str, old: Cells, new: Cells) -> tuple[str, str] | None:
    keys = [key for key in {**old, **new} if not same(old.get(key), new.get(key))]
    if not keys:
        return None
    old_rows, new_rows = _rows(old), _rows(new)
    if name == "experience_years":
        return _span(old_rows), _span(new_rows)
    is_by_year = INPUTS[root(name)].axes[:1] == (Axis.EXPERIENCE,)
    has_the_years = old_rows == new_rows or name == "selected_ultimates"
    if len(keys) <= _FEW and (has_the_years or not (is_by_year or INPUTS[root(name)].kind is Kind.TRIANGLE)):
        return _told(name, old, keys), _told(name, new, keys)
    changed = [key for key in keys if key in old and key in new]
    added = [key for key in keys if key not in old and key[0] in old_rows]
    emptied = [key for key in keys if key not in new and key[0] in new_rows]
    told = [_span(new_rows) or NOT_GIVEN]
    if added:
        told.append(f"{_count(added)} added to the old rows")
    if emptied:
        told.append(f"{_count(emptied)} emptied")
    if changed:
        where = "" if _rows(changed) == new_rows else f", in {_span(_rows(changed))}"
        told.append(f"{_count(changed)} changed{where}")
    if len(told) == 1 and _span(old_rows) == told[0]:
        told.append(f"{_count(keys)} added or dropped")
    return _span(old_rows) or NOT_GIVEN, "; ".join(told)


def _texts(name: str, before: Assumptions, after: Assumptions) -> tuple[str, str] | None:
    if name != "excluded_origins":
        old, new = _cells(name, before), _cells(name, after)
        if old is not None and new is not None:
            return _of_tables(name, old, new)
        if same(before.get(name), after.get(name)):
            return None
    texts = _whole(name, before), _whole(name, after)
    if texts[0] != texts[1]:
        return texts
    is_the_same = name == "excluded_origins" or texts[0] == NOT_GIVEN
    return None if is_the_same else (texts[0], f"{texts[1]}, differing in later decimals")


def differences_of(before: Assumptions, after: Assumptions) -> list[Difference]:
    """In the order of the walk."""
    before, after = oldest_first(before), oldest_first(after)
    names = [name for name in {**after, **before} if name not in _TOLD_WITH_OTHERS]
    found = ((name, _texts(name, before, after)) for name in names)
    return sorted(
        (Difference(name, part_of(name).group, *texts) for name, texts in found if texts),
        key=lambda each: each.group,
    )
