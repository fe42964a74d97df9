"""The exhibit of a triangle: its amounts, the averages of its link ratios, the selection and the tail."""

from dataclasses import replace
from typing import Any

import numpy as np

from xlpricing.core.tables import as_typed
from xlpricing.core.triangle import Triangle
from xlpricing.development.factors import TAILS
from xlpricing.filing.frame.line_filing import NEW_FILING, number_of
from xlpricing.filing.indication.fitted_tails import NONE, write_fitted_tails
from xlpricing.filing.indication.link_ratios import (
    AVERAGES,
    LinkRatios,
    averages_shown,
    link_names,
    origin_heading,
    window,
)
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.filing.profit.payout import write_triangle
from xlpricing.ratemaking.developed import Developed
from xlpricing.ratemaking.measures import COUNTS, PAID, REPORTED, SEVERITY
from xlpricing.ratemaking.severity import count_rows
from xlpricing.ratemaking.working import Unit
from xlpricing.writer import Column, Ref, Sheet, fmt, xl
from xlpricing.writer.formula import numeric


def _row(sheet: Sheet, label: str, cells: list[Any], style: str, role: str = "plain") -> Ref:
    sheet.put(sheet.row, 0, label, role="result" if role == "input" else role)
    for column, content in enumerate(cells, 1):
        sheet.put(sheet.row, column, content, style, role)
        sheet.set_right.add((sheet.row, column))
    return sheet.ref(sheet.skip(1), 1, 1, len(cells))


def _averages(work: OnSheets, developed: Developed, ratios: LinkRatios) -> list[Any]:
    """Returns each link's factor: the actuary's own, or else the average that is used."""
    development, triangle, style = developed.development, developed.triangle, work.formats[Unit.FACTOR]
    chosen, ages = (development.average, development.last_n), range(len(triangle.ages) - 1)
    is_needed = developed.links_needed()
    for kind, last_n in dict.fromkeys([*averages_shown(triangle), chosen]):
        is_used, label = (kind, last_n) == chosen, f"{AVERAGES[kind]}, {window(triangle, last_n)}"
        cells = [work.shown.factor(ratios.average(age, kind, last_n)) for age in ages]
        cells = [cell if is_used and is_needed[age] else xl.IFERROR(cell, NONE) for age, cell in enumerate(cells)]
        row = _row(work.sheet, f"{label} (used)" if is_used else label, cells, style)
        if is_used:
            used = row
    return [used[0, age] if np.isnan(development.chosen[age]) else development.factor(age) for age in ages]


def _selected(work: OnSheets, developed: Developed, factors: list[Any]) -> Ref:
    """The selected row, which ends with the tail. Only the reported triangle has selections among the inputs."""
    sheet, filing, measure, style = work.sheet, work.filing, developed.measure, work.formats[Unit.FACTOR]
    if measure is REPORTED:
        row = _row(sheet, "Selected", [*factors, developed.tail()], style, "input")
        for age, factor in enumerate(factors[: min(developed.latest_columns)]):
            if isinstance(factor, Ref):  # No period is this young.
                row[0, age].first.role = "plain"
        return filing.name("selected_factors", row)
    if measure is SEVERITY:
        tail = filing["selected_factors"][0, -1] / work.shown.factor(filing[COUNTS.tail])
    else:
        cell = _row(sheet, "Tail", [*[None] * len(factors), developed.development.tail], style)[0, -1]
        cell.first.role = "input"
        tail = filing.name(measure.tail, cell)
        said = f"The tail in {number_of(sheet)} is not a factor. For 3% more after the last age, type 1.03."
        filing.guard(xl.OR(tail < TAILS[0], tail >= TAILS[1]), said)
    return _row(sheet, "Selected", [*factors, work.shown.factor(tail)], style, "total")


def _to_ultimate(work: OnSheets, developed: Developed, selected: Ref) -> Ref:
    """An age that is younger than every period may have no factor."""
    count, cells = len(selected.columns), []
    for age in range(count):
        product = work.shown.factor(xl.PRODUCT(selected[0, age:]))
        is_whole = xl.COUNT(selected[0, age:]).equals(count - age)
        cells.append(xl.IF(is_whole, product, NONE) if age < min(developed.latest_columns) else product)
    return _row(work.sheet, "To ultimate", cells, work.formats[Unit.FACTOR], "result")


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
    amounts = work.sheet.grid(
        [[origin_heading(triangle), *map(as_typed, triangle.age_names)], *rows], fmt.CENTS, "plain"
    ).body[:, 1:]
    said = f"A claim count in {places[1]} has become zero, or is zero no longer, which changes the severities."
    for changed in (xl.ISERROR(xl.SUM(amounts)), *(cell > 0 for cell in unclaimed)):
        work.filing.guard(changed, f"{said} {NEW_FILING}")
    return amounts


def _amounts(work: OnSheets, developed: Developed) -> Ref:
    measure = developed.measure
    if measure is SEVERITY:
        return _severity(work, developed.triangle)
    work.sheet.heading(f"Cumulative {measure.amounts}", work.sourced(measure.triangle))
    return write_triangle(
        work.filing, work.sheet, measure.triangle, developed.triangle, origin_heading(developed.triangle)
    )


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
    sheet, measure, triangle = work.sheet, developed.measure, developed.triangle
    sheet.numbered = False  # Its columns go by their ages.
    amounts, links = _amounts(work, developed), link_names(triangle)
    ratios = LinkRatios.write(work, developed, amounts) if links else None
    sheet.heading("Averages and selection")
    sheet.header(["Average", *links, f"{triangle.age_names[-1]}-Ult"])
    selected = _selected(work, developed, _averages(work, developed, ratios) if ratios else [])
    factors = _to_ultimate(work, developed, selected)
    if measure is SEVERITY:
        sheet.line("The last factor is the tail: that of reported losses over that of claim counts.", "note")
    else:
        sourced = ("selected_factors", measure.tail) if measure is REPORTED else (measure.tail,)
        sheet.line(f"The last factor is the tail. {work.sourced(*sourced)}".rstrip(), "note")
    if ratios and not developed.for_comparison:
        ratios.guard(selected)
    if measure is PAID:
        _guard_separation(work, amounts)
    top = sheet.row
    if tails := write_fitted_tails(sheet, triangle, selected, work.formats[Unit.FACTOR]):
        work.filing.name(measure.fitted_tails, tails)
    if work.filing.only_filed and selected[0, -1].value == 1:  # There is no tail to support.
        sheet.hidden.update(range(top, sheet.row))
    top = sheet.row
    _experience_years(work, developed, amounts, factors)
    if not developed.shares:  # The next exhibits print these columns.
        sheet.hidden.update(range(top, sheet.row))
