"""Exponential fits to each series of trend data, with a chart of each."""

import numpy as np

from xlpricing.core.errors import OutOfRange, quoted
from xlpricing.core.tables import Array, where_true
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.ratemaking.trend import latest_points, usual_points
from xlpricing.ratemaking.trend_factors import Trend
from xlpricing.writer import Chart, Column, Ref, Series, Sheet, fmt, xl

_QUARTER = 3


def _write_series(sheet: Sheet, name: str, values: Array, periods: list[str], months: int) -> Ref:
    known = np.flatnonzero(~np.isnan(values))
    for at in where_true(values <= 0):
        reason = (
            f"{quoted(name)} is zero or less in {periods[at]}, and an exponential trend needs values above zero"
        )
        raise OutOfRange("trend_data", reason)
    counts, style = usual_points(values), fmt.CENTS if np.nanmax(values) >= 10 else fmt.decimals(4)
    sheet.heading(name)
    top = sheet.skip(len(counts) + 3)
    mean = {
        key: xl.AVERAGE(sheet.ref(sheet.row + 2, column, len(known))) for column, key in ((1, "time"), (3, "log"))
    }
    slope = xl.SLOPE(sheet.ref(sheet.row + 2, 3, len(known)), sheet.ref(sheet.row + 2, 1, len(known)))
    table = sheet.table(
        Column("Period", [periods[at] for at in known]),
        Column("Time in years", ((known - known[0]) * months / 12).tolist(), fmt.decimals(2), key="time"),
        Column("Value", values[known].tolist(), style, "input", "value"),
        Column(
            "Logarithm",
            lambda row: xl.LN(row["value"]),
            fmt.decimals(4),
            key="log",
            how="The natural logarithm of {value}",
        ),
        Column(
            "Fitted",
            lambda row: xl.EXP(mean["log"] + slope * (row["time"] - mean["time"])),
            style,
            how="By least squares of {log} on {time}, over all the points",
        ),
    )

    def latest(count: int) -> tuple[Ref, Ref]:
        first = len(known) - len(latest_points(values, count, "trend_data"))
        return table["log"][first:, 0], table["time"][first:, 0]

    with sheet.at(top):
        sheet.table(
            Column("Fit to", [f"The last {count} points" for count in counts]),
            Column("Annual trend", [xl.EXP(xl.SLOPE(*latest(count))) - 1 for count in counts], fmt.percent(1)),
            Column("R squared", [xl.IFERROR(xl.RSQ(*latest(count)), "None") for count in counts], fmt.decimals(2)),
        )
    lines = [Series("Actual", table["Period"], table["value"]), Series("Fitted", table["Period"], table["Fitted"])]
    floor = float(f"{np.nanmin(values) - np.ptp(values[known]) / 2:.2g}")
    axis = {"min": floor} if 0 < floor < np.nanmin(values) else {}
    sheet.chart(Chart("line", name, lines, y_format=style, y_axis=axis, rows=14))
    return table["value"]


def write_fits(work: OnSheets, trend: Trend) -> None:
    sheet, data = work.sheet, trend.data
    assert data is not None
    sheet.line(f"The fits do not set the selected trends. {work.sourced('trend_data')}", "note")
    months = (data.rows.months if data.rows else 0) or _QUARTER
    for number, (name, values) in enumerate(zip(data.column_names("Series"), data.values.T), 1):
        cells = _write_series(sheet, name, values, list(data.row_names("Quarter")), months)
        work.filing.name(f"trend_data_{number}", cells)
