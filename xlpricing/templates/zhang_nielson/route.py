"""From a panel of firms to betas by line, step by step. Its firms, years and lines are found in the panel."""

from collections.abc import Callable
from dataclasses import dataclass
from math import comb
from typing import Any

from xlpricing.templates.spare_room import WIDE_FIGURE, by_label, is_blank, named_points, unless_blank, warn
from xlpricing.templates.zhang_nielson.simulated import TRUE_LINES
from xlpricing.writer import Chart, Column, Columns, Formula, Ref, Row, Sheet, fmt, ours, xl
from xlpricing.writer.formula import Computed

MOST_FIRMS, MOST_YEARS, MOST_LINES = 20, 25, 8
BASES = ("beta", "sumbeta")
STATISTICS = [fmt.decimals(3), fmt.decimals(3), fmt.decimals(2), fmt.decimals(4)]


@dataclass(frozen=True)
class Found:
    """The panel's firms, years and lines. Each list has one more cell than the steps take."""

    firms: Ref
    years: Ref
    lines: Ref


def _next_name(names: Ref, listed: Ref) -> Formula:
    """The first of the names that is not yet listed, or an empty text."""

    def compute(cells: list[list[Any]], seen: Any) -> Any:
        known = {row[0] for row in seen} if isinstance(seen, list) else {seen}
        return next((name for (name,) in cells if name not in (None, "") and name not in known), "")

    is_new = f'({names.text}<>"")*ISNA(MATCH({names.text},{listed.text},0))'
    return Computed(
        f'IFERROR(INDEX({names.text},MATCH(1,INDEX({is_new},0),0)),"")', compute, parts=[names, listed]
    )


def find_in_panel(hidden: Sheet, panel: Columns) -> Found:
    def distinct(key: str, most: int) -> Ref:
        def name(row: Row) -> Formula:
            return _next_name(
                panel[key], row.table.header.through(row.above(key)) if row.index else row.table.header
            )

        hidden.gap()
        return hidden.table(Column(f"Each {key.lower()} of the panel", name, key=key), rows=most + 1)[key]

    def year(row: Row) -> Formula:
        following = xl.MIN(panel["Year"]) + row.index
        return xl.IF(following > xl.MAX(panel["Year"]), "", following)

    hidden.gap()
    years = hidden.table(Column("Year", year), rows=MOST_YEARS + 1)["Year"]
    return Found(distinct("Firm", MOST_FIRMS), years, distinct("Line", MOST_LINES))


def _by_firm(sheet: Sheet, panel: Columns, found: Found) -> tuple[Columns, Columns, Ref]:
    """Returns the firms' margins, their premiums by line, and the lines' funds held."""

    def total(column: str, **by: Ref) -> Formula:
        return xl.SUMIFS(panel[column], *(part for key, cell in by.items() for part in (panel[key], cell)))

    def crossed(corner: str, down: Ref, across: Ref, cell: Callable[[Ref, Ref], Formula], style: str) -> Columns:
        def column(at: int) -> Column:
            def content(row: Row) -> Formula:
                label, heading = row[corner], row.table.header[at + 1]
                return xl.IF(xl.OR(is_blank(label), is_blank(heading)), "", cell(label, heading))

            return Column(across[at], content, style, key=str(at))

        labels = [down[at] for at in range(len(down) - 1)]
        return sheet.table(Column(corner, labels), *map(column, range(len(across) - 1)))

    def margin(year: Ref, firm: Ref) -> Formula:
        premium, losses, expenses = (total(key, Firm=firm, Year=year) for key in ("Premium", "Losses", "Expenses"))
        return xl.IF(premium > 0, 1 - (losses + expenses) / premium, "")

    sheet.heading("1. Each firm's underwriting margin")
    margins = crossed("Year", found.years, found.firms, margin, fmt.percent(1))
    sheet.heading("2. Each firm's premium by line, and each line's funds held")
    premiums = crossed(
        "Firm", found.firms, found.lines, lambda firm, line: total("Premium", Firm=firm, Line=line), fmt.AMOUNT
    )
    sheet.put(sheet.row, 0, "k", role="total")
    for column in range(1, MOST_LINES + 1):
        line = premiums.header[column]
        held = total("Reserves", Line=line) / total("Premium", Line=line)
        sheet.put(sheet.row, column, unless_blank(line, held), fmt.decimals(2), "total")
    sheet.row += 1
    return margins, premiums, sheet.ref(sheet.row - 1, 1, 1, MOST_LINES)


def _market_returns(hidden: Sheet, market: Columns, years: Ref) -> Ref:
    def in_year(year: Ref) -> Formula:
        found = by_label(market["Year"], year, market["Market return"])
        return unless_blank(year, xl.IFERROR(found, xl.join("no market row for ", year)))

    hidden.gap()
    return hidden.table(Column("Market return", [in_year(years[at]) for at in range(len(years))])).body


def write_route(
    first: Sheet, sheet: Sheet, hidden: Sheet, panel: Columns, market: Columns, found: Found
) -> dict[str, Columns]:
    """``first`` holds the wide tables. Returns the firms' statistics on each basis."""
    room = f"{MOST_FIRMS} firms, {MOST_YEARS} years and {MOST_LINES} lines"
    fits = xl.AND(*(is_blank(each[-1]) for each in (found.firms, found.years, found.lines)))
    for each in (first, sheet):
        each.line(f"These steps take up to {room}, and screen nothing out. Line pricing takes more.", "note")
        warn(each, each.skip(1), xl.IF(fits, False, True), f"TOO MANY: these steps use only the first {room}.")
    first.is_dense, sheet.least_width, sheet.least_figure_width = True, 20, 10
    margins, premiums, funds = _by_firm(first, panel, found)
    first.least_width, first.least_figure_width = 12, WIDE_FIGURE - 1
    returns, by_firm = _market_returns(hidden, market, margins["Year"]), {}
    for lags, basis in enumerate(BASES):
        sheet.heading(f"{3 + 4 * lags}. Each firm's {basis}")
        stats = by_firm[basis] = sheet.growing_spill(
            ours("BETA_STATS", margins=margins.with_header, market_returns=returns, lags=lags),
            [*STATISTICS, fmt.decimals(2), fmt.decimals(2), fmt.YEAR, fmt.decimals(3)],
            MOST_FIRMS,
        )
        sheet.heading(f"{4 + 4 * lags}. {basis.capitalize()} of one firm, from ESTIMATE_BETA")
        own = ours("ESTIMATE_BETA", margins=margins.body[:, 1], market_returns=returns, lags=lags)
        sheet.field(margins.header[1], own, STATISTICS[0])
        truth = ", ".join(f"{line} {beta + lags * lagged:.2f}" for line, (beta, lagged, _) in TRUE_LINES.items())
        bias = "" if lags else " Leaving out the lag biases them in a short sample."
        sheet.heading(
            f"{5 + 4 * lags}. Full information {basis}s",
            f"The panel as supplied was simulated with {truth}.{bias}",
        )
        by_line = {"firm_betas": stats["Beta"], "line_premiums": premiums.with_header}
        lines = sheet.growing_spill(ours("FULL_INFO_BETA", **by_line), STATISTICS, MOST_LINES)
        sheet.heading(
            f"{6 + 4 * lags}. Is the {basis} proportional to funds held?", "A small p says that it is not."
        )
        tests = ours("BETA_LEVERAGE_TEST", **by_line, funds_coefs=funds)
        sheet.growing_spill(
            xl.IF(is_blank(found.lines[1]), "One line", tests),
            [fmt.GENERAL, *STATISTICS[:3], fmt.YEAR, STATISTICS[3]],
            comb(MOST_LINES, 2),
        )
    points = named_points(hidden, lines["Line"], funds, lines["Beta"], found.lines[:-1])
    one, two = fmt.decimals(1), fmt.decimals(2)
    sheet.chart(Chart("scatter", "Sumbeta against funds held", points, "Funds held, k", "Sumbeta", one, two))
    return by_firm
