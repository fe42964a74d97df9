"""What is filed today: the policy model, tax factors, Robbin's methods, the states' tests and large losses."""

from collections.abc import Mapping
from typing import Any

from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.filing.profit.robbin import SCHEDULES
from xlpricing.published.robbin_examples import CASH_FLOW, FUNDS, IRS, POLICY, RISK_ADJUSTED, ROBBIN
from xlpricing.templates.parts import PAYOUT_ROWS, Company, beside_printed, padded, with_spare_years
from xlpricing.writer import Book, Column, Formula, Ref, Row, Sheet, fmt, ours, xl
from xlpricing.writer.input_cells import write_inputs

_LEGEND = "Blue cells are inputs. Grey italic figures are a study manual's versions of Robbin's examples."
_TAX_YEARS = 25  # The law stops extending a pattern there.
_QUARTERS = 24
_MOST_CLAIMS = 30
_CLAIMS = [4200, 18500, 7300, 62000, 2900, 135000, 41000, 11800, 88000, 26400, 118000, 9600]
_MADE_UP = {
    "premium": 1000,
    "losses": 700,
    "expenses": 60,
    "variable_expense": 0.2,
    "invest_return": 0.045,
    "cost_of_capital": 0.1,
    "liability_to_surplus": 2,
    "tax_rate": 0.21,
    "payout": with_spare_years([0.4, 0.3, 0.15, 0.1, 0.05]),
}


def _inputs(book: Book, sheet: Sheet, values: Mapping[str, Any]) -> Company:
    return Company(*write_inputs(book, sheet, values, named=False))


def _shares(sheet: Sheet, values: Mapping[str, Any], headings: Mapping[str, str], first: int) -> dict[str, Ref]:
    """Lists of shares, side by side, with spare rows."""
    columns = [
        Column(heading, padded(values[name], _QUARTERS), fmt.percent(2), "input", name, total=True)
        for name, heading in headings.items()
    ]
    table = sheet.table(Column("End of quarter", list(range(first, first + _QUARTERS))), *columns)
    return {name: table[name] for name in headings}


def _difference(row: Row) -> Formula:
    own, other = row["Factor"], row["Worked separately"]
    return xl.IF(xl.COUNT(own, other) > 1, own - other, "")


def _write_tax(book: Book) -> Ref:
    """Returns the long line's factors."""
    sheet = book.sheet(
        "Tax factors",
        "Loss reserves discounted for federal tax",
        "Blue cells are inputs. The grey italic figures were worked out separately under section 846:"
        " the IRS did not publish them.",
    )
    rate = _inputs(book, sheet, {"irs_rate": IRS["rate"]}).cells["irs_rate"]
    found = {}
    for kind, title, note in (
        ("long_tail", "A long-tailed line", "The composite pattern of Rev. Rul. 87-34, at the rate for 2025."),
        ("short_tail", "A short-tailed line", "A made-up pattern."),
    ):
        sheet.heading(title, note)
        paid, expected = ([each / 100 for each in IRS[kind][name]] for name in ("cumulative_pct", "factors_pct"))
        count, style = _TAX_YEARS if kind == "long_tail" else len(expected), fmt.percent(4)
        table = sheet.table(
            Column("Year", list(range(1, count + 1))),
            Column("Paid to date", padded(paid, count), style, "input"),
            Column("Factor", [None] * count, style),
            Column("Worked separately", padded(expected, count), style, "printed"),
            Column("Difference", _difference, style, "note"),
        )
        for unused in table["Paid to date"][len(paid) :].places:
            sheet.cells[unused].role = "plain"
        factors = ours(
            "IRS_DISCOUNT_FACTORS",
            cumulative_paid=table["Paid to date"][: len(paid)],
            irs_rate=rate,
            long_tail=kind == "long_tail",
        )
        sheet.array(table.body.rows[0], 2, factors, style)
        found[kind] = table["Factor"]
    return found["long_tail"]


def _write_offsets(book: Book) -> None:
    sheet = book.sheet("Offsets", "Robbin (1992): the two investment offsets", _LEGEND)
    case = ROBBIN["cy_offset"]
    sheet.heading("The calendar-year offset, with State X's funds", "The yield is already after tax.")
    given = _inputs(
        book, sheet, FUNDS | {"invest_return": case["after_tax_yield"], "target_upm": case["traditional"]}
    )
    sheet.gap()
    funds, printed = given.call("POLICYHOLDER_FUNDS"), case["printed"]
    beside_printed(
        sheet,
        [
            ("Funds per dollar of premium", funds, printed["funds"], fmt.decimals(4)),
            ("Offset", funds * given.cells["invest_return"], printed["offset"], fmt.percent(2)),
            ("Margin", given.call("CY_OFFSET_UPM", funds_coef=funds), printed["upm"], fmt.percent(2)),
        ],
    )
    case = ROBBIN["pv_offset"]
    sheet.heading("The present value offset")
    given = _inputs(
        book,
        sheet,
        {"invest_return": case["rate"], "target_upm": case["traditional"], "loss_ratio": case["loss_ratio"]},
    )
    sheet.gap()
    payouts = {
        "reference_payout": case["reference"],
        "payout": [paid / sum(case["paid"]) for paid in case["paid"]],
    }
    shares = _shares(sheet, payouts, {"reference_payout": "Reference line", "payout": "This line"}, 1)
    sheet.gap()
    quarterly, printed = (1 + given.cells["invest_return"]) ** 0.25 - 1, case["printed"]
    reference, own = (ours("PAYOUT_PV", payout=each, rates=quarterly, loss_timing=1) for each in shares.values())
    beside_printed(
        sheet,
        [
            ("Present value, reference line", reference, printed["pv_reference"], fmt.decimals(3)),
            ("Present value, this line", own, printed["pv_line"], fmt.decimals(3)),
            (
                "Margin",
                given.call("PV_OFFSET_UPM", periods_per_year=4, loss_timing=1, **shares),
                printed["upm"],
                fmt.percent(1),
            ),
        ],
    )


def _write_cash_flows(book: Book) -> None:
    sheet = book.sheet("Cash flow methods", "Robbin (1992): the two cash flow methods", _LEGEND)
    sheet.heading("The policy", "The shares of premium and expense are inferred from the printed amounts.")
    numbers = {name: value for name, value in POLICY.items() if name not in SCHEDULES}
    given = _inputs(book, sheet, numbers | CASH_FLOW | RISK_ADJUSTED)
    sheet.gap()
    shares = _shares(sheet, POLICY, SCHEDULES, 0)
    for title, name, key, places in (
        ("Present value cash flow", "PV_CASH_FLOW", "pv_cash_flow", 1),
        ("Risk-adjusted discounted cash flow", "RISK_ADJUSTED", "risk_adjusted_dcf", 2),
    ):
        sheet.heading(title)
        printed = ROBBIN[key]["printed"]
        beside_printed(
            sheet,
            [
                ("Premium", given.call(f"{name}_PREMIUM", **shares), printed["premium"], fmt.decimals(places)),
                ("Margin", given.call(f"{name}_UPM", **shares), printed["upm"], fmt.percent(1)),
            ],
        )


def _write_states(book: Book) -> None:
    sheet = book.sheet(
        "States",
        "Washington's and California's tests",
        "Blue cells are inputs. They are made up: no published example was found.",
    )
    sheet.heading("Washington", "WAC 284-24-065, as it stood in 2016. From 0% to 5% needs no further support.")
    given = _inputs(book, sheet, CATALOGUE["OPERATING_RATIO"].example.values())
    sheet.field("Operating ratio", given.call("OPERATING_RATIO"), fmt.percent(2), role="result")
    sheet.heading(
        "California",
        "10 CCR 2644.2 and 2644.3. The Commissioner calculates the efficiency standard and the two reserves"
        " ratios. The regulations define the profit factors and the surplus ratio.",
    )
    values = CATALOGUE["CA_PERMITTED_PREMIUM"].example.values()
    factors = {"max_profit_factor": values.pop("profit_factor"), "min_profit_factor": -0.04}
    given = _inputs(
        book, sheet, values | {"tax_rate": 0.21, "invest_tax_rate": 0.18, "ancillary_income": 1} | factors
    )
    for end in ("max", "min"):
        premium = given.call("CA_PERMITTED_PREMIUM", profit_factor=given.cells[f"{end}_profit_factor"])
        sheet.field(f"{end.title()}imum permitted premium", premium, fmt.CENTS, role="result")


def _write_large_losses(book: Book) -> None:
    sheet = book.sheet(
        "Large losses",
        "The load for large losses",
        f"Blue cells are inputs. The claims are made up, and there is room for {_MOST_CLAIMS}.",
    )
    top = sheet.skip(4)
    sheet.heading("The claims", "List every claim, small ones too, at one cost level.")
    cap = sheet.field("Cap on each claim", 100_000, fmt.AMOUNT, "large_loss_cap", "input")
    sheet.gap()

    def capped(row: Row) -> Formula:
        return xl.IF(xl.COUNT(row["Losses"]) > 0, xl.MIN(row["Losses"], cap), "")

    table = sheet.table(
        Column("Claim", list(range(1, _MOST_CLAIMS + 1))),
        Column("Losses", padded(_CLAIMS, _MOST_CLAIMS), fmt.AMOUNT, "input", total=True),
        Column("Capped losses", capped, fmt.AMOUNT, total=True),
    )
    with sheet.at(top):
        sheet.heading("Results")
        load = ours("LARGE_LOSS_LOAD", claims=table["Losses"], large_loss_cap=cap)
        sheet.field(
            "Large loss load", load, fmt.percent(2), "Give it to an indication as large_loss_load", "result"
        )
        by_totals = xl.SUM(table["Losses"]) / xl.SUM(table["Capped losses"]) - 1
        sheet.field("From the totals below", by_totals, fmt.percent(2), "Losses over capped losses, less 1")


def _write_results(sheet: Sheet, given: Company, terms: dict[str, Ref]) -> None:
    sheet.heading("Results")
    fair = sheet.field(
        "Fair premium", given.call("POLICY_PREMIUM", **terms), fmt.CENTS, "It earns the cost of capital", "result"
    )
    sheet.field("Margin", given.call("POLICY_UPM", **terms), fmt.percent(2), "At the fair premium", "result")
    sheet.field("Return at the given premium", given.call("POLICY_RETURN", **terms), fmt.percent(2), role="result")
    earned = given.call("POLICY_RETURN", premium=fair, **terms)
    sheet.field("Return at the fair premium", earned, fmt.percent(2), "The cost of capital again")


def _write_policy(book: Book, sheet: Sheet, tax_factors: Ref) -> None:
    top = sheet.skip(6)
    sheet.heading(
        "A made-up policy",
        f"Its payout takes up to {PAYOUT_ROWS} years, and its tax factors are the long-tailed line's, from the Tax"
        " factors sheet.",
    )
    sheet.least_figure_width = 16
    given = _inputs(book, sheet, _MADE_UP)
    sheet.heading("When premium is collected and expenses are paid")
    terms = _shares(
        sheet, POLICY, {name: SCHEDULES[name] for name in ("collection_pattern", "expense_schedule")}, 0
    )
    terms["tax_factors"] = tax_factors
    with sheet.at(top):
        _write_results(sheet, given, terms)
    _write_books(book, given.call("POLICY_EXHIBIT", **terms))


def _write_books(book: Book, exhibit: Formula) -> None:
    """Each half has a sheet of its own, down which it grows with the payout."""
    headings, room = exhibit.value[0], 4 * PAYOUT_ROWS + 10
    income = headings.index("Earned premium") + 1
    rates = dict.fromkeys(("UPM", "IRR", "PVI"), fmt.percent(2))
    for name, title, columns in (
        ("Policy books", "cash, the balance sheet and the results", [*range(1, income)]),
        ("Policy income", "income, tax and equity flows", [1, *range(income, len(headings) + 1)]),
    ):
        sheet = book.sheet(
            name,
            f"The policy's books: {title}",
            "By quarter, at the fair premium. Each column is POLICY_EXHIBIT's.",
        )
        table = sheet.growing_spill(exhibit, fmt.CENTS, room, rates, columns)
        sheet.is_open_ended, sheet.least_figure_width = True, 12
        sheet.is_dense, sheet.repeated = True, (0, table.header.rows[0])
    # The results stand on the first sheet, so the second does not show their labels.
    sheet.formats_by_label.append((table["Period"], dict.fromkeys(("Premium", *rates), ";;;")))


def build() -> Book:
    book = Book("The provision as it is filed today")
    policy = book.sheet("Policy", "The policy model", "Blue cells are inputs.")
    _write_policy(book, policy, _write_tax(book))
    _write_offsets(book)
    _write_cash_flows(book)
    _write_states(book)
    _write_large_losses(book)
    return book
