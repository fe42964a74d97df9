"""The seven models on one company, a leverage grid, a capital allocation, and a walk between two years."""

from xlpricing.published import darcy_gorvett
from xlpricing.templates.parts import LEGEND, RATIOS, Company, beside_printed, margins_chart, write_company
from xlpricing.whatif.walk_groups import GROUPS
from xlpricing.writer import CHART_ROWS, Book, Chart, Column, Series, Sheet, fmt, ours
from xlpricing.writer.input_cells import write_inputs

LINES = {"Auto": 0.10, "Property": 0.15, "Liability": 0.20}
_MOST_LINES = 12
_FIRM = [
    ("liability_corr", 0.5, fmt.decimals(2), "Between any two lines"),
    ("assets", 450, fmt.AMOUNT, "Market value of assets (amount)"),
    ("asset_vols", 0.15, fmt.percent(0), "Their annual volatility"),
    ("cross_corr", -0.2, fmt.decimals(2), "Between the assets and each line"),
]
_LAST_YEAR = {"premium": 1000, "losses": 690, "expenses": 80, "variable_expense": 0.16, "selected_provision": 0.05}
_THIS_YEAR = _LAST_YEAR | {"premium": 1080, "losses": 790, "variable_expense": 0.15, "selected_provision": 0.04}


def _write_pricing(pricing: Sheet, company: Company) -> None:
    pricing.heading("Side by side", "=PRICING_COMPARE(assumptions)")
    models = pricing.spill(ours("PRICING_COMPARE", assumptions=company.block), [fmt.AMOUNT, fmt.percent(2)])
    pricing.chart(
        Chart("column", "Fair underwriting profit margin", [Series("UPM", models["Model"], models["UPM"])])
    )
    pricing.heading("One function in one cell")
    beside_printed(
        pricing,
        [
            ("ICAPM_UPM", company.call("ICAPM_UPM"), darcy_gorvett.BASE_MARGINS["ICAPM"], fmt.percent(1)),
            *(
                (f"{model}_PREMIUM", company.call(f"{model}_PREMIUM"), premium, fmt.AMOUNT)
                for model, premium in darcy_gorvett.BASE_PREMIUMS.items()
            ),
        ],
    )


def _write_leverage(leverage: Sheet, inputs: Sheet, company: Company) -> None:
    inputs.heading("For the Leverage sheet")
    axes = inputs.table(
        Column("Loss discount rates", [0, 0.03, 0.06, *[None] * 7], fmt.percent(1), "input", "rates"),
        Column("Premium to equity", RATIOS, fmt.decimals(1), "input", "ratios"),
    )
    for unused in axes["rates"][3:].places:
        inputs.cells[unused].role = "plain"
    leverage.heading("Discounted cash flow margin, by premium to equity")
    top = leverage.row
    rates, ratios = leverage.ref(top + 1, 0, 3), leverage.ref(top, 1, 1, len(RATIOS))
    grid = leverage.matrix(
        company.call("DCF_UPM", loss_discount_rate=rates, premium_to_equity=ratios),
        "Loss discount rate",
        [axes["rates"][row] for row in range(3)],
        [axes["ratios"][column] for column in range(len(RATIOS))],
        fmt.percent(1),
        fmt.decimals(1),
        fmt.percent(1),
    )
    leverage.chart(
        margins_chart(
            "Discounted cash flow margin at each loss discount rate",
            ratios,
            [(rates[row], grid.body[row, 1:]) for row in range(3)],
        )
    )


def _write_capital(book: Book, capital: Sheet, inputs: Sheet) -> None:
    inputs.heading("For the Capital sheet", f"Made-up figures. There is room for {_MOST_LINES} lines.")
    spare = [None] * (_MOST_LINES - len(LINES))
    lines = inputs.table(
        Column("Line", [*LINES, *spare], role="input"),
        Column("Liability", [100] * len(LINES) + spare, fmt.AMOUNT, "input"),
        Column("Volatility", [*LINES.values(), *spare], fmt.percent(0), "input"),
    )
    inputs.gap()
    cells = {"liabilities": lines["Liability"], "liability_vols": lines["Volatility"]}
    cells |= {name: inputs.field(name, value, style, note, "input") for name, value, style, note in _FIRM}
    firm = {name: book.name(name, ref) for name, ref in cells.items()}
    capital.field(
        "Default value per unit of liability",
        ours("MR_DEFAULT", **firm),
        fmt.decimals(7),
        "The same in every line, at the margin",
    )
    top = capital.skip(CHART_ROWS + 2)
    capital.heading("Allocation")
    table = capital.growing_spill(
        ours("MR_ALLOC", **firm, line_names=lines["Line"]),
        [fmt.AMOUNT, fmt.decimals(5), fmt.CENTS, fmt.percent(1), fmt.decimals(4)],
        _MOST_LINES + 1,
    )
    with capital.at(top):
        ratios = Series("Capital ratio", table["Line"], table["Capital ratio"])
        capital.chart(Chart("column", "Capital per unit of liability", [ratios]))


def _write_walk(book: Book, walk: Sheet) -> None:
    """The result comes first, so rows are left for it above its two blocks."""
    top, blocks = walk.skip(len(GROUPS) + 6), {}
    for name, title, values in (("before", "Last year", _LAST_YEAR), ("after", "This year", _THIS_YEAR)):
        walk.heading(title)
        blocks[name] = write_inputs(book, walk, values, named=False)[0]
    with walk.at(top):
        walk.heading("The indicated rate change, step by step", "=CHANGE_WALK(before, after)")
        walk.spill(ours("CHANGE_WALK", **blocks), fmt.percent(2))


def build() -> Book:
    book = Book("xlpricing quick start")
    pricing = book.sheet(
        "Pricing",
        "Seven pricing models",
        f"Change an input on the Inputs sheet and every premium is solved again. {LEGEND}",
    )
    inputs = book.sheet("Inputs", "Inputs", LEGEND)
    leverage = book.sheet(
        "Leverage",
        "Margin by leverage",
        "One formula fills the grid: a row of ratios against a column of loss discount rates.",
    )
    capital = book.sheet(
        "Capital", "Capital by line", "Myers and Read's allocation for the lines on the Inputs sheet."
    )
    pricing.least_figure_width = inputs.least_figure_width = capital.least_figure_width = 14
    company = write_company(book, inputs)
    _write_pricing(pricing, company)
    _write_leverage(leverage, inputs, company)
    _write_capital(book, capital, inputs)
    about = "Made-up figures. A block may hold a whole experience, with its tables and triangles."
    _write_walk(book, book.sheet("Changes", "What changed", about))
    return book
