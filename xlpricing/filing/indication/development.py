"""Loss development: the triangle, its link ratios, their averages and the selection."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from xlpricing.core.triangle import latest
from xlpricing.development.factors import link_rows
from xlpricing.development.ultimates import Development
from xlpricing.filing.frame.line_filing import NEW_FILING, number_of
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.filing.profit.payout import cells_in, guard_links, weighted_link, write_triangle
from xlpricing.ratemaking.developed import Developed
from xlpricing.ratemaking.working import Unit
from xlpricing.writer import Column, Formula, Ref, Sheet, fmt, xl

_AVERAGES = {"weighted": "Weighted", "simple": "Simple", "exclude_high_low": "Without highest and lowest"}
_SHOWN = [("weighted", None), ("weighted", 3), ("simple", None), ("simple", 3), ("exclude_high_low", None)]


def _average(amounts: Ref, ratios: Ref, rows: Any, age: int, average: str) -> Formula:
    if not rows.size:
        return xl.NA()
    if average == "weighted":
        return weighted_link(amounts, rows, age)
    cells = cells_in(ratios[:, age], rows)
    if average == "simple" or len(rows) < 3:
        return xl.AVERAGE(*cells)
    middle = (xl.SUM(*cells) - xl.MAX(*cells) - xl.MIN(*cells)) / (xl.COUNT(*cells) - 2)
    return xl.IF(xl.COUNT(*cells) > 2, middle, xl.AVERAGE(*cells))


def _row(sheet: Sheet, label: str, cells: list[Any], style: str, role: str = "plain") -> Ref:
    sheet.put(sheet.row, 0, label, role="result" if role != "plain" else role)
    for column, content in enumerate(cells, 1):
        sheet.put(sheet.row, column, content, style, role)
    return sheet.ref(sheet.skip(1), 1, 1, len(cells))


def _link_ratios(work: OnSheets, sheet: Sheet, development: Development, amounts: Ref, links: list[str]) -> Ref:
    triangle = development.triangle

    def ratio(row: int, age: int) -> Formula | None:
        if np.isnan(triangle.values[row, age : age + 2]).any():
            return None
        return xl.IF(amounts[row, age].equals(0), "", amounts[row, age + 1] / amounts[row, age])

    sheet.heading("Link ratios", "Losses at the next age over losses at this age.")
    rows = [
        [origin, *(ratio(row, age) for age in range(len(links)))]
        for row, origin in enumerate(triangle.row_names("Row"))
    ]
    ratios = sheet.grid([["Year", *links], *rows], work.formats[Unit.FACTOR], "plain").body[:, 1:]
    sheet.hidden.update(at for at, row in zip(ratios.rows, rows) if all(each is None for each in row[1:]))
    return ratios


def _selection(work: OnSheets, sheet: Sheet, development: Development, amounts: Ref) -> Ref:
    """The averages and the selected row, which is returned. It ends with the tail."""
    triangle, names = development.triangle, development.triangle.age_names
    links = [f"{first}-{second}" for first, second in pairwise(names)]
    ratios = _link_ratios(work, sheet, development, amounts, links) if links else amounts
    chosen = (development.average, development.last_n)
    sheet.heading(
        "Averages and selection",
        "Type over a selected factor to use your own. All that follows is worked out again.",
    )
    sheet.header(["Average", *links, f"{names[-1]}-Ult"])
    used: Any = None
    for average, last_n in dict.fromkeys([*_SHOWN, chosen]) if links else ():
        cells = [
            work.shown.factor(_average(amounts, ratios, link_rows(triangle, age, last_n), age, average))
            for age in range(len(links))
        ]
        label = f"{_AVERAGES[average]}, {f'last {last_n}' if last_n else 'all'} years"
        if (average, last_n) == chosen:
            used = _row(sheet, f"{label} (used)", cells, work.formats[Unit.FACTOR])
        else:
            _row(sheet, label, [xl.IFERROR(cell, "None") for cell in cells], work.formats[Unit.FACTOR])
    own = [
        used[0, age] if np.isnan(development.chosen[age]) else development.factor(age) for age in range(len(links))
    ]
    return _row(sheet, "Selected", [*own, development.factor(len(links))], work.formats[Unit.FACTOR], "input")


def _guard_ratios(work: OnSheets, development: Development, amounts: Ref, first: int) -> None:
    """A mean of the ratios would pass over a year that grows from zero. ``first`` is the first link in use."""
    said = f"A year in {number_of(work.sheet)} grows from zero, so it has no ratio to average. {NEW_FILING}"
    for age in range(first, len(amounts.columns) - 1):
        rows = link_rows(development.triangle, age, development.last_n)
        if rows.size and np.isnan(development.chosen[age]):
            pairs = zip(cells_in(amounts[:, age], rows), cells_in(amounts[:, age + 1], rows))
            grown = (xl.SUMPRODUCT(start.equals(0) * xl.ABS(end)) for start, end in pairs)
            work.filing.guard(xl.SUM(*grown) > 0, said)


def write_development(work: OnSheets, developed: Developed) -> None:
    sheet = work.sheet
    development, style = developed.development, work.formats[Unit.FACTOR]
    sheet.heading("Cumulative reported losses", work.sourced("reported_triangle"))
    amounts = write_triangle(work.filing, sheet, "reported_triangle", development.triangle, "Year")
    selected = work.filing.name("selected_factors", _selection(work, sheet, development, amounts))
    count = len(selected.columns)
    onward = [work.shown.factor(xl.PRODUCT(selected[0, age:])) for age in range(count)]
    factors = _row(sheet, "To ultimate", onward, work.formats[Unit.FACTOR], "result")
    sheet.line(f"The last factor is the tail. {work.sourced('selected_factors', 'reported_tail')}", "note")
    ages = latest(development.triangle.values)[1][developed.rows].tolist()
    guard_links(work.filing, sheet, selected[0, min(ages) :])
    if development.average != "weighted":
        _guard_ratios(work, development, amounts, min(ages))
    sheet.heading("The experience years")
    latest_losses = [amounts[row, age] for row, age in zip(developed.rows, ages)]
    columns = [Column("Factor to ultimate", [factors[0, age] for age in ages], style, key="factor")]
    if developed.shares:
        how = "A period that is valued before its end has only that share of its losses"
        columns = [
            replace(columns[0], heading="Factor for the whole origin", key="whole"),
            Column("Share earned", developed.shares, fmt.percent(1), key="share", how=how),
            Column(
                "Factor to ultimate",
                lambda row: work.shown.factor(row["whole"] * row["share"]),
                style,
                key="factor",
                how="{whole} x {share}",
            ),
        ]
    table = sheet.table(work.period_names(), Column("Latest losses", latest_losses, fmt.AMOUNT), *columns)
    work.keep_column("reported_losses", "Reported losses", table["Latest losses"])
    work.keep_column("development_factors", "Factor to ultimate", table["factor"])
