"""Exhibits 9 to 11 of D'Arcy and Gorvett (1998), then a yield curve and the economic premium ratio."""

from xlpricing.books.input_cells import write_inputs
from xlpricing.books.templates.common import LEGEND, Comparison, beside_printed
from xlpricing.books.writer import CHART_ROWS, Book, Chart, Column, Ref, Series, Sheet, fmt, ours, xl
from xlpricing.published import darcy_gorvett
from xlpricing.published import darcy_gorvett_statement as paper

PAR_YIELDS = {
    "3 Mo": 3.9,
    "6 Mo": 3.95,
    "1 Yr": 4.0,
    "2 Yr": 4.1,
    "3 Yr": 4.15,
    "5 Yr": 4.3,
    "7 Yr": 4.45,
    "10 Yr": 4.6,
    "20 Yr": 5.0,
}
TITLES = {"paid": "Paid", "incurred": "Incurred", "case_incurred": "Case incurred"}


def _exhibit_9(sheet: Sheet) -> None:
    names, *amounts, printed = zip(*paper.TOP_20)
    table = sheet.table(
        Column("Group", names),
        *(
            Column(heading, column, fmt.AMOUNT, "input", total=True)
            for heading, column in zip(("Assets", "Liabilities", "Surplus", "Premium"), amounts)
        ),
        Column(
            "Premium to surplus",
            lambda row: row["Premium"] / row["Surplus"],
            fmt.decimals(3),
            key="ratio",
            how="{Premium} / {Surplus}",
        ),
        Column("Printed", printed, fmt.decimals(3), "printed"),
        Column(
            "Surplus to assets",
            lambda row: row["Surplus"] / row["Assets"],
            fmt.decimals(3),
            how="{Surplus} / {Assets}",
        ),
    )
    sheet.heading("Premium to surplus")
    own = [
        table.totals["Premium"] / table.totals["Surplus"],
        *(each(table["ratio"]) for each in (xl.AVERAGE, xl.STDEVP, xl.MIN, xl.MAX)),
    ]
    beside_printed(
        sheet,
        [
            (name, value, figure, fmt.decimals(3))
            for value, (name, figure) in zip(own, paper.TOP_20_RATIOS.items())
        ],
    )


def _statement(sheet: Sheet) -> dict[str, Ref]:
    """Returns each item and each total by its name."""
    premium = sheet.field("Premiums earned", paper.EARNED_PREMIUM, fmt.AMOUNT, role="input")
    assets = sheet.field("Total assets", paper.TOTAL_ASSETS, fmt.AMOUNT, role="input")
    items = {"Premiums earned": premium}
    for title, base, entries in (
        ("Invested assets", assets, paper.INVESTED_ASSETS),
        ("Other assets", assets, paper.OTHER_ASSETS),
        ("Liabilities", assets, paper.LIABILITIES),
        ("Surplus", assets, paper.SURPLUS),
        ("Underwriting deductions", premium, paper.DEDUCTIONS),
        ("Investment gain", premium, paper.INVESTMENT_GAINS),
        ("Dividends and tax", premium, paper.DISTRIBUTIONS),
    ):
        sheet.heading(title)
        shares, printed = zip(*entries.values())
        table = sheet.table(
            Column("Item", list(entries)),
            Column(
                "Share of assets" if base is assets else "Share of premium",
                shares,
                fmt.decimals(3),
                "input",
                "share",
                total=True,
            ),
            Column(
                "Ours",
                [sheet.ref(sheet.row + 1 + row, 1) * base for row in range(len(entries))],
                fmt.AMOUNT,
                total=True,
            ),
            Column("Printed", printed, fmt.AMOUNT, "printed", total=paper.TOTALS[title]),
        )
        items |= {name: table["Ours"][row, 0] for row, name in enumerate(entries)} | {title: table.totals["Ours"]}
    sheet.heading(
        "Results",
        "The printed surplus is 16 more than the parts shown here:"
        " the exhibit has a further line of 16 at no share of assets.",
    )
    gain = premium - items["Underwriting deductions"]
    results = {
        "Underwriting gain": gain,
        "Net income": gain + items["Investment gain"] - items["Dividends and tax"],
    }
    beside_printed(sheet, [(name, value, paper.TOTALS[name], fmt.AMOUNT) for name, value in results.items()])
    return items


def _part_4(book: Book, sheet: Sheet, inputs: Sheet, items: dict[str, Ref]) -> dict[str, Ref]:
    inputs.heading("Adjustments to surplus ($000)")
    surpluses = {
        case: inputs.field(f"Statutory surplus, {case.lower()}", amount, fmt.AMOUNT, role="input")
        for case, amount in paper.STATUTORY_SURPLUS.items()
    }
    adjustments = write_inputs(book, inputs, paper.ADJUSTMENTS)[1]
    sheet.heading("Adjusted equity")
    beside_printed(
        sheet,
        [
            (
                case,
                ours("ADJUSTED_EQUITY", statutory_surplus=surplus, **adjustments),
                paper.ADJUSTED_SURPLUS[case],
                fmt.AMOUNT,
            )
            for case, surplus in surpluses.items()
        ],
    )

    inputs.heading("Tax on investment income, as the paper has it")
    law = write_inputs(
        book, inputs, {"tax_rate": 0.34, "sheltered_rate": 0.15, "dividend_deduction": 0.7, "gains_rate": 0.28}
    )[1]
    exempt = inputs.field("Exempt share", paper.EXEMPT_SHARE, fmt.percent(1), "Of net investment income", "input")
    dividends = inputs.field(
        "Dividend share", paper.DIVIDEND_SHARE, fmt.percent(1), "Of net investment income", "input"
    )
    today = inputs.field("Today's tax rate", 0.21, fmt.percent(1), role="input")
    income, gains = items["Net investment income"], items["Realized capital gains"]
    mix = {
        "taxable_income": income * (1 - exempt - dividends),
        "exempt_income": income * exempt,
        "dividends": income * dividends,
    }
    sheet.heading(
        "Investment tax rate",
        "The paper taxes sheltered income at a flat 15%."
        " Under the law of its day 15% was the share that is taxed, not the rate.",
    )
    with_gains = ours("BLENDED_TAX_RATE", **law, **mix, gains=gains)
    own = [ours("BLENDED_TAX_RATE", **law, **mix, gains=0), with_gains, with_gains / law["tax_rate"]]
    rows = [
        (name, value, figure, fmt.percent(1)) for value, (name, figure) in zip(own, paper.INVESTMENT_TAX.items())
    ]
    beside_printed(
        sheet,
        [
            *rows,
            (
                "Under today's law",
                ours("BLENDED_TAX_RATE", tax_rate=today, **mix, gains=gains),
                None,
                fmt.percent(1),
            ),
        ],
    )

    inputs.heading("Investment return and payout")
    held = [
        inputs.field(
            f"Invested assets, {year}", amount, fmt.AMOUNT, "Auto and homeowners writers, $ millions", "input"
        )
        for year, amount in zip((1992, 1993), paper.INDUSTRY_ASSETS)
    ]
    earned = [
        inputs.field(name, amount, fmt.AMOUNT, role="input")
        for name, amount in zip(("Net income", "Realized gains", "Unrealized gains"), paper.INDUSTRY_INCOME)
    ]
    cells = write_inputs(book, inputs, {"payout": darcy_gorvett.BASE["payout"]})[1]
    losses = items["Losses incurred"] + items["Loss expenses incurred"]
    sheet.heading("Return and funds held")
    beside_printed(
        sheet,
        [
            (
                "Investment rate of return",
                xl.SUM(*earned) / xl.AVERAGE(*held),
                paper.INVESTMENT_RETURN,
                fmt.percent(1),
            ),
            ("Prior year's losses", losses, paper.PRIOR_LOSSES, fmt.AMOUNT),
            (
                "Funds-generating coefficient",
                ours("PAYOUT_FUNDS", payout=cells["payout"], loss_ratio=losses / items["Premiums earned"]),
                paper.FUNDS_COEF,
                fmt.decimals(2),
            ),
            (
                "Mean time to pay",
                ours("MEAN_PAY_TIME", payout=cells["payout"]),
                darcy_gorvett.BASE["payout_years"],
                fmt.decimals(1),
            ),
        ],
    )
    return cells


def _exhibit_11(book: Book, sheet: Sheet, data: Sheet) -> Ref:
    """Returns the liability payout."""
    last_n = write_inputs(book, data, {"last_n": 3})[1]["last_n"]
    triangles = {}
    for measure, title in TITLES.items():
        data.heading(f"{title} losses and allocated expense")
        triangles[measure] = book.name(
            f"{measure}_triangle", data.grid(darcy_gorvett.triangle(measure), fmt.AMOUNT).with_header
        )
    data.heading("Earned premium")
    premium = data.grid(
        [["Accident year", *range(1984, 1994)], ["Premium", *paper.EARNED_PREMIUMS]], fmt.AMOUNT
    ).body[0, 1:]

    sheet.heading("Selected factors: weighted averages of the last three years")
    table = Comparison(sheet, fmt.decimals(3), difference_format=fmt.decimals(4))
    table.header("Triangle", [f"{age}-{age + 12}" for age in range(12, 120, 12)])
    for measure, title in TITLES.items():
        factors = ours("DEV_FACTORS", triangle=triangles[measure], last_n=last_n)
        table.add(title, [xl.INDEX(factors, row, 2) for row in range(2, 11)], paper.SELECTED_FACTORS[measure])

    sheet.heading(
        "The payout",
        "The tail is 1984's incurred over paid, spread over five years."
        " This is liability alone, so it is slower than the base payout.",
    )
    top, years = sheet.row, 15
    tail, payout = sheet.ref(top + 1, 1), sheet.ref(top + 5, 1, years)
    beside_printed(
        sheet,
        [
            (
                "Tail factor",
                triangles["incurred"][1, -1] / triangles["paid"][1, -1],
                paper.PAID_TAIL,
                fmt.decimals(3),
            ),
            ("Mean time to pay", ours("MEAN_PAY_TIME", payout=payout), paper.MEAN_PAY_TIME, fmt.decimals(2)),
        ],
    )
    sheet.gap()
    pattern = {"triangle": triangles["paid"], "tail": tail, "last_n": last_n}
    shares = sheet.matrix(
        ours("PAYOUT_PATTERN", **pattern),
        "Year",
        list(range(1, years + 1)),
        ["Chain ladder", "Printed", "Separation"],
        fmt.percent(1),
    )
    for row, share in enumerate(paper.PAID_SHARES, payout.rows[0]):
        sheet.put(row, 2, share, fmt.percent(1), "printed")
    separated = sheet.array(
        payout.rows[0], 3, ours("PAYOUT_PATTERN", **pattern, method="separation", exposure=premium), fmt.percent(1)
    )
    sheet.chart(
        Chart(
            "column",
            "Share paid in each year",
            [Series("Chain ladder", shares["Year"], payout), Series("Separation", shares["Year"], separated)],
            "Year",
        )
    )
    sheet.heading(
        "Suspect cells of the paid triangle", "From TRIANGLE_CHECK. The header alone means that none is suspect."
    )
    sheet.spill(ours("TRIANGLE_CHECK", triangle=triangles["paid"], premium=premium), [fmt.GENERAL, fmt.AMOUNT])
    return payout


def _curve(book: Book, sheet: Sheet, inputs: Sheet, items: dict[str, Ref], payouts: dict[str, Ref]) -> None:
    inputs.heading(
        "Treasury par yields",
        "Made-up yields, in percent as the Treasury publishes them. Paste a current row here, transposed.",
    )
    par = inputs.grid([["Maturity", "Par yield"], *PAR_YIELDS.items()], fmt.decimals(2))
    year_end = write_inputs(book, inputs, {"loss_timing": 1})[1]["loss_timing"]
    curve = ours("ZERO_CURVE", maturities=par["Maturity"], par_yields=par["Par yield"])
    sheet.heading(
        "Present value factors and the economic premium ratio",
        "Shim (2006), equation 18, which pays losses at year end.",
    )
    factors = [
        sheet.field(
            f"Factor, {name} payout",
            ours("PAYOUT_PV", payout=payout, rates=curve, loss_timing=year_end),
            fmt.decimals(4),
        )
        for name, payout in payouts.items()
    ]
    ratio = ours(
        "EPR",
        premium=items["Premiums earned"],
        policyholder_dividends=items["Dividends to policyholders"],
        expenses=items["Other underwriting expenses"],
        losses=items["Losses incurred"] + items["Loss expenses incurred"],
        pv_factor=factors[0],
    )
    sheet.field(
        "Economic premium ratio", ratio, fmt.decimals(4), "The fictitious insurer, with its base payout", "result"
    )
    top = sheet.skip(CHART_ROWS + 2)
    sheet.heading("From ZERO_CURVE")
    table = sheet.spill(curve, [fmt.percent(3), fmt.decimals(5)])
    with sheet.at(top):
        sheet.chart(
            Chart(
                "scatter",
                "Spot rates",
                [Series("Spot", table["Maturity"], table["Spot"])],
                "Years",
                y_format=fmt.percent(1),
            )
        )


def build() -> Book:
    book = Book("Inputs from company data")
    source = f"D'Arcy and Gorvett (1998), for 1993, in $000. {LEGEND}"
    _exhibit_9(book.sheet("Exhibit 9", "Exhibit 9: the twenty largest private passenger auto groups", source))
    items = _statement(
        book.sheet("Exhibit 10", "Exhibit 10, Parts 1 to 3: the fictitious insurer's statement", source)
    )
    part_4 = book.sheet(
        "Exhibit 10 Part 4", "Exhibit 10, Part 4: from the statement to the models' inputs", source
    )
    development = book.sheet("Exhibit 11", "Exhibit 11: private passenger auto liability development", source)
    curve = book.sheet(
        "Curve", "A yield curve and the price of insurance", "From the made-up par yields on the Inputs sheet."
    )
    inputs = book.sheet("Inputs", "Inputs", LEGEND)
    base = _part_4(book, part_4, inputs, items)["payout"]
    liability = _exhibit_11(
        book, development, book.sheet("Triangles", "Exhibit 11: the industry's triangles", source)
    )
    _curve(book, curve, inputs, items, {"base": base, "liability": liability})
    return book
