"""The allocation in each year, for whatever company is typed in, and Shim's Table 3 beside it."""

from collections.abc import Sequence
from typing import Any

from xlpricing.published import shim
from xlpricing.templates.parts import Comparison
from xlpricing.templates.shim.tables import (
    ALLOCATION,
    FIGURE_WIDTH,
    MOST_LINES,
    MOST_YEARS,
    NAME_WIDTH,
    Tables,
    if_named,
    names_of,
)
from xlpricing.writer import Chart, Column, Columns, Formula, Ref, Series, Sheet, fmt, ours, xl

YEARS = list(shim.ASSETS)
_FIRM = "All lines"
_BY_LINE = {
    "Capital ratio": ("Capital per unit of liability", fmt.decimals(2)),
    "Capital": ("Capital", fmt.AMOUNT),
    "Share": ("Share of the capital", fmt.decimals(2)),
}


def write_allocations(sheet: Sheet, tables: Tables) -> list[Columns]:
    """MR_ALLOC for each year, with room for every line. A spare year's table is blank until it has amounts."""
    sheet.least_width, sheet.least_figure_width = NAME_WIDTH, FIGURE_WIDTH
    found = []
    for row in range(MOST_YEARS):
        sheet.heading(tables.in_year(row, xl.TRIM(tables.years[row]), "Room for another year"))
        sample = ours("MR_ALLOC", **tables.firm(min(row, len(YEARS) - 1)))
        table = sheet.growing_spill(sample, ALLOCATION, MOST_LINES + 1)
        first = table.header.first
        first.content = tables.in_year(row, ours("MR_ALLOC", **tables.firm(row)))
        if row >= len(YEARS):
            for place in table.with_header.places[1:]:
                sheet.cells[place].content = None
            first.spill = table.header[0]
        found.append(table)
    return found


def write_by_year(sheet: Sheet, tables: Tables, allocations: Sequence[Columns]) -> dict[str, Columns]:
    """Each figure with a year a row. Returns a table for the whole firm, and one for each of ``_BY_LINE``."""
    sheet.is_dense, sheet.least_figure_width = True, FIGURE_WIDTH - 2
    rows = range(MOST_YEARS)
    years = Column("Year", [tables.in_year(row, tables.years[row]) for row in rows], fmt.YEAR)

    def of_firm(heading: str, style: str, cells: Sequence[Any]) -> Column:
        return Column(heading, [tables.in_year(row, cell) for row, cell in enumerate(cells)], style)

    owed = [xl.SUM(tables.liabilities[row, :]) for row in rows]
    sheet.heading("The whole firm")
    firm = sheet.table(
        years,
        of_firm("Default ratio", fmt.SCIENTIFIC, [ours("MR_DEFAULT", **tables.firm(row)) for row in rows]),
        Column(
            "Insolvency put",
            lambda row: tables.in_year(row.index, row["Default ratio"] * owed[row.index]),
            fmt.CENTS,
        ),
        of_firm("Capital", fmt.AMOUNT, [xl.SUM(tables.assets[row, :]) - owed[row] for row in rows]),
    )
    found = {_FIRM: firm}
    for column, (title, style) in _BY_LINE.items():
        sheet.heading(title)
        found[column] = sheet.table(
            years,
            *(
                Column(
                    name,
                    [
                        tables.in_year(row, if_named(tables.lines[at], allocations[row][column][at]))
                        for row in rows
                    ],
                    style,
                    key=f"line {at}",
                )
                for at, name in enumerate(names_of(tables.lines))
            ),
        )
    ratios = found["Capital ratio"]
    series = [
        Series(ratios.header[at], ratios["Year"], ratios.body[:, at]) for at in range(1, len(shim.LINES) + 1)
    ]
    title = "Capital per unit of liability, for the first five lines"
    sheet.chart(Chart("column", title, series, x_format=fmt.YEAR, y_format=fmt.decimals(1)))
    return found


def _looked_up(table: Columns, heading: Any, year: Ref) -> Formula:
    """By name, so that another company's line or year is never set against the paper's."""
    row, column = xl.MATCH(year, table["Year"], 0), xl.MATCH(heading, table.header, 0)
    return xl.IF(xl.AND(xl.ISNUMBER(row), xl.ISNUMBER(column)), xl.INDEX(table.body, row, column), "")


def _compare(
    sheet: Sheet, title: str, style: str, table: Columns, printed: dict[str, list[float]], is_papers: Ref
) -> None:
    """``printed`` has a figure for each year, under the heading of ours."""
    sheet.heading(title)
    comparison = Comparison(sheet, style)
    years = comparison.header("Year", YEARS)
    for heading, figures in printed.items():
        cells = [
            xl.IF(is_papers.equals("Yes"), _looked_up(table, heading, years[at]), "") for at in range(len(YEARS))
        ]
        for row, column in comparison.add(heading, cells, figures).places:
            own, shown = sheet.ref(row, column), sheet.ref(row + 1, column)
            sheet.cells[row + 2, column].content = xl.IF(xl.ISNUMBER(own), own - shown, "")


def write_table_3(sheet: Sheet, tables: Tables, by_year: dict[str, Columns]) -> None:
    sheet.is_dense = True
    sheet.line(
        "The printed figures do not follow from the paper's Tables 1 and 2 under its equations 10 to 16, nor under"
        " any reordering of the lines. Ours agree with a separate numerical differentiation of the default value."
        " The economic capital does follow, though 1996's lines sum to 329,099. Amounts are in $ millions.",
        "result",
    )
    is_papers = sheet.field(
        "The paper's lines?",
        xl.IF(xl.AND(*(xl.COUNTIF(tables.lines, line) > 0 for line in shim.LINES)), "Yes", "No"),
        note="If not, ours are blank here. The sheet By year has them for any company",
    )
    ratios, amounts, firm = shim.table_3("printed"), shim.TABLE_3_AMOUNTS, by_year[_FIRM]

    def column(figures: dict[int, Any], at: int) -> list[float]:
        return [figures[year][at] for year in YEARS]

    def lines(figures: dict[int, Any], first: int) -> dict[str, list[float]]:
        return {line: column(figures, at) for at, line in enumerate(shim.LINES, first)}

    for title, style, table, printed in (
        ("Default value per unit of liability", fmt.SCIENTIFIC, firm, {"Default ratio": column(ratios, 0)}),
        (*_BY_LINE["Capital ratio"], by_year["Capital ratio"], lines(ratios, 1)),
        ("Value of the insolvency put", fmt.CENTS, firm, {"Insolvency put": column(amounts, 0)}),
        ("Economic capital", fmt.AMOUNT, firm, {"Capital": column(amounts, -1)}),
        ("Capital of each line", fmt.AMOUNT, by_year["Capital"], lines(amounts, 1)),
        (*_BY_LINE["Share"], by_year["Share"], lines(shim.TABLE_3_SHARES, 0)),
    ):
        _compare(sheet, title, style, table, printed, is_papers)
