"""Zhang and Nielson (2009): Tables 4.3 and 4.4, and the workbook that holds them."""

from xlpricing.published import zhang_nielson as paper
from xlpricing.published.zhang_nielson_statistics import MEAN_PREMIUMS
from xlpricing.templates.parts import LEGEND, Comparison
from xlpricing.templates.spare_room import workings
from xlpricing.templates.zhang_nielson import statistics, uses
from xlpricing.templates.zhang_nielson.route import BASES, find_in_panel, write_route
from xlpricing.templates.zhang_nielson.simulated import write_panel
from xlpricing.writer import Book, Chart, Formula, Ref, Series, Sheet, fmt, ours, xl

LINES = list(paper.FUNDS_COEF)


def _write_inputs(sheet: Sheet) -> dict[str, Ref]:
    """Returns each row of figures by its label."""
    rows: dict[str, Ref] = {}
    sheet.line(
        "These feed the paper's tables, and each needs a figure. Your own lines and years go on Simulated panel.",
        "note",
    )
    for title, style, figures in (
        (
            "Table 4.3: the market",
            fmt.percent(2),
            {"Risk-free rate": paper.RISK_FREE, "Market premium": paper.MARKET_PREMIUM},
        ),
        (
            "Table 3.2: means per insurer",
            fmt.decimals(2),
            {
                "Tax rate": paper.TAX_RATE,
                "Expense ratio": paper.EXPENSE_RATIO,
                "Premium to equity": paper.PREMIUM_TO_EQUITY,
            }
            | {f"k, {line}": values for line, values in paper.FUNDS_COEF.items()},
        ),
        (
            "Table 3.2: insurers, and their mean losses ($000)",
            fmt.AMOUNT,
            {"Insurers": paper.INSURERS}
            | {f"Losses, {line}": values for line, values in paper.MEAN_LOSSES.items()},
        ),
        (
            "Tables 4.1 and 4.2: underwriting betas",
            fmt.decimals(4),
            {
                f"{basis}, {line}": paper.LINE_BETA[basis].get(line, [paper.FIRM_BETA[basis]] * len(paper.YEARS))
                for basis in BASES
                for line in LINES
            },
        ),
        (
            "Table 3.2: mean premiums ($000)",
            fmt.AMOUNT,
            {f"Premium, {line}": values for line, values in MEAN_PREMIUMS.items()},
        ),
    ):
        sheet.heading(title)
        table = sheet.grid(
            [["Year", *paper.YEARS], *([label, *values] for label, values in figures.items())], style
        )
        rows |= {label: table.body[index, 1:] for index, label in enumerate(figures)}
    return rows


def _terms(rows: dict[str, Ref], basis: str, line: str) -> dict[str, Ref]:
    return {
        "risk_free": rows["Risk-free rate"],
        "market_premium": rows["Market premium"],
        "uw_beta": rows[f"{basis}, {line}"],
        "funds_coef": rows[f"k, {line}"],
        "premium_to_equity": rows["Premium to equity"],
        "tax_rate": rows["Tax rate"],
    }


def _table_4_3(sheet: Sheet, rows: dict[str, Ref]) -> None:
    margins = {}
    for basis in BASES:
        sheet.heading(
            f"Panel A: fair margin from {basis}s",
            "The inputs are printed to two digits, which moves a margin by up to about 0.15 point. For all lines"
            " the paper prints no beta, so Table 4.1's mean stands in;"
            " the printed margins imply one about 0.01 lower.",
        )
        table = Comparison(sheet, fmt.percent(2))
        years = table.header("Line", paper.YEARS)
        for line in LINES:
            margins[basis, line] = table.add(
                line, ours("ICAPM_UPM", **_terms(rows, basis, line)), paper.FAIR_MARGIN[basis][line]
            )
        if basis == "sumbeta":
            sheet.line(
                "Table 4.2 prints the 1999 sumbeta of Other as 0.07, but Table 4.3's margin follows from -0.07.",
                "note",
            )
    statistics.actual_margins(sheet, rows, {basis: margins[basis, LINES[0]] for basis in BASES})
    for basis in BASES:
        sheet.heading(
            f"Panel B: fair net premium from {basis}s ($000)",
            "Losses are the mean times the number of insurers. The expense ratio's two digits move a premium by"
            " up to 0.8%. The printed 7,975,575 does not follow from its own margin.",
        )
        table = Comparison(sheet, fmt.AMOUNT)
        table.header("Line", paper.YEARS)
        for line in LINES:
            losses = rows[f"Losses, {line}"] * rows["Insurers"]
            premiums = ours(
                "TARGET_PREMIUM",
                losses=losses,
                expenses=0,
                target_upm=margins[basis, line],
                variable_expense=rows["Expense ratio"],
            )
            table.add(line, premiums, paper.FAIR_PREMIUM[basis][line])
    statistics.actual_premiums(sheet, rows)
    series = [Series(line, years[:-1], margins["beta", line][:-1]) for line in LINES]
    sheet.chart(Chart("line", "Fair underwriting profit margin, from betas", series))


def _table_4_4(sheet: Sheet, rows: dict[str, Ref]) -> None:
    def statics(basis: str, line: str) -> Formula:
        pooled = {name: cells[-1] for name, cells in _terms(rows, basis, line).items()}
        losses = rows[f"Losses, {line}"][-1] * rows["Insurers"][-1]
        return ours("ICAPM_STATICS", losses=losses, variable_expense=rows["Expense ratio"][-1], **pooled)

    short = {"tax_rate": "Tax", "variable_expense": "Expense", "premium_to_equity": "b", "funds_coef": "k"}
    steps = [f"{short[name]} {step:+g}" for name, step, *_ in statics("beta", LINES[0]).value[2:]]
    positions = range(3, len(steps) + 3)
    sheet.heading(
        "Panel A: change in the fair margin, the same in every line",
        "The paper's 0.9 for b - 0.1 is a misprint of 0.09."
        " Its third and fourth tax and expense columns are increases, though headed as decreases.",
    )
    table = Comparison(sheet, fmt.percent(2))
    table.header("Line", steps)
    table.add("Any", [xl.INDEX(statics("beta", LINES[0]), row, 4) for row in positions], paper.MARGIN_CHANGE)
    for basis in BASES:
        sheet.heading(
            f"Panel B: change in the fair premium, from {basis}s",
            "The printed 3.79% for liability is out of line with its neighbours." if basis == "beta" else "",
        )
        table.header("Line", steps)
        for line in LINES:
            table.add(
                line,
                [xl.INDEX(statics(basis, line), row, 6) for row in positions],
                paper.PREMIUM_CHANGE[basis][line],
            )
    sheet.heading(
        "All lines, from ICAPM_STATICS",
        "Equations 2.18 and 2.22 omit the tax rate from the slope in leverage. These slopes include it.",
    )
    sheet.spill(
        statics("beta", LINES[0]),
        [fmt.decimals(2), fmt.percent(2), fmt.percent(2), fmt.AMOUNT, fmt.percent(2), fmt.decimals(4), fmt.AMOUNT],
    )


def build() -> Book:
    book = Book("Zhang and Nielson (2009): betas by line")
    source = f"Zhang and Nielson (2009), Canadian insurers. {LEGEND}"
    first = book.sheet("Table 4.3", "Table 4.3: fair underwriting profit margin and fair net premium", source)
    second = book.sheet("Table 4.4", "Table 4.4: comparative statics", source)
    sample = book.sheet("Table 3.1", "Table 3.1: the sample from which betas were estimated", source)
    regressions = book.sheet("Table 4.2", "Table 4.2: full information betas and their statistics", source)
    rows = _write_inputs(book.sheet("Inputs", "Inputs", source))
    _table_4_3(first, rows)
    _table_4_4(second, rows)
    statistics.table_3_1(sample, rows)
    statistics.table_4_2(regressions, rows)
    own = "From Simulated panel and Simulated market, which take your own data. The paper's is proprietary."
    by_firm = book.sheet("Panel by firm", "The panel's margins and premiums by firm", own)
    route = book.sheet("From panel to premium", "From a firm panel to fair premium by line", own)
    pricing = book.sheet("Line pricing", "Fair premium by line, in one cell", own)
    screens = book.sheet("Screens", "What the screens leave out", own)
    sizes = book.sheet("Betas by size", "Table 4.1: betas by size of firm", source)
    uses.equity_beta(
        book.sheet("Equity beta", "Equations 2.4 to 2.8: equity beta and underwriting beta", source),
        {name: cells[-1] for name, cells in _terms(rows, "beta", LINES[0]).items()},
    )
    uses.factor_betas(
        book.sheet("Factor betas", "Factor betas for the arbitrage pricing model", "Simulated, not real.")
    )
    panel, market = write_panel(book)
    hidden = workings(book)
    found = find_in_panel(hidden, panel)
    betas = write_route(by_firm, route, hidden, panel, market, found)
    screened = uses.screens(book, screens, book.name("panel", panel.with_header), found.years)
    uses.line_pricing(pricing, screened | {"market": book.name("market", market.with_header)})
    uses.by_size(sizes, betas, panel)
    return book
