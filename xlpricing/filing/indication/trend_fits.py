"""The trend exhibit: the selections and their factors, then each series' fits and chart beside its selection."""

import re

import numpy as np

from xlpricing.core.errors import OutOfRange, quoted
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Array, first_true
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.ratemaking.selected_trend import PARTS_OF
from xlpricing.ratemaking.trend import latest_points, usual_points
from xlpricing.ratemaking.trend_factors import Trend
from xlpricing.ratemaking.year_lists import WIDEST_TABLE
from xlpricing.writer import Chart, Column, Columns, Formula, Ref, Row, Series, Sheet, fmt, xl

_QUARTER = 3
_CHART_ROWS = 10
_HEADED = {
    "frequency_trend": r"\bfreq|\bclaims per\b",
    "severity_trend": r"\bsev(erit|\b)|\bper claim\b|\b(average|avg) (paid |reported |incurred )?claim\b",
    "loss_trend": r"\bpure ?prem|\bloss ?costs?\b|\bloss(es)? per (earned )?exposure",
    "premium_trend": r"(?<!pure )\bprem",
}


def trend_shown_by(heading: str) -> str | None:
    """The trend that a series measures. A heading that names two, or a ratio to premium, measures none."""
    words = " ".join(re.findall(r"[a-z]+", heading.lower()))
    found = [name for name, pattern in _HEADED.items() if re.search(pattern, words)]
    is_a_ratio = found == ["premium_trend"] and re.search(r"\b(ratio|loss|losses)\b", words)
    return found[0] if len(found) == 1 and not is_a_ratio else None


def selections_for(work: OnSheets, heading: str) -> dict[str, Ref]:
    """The selected trends that belong beside a series, by their labels."""
    name = trend_shown_by(heading)
    if name is None:
        return {}
    labels, past = {name: "Selected"}, work.case.trend.loss.past if work.case.trend.loss else None
    if past and name not in ("premium_trend", past.borrowed):
        labels = {f"past_{name}": "Selected past", name: "Selected future"}
    return {label: work[key] for key, label in labels.items() if key in work}


def _style(values: Array) -> str:
    return fmt.CENTS if np.nanmax(values) >= 10 else fmt.decimals(4)


def _write_data(work: OnSheets, data: Labelled) -> list[tuple[Columns, Ref]]:
    """The series side by side. Returns each one's table and its column there."""
    periods, names = list(data.row_names("Quarter")), data.column_names("Series")
    months = (data.rows.months if data.rows else 0) or _QUARTER
    times = Column("Time in years", [at * months / 12 for at in range(len(periods))], fmt.decimals(2), key="time")
    columns = []
    for number, (name, values) in enumerate(zip(names, data.values.T), 1):
        if (at := first_true(values <= 0)) is not None:
            reason = f"{quoted(name)} is zero or less in {periods[at]}"
            raise OutOfRange("trend_data", f"{reason}, and an exponential trend needs values above zero")
        cells = [None if np.isnan(each) else each for each in values.tolist()]
        columns.append(Column(Verbatim(name), cells, _style(values), "input", f"trend_data_{number}"))
    work.section("Trend data", "trend_data")
    placed, room = [], WIDEST_TABLE - 1
    for first in range(0, len(columns), room):
        if first:
            work.sheet.gap()
        table = work.sheet.table(Column("", periods, key="period"), times, *columns[first : first + room])
        for column in columns[first : first + room]:
            cells_of = table[column.key]
            known = [at for at, place in enumerate(cells_of.places) if work.sheet.cells[place].content is not None]
            for at in set(range(len(periods))) - set(known):
                work.sheet.cells[cells_of.places[at]].role = "plain"
            work.filing.name(column.key, cells_of[known[0] : known[-1] + 1, 0])
            placed.append((table, cells_of))
    return placed


def _write_curves(sheet: Sheet, data: Columns, cells: Ref, known: list[int], selected: dict[str, Ref]) -> Columns:
    """In hidden rows: a series' logarithms, its fitted curve, and a curve for each selection."""
    top = sheet.row

    def on_the_fit(row: Row, time: Ref) -> Formula:
        logs, times = row.table["log"], row.table["time"]
        return xl.EXP(xl.AVERAGE(logs) + xl.SLOPE(logs, times) * (time - xl.AVERAGE(times)))

    def at_the_rate(label: str, rate: Ref) -> Column:
        def curve(row: Row) -> Formula:
            last = Row(row.table, len(known) - 1)
            return last["Fitted"] * (1 + rate) ** (row["time"] - last["time"])

        return Column(label, curve, fmt.decimals(4))

    table = sheet.table(
        Column("Period", [data["period"][at, 0].value for at in known]),
        Column("Time in years", [data["time"][at, 0] for at in known], fmt.decimals(2), key="time"),
        Column("Actual", [cells[at, 0] for at in known], fmt.decimals(4)),
        Column("Logarithm", lambda row: xl.LN(row["Actual"]), fmt.decimals(4), key="log"),
        Column("Fitted", lambda row: on_the_fit(row, row["time"]), fmt.decimals(4)),
        *(at_the_rate(label, rate) for label, rate in selected.items()),
    )
    sheet.hidden.update(range(top, sheet.row))
    return table


def _write_series(sheet: Sheet, name: str, values: Array, curves: Columns, selected: dict[str, Ref]) -> None:
    """The fits of one series with its selections on their right, and its chart."""
    sheet.heading(Verbatim(name))
    header = sheet.header(["", *(f"Last {count} points" for count in usual_points(values)), *selected])
    sheet.put(sheet.row, 0, "Annual trend")
    sheet.put(sheet.row + 1, 0, "R squared")
    for column, count in enumerate(usual_points(values), 1):
        first = len(curves.body.rows) - len(latest_points(values, count, "trend_data"))
        points = curves["log"][first:, 0], curves["time"][first:, 0]
        sheet.put(sheet.row, column, xl.EXP(xl.SLOPE(*points)) - 1, fmt.percent(2))
        sheet.put(sheet.row + 1, column, xl.IFERROR(xl.RSQ(*points), "None"), fmt.decimals(2))
    for column, rate in enumerate(selected.values(), len(header.columns) - len(selected)):
        sheet.put(sheet.row, column, rate, fmt.percent(2), "result")
    sheet.row += 2
    lines = [Series(label, curves["Period"], curves[label]) for label in ("Actual", "Fitted", *selected)]
    sheet.chart(
        Chart(
            "line", name, lines, y_format=_style(values), y_axis=_floor(lines), rows=_CHART_ROWS, plots_hidden=True
        )
    )
    sheet.sections.pop()  # A page may not break between the fits and their chart.


def _floor(lines: list[Series]) -> dict[str, float]:
    """An axis that starts a little under the lowest line."""
    heights = np.array([line.y.value for line in lines], float)
    floor = float(f"{heights.min() - np.ptp(heights) / 2:.2g}")
    return {"min": floor} if 0 < floor < heights.min() else {}


def _write_fits(work: OnSheets, data: Labelled) -> None:
    sheet, placed = work.sheet, _write_data(work, data)
    work.note(
        "Each fit below is exponential, by least squares of the logarithms on time, and does not set the"
        " selection."
        " A chart's fitted curve is on all the points, and a selected curve runs through its latest one. The"
        " logarithms and curves are in hidden rows here."
    )
    series = []
    for name, values, (table, cells) in zip(data.column_names("Series"), data.values.T, placed):
        selected, known = selections_for(work, name), np.flatnonzero(~np.isnan(values)).tolist()
        series.append((name, values, _write_curves(sheet, table, cells, known, selected), selected))
    for each in series:
        _write_series(sheet, *each)


def write_trend(work: OnSheets, trend: Trend) -> None:
    trend.work(work)
    for name in PARTS_OF:
        if name in work and name not in work.filing.cells:
            work.filing.name(name, work[name])
    if trend.data is not None:
        _write_fits(work, trend.data)
