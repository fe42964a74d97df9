"""The expenses, and the data behind the trends."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from xlpricing.core.triangle import YEAR
from xlpricing.files.unfilled import TO_FILL
from xlpricing.filing.roll.later import as_label, label_later
from xlpricing.filing.roll.parts import LastYear, Part, Remark, figures, with_column, with_sources
from xlpricing.filing.roll.rule import Treatment
from xlpricing.ratemaking.expense_years import ExpenseTable

_HISTORIES = {
    "expense_history": ("The expenses by year", "selected_expenses"),
    "lae_history": ("The claim expenses by year", "selected_lae"),
}


def _shares(last: LastYear, name: str, count: int) -> list[Any]:
    return figures(np.broadcast_to(last.values[name], count), name) if name in last.values else []


def _expense_ratios(last: LastYear) -> Part:
    names, count = ("expense_items", "expense_ratios", "fixed_shares"), len(last.values["expense_ratios"])
    items = last.values.get("expense_items") or [f"Item {number + 1}" for number in range(count)]
    rows = [["Expense", "Ratio"], *map(list, zip(items, _shares(last, "expense_ratios", count)))]
    rows = with_column(rows, "Share fixed", _shares(last, "fixed_shares", count))
    return Part(names, with_sources(rows, last.sources_by_row(names, count), last.source(*names)), "The expenses")


def _in_time(years: list[str]) -> list[int]:
    """The places of some labels of one form, oldest first."""
    labels = list(map(as_label, years))
    is_one_kind = len(set(map(type, labels))) == 1
    return sorted(range(len(years)), key=(labels if is_one_kind else years).__getitem__)


def _expense_history(last: LastYear, name: str) -> Iterator[Part | Remark]:
    table: ExpenseTable = last.values[name]
    (title, selection), years = _HISTORIES[name], list(table.row_names("Year"))
    oldest, *kept = order = _in_time(years)
    new, unit = label_later(years[order[-1]]), name if table.bases else selection
    rows = [["Expense", *(as_label(years[at]) for at in kept), new]]
    for row in (*table.bases, *table.items):
        cells = [None] * len(years) if row.figures is None else [*figures(row.figures[kept], unit), TO_FILL]
        rows.append([row.label, *cells])
    above, names = [None] * len(table.bases), [name, selection]
    rows = with_column(rows, "Selected", above + _shares(last, selection, len(table.items)))
    if name == "expense_history":
        rows = with_column(rows, "Share fixed", above + _shares(last, "fixed_shares", len(table.items)))
        names += ["expense_items", "fixed_shares"]
    rows = with_column(rows, "Basis", above + [item.basis_words or None for item in table.items])
    yield Part(tuple(names), with_sources(rows, (), last.source(name)), title)
    yield Remark(Treatment.MOVED, title, f"It gains {new}, and the figures for {years[oldest]} are dropped.")


def _trend_data(last: LastYear) -> Iterator[Part | Remark]:
    data = last.values["trend_data"]
    texts = list(data.rows) if data.rows else [str(number + 1) for number in range(len(data.values))]
    per_year = max(YEAR // ((data.rows and data.rows.months) or 3), 1)
    names = data.column_names("Series")
    rows = [
        ["trend_data", *names],
        *([as_label(text), *figures(row, "trend_data")] for text, row in zip(texts, data.values) if text),
        *([label_later(text, per_year), *[TO_FILL] * len(names)] for text in texts[-per_year:]),
    ]
    if source := last.source("trend_data"):
        rows = [["trend_data", source], [None, *names], *rows[1:]]
    yield Part(("trend_data",), rows, "The data behind the trends")
    text = (
        "It gains a year. Restate any series of premium at the new rate level, and losses at their new valuation."
    )
    yield Remark(Treatment.EXTENDED, "trend_data", text)


def series_tables(last: LastYear) -> Iterator[Part | Remark]:
    if "trend_data" in last.values:
        yield from _trend_data(last)
    if "expense_ratios" in last.values:
        yield _expense_ratios(last)
    for name in filter(last.values.__contains__, _HISTORIES):
        yield from _expense_history(last, name)
