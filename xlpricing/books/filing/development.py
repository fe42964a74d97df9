"""The exhibit that turns a paid triangle into the payout, by weighted chain ladder."""

from typing import Any

import numpy as np

from xlpricing.books.filing.line import LineFiling
from xlpricing.books.input_cells import description
from xlpricing.books.writer import Column, Formula, Ref, Row, Sheet, fmt, xl
from xlpricing.core.tables import as_typed
from xlpricing.estimation.development import ages, link_rows


def _sum(column: Ref, rows: np.ndarray) -> Formula:
    unbroken = rows[-1] - rows[0] + 1 == len(rows)
    return (
        xl.SUM(column[int(rows[0]) : int(rows[-1]) + 1, 0])
        if unbroken
        else xl.SUM(*(column[int(row), 0] for row in rows))
    )


def write_development(filing: LineFiling, sheet: Sheet) -> list[Any]:
    """Returns the cells that hold each year's share."""
    triangle, last_n = filing.values["paid_triangle"], filing.values.get("last_n")
    labels = [as_typed(age) for age in ages(triangle)]
    sheet.heading("Cumulative paid losses", f"Source: {filing.line.sources.get('paid_triangle') or 'not stated'}")
    rows = [
        [as_typed(origin), *(None if np.isnan(cell) else cell for cell in cells)]
        for origin, cells in zip(triangle.row_names("Year"), triangle.values)
    ]
    paid = filing.name("paid_triangle", sheet.grid([["Accident year", *labels], *rows], fmt.AMOUNT).body[:, 1:])
    sheet.gap()
    tail = filing.name(
        "tail", sheet.field("tail", filing.values.get("tail", 1), fmt.decimals(4), description("tail"), "input")
    )
    last, tail_years = len(labels) - 1, filing.values.get("tail_years", 5)

    def factor(row: Row) -> Formula:
        if row.index == last:
            return tail
        used = link_rows(triangle, row.index, last_n)
        return _sum(paid[:, row.index + 1], used) / _sum(paid[:, row.index], used)

    sheet.heading("Development")
    years = f"the last {last_n} years" if last_n else "all years"
    table = sheet.table(
        Column("Age", labels),
        Column(
            "Factor",
            factor,
            fmt.decimals(4),
            how=(
                f"Losses at the next age over losses at this age, summed over {years} known at both; the tail last"
            ),
        ),
        Column(
            "Share developed",
            lambda row: (1 if row.index == last else row.onward("developed", 1)[0]) / row["Factor"],
            fmt.percent(2),
            key="developed",
            how="The next row's {developed} / {Factor}",
        ),
        Column(
            "Share paid",
            lambda row: row["developed"] - row.above("developed") if row.index else row["developed"],
            fmt.percent(2),
            how="The increase in {developed}",
        ),
    )
    later = sheet.field(
        "Each tail year",
        (1 - table["developed"][last]) / tail_years,
        fmt.percent(2),
        f"What the tail adds, spread over {tail_years} years",
    )
    return [table["Share paid"][age] for age in range(last + 1)] + [later] * tail_years
