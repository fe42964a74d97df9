"""Loss development: the triangle, its link ratios, their averages and the selection."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from xlpricing.core.tables import as_typed
from xlpricing.core.triangle import Triangle
from xlpricing.development.factors import link_rows
from xlpricing.development.ultimates import Development
from xlpricing.filing.frame.line_filing import NEW_FILING, number_of
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.filing.profit.payout import cells_in, guard_links, weighted_link, write_triangle
from xlpricing.ratemaking.developed import Developed
from xlpricing.ratemaking.measures import COUNTS, PAID, REPORTED, SEVERITY
from xlpricing.ratemaking.severity import count_rows
from xlpricing.ratemaking.working import Unit
from xlpricing.writer import Column, Formula, Ref, Sheet, fmt, xl
from xlpricing.writer.formula import numeric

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


def _selection(work: OnSheets, sheet: Sheet, developed: Developed, amounts: Ref) -> Ref:
    """The averages and the selected row, which is returned. It ends with the tail."""
    development, measure = developed.development, developed.measure
    triangle, names = development.triangle, development.triangle.age_names
    links = [f"{first}-{second}" for first, second in pairwise(names)]
    ratios = _link_ratios(work, sheet, development, amounts, links) if links else amounts
    chosen = (development.average, development.last_n)
    sheet.heading(
        "Averages and selection",
        "Type over a selected factor to use your own. All that follows is worked out again."
        if measure is REPORTED
        else "",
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
    style, filing = work.formats[Unit.FACTOR], work.filing
    if measure is REPORTED:
        return filing.name("selected_factors", _row(sheet, "Selected", [*own, developed.tail()], style, "input"))
    if measure is SEVERITY:
        tail = filing["selected_factors"][0, -1] / work.shown.factor(filing[COUNTS.tail])
    else:
        given = _row(sheet, "Tail", [*[None] * len(links), development.tail], style)[0, -1]
        given.first.role = "input"
        tail = filing.name(measure.tail, given)
    return _row(sheet, "Selected", [*own, work.shown.factor(tail)], style, "total")


def _guard_ratios(work: OnSheets, development: Development, amounts: Ref, first: int) -> None:
    """A mean of the ratios would pass over a year that grows from zero. ``first`` is the first link in use."""
    said = f"A year in {number_of(work.sheet)} grows from zero, so it has no ratio to average. {NEW_FILING}"
    for age in range(first, len(amounts.columns) - 1):
        rows = link_rows(development.triangle, age, development.last_n)
        if rows.size and np.isnan(development.chosen[age]):
            pairs = zip(cells_in(amounts[:, age], rows), cells_in(amounts[:, age + 1], rows))
            grown = (xl.SUMPRODUCT(start.equals(0) * xl.ABS(end)) for start, end in pairs)
            work.filing.guard(xl.SUM(*grown) > 0, said)


def _severity(work: OnSheets, triangle: Triangle) -> Ref:
    reported, counts = work.case.triangles.reported, work.case.triangles.counts
    assert reported and counts
    losses, claims = work.filing[REPORTED.triangle], work.filing[COUNTS.triangle]
    places = work.places[REPORTED.latest], work.places[COUNTS.latest]
    work.sheet.heading("Reported severity", "Reported losses in {} over claim counts in {}.".format(*places))
    rows, unclaimed = [], []
    for row, (origin, counted) in enumerate(zip(triangle.row_names("Row"), count_rows(reported, counts))):
        known = ~np.isnan(triangle.values[row])
        cells = [losses[row, age] / claims[counted, age] if each else None for age, each in enumerate(known)]
        rows.append([as_typed(origin), *cells])
        if counted is not None:
            unclaimed += [
                claims[counted, int(age)] for age in np.flatnonzero(counts.triangle.values[counted] == 0)
            ]
    amounts = work.sheet.grid([["Year", *map(as_typed, triangle.age_names)], *rows], fmt.CENTS, "plain").body[
        :, 1:
    ]
    said = f"A claim count in {places[1]} has become zero, or is zero no longer, which changes the severities."
    for changed in (xl.ISERROR(xl.SUM(amounts)), *(cell > 0 for cell in unclaimed)):
        work.filing.guard(changed, f"{said} {NEW_FILING}")
    return amounts


def _amounts(work: OnSheets, developed: Developed) -> Ref:
    measure = developed.measure
    if measure is SEVERITY:
        return _severity(work, developed.triangle)
    work.sheet.heading(f"Cumulative {measure.amounts}", work.sourced(measure.triangle))
    return write_triangle(work.filing, work.sheet, measure.triangle, developed.triangle, "Year")


def _experience_years(work: OnSheets, developed: Developed, amounts: Ref, factors: Ref) -> None:
    measure, ages, style = developed.measure, developed.latest_columns, work.formats[Unit.FACTOR]
    work.sheet.heading("The experience years")
    columns = [Column("Factor to ultimate", [factors[0, age] for age in ages], style, key="factor")]
    if developed.shares:
        how = f"A period that is valued before its end has only that share of its {measure.amounts}"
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
    heading = "Latest losses" if measure in (REPORTED, PAID) else f"Latest {measure.amounts}"
    cells = [amounts[row, age] for row, age in zip(developed.rows, ages)]
    latest = Column(heading, cells, fmt.CENTS if measure is SEVERITY else fmt.AMOUNT)
    table = work.sheet.table(work.period_names(), latest, *columns)
    work.keep_column(measure.latest, measure.amounts[0].upper() + measure.amounts[1:], table[heading])
    work.keep_column(measure.factors, "Factor to ultimate", table["factor"])


def _guard_separation(work: OnSheets, amounts: Ref) -> None:
    """A payout by separation stands among the inputs as values, so it cannot follow the paid triangle."""
    filing = work.filing
    if filing.values.get("method") == "separation" and filing.needs_payout and "payout" not in filing.values:
        said = (
            f"The paid triangle or its tail in {number_of(work.sheet)} has changed, and the payout cannot follow."
        )
        rows = [amounts[row, :] for row in range(len(amounts.rows))]
        moved = (xl.SUMPRODUCT(xl.ABS(row - numeric(row.value).tolist())) for row in [*rows, filing["tail"]])
        filing.guard(xl.SUM(*moved) > 1e-6, f"{said} {NEW_FILING}")


def write_development(work: OnSheets, developed: Developed) -> None:
    sheet, measure = work.sheet, developed.measure
    amounts = _amounts(work, developed)
    selected = _selection(work, sheet, developed, amounts)
    onward = [work.shown.factor(xl.PRODUCT(selected[0, age:])) for age in range(len(selected.columns))]
    factors = _row(sheet, "To ultimate", onward, work.formats[Unit.FACTOR], "result")
    if measure is SEVERITY:
        sheet.line("The last factor is the tail: that of reported losses over that of claim counts.", "note")
    else:
        sourced = ("selected_factors", measure.tail) if measure is REPORTED else (measure.tail,)
        sheet.line(f"The last factor is the tail. {work.sourced(*sourced)}", "note")
    first = min(developed.latest_columns)
    if not developed.for_comparison:
        guard_links(work.filing, sheet, selected[0, first:])
        if developed.development.average != "weighted":
            _guard_ratios(work, developed.development, amounts, first)
    if measure is PAID:
        _guard_separation(work, amounts)
    _experience_years(work, developed, amounts, factors)
