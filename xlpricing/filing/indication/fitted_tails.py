"""The tails that two curves give, beside the selected one. No result depends on them."""

import math
from typing import Any

from xlpricing.core.triangle import Triangle
from xlpricing.development.tails import CURVES, FLAT, LEAST_FITTED, STEPS_CARRIED, has_even_ages
from xlpricing.writer import Column, Formula, Ref, Row, Sheet, fmt, xl
from xlpricing.writer.formula import formula

NONE = "None"


def _hidden_row(sheet: Sheet, label: str, cells: list[Any]) -> Ref:
    sheet.hidden.add(sheet.row)
    for column, content in enumerate([label, *cells]):
        sheet.put(sheet.row, column, content)
    return sheet.ref(sheet.skip(1), 1, 1, len(cells))


def write_fitted_tails(sheet: Sheet, triangle: Triangle, selected: Ref, style: str) -> Ref | None:
    """``selected`` ends with the tail. Returns each curve's tail, if there are any."""
    count = len(selected.columns) - 1
    if count < 2 or not has_even_ages(triangle):
        sheet.line("No tail is fitted, since a curve needs three or more ages that are evenly spaced.", "note")
        return None
    factors, numbers = [selected[0, age] for age in range(count)], list(range(1, count + 1))
    is_fitted = [xl.IF(xl.ISNUMBER(each), xl.IF(each > LEAST_FITTED, 1, 0), 0) for each in factors]
    used = _hidden_row(sheet, "Fitted", is_fitted)
    logs = [xl.IF(used[0, age].equals(1), xl.LN(each - 1), 0) for age, each in enumerate(factors)]
    y, points = _hidden_row(sheet, "ln(factor - 1)", logs), xl.SUM(used)
    xs = _hidden_row(sheet, "ln(n)", list(map(math.log, numbers))), _hidden_row(sheet, "n", numbers)
    later = formula(list(range(count + 1, count + STEPS_CARRIED + 1)))

    def spread(one: Ref, other: Ref) -> Formula:
        means = xl.SUMPRODUCT(used, one) * xl.SUMPRODUCT(used, other) / points
        return xl.SUMPRODUCT(used, one, other) - means

    def slope(row: Row) -> Formula:
        return xl.IF(points < 2, NONE, spread(xs[row.index], y) / spread(xs[row.index], xs[row.index]))

    def intercept(row: Row) -> Formula:
        return xl.IF(points < 2, NONE, (xl.SUM(y) - row["b"] * xl.SUMPRODUCT(used, xs[row.index])) / points)

    def if_falling(row: Row, value: Formula) -> Formula:
        return xl.IF(points < 2, NONE, xl.IF(row["b"] > FLAT, NONE, xl.IFERROR(value, NONE)))

    def tail(row: Row) -> Formula:
        excess = xl.EXP(row["a"] + row["b"] * (xl.LN(later), later)[row.index])
        return if_falling(row, xl.EXP(xl.SUMPRODUCT(xl.LN(1 + excess))))

    def r_squared(row: Row) -> Formula:
        return if_falling(row, row["b"] * spread(xs[row.index], y) / spread(y, y))

    sheet.heading(
        "Fitted tails",
        "ln(factor - 1) = a + b ln(n), or for the exponential a + b n, is fitted to the selected factors above 1,"
        f" where n counts the links. It is carried {STEPS_CARRIED} links on. A tail needs two points, and b"
        " below 0.",
    )
    table = sheet.table(
        Column("Curve", list(CURVES.values())),
        Column("Fitted tail", tail, style),
        Column("Selected", lambda _: selected[0, count], style),
        Column("a", intercept, fmt.decimals(3)),
        Column("b", slope, fmt.decimals(3)),
        Column("R squared", r_squared, fmt.decimals(3)),
        Column("Points", lambda _: points, fmt.AMOUNT),
    )
    sheet.set_right.update(table.body[:, 1:].places)
    return table["Fitted tail"]
