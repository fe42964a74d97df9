"""The exhibit that turns a paid triangle into the payout, by weighted chain ladder."""

from typing import Any

import numpy as np

from xlpricing.core.periods import MONTHS_IN
from xlpricing.core.tables import as_typed
from xlpricing.core.triangle import YEAR, Triangle
from xlpricing.development.factors import link_rows
from xlpricing.development.payouts import ages_at_year_ends
from xlpricing.filing.frame.exhibit import Exhibit
from xlpricing.filing.frame.line_filing import NEW_FILING, LineFiling, number_of
from xlpricing.filing.frame.valid_ranges import areas
from xlpricing.filing.profit.unprinted import working_sheet
from xlpricing.writer import Column, Formula, Ref, Row, Sheet, fmt, xl
from xlpricing.writer.input_cells import description

_SHARE_PAID = Column(
    "Share paid",
    lambda row: row["developed"] - row.above("developed") if row.index else row["developed"],
    fmt.percent(2),
    how="The increase in {developed}",
)


def cells_in(column: Ref, rows: np.ndarray) -> list[Ref]:
    """Some rows of a column, as one range where they are unbroken."""
    unbroken = rows[-1] - rows[0] + 1 == len(rows)
    return [column[int(rows[0]) : int(rows[-1]) + 1, 0]] if unbroken else [column[int(row), 0] for row in rows]


def weighted_link(amounts: Ref, rows: np.ndarray, age: int) -> Formula:
    """Losses at the next age over losses at this one, each summed over some rows of a triangle."""
    return xl.SUM(*cells_in(amounts[:, age + 1], rows)) / xl.SUM(*cells_in(amounts[:, age], rows))


def write_triangle(filing: LineFiling, sheet: Sheet, name: str, triangle: Triangle, corner: str) -> Ref:
    """A triangle as inputs. Returns its amounts. No formula reads its empty cells, so they are no inputs."""
    rows = [
        [as_typed(origin), *(None if np.isnan(cell) else cell for cell in cells)]
        for origin, cells in zip(triangle.row_names("Year"), triangle.values)
    ]
    amounts = sheet.grid([[corner, *map(as_typed, triangle.age_names)], *rows], fmt.AMOUNT).body[:, 1:]
    empty = [place for place in amounts.places if sheet.cells[place].content is None]
    for place in empty:
        sheet.cells[place].role = "plain"
    said = f"An empty cell of the triangle in {number_of(sheet)} has been filled, which changes its shape."
    for cells in areas(sheet, empty):
        filing.guard(xl.COUNTA(*cells) > 0, f"{said} {NEW_FILING}")
    return filing.name(name, amounts)


def guard_links(filing: LineFiling, sheet: Sheet, factors: Ref) -> None:
    said = f"The losses in {number_of(sheet)} are zero or less at some age, so there is no factor."
    filing.guard(xl.IFERROR(xl.MIN(factors) <= 0, True), said)


def _developed_at(age: Ref, triangle: Triangle, ages: Ref, developed: Ref) -> Formula:
    """The share developed at an age, on the line between the ages on each side of it."""
    after = int(np.searchsorted(triangle.ages, age.value))
    if after == len(triangle.ages) or triangle.ages[after] == age.value:
        return developed[min(after, len(triangle.ages) - 1)]
    if not after:
        return developed[0] * age / ages[0]
    part = (age - ages[after - 1]) / (ages[after] - ages[after - 1])
    return developed[after - 1] + (developed[after] - developed[after - 1]) * part


def _by_year(sheet: Sheet, hidden: Sheet, triangle: Triangle, ages: Ref, developed: Ref) -> Ref:
    """The share that an accident year pays in each year, where the triangle's ages are not its year ends."""
    at_year_ends = ages_at_year_ends(triangle)
    parts = YEAR // triangle.origin_months
    each_part = f", for each of the accident year's {parts} parts" if parts > 1 else ""
    hidden.heading("Development at year ends")
    points = hidden.table(
        Column("Year", np.repeat(np.arange(1, len(at_year_ends) + 1), parts).tolist()),
        Column(
            "Age in months",
            at_year_ends.ravel().tolist(),
            how=f"At the end of the year{each_part}",
        ),
        Column(
            "Share developed",
            lambda row: _developed_at(row["Age in months"], triangle, ages, developed),
            fmt.percent(2),
            how="Linear between the exhibit's ages, from nothing at age 0; level after the last",
        ),
    )
    sheet.heading("Payout by year")
    return sheet.table(
        Column("Year", list(range(1, len(at_year_ends) + 1))),
        Column(
            "Share developed",
            lambda row: xl.AVERAGE(points["Share developed"][row.index * parts : (row.index + 1) * parts, 0]),
            fmt.percent(2),
            key="developed",
            how="At the year's end, linear between the ages above"
            + (f", as the mean of an accident year's {parts} parts" if parts > 1 else ""),
        ),
        _SHARE_PAID,
    )["Share paid"]


def _write_inputs(filing: LineFiling, sheet: Sheet, corner: str) -> None:
    sheet.heading("Cumulative paid losses", filing.sourced("paid_triangle"))
    write_triangle(filing, sheet, "paid_triangle", filing.values["paid_triangle"], corner)
    sheet.gap()
    about = ". ".join(filter(None, [description("tail"), filing.sourced("tail")]))
    filing.name(
        "tail",
        sheet.field("Tail factor", filing.values.get("tail", 1), fmt.decimals(4), about, "input"),
    )


def _write_development(filing: LineFiling, sheet: Sheet) -> list[Any]:
    """Returns the cells that hold each year's share."""
    triangle, last_n = filing.values["paid_triangle"], filing.values.get("last_n")
    labels = [as_typed(age) for age in triangle.age_names]
    origin_word = MONTHS_IN[triangle.origin_months].removesuffix("s")
    if "paid_triangle" in filing.cells:
        sheet.line(
            f"The paid triangle and its tail are in {filing.exhibit_of(filing['paid_triangle'])}. The payout takes"
            " weighted averages, and keeps any link ratio that is left out there.",
            "note",
        )
    else:
        _write_inputs(filing, sheet, f"Accident {origin_word}")
    paid, tail = filing["paid_triangle"], filing["tail"]
    last, tail_years = len(labels) - 1, filing.values.get("tail_years", 5)

    def factor(row: Row) -> Formula:
        return (
            tail if row.index == last else weighted_link(paid, link_rows(triangle, row.index, last_n), row.index)
        )

    sheet.heading("Development")
    years = f"the last {last_n} {origin_word}s" if last_n else f"all {origin_word}s"
    table = sheet.table(
        Column("Age", labels) if triangle.is_yearly else Column("Age in months", list(triangle.ages), key="Age"),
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
        _SHARE_PAID,
    )
    guard_links(filing, sheet, table["Factor"])
    shares = table["Share paid"]
    if not triangle.is_yearly:
        shares = _by_year(
            sheet, working_sheet(filing, sheet, "Payout"), triangle, table["Age"], table["developed"]
        )
    later = sheet.field(
        "Each tail year",
        (1 - table["developed"][last]) / tail_years,
        fmt.percent(2),
        "What the tail adds, spread evenly over its years",
    )
    sheet.field("Years of the tail", str(tail_years), note="A change needs a new filing")
    return [shares[year] for year in range(len(shares.rows))] + [later] * tail_years


def _is_developed(filing: LineFiling) -> bool:
    """A payout by separation has no exhibit, and stands among the inputs as values."""
    is_by_triangle = "paid_triangle" in filing.values and "payout" not in filing.values
    return is_by_triangle and filing.needs_payout and filing.values.get("method") != "separation"


TRIANGLE = Exhibit("Triangle", "Payout from the paid triangle", _write_development, applies=_is_developed)
