"""The exhibit that discounts loss reserves for federal tax, from the industry's pattern and the year's rate."""

from typing import Any

from xlpricing.filing.frame.exhibit import Exhibit
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.profit.unprinted import WHERE_IT_IS, working_sheet
from xlpricing.filing.profit.working import is_proved
from xlpricing.models.irs import LAST_YEAR, LONG_YEARS, NOTHING, SHORT_YEARS
from xlpricing.writer import Column, Formula, Ref, Row, Sheet, fmt, xl
from xlpricing.writer.input_cells import format_of

_SHARE = fmt.percent(4)
_TOLERANCE = 1e-9
_TITLE = "IRS discount factors"


def _inputs(filing: LineFiling, sheet: Sheet, years: int) -> tuple[Ref, Ref]:
    """Returns the rate, and the share paid in each of the pattern's years."""
    given = list(filing.values["cumulative_paid"])
    sheet.heading("A. The rate and the industry's pattern")
    note = filing.sourced("irs_rate")
    rate = sheet.field(
        "(1) Rate, compounded semiannually", filing.values["irs_rate"], format_of("irs_rate"), note, "input"
    )
    if source := filing.sourced("cumulative_paid"):
        sheet.line(f"The pattern. {source}", "note")

    def paid(row: Row) -> Formula:
        before = row.above("to_date") if row.index else 0
        rise = row["to_date"] - before if row.index else row["to_date"]
        return xl.IF(xl.AND(row["to_date"] >= before, row["to_date"] <= 1), rise, xl.NA())

    table = sheet.table(
        Column("Year", list(range(1, years + 1))),
        Column("Paid to date", (given + given[-1:] * years)[:years], _SHARE, "input", "to_date"),
        Column(
            "Paid in the year",
            paid,
            _SHARE,
            key="paid",
            how="The increase in {to_date}; an error if that falls, or passes 100%",
        ),
        first=2,
    )
    filing.name("cumulative_paid", table["to_date"])
    return filing.name("irs_rate", rate), table["paid"]


def _left_over(filing: LineFiling, sheet: Sheet, factors: Ref, is_long: bool) -> Ref:
    """A reserve at each factor must earn just enough to pay the next year's losses and leave the next reserve."""
    to_date, half_year = filing["cumulative_paid"], 1 + filing["irs_rate"] / 2
    last = len(factors)
    yearly = (to_date[-1] - to_date[-4]) / 3 if is_long else (1 - to_date[-1]) / 2

    def owed(row: Row) -> Any:
        later = row.index + 1 - len(to_date)
        if later <= 0:
            return 1 - to_date[row.index]
        return xl.MAX(1 - to_date[-1] - later * yearly, 0) if row.index < last - 1 else 0

    def left_over(row: Row) -> Any:
        if row.index == last - 1:
            return 0
        following = Row(row.table, row.index + 1)
        grown = (row["factor"] * row["owed"] * half_year - row["owed"] + following["owed"]) * half_year
        left = grown - following["factor"] * following["owed"]
        return xl.ABS(xl.IF(row["owed"] > NOTHING, left, row["factor"] * half_year - 1))

    how = "{owed} x {factor} with a year's interest, less next year's payments and next year's reserve"
    sheet.heading("Proof")
    return sheet.table(
        Column("Year", list(range(1, last + 1))),
        Column("Discount factor", lambda row: factors[row.index], _SHARE, key="factor"),
        Column("Unpaid", owed, _SHARE, key="owed", how="Straight from the pattern, and the rule for later years"),
        Column("Left over", left_over, _SHARE, key="left", how=how),
    )["left"]


def _write_factors(filing: LineFiling, sheet: Sheet) -> tuple[list[Ref], int]:
    """Returns a factor for each year at whose end a loss could be unpaid, and in how many of them one is."""
    is_long = filing.values.get("long_tail", True)
    given, last = (LONG_YEARS, LAST_YEAR) if is_long else (SHORT_YEARS, SHORT_YEARS + 2)
    sheet.line(
        "Under section 846 of the Internal Revenue Code (IRC 846), as amended in 2017, for a"
        f" {'long' if is_long else 'short'}-tailed line. The factors are worked out here: the IRS smooths some"
        " patterns, so those that it publishes may differ."
    )
    rate, pattern = _inputs(filing, sheet, given)
    half_year, left = 1 + rate / 2, 1 - filing["cumulative_paid"][-1]

    def paid(row: Row) -> Formula:
        if row.index < given:
            return pattern[row.index]
        if not is_long:
            return left / 2
        rest = left - xl.SUM(row.table["paid"][given : row.index, 0]) if row.index > given else left
        return rest if row.index == last - 1 else xl.MIN(xl.AVERAGE(pattern[-3:]), rest)

    def unpaid(row: Row) -> Any:
        return xl.SUM(row.onward("paid", 1)) if row.index < last - 1 else 0

    def discounted(row: Row) -> Any:
        if row.index == last - 1:
            return 0
        return xl.SUMPRODUCT(row.onward("paid", 1) / half_year ** (2 * (row.onward("year", 1) - row["year"]) - 1))

    def factor(row: Row) -> Formula:
        found = xl.IF(row["unpaid"] > NOTHING, row["discounted"] / row["unpaid"], 1 / half_year)
        return xl.IF(xl.ISNUMBER(xl.SUM(pattern)), found, xl.NA())

    later = (
        "each year pays the mean of years 8 to 10, or what is left, and year 25 pays the rest"
        if is_long
        else "what is left is paid equally in years 3 and 4"
    )
    sheet.heading("B. The factors")
    table = sheet.table(
        Column("Year", list(range(1, last + 1)), key="year"),
        Column(
            "Paid in the year", paid, _SHARE, key="paid", how=f"As (3) to year {given}. Then {later}", total=True
        ),
        Column("Unpaid at year end", unpaid, _SHARE, key="unpaid", how="{paid} of later years"),
        Column(
            "Discounted unpaid",
            discounted,
            _SHARE,
            key="discounted",
            how="{paid} of later years, paid at mid-year, discounted to this year's end at (1) / 2 a half-year",
        ),
        Column(
            "Discount factor",
            factor,
            _SHARE,
            key="factor",
            how="{discounted} / {unpaid}; once nothing is unpaid, 1 / [1 + (1) / 2]",
        ),
        first=4,
    )
    left_over = _left_over(filing, working_sheet(filing, sheet, _TITLE), table["factor"], is_long)
    status = is_proved(xl.MAX(left_over) <= _TOLERANCE + NOTHING)
    note = "Each year's discounted reserve, with its interest, pays the losses and leaves nothing over"
    filing.name("irs_check", sheet.verdict(sheet.field("Check", status, note=note)))
    open_years = max(sum(table["unpaid"][year].value > NOTHING for year in range(last)), 1)
    sheet.hide_after(table, open_years + 1)
    return [table["factor"][year] for year in range(last - 1)], open_years


def _are_needed(filing: LineFiling) -> bool:
    are_derived = filing.has("tax_factors") and "tax_factors" not in filing.values
    return are_derived and any("tax_factors" in model.margin.defaults for model in filing.models)


IRS_FACTORS = Exhibit("IRS factors", _TITLE, _write_factors, applies=_are_needed, notes=(WHERE_IT_IS,))
