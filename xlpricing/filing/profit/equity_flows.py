"""Feldblum's equity flows at current rates. They share the page of the methods that are shown for comparison."""

from xlpricing.case.models import CALENDAR_YEAR
from xlpricing.case.unused_profit import EQUITY_FLOWS
from xlpricing.filing.frame.exhibit import Exhibit, Note
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.profit.unprinted import working_sheet
from xlpricing.published import citations
from xlpricing.writer import Column, Formula, Row, Sheet, fmt, xl

SHOWS = "premium invest_return tax_rate invest_tax_rate reserve_to_surplus"


def _write_equity_flows(filing: LineFiling, sheet: Sheet) -> None:
    sheet.heading("Equity flows at current rates")
    net = filing["premium"] * (1 - filing.with_premium) - filing["expenses"]
    years = len(filing["payout"])

    def flow(row: Row) -> Formula:
        return (
            row.above("assets") + row["income"] - row["paid"]
            if row.index
            else net - filing["tax_rate"] * (net - filing["losses"])
        ) - row["assets"]

    table = sheet.table(
        Column("Year end", list(range(years + 1))),
        Column(
            "Losses paid",
            lambda row: filing["losses"] * filing["payout_used"][row.index - 1] if row.index else 0,
            fmt.AMOUNT,
            key="paid",
        ),
        Column(
            "Assets held",
            lambda row: (
                xl.SUM(row.onward("paid", 1)) * (1 + 1 / filing["reserve_to_surplus"]) if row.index < years else 0
            ),
            fmt.AMOUNT,
            key="assets",
            how="Later {paid} x (1 + 1 / reserve_to_surplus)",
        ),
        Column(
            "Income after tax",
            lambda row: (
                row.above("assets") * filing["invest_return"] * (1 - filing["invest_tax_rate"]) if row.index else 0
            ),
            fmt.AMOUNT,
            key="income",
            how="The year's opening {assets} x invest_return x (1 - invest_tax_rate)",
        ),
        Column(
            "Equity flow",
            flow,
            fmt.AMOUNT,
            key="flow",
            how=(
                "At 0, premium less expenses, underwriting tax and {assets}."
                " Later, the fall in {assets}, + {income} - {paid}"
            ),
        ),
    )
    flows = filing.name("investor_flows", sheet.hide_after(table, years + 1)["flow"])
    hidden = working_sheet(filing, sheet, "Equity flows at current rates")
    scaled = hidden.table(
        Column("Year end", list(range(years + 1))),
        Column(
            "Per dollar of premium",
            lambda row: flows[row.index] / filing["premium"],
            fmt.decimals(5),
            key="scaled",
            how="The equity flow / premium, since IRR can fail on large amounts",
        ),
    )["scaled"]
    conventional = xl.AND(flows[0] < 0, xl.MIN(flows[1:]) >= 0)
    rate = xl.IF(conventional, xl.IFERROR(xl.IRR(scaled, filing["invest_return"]), "None"), "Not shown")
    filing.name(
        "investor_return",
        sheet.field(
            "Return at current rates",
            rate,
            fmt.percent(2),
            "The internal rate of return of the equity flows, if it is one outlay and then receipts",
            "result",
        ),
    )


def has_equity_flows(filing: LineFiling) -> bool:
    """It is asked before any cell is written, so it goes by the inputs."""
    equities = ("reserve_to_surplus", "policy_equity", "equity")
    holds_equity = any(filing.has(name) and filing.values.get(name) != 0 for name in equities)
    is_shown = filing.profit.shows_unweighted and filing.needs_payout
    return is_shown and holds_equity and all(map(filing.has, EQUITY_FLOWS))


def continuing(page: Exhibit[None]) -> Exhibit[None]:
    note = Note(
        CALENDAR_YEAR,
        "The equity flows follow Feldblum: premium, expenses and underwriting tax fall at time 0, losses at year"
        " ends, and assets equal unpaid losses plus surplus.",
    )
    return Exhibit(
        "Equity flows",
        "",
        _write_equity_flows,
        applies=lambda filing: has_equity_flows(filing) and "reserve_to_surplus" in filing.cells,
        is_filed=False,
        continues=page,
        notes=(note,),
        citations=(citations.FELDBLUM,),
    )
